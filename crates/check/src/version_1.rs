//! Format version 1, whose theorems are about polynomials alone. Its verdicts and printed
//! statements must never change.

use crate::budget;
use crate::declarations::{declare_constant, require_distinct_names};
use crate::error::{Checked, ensure};
use crate::format::{Assignment, Constant, Proof};
use crate::rules::context::Context;
use crate::statement::scope::Scope;
use crate::statement::term::{Fact, Formula, Term};
use serde::Deserialize;
use std::collections::BTreeSet;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Certificate {
    version: u64,
    #[serde(default)]
    constants: Vec<Constant>,
    #[serde(default)]
    variables: Vec<String>,
    #[serde(default)]
    definitions: Vec<(String, String)>,
    theorems: Vec<Theorem>,
}

/// Wherever all comparisons in `given` hold, all those in one of the lists in `then` do.
/// It has either a proof or a counterexample.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Theorem {
    #[serde(default)]
    given: Vec<String>,
    then: Vec<Vec<String>>,
    proof: Option<Proof>,
    counterexample: Option<Assignment>,
}

impl Certificate {
    /// Verifies every theorem, and returns the statement.
    pub fn statement(&self) -> Checked<String> {
        let count = self.constants.len() + self.variables.len();
        budget::require(count <= 200, "it has more than 200 constants and variables");
        let defined = self.definitions.iter().map(|(name, _)| name);
        let names = self.constants.iter().map(|c| &c.name).chain(&self.variables).chain(defined);
        require_distinct_names(names, &["diff", "coeff", "subs", "and", "or"])?;
        let (mut scope, mut text) = (Scope { version: self.version, ..Scope::default() }, String::new());
        for constant in &self.constants {
            text += &declare_constant(&mut scope, constant)?;
        }
        scope.names.extend(self.variables.iter().cloned());
        for (name, expression) in &self.definitions {
            let value = scope.value(expression, &[]).map_err(|why| format!("definition {name}: {why}"))?;
            scope.definitions.insert(name.clone(), Term::from(value));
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

fn establish(scope: &mut Scope, theorem: &Theorem) -> Checked<String> {
    let (mut used, _frame) = (BTreeSet::new(), budget::frame());
    let mut read = |texts: &Vec<String>| -> Checked<Vec<Fact>> {
        let fact = |text: &String| {
            let (left, right, signs) = scope.sides(text, &[])?;
            used.extend([&left, &right].into_iter().flat_map(|side| side.0.degrees().into_keys()));
            Ok(scope.fact(left.plus(&right, -1).0, signs))
        };
        texts.iter().map(fact).collect()
    };
    let given = read(&theorem.given)?;
    let alternatives = theorem.then.iter().map(read).collect::<Checked<Vec<_>>>()?;
    ensure(!alternatives.is_empty() && alternatives.iter().all(|a| !a.is_empty()), "the conclusion is empty")?;
    let negated = |fact: &Fact| Formula::Fact(fact.negated());
    let clauses: Vec<Vec<Formula>> = alternatives.iter().map(|all| all.iter().map(negated).collect()).collect();

    let names: Vec<&str> = used.range(scope.tower.height()..).map(|&x| scope.names[x].as_str()).collect();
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
                ensure(fact.holds_at(&point, &mut scope.tower)?, "the counterexample is outside the domain")?;
            }
            for clause in &clauses {
                let fails = clause.iter().map(|case| case.holds_at(&point, &mut scope.tower));
                ensure(fails.collect::<Checked<Vec<_>>>()?.contains(&true), "the claim holds at the counterexample")?;
            }
            let place: Vec<String> = values.iter().map(|(name, value)| format!("{name} = {value}")).collect();
            let place = if place.is_empty() { String::new() } else { format!("\n  It fails at {}.", place.join(", ")) };
            Ok(format!("The following claim is FALSE.\n  {claim}{place}"))
        }
        _ => Err("it needs either a proof or a counterexample".to_owned()),
    }
}
