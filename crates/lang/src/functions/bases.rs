//! The polynomials of Bernstein and Chebyshev, and Bézier curves and patches.
//!
//! Each result is its textbook sum, over the terms of the arguments, so a certificate shows the
//! control points. The summands are expanded one by one, which takes time cubic in the degree of a curve.

use super::call::Call;
use crate::error::{Result, refuse, refuse_at};
use crate::value::{Scalar, Value};
use itertools::Itertools;
use radicand_formula::Term;
use radicand_poly::limit::require;
use radicand_real::Poly;
use radicand_real::numbers::*;

/// All summands of a result are in memory at once.
const MAX_DEGREE: u64 = 5_000;

fn degree(value: &Value) -> Result<u32> {
    value.count(0).inspect(|&n| require("the degree of a Bernstein or Chebyshev polynomial", n.into(), MAX_DEGREE))
}

fn term(value: &Value) -> Result<Term> {
    Ok(value.scalar()?.term.clone())
}

/// The coordinates `u, v, ...`, and after them `1 - u - v - ...`.
fn barycentric(coordinates: &[Term]) -> Vec<Term> {
    let subtracted = coordinates.iter().map(|coordinate| (true, coordinate.clone()));
    let last = Term::signed_sum([(false, Term::from(1))].into_iter().chain(subtracted).collect());
    [coordinates, &[last]].concat()
}

/// The product of these powers, times their multinomial coefficient.
fn basis(exponents: &[u32], barycentric: &[Term]) -> Term {
    let (mut count, mut total) = (Integer::ONE, 0);
    for exponent in exponents {
        total += exponent;
        count *= Integer::binomial_coefficient(Integer::from(total), Integer::from(*exponent));
    }
    let powers = barycentric.iter().zip(exponents).map(|(coordinate, exponent)| coordinate.pow(*exponent));
    Term::product([Poly::from(count).into()].into_iter().chain(powers))
}

pub(super) fn bernstein(call: &mut Call) -> Result<Value> {
    let n = i64::from(call.get(0, degree)?);
    let (mut indices, coordinates): (Vec<i64>, Vec<Term>) = match (&call.values[1], &call.values[2]) {
        (Value::List(indices), Value::List(coordinates)) if indices.len() == coordinates.len() => (
            call.get(1, |_| indices.iter().map(Value::integer).collect())?,
            call.get(2, |_| coordinates.iter().map(term).collect())?,
        ),
        (Value::List(_), _) | (_, Value::List(_)) => {
            return refuse("each index needs one variable; write bernstein(n, k, t) or bernstein(n, [i, j], [u, v])");
        }
        _ => (vec![call.get(1, Value::integer)?], vec![call.get(2, term)?]),
    };
    indices.push(n - indices.iter().sum::<i64>());
    let exponents: Option<Vec<u32>> = indices.iter().map(|&index| u32::try_from(index).ok()).collect();
    let value = exponents.map_or_else(|| Term::from(0), |exponents| basis(&exponents, &barycentric(&coordinates)));
    Ok(Value::from(Scalar::new(value)?).provided(&Value::List(call.values.clone())))
}

pub(super) fn chebyshev(call: &mut Call) -> Result<Value> {
    let (n, x) = (call.get(0, degree)?, call.get(1, term)?);
    let mut size = Integer::ONE << n.saturating_sub(1);
    let mut summands = Vec::new();
    for k in 0..=n / 2 {
        let exponent = n - 2 * k;
        summands.push((k % 2 == 1, Term::from(Poly::from(size.clone())) * x.pow(exponent)));
        if exponent >= 2 {
            size = size * Integer::from(exponent * (exponent - 1)) / Integer::from(4 * (k + 1) * (n - k - 1));
        }
    }
    Ok(Value::from(Scalar::new(Term::signed_sum(summands))?).provided(&call.values[0]))
}

/// A control point, and the polynomial that weighs it.
type Weighted<'a> = (Term, &'a Value);

fn curve<'a>(points: &'a [Value], t: &Term) -> Vec<Weighted<'a>> {
    let (n, coordinates) = (points.len() as u32 - 1, barycentric(std::slice::from_ref(t)));
    require("the degree of a Bézier curve", n.into(), MAX_DEGREE);
    (0..=n).map(|i| basis(&[i, n - i], &coordinates)).zip(points).collect()
}

fn tensor_product<'a>(rows: &[&'a [Value]], net: &[Value], u: &Term, v: &Term) -> Vec<Weighted<'a>> {
    let mut weighted = Vec::new();
    for ((across, _), row) in curve(net, u).iter().zip(rows) {
        weighted.extend(curve(row, v).into_iter().map(|(along, point)| (across * along, point)));
    }
    weighted
}

/// The length of a row tells the power of `u`. A net that starts at its apex has falling powers of `v`.
fn triangle<'a>(rows: &[&'a [Value]], u: &Term, v: &Term) -> Vec<Weighted<'a>> {
    let (n, coordinates) = (rows.len() as u32 - 1, barycentric(&[u.clone(), v.clone()]));
    let starts_at_apex = rows[0].len() == 1;
    let mut weighted = Vec::new();
    for row in rows {
        let rest = row.len() as u32 - 1;
        for (point, position) in row.iter().zip(0..) {
            let j = if starts_at_apex { rest - position } else { position };
            weighted.push((basis(&[n - rest, j, rest - j], &coordinates), point));
        }
    }
    weighted
}

fn patch<'a>(net: &'a [Value], u: &Term, v: &Term) -> Result<Vec<Weighted<'a>>> {
    let Ok(rows) = net.iter().map(Value::items).collect::<Result<Vec<_>>>() else {
        return refuse("the net of a patch is a list of rows of control points");
    };
    let lengths = rows.iter().map(|row| row.len()).collect_vec();
    if lengths[0] > 0 && lengths.iter().all_equal() {
        Ok(tensor_product(&rows, net, u, v))
    } else if lengths.iter().copied().eq(1..=rows.len()) || lengths.iter().rev().copied().eq(1..=rows.len()) {
        Ok(triangle(&rows, u, v))
    } else {
        let lengths = lengths.iter().join(", ");
        refuse(format!("this net is neither a rectangle nor a triangle: its rows have {lengths:.60} points"))
    }
}

fn combination(weighted: Vec<Weighted>) -> Result<Value> {
    if !weighted.iter().map(|(_, point)| point.items().map(<[Value]>::len).ok()).all_equal() {
        return refuse("the control points differ in their number of coordinates");
    }
    let mut summands = Vec::new();
    for (weight, point) in weighted {
        summands.push((false, point.times(&Scalar::new(weight)?.into())?));
    }
    Value::sum(&summands)
}

pub(super) fn bezier(call: &mut Call) -> Result<Value> {
    let parameters = call.rest(1, term)?;
    let net = match &call.values[0] {
        Value::List(net) if !net.is_empty() => net,
        _ => return refuse_at(&call.parts[0].span, "expected a list of control points"),
    };
    let is_nested =
        |point: &Value| point.items().is_ok_and(|entries| entries.iter().any(|entry| entry.items().is_ok()));
    call.get(0, |_| match &parameters[..] {
        [u, v] => combination(patch(net, u, v)?),
        _ if net.iter().any(is_nested) => refuse("this is the net of a patch; write bezier(net, u, v)"),
        _ => combination(curve(net, &parameters[0])),
    })
}
