//! Proves bounds on the least error, with rational parameters and witnesses.
//!
//! A witness that is `δ` from a peak loses only `δ²` of the error. Where the optimum is not sharp, as
//! is usual without the Haar condition, the error is enclosed to twice the bits of the parameters.

use super::escapes::{escape, starts};
use super::fit::{Bound, Discrete};
use super::locate;
use super::model::{Kind, Model, Spot};
use super::peaks::{Peak, beside_poles, distance, peaks};
use super::rivals::has_rivals;
use super::round::{self, places_for, to_places};
use super::search::{Guess, search};
use super::task::Options;
use itertools::Itertools;
use radicand_formula::{Comparison, Point, Term, value_at};
use radicand_prove::numeric::{Float, Number, Rounded, greatest};
use radicand_prove::{Certified, Error, Form, Minimax, Progress, Theorem, Witness, certify_within};
use radicand_real::numbers::*;
use radicand_real::{Decimal, Real, Rounding};

/// The bits of the parameters beyond those of their digits, so that those can nearly always be rounded.
const DIGIT_GUARD_BITS: i64 = 16;
/// What rounding a parameter or a witness loses is so many bits below the gap between the bounds.
const GUARD_BITS: i64 = 8;
/// Where the optimum is not sharp, the error has twice the bits of the parameters and these, for ill-conditioning.
const CONDITIONING_BITS: i64 = 24;
/// The last bound is tried at once with so many boxes, which take about a second.
const BOXES_AT_FIRST: u64 = 3000;
/// If those do not suffice, these shares of the level are proved in turn as lower bounds.
const RUNGS: [f64; 4] = [1.0 / 4096.0, 1.0 / 32.0, 0.5, 0.999];
/// Non-linear parameters past `2^this` are taken to be running away.
const RUNAWAY_BITS: i64 = 48;
const RUNAWAY: &str = "the parameters grow without bound, so the least error may not be attained";
/// A peak that agrees with the highest to so many bits is an extreme point.
const EXTREME_BITS: i64 = 24;
/// A non-linear error starts with so many further witnesses for each parameter, against far-away rivals.
const SPARE_WITNESSES_PER_PARAMETER: usize = 2;
/// How often parameters that escape the witnesses may add to them.
const MAX_ESCAPES: usize = 30;
/// An extreme point has so many places beyond the digits, so that it can be rounded again.
const SPARE_PLACES: i64 = 10;
/// The bits of a witness that is no extreme point, and of the first bounds that a long search reports.
const COARSE_BITS: i64 = 10;

/// Proved bounds on the least error.
#[derive(Clone)]
pub struct Enclosure {
    /// The lower and the upper bound.
    pub error: [Rational; 2],
    /// Parameters that keep to the upper bound.
    pub parameters: Vec<Real>,
    /// If it is known, a distance from each within which lie all parameters that are as good, up
    /// to a symmetry that exchanges them or turns their signs.
    pub radius: Option<Rational>,
    /// Decimals near the points at which the error is greatest. They are not proved.
    pub extremes: Vec<Vec<Decimal>>,
    /// The theorem on the bounds.
    pub theorem: Theorem,
    /// Its certificate.
    pub proof: Certified,
    /// Why the bounds are too far apart for the digits that were asked for, if they are.
    pub shortfall: Option<String>,
    /// Whether the best parameters seem to be on a bound that a strict restriction excludes.
    pub is_excluded: bool,
}

impl Enclosure {
    /// The sentence that states the bounds.
    pub fn describe(&self) -> String {
        let [lower, upper] = &self.error;
        let gap = Float::rounding(&(upper - lower), 64).magnitude();
        let places = if lower == upper { 0 } else { places_for(gap) + 2 };
        let decimal = |end: &Rational, way| {
            let leading = places_for(Float::rounding(end, 64).magnitude()) + 2;
            Real::from(end.clone()).to_places(if *end == 0 { 0 } else { places.max(leading) }, way)
        };
        format!(
            "the least error is certified to lie in [{}, {}]",
            decimal(lower, Rounding::Down),
            decimal(upper, Rounding::Up)
        )
    }
}

/// The closest bounds that have been certified.
pub struct Record {
    pub closest: Option<Enclosure>,
    progress: Progress,
    /// What each report begins with.
    preamble: String,
}

impl Record {
    pub fn about(preamble: String) -> Self {
        Self { closest: None, progress: Progress, preamble }
    }

