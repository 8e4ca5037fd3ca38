//! Looks for a chain of equations, each with a classical formula, that leads to a number.
//!
//! The chain is the number's own tower if that serves. Otherwise it comes from the minimal
//! polynomial: as a whole, as a polynomial in `x + 1/x`, or as a composition `g(h(x))`. Signs and
//! the final comparison are worked out in the tower of the radicals, which is the main cost.

use super::denest::denested;
use super::formulas::{binomial, cardano, ferrari};
use itertools::Itertools;
use radicand_formula::Term;
use radicand_real::numbers::*;
use radicand_real::{Generator, Kind, Poly, Real, Var};

/// The tower of the radicals has up to four times this degree, and grows slow beyond it.
const MAX_DEGREE: usize = 24;

/// A term for `a` that has only rational numbers, arithmetic and real roots, if one is found.
pub fn in_radicals(a: &Real) -> Option<Term> {
    if a.field().is_radical() {
        return Some(denested(a).into());
    }
    let simple = a.simplified();
    if simple.field().is_radical() {
        return Some(denested(&simple).into());
    }
    let is_own_generator = simple.poly() == a.poly();
    form(a).or_else(|| if is_own_generator { None } else { form(&simple) })
}

/// `a` as a polynomial in the forms of its generators.
fn form(a: &Real) -> Option<Term> {
    if a.field().is_radical() {
        return Some(a.clone().into());
    }
    let numerator = a.poly().numerator();
    let generators = numerator.variables().iter().filter_map(Var::generator);
    let images: Vec<Term> = generators.map(form_of_generator).collect::<Option<_>>()?;
    let mut monomials = Vec::new();
    for (exponents, coefficient) in numerator.terms() {
        let coefficient = Term::from(Rational::from_integers_ref(coefficient, a.poly().denominator()));
        let used = images.iter().zip(exponents).filter(|(_, exponent)| **exponent > 0);
        monomials.push(Term::product([coefficient].into_iter().chain(used.map(|(image, e)| image.pow(*e)))));
    }
    Some(Term::sum(monomials))
}

fn form_of_generator(generator: &Generator) -> Option<Term> {
    let (a, x) = (Real::from(generator), Var::scratch());
    match generator.kind() {
        Kind::Radical { index, radicand } => {
            Some(form(&radicand.as_real()?)?.apply(radicand_formula::Function::Root(*index)))
        }
        Kind::Quotient { numerator, denominator } => {
            Some(form(&numerator.as_real()?)?.over(&form(&denominator.as_real()?)?))
        }
        Kind::Root { coefficients, .. } => {
            let p = Poly::from_coefficients(&x, coefficients);
            by_formula(&p, &a).or_else(|| by_reciprocal(&p, &a)).or_else(|| by_composition(&p, &a))
        }
    }
}

/// The root `a` of a monic polynomial in the scratch variable, by a classical formula.
fn by_formula(p: &Poly, a: &Real) -> Option<Term> {
    let x = Var::scratch();
    let degree = p.degree(&x) as usize;
    if degree > MAX_DEGREE {
        return None;
    }
    let mean = p.coefficients(&x)[degree - 1].as_real()? * Real::from(ratio(-1, degree as i64));
    let centred = p.substitute(&x, &(Poly::from(&x) + mean.poly())).coefficients(&x);
    let centred: Vec<Real> = centred.iter().map(Poly::as_real).collect::<Option<_>>()?;
    let offsets =
        binomial(&centred, &form).or_else(|| cardano(&centred, &form)).or_else(|| ferrari(&centred, &form))?;
    let mean = form(&mean)?;
    offsets.into_iter().map(|offset| offset + &mean).find(|root| root.as_real().as_ref() == Some(a))
}

/// The root `a` of a polynomial whose coefficients are the same backwards, through `a + 1/a`.
fn by_reciprocal(p: &Poly, a: &Real) -> Option<Term> {
    let x = Var::scratch();
    let coefficients = p.coefficients(&x);
    if !p.is_rational() || coefficients.len() > MAX_DEGREE + 1 || !coefficients.iter().eq(coefficients.iter().rev()) {
        return None;
    }
    let sum = (a + a.inverse().ok()?).simplified();
    by_formula(&Poly::from_coefficients(&x, &[1.into(), -sum.poly(), 1.into()]), a)
}

/// The only monic `h` of this degree, without a constant term, for which the monic `p` can be `g(h)`.
/// The first coefficients of `p` are those of a power of `h`.
fn inner_polynomial(p: &Poly, x: &Var, degree: u32) -> Poly {
    let (whole, outer) = (p.degree(x), p.degree(x) / degree);
    let mut inner = Poly::from(x).pow(degree);
    for k in 1..degree {
        let missing = (p - inner.pow(outer)).coefficients(x).into_iter().nth((whole - k) as usize).unwrap_or_default();
        inner = inner + missing * Poly::from(ratio(1, outer.into())) * Poly::from(x).pow(degree - k);
    }
    inner
}

fn is_polynomial_in(p: &Poly, inner: &Poly, x: &Var) -> bool {
    let (quotient, remainder) = p.div_rem(inner, x);
    remainder.is_constant() && (quotient.is_constant() || is_polynomial_in(&quotient, inner, x))
}

/// The root `a` of `g(h(x))`, through `h(a)`.
fn by_composition(p: &Poly, a: &Real) -> Option<Term> {
    let x = Var::scratch();
    let degree = p.degree(&x);
    if !p.is_rational() || degree as usize > MAX_DEGREE {
        return None;
    }
    let inners = (2..degree).filter(|k| degree.is_multiple_of(*k)).map(|k| inner_polynomial(p, &x, k)).collect_vec();
    inners.iter().filter(|inner| is_polynomial_in(p, inner, &x)).find_map(|inner| {
        let value = inner.substitute(&x, a.poly()).as_real()?.simplified();
        by_formula(&(inner - value.poly()), a)
    })
}
