//! Patches in floating point, for meshes and pictures.
//!
//! A point costs one power product for each control point. Nothing that is proved rests on it.

use radicand_bezier::{ControlNet, Net, Patch, Shape, Solid};

pub type Vector = [f64; 3];

pub fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

pub fn cross(a: Vector, b: Vector) -> Vector {
    [(1, 2), (2, 0), (0, 1)].map(|(i, j)| a[i] * b[j] - a[j] * b[i])
}

pub fn unit(a: Vector) -> Vector {
    a.map(|x| x / dot(a, a).sqrt().max(f64::MIN_POSITIVE))
}

/// The faces and the exact control nets of the whole spline; or the one patch, if it does not tile.
pub fn spline(patch: &Patch) -> (Vec<Vec<usize>>, Vec<Net>) {
    match Solid::under(patch) {
        Some(solid) => (solid.faces(), solid.spline(patch)),
        None => (vec![vec![0, 1, 2]], vec![patch.control_points()]),
    }
}

/// What is known at one point of a surface.
#[derive(Clone, Copy, Default)]
pub struct Sample {
    pub position: Vector,
    /// It has length 1 and points outward.
    pub normal: Vector,
    pub curvature: f64,
}

/// A Bézier patch, as a sum of vectors times powers of the factors of its Bernstein polynomials.
pub struct Surface {
    shape: Shape,
    terms: Vec<(Vec<u32>, Vector)>,
}

impl Surface {
    /// The patch with these `points`, which are arranged as those of `net`.
    pub fn new(net: &ControlNet, points: &Net) -> Self {
        let mut terms = Vec::new();
        for (index, point) in points {
            let (coefficient, powers) = net.shape.bernstein(net.degree, index);
            let coefficient = radicand_real::Real::from(coefficient).to_f64();
            terms.push((powers, point.each_ref().map(|x| x.to_f64() * coefficient)));
        }
        Self { shape: net.shape, terms }
    }

    /// The derivative in `u` (0) or `v` (1).
    fn derivative(&self, by: usize) -> Self {
        let falling = if self.shape == Shape::Triangle { 2 } else { 2 + by };
        let mut terms = Vec::new();
        for (powers, point) in &self.terms {
            for (position, sign) in [(by, 1.0), (falling, -1.0)] {
                if powers[position] > 0 {
                    let factor = sign * f64::from(powers[position]);
                    let mut lowered = powers.clone();
                    lowered[position] -= 1;
                    terms.push((lowered, point.map(|x| x * factor)));
                }
            }
        }
        Self { shape: self.shape, terms }
    }

    pub fn position(&self, [u, v]: [f64; 2]) -> Vector {
        let factors = match self.shape {
            Shape::Triangle => [u, v, 1.0 - u - v, 1.0],
            Shape::Square => [u, v, 1.0 - u, 1.0 - v],
        };
        let mut sum = [0.0; 3];
        for (powers, point) in &self.terms {
            let weight: f64 = factors.iter().zip(powers).map(|(factor, &power)| factor.powi(power as i32)).product();
            sum = [0, 1, 2].map(|axis| sum[axis] + weight * point[axis]);
        }
        sum
    }

    /// The function from points of the domain to samples.
    pub fn sampler(&self) -> impl Fn([f64; 2]) -> Sample {
        let [du, dv] = [0, 1].map(|by| self.derivative(by));
        let second = [du.derivative(0), du.derivative(1), dv.derivative(1)];
        move |place| {
            let normal = cross(du.position(place), dv.position(place));
            let [l, m, n] = second.each_ref().map(|bend| dot(bend.position(place), normal));
            Sample {
                position: self.position(place),
                normal: unit(normal),
                curvature: (l * n - m * m) / dot(normal, normal).powi(2),
            }
        }
    }
}
