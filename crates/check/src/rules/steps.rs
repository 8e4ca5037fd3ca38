//! The proof rules. Each either shows that the context has no solution, or
//! replaces it by a context that has a solution if the old one has.

use crate::arithmetic::poly::Poly;
use crate::arithmetic::signs::Signs;
use crate::arithmetic::value::Value;
use crate::budget;
use crate::error::{Checked, ensure};
use crate::format::{Assignment, Step};
use crate::rules::context::Context;
use crate::rules::{boxes, cells, cones};
use crate::statement::scope::Scope;
use crate::statement::term::{Fact, Formula};
use num_bigint::Sign;
use std::collections::BTreeSet;

/// The total degrees of the terms of `p` in the variables.
fn term_degrees(scope: &Scope, p: &Poly) -> BTreeSet<usize> {
    let mut degrees = BTreeSet::new();
    p.each(scope.tower.height(), 0, &mut |c, degree| degrees.extend((!c.is_zero()).then_some(degree)));
    degrees
}

impl Context {
    /// Checks that `proof` leaves this context no solution.
    pub fn refute(mut self, scope: &mut Scope, proof: &[Step]) -> Checked {
        ensure(!proof.is_empty(), "a proof is empty")?;
        for (step, number) in proof.iter().zip(1..) {
            budget::spend(20 * (self.facts.len() + self.clauses.len()) as u64);
            let (rule, closes, outcome) = match step {
                Step::Have { fact, because } => ("have", false, self.have(scope, fact, because)),
                Step::Solve { fact, variable } => ("solve", false, self.solve(scope, *fact, variable)),
                Step::Change { meanings, facts } => ("change", false, self.change(scope, meanings, facts)),
                Step::Scale { fact } => ("scale", false, self.scale(scope, *fact)),
                Step::Interior { point, avoid } => ("interior", false, self.interior(scope, point, avoid)),
                Step::Cases { clause, proofs } => ("cases", true, self.cases(scope, *clause, proofs)),
                Step::Clash { fact, sum } => ("clash", true, self.clash(scope, *fact, sum)),
                Step::Boxes(tree) => ("boxes", true, boxes::check(&self, scope, tree)),
                Step::Cones(tree) => ("cones", true, cones::check(&self, scope, tree)),
                Step::Cells(decomposition) => ("cells", true, cells::check(&self, scope, decomposition)),
                Step::Fold(_) => ("fold", true, Err("it must be the whole proof of a claim".to_owned())),
            };
            let placed = ensure(closes == (number == proof.len()), "a proof must close with its last step");
            outcome.and(placed).map_err(|why| format!("step {number} ({rule}): {why}"))?;
        }
        Ok(())
    }

    /// Checks that `proof` leaves no solution to a copy with one more formula.
    fn refute_with(&self, formula: Formula, scope: &mut Scope, proof: &[Step]) -> Checked {
        let (mut copy, _frame) = (self.clone(), budget::frame());
        copy.assume(formula);
        // The copies share their polynomials.
        let count = copy.every_fact().len() as u64;
        budget::keep(8 * count);
        budget::spend(40 * count);
        copy.refute(scope, proof)
    }

    fn have(&mut self, scope: &mut Scope, text: &str, because: &[Step]) -> Checked {
        let (left, right, signs) = scope.sides(text, &self.facts)?;
        let fact = scope.fact(left.plus(&right, -1).0, signs);
        self.refute_with(Formula::Fact(fact.negated()), scope, because)?;
        self.facts.push(fact);
        Ok(())
    }

    fn cases(&mut self, scope: &mut Scope, clause: usize, proofs: &[Vec<Step>]) -> Checked {
        ensure(clause < self.clauses.len(), "there is no such clause")?;
        let cases = self.clauses.remove(clause);
        ensure(cases.len() == proofs.len(), "each case needs one proof")?;
        for ((case, proof), number) in cases.into_iter().zip(proofs).zip(1..) {
            self.refute_with(case, scope, proof).map_err(|why| format!("case {number}: {why}"))?;
        }
        Ok(())
    }

