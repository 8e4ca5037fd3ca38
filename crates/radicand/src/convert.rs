//! Conversions between [`Number`] and the integers and rationals of other libraries.

use crate::error::{Error, ErrorKind, guarded};
use crate::integers::{big_int, digits, integer};
use crate::number::Number;
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use radicand_real::numbers::{Integer, Rational};
use radicand_real::{Poly, Real};

impl From<i64> for Number {
    fn from(n: i64) -> Self {
        Self::new(n.into())
    }
}

/// It fails only past the limit on the size of a number.
impl TryFrom<&BigInt> for Number {
    type Error = Error;
    fn try_from(n: &BigInt) -> Result<Self, Error> {
        Self::try_from(&BigRational::from(n.clone()))
    }
}

/// It fails for a zero denominator, and past the limit on the size of a number.
///
/// ```
/// use num_rational::BigRational;
/// use radicand::Number;
///
/// let half = BigRational::new(1.into(), 2.into());
/// let root = Number::try_from(&half)?.sqrt()?;
/// assert!(BigRational::try_from(&root).is_err());
/// assert_eq!(BigRational::try_from(&root.checked_mul(&root)?)?, half);
/// # Ok::<(), radicand::Error>(())
/// ```
impl TryFrom<&BigRational> for Number {
    type Error = Error;
    fn try_from(q: &BigRational) -> Result<Self, Error> {
        let [above, below] = [q.numer(), q.denom()].map(|n| Poly::from(integer(n)).leading());
        guarded(|| Ok(Self::new(Real::divide(&above, &below)?)))
    }
}

/// It fails for an irrational number.
impl TryFrom<&Number> for BigRational {
    type Error = Error;
    fn try_from(number: &Number) -> Result<Self, Error> {
        let q: Rational =
            number.real.as_rational().ok_or_else(|| Error::new(ErrorKind::Input, "the number is irrational"))?;
        let above = big_int(&Integer::from_sign_and_abs_ref(q >= 0, q.numerator_ref()));
        Ok(Self::new_raw(above, BigUint::new(digits(q.denominator_ref())).into()))
    }
}

/// It fails unless the number is whole.
impl TryFrom<&Number> for BigInt {
    type Error = Error;
    fn try_from(number: &Number) -> Result<Self, Error> {
        let whole = BigRational::try_from(number).ok().filter(BigRational::is_integer);
        whole.map(|q| q.to_integer()).ok_or_else(|| Error::new(ErrorKind::Input, "the number is not whole"))
    }
}

#[cfg(feature = "rug")]
mod gmp {
    use super::{BigInt, BigRational, Error, Number};
    use num_bigint::Sign;
    use rug::integer::Order;

    fn from_rug(n: &rug::Integer) -> BigInt {
        BigInt::new(if n.is_negative() { Sign::Minus } else { Sign::Plus }, n.to_digits(Order::Lsf))
    }

    fn to_rug(n: &BigInt) -> rug::Integer {
        let (sign, digits) = n.to_u32_digits();
        rug::Integer::from_digits(&digits, Order::Lsf) * if sign == Sign::Minus { -1 } else { 1 }
    }

    impl TryFrom<&rug::Integer> for Number {
        type Error = Error;
        fn try_from(n: &rug::Integer) -> Result<Self, Error> {
            Self::try_from(&from_rug(n))
        }
    }

    impl TryFrom<&rug::Rational> for Number {
        type Error = Error;
        fn try_from(q: &rug::Rational) -> Result<Self, Error> {
            Self::try_from(&BigRational::new_raw(from_rug(q.numer()), from_rug(q.denom())))
        }
    }

    impl TryFrom<&Number> for rug::Integer {
        type Error = Error;
        fn try_from(number: &Number) -> Result<Self, Error> {
            BigInt::try_from(number).map(|n| to_rug(&n))
        }
    }

    impl TryFrom<&Number> for rug::Rational {
        type Error = Error;
        fn try_from(number: &Number) -> Result<Self, Error> {
            BigRational::try_from(number).map(|q| (to_rug(q.numer()), to_rug(q.denom())).into())
        }
    }
}
