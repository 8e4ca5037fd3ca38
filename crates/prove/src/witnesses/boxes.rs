//! Halves a box until, on each part, some non-negative sum of the facts has only negative
//! Bernstein coefficients. A game proposes the multipliers.
//!
//! The sum cancels the facts' slopes, so its error falls with the square of the box's width. Near
//! a sharp optimum each further digit takes only a few boxes. A box costs the number of facts
//! times that of their Bernstein coefficients, so the variables must be few.

use crate::bernstein::bounding_box::Sides;
use crate::bernstein::subdivision::checker_precision;
use crate::bernstein::tensor::{Tensor, places_for};
use crate::numeric::game::best_mixture;
use crate::numeric::{DoubleDouble, Float, Number};
use crate::state::{Fact, State};
use crate::tactic::{Budget, Failure, Outcome, Search};
use itertools::Itertools;
use radicand_check::format::{Boxes, Node, Step};
use radicand_formula::{Point, Signs};
use radicand_real::numbers::*;
use radicand_real::{Real, Var};

/// Coefficients keep these bits beyond the length of the facts' own, which bounds how nearly they can hold.
const GUARD_BITS: u64 = 64;
/// A game in double-double arithmetic is believed if its level is further than this from zero.
const TRUSTED_LEVEL: f64 = 1e-22;
/// A product of two variables bends equally along both, so each halving makes an axis this much less likely.
const NARROWNESS_DISCOUNT: f64 = 0.9;
/// Multipliers keep these bits beyond those that the level needs.
const WEIGHT_GUARD_BITS: i64 = 8;

/// A fact times `sign · 2^places`, which is not negative at a solution, on one box.
struct Inequality {
    fact: usize,
    is_equation: bool,
    sign: i64,
    places: i64,
    /// The length of its longest coefficient on the first box.
    unit: i64,
    tensor: Tensor,
}

/// The length of the longest coefficient.
fn length(tensor: &Tensor) -> i64 {
    tensor.values.iter().map(|c| c.significant_bits()).max().unwrap_or(0) as i64
}

/// How far the steps between neighbours differ, among `values` that are `stride` apart in lines of `count`.
fn unevenness(values: &[DoubleDouble], count: usize, stride: usize) -> f64 {
    let (mut least, mut greatest) = (f64::INFINITY, f64::NEG_INFINITY);
    for block in values.chunks(count * stride) {
        for (a, b) in block.iter().zip(&block[stride..]) {
            let step = b.minus(a).high;
            (least, greatest) = (least.min(step), greatest.max(step));
        }
    }
    (greatest - least).max(0.0) * (count - 1) as f64
}

/// What is done with a box.
enum Verdict {
    /// It is ruled out by these weights for its live inequalities.
    Empty(Vec<Integer>),
    /// It is halved along this axis.
    Open(usize),
}

/// A box that is still to be settled.
struct Part {
    sides: Sides,
    /// The inequalities that may fail somewhere on it.
    live: Vec<Inequality>,
    /// The coefficients that decided the last game on it, or on the box that it is a half of.
    positions: Vec<usize>,
    /// How often it was halved along each axis.
    halvings: Vec<usize>,
}

impl Part {
    fn depth(&self) -> usize {
        self.halvings.iter().sum()
    }

    /// Whole weights for the live inequalities, from a `mixture` of them at length 1 with this
    /// `level`, if their sum is negative in spite of all rounding.
    fn confirmed(&self, mixture: &[Float], level: &Float) -> Option<Vec<Integer>> {
        let lengths = self.live.iter().map(|live| length(&live.tensor)).collect_vec();
        let (longest, places) = (*lengths.iter().max()?, WEIGHT_GUARD_BITS - level.magnitude());
        let whole = |(share, length): (&Float, &i64)| {
            share.shifted(places).rational().floor().max(Integer::ZERO) << (longest - length)
        };
        let weights = mixture.iter().zip(&lengths).map(whole).collect_vec();
        let used = self.live.iter().zip(&weights).filter(|(_, weight)| **weight != 0).collect_vec();
        // The checker's rounding is finer than ours, and so within a second `error`.
        let error: Integer = used.iter().map(|(live, weight)| (&live.tensor.error << 1u32) * *weight).sum();
        let entry = |j: usize| used.iter().map(|(live, weight)| &live.tensor.values[j] * *weight).sum::<Integer>();
        (0..self.live[0].tensor.values.len()).all(|j| entry(j) + &error < 0).then_some(weights)
    }

