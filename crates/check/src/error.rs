//! The ways in which a check can fail.

/// Why a certificate establishes nothing.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// It is not a certificate that this release can read.
    #[error("not a readable certificate: {0}")]
    Unreadable(String),
    /// It is past a limit on size or work.
    #[error("too large to check: {0}")]
    TooLarge(String),
    /// A step does not follow. The message names the theorem, the step and the rule.
    #[error("invalid: {0}")]
    Invalid(String),
}

/// A value, or the reason that a step fails.
pub type Checked<T = ()> = Result<T, String>;

pub fn ensure(condition: bool, otherwise: &str) -> Checked {
    if condition { Ok(()) } else { Err(otherwise.to_owned()) }
}

/// The start of a text from the certificate, fit for a message.
pub fn quoted(text: &str) -> String {
    format!("{:?}", text.chars().take(40).collect::<String>())
}
