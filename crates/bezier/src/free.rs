//! The G⁰ problem with several free parameters: a good patch, and a bound for all patches.
//!
//! At each point, `‖p‖²` is a convex quadratic in the parameters. The lower bound says that no
//! parameters keep the error below it at a finite set of witness points. The upper limits
//! confine the parameters to a box, which is then subdivided. The search adds witnesses, and
//! lowers the bound whenever it meets a better patch.

use crate::chain::Chain;
use crate::curvature::sixth;
use crate::net::{ControlNet, at, c2, delta, error_of, place, uv};
use crate::patch::reported;
use crate::terrain::{SIDE, Spot, Terrain};
use crate::{Error, Optimal, Patch, Quantity, undecided};
use itertools::Itertools;
use radicand_prove::{Claim, Measure, Plan, Quadratic, Signs, Subdivision, Term, Witness};
use radicand_real::numbers::*;
use radicand_real::{Decimal, Poly, Real, Rounding, Var};

/// The most boxes of one search.
const PATIENCE: usize = 150_000;

fn point(spot: Spot) -> [Rational; 2] {
    let [a, b] = spot.map(|k| Poly::from(ratio(k.into(), SIDE.into())));
    sixth(&a, &b).map(|x| x.as_rational().unwrap_or_default())
}

/// Coordinates for the parameters, each of which the upper limit at one spot confines: the sum,
/// or the difference of two, of the coordinates of a point on a line of symmetry.
struct Frame {
    coordinates: Vec<(Var, Poly)>,
    inverse: Vec<(Var, Poly)>,
    /// For each coordinate, its spot and whether it is a sum.
    origins: Vec<(Spot, bool)>,
}

impl Frame {
    fn new(net: &ControlNet) -> Self {
        let p = net.patch();
        let inverse = net.parameters.iter().map(|x| (x.clone(), x.into())).collect();
        let mut frame = Self { coordinates: Vec::new(), inverse, origins: Vec::new() };
        for spots in [[[SIDE / 2, 0], [SIDE, 0]], [[SIDE * 2 / 3, SIDE], [SIDE, SIDE]]] {
            for spot in spots {
                let [a, b, c] = at(&p, &place(&point(spot))).map(|x| x.value().clone());
                let forms = [(&a + b + &c, true), (c - a, false)].into_iter().filter(|(form, _)| !form.is_zero());
                let mut trial = Self {
                    coordinates: frame.coordinates.clone(),
                    inverse: frame.inverse.clone(),
                    origins: frame.origins.clone(),
                };
                if forms.into_iter().all(|(form, is_sum)| trial.adopt(net, form, (spot, is_sum)).is_some()) {
                    frame = trial;
                }
            }
        }
        frame
    }

    /// Makes `form` a coordinate, unless it depends on those that are.
    fn adopt(&mut self, net: &ControlNet, form: Poly, origin: (Spot, bool)) -> Option<()> {
        let (y, current) =
            (Var::named(&format!("y{}", self.coordinates.len() + 1)), form.substitute_all(&self.inverse));
        let x = net.parameters.iter().find(|x| current.degree(x) > 0)?;
        let value = Poly::from(x) + (Poly::from(&y) - &current).divide(&current.derivative(x))?;
        self.inverse.iter_mut().for_each(|(_, p)| *p = p.substitute(x, &value));
        self.coordinates.push((y, form));
        self.origins.push(origin);
        Some(())
    }
}

/// The state of the search.
struct Hunt {
    terrain: Terrain,
    measure: Measure,
    /// The relative gap that is aimed at.
    gap: f64,
    best: Vec<f64>,
    height: f64,
    witnesses: Vec<Spot>,
}

impl Hunt {
    /// The lower bound that is aimed at.
    fn bound(&self) -> f64 {
        self.height * (1.0 - 0.8 * self.gap)
    }

