//! Minimises the greatest error over a domain.
//!
//! A [`Problem`] in one parameter is solved exactly. Its result is a [`Candidate`] until the
//! theorem that is built from it has been certified. A [`Task`] has any formula and any
//! number of parameters.

mod balance;
mod descent;
mod exact_point;
mod exchange;
mod general;
mod problem;
mod strata;
mod theorems;

pub use general::{Answer, Enclosure, Exact, Options, Proposal, Task};
pub use problem::{Candidate, Measure, Optimum, Problem};