    fn note(&mut self, found: &Enclosure) {
        let width = |enclosure: &Enclosure| &enclosure.error[1] - &enclosure.error[0];
        if self.closest.as_ref().is_none_or(|closest| width(found) < width(closest)) {
            self.progress.report(self.preamble.clone() + &found.describe());
            self.closest = Some(found.clone());
        }
    }
}

/// Why a guess leads to no enclosure.
pub enum Setback {
    /// These parameters are better.
    Beaten(Guess),
    /// The grid has missed a peak or a pole near this point.
    MissedPeak(Point),
    Failed(Error),
}

/// The bits that establish this many `digits`.
pub fn parameter_bits(digits: u64) -> i64 {
    (digits as f64 * std::f64::consts::LOG2_10).ceil() as i64 + DIGIT_GUARD_BITS
}

/// A decimal that is about `2^−bits` of `value` beyond it.
fn beyond(value: &Float, bits: i64, upward: bool) -> Rational {
    to_places(&(value + value.shifted(-bits).signed(upward)), places_for(value.magnitude() - bits - 2))
}

fn both_signs(points: impl IntoIterator<Item = (Spot, Point)>) -> Vec<Witness> {
    points.into_iter().cartesian_product([true, false]).map(|((_, point), above)| Witness { point, above }).collect()
}

/// A proof in the making.
struct Attempt<'a> {
    model: &'a Model<'a>,
    guess: &'a Guess,
    record: &'a mut Record,
    witnesses: Vec<Witness>,
}

