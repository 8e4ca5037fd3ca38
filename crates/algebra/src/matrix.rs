//! Matrices of fractions, by Bareiss's fraction-free elimination.
//!
//! Each row is kept as polynomials over one denominator. Every entry that elimination makes is a
//! minor, so all divisions are exact and no gcd is taken: an n × n matrix costs about n³ products.
//! Roots of variables count as variables until an entry is tested for zero.

use crate::assumptions::Assumptions;
use crate::error::Error;
use itertools::Itertools;
use radicand_poly::limit::checkpoint;
use radicand_real::numbers::*;
use radicand_real::{Fraction, Poly, Var};

/// A rectangular matrix.
#[derive(Clone)]
pub struct Matrix {
    rows: Vec<Vec<Poly>>,
    /// What each row is to be divided by.
    denominators: Vec<Poly>,
    width: usize,
}

/// The rows after elimination.
struct Echelon {
    rows: Vec<Vec<Poly>>,
    /// The column of the pivot of each of the first rows.
    columns: Vec<usize>,
    /// The last pivot: the minor of those rows and columns.
    minor: Poly,
    is_odd_permutation: bool,
}

/// Which rows a pivot clears.
#[derive(Clone, Copy, PartialEq)]
enum Clear {
    Below,
    AboveAndBelow,
}

fn is_zero(p: &Poly) -> bool {
    p.is_zero() || (!p.is_constant() && Fraction::from(p.clone()).numerator().is_zero())
}

impl Echelon {
    /// Eliminates with pivots in the first `width` columns.
    fn new(rows: Vec<Vec<Poly>>, width: usize, clear: Clear) -> Self {
        let mut echelon = Self { rows, columns: Vec::new(), minor: 1.into(), is_odd_permutation: false };
        while let Some((row, column)) = echelon.next_pivot(width) {
            let top = echelon.columns.len();
            let inversions = echelon.columns.iter().filter(|earlier| **earlier > column).count();
            echelon.is_odd_permutation ^= (row != top) ^ (inversions % 2 == 1);
            echelon.rows.swap(top, row);
            echelon.eliminate(column, clear);
        }
        echelon
    }

    /// The leftmost number, since that assumes nothing; or else the shortest entry that is not zero.
    fn next_pivot(&self, width: usize) -> Option<(usize, usize)> {
        let columns = (0..width).filter(|column| !self.columns.contains(column));
        let places = columns.cartesian_product(self.columns.len()..self.rows.len()).map(|(j, i)| (i, j));
        let candidates = places.filter(|&(i, j)| !is_zero(&self.rows[i][j]));
        let number = candidates.clone().find(|&(i, j)| self.rows[i][j].is_constant());
        number.or_else(|| candidates.min_by_key(|&(i, j)| (self.rows[i][j].total_degree(), self.rows[i][j].size())))
    }

    fn eliminate(&mut self, column: usize, clear: Clear) {
        let top = self.columns.len();
        let pivot_row = self.rows[top].clone();
        // A number is inverted once, and not for each entry.
        let inverse = self.minor.as_real().filter(|_| !self.minor.is_rational()).and_then(|a| a.inverse().ok());
        for (i, row) in self.rows.iter_mut().enumerate() {
            if i == top || (i < top && clear == Clear::Below) {
                continue;
            }
            let factor = row[column].clone();
            for (entry, above) in row.iter_mut().zip(&pivot_row).filter(|(a, b)| !a.is_zero() || !b.is_zero()) {
                checkpoint();
                let cross = &*entry * &pivot_row[column] - &factor * above;
                *entry = match &inverse {
                    Some(inverse) => cross * inverse.poly(),
                    None => cross.divide(&self.minor).expect("Sylvester's identity makes it exact"),
                };
            }
        }
        self.minor = pivot_row[column].clone();
        self.columns.push(column);
    }

    /// An entry of the reduced row echelon form.
    fn reduced(&self, row: usize, column: usize) -> Result<Fraction, Error> {
        Ok(Fraction::new(self.rows[row][column].clone(), self.minor.clone())?)
    }

