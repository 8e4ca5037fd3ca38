//! Exact arithmetic: polynomials, signs, and real algebraic numbers.

pub mod poly;
pub mod signs;
pub mod tower;
pub mod value;
