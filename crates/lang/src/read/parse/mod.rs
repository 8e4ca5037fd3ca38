//! Reads tokens into trees, by recursive descent. What could mean two things is refused.
//!
//! Each file adds one level of the grammar to the [`Parser`] of `cursor`. From the loosest: `claims`,
//! `logic`, `comparisons`, `arithmetic`, and then `atoms` with its `calls`, `operators` and `extrema`.

mod arithmetic;
mod atoms;
mod calls;
mod claims;
mod comparisons;
mod cursor;
mod extrema;
mod logic;
mod operators;

pub(super) use cursor::Parser;
