//! The exact optimum, where its numbers are recognised and their field is small.

use super::fit::Discrete;
use super::model::{Kind, Model};
use super::peaks::{Peak, distance};
use super::recognise::Recogniser;
use super::rivals::{has_rivals, simplest};
use super::search::Guess;
use crate::systems::{Solution, Solutions, System, real_solutions};
use itertools::Itertools;
use radicand_formula::{Point, Signs, Term};
use radicand_prove::numeric::Float;
use radicand_prove::{Certified, Form, Minimax, Theorem, Witness, certify};
use radicand_real::{Field, Fraction, Poly, Real, Var};

/// In a field of higher degree the proof takes far longer than that of an enclosure.
const MAX_FIELD_DEGREE: u64 = 36;
/// The same holds if the degree times the number of extreme points is above this.
const MAX_FIELD_WORK: u64 = 400;
/// Of the bits that the search aims at, these are not trusted.
const DOUBTFUL_BITS: u64 = 24;
/// An exact lower bound for a non-linear error needs a decomposition, which is quick in so many parameters.
const MAX_NON_LINEAR_PARAMETERS: usize = 1;

/// An optimum, with its proof.
#[derive(Clone)]
pub struct Exact {
    /// The least error.
    pub error: Real,
    /// Parameters that attain it.
    pub parameters: Vec<Real>,
    /// Points at which their error is that large.
    pub extremes: Vec<Point>,
    /// The theorem that says so.
    pub theorem: Theorem,
    /// Its certificate.
    pub proof: Certified,
    /// Whether other parameters nearby seem to be as good. That is not proved.
    pub has_rivals: bool,
}

/// Whether the `extremes` fix all parameters to first order.
fn is_sharp(model: &Model, guess: &Guess, extremes: &[&Peak]) -> bool {
    let points = extremes.iter().map(|peak| &peak.spot.point[..]).collect();
    let discrete = Discrete { functions: &model.precise, points, favoured: 0, margin: model.number(0.0) };
    discrete.step(&guess.parameters, None).is_ok_and(|fit| fit.spread.is_some())
}

/// The real multiple roots of `p`. They extend the field of the `known` numbers, so no towers need joining later.
fn multiple_roots(p: &Poly, x: &Var, known: &[Real]) -> Vec<Real> {
    let common = p.gcd(&p.derivative(x));
    let united = Field::unite(&known.iter().map(|number| number.poly().clone()).chain([common]).collect_vec());
    let field = Field::of(&united);
    united[known.len()].factor_over(&field).iter().flat_map(|(factor, _)| factor.adjoin_roots(x, &field)).collect()
}

/// A guess whose error and parameters are known exactly.
struct Known<'a> {
    model: &'a Model<'a>,
    recogniser: &'a Recogniser,
    /// The error with these parameters.
    fixed: Term,
    error: &'a Real,
}

impl Known<'_> {
    /// The error less its value at `peak`, on the face of that.
    fn excess(&self, peak: &Peak) -> Option<Fraction> {
        let level = Term::from(if peak.above { self.error.clone() } else { -self.error });
        let chart = self.model.region.faces[peak.spot.face].flat.chart.clone();
        (self.fixed.at(chart) - level).fraction().ok().cloned()
    }

    /// The free coordinates of the point near `peak` at which the excess and its slopes vanish.
    fn by_system(&self, peak: &Peak, unknowns: &[Var]) -> Option<Vec<Real>> {
        let (excess, bits) = (self.excess(peak)?, self.model.bits);
        let mut equations = vec![(excess.clone(), Signs::EQ)];
        for x in unknowns {
            equations.push((excess.derivative(x).ok()?, Signs::EQ));
        }
        let Ok(Solutions::Finite(solutions)) = real_solutions(&System::of_fractions(&equations, unknowns)) else {
            return None;
        };
        let offset = |solution: &Solution| {
            let rounded = solution.coordinates().iter().map(|x| Float::rounding(&x.enclose(bits).lower(), bits));
            distance(&rounded.collect_vec(), &peak.spot.at)
        };
        let free = solutions.into_iter().min_by_key(offset)?.truncated(unknowns.len()).numbers();
        free.iter().zip(&peak.spot.at).all(|(exact, x)| self.recogniser.agrees(exact, x)).then_some(free)
    }

    /// The same on a segment where the excess is rational in `x`, as a number over the field of the `numbers`.
    fn in_tower(&self, peak: &Peak, unknowns: &[Var], numbers: &[Real]) -> Option<Vec<Real>> {
        let ([x], excess) = (unknowns, self.excess(peak)?) else { return None };
        let p = Some(excess.numerator()).filter(|p| p.variables() == unknowns)?;
        multiple_roots(p, x, numbers)
            .into_iter()
            .find(|root| self.recogniser.agrees(root, &peak.spot.at[0]))
            .map(|root| vec![root])
    }

    /// The exact `peaks`, unless their field with the `numbers` is too large. Points that are found apart have the
    /// plainest form. Those that are `is_joined` have one tower, which is small if they are conjugate.
    fn witnesses(&self, peaks: &[&Peak], mut numbers: Vec<Real>, is_joined: bool) -> Option<Vec<Witness>> {
        let mut witnesses = Vec::new();
        for peak in peaks {
            let flat = &self.model.region.faces[peak.spot.face].flat;
            let free = match peak.spot.at.iter().map(|x| self.recogniser.in_field(x)).collect() {
                Some(free) => free,
                None if is_joined => self.in_tower(peak, &flat.variables(), &numbers)?,
                None => self.by_system(peak, &flat.variables())?,
            };
            let point = flat.point(&free);
            numbers.extend(point.iter().map(|(_, a)| a.clone()));
            if degree_bound(&numbers) > MAX_FIELD_DEGREE.min(MAX_FIELD_WORK / peaks.len() as u64) {
                return None;
            }
            witnesses.push(Witness { point, above: peak.above });
        }
        Some(witnesses)
    }
}

