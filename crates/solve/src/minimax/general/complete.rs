//! Moves rounded parameters onto the curved equations among the restrictions.
//!
//! As many parameters as there are equations are solved for exactly, and the others stay rational.
//! The last ones are tried first. The field of the result may have the degree of the system.

use crate::systems::{Solution, Solutions, System, real_solutions};
use itertools::Itertools;
use radicand_formula::restrict;
use radicand_real::numbers::*;
use radicand_real::{Poly, Real, Var};

/// The solution of the `equations` that differs from `rounded` by at most `reach`, and only in the `moved` coordinates.
fn moving(equations: &[Poly], rounded: &[(Var, Real)], moved: &[usize], reach: &Rational) -> Option<Vec<Real>> {
    let unknowns = moved.iter().map(|&k| rounded[k].0.clone()).collect_vec();
    let fixed = rounded.iter().filter(|(x, _)| !unknowns.contains(x)).cloned().collect_vec();
    let sections = equations.iter().map(|p| restrict(p, &fixed)).collect_vec();
    let Ok(Solutions::Finite(solutions)) = real_solutions(&System::new(&sections, &unknowns)) else { return None };
    let bits = 2 * reach.denominator_ref().significant_bits();
    let is_near = |solution: &&Solution| {
        let mut pairs = solution.coordinates().iter().zip(moved);
        pairs.all(|(value, &k)| (value.enclose(bits).lower() - rounded[k].1.approximate(bits)).abs() <= *reach)
    };
    let mut point = rounded.iter().map(|(_, value)| value.clone()).collect_vec();
    for (value, &k) in solutions.iter().find(is_near)?.numbers().into_iter().zip(moved) {
        point[k] = value;
    }
    Some(point)
}

/// A solution of the `equations` near `rounded`, whose coordinates have this many decimal `places`.
pub fn completed(equations: &[Poly], rounded: &[(Var, Real)], places: i64) -> Option<Vec<Real>> {
    // A coordinate that has to move further is badly determined, and another one does better.
    let reach = Rational::from(10).pow(-(places * 2 / 3));
    let mut choices = (0..rounded.len()).rev().combinations(equations.len().min(rounded.len()));
    choices.find_map(|moved| moving(equations, rounded, &moved, &reach))
}
