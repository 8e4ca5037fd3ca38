//! Removes square roots by multiplying with conjugates, so that they cost no dimension.
//!
//! A fact is a sum of terms, each a polynomial times some roots. Once the terms have known signs, it
//! compares two sums that are not negative, and these can be squared. That works for up to four
//! terms, and multiplies the degree by up to eight. Symmetry is kept.
//!
//! `root` reduces by the roots' equations, `squaring` has the identities, and `elimination` applies
//! them in turn. `tactic` does that for a claim's roots, and `homogenising` for the number 1.

mod elimination;
mod homogenising;
mod root;
mod squaring;
mod tactic;

pub use homogenising::Homogenising;
pub use tactic::Conjugates;
