//! The best parameters for finitely many points, by a sequence of linear programs.
//!
//! An error that is linear in the parameters takes one. Any other takes steps within a trust
//! region, and ends at a local optimum.

use super::centre::centre;
use super::model::Functions;
use radicand_prove::numeric::simplex::{Row, Unsolved, least_level};
use radicand_prove::numeric::{Rounded, dot, greatest};

/// How much more a violated restriction counts than the error.
const PENALTY: f64 = 1e4;
/// A step is taken if it gains this share of what its linear program promised, and the trust
/// region grows if it gains the second share.
const ENOUGH_GAIN: f64 = 0.01;
const GOOD_GAIN: f64 = 0.6;
/// Steps without a trust region double the digits, once they converge at all.
const MAX_LEAPS: usize = 16;

/// What a row of a linear program stands for.
#[derive(Clone, Copy)]
pub enum Bound {
    /// The error at the point with this position, from above or else from below.
    Error(usize, bool),
    /// The limit with this position.
    Limit(usize),
}

/// Parameters, with what the last linear program says about them.
pub struct Fit<N> {
    pub parameters: Vec<N>,
    /// The least error on the points, to first order.
    pub level: N,
    /// The bounds that keep it from being less, with their multipliers.
    pub support: Vec<(Bound, N)>,
    /// If the optimum is sharp, how far the parameters can move for each unit that the level rises.
    pub spread: Option<N>,
}

/// The problem on finitely many points.
pub struct Discrete<'a, N> {
    pub functions: &'a Functions<N>,
    pub points: Vec<&'a [N]>,
    /// So many points, the first ones, are likely to be the extreme ones.
    pub favoured: usize,
    /// How far the limits are to stay below zero.
    pub margin: N,
}

