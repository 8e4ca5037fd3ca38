//! Optimal symmetric Bézier arcs of the unit circle.
//!
//! The arc runs from `(k, −s)` to `(k, s)`, where `k` and `s` are the cosine and sine of half
//! its angle. Ordinates and the handle are counted in units of `s`, so only `k` appears.

use crate::error::Error;
use crate::optimal::{Optimal, Quantity};
use crate::scaled::Scaled;
use crate::theorems::Theorems;
use itertools::Itertools;
use radicand_formula::{Signs, Term};
use radicand_prove::{Claim, Witness};
use radicand_real::numbers::*;
use radicand_real::{Poly, Real, Var};
use radicand_solve::minimax::{Measure, Problem};

/// The largest denominator of half the angle, as a fraction of 180°.
const MAX_DENOMINATOR: u64 = 360;

/// An optimal arc, symmetric about the x-axis.
#[derive(Clone)]
pub struct Arc {
    /// The parameters, the error and the certificate.
    pub optimal: Optimal,
    /// The control points, anticlockwise.
    pub control_points: Vec<[Scaled; 2]>,
}

/// The cosine of `a/b` times 180°, for coprime `0 < a < b`.
fn cosine(a: u64, b: u64) -> Real {
    let x = Var::scratch();
    let step = |(low, high): (Poly, Poly), _| (high.clone(), Poly::from(2) * Poly::from(&x) * high - low);
    let (chebyshev, _) = (0..b).fold((1.into(), (&x).into()), step);
    // Descending, the roots are the cosines of the multiples with the parity of `a`.
    let roots = (chebyshev - Poly::from(1 - 2 * (a as i64 % 2))).unsimplified_roots(&x);
    roots[roots.len() - 1 - a as usize / 2].simplified()
}

