//! Runs SMT-LIB scripts in the logic QF_NRA.
//!
//! `syntax` reads the text, `translate` makes formulas of its terms, and `script` carries out the
//! commands. Each `check-sat` asks the prover for a certificate: that the assertions imply falsehood,
//! or that this fails at a point, which is then the model.
//!
//! This crate is a part of `radicand` and has no stable interface of its own.
//! Call it inside [`radicand_poly::limit::guard`], on a large stack.

mod error;
mod operators;
mod script;
mod symbols;
mod syntax;
mod translate;
mod values;

pub use error::Error;
pub use script::{Response, Script};
