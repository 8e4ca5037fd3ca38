//! A task in rounded arithmetic: its error and restrictions as programs, and a grid on each face.

use super::program::Program;
use super::region::{Face, Region};
use super::task::Task;
use itertools::Itertools;
use radicand_formula::{Comparison, Point, Signs, value_at};
use radicand_prove::Error;
use radicand_prove::numeric::{Float, Number, Rounded, dot};
use radicand_real::{Poly, Real, Var};

/// A segment has this many nodes for each swing that the error may have, and a few swings more.
const NODES_PER_SWING: usize = 6;
const SPARE_SWINGS: usize = 4;
/// An error of higher degree is not given more nodes at first.
const MAX_SWINGS: usize = 200;
/// Near the ends of a segment further nodes close in, down to `2^−this` of its length or of 1,
/// since the peaks crowd there if the error has a singularity.
const NEAREST_NODE_BITS: i64 = 40;
/// The nodes along each axis of a face with two, three or four dimensions.
const NODES_PER_AXIS: [usize; 3] = [21, 9, 6];

/// How the error and the restrictions depend on the parameters.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Linear,
    /// The error is a quotient of two linear forms, so that a bound on it is linear.
    Fractional,
    General,
}

/// A point of a face.
#[derive(Clone)]
pub struct Spot {
    pub face: usize,
    /// Its free coordinates.
    pub at: Vec<Float>,
    /// All its coordinates.
    pub point: Vec<Float>,
}

/// A face, rounded.
#[derive(Clone)]
pub struct Grid {
    pub ranges: Vec<[Float; 2]>,
    /// For each coordinate, its slope along each free one, and its value where those are zero.
    chart: Vec<(Vec<Float>, Float)>,
    /// The nodes along each axis.
    pub side: usize,
    /// The nodes, the last axis varying fastest; `None` outside the domain.
    pub nodes: Vec<Option<Spot>>,
}

/// The error, and functions of the parameters that must not be positive.
#[derive(Clone)]
pub struct Functions<N> {
    pub error: Program<N>,
    pub limits: Vec<Program<N>>,
    pub bits: u64,
}

#[derive(Clone)]
pub struct Model<'a> {
    pub task: &'a Task,
    pub region: Region,
    pub kind: Kind,
    pub precise: Functions<Float>,
    pub quick: Functions<f64>,
    pub grids: Vec<Grid>,
    /// Points near peaks that the grids have missed.
    pub seeds: Vec<Spot>,
    pub bits: u64,
}

/// Whether `p` is linear in the parameters together, and has none under a root.
fn is_linear(p: &Poly, parameters: &[Var]) -> bool {
    let is_hidden = |x: &Var| matches!(x, Var::Surd(s) if s.radicand.symbols().iter().any(|y| parameters.contains(y)));
    let is_free = |q: Poly| !q.variables().iter().any(|x| parameters.contains(x));
    !p.variables().iter().any(is_hidden) && parameters.iter().all(|a| is_free(p.derivative(a)))
}

fn kind(task: &Task, error: &Program<Real>, limits: &[Program<Real>]) -> Kind {
    let is_affine = |program: &Program<Real>| program.degree(0..task.parameters.len(), 1) <= 1;
    let is_quotient = || {
        let parts = task.of.fraction().ok().map(|f| [f.numerator(), f.denominator()]);
        parts.is_some_and(|parts| parts.iter().all(|p| is_linear(p, &task.parameters)))
    };
    match limits.iter().all(is_affine) {
        true if is_affine(error) => Kind::Linear,
        true if !task.of.has_choice() && is_quotient() => Kind::Fractional,
        _ => Kind::General,
    }
}

/// The restrictions, as functions of the parameters that must not be positive.
fn limits(task: &Task) -> Result<Vec<Program<Real>>, Error> {
    let mut limits = Vec::new();
    for restriction in &task.restrictions {
        let excess = &restriction.left - &restriction.right;
        for (side, limit) in [(Signs::LE, excess.clone()), (Signs::GE, -excess)] {
            if restriction.signs.within(side) {
                limits.push(Program::compile(&limit, &task.parameters)?);
            }
        }
    }
    Ok(limits)
}

