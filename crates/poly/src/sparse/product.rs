//! Products and exact quotients of sparse polynomials.
//!
//! A row of exponents is packed into one word in mixed radix, so that
//! multiplying monomials is adding words. A dense product then is one product
//! in one variable (Kronecker substitution). Any other is summed in slices
//! that fit the cache. Rows too wide for a word take the schoolbook route.

use crate::dense::UPoly;
use crate::limit::{self, MAX_EXPONENT, checkpoint};
use crate::numbers::*;
use crate::sparse::polynomial::{MPoly, Variable};
use itertools::Itertools;
use std::collections::{BTreeMap, BinaryHeap};
use std::ops::Mul;

/// The number of monomials in a slice of the product. Its sums then take 2 MB, about one core's cache.
const SLICE: u64 = 1 << 17;
/// A dividend with at least one term in this many monomials is divided in dense form.
const SPARSEST_FOR_DENSE_DIVISION: u64 = 12;

/// A numbering of the monomials whose exponents are below `radices`.
struct Packing<V> {
    variables: Vec<V>,
    radices: Vec<u64>,
    size: u64,
}

impl<V: Variable> Packing<V> {
    fn new(variables: Vec<V>, degree: impl Fn(&V) -> u32) -> Option<Self> {
        let radices = variables.iter().map(|v| u64::from(degree(v)) + 1).collect_vec();
        limit::require("an exponent", radices.iter().max().map_or(0, |r| r - 1), MAX_EXPONENT);
        let size = radices.iter().try_fold(1u64, |size, &r| size.checked_mul(r))?;
        Some(Self { variables, radices, size })
    }

    fn keys(&self, p: &MPoly<V>) -> Vec<u64> {
        let pack = |row: &[u32]| row.iter().zip(&self.radices).fold(0, |k, (&e, r)| k * r + u64::from(e));
        let (rows, n) = (p.rows_over(&self.variables), self.variables.len());
        rows.chunks(n).map(pack).collect()
    }

    /// The most keys, up to `most`, that whole ranges of the last variables take.
    fn slice_width(&self, most: u64) -> u64 {
        let mut width = 1;
        for radix in self.radices.iter().rev() {
            if width * radix > most {
                break;
            }
            width *= radix;
        }
        width
    }

    fn dense(&self, p: &MPoly<V>) -> UPoly {
        let keys = self.keys(p);
        let mut dense = vec![Integer::ZERO; keys[0] as usize + 1];
        keys.iter().zip(&p.coefficients).for_each(|(&k, c)| dense[k as usize].clone_from(c));
        UPoly::new(dense)
    }

    fn unpack(self, keys: Vec<u64>, coefficients: Vec<Integer>) -> MPoly<V> {
        let n = self.variables.len();
        let mut exponents = vec![0; n * keys.len()];
        for (row, mut key) in exponents.chunks_mut(n).zip(keys) {
            for (e, r) in row.iter_mut().zip(&self.radices).rev() {
                (*e, key) = ((key % r) as u32, key / r);
            }
        }
        MPoly::from_sorted(self.variables, exponents, coefficients)
    }

    fn unpack_dense(self, dense: UPoly) -> MPoly<V> {
        let terms = dense.into_coefficients().into_iter().enumerate().rev().filter(|t| t.1 != 0);
        let (keys, coefficients) = terms.map(|(k, c)| (k as u64, c)).unzip();
        self.unpack(keys, coefficients)
    }
}

/// Terms that share the high part of their keys: that part, and the low parts with coefficients.
type Slice<C> = (u64, Vec<(u32, C)>);

fn slices<C>(keys: &[u64], coefficients: impl Iterator<Item = C>, width: u64) -> Vec<Slice<C>> {
    let runs = keys.iter().zip(coefficients).chunk_by(|(key, _)| *key / width);
    let low = |(key, c): (&u64, C)| ((key % width) as u32, c);
    runs.into_iter().map(|(high, run)| (high, run.map(low).collect())).collect()
}

