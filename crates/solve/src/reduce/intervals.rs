//! A set of real numbers, as a union of intervals and points.

use itertools::Itertools;
use radicand_formula::{Condition, Signs, Term};
use radicand_prove::{Partition, isolating_interval};
use radicand_real::{Poly, Real, Var};

/// A certificate has all its constants in one field, over which every cell is then lifted. Past
/// this degree of that field, it takes far longer than the elimination did.
const MAX_FIELD_DEGREE: usize = 8;

/// One end of an interval.
#[derive(Clone, Copy)]
struct End<'a> {
    value: &'a Real,
    is_included: bool,
}

/// The condition that `x` minus a number has one of some signs.
type Compare<'a> = &'a dyn Fn(Signs, &Real) -> Condition;

/// The maximal intervals on which the condition holds, ascending. An end that is missing is infinite.
fn intervals(cells: &Partition) -> Vec<[Option<End<'_>>; 2]> {
    let holds = |position: usize| cells.regions[position].holds;
    let (mut found, mut lower) = (Vec::new(), None);
    for (position, value) in &cells.boundary {
        let end = Some(End { value, is_included: holds(*position) });
        if holds(position - 1) {
            found.push([lower, end]);
        } else if !holds(position + 1) {
            found.push([end, end]);
        }
        lower = end;
    }
    found.extend(holds(cells.regions.len() - 1).then_some([lower, None]));
    found
}

/// The set of the `cells`. In an interval with two ends, `from_below` states the lower one.
fn union(cells: &Partition, compare: Compare, from_below: Compare) -> Condition {
    if cells.regions.iter().step_by(2).all(|region| region.holds) {
        return Condition::all(cells.boundary.iter().map(|(_, value)| compare(Signs::NE, value)));
    }
    let above = |end: End| if end.is_included { Signs::GE } else { Signs::GT };
    let below = |end: End| compare(above(end).flipped(), end.value);
    Condition::any(intervals(cells).into_iter().map(|ends| match ends {
        [Some(lower), Some(upper)] if std::ptr::eq(lower.value, upper.value) => compare(Signs::EQ, lower.value),
        [Some(lower), Some(upper)] => Condition::all([from_below(above(lower), lower.value), below(upper)]),
        [Some(lower), None] => compare(above(lower), lower.value),
        [None, upper] => Condition::all(upper.map(below)),
    }))
}

/// The set of the `cells`, which are in one variable.
pub fn with_exact_ends(cells: &Partition) -> Condition {
    let x = Term::from(&cells.variables[0]);
    let compare = |signs: Signs, end: &Real| x.is(signs, end.simplified()).into();
    let from_below = |signs: Signs, end: &Real| Term::from(end.simplified()).is(signs.flipped(), x.clone()).into();
    union(cells, &compare, &from_below)
}

/// That `x − end` has one of the `signs`, in rational numbers: near `end`, its minimal polynomial tells.
fn by_polynomial(x: &Var, signs: Signs, end: &Real) -> Condition {
    let variable = Term::from(x);
    if let Some(number) = end.as_rational() {
        return variable.is(signs, number).into();
    }
    let p = Poly::from_dense(x, &end.minimal_polynomial());
    let [lo, hi] = isolating_interval(&p, x, end).map(|bound| bound.value());
    let rises = p.substitute(x, &hi.clone().into()).leading().sign().is_gt();
    let near = Term::from(p).is(if rises { signs } else { signs.flipped() }, 0);
    let mut cases =
        vec![Condition::all([variable.is(Signs::GT, lo.clone()), variable.is(Signs::LT, hi.clone()), near])];
    cases.extend(Signs::LT.within(signs).then(|| variable.is(Signs::LE, lo).into()));
    cases.extend(Signs::GT.within(signs).then(|| variable.is(Signs::GE, hi).into()));
    Condition::any(cases)
}

/// The same set. If its ends make a large field, each is stated as a certificate declares a
/// constant: by its polynomial, and two rationals around it.
pub fn for_certificate(cells: &Partition) -> Condition {
    let fields = cells.boundary.iter().map(|(_, end)| end.simplified().field()).collect_vec();
    let generators = fields.iter().flat_map(|field| field.generators()).sorted().dedup();
    if generators.map(|g| g.degree() as usize).fold(1, usize::saturating_mul) <= MAX_FIELD_DEGREE {
        return with_exact_ends(cells);
    }
    let compare = |signs: Signs, end: &Real| by_polynomial(&cells.variables[0], signs, end);
    union(cells, &compare, &compare)
}
