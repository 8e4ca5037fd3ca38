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

/// A temporary folder to run commands in.
pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path().join(name)).unwrap()
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        std::fs::write(self.path().join(name), contents).unwrap();
    }

    /// Runs `command`, which must end with this `status` and print `part` on one of its outputs.
    #[track_caller]
    pub fn expect(&self, status: i32, command: &str, part: &str) {
        let (found, out, err) = shell(self.path(), command);
        assert_eq!(found, status, "{command}\n{out}{err}");
        assert!(out.contains(part) || err.contains(part), "{command}\n{out}{err}");
        assert!(!err.contains("panicked"), "{command}\n{err}");
    }
}

/// [`Folder::expect`] in a folder of its own.
#[track_caller]
pub fn expect(status: i32, command: &str, part: &str) {
    Folder::new().expect(status, command, part);
}

/// The JSON that a successful command prints.
pub fn json(folder: &Path, command: &str) -> serde_json::Value {
    let (status, out, err) = shell(folder, command);
    assert_eq!(status, 0, "{command}: {err}");
    serde_json::from_str(&out).unwrap()
}
