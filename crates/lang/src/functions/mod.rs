//! The built-in functions. [`table`] lists them, and the other files are their bodies, by subject.

mod algebra;
mod call;
mod equations;
mod extrema;
mod ideals;
mod lists;
mod logic;
mod numbers;
mod roots;
mod table;

pub(crate) use call::{Context, Notes};
pub use table::function_help;
pub(crate) use table::{call, most_arguments};
