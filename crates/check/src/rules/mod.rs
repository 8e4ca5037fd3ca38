//! The proof rules, which show that conditions on polynomials have no solution.

mod boxes;
mod cells;
pub mod context;
pub mod counting;
pub mod line;
mod steps;
