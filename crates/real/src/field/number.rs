//! Real algebraic numbers: enclosures, signs, order and inverses.

use crate::Error;
use crate::enclose::interval::Interval;
use crate::field::generator::{Generator, Kind};
use crate::field::poly::{Poly, Var};
use crate::field::tower::Field;
use crate::numbers::*;
use itertools::Itertools;
use radicand_poly::{MPoly, limit};
use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

/// A real algebraic number. Comparisons are exact.
#[derive(Clone, Debug, Default)]
pub struct Real(Poly);

/// Precisions to try, in turn.
pub(crate) fn precisions() -> impl Iterator<Item = u64> {
    (6..).map(|k| 1 << k).inspect(|&bits| {
        limit::checkpoint();
        limit::require("the precision in bits", bits, limit::MAX_NUMBER_BITS);
    })
}

/// An enclosure of a polynomial in generators, at most 4 units wide.
pub(crate) fn enclose_quotient(numerator: &MPoly<Var>, denominator: &Integer, bits: u64) -> Interval {
    if let Some(n) = numerator.as_constant() {
        return Interval { lo: &n << bits, hi: n << bits, bits }.shrink(denominator);
    }
    let mut places = bits + 16 + numerator.bits().saturating_sub(denominator.significant_bits());
    loop {
        limit::require_room(1, places);
        let powers = numerator.variables().iter().map(|v| {
            let value = v.generator().expect("a number has no variables").enclose(places);
            let powers = std::iter::successors(Some(value.clone()), |power| Some(power * &value));
            powers.take(numerator.degree(v) as usize).collect_vec()
        });
        let powers = powers.collect_vec();
        let terms = numerator.terms().map(|(row, c)| {
            let factors = row.iter().zip(&powers).filter(|(e, _)| **e > 0).map(|(&e, p)| p[e as usize - 1].clone());
            factors.reduce(|a, b| a * b).unwrap_or_else(|| Interval::around(&Rational::ONE, places)).scale(c)
        });
        let sum = terms.reduce(|a, b| a + b).expect("it is not zero").shrink(denominator).with_bits(bits);
        if sum.width() <= 4 {
            return sum;
        }
        places += sum.width().significant_bits() + 16;
    }
}

impl Real {
    /// From a polynomial without variables.
    pub(crate) fn of(constant: Poly) -> Self {
        Self(constant)
    }

    /// This number as a constant polynomial.
    pub fn poly(&self) -> &Poly {
        &self.0
    }

    /// The tower that it is written in.
    pub fn field(&self) -> Field {
        Field::of([&self.0])
    }

    /// The value, if it is rational.
    pub fn as_rational(&self) -> Option<Rational> {
        self.0.as_rational()
    }

    /// An enclosure with `bits` places, at most 4 units wide.
    pub fn enclose(&self, bits: u64) -> Interval {
        enclose_quotient(self.0.numerator(), self.0.denominator(), bits)
    }

    /// A rational number within `2^(2 − bits)`.
    pub fn approximate(&self, bits: u64) -> Rational {
        self.enclose(bits).lower()
    }

    /// A nearby float, for drawing and for guessing.
    pub fn to_f64(&self) -> f64 {
        use malachite_base::num::conversion::traits::RoundingFrom;
        f64::rounding_from(self.approximate(128), RoundingMode::Nearest).0
    }

    /// Binary places that show the first few digits of this non-zero number.
    pub fn places_to_first_digit(&self) -> u64 {
        precisions().find(|&bits| self.enclose(bits).size() > 16).expect("precisions never end")
    }

    /// The exact sign.
    pub fn sign(&self) -> Ordering {
        if let Some(n) = self.0.numerator().as_constant() {
            return n.sign();
        }
        let decide = |bits| {
            let sign = enclose_quotient(self.0.numerator(), &Integer::ONE, bits).sign();
            sign.or_else(|| (bits == 128 && self.0.without_quotients().is_zero()).then_some(Ordering::Equal))
        };
        precisions().find_map(decide).expect("precisions never end")
    }

    /// Whether it is exactly zero.
    pub fn is_zero(&self) -> bool {
        self.0.is_zero() || (self.field().generators().iter().any(Generator::is_lazy) && self.sign().is_eq())
    }

    /// The absolute value.
    pub fn abs(&self) -> Self {
        if self.sign().is_lt() { -self } else { self.clone() }
    }

    /// A power.
    pub fn pow(&self, exponent: u32) -> Self {
        Self(self.0.pow(exponent))
    }

