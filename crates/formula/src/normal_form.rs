//! From a term to its normal form, a [`Fraction`], and back.
//!
//! The two are equal wherever the term has a meaning; the normal form may have one at more
//! points. Each node keeps its normal form, so it is computed once. A quotient costs a gcd.

use crate::error::Error;
use crate::logic::Truth;
use crate::term::{Comparison, Condition, Function, Shape, Term};
use itertools::Itertools;
use radicand_poly::limit;
use radicand_real::numbers::ratio;
use radicand_real::{Fraction, Poly, Real, Var};

/// The normal form of `min` or `max` nests absolute values, and doubles with each operand.
const MAX_EXTREME_OPERANDS: u64 = 6;

/// From this many factors on, the size of a product is estimated before it is multiplied out.
const LONG_PRODUCT: usize = 1000;

fn product(parts: &[Term]) -> Result<Fraction, Error> {
    // A divisor is not inverted on its own: that would cost a division in its field, or a gcd.
    let (mut above, mut below) = (Vec::new(), Vec::new());
    for part in parts {
        match part.shape() {
            Shape::Apply(Function::Reciprocal, divisor) if part.0.normal_form.get().is_none() => {
                below.push(divisor[0].fraction()?.clone());
            }
            _ => above.push(part.fraction()?.clone()),
        }
    }
    if above.len() > LONG_PRODUCT {
        let numerators = above.iter().map(|factor| factor.numerator().numerator());
        let sums = numerators.clone().filter(|p| p.terms().len() > 1 && p.variables()[0].is_free()).count();
        limit::require_room(sums as u64 + 1, numerators.map(|p| p.bits()).sum());
    }
    let dividend = above.into_iter().tree_reduce(|a, b| a * b).unwrap_or(1.into());
    Ok(below.iter().try_fold(dividend, |quotient, divisor| quotient.divide(divisor))?)
}

fn extreme(operands: &[Term], least: bool) -> Result<Fraction, Error> {
    let values: Vec<&Fraction> = operands.iter().map(Term::fraction).try_collect()?;
    if let Some(numbers) = values.iter().map(|value| value.as_real()).collect::<Option<Vec<_>>>() {
        let chosen = if least { numbers.into_iter().min() } else { numbers.into_iter().max() };
        return Ok(chosen.unwrap_or_default().into());
    }
    limit::require(
        "the number of formulas in a min or max that is expanded",
        values.len() as u64,
        MAX_EXTREME_OPERANDS,
    );
    let mut chosen = values[0].clone();
    for &other in &values[1..] {
        let gap = (&chosen - other).abs()?;
        chosen = (chosen + other + if least { -gap } else { gap }) * Fraction::from(Poly::from(ratio(1, 2)));
    }
    Ok(chosen)
}

/// The value of a piecewise formula whose conditions have no variables.
fn chosen_piece(pieces: &[(Term, Condition)], otherwise: Option<&Term>) -> Result<Fraction, Error> {
    let mut values = Vec::new();
    for (value, condition) in pieces {
        if condition.truth().ok_or(Error::Piecewise)? == Truth::True {
            values.push(value.fraction()?);
        }
    }
    let Some(&first) = values.first() else { return otherwise.ok_or(Error::NoPiece)?.fraction().cloned() };
    for &other in &values[1..] {
        match (other - first).as_real() {
            Some(gap) if gap.is_zero() => {}
            Some(_) => return Err(Error::Conflict),
            None => return Err(Error::Piecewise),
        }
    }
    Ok(first.clone())
}

fn substituted(term: &Term, values: &[(Var, Term)]) -> Result<Fraction, Error> {
    let (whole, mut images) = (term.fraction()?, Vec::new());
    for (x, value) in values {
        images.push((x.clone(), value.fraction()?.clone()));
    }
    let polys: Option<Vec<_>> = images.iter().map(|(x, image)| Some((x.clone(), image.as_poly()?.clone()))).collect();
    Ok(match whole.as_poly().zip(polys) {
        Some((p, polys)) => p.substitute_all(&polys).into(),
        None => whole.substitute(&images)?,
    })
}

impl Term {
    /// The normal form.
    pub fn fraction(&self) -> Result<&Fraction, Error> {
        self.0.normal_form.get_or_init(|| self.compute()).as_ref().map_err(Clone::clone)
    }

