//! Reads sources, and writes results. A file is replaced in one step, or not at all.

use crate::failure::Failure;
use crate::terminal;
use itertools::Itertools;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};

/// What a command leaves. Nothing of it is written until the command has finished.
#[derive(Default)]
pub struct Output {
    pub text: String,
    pub files: Vec<(PathBuf, Vec<u8>)>,
    pub status: u8,
}

fn failed(doing: &str, path: &Path, why: impl std::fmt::Display) -> Failure {
    Failure::input(format!("cannot {doing} {}: {why}", path.display()))
}

/// The text of a file, or of standard input for `-`.
pub fn read(path: &Path) -> Result<String, Failure> {
    let mut bytes = Vec::new();
    let mut take =
        |source: &mut dyn Read| source.take(radicand_lang::MAX_SOURCE_BYTES as u64 + 1).read_to_end(&mut bytes);
    let outcome = if path.as_os_str() == "-" {
        take(&mut std::io::stdin())
    } else {
        std::fs::File::open(path).and_then(|mut file| take(&mut file))
    };
    outcome.map_err(|why| failed("read", path, why))?;
    radicand_lang::decode(&bytes).map_err(|why| failed("read", path, why))
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// The file that `path` leads to, whether or not it exists yet.
fn resolved(path: &Path) -> std::io::Result<PathBuf> {
    path.canonicalize().or_else(|_| Ok(folder_of(path).canonicalize()?.join(path.file_name().unwrap_or_default())))
}

/// Refuses outputs that evidently cannot be written, or would replace one another or the input.
pub fn require_writable(outputs: &[&PathBuf], input: Option<&PathBuf>) -> Result<(), Failure> {
    let mut taken = input.and_then(|path| path.canonicalize().ok()).into_iter().collect_vec();
    for path in outputs {
        let target = resolved(path).map_err(|why| failed("write", path, why))?;
        if target.is_dir() {
            return Err(failed("write", path, "it is a folder"));
        } else if taken.contains(&target) {
            return Err(failed("write", path, "it is also the input, or another output"));
        }
        taken.push(target);
    }
    Ok(())
}

fn write(path: &Path, bytes: &[u8]) -> std::io::Result<()> {
    std::fs::create_dir_all(folder_of(path))?;
    let old = path.metadata().ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return std::fs::write(path, bytes);
    }
    let target = resolved(path)?;
    let mut file = tempfile::Builder::new().make_in(folder_of(&target), |path| std::fs::File::create_new(path))?;
    file.write_all(bytes)?;
    if let Some(old) = old {
        file.as_file().set_permissions(old.permissions())?;
    }
    file.persist(target)?;
    Ok(())
}

fn is_named_as_by_a_script(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    (name.starts_with("claim-") || name.starts_with("extremum-")) && name.ends_with(".json")
}

impl Output {
    pub fn text(text: impl ToString) -> Self {
        Self { text: text.to_string(), ..Self::default() }
    }

    pub fn add_file(&mut self, path: impl Into<PathBuf>, bytes: impl Into<Vec<u8>>) {
        self.files.push((path.into(), bytes.into()));
    }

    fn writes(&self, path: &Path) -> bool {
        self.files.iter().any(|(own, _)| own == path)
    }

    /// Warns of certificates in `folder` that these files will not replace.
    pub fn warn_of_others(&self, folder: &Path) {
        let Ok(entries) = folder.read_dir() else { return };
        let certificates = entries.flatten().map(|entry| entry.path()).filter(|path| is_named_as_by_a_script(path));
        let others = certificates.filter(|path| !self.writes(path));
        if let Some(path) = others.min() {
            terminal::warn(&format!(
                "warning: the folder also holds certificates of another run, such as {}",
                path.display()
            ));
        }
    }

    /// Prints the text, writes the files, and returns the exit status.
    pub fn deliver(self) -> Result<u8, Failure> {
        let printed = if self.text.is_empty() { Ok(()) } else { terminal::say(&self.text) };
        for (path, bytes) in &self.files {
            write(path, bytes).map_err(|why| failed("write", path, why))?;
        }
        printed?;
        Ok(self.status)
    }
}
