//! The conditions for geometric contact of order k, at a point or along an edge.
//!
//! Two curves or surfaces have it if a change of variables makes their derivatives agree up to that
//! order. That change is eliminated, so the conditions have only the unknowns of the two. Their
//! degree grows by about 4 with each order for curves, and by 8 for surfaces.

use super::call::{Call, Evidence};
use super::jet::Jet;
use super::parametric::{Parametric, Vector, difference, dot};
use crate::error::{Result, refuse, refuse_at};
use crate::value::{Scalar, Value};
use itertools::Itertools;
use radicand_formula::{Comparison, Condition, Signs, Term};
use radicand_poly::limit::require;
use radicand_real::{Fraction, Var};

/// The factorials of the orders fit in a machine word.
const MAX_ORDER: u64 = 20;

/// A curve or surface, and a place on it.
struct Side {
    shape: Parametric,
    place: Vector,
    /// The variable that runs along the place, if that is an edge.
    edge: Option<Var>,
}

/// The variables and their values in `t == 1` or `[u, v] == [0, s]`.
fn place(value: &Value) -> Result<(Vec<Var>, Vector)> {
    let assignment = |part: &Condition| {
        let comparison = part.as_atom().filter(|comparison| comparison.signs == Signs::EQ)?;
        let variable = Value::from(Scalar { term: comparison.left.clone(), form: None }).variable().ok()?;
        Some((variable, comparison.right.clone()))
    };
    let pairs: Option<Vec<_>> =
        value.condition().ok().and_then(|all| all.conjuncts().into_iter().map(assignment).collect());
    match pairs {
        Some(pairs) if (1..=2).contains(&pairs.len()) => Ok(pairs.into_iter().unzip()),
        _ => refuse("expected a place, such as `t == 1` on a curve or `[u, v] == [0, s]` on a surface"),
    }
}

impl Side {
    /// Argument `i`, with the place in the next.
    fn read(call: &mut Call, i: usize) -> Result<Self> {
        let (variables, place) = call.get(i + 1, place)?;
        let shape = Parametric::read(call, i, variables)?;
        let is_parameter = |x: &Var| {
            !shape.variables.contains(x)
                && shape.coordinates.iter().any(|coordinate| coordinate.variables().contains(x))
        };
        let (running, span) =
            (place.iter().flat_map(Term::variables).sorted().dedup().collect_vec(), &call.parts[i + 1].span);
        let edge = match &running[..] {
            _ if place.len() == 1 => None,
            [] => None,
            [s] if is_parameter(s) => {
                return refuse_at(span, format!("{s} is a parameter of the surface, so it cannot run along the edge"));
            }
            [s] if place.iter().all(|value| value.is_polynomial_in(s)) => Some(s.clone()),
            _ => return refuse_at(span, "a place on a surface is two numbers, or two polynomials in one variable"),
        };
        Ok(Self { shape, place, edge })
    }

    /// Directions of lines through the place, such that contact along them all is contact.
    fn directions(&self, order: usize) -> Vec<Vector> {
        match (&self.place[..], &self.edge) {
            // The derivatives along an edge follow from those across it.
            ([u, v], Some(s)) => vec![vec![-v.derivative(s), u.derivative(s)]],
            // A form of degree k in two variables is known from k + 1 directions.
            ([_, _], None) => (0..=order as i64).map(|slope| vec![1.into(), slope.into()]).collect(),
            _ => vec![vec![1.into()]],
        }
    }
}

/// Terms that must be zero, and the comparisons that make the place regular.
#[derive(Default)]
struct Conditions {
    zeros: Vec<Term>,
    regular: Vec<Comparison>,
}

fn between(p: &Side, q: &Side, order: usize) -> Result<Conditions> {
    if p.place.len() != q.place.len() {
        return refuse("one is a curve and the other a surface; give the surface by its equation in x, y and z");
    } else if p.shape.coordinates.len() != q.shape.coordinates.len() {
        return refuse("the two differ in their number of coordinates");
    } else if p.edge != q.edge {
        return refuse("the same variable must run along both edges");
    }
    let (own, other) = (Jet::new(&p.shape, &p.place, order)?, Jet::new(&q.shape, &q.place, order)?);
    let mut conditions = Conditions { zeros: difference(own.point(), other.point()), regular: Vec::new() };
    if order > 0 {
        for direction in q.directions(order) {
            conditions.zeros.extend(own.obstructions(&other, &direction, order));
        }
        // Curves go on in the same direction. The sign of a normal depends on the order of the variables.
        let signs = if p.place.len() == 1 { Signs::GT } else { Signs::NE };
        conditions.regular.push(dot(&own.orientation(), &other.orientation()).is(signs, 0));
    }
    Ok(conditions)
}

