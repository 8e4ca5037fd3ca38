//! The two shapes of a patch, and the basis in which each writes its points.
//!
//! The corners of either lie on the unit sphere, at distance `c` from the z-axis. The bases are
//! chosen so that only `c²`, called `c2`, ever appears:
//!
//! - a triangle has the basis of its corners v0, v1, v2, whose scalar products are `1 − 3c²/2`;
//! - a square has the axes, scaled so that its corners are `(±1, ±1, 1)`.

use crate::vector::{Vector, pair};
use itertools::Itertools;
use radicand_formula::{Comparison, Signs, Term};
use radicand_real::numbers::*;
use radicand_real::{Poly, Real, Var};

/// The variables of the domain.
pub(crate) fn uv() -> [Var; 2] {
    ["u", "v"].map(Var::named)
}

/// The variable for c².
pub(crate) fn c2() -> Var {
    Var::named("c2")
}

/// The point of the domain with these coordinates.
pub(crate) fn place(coordinates: &[Rational; 2]) -> Vec<(Var, Term)> {
    uv().into_iter().zip(coordinates.iter().cloned().map(Term::from)).collect()
}

/// The scalar product of two corners of a triangle.
fn closeness(c2: &Term) -> Term {
    Term::from(1) - Term::from(ratio(3, 2)) * c2
}

/// The squared lengths of a square's basis vectors: of each horizontal one, and of the vertical one.
fn axes(c2: &Term) -> [Term; 2] {
    [Term::from(ratio(1, 2)) * c2, Term::from(1) - c2]
}

fn factorial(n: u32) -> Rational {
    Natural::factorial(n.into()).into()
}

/// The domain of a patch, with its Bernstein basis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// The triangle Δ. An index `[i, j, k]` holds the powers of `u`, `v` and `1 − u − v`.
    Triangle,
    /// The unit square, for a tensor product. An index `[i, j]` holds the powers of `u` and `v`.
    Square,
}

