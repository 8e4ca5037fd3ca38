//! Looks for parameters that keep below a lower bound at all its witnesses, by descents in `f64`.
//!
//! The prover would find them too, but at the price of a subdivision for each. And where equations
//! restrict the parameters, no corner of its boxes is such a point.

use super::fit::Discrete;
use super::model::Model;
use itertools::Itertools;
use radicand_prove::Witness;
use radicand_prove::numeric::{Float, Number};

/// The starts are at distances from 1 down to `2^−this` from the optimum, so many at each.
const NEAREST_START_BITS: i32 = 10;
const STARTS_PER_DISTANCE: usize = 6;
/// The steps of one descent.
const STEPS: usize = 40;

/// Points around the `optimum`, the farthest first.
pub fn starts(optimum: &[Float]) -> Vec<Vec<f64>> {
    let (mut random, mut starts) = (fastrand::Rng::with_seed(0), Vec::new());
    for (bits, _) in (0..=NEAREST_START_BITS).cartesian_product(0..STARTS_PER_DISTANCE) {
        let moved = |a: f64| a + (random.f64() - 0.5) * a.abs().max(1.0) * 0.5f64.powi(bits);
        starts.push(optimum.iter().map(Float::to_f64).map(moved).collect());
    }
    starts
}

/// Parameters that a search from `start` reaches, if their error at the `witnesses` is clearly below `level`.
pub fn escape(model: &Model, witnesses: &[Witness], start: &[f64], level: f64) -> Option<Vec<Float>> {
    let level = Some(level - f64::noise(0)).filter(|level| *level > 0.0)?;
    let places = witnesses.iter().map(|witness| &witness.point).sorted().dedup();
    let points = places.map(|point| point.iter().map(|(_, x)| x.to_f64()).collect_vec()).collect_vec();
    let points = points.iter().map(Vec::as_slice).collect();
    let discrete = Discrete { functions: &model.quick, points, favoured: 0, margin: 0.0 };
    let fit = discrete.leap(start).or_else(|| discrete.descend(start, 0.25, STEPS))?;
    (discrete.merit(&fit.parameters)? < level).then(|| fit.parameters.iter().map(|&a| model.number(a)).collect())
}
