//! The roots of one polynomial with parameters, as formulas.
//!
//! A factor is solved if it is linear or quadratic, or becomes so in a power of `x − mean`. Cardano's
//! formula is not used: where a cubic has three real roots, it has no real terms.

use super::system::Undecided;
use super::validity::may_hold;
use itertools::Itertools;
use radicand_formula::Signs;
use radicand_real::numbers::*;
use radicand_real::{Fraction, Poly, Var};

pub(super) const NO_CLOSED_FORM: Undecided = Undecided(
    "with parameters, an equation is solved only if it comes down to linear ones, quadratics and pure powers",
);

/// Formulas for the real roots of `p` in `x`; each is a root wherever it is defined. Adds to the
/// `exceptions` what must not vanish if they are to be all.
pub(super) fn roots(p: &Poly, x: &Var, exceptions: &mut Vec<Poly>) -> Result<Vec<Fraction>, Undecided> {
    if p.degree(x) == 1 {
        return roots_of_factor(p, x, exceptions);
    }
    let factors = p.factor().into_iter().filter(|(factor, _)| factor.degree(x) > 0);
    factors.map(|(factor, _)| roots_of_factor(&factor, x, exceptions)).flatten_ok().collect()
}

fn quotient(above: &Fraction, below: &Poly) -> Result<Fraction, Undecided> {
    above.divide(&below.clone().into()).map_err(|_| NO_CLOSED_FORM)
}

fn roots_of_factor(p: &Poly, x: &Var, exceptions: &mut Vec<Poly>) -> Result<Vec<Fraction>, Undecided> {
    if p.variables().len() == 1 {
        return Ok(p.roots(x).into_iter().map(Fraction::from).collect());
    }
    match &p.coefficients(x)[..] {
        [b, a] => Ok(vec![quotient(&(-b).into(), a)?]),
        [c, b, a] => {
            let roots = square_roots(&(b * b - Poly::from(4) * a * c).into(), exceptions)?;
            roots.into_iter().map(|root| quotient(&(root - Fraction::from(b.clone())), &(a * Poly::from(2)))).collect()
        }
        _ => roots_by_power(p, x, exceptions),
    }
}

/// Both square roots, the negative first.
fn square_roots(square: &Fraction, exceptions: &mut Vec<Poly>) -> Result<Vec<Fraction>, Undecided> {
    let whole = square.numerator() * square.denominator();
    if whole.is_zero() {
        return Ok(vec![0.into()]);
    }
    // As both signs are wanted, square factors may leave the root whatever their own sign.
    let outside = Poly::product(whole.squarefree().into_iter().map(|(factor, e)| factor.pow(e / 2)));
    let inside = whole.divide(&outside.pow(2)).expect("it is made of factors");
    // Where the inside is negative, a zero of the outside still gives a real root.
    if !outside.is_constant() && may_hold(&[(inside.clone().into(), Signs::LT)]) {
        exceptions.push(outside.clone());
    }
    let Ok(root) = Fraction::from(inside).root(2) else { return Ok(Vec::new()) };
    let root = quotient(&(root * Fraction::from(outside)), square.denominator())?;
    Ok(vec![-&root, root])
}

/// The roots of a polynomial in `(x − mean)^k`.
fn roots_by_power(p: &Poly, x: &Var, exceptions: &mut Vec<Poly>) -> Result<Vec<Fraction>, Undecided> {
    let (coefficients, degree) = (p.coefficients(x), p.degree(x) as usize);
    let mean = quotient(&(-&coefficients[degree - 1]).into(), &(&coefficients[degree] * Poly::from(degree as i64)))?;
    let shifted = Fraction::from(Poly::from(x)) + &mean;
    let centred = Fraction::from(p.clone()).substitute(&[(x.clone(), shifted)]).map_err(|_| NO_CLOSED_FORM)?;
    let coefficients = centred.numerator().coefficients(x);
    let stride = coefficients.iter().positions(|c| !c.is_zero()).fold(0, |stride: usize, i| stride.gcd(i));
    if stride < 2 {
        return Err(NO_CLOSED_FORM);
    }
    let deflated = Poly::from_coefficients(x, &coefficients.into_iter().step_by(stride).collect_vec());
    let mut offsets = Vec::new();
    for power in roots(&deflated, x, exceptions)? {
        match power.root(stride as u32) {
            Ok(root) if stride % 2 == 0 => offsets.extend([-&root, root]),
            Ok(root) => offsets.push(root),
            Err(_) => {}
        }
    }
    Ok(offsets.into_iter().map(|offset| offset + &mean).collect())
}
