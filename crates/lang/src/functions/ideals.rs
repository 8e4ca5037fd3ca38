//! Functions of polynomial ideals.

use super::call::Call;
use super::equations::{equations, variables};
use crate::error::{Result, refuse};
use crate::value::Value;
use itertools::Itertools;
use radicand_formula::Signs;
use radicand_real::Poly;
use radicand_solve::systems;

/// Polynomials, or equations between them.
fn generators(value: &Value) -> Result<Vec<Poly>> {
    let mut generators = Vec::new();
    for part in equations(value)?.conjuncts() {
        match part.as_atom().filter(|comparison| comparison.signs == Signs::EQ) {
            Some(equation) if equation.left.is_polynomial() && equation.right.is_polynomial() => {
                generators.push(equation.difference());
            }
            _ => return refuse("expected polynomials, or equations between polynomials"),
        }
    }
    Ok(generators)
}

pub(super) fn groebner(call: &mut Call) -> Result<Value> {
    let generators = call.get(0, generators)?;
    let order = match call.values.len() {
        1 => generators.iter().flat_map(Poly::variables).sorted().dedup().cloned().collect(),
        _ => call.get(1, variables)?,
    };
    Ok(systems::groebner(&generators, &order).into_iter().collect())
}

pub(super) fn eliminate(call: &mut Call) -> Result<Value> {
    Ok(systems::eliminate(&call.get(0, generators)?, &call.get(1, variables)?).into_iter().collect())
}
