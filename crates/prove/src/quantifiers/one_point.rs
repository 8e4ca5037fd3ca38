//! Eliminates bound variables by linear equations, as the checker's rule `fold` does.

use crate::state::{Fact, Formula};
use radicand_formula::Signs;
use radicand_real::{Poly, Var};

/// The value that the first suitable equation in the conjunction `body` gives to `x`.
fn value_of(body: &Formula, x: &Var) -> Option<Poly> {
    match body {
        Formula::All(parts) => parts.iter().find_map(|part| value_of(part, x)),
        Formula::Fact(fact) if fact.signs == Signs::EQ => match &fact.poly.coefficients(x)[..] {
            [rest, lead] if lead.as_rational().is_some() => (-rest).divide(lead),
            _ => None,
        },
        _ => None,
    }
}

/// Whether a quantifier in `formula` binds one of the `variables`.
fn captures(formula: &Formula, variables: &[Var]) -> bool {
    match formula {
        Formula::Fact(_) => false,
        Formula::All(parts) | Formula::Any(parts) => parts.iter().any(|part| captures(part, variables)),
        Formula::Exists { bound, body, .. } => variables.iter().any(|x| bound.contains(x)) || captures(body, variables),
    }
}

/// Puts in the value of `x` under each quantifier that binds it and has one. Says whether any had.
fn solve(formula: &mut Formula, x: &Var) -> bool {
    match formula {
        Formula::Fact(_) => false,
        Formula::All(parts) | Formula::Any(parts) => parts.iter_mut().fold(false, |any, part| any | solve(part, x)),
        Formula::Exists { bound, body, .. } => match value_of(body, x) {
            Some(value)
                if bound.contains(x) && !captures(body, &[value.variables(), std::slice::from_ref(x)].concat()) =>
            {
                for fact in body.facts_mut() {
                    *fact = Fact::new(&fact.poly.substitute(x, &value), fact.signs);
                }
                true
            }
            _ => solve(body, x),
        },
    }
}

/// Whether a symbol is free under a quantifier. Symbols come last in the order, so none may be.
fn has_free_symbol(formula: &Formula) -> bool {
    match formula {
        Formula::Fact(_) => false,
        Formula::All(parts) | Formula::Any(parts) => parts.iter().any(has_free_symbol),
        Formula::Exists { body, .. } => formula.variables().iter().any(Var::is_symbol) || has_free_symbol(body),
    }
}

/// Eliminates what it can from `formula`, except the `kept` variables. Returns the others that went, in turn.
pub fn eliminate(formula: &mut Formula, kept: &[Var]) -> Vec<Var> {
    let mut solved = Vec::new();
    while let Some((x, simpler)) = best_elimination(formula, kept) {
        *formula = simpler;
        solved.push(x);
    }
    solved
}

/// The variable whose elimination leaves the lowest degrees, and what it leaves.
fn best_elimination(formula: &Formula, kept: &[Var]) -> Option<(Var, Formula)> {
    let equations = formula.facts().into_iter().filter(|fact| fact.signs == Signs::EQ);
    let candidates: std::collections::BTreeSet<_> = equations.flat_map(|fact| fact.poly.variables()).collect();
    let attempt = |x: &Var| {
        let mut simpler = formula.clone();
        (solve(&mut simpler, x) && !has_free_symbol(&simpler)).then(|| (x.clone(), simpler))
    };
    let degrees =
        |(_, simpler): &(Var, Formula)| simpler.facts().iter().map(|fact| fact.poly.total_degree()).sum::<u32>();
    candidates.into_iter().filter(|x| !kept.contains(x)).filter_map(attempt).min_by_key(degrees)
}
