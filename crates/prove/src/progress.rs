//! What a long search has certified so far, for whoever waits for it.
//!
//! There is one report for the process: it serves a program that runs one search at a time.

use std::sync::Mutex;

static REPORT: Mutex<Option<String>> = Mutex::new(None);

/// A search under way. Its report is withdrawn when it is dropped.
pub struct Progress;

impl Progress {
    /// Replaces the report.
    pub fn report(&self, text: String) {
        log::debug!("{text}");
        if let Ok(mut report) = REPORT.lock() {
            *report = Some(text);
        }
    }

    /// The report of the search that is under way, if it has made one.
    pub fn latest() -> Option<String> {
        REPORT.lock().ok()?.clone()
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Ok(mut report) = REPORT.lock() {
            *report = None;
        }
    }
}
