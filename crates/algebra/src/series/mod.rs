//! Limits and Taylor polynomials of algebraic formulas, from their Puiseux series on one side of a point.

mod germ;
mod puiseux;
mod questions;

pub use germ::{Approach, Side};
pub use questions::{limit, taylor};
