//! Limits on size and time.
//!
//! Arithmetic is written with operators, which cannot return errors. So a
//! computation that passes a limit unwinds (without a panic message) to the
//! nearest [`guard`], which turns that into a [`Stop`].

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, Ordering};

/// The largest exponent of a variable.
pub const MAX_EXPONENT: u64 = 1_000_000;
/// The largest degree for gcds, resultants, factors and roots.
pub const MAX_DEGREE: u64 = 20_000;
/// The largest number, in bits.
pub const MAX_NUMBER_BITS: u64 = 1 << 26;
/// The largest polynomial, in bits of memory.
pub const MAX_POLYNOMIAL_BITS: u64 = 1 << 33;

/// The memory of a term besides the digits of its coefficient: a header, and a few exponents.
const TERM_OVERHEAD_BITS: u64 = 384;

/// Why a computation was abandoned.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Stop {
    /// A value would pass a limit on size.
    #[error("{what} would pass the limit of {limit}")]
    TooLarge {
        /// The quantity that is too large.
        what: &'static str,
        /// Its largest allowed value.
        limit: u64,
    },
    /// [`interrupt`] was called.
    #[error("interrupted")]
    Interrupted,
}

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// Asks every running computation to stop (`true`), or lets work resume (`false`).
pub fn interrupt(stop: bool) {
    INTERRUPTED.store(stop, Ordering::Relaxed);
}

/// Stops here if an interrupt is pending. Long loops call this.
pub fn checkpoint() {
    if INTERRUPTED.load(Ordering::Relaxed) {
        resume_unwind(Box::new(Stop::Interrupted));
    }
}

/// Stops here if `size` is above `limit`.
pub fn require(what: &'static str, size: u64, limit: u64) {
    if size > limit {
        resume_unwind(Box::new(Stop::TooLarge { what, limit }));
    }
}

/// Stops here unless a polynomial with this many terms of this many bits is allowed.
pub fn require_room(terms: u64, bits: u64) {
    require("the number of bits in a number", bits, MAX_NUMBER_BITS);
    let size = terms.saturating_mul(bits + TERM_OVERHEAD_BITS);
    require("the number of bits in a polynomial", size, MAX_POLYNOMIAL_BITS);
}

/// Runs `work`, and reports a limit that it meets as an error.
pub fn guard<T>(work: impl FnOnce() -> T) -> Result<T, Stop> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|payload| match payload.downcast::<Stop>() {
        Ok(stop) => *stop,
        Err(panic) => resume_unwind(panic),
    })
}