/// The two sides of an equation in the coordinates, as one formula that must be zero.
fn level_set(call: &mut Call, dimension: usize) -> Result<Parametric> {
    let axes = ["x", "y", "z"].map(Var::named);
    let (condition, span) = (call.values[2].condition().ok(), &call.parts[2].span);
    let Some(Condition::Atom(Comparison { left, signs: Signs::EQ, right })) = condition else {
        return refuse_at(span, "expected one equation in x, y and z, or else a curve or surface and a place on it");
    };
    let formula = left - right;
    let used = axes.iter().rposition(|axis| formula.variables().contains(axis));
    if dimension > axes.len() || used.is_none_or(|last| last >= dimension) {
        return refuse_at(span, "an equation is in x and y for a plane curve, and in x, y and z in space");
    }
    if !axes.iter().all(|axis| formula.is_polynomial_in(axis)) {
        call.evidence = Evidence::Engine;
    }
    Ok(Parametric { coordinates: vec![formula], variables: axes[..dimension].to_vec() })
}

fn with_level_set(p: &Side, level: &Parametric, order: usize) -> Result<Conditions> {
    let on_shape = level.variables.iter().cloned().zip(p.shape.coordinates.iter().cloned());
    let residual =
        Parametric { coordinates: vec![level.coordinates[0].at(on_shape)], variables: p.shape.variables.clone() };
    let residual = Jet::new(&residual, &p.place, order)?;
    let mut conditions = Conditions { zeros: residual.point().to_vec(), regular: Vec::new() };
    for j in 1..=order {
        conditions.zeros.extend(p.directions(j).iter().flat_map(|direction| residual.along(direction, j)));
    }
    if order > 0 {
        let own = Jet::new(&p.shape, &p.place, 1)?;
        let gradient = Jet::new(level, own.point(), 1)?.tangents().into_iter().flatten().cloned().collect();
        conditions.regular =
            [own.orientation(), gradient].iter().map(|vector| dot(vector, vector).is(Signs::GT, 0)).collect();
    }
    Ok(conditions)
}

/// Terms that are all zero just if `term` is zero for all `s`: its coefficients, and what they leave.
/// The last is zero already, and lets the checker see that no coefficient is missing.
fn coefficients(call: &mut Call, term: &Term, s: &Var) -> Result<Vec<Term>> {
    let numerator = term.fraction()?.numerator().clone();
    let mut term = term.clone();
    if !term.is_polynomial_in(s) {
        (term, call.evidence) = (Term::from(&Fraction::from(numerator.clone())), Evidence::Engine);
    }
    if !term.is_polynomial_in(s) {
        return refuse(format!("along an edge, a surface must be a polynomial in {s} or a quotient of two"));
    }
    let powers = (0..).zip(numerator.coefficients(s)).filter(|(_, c)| !c.is_zero()).map(|(k, _)| k).collect_vec();
    let mut parts = powers.iter().map(|&k| term.coefficient(s, k)).collect_vec();
    let monomials = parts.iter().zip(powers).map(|(part, k)| (true, part * Term::from(s).pow(k)));
    parts.push(Term::signed_sum([(false, term)].into_iter().chain(monomials).collect()));
    Ok(parts)
}

pub(super) fn contact(call: &mut Call) -> Result<Value> {
    let order = call.get(call.values.len() - 1, |order| order.count(0))?;
    require("the order of a contact", order.into(), MAX_ORDER);
    let p = Side::read(call, 0)?;
    let Conditions { mut zeros, mut regular } = if call.values.len() == 4 {
        with_level_set(&p, &level_set(call, p.shape.coordinates.len())?, order as usize)?
    } else {
        between(&p, &Side::read(call, 2)?, order as usize)?
    };
    if let Some(s) = &p.edge {
        zeros = zeros.iter().map(|term| coefficients(call, term, s)).flatten_ok().try_collect()?;
        if !std::mem::take(&mut regular).is_empty() {
            call.warn(
                "along an edge, contact gives the equations alone; they do not rule out a singular point or a fold",
            );
        }
    }
    let comparisons = zeros.iter().map(|term| term.is(Signs::EQ, 0)).chain(regular);
    Value::Condition(Condition::all(comparisons)).limited().map(&mut |side| Scalar::new(side.term.clone()))
}
