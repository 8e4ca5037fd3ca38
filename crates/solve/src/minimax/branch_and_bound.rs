//! Shows that strict quadratic inequalities in several variables have no common solution.
//!
//! A box is halved until, on each part, some sum of the inequalities with non-negative
//! multipliers has only negative Bernstein coefficients. Floats find the multipliers; the
//! checker confirms them exactly.

use crate::simplex::solve_game;
use itertools::Itertools;
use radicand_prove::Part;

/// `Σ terms[i][j] y_i y_j`, with symmetric `terms`, in variables of which the last is 1.
#[derive(Clone)]
pub struct Quadratic {
    /// The matrix.
    pub terms: Vec<Vec<f64>>,
}

impl Quadratic {
    /// The value at `y`, and half the gradient.
    pub fn at(&self, y: &[f64]) -> (f64, Vec<f64>) {
        let dot = |row: &[f64]| row.iter().zip(y).map(|(a, y)| a * y).sum::<f64>() + row[y.len()];
        let slopes = self.terms.iter().map(|row| dot(row)).collect_vec();
        (dot(&slopes), slopes)
    }

    /// The Bernstein coefficients on the box with this `middle` and `reach`. The last variable
    /// varies slowest.
    fn bernstein(&self, middle: &[f64], reach: &[f64]) -> Vec<f64> {
        let (value, slopes) = self.at(middle);
        let mut coefficients = vec![value];
        for (j, r) in reach.iter().enumerate() {
            let mut slope = vec![2.0 * slopes[j] * r];
            for (a, other) in self.terms[j].iter().zip(&reach[..j]) {
                slope =
                    [-2.0, 0.0, 2.0].iter().flat_map(|z| slope.iter().map(move |s| s + z * a * r * other)).collect();
            }
            let bend = self.terms[j][j] * r * r;
            let layer = |(z, bend): (f64, f64)| coefficients.iter().zip(&slope).map(move |(c, s)| c + z * s + bend);
            coefficients = [(-1.0, bend), (0.0, -bend), (1.0, bend)].into_iter().flat_map(layer).collect();
        }
        coefficients
    }
}

/// A box around the origin, cut into parts on which the inequalities visibly fail.
pub struct Subdivision {
    /// Half the side of the box along each axis.
    pub radii: Vec<i64>,
    /// The tree of boxes, each before its lower and then its upper half.
    pub parts: Vec<Part>,
}

/// The multipliers that rule out a box; or else a point at which the inequalities nearly hold,
/// and the axis on which the box is too wide.
fn examine(positive: &[Quadratic], middle: &[f64], reach: &[f64]) -> Result<Part, (Vec<f64>, usize)> {
    const NOISE: f64 = 4e-14;
    let (mut live, mut rows) = (Vec::new(), Vec::new());
    for (k, q) in positive.iter().enumerate() {
        let row = q.bernstein(middle, reach);
        let (least, most) = row.iter().fold((f64::MAX, f64::MIN), |(lo, hi), &c| (lo.min(c), hi.max(c)));
        if most < -NOISE {
            return Ok(Part::Empty(vec![(k, 1.0)], 1));
        } else if least < 0.0 {
            live.push((k, most.max(-least)));
            rows.push(row.into_iter().map(|c| c / most.max(-least)).collect_vec());
        }
    }
    let widest = || (0..reach.len()).max_by(|&a, &b| reach[a].total_cmp(&reach[b])).unwrap_or(0);
    if rows.is_empty() {
        return Err((middle.to_vec(), widest()));
    }
    let [weights, mixture] = solve_game(&rows);
    let used = weights.iter().enumerate().filter(|(_, w)| **w > 0.0).collect_vec();
    let top =
        (0..mixture.len()).map(|i| used.iter().map(|&(k, w)| w * rows[k][i]).sum::<f64>()).fold(f64::MIN, f64::max);
    let multipliers = used.iter().map(|&(k, w)| (live[k].0, w / live[k].1)).collect_vec();
    if top < -1e-12 - NOISE * multipliers.iter().map(|(_, w)| w).sum::<f64>() {
        return Ok(Part::Empty(multipliers, 2 + (-top).log10().abs().ceil() as u64));
    }
    let offset = |j: usize| {
        mixture.iter().enumerate().map(|(i, p)| p * ((i / 3usize.pow(j as u32) % 3) as f64 - 1.0)).sum::<f64>()
    };
    let bend = |i: usize, j: usize| {
        multipliers.iter().map(|&(k, w)| w * positive[k].terms[i][j]).sum::<f64>().abs() * reach[i] * reach[j]
    };
    let slack = (0..reach.len()).map(|i| (0..reach.len()).map(|j| bend(i, j)).sum::<f64>()).collect_vec();
    let axis = slack.iter().position_max_by(|a, b| a.total_cmp(b)).filter(|&axis| reach[axis] * 1e4 > reach[widest()]);
    Err(((0..reach.len()).map(|j| middle[j] + reach[j] * offset(j)).collect(), axis.unwrap_or_else(widest)))
}

impl Subdivision {
    /// Cuts the box with these `radii` into at most `patience` parts, on each of which not all
    /// of `positive` are. Before a part is halved, `revise` sees its best point; it may add
    /// inequalities or lower their constants, and returns whether it did.
    pub fn search(
        radii: Vec<i64>,
        positive: &mut Vec<Quadratic>,
        patience: usize,
        mut revise: impl FnMut(&[f64], &mut Vec<Quadratic>) -> bool,
    ) -> Option<Self> {
        let mut pending = vec![(vec![0.0; radii.len()], radii.iter().map(|&r| r as f64).collect_vec())];
        let (mut parts, mut steps) = (Vec::new(), 0..patience);
        while let Some((middle, mut reach)) = pending.pop() {
            radicand_poly::limit::checkpoint();
            steps.next()?;
            match examine(positive, &middle, &reach) {
                Ok(part) => parts.push(part),
                Err((point, _)) if revise(&point, positive) => pending.push((middle, reach)),
                Err((_, axis)) => {
                    reach[axis] = Some(reach[axis] / 2.0).filter(|&r| r > 1e-13)?;
                    parts.push(Part::Halved(axis));
                    for side in [1.0, -1.0] {
                        let mut middle = middle.clone();
                        middle[axis] += side * reach[axis];
                        pending.push((middle, reach.clone()));
                    }
                }
            }
        }
        Some(Self { radii, parts })
    }
}
