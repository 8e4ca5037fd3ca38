//! Bounds the work and memory that a certificate may ask for.
//!
//! Past a bound the check unwinds to [`within`], which refuses the certificate.

use crate::error::Error;
use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

/// The work allowed, in about the time of one product of machine words.
const MAX_WORK: u64 = 100_000_000_000;
/// The largest polynomial, in machine words.
const MAX_WORDS: u64 = 1 << 25;
/// The most that the expressions and facts in use at one time may take, in machine words.
const MAX_KEPT: u64 = 1 << 27;
/// The largest degree in a variable.
const MAX_DEGREE: usize = 20_000;

thread_local! {
    static WORK: Cell<u64> = const { Cell::new(0) };
    static KEPT: Cell<u64> = const { Cell::new(0) };
}

/// Refuses the certificate unless `condition` holds.
pub fn require(condition: bool, cause: &str) {
    if !condition {
        resume_unwind(Box::new(Error::TooLarge(cause.to_owned())));
    }
}

pub fn spend(work: u64) {
    WORK.set(WORK.get().saturating_add(work));
    require(WORK.get() <= MAX_WORK, "it takes more than the allowed work");
}

pub fn keep(words: u64) {
    KEPT.set(KEPT.get().saturating_add(words));
    require(KEPT.get() <= MAX_KEPT, "its expressions and facts take more than 1 GiB");
}

/// Gives back, when it is dropped, all that was kept since it was made.
pub struct Frame(u64);

pub fn frame() -> Frame {
    Frame(KEPT.get())
}

impl Drop for Frame {
    fn drop(&mut self) {
        KEPT.set(self.0);
    }
}

pub fn allow_size(words: u64) {
    require(words <= MAX_WORDS, "a polynomial would take more than 256 MiB");
}

pub fn allow_degree(degree: usize) {
    require(degree <= MAX_DEGREE, "a degree would be above 20000");
}

/// Runs a check with a fresh budget.
pub fn within<T>(check: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
    WORK.set(0);
    KEPT.set(0);
    catch_unwind(AssertUnwindSafe(check)).unwrap_or_else(|payload| match payload.downcast::<Error>() {
        Ok(error) => Err(*error),
        Err(panic) => resume_unwind(panic),
    })
}
