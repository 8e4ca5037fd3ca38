//! Everyday algebra, exactly: matrices, integrals, limits, series, and forms in radicals.
//!
//! Nothing here makes a certificate. A result that holds only for general values of the
//! parameters comes with its [`Assumptions`].
//!
//! This crate is a part of `radicand` and has no stable interface of its own.
//! Call it inside [`radicand_poly::limit::guard`].

mod assumptions;
mod error;
mod extended;
mod integral;
mod matrix;
mod radicals;
mod series;
mod terms;

pub use assumptions::Assumptions;
pub use error::Error;
pub use extended::Extended;
pub use integral::{Integral, integrate};
pub use matrix::Matrix;
pub use radicals::in_radicals;
pub use series::{Approach, Side, limit, taylor};
