//! A good arc to start the search from, in closed form. This only guesses.
//!
//! With `t = 2u − 1`, a symmetric arc is `x + iy = P(it)` for a real polynomial `P`. Its squared
//! length is taken to be a multiple of `(t² − centre)ⁿ + radiusⁿ`, which is nearly constant. Of all
//! `P` with that modulus, the one with its roots on the left turns furthest, as a filter of minimum
//! phase does. The `radius` is chosen so that it turns through the angle.

use itertools::Itertools;
use radicand_real::numbers::*;
use radicand_real::{Poly, Real, Var};
use std::f64::consts::PI;

/// About the mean of `t²` at the inner zeros of a best error, which are spread like Chebyshev's.
const MEAN_OF_INNER_ZEROS: f64 = 0.4;
/// The radius is sought between these, by so many halvings on a logarithmic scale.
const RADII: [f64; 2] = [1e-12, 1e12];
const HALVINGS: usize = 60;
/// The bits of the cosine. The leading coefficient of the shortest arc is about `2^−55`.
const COSINE_BITS: u64 = 200;

/// The coefficients `[b, a]` of each factor `1 + bσ + aσ²` of `P(σ)`.
fn factors(degree: u32, centre: f64, radius: f64) -> Vec<[f64; 2]> {
    let mut factors = Vec::new();
    for j in 0..degree / 2 {
        let (sine, cosine) = (PI * f64::from(2 * j + 1) / f64::from(degree)).sin_cos();
        let (real, imaginary) = (centre + radius * cosine, radius * sine);
        let size = real.hypot(imaginary);
        factors.push([2.0 * (imaginary.atan2(real) / 2.0).sin() / size.sqrt(), size.recip()]);
    }
    if degree % 2 == 1 {
        factors.push([(radius - centre).max(f64::MIN_POSITIVE).sqrt().recip(), 0.0]);
    }
    factors
}

/// The factors of the `P` whose argument at the end of the arc is `half_angle`.
fn turning_through(degree: u32, centre: f64, half_angle: f64) -> Vec<[f64; 2]> {
    let [mut small, mut large] = RADII;
    for _ in 0..HALVINGS {
        let radius = (small * large).sqrt();
        let turn: f64 = factors(degree, centre, radius).iter().map(|[b, a]| b.atan2(1.0 - a)).sum();
        *if turn > half_angle { &mut small } else { &mut large } = radius;
    }
    factors(degree, centre, large)
}

fn exactly(value: f64) -> Poly {
    Rational::try_from(value).unwrap_or_default().into()
}

/// The Bézier ordinates of the polynomial with these coefficients in `t`.
fn ordinates(coefficients: &[Poly]) -> Vec<Real> {
    let (z, degree) = (Var::scratch(), coefficients.len() as u32 - 1);
    let [minus, plus] = [-1, 1].map(|shift| Poly::from(&z) + Poly::from(shift));
    let sum = Poly::sum(coefficients.iter().zip(0..).map(|(a, j)| a * minus.pow(j) * plus.pow(degree - j)));
    let binomials = plus.pow(degree).coefficients(&z);
    sum.coefficients(&z).iter().zip(binomials).map(|(a, b)| a.divide(&b).unwrap_or_default().leading()).collect()
}

/// The coordinates of the inner control points of the first half, and that of a middle one.
pub(super) fn start(degree: u32, smoothness: u32, cosine: &Real) -> Vec<Real> {
    let inner_zeros = f64::from(degree - 1 - smoothness);
    let centre = 1.0 - (1.0 - MEAN_OF_INNER_ZEROS) * inner_zeros / f64::from(degree);
    let (sigma, mut p) = (Var::scratch(), Poly::from(1));
    for [b, a] in turning_through(degree, centre, cosine.to_f64().acos()) {
        p = p * Poly::from_coefficients(&sigma, &[1.0, b, a].map(exactly)) * exactly(b.hypot(1.0 - a).recip());
    }
    let [mut x, mut y] = [(); 2].map(|()| vec![Poly::default(); degree as usize + 1]);
    for (j, coefficient) in p.coefficients(&sigma).into_iter().enumerate() {
        let part = if j % 2 == 0 { &mut x } else { &mut y };
        part[j] = if j % 4 < 2 { coefficient } else { -coefficient };
    }
    // The ends are met by the low coefficients. Moving a control point would spoil the high ones.
    x[0] = Poly::from(cosine.approximate(COSINE_BITS)) - Poly::sum(x[1..].to_vec());
    let sine = Poly::sum(y.clone());
    let y = y.iter().map(|coefficient| coefficient.divide(&sine).unwrap_or_default()).collect_vec();
    ordinates(&x).into_iter().interleave(ordinates(&y)).skip(2).take(degree as usize - 1).collect()
}
