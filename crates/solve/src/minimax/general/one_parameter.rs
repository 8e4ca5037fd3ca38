//! Hands a task to the exact solver for one parameter, where that applies.

use super::exact::Exact;
use super::task::Task;
use crate::minimax::problem::{Measure, Problem};
use itertools::Itertools;
use radicand_formula::{Comparison, Term};
use radicand_prove::{Error, certify};
use radicand_real::{Fraction, Poly, Var};

/// `p − 1`, if `f` is `√p − 1` with a polynomial `p`.
fn under_root(f: &Fraction) -> Option<Poly> {
    let root = f + Fraction::from(1);
    let x @ Var::Surd(surd) = root.numerator().variables().last()? else { return None };
    let [constant, scale] = root.numerator().coefficients(x).into_iter().collect_array()?;
    let is_root =
        surd.index == 2 && constant.is_zero() && scale.as_real()?.sign().is_gt() && root.denominator().is_constant();
    Some(scale.pow(2) * surd.radicand.as_poly().filter(|_| is_root)? - Poly::from(1))
}

/// The problem and its signed error, if `task` is a polynomial or `√p − 1` in one free parameter.
fn as_problem(task: &Task) -> Option<(Problem, Term)> {
    let ([parameter], []) = (&task.parameters[..], &task.restrictions[..]) else { return None };
    let value = task.of.fraction().ok()?;
    let (family, measure, of) = match (value.as_poly(), under_root(value), under_root(&-value)) {
        (Some(p), ..) => (p.clone(), Measure::Absolute, task.of.clone()),
        (_, Some(p), _) => (p, Measure::Radial, task.of.clone()),
        (.., Some(p)) => (p, Measure::Radial, -&task.of),
        _ => return None,
    };
    let domain: Vec<Comparison> =
        task.domain.conjuncts().into_iter().map(|part| part.as_atom().cloned()).collect::<Option<_>>()?;
    let is_plain = task.domain.sides().into_iter().all(Term::is_polynomial);
    is_plain.then(|| (Problem { families: vec![family], parameter: parameter.clone(), domain, measure }, of))
}

fn certified(problem: &Problem, of: Term) -> Result<Exact, Error> {
    let answer = problem.solve()?;
    let error = answer.error_term();
    let theorem = answer.theorem(problem.statement(&answer, of, &error));
    let proof = certify(&[theorem.clone(), answer.decimals(&error).into()], &[])?;
    let optimum = &answer.optima[0];
    let extremes = optimum.extremes.iter().map(|extreme| extreme.point.clone()).collect();
    Ok(Exact {
        error: answer.error.clone(),
        parameters: vec![optimum.parameter.clone()],
        extremes,
        theorem,
        proof,
        has_rivals: false,
    })
}

/// The exact optimum, if the solver for one parameter applies and finds it.
pub fn solve(task: &Task) -> Option<Exact> {
    let (problem, of) = as_problem(task)?;
    certified(&problem, of).inspect_err(|why| log::debug!("minimax: the solver for one parameter fails: {why}")).ok()
}
