//! The expression language: reads text, evaluates it, decides claims, and writes values.
//!
//! Text is read into syntax trees. A [`Session`] evaluates them to [`Value`]s and [`Conjecture`]s,
//! and [`Formula`] writes values as text or LaTeX.
//!
//! This crate is a part of `radicand` and has no stable interface of its own.
//! Call it inside [`radicand_poly::limit::guard`], on a stack of [`STACK_BYTES`].

mod alphabet;
mod conjecture;
mod error;
mod evaluate;
mod functions;
mod read;
mod root_names;
mod value;
mod write;

pub use conjecture::{Conjecture, Decision, Verdict};
pub use error::{Error, Fault};
pub use evaluate::{Answer, Labelled, Outcome, Session};
pub use functions::function_help;
pub use read::syntax::Statement;
pub use read::{MAX_SOURCE_BYTES, decode, is_unfinished, on_domain};
pub use value::Value;
pub use write::{Formula, escape_latex};

/// A stack that suffices for the deepest nesting that is allowed.
pub const STACK_BYTES: usize = 64 << 20;
