//! Newton's method on the conditions of optimality (Karush, Kuhn and Tucker).
//!
//! The exchange of points is slow where the extreme points are fewer than the parameters, as is
//! usual without the Haar condition. These equations then finish the work. They may be singular,
//! so each step is one of damped least squares (Levenberg and Marquardt).

use super::model::Model;
use super::peaks::Peak;
use itertools::Itertools;
use radicand_prove::numeric::{Float, Number, dot, solve_linear};

/// From a good start the digits double with each step.
const MAX_STEPS: usize = 16;
/// The damping is the squared residual times `2^−this`, small enough for badly scaled equations.
const DAMPING_BITS: i64 = 40;

/// The peaks and limits that balance at an optimum, each with its multiplier.
pub struct Balance<'a> {
    pub model: &'a Model<'a>,
    pub peaks: Vec<(Peak, Float)>,
    pub limits: Vec<(usize, Float)>,
    pub margin: Float,
}

impl Balance<'_> {
    /// The `unknowns` are the parameters, the level, all multipliers, and the free coordinates of each peak.
    fn residuals(&self, unknowns: &[Float]) -> Option<Vec<Float>> {
        let (parameters, rest) = unknowns.split_at(self.model.task.parameters.len());
        let (level, (weights, coordinates)) = (&rest[0], rest[1..].split_at(self.peaks.len() + self.limits.len()));
        let (mut residuals, mut coordinates) = (Vec::new(), coordinates.iter().cloned());
        let (mut pull, mut total) = (vec![self.model.number(0.0); parameters.len()], self.model.number(-1.0));
        let mut add_pull = |weight: &Float, gradient: &[Float]| {
            pull.iter_mut().zip(gradient).for_each(|(sum, slope)| *sum = &*sum + weight * slope);
        };
        for ((peak, _), weight) in self.peaks.iter().zip(weights) {
            let spot = self.model.spot(peak.spot.face, coordinates.by_ref().take(peak.spot.at.len()).collect());
            let (value, gradient, along) = self.model.slopes(parameters, &spot)?;
            residuals.push(value.signed(peak.above) - level);
            residuals.extend(along);
            add_pull(&weight.signed(peak.above), &gradient);
            total = total + weight;
        }
        for ((limit, _), weight) in self.limits.iter().zip(&weights[self.peaks.len()..]) {
            let (value, gradient) = self.model.precise.limits[*limit].gradient(parameters, &[])?;
            residuals.push(value + &self.margin);
            add_pull(weight, &gradient);
        }
        Some([residuals, pull, vec![total]].concat())
    }

    fn step(&self, unknowns: &[Float], residuals: &[Float], damping: &Float) -> Option<Vec<Float>> {
        let (half, zero, mut columns) = (self.model.bits as i64 / 2, self.model.number(0.0), Vec::new());
        for index in 0..unknowns.len() {
            radicand_poly::limit::checkpoint();
            let mut moved = unknowns.to_vec();
            moved[index] = &moved[index] + Float::power_of_two(-half, self.model.bits);
            let changes =
                self.residuals(&moved)?.into_iter().zip(residuals).map(|(new, old)| (new - old).shifted(half));
            columns.push(changes.collect_vec());
        }
        let products = |vector: &[Float]| columns.iter().map(|column| dot(&zero, column, vector)).collect_vec();
        let mut normal = columns.iter().map(|column| products(column)).collect_vec();
        normal.iter_mut().enumerate().for_each(|(i, row)| row[i] = &row[i] + damping);
        let step = solve_linear(normal, products(residuals))?;
        Some(unknowns.iter().zip(step).map(|(x, change)| x - change).collect())
    }

    /// The parameters and the level at which they balance with no negative multiplier, near these.
    pub fn solve(&self, parameters: &[Float], level: &Float) -> Option<(Vec<Float>, Float)> {
        let weights = self.peaks.iter().map(|(_, weight)| weight).chain(self.limits.iter().map(|(_, weight)| weight));
        let coordinates = self.peaks.iter().flat_map(|(peak, _)| &peak.spot.at);
        let mut unknowns = parameters.iter().chain([level]).chain(weights).chain(coordinates).cloned().collect_vec();
        let (noise, mut squares) = (Float::noise(self.model.bits), Vec::<Float>::new());
        for _ in 0..MAX_STEPS {
            let residuals = self.residuals(&unknowns)?;
            let square = dot(&self.model.number(0.0), &residuals, &residuals);
            if square <= &noise * &noise {
                let rest = unknowns.split_off(parameters.len());
                let weights = &rest[1..=self.peaks.len() + self.limits.len()];
                return weights
                    .iter()
                    .all(|weight| *weight >= -self.model.accuracy())
                    .then(|| (unknowns, rest[0].clone()));
            } else if squares.iter().rev().nth(1).is_some_and(|earlier| square.shifted(2) > *earlier) {
                return None;
            }
            let floor = Float::power_of_two(-(self.model.bits as i64) / 2, self.model.bits);
            unknowns = self.step(&unknowns, &residuals, &square.shifted(-DAMPING_BITS).max(floor))?;
            squares.push(square);
        }
        None
    }
}
