//! The tactic that makes a curved side of the domain straight, by taking its polynomial for a variable.
//!
//! That polynomial must be linear in an old variable, which is then solved for. Degrees grow a lot,
//! so this is for difference substitution, when a decomposition has given up.

use super::linear_equation::{Linear, exclude_zero, solve};
use crate::state::{Fact, Hints, State, label};
use crate::tactic::{Attempt, Budget, Failure, Search, Tactic, carried_back};
use radicand_check::format::Step;
use radicand_formula::Signs;
use radicand_real::{Poly, Var};

pub struct Slack;

fn slack() -> Var {
    Var::internal("slack")
}

/// A weak inequality that is not linear, with a variable in which it is.
fn curved_side(state: &State) -> Option<(usize, Var)> {
    let is_curved = |fact: &Fact| [Signs::GE, Signs::LE].contains(&fact.signs) && fact.poly.total_degree() > 1;
    let mut sides = state.active().filter(|(_, fact)| is_curved(fact));
    sides.find_map(|(i, fact)| Some((i, fact.poly.variables().iter().rfind(|x| fact.poly.degree(x) == 1)?.clone())))
}

impl Tactic for Slack {
    fn name(&self) -> &'static str {
        "a slack variable"
    }

    fn applies(&self, state: &State) -> bool {
        !state.hints.has_slack && state.open_clauses().next().is_none() && curved_side(state).is_some()
    }

    fn run(&self, state: &mut State, search: &mut Search, budget: &mut Budget) -> Attempt {
        let Some((side, x)) = curved_side(state) else { return Attempt::Passed };
        budget.spend(1);
        let (mut old, Fact { poly, signs, .. }) = (state.clone(), state.facts[side].clone());
        let zero = old.derive("0", Fact::new(&Poly::default(), Signs::EQ), Vec::new());
        let equation = Fact::new(&(&poly - Poly::from(&slack())), Signs::EQ);
        let mut texts = vec![(zero, search.writer.poly(&equation.poly)), (side, search.writer.name(&slack()))];
        let mut facts = vec![equation, Fact::new(&(&slack()).into(), signs)];
        for (i, fact) in state.active().filter(|(i, _)| *i != side) {
            texts.push((i, label(i)));
            facts.push(fact.clone());
        }
        old.steps.push(Step::Change { meanings: search.writer.assignment(&[(slack(), poly)]), facts: texts });
        let equation = Linear { fact: 0, lead: facts[0].poly.leading_in(&x), x };
        let mut new = State {
            facts,
            clauses: Vec::new(),
            hints: Hints { has_slack: true, ..Hints::default() },
            steps: old.steps,
        };
        let outcome = exclude_zero(&mut new, search, &equation).and_then(|()| solve(new, search, &equation));
        match carried_back(outcome, |point| point.into_iter().filter(|(y, _)| *y != slack()).collect()) {
            Err(Failure::Unknown(reason)) => Attempt::GaveUp(reason),
            outcome => Attempt::Final(outcome),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cones::DifferenceSubstitution;
    use crate::rewrite::EvidentClash;
    use crate::testing::{counterexample, proves, xyz};
    use crate::theorem::Claim;

    #[test]
    fn equality_on_a_curved_side_is_reached() {
        let [x, y, z] = xyz();
        let given = [x.is(Signs::GT, 0), y.is(Signs::GT, 0), z.is(Signs::GT, 0), (&x * &y * &z).is(Signs::GE, 1)];
        let claim = |bound: i64| Claim::new(&given, [(&x + &y + &z).is(Signs::GE, bound)]);
        let tactics: &[&dyn Tactic] = &[&EvidentClash, &Slack, &DifferenceSubstitution::Long];
        assert!(proves(tactics, &claim(3)));
        counterexample(tactics, &claim(4));
    }
}
