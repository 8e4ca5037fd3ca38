//! Rounded arithmetic and linear programs. They only guess: what they propose is verified exactly.

mod float;
mod number;
pub mod simplex;

pub use float::Float;
pub use number::{Number, dot, greatest};
