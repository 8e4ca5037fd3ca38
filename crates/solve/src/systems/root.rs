//! The real roots of a squarefree integer polynomial, which need not be irreducible.
//!
//! A root keeps its narrowest bracket so far. Other polynomials are evaluated at it in fixed
//! point, with one long product for each coefficient and a rigorous bound on the error.

use itertools::Itertools;
use radicand_poly::{UPoly, limit};
use radicand_real::numbers::*;
use radicand_real::{Bracket, Interval, Poly, Univariate, Var};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

/// Places beyond the estimate, so that a second evaluation is seldom needed.
const SPARE_PLACES: u64 = 32;

/// Precisions to try in turn, in binary places. The first is enough for 50 digits.
pub(super) fn precisions() -> impl Iterator<Item = u64> {
    (0..).map(|k| 192 << k).inspect(|&bits| {
        limit::checkpoint();
        limit::require("the precision in bits", bits, limit::MAX_NUMBER_BITS);
    })
}

/// Locks a cache. One that a limit has unwound through is still valid.
pub(super) fn lock<T>(cache: &Mutex<T>) -> MutexGuard<'_, T> {
    cache.lock().unwrap_or_else(PoisonError::into_inner)
}

/// What all the roots of one polynomial share.
#[derive(Debug)]
struct Shared {
    polynomial: UPoly,
    prepared: Mutex<Univariate>,
    factors: OnceLock<Vec<UPoly>>,
}

#[derive(Debug)]
pub(super) struct Root {
    shared: Arc<Shared>,
    bracket: Mutex<Bracket>,
    /// How many places the last quotient lost to cancellation. The next will lose about as many.
    loss: AtomicU64,
}

impl Root {
    pub fn all(polynomial: &UPoly) -> Vec<Self> {
        let x = Var::scratch();
        let prepared = Univariate::new(&Poly::from_dense(&x, polynomial), &x);
        let brackets = prepared.isolate().brackets;
        let shared =
            Arc::new(Shared { polynomial: polynomial.clone(), prepared: prepared.into(), factors: OnceLock::new() });
        brackets
            .into_iter()
            .map(|bracket| Self { shared: shared.clone(), bracket: bracket.into(), loss: 0.into() })
            .collect()
    }

    pub fn polynomial(&self) -> &UPoly {
        &self.shared.polynomial
    }

    pub fn enclose(&self, bits: u64) -> Interval {
        let mut bracket = lock(&self.bracket);
        *bracket = lock(&self.shared.prepared).refine(&bracket, bits);
        bracket.span.with_bits(bits)
    }

    /// An enclosure of `numerator / denominator` here with `bits` places, at most 4 units wide.
    pub fn enclose_quotient(&self, numerator: &UPoly, denominator: &UPoly, bits: u64) -> Interval {
        let mut loss = self.loss.load(Relaxed).max(SPARE_PLACES);
        loop {
            limit::require("the precision in bits", bits + loss, limit::MAX_NUMBER_BITS);
            let place = self.enclose(bits + loss);
            let below = evaluate(denominator, &place);
            if holds_zero(&below) {
                loss = 2 * loss + bits;
                continue;
            }
            let above = evaluate(numerator, &place);
            let corners = [&above.lo, &above.hi].into_iter().cartesian_product([&below.lo, &below.hi]);
            let floors = corners.map(|(a, b)| (a << bits).div_round(b, RoundingMode::Floor).0);
            let (lo, hi) = floors.minmax().into_option().expect("there are four corners");
            let quotient = Interval { lo, hi: hi + Integer::ONE, bits };
            if quotient.width() <= 4 {
                self.loss.store(loss, Relaxed);
                return quotient;
            }
            loss += quotient.width().significant_bits() + SPARE_PLACES;
        }
    }

    /// Which one of these polynomials vanishes here. Exactly one must.
    pub fn which_vanishes(&self, polynomials: &[UPoly]) -> usize {
        let mut left = (0..polynomials.len()).collect_vec();
        for bits in precisions() {
            if left.len() <= 1 {
                break;
            }
            let place = self.enclose(bits);
            left.retain(|&i| holds_zero(&evaluate(&polynomials[i], &place)));
        }
        left[0]
    }

    /// Its minimal polynomial.
    pub fn factor(&self) -> &UPoly {
        let factors = self.shared.factors.get_or_init(|| self.polynomial().irreducible_factors());
        &factors[self.which_vanishes(factors)]
    }
}

pub(super) fn holds_zero(interval: &Interval) -> bool {
    interval.lo <= 0 && interval.hi >= 0
}

/// An enclosure of the values of `p` on `x`.
pub(super) fn evaluate(p: &UPoly, x: &Interval) -> Interval {
    limit::checkpoint();
    let mut value = Integer::ZERO;
    for c in p.coefficients().iter().rev() {
        value *= &x.lo;
        value >>= x.bits;
        value += c << x.bits;
    }
    // For |x| ≤ r, the roundings add up to at most Σ rᵏ units, and the slope is at most Σ k |cₖ| rᵏ⁻¹.
    let log_of_power = power_logarithms(x);
    let term_sizes =
        p.coefficients().iter().skip(1).zip(0..).map(|(c, k)| c.significant_bits() as i64 + log_of_power(k));
    let terms = Integer::from(p.degree() + 1);
    let rounding = &terms << log_of_power(p.degree() as i64).max(0);
    let drift = (&terms * &terms * x.width()) << term_sizes.max().unwrap_or(0).max(0);
    let error = rounding + drift;
    Interval { lo: &value - &error, hi: value + error, bits: x.bits }
}

/// For each k, an integer that is at least log₂ |x|ᵏ.
fn power_logarithms(x: &Interval) -> impl Fn(i64) -> i64 {
    // The length of a 64th power gives the logarithm in 64ths.
    const PLACES: i64 = 16;
    const PARTS: i64 = 64;
    let size = x.with_bits(PLACES as u64);
    let bound = size.lo.abs().max(size.hi.abs()) + Integer::ONE;
    let parts = bound.pow(PARTS as u64).significant_bits() as i64 - PLACES * PARTS;
    move |k| (k * parts).div_euclid(PARTS) + 1
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_enclosure_holds_the_exact_values_at_both_ends() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..300 {
            let p = UPoly::new((0..random.usize(..30)).map(|_| random.i64(-99..99).into()).collect());
            let lo = Integer::from(random.i64(..) >> random.u32(30..64));
            let x = Interval { hi: &lo + Integer::from(random.u32(..5)), lo, bits: 30 };
            let enclosure = evaluate(&p, &x);
            for end in [x.lower(), x.upper()] {
                let exact = p.coefficients().iter().rev().fold(Rational::ZERO, |sum, c| sum * &end + Rational::from(c));
                assert!(enclosure.lower() <= exact && exact <= enclosure.upper());
            }
        }
    }
}
