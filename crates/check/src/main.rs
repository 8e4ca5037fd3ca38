//! `radicand-check FILE...` verifies certificates and prints what each establishes.

use radicand_check::{Error, verify_file};
use std::io::{Write, stderr, stdout};
use std::path::PathBuf;
use std::process::ExitCode;

const USAGE: &str = "Verifies Radicand certificates and prints the statement that each establishes.

Usage: radicand-check [--all] FILE...
Example: radicand-check proofs/*.json

With --all, the lemmas are printed as well as the main theorems.

Exit status: 0 if all are valid, 1 if one is invalid, 2 if one is unreadable or too large.";

fn main() -> ExitCode {
    let mut paths: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    // A file of that name must not go unread.
    let all = paths.extract_if(.., |path| path.as_os_str() == "--all" && !path.exists()).count() > 0;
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
        match verify_file(&path).map(|statement| if all { statement.all } else { statement.main }) {
            Ok(statement) => writeln!(stdout(), "{path:?} is valid.\n{statement}").ok(),
            Err(error) => {
                status = status.max(if matches!(error, Error::Invalid(_)) { 1 } else { 2 });
                writeln!(stderr(), "{path:?}: {error}").ok()
            }
        };
    }
    status.into()
}
