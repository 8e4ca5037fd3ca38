//! Systems with parameters: formulas for the solutions, and where each is real and valid.
//!
//! The system is split into triangular components, and each is solved from its last unknown up.
//! The answer is for general values of the parameters, and names the values that are not.

use super::closed_form::{NO_CLOSED_FORM, roots};
use super::ideal::saturate;
use super::system::{Solutions, System, Undecided};
use super::triangular::{Component, Decomposition, decompose};
use super::validity::{domain, real_factors, simplify};
use itertools::Itertools;
use radicand_formula::Signs;
use radicand_real::{Fraction, Poly, Var};

/// Whether there is a closed form may depend on the unknown that is found first. So many are tried.
const MAX_ORDERS: usize = 4;

/// A solution in terms of the parameters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ClosedForm {
    /// The values of the unknowns.
    pub values: Vec<Fraction>,
    /// It is a real solution exactly where each of these formulas has one of its signs.
    pub conditions: Vec<(Fraction, Signs)>,
}

/// The solutions of a system for general values of its parameters.
#[derive(Clone, Debug)]
pub struct ClosedForms {
    /// The solutions. Two may coincide at special values.
    pub solutions: Vec<ClosedForm>,
    /// Where none of these formulas is zero, there is no other real solution.
    pub exceptions: Vec<Fraction>,
}

/// Formulas for the `unknowns` that give each fraction one of its signs. All other variables are
/// parameters. The solutions count as infinitely many if they are so for general values of those.
pub fn closed_forms(constraints: &[(Fraction, Signs)], unknowns: &[Var]) -> Result<Solutions<ClosedForms>, Undecided> {
    let system = System::of_fractions(constraints, unknowns);
    let mut order = system.unknowns.clone();
    for _ in 0..order.len().min(MAX_ORDERS) {
        match solve_in_order(&system, &order, unknowns.len()) {
            Err(NO_CLOSED_FORM) => order.rotate_right(1),
            outcome => return outcome,
        }
    }
    Err(NO_CLOSED_FORM)
}

fn solve_in_order(system: &System, order: &[Var], wanted: usize) -> Result<Solutions<ClosedForms>, Undecided> {
    let is_finite = |component: &Component| component.determines(order) && component.equations.len() == order.len();
    let mut decomposition = decompose(&system.equations, order);
    if !decomposition.components.iter().all(is_finite) && !system.nonzero().is_empty() {
        let saturated = system.nonzero().iter().fold(system.equations.clone(), |ideal, p| saturate(&ideal, p));
        decomposition = decompose(&saturated, order);
    }
    let Decomposition { components, mut exceptions } = decomposition;
    if !components.iter().all(is_finite) {
        if system.conditions.iter().all(|(_, signs)| *signs == Signs::NE)
            && components.iter().any(|component| !is_finite(component) && is_graph(component))
        {
            return Ok(Solutions::Infinite);
        }
        return Err(Undecided(
            "the complex solutions are infinitely many, and how many are real depends on the parameters",
        ));
    }
    let mut solutions = Vec::new();
    for component in &components {
        for point in solve_upwards(component, &mut exceptions)? {
            let solution = with_conditions(system, &point, &mut exceptions);
            if let Some(mut solution) = solution {
                solution.values.truncate(wanted);
                if !solutions.contains(&solution) {
                    solutions.push(solution);
                }
            }
        }
    }
    let assumptions = system.conditions.iter().filter(|(p, _)| order.iter().all(|x| p.degree(x) == 0));
    let assumptions = assumptions.map(|(p, signs)| (p.clone().into(), *signs)).collect_vec();
    Ok(Solutions::Finite(ClosedForms { solutions, exceptions: real_factors(&exceptions, &assumptions) }))
}

/// Whether each equation gives its own unknown as a rational function of the later ones, with a
/// denominator in free unknowns alone. Then almost all real values of those give a real solution.
fn is_graph(component: &Component) -> bool {
    let determined = component.equations.iter().map(|(x, _)| x).collect_vec();
    let is_solved =
        |(x, p): &(Var, Poly)| p.degree(x) == 1 && determined.iter().all(|y| p.leading_in(x).degree(y) == 0);
    component.equations.iter().all(is_solved) && determined.iter().tuple_windows().all(|(x, y)| x != y)
}

type Point = Vec<(Var, Fraction)>;

fn solve_upwards(component: &Component, exceptions: &mut Vec<Poly>) -> Result<Vec<Point>, Undecided> {
    let mut points = vec![Point::new()];
    for (x, equation) in &component.equations {
        let mut longer = Vec::new();
        for point in points {
            let known = Fraction::from(equation.clone()).substitute(&point).map_err(|_| NO_CLOSED_FORM)?;
            if known.numerator().degree(x) < equation.degree(x) {
                return Err(Undecided("a coefficient with roots of the parameters turned out to be zero"));
            }
            for root in roots(known.numerator(), x, exceptions)? {
                longer.push([&point[..], &[(x.clone(), root)]].concat());
            }
        }
        points = longer;
    }
    Ok(points)
}

/// The point with its conditions, unless they hold on no open set.
fn with_conditions(system: &System, point: &Point, exceptions: &mut Vec<Poly>) -> Option<ClosedForm> {
    let mut conditions = point.iter().flat_map(|(_, value)| domain(value)).collect_vec();
    for equation in &system.equations {
        conditions.extend(domain(&equation.clone().into()));
    }
    for (p, signs) in &system.conditions {
        let value = Fraction::from(p.clone()).substitute(point).ok()?;
        conditions.extend(domain(&value));
        conditions.push((value, *signs));
    }
    let value_of = |x: &Var| point.iter().find(|(y, _)| x == y).map(|(_, value)| value.clone());
    Some(ClosedForm {
        values: system.unknowns.iter().filter_map(value_of).collect(),
        conditions: simplify(conditions, exceptions)?,
    })
}
