//! The mixture of some vectors whose greatest entry is least: a matrix game, solved by the simplex method.
//!
//! Few positions decide the game, so it is solved on a few, which those that the mixture fails at
//! then join. A round costs about the cube of their number. Entries must be at most 1 in size.

use crate::numeric::number::Number;
use itertools::Itertools;

/// Added to each entry, this makes it positive.
const SHIFT: f64 = 2.0;
/// So many positions join in a round.
const POSITIONS_PER_ROUND: usize = 6;
/// Past so many pivots for each vector and position, the method is going in circles.
const PIVOTS_PER_LINE: usize = 6;

/// The outcome of a game.
pub struct Mixture<N> {
    /// The weight of each vector. They add up to 1.
    pub weights: Vec<N>,
    /// The greatest entry of their sum at the `positions`. No mixture has a lower one.
    pub level: N,
    /// The positions at which the sum reaches the level.
    pub positions: Vec<usize>,
}

/// Exchanges a basic and a free variable of a condensed tableau.
fn pivot<N: Number>(table: &mut [Vec<N>], row: usize, column: usize, bits: u64) {
    let mut line = std::mem::take(&mut table[row]);
    let inverse = N::of(1.0, bits).over(&std::mem::replace(&mut line[column], N::of(1.0, bits)));
    line.iter_mut().for_each(|entry| *entry = entry.times(&inverse));
    for other in table.iter_mut().filter(|other| !other.is_empty()) {
        let factor = std::mem::replace(&mut other[column], N::of(0.0, bits));
        other.iter_mut().zip(&line).for_each(|(entry, above)| *entry = entry.minus(&factor.times(above)));
    }
    table[row] = line;
}

/// The position of the least of some numbers.
fn least<N: Number>(numbers: impl Iterator<Item = (usize, N)>) -> Option<usize> {
    numbers.reduce(|best, next| if next.1 < best.1 { next } else { best }).map(|(index, _)| index)
}

/// The game on these `positions` alone: the greatest sum of weights that keep each shifted entry below 1.
fn restricted<N: Number>(vectors: &[Vec<N>], positions: &[usize], bits: u64) -> Option<Mixture<N>> {
    let (count, last) = (vectors.len(), positions.len());
    let [zero, one, shift] = [0.0, 1.0, SHIFT].map(|value| N::of(value, bits));
    let line = |&j: &usize| vectors.iter().map(|vector| vector[j].plus(&shift)).chain([one.clone()]).collect_vec();
    let mut table = positions.iter().map(line).collect_vec();
    table.push([vec![one.negated(); count], vec![zero.clone()]].concat());
    let (mut free, mut basic, noise) = ((0..count).collect_vec(), (count..count + last).collect_vec(), N::noise(bits));
    for _ in 0..PIVOTS_PER_LINE * (count + last) {
        let gains = table[last][..count].iter().cloned().enumerate().filter(|(_, cost)| cost.negated() > noise);
        let Some(column) = least(gains) else {
            let (total, mut weights) = (&table[last][count], vec![zero; count]);
            for (&k, line) in basic.iter().zip(&table).filter(|(k, line)| **k < count && !line[count].is_negative()) {
                weights[k] = line[count].over(total);
            }
            let positions = free.iter().filter_map(|k| Some(positions[k.checked_sub(count)?])).collect();
            return Some(Mixture { weights, level: one.over(total).minus(&shift), positions });
        };
        let limiting = table[..last].iter().enumerate().filter(|(_, line)| line[column] > noise);
        let row = least(limiting.map(|(row, line)| (row, line[count].size().plus(&noise).over(&line[column]))))?;
        pivot(&mut table, row, column, bits);
        std::mem::swap(&mut free[column], &mut basic[row]);
    }
    None
}

/// The best mixture of the `vectors`, sought from these `positions` on; `None` if rounding takes over.
/// It stops as soon as the level is known to be above `hopeless`.
pub fn best_mixture<N: Number>(vectors: &[Vec<N>], positions: &[usize], hopeless: &N, bits: u64) -> Option<Mixture<N>> {
    let mut positions = if positions.is_empty() { vec![0] } else { positions.to_vec() };
    loop {
        radicand_poly::limit::checkpoint();
        let mixture = restricted(vectors, &positions, bits)?;
        if mixture.level > *hopeless {
            return Some(mixture);
        }
        let mut excess = vec![mixture.level.plus(&N::noise(bits)).negated(); vectors[0].len()];
        for (vector, weight) in vectors.iter().zip(&mixture.weights).filter(|(_, weight)| !weight.is_zero()) {
            excess.iter_mut().zip(vector).for_each(|(sum, entry)| *sum = sum.plus(&weight.times(entry)));
        }
        let is_failing = |j: &usize| excess[*j] > N::of(0.0, bits) && !positions.contains(j);
        let mut failing = (0..excess.len()).filter(is_failing).collect_vec();
        if failing.is_empty() {
            return Some(mixture);
        }
        failing.sort_by(|&i, &j| excess[j].partial_cmp(&excess[i]).unwrap_or(std::cmp::Ordering::Equal));
        positions.extend(failing.into_iter().take(POSITIONS_PER_ROUND));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use radicand_real::numbers::{Rational, ratio};

    #[test]
    fn rock_paper_scissors_is_fair() {
        let vectors = [[0, 1, -1], [-1, 0, 1], [1, -1, 0]].map(|vector| vector.map(Rational::from).to_vec());
        let mixture = best_mixture(&vectors, &[], &Rational::from(1), 0).unwrap();
        assert_eq!((mixture.level, mixture.weights), (Rational::from(0), vec![ratio(1, 3); 3]));
    }
}
