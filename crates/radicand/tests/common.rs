//! Runs the program.

use std::path::Path;
use std::process::Command;

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_radicand");
pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// The exit status, standard output and standard error of a shell command in `folder`.
pub fn shell(folder: &Path, command: &str) -> (i32, String, String) {
    let path = format!("{}:{}", Path::new(PROGRAM).parent().unwrap().display(), std::env::var("PATH").unwrap());
    let done = Command::new("sh").args(["-c", command]).current_dir(folder).env("PATH", path).output().unwrap();
    (done.status.code().unwrap(), String::from_utf8(done.stdout).unwrap(), String::from_utf8(done.stderr).unwrap())
}

/// The JSON that a successful command prints.
pub fn json(folder: &Path, command: &str) -> serde_json::Value {
    let (status, out, err) = shell(folder, command);
    assert_eq!(status, 0, "{command}: {err}");
    serde_json::from_str(&out).unwrap()
}
