//! The tactic that finds a fact to be evidently false, and sets aside those that are evidently true.

use crate::state::{Fact, Role, State, label, product};
use crate::tactic::{Attempt, Budget, Search, Tactic};
use radicand_check::format::Step;
use radicand_formula::Signs;

pub struct EvidentClash;

impl Tactic for EvidentClash {
    fn name(&self) -> &'static str {
        "evident clash"
    }

    fn applies(&self, state: &State) -> bool {
        state.active().next().is_some()
    }

    fn run(&self, state: &mut State, _: &mut Search, budget: &mut Budget) -> Attempt {
        for i in 0..state.facts.len() {
            let fact = &state.facts[i];
            if fact.role == Role::Implied {
                continue;
            }
            if state.known(&fact.poly).meet(fact.signs) == Signs::NONE {
                let is_zero = fact.poly.as_real().is_some_and(|number| number.is_zero());
                let sum = if is_zero { Vec::new() } else { vec![product([label(i)])] };
                budget.spend(1);
                return Attempt::Final(Ok(state.close(Step::Clash { fact: i, sum })));
            }
            let implies =
                |other: &Fact| other.role != Role::Implied && other.poly == fact.poly && other.signs.within(fact.signs);
            if fact.poly.is_constant() || state.facts[..i].iter().any(implies) {
                state.facts[i].role = Role::Implied;
            }
        }
        Attempt::Passed
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{proves, xyz};
    use crate::theorem::Claim;

    #[test]
    fn a_conclusion_that_repeats_the_domain_holds() {
        let [x, y, _] = xyz();
        let claim = |signs| Claim::new(&[x.is(signs, y.clone())], [(&y + &y).is(Signs::LT, &x + &x)]);
        assert!(proves(&[&EvidentClash], &claim(Signs::GT)));
        assert!(!proves(&[&EvidentClash], &claim(Signs::GE)));
    }
}
