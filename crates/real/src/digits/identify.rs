//! Guesses a small algebraic number from its decimals. This is a heuristic.
//!
//! For one degree after another, lattice reduction finds a short integer relation among the
//! powers of the decimal. A number that is not found may still be algebraic.

use crate::digits::decimal::Decimal;
use crate::field::number::Real;
use crate::field::poly::{Poly, Var};
use crate::numbers::*;
use itertools::Itertools;
use radicand_poly::{UPoly, limit, reduce_lattice};

/// Each degree reduces a lattice of that dimension, and a higher one is no small number any more.
const MAX_DEGREE: u64 = 16;
/// The reduction is in exact integers, and its time grows faster than the square of this length.
const MAX_BITS: u64 = 4000;

/// A polynomial of this degree with small coefficients that nearly vanishes at `decimal`.
fn short_relation(decimal: &Decimal, degree: u64) -> UPoly {
    let value = decimal.value();
    let uncertainty = Rational::ONE.max((&value).abs()).pow(degree - 1) * decimal.unit();
    let mut rows = Vec::new();
    for power in 0..=degree {
        let mut row = (0..=degree).map(|column| Integer::from(column == power)).collect_vec();
        row.push(((&value).pow(power) / &uncertainty).floor());
        rows.push(row);
    }
    reduce_lattice(&mut rows);
    UPoly::new(rows[0][..=degree as usize].to_vec())
}

/// A chance relation is about as long as the `known` bits; ask for a fifth less, and a bit a term.
fn is_convincing(relation: &UPoly, degree: u64, known: u64) -> bool {
    let length: u64 = relation.coefficients().iter().map(|c| c.significant_bits() + 1).sum();
    5 * (length + degree) <= 4 * (known + 3)
}

/// The algebraic number of least degree, up to 16, that is within one last-place unit of
/// `decimal` and whose minimal polynomial takes clearly fewer digits than `decimal` has.
pub fn identify(decimal: &Decimal) -> Option<Real> {
    let known = decimal.digits.significant_bits();
    limit::require("the number of bits in a decimal to identify", known, MAX_BITS);
    let (value, unit) = (Real::from(decimal.value()), Real::from(decimal.unit()));
    if value.is_zero() {
        return Some(value);
    }
    let x = Var::scratch();
    for degree in (1..=MAX_DEGREE).take_while(|degree| 2 * degree < known) {
        let relation = short_relation(decimal, degree);
        if is_convincing(&relation, degree, known) {
            let roots = Poly::from_dense(&x, &relation).unsimplified_roots(&x);
            if let Some(root) = roots.iter().find(|&root| (root - &value).abs() <= unit) {
                return Some(root.simplified());
            }
        }
    }
    None
}
