//! Adds up the integrals over the parts of a range.
//!
//! The integrand is walked once for each cut and each part, so n parts cost about 2n walks.

use super::cases::{Case, Fact, Halt, Outcome, in_each_case};
use super::interval::{Interval, NOT_POLYNOMIAL};
use crate::error::Error;
use crate::extended::Extended;
use radicand_formula::{Condition, Shape, Term};
use radicand_poly::limit::require;
use radicand_real::numbers::ratio;
use radicand_real::{Fraction, Poly, Var};

/// Each walk factors the polynomials in the conditions again.
const MAX_WALKS: u64 = 10_000;

/// The value of an integral.
pub struct Integral {
    /// The value; piecewise, if its formula depends on the parameters.
    pub value: Term,
    /// The values of the parameters for which it has none.
    pub exceptions: Vec<Condition>,
}

/// The integral over an interval on which the integrand has one formula.
fn without_cuts(f: &Term, x: &Var, ends: &[Extended<Fraction>; 2], case: &mut Case) -> Result<Fraction, Halt> {
    let mut interval = Interval::new(x, ends, case);
    let formula = interval.formula(f)?;
    let (above, below) = (formula.numerator(), formula.denominator());
    if interval.has_root_of_variable(above) || interval.has_root_of_variable(below) {
        return Err(NOT_POLYNOMIAL.into());
    } else if below.degree(x) > 0 {
        return Err(match interval.sign(&below.clone().into()) {
            Err(Halt::Cut(root)) => Error::Pole(root).into(),
            _ => NOT_POLYNOMIAL.into(),
        });
    }
    let [Extended::Finite(from), Extended::Finite(to)] = ends else {
        let vanishes = interval.sign(&formula)?.is_eq();
        return if vanishes { Ok(0.into()) } else { Err(Error::NoAnswer("the integral diverges").into()) };
    };
    let raised = above.coefficients(x).into_iter().zip(1..).map(|(c, k)| c * Poly::from(ratio(1, k)));
    let coefficients: Vec<_> = [Poly::default()].into_iter().chain(raised).collect();
    let antiderivative = Fraction::new(Poly::from_coefficients(x, &coefficients), below.clone())?;
    let at = |end: &Fraction| antiderivative.substitute(&[(x.clone(), end.clone())]);
    Ok(at(to)? - at(from)?)
}

fn in_one_case(f: &Term, x: &Var, bounds: &[Extended<Term>; 2], case: &mut Case) -> Result<Fraction, Halt> {
    // In a bound, `x` is a parameter like any other.
    let unused = Var::scratch();
    let mut constants = Interval::new(&unused, &[], case);
    let [from, to] = bounds.each_ref().map(|bound| bound.try_map(|term| constants.formula(term)));
    let (mut pending, mut total, mut walks) = (vec![[from?, to?]], Fraction::from(0), 0);
    while let Some(ends) = pending.pop() {
        walks += 1;
        require("the number of parts of an integral", walks, MAX_WALKS);
        if ends[0] == ends[1] {
            continue;
        }
        match without_cuts(f, x, &ends, case) {
            Err(Halt::Cut(point)) => {
                let ([from, to], point) = (ends, Extended::Finite(*point));
                pending.extend([[point.clone(), to], [from, point]]);
            }
            part => total = total + part?,
        }
    }
    Ok(total)
}

/// The integral of a piecewise polynomial `f` in `x`, from the first bound to the second.
pub fn integrate(f: &Term, x: &Var, bounds: &[Extended<Term>; 2]) -> Result<Integral, Error> {
    let (mut pieces, mut exceptions, mut failure) = (Vec::new(), Vec::new(), None);
    for Outcome { facts, value } in in_each_case(&mut |case| in_one_case(f, x, bounds, case)) {
        let condition = Condition::all(facts.iter().map(Fact::comparison));
        match value {
            Ok(value) if facts.is_empty() => return Ok(Integral { value: Term::from(&value), exceptions }),
            Ok(value) => pieces.push((Term::from(&value), condition)),
            Err(error @ Error::Unsupported(_)) => return Err(error),
            Err(error) => {
                exceptions.push(condition);
                failure = Some(error);
            }
        }
    }
    match failure {
        Some(error) if pieces.is_empty() => Err(error),
        _ => Ok(Integral { value: Shape::Piecewise(pieces, None).into(), exceptions }),
    }
}
