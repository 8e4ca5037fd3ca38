//! Looks for a chain of equations, each with a classical formula, that leads to a number.
//!
//! The chain is the number's own tower if that serves. Otherwise it comes from the minimal
//! polynomial: as a whole, or through a subfield. The main costs are factoring it over its own
//! root, and the signs and the final comparison, which are worked out in the tower of the radicals.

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
            by_formula(&p, &a).or_else(|| by_subfield(&p, &a))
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

/// The root `a` of its minimal polynomial `p`, through a field between the rationals and its own.
///
/// The minimal polynomial of `a` over such a field is `x − a` times some factors of `p` over the
/// field of `a`, and its coefficients lie in the smaller field. One factor is tried at a time.
fn by_subfield(p: &Poly, a: &Real) -> Option<Term> {
    let x = Var::scratch();
    let degree = p.degree(&x) as usize;
    if !p.is_rational() || degree > MAX_DEGREE || (2..degree).all(|k| !degree.is_multiple_of(k)) {
        return None;
    }
    let own = Poly::from(&x) - a.poly();
    let factors = p.factor_over(&a.field()).into_iter().map(|(factor, _)| factor.monic());
    for factor in factors.filter(|factor| *factor != own).sorted_by_key(|factor| factor.degree(&x)) {
        let relative_degree = factor.degree(&x) as usize + 1;
        if relative_degree == degree || !degree.is_multiple_of(relative_degree) {
            continue;
        }
        let coefficients = (factor * &own).coefficients(&x);
        let generates = |c: &Real| c.minimal_polynomial().degree() * relative_degree == degree;
        let Some(generator) = coefficients.iter().rev().filter_map(Poly::as_real).find(generates) else { continue };
        let relative = p.factor_over(&generator.simplified().field());
        if let Some(root) = relative.iter().find_map(|(factor, _)| by_formula(&factor.monic(), a)) {
            return Some(root);
        }
    }
    None
}