    fn compute(&self) -> Result<Fraction, Error> {
        limit::checkpoint();
        Ok(match self.shape() {
            Shape::Leaf(p) => p.clone().into(),
            Shape::Sum(parts) => {
                let signed =
                    |(minus, part): &(bool, Self)| part.fraction().map(|f| if *minus { -f } else { f.clone() });
                let values: Vec<_> = parts.iter().map(signed).try_collect()?;
                values.into_iter().tree_reduce(|a, b| a + b).unwrap_or(0.into())
            }
            Shape::Product(parts) => product(parts)?,
            Shape::Power(base, exponent) => base.fraction()?.pow(*exponent)?,
            Shape::Apply(Function::Reciprocal, a) => Fraction::from(1).divide(a[0].fraction()?)?,
            Shape::Apply(Function::Root(index), a) => a[0].fraction()?.root(*index)?,
            Shape::Apply(Function::Abs, a) => a[0].fraction()?.abs()?,
            Shape::Apply(Function::Min, operands) => extreme(operands, true)?,
            Shape::Apply(Function::Max, operands) => extreme(operands, false)?,
            Shape::Piecewise(pieces, otherwise) => chosen_piece(pieces, otherwise.as_ref())?,
            Shape::Named(_, term) => term.fraction()?.clone(),
            Shape::Derivative(term, x) => match term.fraction()? {
                value if value.denominator().is_constant() => value.numerator().derivative(x).into(),
                value => Fraction::new(value.numerator().derivative(x), value.denominator().clone())?,
            },
            Shape::Coefficient(term, x, k) => {
                let value = term.fraction()?;
                let part = value.numerator().coefficients(x).into_iter().nth(*k as usize).unwrap_or_default();
                Fraction::new(part, value.denominator().clone())?
            }
            Shape::Substitution(term, values) => substituted(term, values)?,
        })
    }

    /// The expansion of a term that is known to be a polynomial.
    ///
    /// # Panics
    /// If it is none.
    pub fn value(&self) -> &Poly {
        match self.shape() {
            Shape::Leaf(p) => p,
            Shape::Named(_, term) => term.value(),
            _ => self.fraction().ok().and_then(Fraction::as_poly).expect("the term is a polynomial"),
        }
    }

    /// The number, if the normal form is one.
    pub fn as_real(&self) -> Option<Real> {
        self.fraction().ok()?.as_real()
    }
}

impl From<&Fraction> for Term {
    /// The term that spells out a normal form.
    fn from(value: &Fraction) -> Self {
        let (numerator, denominator) = (spelled(value.numerator()), value.denominator());
        let term = if denominator.is_constant() { numerator } else { numerator.over(&spelled(denominator)) };
        term.0.normal_form.get_or_init(|| Ok(value.clone()));
        term
    }
}

/// A polynomial in variables and surds, by the powers of its last surd.
fn spelled(p: &Poly) -> Term {
    let Some(x @ Var::Surd(surd)) = p.variables().last() else { return p.clone().into() };
    let root = match &surd.absolute {
        Some(base) => Term::from(base).apply(Function::Abs),
        None => Term::from(&surd.radicand).apply(Function::Root(surd.index)),
    };
    let powers = p.coefficients(x).into_iter().zip(0..).filter(|(c, _)| !c.is_zero());
    let mut terms = powers.map(|(c, k)| if k == 0 { spelled(&c) } else { spelled(&c) * root.pow(k) }).collect_vec();
    if terms.len() == 1 { terms.remove(0) } else { Term::sum(terms) }
}

impl Comparison {
    /// The left side minus the right, for sides that are known to be polynomials.
    pub fn difference(&self) -> Poly {
        self.left.value() - self.right.value()
    }

    /// Its truth, if the normal forms of its sides are numbers or have no meaning.
    pub fn truth(&self) -> Option<Truth> {
        match (self.left.fraction(), self.right.fraction()) {
            (Ok(left), Ok(right)) => {
                // A variable that cancels may still take the meaning away.
                let varies = |side: &Term| side.has_function() && !side.mentioned().is_empty();
                let order = left.as_real()?.cmp(&right.as_real()?);
                (!varies(&self.left) && !varies(&self.right)).then(|| self.signs.allows(order).into())
            }
            (Err(Error::Piecewise), _) | (_, Err(Error::Piecewise)) => None,
            _ => Some(Truth::Undefined),
        }
    }
}

impl Condition {
    /// Its truth, if it has no variables.
    pub fn truth(&self) -> Option<Truth> {
        self.truth_by(&Comparison::truth)
    }
}
