//! Integrals, limits and Taylor polynomials.

use super::call::{Call, Evidence};
use crate::error::{Result, refuse, refuse_at, within};
use crate::read::INFINITY;
use crate::read::syntax::{Expr, Shape};
use crate::value::{Scalar, Value};
use crate::write::Formula;
use itertools::Itertools;
use radicand_algebra::{Approach, Assumptions, Error, Extended, Side};
use radicand_formula::{Function, Term};
use radicand_real::numbers::ratio;
use radicand_real::{Fraction, Poly, Var};

/// Up to this degree an integral is stated by the coefficients of its integrand, each of which the
/// checker expands for itself.
const MAX_STATED_DEGREE: u32 = 100;

/// The value of an expression that may be `oo` or `-oo`.
fn extended(call: &mut Call, expr: &Expr) -> Result<Value> {
    let (negative, operand) = if expr.shape == Shape::Negative { (true, &expr.parts[0]) } else { (false, expr) };
    match call.context.value(expr) {
        // The name is refused unless it has a definition.
        Err(_) if operand.as_name().is_some_and(|name| INFINITY.contains(&name)) => Ok(Value::Infinite { negative }),
        value => value,
    }
}

/// Evaluates the arguments, of which those after the variable may be infinite. Gives the variable.
fn evaluate_arguments(call: &mut Call) -> Result<Var> {
    for (i, part) in call.parts.iter().enumerate() {
        call.values[i] = if i < 2 { call.context.value(part)? } else { extended(call, part)? };
    }
    if call.values[0].has_condition() {
        return refuse_at(&call.parts[0].span, "expected a formula, but this is a comparison");
    }
    call.get(1, Value::variable)
}

fn end(value: &Value) -> Result<Extended<Term>> {
    Ok(match value {
        Value::Infinite { negative: true } => Extended::MinusInfinity,
        Value::Infinite { negative: false } => Extended::PlusInfinity,
        _ => Extended::Finite(value.scalar()?.term.clone()),
    })
}

/// Applies `change` to a formula, or to each in a list.
fn each(value: &Value, change: &mut impl FnMut(&Term) -> Result<Value>) -> Result<Value> {
    match value {
        Value::List(items) => items.iter().map(|item| each(item, change)).collect(),
        _ => change(&value.scalar()?.term),
    }
}

/// `result`, with a meaning only where the later arguments and the parts of `f` without `x` have one.
fn inheriting(call: &Call, result: Value, f: &Term, x: &Var) -> Value {
    let constant = f.partial_functions().into_iter().filter(|part| !part.mentioned().contains(x));
    let constant = constant.map(|part| Value::from(Scalar { term: part.clone(), form: None }));
    result.provided(&Value::List(constant.chain(call.values[2..].iter().cloned()).collect()))
}

/// The integral of a polynomial in `x` as a term that the checker can evaluate, if it is one.
fn stated_integral(f: &Term, x: &Var, bounds: &[Extended<Term>; 2]) -> Option<Term> {
    let [Extended::Finite(from), Extended::Finite(to)] = bounds else { return None };
    let is_plain = f.is_polynomial_in(x) && [f, from, to].iter().all(|term| !term.has_choice());
    let degree = is_plain.then(|| f.fraction().ok())??.numerator().degree(x);
    let part =
        |k: u32| f.coefficient(x, k) * Term::from(ratio(1, i64::from(k) + 1)) * (to.pow(k + 1) - from.pow(k + 1));
    (degree <= MAX_STATED_DEGREE).then(|| Term::sum((0..=degree).map(part)).named("integral"))
}

fn integral(call: &mut Call, f: &Term, x: &Var, bounds: &[Extended<Term>; 2]) -> Result<Value> {
    if let Some(term) = stated_integral(f, x, bounds) {
        return Ok(Scalar::new(term)?.into());
    }
    call.evidence = Evidence::Engine;
    let integral = match radicand_algebra::integrate(f, x, bounds) {
        Err(Error::NoMeaning(cause)) => {
            return refuse(format!("the integrand has no meaning on a part of the range: {cause}"));
        }
        Err(Error::Pole(point)) => {
            return refuse(format!("the integrand has a pole at {x} = {}", Formula::of(&point).text()));
        }
        integral => integral?,
    };
    for condition in &integral.exceptions {
        call.warn(format!("the integral does not exist where {}", Formula::condition(condition).text()));
    }
    let is_piecewise = integral.value.is_piecewise();
    let value = Value::from(Scalar::new(integral.value)?);
    Ok(if is_piecewise { value } else { inheriting(call, value, f, x) })
}

pub(super) fn integrate(call: &mut Call) -> Result<Value> {
    let x = evaluate_arguments(call)?;
    let bounds = match call.values.len() {
        2 => [Extended::Finite(0.into()), Extended::Finite((&x).into())],
        4 => [call.get(2, end)?, call.get(3, end)?],
        _ => return refuse("an integral has two bounds or none; write integrate(f, x, a, b)"),
    };
    each(&call.values[0].clone(), &mut |f| integral(call, f, &x, &bounds))
}

