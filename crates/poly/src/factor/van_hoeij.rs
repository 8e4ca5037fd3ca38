//! Van Hoeij's recombination: which factors modulo `p^a` multiply to a true factor?
//!
//! For a true factor `g` of `f`, the coefficients of `f g′/g` are small, and
//! they are sums of the same coefficients for the local factors of `g`. So the
//! 0–1 vector of `g` is short in a lattice made from those coefficients. Each
//! round adds a few bits of one coefficient and drops the long vectors.
//! The time is polynomial in the number of local factors; trying subsets is not.

use crate::dense::UPoly;
use crate::factor::hensel::{lift, series_inverse};
use crate::lll::Lattice;
use crate::modular::{Prime, Residues};
use crate::numbers::*;
use itertools::Itertools;

/// The bits of one coefficient that a round adds: half those of a float, so that reduction in floats succeeds.
const WINDOW: u64 = 26;

/// For each `j`, a length in bits that coefficient `j` of `f g′/g` cannot pass for any factor `g`.
///
/// That coefficient is a sum over roots `α` of `Σ_{i>j} f_i α^(i−j−1) = −Σ_{i≤j} f_i α^(i−j−1)`,
/// and one of these sums has no term above the upper hull of the sizes of the `f_i`, at `j + 1`.
fn coefficient_bounds(f: &UPoly) -> Vec<u64> {
    let mut hull: Vec<(i64, i64)> = Vec::new();
    for (c, x) in f.coefficients().iter().zip(0..).filter(|(c, _)| **c != 0) {
        let y = c.significant_bits() as i64;
        while matches!(hull[..], [.., (x0, y0), (x1, y1)] if (y1 - y0) * (x - x0) <= (y - y0) * (x1 - x0)) {
            hull.pop();
        }
        hull.push((x, y));
    }
    let slack = 2 * f.degree().significant_bits() + 1;
    let heights = hull.into_iter().tuple_windows().flat_map(|((x0, y0), (x1, y1))| {
        (x0 + 1..=x1).map(move |x| (y0 + (y1 - y0) * (x - x0) / (x1 - x0)) as u64 + slack)
    });
    heights.collect()
}

/// The first `count` and the last `count` coefficients of `f g′/g`, with their indices.
fn outer_coefficients(f: &UPoly, g: &UPoly, count: usize, modulus: &Integer) -> Vec<(usize, Integer)> {
    let (n, d) = (f.degree(), g.degree());
    let series = |f: &UPoly, slope: &UPoly, g: &UPoly| {
        let ratio = slope.mul_truncated(&series_inverse(g, count, modulus), count);
        let mut terms = f.mul_truncated(&ratio.map(|c| c.mod_op(modulus)), count).into_coefficients();
        terms.resize(count, Integer::ZERO);
        terms.into_iter().map(|c| c.mod_op(modulus))
    };
    let low = series(f, &g.derivative(), g);
    let high = series(&f.reversed(n + 1), &g.derivative().reversed(d), &g.reversed(d + 1));
    (0..n).zip(low).chain((0..n).rev().zip(high)).collect()
}

fn reversed_at_four(p: &UPoly) -> Integer {
    p.coefficients().iter().fold(Integer::ZERO, |sum, c| (sum << 2) + c)
}

/// `WINDOW` bits of the fraction `value / modulus`, after its first `skipped` ones.
fn window(value: &Integer, modulus: &Integer, skipped: u64) -> i64 {
    let fraction = (value << skipped).mod_op(modulus) << WINDOW;
    i64::try_from(&fraction.div_round(modulus, RoundingMode::Nearest).0).expect("it has WINDOW bits")
}

