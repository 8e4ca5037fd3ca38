//! A lemma that removes the equation from a homogeneous problem, such as one on a sphere.
//!
//! Let `f` be a form of degree `k·e`, and `q` one of degree `e`. Where `q = c`, a bound `f ≥ m` is
//! the case `w = 1` of: `f ≥ m·wᵏ` where `q = c·w` and `w > 0`. That is homogeneous once `w` is put
//! in, so the prover scales it to a plane, and needs no algebraic points on a surface.

use super::problem::Problem;
use itertools::Itertools;
use radicand_formula::{Condition, Signs, Term, value_at};
use radicand_prove::Claim;
use radicand_real::{Poly, Var};

/// With fewer variables the prover needs no help, and with more the scaled claim is no easier.
const VARIABLES: usize = 3;

fn is_form(p: &Poly) -> bool {
    p.terms().iter().map(|(exponents, _)| exponents.iter().sum::<u32>()).all_equal()
}

/// The lemma for the bound `value`, and its variable `w`; if the problem is of that kind.
pub(super) fn lemma(problem: &Problem, value: &Term) -> Option<(Claim, Var)> {
    let are_polynomials =
        problem.formula.is_polynomial() && problem.domain.sides().into_iter().all(Term::is_polynomial);
    if problem.variables.len() != VARIABLES || !are_polynomials {
        return None;
    }
    let atoms: Vec<_> = problem.domain.conjuncts().into_iter().map(Condition::as_atom).collect::<Option<_>>()?;
    let (cone, others): (Vec<_>, Vec<_>) = atoms.into_iter().partition(|atom| is_form(&atom.difference()));
    let [equation] = others[..] else { return None };
    let constant = value_at(&equation.difference(), &[]);
    let (f, q) = (problem.formula.value(), equation.difference() - constant.poly());
    let fits = is_form(f) && is_form(&q) && q.total_degree() > 1 && f.total_degree().is_multiple_of(q.total_degree());
    if equation.signs != Signs::EQ || !fits {
        return None;
    }
    let (variable, exponent) = (problem.unused_variable("w"), f.total_degree() / q.total_degree());
    let w = Term::from(&variable);
    let scaled = [Term::from(q).is(Signs::EQ, Term::from(-constant) * &w), w.is(Signs::GT, 0)];
    let given = Condition::all(cone.into_iter().cloned().chain(scaled));
    Some((Claim::on(given, problem.compares(Signs::GE, value * w.pow(exponent))), variable))
}
