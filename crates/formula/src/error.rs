//! Why a term has no normal form.

/// Why a term has no normal form.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    /// It divides by zero, or takes an even root of a negative number.
    #[error(transparent)]
    Arithmetic(#[from] radicand_real::Error),
    /// None of the conditions of a piecewise formula holds.
    #[error("no piece of the piecewise formula applies")]
    NoPiece,
    /// Two of them hold, and the pieces differ.
    #[error("two pieces of the piecewise formula apply, and they differ")]
    Conflict,
    /// It has a meaning, but which piece applies depends on its variables.
    #[error("this takes no piecewise formula")]
    Piecewise,
}
