//! Normals and curvatures of parametric curves and surfaces.
//!
//! Each is its textbook formula in the derivatives, so it has no meaning at a singular point.
//! A signed curvature is positive where the curve or surface bends towards its normal.

use super::call::Call;
use super::parametric::{Parametric, Vector, cross, difference, dot, minor, scaled};
use crate::error::{Result, refuse};
use crate::value::{Scalar, Value};
use radicand_formula::{Function, Term};

fn read(call: &mut Call) -> Result<Parametric> {
    let variables = call.rest(1, Value::variable)?;
    Parametric::read(call, 0, variables)
}

fn root(square: &Term) -> Term {
    square.apply(Function::Root(2))
}

/// The square of the length of `vector`, unless that is zero everywhere, for the reason given.
fn square(vector: &[Term], reason: &str) -> Result<Term> {
    let square = dot(vector, vector);
    if square.fraction()?.numerator().is_zero() { refuse(reason) } else { Ok(square) }
}

const STRAIGHT: &str = "the curve is straight, so it has no osculating plane";
const DEGENERATE: &str = "the surface is singular everywhere";

/// The value of `term`, with a meaning only where the curve or surface has one.
fn result(call: &Call, term: Term) -> Result<Value> {
    Ok(Value::from(Scalar::new(term)?).provided(&call.values[0]))
}

/// The cross product of the two tangents of a surface.
fn area_vector(surface: &Parametric) -> Result<Vector> {
    Ok(cross(&surface.derivative(&[0])?, &surface.derivative(&[1])?))
}

/// The second fundamental form, times the length of the area vector.
fn second_form(surface: &Parametric, area: &[Term]) -> Result<[Term; 3]> {
    let entry = |positions: [usize; 2]| surface.derivative(&positions).map(|second| dot(&second, area));
    Ok([entry([0, 0])?, entry([0, 1])?, entry([1, 1])?])
}

pub(super) fn normal(call: &mut Call) -> Result<Value> {
    let p = read(call)?;
    let (direction, reason) = if p.variables.len() == 2 {
        (area_vector(&p)?, DEGENERATE)
    } else if let [x, y] = &p.derivative(&[0])?[..] {
        (vec![-y, x.clone()], "the curve is singular everywhere")
    } else {
        let (first, second) = (p.derivative(&[0])?, p.derivative(&[0, 0])?);
        (difference(&scaled(&second, &dot(&first, &first)), &scaled(&first, &dot(&first, &second))), STRAIGHT)
    };
    let length = root(&square(&direction, reason)?);
    direction.iter().map(|coordinate| result(call, coordinate.over(&length))).collect()
}

pub(super) fn curvature(call: &mut Call) -> Result<Value> {
    let p = read(call)?;
    if p.variables.len() == 2 {
        let area = area_vector(&p)?;
        let [l, m, n] = second_form(&p, &area)?;
        return result(call, (l * n - m.pow(2)).over(&square(&area, DEGENERATE)?.pow(2)));
    }
    let (first, second) = (p.derivative(&[0])?, p.derivative(&[0, 0])?);
    let speed_squared = square(&first, "the curve is singular everywhere")?;
    let area = match first.len() {
        2 => minor(&first, &second, 0, 1),
        _ => root(&(&speed_squared * dot(&second, &second) - dot(&first, &second).pow(2))),
    };
    result(call, area.over(&root(&speed_squared).pow(3)))
}

pub(super) fn mean_curvature(call: &mut Call) -> Result<Value> {
    let p = read(call)?;
    let (along_u, along_v) = (p.derivative(&[0])?, p.derivative(&[1])?);
    let area = cross(&along_u, &along_v);
    let [e, f, g] = [dot(&along_u, &along_u), dot(&along_u, &along_v), dot(&along_v, &along_v)];
    let [l, m, n] = second_form(&p, &area)?;
    let trace = e * n - Term::from(2) * f * m + g * l;
    result(call, trace.over(&(Term::from(2) * root(&square(&area, DEGENERATE)?).pow(3))))
}

pub(super) fn torsion(call: &mut Call) -> Result<Value> {
    let p = read(call)?;
    if p.coordinates.len() != 3 {
        return refuse("torsion takes a curve with three coordinates");
    }
    let binormal = cross(&p.derivative(&[0])?, &p.derivative(&[0, 0])?);
    result(call, dot(&binormal, &p.derivative(&[0, 0, 0])?).over(&square(&binormal, STRAIGHT)?))
}
