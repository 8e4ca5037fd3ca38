//! Cylindrical algebraic decomposition.

pub mod basis;
mod decide;
mod decomposition;
pub mod interior;
pub mod line;
pub mod projection;
pub mod tree;

pub use decide::{Decomposition, decide};