impl Attempt<'_> {
    /// Exact parameters that meet the restrictions and lose about `2^−bits` of the error, and a bound on theirs.
    fn best(&self, bits: i64) -> Result<(Vec<Real>, Rational), Error> {
        let (model, guess) = (self.model, self.guess);
        let slopes =
            guess.peaks.iter().filter_map(|peak| model.slopes(&guess.parameters, &peak.spot)).flat_map(|all| all.1);
        let steepest = greatest(model.number(1.0), slopes.map(|slope| slope.size()));
        let floor = Float::power_of_two(-bits, model.bits);
        let size = if guess.is_perfect(model) { &floor } else { guess.error() };
        let resolution = size.magnitude() - steepest.magnitude() - bits;
        let mut best = round::parameters(model, &guess.parameters, places_for(resolution - GUARD_BITS));
        if !model.task.allows(&best) {
            let inside = search(model, &guess.parameters, &Float::power_of_two(resolution, model.bits))?;
            best = round::parameters(model, &inside.parameters, places_for(resolution - 4 * GUARD_BITS));
        }
        if !model.task.allows(&best) {
            // A restriction with `!=` is met after almost any small step.
            let step = |k: usize| Real::from(Rational::from(k * k + 1) << (resolution - GUARD_BITS));
            best = best.iter().enumerate().map(|(k, a)| a + step(k)).collect();
        }
        let rounded = best.iter().map(|a| Float::near(a, model.bits)).collect_vec();
        let reached = peaks(model, &rounded).filter(|_| model.task.allows(&best));
        let reached =
            reached.ok_or_else(|| Error::undecided("no exact parameters were found that meet the restrictions"))?;
        Ok((best, beyond(&reached[0].height.clone().max(size.clone()), bits, true)))
    }

    /// Chooses the witnesses for a bound that is good to about `bits`, and returns the level that they show.
    fn choose_witnesses(&mut self, bits: i64, is_sharp: bool) -> Float {
        let (model, guess, near) = (self.model, self.guess, bits / 2 + GUARD_BITS / 2);
        let extremes = guess.extremes(EXTREME_BITS.min(guess.agreement() / 2));
        let mut candidates =
            extremes.iter().flat_map(|peak| round::points(model, &peak.spot, near, !is_sharp)).collect_vec();
        if !is_sharp {
            candidates.extend(guess.support.iter().flat_map(|spot| round::points(model, spot, near, false)));
        }
        let points = candidates.iter().map(|(spot, _)| &spot.point[..]).collect();
        let discrete = Discrete { functions: &model.precise, points, favoured: 0, margin: model.number(0.0) };
        let fit = discrete.step(&guess.parameters, None).ok();
        for (bound, _) in fit.iter().flat_map(|fit| &fit.support) {
            if let Bound::Error(index, above) = *bound {
                self.witnesses.push(Witness { point: candidates[index].1.clone(), above });
            }
        }
        if model.kind == Kind::Linear {
            return fit.map_or(model.number(0.0), |fit| fit.level);
        }
        for peak in extremes {
            // A pole beside a lone witness would take the error away from it.
            let centre = round::points(model, &peak.spot, near, model.kind == Kind::Fractional && !is_sharp);
            self.witnesses.extend(centre.into_iter().map(|(_, point)| Witness { point, above: peak.above }));
        }
        let count = SPARE_WITNESSES_PER_PARAMETER * guess.parameters.len();
        let spare = model.sample(count / model.region.variables.len().max(1).pow(2));
        self.witnesses.extend(both_signs(spare.iter().flat_map(|spot| round::points(model, spot, COARSE_BITS, false))));
        self.witnesses.sort();
        self.witnesses.dedup();
        guess.level.clone().min(guess.error().clone())
    }

    /// Learns from parameters that keep below the lower bound at all witnesses.
    fn learn(&mut self, escape: &Point) -> Result<(), Setback> {
        let model = self.model;
        let value = |a| Float::near(&value_at(&radicand_real::Poly::from(a), escape), model.bits);
        let parameters = model.task.parameters.iter().map(value).collect_vec();
        if self.fence_poles(&parameters) {
            return Ok(());
        }
        let stuck = || Setback::Failed(Error::undecided("the witnesses do not rule out parameters without a meaning"));
        let worst = peaks(model, &parameters).ok_or_else(stuck)?;
        if worst[0].height < self.guess.error().shifted(1) && beside_poles(model, &parameters).is_empty() {
            let other = search(model, &parameters, &model.number(0.0)).map_err(Setback::Failed)?;
            if *other.error() < self.guess.error() - self.guess.error().shifted(-EXTREME_BITS) {
                return Err(Setback::Beaten(other));
            }
            // Another optimum that is as good needs witnesses that are as precise.
            if distance(&other.parameters, &self.guess.parameters).magnitude() > -EXTREME_BITS {
                for peak in other.extremes(EXTREME_BITS) {
                    let exact = round::points(model, &peak.spot, model.bits as i64 / 8, true);
                    self.witnesses.extend(exact.into_iter().map(|(_, point)| Witness { point, above: peak.above }));
                }
            }
        }
        self.add_highest(&worst);
        Ok(())
    }

    /// Makes witnesses of the points beside the poles that these `parameters` give. Says whether one is new.
    fn fence_poles(&mut self, parameters: &[Float]) -> bool {
        let spots = beside_poles(self.model, parameters);
        let mut fence = both_signs(spots.iter().flat_map(|spot| round::points(self.model, spot, COARSE_BITS, false)));
        fence.retain(|witness| !self.witnesses.contains(witness));
        self.witnesses.extend_from_slice(&fence);
        !fence.is_empty()
    }

    /// Makes witnesses of those `peaks` that are above the least error, each precisely enough to show that.
    fn add_highest(&mut self, peaks: &[Peak]) {
        let (model, error) = (self.model, self.guess.error());
        let count = peaks.iter().filter(|peak| peak.height > *error).count();
        for peak in peaks.iter().take(count.clamp(1, self.guess.parameters.len() + 1)) {
            let bits = (error.magnitude() - (&peak.height - error).magnitude()) / 2 + GUARD_BITS;
            let points = round::points(model, &peak.spot, bits.clamp(COARSE_BITS, model.bits as i64 / 8), false);
            let new = points.into_iter().map(|(_, point)| Witness { point, above: peak.above });
            self.witnesses.extend(new.filter(|witness| !self.witnesses.contains(witness)).collect_vec());
        }
    }

    /// Adds witnesses until no descent finds parameters that keep below `lower` at all of them.
    fn forestall_escapes(&mut self, lower: &Rational) -> Result<(), Setback> {
        let (model, error) = (self.model, self.guess.error());
        let (level, mut rounds) = (Float::rounding(lower, model.bits).to_f64(), 0..MAX_ESCAPES);
        for start in starts(&self.guess.parameters) {
            while let Some(parameters) = escape(model, &self.witnesses, &start, level)
                && beside_poles(model, &parameters).is_empty()
                && let Some(worst) = rounds.next().and_then(|_| peaks(model, &parameters))
            {
                if worst[0].height < *error {
                    return Err(
                        search(model, &parameters, &model.number(0.0)).map_or_else(Setback::Failed, Setback::Beaten)
                    );
                }
                self.add_highest(&worst);
            }
        }
        Ok(())
    }

    /// The enclosure with these bounds. The lower one may take so many `boxes`.
    fn prove(
        &mut self,
        lower: Rational,
        (best, upper): &(Vec<Real>, Rational),
        boxes: u64,
    ) -> Result<Enclosure, Setback> {
        let (error, vertex) = ([lower, upper.clone()], self.model.region.faces[0].flat.point(&[]));
        let trivial = [true, false].map(|above| Witness { point: vertex.clone(), above });
        for _ in 0..MAX_ESCAPES {
            let witnesses = if error[0] == 0 { &trivial[..] } else { &self.witnesses };
            log::debug!("minimax: proving the bounds, with {} witnesses", witnesses.len());
            let statement = self.model.task.statement(error.clone().map(Term::from), best, witnesses);
            let theorem = Theorem::from(Form::Minimax(statement));
            match certify_within(std::slice::from_ref(&theorem), boxes) {
                Ok(proof) => {
                    let (parameters, extremes) = (best.clone(), Vec::new());
                    let (radius, shortfall, is_excluded) = (None, None, false);
                    let found =
                        Enclosure { error, parameters, radius, extremes, theorem, proof, shortfall, is_excluded };
                    self.record.note(&found);
                    return Ok(found);
                }
                Err(Error::Refuted(_, point)) if point.iter().any(|(x, _)| self.model.region.variables.contains(x)) => {
                    log::debug!(
                        "minimax: a peak was missed at {:?}",
                        point.iter().map(|(_, x)| x.to_f64()).collect_vec()
                    );
                    return Err(Setback::MissedPeak(point));
                }
                Err(Error::Refuted(_, escape)) => self.learn(&escape)?,
                Err(Error::Meaningless(point)) => return Err(Setback::MissedPeak(point)),
                Err(error) => return Err(Setback::Failed(error)),
            }
        }
        Err(Setback::Failed(Error::undecided("ever new parameters escape the witnesses")))
    }

    /// The bounds that are `bits` from the `level`, or else the closest on the way to them that so many `boxes` reach.
    fn close_in(&mut self, level: &Float, bits: i64, boxes: u64) -> Result<Enclosure, Setback> {
        let is_positive = *level > self.model.accuracy();
        let lower = if is_positive { beyond(level, bits, false) } else { Rational::ZERO };
        let fine = self.best(bits).map_err(Setback::Failed)?;
        if self.model.kind == Kind::Linear {
            return self.prove(lower, &fine, boxes);
        }
        let coarse = self.best(2 * COARSE_BITS).map_err(Setback::Failed)?;
        let mut reached = self.prove(Rational::ZERO, &coarse, boxes)?;
        let rung = |share: &f64| (beyond(&(level * self.model.number(*share)), COARSE_BITS, false), &coarse);
        let rungs = RUNGS.iter().filter(|_| is_positive).map(rung).collect_vec();
        let last = (!is_positive || self.guess.agreement() >= bits).then_some((lower.clone(), &fine));
        self.forestall_escapes(last.as_ref().or(rungs.last()).map_or(&lower, |(highest, _)| highest))?;
        if last.is_some() {
            match self.prove(lower, &fine, boxes.min(BOXES_AT_FIRST)) {
                Err(Setback::Failed(_)) => {}
                outcome => return outcome,
            }
        }
        for (lower, best) in rungs.into_iter().chain(last) {
            match self.prove(lower, best, boxes) {
                Err(Setback::Failed(error)) => return Ok(Enclosure { shortfall: Some(self.cause(error)), ..reached }),
                outcome => reached = outcome?,
            }
        }
        Ok(reached)
    }

    /// Why no closer bounds were proved.
    fn cause(&self, error: Error) -> String {
        if runs_away(self.guess) {
            return RUNAWAY.to_owned();
        }
        match error {
            Error::Undecided(reason) => reason,
            other => other.to_string(),
        }
    }
}

