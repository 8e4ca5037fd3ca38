//! Turns an approximate solution of a square system into an exact one.
//!
//! Variables are eliminated by resultants, and at each stage only the factor
//! that nearly vanishes at the guess is kept. The first unknown becomes a root
//! over the coefficients' field. The others are left as quotients of
//! subresultants, so nothing is divided in that large field.

use itertools::Itertools;
use radicand_formula::{Point, restrict, value_at};
use radicand_real::numbers::*;
use radicand_real::{Poly, Real};

/// The factor of `p` whose zero set is nearest to `guess`, to first order.
fn nearest_factor(p: &Poly, guess: &Point) -> Option<Poly> {
    let distance = |f: &Poly| {
        let size = |p: &Poly| value_at(p, guess).approximate(1024).abs();
        size(f) / (f.variables().iter().map(|x| size(&f.derivative(x))).sum::<Rational>() + (Rational::ONE >> 1024u32))
    };
    let factors = p.visible_factors().into_iter().map(|(f, _)| f).collect_vec();
    if factors.len() == 1 { factors.into_iter().next() } else { factors.into_iter().min_by_key(distance) }
}

/// The exact solution near `guess`, whose variables are the unknowns in their order.
/// With `only_first`, the others are not solved for.
pub(crate) fn solve_near(equations: &[Poly], guess: &Point, only_first: bool) -> Option<Point> {
    let Some(((x, near), earlier)) = guess.split_last() else { return Some(Vec::new()) };
    let equations = equations.iter().filter_map(|p| nearest_factor(p, guess)).collect_vec();
    // An unknown that has an equation to itself is solved first, to keep the degrees low.
    let lone = equations.iter().filter(|p| p.variables().len() == 1).min_by_key(|p| p.total_degree());
    if let Some(p) = lone.filter(|p| p.variables() != [x.clone()] || !earlier.is_empty()) {
        let (own, rest): (Point, Point) = guess.iter().cloned().partition(|(v, _)| p.variables().contains(v));
        let known = solve_near(std::slice::from_ref(p), &own, false)?;
        let others = solve_near(&equations.iter().map(|q| restrict(q, &known)).collect_vec(), &rest, false)?;
        return Some(
            guess.iter().filter_map(|(v, _)| known.iter().chain(&others).find(|(w, _)| w == v).cloned()).collect(),
        );
    }
    let (mut holding, mut lower): (Vec<_>, Vec<_>) = equations.into_iter().partition(|p| p.degree(x) > 0);
    holding.sort_by_key(|p| p.degree(x));
    let (pivot, others) = holding.split_first()?;
    lower.extend(others.iter().map(|q| pivot.resultant(q, x)));
    let mut point = solve_near(&lower, &earlier.to_vec(), only_first)?;
    if only_first && !point.is_empty() {
        return Some(point);
    }
    let chain = others.first().map_or_else(|| vec![pivot.clone()], |other| pivot.subresultants(other, x));
    let solve_linear = |p: &Poly| {
        let [b, a] = p.coefficients(x).iter().map(|c| value_at(c, &point)).collect_array()?;
        (-b).lazy_quotient(&a).ok()
    };
    let value = chain.iter().find_map(solve_linear).or_else(|| {
        let p = Some(restrict(pivot, &point)).filter(|p| !radicand_prove::is_lazy(p))?;
        let gap = |root: &Real| (root - near).approximate(1024).abs();
        p.factor().iter().flat_map(|(f, _)| f.irreducible_roots(x)).min_by_key(gap)
    })?;
    point.push((x.clone(), value));
    Some(point)
}
