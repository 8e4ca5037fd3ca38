//! The library's error, and the guard that turns the engine's limits into it.

use radicand_lang::Fault;
use std::ops::Range;

/// What kind of thing went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is malformed, ambiguous, out of range, or has no value.
    Input,
    /// A limit on size would be passed.
    TooLarge,
    /// The methods at hand do not settle the problem.
    Undecided,
    /// A certificate is readable, but a step in it does not follow.
    Invalid,
}

/// Why a call has no result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: String,
    span: Option<Range<usize>>,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl ToString) -> Self {
        Self { kind, message: message.to_string(), span: None }
    }

    pub(crate) fn of_language(error: impl Into<radicand_lang::Error>) -> Self {
        let radicand_lang::Error { fault, message, span } = error.into();
        let kind = match fault {
            Fault::Input => ErrorKind::Input,
            Fault::TooLarge => ErrorKind::TooLarge,
            Fault::Undecided => ErrorKind::Undecided,
        };
        Self { kind, message, span }
    }

    /// The kind.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The bytes of the text that it is about. For [`Session::prove`](crate::Session::prove),
    /// that text is the claim, `"\non "` and the domain.
    pub fn span(&self) -> Option<Range<usize>> {
        self.span.clone()
    }
}

/// An error of any part of the engine. Being private, it keeps their types out of the API.
pub(crate) struct Internal(Error);

impl<E: Into<radicand_lang::Error>> From<E> for Internal {
    fn from(error: E) -> Self {
        Self(Error::of_language(error))
    }
}

impl Internal {
    pub fn new(kind: ErrorKind, message: impl ToString) -> Self {
        Self(Error::new(kind, message))
    }
}

/// Runs `work` on a stack that is large enough, and reports a limit that it meets.
pub(crate) fn guarded<T: Send>(work: impl FnOnce() -> Result<T, Internal> + Send) -> Result<T, Error> {
    std::thread::scope(|scope| {
        let builder = std::thread::Builder::new().stack_size(radicand_lang::STACK_BYTES);
        let worker = builder.spawn_scoped(scope, || radicand_poly::limit::guard(work));
        let outcome = worker.map_err(|error| Error::new(ErrorKind::TooLarge, error))?.join();
        outcome
            .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
            .map_err(Error::of_language)?
            .map_err(|internal| internal.0)
    })
}
