//! One typed tree for expressions ([`Term`]) and conditions ([`Condition`]).
//!
//! The tree keeps every root, quotient, `abs`, `min`, `max` and piecewise formula as it was
//! written, so it knows where it has a meaning: `x/x` has none at 0, though its normal form is 1.
//! A certificate states its theorems in these trees.
//!
//! This crate is a part of `radicand` and has no stable interface of its own.
//! Call it inside [`radicand_poly::limit::guard`].

mod error;
mod logic;
mod meaning;
mod normal_form;
mod point;
mod signs;
mod substitute;
mod term;

pub use error::Error;
pub use logic::{Logic, Quantifier, Truth};
pub use point::{Point, restrict, value_at};
pub use signs::Signs;
pub use term::{Comparison, Condition, Function, Shape, Term};
