//! The sparse matrices of F4, and their reduction modulo a prime.
//!
//! A row is a monomial multiple of a polynomial, so it holds only its columns and borrows the
//! coefficients. One matrix thus serves every prime. A row is reduced in a dense array of 128-bit
//! sums, which are taken modulo the prime only when their column is reached.

use crate::limit::{self, checkpoint};
use crate::modular::{Prime, Residues};

/// No more products than this are added to one sum; see [`super::lift::PRIME_BITS`].
pub(super) const MAX_COLUMNS: u64 = 1 << 20;

/// The most entries of all matrices and polynomials that are kept: at most 600 MB.
const MAX_ENTRIES: u64 = 50_000_000;

/// Stops if a computation holds too many entries.
pub(super) fn require_entries(count: usize) {
    limit::require("the number of matrix entries in a Gröbner basis computation", count as u64, MAX_ENTRIES);
}

pub(super) struct Row {
    /// The polynomial whose coefficients it has.
    pub polynomial: usize,
    /// Ascending; column 0 is the largest monomial.
    pub columns: Vec<u32>,
}

pub(super) struct Matrix {
    pub width: usize,
    /// Monic rows with distinct first columns.
    pub reducers: Vec<Row>,
    /// The rows to be reduced.
    pub rows: Vec<Row>,
    /// Whether the rows keep their first entries, as when a finished basis is interreduced.
    pub tails_only: bool,
}

/// What is left of a row: monic, or empty.
#[derive(Default)]
pub(super) struct Remainder {
    pub columns: Vec<u32>,
    pub coefficients: Residues,
    /// The reducers that it took.
    pub reducers: Vec<u32>,
}

#[derive(Clone, Copy)]
enum Pivot {
    None,
    Reducer(u32),
    Remainder(u32),
}

impl Matrix {
    pub fn entries(&self) -> usize {
        self.reducers.iter().chain(&self.rows).map(|row| row.columns.len()).sum()
    }

    /// Reduces each row by the reducers and by the remainders of the rows before it.
    pub fn reduce(&self, prime: Prime, polynomials: &[Residues]) -> Vec<Remainder> {
        let mut pivots = vec![Pivot::None; self.width];
        for (row, index) in self.reducers.iter().zip(0..) {
            pivots[row.columns[0] as usize] = Pivot::Reducer(index);
        }
        let mut sums = vec![0u128; self.width];
        let (mut remainders, mut entries) = (Vec::<Remainder>::new(), 0);
        for row in &self.rows {
            checkpoint();
            add_multiple(&mut sums, 1, &row.columns, &polynomials[row.polynomial]);
            let (first, mut rest) = (row.columns[0] as usize, Remainder::default());
            for column in first..self.width {
                if sums[column] == 0 {
                    continue;
                }
                let value = prime.reduce_wide(std::mem::take(&mut sums[column]));
                let (columns, coefficients) = match pivots[column] {
                    _ if value == 0 => continue,
                    Pivot::Reducer(index) if !(self.tails_only && column == first) => {
                        rest.reducers.push(index);
                        let reducer = &self.reducers[index as usize];
                        (&reducer.columns, &polynomials[reducer.polynomial])
                    }
                    Pivot::Remainder(index) => {
                        let earlier = &remainders[index as usize];
                        (&earlier.columns, &earlier.coefficients)
                    }
                    _ => {
                        rest.columns.push(column as u32);
                        rest.coefficients.push(value);
                        continue;
                    }
                };
                add_multiple(&mut sums, prime.neg(value), &columns[1..], &coefficients[1..]);
            }
            if let Some(&leading) = rest.columns.first() {
                rest.coefficients = prime.scale(&rest.coefficients, prime.inverse(rest.coefficients[0]));
                pivots[leading as usize] = Pivot::Remainder(remainders.len() as u32);
                entries += rest.columns.len() + rest.reducers.len() / 2;
                require_entries(entries);
            } else {
                rest = Remainder::default();
            }
            remainders.push(rest);
        }
        remainders
    }

    /// Drops the rows that left nothing, and the reducers that only they needed.
    pub fn prune(&mut self, remainders: &[Remainder]) {
        let mut needed = vec![false; self.reducers.len()];
        for &index in remainders.iter().flat_map(|rest| &rest.reducers) {
            needed[index as usize] = true;
        }
        let mut needed = needed.into_iter();
        self.reducers.retain(|_| needed.next() == Some(true));
        let mut useful = remainders.iter().map(|rest| !rest.columns.is_empty());
        self.rows.retain(|_| useful.next() == Some(true));
    }
}

fn add_multiple(sums: &mut [u128], factor: u64, columns: &[u32], coefficients: &[u64]) {
    for (&column, &c) in columns.iter().zip(coefficients) {
        let sum = &mut sums[column as usize];
        *sum = sum.wrapping_add(u128::from(factor) * u128::from(c));
    }
}
