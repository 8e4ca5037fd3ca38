//! Solves a condition as it was written, so that it has a meaning at each solution.
//!
//! A conjunction of comparisons becomes one system, with its denominators cleared. Alternatives,
//! `abs`, `min`, `max` and piecewise formulas are cut into pieces, each a system of its own.

use super::parametric::{ClosedForms, closed_forms};
use super::real::real_solutions;
use super::solution::{Solution, ascending};
use super::system::{Solutions, System, Undecided};
use itertools::Itertools;
use radicand_formula::{Condition, Function, Shape, Signs, Term};
use radicand_prove::pieces;
use radicand_real::{Fraction, Var};

/// The real solutions of a condition.
#[derive(Clone, Debug)]
pub enum Answer {
    /// Finitely many points, ascending.
    Points(Vec<Solution>),
    /// Formulas in the parameters.
    Formulas(ClosedForms),
    /// Infinitely many; with parameters, for their general values.
    Infinite,
}

/// The real values of `unknowns` at which `condition` holds. Other variables are parameters.
pub fn solve(condition: &Condition, unknowns: &[Var]) -> Result<Answer, Undecided> {
    if condition.has_quantifier() {
        return Err(Undecided(
            "solve takes no quantifier but that of a polynomial identity; reduce the condition first",
        ));
    }
    let is_parameter = |x: &Var| !matches!(x, Var::Surd(_)) && !unknowns.contains(x);
    let has_parameters = condition.variables().iter().any(is_parameter);
    let by_pieces = !has_parameters && condition.sides().into_iter().any(has_cases);
    let systems = match (!by_pieces).then(|| constraints(condition)).flatten() {
        Some(constraints) if constraints.iter().any(|(formula, _)| formula.symbols().iter().any(is_parameter)) => {
            return Ok(match closed_forms(&constraints, unknowns)? {
                Solutions::Finite(formulas) => Answer::Formulas(formulas),
                Solutions::Infinite => Answer::Infinite,
            });
        }
        Some(constraints) => vec![System::of_fractions(&constraints, unknowns)],
        None if has_parameters => {
            return Err(Undecided("with parameters, solve takes no alternatives and no piecewise formulas"));
        }
        None => systems_of_pieces(condition, unknowns),
    };
    // One piece with infinitely many solutions settles it, even if another is undecided.
    let (mut points, mut doubt) = (Vec::new(), None);
    for system in &systems {
        match real_solutions(system) {
            Ok(Solutions::Finite(found)) => {
                points.extend(found.into_iter().map(|point| point.truncated(unknowns.len())))
            }
            Ok(Solutions::Infinite) => return Ok(Answer::Infinite),
            Err(reason) => doubt = Some(reason),
        }
    }
    match doubt {
        Some(reason) => Err(reason),
        None => Ok(Answer::Points(if systems.len() > 1 { ascending(points) } else { points })),
    }
}

fn has_cases(term: &Term) -> bool {
    let is_kink = |part: &&Term| matches!(part.shape(), Shape::Apply(Function::Abs, _)) && !part.is_polynomial();
    term.has_choice() || term.walk(|part| !part.is_polynomial()).iter().any(is_kink)
}

/// For a conjunction of comparisons that have normal forms: those forms, and what the divisors and
/// radicands as they were written must meet.
fn constraints(condition: &Condition) -> Option<Vec<(Fraction, Signs)>> {
    let mut constraints = Vec::new();
    for part in condition.conjuncts() {
        let comparison = part.as_atom()?;
        let difference = &comparison.left - &comparison.right;
        constraints.push((difference.fraction().ok()?.clone(), comparison.signs));
        for partial in difference.partial_functions() {
            let Shape::Apply(function, operands) = partial.shape() else { return None };
            let signs = if *function == Function::Reciprocal { Signs::NE } else { Signs::GE };
            constraints.push((operands[0].fraction().ok()?.clone(), signs));
        }
    }
    Some(constraints)
}

fn systems_of_pieces(condition: &Condition, unknowns: &[Var]) -> Vec<System> {
    let mut systems = Vec::new();
    for piece in pieces(&Term::from(0), condition) {
        let symbols = piece.constraints.iter().flat_map(|(p, _)| p.variables()).filter(|x| !unknowns.contains(x));
        let mut system = System::new(&[], &unknowns.iter().chain(symbols.sorted().dedup()).cloned().collect_vec());
        for (p, signs) in piece.constraints {
            system.require(p, signs);
        }
        systems.push(system);
    }
    systems
}
