//! The function `minimax`: from its arguments to a task, and from the answer to a value.

use super::call::{Call, Evidence};
use super::extrema::{coordinates, explained};
use crate::error::{Error, Fault, Result, refuse};
use crate::value::{Enclosed, Scalar, Value};
use itertools::Itertools;
use radicand_formula::{Condition, Term};
use radicand_real::{Decimal, Var};
use radicand_solve::minimax::{Answer, Enclosure, Exact, Options, Task};

/// The parameters: a list of variables, or one alone.
fn parameters(value: &Value) -> Result<Vec<Var>> {
    let names = value.items().unwrap_or(std::slice::from_ref(value));
    let parameters: Vec<Var> = names.iter().map(Value::variable).try_collect()?;
    match parameters.iter().find(|a| parameters.iter().filter(|b| a == b).count() > 1) {
        Some(twice) => refuse(format!("the parameter {twice} is named twice")),
        None if parameters.is_empty() => refuse("there is no parameter; for the greatest value, use maximize"),
        None => Ok(parameters),
    }
}

/// The task, with the `conditions` sorted into the domain and the restrictions.
fn task(of: Term, parameters: Vec<Var>, conditions: &Condition) -> Result<Task> {
    if conditions.has_quantifier() {
        return refuse("the domain of minimax cannot have a quantifier");
    }
    let (mut domain, mut restrictions) = (Vec::new(), Vec::new());
    for part in conditions.conjuncts() {
        let (own, others): (Vec<Var>, Vec<Var>) = part.variables().into_iter().partition(|x| parameters.contains(x));
        match (own.first(), others.first(), part.as_atom()) {
            (None, ..) => domain.push(part.clone()),
            (Some(a), Some(x), _) => {
                return refuse(format!(
                    "a condition has both the parameter {a} and the variable {x}; the domain cannot depend on a parameter"
                ));
            }
            (Some(_), None, Some(comparison)) => restrictions.push(comparison.clone()),
            (Some(_), None, None) => {
                return refuse("a restriction on the parameters must be a comparison; solve each case on its own");
            }
        }
    }
    let domain = Condition::all(domain);
    let bounded = domain.variables();
    if let Some(x) = of.variables().iter().find(|x| !parameters.contains(x) && !bounded.contains(x)) {
        return refuse(format!("the domain must bound every variable that is no parameter, and {x} is not in it"));
    }
    Ok(Task { of, parameters, domain, restrictions })
}

/// The error, the parameters and the extreme points.
type Parts = (Value, Vec<Value>, Value);

fn exact(call: &mut Call, found: Exact) -> Result<Parts> {
    if found.has_rivals {
        call.warn("these parameters attain the least error, and others seem to do so too");
    }
    call.context.notes().proofs.push(found.proof);
    call.evidence = Evidence::Theorems(vec![found.theorem]);
    Ok((
        Scalar::from(found.error.preferring_radicals()).named("E")?.into(),
        found.parameters.iter().map(|a| a.preferring_radicals().into()).collect(),
        found.extremes.iter().map(coordinates).collect(),
    ))
}

fn enclosed(call: &mut Call, found: Enclosure) -> Result<Parts> {
    if let Some(cause) = &found.shortfall {
        let message = format!("{}, but no closer: {cause}", found.describe());
        return Err(Error { fault: Fault::Undecided, message, span: None });
    }
    let digits = call.context.digits();
    if found.is_excluded {
        call.warn("the best parameters approach a bound that is excluded, so the least error may not be attained");
    } else if found.radius.is_none() {
        call.warn("these parameters attain the upper bound on the error; the best ones may be others, or not unique");
    }
    let radius = found.radius.unwrap_or_default();
    let parameters = found.parameters.iter().map(|a| Value::Enclosed(Enclosed::around(a, &radius, digits))).collect();
    let near = |x: &Decimal| Value::Enclosed(Enclosed::around(&x.value().into(), &x.unit(), digits));
    let extremes = found.extremes.iter().map(|point| point.iter().map(near).collect::<Value>()).collect();
    call.context.notes().proofs.push(found.proof);
    // The checker has the bounds on the error, but neither the parameters' nor what is computed from them.
    call.evidence = Evidence::Partly(vec![found.theorem]);
    Ok((Value::Enclosed(Enclosed::new(found.error, digits)), parameters, extremes))
}

pub(super) fn minimax(call: &mut Call) -> Result<Value> {
    let of = call.get(0, |f| match f {
        Value::List(_) => refuse("the error is one formula; for a vector v, give norm(v) or max([abs(c) for c in v])"),
        _ => Ok(f.scalar()?.term.clone()),
    })?;
    let task = task(of, call.get(1, parameters)?, &call.domain(2)?)?;
    let options = Options { digits: call.context.digits().max(Options::default().digits), ..Options::default() };
    let (error, mut parameters, extremes) = match explained(task.solve(&options))? {
        Answer::Exact(found) => exact(call, *found)?,
        Answer::Enclosed(found) => enclosed(call, *found)?,
    };
    let parameters = if call.values[1].items().is_ok() { Value::List(parameters) } else { parameters.remove(0) };
    Ok(Value::List(vec![error, parameters, extremes]))
}