/// The product of two sliced polynomials, summed in accumulators of type `S`.
fn sliced_product<C: Copy, S: Default + Clone + Into<Integer>>(
    (a, b): (Vec<Slice<C>>, Vec<Slice<C>>),
    width: u64,
    bits: u64,
    add_product: impl Fn(&mut S, C, C),
) -> (Vec<u64>, Vec<Integer>) {
    let mut sums = vec![S::default(); width as usize];
    let mut touched = vec![0u64; width as usize / 64 + 1];
    let (mut keys, mut coefficients) = (Vec::new(), Vec::new());
    let mut pairs: BinaryHeap<_> = (0..a.len()).map(|i| (a[i].0 + b[0].0, i, 0)).collect();
    let mut dense = false;
    while let Some((high, i, j)) = pairs.pop() {
        checkpoint();
        // Marking the slots is wasted on a pair that fills much of the slice anyway.
        dense |= (a[i].1.len() * b[j].1.len()) as u64 > width;
        for &(low, x) in &a[i].1 {
            let shifted = &mut sums[low as usize..];
            b[j].1.iter().for_each(|&(k, y)| add_product(&mut shifted[k as usize], x, y));
            for (k, _) in b[j].1.iter().filter(|_| !dense) {
                touched[(low + k) as usize / 64] |= 1 << ((low + k) % 64);
            }
        }
        pairs.extend(b.get(j + 1).map(|next| (a[i].0 + next.0, i, j + 1)));
        if pairs.peek().is_some_and(|next| next.0 == high) {
            continue;
        }
        for (block, word) in touched.iter_mut().enumerate().rev().filter(|(_, w)| dense || **w != 0) {
            let mut marks = std::mem::take(word) | if dense { u64::MAX } else { 0 };
            while let Some(bit) = marks.checked_ilog2() {
                marks ^= 1 << bit;
                let low = block * 64 + bit as usize;
                let sum = sums.get_mut(low).map(|sum| std::mem::take(sum).into());
                if let Some(sum) = sum.filter(|sum| *sum != 0) {
                    keys.push(high * width + low as u64);
                    coefficients.push(sum);
                }
            }
        }
        dense = false;
        limit::require_room(keys.len() as u64, bits);
    }
    (keys, coefficients)
}

impl<V: Variable> MPoly<V> {
    /// The product, term by term. It is the reference for the fast routes.
    pub fn schoolbook_product(&self, other: &Self) -> Self {
        let variables = self.joint_variables(other);
        let (a, b, n) = (self.rows_over(&variables), other.rows_over(&variables), variables.len());
        let pairs = (0..self.coefficients.len()).cartesian_product(0..other.coefficients.len());
        let terms = pairs.map(|(i, j)| {
            checkpoint();
            let row = (0..n).map(|k| a[i * n + k] + b[j * n + k]).collect();
            (row, &self.coefficients[i] * &other.coefficients[j])
        });
        Self::from_terms(variables, terms)
    }

    fn times_term(&self, term: &Self) -> Self {
        let variables = self.joint_variables(term);
        let (rows, shift) = (self.rows_over(&variables), term.rows_over(&variables));
        let exponents = rows.iter().zip(shift.iter().cycle()).map(|(e, s)| e + s).collect_vec();
        limit::require("an exponent", exponents.iter().max().map_or(0, |&e| e.into()), MAX_EXPONENT);
        let coefficients = self.coefficients.iter().map(|c| c * &term.coefficients[0]).collect();
        Self { variables, exponents, coefficients }
    }

    /// The quotient, if `divisor` divides this polynomial over the integers.
    pub fn divide(&self, divisor: &Self) -> Option<Self> {
        if let Some(d) = divisor.as_constant() {
            return (d != 0 && self.content_with(&d) == (&d).abs()).then(|| self.shrink(&d));
        } else if self.is_zero() {
            return Some(Self::default());
        } else if divisor.variables.iter().any(|v| divisor.degree(v) > self.degree(v)) {
            return None;
        }
        let packing = Packing::new(self.variables.clone(), |v| self.degree(v));
        if let Some(packing) =
            packing.filter(|p| p.size <= SPARSEST_FOR_DENSE_DIVISION * self.coefficients.len() as u64)
        {
            let dense = packing.dense(self).divide(&packing.dense(divisor))?;
            let quotient = packing.unpack_dense(dense);
            // Unless exponents carried, the identity in one variable holds in all.
            let fits = |v| quotient.degree(v) + divisor.degree(v) <= self.degree(v);
            return self.variables.iter().all(fits).then_some(quotient);
        }
        self.long_division(divisor)
    }

