//! Reads a limit or a Taylor polynomial off a series.

use super::germ::{Approach, Side, series};
use crate::assumptions::Assumptions;
use crate::error::Error;
use crate::extended::Extended;
use radicand_formula::Term;
use radicand_poly::limit::require;
use radicand_real::Fraction;
use radicand_real::numbers::*;

/// The cost is quadratic in the degree, on coefficients that grow too.
const MAX_DEGREE: u64 = 1000;

/// The limit of `term` from one side.
pub fn limit(term: &Term, approach: &Approach, assumptions: &mut Assumptions) -> Result<Extended<Fraction>, Error> {
    let series = series(term, approach, 0, assumptions)?;
    match series.terms().next() {
        Some((exponent, leading)) if *exponent < 0 => match assumptions.sign(leading) {
            Some(sign) => Ok(if sign.is_gt() { Extended::PlusInfinity } else { Extended::MinusInfinity }),
            None => Err(Error::UnknownSign(leading.clone().into())),
        },
        Some((exponent, leading)) if *exponent == 0 => Ok(Extended::Finite(leading.clone())),
        _ => Ok(Extended::Finite(0.into())),
    }
}

/// The exponents and non-zero coefficients, ascending, of the polynomial in `h` that differs from
/// `term` by o(h^degree) on one side. At a point `a`, `h` is `x − a`. At an end of the line it is
/// `1/x`, and exponents may be negative.
pub fn taylor(
    term: &Term,
    approach: &Approach,
    degree: u32,
    assumptions: &mut Assumptions,
) -> Result<Vec<(i32, Fraction)>, Error> {
    require("the degree of a Taylor polynomial", degree.into(), MAX_DEGREE);
    let series = series(term, approach, degree, assumptions)?;
    let (is_finite, is_mirrored) = match approach.point {
        Extended::Finite(_) => (true, approach.side == Side::Below),
        Extended::MinusInfinity => (false, true),
        Extended::PlusInfinity => (false, false),
    };
    let mut terms = Vec::new();
    for (exponent, coefficient) in series.terms().take_while(|(exponent, _)| **exponent <= degree) {
        if is_finite && *exponent < 0 {
            return Err(Error::NoAnswer("there is no Taylor polynomial: the formula is unbounded near the point"));
        }
        let Ok(whole) = Integer::try_from(exponent) else {
            return Err(Error::NoAnswer(
                "there is no Taylor polynomial of this degree: the series has a fractional power",
            ));
        };
        require("the number of bits in an exponent", whole.significant_bits(), 31);
        let whole = i32::try_from(&whole).expect("it has few bits");
        terms.push((whole, if is_mirrored && whole % 2 != 0 { -coefficient } else { coefficient.clone() }));
    }
    Ok(terms)
}