    /// For each witness, two quadratics that are positive where its error is below the bound.
    fn inequalities(&self) -> Vec<Quadratic> {
        let level = |e: f64| if self.measure == Measure::Radial { e * (2.0 + e) } else { e };
        let limit = |spot: Spot, sign: f64| {
            let mut terms = self.terrain.quadratic(spot).terms;
            terms[self.best.len()][self.best.len()] -= level(sign * self.bound());
            Quadratic { terms: terms.into_iter().map(|row| row.into_iter().map(|a| -sign * a).collect()).collect() }
        };
        self.witnesses.iter().flat_map(|&spot| [1.0, -1.0].map(|sign| limit(spot, sign))).collect()
    }

    fn add_peaks(&mut self, y: &[f64]) -> bool {
        let new = self
            .terrain
            .peaks(y)
            .into_iter()
            .filter(|(spot, size)| *size > self.bound() && !self.witnesses.contains(spot))
            .collect_vec();
        self.witnesses.extend(new.iter().map(|peak| peak.0));
        !new.is_empty()
    }

    /// Descends from `y`, and keeps the result if it is better.
    fn try_from(&mut self, y: Vec<f64>) -> bool {
        let (y, height) = self.terrain.descend(y);
        let better = height < self.height * (1.0 - 0.01 * self.gap);
        if better {
            (self.best, self.height) = (y, height);
        }
        better
    }

    /// If the witnesses do not rule out `y` with room to spare, finds a better patch or more of them.
    fn revise(&mut self, y: &[f64], positive: &mut Vec<Quadratic>) -> bool {
        let changed = positive.iter().all(|q| q.at(y).0 > -0.4 * self.gap * self.height) && {
            let better = self.try_from(y.to_vec());
            self.add_peaks(&if better { self.best.clone() } else { y.to_vec() }) || better
        };
        if changed {
            *positive = self.inequalities();
        }
        changed
    }
}

fn decimal(x: f64, digits: u64, rounding: Rounding) -> Decimal {
    Real::from(Rational::try_from(x).unwrap_or_default()).to_digits(digits, rounding)
}

/// A patch of `net` with an upper bound on its error, and a lower bound for all its patches.
pub(crate) fn search(net: ControlNet, c: &Real, measure: Measure) -> Result<Patch, Error> {
    let (square, frame) = (c.pow(2), Frame::new(&net));
    let names = frame.coordinates.iter().map(|(y, _)| y.clone()).collect_vec();
    let (size, n) = (square.to_f64(), names.len());
    let terrain = Terrain::new(&net, &names, &frame.inverse, size, measure);
    let coarse = [(1, 0), (2, 0), (3, 0), (5, 0), (2, 3), (3, 3), (5, 3), (4, 1), (6, 1), (6, 2), (6, 3)]
        .map(|(a, b)| [a * (SIDE / 6), b * (SIDE / 3)]);
    let witnesses = frame.origins.iter().map(|origin| origin.0).chain(coarse).unique().collect_vec();
    let confining = frame
        .origins
        .iter()
        .filter_map(|origin| witnesses.iter().position(|spot| *spot == origin.0))
        .map(|i| 2 * i)
        .collect();
    let mut hunt = Hunt {
        terrain,
        measure,
        gap: if n <= 3 { 1e-7 } else { 1e-4 },
        best: vec![0.0; n],
        height: f64::MAX,
        witnesses,
    };
    // Start with the chosen points on the sphere, each above its place in the flat triangle.
    let on_sphere = |&(spot, is_sum): &(Spot, bool)| {
        let [u, v] = point(spot).map(|x| Real::from(x).to_f64());
        let w = 1.0 - u - v;
        (if is_sum { 1.0 } else { w - u }) / (1.0 - 3.0 * size * (u * v + v * w + w * u)).sqrt()
    };
    hunt.try_from(frame.origins.iter().map(on_sphere).collect());
    if hunt.height.is_nan() || !(1e-11..0.99).contains(&hunt.height) {
        return Err(undecided("for this c the error is out of the range that the search can resolve"));
    }
    hunt.gap = hunt.gap.max(2e-12 / hunt.height).min(0.5);
    let radius = |&(_, is_sum): &(Spot, bool)| {
        (1.01 * (1.0 + hunt.height) / if is_sum { 1.0 - size } else { 0.75 * size }.sqrt()).ceil() as i64
    };
    let radii = frame.origins.iter().map(radius).collect_vec();
    let subdivision = loop {
        hunt.add_peaks(&hunt.best.clone());
        match Subdivision::search(radii.clone(), &mut hunt.inequalities(), PATIENCE, |y, positive| {
            hunt.revise(y, positive)
        }) {
            Some(subdivision) => break subdivision,
            None if hunt.gap < 0.03 => hunt.gap *= 30.0,
            None => return Err(undecided("the parameters could not be subdivided finely enough")),
        }
    };
    let plan = Plan { subdivision, coordinates: frame.coordinates, inverse: frame.inverse, confining };
    certify(net, c, &hunt, &plan)
}

