//! Gcds and irreducibility in one variable, with coefficients in a tower of number fields.
//!
//! Modulo a prime at which the tower's polynomials have simple roots, the tower maps onto the
//! prime field. One such map can show a polynomial irreducible. For a gcd, all of them are
//! needed, at several primes; those are rare in a tall tower, so that is for small ones.

use crate::euclid::resultant::chinese_remainders;
use crate::factor::univariate::rules_out_all;
use crate::limit::checkpoint;
use crate::modular::{Prime, Residues, large_primes};
use crate::numbers::*;
use crate::sparse::{MPoly, Variable};
use itertools::Itertools;
use std::cell::RefCell;
use std::collections::HashMap;

/// So many primes are searched for maps that show irreducibility; in a tall tower few have one.
const PRIMES_FOR_IRREDUCIBILITY: usize = 2000;
/// If this many patterns leave a degree possible, more will hardly rule it out.
const PATTERNS_TO_TRY: usize = 10;
/// So many primes are searched for one map that shows two polynomials coprime.
const PRIMES_FOR_COPRIMALITY: usize = 200;
/// If fewer than one prime in this many has all maps, subresultants are the faster.
const PRIMES_PER_IMAGE: usize = 600;
/// A fraction this much shorter than the modulus is unlikely to be so by chance.
const SETTLED_BITS: u64 = 20;

/// All gcds over one tower ask for the same roots modulo the same primes, so this many are remembered.
const REMEMBERED_IMAGES: usize = 20_000;

thread_local! {
    /// For a prime and a polynomial modulo it, the roots.
    static ROOTS: RefCell<HashMap<(u64, Residues), Vec<u64>>> = RefCell::default();
}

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

/// A denominator over which all `values` are small fractions modulo `modulus`, if there is one.
fn common_denominator(values: &[Integer], modulus: &Integer) -> Option<Integer> {
    let mut common = Integer::ONE;
    for value in values {
        let (numerator, denominator) = small_fraction((value * &common).mod_op(modulus), modulus);
        common *= denominator;
        if numerator.significant_bits() + common.significant_bits() + SETTLED_BITS >= modulus.significant_bits() {
            return None;
        }
    }
    Some(common)
}

struct Tower<'a, V> {
    x: &'a V,
    /// Each root with its polynomial, which has no later root and an integer as leading coefficient.
    roots: &'a [(V, MPoly<V>)],
}

impl Prime {
    fn remembered_roots(self, image: Residues) -> Vec<u64> {
        ROOTS.with_borrow_mut(|known| {
            if known.len() >= REMEMBERED_IMAGES {
                known.clear();
            }
            known.entry((self.p, image)).or_insert_with_key(|(_, image)| self.roots(image)).clone()
        })
    }

    fn residues<V>(self, p: &MPoly<V>) -> Vec<u64> {
        p.coefficients.iter().map(|c| self.residue(c)).collect()
    }

    /// The polynomial of least degree that is 1 at `own`, and 0 at the other distinct `nodes`.
    fn lagrange(self, nodes: &[u64], own: u64) -> Residues {
        let (mut product, mut value) = (vec![1], 1);
        for &other in nodes.iter().filter(|&&node| node != own) {
            product = self.product(&product, &[self.neg(other), 1]);
            value = self.mul(value, self.add(own, self.neg(other)));
        }
        self.scale(&product, self.inverse(value))
    }

    /// The monic multiple of `image`, unless it has lost its degree or has a repeated factor.
    fn separable(self, image: Residues) -> Option<Residues> {
        if image.last() == Some(&0) {
            return None;
        }
        let image = self.monic(&image);
        let slope = image.iter().zip(0..).skip(1).map(|(&c, k)| self.mul(c, k)).collect();
        (self.gcd(image.clone(), slope).len() == 1).then_some(image)
    }
}

