//! Gcds and irreducibility in one variable, with coefficients in a tower of number fields.
//!
//! Modulo a prime at which the tower's polynomials have simple roots, the tower maps onto the
//! prime field. One such map can show a polynomial irreducible. For a gcd, all of them are
//! needed, at several primes; those are rare in a tall tower, so that is for small ones.

use crate::modular::{Prime, Residues, large_primes};
use crate::numbers::*;
use crate::sparse::{MPoly, Variable};
use itertools::Itertools;

/// The fraction with small terms that is `value` modulo `modulus`, as numerator and denominator.
fn small_fraction(value: Integer, modulus: &Integer) -> (Integer, Integer) {
    let (mut r, mut t) = ([modulus.clone(), value], [Integer::ZERO, Integer::ONE]);
    while 2 * r[1].significant_bits() > modulus.significant_bits() {
        let (quotient, rest) = (&r[0]).div_mod(&r[1]);
        r = [std::mem::take(&mut r[1]), rest];
        t = [t[1].clone(), &t[0] - quotient * &t[1]];
    }
    let ([_, numerator], [_, denominator]) = (r, t);
    (numerator, denominator)
}

struct Tower<'a, V> {
    x: &'a V,
    /// Each root with its polynomial, which has no later root and an integer as leading coefficient.
    roots: &'a [(V, MPoly<V>)],
}

impl Prime {
    fn residues<V>(self, p: &MPoly<V>) -> Vec<u64> {
        p.coefficients.iter().map(|c| self.residue(c)).collect()
    }

    /// The monic multiple of `image`, unless it has lost its degree or has a repeated factor.
    fn separable(self, image: Residues) -> Option<Residues> {
        let image = self.monic(&Some(image).filter(|image| image.last() != Some(&0))?);
        let slope = image.iter().zip(0..).skip(1).map(|(&c, k)| self.mul(c, k)).collect();
        (self.gcd(image.clone(), slope).len() == 1).then_some(image)
    }
}

impl<V: Variable> Tower<'_, V> {
    /// `p` as a polynomial in `x`, where the first roots have these `values`.
    fn image(&self, prime: Prime, (p, x): (&MPoly<V>, &V), residues: &[u64], values: &[u64]) -> Residues {
        let columns = self
            .roots
            .iter()
            .zip(values)
            .filter_map(|((root, _), value)| Some((p.position(root)?, *value)))
            .collect_vec();
        let (own, mut image) = (p.position(x), vec![0; p.degree(x) as usize + 1]);
        for ((row, _), &c) in p.terms().zip(residues) {
            let slot = &mut image[own.map_or(0, |i| row[i] as usize)];
            *slot = prime.add(
                *slot,
                columns
                    .iter()
                    .filter(|(i, _)| row[*i] > 0)
                    .fold(c, |c, (i, value)| prime.mul(c, prime.pow(*value, row[*i] as usize))),
            );
        }
        image
    }

    /// Choices of values for the roots: `all` of them, or one. The first root varies slowest.
    fn choices(&self, prime: Prime, all: bool) -> Option<Vec<Vec<u64>>> {
        self.roots.iter().try_fold(vec![Vec::new()], |choices, (root, relation)| {
            let extended = |values: Vec<u64>| {
                let found = prime.roots(&prime.separable(self.image(
                    prime,
                    (relation, root),
                    &prime.residues(relation),
                    &values,
                ))?);
                Some(
                    found
                        .get(..if all { relation.degree(root) as usize } else { 1 })?
                        .iter()
                        .map(|root| [&values[..], &[*root]].concat())
                        .collect_vec(),
                )
            };
            Some(choices.into_iter().map(extended).collect::<Option<Vec<_>>>()?.concat())
        })
    }

    /// The monic gcds modulo a prime for these `choices`, unless their degrees differ or drop.
    fn gcds(&self, prime: Prime, pair: [&MPoly<V>; 2], choices: &[Vec<u64>]) -> Option<Vec<Residues>> {
        let residues = pair.map(|p| prime.residues(p));
        let one = |values: &Vec<u64>| {
            let [a, b] = [0, 1].map(|i| self.image(prime, (pair[i], self.x), &residues[i], values));
            (a.last() != Some(&0) && b.last() != Some(&0)).then(|| prime.gcd(a, b))
        };
        choices
            .iter()
            .map(one)
            .collect::<Option<_>>()
            .filter(|all: &Vec<Residues>| all.iter().map(Vec::len).all_equal())
    }

    /// The monic gcd modulo a prime, as the coefficients of each product of powers of the roots.
    fn gcd(&self, prime: Prime, pair: [&MPoly<V>; 2]) -> Option<Vec<Residues>> {
        let choices = self.choices(prime, true)?;
        let mut parts = self.gcds(prime, pair, &choices)?;
        // Interpolate in one root after another, the last first.
        let mut stride = 1;
        for (level, (root, relation)) in self.roots.iter().enumerate().rev() {
            let degree = relation.degree(root) as usize;
            for first in (0..parts.len()).filter(|i| i / stride % degree == 0) {
                let places = (first..).step_by(stride).take(degree).collect_vec();
                let mut sums = vec![vec![0; parts[0].len()]; degree];
                for &i in &places {
                    let others = places.iter().filter(|&&j| j != i).map(|&j| prime.neg(choices[j][level]));
                    let scale = prime.inverse(
                        others.clone().fold(1, |product, r| prime.mul(product, prime.add(choices[i][level], r))),
                    );
                    let lagrange = others.fold(vec![scale], |product, r| prime.product(&product, &[r, 1]));
                    sums.iter_mut().zip(lagrange).for_each(|(sum, c)| prime.add_multiple(sum, c, &parts[i]));
                }
                places.into_iter().zip(sums).for_each(|(i, sum)| parts[i] = sum);
            }
            stride *= degree;
        }
        Some(parts)
    }
}

