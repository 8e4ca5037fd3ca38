//! The proof rules, which show that conditions on polynomials have no solution.

mod boxes;
mod cells;
mod cones;
pub mod context;
pub mod counting;
pub mod fold;
pub mod line;
mod one_point;
mod projection;
mod steps;
