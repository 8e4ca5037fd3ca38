//! Integrals of piecewise polynomials.
//!
//! The range is cut wherever the integrand changes its formula (`interval`), and each part has a
//! polynomial for an antiderivative (`definite`). With parameters, the order of the cuts and the
//! bounds may depend on them, and the result has one piece for each order (`cases`).

mod cases;
mod definite;
mod interval;

pub use definite::{Integral, integrate};
