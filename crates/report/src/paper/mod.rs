//! The paper of Vavpetič and Žagar: its results derived anew, its theorems certified, and its
//! claims audited.
//!
//! [`Findings::new`] does the mathematics, on the threads of the current rayon pool; the results
//! do not depend on their number. The other methods of [`Findings`] write the report.

mod audit;
mod derivation;
mod findings;
mod report;
mod results;
mod sign_tables;
mod theorems;

pub use findings::{Findings, Progress, Script};
pub use report::Digits;
