//! The tactic that halves a box until, on each part, some non-negative sum of the facts has only
//! negative Bernstein coefficients. A linear program proposes the multipliers.
//!
//! The sum cancels the facts' slopes, so its error falls with the square of the box's width. Near
//! a sharp optimum each further digit takes only a few boxes. A box costs a linear program with a
//! row for each Bernstein coefficient, so the variables must be few.

use crate::bernstein::bounding_box::Sides;
use crate::bernstein::subdivision::checker_precision;
use crate::bernstein::tensor::{Tensor, places_for};
use crate::numeric::simplex::{Row, least_level};
use crate::numeric::{Float, Number};
use crate::state::State;
use crate::tactic::{Attempt, Budget, Failure, Search, Tactic};
use crate::witnesses::confine::confine;
use itertools::Itertools;
use radicand_check::format::{Boxes, Node, Step};
use radicand_formula::{Point, Signs};
use radicand_real::numbers::*;
use radicand_real::{Real, Var};

/// The most Bernstein coefficients of one fact: seven variables of degree two.
const MAX_COEFFICIENTS: usize = 2200;
/// The most boxes. Their certificate takes some tens of megabytes.
pub const MAX_BOXES: u64 = 400_000;
/// Coefficients keep these bits beyond the length of the facts' own, which bounds how nearly they can hold.
const GUARD_BITS: u64 = 64;
/// A program in `f64` is believed if its level is further than this from zero.
const TRUSTED_LEVEL: f64 = 1e-9;
/// Multipliers keep these bits beyond those that the level needs.
const WEIGHT_GUARD_BITS: i64 = 8;

pub struct BranchAndBound {
    /// The most boxes that it may make.
    pub boxes: u64,
}

/// A fact times `sign · 2^places`, which is not negative at a solution, on one box.
struct Inequality {
    fact: usize,
    sign: i64,
    places: i64,
    tensor: Tensor,
}

impl Inequality {
    /// The length of its longest coefficient.
    fn length(&self) -> i64 {
        self.tensor.values.iter().map(|n| n.significant_bits()).max().unwrap_or(0) as i64
    }
}

/// The weights, which add up to 1, that make the greatest entry of the sum of `vectors` least, and that entry.
fn best_mixture<N: Number>(vectors: &[Vec<N>], bits: u64) -> Option<(Vec<N>, N)> {
    let (count, zero, one) = (vectors.len(), N::of(0.0, bits), N::of(1.0, bits));
    let mut rows = vec![Row { slopes: vec![one.negated(); count], offset: one.clone(), is_soft: false }];
    rows.push(Row { slopes: vec![one.clone(); count], offset: one.negated(), is_soft: false });
    for k in 0..count {
        let mut slopes = vec![zero.clone(); count];
        slopes[k] = one.negated();
        rows.push(Row { slopes, offset: zero.clone(), is_soft: false });
    }
    for j in 0..vectors[0].len() {
        let slopes = vectors.iter().map(|vector| vector[j].clone()).collect();
        rows.push(Row { slopes, offset: zero.clone(), is_soft: true });
    }
    least_level(&rows, 0, bits).ok().map(|vertex| (vertex.point, vertex.level))
}

/// The nearest float to `value / 2^length`, which is at most 1.
fn quick_ratio(value: &Integer, length: i64) -> f64 {
    i64::try_from(&(value >> (length - 62))).map_or(0.0, |top| top as f64 / (1u64 << 62) as f64)
}

/// A box that is still to be settled.
struct Part {
    sides: Sides,
    /// The inequalities that may fail somewhere on it.
    live: Vec<Inequality>,
    depth: usize,
}