impl<'a> Model<'a> {
    /// The model with numbers of this many `bits`, and grids that are `density` times as fine as usual.
    /// Finer ones also allow for jumps.
    pub fn new(task: &'a Task, bits: u64, density: usize) -> Result<Self, Error> {
        let (region, count) = (Region::new(task, bits / 2, density > 1)?, task.parameters.len());
        let inputs = [&task.parameters[..], &region.variables].concat();
        let (error, limits) = (Program::compile(&task.of, &inputs)?, limits(task)?);
        let swings = (error.degree(count..inputs.len(), 0) as usize).min(MAX_SWINGS).max(count) + SPARE_SWINGS;
        let (precise, quick) = (Functions::new(&error, &limits, bits), Functions::new(&error, &limits, 0));
        let kind = kind(task, &error, &limits);
        let mut model = Self { task, region, kind, precise, quick, grids: Vec::new(), seeds: Vec::new(), bits };
        for index in 0..model.region.faces.len() {
            model.grids.push(Grid::empty(&model.region.faces[index], bits));
            let axes = model.axes(index, swings, density);
            let nodes =
                axes.iter().multi_cartesian_product().map(|at| model.inside(index, at.into_iter().cloned().collect()));
            model.grids[index].nodes = nodes.collect();
            model.grids[index].side = axes.first().map_or(1, Vec::len);
        }
        Ok(model)
    }

