//! Recovers radicals from a minimal polynomial.
//!
//! If `α` lies in a tower of real square roots, its field has an involution
//! `α ↦ β`. Then `α + β` and `(α − β)²` have at most half its degree, and they
//! give `α` by the quadratic formula. The Galois group must be a 2-group,
//! which a few primes usually refute at once. Otherwise two polynomials of
//! degree `n(n − 1)/2` are factored. Cardano's and Ferrari's formulas are not used.

use crate::enclose::interval::Interval;
use crate::field::number::{Real, precisions};
use crate::field::poly::{Poly, Var};
use crate::field::radical::MAX_INDEX;
use crate::field::tower::Field;
use crate::newton_identities::{from_power_sums, power_sums};
use crate::numbers::*;
use itertools::Itertools;
use radicand_poly::UPoly;

/// The largest degree at which an involution is searched for; at the next, 128, the polynomials
/// to factor would have degree 8128.
const MAX_DEGREE: usize = 64;
/// So many cycle types are looked at. A group that is no 2-group nearly always shows it in them,
/// and if it does not, only time is lost.
const PRIMES_TO_TRY: usize = 12;

fn roots_of(minimal: &UPoly) -> Vec<Real> {
    let x = Var::scratch();
    Poly::from_dense(&x, minimal).adjoin_roots(&x, &Field::default())
}

/// The one of the distinct `candidates` that has these enclosures, if any has.
/// It is a guess: the caller confirms what it builds from it.
fn matching(candidates: &[Real], enclose: impl Fn(u64) -> Interval) -> Option<&Real> {
    let only = |bits| {
        let place = enclose(bits);
        candidates.iter().filter(|c| c.enclose(bits).meets(&place)).at_most_one().ok()
    };
    precisions().skip(2).find_map(only).flatten()
}

/// How two roots are combined into a number that their exchange keeps.
#[derive(Clone, Copy, PartialEq)]
enum Pairing {
    Sum,
    SquaredDifference,
}

/// The sum of `(α_i + α_j)^k`, or of `(α_i − α_j)^k` for even `k`, over all `i < j`. It follows
/// from the power `sums` of the `α_i` by the binomial theorem.
fn pair_power_sum(sums: &[Integer], k: usize, pairing: Pairing) -> Integer {
    radicand_poly::limit::checkpoint();
    // The sum over all i and j has each pair twice, and also the terms with i = j.
    let (sign, mut total) = match pairing {
        Pairing::Sum => (1, -(&sums[k] << k)),
        Pairing::SquaredDifference => (-1, Integer::ZERO),
    };
    let mut binomial = Integer::ONE;
    for i in 0..=k {
        total.add_mul_assign(&binomial * &sums[i], &sums[k - i]);
        binomial = (binomial * Integer::from(sign * (k - i) as i64)).div_exact(Integer::from(i + 1));
    }
    total >> 1
}

/// The polynomial whose roots come from all pairs of roots of `minimal`.
fn pair_polynomial(minimal: &UPoly, pairing: Pairing) -> UPoly {
    let (n, leading) = (minimal.degree(), minimal.leading());
    let pairs = n * (n - 1) / 2;
    let power = if pairing == Pairing::Sum { 1 } else { 2 };
    // Times the leading coefficient the roots are algebraic integers, so their power sums are whole.
    let scaled = (1..=n).map(|i| &minimal.coefficients()[n - i] * leading.pow(i as u64 - 1)).collect_vec();
    let sums = power_sums(&scaled, power * pairs);
    let pair_sums = (1..=pairs).map(|k| pair_power_sum(&sums, power * k, pairing)).collect_vec();
    let mut coefficients = from_power_sums(&pair_sums);
    for (i, coefficient) in coefficients.iter_mut().enumerate() {
        *coefficient *= leading.pow((i * power) as u64);
    }
    UPoly::new(coefficients).primitive()
}

/// The real values of `pairing` whose degree divides half that of `minimal`.
fn pairs_of_low_degree(minimal: &UPoly, pairing: Pairing) -> Vec<Real> {
    let x = Var::scratch();
    let mut values = Vec::new();
    for (factor, _) in Poly::from_dense(&x, &pair_polynomial(minimal, pairing)).factor() {
        if (minimal.degree() / 2).is_multiple_of(factor.degree(&x) as usize) {
            values.extend(factor.adjoin_roots(&x, &Field::default()));
        }
    }
    values
}

