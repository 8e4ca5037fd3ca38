//! Cylindrical algebraic decomposition.

pub mod basis;
mod decide;
mod decomposition;
pub mod interior;
pub mod line;
mod projection;

pub use decide::{Decomposition, decide};
