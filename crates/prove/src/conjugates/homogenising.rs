//! The tactic that uses an equation `g = c`, where `g` is a form, to make the other facts homogeneous.
//!
//! The number 1 becomes a variable, which is a root of `g/c`, and is removed like any other. The
//! equation is then not needed, and scaling removes a variable without breaking a symmetry.

use super::elimination::eliminate;
use super::root::Root;
use crate::homogeneous::Homogeneous;
use crate::state::{Fact, Hints, State, product};
use crate::tactic::{Attempt, Budget, Search, Tactic};
use itertools::Itertools;
use radicand_check::format::Step;
use radicand_formula::Signs;
use radicand_real::{Poly, Var};

pub struct Homogenising;

/// The position and the degree of the only equation, if it is a form minus a number.
fn constraint(state: &State) -> Option<(usize, u32)> {
    let (i, fact) = state.equations().exactly_one().ok()?;
    let (0, degree) = fact.poly.term_degrees().into_iter().sorted().dedup().collect_tuple()? else { return None };
    Some((i, degree)).filter(|_| degree > 1)
}

impl Tactic for Homogenising {
    fn name(&self) -> &'static str {
        "homogenising"
    }

    fn applies(&self, state: &State) -> bool {
        let Some((_, index)) = constraint(state) else { return false };
        let leaves_no_root = |p: &Poly| p.term_degrees().iter().map(|degree| degree % index).all_equal();
        let is_usable = |fact: &Fact| {
            leaves_no_root(&fact.poly) || fact.signs == Signs::NE || (index == 2 && fact.poly.total_degree() > 1)
        };
        let variables = state.variables();
        variables.len() > 2
            && variables.iter().all(|x| matches!(x, Var::Name(_)))
            && state.hints.tight.is_empty()
            && state.active().all(|(_, fact)| is_usable(fact))
            && state.open_clauses().next().is_none()
    }

    fn run(&self, state: &mut State, search: &mut Search, budget: &mut Budget) -> Attempt {
        let Some((equation, _)) = constraint(state) else { return Attempt::Passed };
        budget.spend(1);
        let (mut old, unit) = (state.clone(), Var::internal("unit"));
        let one = old.derive("1", Fact::new(&Poly::from(1), Signs::GT), vec![product([])]);
        let (mut facts, mut texts) =
            (vec![Fact::new(&(&unit).into(), Signs::GT)], vec![(one, search.writer.name(&unit))]);
        let others = state.active().map(|(i, _)| i).filter(|&i| i != equation);
        for i in [equation].into_iter().chain(others) {
            let Fact { poly, signs, .. } = &state.facts[i];
            let fact = Fact::new(&poly.homogenised(&unit, poly.total_degree()), *signs);
            texts.push((i, search.writer.poly(&fact.poly)));
            facts.push(fact);
        }
        old.steps.push(Step::Change { meanings: search.writer.assignment(&[(unit.clone(), 1.into())]), facts: texts });
        let hints = Hints { sampled: true, ..Hints::default() };
        let new = State { facts, clauses: Vec::new(), hints, steps: old.steps };
        let Some(root) = Root::new(&new, 1, &unit) else { return Attempt::Passed };
        let root = if new.known(&root.scale) == Signs::LT { root.negated() } else { root };
        // A solution would have to be scaled by a root, so it is left to the later tactics.
        eliminate(new, search, &[root]).map_or(Attempt::Passed, |proof| Attempt::Final(Ok(proof)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cones::DifferenceSubstitution;
    use crate::testing::{proves, xyz};
    use crate::theorem::Claim;

    fn sum_on_a_sphere(bound: i64) -> Claim {
        let [x, y, z] = xyz();
        let mut given = [&x, &y, &z].map(|t| t.is(Signs::GE, 0)).to_vec();
        given.push((x.pow(2) + y.pow(2) + z.pow(2)).is(Signs::EQ, 3));
        Claim::new(&given, [(&x + &y + &z + &x * &y * &z).is(Signs::LE, bound)])
    }

    #[test]
    fn odd_and_even_degrees_are_joined_by_a_root() {
        let tactics: &[&dyn Tactic] = &[&Homogenising, &DifferenceSubstitution::Long];
        assert!(proves(tactics, &sum_on_a_sphere(4)));
        assert!(!proves(tactics, &sum_on_a_sphere(3)));
    }
}
