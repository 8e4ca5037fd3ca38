//! Polynomials with real algebraic coefficients.
//!
//! A polynomial is an integer polynomial in its variables and in generators,
//! over one positive denominator. Each generator occurs below its degree, and
//! together they form a [`Field`].

use crate::field::fraction::Surd;
use crate::field::generator::Generator;
use crate::field::number::Real;
use crate::field::tower::Field;
use crate::numbers::*;
use itertools::Itertools;
use radicand_poly::{MPoly, UPoly};
use std::borrow::Cow;
use std::ops::{Add, Mul, Neg, Sub};
use std::sync::Arc;

/// A symbol in a polynomial. Generators come last, so they weigh least in the order of terms.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Var {
    /// A variable of an algorithm, which no user can name.
    Internal(Arc<str>),
    /// A variable.
    Name(Arc<str>),
    /// In a proof, the value of a root, a reciprocal or another function.
    Symbol(u32),
    /// A root of an expression in variables; a variable like any other to a [`Poly`].
    Surd(Arc<Surd>),
    /// A number.
    Generator(Generator),
}

impl Var {
    /// The variable with this name.
    pub fn named(name: &str) -> Self {
        Self::Name(name.into())
    }

    /// The generator, if it is one.
    pub fn generator(&self) -> Option<&Generator> {
        if let Self::Generator(g) = self { Some(g) } else { None }
    }

    /// Whether it is a variable rather than a number.
    pub fn is_free(&self) -> bool {
        self.generator().is_none()
    }

    /// Whether it is a [`Var::Symbol`].
    pub fn is_symbol(&self) -> bool {
        matches!(self, Self::Symbol(_))
    }

    /// The [`Var::Internal`] with this name.
    pub fn internal(name: &str) -> Self {
        Self::Internal(name.into())
    }

    /// The internal variable of algorithms that need only one.
    pub fn scratch() -> Self {
        Self::internal("")
    }
}

impl std::fmt::Display for Var {
    /// The name; a root has none, and shows as `?`.
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(if let Self::Name(name) = self { name } else { "?" })
    }
}

/// A polynomial over the real algebraic numbers.
///
/// `==` compares representations; over different towers, use [`Poly::equals`].
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Poly {
    numerator: MPoly<Var>,
    denominator: Integer,
}

impl Default for Poly {
    fn default() -> Self {
        Self::from(0)
    }
}

impl From<i64> for Poly {
    fn from(value: i64) -> Self {
        Integer::from(value).into()
    }
}

impl From<Integer> for Poly {
    fn from(value: Integer) -> Self {
        Self { numerator: MPoly::constant(value), denominator: Integer::ONE }
    }
}

impl From<Rational> for Poly {
    fn from(value: Rational) -> Self {
        let positive = value >= 0;
        let (n, d) = value.into_numerator_and_denominator();
        Self { numerator: MPoly::constant(Integer::from_sign_and_abs(positive, n)), denominator: d.into() }
    }
}

impl From<&Var> for Poly {
    fn from(variable: &Var) -> Self {
        Self { numerator: MPoly::power_of(variable, 1), denominator: Integer::ONE }
    }
}

impl From<MPoly<Var>> for Poly {
    /// The generators that occur must be from one [`Field`]; their powers may be any.
    fn from(numerator: MPoly<Var>) -> Self {
        Self::reduced(numerator, Integer::ONE)
    }
}

impl Poly {
    /// The variable with this name.
    pub fn named(name: &str) -> Self {
        (&Var::named(name)).into()
    }

    /// An integer polynomial, in `x`.
    pub fn from_dense(x: &Var, dense: &UPoly) -> Self {
        MPoly::from_dense(x, dense).into()
    }

    fn cancelled(numerator: MPoly<Var>, denominator: Integer) -> Self {
        match numerator.content_with(&denominator) {
            common if common == 1 => Self { numerator, denominator },
            common => Self { numerator: numerator.shrink(&common), denominator: denominator.div_exact(common) },
        }
    }

    fn reduced(mut numerator: MPoly<Var>, mut denominator: Integer) -> Self {
        let too_high = |p: &MPoly<Var>| {
            let mut generators = p.variables().iter().rev().map_while(Var::generator);
            generators.find(|g| !g.is_lazy() && p.degree(&g.var()) >= g.degree()).cloned()
        };
        while let Some(g) = too_high(&numerator) {
            let (lead, tail) = g.relation_coefficients().split_last().expect("it has a degree");
            let mut parts = numerator.coefficients_in(&g.var());
            while parts.len() > tail.len() {
                let top = parts.pop().expect("it is longer than the tail");
                if lead.leading() != 1 && !top.is_zero() {
                    parts.iter_mut().for_each(|c| *c = &*c * lead);
                    denominator *= lead.leading();
                }
                for (c, t) in parts.iter_mut().rev().zip(tail.iter().rev()).filter(|(_, t)| !t.is_zero()) {
                    *c = &*c - &top * t;
                }
            }
            numerator = MPoly::from_coefficients(&g.var(), &parts);
        }
        Self::cancelled(numerator, denominator)
    }

