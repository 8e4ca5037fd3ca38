//! What expressions evaluate to, and what a value rests on.

mod any;
mod coordinate;
mod grounds;
mod scalar;

pub use any::Value;
pub(crate) use coordinate::Coordinate;
pub(crate) use grounds::{Ground, Grounds};
pub(crate) use scalar::Scalar;
