//! Checks a whole certificate, and writes out its statement.
//!
//! The statement is made of the very texts that were evaluated, so it cannot
//! say anything else than what was checked.

use crate::counting::descartes_between;
use crate::expression::{Fact, Scope};
use crate::format::{Certificate, Constant, Theorem};
use crate::rules::Context;
use crate::{Checked, Error, budget, ensure, quoted};
use std::collections::BTreeSet;

impl Certificate {
    /// Verifies every theorem, and returns the statement.
    pub fn verify(&self) -> Result<String, Error> {
        budget::within(|| self.statement().map_err(Error::Invalid))
    }

    fn statement(&self) -> Checked<String> {
        budget::require(
            self.constants.len() + self.variables.len() <= 200,
            "it has more than 200 constants and variables",
        );
        let defined = self.definitions.iter().map(|(name, _)| name);
        let mut seen = BTreeSet::from(["diff", "coeff", "subs", "and", "or"]);
        for name in self.constants.iter().map(|c| &c.name).chain(&self.variables).chain(defined) {
            let plain = name.starts_with(|c: char| c.is_ascii_alphabetic())
                && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
            ensure(plain && seen.insert(name), &format!("the name {} is malformed or taken", quoted(name)))?;
        }
        let (mut scope, mut text) = (Scope::default(), String::new());
        for constant in &self.constants {
            text += &declare(&mut scope, constant).map_err(|why| format!("constant {}: {why}", constant.name))?;
        }
        scope.symbols.extend(self.variables.iter().cloned());
        for (name, expression) in &self.definitions {
            let value = scope.value(expression, &[]).map_err(|why| format!("definition {name}: {why}"))?;
            scope.definitions.insert(name.clone(), value);
            text += &format!("Let {name} = {expression}.\n");
        }
        ensure(!self.theorems.is_empty(), "there is no theorem")?;
        for (theorem, number) in self.theorems.iter().zip(1..) {
            let statement = establish(&mut scope, theorem).map_err(|why| format!("theorem {number}: {why}"))?;
            text += &format!("Theorem {number}. {statement}\n");
        }
        Ok(text)
    }
}

fn declare(scope: &mut Scope, Constant { name, polynomial, between: [lo, hi] }: &Constant) -> Checked<String> {
    let ends = [scope.rational(lo)?, scope.rational(hi)?];
    scope.symbols.push(name.clone());
    let p = scope.value(polynomial, &[])?.0.primitive();
    ensure(descartes_between(&mut scope.tower, &p, &ends)? == 1, "the interval does not isolate one root")?;
    scope.tower.push_root(&p, ends)?;
    Ok(format!("Let {name} be the only solution of {polynomial} == 0 between {lo} and {hi}.\n"))
}

fn establish(scope: &mut Scope, theorem: &Theorem) -> Checked<String> {
    let (mut used, _frame) = (BTreeSet::new(), budget::frame());
    let mut read = |texts: &Vec<String>| -> Checked<Vec<Fact>> {
        let fact = |text: &String| {
            let (left, right, signs) = scope.comparison(text, &[])?;
            used.extend([&left, &right].into_iter().flat_map(|side| side.0.degrees().into_keys()));
            Ok(scope.fact(left.plus(&right, -1).0, signs))
        };
        texts.iter().map(fact).collect()
    };
    let given = read(&theorem.given)?;
    let alternatives = theorem.then.iter().map(read).collect::<Checked<Vec<_>>>()?;
    ensure(!alternatives.is_empty() && alternatives.iter().all(|a| !a.is_empty()), "the conclusion is empty")?;
    let negated = |fact: Fact| Fact { signs: fact.signs.complement(), ..fact };
    let clauses: Vec<Vec<Fact>> = alternatives.into_iter().map(|a| a.into_iter().map(negated).collect()).collect();

    let names: Vec<&str> = used.range(scope.tower.height()..).map(|&x| scope.symbols[x].as_str()).collect();
    let range =
        if names.is_empty() { "In every case".to_owned() } else { format!("For all real {}", names.join(", ")) };
    let condition = if given.is_empty() { String::new() } else { format!(" with {}", theorem.given.join(", ")) };
    let alternatives: Vec<String> = theorem.then.iter().map(|a| a.join(" and ")).collect();
    let claim = format!("{range}{condition}:\n    {}", alternatives.join(";\n    or else "));

    match (&theorem.proof, &theorem.counterexample) {
        (Some(proof), None) => Context { facts: given, clauses }.refute(scope, proof).map(|()| claim),
        (None, Some(values)) => {
            let point = scope.assignment(values)?;
            ensure(point.values().all(|v| v.0.top() < Some(scope.tower.height())), "a coordinate is not a number")?;
            for fact in &given {
                ensure(scope.holds_at(fact, &point)?, "the counterexample is outside the domain")?;
            }
            for clause in &clauses {
                let fails = clause.iter().map(|fact| scope.holds_at(fact, &point)).collect::<Checked<Vec<_>>>()?;
                ensure(fails.contains(&true), "the claim holds at the counterexample")?;
            }
            let place: Vec<String> = values.iter().map(|(name, value)| format!("{name} = {value}")).collect();
            let place = if place.is_empty() { String::new() } else { format!("\n  It fails at {}.", place.join(", ")) };
            Ok(format!("The following claim is FALSE.\n  {claim}{place}"))
        }
        _ => Err("it needs either a proof or a counterexample".to_owned()),
    }
}
