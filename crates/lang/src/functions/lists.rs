//! Functions of vectors, matrices and ranges.

use super::call::Call;
use crate::alphabet::stem_and_subscript;
use crate::error::{Result, refuse, refuse_at};
use crate::read::syntax::Expr;
use crate::value::{Scalar, Value};
use itertools::Itertools;
use radicand_poly::limit::require;
use radicand_real::Real;
use std::borrow::Cow;

pub(super) fn length(call: &mut Call) -> Result<Value> {
    call.get(0, |list| Ok(Real::from(list.items()?.len() as i64).into()))
}

pub(super) fn dot(call: &mut Call) -> Result<Value> {
    call.values[0].dot(&call.values[1])
}

pub(super) fn norm(call: &mut Call) -> Result<Value> {
    let vector = &call.values[0];
    if vector.items().is_err() {
        return super::numbers::abs(call);
    }
    Ok(vector.dot(vector)?.scalar()?.apply(radicand_formula::Function::Root(2))?.into())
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

/// Expands by minors, each of which is computed once, so that nothing is divided.
pub(super) fn det(call: &mut Call) -> Result<Value> {
    let rows = call.values[0].items()?.iter().map(Value::items).collect::<Result<Vec<_>>>()?;
    if rows.iter().any(|row| row.len() != rows.len() || row.iter().any(|entry| entry.scalar().is_err())) {
        return refuse("det takes a square matrix, as a list of its rows");
    }
    require("the size of a determinant", rows.len() as u64, 14);
    // The minor of the first rows in each set of columns.
    let mut minors = vec![Value::from(Real::from(1))];
    for set in 1..1usize << rows.len() {
        let row = rows[set.count_ones() as usize - 1];
        let term = |j: usize| Ok(((set >> j).count_ones().is_multiple_of(2), minors[set ^ 1 << j].times(&row[j])?));
        let terms = (0..rows.len()).filter(|j| set >> j & 1 == 1).map(term).collect::<Result<Vec<_>>>()?;
        minors.push(Value::sum(&terms)?);
    }
    Ok(minors.swap_remove((1 << rows.len()) - 1))
}

/// The terms of a sum or product. The index also counts in subscripts, so `b_i` is `b_0` at first.
fn terms(call: &mut Call) -> Result<Vec<Value>> {
    let Some(index) = call.parts[1].as_name() else {
        return refuse_at(&call.parts[1].span, "expected the name of the index");
    };
    let (first, last) = (call.get(2, Value::integer)?, call.get(3, Value::integer)?);
    require("the number of terms in a sum or product", (last - first + 1).max(0) as u64, 1_000_000);
    let indices =
        |part: &str| part == index || (part.contains(index) && part.chars().all(|c| "ijkl0123456789".contains(c)));
    let indexed = |name: &str| stem_and_subscript(name).1.split('_').any(indices);
    let subscripted = call.parts[0].walk().filter_map(Expr::as_name).any(indexed);
    if subscripted && first < 0 {
        return refuse("a subscript cannot be negative");
    }
    let mut bits = 0;
    let term = |i: i64| {
        let mut term = Cow::Borrowed(&call.parts[0]);
        let mut numbered = |name: &str| {
            let (stem, subscript) = stem_and_subscript(name);
            let put = |part: &str| if indices(part) { part.replace(index, &i.to_string()) } else { part.to_owned() };
            indexed(name).then(|| call.context.spelling(&format!("{stem}_{}", subscript.split('_').map(put).join("_"))))
        };
        if subscripted {
            term.to_mut().rename(&mut numbered);
        }
        let value = call.context.value_with(&[(index.to_owned(), Real::from(i).into())], &term)?;
        bits += value.terms().iter().filter(|term| term.is_polynomial()).map(|term| term.value().size()).sum::<u64>();
        require("the number of bits in the terms of a sum or product", bits, 1 << 31);
        Ok(value)
    };
    (first..=last).map(term).collect()
}

pub(super) fn sum(call: &mut Call) -> Result<Value> {
    Value::sum(&terms(call)?.into_iter().map(|term| (false, term)).collect_vec())
}

pub(super) fn product(call: &mut Call) -> Result<Value> {
    Ok(Scalar::product(&terms(call)?.iter().map(|term| term.scalar().cloned()).collect::<Result<Vec<_>>>()?)?.into())
}
