//! Guesses the optimum, by the exchange of points.
//!
//! The best parameters for finitely many points are found, and the peaks of their error join the
//! points. With the Haar condition that is Remez' algorithm, but nothing here assumes it.

use super::fit::{Bound, Discrete, Fit};
use super::model::{Kind, Model, Spot};
use super::newton::Balance;
use super::peaks::{Peak, beside_poles, distance, peaks};
use itertools::Itertools;
use radicand_prove::Error;
use radicand_prove::numeric::simplex::Unsolved;
use radicand_prove::numeric::{Float, Number};

/// The exchange takes about ten rounds. Past these it gains only a bit or two in each.
const MAX_ROUNDS: usize = 40;
const BRIEF_ROUNDS: usize = 14;
/// Errors that differ by so many bits more than the accuracy are still the same.
const TIE_BITS: i64 = 8;
/// The first points number so many for each parameter and one more, on each segment.
const POINTS_PER_PARAMETER: usize = 4;
/// Newton's method is tried once the bounds agree to this many bits, unless their agreement grows by half in a round.
const BITS_FOR_NEWTON: i64 = 8;
/// A non-linear error is searched from so many starts in `f64`, each for so many steps on so many points.
const STARTS: usize = 40;
const QUICK_STEPS: usize = 300;
const QUICK_POINTS_PER_PARAMETER: usize = 16;
/// The steps of one round in full precision, and their first trust radius.
const PRECISE_STEPS: usize = 12;
const PRECISE_RADIUS: f64 = 1.0 / 256.0;
/// Starts whose errors differ by less than this share are equally good.
const TIE: f64 = 1e-6;

/// The best parameters that were found.
pub struct Guess {
    pub parameters: Vec<Float>,
    /// The peaks of their error, the highest first.
    pub peaks: Vec<Peak>,
    /// What no parameters nearby seem to beat.
    pub level: Float,
    /// The points that show it.
    pub support: Vec<Spot>,
}

impl Guess {
    /// The greatest error.
    pub fn error(&self) -> &Float {
        &self.peaks[0].height
    }

    /// The bits to which the error and the level agree.
    pub fn agreement(&self) -> i64 {
        self.error().magnitude() - (self.error() - &self.level).magnitude()
    }

    /// Whether the error is zero, to the working precision.
    pub fn is_perfect(&self, model: &Model) -> bool {
        *self.error() <= model.accuracy()
    }

    /// Whether the search has reached its aim.
    pub fn is_settled(&self, model: &Model) -> bool {
        self.is_perfect(model)
            || (self.error() - &self.level).size() <= self.error() * model.accuracy() + Float::noise(model.bits)
    }

    /// The peaks that agree with the highest to this many bits.
    pub fn extremes(&self, bits: i64) -> Vec<&Peak> {
        self.peaks.iter().take_while(|peak| self.error() - &peak.height <= self.error().shifted(-bits)).collect()
    }
}

/// Where to begin: for a non-linear error, the best of many local optima. Among equals, small positive parameters win.
pub fn start(model: &Model) -> Result<Vec<Float>, Error> {
    let count = model.task.parameters.len();
    if model.kind == Kind::Linear {
        return Ok(vec![model.number(0.0); count]);
    }
    let rounded = |spot: &Spot| spot.point.iter().map(Float::to_f64).collect_vec();
    let points = model.sample(QUICK_POINTS_PER_PARAMETER * (count + 1)).iter().map(rounded).collect_vec();
    let points = points.iter().map(Vec::as_slice).collect();
    let discrete = Discrete { functions: &model.quick, points, favoured: 0, margin: 0.0 };
    let (mut random, mut found) = (fastrand::Rng::with_seed(0), Vec::new());
    for attempt in 0..STARTS {
        let coordinate = |_| match attempt {
            0 | 1 => attempt as f64,
            _ if attempt % 2 == 0 => random.f64() * attempt as f64 / 4.0,
            _ => (random.f64() - 0.5) * attempt as f64 / 2.0,
        };
        let fit = discrete.descend(&(0..count).map(coordinate).collect_vec(), 0.25, QUICK_STEPS);
        found.extend(fit.and_then(|fit| Some((discrete.merit(&fit.parameters)?, fit.parameters))));
    }
    let precise = |parameters: &[f64]| parameters.iter().map(|&a| model.number(a)).collect_vec();
    let has_no_pole = |(_, parameters): &(f64, Vec<f64>)| beside_poles(model, &precise(parameters)).is_empty();
    if found.iter().any(has_no_pole) {
        found.retain(has_no_pole);
    }
    let least = found.iter().map(|(merit, _)| *merit).fold(f64::INFINITY, f64::min);
    let best = found.iter().filter(|(merit, _)| *merit <= least * (1.0 + TIE) + f64::noise(0));
    let plainness = |parameters: &[f64]| {
        let size = parameters.iter().map(|a| (a.abs() / TIE) as u64).max();
        (parameters.iter().filter(|a| **a < -TIE).count(), size)
    };
    let (_, parameters) = best.min_by_key(|(_, parameters)| plainness(parameters)).ok_or_else(lost)?;
    Ok(precise(parameters))
}

