//! The search for the optimum, in rationals rounded to a fixed precision. It only guesses.

use super::problem::{Measure, Problem};
use super::strata::{Stratum, rounded, stratify};
use itertools::Itertools;
use radicand_formula::{Point, restrict, value_at};
use radicand_prove::Error;
use radicand_prove::Witness;
use radicand_real::numbers::*;
use radicand_real::{Interval, Poly, Real};

/// The greatest error of one family, as a function of the parameter.
pub(super) struct GreatestError<'a> {
    pub problem: &'a Problem,
    pub strata: Vec<Stratum>,
    /// The function on each stratum, with rounded coefficients.
    rounded: Vec<Poly>,
    pub bits: u64,
}

/// The point of greatest error at one parameter.
#[derive(Clone)]
pub(super) struct Peak {
    pub t: Rational,
    pub stratum: usize,
    /// The stratum's parameters.
    pub place: Point,
    pub above: bool,
    /// Whether the radial error has no meaning there. Its `error` is then a steep penalty.
    pub undefined: bool,
    error: Rational,
    /// The derivative of the error in the parameter.
    pub slope: Rational,
}

/// A local minimum: the peaks just to its left and just to its right.
pub(super) struct Valley(pub [Peak; 2]);

impl Valley {
    pub fn height(&self) -> &Rational {
        (&self.0[0].error).min(&self.0[1].error)
    }
}

impl<'a> GreatestError<'a> {
    pub fn new(problem: &'a Problem, f: &Poly, bits: u64) -> Result<Self, Error> {
        let strata = stratify(f, &problem.domain)?;
        let rounded = strata.iter().map(|stratum| rounded(&stratum.function, bits + 32)).collect();
        Ok(Self { problem, strata, rounded, bits })
    }

    fn round(&self, x: &Rational) -> Rational {
        Interval::around(x, self.bits + 32).lower()
    }

    /// Whether two errors are too close to tell which is less.
    pub fn indistinct(&self, a: &Rational, b: &Rational) -> bool {
        (a - b).abs() <= (Rational::ONE + b) >> (self.bits / 2 - 4)
    }

    fn peak(&self, t: &Rational) -> Option<Peak> {
        let parameter = &self.problem.parameter;
        let at = [(parameter.clone(), Real::from(t.clone()))];
        let candidates = self.strata.iter().zip(&self.rounded).enumerate().flat_map(|(i, (stratum, f))| {
            let g = rounded(&restrict(f, &at), self.bits + 32);
            stratum
                .near_stationary(&g, self.bits / 2 + 8)
                .into_iter()
                .map(move |place| (i, value_at(&g, &place), place))
        });
        // A corner wins against a point of a segment that merely rounds to it.
        let peaks = candidates.map(|(stratum, y, place)| {
            let y = y.approximate(self.bits + 32);
            let undefined = self.problem.measure == Measure::Radial && y < -1;
            let (signed, steepness) = match self.problem.measure {
                Measure::Absolute => (y, Rational::ONE),
                Measure::Radial if undefined => {
                    let penalty = Rational::ONE << (self.bits / 3);
                    ((y + Rational::ONE) * &penalty - Rational::ONE, penalty)
                }
                Measure::Radial => {
                    let radius = Interval::around(&(y + Rational::ONE), self.bits + 32).root(2).upper();
                    (&radius - Rational::ONE, (radius << 1u32).reciprocal())
                }
            };
            let slope = if signed > 0 { steepness } else { -steepness };
            Peak { t: t.clone(), stratum, place, above: signed > 0, undefined, error: signed.abs(), slope }
        });
        let margin = Rational::ONE >> self.bits;
        let mut peak = peaks.reduce(|best, next| if next.error > &best.error + &margin { next } else { best })?;
        let slope = value_at(&self.rounded[peak.stratum].derivative(parameter), &[&peak.place[..], &at].concat());
        peak.slope = self.round(&(&peak.slope * slope.approximate(self.bits + 32)));
        Some(peak)
    }

