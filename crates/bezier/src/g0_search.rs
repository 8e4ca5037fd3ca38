//! The G⁰ problem with several free parameters: a good patch, and a bound for all patches.
//!
//! At each point, `‖p‖²` is a convex quadratic in the parameters. The lower bound says that no
//! parameters keep the error below it at a finite set of witness points. The upper limits
//! confine the parameters to a box, which is then subdivided. The search adds witnesses, and
//! lowers the bound whenever it meets a better patch.

use crate::error::{Error, undecided};
use crate::net::{ControlNet, at, c2, delta, error_of, place, sixth, uv};
use crate::optimal::{Optimal, Quantity};
use crate::patch::Patch;
use crate::patch::reported;
use crate::sampled_error::{SIDE, SampledError, Spot};
use crate::theorems::Theorems;
use itertools::Itertools;
use radicand_formula::{Condition, Term};
use radicand_prove::{Form, Minimax, Plan, Witness};
use radicand_real::numbers::*;
use radicand_real::{Decimal, Poly, Real, Rounding, Var};
use radicand_solve::minimax::{Measure, Quadratic, Subdivision};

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
struct Search {
    sampled: SampledError,
    measure: Measure,
    /// The relative gap that is aimed at.
    gap: f64,
    best: Vec<f64>,
    height: f64,
    witnesses: Vec<Spot>,
}

impl Search {
    /// The lower bound that is aimed at.
    fn bound(&self) -> f64 {
        self.height * (1.0 - 0.8 * self.gap)
    }

    /// For each witness, two quadratics that are positive where its error is below the bound.
    fn inequalities(&self) -> Vec<Quadratic> {
        let level = |e: f64| if self.measure == Measure::Radial { e * (2.0 + e) } else { e };
        let limit = |spot: Spot, sign: f64| {
            let mut terms = self.sampled.quadratic(spot).terms;
            terms[self.best.len()][self.best.len()] -= level(sign * self.bound());
            Quadratic { terms: terms.into_iter().map(|row| row.into_iter().map(|a| -sign * a).collect()).collect() }
        };
        self.witnesses.iter().flat_map(|&spot| [1.0, -1.0].map(|sign| limit(spot, sign))).collect()
    }

    fn add_peaks(&mut self, y: &[f64]) -> bool {
        let new = self
            .sampled
            .peaks(y)
            .into_iter()
            .filter(|(spot, size)| *size > self.bound() && !self.witnesses.contains(spot))
            .collect_vec();
        self.witnesses.extend(new.iter().map(|peak| peak.0));
        !new.is_empty()
    }

