//! Scalars: a term, and the form in which it is to be shown.
//!
//! A polynomial is expanded at once, so that a limit is met where it is passed. Any other term
//! gets its normal form only when that is looked at, which a claim never needs.

use crate::error::Result;
use crate::write::Formula;
use radicand_formula::{Function, Shape, Term};
use radicand_real::{Fraction, Poly, Real, Var};
use std::sync::Arc;

/// Terms are walked by recursion, so one that is deeper is replaced by its normal form.
const MAX_DEPTH: u32 = 400;

/// A number, or an expression in variables.
#[derive(Clone)]
pub struct Scalar {
    pub(crate) term: Term,
    /// The form in which it was asked for.
    pub(crate) form: Option<Arc<Formula>>,
}

impl From<Poly> for Scalar {
    /// From a polynomial without surds.
    fn from(p: Poly) -> Self {
        Self { term: p.into(), form: None }
    }
}

impl From<Real> for Scalar {
    fn from(value: Real) -> Self {
        Poly::from(value).into()
    }
}

impl From<&Fraction> for Scalar {
    fn from(value: &Fraction) -> Self {
        Self { term: value.into(), form: None }
    }
}

/// The normal form of a deep term, with a meaning only where its partial functions have one.
fn flattened(term: &Term) -> Result<Term> {
    let (flat, mut conditions) = (Term::from(term.fraction()?), Vec::new());
    for partial in term.partial_functions() {
        conditions.push(match partial.shape() {
            Shape::Apply(function, operands) => Term::from(operands[0].fraction()?).apply(*function),
            _ => partial.clone(),
        });
    }
    let flat = flat.provided(&Term::sum(conditions));
    radicand_poly::limit::require("the nesting of roots and piecewise formulas", flat.depth().into(), MAX_DEPTH.into());
    Ok(flat)
}

impl Scalar {
    /// Fails if `term` evidently has no meaning anywhere.
    pub(crate) fn new(term: Term) -> Result<Self> {
        term.require_meaning()?;
        if term.is_polynomial() {
            term.fraction()?;
        }
        Ok(Self { term: if term.depth() > MAX_DEPTH { flattened(&term)? } else { term }, form: None })
    }

    pub(crate) fn fraction(&self) -> Result<&Fraction> {
        Ok(self.term.fraction()?)
    }

    /// The same scalar, which a certificate will define under `name`.
    pub(crate) fn named(&self, name: &str) -> Result<Self> {
        Ok(Self { form: self.form.clone(), ..Self::new(self.term.named(name))? })
    }

    pub(crate) fn shown_as(self, form: Formula) -> Self {
        Self { form: Some(form.into()), ..self }
    }

    /// The same scalar, with a meaning only where `origin` has one.
    pub(crate) fn provided(&self, origin: &Self) -> Self {
        Self { term: self.term.provided(&origin.term), form: self.form.clone() }
    }

    /// The sum of `parts`, of which those with a set flag are subtracted.
    pub(crate) fn sum(parts: &[(bool, Self)]) -> Result<Self> {
        Self::new(Term::signed_sum(parts.iter().map(|(minus, part)| (*minus, part.term.clone())).collect()))
    }

    pub(crate) fn product(parts: &[Self]) -> Result<Self> {
        Self::new(Term::product(parts.iter().map(|part| part.term.clone())))
    }

    pub(crate) fn apply(&self, function: Function) -> Result<Self> {
        Self::new(self.term.apply(function))
    }

    /// The quotient. That of two rational numbers as they were written is one number.
    pub(crate) fn over(&self, divisor: &Self) -> Result<Self> {
        let quotient = Self::new(self.term.over(&divisor.term))?;
        let is_written_out = |term: &Term| matches!(term.shape(), Shape::Leaf(p) if p.as_rational().is_some());
        if is_written_out(&self.term) && is_written_out(&divisor.term) {
            return Ok(quotient.term.value().clone().into());
        }
        Ok(quotient)
    }

    /// Replaces several variables at once.
    pub(crate) fn at(&self, values: &[(Var, Self)]) -> Result<Self> {
        Self::new(self.term.at(values.iter().map(|(x, value)| (x.clone(), value.term.clone()))))
    }
}
