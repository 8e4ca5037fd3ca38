//! Binary floating point of any precision: an integer times a power of two.
//!
//! A result has the precision of its more precise operand, and is rounded down. An operation costs
//! one on integers of that length.

use crate::numeric::number::{Number, Rounded};
use radicand_real::Real;
use radicand_real::numbers::*;
use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

/// The number `mantissa · 2^exponent`.
#[derive(Clone, Debug)]
pub struct Float {
    mantissa: Integer,
    exponent: i64,
    bits: u64,
}

impl Float {
    /// `mantissa · 2^exponent`, rounded to `bits`.
    pub fn new(mut mantissa: Integer, exponent: i64, bits: u64) -> Self {
        let excess = mantissa.significant_bits().saturating_sub(bits);
        mantissa >>= excess;
        Self { mantissa, exponent: exponent + excess as i64, bits }
    }

    /// `2^exponent`.
    pub fn power_of_two(exponent: i64, bits: u64) -> Self {
        Self::new(Integer::ONE, exponent, bits)
    }

    /// A rational number, rounded to `bits`.
    pub fn rounding(value: &Rational, bits: u64) -> Self {
        let [above, below] = [value.numerator_ref(), value.denominator_ref()].map(Integer::from);
        Self::new(above, 0, bits).over(&Self::new(below, 0, bits)).signed(*value >= 0)
    }

    /// Its exact value.
    pub fn rational(&self) -> Rational {
        Rational::from(&self.mantissa) << self.exponent
    }

    /// The nearest `f64`.
    pub fn to_f64(&self) -> f64 {
        Real::from(self.rational()).to_f64()
    }

    /// Its product with `2^places`.
    pub fn shifted(&self, places: i64) -> Self {
        Self { exponent: self.exponent + places, ..self.clone() }
    }

    /// About the binary logarithm of its size; far below any other for zero.
    pub fn magnitude(&self) -> i64 {
        if self.is_zero() { i64::from(i32::MIN) } else { self.exponent + self.mantissa.significant_bits() as i64 }
    }
}

impl Rounded for Float {
    fn near(value: &Real, bits: u64) -> Self {
        let exact = value.as_rational();
        Self::rounding(&exact.unwrap_or_else(|| value.approximate(bits + value.places_to_first_digit())), bits)
    }

    fn root(&self, index: u32) -> Self {
        let index = i64::from(index);
        let exponent = (self.exponent + self.mantissa.significant_bits() as i64).div_euclid(index) - self.bits as i64;
        let radicand = &self.mantissa << (self.exponent - exponent * index);
        Self::new(radicand.floor_root(index as u64), exponent, self.bits)
    }
}

impl Number for Float {
    fn of(value: f64, bits: u64) -> Self {
        let exact = Rational::try_from(value).unwrap_or_default();
        let places = exact.denominator_ref().significant_bits() as i64 - 1;
        Self::new((exact << places).floor(), -places, bits)
    }

    fn noise(bits: u64) -> Self {
        Self::power_of_two(-(bits as i64) * 3 / 4, bits)
    }

    fn plus(&self, other: &Self) -> Self {
        let bits = self.bits.max(other.bits);
        let (large, small) = if self.magnitude() >= other.magnitude() { (self, other) } else { (other, self) };
        if large.magnitude() - small.magnitude() > bits as i64 || small.is_zero() {
            return Self { bits, ..large.clone() };
        }
        let (coarse, fine) = if self.exponent >= other.exponent { (self, other) } else { (other, self) };
        Self::new((&coarse.mantissa << (coarse.exponent - fine.exponent)) + &fine.mantissa, fine.exponent, bits)
    }

    fn minus(&self, other: &Self) -> Self {
        self.plus(&other.negated())
    }

    fn times(&self, other: &Self) -> Self {
        let exponent = if self.is_zero() || other.is_zero() { 0 } else { self.exponent + other.exponent };
        Self::new(&self.mantissa * &other.mantissa, exponent, self.bits.max(other.bits))
    }

    fn over(&self, other: &Self) -> Self {
        let bits = self.bits.max(other.bits);
        let shift = bits + other.mantissa.significant_bits() - self.mantissa.significant_bits();
        Self::new((&self.mantissa << shift) / &other.mantissa, self.exponent - other.exponent - shift as i64, bits)
    }

    fn negated(&self) -> Self {
        Self { mantissa: -&self.mantissa, exponent: self.exponent, bits: self.bits }
    }

    fn is_zero(&self) -> bool {
        self.mantissa == 0
    }

    fn is_negative(&self) -> bool {
        self.mantissa < 0
    }
}

impl Ord for Float {
    fn cmp(&self, other: &Self) -> Ordering {
        self.minus(other).mantissa.sign()
    }
}

impl PartialOrd for Float {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Float {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Float {}

impl Add for &Float {
    type Output = Float;
    fn add(self, other: Self) -> Float {
        self.plus(other)
    }
}

impl Sub for &Float {
    type Output = Float;
    fn sub(self, other: Self) -> Float {
        self.minus(other)
    }
}

impl Mul for &Float {
    type Output = Float;
    fn mul(self, other: Self) -> Float {
        self.times(other)
    }
}

impl Neg for &Float {
    type Output = Float;
    fn neg(self) -> Float {
        self.negated()
    }
}

radicand_poly::forward_operators!([] Float);

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn operations_agree_with_exact_ones() {
        let (p, q) = (ratio(-22, 7000), ratio(355_000_000, 113));
        let [a, b] = [&p, &q].map(|value| Float::rounding(value, 200));
        let cube = b.root(3) * b.root(3) * b.root(3);
        let pairs = [(&a + &b, &p + &q), (&a - &b, &p - &q), (&a * &b, &p * &q), (a.over(&b), &p / &q), (cube, q)];
        for (rounded, exact) in pairs {
            assert!((rounded.rational() - &exact).abs() < exact.abs() >> 190u32);
        }
    }
}
