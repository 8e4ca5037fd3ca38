//! The tactic that finds out, before all else, which divisors of the conclusion keep one sign.
//!
//! That shows the conclusion to have a meaning, and lets the divisor be cleared without being squared.

use crate::state::{Fact, State, Urgency};
use crate::tactic::{Attempt, Budget, Failure, Search, Tactic};
use radicand_formula::Signs;
use radicand_real::Poly;

pub struct DivisorSigns;

/// Adds the sign of `divisor` to `state`, if it has one. If not, it will be squared.
fn find_sign(state: &mut State, search: &mut Search, divisor: &Poly) {
    let signs = [Signs::GT, Signs::LT].map(|signs| Fact::new(divisor, signs));
    // The facts in its own variables mostly settle it, and spare the work on all others.
    if signs.iter().any(|fact| search.establish_alone(state, fact).is_some()) {
        return;
    }
    let [positive, negative] = signs;
    if let Err(Failure::Solution(_)) = search.establish(state, positive) {
        search.establish(state, negative).ok();
    }
}

impl Tactic for DivisorSigns {
    fn name(&self) -> &'static str {
        "signs of divisors"
    }

    fn applies(&self, state: &State) -> bool {
        state.hints.divisors.is_some()
    }

    fn unit(&self) -> &'static str {
        "divisors"
    }

    fn run(&self, state: &mut State, search: &mut Search, budget: &mut Budget) -> Attempt {
        let Some((conclusion, divisors)) = state.hints.divisors.take() else { return Attempt::Passed };
        let urgency = std::mem::replace(&mut state.clauses[conclusion].urgency, Urgency::Ignored);
        let tight = std::mem::take(&mut state.hints.tight);
        for divisor in divisors.iter().filter(|divisor| !divisor.is_constant()) {
            if [Signs::GT, Signs::LT].contains(&state.known(divisor)) {
                continue;
            }
            budget.spend(1);
            find_sign(state, search, divisor);
        }
        (state.clauses[conclusion].urgency, state.hints.tight) = (urgency, tight);
        Attempt::Passed
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rewrite::{cases::Cases, evident_clash::EvidentClash, linear_equation::LinearEquation};
    use crate::term_signs::TermSigns;
    use crate::testing::{proves, xyz};
    use crate::theorem::Claim;

    #[test]
    fn a_negative_divisor_turns_the_inequality() {
        let [x, y, _] = xyz();
        let claim = Claim::new(&[x.is(Signs::LT, 0), y.is(Signs::LT, 0)], [x.over(&(&x + &y)).is(Signs::LT, 1)]);
        let rest: [&dyn Tactic; 4] = [&EvidentClash, &Cases::Forced, &TermSigns, &LinearEquation::AnyLead];
        let all = [&[&DivisorSigns as &dyn Tactic], &rest[..], &[&crate::cad::Decomposition]].concat();
        assert!(proves(&all, &claim));
        assert!(!proves(&rest, &claim));
    }
}
