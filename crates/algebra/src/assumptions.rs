//! What a result takes for granted about its parameters.
//!
//! Signs are known only where they are evident: from the monomials of a factor, or from an
//! earlier assumption on it. The cost is one factorisation for each question.

use radicand_formula::{Comparison, Signs, Term};
use radicand_real::{Fraction, Poly, Real, Var};
use std::cmp::Ordering;

/// A longer polynomial is assumed not to vanish as a whole, since its factors would be slow to find.
const MAX_TERMS_TO_FACTOR: usize = 500;

/// Polynomials in the parameters, each with the signs that it is assumed to have.
#[derive(Clone, Default)]
pub struct Assumptions(Vec<(Poly, Signs)>);

/// The signs that the monomials of `p` allow it.
fn evident_signs(p: &Poly) -> Signs {
    let mut sum = Signs::EQ;
    for (exponents, coefficient) in p.terms() {
        let mut product = Signs::only(coefficient.sign());
        for (x, exponent) in p.variables().iter().zip(exponents).filter(|(_, exponent)| *exponent > 0) {
            let is_even_root = matches!(x, Var::Surd(surd) if surd.index % 2 == 0);
            product = product.times(if is_even_root { Signs::GE } else { Signs::ANY.power(exponent) });
        }
        sum = sum.plus(product);
    }
    sum
}

/// The factors of `p`, each with a positive leading coefficient.
fn factors(p: &Poly) -> Vec<(Poly, u32)> {
    if p.is_constant() {
        Vec::new()
    } else if p.numerator().terms().len() > MAX_TERMS_TO_FACTOR {
        vec![(p.normal(), 1)]
    } else {
        p.visible_factors().into_iter().map(|(factor, exponent)| (factor.normal(), exponent)).collect()
    }
}

impl Assumptions {
    /// The assumptions, as comparisons with zero.
    pub fn comparisons(&self) -> Vec<Comparison> {
        self.0.iter().map(|(p, signs)| Term::from(&Fraction::from(p.clone())).is(*signs, 0)).collect()
    }

    fn signs(&self, p: &Poly) -> Signs {
        let assumed = self.0.iter().find(|(other, _)| other == p);
        assumed.map_or(Signs::ANY, |(_, signs)| *signs).meet(evident_signs(p))
    }

    fn add(&mut self, p: Poly, signs: Signs) {
        if !self.signs(&p).within(signs) {
            self.0.retain(|(other, _)| *other != p);
            self.0.push((p, signs));
        }
    }

    /// Assumes that a polynomial, which is not the zero polynomial, does not vanish.
    pub(crate) fn nonzero(&mut self, p: &Poly) {
        for (factor, _) in factors(p) {
            self.add(factor, Signs::NE);
        }
    }

    /// Assumes that `value` does not vanish. It is then a positive multiple of the number that is
    /// returned, times the polynomial, whose sign is unknown unless it is 1.
    fn split_sign(&mut self, value: &Fraction) -> (Real, Poly) {
        self.nonzero(value.numerator());
        let (mut number, mut unknown) = (value.numerator().leading() * value.denominator().leading(), Poly::from(1));
        for (factor, exponent) in [factors(value.numerator()), factors(value.denominator())].concat() {
            match self.signs(&factor).meet(Signs::NE).power(exponent) {
                Signs::GT => {}
                Signs::LT => number = -number,
                _ => unknown = unknown * factor,
            }
        }
        match self.signs(&unknown.normal()) {
            Signs::GT => (number, 1.into()),
            Signs::LT => (-number, 1.into()),
            _ => (number, unknown.normal()),
        }
    }

    /// Assumes that `value` does not vanish, and gives its sign if that is then known.
    pub(crate) fn sign(&mut self, value: &Fraction) -> Option<Ordering> {
        let (number, unknown) = self.split_sign(value);
        unknown.is_constant().then(|| number.sign())
    }

    /// Assumes that `value` is positive, unless it is known to be negative. Says whether it did.
    pub(crate) fn positive(&mut self, value: &Fraction) -> bool {
        let (number, unknown) = self.split_sign(value);
        if unknown.is_constant() {
            return number.sign().is_gt();
        }
        self.add(unknown, Signs::only(number.sign()));
        true
    }
}
