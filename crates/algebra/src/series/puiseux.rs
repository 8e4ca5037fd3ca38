//! Truncated Puiseux series in a small positive `t`.
//!
//! A series is its non-zero terms by their rational exponents, and the exponent of the error term.
//! Each operation works out its own error term, so a term that is kept is right. A product or a
//! power of series with n terms costs n² products of coefficients.

use radicand_poly::limit::{checkpoint, require};
use radicand_real::numbers::*;
use radicand_real::{Fraction, Poly};
use std::collections::BTreeMap;

/// The cost is quadratic in this, on coefficients that grow too.
const MAX_TERMS: u64 = 2100;

#[derive(Clone, Default)]
pub(super) struct Series {
    terms: BTreeMap<Rational, Fraction>,
    /// What is left out is O(t^error); nothing is, if it is `None`.
    error: Option<Rational>,
}

/// The lesser of two exponents, where `None` is infinite.
fn least(a: Option<Rational>, b: Option<Rational>) -> Option<Rational> {
    a.into_iter().chain(b).min()
}

impl Series {
    pub fn monomial(coefficient: Fraction, exponent: Rational) -> Self {
        let mut series = Self::default();
        series.add_term(exponent, coefficient);
        series
    }

    pub fn constant(value: Fraction) -> Self {
        Self::monomial(value, Rational::ZERO)
    }

    /// The exponents and coefficients, ascending.
    pub fn terms(&self) -> impl Iterator<Item = (&Rational, &Fraction)> {
        self.terms.iter()
    }

    /// Whether all terms up to and including this exponent are known.
    pub fn is_known_through(&self, exponent: &Rational) -> bool {
        self.error.as_ref().is_none_or(|error| error > exponent)
    }

    /// The series is O(t^order); it is zero if that is `None`.
    fn order(&self) -> Option<Rational> {
        least(self.terms.keys().next().cloned(), self.error.clone())
    }

    /// The series O(t^error).
    fn of_order(error: Option<Rational>) -> Self {
        Self { terms: BTreeMap::new(), error }
    }

    fn add_term(&mut self, exponent: Rational, coefficient: Fraction) {
        if !self.is_known_through(&exponent) {
            return;
        }
        let sum = match self.terms.remove(&exponent) {
            Some(old) => old + coefficient,
            None => coefficient,
        };
        if !sum.numerator().is_zero() {
            self.terms.insert(exponent, sum);
            require("the number of terms in a series", self.terms.len() as u64, MAX_TERMS);
        }
    }

    pub fn plus(&self, other: &Self) -> Self {
        let mut sum = Self::of_order(least(self.error.clone(), other.error.clone()));
        for (exponent, coefficient) in self.terms().chain(other.terms()) {
            sum.add_term(exponent.clone(), coefficient.clone());
        }
        sum
    }

    pub fn scaled(&self, factor: &Fraction) -> Self {
        let mut product = Self::of_order(self.error.clone());
        for (exponent, coefficient) in self.terms() {
            product.add_term(exponent.clone(), coefficient * factor);
        }
        product
    }

    /// The product, without the exponents that pass its first by `span` or more.
    pub fn times(&self, other: &Self, span: &Rational) -> Self {
        let Some((own_order, other_order)) = self.order().zip(other.order()) else { return Self::default() };
        let cut = &own_order + &other_order + span;
        let highest = self.terms.keys().next_back().zip(other.terms.keys().next_back());
        let truncation = highest.is_some_and(|(a, b)| a + b >= cut).then_some(cut);
        let inherited =
            least(self.error.as_ref().map(|e| e + other_order), other.error.as_ref().map(|e| e + own_order));
        let mut product = Self::of_order(least(inherited, truncation));
        for (i, a) in self.terms() {
            checkpoint();
            for (j, b) in other.terms() {
                let exponent = i + j;
                if !product.is_known_through(&exponent) {
                    break;
                }
                product.add_term(exponent, a * b);
            }
        }
        product
    }

    /// A whole power, by squaring.
    pub fn pow(&self, exponent: u32, span: &Rational) -> Self {
        match exponent {
            0 => Self::constant(1.into()),
            1 => self.clone(),
            _ => {
                let half = self.pow(exponent / 2, span);
                let square = half.times(&half, span);
                if exponent % 2 == 1 { square.times(self, span) } else { square }
            }
        }
    }

    /// The power `alpha` of a series with a known first term, given that power of its `first` coefficient.
    ///
    /// For f = 1 + Σ fᵢ tⁱ and g = f^α, the equation f g′ = α f′ g gives J. C. P. Miller's recurrence
    /// k gₖ = Σ (α i − j) fᵢ gⱼ, over i + j = k and i > 0.
    pub fn rational_power(&self, alpha: &Rational, first: Fraction, span: &Rational) -> Self {
        let (order, leading) = self.terms().next().expect("the first term is known");
        let relative =
            |(exponent, c): (&Rational, &Fraction)| (exponent - order, c.divide(leading).expect("it is not zero"));
        let rest: Vec<_> = self.terms().skip(1).map(relative).collect();
        let reach = least(self.error.as_ref().map(|error| error - order), (!rest.is_empty()).then(|| span.clone()));

        let shift = order * alpha;
        let mut power = Self::of_order(reach.as_ref().map(|reach| reach + &shift));
        // Each coefficient is complete once all before it have been spread over the later ones.
        let mut pending = Self::of_order(reach);
        pending.add_term(Rational::ZERO, 1.into());
        while let Some((j, g)) = pending.terms.pop_first() {
            checkpoint();
            for (i, f) in &rest {
                let k = i + &j;
                if !pending.is_known_through(&k) {
                    break;
                }
                let weight = Fraction::from(Poly::from((alpha * i - &j) / &k));
                pending.add_term(k, weight * f * &g);
            }
            power.add_term(j + &shift, g * &first);
        }
        power
    }
}
