//! The arcs of any degree and order of contact, as one task for the general minimax.
//!
//! The parameters are the coordinates of the control points, and the conditions of contact restrict
//! them. Those and the error are quadratic, which the lower bound makes use of.

use super::curve::{Arc, Curve, u, unit_interval};
use super::start::start;
use crate::error::Error;
use crate::least_error::{Effort, LeastError, Question};
use crate::optimal::{Optimal, Quantity};
use crate::theorems::Theorems;
use itertools::Itertools;
use radicand_formula::{Condition, Point, Signs, Term, value_at};
use radicand_prove::{Form, Minimax, Witness};
use radicand_real::numbers::*;
use radicand_real::{Field, Real, Var};
use radicand_solve::minimax::{Measure, Task};

/// The digits to which the bounds on the least error agree.
const DIGITS: u64 = 15;
/// Over a field of higher degree, the proof of an exact error takes minutes.
const MAX_EXACT_DEGREE: u64 = 32;

/// The exact error of an arc without a free parameter. Its simplified error is a multiple of
/// `uⁿ(1 − u)ⁿ`, and so is greatest in the middle, where the arc crosses the x-axis.
fn at_the_middle(curve: &Curve, found: &LeastError, measure: Measure) -> LeastError {
    let point: Point = vec![(u(), ratio(1, 2).into())];
    let radius = value_at(curve.x.value(), &[point.clone(), found.statement.best.clone()].concat()).abs();
    let excess = if measure == Measure::Radial { radius } else { radius.pow(2) } - Real::from(1);
    let (error, bound) = (excess.abs(), Term::from(excess.abs()).named("E"));
    let extremes = vec![Witness { point: point.clone(), above: excess.sign().is_gt() }];
    let mut witnesses = found.statement.witnesses.clone();
    witnesses.retain(|witness| !extremes.contains(witness));
    witnesses.extend(extremes.clone());
    let between = [bound.clone(), bound];
    let statement = Minimax { between, witnesses, tight_points: vec![point], ..found.statement.clone() };
    LeastError { statement, error: Quantity::Exact(error), extremes }
}

pub(super) fn optimum(
    degree: u32,
    smoothness: u32,
    cosine: &Real,
    measure: Measure,
    effort: Effort,
) -> Result<Arc, Error> {
    let inner = (1..degree.div_ceil(2)).map(|i| ["x", "y"].map(|axis| Var::named(&format!("{axis}{i}")))).collect_vec();
    let middle = degree.is_multiple_of(2).then(|| Var::named("middle"));
    let k = Term::from(cosine.clone()).named("k");
    let mut first = vec![[k.clone(), Term::from(-1)]];
    first.extend(inner.iter().map(|point| point.each_ref().map(Term::from)));
    let curve = Curve::new(&first, middle.as_ref().map(Term::from), Term::from(1) - k.pow(2));

    let task = Task {
        of: measure.error(&curve.f),
        parameters: inner.iter().flatten().chain(&middle).cloned().collect(),
        domain: Condition::all([Term::from(&u()).is(Signs::GE, 0), Term::from(&u()).is(Signs::LE, ratio(1, 2))]),
        restrictions: curve.contact(smoothness).split_off(1),
    };
    let (simplified, domain, start) = (curve.f.clone(), unit_interval(&u()), start(degree, smoothness, cosine));
    let mut found = Question { task, simplified, domain, start, digits: DIGITS, branch: None }.answer(effort)?;
    let chosen = found.statement.best.clone();
    if smoothness == degree - 1 && Field::of(chosen.iter().map(|(_, a)| a.poly())).degree() <= MAX_EXACT_DEGREE {
        found = at_the_middle(&curve, &found, measure);
    }
    let mut theorems = Theorems::default();
    let title = format!("The least greatest error, among the arcs with this order of contact, {}.", found.verdict());
    theorems.state(title, Form::Minimax(found.statement));
    curve.regularity(&mut theorems, &chosen);

    let abscissa = |x: &Var| (x.to_string(), value_at(&x.into(), &chosen));
    let mut parameters = Vec::new();
    for (position, [x, y]) in inner.iter().enumerate() {
        if position == 0 && smoothness > 0 {
            // The component of the first inner point along the tangent `(s, k)`.
            let handle = Term::from(x) + &k * Term::from(y);
            parameters.push(("handle".to_owned(), curve.length(&handle, &chosen).product()));
        } else {
            parameters.extend([abscissa(x), (y.to_string(), curve.length(&y.into(), &chosen).product())]);
        }
    }
    parameters.extend(middle.as_ref().map(abscissa));
    Ok(curve
        .arc(Optimal { parameters, error: found.error, extremes: found.extremes, proof: theorems.prove()? }, &chosen))
}
