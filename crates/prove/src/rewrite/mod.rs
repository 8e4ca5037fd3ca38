//! Tactics that reduce a state to easier ones.

mod cases;
mod divisor_signs;
mod evident_clash;
mod known_factors;
pub mod linear_equation;
mod product_equation;
mod relations;
mod scaling;
mod slack;
mod square_roots;
mod triangle_symmetry;

pub use cases::Cases;
pub use divisor_signs::DivisorSigns;
pub use evident_clash::EvidentClash;
pub use known_factors::KnownFactors;
pub use linear_equation::LinearEquation;
pub use product_equation::ProductEquation;
pub use relations::Relations;
pub use scaling::Scaling;
pub use slack::Slack;
pub use square_roots::SquareRoots;
pub use triangle_symmetry::TriangleSymmetry;
