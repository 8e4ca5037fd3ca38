//! Square linear systems in rounded arithmetic, by Gauss–Jordan elimination with partial pivoting. The cost is cubic.

use crate::numeric::float::Float;
use crate::numeric::number::Number;
use itertools::Itertools;

/// The solution of a square system, unless a pivot is zero.
pub fn solve_linear(mut matrix: Vec<Vec<Float>>, right: Vec<Float>) -> Option<Vec<Float>> {
    let size = right.len();
    matrix.iter_mut().zip(right).for_each(|(row, entry)| row.push(entry));
    for k in 0..size {
        let best = (k..size).max_by_key(|&i| matrix[i][k].magnitude()).filter(|&i| !matrix[i][k].is_zero())?;
        matrix.swap(k, best);
        let pivot = matrix[k].iter().map(|entry| entry.over(&matrix[k][k])).collect_vec();
        for row in &mut matrix {
            let factor = row[k].clone();
            row.iter_mut().zip(&pivot).skip(k).for_each(|(entry, above)| *entry = &*entry - &factor * above);
        }
        matrix[k] = pivot;
    }
    matrix.into_iter().map(|mut row| row.pop()).collect()
}
