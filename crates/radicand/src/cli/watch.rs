//! Runs work under a time limit, and shares the terminal between its progress and its results.

use crate::failure::{Failure, UNDECIDED};
use crate::files::Output;
use indicatif::{ProgressBar, ProgressStyle};
use radicand_lang::STACK_BYTES;
use std::io::{ErrorKind, Write};
use std::sync::LazyLock;
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::{Duration, Instant};

/// It draws only on a terminal, and only once [`wait`] has found the work to be long.
static PROGRESS: LazyLock<ProgressBar> =
    LazyLock::new(|| ProgressBar::hidden().with_style(ProgressStyle::default_spinner()));
static STAGE: std::sync::Mutex<String> = std::sync::Mutex::new(String::new());

/// Names what is being worked on.
pub fn stage(name: impl ToString) {
    STAGE.lock().into_iter().for_each(|mut stage| *stage = name.to_string());
}

/// Prints a line of results. A reader that has gone away is no error.
pub fn say(text: &str) -> Result<(), Failure> {
    match PROGRESS.suspend(|| writeln!(std::io::stdout(), "{text}")) {
        Err(why) if why.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::input(format!("cannot write the output: {why}")))
        }
        _ => Ok(()),
    }
}

/// Prints a line that is no result.
pub fn warn(text: &str) {
    PROGRESS.suspend(|| writeln!(std::io::stderr(), "{text}")).ok();
}

/// Waits at most `seconds` for a message, and shows progress meanwhile.
pub fn wait<T>(receiver: &Receiver<T>, seconds: f64) -> Result<T, RecvTimeoutError> {
    let (start, mut shown) = (Instant::now(), false);
    loop {
        let left = seconds - start.elapsed().as_secs_f64();
        match receiver.recv_timeout(Duration::from_secs_f64(left.clamp(0.0, if shown { 0.1 } else { 0.7 }))) {
            Err(RecvTimeoutError::Timeout) if start.elapsed().as_secs_f64() < seconds => {}
            outcome => {
                PROGRESS.finish_and_clear();
                PROGRESS.set_draw_target(indicatif::ProgressDrawTarget::hidden());
                return outcome;
            }
        }
        if !std::mem::replace(&mut shown, true) {
            PROGRESS.reset();
            PROGRESS.set_draw_target(indicatif::ProgressDrawTarget::stderr());
        }
        let stage = STAGE.lock().map(|stage| stage.replace(char::is_control, " ")).unwrap_or_default();
        PROGRESS.set_message(format!("working for {} s  {stage:.50}", start.elapsed().as_secs()));
        PROGRESS.tick();
    }
}

/// Starts `work` on a stack that is large enough. Its result, or the limit that it met, is sent.
pub fn start<T: Send + 'static>(
    work: impl FnOnce() -> Result<T, Failure> + Send + 'static,
) -> Result<Receiver<Result<T, Failure>>, Failure> {
    let (sender, receiver) = channel();
    let guarded = move || {
        sender
            .send(radicand_poly::limit::guard(work).unwrap_or_else(|stop| Err(radicand_lang::Error::from(stop).into())))
            .ok()
    };
    std::thread::Builder::new().stack_size(STACK_BYTES).spawn(guarded).map_err(Failure::input)?;
    Ok(receiver)
}

/// The failure for work that ended without a result, after a panic.
pub fn defect() -> Failure {
    Failure { status: UNDECIDED, message: "the program met a defect of its own; please report this input".to_owned() }
}

/// The result of `work`; or, past the time limit, exit status 3 and the text `late`.
pub fn within(
    seconds: f64,
    late: String,
    work: impl FnOnce() -> Result<Output, Failure> + Send + 'static,
) -> Result<Output, Failure> {
    match wait(&start(work)?, seconds) {
        Ok(outcome) => outcome,
        Err(RecvTimeoutError::Disconnected) => Err(defect()),
        Err(RecvTimeoutError::Timeout) => {
            warn(&format!("undecided: the time limit of {seconds} s has passed; --timeout sets it"));
            Ok(Output { status: UNDECIDED, ..Output::text(late) })
        }
    }
}

/// Runs `work` with threads for its parallel parts; without, if there is no room for them.
pub fn in_parallel<T: Send>(work: impl FnOnce() -> T + Send) -> Result<T, Failure> {
    let threads = std::env::var("RAYON_NUM_THREADS").ok().and_then(|count| count.parse().ok());
    let threads = threads.unwrap_or_else(|| std::thread::available_parallelism().map_or(1, |count| count.get().min(8)));
    let pool = rayon::ThreadPoolBuilder::new().stack_size(STACK_BYTES).num_threads(threads).build();
    let pool = pool.or_else(|_| rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build());
    Ok(pool.map_err(Failure::input)?.install(work))
}
