//! Minimises the greatest error over a domain.
//!
//! A [`Problem`] in one parameter is solved exactly. Its result is a [`Candidate`] until the
//! theorem that is built from it has been certified. For several parameters, a [`Subdivision`]
//! bounds the error from below.

mod balance;
mod branch_and_bound;
mod descent;
mod exact_point;
mod exchange;
mod general;
mod problem;
mod strata;
mod theorems;

pub use crate::simplex::solve_game;
pub use branch_and_bound::{Quadratic, Subdivision};
pub use general::{Answer, Enclosure, Exact, Options, Task};
pub use problem::{Candidate, Measure, Optimum, Problem};
