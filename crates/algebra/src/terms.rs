//! Steps that integrals and series share in walking over a term.

use crate::error::Error;
use radicand_formula::{Comparison, Condition, Shape, Term, Truth};
use radicand_real::{Fraction, Poly, Var};
use std::cmp::Ordering;

/// Whether `x` occurs in `value`, be it under a root.
pub(crate) fn depends_on(value: &Fraction, x: &Var) -> bool {
    value.symbols().contains(x)
}

/// The term for a polynomial, with `image` for each of its variables.
pub(crate) fn polynomial_at(p: &Poly, image: impl Fn(&Var) -> Term) -> Term {
    let mut monomials = Vec::new();
    for (exponents, coefficient) in p.terms() {
        let powers = p.variables().iter().zip(exponents).map(|(x, exponent)| image(x).pow(exponent));
        monomials.push(Term::product([coefficient.into()].into_iter().chain(powers)));
    }
    Term::sum(monomials)
}

/// A name, a substitution, a derivative or a coefficient, worked out into arithmetic and
/// functions. It keeps the places where it has no meaning.
pub(crate) fn unfolded(term: &Term) -> Result<Term, Error> {
    let value = match term.shape() {
        Shape::Named(_, inner) => return Ok(inner.clone()),
        Shape::Substitution(inner, values) if inner.is_polynomial() => {
            let image = |x: &Var| values.iter().find(|(y, _)| y == x).map_or_else(|| x.into(), |pair| pair.1.clone());
            polynomial_at(inner.value(), image)
        }
        _ => Term::from(term.fraction()?),
    };
    Ok(value.provided(&Term::sum(term.partial_functions().into_iter().cloned())))
}

/// The values of a piecewise formula that apply, given the `sign` of any term. There is at least one.
pub(crate) fn applying<'a, E: From<Error>>(
    pieces: &'a [(Term, Condition)],
    otherwise: Option<&'a Term>,
    mut sign: impl FnMut(&Term) -> Result<Option<Ordering>, E>,
) -> Result<Vec<&'a Term>, E> {
    let mut truth = |comparison: &Comparison| -> Result<Truth, E> {
        let sign = sign(&(&comparison.left - &comparison.right))?;
        Ok(sign.map_or(Truth::Undefined, |sign| comparison.signs.allows(sign).into()))
    };
    let mut values = Vec::new();
    for (value, condition) in pieces {
        if condition.try_map(&mut truth)?.truth_by(&|truth| Some(*truth)) == Some(Truth::True) {
            values.push(value);
        }
    }
    if values.is_empty() {
        values.push(otherwise.ok_or(Error::from(radicand_formula::Error::NoPiece))?);
    }
    Ok(values)
}
