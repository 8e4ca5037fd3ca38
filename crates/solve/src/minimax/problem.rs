//! A minimax problem in one parameter, and a candidate for its solution.

use radicand_formula::{Comparison, Function, Term};
use radicand_prove::Witness;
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
    /// The signed error where the function is `y`.
    pub fn error(self, y: &Term) -> Term {
        match self {
            Self::Absolute => y.clone(),
            Self::Radial => (y + Term::from(1)).apply(Function::Root(2)) - Term::from(1),
        }
    }

    /// The greatest (`above`) or least value that has this error. A radial error above 1 has no such least value.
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
    pub stated_extremes: Vec<Witness>,
}

/// A candidate solution of a [`Problem`].
#[derive(Clone)]
pub struct Candidate {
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

impl Candidate {
    /// The optimum on a family, if that family attains the least error.
    pub fn optimum(&self, family: usize) -> Option<&Optimum> {
        self.optima.iter().find(|optimum| optimum.family == family)
    }
}
