//! The function that solves equations.

use super::call::Call;
use crate::error::{Result, refuse};
use crate::value::{Coordinate, Value};
use crate::write::Formula;
use itertools::Itertools;
use radicand_formula::{Comparison, Condition, Quantifier, Signs, Term};
use radicand_real::{Fraction, Poly, Var};
use radicand_solve::systems::{self, Answer, ClosedForms};

/// All the conditions in a value; a formula stands for the equation that makes it zero.
pub(super) fn equations(value: &Value) -> Result<Condition> {
    match value {
        Value::Condition(condition) => Ok(condition.clone()),
        Value::List(items) => Ok(Condition::All(items.iter().map(equations).try_collect()?)),
        _ => Ok(value.scalar()?.term.is(Signs::EQ, 0).into()),
    }
}

/// A variable, or a list of distinct ones.
pub(super) fn variables(value: &Value) -> Result<Vec<Var>> {
    let listed: Vec<Var> = match value {
        Value::List(items) => items.iter().map(Value::variable).try_collect()?,
        _ => vec![value.variable()?],
    };
    if listed.iter().sorted().dedup().count() < listed.len() { refuse("name each unknown, once") } else { Ok(listed) }
}

/// The equations for the coefficients, if `condition` says that polynomials are equal for all values of some variables.
fn identity(condition: &Condition) -> Option<Condition> {
    let Condition::Quantified(Quantifier::ForAll, bound, body) = condition else { return None };
    let is_equation = |c: &&Comparison| c.signs == Signs::EQ && c.left.is_polynomial() && c.right.is_polynomial();
    let difference = |part: &Condition| part.as_atom().filter(is_equation).map(Comparison::difference);
    let mut zeros: Vec<Poly> = body.conjuncts().into_iter().map(difference).collect::<Option<_>>()?;
    for x in bound {
        zeros = zeros.iter().flat_map(|p| p.coefficients(x)).collect();
    }
    Some(Condition::all(zeros.into_iter().map(|p| Term::from(p).is(Signs::EQ, 0))))
}

pub(super) fn solve(call: &mut Call) -> Result<Value> {
    let mut condition = call.get(0, equations)?;
    if condition.has_quantifier() {
        condition =
            Condition::all(condition.conjuncts().into_iter().map(|part| identity(part).unwrap_or(part.clone())));
    }
    let unknowns = if call.values.len() > 1 { call.get(1, variables)? } else { condition.variables() };
    if unknowns.is_empty() {
        return refuse("name each unknown, once");
    }
    let solutions: Vec<Vec<Value>> = match systems::solve(&condition, &unknowns)? {
        Answer::Points(points) => {
            points.iter().map(|point| point.coordinates().iter().map(coordinate).collect()).collect()
        }
        Answer::Formulas(formulas) => {
            notes(&formulas).into_iter().for_each(|note| call.warn(note));
            guarded(call, &formulas)
        }
        Answer::Infinite if condition.variables().iter().all(|x| unknowns.contains(x)) => {
            return refuse("there are infinitely many real solutions");
        }
        Answer::Infinite => {
            return refuse("for general values of the parameters, there are infinitely many real solutions");
        }
    };
    let as_lists = unknowns.len() > 1 || matches!(call.values.get(1), Some(Value::List(_)));
    Ok(Value::List(if as_lists { solutions.into_iter().map(Value::List).collect() } else { solutions.concat() }))
}

fn coordinate(number: &systems::Value) -> Value {
    Value::Coordinate(Coordinate::new(number.clone()))
}

fn comparison((formula, signs): &(Fraction, Signs)) -> Comparison {
    Term::from(formula).is(*signs, 0)
}

fn in_words(condition: &(Fraction, Signs)) -> String {
    Formula::condition(&comparison(condition).into()).text()
}

/// The formulas, each with a meaning only where it is a solution. The call assumes that they are all the solutions.
pub(super) fn guarded(call: &mut Call, ClosedForms { solutions, exceptions }: &ClosedForms) -> Vec<Vec<Value>> {
    let mut assumed: Vec<(Fraction, Signs)> = exceptions.iter().map(|formula| (formula.clone(), Signs::NE)).collect();
    let mut lists = Vec::new();
    for solution in solutions {
        let conditions = solution.conditions.iter().map(comparison).collect_vec();
        lists.push(solution.values.iter().map(|value| Value::from(value).only_where(&conditions)).collect());
        let new = solution.conditions.iter().filter(|condition| !assumed.contains(condition)).cloned().collect_vec();
        assumed.extend(new);
    }
    call.assumes.extend(assumed.iter().map(comparison));
    lists
}

/// Where the formulas are solutions, and where they may not be all.
pub(super) fn notes(ClosedForms { solutions, exceptions }: &ClosedForms) -> Vec<String> {
    let mut notes = Vec::new();
    let alike = solutions.iter().map(|solution| &solution.conditions).all_equal();
    for (solution, k) in solutions.iter().zip(1..).filter(|(solution, _)| !solution.conditions.is_empty()) {
        let subject = match solutions.len() {
            1 => "the solution".to_owned(),
            _ if alike => "each solution".to_owned(),
            _ => format!("solution {k}"),
        };
        let conditions = solution.conditions.iter().map(in_words).join(" and ");
        notes.push(format!("{subject} is real and valid where {conditions}"));
    }
    if !exceptions.is_empty() {
        let zeros = exceptions.iter().map(|formula| in_words(&(formula.clone(), Signs::EQ))).join(" or ");
        notes.push(format!("there may be {}solutions where {zeros}", if solutions.is_empty() { "" } else { "other " }));
    }
    notes
}
