//! The function that solves equations.

use super::call::Call;
use crate::error::{Error, Fault, Result, refuse};
use crate::value::{Scalar, Value};
use itertools::Itertools;
use radicand_formula::{Condition, Signs, Term};
use radicand_real::{Fraction, Poly, Var, solve_system};

/// Each equation as an expression that must vanish.
fn equations(value: &Value) -> Result<Vec<Term>> {
    let difference = |part: &Condition| match part.as_atom() {
        Some(equation) if equation.signs == Signs::EQ => Ok(&equation.left - &equation.right),
        Some(_) => refuse("solve takes equations, not inequalities"),
        None => refuse("solve takes no `or`"),
    };
    match value {
        Value::Scalar(scalar) => Ok(vec![scalar.term.clone()]),
        Value::List(items) => items.iter().map(equations).flatten_ok().collect(),
        Value::Condition(condition) => condition.conjuncts().into_iter().map(difference).collect(),
    }
}

pub(super) fn solve(call: &mut Call) -> Result<Value> {
    let terms = call.get(0, equations)?;
    let equations: Vec<Fraction> = terms.iter().map(|term| term.fraction().cloned()).try_collect()?;
    let present = terms.iter().flat_map(Term::variables).sorted().dedup().collect_vec();
    let unknowns = match call.values.get(1) {
        None => present.clone(),
        Some(Value::List(items)) => call.get(1, |_| items.iter().map(Value::variable).collect())?,
        Some(_) => vec![call.get(1, Value::variable)?],
    };
    if unknowns.is_empty() || unknowns.iter().sorted().dedup().count() < unknowns.len() {
        return refuse("name each unknown, once");
    }
    let candidates = match (&equations[..], &unknowns[..]) {
        ([equation], [x]) => equation.zeros(x)?.into_iter().map(|zero| vec![zero]).collect_vec(),
        _ if present.iter().all(|x| unknowns.contains(x)) => system(&equations, &unknowns)?,
        _ => linear_system(equations.clone(), &unknowns)?.into_iter().collect(),
    };
    // Cancelling a factor or squaring a root hides where the equations have no meaning.
    let is_meaningful = |solution: &Vec<Fraction>| {
        let point = unknowns.iter().cloned().zip(solution.iter().map(Term::from)).collect_vec();
        terms.iter().all(|term| term.at(point.clone()).require_meaning().is_ok())
    };
    let as_lists = unknowns.len() > 1 || matches!(call.values.get(1), Some(Value::List(_)));
    let written = |solution: Vec<Fraction>| {
        if as_lists { solution.iter().collect() } else { Value::from(Scalar::from(&solution[0])) }
    };
    Ok(candidates.into_iter().filter(is_meaningful).map(written).collect())
}

/// The solutions of a system without parameters. Each radical is one more unknown.
fn system(equations: &[Fraction], unknowns: &[Var]) -> Result<Vec<Vec<Fraction>>> {
    let surds = equations.iter().flat_map(|e| e.symbols()).filter(|x| matches!(x, Var::Surd(_))).sorted().dedup();
    let (mut all, mut polys) = (unknowns.to_vec(), equations.iter().map(|e| e.numerator().clone()).collect_vec());
    let mut even = Vec::new();
    for x in surds {
        let Var::Surd(surd) = &x else { continue };
        polys.push(Poly::from(&x).pow(surd.index) * surd.radicand.denominator() - surd.radicand.numerator());
        even.extend((surd.index % 2 == 0).then_some(all.len()));
        all.push(x);
    }
    let message = "the equations could not be brought to finitely many solutions".to_owned();
    let unknown = |_| Error { fault: Fault::Undecided, message, span: None };
    let principal = solve_system(&polys, &all)
        .map_err(unknown)?
        .into_iter()
        .filter(|values| even.iter().all(|&i| values[i].sign().is_ge()));
    Ok(principal.map(|values| values[..unknowns.len()].iter().map(|a| a.simplified().into()).collect()).collect())
}

/// The solution, for general values of the parameters, of a system that elimination of one
/// linear unknown after another solves.
fn linear_system(mut equations: Vec<Fraction>, unknowns: &[Var]) -> Result<Option<Vec<Fraction>>> {
    equations.retain(|e| !e.numerator().is_zero());
    let Some((x, others)) = unknowns.split_first() else { return Ok(equations.is_empty().then(Vec::new)) };
    let plain = |e: &Fraction| {
        e.symbols()
            .iter()
            .all(|v| !matches!(v, Var::Surd(s) if s.radicand.symbols().iter().any(|v| unknowns.contains(v))))
    };
    let linear = |e: &&Fraction| {
        plain(e) && e.numerator().degree(x) == 1 && others.iter().all(|y| e.numerator().leading_in(x).degree(y) == 0)
    };
    let unsupported =
        radicand_real::Error::Unsupported("with parameters, only linear systems with one solution are solved");
    let parts = equations.iter().find(linear).ok_or(unsupported)?.numerator().coefficients(x);
    let value = Fraction::new(-&parts[0], parts[1].clone())?;
    let rest = equations
        .iter()
        .map(|e| Fraction::from(e.numerator().clone()).substitute(&[(x.clone(), value.clone())]))
        .try_collect()?;
    let Some(mut solution) = linear_system(rest, others)? else { return Ok(None) };
    solution.insert(0, value.substitute(&others.iter().cloned().zip(solution.clone()).collect_vec())?);
    Ok(Some(solution))
}
