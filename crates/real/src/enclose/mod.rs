//! Enclosures of real numbers.

pub(crate) mod interval;
