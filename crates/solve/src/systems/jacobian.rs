//! Minors of Jacobian matrices, by Laplace's expansion with the smaller minors shared.

use super::system::Undecided;
use itertools::Itertools;
use radicand_real::{Poly, Var};
use std::collections::BTreeMap;

/// With more minors than this, their Gröbner basis is out of reach.
const MAX_MINORS: usize = 3000;

const TOO_MANY: Undecided =
    Undecided("the complex solutions are infinitely many, and too involved to find the real ones");

pub(crate) fn gradient(p: &Poly, unknowns: &[Var]) -> Vec<Poly> {
    unknowns.iter().map(|x| p.derivative(x)).collect()
}

/// The non-zero minors that take all these rows.
pub(crate) fn maximal_minors<'a>(rows: impl IntoIterator<Item = &'a Vec<Poly>>) -> Result<Vec<Poly>, Undecided> {
    // The minors of the rows so far, by their ascending columns.
    let mut minors = BTreeMap::from([(Vec::new(), Poly::from(1))]);
    for row in rows {
        let mut larger = BTreeMap::<Vec<usize>, Poly>::new();
        for (columns, minor) in &minors {
            for (column, entry) in row.iter().enumerate().filter(|(_, entry)| !entry.is_zero()) {
                let Err(place) = columns.binary_search(&column) else { continue };
                let sum = larger.entry([&columns[..place], &[column], &columns[place..]].concat()).or_default();
                *sum = if place % 2 == 0 { &*sum + entry * minor } else { &*sum - entry * minor };
            }
        }
        larger.retain(|_, minor| !minor.is_zero());
        if larger.len() > MAX_MINORS {
            return Err(TOO_MANY);
        }
        minors = larger;
    }
    Ok(minors.into_values().collect())
}

/// The equations which say that any `count` of the `rows`, with the `last` one, are dependent.
pub(super) fn dependence(rows: &[Vec<Poly>], count: usize, last: &Vec<Poly>) -> Result<Vec<Poly>, Undecided> {
    let mut minors = Vec::new();
    for (chosen, tried) in rows.iter().combinations(count).zip(1..) {
        minors.extend(maximal_minors(chosen.into_iter().chain([last]))?);
        if minors.len().max(tried) > MAX_MINORS {
            return Err(TOO_MANY);
        }
    }
    Ok(minors.iter().map(Poly::primitive).sorted().dedup().collect())
}
