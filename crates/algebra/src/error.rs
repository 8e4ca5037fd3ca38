//! Why there is no result.

use radicand_real::Fraction;

/// Why there is no result.
#[derive(Clone, Debug, thiserror::Error)]
pub enum Error {
    /// The formula has no meaning on a whole interval that the question is about.
    #[error("the formula has no meaning there: {0}")]
    NoMeaning(radicand_formula::Error),
    /// The integrand is unbounded at this point between the bounds.
    #[error("the integrand has a pole between the bounds")]
    Pole(Box<Fraction>),
    /// The result depends on the sign of this formula in the parameters.
    #[error("the result depends on the sign of a formula in the parameters")]
    UnknownSign(Box<Fraction>),
    /// The question has no answer, for this reason.
    #[error("{0}")]
    NoAnswer(&'static str),
    /// The question is of a kind that is not handled.
    #[error("{0}")]
    Unsupported(&'static str),
}

impl From<radicand_formula::Error> for Error {
    fn from(error: radicand_formula::Error) -> Self {
        match error {
            radicand_formula::Error::Piecewise => {
                Self::Unsupported("diff, coeff and subs of a piecewise formula are not supported here")
            }
            _ => Self::NoMeaning(error),
        }
    }
}

impl From<radicand_real::Error> for Error {
    fn from(error: radicand_real::Error) -> Self {
        Self::NoMeaning(error.into())
    }
}
