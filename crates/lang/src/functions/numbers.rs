//! Functions of numbers.

use super::Call;
use crate::error::{Error, Fault, Result, refuse};
use crate::read::syntax::Shape;
use crate::scalar::{Guards, Scalar};
use crate::value::Value;
use crate::write::Formula;
use radicand_poly::limit::require;
use radicand_real::numbers::*;
use radicand_real::{Poly, Real, Var};

pub(super) fn radical(call: &mut Call, index: u32) -> Result<Value> {
    Ok(call.session.guards.apply(Some(index), call.values[0].scalar()?)?.into())
}

fn size(guards: &mut Guards, a: &Scalar) -> Result<Scalar> {
    match a.value.as_real() {
        Some(number) => Ok(Scalar::sum(&[(number.sign().is_lt(), a.clone())])),
        None => guards.apply(Some(2), &a.pow(2)?),
    }
}

pub(super) fn abs(call: &mut Call) -> Result<Value> {
    Ok(size(&mut call.session.guards, call.values[0].scalar()?)?.into())
}

pub(super) fn sign(call: &mut Call) -> Result<Value> {
    Ok(Real::from(call.get(0, Value::real)?.sign() as i64).into())
}

pub(super) fn floor(call: &mut Call) -> Result<Value> {
    Ok(Poly::from(call.get(0, Value::real)?.floor()).into())
}

pub(super) fn ceil(call: &mut Call) -> Result<Value> {
    Ok(Poly::from(-(-call.get(0, Value::real)?).floor()).into())
}

fn small(value: &Value) -> Result<u64> {
    value.count(0).map(u64::from).inspect(|&n| require("the argument of a factorial or binomial", n, 1_000_000))
}

pub(super) fn factorial(call: &mut Call) -> Result<Value> {
    Ok(Poly::from(Integer::from(Natural::factorial(call.get(0, small)?))).into())
}

pub(super) fn binomial(call: &mut Call) -> Result<Value> {
    let (n, k) = (call.get(0, small)?, call.get(1, small)?);
    Ok(Poly::from(Integer::binomial_coefficient(Integer::from(n), Integer::from(k))).into())
}

pub(super) fn extreme(call: &mut Call, least: bool) -> Result<Value> {
    let candidates = if let [Value::List(items)] = &call.values[..] { items } else { &call.values };
    let Some((first, others)) = candidates.split_first() else { return refuse("the list is empty") };
    if let Ok(numbers) = candidates.iter().map(Value::real).collect::<Result<Vec<_>>>() {
        return Ok(if least { numbers.into_iter().min() } else { numbers.into_iter().max() }
            .unwrap_or_default()
            .into());
    } else if others.is_empty() {
        return refuse("this compares several values; for the extremum of one formula, use minimize or maximize");
    }
    require("the number of formulas in min or max", candidates.len() as u64, 6);
    let pick = |a: Scalar, b: &Value| {
        let (a, b) = ((false, a), b.scalar()?.clone());
        let gap = size(&mut call.session.guards, &Scalar::sum(&[a.clone(), (true, b.clone())]))?;
        Ok(Scalar::product(&[Scalar::sum(&[a, (false, b), (least, gap)]), Poly::from(ratio(1, 2)).into()]))
    };
    others.iter().try_fold(first.scalar()?.clone(), pick).map(Value::from)
}

pub(super) fn minpoly(call: &mut Call) -> Result<Value> {
    let p = Poly::from_dense(&Var::named("x"), &call.get(0, Value::real)?.minimal_polynomial());
    Ok(Scalar::from(p.clone()).shown_as(Formula::expanded(&p)).into())
}

pub(super) fn decimal(call: &mut Call) -> Result<Value> {
    let digits = call.get(1, |n| n.count(1))?;
    call.get(0, |value| {
        value.map(&mut |scalar| {
            let (rounded, form) = Formula::rounded(Value::from(scalar.clone()).poly()?, digits.into());
            Ok(Scalar::from(rounded).shown_as(form))
        })
    })
}

pub(super) fn identify(call: &mut Call) -> Result<Value> {
    let (negative, typed) = match &call.parts[0] {
        negated if negated.shape == Shape::Negative => (true, &negated.parts[0]),
        typed => (false, typed),
    };
    let Shape::Number(printed) = &typed.shape else {
        return refuse("identify takes a decimal, written out with all its known digits");
    };
    let message = "no small algebraic number has these digits; more digits may help".to_owned();
    let guess = radicand_real::identify(printed).ok_or(Error { fault: Fault::Undecided, message, span: None })?;
    call.session.guessed = true;
    Ok(if negative { -guess } else { guess }.into())
}