    /// The integer polynomial in variables and generators, before division by the denominator.
    pub fn numerator(&self) -> &MPoly<Var> {
        &self.numerator
    }

    /// The least positive denominator.
    pub fn denominator(&self) -> &Integer {
        &self.denominator
    }

    /// The numerators of `parts` over their least common denominator.
    pub(crate) fn common_numerators(parts: &[Self]) -> Vec<MPoly<Var>> {
        let common = Self::common_denominator(parts);
        parts.iter().map(|p| p.numerator.scale(&(&common).div_exact(&p.denominator))).collect()
    }

    fn common_denominator(parts: &[Self]) -> Integer {
        parts.iter().fold(Natural::ONE, |l, p| l.lcm(p.denominator.unsigned_abs_ref())).into()
    }

    /// The variables that occur, ascending.
    pub fn variables(&self) -> &[Var] {
        let all = self.numerator.variables();
        &all[..all.partition_point(Var::is_free)]
    }

    /// The generators that occur, as variables.
    pub(crate) fn generators(&self) -> &[Var] {
        &self.numerator.variables()[self.variables().len()..]
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    /// Whether the two are the same polynomial, in whatever towers they are written.
    pub fn equals(&self, other: &Self) -> bool {
        (self - other).is_zero()
    }

    /// Whether no variable occurs.
    pub fn is_constant(&self) -> bool {
        self.variables().is_empty()
    }

    /// Whether all coefficients are rational.
    pub fn is_rational(&self) -> bool {
        self.generators().is_empty()
    }

    /// The value, if no variable occurs.
    pub fn as_real(&self) -> Option<Real> {
        self.is_constant().then(|| Real::of(self.clone()))
    }

    /// The value, if it is a rational number.
    pub fn as_rational(&self) -> Option<Rational> {
        Some(Rational::from_integers_ref(&self.numerator.as_constant()?, &self.denominator))
    }

    /// The degree in `x`.
    pub fn degree(&self, x: &Var) -> u32 {
        self.numerator.degree(x)
    }

    /// The total degree in the variables.
    pub fn total_degree(&self) -> u32 {
        self.numerator.total_degree(Var::is_free)
    }

    /// A measure of how long it is to write down.
    pub fn size(&self) -> u64 {
        let terms = self.numerator.terms().map(|(_, c)| 10 + c.significant_bits()).sum::<u64>();
        let radicands = self.generators().iter().filter_map(|v| v.generator()?.as_radical());
        terms + self.denominator.significant_bits() + radicands.map(|(r, _)| 20 + r.size()).sum::<u64>()
    }

    fn over_denominator(&self, numerator: MPoly<Var>) -> Self {
        Self::cancelled(numerator, self.denominator.clone())
    }

    /// The terms in descending order: exponents of the [`variables`](Self::variables), and coefficient.
    pub fn terms(&self) -> Vec<(Vec<u32>, Real)> {
        let collected = self.numerator.collect(self.variables().len());
        collected.into_iter().map(|(row, c)| (row, Real::of(self.over_denominator(c)))).collect()
    }

    /// The coefficient of the first term; 0 for zero.
    pub fn leading(&self) -> Real {
        self.terms().into_iter().next().map_or_else(|| 0.into(), |term| term.1)
    }

    /// The coefficients of the powers of `x`, the constant first; at least one.
    pub fn coefficients(&self, x: &Var) -> Vec<Self> {
        self.numerator.coefficients_in(x).into_iter().map(|c| self.over_denominator(c)).collect()
    }

    /// The coefficient of the highest power of `x`.
    pub fn leading_in(&self, x: &Var) -> Self {
        self.over_denominator(self.numerator.coefficients_in(x).pop().unwrap_or_default())
    }

    /// The inverse of [`coefficients`](Self::coefficients).
    pub fn from_coefficients(x: &Var, parts: &[Self]) -> Self {
        let parts = Field::unite(parts);
        Self::reduced(MPoly::from_coefficients(x, &Self::common_numerators(&parts)), Self::common_denominator(&parts))
    }

    /// The positive multiple whose integer coefficients are coprime.
    pub fn primitive(&self) -> Self {
        let numerator = self.numerator.shrink(&self.numerator.content_with(&Integer::ZERO));
        Self { numerator, denominator: Integer::ONE }
    }

    /// The sum of many polynomials.
    pub fn sum(parts: impl IntoIterator<Item = Self>) -> Self {
        parts.into_iter().tree_reduce(|a, b| a + b).unwrap_or_default()
    }

    /// The product of many polynomials.
    pub fn product(parts: impl IntoIterator<Item = Self>) -> Self {
        parts.into_iter().tree_reduce(|a, b| a * b).unwrap_or_else(|| 1.into())
    }

    /// A power.
    pub fn pow(&self, exponent: u32) -> Self {
        if self.is_rational() {
            let denominator = MPoly::<Var>::constant(self.denominator.clone()).pow(exponent).leading();
            return Self { numerator: self.numerator.pow(exponent), denominator };
        } else if !self.is_constant() {
            self.numerator.require_room_for_power(exponent);
        }
        (0..exponent.significant_bits()).rev().fold(Self::from(1), |power, bit| {
            let square = &power * &power;
            if exponent >> bit & 1 == 1 { square * self } else { square }
        })
    }

    /// The partial derivative.
    pub fn derivative(&self, x: &Var) -> Self {
        self.over_denominator(self.numerator.derivative(x))
    }

    /// `denominator^k` times this polynomial at `x = numerator / denominator`, where `k` is
    /// the degree in `x`.
    pub fn substitute_quotient(&self, x: &Var, numerator: &Self, denominator: &Self) -> Self {
        let (mut sum, mut scale) = (Self::default(), Self::from(1));
        for (i, part) in self.coefficients(x).iter().rev().enumerate() {
            if i > 0 {
                scale = scale * denominator;
            }
            sum = sum * numerator + part * &scale;
        }
        sum
    }

    /// Replaces `x` by `value`.
    pub fn substitute(&self, x: &Var, value: &Self) -> Self {
        self.substitute_all(&[(x.clone(), value.clone())])
    }

    /// Replaces several variables at once.
    pub fn substitute_all(&self, values: &[(Var, Self)]) -> Self {
        let Some(((x, value), others)) = values.split_first() else { return self.clone() };
        let parts = self.coefficients(x).into_iter().zip(0u32..).filter(|(part, _)| !part.is_zero());
        let parts = parts.map(|(part, k)| (part.substitute_all(others), k)).collect_vec();
        let horner = |(sum, high): (Self, u32), (part, k)| (sum * value.pow(high - k) + part, k);
        match parts.into_iter().rev().reduce(horner) {
            Some((sum, 0)) => sum,
            Some((sum, k)) => sum * value.pow(k),
            None => Self::default(),
        }
    }

    /// The two polynomials, written over one tower.
    pub(crate) fn aligned<'a>(&'a self, other: &'a Self) -> (Cow<'a, Self>, Cow<'a, Self>) {
        let apart = !self.is_rational() && !other.is_rational() && self.generators() != other.generators();
        match apart.then(|| Field::embedding([self, other])).filter(|e| !e.is_empty()) {
            Some(images) => (Cow::Owned(self.embed(&images)), Cow::Owned(other.embed(&images))),
            None => (Cow::Borrowed(self), Cow::Borrowed(other)),
        }
    }

