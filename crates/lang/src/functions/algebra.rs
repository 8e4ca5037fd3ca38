//! Functions of polynomials and their quotients.

use super::call::{Call, Evidence};
use crate::error::{Result, refuse, refuse_at};
use crate::value::{Scalar, Value};
use crate::write::Formula;
use itertools::Itertools;
use radicand_formula::Term;
use radicand_formula::{Condition, Truth};
use radicand_real::numbers::*;
use radicand_real::{Fraction, Poly, Real, Var};

impl Call<'_> {
    fn distinct_variables(&self, first: usize) -> Result<Vec<Var>> {
        let variables = self.rest(first, Value::variable)?;
        if variables.iter().sorted().dedup().count() == variables.len() {
            Ok(variables)
        } else {
            refuse("a variable is named twice")
        }
    }

    /// The first argument, with each scalar printed in the given form.
    fn shown(&self, form: impl Fn(&Fraction) -> Formula) -> Result<Value> {
        self.values[0].map(&mut |scalar| Ok(scalar.clone().shown_as(form(scalar.fraction()?))))
    }

    /// The first argument, which must be a polynomial in the second.
    fn polynomial_in(&self) -> Result<(Fraction, Var)> {
        let (value, x) = (self.get(0, |value| value.scalar()?.fraction().cloned())?, self.get(1, Value::variable)?);
        let is_under_root =
            value.symbols().iter().any(|v| matches!(v, Var::Surd(s) if s.radicand.symbols().contains(&x)));
        if is_under_root || value.denominator().degree(&x) > 0 {
            return refuse_at(&self.parts[0].span, "this is not a polynomial in that variable");
        }
        Ok((value, x))
    }
}

pub(super) fn expand(call: &mut Call) -> Result<Value> {
    call.shown(Formula::expanded_fraction)
}

pub(super) fn collect(call: &mut Call) -> Result<Value> {
    let variables = call.distinct_variables(1)?;
    call.shown(|value| Formula::collected(value, &variables))
}

pub(super) fn factor(call: &mut Call, fully: bool) -> Result<Value> {
    call.shown(|value| Formula::factored(value, if fully { Poly::factor } else { Poly::squarefree }))
}

pub(super) fn part(call: &mut Call, which: usize) -> Result<Value> {
    let value = call.get(0, |value| value.scalar()?.fraction().cloned())?;
    let scale = Poly::from(value.numerator().denominator().clone());
    Ok(Value::from(&Fraction::from([value.numerator(), value.denominator()][which] * scale)))
}

pub(super) fn degree(call: &mut Call) -> Result<Value> {
    match call.polynomial_in()? {
        (p, _) if p.numerator().is_zero() => refuse("the zero polynomial has no degree"),
        (p, x) => Ok(Real::from(i64::from(p.numerator().degree(&x))).into()),
    }
}

pub(super) fn coeff(call: &mut Call) -> Result<Value> {
    let ((value, x), k) = (call.polynomial_in()?, call.get(2, |k| k.count(0))?);
    let mut term = call.values[0].scalar()?.term.clone();
    if !term.is_polynomial_in(&x) {
        // It became a polynomial only in its normal form.
        (term, call.evidence) = (Term::from(&value), Evidence::Engine);
    }
    Ok(Scalar::new(term.coefficient(&x, k))?.into())
}

/// The gcd. If all coefficients are rational, it includes the gcd of the contents.
fn common_divisor(p: &Poly, q: &Poly) -> Poly {
    let mut content = Rational::ONE;
    if p.is_rational() && q.is_rational() {
        let above = p.numerator().content_with(&q.numerator().content_with(&Integer::ZERO));
        content = Rational::from_naturals(
            above.unsigned_abs(),
            p.denominator().unsigned_abs_ref().lcm(q.denominator().unsigned_abs_ref()),
        );
    }
    p.gcd(q) * Poly::from(content)
}

pub(super) fn gcd(call: &mut Call) -> Result<Value> {
    Ok(common_divisor(&call.poly(0)?, &call.poly(1)?).into())
}

/// Scaled like the gcd: its first coefficient is positive, and only rational contents count.
pub(super) fn lcm(call: &mut Call) -> Result<Value> {
    let (p, q) = (call.poly(0)?, call.poly(1)?);
    if p.is_zero() || q.is_zero() {
        return Ok(Poly::default().into());
    }
    let multiple = p.divide(&common_divisor(&p, &q)).expect("a gcd divides") * &q;
    if !(p.is_rational() && q.is_rational()) {
        return Ok(multiple.normal().into());
    }
    Ok(if multiple.leading().sign().is_lt() { -&multiple } else { multiple }.into())
}