    /// Weights that rule the box out, if the game on the `scaled` coefficients finds some.
    fn refutation(&mut self, scaled: &[Vec<DoubleDouble>]) -> Option<Vec<Integer>> {
        let bits = 3 * GUARD_BITS + 2 * (self.depth() / self.sides.len()) as u64;
        if let Some(quick) = best_mixture(scaled, &self.positions, &DoubleDouble::of(TRUSTED_LEVEL, bits), bits) {
            self.positions = quick.positions;
            if quick.level.high > TRUSTED_LEVEL {
                return None;
            } else if quick.level.high < -TRUSTED_LEVEL {
                let weights = quick.weights.iter().map(|weight| weight.widened(bits)).collect_vec();
                return self.confirmed(&weights, &quick.level.widened(bits));
            }
        }
        let scaled = self.scaled(|c, length| Float::new(c.clone(), -length, bits));
        let precise = best_mixture(&scaled, &self.positions, &-Float::noise(bits), bits)?;
        (precise.level <= -Float::noise(bits)).then(|| self.confirmed(&precise.weights, &precise.level))?
    }

    /// The axis along which the inequalities are furthest from linear, since only that spoils their bounds.
    fn most_bent_axis(&self, scaled: &[Vec<DoubleDouble>]) -> usize {
        let sizes = self.live.iter().map(|live| length(&live.tensor) - live.unit).collect_vec();
        let (largest, mut bends) = (sizes.iter().copied().max().unwrap_or(0), vec![0.0; self.sides.len()]);
        for ((live, values), size) in self.live.iter().zip(scaled).zip(sizes) {
            for (axis, bend) in bends.iter_mut().enumerate() {
                let (count, stride) = live.tensor.layout(axis);
                *bend += unevenness(values, count, stride) * ((size - largest) as f64).exp2();
            }
        }
        let widest = self.halvings.iter().position_min().unwrap_or(0);
        for (bend, halvings) in bends.iter_mut().zip(&self.halvings) {
            *bend *= NARROWNESS_DISCOUNT.powi((halvings - self.halvings[widest]) as i32);
        }
        bends
            .iter()
            .position_max_by(|a, b| a.total_cmp(b))
            .filter(|&axis| bends[axis] > TRUSTED_LEVEL)
            .unwrap_or(widest)
    }

    fn verdict(&mut self) -> Verdict {
        let fails = |live: &Inequality| {
            live.tensor.values.iter().max().is_some_and(|top| top + (&live.tensor.error << 1u32) < 0)
        };
        if let Some(failing) = self.live.iter().position(fails) {
            return Verdict::Empty((0..self.live.len()).map(|k| Integer::from(k == failing)).collect());
        }
        let mut scaled = self.scaled(DoubleDouble::ratio);
        // The two sides of an equation cancel, which must not look like a level too near zero to trust.
        let handicap = DoubleDouble::of(2.0 * TRUSTED_LEVEL, 0);
        for (vector, _) in scaled.iter_mut().zip(&self.live).filter(|(_, live)| live.is_equation) {
            vector.iter_mut().for_each(|entry| *entry = entry.plus(&handicap));
        }
        match (scaled.len() > 1).then(|| self.refutation(&scaled)).flatten() {
            Some(weights) => Verdict::Empty(weights),
            None => Verdict::Open(self.most_bent_axis(&scaled)),
        }
    }

    /// The coefficients of each live inequality, each divided by two to the length of the longest.
    fn scaled<N>(&self, ratio: impl Fn(&Integer, i64) -> N) -> Vec<Vec<N>> {
        let mut vectors = Vec::new();
        for Inequality { tensor, .. } in &self.live {
            let length = length(tensor);
            vectors.push(tensor.values.iter().map(|c| ratio(c, length)).collect());
        }
        vectors
    }

    fn solution_at_a_corner(&self, state: &State) -> Option<Point> {
        let is_promising = |&mask: &usize| self.live.iter().all(|live| *live.tensor.corner(mask) > 0);
        let mask = (0..1 << self.sides.len()).find(is_promising)?;
        let coordinate =
            |(axis, (x, ends)): (usize, &(Var, [Rational; 2]))| (x.clone(), Real::from(ends[mask >> axis & 1].clone()));
        Some(self.sides.iter().enumerate().map(coordinate).collect()).filter(|point| state.holds_at(point))
    }

