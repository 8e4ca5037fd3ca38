//! The symmetric control net, and the polynomials that describe its patch.
//!
//! A control point that is not a corner is a sum of one or two directions, each times a parameter.
//! Points that a symmetry exchanges share their parameters.

use crate::shape::{Shape, uv};
use crate::vector::{Vector, named};
use itertools::Itertools;
use radicand_formula::Term;
use radicand_prove::Triangle;
use radicand_real::numbers::*;
use radicand_real::{Poly, Var};

/// One summand of a control point.
struct Summand {
    /// Which parameter it is a multiple of: equal slots have the same one. A corner has none.
    slot: Option<(Vec<u32>, u32)>,
    direction: [Rational; 3],
    /// The value of that parameter in the flat patch.
    flat: Rational,
}

fn whole(coordinates: [i64; 3]) -> [Rational; 3] {
    coordinates.map(Rational::from)
}

/// A point of a triangle is a sum of corners. The quadratic has half of each.
fn triangle_point(degree: u32, index: &[u32]) -> Vec<Summand> {
    let (orbit, share) = (index.iter().copied().sorted().collect_vec(), ratio(1, if degree == 2 { 2 } else { 1 }));
    let mut summands = Vec::new();
    for (corner, &power) in index.iter().enumerate().filter(|(_, power)| **power > 0) {
        let (slot, mut direction) = ((power < degree).then(|| (orbit.clone(), power)), whole([0; 3]));
        direction[corner] = if slot.is_some() { share.clone() } else { Rational::ONE };
        summands.push(Summand { slot, flat: ratio(power.into(), degree.into()) / &direction[corner], direction });
    }
    summands
}

/// A point of a square, up to the third degree, lies on an edge or on a diagonal. It is a sum of
/// the two ends of that line, or a multiple of its midpoint.
fn square_point(degree: u32, index: &[u32]) -> Vec<Summand> {
    let inward = [0, 1].map(|axis| index[axis].min(degree - index[axis]));
    let side = [0, 1].map(|axis| (2 * i64::from(index[axis]) - i64::from(degree)).signum());
    let (orbit, steps) = (inward.into_iter().sorted().collect_vec(), inward[0].max(inward[1]));
    let near = whole([side[0], side[1], 1]);
    if steps == 0 || 2 * steps == degree {
        return vec![Summand { slot: (steps > 0).then_some((orbit, 0)), direction: near, flat: Rational::ONE }];
    }
    let [x, y] = [0, 1].map(|axis| if inward[axis] == 0 { side[axis] } else { -side[axis] });
    let summand = |(power, direction): (u32, [Rational; 3])| Summand {
        slot: Some((orbit.clone(), power)),
        direction,
        flat: ratio(power.into(), degree.into()),
    };
    [(degree - steps, near), (steps, whole([x, y, 1]))].map(summand).into()
}

/// The names of the parameters. Those of triangles up to the quartic are the paper's, but for `mu`.
fn names(shape: Shape, degree: u32) -> &'static [&'static str] {
    match (shape, degree) {
        (Shape::Triangle, 3) => &["alpha", "beta", "mu"],
        (Shape::Triangle, 5) => &["alpha", "beta", "gamma", "delta", "zeta", "xi", "eta", "theta"],
        (Shape::Triangle, _) => &["alpha", "beta", "gamma", "zeta", "xi"],
        (Shape::Square, 2) => &["alpha", "mu"],
        (Shape::Square, _) => &["alpha", "beta", "zeta", "xi"],
    }
}

/// The control points of a patch with the symmetries of its corners.
#[derive(Clone)]
pub struct ControlNet {
    /// The shape of its domain.
    pub shape: Shape,
    /// The total degree on a triangle; the degree in each variable on a square.
    pub degree: u32,
    /// The parameters. A control point on the axis is `mu` times `v0 + v1 + v2`, or times the
    /// centre of the square; it is reported by its height `gamma`.
    pub parameters: Vec<Var>,
    /// Each control point: its index, and its coordinates in the basis of the shape.
    pub points: Vec<(Vec<u32>, [Poly; 3])>,
    /// The values of the parameters for which the patch is flat.
    pub(crate) flat: Vec<Rational>,
}

impl ControlNet {
    /// The triangular net of a degree from 1 to 5.
    pub fn new(degree: u32) -> Self {
        Self::on(Shape::Triangle, degree)
    }

    /// The net of a degree from 1 to 5 on a triangle, or to 3 on a square. The points of an edge
    /// lie in the plane of its two corners and the centre.
    pub fn on(shape: Shape, degree: u32) -> Self {
        let mut net = Self { shape, degree, parameters: Vec::new(), points: Vec::new(), flat: Vec::new() };
        let mut slots = Vec::new();
        for index in shape.indices(degree) {
            let summands = match shape {
                Shape::Triangle => triangle_point(degree, &index),
                Shape::Square => square_point(degree, &index),
            };
            let mut point = <[Poly; 3]>::default();
            for Summand { slot, direction, flat } in summands {
                if slot.is_some() && !slots.contains(&slot) {
                    net.parameters.push(Var::named(names(shape, degree)[slots.len()]));
                    net.flat.push(flat);
                    slots.push(slot.clone());
                }
                let position = slots.iter().position(|known| *known == slot);
                let weight = position.map_or(Poly::from(1), |k| (&net.parameters[k]).into());
                point = [0, 1, 2].map(|axis| &point[axis] + &weight * Poly::from(direction[axis].clone()));
            }
            net.points.push((index, point));
        }
        net
    }

    /// The patch, as a sum of Bernstein polynomials times control points.
    pub(crate) fn patch(&self) -> Vector {
        let (factors, mut summands) = (self.shape.factors(), <[Vec<Term>; 3]>::default());
        for (index, point) in &self.points {
            let (coefficient, powers) = self.shape.bernstein(self.degree, index);
            for (sum, coordinate) in summands.iter_mut().zip(point).filter(|(_, coordinate)| !coordinate.is_zero()) {
                let weight = Term::from(Poly::from(coefficient.clone()) * coordinate);
                let monomial = factors.iter().zip(&powers).map(|(factor, power)| factor.pow(*power));
                sum.push(Term::product([weight].into_iter().chain(monomial)));
            }
        }
        named(&summands.map(Term::sum), "p")
    }

    /// `f = ‖p‖² − 1`, in `u`, `v`, `c2` and the parameters.
    pub fn error_polynomial(&self) -> Poly {
        self.shape.error_of(&self.patch()).value().clone()
    }

    /// The error polynomial of a triangular net, as `h(e2, e3)`.
    pub fn reduced_error(&self) -> Poly {
        let [u, v] = uv();
        Triangle::standard(&u, &v)
            .reduce(&self.error_polynomial(), &["e2", "e3"].map(Var::named))
            .expect("the net is symmetric")
    }
}
