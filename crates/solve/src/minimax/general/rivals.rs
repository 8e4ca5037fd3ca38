//! Optima that are not unique: finds others, and among them one with simple parameters.

use super::fit::Discrete;
use super::model::Model;
use super::round;
use super::search::{Guess, as_good_as};
use super::task::Task;
use itertools::Itertools;
use radicand_formula::{Comparison, Signs, Term};
use radicand_real::Real;
use radicand_real::numbers::*;

/// A parameter is fixed at a multiple of one over each of these in turn.
const DENOMINATORS: [i64; 4] = [1, 2, 8, 64];
/// Each try is a search of its own, so all parameters together get only so many, and none if they are more than these.
const MAX_TRIES: usize = 40;
const MAX_PINNED_PARAMETERS: usize = 12;
/// Another optimum is sought so many bits of the error away: near enough to be in a small set of optima.
const OFFSET_BITS: i64 = 24;
/// Points so many bits beside each peak show whether such a step tilts the error there.
const NEIGHBOUR_BITS: i64 = 40;
/// The other points number so many for each parameter and one more, on each segment.
const POINTS_PER_PARAMETER: usize = 4;

fn restricted(task: &Task, restriction: Comparison) -> Task {
    Task { restrictions: [&task.restrictions[..], &[restriction]].concat(), ..task.clone() }
}

/// Whether it is one of the values at which a parameter may be fixed.
pub fn is_simple(number: &Real) -> bool {
    let is_multiple =
        |value: Rational| DENOMINATORS.iter().any(|&d| *(&value * Rational::from(d)).denominator_ref() == 1u32);
    number.as_rational().is_some_and(is_multiple)
}

/// The tries that [`pinned`] has for all parameters of `task`.
pub fn tries(task: &Task) -> usize {
    if task.parameters.len() <= MAX_PINNED_PARAMETERS { MAX_TRIES } else { 0 }
}

/// `task` with one parameter fixed at a simple value, and its optimum, if that is as good as `guess`. It uses up `tries`.
pub fn pinned(task: &Task, bits: u64, guess: &Guess, index: usize, tries: &mut usize) -> Option<(Task, Guess)> {
    let value = guess.parameters[index].rational();
    let neighbours = |&denominator: &i64| {
        let scaled = &value * Rational::from(denominator);
        [(&scaled).floor(), scaled.ceiling()].map(|end| Rational::from(end) / Rational::from(denominator))
    };
    for simple in [Rational::ZERO].into_iter().chain(DENOMINATORS.iter().flat_map(neighbours)).unique() {
        *tries = tries.checked_sub(1)?;
        let narrower = restricted(task, Term::from(&task.parameters[index]).is(Signs::EQ, simple));
        if let Some(other) = as_good_as(&Model::new(&narrower, bits, 1).ok()?, guess) {
            return Some((narrower, other));
        }
    }
    None
}

/// Whether parameters close to those of `guess` seem to be as good: a generic sum of them can be moved.
pub fn has_rivals(model: &Model, guess: &Guess) -> bool {
    let weights = (1..).map(|k| ratio(k * k + 2, 2 * k + 5)).take(guess.parameters.len()).collect_vec();
    let sum = Term::sum(model.task.parameters.iter().zip(&weights).map(|(a, w)| Term::from(a) * Term::from(w.clone())));
    let value: Rational = guess.parameters.iter().zip(&weights).map(|(a, weight)| a.rational() * weight).sum();
    let mut spots = Vec::new();
    for peak in &guess.peaks {
        spots.push(peak.spot.clone());
        spots.extend(round::points(model, &peak.spot, NEIGHBOUR_BITS, true).into_iter().map(|(spot, _)| spot));
    }
    let favoured = spots.len();
    spots.extend(model.sample(POINTS_PER_PARAMETER * (weights.len() + 1)));
    let places = OFFSET_BITS - if guess.is_perfect(model) { 0 } else { guess.error().magnitude().min(0) };
    let is_possible = |side: i64| {
        let moved = Rational::from((&value << places).floor() + Integer::from(side)) >> places;
        let task = restricted(model.task, sum.is(Signs::EQ, moved));
        let Ok(narrower) = Model::new(&task, model.bits, 1) else { return false };
        let points = spots.iter().map(|spot| &spot.point[..]).collect();
        let discrete = Discrete { functions: &narrower.precise, points, favoured, margin: model.number(0.0) };
        discrete.step(&guess.parameters, None).is_ok_and(|fit| fit.level <= guess.error() + model.accuracy())
    };
    is_possible(2) || is_possible(-1)
}
