//! Newton's identities, between a monic polynomial and the sums of the powers of its roots.
//!
//! For `xⁿ + c₁xⁿ⁻¹ + … + cₙ` and the sums `s_k` they say `s_k + c₁s_{k−1} + … + c_{k−1}s₁ + k c_k = 0`,
//! with `c_k = 0` for `k > n`. Both directions take a quadratic number of products. They divide by
//! `k`, so they do not serve modulo a small prime.

use radicand_poly::numbers::*;

/// What the identities need of the coefficients.
pub(crate) trait Coefficient: Clone {
    fn whole(n: i64) -> Self;

    /// The sum of the products of the `pairs`.
    fn sum_of_products<'a>(pairs: impl Iterator<Item = (&'a Self, &'a Self)>) -> Self
    where
        Self: 'a;

    /// The quotient by a non-zero `divisor` that divides it.
    fn divided(self, divisor: i64) -> Self;
}

impl Coefficient for Integer {
    fn whole(n: i64) -> Self {
        n.into()
    }

    fn sum_of_products<'a>(pairs: impl Iterator<Item = (&'a Self, &'a Self)>) -> Self {
        pairs.map(|(a, b)| a * b).sum()
    }

    fn divided(self, divisor: i64) -> Self {
        self.div_exact(Self::from(divisor))
    }
}

/// The sums `s₀, …, s_highest` from the coefficients `c₁, …, cₙ`.
pub(crate) fn power_sums<T: Coefficient>(coefficients: &[T], highest: usize) -> Vec<T> {
    let mut sums = vec![T::whole(coefficients.len() as i64)];
    for k in 1..=highest {
        let weight = T::whole(k as i64);
        let partners = sums[1..].iter().rev().chain([&weight]);
        let next = T::sum_of_products(coefficients.iter().zip(partners)).divided(-1);
        sums.push(next);
    }
    sums
}

/// The monic polynomial of degree `n`, the constant first, from the sums `s₁, …, sₙ`.
pub(crate) fn from_power_sums<T: Coefficient>(sums: &[T]) -> Vec<T> {
    let mut coefficients = vec![T::whole(1)];
    for k in 1..=sums.len() {
        let next = T::sum_of_products(coefficients.iter().rev().zip(sums)).divided(-(k as i64));
        coefficients.push(next);
    }
    coefficients.reverse();
    coefficients
}

#[cfg(test)]
mod tests {
    use super::*;

    // (x − 1)(x − 2)(x + 4) = x³ + x² − 10x + 8.
    fn sum_of_powers(k: u32) -> Integer {
        (1 + 2i64.pow(k) + (-4i64).pow(k)).into()
    }

    #[test]
    fn power_sums_go_on_past_the_degree() {
        let expected: Vec<_> = (0..=7).map(sum_of_powers).collect();
        assert_eq!(power_sums(&[1, -10, 8].map(Integer::from), 7), expected);
    }

    #[test]
    fn power_sums_give_the_polynomial_back() {
        assert_eq!(from_power_sums(&[1, 2, 3].map(sum_of_powers)), [8, -10, 1, 1]);
    }
}