    fn assume_pivots(&self, assumptions: &mut Assumptions) {
        assumptions.nonzero(Fraction::from(self.minor.clone()).numerator());
    }
}

impl Matrix {
    /// The matrix with these rows, which are equally long.
    pub fn new(entries: &[Vec<Fraction>]) -> Self {
        let exact = |p: &Poly, divisor: &Poly| p.divide(divisor).expect("it is a multiple");
        let (mut rows, mut denominators) = (Vec::new(), Vec::new());
        for row in entries {
            let mut common = Poly::from(1);
            for below in row.iter().map(Fraction::denominator).filter(|below| !below.is_constant()) {
                common = exact(below, &common.gcd(below)) * common;
            }
            let cleared = row.iter().map(|entry| entry.numerator() * exact(&common, entry.denominator())).collect_vec();
            // Whole coefficients spare a gcd in each product.
            let scale = cleared.iter().fold(Natural::ONE, |scale, p| scale.lcm(p.denominator().unsigned_abs_ref()));
            let scale = Poly::from(Integer::from(scale));
            rows.push(cleared.iter().map(|p| p * &scale).collect());
            denominators.push(common * scale);
        }
        Self { rows, denominators, width: entries.first().map_or(0, Vec::len) }
    }

    /// The determinant of a square matrix.
    pub fn determinant(&self) -> Result<Fraction, Error> {
        let echelon = Echelon::new(self.rows.clone(), self.width, Clear::Below);
        if echelon.columns.len() < self.width {
            return Ok(0.into());
        }
        let above = if echelon.is_odd_permutation { -echelon.minor } else { echelon.minor };
        Ok(Fraction::new(above, Poly::product(self.denominators.iter().cloned()))?)
    }

    /// The determinant of a square matrix minus `x` times the identity.
    pub fn characteristic_polynomial(&self, x: &Var) -> Result<Fraction, Error> {
        let mut shifted = self.clone();
        for (i, row) in shifted.rows.iter_mut().enumerate() {
            row[i] = &row[i] - Poly::from(x) * &self.denominators[i];
        }
        shifted.determinant()
    }

    /// The rank.
    pub fn rank(&self, assumptions: &mut Assumptions) -> usize {
        let echelon = Echelon::new(self.rows.clone(), self.width, Clear::Below);
        echelon.assume_pivots(assumptions);
        echelon.columns.len()
    }

    /// A basis of the vectors that it takes to zero: one for each column without a pivot, with 1 there.
    pub fn nullspace(&self, assumptions: &mut Assumptions) -> Result<Vec<Vec<Fraction>>, Error> {
        let echelon = Echelon::new(self.rows.clone(), self.width, Clear::AboveAndBelow);
        echelon.assume_pivots(assumptions);
        let mut basis = Vec::new();
        for free in (0..self.width).filter(|column| !echelon.columns.contains(column)) {
            let mut vector = vec![Fraction::from(0); self.width];
            vector[free] = 1.into();
            for (row, &column) in echelon.columns.iter().enumerate() {
                vector[column] = -echelon.reduced(row, free)?;
            }
            basis.push(vector);
        }
        Ok(basis)
    }

    /// The rows of the inverse of a square matrix.
    pub fn inverse(&self, assumptions: &mut Assumptions) -> Result<Vec<Vec<Fraction>>, Error> {
        let (size, mut augmented) = (self.width, self.rows.clone());
        for (i, row) in augmented.iter_mut().enumerate() {
            row.resize(2 * size, Poly::default());
            row[size + i] = self.denominators[i].clone();
        }
        let echelon = Echelon::new(augmented, size, Clear::AboveAndBelow);
        if echelon.columns.len() < size {
            return Err(Error::NoAnswer("the matrix has no inverse: its determinant is 0"));
        }
        echelon.assume_pivots(assumptions);
        let mut rows = vec![Vec::new(); size];
        for (row, &column) in echelon.columns.iter().enumerate() {
            rows[column] = (size..2 * size).map(|j| echelon.reduced(row, j)).try_collect()?;
        }
        Ok(rows)
    }
}
