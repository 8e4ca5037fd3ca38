//! Bounds from Bernstein coefficients on boxes.

pub mod bounding_box;
mod multipliers;
pub mod range;
pub mod subdivision;
pub mod tensor;

pub use multipliers::Multipliers;
pub use subdivision::Subdivision;
