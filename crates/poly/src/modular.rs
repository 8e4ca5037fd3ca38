//! Dense polynomials modulo a prime of one machine word.
//!
//! A polynomial is a `Vec<u64>` of residues, the constant first, without
//! leading zeros. The algorithms are the classical quadratic ones around one
//! inner loop, [`Prime::add_multiple`].

use crate::limit::checkpoint;
use crate::numbers::*;
use malachite_base::num::arithmetic::traits::{ModMulPrecomputed, ModPow};
use malachite_base::num::factorization::traits::IsPrime;
use std::sync::Mutex;

pub(crate) type Residues = Vec<u64>;

/// Below this bound, sums of products cannot overflow, so reduction can wait.
const SMALL: u64 = 1 << 20;

/// A prime below 2^62.
#[derive(Clone, Copy)]
pub(crate) struct Prime {
    pub p: u64,
    reciprocal: u64,
}

/// The primes below 2^62, from the largest down.
pub(crate) fn large_primes() -> impl Iterator<Item = Prime> {
    static KNOWN: Mutex<Vec<u64>> = Mutex::new(Vec::new());
    (0..).map(|i| {
        let mut known = KNOWN.lock().expect("no panic can occur under this lock");
        while known.len() <= i {
            let above = known.last().copied().unwrap_or(1 << 62);
            known.extend((0..above).rev().find(IsPrime::is_prime));
        }
        Prime::new(known[i])
    })
}

fn trim(mut a: Residues) -> Residues {
    while a.last() == Some(&0) {
        a.pop();
    }
    a
}

impl Prime {
    pub fn new(p: u64) -> Self {
        Self { p, reciprocal: u64::precompute_mod_mul_data(&p) }
    }

    pub fn add(self, a: u64, b: u64) -> u64 {
        (a + b).min((a + b).wrapping_sub(self.p))
    }

    pub fn neg(self, a: u64) -> u64 {
        if a == 0 { 0 } else { self.p - a }
    }

    pub fn mul(self, a: u64, b: u64) -> u64 {
        a.mod_mul_precomputed(b, self.p, &self.reciprocal)
    }

    /// The residue of a sum of products.
    pub fn reduce_wide(self, sum: u128) -> u64 {
        (sum % u128::from(self.p)) as u64
    }

    pub fn pow(self, a: u64, exponent: usize) -> u64 {
        match exponent {
            1 => a,
            2 => self.mul(a, a),
            _ => a.mod_pow(exponent as u64, self.p),
        }
    }

    pub fn inverse(self, a: u64) -> u64 {
        a.mod_inverse(self.p).expect("a non-zero residue has an inverse")
    }

    pub fn residue(self, n: &Integer) -> u64 {
        let size = u64::try_from(&(n.unsigned_abs_ref() % Natural::from(self.p)));
        let size = size.expect("a remainder is below its modulus");
        if *n < 0 { self.neg(size) } else { size }
    }

    pub fn image(self, coefficients: &[Integer]) -> Residues {
        trim(coefficients.iter().map(|c| self.residue(c)).collect())
    }

    /// `target += c * source`, by Shoup's multiplication.
    pub fn add_multiple(self, target: &mut [u64], c: u64, source: &[u64]) {
        let scaled = ((u128::from(c) << 64) / u128::from(self.p)) as u64;
        for (t, &s) in target.iter_mut().zip(source) {
            let quotient = ((u128::from(scaled) * u128::from(s)) >> 64) as u64;
            let r = c.wrapping_mul(s).wrapping_sub(quotient.wrapping_mul(self.p));
            let sum = t.wrapping_add(r.min(r.wrapping_sub(self.p)));
            *t = sum.min(sum.wrapping_sub(self.p));
        }
    }

    /// Like `add_multiple`, but may leave `target` unreduced until `settle`.
    pub fn accumulate(self, target: &mut [u64], c: u64, source: &[u64]) {
        if c != 0 && self.p >= SMALL {
            self.add_multiple(target, c, source);
        } else if c != 0 {
            for (t, &s) in target.iter_mut().zip(source) {
                *t = t.wrapping_add(u64::from(c as u32) * u64::from(s as u32));
            }
        }
    }

