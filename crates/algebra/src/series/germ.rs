//! The series of a term on one side of a point.
//!
//! The variable becomes `a ± t` or `±1/t`, for a small positive `t`. There every `abs`, `min`, `max`
//! and piecewise formula has one branch, which the first term of a series chooses. If terms cancel,
//! the work is done again with twice as many.
//!
//! A series may cancel for ever. So each comes with a bound on the order of a function that is not
//! zero, as in "A separation bound for real algebraic expressions" by Burnikel, Funke, Mehlhorn,
//! Schirra and Schmitt, with degrees in the place of sizes.

use super::puiseux::Series;
use crate::assumptions::Assumptions;
use crate::error::Error;
use crate::extended::Extended;
use crate::terms::{applying, unfolded};
use radicand_formula::{Condition, Function, Shape, Term};
use radicand_poly::limit::require;
use radicand_real::numbers::*;
use radicand_real::{Fraction, Poly, Var};
use std::cmp::Ordering;
use std::collections::HashMap;

/// So many orders may cancel, beyond those that are asked for. The cost is cubic in this.
const MAX_CANCELLED_ORDERS: u64 = 512;

/// The side from which a point is approached.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Side {
    /// Through smaller values.
    Below,
    /// Through larger values.
    Above,
}

/// How a variable tends to a point.
#[derive(Clone)]
pub struct Approach {
    /// The variable.
    pub variable: Var,
    /// The point, which is free of the variable.
    pub point: Extended<Fraction>,
    /// The side. An end of the line has only one, so there it is ignored.
    pub side: Side,
}

/// A function is U/L, where U and L are integral over the polynomials in `t`, and lie in an
/// extension of at most this `degree`. Their conjugates grow at most like `t^above` and `t^below`.
#[derive(Clone, Copy)]
struct Height {
    above: u64,
    below: u64,
    degree: u64,
}

impl Height {
    const CONSTANT: Self = Self { above: 0, below: 0, degree: 1 };

    fn times(self, other: Self) -> Self {
        Self {
            above: self.above.saturating_add(other.above),
            below: self.below.saturating_add(other.below),
            degree: self.degree.saturating_mul(other.degree),
        }
    }

    fn plus(self, other: Self) -> Self {
        let above = self.above.saturating_add(other.below).max(other.above.saturating_add(self.below));
        Self { above, ..self.times(other) }
    }

    fn pow(self, exponent: u64) -> Self {
        Self { above: self.above.saturating_mul(exponent), below: self.below.saturating_mul(exponent), ..self }
    }

    /// The root of U/L is that of U L^(index − 1), over L.
    fn root(self, index: u64) -> Self {
        let radicand = self.below.saturating_mul(index - 1).saturating_add(self.above);
        let above = if radicand == u64::MAX { radicand } else { radicand.div_ceil(index) };
        Self { above, below: self.below, degree: self.degree.saturating_mul(index) }
    }

    /// Unless the function is zero, its order is at most that of the norm of U, a polynomial.
    fn greatest_order(self) -> Rational {
        Rational::from(self.above) * Rational::from(self.degree)
    }
}

#[derive(Clone)]
struct Germ {
    series: Series,
    height: Height,
}

impl Germ {
    fn constant(value: Fraction) -> Self {
        Self { series: Series::constant(value), height: Height::CONSTANT }
    }

    fn scaled(&self, factor: &Fraction) -> Self {
        Self { series: self.series.scaled(factor), height: self.height }
    }

    fn plus(&self, other: &Self) -> Self {
        Self { series: self.series.plus(&other.series), height: self.height.plus(other.height) }
    }

    /// The first coefficient; `None` if the function is zero.
    fn leading(&self) -> Result<Option<&Fraction>, Halt> {
        match self.series.terms().next() {
            Some((_, coefficient)) => Ok(Some(coefficient)),
            None if self.series.is_known_through(&self.height.greatest_order()) => Ok(None),
            None => Err(Halt::TooFewTerms),
        }
    }
}

