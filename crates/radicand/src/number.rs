//! Exact real algebraic numbers.

use crate::error::{Error, ErrorKind, Internal, guarded};
use num_bigint::BigInt;
use radicand_lang::Formula;
use radicand_real::{Real, Rounding};
use std::cmp::Ordering;

/// An exact real algebraic number. It prints in radicals if it has them, or else as
/// `root(p, k)`. Operations return errors, because each may pass a limit on size.
///
/// ```
/// use radicand::Number;
///
/// let golden: Number = r"\frac{1 + \sqrt 5}{2}".parse()?;
/// assert_eq!(golden.checked_mul(&golden)?.to_string(), "(3 + sqrt(5))/2");
/// assert_eq!(golden.decimal(10)?, "1.618033989");
/// assert_eq!(golden.minimal_polynomial()?, [-1, -1, 1].map(Into::into));
/// assert!(golden.compare(&Number::from(2))?.is_lt());
/// # Ok::<(), radicand::Error>(())
/// ```
#[derive(Clone)]
pub struct Number {
    pub(crate) real: Real,
    formula: Formula,
}

impl Number {
    /// To be called within [`guarded`], unless `real` is rational.
    pub(crate) fn new(real: Real) -> Self {
        Self { formula: Formula::number(&real), real }
    }

    fn made(make: impl FnOnce() -> Result<Real, radicand_real::Error> + Send) -> Result<Self, Error> {
        guarded(|| Ok(Self::new(make()?)))
    }

    /// The sum.
    pub fn checked_add(&self, other: &Self) -> Result<Self, Error> {
        Self::made(|| Ok(&self.real + &other.real))
    }

    /// The difference.
    pub fn checked_sub(&self, other: &Self) -> Result<Self, Error> {
        Self::made(|| Ok(&self.real - &other.real))
    }

    /// The product.
    pub fn checked_mul(&self, other: &Self) -> Result<Self, Error> {
        Self::made(|| Ok(&self.real * &other.real))
    }

    /// The quotient.
    pub fn checked_div(&self, divisor: &Self) -> Result<Self, Error> {
        Self::made(|| self.real.divide(&divisor.real))
    }

    /// The non-negative square root.
    pub fn sqrt(&self) -> Result<Self, Error> {
        Self::made(|| self.real.sqrt())
    }

    /// The exact order of the two.
    pub fn compare(&self, other: &Self) -> Result<Ordering, Error> {
        guarded(|| Ok(self.real.cmp(&other.real)))
    }

    /// The decimal with this many significant digits, correctly rounded.
    pub fn decimal(&self, digits: u32) -> Result<String, Error> {
        if digits == 0 {
            return Err(Error::new(ErrorKind::Input, "a decimal needs at least one digit"));
        }
        guarded(|| Ok(self.real.to_digits(digits.into(), Rounding::Nearest).to_string()))
    }

    /// The coefficients of the minimal polynomial, the constant first. They are coprime, and the
    /// last is positive.
    pub fn minimal_polynomial(&self) -> Result<Vec<BigInt>, Error> {
        guarded(|| Ok(self.real.minimal_polynomial().coefficients().iter().map(crate::integers::big_int).collect()))
    }

    /// The number in LaTeX, for math mode with amsmath.
    pub fn latex(&self) -> String {
        self.formula.latex()
    }
}

impl std::str::FromStr for Number {
    type Err = Error;

    /// Evaluates a formula without variables.
    fn from_str(formula: &str) -> Result<Self, Error> {
        guarded(|| {
            let real = radicand_lang::Session::default().evaluate(formula)?.value.as_real();
            real.map(Self::new).ok_or_else(|| Internal::new(ErrorKind::Input, "the value is not a number"))
        })
    }
}

impl std::fmt::Display for Number {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.formula.text())
    }
}

impl std::fmt::Debug for Number {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Number({self})")
    }
}