    fn long_division(&self, divisor: &Self) -> Option<Self> {
        let rows = divisor.rows_over(&self.variables);
        let rows = rows.chunks(self.variables.len()).collect_vec();
        let room = self.variables.iter().map(|v| self.degree(v) - divisor.degree(v)).collect_vec();
        let mut rest: BTreeMap<_, _> = self.terms().map(|(e, c)| (e.to_vec(), c.clone())).collect();
        let (mut exponents, mut coefficients) = (Vec::new(), Vec::new());
        while let Some((top, c)) = rest.pop_last() {
            checkpoint();
            if c == 0 {
                continue;
            }
            let lower = |k: usize| top[k].checked_sub(rows[0][k]).filter(|&e| e <= room[k]);
            let shift: Vec<u32> = (0..top.len()).map(lower).collect::<Option<_>>()?;
            let (q, r) = c.div_mod(&divisor.coefficients[0]);
            if r != 0 {
                return None;
            }
            for (row, d) in rows.iter().zip(&divisor.coefficients).skip(1) {
                let row = row.iter().zip(&shift).map(|(e, s)| e + s).collect();
                rest.entry(row).or_default().sub_mul_assign(&q, d);
            }
            exponents.extend(shift);
            coefficients.push(q);
        }
        Some(Self::from_sorted(self.variables.clone(), exponents, coefficients))
    }
}

impl<V: Variable> Mul for &MPoly<V> {
    type Output = MPoly<V>;

    fn mul(self, other: Self) -> MPoly<V> {
        checkpoint();
        let in_order = self.coefficients.len() <= other.coefficients.len();
        let (a, b) = if in_order { (self, other) } else { (other, self) };
        let (m, n) = (a.coefficients.len() as u64, b.coefficients.len() as u64);
        let bits = a.bits() + b.bits() + m.significant_bits();
        limit::require_room(n, bits);
        match m {
            0 => return MPoly::default(),
            1 => return b.times_term(a),
            _ => {}
        }
        let Some(packing) = Packing::new(a.joint_variables(b), |v| a.degree(v) + b.degree(v)) else {
            return a.schoolbook_product(b);
        };
        let small = a.bits().max(b.bits()) < 64 && bits < 128;
        // Rough costs in nanoseconds: of a pair of terms, and of a slot of the dense product.
        let pair = if small { 1 } else { 15 + ((a.bits() / 64 + 1) * (b.bits() / 64 + 1)).min(bits) };
        if packing.size.saturating_mul(100 + bits) < (m * n).saturating_mul(pair) {
            limit::require_room(packing.size, bits);
            let product = packing.dense(a) * packing.dense(b);
            return packing.unpack_dense(product);
        }
        // A slice much wider than the product has terms would be mostly scanned in vain.
        let width = packing.slice_width(SLICE.min(4 * m * n));
        let (keys, coefficients) = if small {
            let word = |c: &Integer| i64::try_from(c).expect("it has fewer than 64 bits");
            let cut = |p: &MPoly<V>| slices(&packing.keys(p), p.coefficients.iter().map(word), width);
            sliced_product((cut(a), cut(b)), width, bits, |sum: &mut i128, x, y| {
                *sum = sum.wrapping_add(i128::from(x).wrapping_mul(y.into()));
            })
        } else {
            let [x, y] = [a, b].map(|p| slices(&packing.keys(p), p.coefficients.iter(), width));
            sliced_product((x, y), width, bits, |sum: &mut Integer, x, y| sum.add_mul_assign(x, y))
        };
        packing.unpack(keys, coefficients)
    }
}
