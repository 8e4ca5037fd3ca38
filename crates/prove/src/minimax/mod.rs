//! Minimises the greatest error over a domain, in one parameter.
//!
//! A search in rounded arithmetic guesses which extreme points balance at the
//! optimum, and their equations are solved exactly. That no parameter does
//! better is a claim about a few witness points; each counterexample to it
//! gives either a better parameter or one more witness. The result is a
//! candidate until the claims that [`Problem`] builds from it are certified.

mod balance;
mod descent;

use crate::Error;
use crate::claim::{Certified, Claim, Comparison, Point, Signs, certify};
use crate::term::Term;
use descent::{Landscape, Valley};
use itertools::Itertools;
use radicand_real::numbers::*;
use radicand_real::{Poly, Real, Var};

/// How the error at a point follows from the function's value `y` there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Measure {
    /// `|y|`.
    Absolute,
    /// `|√(y + 1) − 1|`.
    Radial,
}

impl Measure {
    /// The greatest (`above`) or least value that has this error.
    pub fn level(self, error: &Term, above: bool) -> Term {
        let one = Term::from(1);
        match (self, above) {
            (Self::Absolute, true) => error.clone(),
            (Self::Absolute, false) => -error,
            (Self::Radial, true) => (&one + error).pow(2) - one,
            (Self::Radial, false) => (&one - error).pow(2) - one,
        }
    }
}

/// A point at which the error may be large.
#[derive(Clone)]
pub struct Witness {
    /// Where it is.
    pub point: Point,
    /// Whether the function is too large there, rather than too small.
    pub above: bool,
}

/// A parameter at which a family attains the least error.
#[derive(Clone)]
pub struct Optimum {
    /// The index of the family.
    pub family: usize,
    /// The parameter, as a root over the field of the coefficients.
    pub parameter: Real,
    /// The points where the error is attained, in numbers fit for printing.
    pub extremes: Vec<Witness>,
    /// The parameter, in the tower that is cheapest to check.
    pub stated_parameter: Real,
    /// The extreme points in that tower.
    stated_extremes: Vec<Witness>,
}

/// A candidate solution of a [`Problem`].
#[derive(Clone)]
pub struct Minimax {
    /// The least error.
    pub error: Real,
    /// The least error, in the tower that is cheapest to check.
    pub stated_error: Real,
    /// One optimum for each family that attains it.
    pub optima: Vec<Optimum>,
    /// For each family, points at one of which the error is at least that, for any parameter.
    pub witnesses: Vec<Vec<Witness>>,
}

/// Find the family and the parameter that make the greatest error on the domain least.
pub struct Problem {
    /// Polynomials in the parameter and the variables of the domain.
    pub families: Vec<Poly>,
    /// The parameter, which ranges over all reals.
    pub parameter: Var,
    /// A closed interval or polygon.
    pub domain: Vec<Comparison>,
    /// The error.
    pub measure: Measure,
}

impl Problem {
    /// The candidate solution.
    pub fn solve(&self) -> Result<Minimax, Error> {
        if let Some(answer) = self.exact_fit()? {
            return Ok(answer);
        }
        let mut outcome = Err(Error::undecided("no optimum was found"));
        for bits in [96, 320, 1000] {
            let landscapes: Vec<_> = self.families.iter().map(|f| Landscape::new(self, f, bits)).try_collect()?;
            if let Some(valleys) = landscapes.iter().map(Landscape::first_valley).collect() {
                outcome = self.settle(&landscapes, valleys);
            }
            if outcome.is_ok() {
                break;
            }
        }
        outcome
    }

    /// The solution, if some parameter leaves no error at all. Then no point is more extreme than another.
    fn exact_fit(&self) -> Result<Option<Minimax>, Error> {
        let ([f], t) = (&self.families[..], &self.parameter) else { return Ok(None) };
        let content = f.variables().iter().filter(|x| *x != t).fold(f.clone(), |p, x| p.content(x));
        let zeros = if content.is_zero() { vec![Real::default()] } else { content.unsimplified_roots(t) };
        let Some(parameter) = zeros.into_iter().min_by_key(Real::abs) else { return Ok(None) };
        let point = crate::strata::stratify(f, &self.domain)?[0].point(&Point::new());
        let witnesses = [true, false].map(|above| Witness { point: point.clone(), above }).to_vec();
        let extremes = witnesses[..1].to_vec();
        let optimum = Optimum {
            family: 0,
            stated_parameter: parameter.clone(),
            parameter,
            stated_extremes: extremes.clone(),
            extremes,
        };
        Ok(Some(Minimax { error: 0.into(), stated_error: 0.into(), optima: vec![optimum], witnesses: vec![witnesses] }))
    }