    /// Reduces what [`Self::accumulate`] has left.
    pub fn settle(self, mut a: Residues) -> Residues {
        if self.p < SMALL {
            // Barrett's reduction: the quotient is too small by at most 1.
            let reciprocal = u128::from(u64::MAX / self.p);
            for c in &mut a {
                let r = *c - ((u128::from(*c) * reciprocal) >> 64) as u64 * self.p;
                *c = r.min(r.wrapping_sub(self.p));
            }
        }
        trim(a)
    }

    pub fn scale(self, a: &[u64], c: u64) -> Residues {
        a.iter().map(|&x| self.mul(x, c)).collect()
    }

    pub fn monic(self, a: &[u64]) -> Residues {
        a.last().map_or_else(Vec::new, |&lead| self.scale(a, self.inverse(lead)))
    }

    pub fn difference(self, a: &[u64], b: &[u64]) -> Residues {
        let mut result = a.to_vec();
        result.resize(a.len().max(b.len()), 0);
        self.add_multiple(&mut result, self.p - 1, b);
        trim(result)
    }

    pub fn product(self, a: &[u64], b: &[u64]) -> Residues {
        let mut result = vec![0; a.len() + b.len()];
        for (i, &c) in a.iter().enumerate() {
            self.accumulate(&mut result[i..], c, b);
        }
        self.settle(result)
    }

    /// Quotient and remainder by a non-zero `b`.
    pub fn div_rem(self, mut a: Residues, b: &[u64]) -> (Residues, Residues) {
        checkpoint();
        let n = b.len() - 1;
        let inverse = if b[n] == 1 { 1 } else { self.inverse(b[n]) };
        let mut quotient = vec![0; a.len().saturating_sub(n)];
        for i in (0..quotient.len()).rev() {
            quotient[i] = self.mul(a[i + n] % self.p, inverse);
            self.accumulate(&mut a[i..i + n], self.neg(quotient[i]), b);
        }
        a.truncate(n);
        (trim(quotient), self.settle(a))
    }

    pub fn product_modulo(self, a: &[u64], b: &[u64], f: &[u64]) -> Residues {
        self.div_rem(self.product(a, b), f).1
    }

    pub fn power_modulo(self, a: &[u64], exponent: u64, f: &[u64]) -> Residues {
        (0..exponent.significant_bits()).rev().fold(vec![1], |power, bit| {
            let square = self.product_modulo(&power, &power, f);
            if exponent >> bit & 1 == 1 { self.product_modulo(a, &square, f) } else { square }
        })
    }

    /// The monic gcd.
    pub fn gcd(self, mut a: Residues, mut b: Residues) -> Residues {
        while !b.is_empty() {
            let rest = self.div_rem(a, &b).1;
            (a, b) = (b, rest);
        }
        self.monic(&a)
    }

    /// The inverse of `a` modulo `f`, to which it is coprime.
    pub fn inverse_modulo(self, a: &[u64], f: &[u64]) -> Residues {
        let (mut r0, mut r1, mut s0, mut s1) = (a.to_vec(), f.to_vec(), vec![1], vec![]);
        while !r1.is_empty() {
            let (quotient, rest) = self.div_rem(r0, &r1);
            let next = self.difference(&s0, &self.product(&quotient, &s1));
            (r0, r1, s0, s1) = (r1, rest, s1, next);
        }
        self.scale(&s0, self.inverse(r0[0]))
    }

    /// The determinant of Sylvester's matrix. Here `a` and `b` may have leading zeros.
    pub fn resultant(self, mut a: Residues, mut b: Residues) -> u64 {
        let mut result = 1;
        loop {
            let (m, n) = (a.len() - 1, b.len() - 1);
            if m == 0 || n == 0 {
                let last = if n == 0 { self.pow(b[0], m) } else { self.pow(a[0], n) };
                return self.mul(result, last);
            }
            if b[n] == 0 {
                result = self.mul(result, a[m]);
                b.pop();
                continue;
            }
            if m >= n {
                result = self.mul(result, self.pow(b[n], m - n + 1));
                a = self.div_rem(a, &b).1;
                a.resize(n, 0);
            }
            if m * n % 2 == 1 {
                result = self.neg(result);
            }
            std::mem::swap(&mut a, &mut b);
        }
    }
}
