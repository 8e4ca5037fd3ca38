//! Functions of numbers.

use super::call::{Call, Evidence};
use crate::error::{Error, Fault, Result, refuse};
use crate::read::syntax::Shape;
use crate::value::{Scalar, Value};
use crate::write::Formula;
use radicand_formula::{Function, Signs, Term};
use radicand_poly::limit::require;
use radicand_real::numbers::*;
use radicand_real::{Poly, Real, Var};

/// The definition of `min` or `max` compares each operand with each other. Past so many, numbers are
/// compared by the engine alone, and formulas are refused.
const MAX_STATED_OPERANDS: usize = 50;

pub(super) fn radical(call: &mut Call, index: u32) -> Result<Value> {
    match &call.values[0] {
        Value::Enclosed(number) => Ok(Value::Enclosed(number.root(index)?)),
        value => Ok(value.scalar()?.apply(Function::Root(index))?.into()),
    }
}

pub(super) fn abs(call: &mut Call) -> Result<Value> {
    match &call.values[0] {
        Value::Enclosed(number) => Ok(Value::Enclosed(number.abs())),
        value => Ok(value.scalar()?.apply(Function::Abs)?.into()),
    }
}

pub(super) fn sign(call: &mut Call) -> Result<Value> {
    let term = call.get(0, |value| Ok(value.scalar()?.term.clone()))?;
    if let Some(number) = term.as_real() {
        return Ok(Real::from(number.sign() as i64).into());
    }
    call.evidence = Evidence::Stated;
    let pieces = [(1, Signs::GT), (-1, Signs::LT), (0, Signs::EQ)]
        .map(|(value, signs)| (Term::from(value), term.is(signs, 0).into()));
    Ok(Scalar::new(radicand_formula::Shape::Piecewise(pieces.into(), None).into())?.into())
}

pub(super) fn floor(call: &mut Call) -> Result<Value> {
    Ok(Poly::from(call.get(0, Value::real)?.floor()).into())
}

pub(super) fn ceil(call: &mut Call) -> Result<Value> {
    Ok(Poly::from(-(-call.get(0, Value::real)?).floor()).into())
}

/// The factors of `n(n − 1)…` are multiplied out as polynomials.
const MAX_FALLING_FACTORS: u64 = 1000;

fn small(value: &Value) -> Result<u64> {
    value.count(0).map(u64::from).inspect(|&n| require("the argument of a factorial or binomial", n, 1_000_000))
}

pub(super) fn factorial(call: &mut Call) -> Result<Value> {
    Ok(Poly::from(Integer::from(Natural::factorial(call.get(0, small)?))).into())
}

/// The upper argument may be any formula, and a negative lower one gives 0.
pub(super) fn binomial(call: &mut Call) -> Result<Value> {
    if call.get(1, Value::integer)? < 0 {
        call.get(0, |n| n.scalar().map(drop))?;
        if call.values[0].integer().is_ok_and(|n| n < 0) {
            return refuse("conventions differ on a binomial coefficient of two negative numbers");
        }
        return Ok(Poly::default().into());
    }
    let k = call.get(1, small)?;
    if call.values[0].count(0).is_ok() {
        let n = call.get(0, small)?;
        return Ok(Poly::from(Integer::binomial_coefficient(Integer::from(n), Integer::from(k))).into());
    }
    require("the lower argument of a general binomial", k, MAX_FALLING_FACTORS);
    let n = call.get(0, |n| n.scalar().cloned())?;
    let falling = Term::product((0..k as i64).map(|i| &n.term - Term::from(i)));
    call.evidence = Evidence::Stated;
    Ok(Scalar::new(falling.over(&Poly::from(Integer::from(Natural::factorial(k))).into()))?.into())
}

pub(super) fn extreme(call: &mut Call, least: bool) -> Result<Value> {
    if call.values.len() > 1 && call.values[1..].iter().all(Value::has_condition) {
        return super::extrema::attained(call, least).map(|(value, _)| value);
    }
    let candidates = if let [Value::List(items)] = &call.values[..] { items } else { &call.values };
    let terms = candidates.iter().map(|value| Ok(value.scalar()?.term.clone())).collect::<Result<Vec<_>>>()?;
    match &terms[..] {
        [] => return refuse("the list is empty"),
        [only] if only.as_real().is_none() => {
            return refuse("this compares several values; for the extremum of one formula, use minimize or maximize");
        }
        _ => {}
    }
    let function = if least { Function::Min } else { Function::Max };
    let chosen = Scalar::new(radicand_formula::Shape::Apply(function, terms.clone()).into())?;
    if terms.len() <= MAX_STATED_OPERANDS {
        return Ok(chosen.into());
    }
    require(
        "the number of formulas in min or max",
        if chosen.term.is_polynomial() { 0 } else { terms.len() as u64 },
        MAX_STATED_OPERANDS as u64,
    );
    call.evidence = Evidence::Engine;
    Ok(chosen.term.value().clone().into())
}

pub(super) fn minpoly(call: &mut Call) -> Result<Value> {
    let p = Poly::from_dense(&Var::named("x"), &call.get(0, Value::real)?.minimal_polynomial());
    Ok(Scalar::from(p.clone()).shown_as(Formula::expanded(&p)).into())
}

pub(super) fn decimal(call: &mut Call) -> Result<Value> {
    let digits = call.get(1, |n| n.count(1))?;
    call.get(0, |value| rounded(value, digits.into()))
}

fn rounded(value: &Value, digits: u64) -> Result<Value> {
    match value {
        Value::List(items) => items.iter().map(|item| rounded(item, digits)).collect(),
        Value::Coordinate(number) => rounded(&Real::from(number.to_digits(digits).value()).into(), digits),
        Value::Enclosed(number) => rounded(&Real::from(number.to_digits(digits)?.value()).into(), digits),
        _ => value.map(&mut |scalar| {
            let (rounded, form) = Formula::rounded(Value::from(scalar.clone()).poly()?, digits);
            Ok(Scalar::from(rounded).shown_as(form))
        }),
    }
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
    Ok(if negative { -guess } else { guess }.into())
}
