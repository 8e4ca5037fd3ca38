//! The centre of the solutions of a linear program, where they are many.
//!
//! A vertex of that set touches bounds that it need not. Between the points of those bounds the
//! error is then too large, and an exchange of points goes from one such vertex to the next. The
//! centre of the largest ball in the set (Chebyshev's centre) keeps clear of them.

use radicand_prove::numeric::simplex::{Row, Vertex, least_level};
use radicand_prove::numeric::{Rounded, dot, greatest};

/// Adds the part of `vector` that is orthogonal to the orthonormal `basis`, unless that is below `least`.
fn extend<N: Rounded>(basis: &mut Vec<Vec<N>>, mut vector: Vec<N>, least: &N) {
    let zero = least.minus(least);
    for known in basis.iter() {
        let along = dot(&zero, known, &vector);
        vector.iter_mut().zip(known).for_each(|(entry, part)| *entry = entry.minus(&along.times(part)));
    }
    let length = dot(&zero, &vector, &vector).root(2);
    if length > *least {
        basis.push(vector.iter().map(|entry| entry.over(&length)).collect());
    }
}

/// An orthonormal basis of the steps from `vertex` that change no row with a positive weight.
fn free_directions<N: Rounded>(rows: &[Row<N>], vertex: &Vertex<N>, least: &N, bits: u64) -> Vec<Vec<N>> {
    let (count, mut basis) = (vertex.point.len(), Vec::new());
    for (row, _) in vertex.weights.iter().filter(|(_, weight)| weight > least) {
        extend(&mut basis, rows[*row].slopes.clone(), least);
    }
    let rank = basis.len();
    for axis in (0..count).filter(|_| rank < count) {
        extend(&mut basis, (0..count).map(|k| N::of(if k == axis { 1.0 } else { 0.0 }, bits)).collect(), least);
    }
    basis.split_off(rank)
}

/// The centre of the points that are as good as `vertex` for the `rows`; `None` if it is the only one.
pub fn centre<N: Rounded>(rows: &[Row<N>], vertex: &Vertex<N>, bits: u64) -> Option<Vec<N>> {
    let (zero, least) = (N::of(0.0, bits), N::noise(bits).root(2));
    let directions = Some(free_directions(rows, vertex, &least, bits)).filter(|free| !free.is_empty())?;
    if directions.len() == vertex.point.len() && vertex.level.size() <= least {
        return None;
    }
    let mut walls = Vec::new();
    for row in rows {
        let slopes: Vec<N> = directions.iter().map(|direction| dot(&zero, direction, &row.slopes)).collect();
        let steepness = greatest(zero.clone(), slopes.iter().map(N::size));
        if steepness > least {
            let value = dot(&row.offset, &row.slopes, &vertex.point);
            let excess = if row.is_soft { value.minus(&vertex.level) } else { value };
            let slopes = slopes.iter().map(|slope| slope.over(&steepness)).collect();
            walls.push(Row { slopes, offset: excess.over(&steepness), is_soft: true });
        }
    }
    let (ball, mut point) = (least_level(&walls, 0, bits).ok()?, vertex.point.clone());
    // If the set is too flat for a ball, the walls that show it are equations, and the centre is sought within them.
    let within = (ball.level.size() <= least).then(|| centre(&walls, &ball, bits)).flatten();
    for (direction, length) in directions.iter().zip(within.unwrap_or(ball.point)) {
        point.iter_mut().zip(direction).for_each(|(entry, part)| *entry = entry.plus(&length.times(part)));
    }
    Some(point)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_free_unknown_is_put_midway_between_its_bounds() {
        let row = |slopes: [f64; 2], offset| Row { slopes: slopes.into(), offset, is_soft: true };
        let rows = [row([1.0, 0.0], 1.0), row([-1.0, 0.0], 1.0), row([0.0, 1.0], -7.0), row([0.0, -1.0], 3.0)];
        assert_eq!(centre(&rows, &least_level(&rows, 0, 0).unwrap(), 0), Some(vec![0.0, 5.0]));
    }
}
