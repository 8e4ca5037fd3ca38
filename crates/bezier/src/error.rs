//! Why there is no optimum.

/// Why there is no optimum to show.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    /// The request is out of range, or not supported.
    #[error("{0}")]
    Refused(String),
    /// The prover did not settle it.
    #[error(transparent)]
    Unproved(#[from] radicand_prove::Error),
}

impl From<radicand_solve::systems::Undecided> for Error {
    fn from(reason: radicand_solve::systems::Undecided) -> Self {
        undecided(reason.0)
    }
}

impl From<radicand_real::Error> for Error {
    fn from(error: radicand_real::Error) -> Self {
        Self::Unproved(error.into())
    }
}

pub(crate) fn undecided(reason: &str) -> Error {
    Error::Unproved(radicand_prove::Error::Undecided(reason.to_owned()))
}
