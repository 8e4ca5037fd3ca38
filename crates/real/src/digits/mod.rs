//! From a number to its decimals, and back.

pub(crate) mod decimal;
pub(crate) mod identify;
