//! Sparse polynomials in many variables: their representation and their arithmetic.

mod polynomial;
mod product;
mod symmetric;

pub use polynomial::{MPoly, Variable};
