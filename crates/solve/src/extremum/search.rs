//! The three searches in turn, and the certificates for what they propose.

use super::critical_points::best_critical_point;
use super::curves::{Curve, best_curve};
use super::homogeneous;
use super::limit_values::limit_values;
use super::problem::{Bound, Extremum, Limit, Problem};
use super::strata::variables_of;
use itertools::Itertools;
use radicand_formula::{Condition, Point, Signs, Term, value_at};
use radicand_poly::limit::{Stop, guard, require};
use radicand_prove::{Claim, Error, Form, Piece, Theorem, certify, counterexample, pieces};
use radicand_real::Real;

/// The systems for the critical points grow exponentially with the variables, symbols included.
const MAX_VARIABLES: u64 = 8;

/// With more variables and symbols, a decomposition for "every ε has a point" takes too long.
const MAX_QUANTIFIED_VARIABLES: usize = 2;

const BOUND_IS_BEST: &str = "the bound m cannot be improved";
const NO_FURTHER_BOUND: &str = "if the formula had a bound on that side, the one that fails here would be one";

pub(super) fn search(problem: &Problem) -> Result<Bound, Error> {
    let mut pieces = pieces(&problem.formula, &problem.domain);
    for piece in &mut pieces {
        require("the number of variables in an extremum", variables_of(piece).len() as u64, MAX_VARIABLES);
        if !problem.least {
            piece.function = -&piece.function;
        }
    }
    let critical = pieces.iter().filter_map(|piece| {
        let point = best_critical_point(piece)?;
        Some((value_at(&piece.function, &point), point))
    });
    let critical = critical.min_by(|a, b| a.0.cmp(&b.0));
    // If the prover cannot settle the best critical value, only a better curve gives hope.
    let mut doubt = None;
    match &critical {
        Some((level, point)) => match attained(problem, level, point) {
            Err(Error::Refuted(..)) => {}
            Err(error @ Error::Undecided(_)) => doubt = Some(error),
            outcome => return outcome,
        },
        None => {
            match Limit::certified(vec![Claim::on(problem.domain.clone(), Condition::Any(Vec::new())).into()], None) {
                Ok(grounds) => return Ok(Bound::Empty(grounds)),
                Err(Error::Refuted(..) | Error::Undecided(_)) => {}
                Err(error) => return Err(error),
            }
        }
    }
    if !problem.formula.is_polynomial() {
        certify(&[problem.everywhere(Signs::EQ, problem.formula.clone()).into()], &[])?;
    }
    let beaten = critical.map(|(level, _)| level);
    if let Some(curve) = best_curve(problem).filter(|curve| beaten.is_none() || curve.limit < beaten) {
        match along(problem, &curve) {
            Err(Error::Refuted(..)) => doubt = None,
            outcome => return outcome,
        }
    }
    match doubt {
        Some(error) => Err(error),
        None => bisect(problem, &pieces, beaten.as_ref()),
    }
}

/// Certifies that `level`, which is taken at `point`, is the least.
fn attained(problem: &Problem, level: &Real, point: &Point) -> Result<Bound, Error> {
    let at: Point = problem.variables.iter().map(|x| (x.clone(), value_at(&x.into(), point))).collect();
    let value = problem.oriented(level);
    let named = Term::from(value.clone()).named("m");
    let mut theorem = Theorem::from(Form::Extremum(radicand_prove::Extremum {
        of: problem.formula.clone(),
        least: problem.least,
        given: problem.domain.clone(),
        between: [named.clone(), named.clone()],
        at: at.clone(),
    }));
    let mut lemmas = Vec::new();
    if let Some((claim, w)) = homogeneous::lemma(problem, &named) {
        lemmas.push(Theorem { lemma: true, ..claim.into() });
        theorem.cites.push((0, vec![(w, Term::from(1))]));
    }
    let proof = certify(&[&lemmas[..], std::slice::from_ref(&theorem)].concat(), &[])?;
    let mut printed = |stated: &Real| {
        let simple = stated.simplified();
        theorem.identify(&simple, stated);
        simple
    };
    let value = Term::from(printed(&value)).named("m");
    let point = at.iter().map(|(x, a)| (x.clone(), printed(a))).collect();
    Ok(Bound::Attained(Extremum { value, point, lemmas, theorem, proof }.into()))
}

