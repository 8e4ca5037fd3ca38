//! From residues to rational numbers: random primes, Chinese remainders, rational reconstruction.
//!
//! The numbers of one answer share most of their denominator. So it is carried from each to the
//! next, and the modulus need only be a little longer than the numerators.

use crate::limit::{self, checkpoint};
use crate::modular::{Prime, Residues};
use crate::numbers::*;
use malachite_base::num::factorization::traits::IsPrime;

/// With primes of this length, 2^20 products can be summed in 128 bits.
pub(super) const PRIME_BITS: u32 = 54;

/// A fraction is believed if it is this many bits shorter than the modulus.
const SPARE_BITS: u64 = 40;

/// The most bits in all residues together: 128 MB.
const MAX_BITS: u64 = 1 << 30;

/// After so many primes that disagree with the first, the first is taken to be the unlucky one.
const MAX_DISAGREEMENTS: usize = 3;

/// Random choices. They follow from the input, so that runs repeat, and yet no prime is
/// unlucky for a whole family of inputs.
pub(super) struct Random(fastrand::Rng);

impl Random {
    pub fn seeded_by<'a>(numbers: impl IntoIterator<Item = &'a Integer>) -> Self {
        let mut random = fastrand::Rng::with_seed(0);
        for limb in numbers.into_iter().flat_map(|n| n.unsigned_abs_ref().limbs()) {
            random = fastrand::Rng::with_seed(random.u64(..) ^ limb);
        }
        Self(random)
    }

    pub fn prime(&mut self) -> Prime {
        loop {
            let candidate = self.0.u64(1 << (PRIME_BITS - 1)..1 << PRIME_BITS) | 1;
            if candidate.is_prime() {
                return Prime::new(candidate);
            }
        }
    }

    pub fn residues(&mut self, prime: Prime, count: usize) -> Residues {
        (0..count).map(|_| self.0.u64(..prime.p)).collect()
    }

    pub fn integers(&mut self, bound: i64, count: usize) -> Vec<i64> {
        (0..count).map(|_| self.0.i64(-bound..=bound)).collect()
    }
}

/// The integers with the same ratios as the rational numbers that have the residues `first`, and
/// `image` at other primes. The result has agreed with one prime that took no part in it.
///
/// `image` may refuse a prime. If it does so repeatedly, the result is `None`.
pub(super) fn lift(
    first: (Prime, Residues),
    random: &mut Random,
    mut image: impl FnMut(Prime, &mut Random) -> Option<Residues>,
) -> Option<Vec<Integer>> {
    let mut known = Remainders { values: vec![Integer::ZERO; first.1.len()], modulus: Integer::ONE };
    known.add(first.0, &first.1);
    let (mut disagreements, mut next_attempt) = (0, 0);
    while disagreements < MAX_DISAGREEMENTS {
        checkpoint();
        let prime = random.prime();
        let fresh = prime.residue(&known.modulus) != 0;
        let Some(residues) = image(prime, random).filter(|image| fresh && image.len() == known.values.len()) else {
            disagreements += 1;
            continue;
        };
        let bits = known.modulus.significant_bits();
        if bits >= next_attempt {
            // A failed attempt takes quadratic time, so they become rarer.
            next_attempt = bits + bits / 16;
            if let Some((numerators, denominator)) = known.reconstruct() {
                let scale = prime.residue(&denominator);
                if scale != 0 && numerators.iter().zip(&residues).all(|(n, &r)| prime.residue(n) == prime.mul(r, scale))
                {
                    return Some(numerators);
                }
            }
        }
        known.add(prime, &residues);
    }
    None
}

struct Remainders {
    values: Vec<Integer>,
    modulus: Integer,
}

impl Remainders {
    fn add(&mut self, prime: Prime, residues: &[u64]) {
        let size = self.values.len() as u64 * self.modulus.significant_bits();
        limit::require("the number of bits in the solution of a system", size, MAX_BITS);
        let inverse = prime.inverse(prime.residue(&self.modulus));
        for (value, &residue) in self.values.iter_mut().zip(residues) {
            let digit = prime.mul(prime.add(residue, prime.neg(prime.residue(value))), inverse);
            value.add_mul_assign(&self.modulus, Integer::from(digit));
        }
        self.modulus *= Integer::from(prime.p);
    }

    /// Numerators and their common denominator, if all are clearly shorter than the modulus.
    fn reconstruct(&self) -> Option<(Vec<Integer>, Integer)> {
        let mut denominator = Integer::ONE;
        for value in &self.values {
            denominator *= self.denominator_of((value * &denominator).balanced_mod(&self.modulus))?;
            if denominator >= self.modulus {
                return None;
            }
        }
        let numerators = self.values.iter().map(|value| (value * &denominator).balanced_mod(&self.modulus));
        Some((numerators.collect(), denominator))
    }

    /// The denominator of the first convergent that is clearly shorter than the modulus.
    fn denominator_of(&self, value: Integer) -> Option<Integer> {
        checkpoint();
        let room = self.modulus.significant_bits().saturating_sub(SPARE_BITS);
        let (mut previous, mut rest) = (self.modulus.clone(), value.abs());
        let (mut earlier, mut denominator) = (Integer::ZERO, Integer::ONE);
        while rest.significant_bits() + denominator.significant_bits() > room {
            if rest == 0 {
                return None;
            }
            let (quotient, next) = previous.div_mod(&rest);
            earlier.add_mul_assign(quotient, &denominator);
            (previous, rest) = (rest, next);
            (earlier, denominator) = (denominator, earlier);
        }
        Some(denominator)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fractions_come_back_over_their_common_denominator() {
        let (numerator, denominator) = (-Integer::from(3).pow(200), Integer::from(7).pow(90));
        let image =
            |prime: Prime| vec![1, prime.mul(prime.residue(&numerator), prime.inverse(prime.residue(&denominator))), 0];
        let mut random = Random::seeded_by([]);
        let prime = random.prime();
        let lifted = lift((prime, image(prime)), &mut random, |prime, _| Some(image(prime)));
        assert_eq!(lifted, Some(vec![denominator, numerator, Integer::ZERO]));
    }

    #[test]
    fn a_first_prime_that_no_other_agrees_with_is_given_up() {
        let mut random = Random::seeded_by([]);
        let prime = random.prime();
        assert_eq!(lift((prime, vec![1]), &mut random, |_, _| Some(vec![1, 2])), None);
    }
}
