//! Writes values as text or LaTeX, laid out as a person would write them, and claims as SMT-LIB.

mod arrange;
mod forms;
mod latex;
mod node;
mod numbers;
mod radicals;
mod smtlib;
mod terms;
mod text;
mod written;

pub use latex::escape_latex;
pub use node::Formula;
pub(crate) use smtlib::smtlib;
pub(crate) use written::describe_point;
