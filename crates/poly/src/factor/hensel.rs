//! Lifts a factorisation modulo `p` to one modulo a power of `p`.
//!
//! The factors are split into two halves of about equal degree, the pair is
//! lifted by Newton's iteration, and each half is split in turn. Each level of
//! that tree costs a few products at the final precision. The factors must be coprime.

use crate::dense::UPoly;
use crate::modular::{Prime, Residues};
use crate::numbers::*;

fn reduce(p: &UPoly, modulus: &Integer) -> UPoly {
    p.map(|c| c.mod_op(modulus))
}

fn integers(residues: &[u64]) -> UPoly {
    UPoly::new(residues.iter().map(|&c| c.into()).collect())
}

/// The inverse of the power series `a` to `length` terms; its constant term is a unit.
pub(crate) fn series_inverse(a: &UPoly, length: usize, modulus: &Integer) -> UPoly {
    if length == 1 {
        let unit = (&a.coefficients()[0]).mod_op(modulus).unsigned_abs();
        let inverse = unit.mod_inverse(modulus.unsigned_abs_ref()).expect("it is a unit");
        return UPoly::new(vec![inverse.into()]);
    }
    let half = series_inverse(a, length.div_ceil(2), modulus);
    let error = reduce(&(a.mul_truncated(&half, length) - UPoly::one()), modulus);
    reduce(&(&half - half.mul_truncated(&error, length)), modulus)
}

/// Up to this degree of the divisor, long division is the faster.
const SHORT: usize = 24;

/// A monic polynomial, prepared for reducing polynomials of less than twice its degree.
struct Divisor<'a> {
    monic: &'a UPoly,
    inverse: UPoly,
    modulus: &'a Integer,
}

impl<'a> Divisor<'a> {
    fn new(monic: &'a UPoly, modulus: &'a Integer) -> Self {
        let n = monic.degree();
        let inverse = if n <= SHORT { UPoly::default() } else { series_inverse(&monic.reversed(n + 1), n, modulus) };
        Self { monic, inverse, modulus }
    }

    /// The remainder of any `a`, taken off a block at a time from the top.
    fn remainder(&self, a: &UPoly) -> UPoly {
        let n = self.monic.degree();
        if n <= SHORT {
            let mut rest = a.coefficients().to_vec();
            while rest.len() > n {
                let top = rest.pop().expect("it is not empty").mod_op(self.modulus);
                for (c, d) in rest.iter_mut().rev().zip(self.monic.coefficients()[..n].iter().rev()) {
                    c.sub_mul_assign(&top, d);
                }
            }
            return reduce(&UPoly::new(rest), self.modulus);
        }
        let mut rest = reduce(a, self.modulus).into_coefficients();
        while rest.len() > n {
            let start = rest.len().saturating_sub(2 * n);
            let length = rest.len() - start - n;
            let block = UPoly::new(rest.split_off(start));
            let quotient = block.reversed(n + length).mul_truncated(&self.inverse, length);
            let quotient = reduce(&quotient, self.modulus).reversed(length);
            let low = block.mul_truncated(&UPoly::one(), n) - quotient.mul_truncated(self.monic, n);
            rest.extend(reduce(&low, self.modulus).into_coefficients());
        }
        UPoly::new(rest)
    }

    fn product(&self, a: &UPoly, b: &UPoly) -> UPoly {
        self.remainder(&(self.remainder(a) * b))
    }
}

/// The monic factors of `f` modulo `p^exponent` that reduce to `factors`, in the same order.
pub(crate) fn lift(f: &UPoly, prime: Prime, factors: &[Residues], exponent: u64) -> Vec<UPoly> {
    let power = |e: u64| Integer::from(prime.p).pow(e);
    let modulus = power(exponent);
    let unit = series_inverse(&UPoly::new(vec![f.leading().clone()]), 1, &modulus);
    let f = reduce(&(f * unit), &modulus);
    if factors.len() == 1 {
        return vec![f];
    }
    let below_half = |k: &usize| 2 * factors[..*k].iter().map(|g| g.len() - 1).sum::<usize>() <= f.degree();
    let (left, right) = factors.split_at((1..factors.len()).rfind(below_half).unwrap_or(1));
    let [g, h] = [left, right].map(|half| half.iter().fold(vec![1], |p, q| prime.product(&p, q)));
    // s is the inverse of h modulo g, and t that of g modulo h.
    let [mut s, mut t] = [(&h, &g), (&g, &h)].map(|(a, m)| integers(&prime.inverse_modulo(a, m)));
    let (mut g, mut h) = (integers(&g), integers(&h));
    let steps = std::iter::successors(Some(exponent), |&e| (e > 1).then(|| e.div_ceil(2)));
    let steps: Vec<u64> = steps.collect();
    for (i, pair) in steps.windows(2).rev().enumerate() {
        let (old, gain) = (power(pair[1]), power(pair[0] - pair[1]));
        let (by_g, by_h) = (Divisor::new(&g, &old), Divisor::new(&h, &old));
        if i > 0 {
            let improve =
                |x: &UPoly, a: &UPoly, by: &Divisor| reduce(&(x + x - by.product(&by.product(a, x), x)), &old);
            (s, t) = (improve(&s, &h, &by_g), improve(&t, &g, &by_h));
        }
        let error = (reduce(&f, &(&old * &gain)) - &g * &h).map(|c| c.div_exact(&old));
        let step = |by: &Divisor, x: &UPoly| by.product(&error, x).map(|c| c.mod_op(&gain) * &old);
        (g, h) = (&g + step(&by_g, &s), &h + step(&by_h, &t));
    }
    [lift(&g, prime, left, exponent), lift(&h, prime, right, exponent)].concat()
}
