//! Shares the terminal between results, warnings and a sign of progress.

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use std::io::{ErrorKind, Write};
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::sync::{LazyLock, Mutex};
use std::time::{Duration, Instant};

/// Work that ends sooner shows no progress, which would only flicker.
const QUIET_SECONDS: f64 = 0.7;
/// The time between two turns of the spinner.
const TICK_SECONDS: f64 = 0.1;

/// It draws only on a terminal, and only once [`wait`] has found the work to be long.
static PROGRESS: LazyLock<ProgressBar> =
    LazyLock::new(|| ProgressBar::hidden().with_style(ProgressStyle::default_spinner()));
static STAGE: Mutex<String> = Mutex::new(String::new());

/// Standard output takes no more.
#[derive(Debug, thiserror::Error)]
#[error("cannot write the output: {0}")]
pub struct Unwritable(std::io::Error);

/// Names what is being worked on.
pub fn stage(name: &str) {
    if let Ok(mut stage) = STAGE.lock() {
        *stage = name.replace(char::is_control, " ");
    }
}

/// Prints a line of results. A reader that has gone away is no error.
pub fn say(text: &str) -> Result<(), Unwritable> {
    match PROGRESS.suspend(|| writeln!(std::io::stdout(), "{text}")) {
        Err(why) if why.kind() != ErrorKind::BrokenPipe => Err(Unwritable(why)),
        _ => Ok(()),
    }
}

/// Prints a line that is no result.
pub fn warn(text: &str) {
    PROGRESS.suspend(|| writeln!(std::io::stderr(), "{text}")).ok();
}

/// Waits at most `seconds` for a message, and shows progress meanwhile.
pub fn wait<T>(receiver: &Receiver<T>, seconds: f64) -> Result<T, RecvTimeoutError> {
    let start = Instant::now();
    let mut is_shown = false;
    loop {
        let left = seconds - start.elapsed().as_secs_f64();
        let pause = if is_shown { TICK_SECONDS } else { QUIET_SECONDS };
        match receiver.recv_timeout(Duration::from_secs_f64(left.clamp(0.0, pause))) {
            Err(RecvTimeoutError::Timeout) if start.elapsed().as_secs_f64() < seconds => {}
            outcome => {
                PROGRESS.finish_and_clear();
                PROGRESS.set_draw_target(ProgressDrawTarget::hidden());
                return outcome;
            }
        }
        if !is_shown {
            is_shown = true;
            PROGRESS.reset();
            PROGRESS.set_draw_target(ProgressDrawTarget::stderr());
        }
        let stage = STAGE.lock().map(|stage| stage.clone()).unwrap_or_default();
        let stage = radicand_prove::Progress::latest().unwrap_or_else(|| format!("{stage:.50}"));
        PROGRESS.set_message(format!("working for {} s  {stage}", start.elapsed().as_secs()));
        PROGRESS.tick();
    }
}

/// Prints what the engine logs about its work.
struct Log;

impl log::Log for Log {
    fn enabled(&self, metadata: &log::Metadata) -> bool {
        metadata.target().starts_with("radicand")
    }

    fn log(&self, record: &log::Record) {
        if self.enabled(record.metadata()) {
            warn(&record.args().to_string());
        }
    }

    fn flush(&self) {}
}

/// From now on, shows the engine's log on standard error.
pub fn show_log() {
    if log::set_logger(&Log).is_ok() {
        log::set_max_level(log::LevelFilter::Debug);
    }
}
