//! Numbers of about 100 bits as the sum of two floats (Dekker's double-double arithmetic).
//!
//! An operation takes some twenty on floats and no memory, so it is far quicker than one on a `Float`.

use crate::numeric::float::Float;
use crate::numeric::number::Number;
use radicand_real::numbers::*;

/// A float times this, less a part of the product, leaves its upper 26 bits.
const SPLITTER: f64 = ((1 << 27) + 1) as f64;
/// The binary places of a ratio that are kept. They fit an `i128`.
const PLACES: i32 = 120;

/// The number `high + low`, where `low` is below the last place of `high`.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub struct DoubleDouble {
    pub high: f64,
    low: f64,
}

/// The rounded sum, and what the rounding lost.
fn exact_sum(a: f64, b: f64) -> DoubleDouble {
    let high = a + b;
    let share = high - a;
    DoubleDouble { high, low: (a - (high - share)) + (b - share) }
}

/// Two floats of 26 bits that add up to `a`.
fn halves(a: f64) -> (f64, f64) {
    let upper = a * SPLITTER - (a * SPLITTER - a);
    (upper, a - upper)
}

impl DoubleDouble {
    /// `value / 2^length`, whose size is at most 1.
    pub fn ratio(value: &Integer, length: i64) -> Self {
        let top = i128::try_from(&(value >> (length - i64::from(PLACES)))).unwrap_or(0);
        let (high, scale) = (top as f64, 1.0 / (1u128 << PLACES) as f64);
        Self { high: high * scale, low: (top - high as i128) as f64 * scale }
    }

    /// The same number, with this many bits.
    pub fn widened(&self, bits: u64) -> Float {
        Float::of(self.high, bits) + Float::of(self.low, bits)
    }
}

impl Number for DoubleDouble {
    fn of(value: f64, _: u64) -> Self {
        Self { high: value, low: 0.0 }
    }

    fn noise(bits: u64) -> Self {
        Self::of(1e-26, bits)
    }

    fn plus(&self, other: &Self) -> Self {
        let sum = exact_sum(self.high, other.high);
        exact_sum(sum.high, sum.low + self.low + other.low)
    }

    fn minus(&self, other: &Self) -> Self {
        self.plus(&other.negated())
    }

    fn times(&self, other: &Self) -> Self {
        let (product, (a, b), (c, d)) = (self.high * other.high, halves(self.high), halves(other.high));
        let lost = ((a * c - product) + a * d + b * c) + b * d;
        exact_sum(product, lost + self.high * other.low + self.low * other.high)
    }

    fn over(&self, other: &Self) -> Self {
        let first = self.high / other.high;
        exact_sum(first, self.minus(&other.times(&Self::of(first, 0))).high / other.high)
    }

    fn negated(&self) -> Self {
        Self { high: -self.high, low: -self.low }
    }

    fn is_zero(&self) -> bool {
        self.high == 0.0
    }

    fn is_negative(&self) -> bool {
        self.high < 0.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn operations_agree_with_exact_ones() {
        let [m, n] = [Integer::from(-3).pow(80), Integer::from(7).pow(45) * Integer::from(-1)];
        let [a, b] = [&m, &n].map(|value| DoubleDouble::ratio(value, 128));
        let [p, q] = [m, n].map(|value| Rational::from(value) >> 128u32);
        for (rounded, exact) in [(a.plus(&b), &p + &q), (a.times(&b), &p * &q), (a.over(&b), &p / &q)] {
            assert!((rounded.widened(200).rational() - exact).abs() < Rational::ONE >> 100u32);
        }
    }
}
