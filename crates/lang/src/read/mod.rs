//! Reads text into [`syntax`] trees.

mod display;
mod names;
mod parse;
mod source;
mod statement;
pub(crate) mod syntax;
mod token;

pub(crate) use names::{INFINITY, Role, Vocabulary};
pub use source::{MAX_SOURCE_BYTES, decode};
pub(crate) use statement::is_name;
pub use statement::{is_unfinished, on_domain};
