//! Functions of vectors, matrices and ranges.

use super::Call;
use crate::error::{Result, refuse, refuse_at};
use crate::value::Value;
use radicand_poly::limit::require;
use radicand_real::Real;

pub(super) fn length(call: &mut Call) -> Result<Value> {
    call.get(0, |list| Ok(Real::from(list.items()?.len() as i64).into()))
}

pub(super) fn dot(call: &mut Call) -> Result<Value> {
    call.values[0].dot(&call.values[1])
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

pub(super) fn sum(call: &mut Call) -> Result<Value> {
    let Some(index) = call.parts[1].as_name() else {
        return refuse_at(&call.parts[1].span, "expected the name of the index");
    };
    let (first, last) = (call.get(2, Value::integer)?, call.get(3, Value::integer)?);
    require("the number of terms in a sum", (last - first + 1).max(0) as u64, 1_000_000);
    let term = |i| Ok((false, call.session.value_with(index, Real::from(i).into(), &call.parts[0])?));
    Value::sum(&(first..=last).map(term).collect::<Result<Vec<_>>>()?)
}