/// The arc of this degree and order of contact with the circle at its ends whose greatest error
/// is least. The `angle` is in degrees.
pub fn optimal_arc(degree: u32, smoothness: u32, angle: &Real, measure: Measure) -> Result<Arc, Error> {
    if !(2..=4).contains(&degree) || smoothness != degree - 2 {
        let supported = "degree 2 with smoothness 0, degree 3 with smoothness 1, and degree 4 with smoothness 2";
        return Err(Error::Refused(format!(
            "degree {degree} with smoothness {smoothness} is not supported; arcs are {supported}"
        )));
    }
    let Some(half) =
        angle.as_rational().filter(|angle| *angle > 0 && *angle <= 180).map(|angle| angle / Rational::from(360))
    else {
        return Err(Error::Refused(
            "the angle must be a rational number of degrees, greater than 0 and at most 180".to_owned(),
        ));
    };
    let [a, b] = [half.numerator_ref(), half.denominator_ref()].map(|n| u64::try_from(n).unwrap_or(u64::MAX));
    radicand_poly::limit::require("the denominator of the angle, as a fraction of 360 degrees,", b, MAX_DENOMINATOR);
    let cosine = cosine(a, b);
    let (t, u) = (Var::named("t"), Var::named("u"));
    let (k, free, one) = (Term::from(cosine.clone()).named("k"), Term::from(&t), Term::from(1));
    let sine_square = &one - k.pow(2);

    // The curvature at an end is 1 if `3 (1 − middle k) = 4 handle²`. For a half circle that
    // fixes the handle and frees the middle point.
    let (handle, middle) = match cosine.inverse() {
        _ if degree < 4 => (free.clone(), free),
        Ok(secant) => {
            (free.clone(), (&one - Term::from(ratio(4, 3)) * free.pow(2) * &sine_square) * Term::from(secant))
        }
        Err(_) => (Real::from(ratio(3, 4)).sqrt()?.into(), free),
    };
    let first = [[k.clone(), -&one], [&k + &handle * &sine_square, &handle * &k - &one]]
        .into_iter()
        .take(degree.div_ceil(2) as usize)
        .collect_vec();
    let centre = degree.is_multiple_of(2).then(|| [middle.clone(), 0.into()]);
    let points =
        first.iter().cloned().chain(centre).chain(first.iter().rev().map(|[x, y]| [x.clone(), -y])).collect_vec();
    let weight = |i: u32| {
        let binomial = Term::from(Poly::from(Integer::binomial_coefficient(Integer::from(degree), Integer::from(i))));
        Term::product([binomial, Term::from(&u).pow(i), (&one - Term::from(&u)).pow(degree - i)])
    };
    let [x, y] = [(0, "x"), (1, "y")]
        .map(|(axis, name)| Term::sum(points.iter().zip(0..).map(|(point, i)| weight(i) * &point[axis])).named(name));
    let f = (x.pow(2) + &sine_square * y.pow(2) - &one).named("f");

    // By symmetry the error is a polynomial in `w = (1 − 2u)²`, of half the degree.
    let (w, fold) = (Var::named("w"), (&one - Term::from(2) * Term::from(&u)).pow(2));
    let even = f.value().substitute(&u, &((Poly::from(1) - Poly::from(&u)) * Poly::from(ratio(1, 2)))).coefficients(&u);
    let h = Term::from(Poly::from_coefficients(&w, &even.into_iter().step_by(2).collect_vec())).named("h");
    let range = |x: &Var| vec![Term::from(x).is(Signs::GE, 0), Term::from(x).is(Signs::LE, 1)];
    let problem = Problem { families: vec![h.value().clone()], parameter: t.clone(), domain: range(&w), measure };
    let mut answer = problem.solve()?;
    // Of a half circle's two mirror images, take the one on the right.
    if let [optimum] = &mut answer.optima[..]
        && cosine.is_zero()
        && degree < 4
    {
        (optimum.parameter, optimum.stated_parameter) = (optimum.parameter.abs(), optimum.stated_parameter.abs());
    }
    let (optimum, error) = (&answer.optima[0], answer.error_term());
    let mut theorems = Theorems::default();
    theorems.state("The simplified error f is h((1 - 2u)^2).", Claim::new(&[], [f.is(Signs::EQ, h.at([(w, fold)]))]));
    theorems
        .state("The least greatest error is E.", answer.theorem(problem.statement(&answer, measure.error(&h), &error)));
    theorems.state("E has these decimals.", answer.decimals(&error));
    let at_start = |term: &Term| term.at([(u.clone(), 0)]);
    let derivatives = std::iter::successors(Some(f.clone()), |f| Some(f.derivative(&u))).take(smoothness as usize + 1);
    theorems.lemma(
        "The arc meets the circle with the order of contact asked for.",
        Claim::new(&[], derivatives.map(|d| at_start(&d).is(Signs::EQ, 0))),
    );
    let turning = (&x * y.derivative(&u) - &y * x.derivative(&u)).is(Signs::GT, 0);
    let chosen = Term::from(&t).is(Signs::EQ, optimum.stated_parameter.clone());
    theorems.lemma(
        "The arc is regular, and runs anticlockwise.",
        Claim::new(&[vec![chosen], range(&u)].concat(), [turning]),
    );

    let value = |term: &Term| term.value().substitute(&t, optimum.parameter.poly()).leading();
    let unfolded = |extreme: &Witness| {
        let offset = Scaled::new(extreme.point[0].1.clone(), ratio(1, 2).into()).exact();
        Witness { point: vec![(u.clone(), Real::from(ratio(1, 2)) - offset)], above: extreme.above }
    };
    let ordinate = |term: &Term| Scaled::new(value(&sine_square), value(term));
    let handle = (degree > 2).then(|| ("handle".to_owned(), ordinate(&handle).exact()));
    let parameters =
        handle.into_iter().chain(degree.is_multiple_of(2).then(|| ("middle".to_owned(), value(&middle)))).collect();
    let optimal = Optimal {
        parameters,
        error: Quantity::Exact(answer.error.clone()),
        extremes: optimum.extremes.iter().map(unfolded).collect(),
        proof: theorems.prove()?,
    };
    Ok(Arc {
        optimal,
        control_points: points.iter().map(|[x, y]| [Scaled::new(1.into(), value(x)), ordinate(y)]).collect(),
    })
}
