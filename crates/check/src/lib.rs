//! The independent checker of Radicand's certificates.
//!
//! It shares no code and no arithmetic with the engine that writes them, uses
//! no floats, and searches for nothing. `docs/certificates.md` in the
//! repository gives the format, and the reason that each rule is sound.
//!
//! ```
//! let certificate = br#"{"version": 1, "variables": ["x"], "theorems": [{
//!     "then": [["x^2 + 1 >= 2*x"]],
//!     "proof": [{"cases": {"clause": 0, "proofs": [[
//!         {"clash": {"fact": 0, "sum": [[["x - 1", 2]]]}}
//!     ]]}}]
//! }]}"#;
//! let statement = radicand_check::check(certificate)?;
//! assert_eq!(statement, "Theorem 1. For all real x:\n    x^2 + 1 >= 2*x\n");
//! # Ok::<(), radicand_check::Error>(())
//! ```

#[doc(hidden)]
#[allow(missing_docs)]
pub mod format;

mod boxes;
mod budget;
mod cells;
mod counting;
mod expression;
mod poly;
mod rules;
mod signs;
mod theorem;
mod tower;

use std::io::Read;
use std::path::Path;

/// The size of the largest file that is read, in bytes.
const MAX_BYTES: usize = 64 << 20;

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
type Checked<T = ()> = Result<T, String>;

fn ensure(condition: bool, otherwise: &str) -> Checked {
    if condition { Ok(()) } else { Err(otherwise.to_owned()) }
}

/// The start of a text from the certificate, fit for a message.
fn quoted(text: &str) -> String {
    format!("{:?}", text.chars().take(40).collect::<String>())
}

/// Verifies a certificate, and returns in plain mathematics the statement that it establishes.
pub fn check(json: &[u8]) -> Result<String, Error> {
    #[derive(serde::Deserialize)]
    struct Header {
        version: u64,
    }
    if json.len() > MAX_BYTES {
        return Err(Error::TooLarge(format!("the file has more than {MAX_BYTES} bytes")));
    }
    let json = &without_byte_order_mark(json);
    let unreadable = |error: serde_json::Error| Error::Unreadable(error.to_string().escape_debug().take(300).collect());
    let Header { version } = serde_json::from_slice(json).map_err(unreadable)?;
    if version != format::VERSION {
        let known = format::VERSION;
        return Err(Error::Unreadable(format!("it has format version {version}; this release reads {known}")));
    }
    serde_json::from_slice::<format::Certificate>(json).map_err(unreadable)?.verify()
}

/// Like [`check`], for a file.
pub fn check_file(path: &Path) -> Result<String, Error> {
    let mut json = Vec::new();
    let read = std::fs::File::open(path).and_then(|file| file.take(MAX_BYTES as u64 + 1).read_to_end(&mut json));
    read.map_err(|error| Error::Unreadable(error.to_string()))?;
    check(&json)
}

/// Certificates are ASCII, but editors and shells may have saved one as marked UTF-8 or UTF-16.
fn without_byte_order_mark(bytes: &[u8]) -> Vec<u8> {
    let narrow = |rest: &[u8], unit: fn([u8; 2]) -> u16| {
        rest.as_chunks().0.iter().map(|&pair| u8::try_from(unit(pair)).unwrap_or(u8::MAX)).collect()
    };
    match bytes {
        [0xFF, 0xFE, rest @ ..] => narrow(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => narrow(rest, u16::from_be_bytes),
        [0xEF, 0xBB, 0xBF, rest @ ..] | rest => rest.to_vec(),
    }
}
