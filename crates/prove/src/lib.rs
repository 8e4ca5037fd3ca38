//! Decides claims, and writes the certificates of theorems.
//!
//! A theorem is taken apart into conditions on polynomials that must have no solution (`lower`).
//! The tactics in `strategy` then look for a proof of that, or for a solution. None of this is
//! trusted: [`certify`] succeeds only after the independent checker has accepted the certificate.
//!
//! This crate is a part of `radicand` and has no stable interface of its own.
//! Call it inside [`radicand_poly::limit::guard`].

mod bernstein;
mod cad;
mod certificate;
mod certify;
mod cones;
mod conjugates;
mod derivation;
mod error;
mod homogeneous;
mod lower;
pub mod numeric;
mod progress;
mod quantifiers;
mod rewrite;
mod sampling;
mod state;
mod strategy;
mod tactic;
mod term_signs;
mod term_sizes;
#[cfg(test)]
mod testing;
mod theorem;
mod triangle;
mod witnesses;

pub use bernstein::range::enclose_minimum;
pub use cad::basis::is_lazy;
pub use certificate::constants::isolating_interval;
pub use certificate::json::Certified;
pub use certify::{certify, certify_on_witnesses, certify_within, counterexample};
pub use error::Error;
pub use lower::pieces::{Piece, pieces};
pub use progress::Progress;
pub use quantifiers::{Partition, Region, equivalence, partition};
pub use theorem::{Claim, Extremum, Form, Minimax, Roots, Theorem, Witness};
pub use triangle::{Triangle, crossing};
pub use witnesses::MAX_BOXES;