fn certify(net: ControlNet, c: &Real, hunt: &Hunt, plan: &Plan) -> Result<Patch, Error> {
    let digits = |relative: f64| 3 + relative.log10().abs().ceil() as u64;
    let best = plan
        .coordinates
        .iter()
        .zip(&hunt.best)
        .map(|((y, _), &a)| (y.clone(), Rational::try_from(a).unwrap_or_default().into()))
        .collect_vec();
    let rounded = |p: &Poly| {
        p.substitute_all(&best).leading().to_places(digits(hunt.gap * hunt.height) as i64, Rounding::Nearest).value()
    };
    let values = plan.inverse.iter().map(|(x, p)| (x.clone(), Poly::from(rounded(p)))).collect_vec();
    let bounds = [(hunt.bound(), Rounding::Down), (hunt.height * (1.0 + 0.1 * hunt.gap), Rounding::Up)]
        .map(|(e, way)| decimal(e, digits(hunt.gap), way));
    let [lower, upper] =
        [(&bounds[0], "L"), (&bounds[1], "U")].map(|(bound, name)| Term::from(bound.value()).named(name));

    let (square, mut chain) = (c.pow(2), Chain::default());
    let general = error_of(&net.patch());
    chain.reduction(&net, &general);
    let f = general.at([(c2(), Term::from(square.clone()).named("C2"))]).named("f_1");
    let chosen = f.at(values.clone()).named("f_best");
    let within = [(Signs::LE, true), (Signs::GE, false)]
        .map(|(signs, above)| chosen.is(signs, hunt.measure.level(&upper, above)));
    chain.add("With these parameters the error is at most U on Δ.", Claim::new(&delta(), within));
    let places = hunt
        .witnesses
        .iter()
        .map(|&spot| uv().into_iter().zip(point(spot).map(Real::from)).collect_vec())
        .collect_vec();
    chain.add(
        "The points of the next theorem are in Δ.",
        Claim::new(&[], places.iter().flat_map(|place| delta().into_iter().map(|c| c.at(place)))),
    );
    let levels =
        [(Signs::LT, true), (Signs::GT, false)].map(|(signs, above)| (signs, hunt.measure.level(&lower, above)));
    let below = |(place, number): (&Vec<(Var, Real)>, usize)| {
        let value = f.at(place.clone()).named(&format!("at{number}"));
        levels.clone().map(|(signs, level)| value.is(signs, level))
    };
    let mut given = places.iter().zip(1..).flat_map(below).collect_vec();
    let then =
        given.split_off(given.len() - 2).into_iter().map(|c| vec![c.left.is(c.signs.complement(), c.right)]).collect();
    chain.add(
        "For all parameters, the error is at least L at one of these points.",
        Claim { then, ..Claim::new(&given, []) },
    );

    let extreme = |(spot, _): (Spot, f64)| Witness {
        point: uv().into_iter().zip(point(spot).map(Real::from)).collect(),
        above: hunt.terrain.quadratic(spot).at(&hunt.best).0 > 0.0,
    };
    let extremes =
        hunt.terrain.peaks(&hunt.best).into_iter().filter(|peak| peak.1 > 0.999 * hunt.height).map(extreme).collect();
    let optimal = Optimal {
        parameters: reported(&values, &square)?,
        error: Quantity::Between(bounds),
        extremes,
        proof: chain.prove(Some(plan))?,
    };
    Ok(Patch { optimal, branch: None, ties: Vec::new(), c: c.clone(), net, upper: None, lower: Vec::new(), values })
}