/// If the optimum is sharp, how far the parameters can move for each unit that the error rises.
fn spread(model: &Model, guess: &Guess) -> Option<Float> {
    let points = guess.extremes(EXTREME_BITS).into_iter().map(|peak| &peak.spot.point[..]).collect();
    let discrete = Discrete { functions: &model.precise, points, favoured: 0, margin: model.number(0.0) };
    let spread = discrete.step(&guess.parameters, None).ok().filter(|_| guess.is_settled(model))?.spread;
    // A larger one comes from points that are only a hair apart.
    spread.filter(|spread| spread.magnitude() < model.bits as i64 / 3)
}

/// The bits to which the bounds must agree for these `digits` of the error alone.
fn error_bits(digits: u64) -> i64 {
    parameter_bits(digits) - DIGIT_GUARD_BITS + GUARD_BITS / 2
}

/// Decimals near the points at which the error is greatest.
fn extremes(guess: &Guess, digits: u64) -> Vec<Vec<Decimal>> {
    let decimal = |x: &Float| Real::from(x.rational()).to_places(digits as i64 + SPARE_PLACES, Rounding::Nearest);
    let extremes = guess.extremes(guess.agreement().min(2 * parameter_bits(digits)) / 2);
    let points = extremes.into_iter().map(|peak| peak.spot.point.iter().map(decimal).collect_vec());
    points.sorted_by_key(|point| point.iter().map(Decimal::value).collect_vec()).dedup().collect()
}

