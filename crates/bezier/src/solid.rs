//! The regular solids whose faces are triangles or squares.

use crate::patch::{Net, Patch};
use crate::shape::Shape;
use itertools::Itertools;
use radicand_real::Real;
use radicand_real::numbers::ratio;

/// A regular solid, inscribed in the unit sphere.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Solid {
    /// Four faces.
    Tetrahedron,
    /// Eight faces.
    Octahedron,
    /// Twenty faces.
    Icosahedron,
    /// Six square faces.
    Cube,
}

fn dot(a: &[Real; 3], b: &[Real; 3]) -> Real {
    a.iter().zip(b).fold(Real::default(), |sum, (a, b)| sum + a * b)
}

/// Half of `a + sign·b`.
fn half_sum(a: &[Real; 3], b: &[Real; 3], sign: i64) -> [Real; 3] {
    [0, 1, 2].map(|axis| (&a[axis] + &b[axis] * Real::from(sign)) * Real::from(ratio(1, 2)))
}

impl Solid {
    /// Those with triangular faces.
    pub const TRIANGULAR: [Self; 3] = [Self::Tetrahedron, Self::Octahedron, Self::Icosahedron];

    /// Its name, in lower case.
    pub fn name(self) -> &'static str {
        ["tetrahedron", "octahedron", "icosahedron", "cube"][self as usize]
    }

    /// The shape of its faces.
    pub fn shape(self) -> Shape {
        if self == Self::Cube { Shape::Square } else { Shape::Triangle }
    }

    /// The directions of the vertices; all have the same length.
    fn directions(self) -> Vec<[Real; 3]> {
        let signs = [1, -1].into_iter().cartesian_product([1, -1]);
        let golden = (Real::from(5).sqrt().expect("5 is positive") + Real::from(1)) * Real::from(ratio(1, 2));
        let turned = |p: [Real; 3]| (0..3).map(move |k| [0, 1, 2].map(|i| p[(i + k) % 3].clone()));
        match self {
            Self::Tetrahedron => signs.map(|(a, b)| [a, b, a * b].map(Real::from)).collect(),
            Self::Octahedron => [1, -1].into_iter().flat_map(|a| turned([a, 0, 0].map(Real::from))).collect(),
            Self::Icosahedron => {
                signs.flat_map(|(a, b)| turned([0.into(), a.into(), &golden * Real::from(b)])).collect()
            }
            Self::Cube => signs.cartesian_product([1, -1]).map(|((a, b), c)| [a, b, c].map(Real::from)).collect(),
        }
    }

    /// The scalar product of neighbouring directions.
    fn closeness(directions: &[[Real; 3]]) -> Real {
        directions[1..].iter().map(|other| dot(&directions[0], other)).max().expect("there are several")
    }

    /// The paper's `c`: the radius of a face's circumcircle.
    pub fn c(self) -> Real {
        let all = self.directions();
        let cosine = Self::closeness(&all).divide(&dot(&all[0], &all[0])).expect("no direction is zero");
        let factor = if self.shape() == Shape::Triangle { ratio(2, 3) } else { ratio(1, 1) };
        ((Real::from(1) - cosine) * Real::from(factor)).sqrt().expect("a cosine is at most 1")
    }

    /// The solid whose faces have the shape and size of `patch`. No other regular triangles or squares tile the sphere.
    pub fn under(patch: &Patch) -> Option<Self> {
        let mut all = Self::TRIANGULAR.into_iter().chain([Self::Cube]);
        all.find(|solid| solid.shape() == patch.net.shape && solid.c() == patch.c)
    }

    /// The faces, as the numbers of their vertices, anticlockwise from outside.
    pub fn faces(self) -> Vec<Vec<usize>> {
        let all = self.directions();
        let closeness = Self::closeness(&all);
        let near = |(i, j): (&usize, &usize)| dot(&all[*i], &all[*j]).poly().equals(closeness.poly());
        let is_anticlockwise = |face: &Vec<usize>| {
            let [a, b, c] = [0, 1, 2].map(|k| &all[face[k]]);
            dot(a, &[(1, 2), (2, 0), (0, 1)].map(|(i, j)| &b[i] * &c[j] - &b[j] * &c[i])).sign().is_gt()
        };
        let cycles = (0..all.len()).permutations(if self.shape() == Shape::Triangle { 3 } else { 4 });
        let from_the_first = cycles.filter(|face| face.iter().all(|vertex| *vertex >= face[0]));
        let faces = from_the_first.filter(|face| face.iter().circular_tuple_windows().all(near));
        faces.filter(is_anticlockwise).sorted_by_key(|face| face.iter().copied().sorted().collect_vec()).collect()
    }

    /// For each of the [`faces`](Self::faces), the control points of `patch` over it. The first
    /// vertex of a square is at `u = v = 0`, and the second at `u = 1`.
    pub fn spline(self, patch: &Patch) -> Vec<Net> {
        let all = self.directions();
        let square = dot(&all[0], &all[0]).inverse().expect("no direction is zero");
        let mut nets = Vec::new();
        for face in self.faces() {
            let corner = |k: usize| &all[face[k]];
            let basis = match self.shape() {
                Shape::Triangle => [0, 1, 2].map(|k| corner(k).clone()),
                Shape::Square => [(1, -1), (3, -1), (2, 1)].map(|(k, sign)| half_sum(corner(k), corner(0), sign)),
            };
            nets.push(patch.control_points_over(&basis, &[(); 3].map(|()| square.clone())));
        }
        nets
    }
}
