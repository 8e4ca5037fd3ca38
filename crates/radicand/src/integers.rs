//! Between the engine's integers and those of num-bigint, limb by limb.

use num_bigint::{BigInt, Sign};
use radicand_real::numbers::{Integer, Natural};

/// The digits in base 2³², the lowest first.
pub(crate) fn digits(n: &Natural) -> Vec<u32> {
    n.limbs().flat_map(|limb| [limb as u32, (limb >> 32) as u32]).collect()
}

pub(crate) fn big_int(n: &Integer) -> BigInt {
    BigInt::new(if *n < 0 { Sign::Minus } else { Sign::Plus }, digits(n.unsigned_abs_ref()))
}

pub(crate) fn integer(n: &BigInt) -> Integer {
    Integer::from_sign_and_abs(n.sign() != Sign::Minus, Natural::from_owned_limbs_asc(n.magnitude().to_u64_digits()))
}
