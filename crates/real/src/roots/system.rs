//! The real solutions of a polynomial system with finitely many complex ones.
//!
//! Equations that factor split the system. One variable is eliminated by
//! resultants, the smaller system is solved, and each of its solutions is
//! extended by a gcd over its own field, which also weeds out false ones.

use crate::Error;
use crate::field::number::Real;
use crate::field::poly::{Poly, Var};
use crate::field::tower::Field;
use itertools::Itertools;

/// Values for some variables, over one tower.
type Solution = Vec<(Var, Poly)>;

/// The real solutions, in lexicographic order. No variable but the `unknowns` may occur.
/// The coordinates are not [`simplified`](Real::simplified).
pub fn solve_system(equations: &[Poly], unknowns: &[Var]) -> Result<Vec<Vec<Real>>, Error> {
    let coordinates = |solution: Solution| {
        unknowns.iter().filter_map(|x| solution.iter().find(|(v, _)| v == x)?.1.as_real()).collect_vec()
    };
    let equations = Field::unite(equations);
    Ok(solve(&equations, unknowns, &Field::of(&equations))?.into_iter().map(coordinates).sorted().dedup().collect())
}

fn solve(equations: &[Poly], unknowns: &[Var], base: &Field) -> Result<Vec<Solution>, Error> {
    let equations = equations.iter().filter(|p| !p.is_zero()).map(Poly::normal).sorted().dedup().collect_vec();
    if equations.iter().any(Poly::is_constant) {
        return Ok(Vec::new());
    } else if unknowns.is_empty() {
        return Ok(vec![Vec::new()]);
    }
    // Solves the system once for each list of equations that may stand in for those at `gone`.
    let branches = |gone: &[usize], cases: Vec<Vec<Poly>>| {
        let kept =
            equations.iter().enumerate().filter(|(i, _)| !gone.contains(i)).map(|(_, p)| p.clone()).collect_vec();
        cases.into_iter().map(|case| solve(&[case, kept.clone()].concat(), unknowns, base)).flatten_ok().collect()
    };
    if unknowns.len() > 1 {
        for (i, p) in equations.iter().enumerate() {
            let factors = p.visible_factors();
            if !matches!(factors[..], [(_, 1)]) {
                return branches(&[i], factors.into_iter().map(|(f, _)| vec![f]).collect());
            }
        }
        for [(i, p), (j, q)] in equations.iter().enumerate().array_combinations().filter(|_| base.degree() > 1) {
            let common = p.gcd(q);
            if !common.is_constant() {
                let cofactors = [p, q].iter().filter_map(|p| p.divide(&common)).collect();
                return branches(&[i, j], vec![vec![common], cofactors]);
            }
        }
    }
    let cost = |x: &&Var| {
        let holding = equations.iter().filter(|p| p.degree(x) > 0);
        holding.map(|p| (!p.leading_in(x).is_constant(), p.degree(x))).min()
    };
    let mut attempts = unknowns.iter().sorted_by_key(cost).take(2).map(|x| eliminate(&equations, x, unknowns, base));
    attempts.find(Result::is_ok).unwrap_or(Err(Error::NotFinite))
}

fn eliminate(equations: &[Poly], x: &Var, unknowns: &[Var], base: &Field) -> Result<Vec<Solution>, Error> {
    let (mut holding, mut lower): (Vec<_>, Vec<_>) = equations.iter().cloned().partition(|p| p.degree(x) > 0);
    let others = unknowns.iter().filter(|v| *v != x).cloned().collect_vec();
    holding.sort_by_key(|p| (p.degree(x), !p.leading_in(x).is_constant()));
    let solved = holding.first().is_some_and(|p| p.degree(x) == 1 && p.leading_in(x).is_constant());
    let pairs = holding.iter().array_combinations().filter(|_| !others.is_empty());
    let enough = if solved || others.len() == 1 { holding.len().saturating_sub(1) } else { usize::MAX };
    lower.extend(pairs.take(enough).map(|[p, q]| p.resultant(q, x)));
    let mut solutions = Vec::new();
    for partial in solve(&lower, &others, base)? {
        let common = holding.iter().fold(Poly::default(), |gcd, p| gcd.gcd(&p.substitute_all(&partial)));
        if common.is_zero() {
            return Err(Error::NotFinite);
        }
        let own = Field::of(partial.iter().map(|(_, value)| value));
        let field = own.generators().iter().fold(base.clone(), |field, g| field.with(g));
        for root in common.factor_over(&field).iter().flat_map(|(f, _)| f.adjoin_roots(x, &field)) {
            solutions.push([&partial[..], &[(x.clone(), root.into())]].concat());
        }
    }
    Ok(solutions)
}