impl<V: Variable> Tower<'_, V> {
    /// `p` as a polynomial in `x`, where the first roots have these `values`.
    fn image(&self, prime: Prime, (p, x): (&MPoly<V>, &V), residues: &[u64], values: &[u64]) -> Residues {
        let mut columns = Vec::new();
        for ((root, _), &value) in self.roots.iter().zip(values) {
            columns.extend(p.position(root).map(|column| (column, value)));
        }
        let own_column = p.position(x);
        let mut image = vec![0; p.degree(x) as usize + 1];
        for ((row, _), &residue) in p.terms().zip(residues) {
            let mut term = residue;
            for &(column, value) in columns.iter().filter(|(column, _)| row[*column] > 0) {
                term = prime.mul(term, prime.pow(value, row[column] as usize));
            }
            let power = own_column.map_or(0, |column| row[column] as usize);
            image[power] = prime.add(image[power], term);
        }
        image
    }

    /// Choices of values for the roots: `all` of them, or one. The first root varies slowest.
    fn choices(&self, prime: Prime, all: bool) -> Option<Vec<Vec<u64>>> {
        let mut choices = vec![Vec::new()];
        for (root, relation) in self.roots {
            let residues = prime.residues(relation);
            let wanted = if all { relation.degree(root) as usize } else { 1 };
            for earlier in std::mem::take(&mut choices) {
                let image = prime.separable(self.image(prime, (relation, root), &residues, &earlier))?;
                for &value in prime.remembered_roots(image).get(..wanted)? {
                    choices.push([&earlier[..], &[value]].concat());
                }
            }
        }
        Some(choices)
    }

    /// The monic gcds modulo a prime for these `choices`, unless their degrees differ or drop.
    fn gcds(&self, prime: Prime, pair: [&MPoly<V>; 2], choices: &[Vec<u64>]) -> Option<Vec<Residues>> {
        let residues = pair.map(|p| prime.residues(p));
        let mut gcds = Vec::new();
        for values in choices {
            let [a, b] = [0, 1].map(|i| self.image(prime, (pair[i], self.x), &residues[i], values));
            if a.last() == Some(&0) || b.last() == Some(&0) {
                return None;
            }
            gcds.push(prime.gcd(a, b));
        }
        gcds.iter().map(Vec::len).all_equal().then_some(gcds)
    }

    /// Whether the first map that is found shows the two to be coprime.
    fn evidently_coprime(&self, pair: [&MPoly<V>; 2]) -> bool {
        let mut primes = large_primes().take(PRIMES_FOR_COPRIMALITY);
        let gcds = primes.find_map(|prime| self.gcds(prime, pair, &self.choices(prime, false)?));
        gcds.is_some_and(|gcds| gcds[0].len() == 1)
    }

    /// The polynomial with `length` powers of `x` whose coefficients are small fractions with these
    /// `values`, in the order of [`Self::gcd`].
    fn reconstruct(&self, values: &[Integer], modulus: &Integer, length: usize) -> Option<MPoly<V>> {
        let common = common_denominator(values, modulus)?;
        let mut axes = self.roots.iter().map(|(root, relation)| (root, relation.degree(root))).collect_vec();
        axes.push((self.x, length as u32));
        let rows = axes.iter().map(|(_, count)| 0..*count).multi_cartesian_product();
        let mut terms = Vec::new();
        for (row, value) in rows.zip(values) {
            let mut term = MPoly::constant((value * &common).balanced_mod(modulus));
            for ((variable, _), exponent) in axes.iter().zip(row) {
                term = term * MPoly::power_of(*variable, exponent);
            }
            terms.push(term);
        }
        Some(MPoly::sum(terms).primitive())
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
                let nodes = places.iter().map(|&i| choices[i][level]).collect_vec();
                let mut sums = vec![vec![0; parts[0].len()]; degree];
                for (&i, &node) in places.iter().zip(&nodes) {
                    for (sum, c) in sums.iter_mut().zip(prime.lagrange(&nodes, node)) {
                        prime.add_multiple(sum, c, &parts[i]);
                    }
                }
                for (i, sum) in places.into_iter().zip(sums) {
                    parts[i] = sum;
                }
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
        let patterns = large_primes().take(PRIMES_FOR_IRREDUCIBILITY).filter_map(degrees);
        patterns.take(PATTERNS_TO_TRY).any(|pattern| rules_out_all(&pattern, &mut possible))
    }

    /// The gcd in `x`, with an integer as its leading coefficient. The other variables are
    /// independent `roots`, given with their polynomials. Candidates of no lower degree than the
    /// gcd are offered until one `divides` both. `None` if suitable primes are too rare.
    pub fn gcd_over(&self, other: &Self, x: &V, roots: &[(V, Self)], divides: impl Fn(&Self) -> bool) -> Option<Self> {
        let tower = Tower { x, roots };
        // Most pairs are coprime, and one map shows that.
        if tower.evidently_coprime([self, other]) {
            return Some(Self::constant(1));
        }
        // An unlucky prime gives too high a degree, so only the images of the least length are kept.
        let mut images = Vec::new();
        let mut length = usize::MAX;
        for (tried, prime) in large_primes().enumerate() {
            checkpoint();
            if tried > PRIMES_PER_IMAGE * (images.len() + 1) {
                break;
            }
            let Some(parts) = tower.gcd(prime, [self, other]) else { continue };
            if parts[0].len() == 1 {
                return Some(Self::constant(1));
            } else if parts[0].len() > length {
                continue;
            } else if parts[0].len() < length {
                length = parts[0].len();
                images.clear();
            }
            images.push((Integer::from(prime.p), parts.concat().into_iter().map(Integer::from).collect()));
            if images.len() >= 2 && images.len().is_power_of_two() {
                let (modulus, values) = images.iter().cloned().tree_reduce(chinese_remainders)?;
                if let Some(guess) = tower.reconstruct(&values, &modulus, length).filter(&divides) {
                    return Some(guess);
                }
            }
        }
        None
    }
}
