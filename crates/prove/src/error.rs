//! Why there is no certificate.

use radicand_formula::Point;

/// Why there is no certified answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    /// The methods at hand do not settle it.
    #[error("undecided: {0}")]
    Undecided(String),
    /// The problem has no answer, for this reason.
    #[error("{0}")]
    NoAnswer(&'static str),
    /// The theorem at this position fails at this point.
    #[error("the candidate answer fails theorem {} of its proof", .0 + 1)]
    Refuted(usize, Point),
    /// What a theorem claims has no meaning at this point of its domain.
    #[error("it has no meaning at some point of the domain")]
    Meaningless(Point),
}

impl Error {
    /// The error for a problem that is not settled, for this reason.
    pub fn undecided(reason: impl ToString) -> Self {
        Self::Undecided(reason.to_string())
    }
}

impl From<radicand_real::Error> for Error {
    fn from(error: radicand_real::Error) -> Self {
        Self::undecided(error)
    }
}
