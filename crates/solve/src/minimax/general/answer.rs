//! Solves a task: guesses the optimum, and proves it exactly or within bounds.

use super::enclose::{Enclosure, Proposal, Record, Setback, enclose, parameter_bits, propose};
use super::exact::{Exact, exact};
use super::model::Model;
use super::one_parameter;
use super::search::{search, start};
use super::task::{Options, Task};
use radicand_prove::Error;
use radicand_prove::numeric::{Float, Rounded};
use radicand_real::Real;

/// The least working precision. Numbers of degree 8 with coefficients of 40 bits can then be recognised.
const LEAST_BITS: u64 = 640;
/// With more parameters an optimum is either very simple or not to be had exactly, so it gets no such precision.
const FEW_PARAMETERS: usize = 8;
/// The error may be needed to twice the bits of the parameters, and the search is good to half of its own.
const BITS_PER_BIT_WANTED: u64 = 5;
/// A basis of powers loses about so many bits for each parameter.
const BITS_PER_PARAMETER: u64 = 8;
/// So many missed peaks are sought one by one, before the grids are made finer.
const MAX_SEEDS: usize = 4;
/// How much finer than usual the grids are made, in turn, if they miss a peak.
const DENSITIES: [usize; 3] = [1, 3, 9];
/// How often a better local optimum may be found.
const MAX_RESTARTS: usize = 6;

/// The solution of a [`Task`].
pub enum Answer {
    /// The optimum itself.
    Exact(Box<Exact>),
    /// Bounds on it.
    Enclosed(Box<Enclosure>),
}

impl Task {
    /// The exact optimum if it can be had cheaply, and otherwise bounds on it. Either is certified.
    pub fn solve(&self, options: &Options) -> Result<Answer, Error> {
        self.require_meaning()?;
        if let Some(found) = one_parameter::solve(self) {
            return Ok(Answer::Exact(found.into()));
        }
        let wanted = BITS_PER_BIT_WANTED * parameter_bits(options.digits) as u64;
        let least = if self.parameters.len() <= FEW_PARAMETERS { LEAST_BITS } else { LEAST_BITS / 2 };
        let bits = least.max(wanted) + BITS_PER_PARAMETER * self.parameters.len() as u64;
        let mut record = Record::about(options.preamble.clone());
        for density in DENSITIES {
            if let Some(answer) =
                answer(Model::new(self, bits, density)?, options, &mut record).map_err(|error| self.blame(error))?
            {
                return Ok(answer);
            }
        }
        Err(Error::undecided("the error has a peak or a pole that the search does not resolve; it may be unbounded"))
    }

    /// Bounds that agree to these `digits`, for a caller who will prove them among other theorems.
    /// If that fails, [`solve`](Self::solve) tries harder.
    pub fn propose(&self, start: &[Real], digits: u64) -> Result<Proposal, Error> {
        let model = Model::new(self, LEAST_BITS, DENSITIES[0])?;
        let first: Vec<_> = start.iter().map(|a| Float::near(a, model.bits)).collect();
        let mut guess = search(&model, &first, &model.number(0.0))?;
        for _ in 0..MAX_RESTARTS {
            match propose(&model, &guess, digits) {
                Ok(proposal) => return Ok(proposal),
                Err(Setback::Beaten(better)) => guess = better,
                Err(_) => break,
            }
        }
        Err(Error::undecided("the search does not settle on an optimum"))
    }
}

/// The answer, unless the grids of `model` miss a peak.
fn answer(mut model: Model, options: &Options, record: &mut Record) -> Result<Option<Answer>, Error> {
    let first = match &options.start {
        Some(parameters) => parameters.iter().map(|a| Float::near(a, model.bits)).collect(),
        None => start(&model)?,
    };
    let mut guess = search(&model, &first, &model.number(0.0))?;
    let mut restarts = 0;
    while restarts < MAX_RESTARTS {
        if let Some(found) = exact(&model, &guess) {
            return Ok(Some(Answer::Exact(found.into())));
        }
        match enclose(&model, &guess, options, record) {
            Ok(enclosure) => return Ok(Some(Answer::Enclosed(enclosure.into()))),
            Err(Setback::Beaten(better)) => (guess, restarts) = (better, restarts + 1),
            Err(Setback::MissedPeak(point)) => {
                if model.seeds.len() >= MAX_SEEDS || !model.sow(&point) {
                    return Ok(None);
                }
                guess = search(&model, &guess.parameters, &model.number(0.0))?;
            }
            Err(Setback::Failed(error)) => return Err(error),
        }
    }
    let cause = "ever better parameters are found; the least error may not be attained";
    let closest = record.closest.take().ok_or_else(|| Error::undecided(cause))?;
    Ok(Some(Answer::Enclosed(Enclosure { shortfall: Some(cause.to_owned()), ..closest }.into())))
}
