//! Irreducible factors in one variable.
//!
//! The polynomial is factored modulo a few small primes. Either their degree
//! patterns show it irreducible, or the pattern with the fewest factors is
//! lifted and recombined. Factoring modulo a prime takes cubic time in the degree.

use crate::dense::UPoly;
use crate::factor::van_hoeij::recombine;
use crate::modular::{Prime, Residues};
use crate::numbers::*;
use itertools::Itertools;
use malachite_base::num::factorization::traits::{Factor, Primes};

/// More primes seldom give a pattern with fewer factors, and each costs a factorisation.
const PRIMES_TO_TRY: usize = 3;
/// So few factors are recombined in less time than another prime takes, above this degree.
const FEW_FACTORS: usize = 8;
const COSTLY_DEGREE: usize = 40;

/// A prime, and modulo it the products of the irreducible factors of each degree.
type Pattern = (Prime, Vec<(Residues, usize)>);

fn degrees(pattern: &Pattern) -> impl Iterator<Item = usize> {
    pattern.1.iter().flat_map(|(part, degree)| std::iter::repeat_n(*degree, (part.len() - 1) / degree))
}

/// Keeps of the `possible` degrees of a factor those that fit `pattern`, and says whether only
/// the trivial ones are left.
pub(crate) fn rules_out_all(pattern: &Pattern, possible: &mut [bool]) -> bool {
    let n = possible.len() - 1;
    let mut sums = vec![false; n + 1];
    sums[0] = true;
    for degree in degrees(pattern) {
        (degree..=n).rev().for_each(|i| sums[i] |= sums[i - degree]);
    }
    possible.iter_mut().zip(sums).for_each(|(p, s)| *p &= s);
    !possible[1..n].contains(&true)
}

impl UPoly {
    /// The patterns at the odd primes that keep this polynomial's ends and leave it squarefree.
    fn patterns(&self) -> impl Iterator<Item = Pattern> {
        let slope = self.derivative();
        u64::primes().skip(1).map(Prime::new).filter_map(move |prime| {
            let image = prime.monic(&prime.image(self.coefficients()));
            let whole = image.len() == self.degree() + 1 && image[0] != 0;
            let good = whole && prime.gcd(image.clone(), prime.image(slope.coefficients())).len() == 1;
            good.then(|| (prime, prime.distinct_degrees(&image)))
        })
    }

    /// For one prime after another, the degrees of the irreducible factors modulo it. These are
    /// cycle types of the Galois group. The polynomial must be squarefree, with a constant term.
    pub fn cycle_types(&self) -> impl Iterator<Item = Vec<usize>> {
        self.patterns().map(|pattern| degrees(&pattern).collect())
    }

    /// The irreducible factors of a primitive squarefree polynomial.
    pub fn irreducible_factors(&self) -> Vec<Self> {
        let c = self.coefficients();
        if self.degree() <= 1 {
            return vec![self.clone()];
        } else if c[0] == 0 {
            let x = Self::new(vec![Integer::ZERO, Integer::ONE]);
            return [vec![x], Self::new(c[1..].to_vec()).irreducible_factors()].concat();
        }
        // A polynomial in x^k is factored in x^k first, one prime of k at a time.
        match (self.stride() as u64).factor().into_iter().next() {
            Some((k, _)) => {
                let coarse = self.deflate(k as usize).irreducible_factors();
                coarse.iter().flat_map(|g| g.inflate(k as usize).split()).collect()
            }
            None => self.split(),
        }
    }

    fn split(&self) -> Vec<Self> {
        let n = self.degree();
        let mut possible = vec![true; n + 1];
        let mut tried = Vec::new();
        for pattern in self.patterns() {
            if rules_out_all(&pattern, &mut possible) {
                return vec![self.clone()];
            }
            let count = degrees(&pattern).count();
            tried.push((count, pattern));
            if tried.len() == PRIMES_TO_TRY || (count <= FEW_FACTORS && n > COSTLY_DEGREE) {
                break;
            }
        }
        let (_, (prime, parts)) = tried.into_iter().min_by_key(|t| t.0).expect("primes never end");
        let images = parts.into_iter().flat_map(|(part, degree)| prime.equal_degrees(part, degree));
        recombine(self, prime, &images.collect_vec())
    }
}
