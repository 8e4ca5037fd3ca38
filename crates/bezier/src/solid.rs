//! The three regular solids whose faces are triangles.

use crate::patch::Patch;
use crate::scaled::Scaled;
use itertools::Itertools;
use radicand_real::Real;
use radicand_real::numbers::ratio;

/// A regular solid with triangular faces, inscribed in the unit sphere.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Solid {
    /// Four faces.
    Tetrahedron,
    /// Eight faces.
    Octahedron,
    /// Twenty faces.
    Icosahedron,
}

fn dot(a: &[Real; 3], b: &[Real; 3]) -> Real {
    a.iter().zip(b).fold(Real::default(), |sum, (a, b)| sum + a * b)
}

impl Solid {
    /// All three.
    pub const ALL: [Self; 3] = [Self::Tetrahedron, Self::Octahedron, Self::Icosahedron];

    /// Its name, in lower case.
    pub fn name(self) -> &'static str {
        ["tetrahedron", "octahedron", "icosahedron"][self as usize]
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
        ((Real::from(1) - cosine) * Real::from(ratio(2, 3))).sqrt().expect("a cosine is at most 1")
    }

    /// The solid whose faces have this `c`. No other equilateral triangles tile the sphere.
    pub fn with_c(c: &Real) -> Option<Self> {
        Self::ALL.into_iter().find(|solid| solid.c() == *c)
    }

    /// The faces, as the numbers of their vertices, anticlockwise from outside.
    pub fn faces(self) -> Vec<[usize; 3]> {
        let all = self.directions();
        let closeness = Self::closeness(&all);
        let near = |i: usize, j: usize| dot(&all[i], &all[j]).poly().equals(closeness.poly());
        let faces = (0..all.len()).array_combinations().filter(|&[i, j, k]| near(i, j) && near(j, k) && near(k, i));
        let oriented = |[i, j, k]: [usize; 3]| {
            let normal = [(1, 2), (2, 0), (0, 1)].map(|(a, b)| &all[j][a] * &all[k][b] - &all[j][b] * &all[k][a]);
            if dot(&all[i], &normal).sign().is_gt() { [i, j, k] } else { [i, k, j] }
        };
        faces.map(oriented).collect()
    }

    /// For each of the [`faces`](Self::faces), the control points of `patch` over it.
    pub fn spline(self, patch: &Patch) -> Vec<Vec<([u32; 3], [Scaled; 3])>> {
        let all = self.directions();
        let square = dot(&all[0], &all[0]).inverse().expect("no direction is zero");
        self.faces()
            .into_iter()
            .map(|face| patch.control_points_over(face.map(|i| &all[i]), &[(); 3].map(|()| square.clone())))
            .collect()
    }
}
