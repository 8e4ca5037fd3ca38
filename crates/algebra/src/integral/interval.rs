//! The one formula that a term has on an open interval, or a point at which to cut the interval.
//!
//! Each `abs`, `min`, `max`, even root and condition needs the sign of a quotient of polynomials.
//! That is constant if no root lies inside, and follows from how many lie to the right. Roots are
//! found for any polynomial without parameters, and for factors of degree 1 or 2 with them.

use super::cases::{Case, Halt};
use crate::error::Error;
use crate::extended::Extended;
use crate::terms::{applying, depends_on, unfolded};
use radicand_formula::{Condition, Function, Shape, Signs, Term};
use radicand_real::{Fraction, Poly, Var};
use std::cmp::Ordering;
use std::collections::HashMap;

pub(super) const NOT_POLYNOMIAL: Error =
    Error::Unsupported("only polynomials and piecewise polynomials can be integrated");
const HIGH_DEGREE: Error = Error::Unsupported(
    "the integrand changes its formula at the roots of a polynomial with parameters, of degree above 2",
);

/// An interval of the variable `x`. Its ends may be in either order.
pub(super) struct Interval<'a> {
    x: &'a Var,
    ends: &'a [Extended<Fraction>],
    case: &'a mut Case,
    /// The terms that were visited, by their identities.
    done: HashMap<usize, (Term, Fraction)>,
}

fn times(a: Ordering, b: Ordering) -> Ordering {
    (a as i8 * b as i8).cmp(&0)
}

impl<'a> Interval<'a> {
    pub fn new(x: &'a Var, ends: &'a [Extended<Fraction>], case: &'a mut Case) -> Self {
        Self { x, ends, case, done: HashMap::new() }
    }

    /// Whether `x` occurs under a root in `p`.
    pub fn has_root_of_variable(&self, p: &Poly) -> bool {
        p.variables().iter().any(|v| matches!(v, Var::Surd(surd) if depends_on(&surd.radicand, self.x)))
    }

