//! Finds the candidate for a problem in one parameter.
//!
//! A search in rounded arithmetic guesses which extreme points balance at the
//! optimum, and their equations are solved exactly. That no parameter does
//! better is a claim about a few witness points; each counterexample to it
//! gives either a better parameter or one more witness.

use super::balance;
use super::descent::{GreatestError, Valley};
use super::problem::{Candidate, Optimum, Problem};
use itertools::Itertools;
use radicand_formula::{Point, value_at};
use radicand_prove::{Error, Witness, counterexample};
use radicand_real::Real;

/// The bits of the rounded search. Small errors need the later ones.
const PRECISIONS: [u64; 3] = [96, 320, 1000];
/// How often a better local minimum may be found, and how many witnesses a family may gain.
const MAX_RESTARTS: usize = 8;
const MAX_EXCHANGES: usize = 12;

impl Problem {
    /// The candidate solution.
    pub fn solve(&self) -> Result<Candidate, Error> {
        if let Some(answer) = self.exact_fit()? {
            return Ok(answer);
        }
        let mut outcome = Err(Error::undecided("no optimum was found"));
        for bits in PRECISIONS {
            let errors: Vec<_> = self.families.iter().map(|f| GreatestError::new(self, f, bits)).try_collect()?;
            if let Some(valleys) = errors.iter().map(GreatestError::first_valley).collect() {
                outcome = self.settle(&errors, valleys);
            }
            if outcome.is_ok() {
                break;
            }
        }
        outcome
    }

    /// The solution, if some parameter leaves no error at all. Then no point is more extreme than another.
    fn exact_fit(&self) -> Result<Option<Candidate>, Error> {
        let ([f], t) = (&self.families[..], &self.parameter) else { return Ok(None) };
        let content = f.variables().iter().filter(|x| *x != t).fold(f.clone(), |p, x| p.content(x));
        let zeros = if content.is_zero() { vec![Real::default()] } else { content.unsimplified_roots(t) };
        let Some(parameter) = zeros.into_iter().min_by_key(Real::abs) else { return Ok(None) };
        let point = super::strata::stratify(f, &self.domain)?[0].point(&Point::new());
        let witnesses = [true, false].map(|above| Witness { point: point.clone(), above }).to_vec();
        let extremes = witnesses[..1].to_vec();
        let optimum = Optimum {
            family: 0,
            stated_parameter: parameter.clone(),
            parameter,
            stated_extremes: extremes.clone(),
            extremes,
        };
        Ok(Some(Candidate {
            error: 0.into(),
            stated_error: 0.into(),
            optima: vec![optimum],
            witnesses: vec![witnesses],
        }))
    }

    fn settle(&self, errors: &[GreatestError], mut valleys: Vec<Valley>) -> Result<Candidate, Error> {
        let failed = || Error::undecided("the extreme points at the optimum could not be identified");
        'restart: for _ in 0..MAX_RESTARTS {
            let lowest = valleys.iter().map(Valley::height).min().ok_or_else(failed)?.clone();
            let contending = (0..valleys.len()).filter(|&i| errors[i].indistinct(valleys[i].height(), &lowest));
            let exact: Vec<_> = contending
                .map(|i| balance::solve(&errors[i], &valleys[i], i))
                .collect::<Option<_>>()
                .ok_or_else(failed)?;
            let best = exact.into_iter().min_set_by(|a, b| a.error.cmp(&b.error));
            let optima = best.iter().flat_map(|found| found.optima.clone()).collect();
            let mut answer = Candidate { optima, ..best[0].clone() };
            for (i, greatest) in errors.iter().enumerate() {
                let own = answer.optimum(i).map(|optimum| optimum.stated_extremes.clone());
                answer.witnesses.push(own.unwrap_or_else(|| greatest.witnesses(&valleys[i], &lowest)));
                for round in 0.. {
                    let claim = self.lower_bound(
                        &answer,
                        i,
                        &self.families[i].clone().into(),
                        &answer.stated_error.clone().into(),
                    );
                    let Some(escape) = counterexample(&claim)? else { break };
                    let escape = value_at(&(&self.parameter).into(), &escape);
                    match greatest.explain(&escape, &lowest).filter(|_| round < MAX_EXCHANGES).ok_or_else(failed)? {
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
}
