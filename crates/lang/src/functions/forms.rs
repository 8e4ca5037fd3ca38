//! Functions that look for another form of the same value.

use super::call::{Call, Evidence};
use crate::error::{Result, refuse};
use crate::value::{Scalar, Value};
use crate::write::Formula;
use radicand_algebra::in_radicals;
use radicand_formula::Term;
use radicand_real::{Fraction, Poly, Var};

pub(super) fn radicals(call: &mut Call) -> Result<Value> {
    call.get(0, |value| {
        value.map(&mut |scalar| {
            let number = Value::from(scalar.clone()).real()?;
            match in_radicals(&number) {
                Some(form) => Ok(scalar.clone().shown_as(Formula::shortest(&form))),
                None => {
                    refuse(format!("no form in real radicals is known for {:.200}", Formula::number(&number).text()))
                }
            }
        })
    })
}

/// The same fraction with a square root taken out of its denominator, if that then cancels. It
/// must, or the new denominator would have new zeros.
fn rationalized(value: &Fraction) -> Option<Fraction> {
    let is_square_root = |x: &&Var| matches!(x, Var::Surd(surd) if surd.index == 2);
    let root = value.denominator().variables().iter().rfind(is_square_root)?;
    let conjugate = value.denominator().substitute(root, &-Poly::from(root));
    let result = Fraction::new(value.numerator() * &conjugate, value.denominator() * conjugate).ok()?;
    result.denominator().is_constant().then_some(result)
}

fn simplified(scalar: &Scalar) -> Result<Scalar> {
    if scalar.term.has_choice() {
        return Ok(scalar.clone().shown_as(Formula::shortest(&scalar.term)));
    }
    let mut value = scalar.fraction()?.clone();
    let mut forms = vec![Formula::of(&value), Formula::shortest(&scalar.term)];
    if let Some(number) = value.as_real().filter(|number| number.field().is_radical()) {
        forms.extend(in_radicals(&number).map(|form| Formula::term(&form)));
    } else if let Some(other) = rationalized(&value).filter(|other| Formula::of(other).length() < forms[0].length()) {
        forms.push(Formula::of(&other));
        value = other;
    }
    let form = forms.into_iter().min_by_key(Formula::length).expect("there is a form");
    let term = if scalar.term.is_polynomial() { scalar.term.clone() } else { Term::from(&value) };
    Ok(Scalar::new(term)?.shown_as(form))
}

/// The result forgets where the argument has no meaning, so that `x/x` becomes 1 at 0 too.
pub(super) fn simplify(call: &mut Call) -> Result<Value> {
    if !call.values[0].terms().iter().all(|term| term.is_polynomial() || term.has_choice()) {
        call.evidence = Evidence::Engine;
    }
    call.values[0].map(&mut simplified)
}
