//! Polynomials with rational coefficients, in the constants of a tower and in variables.

use crate::arithmetic::poly::{Poly, gcd, words};
use crate::arithmetic::tower::Tower;
use crate::budget;
use num_bigint::BigInt;
use num_traits::One;
use std::collections::BTreeMap;

/// A polynomial over a positive denominator.
#[derive(Clone)]
pub struct Value(pub Poly, pub BigInt);

/// Values of some variables, by their numbers.
pub type Point = BTreeMap<usize, Value>;

impl From<Poly> for Value {
    fn from(p: Poly) -> Self {
        Self(p, BigInt::one())
    }
}

impl Value {
    /// `self + sign * other`.
    pub fn plus(self, other: &Self, sign: i32) -> Self {
        let common = gcd(&self.1, &other.1);
        let (mine, theirs) = (&other.1 / &common, &self.1 / common);
        let mut sum = if mine.is_one() { self.0 } else { self.0.scale(mine.clone()) };
        if !theirs.is_one() {
            budget::allow_size(other.0.size().0 * words(&theirs));
        }
        budget::spend(words(&self.1) * words(&other.1));
        sum.add_product(&other.0, &Poly::Number(theirs * sign));
        Self(sum, self.1 * mine)
    }

    pub fn times(&self, other: &Self, tower: &Tower) -> Self {
        let (product, multiplier) = tower.tidy(self.0.times(&other.0));
        budget::spend(words(&self.1) * words(&other.1));
        let denominator = &self.1 * &other.1 * multiplier;
        budget::require(denominator.bits() < 1 << 22, "a number would have more than a million digits");
        Self(product, denominator)
    }

    pub fn power(&self, exponent: u32, tower: &Tower) -> Self {
        if exponent <= 1 {
            return if exponent == 0 { Poly::one().into() } else { self.clone() };
        }
        self.0.allow_power(exponent as usize, tower.height());
        let half = self.power(exponent / 2, tower);
        let square = half.times(&half, tower);
        if exponent % 2 == 1 { square.times(self, tower) } else { square }
    }

    /// Whether the two are evidently equal, for all values of the variables.
    pub fn equals(&self, other: &Self, tower: &Tower) -> bool {
        tower.vanishes(&self.clone().plus(other, -1).0)
    }

    /// `p` with all these variables replaced at once.
    pub fn compose(p: &Poly, values: &Point, tower: &Tower) -> Self {
        match p {
            Poly::In(x, parts) if values.range(..=x).next().is_some() => {
                let value = values.get(x).cloned().unwrap_or_else(|| Poly::variable(*x).into());
                let step = |sum: Self, c| sum.times(&value, tower).plus(&Self::compose(c, values, tower), 1);
                parts.iter().rev().fold(Poly::default().into(), step)
            }
            _ => p.clone().into(),
        }
    }
}
