//! Answers questions whose answer is a value: the solutions of systems, extrema, and least
//! greatest errors.
//!
//! This crate is a part of `radicand` and has no stable interface of its own.
//! Call it inside [`radicand_poly::limit::guard`].

pub mod extremum;
pub mod minimax;
pub mod reduce;
pub mod systems;
