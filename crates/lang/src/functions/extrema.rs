//! Functions that find certified extrema.

use super::call::{Call, Evidence};
use super::equations::variables;
use crate::conjecture::no_meaning;
use crate::error::{Result, refuse};
use crate::value::{Scalar, Value};
use crate::write::Formula;
use itertools::Itertools;
use radicand_formula::Point;
use radicand_prove::certify;
use radicand_solve::extremum::{Bound, Extremum};

/// The coordinates, in the alphabetical order of the variables.
pub(super) fn coordinates(point: &Point) -> Value {
    point.iter().sorted_by_key(|(x, _)| x).map(|(_, a)| a.preferring_radicals()).collect()
}

/// The solver's error, with the place named if the formula has no meaning there.
pub(super) fn explained<T>(outcome: std::result::Result<T, radicand_prove::Error>) -> Result<T> {
    match outcome {
        Err(radicand_prove::Error::Meaningless(point)) => no_meaning("the formula", &point),
        outcome => Ok(outcome?),
    }
}

/// The bound of the first argument on the domain that the others give. The call keeps its grounds.
fn find_bound(call: &mut Call, least: bool) -> Result<Bound> {
    let f = call.get(0, |f| f.scalar().cloned())?;
    let domain = call.domain(1)?;
    let reduced = domain.has_quantifier().then(|| super::logic::reduced(call, &domain)).transpose()?;
    let domain = reduced.as_ref().map_or(&domain, |reduced| &reduced.condition);
    let found = explained(radicand_solve::extremum::bound(&f.term, least, domain))?;
    let (mut theorems, proof, is_assumed) = match &found {
        Bound::Attained(extremum) => {
            let Extremum { lemmas, theorem, proof, .. } = &**extremum;
            (lemmas.iter().chain([theorem]).cloned().collect_vec(), proof, false)
        }
        Bound::Approached(_, limit) | Bound::Unbounded(limit) | Bound::Empty(limit) => {
            (limit.theorems.clone(), &limit.proof, limit.is_assumed)
        }
    };
    let mut proofs = vec![proof.clone()];
    if let Some(reduced) = reduced {
        theorems.push(reduced.theorem);
        // One certificate has both steps, unless that would lose what the extremum's own assumes.
        proofs = if is_assumed { vec![reduced.proof, proof.clone()] } else { vec![certify(&theorems, &[])?] };
    }
    call.context.notes().proofs.extend(proofs);
    call.evidence = if is_assumed { Evidence::Partly(theorems) } else { Evidence::Theorems(theorems) };
    Ok(found)
}

/// The formula after `\max` or the like, which may have only the variables that stand under that.
pub(super) fn formula_in(call: &mut Call) -> Result<Value> {
    let own = call.get(1, variables)?;
    match call.values[0].variables().iter().find(|x| !own.contains(x)) {
        Some(other) => {
            refuse(format!("this extremum depends on {other}, which is not supported; give {other} a value"))
        }
        None => Ok(call.values[0].clone()),
    }
}

/// `infimum` and `supremum`.
pub(super) fn bound(call: &mut Call, least: bool) -> Result<Value> {
    Ok(match find_bound(call, least)? {
        Bound::Attained(found) => Scalar::new(found.value)?.into(),
        Bound::Approached(value, _) => Scalar::new(value)?.into(),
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