impl<N: Rounded> Discrete<'_, N> {
    fn number(&self, value: f64) -> N {
        N::of(value, self.functions.bits)
    }

    /// The greatest error, with a penalty for the limits; `None` if it has no value at some point.
    pub fn merit(&self, parameters: &[N]) -> Option<N> {
        let mut merit = self.number(0.0);
        for point in &self.points {
            merit = greatest(merit, [self.functions.error.value(parameters, point)?.size()]);
        }
        for limit in &self.functions.limits {
            let excess = greatest(self.number(0.0), [limit.value(parameters, &[])?.plus(&self.margin)]);
            merit = merit.plus(&excess.times(&self.number(PENALTY)));
        }
        merit.partial_cmp(&merit).map(|_| merit)
    }

    /// Whether no pole passes a point on the way between two choices of the parameters.
    fn is_continuous(&self, from: &[N], to: &[N]) -> bool {
        let error = &self.functions.error;
        self.points.iter().all(|point| error.divisor_signs(from, point) == error.divisor_signs(to, point))
    }

    /// The bounds, to first order in a step from `parameters`.
    fn linearised(&self, parameters: &[N]) -> Option<Vec<(Bound, Row<N>)>> {
        let mut rows = Vec::new();
        for (index, limit) in self.functions.limits.iter().enumerate() {
            let (value, slopes) = limit.gradient(parameters, &[])?;
            rows.push((Bound::Limit(index), Row { slopes, offset: value.plus(&self.margin), is_soft: false }));
        }
        for (index, point) in self.points.iter().enumerate() {
            let (value, gradient) = self.functions.error.gradient(parameters, point)?;
            for above in [true, false] {
                let slopes = gradient[..parameters.len()].iter().map(|slope| slope.signed(above)).collect();
                rows.push((Bound::Error(index, above), Row { slopes, offset: value.signed(above), is_soft: true }));
            }
        }
        Some(rows)
    }

    /// The step of one linear program, in which no parameter moves by more than `radius` times its size or 1.
    pub fn step(&self, parameters: &[N], radius: Option<&N>) -> Result<Fit<N>, Unsolved> {
        self.solve(parameters, radius, false)
    }

    /// The step to the optimum of a linear error; among several, to the most central one.
    pub fn central_step(&self, parameters: &[N]) -> Result<Fit<N>, Unsolved> {
        self.solve(parameters, None, true)
    }

    fn solve(&self, parameters: &[N], radius: Option<&N>, is_centred: bool) -> Result<Fit<N>, Unsolved> {
        let mut rows = Vec::new();
        for (axis, parameter) in parameters.iter().enumerate() {
            for (radius, side) in radius.into_iter().flat_map(|radius| [(radius, 1.0), (radius, -1.0)]) {
                let mut slopes = vec![self.number(0.0); parameters.len()];
                slopes[axis] = self.number(side);
                let reach = radius.times(&greatest(self.number(1.0), [parameter.size()]));
                rows.push(Row { slopes, offset: reach.negated(), is_soft: false });
            }
        }
        let walls = rows.len();
        let (bounds, own): (Vec<_>, Vec<_>) = self.linearised(parameters).ok_or(Unsolved::Stalled)?.into_iter().unzip();
        rows.extend(own);
        let favoured = walls + self.functions.limits.len() + 2 * self.favoured;
        let mut vertex = least_level(&rows, favoured, self.functions.bits)?;
        if let Some(point) = is_centred.then(|| centre(&rows, &vertex, self.functions.bits)).flatten() {
            vertex.point = point;
        }
        let spread = vertex.spread(&N::noise(self.functions.bits).root(3), self.functions.bits);
        let support =
            vertex.weights.into_iter().filter_map(|(row, weight)| Some((bounds[row.checked_sub(walls)?], weight)));
        let moved = parameters.iter().zip(&vertex.point).map(|(a, step)| a.plus(step));
        Ok(Fit { parameters: moved.collect(), level: vertex.level, support: support.collect(), spread })
    }

    /// Parameters that are nearer to meeting the limits: one step of Newton's method on the worst.
    fn towards_limits(&self, parameters: &[N]) -> Option<Vec<N>> {
        let mut worst = (self.number(0.0), Vec::new());
        for limit in &self.functions.limits {
            worst = Some(limit.gradient(parameters, &[])?).filter(|(value, _)| *value > worst.0).unwrap_or(worst);
        }
        let square = Some(dot(&self.number(0.0), &worst.1, &worst.1)).filter(|square| !square.is_zero())?;
        Some(parameters.iter().zip(&worst.1).map(|(a, slope)| a.minus(&slope.times(&worst.0).over(&square))).collect())
    }

    /// The optimum that steps without a trust region converge to, if they do and it is better than `start`.
    ///
    /// In a narrow and curved valley each long step leads uphill at first, and short ones make no headway.
    pub fn leap(&self, start: &[N]) -> Option<Fit<N>> {
        let mut fit = self.step(start, None).ok()?;
        for _ in 0..MAX_LEAPS {
            let merit = self.merit(&fit.parameters)?;
            if merit.minus(&fit.level).size() <= N::noise(self.functions.bits) {
                return (fit.level <= self.merit(start)? && self.is_continuous(start, &fit.parameters)).then_some(fit);
            }
            fit = self.step(&fit.parameters, None).ok()?;
        }
        None
    }

    /// A local optimum near `start`, or the best that this many `steps` reach.
    pub fn descend(&self, start: &[N], mut radius: N, steps: usize) -> Option<Fit<N>> {
        let (mut parameters, mut merit, mut last) = (start.to_vec(), self.merit(start)?, None);
        for _ in 0..steps {
            let Ok(fit) = self.step(&parameters, Some(&radius)) else {
                let Some(nearer) = self.towards_limits(&parameters) else { break };
                (merit, parameters) = (self.merit(&nearer)?, nearer);
                continue;
            };
            let promised = merit.minus(&fit.level);
            let gains = |reached: &N, share: f64| merit.minus(reached) >= promised.times(&self.number(share));
            if promised.size() <= N::noise(self.functions.bits) {
                return Some(Fit { parameters, ..fit });
            }
            match self.merit(&fit.parameters) {
                Some(reached) if gains(&reached, ENOUGH_GAIN) && self.is_continuous(&parameters, &fit.parameters) => {
                    radius = radius.times(&self.number(if gains(&reached, GOOD_GAIN) { 2.0 } else { 0.75 }));
                    (merit, parameters) = (reached, fit.parameters.clone());
                }
                _ => radius = radius.times(&self.number(0.25)),
            }
            last = Some(fit);
        }
        last.map(|fit| Fit { parameters, ..fit })
    }
}
