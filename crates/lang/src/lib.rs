//! The expression language: reads text, evaluates it, decides claims, and prints values.
//!
//! Text goes through [`token`]s and [`names`] to [`syntax`] trees. A [`Session`] evaluates
//! them to [`Value`]s and [`Question`]s, and [`Formula`] writes values as text or LaTeX.
//!
//! This crate is a part of `radicand` and has no stable interface of its own.
//! Call it inside [`radicand_poly::limit::guard`], on a stack of [`STACK_BYTES`].
#![allow(rustdoc::private_intra_doc_links)]

mod error;
mod evaluate;
mod functions;
mod names;
mod parse;
mod print;
mod question;
mod scalar;
mod session;
mod smtlib;
mod source;
mod statement;
mod syntax;
mod token;
mod value;

pub use error::{Error, Fault};
pub use functions::function_help;
pub use print::{Formula, escape_latex};
pub use question::{Decision, Question, Verdict};
pub use session::{Answer, Labelled, Outcome, Session};
pub use source::{MAX_SOURCE_BYTES, decode};
pub use statement::{is_unfinished, on_domain};
pub use syntax::Statement;
pub use value::Value;

/// A stack that suffices for the deepest nesting that is allowed.
pub const STACK_BYTES: usize = 64 << 20;