impl<V: Variable> MPoly<V> {
    /// Whether the degrees of its factors modulo a few primes prove this polynomial in `x`
    /// irreducible over the `roots`, which are given with their polynomials. A `false` proves nothing.
    pub fn evidently_irreducible_over(&self, x: &V, roots: &[(V, Self)]) -> bool {
        let (tower, n) = (Tower { x, roots }, self.degree(x) as usize);
        let degrees = |prime: Prime| {
            let values = tower.choices(prime, false)?.remove(0);
            let image = prime.separable(tower.image(prime, (self, x), &prime.residues(self), &values))?;
            Some((prime, prime.distinct_degrees(&image)))
        };
        let mut possible = vec![true; n + 1];
        large_primes()
            .take(2000)
            .filter_map(degrees)
            .take(10)
            .any(|pattern| crate::factor::univariate::rules_out_all(&pattern, &mut possible))
    }

    /// The gcd in `x`, with an integer as its leading coefficient. The other variables are
    /// independent `roots`, given with their polynomials. Candidates of no lower degree than the
    /// gcd are offered until one `divides` both. `None` if suitable primes are too rare.
    pub fn gcd_over(&self, other: &Self, x: &V, roots: &[(V, Self)], divides: impl Fn(&Self) -> bool) -> Option<Self> {
        let (tower, mut images) = (Tower { x, roots }, Vec::new());
        let mut length = usize::MAX;
        // Most pairs are coprime, and one map shows that.
        if large_primes()
            .take(200)
            .find_map(|prime| tower.gcds(prime, [self, other], &tower.choices(prime, false)?))
            .is_some_and(|gcds| gcds[0].len() == 1)
        {
            return Some(Self::constant(1));
        }
        for (tried, prime) in large_primes().enumerate() {
            crate::limit::checkpoint();
            if tried > 600 * (images.len() + 1) {
                return None;
            }
            let Some(parts) = tower.gcd(prime, [self, other]).filter(|parts| parts[0].len() <= length) else {
                continue;
            };
            if parts[0].len() == 1 {
                break;
            } else if std::mem::replace(&mut length, parts[0].len()) > length {
                images.clear();
            }
            images.push((Integer::from(prime.p), parts.concat().into_iter().map(Integer::from).collect()));
            if images.len() < 2 || !images.len().is_power_of_two() {
                continue;
            }
            let (modulus, values) = images
                .iter()
                .cloned()
                .tree_reduce(crate::euclid::resultant::chinese_remainders)
                .expect("there is an image");
            let widen = |common: Integer, value: &Integer| {
                let (numerator, denominator) = small_fraction((value * &common).mod_op(&modulus), &modulus);
                Some(common * denominator).filter(|common| {
                    numerator.significant_bits() + common.significant_bits() + 20 < modulus.significant_bits()
                })
            };
            let Some(common) = values.iter().try_fold(Integer::ONE, widen) else { continue };
            let powers = roots.iter().map(|(root, relation)| (root, relation.degree(root))).chain([(x, length as u32)]);
            let monomials = powers
                .map(|(v, count)| (0..count).map(|k| Self::power_of(v, k)).collect_vec())
                .multi_cartesian_product();
            let term = |(factors, value): (Vec<Self>, &Integer)| {
                factors.into_iter().fold(Self::constant((value * &common).balanced_mod(&modulus)), |p, q| p * q)
            };
            let guess = Self::sum(monomials.zip(&values).map(term)).primitive();
            if divides(&guess) {
                return Some(guess);
            }
        }
        Some(Self::constant(1))
    }
}
