//! The tactic that divides a fact by the equations, if the remainder has fewer variables.

use crate::state::{Fact, Role, State, label, product};
use crate::tactic::{Attempt, Budget, Search, Tactic};
use itertools::Itertools;
use radicand_real::Var;

pub struct Relations;

/// The equations in which a variable has a number as its leading coefficient, each with the last such.
/// Symbols are the last variables, and their own equations are the ones to reduce by.
fn monic_equations(state: &State) -> Vec<(usize, Var)> {
    let with_variable = |(i, equation): (usize, &Fact)| {
        let p = &equation.poly;
        Some((i, p.variables().iter().rfind(|x| p.leading_in(x).is_constant())?.clone()))
    };
    state.equations().filter_map(with_variable).collect()
}

impl Tactic for Relations {
    fn name(&self) -> &'static str {
        "division by equations"
    }

    fn applies(&self, state: &State) -> bool {
        state.equations().next().is_some()
    }

    fn run(&self, state: &mut State, search: &mut Search, budget: &mut Budget) -> Attempt {
        let relations = monic_equations(state);
        for i in state.active().map(|(i, _)| i).collect_vec().into_iter().rev() {
            let Fact { poly, signs, .. } = state.facts[i].clone();
            let (mut rest, mut multiples) = (poly.clone(), Vec::new());
            for (j, x) in relations.iter().rev().filter(|(j, _)| *j != i) {
                let (quotient, remainder) = rest.div_rem(&state.facts[*j].poly, x);
                multiples.push((*j, -quotient));
                rest = remainder;
            }
            if rest.variables().len() < poly.variables().len() {
                budget.spend(1);
                let multiples = multiples.iter().map(|(j, q)| product([label(*j), search.writer.poly(q)]));
                let (sum, reduced) = (multiples.chain([product([label(i)])]).collect(), Fact::new(&rest, signs));
                state.derive(&search.writer.poly(&reduced.poly), reduced, sum);
                state.facts[i].role = Role::Implied;
                return Attempt::Final(search.refute(std::mem::take(state)));
            }
        }
        Attempt::Passed
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rewrite::evident_clash::EvidentClash;
    use crate::testing::{proves, xyz};
    use crate::theorem::Claim;
    use radicand_formula::Signs;

    #[test]
    fn an_identity_on_a_curve_reduces_to_zero() {
        let [x, y, _] = xyz();
        let circle = (x.pow(2) + y.pow(2)).is(Signs::EQ, 1);
        let identity = (x.pow(4) - y.pow(4)).is(Signs::EQ, x.pow(2) - y.pow(2));
        assert!(proves(&[&EvidentClash, &Relations], &Claim::new(&[circle], [identity])));
    }
}
