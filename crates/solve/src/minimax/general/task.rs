//! A minimax problem, as it is posed.

use itertools::Itertools;
use radicand_formula::{Comparison, Condition, Point, Signs, Term, Truth};
use radicand_prove::{Claim, Error, MAX_BOXES, Minimax, Witness, counterexample};
use radicand_real::{Real, Var};

/// Find the parameters that make the greatest size of a term on the domain least.
#[derive(Clone)]
pub struct Task {
    /// The signed error.
    pub of: Term,
    /// The parameters. Every other variable of the error is one of the domain.
    pub parameters: Vec<Var>,
    /// A condition without parameters.
    pub domain: Condition,
    /// Comparisons in the parameters alone, which all must hold.
    pub restrictions: Vec<Comparison>,
}

/// How far a [`Task`] is to be solved.
#[derive(Clone)]
pub struct Options {
    /// The significant digits of the error and of the parameters that an enclosure is to establish.
    pub digits: u64,
    /// Whether the parameters are to be located. If not, the digits are those of the error alone.
    pub locates: bool,
    /// The most boxes for one lower bound on a non-linear error. If they do not suffice for the
    /// digits, the answer has the bounds that they do reach.
    pub boxes: u64,
    /// Parameters to start from. Without them a non-linear error is searched from many starts.
    pub start: Option<Vec<Real>>,
    /// What a report of the bounds so far begins with, if the task is only a part of the question.
    pub preamble: String,
}

impl Default for Options {
    /// About the digits of a float, and as many boxes as a certificate can hold.
    fn default() -> Self {
        Self { digits: 15, locates: true, boxes: MAX_BOXES, start: None, preamble: String::new() }
    }
}

impl Task {
    /// The parameters with these values.
    pub(super) fn point(&self, values: &[Real]) -> Point {
        self.parameters.iter().cloned().zip(values.iter().cloned()).collect()
    }

    /// Whether these values meet the restrictions.
    pub(super) fn allows(&self, values: &[Real]) -> bool {
        self.restrictions.iter().all(|restriction| restriction.at(&self.point(values)).truth() == Some(Truth::True))
    }

    /// The statement that the least error is `between` two numbers.
    pub(super) fn statement(&self, between: [Term; 2], best: &[Real], witnesses: &[Witness]) -> Minimax {
        Minimax {
            of: self.of.clone(),
            given: self.domain.clone(),
            restriction: Condition::all(self.restrictions.clone()),
            between,
            best: self.point(best),
            witnesses: witnesses.to_vec(),
            tight_points: Vec::new(),
            tight_parameters: Vec::new(),
        }
    }

    /// The `error` of a search, unless its true cause is that the restrictions contradict each other.
    pub(super) fn blame(&self, error: Error) -> Error {
        let impossible = Claim::on(Condition::all(self.restrictions.clone()), Condition::Any(Vec::new()));
        match counterexample(&impossible) {
            Ok(None) => Error::NoAnswer("no parameters meet the restrictions"),
            _ => error,
        }
    }

    /// Fails if a part of the error that has no parameter lacks a meaning somewhere on the domain.
    pub(super) fn require_meaning(&self) -> Result<(), Error> {
        let is_fixed = |part: &&Term| !part.mentioned().iter().any(|x| self.parameters.contains(x));
        for part in self.of.partial_functions().into_iter().filter(is_fixed).collect_vec() {
            counterexample(&Claim::on(self.domain.clone(), part.is(Signs::EQ, part.clone())))?;
        }
        Ok(())
    }
}
