//! Bounds from Bernstein coefficients on boxes.

pub mod bounding_box;
pub mod range;
pub mod subdivision;
pub mod tensor;

pub use subdivision::Subdivision;
