//! The tactic that refutes quadratic facts by one sum that is concave and negative (the S-procedure).
//!
//! The multipliers are Lagrange's: they cancel the slopes at a point where the facts nearly hold.
//! If the sum is concave, that point is its top, and completing the squares shows it. This costs one
//! linear program, however nearly the facts hold. If it is not concave, nothing is learnt.

use crate::numeric::simplex::{Row, Vertex, least_level};
use crate::numeric::{Float, Number, Rounded, greatest};
use crate::state::{State, label, product};
use crate::tactic::{Attempt, Budget, Search, Tactic};
use crate::witnesses::confine::{Squares, completed};
use crate::witnesses::kernel::dependence;
use itertools::Itertools;
use radicand_check::format::Step;
use radicand_formula::{Point, Signs, value_at};
use radicand_real::numbers::*;
use radicand_real::{Poly, Real, Var};

/// The program works with twice the bits of the coefficients and these, since the facts may hold that nearly.
const GUARD_BITS: u64 = 256;
/// The concave facts join the sum with a weight so many bits below its distance from zero. That
/// makes it strictly concave where two optima tie.
const CONCAVE_SHARE_BITS: i64 = 16;
/// The multipliers are rounded to so many bits below that distance.
const WEIGHT_GUARD_BITS: i64 = 64;

pub struct Lagrangian;

/// A fact times a number, which is not negative and has coefficients of about 1.
struct Inequality {
    fact: usize,
    scale: Real,
    poly: Poly,
    is_strict: bool,
}

fn inequalities(state: &State, bits: u64) -> Vec<Inequality> {
    let mut all = Vec::new();
    for (index, fact) in state.active().filter(|(_, fact)| (1..=2).contains(&fact.poly.total_degree())) {
        let sizes = fact.poly.terms().into_iter().map(|(_, coefficient)| Float::near(&coefficient, bits).size());
        let unit = Float::power_of_two(-greatest(Float::of(0.0, bits), sizes).magnitude(), bits);
        for (is_kept, side) in [(true, Signs::GE), (false, Signs::LE)] {
            if fact.signs.within(side) {
                let scale = Real::from(unit.signed(is_kept).rational());
                let poly = &fact.poly * scale.poly();
                all.push(Inequality { fact: index, scale, poly, is_strict: fact.signs.is_strict() });
            }
        }
    }
    all
}

impl Inequality {
    fn gradient(&self, variables: &[Var], point: &Point) -> Vec<Real> {
        variables.iter().map(|x| value_at(&self.poly.derivative(x), point)).collect()
    }

    /// Its negative, to first order in a step from `point`.
    fn row(&self, variables: &[Var], point: &Point, bits: u64) -> Row<Float> {
        let slopes = self.gradient(variables, point).iter().map(|slope| -Float::near(slope, bits)).collect();
        Row { slopes, offset: -Float::near(&value_at(&self.poly, point), bits), is_soft: self.is_strict }
    }

    /// Whether it bends downward along each axis, as a concave one does.
    fn seems_concave(&self) -> bool {
        let bends = self.poly.variables().iter().map(|x| self.poly.derivative(x).derivative(x));
        self.is_strict && bends.map(|bend| value_at(&bend, &[]).sign()).all(|sign| sign.is_le())
    }
}

/// Inequalities with their weights.
type Weighted<'a> = Vec<(&'a Inequality, Real)>;

/// Rounded weights, for a `vertex` whose level shows that the facts fail with room to spare.
fn rounded_weights<'a>(all: &'a [Inequality], vertex: &Vertex<Float>, bits: u64) -> Weighted<'a> {
    let room = vertex.level.magnitude();
    let mut weighted = Vec::new();
    for (row, weight) in &vertex.weights {
        let length = weight.magnitude().saturating_sub(room) + WEIGHT_GUARD_BITS;
        if length > 0 {
            weighted.push((&all[*row], Float::rounding(&weight.rational(), length as u64).rational().into()));
        }
    }
    let share = Real::from(Float::power_of_two(room - CONCAVE_SHARE_BITS, bits).rational());
    weighted.extend(all.iter().filter(|inequality| inequality.seems_concave()).map(|concave| (concave, share.clone())));
    weighted
}

/// Exact weights for the rows of `vertex`, where `point` is the optimum itself.
fn exact_weights<'a>(
    all: &'a [Inequality],
    vertex: &Vertex<Float>,
    variables: &[Var],
    point: &Point,
) -> Option<Weighted<'a>> {
    let used = vertex.weights.iter().sorted_by_key(|(row, weight)| (all[*row].is_strict, weight.clone()));
    let used = used.map(|(row, _)| &all[*row]).collect_vec();
    let weights = dependence(&used.iter().map(|inequality| inequality.gradient(variables, point)).collect_vec())?;
    let is_turned = weights.last()?.sign().is_lt();
    Some(used.into_iter().zip(weights.into_iter().map(|weight| if is_turned { -weight } else { weight })).collect())
}

