//! The one-point rule: "for some x, x = t and A(x)" is the same as "A(t)".

use crate::arithmetic::poly::Poly;
use crate::arithmetic::signs::Signs;
use crate::budget;
use crate::statement::scope::Scope;
use crate::statement::term::Formula;
use num_traits::Signed;

/// Looking at an equation copies its terms.
const WORK_PER_TERM: u64 = 20;

/// The first equation in the conjunction `body` that is `c*x + ...` for an integer `c`, with `c` made positive.
fn linear_equation(body: &Formula, x: usize) -> Option<Poly> {
    match body {
        Formula::All(parts) => parts.iter().find_map(|part| linear_equation(part, x)),
        Formula::Fact(fact) if fact.signs == Signs::ZERO => {
            budget::spend(WORK_PER_TERM * fact.poly.size().0);
            match &fact.poly.coefficients(x)[..] {
                [_, Poly::Number(c)] => Some(fact.poly.scale(c.signum())),
                _ => None,
            }
        }
        _ => None,
    }
}

/// Whether a quantifier in `formula` binds a variable of `p`.
fn captures(formula: &Formula, p: &Poly) -> bool {
    match formula {
        Formula::Fact(_) => false,
        Formula::All(parts) | Formula::Any(parts) => parts.iter().any(|part| captures(part, p)),
        Formula::Exists { bound, body, .. } => p.degrees().keys().any(|x| bound.contains(x)) || captures(body, p),
    }
}

/// Applies the rule under each quantifier that binds `x` and has such an equation.
pub fn solve(formula: &mut Formula, x: usize, scope: &Scope) {
    budget::spend(100);
    match formula {
        Formula::Fact(_) => {}
        Formula::All(parts) | Formula::Any(parts) => parts.iter_mut().for_each(|part| solve(part, x, scope)),
        Formula::Exists { bound, body, .. } => match linear_equation(body, x) {
            Some(equation) if bound.contains(&x) && !captures(body, &equation) => {
                for fact in body.facts().into_iter().filter(|fact| fact.poly.degree(x) > 0) {
                    *fact = scope.fact(fact.poly.pseudo_remainder(&equation, x).0, fact.signs);
                }
            }
            _ => solve(body, x, scope),
        },
    }
}