/// The approaches to the point in argument 2: from the side in argument `i`, or else from each side that it has.
fn approaches(call: &Call, x: &Var, i: usize) -> Result<Vec<Approach>> {
    let point = call.get(2, |value| end(value)?.try_map(|term| Ok(term.fraction()?.clone())))?;
    let mut sides = match &point {
        Extended::Finite(point) if point.symbols().contains(x) => {
            return refuse_at(&call.parts[2].span, format!("the point cannot depend on {x}"));
        }
        Extended::Finite(_) => vec![Side::Below, Side::Above],
        Extended::MinusInfinity => vec![Side::Above],
        Extended::PlusInfinity => vec![Side::Below],
    };
    if let Some(value) = call.values.get(i) {
        let wanted = match value.integer() {
            Ok(1) => Side::Above,
            Ok(-1) => Side::Below,
            _ => return refuse_at(&call.parts[i].span, "the side is 1 for above, or -1 for below"),
        };
        sides.retain(|side| *side == wanted);
        if sides.is_empty() {
            return refuse_at(&call.parts[i].span, "an infinite point cannot be approached from this side");
        }
    }
    Ok(sides.into_iter().map(|side| Approach { variable: x.clone(), point: point.clone(), side }).collect())
}

/// The answers from those sides on which the formula has a meaning; there is at least one.
fn from_each_side<T>(
    call: &mut Call,
    approaches: &[Approach],
    mut question: impl FnMut(&Approach) -> std::result::Result<T, Error>,
) -> Result<Vec<T>> {
    let (mut answers, mut missing) = (Vec::new(), None);
    // Above comes first, so that `sqrt(a*x)` at 0 assumes that `a` is positive.
    for approach in approaches.iter().rev() {
        match question(approach) {
            Ok(answer) => answers.insert(0, answer),
            Err(Error::NoMeaning(cause)) => missing = Some((approach.side, cause)),
            Err(Error::UnknownSign(value)) => {
                return refuse(format!("the result depends on the sign of {}", Formula::of(&value).text()));
            }
            Err(error) => return Err(error.into()),
        }
    }
    if let Some((side, cause)) = missing {
        if answers.is_empty() {
            return refuse(format!("the formula has no meaning on the way to the point: {cause}"));
        }
        let [lacking, other] = if side == Side::Below { ["below", "above"] } else { ["above", "below"] };
        call.warn(format!("the formula has no meaning just {lacking} the point, so this is from {other} only"));
    }
    Ok(answers)
}

fn value_of(limit: &Extended<Fraction>) -> Value {
    match limit {
        Extended::Finite(value) => value.into(),
        _ => Value::Infinite { negative: *limit == Extended::MinusInfinity },
    }
}

fn are_equal(a: &Fraction, b: &Fraction) -> bool {
    (a - b).numerator().is_zero()
}

pub(super) fn limit(call: &mut Call) -> Result<Value> {
    let x = evaluate_arguments(call)?;
    let approaches = approaches(call, &x, 3)?;
    each(&call.values[0].clone(), &mut |f| {
        let mut assumptions = Assumptions::default();
        let limits =
            from_each_side(call, &approaches, |approach| radicand_algebra::limit(f, approach, &mut assumptions))?;
        match &limits[..] {
            [Extended::Finite(below), Extended::Finite(above)] if are_equal(below, above) => {}
            [below, above] if below != above => {
                let [below, above] = [below, above].map(|limit| value_of(limit).formula(None).text());
                return refuse(format!(
                    "there is no limit from both sides: it is {below} from below and {above} from above"
                ));
            }
            _ => {}
        }
        let value = call.assuming(&assumptions, value_of(&limits[0]));
        Ok(inheriting(call, value, f, &x))
    })
}

/// The sum of these multiples of powers of `x − point`, or of `1/x`, shown term by term.
fn power_series(terms: &[(i32, Fraction)], x: &Var, point: &Extended<Fraction>) -> Result<Scalar> {
    let (centre, direction) = if let Extended::Finite(point) = point { (point.clone(), 1) } else { (0.into(), -1) };
    let terms = terms.iter().map(|(exponent, coefficient)| (direction * exponent, coefficient.clone())).collect_vec();
    let base = Term::from(&(Fraction::from(Poly::from(x)) - &centre));
    let power = |exponent: i32| match base.pow(exponent.unsigned_abs()) {
        power if exponent < 0 => power.apply(Function::Reciprocal),
        power => power,
    };
    let sum = Term::sum(terms.iter().map(|(exponent, coefficient)| Term::from(coefficient) * power(*exponent)));
    Ok(Scalar::new(sum)?.shown_as(Formula::power_series(&terms, x, &centre)))
}

pub(super) fn taylor(call: &mut Call) -> Result<Value> {
    let x = evaluate_arguments(call)?;
    let (approaches, degree) = (approaches(call, &x, 4)?, call.get(3, |n| n.count(0))?);
    each(&call.values[0].clone(), &mut |f| {
        let mut assumptions = Assumptions::default();
        let question = |approach: &Approach| radicand_algebra::taylor(f, approach, degree, &mut assumptions);
        let sides = within(&call.parts[0].span, || from_each_side(call, &approaches, question))?;
        if let [below, above] = &sides[..]
            && (below.len() != above.len()
                || below.iter().zip(above).any(|(a, b)| a.0 != b.0 || !are_equal(&a.1, &b.1)))
        {
            return refuse(
                "there is no Taylor polynomial of this degree: the two sides differ; add 1 or -1 for one side",
            );
        }
        let value = call.assuming(&assumptions, power_series(&sides[0], &x, &approaches[0].point)?.into());
        Ok(inheriting(call, value, f, &x))
    })
}
