//! The pictures, as PNG files: Δ and Ω, the error over a patch, the whole sphere, and an arc.
//!
//! They are sampled in floating point and prove nothing. Each is drawn at twice its size and then
//! halved, for smooth edges. Positions and widths in these files are pixels of the large drawing.

mod canvas;
mod chart;
mod circle;
mod domains;
mod sphere;

pub use circle::arc;
pub(crate) use domains::domains;
pub use sphere::patch;
pub(crate) use sphere::{error, spline};