/// Certifies that the limit along `curve` is the bound, and is not attained.
fn along(problem: &Problem, curve: &Curve) -> Result<Bound, Error> {
    let value = curve.limit.as_ref().map(|level| Term::from(problem.oriented(level).simplified()).named("m"));
    let approach = curve.claim(problem, value.as_ref());
    let approach = approach.ok_or_else(|| Error::undecided("the limit along a curve could not be certified"))?;
    let Some(value) = value else { return Limit::certified(vec![approach.into()], None).map(Bound::Unbounded) };
    let theorems = vec![approach.into(), problem.everywhere(Signs::GT, value.clone()).into()];
    Ok(Bound::Approached(value, Limit::certified(theorems, None)?))
}

/// The complete search. The infimum is one of the limit values, so it is the one just below the first
/// gap that some point gets under. A level that is known to be `beaten` shortens the list.
fn bisect(problem: &Problem, pieces: &[Piece], beaten: Option<&Real>) -> Result<Bound, Error> {
    let mut levels = limit_values(pieces).map_err(Error::undecided)?;
    levels.retain(|level| beaten.is_none_or(|beaten| level < beaten));
    // Gap `i` is a rational number between the levels `i - 1` and `i`. There is one at each end.
    let floor = levels.first().or(beaten).cloned().unwrap_or_default() - Real::from(2);
    let ceiling = beaten.cloned().unwrap_or_else(|| levels.last().cloned().unwrap_or_default() + Real::from(2));
    let ends = [floor].into_iter().chain(levels.iter().cloned()).chain([ceiling]);
    let gaps = ends.tuple_windows().map(|(low, high)| Real::from(low.simplest_below(&high))).collect_vec();
    let stays_above = |gap: &Real| problem.everywhere(Signs::GE, problem.oriented(gap).into());
    // Each of the first `kept` gaps is a bound, and none from `passed` on.
    let (mut kept, mut passed, mut witness) = (0, gaps.len(), None);
    while kept < passed {
        let middle = kept.midpoint(passed);
        match counterexample(&stays_above(&gaps[middle]))? {
            Some(point) => (passed, witness) = (middle, Some(Form::Fails(stays_above(&gaps[middle]), point))),
            None => kept = middle + 1,
        }
    }
    let failure = witness.ok_or_else(|| Error::undecided("the bound is none of the limit values"))?;
    let is_small = pieces.iter().all(|piece| variables_of(piece).len() <= MAX_QUANTIFIED_VARIABLES);
    let Some(level) = kept.checked_sub(1).map(|last| &levels[last]) else {
        let grounds = Limit::certified(vec![failure.into()], Some(NO_FURTHER_BOUND))?;
        return Ok(Bound::Unbounded(without_assumption(grounds, Vec::new(), problem.approach(None), is_small)?));
    };
    let value = Term::from(problem.oriented(level).simplified()).named("m");
    let strict = vec![Theorem::from(problem.everywhere(Signs::GT, value.clone()))];
    match Limit::certified(strict.clone(), Some(BOUND_IS_BEST)) {
        Ok(grounds) => {
            let grounds = without_assumption(grounds, strict, problem.approach(Some(&value)), is_small)?;
            Ok(Bound::Approached(value, grounds))
        }
        Err(Error::Refuted(_, point)) => attained(problem, level, &point),
        Err(error) => Err(error),
    }
}

/// A certificate of the `theorems` and the `approach`, if the prover finds one; or else `grounds`.
fn without_assumption(grounds: Limit, theorems: Vec<Theorem>, approach: Claim, is_small: bool) -> Result<Limit, Error> {
    if !is_small {
        return Ok(grounds);
    }
    match guard(|| Limit::certified([theorems, vec![approach.into()]].concat(), None)) {
        Err(stop @ Stop::Interrupted) => Err(Error::undecided(stop)),
        Err(_) | Ok(Err(Error::Undecided(_))) => Ok(grounds),
        Ok(outcome) => outcome,
    }
}
