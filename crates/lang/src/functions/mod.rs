//! The built-in functions. [`table`] lists them, and the other files are their bodies, by subject.

mod algebra;
mod bases;
mod calculus;
mod call;
mod contact;
mod curvature;
mod equations;
mod extrema;
mod forms;
mod ideals;
mod jet;
mod lists;
mod logic;
mod matrices;
mod minimax;
mod numbers;
mod parametric;
mod roots;
mod subscripts;
mod table;

pub(crate) use call::{Context, Notes};
pub(crate) use matrices::power as matrix_power;
pub use table::function_help;
pub(crate) use table::{call, most_arguments};
