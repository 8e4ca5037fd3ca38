//! Lattice reduction (Lenstra, Lenstra and Lovász).
//!
//! [`Lattice`] holds word-sized vectors. Floats choose its row operations, but
//! the operations are exact, and a vector is dropped only on exact evidence.
//! [`reduce_lattice`] is the all-integer algorithm, for entries of any size. It is
//! far slower, and meant for a dozen or two dimensions.

use crate::limit::checkpoint;
use crate::numbers::*;
use itertools::Itertools;

/// Entries stay below this, so that they are exact as floats.
const ENTRY: f64 = (1u64 << 52) as f64;

/// Lovász's constant. Nearer to 1 gives shorter vectors, for more exchanges.
const LOVASZ: f64 = 0.9;
/// A Gram–Schmidt coefficient counts as reduced up to this; a bound of just 1/2 could cycle on rounding errors.
const REDUCED: f64 = 0.51;
/// Past this many steps for each pair of rows, or passes over one row, rounding errors have taken over.
const MAX_STEPS_PER_PAIR: usize = 1000;
const MAX_PASSES: usize = 100;
/// A row is proposed for dropping only if it is this much too long, which leaves room for the exact proof.
const DROP_MARGIN: f64 = 1.05;

/// A basis with its approximate Gram–Schmidt data.
pub(crate) struct Lattice {
    /// Integers.
    rows: Vec<Vec<f64>>,
    mu: Vec<Vec<f64>>,
    norms: Vec<f64>,
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a_blocks, a_rest), (b_blocks, b_rest)) = (a.as_chunks::<8>(), b[..a.len()].as_chunks::<8>());
    let mut lanes = [0.0; 8];
    for (x, y) in a_blocks.iter().zip(b_blocks) {
        (0..8).for_each(|i| lanes[i] += x[i] * y[i]);
    }
    lanes.iter().sum::<f64>() + a_rest.iter().zip(b_rest).map(|(x, y)| x * y).sum::<f64>()
}

fn subtract_multiple(target: &mut [f64], c: f64, source: &[f64]) {
    target.iter_mut().zip(source).for_each(|(t, s)| *t -= c * s);
}

fn height(row: &[f64]) -> f64 {
    row.iter().fold(0.0, |h, x| if x.abs() > h { x.abs() } else { h })
}

impl Lattice {
    /// The lattice with this basis, reduced; `None` if floats were not up to it.
    pub fn reduced(rows: &[Vec<i64>]) -> Option<Self> {
        let n = rows.len();
        let rows = rows.iter().map(|row| row.iter().map(|&x| x as f64).collect()).collect();
        let mut lattice = Self { rows, mu: vec![vec![0.0; n]; n], norms: vec![0.0; n] };
        let mut k = 0;
        for _ in 0..MAX_STEPS_PER_PAIR * n * n {
            if k == n {
                return Some(lattice);
            }
            checkpoint();
            let projected = lattice.shorten(k)?;
            // Move the vector down as far as Lovász's condition asks.
            let mut place = k;
            while place > 0 && projected[place - 1] < LOVASZ * lattice.norms[place - 1] {
                place -= 1;
            }
            lattice.rows[place..=k].rotate_right(1);
            lattice.mu[place..=k].rotate_right(1);
            lattice.norms[place] = projected[place];
            k = place + 1;
        }
        None
    }

    /// Size-reduces row `k`. Returns its squared distances from the spans of the first rows.
    fn shorten(&mut self, k: usize) -> Option<Vec<f64>> {
        let (earlier, rest) = self.rows.split_at_mut(k);
        let (known, mu) = self.mu.split_at_mut(k);
        let (row, mu) = (&mut rest[0], &mut mu[0]);
        let mut products = vec![0.0; k];
        for _ in 0..MAX_PASSES {
            for j in 0..k {
                products[j] = dot(row, &earlier[j]) - dot(&products[..j], &known[j]);
                mu[j] = products[j] / self.norms[j];
            }
            if mu[..k].iter().all(|m| m.abs() <= REDUCED) {
                let mut projected = vec![dot(row, row) - dot(&products, mu); k + 1];
                (0..k).rev().for_each(|j| projected[j] = projected[j + 1] + mu[j] * products[j]);
                return Some(projected);
            }
            let mut bound = height(row);
            for j in (0..k).rev() {
                if mu[j].abs() > 0.5 {
                    let c = mu[j].round();
                    bound += c.abs() * height(&earlier[j]);
                    subtract_multiple(row, c, &earlier[j]);
                    subtract_multiple(&mut mu[..j], c, &known[j]);
                }
            }
            if bound.is_nan() || bound >= ENTRY {
                return None;
            }
        }
        None
    }

