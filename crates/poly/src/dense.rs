//! Dense polynomials in one variable over the integers.
//!
//! Products use malachite's Kronecker and FFT multiplication. Memory is
//! proportional to the degree, so use [`crate::MPoly`] for sparse polynomials.

use crate::limit::checkpoint;
use crate::numbers::*;
use malachite_base::num::arithmetic::traits::Content;
use malachite_base::polynomial::{BitPack, BitUnpack, Derivative, MulTruncated, Polynomial};
use malachite_nz::integer_polynomial::IntegerPolynomial;
use std::ops::{Add, Mul, Neg, Sub};

/// With no more terms than this in the divisor or the quotient, long division is always the faster.
const FEW_TERMS: usize = 24;
/// Room in each packed coefficient for a quotient that is a little taller than the dividend.
const SPARE_BITS: u64 = 8;

/// A polynomial in one variable with integer coefficients.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct UPoly(IntegerPolynomial);

impl UPoly {
    /// The polynomial with these coefficients, the constant first.
    pub fn new(coefficients: Vec<Integer>) -> Self {
        Self(IntegerPolynomial::from_coefficients_asc(coefficients))
    }

    /// The constant 1.
    pub fn one() -> Self {
        Self::new(vec![Integer::ONE])
    }

    /// The coefficients, the constant first; empty for zero.
    pub fn coefficients(&self) -> &[Integer] {
        self.0.coefficients_asc()
    }

    pub(crate) fn into_coefficients(self) -> Vec<Integer> {
        self.0.into_coefficients_asc()
    }

    /// The degree; 0 for every constant.
    pub fn degree(&self) -> usize {
        self.coefficients().len().saturating_sub(1)
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.coefficients().is_empty()
    }

    /// The leading coefficient; 0 for zero.
    pub fn leading(&self) -> &Integer {
        self.0.leading_coefficient()
    }

    /// The length in bits of the largest coefficient.
    pub fn bits(&self) -> u64 {
        max_bits(self.coefficients())
    }

    /// The derivative.
    pub fn derivative(&self) -> Self {
        Self((&self.0).derivative())
    }

    /// Applies `f` to every coefficient.
    pub(crate) fn map(&self, f: impl FnMut(&Integer) -> Integer) -> Self {
        Self::new(self.coefficients().iter().map(f).collect())
    }

    /// The multiple with coprime coefficients and a positive leading one.
    pub fn primitive(&self) -> Self {
        let content = Integer::from_sign_and_abs(*self.leading() > 0, (&self.0).content());
        self.map(|c| c.div_exact(&content))
    }

    /// The product modulo `x^length`.
    pub(crate) fn mul_truncated(&self, other: &Self, length: usize) -> Self {
        Self((&self.0).mul_truncated(&other.0, length as u64))
    }

    /// The first `length` coefficients in reverse order.
    pub(crate) fn reversed(&self, length: usize) -> Self {
        Self(self.0.reverse(length as u64))
    }

    /// The largest `k` such that this is a polynomial in `x^k`; 0 for a constant.
    pub fn stride(&self) -> usize {
        let used = self.coefficients().iter().enumerate().filter(|(_, c)| **c != 0);
        used.fold(0, |k, (i, _)| k.gcd(i))
    }

    /// `p(x^(1/k))`, for `k` that divides the [`stride`](Self::stride).
    pub fn deflate(&self, k: usize) -> Self {
        Self::new(self.coefficients().iter().step_by(k).cloned().collect())
    }

    /// `p(x^k)`.
    pub fn inflate(&self, k: usize) -> Self {
        let mut spread = vec![Integer::ZERO; self.degree() * k + 1];
        for (slot, c) in spread.iter_mut().step_by(k).zip(self.coefficients()) {
            slot.clone_from(c);
        }
        Self::new(spread)
    }

    /// The value at `2^bits`.
    pub(crate) fn pack(&self, bits: u64) -> Integer {
        (&self.0).bit_pack(bits)
    }

    /// The polynomial with the smallest coefficients whose value at `2^bits` is `value`.
    pub(crate) fn unpack(value: &Integer, bits: u64) -> Self {
        Self(IntegerPolynomial::bit_unpack(value, bits))
    }

    /// The quotient, if `divisor` divides this polynomial over the integers.
    pub fn divide(&self, divisor: &Self) -> Option<Self> {
        if divisor.is_zero() || self.degree() < divisor.degree() {
            return (self.is_zero() && !divisor.is_zero()).then(Self::default);
        }
        let bits = self.bits().max(divisor.bits()) + SPARE_BITS;
        if self.divides_faster_packed(divisor, bits) {
            // One division of integers. It finds any quotient no taller than the dividend.
            let (quotient, rest) = self.pack(bits).div_mod(divisor.pack(bits));
            if rest != 0 {
                return None;
            }
            let quotient = Self::unpack(&quotient, bits);
            if &quotient * divisor == *self {
                return Some(quotient);
            }
        }
        self.long_division(divisor)
    }

    /// Compares rough costs of the two ways to divide, if the quotient is as sparse as the divisor.
    fn divides_faster_packed(&self, divisor: &Self, bits: u64) -> bool {
        let n = divisor.degree();
        let length = self.degree() - n + 1;
        let terms = divisor.coefficients()[..n].iter().filter(|c| **c != 0).count();
        let pairs_of_terms = terms.pow(2) as u64 * length as u64 / n.max(1) as u64;
        let cost_of_pair = 20 + (bits / 128).pow(2);
        let cost_packed = 6 * self.degree() as u64 * bits;
        terms.min(length) > FEW_TERMS && pairs_of_terms.saturating_mul(cost_of_pair) > cost_packed
    }

    fn long_division(&self, divisor: &Self) -> Option<Self> {
        let (n, d) = (divisor.degree(), divisor.coefficients());
        let length = self.degree() - n + 1;
        let used = d[..n].iter().enumerate().filter(|(_, c)| **c != 0).collect::<Vec<_>>();
        let mut rest = self.coefficients().to_vec();
        let mut quotient = vec![Integer::ZERO; length];
        for i in (0..length).rev() {
            if rest[i + n] == 0 {
                continue;
            }
            checkpoint();
            let (q, r) = (&rest[i + n]).div_mod(&d[n]);
            if r != 0 {
                return None;
            }
            for &(j, c) in &used {
                rest[i + j].sub_mul_assign(&q, c);
            }
            quotient[i] = q;
        }
        rest[..n].iter().all(|c| *c == 0).then(|| Self::new(quotient))
    }
}

pub(crate) fn max_bits(numbers: &[Integer]) -> u64 {
    numbers.iter().map(SignificantBits::significant_bits).max().unwrap_or(0)
}

impl Add for &UPoly {
    type Output = UPoly;
    fn add(self, other: Self) -> UPoly {
        UPoly(&self.0 + &other.0)
    }
}

impl Sub for &UPoly {
    type Output = UPoly;
    fn sub(self, other: Self) -> UPoly {
        UPoly(&self.0 - &other.0)
    }
}

impl Mul for &UPoly {
    type Output = UPoly;
    fn mul(self, other: Self) -> UPoly {
        checkpoint();
        UPoly(&self.0 * &other.0)
    }
}

impl Neg for &UPoly {
    type Output = UPoly;
    fn neg(self) -> UPoly {
        UPoly(-&self.0)
    }
}

crate::forward_operators!([] UPoly);
