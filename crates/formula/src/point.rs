//! Points, and the values of polynomials at them.

use itertools::Itertools;
use radicand_real::{Poly, Real, Var};

/// Values of variables.
pub type Point = Vec<(Var, Real)>;

/// `p` with the values of `point` put in.
pub fn restrict(p: &Poly, point: &[(Var, Real)]) -> Poly {
    let used = point.iter().filter(|(x, _)| p.variables().contains(x));
    let (rational, other): (Vec<_>, Vec<_>) =
        used.map(|(x, a)| (x.clone(), a.poly().clone())).partition(|v| v.1.is_rational());
    rational.iter().chain(&other).fold(p.clone(), |p, (x, value)| p.substitute(x, value))
}

/// The value of `p` at `point`, where variables without a value are zero.
pub fn value_at(p: &Poly, point: &[(Var, Real)]) -> Real {
    let rest = restrict(p, point);
    let zeros = rest.variables().iter().map(|x| (x.clone(), Real::default())).collect_vec();
    restrict(&rest, &zeros).as_real().expect("every variable has a value")
}
