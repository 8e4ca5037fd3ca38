//! The error of a patch in floating point: its peaks, and descent to a local optimum.
//! This only guesses.

use crate::net::ControlNet;
use itertools::Itertools;
use radicand_real::{Poly, Var};
use radicand_solve::minimax::{Measure, Quadratic, solve_game};

/// The side of the unit square, in the steps that a [`Spot`] counts.
pub(crate) const SIDE: i32 = 3 << 16;

/// A point of the square that [`sixth`](crate::net::sixth) maps into Δ.
pub(crate) type Spot = [i32; 2];

/// The error, as a function of a spot and of some coordinates for the parameters.
pub(crate) struct SampledError {
    /// Each control point: its index, its multinomial, and its coordinates as affine functions.
    points: Vec<([u32; 3], f64, [Vec<f64>; 3])>,
    /// The scalar product of two corners.
    g: f64,
    measure: Measure,
}

impl SampledError {
    /// `inverse` gives the parameters in the `coordinates`.
    pub fn new(net: &ControlNet, coordinates: &[Var], inverse: &[(Var, Poly)], square: f64, measure: Measure) -> Self {
        let origin = coordinates.iter().map(|y| (y.clone(), Poly::default())).collect_vec();
        let affine = |p: &Poly| {
            let p = p.substitute_all(inverse);
            coordinates
                .iter()
                .map(|y| p.derivative(y))
                .chain([p.substitute_all(&origin)])
                .map(|a| a.leading().to_f64())
                .collect()
        };
        let factorial = |n: u32| (1..=n).map(f64::from).product::<f64>();
        let point = |(index, point): &([u32; 3], [Poly; 3])| {
            (*index, factorial(net.degree) / index.map(factorial).iter().product::<f64>(), point.each_ref().map(affine))
        };
        Self { points: net.points.iter().map(point).collect(), g: 1.0 - 1.5 * square, measure }
    }

    fn basis(&self, spot: Spot) -> impl Iterator<Item = f64> {
        let [a, b] = spot.map(|k| f64::from(k) / f64::from(SIDE));
        let (u, v) = (a * (3.0 - b) / 6.0, a * b / 3.0);
        self.points
            .iter()
            .map(move |([i, j, k], m, _)| m * u.powi(*i as i32) * v.powi(*j as i32) * (1.0 - u - v).powi(*k as i32))
    }

    fn dot(&self, a: [f64; 3], b: [f64; 3]) -> f64 {
        (1.0 - self.g) * (a[0] * b[0] + a[1] * b[1] + a[2] * b[2])
            + self.g * a.iter().sum::<f64>() * b.iter().sum::<f64>()
    }

    /// `‖p‖² − 1` at a spot.
    pub fn quadratic(&self, spot: Spot) -> Quadratic {
        let size = self.points[0].2[0].len();
        let column = |j: usize| {
            [0, 1, 2].map(|axis| self.basis(spot).zip(&self.points).map(|(b, point)| b * point.2[axis][j]).sum())
        };
        let columns = (0..size).map(column).collect_vec();
        let mut terms = columns.iter().map(|a| columns.iter().map(|b| self.dot(*a, *b)).collect_vec()).collect_vec();
        terms[size - 1][size - 1] -= 1.0;
        Quadratic { terms }
    }

    /// The signed error where `‖p‖² − 1` is `f`.
    pub fn error(&self, f: f64) -> f64 {
        if self.measure == Measure::Radial { f / ((1.0 + f).max(0.0).sqrt() + 1.0) } else { f }
    }

