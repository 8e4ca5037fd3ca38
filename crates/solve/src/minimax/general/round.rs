//! Turns rounded parameters and points into exact ones, which keep to their equations and faces.

use super::complete::completed;
use super::model::{Model, Spot};
use super::region::Flat;
use itertools::Itertools;
use radicand_formula::{Function, Point, Shape, Signs};
use radicand_prove::numeric::{Float, Number, Rounded};
use radicand_real::numbers::*;
use radicand_real::{Poly, Real, Var};

/// The decimal places that resolve `2^exponent`.
pub fn places_for(exponent: i64) -> i64 {
    (-exponent as f64 * std::f64::consts::LOG10_2).ceil() as i64
}

/// The multiple of `10^−places` that is nearest to `value`.
pub fn to_places(value: &Float, places: i64) -> Rational {
    let scale = Rational::from(10).pow(places);
    Rational::from((value.rational() * &scale + ratio(1, 2)).floor()) / scale
}

/// Parameters with this many places, except those that the equations among the restrictions determine.
pub fn parameters(model: &Model, values: &[Float], places: i64) -> Vec<Real> {
    let is_equation =
        |c: &&radicand_formula::Comparison| c.signs == Signs::EQ && c.left.is_polynomial() && c.right.is_polynomial();
    let equations = model.task.restrictions.iter().filter(is_equation).map(|equation| equation.difference());
    let (linear, curved): (Vec<_>, Vec<_>) = equations.partition(|p| p.total_degree() == 1);
    let flat = linear.iter().fold(Flat::whole(&model.task.parameters), |flat, plane| flat.cut(plane).unwrap_or(flat));
    let mut free = flat.free.iter().map(|&axis| Real::from(to_places(&values[axis], places))).collect_vec();
    let curved = curved.iter().map(|p| p.substitute_all(&flat.chart)).filter(|p| !p.is_zero()).collect_vec();
    if !curved.is_empty() {
        let rounded = flat.variables().into_iter().zip(free.clone()).collect_vec();
        free = completed(&curved, &rounded, places).unwrap_or(free);
    }
    flat.point(&free).into_iter().map(|(_, value)| value).collect()
}

/// The first rational radicand in the error that is linear in `x` alone, and the index of all its roots.
fn linear_radicand(model: &Model, x: &Var) -> Option<(Poly, u32)> {
    let mut roots = Vec::new();
    for term in model.task.of.walk(|term| !term.is_polynomial()) {
        if let Shape::Apply(Function::Root(index), operands) = term.shape()
            && operands[0].is_polynomial()
        {
            roots.push((operands[0].value(), *index));
        }
    }
    let (first, _) =
        *roots.iter().find(|(p, _)| p.variables() == [x.clone()] && p.degree(x) == 1 && p.is_rational())?;
    let indices = roots.iter().filter(|(p, _)| *p == first).map(|(_, index)| *index);
    Some((first.clone(), indices.fold(1, |common: u32, index| common.lcm(index))))
}

/// A number within about `step` of `value`. If the error has a root of `x`, that root is rational there.
fn coordinate(model: &Model, x: &Var, value: &Float, step: &Float) -> Real {
    let places = places_for(step.magnitude());
    let Some((radicand, index)) = linear_radicand(model, x) else { return to_places(value, places).into() };
    let [offset, slope] = [0, 1].map(|k| radicand.coefficients(x)[k].as_rational().unwrap_or_default());
    let inner = Float::rounding(&slope, model.bits) * value + Float::rounding(&offset, model.bits);
    let root = inner.size().root(index);
    let resolution =
        (step * Float::rounding(&slope, model.bits) * &root).magnitude() - inner.magnitude() - i64::from(index);
    let power = to_places(&root, if inner.is_zero() { 0 } else { places_for(resolution) }).pow(u64::from(index));
    ((if inner.is_negative() { -power } else { power } - offset) / slope).into()
}

/// An exact point of the domain near `spot`, and with `neighbours` one on each side of it along each
/// axis. They are about `2^−bits` of the way to the end of the face apart.
pub fn points(model: &Model, spot: &Spot, bits: i64, neighbours: bool) -> Vec<(Spot, Point)> {
    let (flat, ranges) = (&model.region.faces[spot.face].flat, &model.grids[spot.face].ranges);
    let step = |(x, [lo, hi]): (&Float, &[Float; 2])| (x - lo).min(hi - x).size().shifted(-bits);
    let steps = spot.at.iter().zip(ranges).map(step).collect_vec();
    let mut places = vec![spot.at.clone()];
    for (axis, side) in (0..steps.len()).cartesian_product([true, false]).filter(|_| neighbours) {
        let mut moved = spot.at.clone();
        moved[axis] = &moved[axis] + steps[axis].shifted(2).signed(side);
        places.push(moved);
    }
    let variables = flat.variables();
    let exact = |at: &Vec<Float>| {
        let free = (0..at.len()).map(|k| coordinate(model, &variables[k], &at[k], &steps[k])).collect_vec();
        (model.spot(spot.face, free.iter().map(|x| Float::near(x, model.bits)).collect()), flat.point(&free))
    };
    places.iter().map(exact).filter(|(_, point)| model.region.contains(point)).collect()
}
