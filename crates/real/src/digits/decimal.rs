//! Correctly rounded decimals.
//!
//! An enclosure proposes the digits and one exact sign confirms the last, so ties are right too.

use crate::field::number::Real;
use crate::numbers::*;
use malachite_base::num::arithmetic::traits::FloorLogBase;
use radicand_poly::limit;

/// The most digits of one decimal; a few products of that size stay within the limit on numbers.
const MAX_DIGITS: u64 = 1_000_000;

/// The point may be this far from the digits, which is about the size of the largest number.
const MAX_PLACES: u64 = 20 * MAX_DIGITS;

/// The direction in which to round.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rounding {
    /// Towards minus infinity.
    Down,
    /// To the nearest; a tie goes away from zero.
    Nearest,
    /// Towards plus infinity.
    Up,
}

/// The number `digits / 10^places`. It remembers its trailing zeros.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decimal {
    /// The digits, with the sign.
    pub digits: Integer,
    /// How many of them follow the point; negative if zeros are implied before it.
    pub places: i64,
}

fn power_of_ten(exponent: i64) -> Rational {
    limit::require("the number of digits", exponent.unsigned_abs(), MAX_PLACES);
    Rational::from(10).pow(exponent)
}

impl Decimal {
    /// The exact value.
    pub fn value(&self) -> Rational {
        Rational::from(&self.digits) * self.unit()
    }

    /// The value of one unit in the last place.
    pub fn unit(&self) -> Rational {
        power_of_ten(-self.places)
    }
}

impl std::fmt::Display for Decimal {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let (sign, digits) = (if self.digits < 0 { "-" } else { "" }, self.digits.unsigned_abs_ref().to_string());
        let places = self.places.unsigned_abs() as usize;
        if self.places <= 0 {
            return write!(f, "{sign}{digits}{}", "0".repeat(places));
        }
        let padded = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
        let (whole, fraction) = padded.split_at(padded.len() - places);
        write!(f, "{sign}{whole}.{fraction}")
    }
}

impl Real {
    /// The greatest integer that is not larger.
    pub fn floor(&self) -> Integer {
        let candidate = self.enclose(32).upper().floor();
        if (self - Self::from(Rational::from(&candidate))).sign().is_lt() {
            candidate - Integer::ONE
        } else {
            candidate
        }
    }

    /// This number with a fixed number of decimal places.
    pub fn to_places(&self, places: i64, rounding: Rounding) -> Decimal {
        let scaled = self * Self::from(power_of_ten(places));
        let half = Self::from(ratio(1, 2));
        let digits = match rounding {
            Rounding::Down => scaled.floor(),
            Rounding::Up => -(-scaled).floor(),
            Rounding::Nearest if self.sign().is_lt() => -(half - scaled).floor(),
            Rounding::Nearest => (half + scaled).floor(),
        };
        Decimal { digits, places }
    }

    /// This number with a positive number of significant digits.
    pub fn to_digits(&self, count: u64, rounding: Rounding) -> Decimal {
        limit::require("the number of digits", count, MAX_DIGITS);
        if self.is_zero() {
            return Decimal { digits: Integer::ZERO, places: 0 };
        }
        let size = self.abs();
        let mut exponent = size.enclose(size.places_to_first_digit()).upper().floor_log_base(10u64);
        exponent -= i64::from(size < Self::from(power_of_ten(exponent)));
        let decimal = self.to_places(count as i64 - 1 - exponent, rounding);
        if *decimal.digits.unsigned_abs_ref() < Natural::from(10u32).pow(count) {
            return decimal;
        }
        Decimal { digits: decimal.digits / Integer::from(10), places: decimal.places - 1 }
    }
}
