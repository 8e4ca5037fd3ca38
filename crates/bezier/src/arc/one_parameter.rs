//! The exact optimum among the arcs of degree `n ≤ 4` with contact of order `n − 2`.
//!
//! Their control points are polynomials in one parameter `t`.

use super::curve::{Arc, Curve, u, unit_interval};
use crate::error::Error;
use crate::optimal::{Optimal, Quantity};
use crate::scaled::Scaled;
use crate::theorems::Theorems;
use itertools::Itertools;
use radicand_formula::{Signs, Term, value_at};
use radicand_prove::{Claim, Witness};
use radicand_real::numbers::*;
use radicand_real::{Poly, Real, Var};
use radicand_solve::minimax::{Measure, Problem};

/// The handle and the middle point, in the `free` parameter.
fn handle_and_middle(degree: u32, cosine: &Real, sine_square: &Term, free: Term) -> Result<[Term; 2], Error> {
    // The curvature at an end is 1 if `3 (1 − middle k) = 4 handle²`. For a half circle that
    // fixes the handle and frees the middle point.
    Ok(match cosine.inverse() {
        _ if degree < 4 => [free.clone(), free],
        Ok(secant) => {
            let middle = (Term::from(1) - Term::from(ratio(4, 3)) * free.pow(2) * sine_square) * Term::from(secant);
            [free, middle]
        }
        Err(_) => [Real::from(ratio(3, 4)).sqrt()?.into(), free],
    })
}

/// A symmetric error `f` as a polynomial in `w = (1 − 2u)²`, of half the degree.
fn folded(f: &Term, w: &Var) -> Term {
    let centred = f.value().substitute(&u(), &((Poly::from(1) - Poly::from(&u())) * Poly::from(ratio(1, 2))));
    Term::from(Poly::from_coefficients(w, &centred.coefficients(&u()).into_iter().step_by(2).collect_vec())).named("h")
}

/// The first of the two points of the arc at which `w` is as in `extreme`.
fn unfolded(extreme: &Witness) -> Witness {
    let offset = Scaled::new(extreme.point[0].1.clone(), ratio(1, 2).into()).exact();
    Witness { point: vec![(u(), Real::from(ratio(1, 2)) - offset)], above: extreme.above }
}

pub(super) fn optimum(degree: u32, cosine: &Real, measure: Measure) -> Result<Arc, Error> {
    let [t, w] = ["t", "w"].map(Var::named);
    let (k, one) = (Term::from(cosine.clone()).named("k"), Term::from(1));
    let sine_square = &one - k.pow(2);
    let [handle, middle] = handle_and_middle(degree, cosine, &sine_square, Term::from(&t))?;
    let first = [[k.clone(), -&one], [&k + &handle * &sine_square, &handle * &k - &one]];
    let middle = degree.is_multiple_of(2).then_some(middle);
    let curve = Curve::new(&first[..degree.div_ceil(2) as usize], middle.clone(), sine_square);

    let h = folded(&curve.f, &w);
    let problem =
        Problem { families: vec![h.value().clone()], parameter: t.clone(), domain: unit_interval(&w), measure };
    let mut answer = problem.solve()?;
    // Of a half circle's two mirror images, take the one on the right.
    if let [optimum] = &mut answer.optima[..]
        && cosine.is_zero()
        && degree < 4
    {
        (optimum.parameter, optimum.stated_parameter) = (optimum.parameter.abs(), optimum.stated_parameter.abs());
    }
    let (optimum, error, mut theorems) = (&answer.optima[0], answer.error_term(), Theorems::default());
    let fold = h.at([(w, (&one - Term::from(2) * Term::from(&u())).pow(2))]);
    theorems.state("The simplified error f is h((1 - 2u)^2).", Claim::new(&[], [curve.f.is(Signs::EQ, fold)]));
    let statement = problem.statement(&answer, measure.error(&h), &error);
    theorems.state("The least greatest error is E.", answer.theorem(statement));
    theorems.state("E has these decimals.", answer.decimals(&error));
    let contact = Claim::new(&[], curve.contact(degree - 2));
    theorems.lemma("The arc meets the circle with the order of contact asked for.", contact);
    curve.regularity(&mut theorems, &vec![(t.clone(), optimum.stated_parameter.clone())]);

    let chosen = vec![(t, optimum.parameter.clone())];
    let handle = (degree > 2).then(|| ("handle".to_owned(), curve.length(&handle, &chosen).exact()));
    let middle = middle.map(|x| ("middle".to_owned(), value_at(x.value(), &chosen)));
    let optimal = Optimal {
        parameters: handle.into_iter().chain(middle).collect(),
        error: Quantity::Exact(answer.error.clone()),
        extremes: optimum.extremes.iter().map(unfolded).collect(),
        proof: theorems.prove()?,
    };
    Ok(curve.arc(optimal, &chosen))
}
