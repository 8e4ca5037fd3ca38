//! Functions of matrices.

use super::call::{Call, Evidence};
use super::equations::{guarded, notes};
use crate::error::{Result, refuse};
use crate::value::Value;
use itertools::Itertools;
use radicand_algebra::{Assumptions, Matrix};
use radicand_formula::{Signs, Term};
use radicand_real::{Fraction, Poly, Real, Var};
use radicand_solve::systems::{self, Answer};

/// Up to this size a determinant is stated as its expansion by minors, which has 2ⁿ of them.
const MAX_STATED_SIZE: usize = 14;

/// The rows of a matrix.
fn rows(value: &Value) -> Result<Vec<&[Value]>> {
    let rows = value.items().and_then(|rows| rows.iter().map(Value::items).collect::<Result<Vec<_>>>());
    let is_flat = |row: &&[Value]| row.iter().all(|entry| entry.items().is_err() && !entry.has_condition());
    match rows {
        Ok(rows) if rows.iter().all(is_flat) && rows.iter().map(|row| row.len()).all_equal() => Ok(rows),
        _ => refuse("expected a matrix, as a list of rows of one length"),
    }
}

fn square<'a>(value: &'a Value, function: &str) -> Result<Vec<&'a [Value]>> {
    match rows(value) {
        Ok(rows) if rows.iter().all(|row| row.len() == rows.len()) => Ok(rows),
        _ => refuse(format!("{function} takes a square matrix, as a list of its rows")),
    }
}

fn matrix(rows: &[&[Value]]) -> Result<Matrix> {
    let mut entries = Vec::new();
    for row in rows {
        entries.push(row.iter().map(|entry| entry.scalar()?.fraction().cloned()).try_collect()?);
    }
    Ok(Matrix::new(&entries))
}

fn listed(rows: &[Vec<Fraction>]) -> Value {
    rows.iter().map(|row| row.iter().collect::<Value>()).collect()
}

pub(super) fn transpose(call: &mut Call) -> Result<Value> {
    call.get(0, |value| {
        let rows = rows(value)?;
        let width = rows.first().map_or(0, |row| row.len());
        Ok((0..width).map(|j| rows.iter().map(|row| row[j].clone()).collect::<Value>()).collect())
    })
}

/// Expands by minors, each of which is computed once, so that nothing is divided.
fn expansion(rows: &[&[Value]]) -> Result<Value> {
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

pub(super) fn det(call: &mut Call) -> Result<Value> {
    let rows = square(&call.values[0], "det")?;
    if rows.len() <= MAX_STATED_SIZE {
        return expansion(&rows);
    }
    call.evidence = Evidence::Engine;
    Ok(Value::from(&matrix(&rows)?.determinant()?).provided(&call.values[0]))
}

pub(super) fn inverse(call: &mut Call) -> Result<Value> {
    let mut assumptions = Assumptions::default();
    let inverse = matrix(&square(&call.values[0], "inverse")?)?.inverse(&mut assumptions)?;
    Ok(call.assuming(&assumptions, listed(&inverse)))
}

pub(super) fn rank(call: &mut Call) -> Result<Value> {
    let mut assumptions = Assumptions::default();
    let rank = call.get(0, |value| matrix(&rows(value)?))?.rank(&mut assumptions);
    Ok(call.assuming(&assumptions, Real::from(rank as i64).into()))
}

pub(super) fn nullspace(call: &mut Call) -> Result<Value> {
    let mut assumptions = Assumptions::default();
    let basis = call.get(0, |value| matrix(&rows(value)?))?.nullspace(&mut assumptions)?;
    Ok(call.assuming(&assumptions, listed(&basis)))
}

/// The real roots of an irreducible factor of a characteristic polynomial with parameters.
fn formulas(call: &mut Call, factor: &Poly, x: &Var) -> Result<Vec<Value>> {
    if let [constant, leading] = &factor.coefficients(x)[..] {
        return Ok(vec![(&Fraction::new(-constant, leading.clone())?).into()]);
    }
    let equation = Term::from(&Fraction::from(factor.clone())).is(Signs::EQ, 0).into();
    let Answer::Formulas(formulas) = systems::solve(&equation, std::slice::from_ref(x))? else {
        unreachable!("a polynomial with parameters, which is not zero, has formulas or is undecided")
    };
    for note in notes(&formulas) {
        call.warn(format!("in a factor of degree {} of the characteristic polynomial, {note}", factor.degree(x)));
    }
    Ok(guarded(call, &formulas).concat())
}

pub(super) fn eigenvalues(call: &mut Call) -> Result<Value> {
    let x = Var::internal("eigenvalue");
    let characteristic = matrix(&square(&call.values[0], "eigenvalues")?)?.characteristic_polynomial(&x)?;
    let (mut numbers, mut others, mut complex) = (Vec::new(), Vec::new(), 0);
    for (factor, multiplicity) in characteristic.numerator().factor() {
        let multiplicity = multiplicity as usize;
        if factor.variables() == std::slice::from_ref(&x) {
            let roots = factor.irreducible_roots(&x);
            complex += multiplicity * (factor.degree(&x) as usize - roots.len());
            numbers.extend(roots.iter().flat_map(|root| vec![root.simplified(); multiplicity]));
        } else if factor.degree(&x) > 0 {
            others.extend(formulas(call, &factor, &x)?.into_iter().flat_map(|root| vec![root; multiplicity]));
        }
    }
    if complex > 0 {
        call.warn(format!("{complex} eigenvalues are not real, and are left out"));
    }
    if !others.is_empty() && numbers.len() + others.len() > 1 {
        call.warn("eigenvalues that depend on parameters need not be in ascending order");
    }
    Ok(numbers.into_iter().sorted().map(Value::from).chain(others).collect())
}

/// A power of a square matrix, by squaring. The exponent is not negative.
pub(crate) fn power(base: &Value, exponent: u32) -> Result<Value> {
    let size = square(base, "a power")?.len();
    match exponent {
        0 => {
            let row = |i| (0..size).map(|j| Real::from(i64::from(i == j))).collect::<Value>();
            Ok((0..size).map(row).collect::<Value>().provided(base))
        }
        1 => Ok(base.clone()),
        _ => {
            let half = power(base, exponent / 2)?;
            let square = half.times(&half)?;
            if exponent % 2 == 1 { square.times(base) } else { Ok(square) }
        }
    }
}
