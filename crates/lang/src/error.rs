//! What can go wrong, and where in the text.

use std::ops::Range;

/// A range of bytes in the source.
pub(crate) type Span = Range<usize>;

/// The kind of an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// The text is malformed or ambiguous, or asks for something that does not exist.
    Input,
    /// A limit on size would be passed.
    TooLarge,
    /// The methods at hand do not settle it, or the work was interrupted.
    Undecided,
}

/// A cause, with the place that it refers to.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    /// The kind.
    pub fault: Fault,
    /// The cause.
    pub message: String,
    /// The bytes of the source that it is about.
    pub span: Option<Span>,
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

/// An error in the input.
pub(crate) fn refuse<T>(message: impl ToString) -> Result<T> {
    Err(Error { fault: Fault::Input, message: message.to_string(), span: None })
}

/// An error in the input at `span`.
pub(crate) fn refuse_at<T>(span: &Span, message: impl ToString) -> Result<T> {
    refuse(message).map_err(|error| error.at(span))
}

/// Runs `work`; its errors, and the limits that it meets, are placed at `span`.
pub(crate) fn within<T>(span: &Span, work: impl FnOnce() -> Result<T>) -> Result<T> {
    radicand_poly::limit::guard(work).unwrap_or_else(|stop| Err(stop.into())).map_err(|error| error.at(span))
}

impl Error {
    /// The error at `span`, unless it has a place already.
    pub(crate) fn at(self, span: &Span) -> Self {
        Self { span: self.span.or_else(|| Some(span.clone())), ..self }
    }

    /// The message, then the line of `source` with the place marked. A long line is cut.
    pub fn pointing(&self, origin: &str, source: &str) -> String {
        let Some(span) = &self.span else { return self.message.clone() };
        let (before, after) = source.split_at(source.floor_char_boundary(span.start));
        let lead = before.rsplit(['\n', '\r']).next().unwrap_or_default();
        let rest = after.split(['\n', '\r']).next().unwrap_or_default();
        let line = 1 + before.replace("\r\n", "\n").matches(['\n', '\r']).count();
        let (column, length) = (lead.chars().count(), rest.chars().count());
        let visible = |c: char| if c.is_control() { ' ' } else { c };
        let cut = |hidden: bool| if hidden { "…" } else { "" };
        let left: String =
            cut(column > 50).chars().chain(lead.chars().skip(column.max(50) - 50).map(visible)).collect();
        let right: String = rest.chars().take(50).map(visible).chain(cut(length > 50).chars()).collect();
        let marked = rest.char_indices().take_while(|(i, _)| *i < span.len()).count().clamp(1, 50);
        let marks = " ".repeat(left.chars().count()) + &"^".repeat(marked);
        format!("{}\n --> {origin}:{line}:{}\n  | {left}{right}\n  | {marks}", self.message, column + 1)
    }
}

impl From<radicand_poly::limit::Stop> for Error {
    fn from(stop: radicand_poly::limit::Stop) -> Self {
        let fault = if stop == radicand_poly::limit::Stop::Interrupted { Fault::Undecided } else { Fault::TooLarge };
        Self { fault, message: stop.to_string(), span: None }
    }
}

impl From<radicand_real::Error> for Error {
    fn from(error: radicand_real::Error) -> Self {
        Self { fault: Fault::Input, message: error.to_string(), span: None }
    }
}

impl From<radicand_solve::systems::Undecided> for Error {
    fn from(reason: radicand_solve::systems::Undecided) -> Self {
        Self { fault: Fault::Undecided, message: reason.to_string(), span: None }
    }
}

impl From<radicand_formula::Error> for Error {
    fn from(error: radicand_formula::Error) -> Self {
        match error {
            radicand_formula::Error::Arithmetic(error) => error.into(),
            _ => Self { fault: Fault::Input, message: error.to_string(), span: None },
        }
    }
}

impl From<radicand_prove::Error> for Error {
    fn from(error: radicand_prove::Error) -> Self {
        use radicand_prove::Error::{Meaningless, NoAnswer, Refuted, Undecided};
        let fault = if matches!(error, NoAnswer(_) | Meaningless(_)) { Fault::Input } else { Fault::Undecided };
        let message = match error {
            Undecided(message) => message,
            NoAnswer(_) | Meaningless(_) | Refuted(..) => error.to_string(),
        };
        Self { fault, message, span: None }
    }
}

impl From<radicand_algebra::Error> for Error {
    fn from(error: radicand_algebra::Error) -> Self {
        Self { fault: Fault::Input, message: error.to_string(), span: None }
    }
}
