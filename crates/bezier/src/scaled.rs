//! Coordinates of the form `w √s`.
//!
//! `w` may have a degree of 80 or more, and adjoining `√s` to its field would be slow.

use radicand_real::numbers::*;
use radicand_real::{Decimal, Real, Rounding};
use std::sync::{Arc, OnceLock};

/// A number times the square root of a non-negative one from a subfield.
#[derive(Clone, Debug)]
pub struct Scaled {
    square: Real,
    /// Its root, which is costly, and so is shared among the multiples.
    root: Arc<OnceLock<Real>>,
    weight: Real,
}

impl Scaled {
    pub(crate) fn new(square: Real, weight: Real) -> Self {
        Self { square, root: Arc::default(), weight }
    }

    /// This multiple of the same root.
    pub(crate) fn with_weight(&self, weight: Real) -> Self {
        Self { weight, ..self.clone() }
    }

    /// Two factors; the second is 1 if multiplying them is cheap.
    pub fn factors(&self) -> [Real; 2] {
        let root = self.root.get_or_init(|| self.square.sqrt().expect("the square is not negative")).clone();
        let cheap = self.weight.field().is_radical() || root.as_rational().is_some();
        if cheap { [root * &self.weight, 1.into()] } else { [root, self.weight.clone()] }
    }

    /// The number as a product, which takes no minimal polynomial.
    pub(crate) fn product(&self) -> Real {
        let [first, second] = self.factors();
        first * second
    }

    /// The number, as a root of its minimal polynomial if it has no radicals.
    pub(crate) fn exact(&self) -> Real {
        if let Some([first, second]) = self
            .square
            .field()
            .is_radical()
            .then(|| self.factors())
            .filter(|[_, second]| second.as_rational().is_some())
        {
            return first * second;
        }
        let size = (self.weight.pow(2) * &self.square).sqrt_over_rationals();
        if self.weight.sign().is_lt() { -size } else { size }
    }

    /// A nearby float, for drawing.
    pub fn to_f64(&self) -> f64 {
        self.square.to_f64().sqrt() * self.weight.to_f64()
    }

    /// The number, rounded to this many significant digits.
    pub fn to_digits(&self, count: u64) -> Decimal {
        let [first, second] = self.factors();
        let round = |end: Rational| Real::from(end).to_digits(count, Rounding::Nearest);
        let enclosed = |bits: u64| {
            let product = first.enclose(bits) * second.enclose(bits);
            Some(round(product.lower())).filter(|lower| *lower == round(product.upper()))
        };
        [4, 16]
            .into_iter()
            .find_map(|k| enclosed(k * (count + 20)))
            .unwrap_or_else(|| self.exact().to_digits(count, Rounding::Nearest))
    }
}