/// The root in radicals through an involution, given all real `roots` of `minimal`.
fn by_involution(minimal: &UPoly, roots: &[Real], rank: usize) -> Option<Real> {
    let n = minimal.degree();
    let plausible = n.is_power_of_two() && n <= MAX_DEGREE && roots.len().is_multiple_of(2);
    if !plausible || !minimal.cycle_types().take(PRIMES_TO_TRY).flatten().all(usize::is_power_of_two) {
        return None;
    }
    let sums = pairs_of_low_degree(minimal, Pairing::Sum);
    let squares = pairs_of_low_degree(minimal, Pairing::SquaredDifference);
    let alpha = &roots[rank];
    let mut partners = Vec::new();
    for (other_rank, beta) in roots.iter().enumerate().filter(|(other_rank, _)| *other_rank != rank) {
        let gap = |bits| alpha.enclose(bits) - beta.enclose(bits);
        if let Some(sum) = matching(&sums, |bits| alpha.enclose(bits) + beta.enclose(bits))
            && let Some(square) = matching(&squares, |bits| gap(bits) * gap(bits))
        {
            partners.push((sum, square, if other_rank < rank { 1 } else { -1 }));
        }
    }
    partners.sort_by_key(|(sum, square, _)| square.field().degree() + sum.field().degree());
    partners.into_iter().find_map(|(sum, square, side)| {
        let gap = in_radicals(square)?.sqrt().ok()?;
        let guess = (in_radicals(sum)? + gap * Real::from(side)) * Real::from(ratio(1, 2));
        (guess == *alpha).then_some(guess)
    })
}

fn in_radicals(number: &Real) -> Option<Real> {
    Some(number.simplified()).filter(|simple| simple.field().is_radical())
}

/// The root as `mean + y^(1/k)`, if `minimal` is a polynomial in `(x − mean)^k`.
fn by_power(minimal: &UPoly, root: &Real) -> Option<Real> {
    let (n, x) = (minimal.degree(), Var::scratch());
    let mean = -Rational::from_integers_ref(&minimal.coefficients()[n - 1], minimal.leading()) / Rational::from(n);
    let mean = Real::from(mean);
    let centred = Poly::from_dense(&x, minimal).substitute(&x, &(Poly::from(&x) + mean.poly()));
    let centred = centred.numerator().to_dense()?;
    let k = centred.stride();
    if k < 2 || k as u64 > MAX_INDEX {
        return None;
    }
    let (offset, powers) = (root - &mean, roots_of(&centred.deflate(k)));
    let power = &powers[offset.pow(k as u32).find_among(powers.len(), |i, bits| powers[i].enclose(bits))];
    let size = in_radicals(power)?.abs().root(k as u32).ok()?;
    Some(if offset.sign().is_lt() { mean - size } else { mean + size })
}

impl Real {
    /// The square root of a non-negative number, as [`simplified`](Self::simplified) would give
    /// it. This is faster than to take it in a large field first.
    pub fn sqrt_over_rationals(&self) -> Self {
        let (x, minimal) = (Var::scratch(), self.minimal_polynomial());
        let towering = minimal.degree().is_power_of_two() || minimal.stride() > 1;
        if towering
            && let Some(radicals) = in_radicals(self)
            && let Ok(root) = radicals.sqrt()
        {
            return root;
        }
        let factors = Poly::from_dense(&x, &minimal.inflate(2)).factor();
        let roots = factors
            .iter()
            .flat_map(|(f, _)| f.adjoin_roots(&x, &Field::default()))
            .filter(|root| root.sign().is_gt())
            .collect_vec();
        roots[self.find_among(roots.len(), |i, bits| roots[i].enclose(bits) * roots[i].enclose(bits))].clone()
    }

    /// The same number in radicals if they are found, and otherwise in the tower that it has.
    pub fn preferring_radicals(&self) -> Self {
        in_radicals(self).unwrap_or_else(|| self.clone())
    }

    /// The same number in radicals, if it has them already or if it is a tower of square roots
    /// or a plain root of one. Otherwise it becomes a root of its own minimal polynomial.
    pub fn simplified(&self) -> Self {
        if self.field().is_radical() {
            return self.clone();
        }
        let minimal = self.minimal_polynomial();
        let roots = roots_of(&minimal);
        let rank = self.find_among(roots.len(), |i, bits| roots[i].enclose(bits));
        let root = &roots[rank];
        if minimal.degree() == 1 {
            return root.clone();
        }
        by_power(&minimal, root).or_else(|| by_involution(&minimal, &roots, rank)).unwrap_or_else(|| root.clone())
    }
}