/// A bound on the degree of the field of all these numbers, found without joining their towers.
fn degree_bound(numbers: &[Real]) -> u64 {
    let fields = numbers.iter().map(|number| Field::of([number.poly()])).collect_vec();
    let generators = fields.iter().flat_map(Field::generators).map(|generator| (generator.var(), generator.degree()));
    generators.sorted().dedup().fold(1, |product, (_, degree)| product.saturating_mul(degree.into()))
}

/// The same numbers over one tower, unless that is too large. Roots that were recognised apart often share a field.
fn united(numbers: &[Real]) -> Option<Vec<Real>> {
    let mut polys = Vec::new();
    for number in numbers {
        polys.push(number.poly().clone());
        polys = Some(Field::unite(&polys)).filter(|all| Field::of(all).degree() <= MAX_FIELD_DEGREE)?;
    }
    polys.iter().map(Poly::as_real).collect()
}

fn certified(
    model: &Model,
    error: Real,
    parameters: Vec<Real>,
    extremes: Vec<Point>,
    witnesses: &[Witness],
) -> Option<Exact> {
    let bound = Term::from(error.clone()).named("E");
    let statement = Minimax {
        tight_points: witnesses.iter().map(|witness| witness.point.clone()).collect(),
        tight_parameters: vec![model.task.point(&parameters)],
        ..model.task.statement([bound.clone(), bound], &parameters, witnesses)
    };
    let theorem = Theorem::from(Form::Minimax(statement));
    let proof = certify(std::slice::from_ref(&theorem), &[]);
    let proof = proof.inspect_err(|why| log::debug!("minimax: the exact guess is not proved: {why}")).ok()?;
    Some(Exact { error, parameters, extremes, theorem, proof, has_rivals: false })
}

/// The optimum with this `error` and the parameters of `guess`, if they are recognised and it is proved.
fn attained(model: &Model, mut recogniser: Recogniser, error: Real, guess: &Guess) -> Option<Exact> {
    let parameters = guess.parameters.iter().map(|value| recogniser.number(value)).collect::<Option<Vec<_>>>()?;
    let numbers = united(&[vec![error], parameters].concat())?;
    let (error, parameters) = (numbers[0].clone(), numbers[1..].to_vec());
    if !model.task.allows(&parameters) {
        return None;
    } else if error.is_zero() {
        let point = model.region.faces[0].flat.point(&[]);
        let witnesses = [true, false].map(|above| Witness { point: point.clone(), above });
        return certified(model, error, parameters, vec![point], &witnesses);
    }
    let known =
        Known { model, recogniser: &recogniser, fixed: model.task.of.at(model.task.point(&parameters)), error: &error };
    let (extremes, is_radical) = (guess.extremes(recogniser.places as i64 / 2), Field::of([error.poly()]).is_radical());
    let ways = [!is_radical, is_radical];
    let witnesses = ways.into_iter().find_map(|is_joined| known.witnesses(&extremes, numbers.clone(), is_joined))?;
    let points = witnesses.iter().map(|witness| witness.point.clone()).sorted().collect();
    certified(model, error, parameters, points, &witnesses)
}

/// The exact optimum that `guess` is near, if it can be had cheaply.
pub fn exact(model: &Model, guess: &Guess) -> Option<Exact> {
    let is_perfect = guess.is_perfect(model);
    let is_hard = model.kind == Kind::General && guess.parameters.len() > MAX_NON_LINEAR_PARAMETERS;
    if !guess.is_settled(model) || (is_hard && !is_perfect) {
        return None;
    }
    let places = (-model.accuracy().magnitude()) as u64 - DOUBTFUL_BITS;
    let mut recogniser = Recogniser::new(places, model.bits);
    let error = if is_perfect { Real::default() } else { recogniser.number(guess.error())? };
    let is_loose = is_perfect || !is_sharp(model, guess, &guess.extremes(places as i64 / 2));
    let has_rivals = is_loose && has_rivals(model, guess);
    let simpler = has_rivals.then(|| simplest(model, guess)).flatten();
    let found =
        simpler.iter().chain([guess]).find_map(|guess| attained(model, recogniser.clone(), error.clone(), guess))?;
    Some(Exact { has_rivals, ..found })
}
