//! Guesses a small algebraic number from its decimals. This is a heuristic.

use crate::digits::decimal::Decimal;
use crate::field::number::Real;
use crate::field::poly::{Poly, Var};
use crate::numbers::*;
use itertools::Itertools;
use radicand_poly::{UPoly, limit, reduce_lattice};

/// The algebraic number of least degree, up to 16, that is within one last-place unit of
/// `decimal` and whose minimal polynomial takes clearly fewer digits than `decimal` has.
pub fn identify(decimal: &Decimal) -> Option<Real> {
    let known = decimal.digits.significant_bits();
    limit::require("the number of bits in a decimal to identify", known, 4000);
    let (value, unit, x) = (decimal.value(), decimal.unit(), Var::scratch());
    if value == 0 {
        return Some(0.into());
    }
    (1..=16u64).take_while(|degree| 2 * degree < known).find_map(|degree| {
        let slope = Rational::ONE.max((&value).abs()).pow(degree - 1);
        let scaled = |i: u64| ((&value).pow(i) / &slope / &unit).floor();
        let row = |i| (0..=degree).map(|j| Integer::from(i == j)).chain([scaled(i)]).collect_vec();
        let mut rows = (0..=degree).map(row).collect_vec();
        reduce_lattice(&mut rows);
        let relation = UPoly::new(rows[0][..=degree as usize].to_vec());
        let length: u64 = relation.coefficients().iter().map(|c| c.significant_bits() + 1).sum();
        // A chance relation is about as long as the decimal; ask for a fifth less, and a bit a term.
        if 5 * (length + degree) > 4 * (known + 3) {
            return None;
        }
        let close = |root: &Real| (root - Real::from(value.clone())).abs() <= Real::from(unit.clone());
        Some(Poly::from_dense(&x, &relation).unsimplified_roots(&x).into_iter().find(close)?.simplified())
    })
}
