//! Real algebraic numbers: enclosures, signs, order and inverses.
//!
//! A number is a constant [`Poly`]. Its sign costs interval arithmetic at doubling precision, which
//! ends because zero has one form. An inverse costs an extended gcd at each level of the tower, and
//! its coefficients grow with the field's degree; see [`Real::lazy_quotient`] for large fields.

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

/// Places beyond those asked for, which the rounding errors of a sum of products may use up.
const GUARD_BITS: u64 = 16;
/// A number's first digits are known once its enclosure has more bits than this.
const LEADING_BITS: u64 = 16;
/// The places for a float: its 53 bits, for numbers down to 10⁻²².
const FLOAT_PLACES: u64 = 128;
/// A number with lazy quotients that is this close to zero is worth the exact test for it.
const ZERO_TEST_PLACES: u64 = 128;
/// Up to this degree of the field, an inverse is short enough to be worked out.
const MAX_DEGREE_TO_DIVIDE: u64 = 8;
/// So many precisions, up to 256 bits, are tried before two numbers are suspected of being equal.
const QUICK_PRECISIONS: usize = 3;

/// A real algebraic number. Comparisons are exact.
#[derive(Clone, Debug, Default)]
pub struct Real(Poly);

/// Precisions to try, in turn: one word, and then twice the last.
pub(crate) fn precisions() -> impl Iterator<Item = u64> {
    (6..).map(|k| 1 << k).inspect(|&bits| {
        limit::checkpoint();
        limit::require("the precision in bits", bits, limit::MAX_NUMBER_BITS);
    })
}

/// An enclosure of a non-constant polynomial in generators, by arithmetic with this many `places`.
fn evaluate(polynomial: &MPoly<Var>, places: u64) -> Interval {
    // For each generator, its powers from the first on.
    let mut powers = Vec::new();
    for variable in polynomial.variables() {
        let value = variable.generator().expect("a number has no variables").enclose(places);
        let ascending = std::iter::successors(Some(value.clone()), |power| Some(power * &value));
        powers.push(ascending.take(polynomial.degree(variable) as usize).collect_vec());
    }
    let mut sum = Interval::around(&Rational::ZERO, places);
    for (exponents, coefficient) in polynomial.terms() {
        let used = exponents.iter().zip(&powers).filter(|(exponent, _)| **exponent > 0);
        let factors = used.map(|(&exponent, powers)| powers[exponent as usize - 1].clone());
        let monomial = factors.reduce(|a, b| a * b).unwrap_or_else(|| Interval::around(&Rational::ONE, places));
        sum = sum + monomial.scale(coefficient);
    }
    sum
}

/// An enclosure of a polynomial in generators, at most 4 units wide.
pub(crate) fn enclose_quotient(numerator: &MPoly<Var>, denominator: &Integer, bits: u64) -> Interval {
    if let Some(n) = numerator.as_constant() {
        return Interval { lo: &n << bits, hi: n << bits, bits }.shrink(denominator);
    }
    let mut places = bits + GUARD_BITS + numerator.bits().saturating_sub(denominator.significant_bits());
    loop {
        limit::require_room(1, places);
        let enclosure = evaluate(numerator, places).shrink(denominator).with_bits(bits);
        if enclosure.width() <= 4 {
            return enclosure;
        }
        places += enclosure.width().significant_bits() + GUARD_BITS;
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
        f64::rounding_from(self.approximate(FLOAT_PLACES), RoundingMode::Nearest).0
    }

    /// Binary places that show the first few digits of this non-zero number.
    pub fn places_to_first_digit(&self) -> u64 {
        precisions().find(|&bits| self.enclose(bits).size() > LEADING_BITS).expect("precisions never end")
    }

    /// The exact sign.
    pub fn sign(&self) -> Ordering {
        if let Some(n) = self.0.numerator().as_constant() {
            return n.sign();
        }
        for bits in precisions() {
            if let Some(sign) = enclose_quotient(self.0.numerator(), &Integer::ONE, bits).sign() {
                return sign;
            } else if bits == ZERO_TEST_PLACES && self.0.without_quotients().is_zero() {
                return Ordering::Equal;
            }
        }
        unreachable!("precisions never end")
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
        } else if b.is_rational()
            || (base.degree() <= MAX_DEGREE_TO_DIVIDE && !base.generators().iter().any(Generator::is_lazy))
        {
            return self.divide(divisor);
        }
        let kind = Kind::Quotient { numerator: a.into_owned(), denominator: b.into_owned() };
        Ok(Self((&Generator::new(kind, base, None).var()).into()))
    }

    /// The index of this number among `count` distinct ones, given by their enclosures.
    pub(crate) fn find_among(&self, count: usize, enclose: impl Fn(usize, u64) -> Interval) -> usize {
        for bits in precisions() {
            let own = self.enclose(bits);
            if let Ok(only) = (0..count).filter(|&i| enclose(i, bits).meets(&own)).at_most_one() {
                return only.expect("it is one of them");
            }
        }
        unreachable!("precisions never end")
    }

    /// The simplest rational number strictly between this number and a larger one.
    pub fn simplest_below(&self, larger: &Self) -> Rational {
        for bits in precisions() {
            let upper = |x: &Self| x.as_rational().unwrap_or_else(|| x.enclose(bits).upper());
            let (lo, hi) = (upper(self), -upper(&-larger));
            if lo < hi {
                return Rational::simplest_rational_in_open_interval(&lo, &hi);
            }
        }
        unreachable!("precisions never end")
    }
}

impl Poly {
    /// A multiple, by a non-zero number, in which no lazy quotient occurs.
    fn without_quotients(&self) -> Self {
        for variable in self.generators().iter().rev() {
            if let Some(Kind::Quotient { numerator, denominator }) = variable.generator().map(Generator::kind) {
                return self.substitute_quotient(variable, numerator, denominator).without_quotients();
            }
        }
        self.clone()
    }
}

impl Ord for Real {
    fn cmp(&self, other: &Self) -> Ordering {
        let apart = |bits| (self.enclose(bits) - other.enclose(bits)).sign().filter(|sign| sign.is_ne());
        if self.0 == other.0 {
            return Ordering::Equal;
        } else if let Some(order) = precisions().take(QUICK_PRECISIONS).find_map(apart) {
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
