//! Evaluates syntax trees, among the definitions that earlier statements made.

mod expression;
mod scope;
mod session;

pub use session::{Answer, Labelled, Outcome, Session};