/// Bounds on the least error that are likely to hold. Nothing is proved.
pub struct Proposal {
    /// The lower and the upper bound.
    pub error: [Rational; 2],
    /// Decimals near the points at which the error is greatest.
    pub extremes: Vec<Vec<Decimal>>,
    /// The statement of the bounds.
    pub statement: Minimax,
}

/// The bounds that [`enclose`] would try first for these `digits` of the error.
pub fn propose(model: &Model, guess: &Guess, digits: u64) -> Result<Proposal, Setback> {
    let (bits, record) = (error_bits(digits), &mut Record::about(String::new()));
    let mut attempt = Attempt { model, guess, record, witnesses: Vec::new() };
    let lower = beyond(&attempt.choose_witnesses(bits, spread(model, guess).is_some()), bits, false);
    attempt.forestall_escapes(&lower)?;
    let (best, upper) = attempt.best(bits).map_err(Setback::Failed)?;
    let error = [lower, upper];
    let statement = model.task.statement(error.clone().map(Term::from), &best, &attempt.witnesses);
    Ok(Proposal { error, extremes: extremes(guess, digits), statement })
}

fn runs_away(guess: &Guess) -> bool {
    guess.parameters.iter().any(|a| a.magnitude() > RUNAWAY_BITS)
}

/// Bounds that establish the digits, if the `guess` is that good and the boxes suffice.
pub fn enclose(model: &Model, guess: &Guess, options: &Options, record: &mut Record) -> Result<Enclosure, Setback> {
    let wanted = parameter_bits(options.digits);
    let sizes = guess.parameters.iter().map(Float::magnitude).filter(|size| *size > -wanted);
    let resolution = sizes.min().unwrap_or(0).min(0) - wanted;
    let spread = spread(model, guess);
    let is_one_of_many =
        spread.is_none() && model.kind == Kind::Linear && guess.is_settled(model) && has_rivals(model, guess);
    let bits = match &spread {
        _ if !options.locates => error_bits(options.digits),
        Some(spread) => wanted.max((spread * guess.error()).magnitude() - resolution + GUARD_BITS),
        None if is_one_of_many => wanted,
        None => 2 * wanted + CONDITIONING_BITS,
    };
    let mut attempt = Attempt { model, guess, record, witnesses: Vec::new() };
    let level =
        if guess.is_perfect(model) { model.number(0.0) } else { attempt.choose_witnesses(bits, spread.is_some()) };
    let mut found = attempt.close_in(&level, bits, options.boxes)?;
    let [lower, upper] = &found.error;
    if found.shortfall.is_none() && (upper - lower) << (wanted - DIGIT_GUARD_BITS) > *upper {
        found.shortfall = Some(attempt.cause(Error::undecided("the search does not settle on an optimum")));
    }
    if found.shortfall.is_none() && options.locates && !is_one_of_many {
        found.radius = locate::radius(
            model,
            &attempt.witnesses,
            &found.parameters,
            &(upper + upper - lower),
            Rational::ONE << resolution,
            options.boxes,
        );
    }
    if found.radius.is_none() && model.kind != Kind::Linear && runs_away(guess) {
        found.shortfall = Some(RUNAWAY.to_owned());
    }
    let is_excluded = |c: &Comparison| c.signs.is_strict() && model.is_tight(c, &guess.parameters);
    found.is_excluded = model.task.restrictions.iter().any(is_excluded);
    found.extremes = extremes(guess, options.digits);
    Ok(found)
}
