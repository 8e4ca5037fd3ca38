//! What the leading monomials of a Gröbner basis tell: the dimension, and a basis of the quotient.

use super::f4::Support;
use super::monomials::{Order, divides, times_variable};
use crate::limit::{self, checkpoint};
use itertools::Itertools;

/// The most complex solutions, with multiplicity. A matrix of this size takes 128 MB.
const MAX_SOLUTIONS: u64 = 4096;

/// A largest set of variables in which no leading monomial lies; late variables are preferred.
/// Its size is the dimension. The ideal must not hold 1.
pub(super) fn independent_variables(supports: &[Support], variables: usize) -> Vec<usize> {
    let used = supports.iter().map(|support| support[0].iter().positions(|&e| e > 0).collect_vec());
    let used = used.sorted_by_key(Vec::len).unique().collect_vec();
    let mut dependent = Vec::new();
    let found = (0..=variables).any(|size| meet_all(&used, size, &mut dependent));
    assert!(found, "every leading monomial has a variable");
    (0..variables).filter(|variable| !dependent.contains(variable)).collect()
}

/// Extends `chosen` to at most `size` variables, so that it meets every one of the `sets`.
fn meet_all(sets: &[Vec<usize>], size: usize, chosen: &mut Vec<usize>) -> bool {
    checkpoint();
    let Some(missed) = sets.iter().find(|set| !set.iter().any(|variable| chosen.contains(variable))) else {
        return true;
    };
    if chosen.len() == size {
        return false;
    }
    for &variable in missed {
        chosen.push(variable);
        if meet_all(sets, size, chosen) {
            return true;
        }
        chosen.pop();
    }
    false
}

pub(super) fn holds_one(supports: &[Support]) -> bool {
    supports.iter().any(|support| support[0].iter().all(|&e| e == 0))
}

/// The monomials that no leading monomial divides, ascending. They must be finitely many.
pub(super) fn standard_monomials(supports: &[Support], order: &Order) -> Vec<Vec<u32>> {
    let mut standard = vec![vec![0; order.variables()]];
    let mut next = 0;
    while let Some(m) = standard.get(next).cloned() {
        // Each monomial is reached once: through its last variable.
        for variable in m.iter().rposition(|&e| e > 0).unwrap_or(0)..order.variables() {
            let product = times_variable(&m, variable);
            if !supports.iter().any(|support| divides(&support[0], &product)) {
                standard.push(product);
            }
        }
        limit::require("the number of complex solutions", standard.len() as u64, MAX_SOLUTIONS);
        next += 1;
    }
    standard.sort_by(|a, b| order.compare(a, b));
    standard
}
