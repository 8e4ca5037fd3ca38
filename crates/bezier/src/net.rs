//! The symmetric control net, and the polynomials that describe its patch.
//!
//! Points are written in the basis of the corners v0, v1, v2. Those have length 1 and the
//! scalar product `1 − 3c²/2` with one another, so only `c²`, called `c2`, ever appears.

use itertools::Itertools;
use radicand_formula::{Comparison, Signs, Term};
use radicand_prove::Triangle;
use radicand_real::numbers::*;
use radicand_real::{Poly, Var};

/// A vector, in the basis of the corners.
pub(crate) type Vector = [Term; 3];

/// The variables of the domain Δ.
pub(crate) fn uv() -> [Var; 2] {
    ["u", "v"].map(Var::named)
}

/// The variable for c².
pub(crate) fn c2() -> Var {
    Var::named("c2")
}

/// The comparisons that define Δ.
pub(crate) fn delta() -> Vec<Comparison> {
    let [u, v] = uv().each_ref().map(Term::from);
    vec![u.is(Signs::GE, 0), v.is(Signs::GE, 0), (u + v).is(Signs::LE, 1)]
}

/// The point of Δ with these coordinates.
pub(crate) fn place(coordinates: &[Rational; 2]) -> Vec<(Var, Term)> {
    uv().into_iter().zip(coordinates.iter().cloned().map(Term::from)).collect()
}

/// The map of the unit square onto a sixth of Δ: from a corner to the midpoint of an edge and
/// the barycentre.
pub(crate) fn sixth(a: &Poly, b: &Poly) -> [Poly; 2] {
    [a * (Poly::from(3) - b) * Poly::from(ratio(1, 6)), a * b * Poly::from(ratio(1, 3))]
}

/// The scalar product of two vectors.
pub(crate) fn dot(a: &Vector, b: &Vector, c2: &Term) -> Term {
    let g = Term::from(1) - Term::from(ratio(3, 2)) * c2;
    let mixed = (0..3).map(|i| &a[i] * (&b[(i + 1) % 3] + &b[(i + 2) % 3]));
    pair(a, b) + g * Term::sum(mixed)
}

/// The scalar product with the corner v2, which is at `u = v = 0`.
pub(crate) fn radial(a: &Vector, c2: &Term) -> Term {
    &a[2] + (Term::from(1) - Term::from(ratio(3, 2)) * c2) * (&a[0] + &a[1])
}

/// The sum of the products of the coordinates.
pub(crate) fn pair(a: &Vector, b: &Vector) -> Term {
    Term::sum(a.iter().zip(b).map(|(a, b)| a * b))
}

/// The cross product of the coordinates. Paired with a vector, it is a positive multiple of the
/// scalar product of that vector with the true cross product.
pub(crate) fn cross(a: &Vector, b: &Vector) -> Vector {
    [(1, 2), (2, 0), (0, 1)].map(|(i, j)| &a[i] * &b[j] - &a[j] * &b[i])
}

pub(crate) fn derivative(p: &Vector, x: &Var) -> Vector {
    p.each_ref().map(|coordinate| coordinate.derivative(x))
}

pub(crate) fn at(p: &Vector, values: &[(Var, Term)]) -> Vector {
    p.each_ref().map(|coordinate| coordinate.at(values.to_vec()))
}

/// The vector, whose coordinates a certificate calls `name0`, `name1` and `name2`.
pub(crate) fn named(p: &Vector, name: &str) -> Vector {
    [0, 1, 2].map(|i| p[i].named(&format!("{name}{i}")))
}

/// The control points of a triangular patch with the symmetries of its corners.
#[derive(Clone)]
pub struct ControlNet {
    /// The total degree.
    pub degree: u32,
    /// The parameters, with the paper's names. The cubic's middle point is `mu (v0 + v1 + v2)`,
    /// where the paper has its height `gamma = 3 mu √(1 − c²)`.
    pub parameters: Vec<Var>,
    /// Each control point: its index, and its coordinates in the basis of the corners.
    pub points: Vec<([u32; 3], [Poly; 3])>,
}

impl ControlNet {
    /// The net of a positive degree. Its corners are v0, v1 and v2, and the points of an edge
    /// lie in the plane of its two corners.
    pub fn new(degree: u32) -> Self {
        let indices =
            (0..=degree).rev().flat_map(|i| (0..=degree - i).rev().map(move |j| [i, j, degree - i - j])).collect_vec();
        let orbit = |index: &[u32; 3]| index.iter().copied().sorted().collect_vec();
        let free = |index: &&[u32; 3]| !index.contains(&degree);
        let slots = indices
            .iter()
            .filter(free)
            .flat_map(|index| index.iter().filter(|&&k| k > 0).map(|&k| (orbit(index), k)))
            .unique()
            .collect_vec();
        let names: &[&str] =
            if degree == 3 { &["alpha", "beta", "mu"] } else { &["alpha", "beta", "gamma", "zeta", "xi"] };
        let parameters = (0..slots.len())
            .map(|i| Var::named(&names.get(i).map_or_else(|| format!("p{}", i + 1), ToString::to_string)))
            .collect_vec();
        let weight = |index: &[u32; 3], k: u32| match slots.iter().position(|slot| *slot == (orbit(index), k)) {
            Some(i) => Poly::from(&parameters[i]) * Poly::from(ratio(1, if degree == 2 { 2 } else { 1 })),
            None => i64::from(k == degree).into(),
        };
        let points = indices.iter().map(|index| (*index, index.map(|k| weight(index, k)))).collect();
        Self { degree, parameters, points }
    }

    /// The patch, as a sum of Bernstein polynomials times control points.
    pub(crate) fn patch(&self) -> Vector {
        let [u, v] = uv().each_ref().map(Term::from);
        let w = Term::signed_sum(vec![(false, 1.into()), (true, u.clone()), (true, v.clone())]).named("w");
        let factorial = |n: u32| Rational::from(Natural::factorial(n.into()));
        let coordinate = |axis: usize| {
            Term::sum(self.points.iter().filter(|(_, point)| !point[axis].is_zero()).map(|([i, j, k], point)| {
                let multinomial = Poly::from(factorial(self.degree) / (factorial(*i) * factorial(*j) * factorial(*k)));
                Term::product([(multinomial * &point[axis]).into(), u.pow(*i), v.pow(*j), w.pow(*k)])
            }))
        };
        named(&[0, 1, 2].map(coordinate), "p")
    }

    /// `f = ‖p‖² − 1`, in `u`, `v`, `c2` and the parameters.
    pub fn error_polynomial(&self) -> Poly {
        error_of(&self.patch()).value().clone()
    }

    /// The error polynomial as `h(e2, e3)`.
    pub fn reduced_error(&self) -> Poly {
        let [u, v] = uv();
        Triangle::standard(&u, &v)
            .reduce(&self.error_polynomial(), &["e2", "e3"].map(Var::named))
            .expect("the net is symmetric")
    }
}

/// `‖p‖² − 1`.
pub(crate) fn error_of(p: &Vector) -> Term {
    let g = Term::from(2) - Term::from(3) * Term::from(&c2());
    let mixed = Term::sum((0..3).map(|i| &p[i] * &p[(i + 1) % 3]));
    (Term::sum(p.iter().map(|x| x.pow(2))) + g * mixed - Term::from(1)).named("f")
}