    /// The reciprocal, with no radical left in its denominator.
    pub fn inverse(&self) -> Result<Self, Error> {
        let Some(g) = self.0.generators().last().and_then(Var::generator) else {
            let value = self.as_rational().filter(|q| *q != 0).ok_or(Error::DivisionByZero)?;
            return Ok(value.reciprocal().into());
        };
        if self.field().generators().iter().any(Generator::is_lazy) {
            return Self::from(1).lazy_quotient(self);
        }
        // The cofactor that takes this number into the next lower field.
        let x = g.var();
        let cofactor = Self(match g.as_radical() {
            Some((_, 2)) => self.0.substitute(&x, &-Poly::from(&x)),
            _ => Poly::from(self.0.numerator().inverse_modulo(&g.relation(&x), &x).0).primitive(),
        });
        Ok((self * &cofactor).inverse()? * cofactor)
    }

    /// The quotient.
    pub fn divide(&self, divisor: &Self) -> Result<Self, Error> {
        Ok(self * divisor.inverse()?)
    }

    /// The quotient, left undivided if the field is large. Such a result serves for ring
    /// operations, signs and [`simplified`](Self::simplified), but not for gcds or factors.
    pub fn lazy_quotient(&self, divisor: &Self) -> Result<Self, Error> {
        let (a, b) = self.0.aligned(&divisor.0);
        let base = Field::of([&*a, &*b]);
        if divisor.is_zero() {
            return Err(Error::DivisionByZero);
        } else if b.is_rational() || (base.degree() <= 8 && !base.generators().iter().any(Generator::is_lazy)) {
            return self.divide(divisor);
        }
        let kind = Kind::Quotient { numerator: a.into_owned(), denominator: b.into_owned() };
        Ok(Self((&Generator::new(kind, base, None).var()).into()))
    }

    /// The index of this number among `count` distinct ones, given by their enclosures.
    pub(crate) fn find_among(&self, count: usize, enclose: impl Fn(usize, u64) -> Interval) -> usize {
        let only = |bits| {
            let own = self.enclose(bits);
            let meeting = (0..count).filter(|&i| enclose(i, bits).meets(&own));
            meeting.at_most_one().ok().map(|i| i.expect("it is one of them"))
        };
        precisions().find_map(only).expect("precisions never end")
    }

    /// The simplest rational number strictly between this number and a larger one.
    pub fn simplest_below(&self, larger: &Self) -> Rational {
        let between = |bits| {
            let upper = |x: &Self| x.as_rational().unwrap_or_else(|| x.enclose(bits).upper());
            let (lo, hi) = (upper(self), -upper(&-larger));
            (lo < hi).then(|| Rational::simplest_rational_in_open_interval(&lo, &hi))
        };
        precisions().find_map(between).expect("precisions never end")
    }
}

impl Poly {
    /// A multiple, by a non-zero number, in which no lazy quotient occurs.
    fn without_quotients(&self) -> Self {
        let lazy = self.generators().iter().rev().find_map(|v| match v.generator()?.kind() {
            Kind::Quotient { numerator, denominator } => Some((v, numerator, denominator)),
            _ => None,
        });
        lazy.map_or_else(|| self.clone(), |(v, a, b)| self.substitute_quotient(v, a, b).without_quotients())
    }
}

impl Ord for Real {
    fn cmp(&self, other: &Self) -> Ordering {
        let apart = |bits| (self.enclose(bits) - other.enclose(bits)).sign().filter(|sign| sign.is_ne());
        if self.0 == other.0 {
            return Ordering::Equal;
        } else if let Some(order) = precisions().take(3).find_map(apart) {
            return order;
        }
        // Joining two unrelated fields of roots costs more than two minimal polynomials.
        let (a, b) = (self.field(), other.field());
        let related =
            Field::of([&self.0, &other.0]).generators().len() == a.generators().len().max(b.generators().len());
        if related || (a.is_radical() && b.is_radical()) {
            (self - other).sign()
        } else if self.as_root() == other.as_root() {
            Ordering::Equal
        } else {
            precisions().find_map(apart).expect("precisions never end")
        }
    }
}

impl PartialOrd for Real {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Real {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Real {}

impl From<i64> for Real {
    fn from(value: i64) -> Self {
        Self(value.into())
    }
}

impl From<Rational> for Real {
    fn from(value: Rational) -> Self {
        Self(value.into())
    }
}

impl From<&Generator> for Real {
    fn from(generator: &Generator) -> Self {
        Self((&generator.var()).into())
    }
}

impl From<Real> for Poly {
    fn from(value: Real) -> Self {
        value.0
    }
}

impl Add for &Real {
    type Output = Real;
    fn add(self, other: Self) -> Real {
        Real(&self.0 + &other.0)
    }
}

impl Sub for &Real {
    type Output = Real;
    fn sub(self, other: Self) -> Real {
        Real(&self.0 - &other.0)
    }
}

impl Mul for &Real {
    type Output = Real;
    fn mul(self, other: Self) -> Real {
        Real(&self.0 * &other.0)
    }
}

impl Neg for &Real {
    type Output = Real;
    fn neg(self) -> Real {
        Real(-&self.0)
    }
}

radicand_poly::forward_operators!([] Real);