pub(super) fn resultant(call: &mut Call) -> Result<Value> {
    Ok(call.poly(0)?.resultant(&call.poly(1)?, &call.get(2, Value::variable)?).into())
}

pub(super) fn subresultants(call: &mut Call) -> Result<Value> {
    let (p, q, x) = (call.poly(0)?, call.poly(1)?, call.get(2, Value::variable)?);
    if p.is_zero() || q.is_zero() {
        refuse("a polynomial is zero")
    } else {
        Ok(p.subresultants(&q, &x).into_iter().collect())
    }
}

pub(super) fn discriminant(call: &mut Call) -> Result<Value> {
    let (p, x) = (call.poly(0)?, call.get(1, Value::variable)?);
    if p.degree(&x) == 0 {
        refuse("the polynomial does not depend on that variable")
    } else {
        Ok(p.discriminant(&x).into())
    }
}

pub(super) fn diff(call: &mut Call) -> Result<Value> {
    let mut steps: Vec<(Var, u32)> = Vec::new();
    for i in 1..call.values.len() {
        match steps.last_mut().filter(|_| call.values[i].as_real().is_some() && call.parts[i - 1].as_name().is_some()) {
            Some((_, count)) if call.values[i - 1].as_real().is_none() => *count = call.get(i, |n| n.count(0))?,
            _ => steps.push((call.get(i, Value::variable)?, 1)),
        }
    }
    let order = steps.iter().map(|(_, count)| u64::from(*count)).sum();
    radicand_poly::limit::require("the order of a derivative", order, 10_000);
    if call.values[0].has_condition() {
        return refuse("a comparison has no derivative");
    }
    let mut value = call.values[0].clone();
    for x in steps.iter().flat_map(|(x, count)| std::iter::repeat_n(x, *count as usize)) {
        if !value.terms().iter().all(|term| term.is_polynomial_in(x)) {
            call.evidence = Evidence::Engine;
        }
        value = value.map(&mut |scalar| derivative(scalar, x))?;
    }
    Ok(value)
}

/// The checker differentiates polynomials only. Any other derivative is taken in the normal form.
pub(super) fn derivative(scalar: &Scalar, x: &Var) -> Result<Scalar> {
    if scalar.term.is_polynomial_in(x) {
        return Scalar::new(scalar.term.derivative(x));
    }
    Scalar::new(Term::from(&scalar.fraction()?.derivative(x)?).provided(&scalar.term))
}

/// The entries of a list, or any other value alone.
fn entries(value: &Value) -> &[Value] {
    value.items().unwrap_or(std::slice::from_ref(value))
}

pub(super) fn subs(call: &mut Call) -> Result<Value> {
    if call.values.len().is_multiple_of(2) {
        return refuse("each variable needs one value; write subs(p, x, a, y, b)");
    }
    let mut values = Vec::new();
    for i in (1..call.values.len()).step_by(2) {
        let variables: Vec<_> = call.get(i, |x| entries(x).iter().map(Value::variable).collect())?;
        if call.values[i].items().is_err() {
            call.get(i + 1, |a| a.scalar().map(drop))?;
        }
        let given: Vec<_> = call.get(i + 1, |a| entries(a).iter().map(|a| a.scalar().cloned()).collect())?;
        if given.len() != variables.len() {
            let message =
                format!("each variable needs one value, but there are {} and {}", variables.len(), given.len());
            return refuse_at(&call.parts[i + 1].span, message);
        }
        values.extend(variables.into_iter().zip(given));
    }
    if values.iter().map(|(x, _)| x).sorted().dedup().count() < values.len() {
        return refuse("a variable is named twice");
    }
    if call.values[0].items().is_ok() {
        let general = Condition::all(call.context.notes().grounds.behind_lists());
        let moved = general.at(values.iter().map(|(x, a)| (x.clone(), a.term.clone())));
        if moved.conjuncts().iter().any(|part| part.truth().is_some_and(|truth| truth != Truth::True)) {
            let general = Formula::condition(&general).text();
            return refuse(format!("this list was found for {general}; put the values in before it is found"));
        }
    }
    call.values[0].at(&values)
}

pub(super) fn symmetrize(call: &mut Call) -> Result<Value> {
    let (p, variables) = (call.poly(0)?, call.distinct_variables(1)?);
    radicand_poly::limit::require("the number of variables to symmetrize", variables.len() as u64, 12);
    let names = (1..=variables.len()).map(|k| Var::named(&call.context.spelling(&format!("e{k}")))).collect_vec();
    if names.iter().any(|e| p.degree(e) > 0 || variables.contains(e)) {
        return refuse("the names e1, e2, ... are needed for the result; rename those variables");
    }
    p.symmetrize(&variables, &names)
        .map_or_else(|| refuse("the polynomial is not symmetric in these variables"), |h| Ok(h.into()))
}
