//! The tactic that decides the facts by decompositions, with as few of them as will do.
//!
//! It is complete in one and two variables. With more, it gives up if the projection is large.

use crate::cad::decomposition::decompose;
use crate::cad::interior::open;
use crate::certificate::writer::Writer;
use crate::state::{Fact, Role, State};
use crate::tactic::{Attempt, Budget, Failure, Outcome, Search, Tactic};
use itertools::Itertools;
use radicand_formula::Signs;

pub struct Decomposition;

/// Decides the facts of `state`, whatever its clauses say.
pub fn decide(state: &State, writer: &mut Writer, budget: &mut Budget) -> Outcome {
    let (mut state, dimension) = (state.clone(), state.variables().len());
    if dimension > 1 && !open(&mut state, writer, None) && dimension > 2 {
        // An open set of solutions is much cheaper to find than a thin one.
        let mut inside = state.clone();
        inside.facts.iter_mut().for_each(|fact| fact.signs = fact.signs.meet(Signs::NE));
        if let found @ Err(Failure::Solution(_)) = decompose(&inside, writer, budget) {
            return found;
        }
    }
    // Conditions that a polynomial is not zero are seldom needed, and next to an equation few
    // inequalities are. So these are brought in one by one, as solutions fail them.
    let on_curve = dimension > 1 && state.equations().next().is_some();
    let is_optional =
        |fact: &Fact| fact.signs == Signs::NE || (on_curve && fact.signs != Signs::EQ && fact.poly.total_degree() > 1);
    let optional = state.active().filter(|(_, fact)| is_optional(fact));
    let mut waiting = optional.sorted_by_key(|(_, fact)| fact.poly.size()).map(|(i, _)| i).collect_vec();
    waiting.iter().for_each(|&i| state.facts[i].role = Role::Implied);
    loop {
        let outcome = decompose(&state, writer, budget);
        let Err(Failure::Solution(point)) = &outcome else { return outcome };
        let Some(k) = waiting.iter().position(|&i| !state.facts[i].holds_at(point)) else { return outcome };
        state.facts[waiting.remove(k)].role = Role::Reduced;
    }
}

impl Tactic for Decomposition {
    fn name(&self) -> &'static str {
        "cylindrical decomposition"
    }

    fn applies(&self, state: &State) -> bool {
        state.open_clauses().next().is_none()
    }

    fn unit(&self) -> &'static str {
        "cells"
    }

    fn run(&self, state: &mut State, search: &mut Search, budget: &mut Budget) -> Attempt {
        match decide(state, search.writer, budget) {
            Err(Failure::Unknown(reason)) => Attempt::GaveUp(reason),
            outcome => Attempt::Final(outcome),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{counterexample, proves, xyz};
    use crate::theorem::Claim;
    use radicand_formula::Term;

    #[test]
    fn motzkins_polynomial_is_not_negative() {
        let [x, y, _] = xyz();
        let left = x.pow(4) * y.pow(2) + x.pow(2) * y.pow(4) + Term::from(1);
        assert!(proves(&[&Decomposition], &Claim::new(&[], [left.is(Signs::GE, Term::from(3) * (&x * &y).pow(2))])));
    }

    #[test]
    fn an_isolated_irrational_solution_is_found() {
        let [x, y, _] = xyz();
        let sum = (x.pow(2) - Term::from(2)).pow(2) + (&y - x.pow(3)).pow(2);
        let point = counterexample(&[&Decomposition], &Claim::new(&[], [sum.is(Signs::GT, 0)]));
        assert_eq!(point[1].1.pow(2), 8.into());
    }
}
