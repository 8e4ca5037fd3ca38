//! Functions of vectors and ranges.

use super::call::Call;
use super::subscripts::Index;
use crate::alphabet::stem_and_subscript;
use crate::error::{Result, refuse, refuse_at, within};
use crate::read::syntax::Expr;
use crate::value::{Scalar, Value};
use itertools::Itertools;
use radicand_formula::Truth;
use radicand_poly::limit::require;
use radicand_real::Real;
use std::borrow::Cow;

/// All terms are in memory at once, so their number and their total size are limited.
const MAX_TERMS: u64 = 1_000_000;
const MAX_ENTRIES: u64 = 4 * MAX_TERMS;
const MAX_BITS: u64 = 1 << 31;

pub(super) fn length(call: &mut Call) -> Result<Value> {
    let items = call.get(0, |list| list.items().map(<[Value]>::to_vec))?;
    Ok(call.context.notes().grounds.length(&items))
}

pub(super) fn dot(call: &mut Call) -> Result<Value> {
    call.values[0].dot(&call.values[1])
}

/// An entry of a vector, which may be written as a matrix of one column.
fn sole_entry(row: &Value) -> Result<Value> {
    match row.items() {
        Ok([entry]) => Ok(entry.clone()),
        Ok(_) => refuse("norm takes a vector; a matrix has several norms"),
        Err(_) => Ok(row.clone()),
    }
}

pub(super) fn norm(call: &mut Call) -> Result<Value> {
    let vector = &call.values[0];
    if vector.items().is_err() {
        return super::numbers::abs(call);
    }
    let entries = match vector.items()? {
        [Value::List(row)] => row.clone(),
        rows => rows.iter().map(sole_entry).try_collect()?,
    };
    let vector = &Value::List(entries);
    match vector.dot(vector)? {
        Value::Enclosed(square) => Ok(Value::Enclosed(square.abs().root(2)?)),
        square => Ok(square.scalar()?.apply(radicand_formula::Function::Root(2))?.into()),
    }
}

pub(super) fn cross(call: &mut Call) -> Result<Value> {
    let (a @ [_, _, _], b @ [_, _, _]) = (call.values[0].items()?, call.values[1].items()?) else {
        return refuse("cross takes two vectors of three entries");
    };
    [(1, 2), (2, 0), (0, 1)]
        .into_iter()
        .map(|(i, j)| Value::sum(&[(false, a[i].times(&b[j])?), (true, a[j].times(&b[i])?)]))
        .collect()
}

/// The whole numbers from argument `i` to the next, both included.
fn whole_numbers(call: &Call, i: usize, what: &'static str) -> Result<Vec<Value>> {
    let (first, last) = (call.get(i, Value::integer)?, call.get(i + 1, Value::integer)?);
    require(what, (last - first + 1).max(0) as u64, MAX_TERMS);
    Ok((first..=last).map(|k| Real::from(k).into()).collect())
}

/// The value of `expr` while the index `name` has this `value`. The index also counts in subscripts.
fn at_index(call: &mut Call, expr: &Expr, name: &str, value: &Value) -> Result<Value> {
    let mut expr = Cow::Borrowed(expr);
    if expr.walk().filter_map(Expr::as_name).any(|other| stem_and_subscript(other).1.contains(name)) {
        let index = Index { name, value: value.integer().ok() };
        index.number(expr.to_mut(), &[], &mut |numbered| call.context.spelling(numbered))?;
    }
    call.context.value_with(&[(name.to_owned(), value.clone())], &expr)
}

/// The first argument at those `values` of the index for which the `condition` holds.
fn terms(call: &mut Call, values: &[Value], condition: Option<&Expr>) -> Result<Vec<Value>> {
    let parts = call.parts;
    let Some(index) = parts[1].as_name() else { return refuse_at(&parts[1].span, "expected the name of the index") };
    for expr in [&parts[0]].into_iter().chain(condition) {
        call.context.note_index(index, expr);
    }
    let (mut terms, mut bits, mut entries) = (Vec::new(), 0, 0);
    for value in values {
        if let Some(expr) = condition {
            match within(&expr.span, || at_index(call, expr, index, value)?.condition())?.truth() {
                Some(Truth::True) => {}
                Some(Truth::False) => continue,
                Some(Truth::Undefined) => return refuse_at(&expr.span, "this condition has no meaning for some entry"),
                None => return refuse_at(&expr.span, "this condition has a variable, so it is neither true nor false"),
            }
        }
        let term = at_index(call, &parts[0], index, value)?;
        bits += term.terms().iter().filter(|term| term.is_polynomial()).map(|term| term.value().size()).sum::<u64>();
        require("the number of bits in the terms of a sum, product or list", bits, MAX_BITS);
        entries += term.terms().len() as u64;
        require("the number of entries in the terms of a sum, product or list", entries, MAX_ENTRIES);
        terms.push(term);
    }
    Ok(terms)
}

/// The terms of a sum or product: the entries of a list, or a term at each value of its index.
fn counted_terms(call: &mut Call) -> Result<Vec<Value>> {
    if let [list] = call.parts {
        let items = within(&list.span, || call.context.value(list)?.items().map(<[Value]>::to_vec))?;
        let known = call.context.notes().grounds.behind_lists();
        return Ok(items.iter().map(|item| item.only_where(&known)).collect());
    } else if call.parts.len() < 4 {
        return refuse("the number of arguments is wrong; give a list, or a term, its index and two ends");
    }
    let values = whole_numbers(call, 2, "the number of terms in a sum or product")?;
    terms(call, &values, None)
}

pub(super) fn range(call: &mut Call) -> Result<Value> {
    Ok(Value::List(whole_numbers(call, 0, "the number of entries in a list")?))
}

pub(super) fn comprehension(call: &mut Call) -> Result<Value> {
    let parts = call.parts;
    call.values[2] = call.context.value(&parts[2])?;
    let values = call.get(2, |list| list.items().map(<[Value]>::to_vec))?;
    Ok(Value::List(terms(call, &values, parts.get(3))?).limited())
}

pub(super) fn sum(call: &mut Call) -> Result<Value> {
    Value::sum(&counted_terms(call)?.into_iter().map(|term| (false, term)).collect_vec())
}

pub(super) fn product(call: &mut Call) -> Result<Value> {
    Ok(Scalar::product(&counted_terms(call)?.iter().map(|term| term.scalar().cloned()).collect::<Result<Vec<_>>>()?)?
        .into())
}
