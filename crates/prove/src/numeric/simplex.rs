//! Makes the greatest of some affine functions least, by the revised simplex method on the dual.
//!
//! The dual asks for non-negative weights under which the slopes cancel. It has one equation for
//! each unknown, and few rows are priced at a time, so a pivot costs about the square of their number. Ties go by the
//! lexicographic rule, and an unknown that the rows do not determine is left at zero.

use crate::numeric::number::{Number, dot, greatest};

/// Past this many pivots for each unknown, rounding errors have taken over.
const MAX_PIVOTS_PER_UNKNOWN: usize = 200;

/// So many violated rows for each unknown are priced again, before all are.
const CANDIDATES_PER_UNKNOWN: usize = 2;

/// An affine function that must stay below the level, or else below zero.
#[derive(Clone)]
pub struct Row<N> {
    /// Its gradient.
    pub slopes: Vec<N>,
    /// Its value at the origin.
    pub offset: N,
    /// Whether its bound is the level.
    pub is_soft: bool,
}

/// The solution of a linear program.
pub struct Vertex<N> {
    /// The least level.
    pub level: N,
    /// Where it is attained.
    pub point: Vec<N>,
    /// The rows of the basis, with weights under which their slopes cancel. Those of the soft rows add up to 1.
    pub weights: Vec<(usize, N)>,
    /// For each of those rows, its share in a sum of their slopes that is each unit vector.
    pub shares: Vec<Vec<N>>,
}

impl<N: Number> Vertex<N> {
    /// How far the point can move for each unit that the level rises; `None` unless all weights are above `least`.
    pub fn spread(&self, least: &N, bits: u64) -> Option<N> {
        if self.weights.len() <= self.point.len() || self.weights.iter().any(|(_, weight)| weight <= least) {
            return None;
        }
        let mut spread = N::of(0.0, bits);
        for (shares, (_, weight)) in self.shares.iter().zip(&self.weights) {
            spread = greatest(spread, shares.iter().map(|share| share.size().over(weight)));
        }
        Some(spread)
    }
}

/// Why a linear program has no solution.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unsolved {
    /// The level can be made as low as one likes.
    Unbounded,
    /// The rows that are not soft contradict each other.
    Infeasible,
    /// Rounding errors took over.
    Stalled,
}

/// A row in the basis.
#[derive(Clone)]
struct Member<N> {
    /// `None` stands for an artificial variable.
    row: Option<usize>,
    /// Its row of the inverse matrix. The last entry is its weight.
    inverse: Vec<N>,
    /// What an infinitesimal perturbation adds to the weight.
    perturbation: N,
}

struct Simplex<'a, N> {
    rows: &'a [Row<N>],
    /// The rows that are priced before the others.
    candidates: Vec<usize>,
    basis: Vec<Member<N>>,
    unknowns: usize,
    zero: N,
    one: N,
    noise: N,
}

