//! Functions of polynomials and their quotients.

use super::Call;
use crate::error::{Result, refuse, refuse_at};
use crate::scalar::Scalar;
use crate::value::Value;
use crate::write::Formula;
use itertools::Itertools;
use radicand_real::numbers::*;
use radicand_real::{Poly, Real, Var};

impl Call<'_> {
    pub(super) fn poly(&self, i: usize) -> Result<Poly> {
        self.get(i, |value| value.poly().cloned())
    }

    fn distinct_variables(&self, first: usize) -> Result<Vec<Var>> {
        let variables = self.rest(first, Value::variable)?;
        if variables.iter().sorted().dedup().count() == variables.len() {
            Ok(variables)
        } else {
            refuse("a variable is named twice")
        }
    }

    /// The first argument, with each scalar printed in the given form.
    fn shown(&self, form: impl Fn(&Scalar) -> Formula) -> Result<Value> {
        self.values[0].map(&mut |scalar| Ok(scalar.clone().shown_as(form(scalar))))
    }

    /// The first argument, which must be a polynomial in the second.
    fn polynomial_in(&self) -> Result<(Scalar, Var)> {
        let (scalar, x) = (self.get(0, |value| value.scalar().cloned())?, self.get(1, Value::variable)?);
        let under_root =
            scalar.value.symbols().iter().any(|v| matches!(v, Var::Surd(s) if s.radicand.symbols().contains(&x)));
        if under_root || scalar.value.denominator().degree(&x) > 0 {
            return refuse_at(&self.parts[0].span, "this is not a polynomial in that variable");
        }
        Ok((scalar, x))
    }
}

pub(super) fn expand(call: &mut Call) -> Result<Value> {
    call.shown(|scalar| Formula::expanded_fraction(&scalar.value))
}

pub(super) fn collect(call: &mut Call) -> Result<Value> {
    let variables = call.distinct_variables(1)?;
    call.shown(|scalar| Formula::collected(&scalar.value, &variables))
}

pub(super) fn factor(call: &mut Call, fully: bool) -> Result<Value> {
    call.shown(|scalar| Formula::factored(&scalar.value, if fully { Poly::factor } else { Poly::squarefree }))
}

pub(super) fn part(call: &mut Call, which: usize) -> Result<Value> {
    let value = call.get(0, |value| Ok(value.scalar()?.value.clone()))?;
    let scale = Poly::from(value.numerator().denominator().clone());
    Ok(call.session.guards.lift(&([value.numerator(), value.denominator()][which] * scale).into(), &[])?.into())
}

pub(super) fn degree(call: &mut Call) -> Result<Value> {
    match call.polynomial_in()? {
        (p, _) if p.value.numerator().is_zero() => refuse("the zero polynomial has no degree"),
        (p, x) => Ok(Real::from(i64::from(p.value.numerator().degree(&x))).into()),
    }
}

pub(super) fn coeff(call: &mut Call) -> Result<Value> {
    let ((p, x), k) = (call.polynomial_in()?, call.get(2, |k| k.count(0))?);
    Ok(call.session.guards.coefficient(&p, &x, k)?.into())
}

pub(super) fn gcd(call: &mut Call) -> Result<Value> {
    let (p, q) = (call.poly(0)?, call.poly(1)?);
    let mut content = Rational::ONE;
    if p.is_rational() && q.is_rational() {
        let above = p.numerator().content_with(&q.numerator().content_with(&Integer::ZERO));
        content = Rational::from_naturals(
            above.unsigned_abs(),
            p.denominator().unsigned_abs_ref().lcm(q.denominator().unsigned_abs_ref()),
        );
    }
    Ok((p.gcd(&q) * Poly::from(content)).into())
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
    let each = || steps.iter().flat_map(|(x, count)| std::iter::repeat_n(x, *count as usize));
    call.values[0].map(&mut |scalar| each().try_fold(scalar.clone(), |p, x| call.session.guards.derivative(&p, x)))
}

pub(super) fn subs(call: &mut Call) -> Result<Value> {
    if call.values.len().is_multiple_of(2) {
        return refuse("each variable needs one value; write subs(p, x, a, y, b)");
    }
    let pair = |i| Ok((call.get(i, Value::variable)?, call.get(i + 1, |a| a.scalar().cloned())?));
    let values = (1..call.values.len()).step_by(2).map(pair).collect::<Result<Vec<_>>>()?;
    if values.iter().map(|(x, _)| x).sorted().dedup().count() < values.len() {
        return refuse("a variable is named twice");
    }
    call.values[0].map(&mut |scalar| call.session.guards.substitute(scalar, &values))
}

pub(super) fn symmetrize(call: &mut Call) -> Result<Value> {
    let (p, variables) = (call.poly(0)?, call.distinct_variables(1)?);
    radicand_poly::limit::require("the number of variables to symmetrize", variables.len() as u64, 12);
    let names =
        (1..=variables.len()).map(|k| Var::named(&call.session.vocabulary.spelling(&format!("e{k}")))).collect_vec();
    if names.iter().any(|e| p.degree(e) > 0 || variables.contains(e)) {
        return refuse("the names e1, e2, ... are needed for the result; rename those variables");
    }
    p.symmetrize(&variables, &names)
        .map_or_else(|| refuse("the polynomial is not symmetric in these variables"), |h| Ok(h.into()))
}
