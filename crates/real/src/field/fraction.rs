//! Quotients of polynomials, which may hold roots of such quotients.
//!
//! A fraction is kept in lowest terms, with a [`Poly::normal`] denominator.
//! Powers of a [`Surd`] are reduced, but relations between different surds are
//! not searched for: with surds, a zero is certain and a non-zero is not.

use crate::Error;
use crate::field::number::Real;
use crate::field::poly::{Poly, Var};
use crate::field::radical::MAX_INDEX;
use crate::numbers::*;
use itertools::Itertools;
use std::ops::{Add, Mul, Neg, Sub};
use std::sync::Arc;

/// A longer or higher radicand is not tested for being a perfect power, which takes gcds.
const MAX_TERMS_OF_A_POWER: usize = 200;
const MAX_DEGREE_OF_A_POWER: u32 = 1000;

/// The real root of an expression with variables; the non-negative one if there are two.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Surd {
    /// How deep surds are nested in it, counted from 1.
    depth: u32,
    /// The index, at least 2.
    pub index: u32,
    /// What stands under the root.
    pub radicand: Fraction,
    /// If it is the absolute value of something, that; the radicand is then its square.
    pub absolute: Option<Fraction>,
}

/// A quotient of polynomials with real algebraic coefficients.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Fraction {
    numerator: Poly,
    denominator: Poly,
}

fn surds(p: &Poly) -> impl DoubleEndedIterator<Item = (&Var, &Surd)> {
    p.variables().iter().filter_map(|v| if let Var::Surd(surd) = v { Some((v, &**surd)) } else { None })
}

impl From<Poly> for Fraction {
    fn from(p: Poly) -> Self {
        let Some((v, surd)) = surds(&p).rfind(|(v, surd)| p.degree(v) >= surd.index) else {
            return Self { numerator: p, denominator: 1.into() };
        };
        let parts = p.coefficients(v);
        let blocks = parts.chunks(surd.index as usize).map(|block| Self::from(Poly::from_coefficients(v, block)));
        blocks.rev().reduce(|sum, block| sum * &surd.radicand + block).expect("there is a coefficient")
    }
}

impl From<Real> for Fraction {
    fn from(value: Real) -> Self {
        Poly::from(value).into()
    }
}

impl From<i64> for Fraction {
    fn from(value: i64) -> Self {
        Poly::from(value).into()
    }
}

impl Fraction {
    /// The quotient of two polynomials.
    pub fn new(numerator: Poly, denominator: Poly) -> Result<Self, Error> {
        if denominator == Poly::from(1) {
            return Ok(numerator.into());
        } else if [&numerator, &denominator].iter().any(|p| surds(p).any(|(v, surd)| p.degree(v) >= surd.index)) {
            return Self::from(numerator).divide(&denominator.into());
        } else if denominator.is_zero() {
            return Err(Error::DivisionByZero);
        }
        let common = numerator.gcd(&denominator);
        let exact = |p: &Poly, d: &Poly| p.divide(d).expect("a gcd divides");
        let lowest = exact(&denominator, &common).normal();
        Ok(Self { numerator: exact(&numerator, &exact(&denominator, &lowest)), denominator: lowest })
    }

    /// The numerator.
    pub fn numerator(&self) -> &Poly {
        &self.numerator
    }

    /// The denominator.
    pub fn denominator(&self) -> &Poly {
        &self.denominator
    }

    /// The polynomial, if there is neither a denominator nor a surd.
    pub fn as_poly(&self) -> Option<&Poly> {
        (self.denominator.is_constant() && surds(&self.numerator).next().is_none()).then_some(&self.numerator)
    }

    /// The value, if no variable occurs.
    pub fn as_real(&self) -> Option<Real> {
        self.as_poly()?.as_real()
    }

    /// The variables and surds that occur, also within surds; each surd after all that it holds.
    pub fn symbols(&self) -> Vec<Var> {
        let parts = [&self.numerator, &self.denominator];
        let inner = parts
            .into_iter()
            .flat_map(surds)
            .flat_map(|(_, surd)| surd.absolute.as_ref().unwrap_or(&surd.radicand).symbols());
        inner.chain(parts.into_iter().flat_map(Poly::variables).cloned()).sorted().dedup().collect()
    }

    /// The quotient.
    pub fn divide(&self, divisor: &Self) -> Result<Self, Error> {
        if divisor.numerator.is_zero() {
            return Err(Error::DivisionByZero);
        }
        Self::new(&self.numerator * &divisor.denominator, &self.denominator * &divisor.numerator)
    }

    /// A power.
    pub fn pow(&self, exponent: u32) -> Result<Self, Error> {
        Self::new(self.numerator.pow(exponent), self.denominator.pow(exponent))
    }

    /// The real root with this positive `index`; the non-negative one if there are two.
    pub fn root(&self, index: u32) -> Result<Self, Error> {
        if let Some(value) = self.as_real() {
            return Ok(value.root(index)?.into());
        } else if index == 1 {
            return Ok(self.clone());
        }
        radicand_poly::limit::require("the index of a root", index.into(), MAX_INDEX);
        if let Some((number, base)) = self.as_power(index) {
            let base = if index.is_multiple_of(2) { base.abs()? } else { base };
            return Ok(Self::from(number.root(index)?) * base);
        }
        let (factor, numerator) = self.numerator.split_power(index);
        let radicand = Self { numerator, denominator: self.denominator.clone() };
        let surd = self.surd(index, radicand, None);
        Ok((surd * Poly::from(factor)).into())
    }

