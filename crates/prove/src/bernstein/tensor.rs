//! Polynomials on a box, in the tensor-product Bernstein basis.
//!
//! The least and greatest coefficient bound the values, and those at the
//! corners are values. Memory is the product of the degrees plus one.

use itertools::Itertools;
use radicand_real::numbers::*;
use radicand_real::{Poly, Var};

/// A positive multiple of a polynomial on a box.
#[derive(Clone)]
pub struct Tensor {
    /// The number of coefficients along each axis; the first axis varies slowest.
    shape: Vec<usize>,
    /// The coefficients.
    pub values: Vec<Integer>,
    /// A bound on the error of each; zero if they are exact.
    pub error: Integer,
}

impl Tensor {
    /// `p` on the box with these `sides`, in the given `degrees`, which are at least its own.
    /// With `places`, the coefficients of `2^places p` are rounded to integers first;
    /// without, they must be rational. The multiple depends on `sides` and `degrees` alone,
    /// apart from that scaling or the denominator of `p`.
    pub fn new(p: &Poly, sides: &[(Var, [Rational; 2])], degrees: &[u32], places: Option<i64>) -> Self {
        let shape = degrees.iter().map(|&d| d as usize + 1).collect_vec();
        let size = shape.iter().fold(1usize, |size, &n| size.saturating_mul(n));
        radicand_poly::limit::require_room(size as u64, p.numerator().bits());
        let mut tensor = Self { values: vec![Integer::ZERO; size], shape, error: Integer::ZERO };
        let columns = sides.iter().map(|(x, _)| p.variables().iter().position(|v| v == x)).collect_vec();
        let reach = sides.iter().map(|(_, [lo, hi])| lo.abs().max(hi.abs()).ceiling()).collect_vec();
        for (row, c) in if places.is_some() { p.terms() } else { Poly::from(p.numerator().clone()).terms() } {
            let exponents = columns.iter().map(|column| column.map_or(0, |k| row[k])).collect_vec();
            let index = exponents.iter().zip(&tensor.shape).fold(0, |index, (&e, n)| index * n + e as usize);
            let shift = places.unwrap_or(0);
            tensor.values[index] = c.enclose(shift.max(0) as u64).lo >> (-shift).max(0);
            if places.is_some() {
                tensor.error += reach.iter().zip(exponents).map(|(r, e)| r.pow(e.into())).product::<Integer>() << 3;
            }
        }
        for (axis, (_, [lo, hi])) in sides.iter().enumerate() {
            let n = u64::from(degrees[axis]);
            let denominator = Rational::from(lo.denominator_ref().lcm(hi.denominator_ref()));
            let [start, width, denominator] =
                [lo * &denominator, (hi - lo) * &denominator, denominator].map(|q| q.floor());
            tensor.error *= (&denominator).pow(n) * Integer::from(Natural::factorial(n));
            let weights = (0..=n)
                .map(|i| (&width).pow(i) * Integer::from(Natural::factorial(i) * Natural::factorial(n - i)))
                .collect_vec();
            let clearing = (0..=n).map(|i| (&denominator).pow(n - i)).collect_vec();
            tensor.along(axis, |c| {
                let n = c.len() - 1;
                c.iter_mut().zip(&clearing).for_each(|(c, d)| *c *= d);
                for i in (0..n).filter(|_| start != 0).flat_map(|first| (first..n).rev()) {
                    let (low, high) = c.split_at_mut(i + 1);
                    low[i].add_mul_assign(&high[0], &start);
                }
                c.iter_mut().zip(&weights).for_each(|(c, w)| *c *= w);
                for i in (0..n).flat_map(|first| (first..n).rev()) {
                    let (low, high) = c.split_at_mut(i + 1);
                    high[0] += &low[i];
                }
            });
        }
        tensor
    }

    /// The number of coefficients along `axis`, and the distance between neighbours on it.
    pub fn layout(&self, axis: usize) -> (usize, usize) {
        (self.shape[axis], self.shape[axis + 1..].iter().product())
    }

    /// The index of the first coefficient of each line along `axis`.
    fn starts(&self, axis: usize) -> impl Iterator<Item = usize> + use<> {
        let (count, stride) = self.layout(axis);
        (0..self.values.len()).step_by(count * stride).flat_map(move |block| block..block + stride)
    }

    fn along(&mut self, axis: usize, mut change: impl FnMut(&mut [Integer])) {
        let (count, stride) = self.layout(axis);
        let mut line = vec![Integer::ZERO; count];
        for start in self.starts(axis) {
            radicand_poly::limit::checkpoint();
            (0..count).for_each(|i| std::mem::swap(&mut line[i], &mut self.values[start + i * stride]));
            change(&mut line);
            (0..count).for_each(|i| std::mem::swap(&mut line[i], &mut self.values[start + i * stride]));
        }
    }

    /// The tensors on the lower and the upper half of the box (de Casteljau's algorithm).
    /// Inexact ones keep their scale.
    pub fn halves(mut self, axis: usize) -> [Self; 2] {
        let (count, stride) = self.layout(axis);
        let n = count - 1;
        let gain = if self.error == 0 { n as i64 } else { 0 };
        if self.error != 0 && n > 0 {
            self.error += Integer::ONE;
        }
        let mut lower = Self {
            shape: self.shape.clone(),
            values: vec![Integer::ZERO; self.values.len()],
            error: self.error.clone(),
        };
        let mut starts = self.starts(axis);
        self.along(axis, |c| {
            let start = starts.next().expect("one for each line");
            for level in 0..=n {
                lower.values[start + level * stride] = &c[0] << (gain - level as i64);
                for i in 0..n - level {
                    let (low, high) = c.split_at_mut(i + 1);
                    low[i] += &high[0];
                }
                c[n - level] <<= gain - level as i64;
            }
        });
        [lower, self]
    }

    /// The value at the corner that has the upper end on the axes whose bits are set.
    pub fn corner(&self, mask: usize) -> &Integer {
        &self.values[self.shape.iter().enumerate().fold(0, |index, (axis, n)| index * n + (mask >> axis & 1) * (n - 1))]
    }

    /// The largest second difference along `axis`: how far the coefficients may be from the values.
    pub fn bend(&self, axis: usize) -> Natural {
        let (count, stride) = self.layout(axis);
        let middles = self.starts(axis).flat_map(|start| (1..count.max(1) - 1).map(move |i| start + i * stride));
        let v = &self.values;
        middles.map(|i| (&v[i - stride] + &v[i + stride] - &v[i] - &v[i]).unsigned_abs()).max().unwrap_or_default()
    }

    /// Drops the last `bits` of every coefficient.
    pub fn coarsen(&mut self, bits: u64) {
        self.values.iter_mut().for_each(|c| *c >>= bits);
        self.error = (&self.error >> bits) + Integer::from(2);
    }
}

/// The `places` for [`Tensor::new`] that leave the largest coefficient of `p` about `bits` bits.
pub fn places_for(p: &Poly, bits: i64) -> i64 {
    let places = p.leading().places_to_first_digit();
    let size = p.terms().iter().map(|(_, c)| c.enclose(places).size()).max().unwrap_or(0);
    bits + places as i64 - size as i64
}
