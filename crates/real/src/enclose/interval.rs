//! Closed intervals with fixed-point ends, rounded outward.
//!
//! The precision is absolute, so a tiny number needs many places. A product costs one long
//! multiplication while the intervals are narrow.

use crate::numbers::*;
use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

/// The interval from `lo / 2^bits` to `hi / 2^bits`. Operands must have the same `bits`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Interval {
    /// The lower end, times `2^bits`.
    pub lo: Integer,
    /// The upper end, times `2^bits`.
    pub hi: Integer,
    /// The number of binary places.
    pub bits: u64,
}

impl Interval {
    /// The narrowest interval with `bits` places around `value`.
    pub fn around(value: &Rational, bits: u64) -> Self {
        let scaled = value << bits;
        Self { lo: (&scaled).floor(), hi: scaled.ceiling(), bits }
    }

    /// The lower end.
    pub fn lower(&self) -> Rational {
        Rational::from(&self.lo) >> self.bits
    }

    /// The upper end.
    pub fn upper(&self) -> Rational {
        Rational::from(&self.hi) >> self.bits
    }

    /// The width, in units of the last place.
    pub fn width(&self) -> Integer {
        &self.hi - &self.lo
    }

    /// The sign, if all points have the same.
    pub fn sign(&self) -> Option<Ordering> {
        Some(self.lo.sign()).filter(|&sign| sign == self.hi.sign())
    }

    /// The length in bits of the larger end, in units of the last place.
    pub fn size(&self) -> u64 {
        self.lo.significant_bits().max(self.hi.significant_bits())
    }

    /// The enclosing interval with this many places.
    pub fn with_bits(&self, bits: u64) -> Self {
        let shift = self.bits as i64 - bits as i64;
        Self { lo: &self.lo >> shift, hi: -(-&self.hi >> shift), bits }
    }

    /// Whether the two have a point in common; their `bits` may differ.
    pub fn meets(&self, other: &Self) -> bool {
        let [a, b] = [self, other].map(|i| i.with_bits(self.bits.max(other.bits)));
        a.lo <= b.hi && b.lo <= a.hi
    }

    /// The product with an integer.
    pub fn scale(&self, factor: &Integer) -> Self {
        let (lo, hi) = if *factor < 0 { (&self.hi, &self.lo) } else { (&self.lo, &self.hi) };
        Self { lo: lo * factor, hi: hi * factor, bits: self.bits }
    }

    /// The quotient by a positive integer.
    pub fn shrink(self, divisor: &Integer) -> Self {
        let lo = self.lo.div_round(divisor, RoundingMode::Floor).0;
        Self { lo, hi: self.hi.div_round(divisor, RoundingMode::Ceiling).0, bits: self.bits }
    }

    /// The reciprocal, unless zero is in the interval.
    pub fn reciprocal(&self) -> Option<Self> {
        self.sign().filter(|sign| sign.is_ne())?;
        let one = Integer::power_of_2(2 * self.bits);
        let lo = (&one).div_round(&self.hi, RoundingMode::Floor).0;
        Some(Self { lo, hi: one.div_round(&self.lo, RoundingMode::Ceiling).0, bits: self.bits })
    }

    /// The roots of the non-negative points.
    pub fn root(&self, index: u32) -> Self {
        let root =
            |end: &Integer| (end.max(&Integer::ZERO) << (self.bits * u64::from(index - 1))).floor_root(index.into());
        Self { lo: root(&self.lo), hi: root(&self.hi) + Integer::ONE, bits: self.bits }
    }
}

impl Add for &Interval {
    type Output = Interval;
    fn add(self, other: Self) -> Interval {
        Interval { lo: &self.lo + &other.lo, hi: &self.hi + &other.hi, bits: self.bits }
    }
}

impl Sub for &Interval {
    type Output = Interval;
    fn sub(self, other: Self) -> Interval {
        Interval { lo: &self.lo - &other.hi, hi: &self.hi - &other.lo, bits: self.bits }
    }
}

impl Neg for &Interval {
    type Output = Interval;
    fn neg(self) -> Interval {
        Interval { lo: -&self.hi, hi: -&self.lo, bits: self.bits }
    }
}

impl Mul for &Interval {
    type Output = Interval;
    fn mul(self, other: Self) -> Interval {
        // One long product; the other corners differ from it by short ones.
        let base = &self.lo * &other.lo;
        let (a, b) = (self.width() * &other.lo, other.width() * &self.lo);
        let mut corners = [&a + &b + self.width() * other.width(), a, b, Integer::ZERO];
        corners.sort();
        let [lo, .., hi] = corners;
        Interval { lo: (lo + &base) >> self.bits, hi: -(-(hi + base) >> self.bits), bits: self.bits }
    }
}

radicand_poly::forward_operators!([] Interval);