    /// The local extremes of the error with their sizes, the largest first.
    pub fn peaks(&self, y: &[f64]) -> Vec<(Spot, f64)> {
        const GRID: i32 = 24;
        let value = |row: &Vec<f64>| row.iter().zip(y.iter().chain(&[1.0])).map(|(a, y)| a * y).sum::<f64>();
        let points = self.points.iter().map(|point| point.2.each_ref().map(value)).collect_vec();
        let size = |spot: Spot| {
            let p = self
                .basis(spot)
                .zip(&points)
                .fold([0.0; 3], |sum, (b, point)| [0, 1, 2].map(|axis| sum[axis] + b * point[axis]));
            self.error(self.dot(p, p) - 1.0)
        };
        let around = |[a, b]: Spot, step: i32, end: i32| {
            (-1..=1)
                .cartesian_product(-1..=1)
                .map(move |(i, j)| [(a + i * step).clamp(0, end), (b + j * step).clamp(0, end)])
        };
        let grid =
            (0..=GRID).map(|a| (0..=GRID).map(|b| size([a, b].map(|k| k * (SIDE / GRID)))).collect_vec()).collect_vec();
        let height = |[a, b]: Spot| grid[a as usize][b as usize];
        let tops = (1..=GRID)
            .cartesian_product(0..=GRID)
            .map(Spot::from)
            .filter(|&top| around(top, 1, GRID).all(|other| (height(top) - height(other)) * height(top) >= 0.0));
        let climb = |top: Spot| {
            let (mut best, mut step, sign) =
                ((top.map(|k| k * (SIDE / GRID)), height(top).abs()), SIDE / GRID / 2, height(top).signum());
            while step > 0 {
                match around(best.0, step, SIDE)
                    .map(|spot| (spot, sign * size(spot)))
                    .max_by(|a, b| a.1.total_cmp(&b.1))
                {
                    Some(next) if next.1 > best.1 + 1e-15 => best = next,
                    _ => step /= 2,
                }
            }
            best
        };
        tops.map(climb).sorted_by(|a, b| b.1.total_cmp(&a.1)).dedup_by(|a, b| a.0 == b.0).collect()
    }

    /// The greatest error.
    pub fn height(&self, y: &[f64]) -> f64 {
        self.peaks(y).first().map_or(f64::MAX, |peak| peak.1)
    }

    /// A local optimum near `y`, by linear programs in a trust region, and its error.
    pub fn descend(&self, mut y: Vec<f64>) -> (Vec<f64>, f64) {
        let (mut height, mut reach, n) = (self.height(&y), 0.01, y.len());
        let corner = |mask: usize, j: usize| if mask >> j & 1 == 1 { 1.0 } else { -1.0 };
        let coarse = (1..=6).cartesian_product(0..=3).map(|(a, b)| [a * (SIDE / 6), b * (SIDE / 3)]).collect_vec();
        for _ in 0..300 {
            radicand_poly::limit::checkpoint();
            let model = self
                .peaks(&y)
                .into_iter()
                .map(|peak| peak.0)
                .chain(coarse.clone())
                .map(|spot| self.quadratic(spot))
                .collect_vec();
            let step = |from: &[f64], reach: f64| {
                let rows = model.iter().map(|q| q.at(from)).flat_map(|(f, slopes)| {
                    let steepness =
                        if self.measure == Measure::Radial { 1.0 / (1.0 + f).max(1e-9).sqrt() } else { 2.0 };
                    let moved = |mask| {
                        self.error(f) + steepness * reach * (0..n).map(|j| slopes[j] * corner(mask, j)).sum::<f64>()
                    };
                    [1.0, -1.0].map(|sign| (0..1 << n).map(|mask| height - sign * moved(mask)).collect_vec())
                });
                let rows = rows.filter(|row| row.iter().any(|&slack| slack < height)).collect_vec();
                let mixture = if rows.is_empty() { Vec::new() } else { solve_game(&rows)[1].clone() };
                (0..n)
                    .map(|j| {
                        from[j] + reach * mixture.iter().enumerate().map(|(mask, p)| p * corner(mask, j)).sum::<f64>()
                    })
                    .collect_vec()
            };
            // A second, shorter step corrects for the bend of the valley.
            let first = step(&y, reach);
            let trials =
                [step(&first, (4.0 * reach * reach).min(reach)), first].map(|trial| (self.height(&trial), trial));
            match trials.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)) {
                Some((lower, next)) if lower < height * (1.0 - 1e-10) => {
                    (height, y, reach) = (lower, next, (reach * 1.5).min(0.2))
                }
                _ if reach < height * 1e-8 => break,
                _ => reach /= 4.0,
            }
        }
        (y, height)
    }
}
