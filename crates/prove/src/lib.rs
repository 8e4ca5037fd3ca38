//! Decides polynomial claims, finds extrema, and writes the certificates.
//!
//! The search is not trusted: [`certify`] gives a verdict only after the
//! independent checker has accepted the certificate for it.
//!
//! This crate is a part of `radicand` and has no stable interface of its own.
//! Call it inside [`radicand_poly::limit::guard`].

mod basis;
mod boxes;
mod cells;
mod claim;
mod equations;
mod extremum;
mod game;
mod glance;
mod line;
mod minimax;
mod pin;
mod quadratic;
mod range;
mod reshape;
mod search;
mod state;
mod strata;
mod tensor;
mod term;
mod triangle;
mod writer;

pub use claim::{Certified, Claim, Comparison, Point, Signs, Verdict, certify, certify_with};
pub use extremum::{Extremum, minimize};
pub use game::solve_game;
pub use minimax::{Measure, Minimax, Optimum, Problem, Witness};
pub use quadratic::{Plan, Quadratic, Subdivision};
pub use range::enclose_minimum;
pub use term::Term;
pub use triangle::Triangle;
pub use writer::isolating_interval;

/// Why there is no certified answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    /// The methods at hand do not settle it.
    #[error("undecided: {0}")]
    Undecided(String),
    /// The problem has no answer, for this reason.
    #[error("{0}")]
    NoAnswer(&'static str),
}

impl Error {
    fn undecided(reason: impl ToString) -> Self {
        Self::Undecided(reason.to_string())
    }
}

impl From<radicand_real::Error> for Error {
    fn from(error: radicand_real::Error) -> Self {
        Self::undecided(error)
    }
}
