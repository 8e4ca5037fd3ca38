//! Exact constants, certified inequalities, and their LaTeX.
//!
//! A [`Session`] evaluates formulas and decides claims, in the language of the `radicand`
//! program. A [`Number`] is an exact real algebraic number. [`sphere`] and [`arc`] find optimal
//! Bézier patches and arcs. Every verdict comes with a certificate, which [`check`] verifies.
//!
//! ```
//! use radicand::{Session, Verdict};
//!
//! let mut session = Session::new();
//! assert_eq!(session.eval("sqrt(5 + 2*sqrt(6))")?.latex(), r"\sqrt{2} + \sqrt{3}");
//!
//! let decision = session.prove("x*(1 - x) <= 1/4", "0 <= x <= 1")?;
//! assert_eq!(decision.verdict(), Verdict::Proved);
//! let statement = radicand::check(decision.certificate().expect("it is decided").as_bytes())?;
//! assert!(statement.contains("x*(1 - x) <= 1/4"));
//! # Ok::<(), radicand::Error>(())
//! ```
//!
//! Calls have limits on size, but none on time. They need `panic = "unwind"`, Rust's default.

mod convert;
mod error;
mod integers;
mod number;
mod optimum;
mod session;

pub use error::{Error, ErrorKind};
pub use number::Number;
pub use optimum::{Measure, Optimum, Solid, arc, cube, sphere};
pub use session::{Decision, Session, Value, Verdict};

/// Verifies a certificate with the independent checker, and returns the statement that it
/// establishes.
pub fn check(certificate: &[u8]) -> Result<String, Error> {
    let kind = |error: &radicand_check::Error| match error {
        radicand_check::Error::Invalid(_) => ErrorKind::Invalid,
        radicand_check::Error::TooLarge(_) => ErrorKind::TooLarge,
        _ => ErrorKind::Input,
    };
    error::guarded(|| radicand_check::check(certificate).map_err(|error| error::Internal::new(kind(&error), error)))
}