    /// Descends from `y`, and keeps the result if it is better.
    fn try_from(&mut self, y: Vec<f64>) -> bool {
        let (y, height) = self.sampled.descend(y);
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
    let sampled = SampledError::new(&net, &names, &frame.inverse, size, measure);
    let coarse = [(1, 0), (2, 0), (3, 0), (5, 0), (2, 3), (3, 3), (5, 3), (4, 1), (6, 1), (6, 2), (6, 3)]
        .map(|(a, b)| [a * (SIDE / 6), b * (SIDE / 3)]);
    let witnesses = frame.origins.iter().map(|origin| origin.0).chain(coarse).unique().collect_vec();
    let confining = frame
        .origins
        .iter()
        .filter_map(|origin| witnesses.iter().position(|spot| *spot == origin.0))
        .map(|i| 2 * i)
        .collect();
    let mut search = Search {
        sampled,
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
    search.try_from(frame.origins.iter().map(on_sphere).collect());
    if search.height.is_nan() || !(1e-11..0.99).contains(&search.height) {
        return Err(undecided("for this c the error is out of the range that the search can resolve"));
    }
    search.gap = search.gap.max(2e-12 / search.height).min(0.5);
    let radius = |&(_, is_sum): &(Spot, bool)| {
        (1.01 * (1.0 + search.height) / if is_sum { 1.0 - size } else { 0.75 * size }.sqrt()).ceil() as i64
    };
    let radii = frame.origins.iter().map(radius).collect_vec();
    let subdivision = loop {
        search.add_peaks(&search.best.clone());
        match Subdivision::search(radii.clone(), &mut search.inequalities(), PATIENCE, |y, positive| {
            search.revise(y, positive)
        }) {
            Some(subdivision) => break subdivision,
            None if search.gap < 0.03 => search.gap *= 30.0,
            None => return Err(undecided("the parameters could not be subdivided finely enough")),
        }
    };
    let (Subdivision { radii, parts }, Frame { coordinates, inverse, .. }) = (subdivision, frame);
    certify(net, c, &search, Plan { positive: Vec::new(), coordinates, inverse, radii, confining, parts })
}

/// The patch, with its certificate. The `plan` still lacks its inequalities.
fn certify(net: ControlNet, c: &Real, search: &Search, mut plan: Plan) -> Result<Patch, Error> {
    let digits = |relative: f64| 3 + relative.log10().abs().ceil() as u64;
    let best = plan
        .coordinates
        .iter()
        .zip(&search.best)
        .map(|((y, _), &a)| (y.clone(), Rational::try_from(a).unwrap_or_default().into()))
        .collect_vec();
    let rounded = |p: &Poly| {
        p.substitute_all(&best)
            .leading()
            .to_places(digits(search.gap * search.height) as i64, Rounding::Nearest)
            .value()
    };
    let values = plan.inverse.iter().map(|(x, p)| (x.clone(), Poly::from(rounded(p)))).collect_vec();
    let bounds = [(search.bound(), Rounding::Down), (search.height * (1.0 + 0.1 * search.gap), Rounding::Up)]
        .map(|(e, way)| decimal(e, digits(search.gap), way));
    let [lower, upper] =
        [(&bounds[0], "L"), (&bounds[1], "U")].map(|(bound, name)| Term::from(bound.value()).named(name));

    let (square, mut theorems) = (c.pow(2), Theorems::default());
    let general = error_of(&net.patch());
    let f = general.at([(c2(), Term::from(square.clone()).named("C2"))]);
    let mut witnesses = Vec::new();
    for &spot in &search.witnesses {
        let point = uv().into_iter().zip(point(spot).map(Real::from)).collect_vec();
        let (value, level) = (f.at(point.clone()), |above| search.measure.level(&lower, above));
        plan.positive.extend([level(true) - &value, value - level(false)].map(|margin| margin.value().clone()));
        witnesses.extend([true, false].map(|above| Witness { point: point.clone(), above }));
    }
    let statement = Minimax {
        of: search.measure.error(&f),
        given: Condition::all(delta()),
        restriction: Condition::All(Vec::new()),
        between: [lower, upper],
        best: values.iter().map(|(x, value)| (x.clone(), value.leading())).collect(),
        witnesses,
        tight_points: Vec::new(),
        tight_parameters: Vec::new(),
        plan: Some(plan.into()),
    };
    theorems.state(
        "The least greatest error on Δ, among the symmetric patches, is between L and U.",
        Form::Minimax(statement),
    );
    theorems.reduction(&net, &general);

    let extreme = |(spot, _): (Spot, f64)| Witness {
        point: uv().into_iter().zip(point(spot).map(Real::from)).collect(),
        above: search.sampled.quadratic(spot).at(&search.best).0 > 0.0,
    };
    let extremes = search
        .sampled
        .peaks(&search.best)
        .into_iter()
        .filter(|peak| peak.1 > 0.999 * search.height)
        .map(extreme)
        .collect();
    let optimal = Optimal {
        parameters: reported(&values, &square)?,
        error: Quantity::Between(bounds),
        extremes,
        proof: theorems.prove()?,
    };
    Ok(Patch { optimal, branch: None, ties: Vec::new(), c: c.clone(), net, upper: None, lower: Vec::new(), values })
}
