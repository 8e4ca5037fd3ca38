//! Optima that are not unique: finds others, and among them one with simple parameters.

use super::model::Model;
use super::search::{Guess, as_good_as};
use super::task::Task;
use itertools::Itertools;
use radicand_formula::{Comparison, Signs, Term};
use radicand_real::numbers::*;

/// A parameter is fixed at a multiple of one over each of these in turn.
const DENOMINATORS: [i64; 4] = [1, 2, 8, 64];
/// Each try is a search of its own, so all parameters together get only so many.
pub const MAX_TRIES: usize = 24;
/// Another optimum is sought so many bits away: near enough to be in a small set of optima, and far above the noise.
const OFFSET_BITS: u64 = 24;

/// `task` with one more `restriction`, and its optimum, if that is as good as `guess`.
fn restricted(task: &Task, restriction: Comparison, bits: u64, guess: &Guess) -> Option<(Task, Guess)> {
    let mut narrower = task.clone();
    narrower.restrictions.push(restriction);
    let other = as_good_as(&Model::new(&narrower, bits, 1).ok()?, guess)?;
    Some((narrower, other))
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
        let found = restricted(task, Term::from(&task.parameters[index]).is(Signs::EQ, simple), bits, guess);
        if found.is_some() {
            return found;
        }
    }
    None
}

/// Whether parameters close to those of `guess` seem to be as good: a generic sum of them can be moved.
pub fn has_rivals(model: &Model, guess: &Guess) -> bool {
    let weights = (1..).map(|k| ratio(k * k + 2, 2 * k + 5)).take(guess.parameters.len()).collect_vec();
    let sum = Term::sum(model.task.parameters.iter().zip(&weights).map(|(a, w)| Term::from(a) * Term::from(w.clone())));
    let value: Rational = guess.parameters.iter().zip(&weights).map(|(a, weight)| a.rational() * weight).sum();
    let is_possible = |side: i64| {
        let moved = Rational::from((&value << OFFSET_BITS).floor() + Integer::from(side)) >> OFFSET_BITS;
        restricted(model.task, sum.is(Signs::EQ, moved), model.bits, guess).is_some()
    };
    is_possible(2) || is_possible(-1)
}
