//! Functions that find certified extrema.

use super::Call;
use crate::error::{Result, refuse, refuse_at};
use crate::question::hypotheses;
use crate::scalar::Scalar;
use crate::value::{Relation, Value};
use itertools::Itertools;
use radicand_prove::{Measure, Point, Problem, Signs, minimize};
use radicand_real::{Fraction, Var};

impl Call<'_> {
    /// The conditions in the arguments from `first` on.
    fn domain(&self, first: usize) -> Result<Vec<Relation>> {
        let single = |value: &Value| {
            value.alternatives()?.into_iter().exactly_one().or_else(|_| refuse("this domain cannot have an `or`"))
        };
        Ok(self.rest(first, single)?.concat())
    }
}

/// The coordinates, in the alphabetical order of the variables.
fn coordinates(point: &Point) -> Value {
    point
        .iter()
        .filter(|(x, _)| !x.is_auxiliary())
        .sorted_by_key(|(x, _)| x)
        .map(|(_, a)| a.preferring_radicals())
        .collect()
}

pub(super) fn extremum(call: &mut Call, least: bool) -> Result<Value> {
    let f = call.get(0, |f| f.scalar().cloned())?;
    let found =
        minimize(&f.stated(), if least { Signs::GE } else { Signs::LE }, &hypotheses(&call.domain(1)?, &f.guards))?;
    call.session.proofs.push(found.proof);
    Ok(Value::List(vec![found.value.into(), coordinates(&found.point)]))
}

/// `p − 1`, if `f` is `√p − 1` or its negative, with a polynomial `p`.
fn under_root(f: &Scalar) -> Option<Scalar> {
    let guard = f.guards.iter().filter(|guard| !guard.symbols.is_empty()).exactly_one().ok()?;
    let radial = guard.operand.value.root(2).ok()? - Fraction::from(1);
    let matches =
        guard.index == Some(2) && [&radial - &**f.value, &radial + &**f.value].iter().any(|d| d.numerator().is_zero());
    matches.then(|| Scalar::sum(&[(false, guard.operand.clone()), (true, radicand_real::Real::from(1).into())]))
}

pub(super) fn minimax(call: &mut Call) -> Result<Value> {
    if call.values[1].items().is_ok() {
        return refuse_at(&call.parts[1].span, "minimax takes only one parameter");
    }
    let (f, parameter) = (call.get(0, |f| f.scalar().cloned())?, call.get(1, Value::variable)?);
    let (f, measure) = match under_root(&f) {
        Some(p) => (p, Measure::Radial),
        None if f.is_plain() => (f, Measure::Absolute),
        None => return refuse_at(&call.parts[0].span, "minimax takes a polynomial p, or sqrt(p) - 1"),
    };
    let domain = hypotheses(&call.domain(2)?, &[]);
    let bounded: Vec<Var> = domain.iter().flat_map(|c| c.difference().variables().to_vec()).collect();
    if bounded.contains(&parameter) {
        return refuse("the parameter ranges over all real numbers, and cannot be in the domain");
    } else if f.variables().iter().any(|x| *x != parameter && !bounded.contains(x)) {
        return refuse("the domain must bound every variable but the parameter");
    }
    let problem = Problem { families: vec![f.value.numerator().clone()], parameter, domain, measure };
    let (answer, proof) = problem.certified(&f.stated())?;
    call.session.proofs.push(proof);
    let optimum = &answer.optima[0];
    let places = optimum.extremes.iter().map(|extreme| coordinates(&extreme.point)).collect();
    Ok(Value::List(vec![
        answer.error.preferring_radicals().into(),
        optimum.parameter.preferring_radicals().into(),
        places,
    ]))
}
