//! Why a command gives no result, and the exit status that says so.

use crate::terminal::{self, Unwritable};
use radicand_lang::{Fault, Verdict};

pub const REFUTED: u8 = 1;
pub const BAD_INPUT: u8 = 2;
pub const UNDECIDED: u8 = 3;

/// The exit status that reports a verdict.
pub fn status(verdict: Verdict) -> u8 {
    match verdict {
        Verdict::Proved => 0,
        Verdict::Refuted => REFUTED,
        Verdict::Undecided => UNDECIDED,
    }
}

pub struct Failure {
    pub status: u8,
    pub message: String,
}

impl Failure {
    pub fn input(message: impl ToString) -> Self {
        Self { status: BAD_INPUT, message: message.to_string() }
    }

    /// An error in `source`, which came from `origin`.
    pub fn in_source(error: radicand_lang::Error, origin: &str, source: &str) -> Self {
        Self { message: error.pointing(origin, source), ..error.into() }
    }

    /// Prints the message, and returns the exit status.
    pub fn report(&self) -> u8 {
        let kind = if self.status == UNDECIDED { "undecided" } else { "error" };
        terminal::warn(&format!("{kind}: {}", self.message));
        self.status
    }
}

impl From<radicand_lang::Error> for Failure {
    fn from(error: radicand_lang::Error) -> Self {
        Self { status: if error.fault == Fault::Undecided { UNDECIDED } else { BAD_INPUT }, message: error.message }
    }
}

impl From<Unwritable> for Failure {
    fn from(error: Unwritable) -> Self {
        Self::input(error)
    }
}

impl From<radicand_report::Error> for Failure {
    fn from(error: radicand_report::Error) -> Self {
        use radicand_report::Error;
        match error {
            Error::Script { error, name, text } => Self::in_source(error, &name, &text),
            Error::Claim(error) => error.into(),
            Error::Patch(error) => error.into(),
            Error::Figure(_) => Self::input(error),
        }
    }
}

impl From<radicand_bezier::Error> for Failure {
    fn from(error: radicand_bezier::Error) -> Self {
        match error {
            radicand_bezier::Error::Refused(why) => Self::input(why),
            radicand_bezier::Error::Unproved(error) => radicand_lang::Error::from(error).into(),
        }
    }
}