    /// Replaces generators by their images in another tower.
    pub fn embed(&self, images: &[(Var, Self)]) -> Self {
        let used = images.iter().filter(|(g, _)| self.generators().contains(g)).cloned().collect_vec();
        self.substitute_all(&used)
    }

    fn combine(&self, other: &Self, operation: impl Fn(&MPoly<Var>, &MPoly<Var>) -> MPoly<Var>) -> Self {
        let (a, b) = self.aligned(other);
        if a.denominator == b.denominator {
            return a.over_denominator(operation(&a.numerator, &b.numerator));
        }
        let common = Integer::from(a.denominator.unsigned_abs_ref().lcm(b.denominator.unsigned_abs_ref()));
        let [x, y] = [a, b].map(|p| p.numerator.scale(&(&common).div_exact(&p.denominator)));
        Self::cancelled(operation(&x, &y), common)
    }
}

impl Add for &Poly {
    type Output = Poly;
    fn add(self, other: Self) -> Poly {
        self.combine(other, |a, b| a + b)
    }
}

impl Sub for &Poly {
    type Output = Poly;
    fn sub(self, other: Self) -> Poly {
        self.combine(other, |a, b| a - b)
    }
}

impl Mul for &Poly {
    type Output = Poly;
    fn mul(self, other: Self) -> Poly {
        let (a, b) = self.aligned(other);
        radicand_poly::limit::require_room(1, a.denominator.significant_bits() + b.denominator.significant_bits());
        Poly::reduced(&a.numerator * &b.numerator, &a.denominator * &b.denominator)
    }
}

impl Neg for &Poly {
    type Output = Poly;
    fn neg(self) -> Poly {
        Poly { numerator: -&self.numerator, denominator: self.denominator.clone() }
    }
}

radicand_poly::forward_operators!([] Poly);
