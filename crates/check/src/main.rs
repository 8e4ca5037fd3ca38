//! `radicand-check FILE...` verifies certificates and prints what each establishes.

use radicand_check::{Error, check_file};
use std::io::{Write, stderr, stdout};
use std::path::PathBuf;
use std::process::ExitCode;

const USAGE: &str = "Verifies Radicand certificates and prints the statement that each establishes.

Usage: radicand-check FILE...
Example: radicand-check proofs/*.json

Exit status: 0 if all are valid, 1 if one is invalid, 2 if one is unreadable or too large.";

fn main() -> ExitCode {
    let paths: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    // Writing fails on a closed pipe; the exit status still gives the verdict.
    if paths.is_empty() {
        writeln!(stderr(), "{USAGE}").ok();
        return 2.into();
    } else if matches!(&paths[..], [only] if only.as_os_str() == "--help" || only.as_os_str() == "-h") {
        // Only on its own: among files, as `*` may put it, status 0 would pass them all unread.
        writeln!(stdout(), "{USAGE}").ok();
        return 0.into();
    }
    let mut status = 0;
    for path in paths {
        match check_file(&path) {
            Ok(statement) => writeln!(stdout(), "{path:?} is valid.\n{statement}").ok(),
            Err(error) => {
                status = status.max(if matches!(error, Error::Invalid(_)) { 1 } else { 2 });
                writeln!(stderr(), "{path:?}: {error}").ok()
            }
        };
    }
    status.into()
}
