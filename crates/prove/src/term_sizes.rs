//! The tactic that bounds the size of each variable by a sum of squares, and then each term of a fact.
//!
//! Its cost is linear in the facts' sizes, so it serves where the variables are too many for boxes.

use crate::derivation::{derive, times};
use crate::state::{Products, State};
use crate::tactic::{Attempt, Budget, Search, Tactic};
use itertools::Itertools;
use radicand_check::format::Step;
use radicand_real::numbers::*;
use radicand_real::{Poly, Var};

/// With fewer variables, subdivision is as quick and much sharper.
const LEAST_VARIABLES: usize = 4;
/// The binary places to which a bound is rounded up.
const PLACES: u64 = 16;

pub struct TermSizes;

/// A coefficient, and variables with repeats.
type Monomial = (Rational, Vec<Var>);

/// The constant and the other terms of a rational polynomial.
fn monomials(p: &Poly) -> Option<(Rational, Vec<Monomial>)> {
    let (mut constant, mut others) = (Rational::ZERO, Vec::new());
    for (exponents, coefficient) in p.terms() {
        let powers = p.variables().iter().zip(exponents);
        match powers.flat_map(|(x, e)| std::iter::repeat_n(x.clone(), e as usize)).collect_vec() {
            none if none.is_empty() => constant = coefficient.as_rational()?,
            factors => others.push((coefficient.as_rational()?, factors)),
        }
    }
    Some((constant, others))
}

/// That a variable is at most `radius` in size, since `radius² − variable²` is this `sum`.
struct Bound {
    variable: Var,
    radius: Rational,
    sum: Products,
}

/// The bounds that `p ≥ 0` gives, if `p` is a number less some squares of monomials.
fn bounds(p: &Poly) -> Vec<Bound> {
    let is_square =
        |(c, factors): &Monomial| *c < 0 && factors.chunks(2).all(|pair| pair.len() == 2 && pair[0] == pair[1]);
    let Some((constant, terms)) = monomials(p).filter(|(constant, terms)| *constant > 0 && terms.iter().all(is_square))
    else {
        return Vec::new();
    };
    let mut found = Vec::new();
    for (k, (c, factors)) in terms.iter().enumerate().filter(|(_, (_, factors))| factors.len() == 2) {
        let square = -&constant / c;
        let below = ((&square << (2 * PLACES)).ceiling() - Integer::ONE).floor_sqrt();
        let radius = Rational::from(below + Integer::ONE) >> PLACES;
        let mut sum = vec![times([&Poly::from(&radius * &radius - square)]), times([&Poly::from(-c.reciprocal()), p])];
        for (_, (other, factors)) in terms.iter().enumerate().filter(|(l, _)| *l != k) {
            let squares = factors.iter().step_by(2).map(|x| (Poly::from(x), 2));
            sum.push(squares.chain([(Poly::from(other / c), 1)]).collect());
        }
        found.push(Bound { variable: factors[0].clone(), radius, sum });
    }
    found
}

/// The tightest bound for each of these variables.
fn chosen<'a>(bounds: &'a [Bound], factors: &[Var]) -> Option<Vec<&'a Bound>> {
    factors
        .iter()
        .map(|x| bounds.iter().filter(|bound| bound.variable == *x).min_by_key(|bound| &bound.radius))
        .collect()
}

fn radius_of(factors: &[&Bound]) -> Rational {
    factors.iter().map(|bound| &bound.radius).product()
}

/// Derives that `r − m` is not negative, where `m` is the product of the variables times `sign`, and `r` that of their radii.
fn derive_room(state: &mut State, search: &mut Search, factors: &[&Bound], sign: i64) -> Poly {
    let mut telescope = Products::new();
    for (k, bound) in factors.iter().enumerate() {
        let room = derive(state, search, bound.sum.clone());
        let earlier = factors[..k].iter().map(|other| (Poly::from(&other.variable), 2));
        telescope.push(earlier.chain([(room, 1), (radius_of(&factors[k + 1..]).into(), 2)]).collect());
    }
    let (squares, radius) = (derive(state, search, telescope), radius_of(factors));
    let half = Poly::from((&radius << 1u64).reciprocal());
    let room =
        Poly::from(radius) - Poly::from(sign) * Poly::product(factors.iter().map(|bound| Poly::from(&bound.variable)));
    derive(state, search, vec![vec![(half.clone(), 1), (room, 2)], times([&half, &squares])])
}

impl Tactic for TermSizes {
    fn name(&self) -> &'static str {
        "sizes of terms"
    }

    fn applies(&self, state: &State) -> bool {
        state.variables().len() >= LEAST_VARIABLES
    }

    fn run(&self, state: &mut State, search: &mut Search, budget: &mut Budget) -> Attempt {
        let inequalities = state.active().filter_map(|(i, fact)| Some((i, fact.upward()?))).collect_vec();
        let known = inequalities.iter().flat_map(|(_, p)| bounds(p)).collect_vec();
        for (i, p) in inequalities.iter().filter(|_| !known.is_empty()) {
            let Some((constant, terms)) = monomials(p) else { continue };
            let Some(factors) = terms.iter().map(|(_, factors)| chosen(&known, factors)).collect::<Option<Vec<_>>>()
            else {
                continue;
            };
            let greatest =
                terms.iter().zip(&factors).fold(constant, |sum, ((c, _), own)| sum + c.abs() * radius_of(own));
            if greatest > 0 || (greatest == 0 && !state.facts[*i].signs.is_strict()) {
                continue;
            }
            budget.spend(1);
            let mut sum = vec![times([&Poly::from(-greatest)])];
            for ((c, _), own) in terms.iter().zip(&factors) {
                let room = derive_room(state, search, own, if *c > 0 { 1 } else { -1 });
                sum.push(times([&Poly::from(c.abs()), &room]));
            }
            let sum = sum.iter().map(|factors| search.writer.powers(factors)).collect();
            return Attempt::Final(Ok(state.close(Step::Clash { fact: *i, sum })));
        }
        Attempt::Passed
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::proves;
    use crate::theorem::Claim;
    use radicand_formula::{Signs, Term};

    fn on_an_ellipsoid(bound: i64) -> Claim {
        let [p, q, r, s] = ["p", "q", "r", "s"].map(Term::variable);
        let inside = (p.pow(2) + Term::from(3) * q.pow(2) + r.pow(2) + s.pow(2) + (&p * &q).pow(2)).is(Signs::LE, 2);
        Claim::new(&[inside], [(&p * &q * r.pow(3) - &s).is(Signs::LT, bound)])
    }

    #[test]
    fn the_terms_are_bounded_one_by_one() {
        assert!(proves(&[&TermSizes], &on_an_ellipsoid(5)));
        assert!(!proves(&[&TermSizes], &on_an_ellipsoid(4)));
    }
}
