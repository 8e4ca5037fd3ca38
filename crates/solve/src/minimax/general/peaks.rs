//! The local maxima of the size of the error, for fixed parameters.
//!
//! Each starts from a node of a grid that is above its neighbours. A peak that is narrower than
//! the grid may be missed; the proof of the upper bound then fails at a point, which becomes a further start.

use super::model::{Model, Spot};
use itertools::Itertools;
use radicand_prove::numeric::{Float, Number, greatest, solve_linear};
use std::cmp::Reverse;

/// A face gives at most so many peaks for each parameter, and some more: a flat error has one at each node.
const PEAKS_PER_PARAMETER: usize = 4;
const SPARE_PEAKS: usize = 40;
/// Newton's method takes about ten steps. At a degenerate peak it gains a bit in two.
const MAX_CLIMBING_STEPS: usize = 40;
/// A climb that leaves the domain this often is heading for a peak on a smaller face.
const MAX_EXITS: usize = 4;
/// Two peaks whose coordinates agree to this many bits are the same.
const SAME_POINT_BITS: i64 = 48;

#[derive(Clone)]
pub struct Peak {
    pub spot: Spot,
    /// Whether the error is positive.
    pub above: bool,
    /// Its size.
    pub height: Float,
}

/// The greatest difference of two coordinates.
pub fn distance(a: &[Float], b: &[Float]) -> Float {
    greatest(Float::of(0.0, 1), a.iter().zip(b).map(|(x, y)| (x - y).size()))
}

/// The error with fixed parameters, with its sign turned unless `above`.
struct Hill<'a> {
    model: &'a Model<'a>,
    parameters: &'a [Float],
    above: bool,
}

impl Hill<'_> {
    /// The height, and the gradient along the face.
    fn at(&self, spot: &Spot) -> Option<(Float, Vec<Float>)> {
        let (value, _, along) = self.model.slopes(self.parameters, spot)?;
        Some((value.signed(self.above), along.iter().map(|slope| slope.signed(self.above)).collect()))
    }

    /// The zero of the slope between `lo` and `hi`, by secants; by bisection where those do not converge.
    fn climb_segment(&self, start: &Spot, mut lo: Float, mut hi: Float) -> Option<Spot> {
        let tolerance = (&hi - &lo) * self.model.accuracy();
        let (mut spot, mut previous) = (start.clone(), None::<(Float, Float)>);
        let mut strides = [&hi - &lo, &hi - &lo];
        loop {
            let (x, slope) = (spot.at[0].clone(), self.at(&spot)?.1.remove(0));
            *if slope.is_negative() { &mut hi } else { &mut lo } = x.clone();
            let secant =
                previous.filter(|(_, old)| *old != slope).map(|(y, old)| (&slope * (y - &x)).over(&(&slope - old)));
            let is_good = |step: &Float| lo <= &x + step && &x + step <= hi && step.size() < strides[0].shifted(-1);
            let step = secant.filter(is_good).unwrap_or_else(|| (&lo + &hi).shifted(-1) - &x);
            if slope.is_zero() || step.size() <= tolerance {
                return Some(spot);
            }
            strides = [strides[1].clone(), step.size()];
            spot = self.model.spot(spot.face, vec![&x + step]);
            previous = Some((x, slope));
        }
    }

    /// The negative of the Hessian, by differences of the gradient.
    fn bend(&self, spot: &Spot, gradient: &[Float], width: &Float) -> Option<Vec<Vec<Float>>> {
        let step = width.shifted(-(self.model.bits as i64) / 2);
        let row = |axis: usize| {
            let mut at = spot.at.clone();
            at[axis] = &at[axis] + &step;
            let (_, moved) = self.at(&self.model.spot(spot.face, at))?;
            Some(gradient.iter().zip(moved).map(|(old, new)| (old - new).over(&step)).collect())
        };
        (0..spot.at.len()).map(row).collect()
    }

    /// A stationary point of a larger face, by Newton's method with a damping that fades with the gradient.
    fn climb_face(&self, start: &Spot) -> Option<Spot> {
        let [lo, hi] = &self.model.grids[start.face].ranges[0];
        let (width, mut spot, mut exits) = (hi - lo, start.clone(), 0);
        let (mut damping, (mut height, mut gradient)) = (self.model.number(4.0).over(&width), self.at(start)?);
        for _ in 0..MAX_CLIMBING_STEPS {
            let steepness = greatest(self.model.number(0.0), gradient.iter().map(Float::size));
            if &steepness * &width <= height.size() * self.model.accuracy() {
                break;
            }
            let mut matrix = self.bend(&spot, &gradient, &width)?;
            matrix.iter_mut().enumerate().for_each(|(i, row)| row[i] = &row[i] + &damping * &steepness);
            let step = solve_linear(matrix, gradient.clone())?;
            let moved = self.model.inside(spot.face, spot.at.iter().zip(step).map(|(x, d)| x + d).collect());
            exits += usize::from(moved.is_none());
            match moved.and_then(|moved| Some((self.at(&moved)?, moved))) {
                _ if exits >= MAX_EXITS => return None,
                Some((new, moved)) if new.0 >= &height - Float::noise(self.model.bits) => {
                    ((height, gradient), spot, damping) = (new, moved, damping.shifted(-1));
                }
                _ => damping = damping.shifted(3),
            }
        }
        Some(spot)
    }
}