impl Part {
    /// Whole weights for the live inequalities, from a `mixture` of them at length 1 with this
    /// `level`, if their sum is negative in spite of all rounding.
    fn confirmed(&self, mixture: &[Float], level: &Float) -> Option<Vec<Integer>> {
        let lengths = self.live.iter().map(Inequality::length).collect_vec();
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

    /// Weights for the live inequalities that rule the box out.
    fn refutation(&self) -> Option<Vec<Integer>> {
        let fails = |live: &Inequality| {
            live.tensor.values.iter().max().is_some_and(|top| top + (&live.tensor.error << 1u32) < 0)
        };
        if let Some(failing) = self.live.iter().position(fails) {
            return Some((0..self.live.len()).map(|k| Integer::from(k == failing)).collect());
        } else if self.live.len() < 2 {
            return None;
        }
        let bits = 2 * (GUARD_BITS + (self.depth / self.sides.len()) as u64);
        match best_mixture(&self.scaled(quick_ratio), bits) {
            Some((_, level)) if level > TRUSTED_LEVEL => return None,
            Some((mixture, level)) if level < -TRUSTED_LEVEL => {
                let mixture = mixture.iter().map(|&share| Float::of(share, bits)).collect_vec();
                return self.confirmed(&mixture, &Float::of(level, bits));
            }
            _ => {}
        }
        let (mixture, level) = best_mixture(&self.scaled(|c, length| Float::new(c.clone(), -length, bits)), bits)?;
        level.is_negative().then(|| self.confirmed(&mixture, &level))?
    }

    /// The coefficients of each live inequality, each divided by two to the length of the longest.
    fn scaled<N>(&self, ratio: impl Fn(&Integer, i64) -> N) -> Vec<Vec<N>> {
        let lengths = self.live.iter().map(Inequality::length);
        let vector = |(live, length): (&Inequality, i64)| live.tensor.values.iter().map(|c| ratio(c, length)).collect();
        self.live.iter().zip(lengths).map(vector).collect()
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
        let mut halves = [1, 0].map(|moved_end| {
            let mut sides = self.sides.clone();
            sides[axis].1[moved_end].clone_from(&middle);
            Self { sides, live: Vec::new(), depth: self.depth + 1 }
        });
        for Inequality { fact, sign, places, tensor } in self.live {
            for (half, tensor) in halves.iter_mut().zip(tensor.halves(axis)) {
                if tensor.values.iter().any(|c| *c <= tensor.error) {
                    half.live.push(Inequality { fact, sign, places, tensor });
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

/// The subdivision of the box with these `sides` for the facts at these `positions`.
fn subdivide(
    state: &State,
    positions: &[usize],
    sides: Sides,
    budget: &mut Budget,
) -> Result<(Vec<Node>, u32), Failure> {
    let poly = |i: usize| &state.facts[i].poly;
    let degree = |x: &Var| positions.iter().map(|&i| poly(i).degree(x)).max().unwrap_or(0);
    let degrees = sides.iter().map(|(x, _)| degree(x)).collect_vec();
    if degrees.iter().fold(1usize, |size, &d| size.saturating_mul(d as usize + 1)) > MAX_COEFFICIENTS {
        return Err(Failure::Unknown("the parameters are too many for their degree"));
    }
    // Raising a degree of 1 changes no bound, so only those above 2 can matter.
    let of_top_degree = |x: &Var| positions.iter().copied().find(|&i| degree(x) > 2 && poly(i).degree(x) == degree(x));
    let highest = sides.iter().filter_map(|(x, _)| of_top_degree(x)).unique().collect_vec();
    let bits = GUARD_BITS + positions.iter().map(|&i| poly(i).numerator().bits()).max().unwrap_or(0);
    let (mut live, mut precision) = (Vec::new(), 0);
    for &fact in positions {
        let places = places_for(poly(fact), bits as i64);
        if !poly(fact).is_rational() {
            precision = precision.max(checker_precision(poly(fact), places));
        }
        for (sign, side) in [(1, Signs::GE), (-1, Signs::LE)] {
            if state.facts[fact].signs.within(side) {
                let signed = if sign > 0 { poly(fact).clone() } else { -poly(fact) };
                live.push(Inequality {
                    fact,
                    sign,
                    places,
                    tensor: Tensor::new(&signed, &sides, &degrees, Some(places)),
                });
            }
        }
    }
    let (mut tree, mut pending) = (Vec::new(), vec![Part { sides, live, depth: 0 }]);
    while let Some(part) = pending.pop() {
        if let Some(weights) = part.refutation() {
            tree.push(part.leaf(weights, &highest));
        } else if let Some(point) = part.solution_at_a_corner(state) {
            return Err(Failure::Solution(point));
        } else if !budget.spend(2) || part.depth > bits as usize * part.sides.len() {
            return Err(Failure::Unknown("branch and bound does not settle it"));
        } else {
            let axis = part.depth % part.sides.len();
            tree.push(Node::Halve(axis));
            pending.extend(part.halves(axis).into_iter().rev());
        }
    }
    Ok((tree, precision))
}

impl Tactic for BranchAndBound {
    fn name(&self) -> &'static str {
        "branch and bound"
    }

    fn applies(&self, state: &State) -> bool {
        state.hints.tight.is_empty() && state.active().any(|(_, fact)| fact.poly.total_degree() > 1)
    }

    fn budget(&self, _: &State) -> u64 {
        self.boxes.min(MAX_BOXES)
    }

    fn unit(&self) -> &'static str {
        "boxes"
    }

    fn run(&self, state: &mut State, search: &mut Search, budget: &mut Budget) -> Attempt {
        let (positions, mut boxed) = (state.active().map(|(i, _)| i).collect_vec(), state.clone());
        let Some(sides) = confine(&mut boxed, search) else {
            return Attempt::GaveUp("the parameters are not confined");
        };
        let side = |(x, [lo, hi]): &(Var, [Rational; 2])| [search.writer.name(x), lo.to_string(), hi.to_string()];
        let written = sides.iter().map(side).collect();
        let outcome = subdivide(state, &positions, sides, budget);
        Attempt::Final(
            outcome.map(|(tree, precision)| boxed.close(Step::Boxes(Boxes { sides: written, precision, tree }))),
        )
    }
}