    /// The model of a `task` that differs from this one only by further linear restrictions.
    pub fn narrowed<'b>(&self, task: &'b Task) -> Result<Model<'b>, Error> {
        let (limits, Self { region, kind, precise, quick, grids, seeds, bits, .. }) = (limits(task)?, self.clone());
        let (precise, quick) = (precise.with_limits(&limits), quick.with_limits(&limits));
        Ok(Model { task, region, kind, precise, quick, grids, seeds, bits })
    }

    /// A float of the working precision.
    pub fn number(&self, value: f64) -> Float {
        Float::of(value, self.bits)
    }

    /// The relative accuracy that the search aims at.
    pub fn accuracy(&self) -> Float {
        Float::power_of_two(-(self.bits as i64) * 5 / 8, self.bits)
    }

    /// Whether the sides of a restriction are equal at these `parameters`, to the accuracy.
    pub fn is_tight(&self, restriction: &Comparison, parameters: &[Float]) -> bool {
        let program = Program::compile(&(&restriction.left - &restriction.right), &self.task.parameters);
        let gap = program.ok().and_then(|program| program.rounded(self.bits).value(parameters, &[]));
        gap.is_some_and(|gap| gap.size() <= self.accuracy())
    }

    /// The nodes along each axis of a face: Chebyshev's, and on a segment more near its ends.
    fn axes(&self, face: usize, swings: usize, density: usize) -> Vec<Vec<Float>> {
        let ranges = &self.grids[face].ranges;
        let count = density * ranges.len().checked_sub(2).map_or(NODES_PER_SWING * swings, |k| NODES_PER_AXIS[k]);
        let axis = |[lo, hi]: &[Float; 2]| {
            let width = hi - lo;
            let share = |k: usize| (std::f64::consts::FRAC_PI_2 * (k as f64 + 0.5) / count as f64).sin().powi(2);
            let mut nodes = (0..count).map(|k| lo + &width * self.number(share(k))).collect_vec();
            if ranges.len() == 1 {
                for halvings in count.ilog2().into()..NEAREST_NODE_BITS + width.magnitude().max(0) {
                    nodes.extend([lo + width.shifted(-halvings), hi - width.shifted(-halvings)]);
                }
                nodes.sort();
            }
            nodes
        };
        ranges.iter().map(axis).collect()
    }

    /// The point of a face's flat with these free coordinates.
    pub fn spot(&self, face: usize, at: Vec<Float>) -> Spot {
        let point = self.grids[face].chart.iter().map(|(slopes, origin)| dot(origin, slopes, &at)).collect();
        Spot { face, at, point }
    }

    /// That point, if it is on the face and in the domain.
    pub fn inside(&self, face: usize, at: Vec<Float>) -> Option<Spot> {
        let is_in_range = at.iter().zip(&self.grids[face].ranges).all(|(x, [lo, hi])| lo < x && x < hi);
        let exact = || self.region.faces[face].flat.point(&at.iter().map(|x| x.rational().into()).collect_vec());
        (is_in_range && (at.len() < 2 || self.region.contains(&exact()))).then(|| self.spot(face, at))
    }

    /// Makes a seed of a `point` of the domain, on the smallest face that has it. Says whether it is new.
    pub fn sow(&mut self, point: &Point) -> bool {
        let point: Point = self.region.variables.iter().map(|x| (x.clone(), value_at(&x.into(), point))).collect();
        let on_face = |(index, face): (usize, &Face)| {
            let at = face.flat.free.iter().map(|&axis| Float::near(&point[axis].1, self.bits)).collect();
            face.flat.holds(&point).then(|| self.inside(index, at))?
        };
        let seed = self.region.faces.iter().enumerate().find_map(on_face).filter(|seed| !seed.at.is_empty());
        let seed = seed.filter(|seed| self.seeds.iter().all(|known| known.point != seed.point));
        seed.map(|seed| self.seeds.push(seed)).is_some()
    }

    /// The error at a spot, its gradient in the parameters, and that along the face.
    pub fn slopes(&self, parameters: &[Float], spot: &Spot) -> Option<(Float, Vec<Float>, Vec<Float>)> {
        let (value, mut gradient) = self.precise.error.gradient(parameters, &spot.point)?;
        let (in_space, chart) = (gradient.split_off(parameters.len()), &self.grids[spot.face].chart);
        let mut along = vec![self.number(0.0); spot.at.len()];
        for (slope, (directions, _)) in in_space.iter().zip(chart) {
            along.iter_mut().zip(directions).for_each(|(sum, direction)| *sum = &*sum + slope * direction);
        }
        Some((value, gradient, along))
    }

    /// The vertices, and about `count` nodes of each other face for each of its dimensions.
    pub fn sample(&self, count: usize) -> Vec<Spot> {
        let mut spots = Vec::new();
        for grid in &self.grids {
            // The nodes that crowd at the ends of a segment would make linear programs ill-conditioned.
            let is_apart = |spot: &&Spot| spot.at.len() != 1 || !grid.is_near_an_end(&spot.at[0], count);
            let nodes = grid.nodes.iter().flatten().filter(is_apart).collect_vec();
            let wanted = (count * grid.ranges.len()).clamp(1, nodes.len().max(1));
            spots.extend(
                (0..wanted).filter_map(|k| nodes.get((2 * k + 1) * nodes.len() / (2 * wanted)).copied().cloned()),
            );
        }
        spots
    }
}

impl Grid {
    fn empty(face: &Face, bits: u64) -> Self {
        let near = |value: &Real| Float::near(value, bits);
        let affine = |(_, p): &(Var, Poly)| {
            (face.flat.variables().iter().map(|x| near(&p.derivative(x).leading())).collect(), near(&value_at(p, &[])))
        };
        let ranges = face.ranges.iter().map(|ends| ends.each_ref().map(near)).collect();
        Self { ranges, chart: face.flat.chart.iter().map(affine).collect(), side: 0, nodes: Vec::new() }
    }

    /// Whether `x` is nearer to an end of the segment than the first of `count` Chebyshev nodes would be.
    fn is_near_an_end(&self, x: &Float, count: usize) -> bool {
        let [lo, hi] = &self.ranges[0];
        (x - lo).min(hi - x).magnitude() < (hi - lo).magnitude().min(1) - 2 * i64::from(count.ilog2())
    }
}

impl<N: Rounded> Functions<N> {
    fn new(error: &Program<Real>, limits: &[Program<Real>], bits: u64) -> Self {
        Self { error: error.rounded(bits), limits: Vec::new(), bits }.with_limits(limits)
    }

    fn with_limits(self, limits: &[Program<Real>]) -> Self {
        Self { limits: limits.iter().map(|limit| limit.rounded(self.bits)).collect(), ..self }
    }
}