enum Halt {
    TooFewTerms,
    Failed(Error),
}

impl<E: Into<Error>> From<E> for Halt {
    fn from(error: E) -> Self {
        Self::Failed(error.into())
    }
}

/// One attempt, with a fixed number of orders.
struct Expansion<'a> {
    approach: &'a Approach,
    span: Rational,
    assumptions: &'a mut Assumptions,
    /// The terms that were visited, by their identities.
    done: HashMap<usize, (Term, Germ)>,
}

impl Expansion<'_> {
    fn germ(&mut self, term: &Term) -> Result<Germ, Halt> {
        if let Some((_, germ)) = self.done.get(&term.identity()) {
            return Ok(germ.clone());
        }
        let mut germ = self.compute(term)?;
        if germ.series.terms().next().is_none() && term.fraction().is_ok_and(|value| value.numerator().is_zero()) {
            germ = Germ::constant(0.into());
        }
        self.done.insert(term.identity(), (term.clone(), germ.clone()));
        Ok(germ)
    }

    fn compute(&mut self, term: &Term) -> Result<Germ, Halt> {
        if term.is_polynomial() {
            return Ok(self.polynomial(term.value()));
        } else if !term.mentioned().contains(&self.approach.variable) && !term.is_piecewise() {
            return Ok(Germ::constant(term.fraction()?.clone()));
        }
        match term.shape() {
            Shape::Sum(parts) => {
                let mut sum = Germ::constant(0.into());
                for (minus, part) in parts {
                    sum = sum.plus(&self.germ(part)?.scaled(&Fraction::from(if *minus { -1 } else { 1 })));
                }
                Ok(sum)
            }
            Shape::Product(parts) => {
                let mut product = Germ::constant(1.into());
                for part in parts {
                    let Germ { series, height } = self.germ(part)?;
                    product = Germ {
                        series: product.series.times(&series, &self.span),
                        height: product.height.times(height),
                    };
                }
                Ok(product)
            }
            Shape::Power(base, exponent) => {
                let Germ { series, height } = self.germ(base)?;
                Ok(Germ { series: series.pow(*exponent, &self.span), height: height.pow((*exponent).into()) })
            }
            Shape::Apply(Function::Reciprocal, operands) => self.reciprocal(&operands[0]),
            Shape::Apply(Function::Root(index), operands) => self.root(&operands[0], *index),
            Shape::Apply(Function::Abs, operands) => self.abs(&operands[0]),
            Shape::Apply(Function::Min, operands) => self.extreme(operands, -1),
            Shape::Apply(Function::Max, operands) => self.extreme(operands, 1),
            Shape::Piecewise(pieces, otherwise) => self.piecewise(pieces, otherwise.as_ref()),
            _ => self.germ(&unfolded(term)?),
        }
    }

    fn polynomial(&self, p: &Poly) -> Germ {
        let Approach { variable, point, side } = self.approach;
        let degree = u64::from(p.degree(variable));
        let (x, below) = match point {
            Extended::Finite(point) => {
                let step = Series::monomial(Fraction::from(if *side == Side::Above { 1 } else { -1 }), Rational::ONE);
                (Series::constant(point.clone()).plus(&step), 0)
            }
            Extended::PlusInfinity => (Series::monomial(1.into(), ratio(-1, 1)), degree),
            Extended::MinusInfinity => (Series::monomial((-1).into(), ratio(-1, 1)), degree),
        };
        // Horner's rule, which steps over the coefficients that are zero.
        let (mut series, mut gap) = (Series::default(), 0);
        for coefficient in p.coefficients(variable).into_iter().rev() {
            gap += 1;
            if !coefficient.is_zero() {
                series = series.times(&x.pow(gap, &self.span), &self.span).plus(&Series::constant(coefficient.into()));
                gap = 0;
            }
        }
        Germ {
            series: series.times(&x.pow(gap, &self.span), &self.span),
            height: Height { above: degree, below, degree: 1 },
        }
    }

    fn reciprocal(&mut self, divisor: &Term) -> Result<Germ, Halt> {
        let germ = self.germ(divisor)?;
        let leading = germ.leading()?.ok_or(radicand_real::Error::DivisionByZero)?;
        self.assumptions.nonzero(leading.numerator());
        let series = germ.series.rational_power(&ratio(-1, 1), Fraction::from(1).divide(leading)?, &self.span);
        Ok(Germ { series, height: Height { above: germ.height.below, below: germ.height.above, ..germ.height } })
    }

    fn root(&mut self, radicand: &Term, index: u32) -> Result<Germ, Halt> {
        let germ = self.germ(radicand)?;
        let Some(leading) = germ.leading()? else { return Ok(Germ::constant(0.into())) };
        if index % 2 == 1 {
            self.assumptions.nonzero(leading.numerator());
        } else if !self.assumptions.positive(leading) {
            return Err(radicand_real::Error::NotReal.into());
        }
        let series = germ.series.rational_power(&ratio(1, index.into()), leading.root(index)?, &self.span);
        Ok(Germ { series, height: germ.height.root(index.into()) })
    }

    fn abs(&mut self, operand: &Term) -> Result<Germ, Halt> {
        let germ = self.germ(operand)?;
        let Some(leading) = germ.leading()? else { return Ok(Germ::constant(0.into())) };
        Ok(germ.scaled(&match self.assumptions.sign(leading) {
            Some(sign) => Fraction::from(sign as i64),
            None => leading.abs()?.divide(leading)?,
        }))
    }

    /// The greatest operand for the `direction` 1, and the least for -1: (a + b ± |a − b|)/2.
    fn extreme(&mut self, operands: &[Term], direction: i64) -> Result<Germ, Halt> {
        let mut best = operands[0].clone();
        for other in &operands[1..] {
            let gap = other - &best;
            match self.sign(&gap) {
                Ok(sign) if sign as i64 == direction => best = other.clone(),
                Ok(_) => {}
                Err(Halt::Failed(Error::UnknownSign(_))) => {
                    best = (other + best + gap.apply(Function::Abs) * Term::from(direction)) * Term::from(ratio(1, 2));
                }
                Err(halt) => return Err(halt),
            }
        }
        self.germ(&best)
    }

    fn sign(&mut self, term: &Term) -> Result<Ordering, Halt> {
        let germ = self.germ(term)?;
        let Some(leading) = germ.leading()? else { return Ok(Ordering::Equal) };
        Ok(self.assumptions.sign(leading).ok_or_else(|| Error::UnknownSign(leading.clone().into()))?)
    }

    fn piecewise(&mut self, pieces: &[(Term, Condition)], otherwise: Option<&Term>) -> Result<Germ, Halt> {
        let values = applying(pieces, otherwise, |gap| match self.sign(gap) {
            Err(Halt::Failed(Error::NoMeaning(_))) => Ok(None),
            sign => sign.map(Some),
        })?;
        for other in &values[1..] {
            if self.sign(&(values[0] - *other))?.is_ne() {
                return Err(radicand_formula::Error::Conflict.into());
            }
        }
        self.germ(values[0])
    }
}

/// The series of `term` in `t`, known at least up to and including `t^order`.
pub(super) fn series(
    term: &Term,
    approach: &Approach,
    order: u32,
    assumptions: &mut Assumptions,
) -> Result<Series, Error> {
    let mut spare = 1;
    loop {
        require("the number of orders that cancel in a series", spare, MAX_CANCELLED_ORDERS);
        let span = Rational::from(u64::from(order) + spare);
        match (Expansion { approach, span, assumptions, done: HashMap::new() }).germ(term) {
            Ok(germ) if germ.series.is_known_through(&order.into()) => return Ok(germ.series),
            Ok(_) | Err(Halt::TooFewTerms) => spare *= 2,
            Err(Halt::Failed(error)) => return Err(error),
        }
    }
}
