//! Optima that are not unique: finds others, and among them one with simple parameters.

use super::fit::Discrete;
use super::model::Model;
use super::round;
use super::search::{Guess, as_good_as};
use super::task::Task;
use itertools::Itertools;
use radicand_formula::{Comparison, Signs, Term};
use radicand_prove::numeric::Number;
use radicand_real::numbers::*;

/// A parameter is fixed at zero, or else at the nearest multiple of one over each of these in turn.
const DENOMINATORS: [i64; 2] = [4, 64];
/// Each try is a search of its own, which with more parameters takes too long.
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

/// `task` with one parameter fixed at a simple value, and its optimum, if that is as good as `guess`.
fn pinned(model: &Model, task: &Task, guess: &Guess, index: usize) -> Option<(Task, Guess)> {
    let value = guess.parameters[index].rational();
    let nearest = |denominator: i64| {
        Rational::from((&value * Rational::from(denominator) + ratio(1, 2)).floor()) / Rational::from(denominator)
    };
    for simple in [Rational::ZERO].into_iter().chain(DENOMINATORS.map(nearest)).unique() {
        let narrower = restricted(task, Term::from(&task.parameters[index]).is(Signs::EQ, simple));
        if let Some(other) = as_good_as(&model.narrowed(&narrower).ok()?, guess) {
            return Some((narrower, other));
        }
    }
    None
}

/// An optimum that is as good as `guess`, with simple values for the parameters that can have them.
pub fn simplest(model: &Model, guess: &Guess) -> Option<Guess> {
    let (mut task, mut latest) = (model.task.clone(), None::<Guess>);
    let smallest_first = (0..guess.parameters.len()).sorted_by_key(|&index| guess.parameters[index].size());
    for index in smallest_first.filter(|_| guess.parameters.len() <= MAX_PINNED_PARAMETERS) {
        if let Some((narrower, other)) = pinned(model, &task, latest.as_ref().unwrap_or(guess), index) {
            (task, latest) = (narrower, Some(other));
        }
    }
    latest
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
        let Ok(narrower) = model.narrowed(&task) else { return false };
        let points = spots.iter().map(|spot| &spot.point[..]).collect();
        let discrete = Discrete { functions: &narrower.precise, points, favoured, margin: model.number(0.0) };
        let step = discrete.step(&guess.parameters, None);
        // A peak on a side may move into the interior, where no point here would notice it.
        step.is_ok_and(|fit| fit.level <= guess.error() + model.accuracy()) && as_good_as(&narrower, guess).is_some()
    };
    is_possible(2) || is_possible(-1)
}
