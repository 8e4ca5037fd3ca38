//! What the searches ask of a number. `f64` is the quick kind and `Rational` the exact one; both ignore `bits`.

use radicand_real::Real;
use radicand_real::numbers::Rational;

/// A real number, which may be rounded.
pub trait Number: Clone + PartialOrd {
    /// A float, with this many bits.
    fn of(value: f64, bits: u64) -> Self;
    /// Below this, the result of a long computation with numbers near 1 counts as zero.
    fn noise(bits: u64) -> Self;
    /// The sum.
    fn plus(&self, other: &Self) -> Self;
    /// The difference.
    fn minus(&self, other: &Self) -> Self;
    /// The product.
    fn times(&self, other: &Self) -> Self;
    /// The quotient by a number that is not zero.
    fn over(&self, other: &Self) -> Self;
    /// The negative.
    fn negated(&self) -> Self;
    /// Whether it is exactly zero.
    fn is_zero(&self) -> bool;
    /// Whether it is below zero.
    fn is_negative(&self) -> bool;

    /// The absolute value.
    fn size(&self) -> Self {
        if self.is_negative() { self.negated() } else { self.clone() }
    }

    /// The number itself if `keep`, and otherwise its negative.
    fn signed(&self, keep: bool) -> Self {
        if keep { self.clone() } else { self.negated() }
    }
}

/// A number that can stand for any real one.
pub trait Rounded: Number {
    /// The number that is nearest to `value`, with this many bits.
    fn near(value: &Real, bits: u64) -> Self;
    /// The root of a number that is not negative.
    fn root(&self, index: u32) -> Self;
}

/// `start` plus the scalar product.
pub fn dot<N: Number>(start: &N, left: &[N], right: &[N]) -> N {
    left.iter().zip(right).fold(start.clone(), |sum, (a, b)| sum.plus(&a.times(b)))
}

/// The greatest of `least` and the `others`.
pub fn greatest<N: Number>(least: N, others: impl IntoIterator<Item = N>) -> N {
    others.into_iter().fold(least, |top, other| if other > top { other } else { top })
}

impl Rounded for f64 {
    fn near(value: &Real, _: u64) -> Self {
        value.to_f64()
    }

    fn root(&self, index: u32) -> Self {
        self.powf(1.0 / Self::from(index))
    }
}

/// Makes a type with the usual operators a [`Number`].
macro_rules! number_by_operators {
    ($kind:ty, $zero:expr, $noise:expr) => {
        impl Number for $kind {
            fn of(value: f64, _: u64) -> Self {
                Self::try_from(value).unwrap_or_default()
            }

            fn noise(_: u64) -> Self {
                $noise
            }

            fn plus(&self, other: &Self) -> Self {
                self + other
            }

            fn minus(&self, other: &Self) -> Self {
                self - other
            }

            fn times(&self, other: &Self) -> Self {
                self * other
            }

            fn over(&self, other: &Self) -> Self {
                self / other
            }

            fn negated(&self) -> Self {
                -self
            }

            fn is_zero(&self) -> bool {
                *self == $zero
            }

            fn is_negative(&self) -> bool {
                *self < $zero
            }
        }
    };
}

number_by_operators!(f64, 0.0, 1e-12);
number_by_operators!(Rational, 0u32, Self::default());
