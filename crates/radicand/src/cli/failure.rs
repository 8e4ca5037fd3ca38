//! Why a command gives no result, and the exit status that says so.

use radicand_lang::Fault;

pub const REFUTED: u8 = 1;
pub const BAD_INPUT: u8 = 2;
pub const UNDECIDED: u8 = 3;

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
        crate::watch::warn(&format!(
            "{}: {}",
            if self.status == UNDECIDED { "undecided" } else { "error" },
            self.message
        ));
        self.status
    }
}

impl From<radicand_lang::Error> for Failure {
    fn from(error: radicand_lang::Error) -> Self {
        Self { status: if error.fault == Fault::Undecided { UNDECIDED } else { BAD_INPUT }, message: error.message }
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
