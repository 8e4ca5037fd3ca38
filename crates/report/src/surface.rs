//! Patches in floating point, for meshes and pictures.
//!
//! A point costs one power product for each control point. Nothing that is proved rests on it.

use radicand_bezier::{Patch, Scaled, Solid};

pub type Vector = [f64; 3];
pub type Net = Vec<([u32; 3], [Scaled; 3])>;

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
pub fn spline(patch: &Patch) -> (Vec<[usize; 3]>, Vec<Net>) {
    Solid::with_c(&patch.c)
        .map_or_else(|| (vec![[0, 1, 2]], vec![patch.control_points()]), |solid| (solid.faces(), solid.spline(patch)))
}

/// What is known at one point of a surface.
#[derive(Clone, Copy, Default)]
pub struct Sample {
    pub position: Vector,
    /// It has length 1 and points outward.
    pub normal: Vector,
    pub curvature: f64,
}

/// A triangular Bézier patch, as the coefficients of the monomials in `u`, `v` and `w`.
pub struct Surface(Vec<([u32; 3], Vector)>);

fn factorial(n: u32) -> f64 {
    (1..=n).map(f64::from).product()
}

impl Surface {
    pub fn new(net: &Net) -> Self {
        let mut terms = Vec::new();
        for (index, point) in net {
            let multinomial = factorial(index.iter().sum()) / index.map(factorial).iter().product::<f64>();
            terms.push((*index, point.each_ref().map(|x| x.to_f64() * multinomial)));
        }
        Self(terms)
    }

    /// The derivative in `u` (0) or `v` (1), with `w = 1 − u − v`.
    fn derivative(&self, by: usize) -> Self {
        let mut terms = Vec::new();
        for (index, point) in &self.0 {
            for (variable, sign) in [(by, 1.0), (2, -1.0)] {
                if index[variable] > 0 {
                    let factor = sign * f64::from(index[variable]);
                    let mut lowered = *index;
                    lowered[variable] -= 1;
                    terms.push((lowered, point.map(|x| x * factor)));
                }
            }
        }
        Self(terms)
    }

    pub fn position(&self, place: Vector) -> Vector {
        let mut sum = [0.0; 3];
        for (index, point) in &self.0 {
            let weight: f64 = (0..3).map(|i| place[i].powi(index[i] as i32)).product();
            sum = [0, 1, 2].map(|axis| sum[axis] + weight * point[axis]);
        }
        sum
    }

    /// The function from barycentric coordinates to samples.
    pub fn sampler(&self) -> impl Fn(Vector) -> Sample {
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
