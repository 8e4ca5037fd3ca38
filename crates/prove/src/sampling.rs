//! The tactic that tries points with small coordinates, for a claim with several roots.
//!
//! Each root is one more variable to the other tactics, but costs little at a point.

use crate::state::State;
use crate::tactic::{Attempt, Budget, Failure, Search, Tactic};
use itertools::Itertools;
use radicand_formula::{Point, restrict};
use radicand_real::numbers::ratio;
use radicand_real::{Real, Var};

/// The coordinates that are tried, the likeliest first.
const VALUES: [(i64, i64); 5] = [(1, 1), (0, 1), (1, 1000), (2, 1), (1, 3)];

/// All points in three variables.
const MAX_POINTS: u64 = 125;

pub struct Sampling;

/// Whether a fact fails that has only variables of `point`.
fn fails_already(state: &State, point: &Point) -> bool {
    let mut values = state.active().filter_map(|(_, fact)| Some((fact.signs, restrict(&fact.poly, point).as_real()?)));
    values.any(|(signs, value)| !signs.allows(value.sign()))
}

/// `point` with the values that the equations give to the `symbols`, if that solves `state`.
pub fn completed(state: &State, symbols: &[Var], mut point: Point) -> Option<Point> {
    for s in symbols {
        if fails_already(state, &point) {
            return None;
        }
        let mut equations = state.equations().map(|(_, fact)| restrict(&fact.poly, &point));
        let root = equations.find(|p| p.variables() == [s.clone()])?.unsimplified_roots(s).pop()?;
        point.push((s.clone(), root));
    }
    let mut clauses = state.open_clauses().map(|(_, clause)| &clause.cases);
    let holds = clauses.all(|cases| cases.iter().any(|case| case.holds_if(&|fact| fact.holds_at(&point))));
    (holds && state.holds_at(&point)).then_some(point)
}

impl Tactic for Sampling {
    fn name(&self) -> &'static str {
        "sampling"
    }

    fn applies(&self, state: &State) -> bool {
        let (symbols, own): (Vec<_>, Vec<_>) = state.variables().into_iter().partition(Var::is_symbol);
        let is_root = |s: &&Var| state.equations().any(|(_, fact)| fact.poly.degree(s) > 1);
        let is_plain = !state.hints.sampled && state.hints.tight.is_empty();
        is_plain && own.len() >= 2 && symbols.iter().filter(is_root).count() >= 2
    }

    fn budget(&self, _: &State) -> u64 {
        MAX_POINTS
    }

    fn unit(&self) -> &'static str {
        "points"
    }

    fn run(&self, state: &mut State, _: &mut Search, budget: &mut Budget) -> Attempt {
        state.hints.sampled = true;
        let (symbols, own): (Vec<_>, Vec<_>) = state.variables().into_iter().partition(Var::is_symbol);
        let axes = own.iter().map(|x| VALUES.map(|(n, d)| (x.clone(), Real::from(ratio(n, d)))));
        let mut points = axes.multi_cartesian_product().take_while(|_| budget.spend(1));
        match points.find_map(|point| completed(state, &symbols, point)) {
            Some(point) => Attempt::Final(Err(Failure::Solution(point))),
            None => Attempt::GaveUp("no simple point is a counterexample"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{counterexample, xyz};
    use crate::theorem::Claim;
    use radicand_formula::{Function, Signs};

    #[test]
    fn a_simple_counterexample_is_found_under_roots() {
        let [x, y, _] = xyz();
        let [a, b] = [&x, &y].map(|t| t.apply(Function::Root(3)));
        let point = counterexample(&[&Sampling], &Claim::new(&[], [(a + b).is(Signs::LT, 2)]));
        assert!(point.iter().all(|(_, value)| *value == Real::from(1)));
    }
}
