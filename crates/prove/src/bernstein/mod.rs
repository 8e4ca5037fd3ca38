//! Bounds from Bernstein coefficients on boxes.

mod bounding_box;
mod multipliers;
pub mod range;
pub mod subdivision;
mod tensor;

pub use multipliers::Multipliers;
pub use subdivision::Subdivision;
