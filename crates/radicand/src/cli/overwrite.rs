//! Which existing files `--certificate` and `--nets` may replace.
//!
//! A slip such as `--certificate paper.tex` must not cost anyone a paper. So a file is replaced
//! only if it is empty, is named `.json`, or holds what the same flag writes.

use crate::failure::Failure;
use serde_json::Value;
use std::io::Read;
use std::path::Path;

/// The checker reads no larger certificate, and control nets are far smaller.
const MOST_BYTES: u64 = 64 << 20;

/// What a flag writes.
#[derive(Clone, Copy)]
pub enum Contents {
    Certificate,
    Nets,
}

impl Contents {
    fn name(self) -> &'static str {
        match self {
            Self::Certificate => "a certificate",
            Self::Nets => "a file of control nets",
        }
    }

    /// Whether `bytes` are of this kind. A certificate need not be valid.
    fn describes(self, mut bytes: Vec<u8>) -> bool {
        // The keys are ASCII, so this undoes a byte order mark, and UTF-16.
        bytes.retain(|byte| byte.is_ascii() && *byte != 0);
        let Ok(json) = serde_json::from_slice::<Value>(&bytes) else { return false };
        match self {
            Self::Certificate => matches!(json["version"].as_u64(), Some(1 | 2)) && json["theorems"].is_array(),
            Self::Nets => json["degree"].is_u64() && json["patches"].is_array(),
        }
    }
}

fn is_replaceable(path: &Path, contents: Contents) -> std::io::Result<bool> {
    if !path.is_file() {
        return Ok(true);
    }
    // Through a link it is the target that gets replaced, so its name is the one that counts.
    let target = path.canonicalize()?;
    if target.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("json")) {
        return Ok(true);
    }
    let mut bytes = Vec::new();
    std::fs::File::open(target)?.take(MOST_BYTES).read_to_end(&mut bytes)?;
    Ok(bytes.is_empty() || contents.describes(bytes))
}

/// Refuses to put `contents` in place of a file of another kind.
pub fn require_replaceable(path: &Path, contents: Contents) -> Result<(), Failure> {
    let why = match is_replaceable(path, contents) {
        Ok(true) => return Ok(()),
        Ok(false) => format!("it exists, and is neither {} nor named .json", contents.name()),
        Err(why) => format!("it exists, and cannot be read: {why}"),
    };
    Err(Failure::input(format!("cannot write {}: {why}", path.display())))
}
