//! The classical formulas for a real root of a polynomial, as far as their radicals are real.
//!
//! Each takes a monic polynomial whose second coefficient is zero, as its coefficients from the
//! constant on, and gives candidates for its real roots. Numbers in the field of the coefficients
//! are put into radicals by the caller's `form`.

use radicand_formula::{Function, Term};
use radicand_real::numbers::ratio;
use radicand_real::{Poly, Real, Var};

pub(super) type Form<'a> = &'a dyn Fn(&Real) -> Option<Term>;

/// The real root of a number. Its radicand is positive, so that other programs read it alike.
fn real_root(radicand: &Term, index: u32) -> Option<Term> {
    if radicand.as_real()?.sign().is_ge() {
        Some(radicand.apply(Function::Root(index)))
    } else {
        (index % 2 == 1).then(|| -(-radicand).apply(Function::Root(index)))
    }
}

/// The roots of `y^n + c`.
pub(super) fn binomial(coefficients: &[Real], form: Form) -> Option<Vec<Term>> {
    let [constant, middle @ .., _] = coefficients else { return None };
    if !middle.iter().all(Real::is_zero) {
        return None;
    }
    let root = real_root(&form(&-constant)?, middle.len() as u32 + 1)?;
    Some(vec![-&root, root])
}

/// Cardano's formula, and de Moivre's for higher degrees: if the polynomial is Dickson's, which
/// takes `u + v` to `uⁿ + vⁿ` for a fixed `uv`, plus a constant, then `uⁿ` and `vⁿ` solve a quadratic.
pub(super) fn cardano(coefficients: &[Real], form: Form) -> Option<Vec<Term>> {
    let degree = coefficients.len() - 1;
    if degree.is_multiple_of(2) {
        return None;
    }
    let product = &coefficients[degree - 2] * Real::from(ratio(-1, degree as i64));
    let y = Var::scratch();
    let (mut previous, mut dickson) = (Poly::from(2), Poly::from(&y));
    for _ in 1..degree {
        (previous, dickson) = (dickson.clone(), Poly::from(&y) * dickson - product.poly() * previous);
    }
    if !dickson.coefficients(&y).iter().zip(coefficients).skip(1).all(|(a, b)| a.equals(b.poly())) {
        return None;
    }
    let mean = &coefficients[0] * Real::from(ratio(-1, 2));
    let gap = real_root(&form(&(mean.pow(2) - product.pow(degree as u32)))?, 2)?;
    let mean = form(&mean)?;
    Some(vec![real_root(&(&mean + &gap), degree as u32)? + real_root(&(mean - gap), degree as u32)?])
}

/// Ferrari's formula, in Descartes's form: `y⁴ + py² + qy + r` has a factor `y² − sy + …` for each
/// root `s²` of the resolvent cubic, and `2y = s ± √(−s² − 2p − 2q/s)`.
pub(super) fn ferrari(coefficients: &[Real], form: Form) -> Option<Vec<Term>> {
    let [r, q, p, _, _] = coefficients else { return None };
    let (z, half) = (Var::scratch(), Term::from(ratio(1, 2)));
    let discriminant = p * p - Real::from(4) * r;
    let mut squares = Vec::new();
    if q.is_zero() {
        let gap = real_root(&form(&discriminant)?, 2)?;
        squares.extend([form(&-p)? + &gap, form(&-p)? - gap].map(|twice| twice * &half));
        let roots = squares.iter().filter_map(|square| real_root(square, 2));
        return Some(roots.flat_map(|root| [-&root, root]).collect());
    }
    let resolvent = Poly::from_coefficients(&z, &[-(q * q), discriminant, p + p, 1.into()].map(Poly::from));
    let mut positive = resolvent.unsimplified_roots(&z);
    positive.retain(|root| root.sign().is_gt());
    positive.sort_by_key(|root| root.field().degree());
    let square = positive.iter().find_map(form)?;
    let size = real_root(&square, 2)?;
    let mut roots = Vec::new();
    for (s, numerator) in [(size.clone(), -(q + q)), (-&size, q + q)] {
        let radicand = form(&numerator)?.over(&size) + form(&-(p + p))? - &square;
        if let Some(gap) = real_root(&radicand, 2) {
            roots.extend([(&s + &gap) * &half, (&s - &gap) * &half]);
        }
    }
    Some(roots)
}