    fn settle(&self, landscapes: &[Landscape], mut valleys: Vec<Valley>) -> Result<Minimax, Error> {
        let failed = || Error::undecided("the extreme points at the optimum could not be identified");
        'restart: for _ in 0..8 {
            let lowest = valleys.iter().map(Valley::height).min().ok_or_else(failed)?.clone();
            let contending = (0..valleys.len()).filter(|&i| landscapes[i].indistinct(valleys[i].height(), &lowest));
            let exact: Vec<_> = contending
                .map(|i| balance::solve(&landscapes[i], &valleys[i], i))
                .collect::<Option<_>>()
                .ok_or_else(failed)?;
            let best = exact.into_iter().min_set_by(|a, b| a.error.cmp(&b.error));
            let optima = best.iter().flat_map(|found| found.optima.clone()).collect();
            let mut answer = Minimax { optima, ..best[0].clone() };
            for (i, landscape) in landscapes.iter().enumerate() {
                let own = answer.optimum(i).map(|optimum| optimum.stated_extremes.clone());
                answer.witnesses.push(own.unwrap_or_else(|| landscape.witnesses(&valleys[i], &lowest)));
                for round in 0.. {
                    let claim = self.lower_bound(
                        &answer,
                        i,
                        &self.families[i].clone().into(),
                        &answer.stated_error.clone().into(),
                    );
                    let Some(escape) = claim.counterexample()? else { break };
                    let escape = crate::claim::value_at(&(&self.parameter).into(), &escape);
                    match landscape.explain(&escape, &lowest).filter(|_| round < 12).ok_or_else(failed)? {
                        Ok(witness) => answer.witnesses[i].push(witness),
                        Err(better) => {
                            valleys[i] = *better;
                            continue 'restart;
                        }
                    }
                }
            }
            return Ok(answer);
        }
        Err(failed())
    }

    /// The claim that `f`, the family of `optimum`, has no larger error than `error` on the domain.
    pub fn upper_bound(&self, answer: &Minimax, optimum: &Optimum, f: &Term, error: &Term) -> Claim {
        let fixed = (f.value().degree(&self.parameter) > 0)
            .then(|| Term::from(&self.parameter).is(Signs::EQ, optimum.stated_parameter.clone()));
        let beyond_one = self.measure == Measure::Radial && answer.stated_error > Real::from(1);
        let floor = if beyond_one { Term::from(-1) } else { self.measure.level(error, false) };
        let bounds = [f.is(Signs::GE, floor), f.is(Signs::LE, self.measure.level(error, true))];
        let tight = optimum.stated_extremes.iter().map(|witness| witness.point.clone()).collect();
        Claim { tight, ..Claim::new(&[fixed.as_slice(), &self.domain].concat(), bounds) }
    }

    /// The claim that the error of `f`, which is that `family`, is at least `error` at some witness;
    /// or more than that, unless the family is optimal.
    pub fn lower_bound(&self, answer: &Minimax, family: usize, f: &Term, error: &Term) -> Claim {
        let optimum = answer.optimum(family);
        let upward = if optimum.is_some() { Signs::GE } else { Signs::GT };
        let reaches = |w: &Witness| {
            vec![
                f.at(w.point.clone())
                    .is(if w.above { upward } else { upward.flipped() }, self.measure.level(error, w.above)),
            ]
        };
        let tight = optimum.map(|optimum| vec![(self.parameter.clone(), optimum.stated_parameter.clone())]);
        Claim {
            given: Vec::new(),
            then: answer.witnesses[family].iter().map(reaches).collect(),
            tight: tight.into_iter().collect(),
        }
    }

    /// The claim that the witnesses are in the domain, and that `error` has the decimals shown.
    pub fn side_conditions(&self, answer: &Minimax, error: &Term) -> Claim {
        let points = answer.witnesses.iter().flatten().map(|witness| &witness.point).sorted().dedup();
        let inside = points.flat_map(|point| self.domain.iter().map(|c| c.at(point)));
        let [lo, hi] =
            [radicand_real::Rounding::Down, radicand_real::Rounding::Up].map(|r| answer.stated_error.to_digits(30, r));
        let decimal = |d: radicand_real::Decimal| {
            Term::from(Rational::from(&d.digits))
                * Term::from(ratio(1, 10)).pow(d.places.max(0) as u32)
                * Term::from(10).pow((-d.places).max(0) as u32)
        };
        Claim::new(&[], [error.is(Signs::GE, decimal(lo)), error.is(Signs::LE, decimal(hi))].into_iter().chain(inside))
    }

    /// Solves a problem with one family, which is `f`, and certifies the solution.
    pub fn certified(&self, f: &Term) -> Result<(Minimax, Certified), Error> {
        let answer = self.solve()?;
        let (f, error) = (f.named("f"), Term::from(answer.stated_error.clone()).named("E"));
        let claims = [
            self.upper_bound(&answer, &answer.optima[0], &f, &error),
            self.lower_bound(&answer, 0, &f, &error),
            self.side_conditions(&answer, &error),
        ];
        Ok((answer, certify(&claims)?.all_proved()?))
    }
}

impl Minimax {
    /// The optimum on a family, if that family attains the least error.
    pub fn optimum(&self, family: usize) -> Option<&Optimum> {
        self.optima.iter().find(|optimum| optimum.family == family)
    }
}
