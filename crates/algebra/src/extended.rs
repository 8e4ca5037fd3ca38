//! The real line with its two ends.

/// A value, or an end of the real line.
#[derive(Clone, Debug, PartialEq)]
pub enum Extended<T> {
    /// Below every number.
    MinusInfinity,
    /// A value.
    Finite(T),
    /// Above every number.
    PlusInfinity,
}

impl<T> Extended<T> {
    /// The same end, or the changed value.
    pub fn try_map<U, E>(&self, change: impl FnOnce(&T) -> Result<U, E>) -> Result<Extended<U>, E> {
        Ok(match self {
            Self::MinusInfinity => Extended::MinusInfinity,
            Self::Finite(value) => Extended::Finite(change(value)?),
            Self::PlusInfinity => Extended::PlusInfinity,
        })
    }
}
