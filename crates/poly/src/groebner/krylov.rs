//! Minimal polynomials in a finite algebra modulo a prime, by Wiedemann's method.
//!
//! A random linear functional ℓ turns the powers of an element t into a recurrent sequence, whose
//! recurrence μ is the minimal polynomial of t. The series of ℓ(x tᵏ) has the same denominator μ,
//! and the quotient of the two numerators is the value of x at each root of μ (Bostan, Salvy and
//! Schost, "Fast algorithms for zero-dimensional polynomial systems using duality"). That holds at
//! multiple solutions too, if t is generic. The cost is O(D³) in dimension D, and less for a sparse
//! matrix.

use super::lift::Random;
use crate::limit::checkpoint;
use crate::modular::{Prime, Residues};
use itertools::Itertools;

/// A vector as its stretch from the first entry that is not zero to the last.
pub(super) struct Stretch {
    start: usize,
    entries: Residues,
}

impl Stretch {
    pub fn of(vector: &[u64]) -> Self {
        let start = vector.iter().position(|&c| c != 0).unwrap_or(0);
        let end = vector.iter().rposition(|&c| c != 0).map_or(0, |last| last + 1);
        Self { start, entries: vector[start..end].to_vec() }
    }

    fn dot(&self, prime: Prime, vector: &[u64]) -> u64 {
        dot(prime, &self.entries, &vector[self.start..])
    }
}

fn dot(prime: Prime, a: &[u64], b: &[u64]) -> u64 {
    let products = a.iter().zip(b).map(|(&a, &b)| u128::from(a) * u128::from(b));
    prime.reduce_wide(products.fold(0, u128::wrapping_add))
}

/// The values of a random functional on the powers of t, and on their multiples by some elements.
pub(super) struct Sequences {
    prime: Prime,
    /// The minimal polynomial of t.
    pub minimal: Residues,
    powers: Residues,
    multiples: Vec<Residues>,
}

impl Sequences {
    /// `matrix` has the products of t with the basis of the algebra, which begins with 1. The
    /// minimal polynomial must have at most this `degree`.
    pub fn new(prime: Prime, matrix: &[Stretch], elements: &[Stretch], degree: usize, random: &mut Random) -> Self {
        let mut functional = random.residues(prime, matrix.len());
        let (mut powers, mut multiples) = (Vec::new(), vec![Vec::new(); elements.len()]);
        for k in 0..2 * degree {
            checkpoint();
            powers.push(functional[0]);
            if k < degree {
                for (sequence, element) in multiples.iter_mut().zip(elements) {
                    sequence.push(element.dot(prime, &functional));
                }
            }
            functional = matrix.iter().map(|row| row.dot(prime, &functional)).collect();
        }
        Self { prime, minimal: berlekamp_massey(prime, &powers), powers, multiples }
    }

    /// The monic polynomial f that has each root of the minimal polynomial once.
    pub fn squarefree(&self) -> Residues {
        let repeated = self.prime.gcd(self.minimal.clone(), derivative(self.prime, &self.minimal));
        self.prime.div_rem(self.minimal.clone(), &repeated).0
    }

    /// For each element the polynomial v such that its value is v/f′ at the roots of `f`.
    pub fn numerators(&self, f: &[u64]) -> Vec<Residues> {
        let prime = self.prime;
        let inverse = prime.inverse_modulo(&self.numerator(&self.powers, f), f);
        let scale = prime.product_modulo(&inverse, &derivative(prime, f), f);
        self.multiples.iter().map(|sequence| prime.product_modulo(&self.numerator(sequence, f), &scale, f)).collect()
    }

    /// The numerator of Σ sₖ/tᵏ⁺¹ over the minimal polynomial, modulo `f`.
    fn numerator(&self, sequence: &[u64], f: &[u64]) -> Residues {
        let numerator = (1..self.minimal.len()).map(|j| dot(self.prime, &self.minimal[j..], sequence));
        self.prime.div_rem(numerator.collect(), f).1
    }
}

pub(super) fn derivative(prime: Prime, f: &[u64]) -> Residues {
    f.iter().zip(0..).skip(1).map(|(&c, k)| prime.mul(c, k)).collect()
}

/// The monic polynomial of the shortest linear recurrence of `sequence`.
fn berlekamp_massey(prime: Prime, sequence: &[u64]) -> Residues {
    let reversed = sequence.iter().rev().copied().collect_vec();
    let (mut current, mut previous) = (vec![1], vec![1]);
    let (mut length, mut gap, mut previous_inverse) = (0, 1, 1);
    for n in 0..sequence.len() {
        let discrepancy = dot(prime, &current, &reversed[sequence.len() - 1 - n..]);
        if discrepancy != 0 {
            let before = (2 * length <= n).then(|| current.clone());
            current.resize(current.len().max(previous.len() + gap), 0);
            prime.add_multiple(&mut current[gap..], prime.neg(prime.mul(discrepancy, previous_inverse)), &previous);
            if let Some(before) = before {
                (previous, previous_inverse) = (before, prime.inverse(discrepancy));
                (length, gap) = (n + 1 - length, 0);
            }
        }
        gap += 1;
    }
    current.resize(length + 1, 0);
    current.reverse();
    current
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_fibonacci_recurrence_is_found() {
        assert_eq!(berlekamp_massey(Prime::new(101), &[0, 1, 1, 2, 3, 5, 8, 13]), [100, 100, 1]);
    }

    #[test]
    fn a_sequence_that_ends_has_a_power_for_its_recurrence() {
        assert_eq!(berlekamp_massey(Prime::new(101), &[4, 7, 0, 0, 0, 0]), [0, 0, 1]);
    }
}
