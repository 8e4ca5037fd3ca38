//! Numbers, polynomials and the towers of fields that they lie in.
//!
//! These types are defined in terms of each other: a number is a polynomial in generators, and a
//! generator is a root of a polynomial whose coefficients are numbers. So they share one folder,
//! the only one in which files may import each other. What needs no tower is outside it.

pub(crate) mod descartes;
mod euclid;
pub(crate) mod fraction;
pub(crate) mod generator;
mod minimal_polynomial;
pub(crate) mod number;
pub(crate) mod poly;
pub(crate) mod radical;
mod real_roots;
pub(crate) mod tower;
mod trager;
