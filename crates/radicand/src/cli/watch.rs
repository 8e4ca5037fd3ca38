//! Runs work on threads of its own, under a time limit.

use crate::failure::{Failure, UNDECIDED};
use crate::files::Output;
use crate::terminal::{wait, warn};
use radicand_lang::STACK_BYTES;
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};

/// Each thread reserves a large stack, and the work has few parts that more threads could share.
const MOST_THREADS: usize = 8;

/// Starts `work` on a stack that is large enough. Its result, or the limit that it met, is sent.
pub fn start<T: Send + 'static>(
    work: impl FnOnce() -> Result<T, Failure> + Send + 'static,
) -> Result<Receiver<Result<T, Failure>>, Failure> {
    let (sender, receiver) = channel();
    let guarded = move || {
        let outcome = radicand_poly::limit::guard(work);
        sender.send(outcome.unwrap_or_else(|stop| Err(radicand_lang::Error::from(stop).into()))).ok()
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
            radicand_prove::Progress::latest().iter().for_each(|reached| warn(reached));
            Ok(Output { status: UNDECIDED, ..Output::text(late) })
        }
    }
}

/// Runs `work` with threads for its parallel parts; without, if there is no room for them.
pub fn in_parallel<T: Send>(work: impl FnOnce() -> T + Send) -> Result<T, Failure> {
    let threads = std::env::var("RAYON_NUM_THREADS").ok().and_then(|count| count.parse().ok());
    let threads = threads
        .unwrap_or_else(|| std::thread::available_parallelism().map_or(1, |count| count.get().min(MOST_THREADS)));
    let pool = rayon::ThreadPoolBuilder::new().stack_size(STACK_BYTES).num_threads(threads).build();
    let pool = pool.or_else(|_| rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build());
    Ok(pool.map_err(Failure::input)?.install(work))
}
