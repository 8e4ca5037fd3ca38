//! Moves rounded parameters onto the curved equations among the restrictions.
//!
//! As many parameters as there are equations are solved for exactly, and the others stay rational.
//! The last ones are tried first. The field of the result may have the degree of the system.

use crate::systems::groebner;
use itertools::Itertools;
use radicand_formula::restrict;
use radicand_real::numbers::*;
use radicand_real::{Poly, Real, Var};

/// The solution of the `equations` that differs from `rounded` by at most `reach`, and only in the `moved` coordinates.
///
/// A lexicographic basis gives one coordinate after another, without a division in the field of those before.
fn moving(equations: &[Poly], rounded: &[(Var, Real)], moved: &[usize], reach: &Rational) -> Option<Vec<Real>> {
    let unknowns = moved.iter().map(|&k| rounded[k].0.clone()).collect_vec();
    let fixed = rounded.iter().filter(|(x, _)| !unknowns.contains(x)).cloned().collect_vec();
    let mut basis = groebner(&equations.iter().map(|p| restrict(p, &fixed)).collect_vec(), &unknowns);
    let bits = 2 * reach.denominator_ref().significant_bits();
    let mut point = rounded.iter().map(|(_, value)| value.clone()).collect_vec();
    for (x, &k) in unknowns.iter().zip(moved).rev() {
        let own = basis.iter().filter(|p| p.variables() == [x.clone()]).min_by_key(|p| p.degree(x))?;
        let is_near = |root: &Real| (root.approximate(bits) - point[k].approximate(bits)).abs() <= *reach;
        point[k] = own.unsimplified_roots(x).into_iter().find(is_near)?;
        basis = basis.iter().map(|p| p.substitute(x, point[k].poly())).collect();
    }
    basis.iter().all(Poly::is_zero).then_some(point)
}

/// A solution of the `equations` near `rounded`, whose coordinates have this many decimal `places`.
pub fn completed(equations: &[Poly], rounded: &[(Var, Real)], places: i64) -> Option<Vec<Real>> {
    // A coordinate that has to move further is badly determined, and another one does better.
    let reach = Rational::from(10).pow(-(places * 2 / 3));
    let mut choices = (0..rounded.len()).rev().combinations(equations.len().min(rounded.len()));
    choices.find_map(|moved| moving(equations, rounded, &moved, &reach))
}
