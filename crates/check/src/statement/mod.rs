//! From the text of a statement to conditions on polynomials.
//!
//! Each root, reciprocal, `abs`, `min`, `max` or piecewise formula becomes a *symbol*: one more
//! variable, which conditions tie to its operands.

pub mod encode;
pub mod function;
pub mod instances;
pub mod reader;
pub mod scope;
pub mod term;
