//! Polynomials over the integers, in one variable ([`UPoly`]) and in many
//! ([`MPoly`]): arithmetic, gcds, resultants, factors and symmetric reduction.
//!
//! This crate is a part of `radicand` and has no stable interface of its own.
//! Its functions stop at a [`limit`] by unwinding; call them inside
//! [`limit::guard`].

pub mod groebner;
pub mod limit;

mod dense;
mod euclid;
mod factor;
mod lll;
mod modular;
mod sparse;

pub use dense::UPoly;
pub use lll::reduce_lattice;
pub use sparse::{MPoly, Variable};

/// Derives the by-value forms of `+`, `-` and `*` from those on references.
#[macro_export]
macro_rules! forward_operators {
    ([$($generics:tt)*] $type:ty) => {
        $crate::forward_operators!(@one [$($generics)*] $type, Add, add);
        $crate::forward_operators!(@one [$($generics)*] $type, Sub, sub);
        $crate::forward_operators!(@one [$($generics)*] $type, Mul, mul);
        impl<$($generics)*> std::ops::Neg for $type {
            type Output = $type;
            fn neg(self) -> $type { -&self }
        }
    };
    (@one [$($generics:tt)*] $type:ty, $trait:ident, $method:ident) => {
        impl<$($generics)*> std::ops::$trait for $type {
            type Output = $type;
            fn $method(self, other: $type) -> $type { std::ops::$trait::$method(&self, &other) }
        }
        impl<$($generics)*> std::ops::$trait<&$type> for $type {
            type Output = $type;
            fn $method(self, other: &$type) -> $type { std::ops::$trait::$method(&self, other) }
        }
        impl<$($generics)*> std::ops::$trait<$type> for &$type {
            type Output = $type;
            fn $method(self, other: $type) -> $type { std::ops::$trait::$method(self, &other) }
        }
    };
}

/// The number types and the traits that carry their methods.
pub mod numbers {
    pub use malachite_base::num::arithmetic::traits::{
        Abs, AddMulAssign, BalancedMod, BinomialCoefficient, Ceiling, CheckedRoot, DivExact, DivMod, DivRound,
        DivisibleBy, Factorial, Floor, FloorRoot, FloorSqrt, Gcd, Lcm, Mod, ModInverse, Pow, PowerOf2, Reciprocal,
        ShrRound, Sign, SubMulAssign, UnsignedAbs,
    };
    pub use malachite_base::num::basic::traits::{One, Zero};
    pub use malachite_base::num::logic::traits::SignificantBits;
    pub use malachite_base::rounding_modes::RoundingMode;
    pub use malachite_nz::integer::Integer;
    pub use malachite_nz::natural::Natural;
}