fn lost() -> Error {
    Error::undecided(
        "no parameters were found that meet the restrictions and give the formula a meaning on the whole domain",
    )
}

/// The optimum at which the peaks nearest to the support of `fit` balance, if it is one for the whole domain.
fn polished(model: &Model, guess: &Guess, fit: &Fit<Float>, spots: &[Spot], margin: &Float) -> Option<Guess> {
    let mut weights: Vec<Option<Float>> = vec![None; guess.peaks.len()];
    let mut limits = Vec::new();
    for (bound, weight) in &fit.support {
        match *bound {
            Bound::Limit(index) => limits.push((index, weight.clone())),
            Bound::Error(index, above) => {
                let alike = guess.peaks.iter().enumerate().filter(|(_, peak)| peak.above == above);
                let (nearest, _) = alike.min_by_key(|(_, peak)| distance(&peak.spot.point, &spots[index].point))?;
                weights[nearest] = Some(weights[nearest].as_ref().map_or(weight.clone(), |sum| sum + weight));
            }
        }
    }
    let active = guess.peaks.iter().zip(weights).filter_map(|(peak, weight)| Some((peak.clone(), weight?)));
    let balance = Balance { model, peaks: active.collect(), limits, margin: margin.clone() };
    let (parameters, level) = balance.solve(&guess.parameters, &guess.level)?;
    let better = Guess { peaks: peaks(model, &parameters)?, parameters, level, support: Vec::new() };
    let is_met = |value: Float| value + margin <= model.accuracy();
    let is_allowed = model.precise.limits.iter().all(|limit| limit.value(&better.parameters, &[]).is_some_and(is_met));
    (is_allowed && better.is_settled(model)).then_some(better)
}

/// The optimum near `start`, with the limits kept below zero by `margin`.
pub fn search(model: &Model, start: &[Float], margin: &Float) -> Result<Guess, Error> {
    exchange(model, start, margin, None)
}

/// An optimum near `rival` that is as good as that, if a brief search settles on one.
pub fn as_good_as(model: &Model, rival: &Guess) -> Option<Guess> {
    let ceiling = rival.error() + model.accuracy().shifted(TIE_BITS);
    let found = exchange(model, &rival.parameters, &model.number(0.0), Some(&ceiling)).ok()?;
    (found.is_settled(model) && *found.error() <= ceiling).then_some(found)
}

/// With a `ceiling`, the exchange is brief, and stops once its level is above that.
fn exchange(model: &Model, start: &[Float], margin: &Float, ceiling: Option<&Float>) -> Result<Guess, Error> {
    let mut spots = model.sample(POINTS_PER_PARAMETER * (start.len() + 1));
    let (mut parameters, mut best, mut agreement) = (start.to_vec(), None::<Guess>, 0);
    let mut newest = if model.kind == Kind::Linear { Vec::new() } else { peaks(model, start).ok_or_else(lost)? };
    for _ in 0..if ceiling.is_some() { BRIEF_ROUNDS } else { MAX_ROUNDS } {
        let favoured = newest.len();
        spots.splice(..0, newest.into_iter().map(|peak| peak.spot));
        let points = spots.iter().map(|spot| &spot.point[..]).collect();
        let discrete = Discrete { functions: &model.precise, points, favoured, margin: margin.clone() };
        let fit = match model.kind {
            Kind::Linear => discrete.central_step(&parameters).map_err(|why| match why {
                Unsolved::Infeasible => Error::undecided("no parameters were found that meet the restrictions"),
                _ => {
                    Error::undecided("the search for the parameters failed; the error may be unbounded for all of them")
                }
            })?,
            _ => {
                let cautiously = || discrete.descend(&parameters, model.number(PRECISE_RADIUS), PRECISE_STEPS);
                discrete.leap(&parameters).or_else(cautiously).ok_or_else(lost)?
            }
        };
        (parameters, newest) = (fit.parameters.clone(), peaks(model, &fit.parameters).ok_or_else(lost)?);
        let point_of = |(bound, _): &(Bound, Float)| match bound {
            Bound::Error(index, _) => Some(spots[*index].clone()),
            Bound::Limit(_) => None,
        };
        let support = fit.support.iter().filter_map(point_of).collect();
        let guess = Guess { parameters: parameters.clone(), peaks: newest.clone(), level: fit.level.clone(), support };
        let is_slow = guess.agreement() >= BITS_FOR_NEWTON && 2 * guess.agreement() < 3 * agreement;
        agreement = guess.agreement();
        log::debug!("minimax: the search has an error of {:e}, good to {agreement} bits", guess.error().to_f64());
        if guess.is_settled(model) || ceiling.is_some_and(|ceiling| guess.level > *ceiling) {
            return Ok(guess);
        } else if let Some(better) = is_slow.then(|| polished(model, &guess, &fit, &spots, margin)).flatten() {
            return Ok(better);
        }
        best = best.into_iter().chain([guess]).max_by_key(Guess::agreement);
    }
    best.ok_or_else(lost)
}
