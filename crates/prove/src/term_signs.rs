//! The tactic that sees a sum to have a sign because each of its terms has it.
//!
//! It looks at the conclusion as it was written, where a sum of squares shows, and at the
//! monomials of each short fact. The cost is linear in their sizes.

use crate::derivation::{expanded, signs_of};
use crate::state::{Fact, Products, State};
use crate::tactic::{Attempt, Budget, Search, Tactic};
use radicand_check::format::Step;
use radicand_formula::Signs;
use radicand_real::Poly;

/// A longer fact seldom has monomials of one sign, and its proof would be no shorter than another.
const MAX_MONOMIALS: usize = 60;

pub struct TermSigns;

/// Whether the signs of the factors leave the sum none that `allowed` has.
fn contradicts(state: &State, sum: &Products, allowed: Signs) -> bool {
    signs_of(state, sum).meet(allowed) == Signs::NONE
}

fn monomials(p: &Poly) -> Products {
    let term = |(exponents, coefficient): (Vec<u32>, radicand_real::Real)| {
        let powers = p.variables().iter().map(Poly::from).zip(exponents).filter(|(_, e)| *e > 0);
        [(coefficient.into(), 1)].into_iter().chain(powers).collect()
    };
    p.terms().into_iter().map(term).collect()
}

/// A sum that is a positive multiple of the polynomial of `fact`, and contradicts it.
fn refuting_sum(state: &State, fact: &Fact) -> Option<Products> {
    let is_fact = |sum: &&Products| contradicts(state, sum, fact.signs) && expanded(sum).primitive() == fact.poly;
    if let Some(sum) = state.hints.written.iter().find(is_fact) {
        return Some(sum.clone());
    }
    let is_short = fact.poly.is_rational() && fact.poly.numerator().terms().len() <= MAX_MONOMIALS;
    is_short.then(|| monomials(&fact.poly)).filter(|sum| contradicts(state, sum, fact.signs))
}

impl Tactic for TermSigns {
    fn name(&self) -> &'static str {
        "signs of terms"
    }

    fn applies(&self, state: &State) -> bool {
        state.active().next().is_some()
    }

    fn run(&self, state: &mut State, search: &mut Search, budget: &mut Budget) -> Attempt {
        let Some((fact, sum)) = state.active().find_map(|(i, fact)| Some((i, refuting_sum(state, fact)?))) else {
            return Attempt::Passed;
        };
        budget.spend(1);
        let sum = sum.iter().map(|factors| search.writer.powers(factors)).collect();
        Attempt::Final(Ok(state.close(Step::Clash { fact, sum })))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{proves, xyz};
    use crate::theorem::Claim;

    #[test]
    fn a_written_sum_of_squares_is_not_negative() {
        let [x, y, z] = xyz();
        let sum = (&x - &y).pow(2) + (&y - &z).pow(4);
        assert!(proves(&[&TermSigns], &Claim::new(&[], [sum.is(Signs::GE, 0)])));
        assert!(!proves(&[&TermSigns], &Claim::new(&[], [sum.is(Signs::GT, 0)])));
    }

    #[test]
    fn monomials_take_their_signs_from_the_domain() {
        let [x, y, _] = xyz();
        let claim = |signs| Claim::new(&[x.is(Signs::GT, 0), y.is(signs, 0)], [(&x * (&x - &y)).is(Signs::GT, 0)]);
        assert!(proves(&[&TermSigns], &claim(Signs::LE)));
        assert!(!proves(&[&TermSigns], &claim(Signs::GE)));
    }
}
