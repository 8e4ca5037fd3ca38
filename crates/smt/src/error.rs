//! What is wrong with a script, and where.

use std::ops::Range;

/// A script is malformed, or asks for what is not supported.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    /// The cause.
    pub message: String,
    /// The bytes of the script that it is about.
    pub span: Range<usize>,
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

pub(crate) fn refuse<T>(span: &Range<usize>, message: impl ToString) -> Result<T> {
    Err(Error { message: message.to_string(), span: span.clone() })
}
