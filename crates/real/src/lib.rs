//! Real algebraic numbers ([`Real`]), polynomials over them ([`Poly`]) and
//! their quotients ([`Fraction`]).
//!
//! A number is a polynomial in the [`Generator`]s of a tower of fields, reduced
//! by their minimal polynomials. So zero has one representation, and any other
//! sign is found by interval arithmetic. Operands from different towers are
//! first brought into a common one.
//!
//! This crate is a part of `radicand` and has no stable interface of its own.
//! Call it inside [`radicand_poly::limit::guard`].

mod digits;
mod enclose;
mod field;
mod newton_identities;
mod perfect_powers;
mod roots;

pub use digits::decimal::{Decimal, Rounding};
pub use digits::identify::identify;
pub use enclose::interval::Interval;
pub use field::descartes::{Bracket, Isolation, Univariate};
pub use field::fraction::{Fraction, Surd};
pub use field::generator::{Generator, Kind};
pub use field::number::Real;
pub use field::poly::{Poly, Var};
pub use field::tower::Field;
pub use perfect_powers::{coprime_base, split_power};
pub use roots::sturm::SturmChain;

/// The number types and the traits that carry their methods.
pub mod numbers {
    pub use malachite_q::Rational;
    pub use malachite_q::rational::arithmetic::traits::SimplestRationalInInterval;
    pub use radicand_poly::numbers::*;

    /// The fraction `numerator / denominator`.
    pub fn ratio(numerator: i64, denominator: i64) -> Rational {
        Rational::from_signeds(numerator, denominator)
    }
}

/// An operation that has no exact real result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    /// The divisor is zero, though it may not look it.
    #[error("division by zero")]
    DivisionByZero,
    /// An even root of a negative number.
    #[error("an even root of a negative number is not real")]
    NotReal,
}