/// The true factors, if the classes of local factors that `basis` cannot tell apart give them.
/// Every true factor is a union of such classes, so these are then irreducible.
fn factors_from(f: &UPoly, local: &[UPoly], basis: &[Vec<i64>], modulus: &Integer) -> Option<Vec<UPoly>> {
    let column = |i: &usize| basis.iter().map(|row| row[*i]).collect_vec();
    let mut classes = (0..local.len()).into_group_map_by(column).into_values().collect_vec();
    if classes.len() > basis.len() {
        return None;
    }
    classes.sort_by_key(|class| (class.iter().map(|&i| local[i].degree()).sum::<usize>(), class[0]));
    let (mut rest, mut factors) = (f.clone(), Vec::new());
    for class in &classes[..classes.len() - 1] {
        let parts = class.iter().map(|&i| local[i].clone()).chain([UPoly::new(vec![rest.leading().clone()])]);
        let factor = parts.tree_reduce(|a, b| (a * b).map(|c| c.balanced_mod(modulus)))?.primitive();
        // A false factor would make the division slow, so two values are tried first.
        let constant = |p: &UPoly| p.coefficients()[0].clone();
        if !constant(&rest).divisible_by(constant(&factor))
            || !reversed_at_four(&rest).divisible_by(reversed_at_four(&factor))
        {
            return None;
        }
        rest = rest.divide(&factor)?;
        factors.push(factor);
    }
    factors.push(rest);
    Some(factors)
}

/// A lattice that contains the scaled 0–1 vector of every true factor, with its errors.
struct Knapsack {
    basis: Vec<Vec<i64>>,
    scale: i64,
    /// No true factor's vector has a greater squared length.
    bound: u64,
}

impl Knapsack {
    /// Adds the condition that a true factor's sum of `values` is within 1 of a multiple of
    /// `2^WINDOW`, apart from their rounding.
    fn add_column(&mut self, values: &[i64]) {
        let modulus = 1i64 << WINDOW;
        let entry = |row: &[i64]| {
            let sum = values.iter().zip(row).map(|(&v, &c)| i128::from(v) * i128::from(c / self.scale));
            ((sum.sum::<i128>() + i128::from(modulus / 2)).rem_euclid(modulus.into())) as i64 - modulus / 2
        };
        let entries = self.basis.iter().map(|row| entry(row)).collect_vec();
        // A column of small entries would drop no vector.
        if entries.iter().all(|e| e.unsigned_abs() <= 4 * self.bound.isqrt()) {
            return;
        }
        let mut rows = vec![[vec![0; self.basis[0].len()], vec![modulus]].concat()];
        rows.extend(self.basis.iter().zip(entries).map(|(row, e)| [row, &[e][..]].concat()));
        if let Some(lattice) = Lattice::reduced(&rows) {
            self.bound += (values.len() as u64 / 2 + 2).pow(2);
            self.basis = lattice.short_part(self.bound);
        }
    }
}

/// The irreducible factors of a primitive squarefree `f`, from its `images` modulo a prime that
/// divides neither its first nor its last coefficient.
pub(crate) fn recombine(f: &UPoly, prime: Prime, images: &[Residues]) -> Vec<UPoly> {
    let (n, r) = (f.degree(), images.len());
    let bounds = coefficient_bounds(f);
    let scale = r as i64 / 4 + 1;
    let unit = |i: usize| (0..r).map(|j| if i == j { scale } else { 0 }).collect();
    let bound = (r as i64 * scale * scale) as u64;
    let mut knapsack = Knapsack { basis: (0..r).map(unit).collect(), scale, bound };
    // A first guess at the precision and the coefficients needed; both double until they suffice.
    let mut bits = bounds[0].min(bounds[n - 1]) + 3 * WINDOW + 3 * r as u64;
    let mut count = n.div_ceil(2).min(8 + r / 4);
    loop {
        let exponent = bits / u64::from(prime.p.ilog2()) + 1;
        let modulus = Integer::from(prime.p).pow(exponent);
        let local = lift(f, prime, images, exponent);
        if let Some(factors) = factors_from(f, &local, &knapsack.basis, &modulus) {
            return factors;
        }
        let data = local.iter().map(|g| outer_coefficients(f, g, count, &modulus)).collect_vec();
        let columns = (0..2 * count).sorted_by_key(|&k| bounds[data[0][k].0]).collect_vec();
        for round in 1..=modulus.significant_bits() / WINDOW {
            for &k in &columns {
                let used = bounds[data[0][k].0] + round * WINDOW;
                let Some(shift) = (modulus.significant_bits() - 1).checked_sub(used) else { continue };
                let before = knapsack.basis.len();
                knapsack.add_column(&data.iter().map(|row| window(&row[k].1, &modulus, shift)).collect_vec());
                if knapsack.basis.len() < before
                    && let Some(factors) = factors_from(f, &local, &knapsack.basis, &modulus)
                {
                    return factors;
                }
            }
        }
        (bits, count) = (2 * bits, n.div_ceil(2).min(2 * count));
    }
}
