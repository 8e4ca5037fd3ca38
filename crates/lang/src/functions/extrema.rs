//! Functions that find certified extrema.

use super::call::{Call, Evidence};
use crate::conjecture::no_meaning;
use crate::error::{Result, refuse, refuse_at};
use crate::value::{Scalar, Value};
use crate::write::Formula;
use itertools::Itertools;
use radicand_formula::{Point, Term};
use radicand_prove::certify;
use radicand_real::{Fraction, Poly, Var};
use radicand_solve::extremum::{Bound, Extremum};
use radicand_solve::minimax::{Measure, Problem};

/// The coordinates, in the alphabetical order of the variables.
fn coordinates(point: &Point) -> Value {
    point.iter().sorted_by_key(|(x, _)| x).map(|(_, a)| a.preferring_radicals()).collect()
}

/// The solver's error, with the place named if the formula has no meaning there.
fn explained<T>(outcome: std::result::Result<T, radicand_prove::Error>) -> Result<T> {
    match outcome {
        Err(radicand_prove::Error::Meaningless(point)) => no_meaning("the formula", &point),
        outcome => Ok(outcome?),
    }
}

/// The bound of the first argument on the domain that the others give. The call keeps its grounds.
fn find_bound(call: &mut Call, least: bool) -> Result<Bound> {
    let f = call.get(0, |f| f.scalar().cloned())?;
    let found = explained(radicand_solve::extremum::bound(&f.term, least, &call.domain(1)?))?;
    let (theorems, proof, is_assumed) = match &found {
        Bound::Attained(Extremum { lemmas, theorem, proof, .. }) => {
            (lemmas.iter().chain([theorem]).cloned().collect(), proof, false)
        }
        Bound::Approached(_, limit) | Bound::Unbounded(limit) | Bound::Empty(limit) => {
            (limit.theorems.clone(), &limit.proof, limit.is_assumed)
        }
    };
    call.context.notes().proofs.push(proof.clone());
    call.evidence = if is_assumed { Evidence::Partly(theorems) } else { Evidence::Theorems(theorems) };
    Ok(found)
}

/// `infimum` and `supremum`.
pub(super) fn bound(call: &mut Call, least: bool) -> Result<Value> {
    Ok(match find_bound(call, least)? {
        Bound::Attained(Extremum { value, .. }) | Bound::Approached(value, _) => Scalar::new(value)?.into(),
        Bound::Unbounded(_) => Value::Infinite { negative: least },
        Bound::Empty(_) => {
            call.warn("the domain is empty, so every number is a bound on it");
            Value::Infinite { negative: !least }
        }
    })
}

/// The least or greatest value and a point with it; or the reason why there is none.
pub(super) fn attained(call: &mut Call, least: bool) -> Result<(Value, Point)> {
    let (name, infinity) = if least { ("infimum", "-oo") } else { ("supremum", "oo") };
    match find_bound(call, least)? {
        Bound::Attained(found) => Ok((Scalar::new(found.value)?.into(), found.point)),
        Bound::Approached(value, _) => refuse(format!("not attained: the {name} is {}", Formula::term(&value).text())),
        Bound::Unbounded(_) => refuse(format!("unbounded: the {name} is {infinity}")),
        Bound::Empty(_) => refuse("the domain is empty"),
    }
}

/// `minimize` and `maximize`.
pub(super) fn extremum(call: &mut Call, least: bool) -> Result<Value> {
    let (value, point) = attained(call, least)?;
    Ok(Value::List(vec![value, coordinates(&point)]))
}

/// `p − 1`, if `f` is `√p − 1` with a polynomial `p`.
fn under_root(f: &Fraction) -> Option<Poly> {
    let root = f + Fraction::from(1);
    let x @ Var::Surd(surd) = root.numerator().variables().last()? else { return None };
    let [constant, scale] = root.numerator().coefficients(x).into_iter().collect_array()?;
    let is_root =
        surd.index == 2 && constant.is_zero() && scale.as_real()?.sign().is_gt() && root.denominator().is_constant();
    Some(scale.pow(2) * surd.radicand.as_poly().filter(|_| is_root)? - Poly::from(1))
}

pub(super) fn minimax(call: &mut Call) -> Result<Value> {
    if call.values[1].items().is_ok() {
        return refuse_at(&call.parts[1].span, "minimax takes only one parameter");
    }
    let (f, parameter) = (call.get(0, |f| f.scalar().cloned())?, call.get(1, Value::variable)?);
    let value = f.fraction()?;
    let (family, measure, of) = match (value.as_poly(), under_root(value), under_root(&-value)) {
        (Some(p), ..) => (p.clone(), Measure::Absolute, f.term.clone()),
        (_, Some(p), _) => (p, Measure::Radial, f.term.clone()),
        (.., Some(p)) => (p, Measure::Radial, -&f.term),
        _ => return refuse_at(&call.parts[0].span, "minimax takes a polynomial p, or sqrt(p) - 1"),
    };
    let condition = call.domain(2)?;
    let domain: Option<Vec<_>> = condition.conjuncts().into_iter().map(|part| part.as_atom().cloned()).collect();
    let Some(domain) = domain.filter(|_| condition.sides().into_iter().all(Term::is_polynomial)) else {
        return refuse("the domain of minimax is a list of linear inequalities");
    };
    let bounded = condition.variables();
    if bounded.contains(&parameter) {
        return refuse("the parameter ranges over all real numbers, and cannot be in the domain");
    } else if of.variables().iter().any(|x| *x != parameter && !bounded.contains(x)) {
        return refuse("the domain must bound every variable but the parameter");
    }
    let problem = Problem { families: vec![family], parameter, domain, measure };
    let answer = problem.solve()?;
    let error = answer.error_term();
    let theorem = answer.theorem(problem.statement(&answer, of, &error));
    call.context.notes().proofs.push(explained(certify(&[theorem.clone(), answer.decimals(&error).into()], &[]))?);
    call.evidence = Evidence::Theorems(vec![theorem]);
    let optimum = &answer.optima[0];
    Ok(Value::List(vec![
        Scalar::from(answer.error.preferring_radicals()).named("E")?.into(),
        optimum.parameter.preferring_radicals().into(),
        optimum.extremes.iter().map(|extreme| coordinates(&extreme.point)).collect(),
    ]))
}
