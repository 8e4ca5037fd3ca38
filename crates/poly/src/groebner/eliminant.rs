//! The polynomial of the values that a quotient takes at the roots of another polynomial.
//!
//! It is found modulo primes, in O(D³) each, and is usually as short as the input. A resultant
//! would give it with a constant factor that is D times as long.

use super::krylov::{Sequences, Stretch};
use super::lift::{Random, lift};
use super::substitution::Substitution;
use crate::dense::UPoly;
use crate::modular::{Prime, Residues};
use crate::sparse::MPoly;

/// An eliminant is checked by substitution if that has at most so many bits: a tenth of a second.
const MAX_CHECKED_BITS: u64 = 1 << 22;

/// The primitive squarefree polynomial whose roots are the values of `numerator / denominator` at
/// the roots of the squarefree `f`, where the denominator must not vanish.
///
/// A small one is checked exactly. A large one has agreed with a further random prime.
pub fn eliminant(f: &UPoly, numerator: &UPoly, denominator: &UPoly) -> UPoly {
    let mut random = Random::seeded_by(f.coefficients().iter().chain(numerator.coefficients()));
    let image = |prime, degree, random: &mut Random| {
        let matrix = multiplication_matrix(prime, f, numerator, denominator)?;
        let minimal = Sequences::new(prime, &matrix, &[], degree, random).minimal;
        Some(minimal.into_iter().rev().collect::<Residues>())
    };
    loop {
        let prime = random.prime();
        let Some(first) = image(prime, f.degree(), &mut random) else { continue };
        // Allow for one degree more, so that a first prime with too small a degree is noticed.
        let bound = first.len().min(f.degree());
        let Some(descending) = lift((prime, first), &mut random, |prime, random| image(prime, bound, random)) else {
            continue;
        };
        let values = UPoly::new(descending.into_iter().rev().collect()).primitive();
        let size = (values.degree().pow(2) * numerator.degree().max(denominator.degree())) as u64;
        if size * numerator.bits().max(denominator.bits()) > MAX_CHECKED_BITS {
            return values;
        }
        let mut substitution = Substitution::new(std::slice::from_ref(numerator), denominator, None);
        if substitution.numerator(&MPoly::from_dense(&0, &values)).divide(f).is_some() {
            return values;
        }
    }
}

/// The products of the quotient with 1, t, t², … modulo `f`; `None` if the prime does not suit.
fn multiplication_matrix(prime: Prime, f: &UPoly, numerator: &UPoly, denominator: &UPoly) -> Option<Vec<Stretch>> {
    let [modulus, above, below] = [f, numerator, denominator].map(|p| prime.image(p.coefficients()));
    if modulus.len() <= f.degree() || prime.gcd(modulus.clone(), below.clone()).len() != 1 {
        return None;
    }
    let modulus = prime.monic(&modulus);
    let mut row = prime.product_modulo(&above, &prime.inverse_modulo(&below, &modulus), &modulus);
    let mut matrix = Vec::new();
    for _ in 0..f.degree() {
        matrix.push(Stretch::of(&row));
        row.insert(0, 0);
        row = prime.div_rem(row, &modulus).1;
    }
    Some(matrix)
}
