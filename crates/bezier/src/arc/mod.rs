//! Optimal symmetric Bézier arcs of the unit circle.
//!
//! The arc runs from `(k, −s)` to `(k, s)`, where `k` and `s` are the cosine and sine of half
//! its angle. Ordinates and the handle are counted in units of `s`, so only `k` appears.
//!
//! An arc of degree `n` has `n − 1` parameters, and each order of contact takes one of them.

mod curve;
mod one_parameter;
mod several_parameters;
mod start;

pub use curve::Arc;

use crate::error::Error;
use crate::least_error::Effort;
use radicand_real::numbers::*;
use radicand_real::{Poly, Real, Var};
use radicand_solve::minimax::Measure;

/// The largest denominator of half the angle, as a fraction of 180°.
const MAX_DENOMINATOR: u64 = 360;
/// A higher degree has more than five parameters.
const MAX_DEGREE: u32 = 6;
/// Up to this degree, the arcs with one free parameter are polynomials in it.
const MAX_POLYNOMIAL_DEGREE: u32 = 4;

/// The cosine of `a/b` times 180°, for coprime `0 < a < b`.
fn cosine(a: u64, b: u64) -> Real {
    let x = Var::scratch();
    let step = |(low, high): (Poly, Poly), _| (high.clone(), Poly::from(2) * Poly::from(&x) * high - low);
    let (chebyshev, _) = (0..b).fold((1.into(), (&x).into()), step);
    // Descending, the roots are the cosines of the multiples with the parity of `a`.
    let roots = (chebyshev - Poly::from(1 - 2 * (a as i64 % 2))).unsimplified_roots(&x);
    roots[roots.len() - 1 - a as usize / 2].simplified()
}

/// The cosine of half this `angle`, which is in degrees.
fn cosine_of_half(angle: &Real) -> Result<Real, Error> {
    let Some(angle) = angle.as_rational().filter(|angle| *angle > 0 && *angle <= 180) else {
        let range = "the angle must be a rational number of degrees, greater than 0 and at most 180";
        return Err(Error::Refused(range.to_owned()));
    };
    let half = angle / Rational::from(360);
    let [a, b] = [half.numerator_ref(), half.denominator_ref()].map(|n| u64::try_from(n).unwrap_or(u64::MAX));
    radicand_poly::limit::require("the denominator of the angle, as a fraction of 360 degrees,", b, MAX_DENOMINATOR);
    Ok(cosine(a, b))
}

/// The arc of this degree and order of contact with the circle at its ends whose greatest error
/// is least, or nearly so. The `angle` is in degrees.
pub fn optimal_arc(degree: u32, smoothness: u32, angle: &Real, measure: Measure) -> Result<Arc, Error> {
    if !(2..=MAX_DEGREE).contains(&degree) {
        return Err(Error::Refused(format!(
            "degree {degree} is not supported; for an arc it can be from 2 to {MAX_DEGREE}"
        )));
    } else if smoothness >= degree {
        let most = degree - 1;
        return Err(Error::Refused(format!(
            "smoothness {smoothness} is not supported; for an arc of degree {degree} it can be from 0 to {most}"
        )));
    }
    let cosine = cosine_of_half(angle)?;
    if (degree, smoothness) == (2, 1) && cosine.is_zero() {
        Err(Error::Refused(
            "no quadratic arc touches a half circle at both ends, where the tangents are parallel".to_owned(),
        ))
    } else if degree <= MAX_POLYNOMIAL_DEGREE && smoothness == degree - 2 {
        one_parameter::optimum(degree, &cosine, measure)
    } else {
        Effort::least(|effort| several_parameters::optimum(degree, smoothness, &cosine, measure, effort))
    }
}
