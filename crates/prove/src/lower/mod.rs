//! Takes theorems apart into conditions on polynomials, exactly as the checker does.
//!
//! Each function of variables becomes a *symbol*: one more variable, which conditions tie to its
//! operands. `docs/certificates.md` specifies the result; the checker has its own code for it.

mod application;
mod encode;
pub mod goals;
pub mod pieces;
pub mod symbols;