    fn clash(&self, scope: &mut Scope, fact: usize, terms: &[Vec<(String, u32)>]) -> Checked {
        let (mut sum, mut signs) = (Value::from(Poly::default()), Signs::ZERO);
        for factors in terms {
            let (mut term, mut term_signs) = (Value::from(Poly::one()), Signs::POSITIVE);
            for (text, exponent) in factors {
                let factor = scope.value(text, &self.facts)?;
                term_signs = term_signs.times(self.known(scope, &factor.0)?.power(*exponent));
                term = term.times(&factor.power(*exponent, &scope.tower), &scope.tower);
            }
            (sum, signs) = (sum.plus(&term, 1), signs.plus(term_signs));
        }
        let fact = self.fact(fact)?;
        let signs = signs.times(scope.tower.ratio(&fact.poly, &sum.0)?);
        ensure(signs.meet(fact.signs) == Signs::NONE, "the sum may have a sign that the fact allows")
    }

    fn solve(&mut self, scope: &mut Scope, fact: usize, variable: &str) -> Checked {
        let (x, equation) = (scope.variable(variable)?, self.fact(fact)?.clone());
        ensure(equation.signs == Signs::ZERO && equation.poly.degree(x) == 1, "it is not a linear equation")?;
        let lead = equation.poly.coefficients(x).remove(1);
        // The remainder is the value times a power of `lead`. If that is odd, this mends the sign.
        let correction = match self.known(scope, &lead)? {
            Signs::POSITIVE if scope.version > 1 => Poly::one(),
            Signs::NEGATIVE if scope.version > 1 => Poly::one().scale(-1),
            signs => ensure(signs.within(Signs::NOT_ZERO), "the denominator may vanish").map(|()| lead)?,
        };
        for fact in self.every_fact() {
            if fact.poly.degree(x) > 0 {
                let (rest, steps) = fact.poly.pseudo_remainder(&equation.poly, x);
                *fact = scope.fact(rest.times(&correction.power(steps % 2)), fact.signs);
            }
        }
        Ok(())
    }

    fn change(&mut self, scope: &mut Scope, meanings: &Assignment, restated: &[(usize, String)]) -> Checked {
        let meanings = scope.assignment(meanings)?;
        let mut facts = Vec::new();
        for (index, text) in restated {
            let (old, new) = (self.fact(*index)?, scope.value(text, &self.facts)?.0);
            let meant = Value::compose(&new, &meanings, &scope.tower).0;
            let signs = old.signs.times(scope.tower.ratio(&meant, &old.poly)?);
            facts.push(scope.fact(new, signs));
        }
        *self = Self { facts, clauses: Vec::new() };
        Ok(())
    }

    fn scale(&mut self, scope: &Scope, fact: usize) -> Checked {
        let Fact { poly, signs } = self.fact(fact)?;
        let (mut form, signs) = (Poly::clone(poly), *signs);
        ensure(
            signs == Signs::POSITIVE && term_degrees(scope, &form) == [1].into(),
            "it is not a positive linear form",
        )?;
        for fact in self.facts.iter_mut().filter(|fact| term_degrees(scope, &fact.poly).len() > 1) {
            fact.signs = Signs::ANY;
        }
        form.add_product(&Poly::one(), &Poly::Number((-1).into()));
        self.facts.push(scope.fact(form, Signs::ZERO));
        self.clauses.clear();
        Ok(())
    }

    fn interior(&mut self, scope: &mut Scope, point: &Assignment, avoid: &[String]) -> Checked {
        let point = scope.assignment(point)?;
        ensure(point.values().all(|value| value.0.top().is_none()), "the point is not rational")?;
        for fact in self.facts.iter_mut().filter(|fact| fact.signs.allows(Sign::NoSign)) {
            let inequality = [Signs::NOT_NEGATIVE, Signs::NOT_POSITIVE].contains(&fact.signs);
            if inequality && term_degrees(scope, &fact.poly).last() == Some(&1) {
                fact.signs = fact.signs.meet(Signs::NOT_ZERO);
                ensure(fact.holds_at(&point, &mut scope.tower)?, "the point is not in the interior")?;
            } else {
                fact.signs = Signs::ANY;
            }
        }
        for text in avoid {
            let p = scope.value(text, &[])?.0;
            ensure(scope.tower.leading(&p)?.is_some(), "the zero polynomial cannot be avoided")?;
            self.facts.push(scope.fact(p, Signs::NOT_ZERO));
        }
        self.clauses.clear();
        Ok(())
    }
}
