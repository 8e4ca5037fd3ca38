//! What expressions evaluate to, and what a value rests on.

mod any;
mod coordinate;
mod enclosed;
mod grounds;
mod scalar;

pub use any::Value;
pub(crate) use coordinate::Coordinate;
pub(crate) use enclosed::Enclosed;
pub(crate) use grounds::{Ground, Grounds};
pub(crate) use scalar::Scalar;
