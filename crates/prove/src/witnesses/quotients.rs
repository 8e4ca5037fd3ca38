//! The tactic that clears a denominator without squaring it, by treating each of its signs in turn.
//!
//! A bound on a quotient of linear forms then stays linear. Most patterns of signs clash at once.

use crate::rewrite::linear_equation::{Linear, exclude_zero, solve};
use crate::state::{Fact, State};
use crate::tactic::{Attempt, Budget, Outcome, Search, Tactic};
use crate::term_signs::TermSigns;
use radicand_formula::Signs;

pub struct Quotients;

/// The first equation that makes a symbol the reciprocal of a polynomial.
fn reciprocal(state: &State) -> Option<Linear> {
    state.equations().find_map(|(fact, equation)| {
        let x = equation.poly.variables().last().filter(|x| x.is_symbol() && equation.poly.degree(x) == 1)?;
        let lead = equation.poly.leading_in(x);
        (!lead.is_constant()).then(|| Linear { fact, x: x.clone(), lead })
    })
}

fn clear(mut state: State, search: &mut Search, equation: &Linear) -> Outcome {
    exclude_zero(&mut state, search, equation)?;
    if state.known(&equation.lead) == Signs::NE {
        // A divisor such as the power of a root has its sign for that reason, and is no case of its own.
        let positive = Fact::new(&equation.lead, Signs::GT);
        match search.refute_by(&[&TermSigns], state.assuming(positive.negated())) {
            Ok(because) => search.have(&mut state, positive, because),
            Err(_) => search.establish(&mut state, positive)?,
        };
    }
    solve(state, search, equation)
}

impl Tactic for Quotients {
    fn name(&self) -> &'static str {
        "signs of denominators"
    }

    fn applies(&self, state: &State) -> bool {
        state.equations().next().is_some()
    }

    fn run(&self, state: &mut State, search: &mut Search, _: &mut Budget) -> Attempt {
        match reciprocal(state) {
            Some(equation) => Attempt::Final(clear(std::mem::take(state), search, &equation)),
            None => Attempt::Passed,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rewrite::EvidentClash;
    use crate::testing::{proves, xyz};
    use crate::theorem::Claim;
    use crate::witnesses::Farkas;

    #[test]
    fn bounds_on_a_quotient_are_linear_for_each_sign_of_its_divisor() {
        let [x, y, _] = xyz();
        let claim = Claim::new(&[x.over(&y).is(Signs::GT, 1), x.is(Signs::GT, 0)], [x.is(Signs::GT, y.clone())]);
        assert!(proves(&[&EvidentClash, &Farkas, &Quotients], &claim));
    }
}