/// The positions of the nodes next to that at `index`, along the axes.
fn neighbours(index: usize, side: usize, dimension: usize) -> Vec<usize> {
    let mut found = Vec::new();
    for stride in (0..dimension as u32).map(|axis| side.pow(axis)) {
        let place = index / stride % side;
        found.extend((place > 0).then(|| index - stride));
        found.extend((place + 1 < side).then_some(index + stride));
    }
    found
}

/// The middle of a segment on which the error is constant. It stands for all its points.
fn level_face(model: &Model, face: usize, values: &[Option<Float>]) -> Option<Peak> {
    let ([[lo, hi]], first) = (&model.grids[face].ranges[..], values.first()?.as_ref()?) else { return None };
    let is_level = values.iter().flatten().all(|value| (value - first).size() <= model.accuracy());
    let spot = model.spot(face, vec![(lo + hi).shifted(-1)]);
    is_level.then(|| Peak { spot, above: !first.is_negative(), height: first.size() })
}

fn peaks_of_face(model: &Model, parameters: &[Float], face: usize) -> Option<Vec<Peak>> {
    let (grid, mut values) = (&model.grids[face], Vec::new());
    for node in &grid.nodes {
        values.push(match node {
            Some(spot) => Some(model.precise.error.value(parameters, &spot.point)?),
            None => None,
        });
    }
    if let Some(middle) = level_face(model, face, &values) {
        return Some(vec![middle]);
    }
    let mut tops = Vec::new();
    for (index, (node, value)) in grid.nodes.iter().zip(&values).enumerate() {
        let (Some(spot), Some(value)) = (node, value) else { continue };
        let (around, above) = (neighbours(index, grid.side, spot.at.len()), !value.is_negative());
        let is_top = around.iter().filter_map(|&k| values[k].as_ref()).all(|other| other.signed(above) <= value.size());
        if is_top && (spot.at.len() != 1 || around.len() == 2) {
            tops.push((index, Peak { spot: spot.clone(), above, height: value.size() }));
        }
    }
    tops.sort_by_key(|(_, peak)| Reverse(peak.height.clone()));
    tops.truncate(PEAKS_PER_PARAMETER * parameters.len() + SPARE_PEAKS);
    let climbed = |(index, start): (usize, Peak)| {
        radicand_poly::limit::checkpoint();
        let hill = Hill { model, parameters, above: start.above };
        let node = |k: usize| Some(grid.nodes[k].as_ref()?.at[0].clone());
        let spot = match start.spot.at.len() {
            dimension if dimension == 0 || start.height <= Float::noise(model.bits) => return Some(start),
            1 => hill.climb_segment(&start.spot, node(index - 1)?, node(index + 1)?)?,
            _ => hill.climb_face(&start.spot)?,
        };
        let height = hill.at(&spot)?.0;
        Some(if height < start.height { start } else { Peak { spot, above: start.above, height } })
    };
    Some(tops.into_iter().filter_map(climbed).collect())
}

/// The top that is reached from a seed, unless the climb leaves its face.
fn peak_near(model: &Model, parameters: &[Float], seed: &Spot) -> Option<Peak> {
    let above = !model.precise.error.value(parameters, &seed.point)?.is_negative();
    let hill = Hill { model, parameters, above };
    let spot = hill.climb_face(seed)?;
    Some(Peak { height: hill.at(&spot)?.0, spot, above })
}

/// The points of the grids on each side of the places on a segment where a divisor changes its sign.
pub fn beside_poles(model: &Model, parameters: &[Float]) -> Vec<Spot> {
    let signs = |spot: &Spot| model.precise.error.divisor_signs(parameters, &spot.point);
    let mut found = Vec::new();
    for grid in model.grids.iter().filter(|grid| grid.ranges.len() == 1) {
        let nodes = grid.nodes.iter().flatten().map(|spot| (spot, signs(spot))).collect_vec();
        found.extend(nodes.array_windows().filter(|[a, b]| a.1 != b.1).flatten().map(|(spot, _)| (*spot).clone()));
    }
    found
}

/// The vertices and the peaks, the highest first; `None` if the error lacks a value somewhere.
pub fn peaks(model: &Model, parameters: &[Float]) -> Option<Vec<Peak>> {
    let mut found: Vec<Peak> = Vec::new();
    for (face, grid) in model.grids.iter().enumerate() {
        let width = grid.ranges.first().map_or(i64::from(i32::MIN), |[lo, hi]| (hi - lo).magnitude().min(0));
        let sown =
            model.seeds.iter().filter(|seed| seed.face == face).filter_map(|seed| peak_near(model, parameters, seed));
        for peak in peaks_of_face(model, parameters, face)?.into_iter().chain(sown) {
            let is_same =
                |known: &Peak| distance(&known.spot.point, &peak.spot.point).magnitude() < width - SAME_POINT_BITS;
            if !found.iter().any(is_same) {
                found.push(peak);
            }
        }
    }
    Some(found.into_iter().sorted_by_key(|peak| Reverse(peak.height.clone())).collect())
}
