//! What Euclid's algorithm gives: greatest common divisors and resultants.

mod gcd;
pub(crate) mod resultant;
