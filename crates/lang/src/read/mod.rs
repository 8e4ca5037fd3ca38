//! Reads text into [`syntax`] trees, and never drops or guesses at any of it.
//!
//! The [`lexer`] cuts text into tokens and [`split`] finds the statements. One with LaTeX in it is read
//! again by [`latex`]. [`context`] and [`names`] settle the words, [`parse`] builds the tree, and
//! [`warnings`] says what may have been meant otherwise. [`statement`] runs these steps.

mod context;
mod cyclic;
mod display;
mod latex;
mod lexer;
mod names;
mod parse;
mod source;
mod split;
mod statement;
pub(crate) mod syntax;
#[cfg(test)]
mod tests;
mod token;
mod warnings;

pub(crate) use names::{INFINITY, Role, Vocabulary};
pub use source::{MAX_SOURCE_BYTES, decode};
pub(crate) use split::is_name;
pub use split::{is_unfinished, on_domain};
