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

mod algebra;
mod decimal;
mod field;
mod fraction;
mod generator;
mod identify;
mod interval;
mod isolate;
mod minimal;
mod poly;
mod powers;
mod radical;
mod real;
mod recover;
mod roots;
mod solve;
mod sturm;
mod system;

pub use decimal::{Decimal, Rounding};
pub use field::Field;
pub use fraction::{Fraction, Surd};
pub use generator::{Generator, Kind};
pub use identify::identify;
pub use interval::Interval;
pub use isolate::{Bracket, Isolation, Univariate};
pub use poly::{Poly, Var};
pub use powers::{coprime_base, split_power};
pub use real::Real;
pub use sturm::SturmChain;
pub use system::solve_system;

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
    /// The equations do not single out finitely many points.
    #[error("the equations have infinitely many solutions, at least among the complex numbers")]
    NotFinite,
    /// The problem is well posed, but beyond the methods here.
    #[error("{0}")]
    Unsupported(&'static str),
}
