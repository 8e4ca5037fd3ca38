//! The independent checker of Radicand's certificates.
//!
//! It shares no code and no arithmetic with the engine that writes them, uses
//! no floats, and searches for nothing. `docs/certificates.md` in the
//! repository gives the format, and the reason that each rule is sound.
//!
//! ```
//! let certificate = br#"{"version": 2, "variables": ["x"], "theorems": [{"states": {"holds": {
//!     "given": [], "then": "x^2 + 1 >= 2*x",
//!     "proof": {"steps": [{"clash": {"fact": 0, "sum": [[["x - 1", 2]]]}}]}
//! }}}]}"#;
//! let statement = radicand_check::check(certificate)?;
//! assert_eq!(statement, "Theorem 1. For all real x:\n    x^2 + 1 >= 2*x\n");
//! # Ok::<(), radicand_check::Error>(())
//! ```

#[doc(hidden)]
#[allow(missing_docs)]
pub mod format;

mod arithmetic;
mod budget;
mod certificate;
mod declarations;
mod error;
mod rules;
mod statement;
mod theorems;
mod version_1;

pub use certificate::Statement;
pub use error::Error;

use std::io::Read;
use std::path::Path;

/// The size of the largest file that is read, in bytes.
const MAX_BYTES: usize = 64 << 20;

/// Verifies a certificate, and returns in plain mathematics the main theorems that it establishes.
pub fn check(json: &[u8]) -> Result<String, Error> {
    verify(json).map(|statement| statement.main)
}

/// Like [`check`], for a file.
pub fn check_file(path: &Path) -> Result<String, Error> {
    verify_file(path).map(|statement| statement.main)
}

/// Like [`check`], but the statement also has the lemmas.
pub fn verify(json: &[u8]) -> Result<Statement, Error> {
    #[derive(serde::Deserialize)]
    struct Header {
        version: u64,
    }
    if json.len() > MAX_BYTES {
        return Err(Error::TooLarge(format!("the file has more than {MAX_BYTES} bytes")));
    }
    let json = &without_byte_order_mark(json);
    let unreadable = |error: serde_json::Error| Error::Unreadable(error.to_string().escape_debug().take(300).collect());
    match serde_json::from_slice::<Header>(json).map_err(unreadable)?.version {
        1 => {
            let certificate: version_1::Certificate = serde_json::from_slice(json).map_err(unreadable)?;
            let text = budget::within(|| certificate.statement().map_err(Error::Invalid))?;
            Ok(Statement { main: text.clone(), all: text })
        }
        format::VERSION => serde_json::from_slice::<format::Certificate>(json).map_err(unreadable)?.verify(),
        other => Err(Error::Unreadable(format!("it has format version {other}; this release reads 1 and 2"))),
    }
}

/// Like [`verify`], for a file.
pub fn verify_file(path: &Path) -> Result<Statement, Error> {
    let mut json = Vec::new();
    let read = std::fs::File::open(path).and_then(|file| file.take(MAX_BYTES as u64 + 1).read_to_end(&mut json));
    read.map_err(|error| Error::Unreadable(error.to_string()))?;
    verify(&json)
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