impl Shape {
    /// Its name, in lower case.
    pub fn name(self) -> &'static str {
        match self {
            Self::Triangle => "triangle",
            Self::Square => "square",
        }
    }

    /// What the titles of theorems call the domain.
    pub(crate) fn symbol(self) -> &'static str {
        match self {
            Self::Triangle => "Δ",
            Self::Square => "[0, 1]²",
        }
    }

    /// The comparisons that define the domain.
    pub(crate) fn domain(self) -> Vec<Comparison> {
        let [u, v] = uv().each_ref().map(Term::from);
        let mut sides = vec![u.is(Signs::GE, 0), v.is(Signs::GE, 0)];
        match self {
            Self::Triangle => sides.push((u + v).is(Signs::LE, 1)),
            Self::Square => sides.extend([u.is(Signs::LE, 1), v.is(Signs::LE, 1)]),
        }
        sides
    }

    /// The part of the domain whose mirror images fill it: from a corner to the midpoint of an edge and the centre.
    pub(crate) fn sector(self) -> Vec<Comparison> {
        let [u, v] = uv().each_ref().map(Term::from);
        let reach = match self {
            Self::Triangle => Term::from(2) * &u + &v,
            Self::Square => Term::from(2) * &u,
        };
        vec![v.is(Signs::GE, 0), v.is(Signs::LE, u), reach.is(Signs::LE, 1)]
    }

    /// The map of the unit square onto the [`sector`](Self::sector).
    pub(crate) fn onto_sector(self, a: &Poly, b: &Poly) -> [Poly; 2] {
        match self {
            Self::Triangle => [a * (Poly::from(3) - b) * Poly::from(ratio(1, 6)), a * b * Poly::from(ratio(1, 3))],
            Self::Square => [a * Poly::from(ratio(1, 2)), a * b * Poly::from(ratio(1, 2))],
        }
    }

    /// The indices of the control points.
    pub(crate) fn indices(self, degree: u32) -> Vec<Vec<u32>> {
        let row = |i: u32| (0..=degree - i).rev().map(move |j| vec![i, j, degree - i - j]);
        match self {
            Self::Triangle => (0..=degree).rev().flat_map(row).collect(),
            Self::Square => (0..=degree).cartesian_product(0..=degree).map(|(i, j)| vec![i, j]).collect(),
        }
    }

    /// What the Bernstein polynomials are products of.
    pub(crate) fn factors(self) -> Vec<Term> {
        let [u, v] = uv().each_ref().map(Term::from);
        let others = match self {
            Self::Triangle => {
                vec![Term::signed_sum(vec![(false, 1.into()), (true, u.clone()), (true, v.clone())]).named("w")]
            }
            Self::Square => vec![Term::from(1) - &u, Term::from(1) - &v],
        };
        [vec![u, v], others].concat()
    }

    /// A Bernstein polynomial: its coefficient, and its powers of `u`, `v` and either `1 − u − v` or `1 − u` and `1 − v`.
    pub fn bernstein(self, degree: u32, index: &[u32]) -> (Rational, Vec<u32>) {
        let (above, powers) = match self {
            Self::Triangle => (factorial(degree), index.to_vec()),
            Self::Square => {
                (factorial(degree).pow(2u64), vec![index[0], index[1], degree - index[0], degree - index[1]])
            }
        };
        (above / powers.iter().map(|&power| factorial(power)).product::<Rational>(), powers)
    }

    /// The scalar product of two vectors.
    pub(crate) fn dot(self, a: &Vector, b: &Vector, c2: &Term) -> Term {
        match self {
            Self::Triangle => {
                let mixed = (0..3).map(|i| &a[i] * (&b[(i + 1) % 3] + &b[(i + 2) % 3]));
                pair(a, b) + closeness(c2) * Term::sum(mixed)
            }
            Self::Square => {
                let [across, up] = axes(c2);
                across * (&a[0] * &b[0] + &a[1] * &b[1]) + up * (&a[2] * &b[2])
            }
        }
    }

    /// The squared length of the normal whose cross product of coordinates is `n`.
    pub(crate) fn normal_square(self, n: &Vector, c2: &Term) -> Term {
        match self {
            Self::Triangle => {
                let g = closeness(c2);
                let inner = (Term::from(1) + Term::from(2) * &g) * pair(n, n) - &g * Term::sum(n.clone()).pow(2);
                (Term::from(1) - g) * inner
            }
            Self::Square => {
                let [across, up] = axes(c2);
                &across * (up * (n[0].pow(2) + n[1].pow(2)) + &across * n[2].pow(2))
            }
        }
    }

    /// The squared volume that the basis spans.
    pub(crate) fn volume_square(self, c2: &Term) -> Term {
        let (g, [across, up]) = (closeness(c2), axes(c2));
        match self {
            Self::Triangle => (Term::from(1) - &g).pow(2) * (Term::from(1) + Term::from(2) * g),
            Self::Square => across.pow(2) * up,
        }
    }

    /// The scalar product with the corner at `u = v = 0`.
    pub(crate) fn radial(self, a: &Vector, c2: &Term) -> Term {
        match self {
            Self::Triangle => &a[2] + closeness(c2) * (&a[0] + &a[1]),
            Self::Square => self.dot(a, &[-1, -1, 1].map(Term::from), c2),
        }
    }

    /// A vector at right angles to the plane through the centre and the edge `v = 0`.
    pub(crate) fn mirror_normal(self, c2: &Term) -> Vector {
        let (g, [across, up]) = (closeness(c2), axes(c2));
        match self {
            Self::Triangle => [-&g, Term::from(1) + &g, -g],
            Self::Square => [0.into(), up, across],
        }
    }

    /// The simplified error `‖p‖² − 1`, for any `c2`.
    pub(crate) fn error_of(self, p: &Vector) -> Term {
        let c2 = Term::from(&c2());
        let square = match self {
            Self::Triangle => {
                let mixed = Term::sum((0..3).map(|i| &p[i] * &p[(i + 1) % 3]));
                Term::sum(p.iter().map(|x| x.pow(2))) + (Term::from(2) - Term::from(3) * c2) * mixed
            }
            Self::Square => {
                let [across, up] = axes(&c2);
                across * (p[0].pow(2) + p[1].pow(2)) + up * p[2].pow(2)
            }
        };
        (square - Term::from(1)).named("f")
    }

    /// The basis in space, with the patch centred on the north pole; and for each axis the square
    /// of a number that those coordinates are still to be multiplied by.
    pub(crate) fn frame(self, c2: &Real) -> ([[Real; 3]; 3], [Real; 3]) {
        let (halves, factors) = match self {
            Self::Triangle => ([[2, 0, 2], [-1, 1, 2], [-1, -1, 2]], [ratio(1, 1), ratio(3, 1)]),
            Self::Square => ([[2, 0, 0], [0, 2, 0], [0, 0, 2]], [ratio(1, 2), ratio(1, 2)]),
        };
        let [x, y] = factors.map(|factor| c2 * Real::from(factor));
        (halves.map(|vector| vector.map(|k| Real::from(ratio(k, 2)))), [x, y, Real::from(1) - c2])
    }
}
