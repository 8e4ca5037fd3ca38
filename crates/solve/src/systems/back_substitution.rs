//! Solves for one unknown after another, where the equations allow it.
//!
//! This computes in the field of the coefficients, so it keeps their radicals, and its cost does
//! not grow with all their conjugates as that of a Gröbner basis does.

use itertools::Itertools;
use radicand_real::{Poly, Real, Var};

/// The real solutions; `None` if the equations are not of that kind, or leave an unknown free.
pub(super) fn back_substitute(equations: &[Poly], unknowns: &[Var]) -> Option<Vec<Vec<Real>>> {
    let equations = equations.iter().filter(|p| !p.is_zero()).collect_vec();
    if equations.iter().any(|p| p.is_constant()) {
        return Some(Vec::new());
    } else if unknowns.is_empty() {
        return Some(vec![Vec::new()]);
    }
    let (position, values) = next_unknown(&equations, unknowns)?;
    let mut others = unknowns.to_vec();
    let x = others.remove(position);
    let mut solutions = Vec::new();
    for value in values {
        let rest = equations.iter().map(|p| p.substitute(&x, &value)).collect_vec();
        for mut solution in back_substitute(&rest, &others)? {
            let point = others.iter().cloned().zip(solution.iter().cloned().map(Poly::from)).collect_vec();
            solution.insert(position, value.substitute_all(&point).as_real()?);
            solutions.push(solution);
        }
    }
    Some(solutions)
}

/// The position of an unknown, and all that it can be in terms of the others.
fn next_unknown(equations: &[&Poly], unknowns: &[Var]) -> Option<(usize, Vec<Poly>)> {
    let roots = |p: &Poly, x| p.unsimplified_roots(x).into_iter().map(Poly::from).collect();
    if let [x] = unknowns {
        let common = equations.iter().map(|&p| p.clone()).reduce(|gcd, p| gcd.gcd(&p))?;
        return Some((0, if common.is_constant() { Vec::new() } else { roots(&common, x) }));
    }
    let candidates =
        equations.iter().sorted_by_key(|p| p.total_degree()).cartesian_product(unknowns.iter().enumerate());
    for (p, (position, x)) in candidates {
        match &p.coefficients(x)[..] {
            [rest, lead] if lead.is_constant() => return Some((position, vec![(-rest).divide(lead)?])),
            [_, _, _] if p.variables().len() == 1 => return Some((position, roots(p, x))),
            _ => {}
        }
    }
    None
}
