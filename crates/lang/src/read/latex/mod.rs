//! The LaTeX front end: turns a statement into the parser's tokens, in linear time.
//!
//! [`tex`] finds groups, scripts, arguments and environments by TeX's rules. [`translate`] gives each
//! piece its meaning, with the tables of [`commands`] and the names of [`letters`]. [`rows`] decides
//! what the rows and cells of an environment are. What is not understood is refused by name.
//! Macros are not expanded.

mod commands;
mod environments;
mod letters;
mod rows;
mod tex;
mod translate;
mod translator;
mod words;

pub(super) use translate::translate;
