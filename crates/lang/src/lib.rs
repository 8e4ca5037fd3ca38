//! The expression language: reads text, evaluates it, decides claims, and prints values.
//!
//! Text is [`read`] into syntax trees. A [`Session`] evaluates
//! them to [`Value`]s and [`Question`]s, and [`Formula`] writes values as text or LaTeX.
//!
//! This crate is a part of `radicand` and has no stable interface of its own.
//! Call it inside [`radicand_poly::limit::guard`], on a stack of [`STACK_BYTES`].
#![allow(rustdoc::private_intra_doc_links)]

mod alphabet;
mod error;
mod evaluate;
mod functions;
mod question;
mod read;
mod scalar;
mod session;
mod smtlib;
mod value;
mod write;

pub use error::{Error, Fault};
pub use functions::function_help;
pub use question::{Decision, Question, Verdict};
pub use read::syntax::Statement;
pub use read::{MAX_SOURCE_BYTES, decode, is_unfinished, on_domain};
pub use session::{Answer, Labelled, Outcome, Session};
pub use value::Value;
pub use write::{Formula, escape_latex};

/// A stack that suffices for the deepest nesting that is allowed.
pub const STACK_BYTES: usize = 64 << 20;