    /// A surd that is nested one deeper than those in this expression.
    fn surd(&self, index: u32, radicand: Self, absolute: Option<Self>) -> Poly {
        let inner = [&self.numerator, &self.denominator].into_iter().flat_map(surds).map(|(_, surd)| surd.depth);
        let depth = 1 + inner.max().unwrap_or(0);
        Poly::from(&Var::Surd(Arc::new(Surd { depth, index, radicand, absolute })))
    }

    /// `(c, b)` with `self = c·b^index`, if that is easy to see and `c` has such a root.
    fn as_power(&self, index: u32) -> Option<(Real, Self)> {
        let root = |p: &Poly| {
            let plausible = p.is_rational()
                && p.numerator().terms().len() <= MAX_TERMS_OF_A_POWER
                && p.variables()
                    .iter()
                    .all(|x| p.degree(x).is_multiple_of(index) && p.degree(x) <= MAX_DEGREE_OF_A_POWER);
            let parts = plausible.then(|| p.squarefree())?;
            let roots = parts.into_iter().map(|(part, e)| e.is_multiple_of(index).then(|| part.pow(e / index)));
            roots.collect::<Option<Vec<_>>>().map(Poly::product)
        };
        let base = Self::new(root(&self.numerator)?, root(&self.denominator)?).ok()?;
        let number = self.divide(&base.pow(index).ok()?).ok()?.as_real()?;
        (index % 2 == 1 || number.sign().is_gt()).then_some((number, base))
    }

    /// The absolute value.
    pub fn abs(&self) -> Result<Self, Error> {
        if let Some(value) = self.as_real() {
            return Ok(value.abs().into());
        }
        let primitive = self.numerator.primitive();
        let numerator = if primitive.leading().sign().is_lt() { -primitive } else { primitive };
        let content = self.numerator.numerator().content_with(&Integer::ZERO);
        let size = Rational::from_integers(content, self.numerator.denominator().clone()).abs();
        let base = Self { numerator, denominator: self.denominator.clone() };
        Ok((self.surd(2, base.pow(2)?, Some(base)) * Poly::from(size)).into())
    }

    /// The partial derivative.
    pub fn derivative(&self, x: &Var) -> Result<Self, Error> {
        let slope = |p: &Poly| {
            surds(p).try_fold(Self::from(p.derivative(x)), |sum, (v, surd)| {
                let inner =
                    surd.radicand.derivative(x)?.divide(&(&surd.radicand * Self::from(i64::from(surd.index))))?;
                Ok(sum + inner * Self::from(p.derivative(v) * Poly::from(v)))
            })
        };
        (slope(&self.numerator)? - self * slope(&self.denominator)?).divide(&self.denominator.clone().into())
    }

    /// Replaces several variables at once.
    pub fn substitute(&self, values: &[(Var, Self)]) -> Result<Self, Error> {
        let at = |p: &Poly| {
            let mut images = values.iter().filter(|(x, _)| p.variables().contains(x)).cloned().collect_vec();
            for (v, surd) in surds(p) {
                let image = match &surd.absolute {
                    Some(base) => base.substitute(values)?.abs()?,
                    None => surd.radicand.substitute(values)?.root(surd.index)?,
                };
                images.push((v.clone(), image));
            }
            let (numerator, denominator) = cleared(p, &images);
            Self::new(numerator, denominator)
        };
        at(&self.numerator)?.divide(&at(&self.denominator)?)
    }
}

/// `p` at the `images`, as a numerator and a denominator.
fn cleared(p: &Poly, images: &[(Var, Fraction)]) -> (Poly, Poly) {
    // Make `p` homogeneous in each variable and a partner, which gets the denominator.
    let (mut form, mut values, mut below) = (p.clone(), Vec::new(), Poly::from(1));
    for (i, (x, image)) in images.iter().enumerate() {
        values.push((x.clone(), image.numerator.clone()));
        if !image.denominator.is_constant() {
            let partner = Var::internal(&format!("below{i}"));
            form = form.substitute_quotient(x, &x.into(), &(&partner).into());
            values.push((partner, image.denominator.clone()));
            below = below * image.denominator.pow(p.degree(x));
        }
    }
    (form.substitute_all(&values), below)
}

impl Fraction {
    /// The quotient by a product of denominators. That is zero only if surds make one of them
    /// vanish wherever the other does not, and it is then left unreduced.
    pub fn quotient(numerator: Poly, denominator: Poly) -> Self {
        if denominator == Poly::from(1) {
            return numerator.into();
        }
        Self::new(numerator.clone(), denominator.clone()).unwrap_or(Self { numerator, denominator })
    }
}

impl Add for &Fraction {
    type Output = Fraction;
    fn add(self, other: Self) -> Fraction {
        if self.denominator == other.denominator {
            return Fraction::quotient(&self.numerator + &other.numerator, self.denominator.clone());
        }
        let cross = &self.numerator * &other.denominator + &other.numerator * &self.denominator;
        Fraction::quotient(cross, &self.denominator * &other.denominator)
    }
}

impl Sub for &Fraction {
    type Output = Fraction;
    fn sub(self, other: Self) -> Fraction {
        self + -other
    }
}

impl Mul for &Fraction {
    type Output = Fraction;
    fn mul(self, other: Self) -> Fraction {
        Fraction::quotient(&self.numerator * &other.numerator, &self.denominator * &other.denominator)
    }
}

impl Neg for &Fraction {
    type Output = Fraction;
    fn neg(self) -> Fraction {
        Fraction { numerator: -&self.numerator, denominator: self.denominator.clone() }
    }
}

radicand_poly::forward_operators!([] Fraction);
