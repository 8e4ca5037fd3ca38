//! Confines the solutions of many inequalities as far as is easy, and puts the bounds among the facts.
//!
//! A variable is bounded by the linear facts, or by the sum of the concave quadratic ones: those
//! say that a length is small, and completing the squares in their sum gives an ellipsoid.

use crate::bernstein::bounding_box::stated_bound;
use crate::numeric::{Float, Number, Rounded};
use crate::state::{Fact, Role, State, Sum, label, product};
use crate::tactic::Search;
use crate::witnesses::farkas::{LinearFacts, refute_linear};
use itertools::Itertools;
use radicand_formula::Signs;
use radicand_real::numbers::*;
use radicand_real::{Poly, Real, Var};

/// The ends of a side are multiples of a power of two that is this many bits below their size.
const BITS_OF_ENDS: i64 = 5;

/// Enough to guess a bound that is then widened.
const GUESS_BITS: u64 = 64;

/// An interval, a half-line or the line, for one variable.
#[derive(Clone)]
pub struct Range {
    pub x: Var,
    pub ends: [Option<Rational>; 2],
}

impl Range {
    /// The side of a box, if it is an interval.
    pub fn side(&self) -> Option<(Var, [Rational; 2])> {
        Some((self.x.clone(), [self.ends[0].clone()?, self.ends[1].clone()?]))
    }

    pub fn width(&self) -> Option<Rational> {
        self.side().map(|(_, [lo, hi])| hi - lo)
    }
}

/// A quadratic, as `rest − Σ factor · base²` with positive factors.
pub struct Squares {
    pub squares: Vec<(Real, Poly)>,
    pub rest: Poly,
}

/// Completes the squares of the variables in their `order`, as far as they have negative coefficients.
pub fn completed(quadratic: &Poly, order: &[Var]) -> Squares {
    let (mut squares, mut rest) = (Vec::new(), quadratic.clone());
    for x in order {
        let Some([_, linear, leading]) = rest.coefficients(x).into_iter().collect_array() else { continue };
        let factor = -leading.leading();
        if factor.sign().is_gt() {
            let half_inverse = (&factor + &factor).inverse().expect("it is positive");
            let base = Poly::from(x) - linear * half_inverse.poly();
            rest = rest + base.pow(2) * factor.poly();
            squares.push((factor, base));
        }
    }
    Squares { squares, rest }
}

/// The sum of the concave quadratic facts, which is not negative.
struct Ellipsoid {
    weights: Vec<(usize, Poly)>,
    sum: Poly,
}

impl Ellipsoid {
    fn of(state: &State) -> Self {
        let mut ellipsoid = Self { weights: Vec::new(), sum: Poly::default() };
        for (index, fact) in state.active().filter(|(_, fact)| fact.poly.total_degree() == 2) {
            for (sign, side) in [(1, Signs::GE), (-1, Signs::LE)] {
                let weight = Poly::from(Rational::from(sign) >> fact.poly.numerator().bits());
                let scaled = &fact.poly * &weight;
                if fact.signs.within(side) && completed(&scaled, scaled.variables()).rest.is_constant() {
                    ellipsoid.sum = &ellipsoid.sum + scaled;
                    ellipsoid.weights.push((index, weight));
                }
            }
        }
        ellipsoid
    }

    /// Adds a bound on `x`, or on its negative, to the facts, and returns it.
    fn bound(&self, state: &mut State, search: &mut Search, x: &Var, upward: bool) -> Option<Rational> {
        let order = self.sum.variables().iter().filter(|y| *y != x).chain([x]).cloned().collect_vec();
        let Squares { mut squares, rest } = completed(&self.sum, &order);
        let (factor, base) = squares.pop().filter(|(_, base)| base.variables() == [x.clone()])?;
        let (along, rest) = (Poly::from(x) * Poly::from(if upward { 1 } else { -1 }), rest.as_real()?);
        let offset = (Poly::from(x) - base).leading();
        let centre = if upward { offset } else { -offset };
        let radius = Float::near(&rest, GUESS_BITS).size().over(&Float::near(&factor, GUESS_BITS)).root(2);
        let bound = beyond(&(Float::near(&centre, GUESS_BITS) + &radius), &radius);
        // With e = along − bound and g = bound − centre, the last square is e² + 2ge + g². So 2ge·factor is this sum.
        let (excess, gap) = (along - Poly::from(bound.clone()), Real::from(bound.clone()) - centre);
        let constant = rest - &factor * gap.pow(2);
        if constant.sign().is_gt() || gap.sign().is_le() {
            return None;
        }
        squares.push((factor, excess.clone()));
        let mut sum: Sum = vec![product([search.writer.poly(constant.poly())])];
        for (factor, base) in squares {
            sum.push(search.writer.powers(&[((-factor).into(), 1), (base, 2)]));
        }
        for (index, weight) in &self.weights {
            sum.push(product([search.writer.poly(&-weight), label(*index)]));
        }
        state.derive(&search.writer.poly(&excess), Fact::new(&excess, Signs::LE).with_role(Role::Implied), sum);
        Some(bound)
    }
}

/// A short number a little above `value`, by an amount that suits its size and the `scale`.
fn beyond(value: &Float, scale: &Float) -> Rational {
    let size = value.size() + scale;
    let unit = if size.is_zero() { 0 } else { size.magnitude() } - BITS_OF_ENDS;
    Rational::from((value.rational() >> unit).floor() + Integer::from(2)) << unit
}

/// Adds the bound that the `linear` facts put on `x`, or on its negative, and returns it.
fn linear_bound(
    state: &mut State,
    search: &mut Search,
    linear: &LinearFacts,
    x: &Var,
    upward: bool,
) -> Option<Rational> {
    let bound = beyond(&linear.reach(x, upward)?, &Float::power_of_two(-BITS_OF_ENDS, GUESS_BITS));
    let direction = if upward { 1 } else { -1 };
    // A sign that is stated must not be lost, since it may decide that of a product.
    if let Some(stated) = stated_bound(state, x, direction).filter(|stated| *stated <= bound) {
        return Some(stated);
    }
    let along = Poly::from(x) * Poly::from(direction);
    let within = Fact::new(&(along - Poly::from(bound.clone())), Signs::LE);
    let because = refute_linear(&mut state.assuming(within.negated()), search).ok()?;
    search.have(state, within.with_role(Role::Implied), because);
    Some(bound)
}

/// Ranges that hold the solutions of `state`. Each has an interior.
pub fn confine(state: &mut State, search: &mut Search) -> Vec<Range> {
    let (linear, ellipsoid) = (LinearFacts::of(state), Ellipsoid::of(state));
    let mut ranges = Vec::new();
    for x in state.variables() {
        let mut bound = |upward| {
            linear_bound(state, search, &linear, &x, upward).or_else(|| ellipsoid.bound(state, search, &x, upward))
        };
        let (lo, hi) = (bound(false).map(|bound| -bound), bound(true));
        let hi = hi.filter(|hi| lo.as_ref().is_none_or(|lo| lo < hi));
        ranges.push(Range { x, ends: [lo, hi] });
    }
    ranges
}