    /// Whether each end minus `point` has one of the `signs`.
    fn both_ends(&mut self, signs: Signs, point: &Fraction) -> Result<bool, Halt> {
        for end in self.ends {
            let holds = match end {
                Extended::MinusInfinity => signs.allows(Ordering::Less),
                Extended::Finite(end) => self.case.holds(end, signs, point)?,
                Extended::PlusInfinity => signs.allows(Ordering::Greater),
            };
            if !holds {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The sign of `x − root`.
    fn side_of(&mut self, root: Fraction) -> Result<Ordering, Halt> {
        if self.both_ends(Signs::GE, &root)? {
            Ok(Ordering::Greater)
        } else if self.both_ends(Signs::LE, &root)? {
            Ok(Ordering::Less)
        } else {
            Err(Halt::Cut(root.into()))
        }
    }

    /// The real roots of an irreducible polynomial with these coefficients, the last of which is not zero.
    fn roots(&mut self, coefficients: &[Poly]) -> Result<Vec<Fraction>, Halt> {
        match coefficients {
            [_] => Ok(Vec::new()),
            [b, a] => Ok(vec![Fraction::new(-b, a.clone())?]),
            _ if coefficients.iter().all(Poly::is_constant) => {
                let roots = Poly::from_coefficients(self.x, coefficients).roots(self.x);
                Ok(roots.into_iter().map(Fraction::from).collect())
            }
            [c, b, a] => {
                let discriminant = Fraction::from(b * b - Poly::from(4) * a * c);
                if self.case.holds(&discriminant.numerator().primitive().into(), Signs::LE, &0.into())? {
                    return Ok(Vec::new());
                }
                let (root, b, twice) = (discriminant.root(2)?, Fraction::from(b.clone()), Fraction::from(a + a));
                Ok(vec![(-&root - &b).divide(&twice)?, (root - b).divide(&twice)?])
            }
            _ => Err(HIGH_DEGREE.into()),
        }
    }

    fn sign_of_factor(&mut self, factor: &Poly) -> Result<Ordering, Halt> {
        let coefficients = factor.coefficients(self.x);
        let (leading, lower) = coefficients.split_last().expect("there is a coefficient");
        let mut sign = self.case.sign(&leading.clone().into())?;
        if sign.is_eq() && !lower.is_empty() {
            return self.sign(&Poly::from_coefficients(self.x, lower).into());
        }
        for root in self.roots(&coefficients)? {
            sign = times(sign, self.side_of(root)?);
        }
        Ok(sign)
    }

    /// The sign that `value` has at all but finitely many points.
    pub fn sign(&mut self, value: &Fraction) -> Result<Ordering, Halt> {
        if !depends_on(value, self.x) {
            return self.case.sign(value);
        }
        let p = value.numerator() * value.denominator();
        if self.has_root_of_variable(&p) {
            return Err(NOT_POLYNOMIAL.into());
        }
        let mut sign = p.leading().sign();
        for (factor, exponent) in p.factor() {
            let own = times(self.sign_of_factor(&factor)?, factor.leading().sign());
            sign = times(sign, if exponent % 2 == 0 { times(own, own) } else { own });
        }
        Ok(sign)
    }

    /// The formula of `term` at all but finitely many points.
    pub fn formula(&mut self, term: &Term) -> Result<Fraction, Halt> {
        if let Some((_, value)) = self.done.get(&term.identity()) {
            return Ok(value.clone());
        }
        let value = self.compute(term)?;
        self.done.insert(term.identity(), (term.clone(), value.clone()));
        Ok(value)
    }

    fn compute(&mut self, term: &Term) -> Result<Fraction, Halt> {
        if term.is_polynomial() || (!term.mentioned().contains(self.x) && !term.has_choice() && !term.is_piecewise()) {
            return Ok(term.fraction()?.clone());
        }
        match term.shape() {
            Shape::Sum(parts) => parts.iter().try_fold(Fraction::from(0), |sum, (minus, part)| {
                let value = self.formula(part)?;
                Ok(if *minus { sum - value } else { sum + value })
            }),
            Shape::Product(parts) => {
                parts.iter().try_fold(Fraction::from(1), |product, part| Ok(product * self.formula(part)?))
            }
            Shape::Power(base, exponent) => Ok(self.formula(base)?.pow(*exponent)?),
            Shape::Apply(Function::Reciprocal, operands) => Ok(Fraction::from(1).divide(&self.formula(&operands[0])?)?),
            Shape::Apply(Function::Root(index), operands) => self.root(&operands[0], *index),
            Shape::Apply(Function::Abs, operands) => {
                let value = self.formula(&operands[0])?;
                Ok(if self.sign(&value)?.is_lt() { -value } else { value })
            }
            Shape::Apply(Function::Min, operands) => self.extreme(operands, Ordering::Less),
            Shape::Apply(Function::Max, operands) => self.extreme(operands, Ordering::Greater),
            Shape::Piecewise(pieces, otherwise) => self.piecewise(pieces, otherwise.as_ref()),
            _ => self.formula(&unfolded(term)?),
        }
    }

    fn root(&mut self, radicand: &Term, index: u32) -> Result<Fraction, Halt> {
        let radicand = self.formula(radicand)?;
        if index.is_multiple_of(2) && self.sign(&radicand)?.is_lt() {
            return Err(radicand_real::Error::NotReal.into());
        }
        let root = radicand.root(index)?;
        let is_absolute = matches!(root.numerator().variables(), [Var::Surd(surd)] if surd.absolute.is_some());
        if is_absolute { self.formula(&Term::from(&root)) } else { Ok(root) }
    }

    fn extreme(&mut self, operands: &[Term], wanted: Ordering) -> Result<Fraction, Halt> {
        let mut best = self.formula(&operands[0])?;
        for operand in &operands[1..] {
            let other = self.formula(operand)?;
            if self.sign(&(&other - &best))? == wanted {
                best = other;
            }
        }
        Ok(best)
    }

    fn piecewise(&mut self, pieces: &[(Term, Condition)], otherwise: Option<&Term>) -> Result<Fraction, Halt> {
        let values = applying(pieces, otherwise, |gap| match self.formula(gap) {
            Err(Halt::Failed(Error::NoMeaning(_))) => Ok(None),
            gap => self.sign(&gap?).map(Some),
        })?;
        for other in &values[1..] {
            let gap = self.formula(&(values[0] - *other))?;
            if self.sign(&gap)?.is_ne() {
                return Err(radicand_formula::Error::Conflict.into());
            }
        }
        self.formula(values[0])
    }
}
