//! Forms of algebraic numbers in real radicals.
//!
//! Most numbers have none: not even a root of an irreducible cubic with three real roots. The
//! search is not complete, and each form that it finds is compared exactly with the number.

mod denest;
mod formulas;
mod search;

pub use search::in_radicals;