    /// The lower and the upper half.
    fn halves(self, axis: usize) -> [Self; 2] {
        let middle = (&self.sides[axis].1[0] + &self.sides[axis].1[1]) >> 1u32;
        let mut halvings = self.halvings;
        halvings[axis] += 1;
        let mut halves = [1, 0].map(|moved_end| {
            let mut sides = self.sides.clone();
            sides[axis].1[moved_end].clone_from(&middle);
            Self { sides, live: Vec::new(), positions: self.positions.clone(), halvings: halvings.clone() }
        });
        for live in self.live {
            for (half, tensor) in halves.iter_mut().zip(live.tensor.halves(axis)) {
                if tensor.values.iter().any(|c| *c <= tensor.error) {
                    half.live.push(Inequality { tensor, ..live });
                }
            }
        }
        halves
    }

    /// The node for these `weights`. The checker works in the degrees of the facts that it names,
    /// so those of the `highest` degrees are named in any case.
    fn leaf(&self, weights: Vec<Integer>, highest: &[usize]) -> Node {
        let used = self.live.iter().zip(weights).filter(|(_, weight)| *weight != 0).collect_vec();
        let zeros = |weight: &Integer| weight.trailing_zeros().unwrap_or(0) as i64;
        let least = used.iter().map(|(live, weight)| live.places + zeros(weight)).min().unwrap_or(0);
        let mut named = Vec::new();
        for (live, weight) in &used {
            let odd = (weight >> zeros(weight)) * Integer::from(live.sign);
            named.push((live.fact, format!("{odd}*2^{}", live.places + zeros(weight) - least)));
        }
        let missing = highest.iter().filter(|fact| used.iter().all(|(live, _)| live.fact != **fact));
        named.extend(missing.map(|&fact| (fact, "0".to_owned())));
        Node::Refute(named)
    }
}

/// The inequalities of `state` on the box, in these `degrees` and to so many `bits`, and the
/// precision that the checker needs for them.
fn inequalities(state: &State, sides: &Sides, degrees: &[u32], bits: u64) -> (Vec<Inequality>, u32) {
    let (mut live, mut precision) = (Vec::new(), 0);
    for (fact, Fact { poly, signs, .. }) in state.active() {
        let places = places_for(poly, bits as i64);
        if !poly.is_rational() {
            precision = precision.max(checker_precision(poly, places));
        }
        for (sign, side) in [(1, Signs::GE), (-1, Signs::LE)] {
            if signs.within(side) {
                let tensor = Tensor::new(&if sign > 0 { poly.clone() } else { -poly }, sides, degrees, Some(places));
                live.push(Inequality {
                    fact,
                    is_equation: state.facts[fact].signs == Signs::EQ,
                    sign,
                    places,
                    unit: length(&tensor),
                    tensor,
                });
            }
        }
    }
    (live, precision)
}

/// Refutes `state` on the box with these `sides`, whose bounds are among the facts. No fact has higher `degrees`.
pub fn subdivide(
    state: &mut State,
    search: &mut Search,
    sides: Sides,
    degrees: &[u32],
    budget: &mut Budget,
) -> Outcome {
    // Raising a degree of 1 changes no bound, so only those above 2 can matter.
    let of_top_degree = |((x, _), &degree): (&(Var, _), &u32)| {
        state.active().find(|(_, fact)| degree > 2 && fact.poly.degree(x) == degree).map(|(index, _)| index)
    };
    let highest = sides.iter().zip(degrees).filter_map(of_top_degree).unique().collect_vec();
    let bits = GUARD_BITS + state.active().map(|(_, fact)| fact.poly.numerator().bits()).max().unwrap_or(0);
    let (live, precision) = inequalities(state, &sides, degrees, bits);
    let side = |(x, [lo, hi]): &(Var, [Rational; 2])| [search.writer.name(x), lo.to_string(), hi.to_string()];
    let mut boxes = Boxes { sides: sides.iter().map(side).collect(), precision, tree: Vec::new() };
    let mut pending = vec![Part { halvings: vec![0; sides.len()], sides, live, positions: Vec::new() }];
    while let Some(mut part) = pending.pop() {
        match part.verdict() {
            Verdict::Empty(weights) => boxes.tree.push(part.leaf(weights, &highest)),
            Verdict::Open(_) if let Some(point) = part.solution_at_a_corner(state) => {
                return Err(Failure::Solution(point));
            }
            Verdict::Open(_) if !budget.spend(2) || part.depth() > bits as usize * part.sides.len() => {
                return Err(Failure::Unknown("branch and bound does not settle it"));
            }
            Verdict::Open(axis) => {
                boxes.tree.push(Node::Halve(axis));
                pending.extend(part.halves(axis).into_iter().rev());
            }
        }
    }
    Ok(state.close(Step::Boxes(boxes)))
}
