//! Perfect powers among integers, found without factoring large ones.
//!
//! Trial division, gcds and integer roots are all that is used. So a large prime's square stays
//! hidden beside another large prime: a radical is then longer than it need be, but still right.

use crate::numbers::*;
use itertools::Itertools;
use malachite_base::num::factorization::traits::{ExpressAsPower, Factor, Primes, RemovePower};
use std::sync::LazyLock;

/// Trial division goes this far: 6542 primes, which is cheap enough for every new radical.
const TRIAL_BOUND: u32 = 1 << 16;

static SMALL_PRIMES: LazyLock<Vec<u32>> = LazyLock::new(|| u32::primes_less_than(&TRIAL_BOUND).collect());

/// Coprime numbers with exponents, whose product is the positive `n`. All are prime, but
/// for at most one that is above 2^64, has no factor below 2^16 and is no perfect power.
fn easy_factors(n: &Natural) -> Vec<(Natural, u64)> {
    let (mut rest, mut factors) = (n.clone(), Vec::new());
    if n.significant_bits() > 64 {
        for prime in SMALL_PRIMES.iter().map(|&p| Natural::from(p)) {
            radicand_poly::limit::checkpoint();
            if (&rest).divisible_by(&prime) {
                let (quotient, exponent) = rest.remove_power(&prime);
                rest = quotient;
                factors.push((prime, exponent));
            }
        }
    }
    let mut power = 1;
    while rest.significant_bits() > 64
        && let Some((base, exponent)) = rest.express_as_power()
    {
        (rest, power) = (base, power * exponent);
    }
    match u64::try_from(&rest) {
        Ok(word) => factors.extend(word.factor().into_iter().map(|(p, e)| (p.into(), u64::from(e) * power))),
        Err(_) => factors.push((rest, power)),
    }
    factors
}

/// `(k, m)` with the positive `n = k^index m`, and `k` as large as is easy to find.
pub fn split_power(n: &Natural, index: u32) -> (Natural, Natural) {
    let root: Natural = easy_factors(n).into_iter().map(|(p, e)| p.pow(e / u64::from(index))).product();
    let rest = n.div_exact((&root).pow(index.into()));
    (root, rest)
}

/// Pairwise coprime numbers, none a perfect power, and each of the positive `numbers` as
/// the exponents of a product of them.
pub fn coprime_base(numbers: &[Natural]) -> (Vec<Natural>, Vec<Vec<u64>>) {
    let (mut base, mut pending) = (Vec::<Natural>::new(), numbers.to_vec());
    while let Some(n) = pending.pop() {
        let shared = base.iter().map(|b| b.gcd(&n)).find_position(|common| *common != 1);
        if let Some((i, common)) = shared {
            pending.extend([base.swap_remove(i), n].map(|m| m.remove_power(&common).0));
            pending.push(common);
        } else if n != 1 {
            match n.express_as_power() {
                Some((root, _)) => pending.push(root),
                None => base.push(n),
            }
        }
    }
    base.sort();
    let exponents = numbers.iter().map(|n| base.iter().map(|b| n.remove_power(b).1).collect()).collect();
    (base, exponents)
}

/// Exponents below the prime `p` for the `radicands` that make their product, times `n`,
/// a perfect `p`-th power.
pub(crate) fn completing_exponents(n: &Natural, radicands: &[Natural], p: u64) -> Option<Vec<u64>> {
    // Only radicands linked to `n` by a chain of common factors can matter.
    let (mut linked, mut product) = (Vec::new(), n.clone());
    while let Some(i) = (0..radicands.len()).find(|i| !linked.contains(i) && (&product).gcd(&radicands[*i]) != 1) {
        linked.push(i);
        product *= &radicands[i];
    }
    let numbers = linked.iter().map(|&i| &radicands[i]).chain([n]).cloned().collect_vec();
    let (base, mut rows) = coprime_base(&numbers);
    // Extra columns record which radicands have gone into each row. The last row is that of `n`.
    for (position, row) in rows.iter_mut().enumerate() {
        row.iter_mut().for_each(|exponent| *exponent %= p);
        row.extend((0..radicands.len()).map(|j| u64::from(linked.get(position) == Some(&j))));
    }
    eliminate(&mut rows, base.len(), p);
    let (left_over, exponents) = rows.last()?.split_at(base.len());
    left_over.iter().all(|&exponent| exponent == 0).then(|| exponents.to_vec())
}

/// Gaussian elimination modulo the prime `p`, downward, with pivots in the first `columns`.
fn eliminate(rows: &mut [Vec<u64>], columns: usize, p: u64) {
    for position in 0..rows.len() {
        let (earlier, later) = rows.split_at_mut(position + 1);
        let row = &earlier[position];
        let Some(pivot) = row[..columns].iter().position(|&entry| entry != 0) else { continue };
        let inverse = row[pivot].mod_inverse(p).expect("the modulus is prime");
        for other in later {
            let multiple = (p - other[pivot]) * inverse % p;
            for (entry, added) in other.iter_mut().zip(row) {
                *entry = (*entry + multiple * added) % p;
            }
        }
    }
}