    /// The first rows: enough to span every lattice vector of squared length at most `bound`.
    pub fn short_part(&self, bound: u64) -> Vec<Vec<i64>> {
        let n = self.rows.len();
        let rows = self.rows.iter().map(|row| row.iter().map(|&x| x as i64).collect_vec());
        let mut rows = rows.collect_vec();
        let keep = self.norms.iter().rposition(|&norm| norm < DROP_MARGIN * bound as f64).map_or(0, |i| i + 1);
        if keep < n && self.far_from_span(&rows, keep, bound) {
            rows.truncate(keep);
        }
        rows
    }

    /// Whether each row from `keep` on is provably farther than `√bound` from the span of those
    /// before it. Rounded Gram–Schmidt steps make the exact Gram matrix diagonally dominant;
    /// elimination does not lessen a row's dominance, so that bounds its pivot from below.
    fn far_from_span(&self, rows: &[Vec<i64>], keep: usize, bound: u64) -> bool {
        // The steps are rounded to this many parts of 1: half the bits of a float.
        const SCALE: i64 = 1 << 26;
        let (mut steps, mut vectors) = (Vec::<Vec<f64>>::new(), Vec::<Vec<i64>>::new());
        for (i, mu) in self.mu.iter().enumerate() {
            let mut step = vec![0.0; i + 1];
            step[i] = SCALE as f64;
            (0..i).for_each(|j| subtract_multiple(&mut step, mu[j], &steps[j]));
            let mut vector = vec![0i128; rows[0].len()];
            for (c, row) in step.iter().zip(rows) {
                let c = i128::from(c.round() as i64);
                vector.iter_mut().zip(row).for_each(|(v, &x)| *v += c * i128::from(x));
            }
            // Longer entries could overflow the sums of products below.
            if vector.iter().any(|v| v.abs() >= 1 << 55) {
                return false;
            }
            steps.push(step);
            vectors.push(vector.into_iter().map(|v| v as i64).collect());
        }
        let mut margins = vec![0i128; rows.len()];
        for (i, a) in vectors.iter().enumerate() {
            for (j, b) in vectors[..=i].iter().enumerate() {
                let product: i128 = a.iter().zip(b).map(|(&x, &y)| i128::from(x) * i128::from(y)).sum();
                margins[i] = margins[i].saturating_add(if i == j { product } else { -product.abs() });
                margins[j] = margins[j].saturating_sub(if i == j { 0 } else { product.abs() });
            }
        }
        let needed = |i: usize| if i < keep { 0 } else { i128::from(bound) * i128::from(SCALE).pow(2) };
        margins.iter().enumerate().all(|(i, &margin)| margin > needed(i))
    }
}

/// Reduces a basis of independent integer vectors, in integers throughout (de Weger's form).
pub fn reduce_lattice(rows: &mut [Vec<Integer>]) {
    let n = rows.len();
    // d[i] is the Gram determinant of the first i rows, and lambda[i][j] = d[j + 1] μ_ij.
    let mut d = vec![Integer::ONE; n + 1];
    let mut lambda = vec![vec![Integer::ZERO; n]; n];
    for (i, j) in (0..n).flat_map(|i| (0..=i).map(move |j| (i, j))) {
        let product: Integer = rows[i].iter().zip(&rows[j]).map(|(x, y)| x * y).sum();
        let eliminate = |u: Integer, l: usize| (&d[l + 1] * u - &lambda[i][l] * &lambda[j][l]).div_exact(&d[l]);
        let value = (0..j).fold(product, eliminate);
        if i == j {
            d[i + 1] = value;
        } else {
            lambda[i][j] = value;
        }
    }
    let mut k = 1;
    while k < n {
        checkpoint();
        for j in (0..k).rev() {
            let c = (&lambda[k][j]).div_round(&d[j + 1], RoundingMode::Nearest).0;
            if c != 0 {
                for matrix in [&mut *rows, &mut lambda] {
                    let (earlier, later) = matrix.split_at_mut(k);
                    later[0].iter_mut().zip(&earlier[j]).for_each(|(x, y)| x.sub_mul_assign(&c, y));
                }
                lambda[k][j].sub_mul_assign(&c, &d[j + 1]);
            }
        }
        let l = lambda[k][k - 1].clone();
        let swapped = (&d[k - 1] * &d[k + 1] + &l * &l).div_exact(&d[k]);
        // Lovász's condition, with the constant 9/10.
        if &swapped * Integer::from(10) >= &d[k] * Integer::from(9) {
            k += 1;
            continue;
        }
        rows.swap(k - 1, k);
        lambda.swap(k - 1, k);
        (lambda[k - 1][k - 1], lambda[k][k - 1]) = (Integer::ZERO, l.clone());
        for row in &mut lambda[k + 1..] {
            let t = row[k].clone();
            row[k] = (&d[k + 1] * &row[k - 1] - &l * &t).div_exact(&d[k]);
            row[k - 1] = (&swapped * t + &l * &row[k]).div_exact(&d[k + 1]);
        }
        d[k] = swapped;
        k = 1.max(k - 1);
    }
}