impl<N: Number> Simplex<'_, N> {
    /// The product of `vector` with the dual's column for `row`.
    fn applied(&self, vector: &[N], row: &Row<N>) -> N {
        dot(if row.is_soft { &vector[self.unknowns] } else { &self.zero }, vector, &row.slopes)
    }

    /// The negative of the present point, and then the level. The first phase has only artificial costs.
    fn prices(&self, is_first_phase: bool) -> Vec<N> {
        let mut prices = vec![self.zero.clone(); self.unknowns + 1];
        for member in &self.basis {
            let cost = match (member.row, is_first_phase) {
                (None, true) => self.one.negated(),
                (Some(row), false) => self.rows[row].offset.clone(),
                _ => continue,
            };
            for (price, entry) in prices.iter_mut().zip(&member.inverse) {
                *price = price.plus(&cost.times(entry));
            }
        }
        prices
    }

    /// Those of the `rows` that are violated at these `prices`, the worst first.
    fn violated(&self, rows: impl Iterator<Item = usize>, prices: &[N], is_first_phase: bool) -> Vec<usize> {
        let mut found = Vec::new();
        for index in rows.filter(|&index| self.basis.iter().all(|member| member.row != Some(index))) {
            let row = &self.rows[index];
            let excess = if is_first_phase { &self.zero } else { &row.offset }.minus(&self.applied(prices, row));
            found.extend((excess > self.noise).then_some((index, excess)));
        }
        found.sort_by(|(_, a), (_, b)| b.partial_cmp(a).unwrap_or(std::cmp::Ordering::Equal));
        found.into_iter().map(|(index, _)| index).collect()
    }

    /// The candidate that is most violated. If none is, the worst of all rows become the candidates.
    fn entering(&mut self, is_first_phase: bool) -> Option<usize> {
        let prices = self.prices(is_first_phase);
        if let Some(&worst) = self.violated(self.candidates.iter().copied(), &prices, is_first_phase).first() {
            return Some(worst);
        }
        let mut worst = self.violated(0..self.rows.len(), &prices, is_first_phase);
        worst.truncate(CANDIDATES_PER_UNKNOWN * (self.unknowns + 1));
        self.candidates = worst.iter().copied().chain(self.basis.iter().filter_map(|member| member.row)).collect();
        worst.first().copied()
    }

    /// The member whose weight first falls to zero along `column`.
    fn leaving(&self, column: &[N]) -> Option<usize> {
        let mut best: Option<(usize, N, N)> = None;
        for (index, (member, entry)) in self.basis.iter().zip(column).enumerate() {
            if *entry <= self.noise {
                continue;
            }
            let weight = &member.inverse[self.unknowns];
            let ratio = if *weight > self.noise { weight.over(entry) } else { self.zero.clone() };
            let tie_break = member.perturbation.over(entry);
            if best.as_ref().is_none_or(|(_, least, tie)| ratio < *least || (ratio == *least && tie_break < *tie)) {
                best = Some((index, ratio, tie_break));
            }
        }
        best.map(|(index, ..)| index)
    }

    fn pivot(&mut self, entering: usize, leaving: usize, column: &[N]) {
        let (old, scale) = (&self.basis[leaving], self.one.over(&column[leaving]));
        let new = Member {
            row: Some(entering),
            inverse: old.inverse.iter().map(|entry| entry.times(&scale)).collect(),
            perturbation: old.perturbation.times(&scale),
        };
        for (member, factor) in self.basis.iter_mut().zip(column).filter(|(_, factor)| !factor.is_zero()) {
            for (entry, pivot) in member.inverse.iter_mut().zip(&new.inverse) {
                *entry = entry.minus(&factor.times(pivot));
            }
            member.perturbation = member.perturbation.minus(&factor.times(&new.perturbation));
        }
        self.basis[leaving] = new;
    }

    fn perturb_afresh(&mut self) {
        self.basis.iter_mut().for_each(|member| member.perturbation = self.one.clone());
    }

    fn is_feasible(&self) -> bool {
        self.basis.iter().all(|member| member.row.is_some() || member.inverse[self.unknowns] <= self.noise)
    }

    fn run_phase(&mut self, is_first_phase: bool) -> Result<(), Unsolved> {
        self.perturb_afresh();
        for _ in 0..MAX_PIVOTS_PER_UNKNOWN * (self.unknowns + 1) {
            radicand_poly::limit::checkpoint();
            if is_first_phase && self.is_feasible() {
                return Ok(());
            }
            let Some(entering) = self.entering(is_first_phase) else {
                return if is_first_phase { Err(Unsolved::Unbounded) } else { Ok(()) };
            };
            let row = &self.rows[entering];
            let column: Vec<N> = self.basis.iter().map(|member| self.applied(&member.inverse, row)).collect();
            // An artificial variable must now stay at zero, so it leaves as soon as it would move.
            let would_move = |&i: &usize| self.basis[i].row.is_none() && column[i].size() > self.noise;
            if let Some(artificial) = (0..column.len()).find(would_move).filter(|_| !is_first_phase) {
                self.pivot(entering, artificial, &column);
                self.perturb_afresh();
            } else {
                self.pivot(entering, self.leaving(&column).ok_or(Unsolved::Infeasible)?, &column);
            }
        }
        Err(Unsolved::Stalled)
    }
}

/// The least level that the `rows` allow. It is quickest if the first `favoured` ones determine it.
pub fn least_level<N: Number>(rows: &[Row<N>], favoured: usize, bits: u64) -> Result<Vertex<N>, Unsolved> {
    let unknowns = rows.first().ok_or(Unsolved::Unbounded)?.slopes.len();
    let (zero, one) = (N::of(0.0, bits), N::of(1.0, bits));
    let artificial = |i: usize| {
        let mut inverse = vec![zero.clone(); unknowns + 1];
        inverse[i] = one.clone();
        Member { row: None, inverse, perturbation: one.clone() }
    };
    let basis = (0..=unknowns).map(artificial).collect();
    let mut simplex = Simplex {
        rows,
        candidates: (0..favoured.min(rows.len())).collect(),
        basis,
        unknowns,
        zero,
        one,
        noise: N::noise(bits),
    };
    simplex.run_phase(true)?;
    simplex.run_phase(false)?;
    let prices = simplex.prices(false);
    let point = prices[..unknowns].iter().map(N::negated).collect();
    let mut vertex = Vertex { level: prices[unknowns].clone(), point, weights: Vec::new(), shares: Vec::new() };
    for Member { row, inverse, .. } in simplex.basis {
        if let Some(row) = row {
            vertex.weights.push((row, inverse[unknowns].clone()));
            vertex.shares.push(inverse[..unknowns].to_vec());
        }
    }
    Ok(vertex)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn row(slopes: [f64; 2], offset: f64, is_soft: bool) -> Row<f64> {
        Row { slopes: slopes.into(), offset, is_soft }
    }

    #[test]
    fn the_best_line_for_a_parabola_errs_by_an_eighth() {
        let sides = |x: f64| [row([1.0, x], -x * x, true), row([-1.0, -x], x * x, true)];
        let rows: Vec<_> = [0.0, 0.25, 0.5, 0.75, 1.0].into_iter().flat_map(sides).collect();
        let vertex = least_level(&rows, 0, 0).unwrap();
        assert!((vertex.level - 0.125).abs() < 1e-12 && (vertex.point[1] - 1.0).abs() < 1e-12);
    }

    #[test]
    fn programs_without_a_solution_say_why() {
        let mut rows = vec![row([1.0, 0.0], 0.0, true), row([0.0, 1.0], 1.0, false)];
        assert_eq!(least_level(&rows, 0, 0).err(), Some(Unsolved::Unbounded));
        rows.extend([row([-1.0, 0.0], 0.0, true), row([0.0, -1.0], 1.0, false)]);
        assert_eq!(least_level(&rows, 0, 0).err(), Some(Unsolved::Infeasible));
    }
}
