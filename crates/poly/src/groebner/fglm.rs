//! Changes the order of a zero-dimensional basis by linear algebra in the quotient, in O(n D³)
//! (Faugère, Gianni, Lazard and Mora). F4 itself is far slower in a lexicographic order.

use super::f4::Support;
use super::monomials::{Order, divides, times_variable};
use super::quotient::{NormalForms, Place, Quotient};
use crate::limit::checkpoint;
use crate::modular::Residues;

/// The reduced basis in `order`. The `quotient` must be able to multiply by every variable.
pub(super) fn change_order(quotient: &Quotient, forms: &NormalForms, order: &Order) -> (Vec<Support>, Vec<Residues>) {
    let (prime, dimension) = (forms.prime, quotient.dimension);
    let (mut supports, mut basis) = (Vec::<Support>::new(), Vec::new());
    let mut standard = Vec::<Vec<u32>>::new();
    // Rows in echelon form with their pivots: an element, then its combination of `standard`.
    let mut echelon = Vec::<(usize, Residues)>::new();
    let mut pending = vec![(vec![0; order.variables()], forms.combination([(Place::Standard(0), 1)]))];
    while let Some((m, element)) = pending.pop() {
        checkpoint();
        if standard.last() == Some(&m) || supports.iter().any(|support| divides(&support[0], &m)) {
            continue;
        }
        let mut row = element.clone();
        row.resize(dimension + standard.len(), 0);
        row.push(1);
        for (pivot, earlier) in &echelon {
            let factor = prime.neg(row[*pivot]);
            prime.add_multiple(&mut row, factor, earlier);
        }
        if let Some(pivot) = row[..dimension].iter().position(|&c| c != 0) {
            echelon.push((pivot, prime.scale(&row, prime.inverse(row[pivot]))));
            for (variable, products) in quotient.products.iter().enumerate() {
                let product = forms.combination(products.iter().copied().zip(element.iter().copied()));
                pending.push((times_variable(&m, variable), product));
            }
            pending.sort_by(|a, b| order.compare(&b.0, &a.0));
            standard.push(m);
        } else {
            let terms = standard.iter().chain([&m]).rev().zip(row.into_iter().rev());
            let (support, coefficients) = terms.filter(|term| term.1 != 0).map(|(m, c)| (m.clone(), c)).unzip();
            supports.push(support);
            basis.push(coefficients);
        }
    }
    (supports, basis)
}
