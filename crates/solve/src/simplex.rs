//! Solves a matrix game in floating point, by the simplex method. It only guesses.

/// Optimal mixed strategies: weights for the rows that make the greatest entry of their sum
/// least, and weights for the columns that show that no others do better.
pub fn solve_game(rows: &[Vec<f64>]) -> [Vec<f64>; 2] {
    let (m, n) = (rows.len(), rows[0].len());
    let scale = rows.iter().flatten().fold(f64::MIN_POSITIVE, |scale, a| scale.max(a.abs()));
    // With all entries made positive: maximise the sum of x ≥ 0 while no column's total passes 1.
    let column = |j: usize| rows.iter().map(|row| row[j] / scale + 2.0).chain([1.0]).collect();
    let mut table: Vec<Vec<f64>> = (0..n).map(column).chain([[vec![-1.0; m], vec![0.0]].concat()]).collect();
    let (mut outside, mut inside): (Vec<usize>, Vec<usize>) = ((0..m).collect(), (m..m + n).collect());
    for _ in 0..20 * (m + 10) {
        let Some(enter) = (0..m).filter(|&i| table[n][i] < -1e-14).min_by(|&a, &b| table[n][a].total_cmp(&table[n][b]))
        else {
            break;
        };
        let room = |j: usize| (table[j][m].max(0.0) + 1e-16) / table[j][enter];
        let Some(leave) = (0..n).filter(|&j| table[j][enter] > 1e-11).min_by(|&a, &b| room(a).total_cmp(&room(b)))
        else {
            break;
        };
        let mut pivot = std::mem::take(&mut table[leave]);
        let inverse = 1.0 / std::mem::replace(&mut pivot[enter], 1.0);
        pivot.iter_mut().for_each(|a| *a *= inverse);
        for line in table.iter_mut().filter(|line| !line.is_empty()) {
            let factor = std::mem::take(&mut line[enter]);
            line.iter_mut().zip(&pivot).for_each(|(a, p)| *a -= factor * p);
        }
        table[leave] = pivot;
        std::mem::swap(&mut outside[enter], &mut inside[leave]);
    }
    let mut weights = [vec![0.0; m], vec![0.0; n]];
    inside.iter().zip(&table).filter(|(k, _)| **k < m).for_each(|(&k, line)| weights[0][k] = line[m].max(0.0));
    outside.iter().zip(&table[n]).filter(|(k, _)| **k >= m).for_each(|(&k, price)| weights[1][k - m] = price.max(0.0));
    weights.map(|all| {
        let total: f64 = all.iter().sum::<f64>().max(f64::MIN_POSITIVE);
        all.into_iter().map(|w| w / total).collect()
    })
}