    /// A valley, reached from a parameter that makes the error vanish at some central point.
    /// `None` if the error there is too small for this precision.
    pub fn first_valley(&self) -> Option<Valley> {
        let t = &self.problem.parameter;
        let zeros = self.strata.iter().zip(&self.rounded).filter(|(stratum, _)| stratum.parameters.len() < 2).flat_map(
            |(stratum, f)| {
                let f = restrict(f, &stratum.parameters.iter().map(|s| (s.clone(), ratio(2, 5).into())).collect_vec());
                if f.is_constant() { Vec::new() } else { f.approximate_roots(t, self.bits / 2) }
            },
        );
        let starts = zeros.unique_by(|t| (t << 4u32).floor()).chain([Rational::ZERO]);
        let valley = self.descend(starts.filter_map(|t| self.peak(&t)).min_by(|a, b| a.error.cmp(&b.error))?)?;
        (self.bits > 500 || *valley.height() > Rational::ONE >> (self.bits / 4)).then_some(valley)
    }

    /// Walks downhill until the slope turns, then cuts the bracket where the two tangents meet.
    fn descend(&self, start: Peak) -> Option<Valley> {
        let (mut near, mut far) = (start.clone(), start);
        let mut step = if near.slope == 0 { Rational::ZERO } else { self.round(&(-&near.error / &near.slope)) };
        for _ in 0..200 {
            if &near.slope * &far.slope <= 0 || step == 0 {
                break;
            }
            near = far;
            far = self.peak(&(&near.t + &step))?;
            step <<= 1u32;
        }
        let mut ends = if near.t < far.t { [near, far] } else { [far, near] };
        let goal = Rational::ONE >> (self.bits / 2);
        for round in 0..4 * self.bits {
            let [left, right] = &ends;
            let width = &right.t - &left.t;
            if let Some(flat) = ends.iter().find(|end| end.slope == 0) {
                let mut simple = (0..self.bits / 8).filter_map(|k| {
                    let reach = Rational::from(4) >> k;
                    self.peak(&Rational::simplest_rational_in_closed_interval(&(&flat.t - &reach), &(&flat.t + &reach)))
                });
                let flat =
                    simple.find(|peak| peak.slope == 0 && peak.error <= flat.error).unwrap_or_else(|| flat.clone());
                return Some(Valley([flat.clone(), flat]));
            } else if width <= &goal << 1u32 || left.slope > 0 || right.slope < 0 {
                return (width <= goal << 1u32).then_some(Valley(ends));
            }
            let meeting = (&right.error - &left.error - &right.slope * &width) / (&left.slope - &right.slope);
            let sound = meeting > -&goal && meeting < &width + &goal && round % 8 != 7;
            let offset = if sound { meeting.clamp(goal.clone(), &width - &goal) } else { width >> 1u32 };
            let peak = self.peak(&self.round(&(&left.t + offset)))?;
            let side = usize::from(peak.slope > 0);
            ends[side] = peak;
        }
        None
    }

    /// A simple point near `peak` at which the error is still well above `level`.
    fn witness(&self, peak: &Peak, level: &Rational) -> Witness {
        let (stratum, f) = (&self.strata[peak.stratum], &self.rounded[peak.stratum]);
        let value = |place: &Point| {
            value_at(f, &[&place[..], &[(self.problem.parameter.clone(), peak.t.clone().into())]].concat())
        };
        let allowed = Real::from((&peak.error - level).abs() >> 4u32);
        let simple = |bits: u64| {
            let reach = Rational::ONE >> bits;
            let near =
                |a: Rational| Rational::simplest_rational_in_closed_interval(&(&a - &reach), &(&a + &reach)).into();
            peak.place.iter().map(|(s, a)| (s.clone(), near(a.approximate(self.bits)))).collect_vec()
        };
        let good = |place: &Point| stratum.contains(place) && (value(place) - value(&peak.place)).abs() <= allowed;
        let place = (1..self.bits / 4).map(|k| simple(2 * k)).find(good).unwrap_or_else(|| peak.place.clone());
        Witness { point: stratum.point(&place), above: peak.above }
    }

    /// Witnesses that the error around `valley` stays above `level`.
    pub fn witnesses(&self, valley: &Valley, level: &Rational) -> Vec<Witness> {
        valley.0.iter().map(|peak| self.witness(peak, level)).dedup_by(|a, b| a.point == b.point).collect()
    }

    /// A witness that the error at `t` is above `level`, or else a valley that is lower.
    pub fn explain(&self, t: &Real, level: &Rational) -> Option<Result<Witness, Box<Valley>>> {
        let peak = self.peak(&t.approximate(self.bits))?;
        Some(if peak.error > *level { Ok(self.witness(&peak, level)) } else { Err(self.descend(peak)?.into()) })
    }
}