/// A quadratic, as one whose coefficients have so many binary `places`, less squares. Completing
/// the squares of that one takes no division in a number field.
fn rounded_up(quadratic: &Poly, places: u64) -> Squares {
    let mut bases = quadratic.variables().iter().map(Poly::from).collect_vec();
    bases.push(1.into());
    let (mut rest, mut squares) = (quadratic.clone(), Vec::new());
    // Each product of two bases is dealt with before their squares, to which it adds.
    let pairs = (0..bases.len()).array_combinations().chain((0..bases.len()).map(|i| [i, i]));
    for [i, j] in pairs {
        let monomial = &bases[i] * &bases[j];
        let part = quadratic.variables().iter().fold(rest.clone(), |part, x| {
            part.coefficients(x).get(monomial.degree(x) as usize).cloned().unwrap_or_default()
        });
        let Some(coefficient) = part.as_real().filter(|coefficient| coefficient.as_rational().is_none()) else {
            continue;
        };
        let excess = Real::from(coefficient.approximate(places) + (Rational::from(8) >> places)) - coefficient;
        let (factor, base) =
            if i == j { (excess, bases[i].clone()) } else { (excess * Real::from(ratio(1, 2)), &bases[i] + &bases[j]) };
        rest = rest + base.pow(2) * factor.poly();
        squares.push((factor, base));
    }
    Squares { squares, rest }
}

/// The step that closes the proof, if the weighted sum is nowhere positive. It may be rounded to so many `places`.
fn clash(weighted: Weighted, places: Option<u64>, state: &State, search: &mut Search) -> Option<Step> {
    let is_allowed = |(inequality, weight): &(&Inequality, Real)| {
        weight.sign().is_ge() || state.facts[inequality.fact].signs == Signs::EQ
    };
    let strict = weighted.iter().position(|(inequality, weight)| inequality.is_strict && weight.sign().is_gt())?;
    if !weighted.iter().all(is_allowed) {
        return None;
    }
    let total = Poly::sum(weighted.iter().map(|(inequality, weight)| &inequality.poly * weight.poly()));
    let rounded =
        places.map_or(Squares { squares: Vec::new(), rest: total.clone() }, |places| rounded_up(&total, places));
    let Squares { squares, rest } = completed(&rounded.rest, total.variables());
    let top = rest.as_real().filter(|top| top.sign().is_le())?;
    // The strict inequality is the total less the others.
    let mut sum = vec![product([search.writer.poly(top.poly())])];
    for (factor, base) in squares.into_iter().chain(rounded.squares) {
        sum.push(search.writer.powers(&[((-factor).into(), 1), (base, 2)]));
    }
    for (_, (inequality, weight)) in weighted.iter().enumerate().filter(|(position, _)| *position != strict) {
        let factor = -(weight * &inequality.scale);
        sum.push(product([search.writer.poly(factor.poly()), label(inequality.fact)]));
    }
    Some(Step::Clash { fact: weighted[strict].0.fact, sum })
}

fn refutation(state: &State, point: &Point, search: &mut Search) -> Option<Step> {
    let bits = GUARD_BITS + 2 * state.active().map(|(_, fact)| fact.poly.numerator().bits()).max()?;
    let (all, variables) = (inequalities(state, bits), state.variables());
    let rounded = point.iter().map(|(x, a)| (x.clone(), a.approximate(2 * bits).into())).collect();
    let rows = all.iter().map(|inequality| inequality.row(&variables, &rounded, bits)).collect_vec();
    let vertex = least_level(&rows, 0, bits).ok()?;
    if vertex.level > Float::noise(bits) {
        let places = (WEIGHT_GUARD_BITS - vertex.level.magnitude()).max(0) as u64;
        clash(rounded_weights(&all, &vertex, bits), Some(places), state, search)
    } else if vertex.level > -Float::noise(bits) {
        clash(exact_weights(&all, &vertex, &variables, point)?, None, state, search)
    } else {
        None
    }
}

impl Tactic for Lagrangian {
    fn name(&self) -> &'static str {
        "Lagrange multipliers"
    }

    fn applies(&self, state: &State) -> bool {
        state.hints.near.is_some() && state.active().any(|(_, fact)| fact.poly.total_degree() == 2)
    }

    fn run(&self, state: &mut State, search: &mut Search, _: &mut Budget) -> Attempt {
        let step = state.hints.near.as_ref().and_then(|point| refutation(state, point, search));
        step.map_or(Attempt::Passed, |step| Attempt::Final(Ok(state.close(step))))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::certify::certify_within;
    use crate::testing::xyz;
    use crate::theorem::{Form, Minimax, Witness};
    use radicand_formula::{Condition, Term};

    /// Whether it is proved without a box that the squared distance from `(2, 2)` to the circle
    /// `x² + y² = 2`, taken with this `sign` as an error, is at least `lower`.
    fn proves_without_boxes(sign: i64, lower: Term) -> bool {
        let [x, y, z] = xyz();
        let point =
            |terms: &[&Term], value: i64| terms.iter().map(|a| (a.variables().remove(0), value.into())).collect();
        let square = (&x - Term::from(2)).pow(2) + (&y - Term::from(2)).pow(2);
        let statement = Minimax {
            of: Term::from(sign) * square + &z,
            given: z.is(Signs::EQ, 0).into(),
            restriction: Condition::all([(x.pow(2) + y.pow(2)).is(Signs::EQ, 2)]),
            between: [lower, 2.into()],
            best: point(&[&x, &y], 1),
            witnesses: vec![Witness { point: point(&[&z], 0), above: sign > 0 }],
            tight_points: Vec::new(),
            tight_parameters: Vec::new(),
        };
        certify_within(&[Form::Minimax(statement).into()], 0).is_ok()
    }

    #[test]
    fn the_distance_to_a_circle_is_bounded_nearly_or_exactly() {
        assert!(proves_without_boxes(1, ratio(1_999_999_999, 1_000_000_000).into()));
        assert!(proves_without_boxes(-1, 2.into()));
    }
}
