//! Recovers radicals from a minimal polynomial.
//!
//! If `α` lies in a tower of real square roots, its field has an involution
//! `α ↦ β`. Then `α + β` and `(α − β)²` have at most half its degree, and they
//! give `α` by the quadratic formula. The Galois group must be a 2-group,
//! which a few primes usually refute at once.

use crate::enclose::interval::Interval;
use crate::field::number::{Real, precisions};
use crate::field::poly::{Poly, Var};
use crate::field::tower::Field;
use crate::numbers::*;
use itertools::Itertools;
use radicand_poly::UPoly;

/// The largest degree at which an involution is searched for.
const MAX_DEGREE: usize = 64;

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

/// The polynomial whose roots are the values `α_i + sign α_j` for `i < j`, each squared if
/// `sign` is negative. It is built from power sums, after scaling the roots to integers.
fn pair_polynomial(minimal: &UPoly, sign: i64) -> UPoly {
    let (n, c) = (minimal.degree(), minimal.coefficients());
    let (count, stride) = (n * (n - 1) / 2, if sign < 0 { 2 } else { 1 });
    let monic = (1..=n).map(|i| &c[n - i] * (&c[n]).pow(i as u64 - 1)).collect_vec();
    let mut sums = vec![Integer::from(n)];
    for k in 1..=stride * count {
        let earlier: Integer = monic.iter().zip(sums[1..].iter().rev()).map(|(m, s)| m * s).sum();
        sums.push(-earlier - monic.get(k - 1).map_or(Integer::ZERO, |m| m * Integer::from(k)));
    }
    let pair_sum = |k: usize| {
        radicand_poly::limit::checkpoint();
        let (mut total, mut binomial) = (if sign > 0 { -(&sums[k] << k) } else { Integer::ZERO }, Integer::ONE);
        for i in 0..=k {
            total.add_mul_assign(&binomial * &sums[i], &sums[k - i]);
            binomial = (binomial * Integer::from(sign * (k - i) as i64)).div_exact(Integer::from(i + 1));
        }
        total >> 1
    };
    let pair_sums = (1..=count).map(|k| pair_sum(stride * k)).collect_vec();
    let mut descending = vec![Integer::ONE];
    for k in 1..=count {
        let total: Integer = descending.iter().rev().zip(&pair_sums).map(|(d, s)| d * s).sum();
        descending.push(-total.div_exact(Integer::from(k)));
    }
    let scaled = descending.into_iter().rev().zip(0..).map(|(d, i)| d * (&c[n]).pow(i * stride as u64));
    UPoly::new(scaled.collect()).primitive()
}

/// The root in radicals through an involution, given all real `roots` of `minimal`.
fn by_involution(minimal: &UPoly, roots: &[Real], rank: usize) -> Option<Real> {
    let n = minimal.degree();
    let plausible = n.is_power_of_two() && n <= MAX_DEGREE && roots.len().is_multiple_of(2);
    if !plausible || !minimal.cycle_types().take(12).flatten().all(usize::is_power_of_two) {
        return None;
    }
    let x = Var::scratch();
    let small_roots = |sign| {
        let factors = Poly::from_dense(&x, &pair_polynomial(minimal, sign)).factor().into_iter();
        let small = factors.filter(|(f, _)| (n / 2).is_multiple_of(f.degree(&x) as usize));
        small.flat_map(|(f, _)| f.adjoin_roots(&x, &Field::default())).collect_vec()
    };
    let (sums, squares) = (small_roots(1), small_roots(-1));
    let alpha = &roots[rank];
    let pairs = roots.iter().enumerate().filter(|(i, _)| *i != rank).filter_map(|(i, beta)| {
        let gap = |bits| alpha.enclose(bits) - beta.enclose(bits);
        let sum = matching(&sums, |bits| alpha.enclose(bits) + beta.enclose(bits))?;
        Some((sum, matching(&squares, |bits| gap(bits) * gap(bits))?, if i < rank { 1 } else { -1 }))
    });
    let mut pairs = pairs.sorted_by_key(|(sum, square, _)| square.field().degree() + sum.field().degree());
    pairs.find_map(|(sum, square, side)| {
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
    let k = Some(centred.stride()).filter(|&k| 1 < k && k <= 1000)?;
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
        if let Some(root) = towering.then(|| in_radicals(self)?.sqrt().ok()).flatten() {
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
        let radicals = || by_power(&minimal, &roots[rank]).or_else(|| by_involution(&minimal, &roots, rank));
        (minimal.degree() > 1).then(radicals).flatten().unwrap_or_else(|| roots[rank].clone())
    }
}
