//! Evaluates syntax trees, among the definitions that earlier statements made.

mod capture;
mod expression;
mod scope;
mod session;

pub use session::{Answer, Labelled, Outcome, Session};
