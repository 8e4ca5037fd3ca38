//! Pseudo-division, subresultants and resultants.
//!
//! Dense resultants in few variables are computed modulo primes, by evaluation
//! and interpolation, up to Hadamard's bound. Others come from the
//! subresultant sequence. The first way costs one small resultant for each prime
//! and each point of a grid, however sparse the result is.

use crate::limit;
use crate::modular::{Prime, Residues, large_primes};
use crate::numbers::*;
use crate::sparse::{MPoly, Variable};
use itertools::Itertools;

/// Up to this degree the subresultant sequence is so short that primes do not pay.
const MAX_DEGREE_WITHOUT_PRIMES: u32 = 3;
/// In more variables a resultant fills little of its grid, so interpolation is wasted.
const MAX_GRID_DIMENSION: usize = 3;
/// The grid is held once for each of several primes, so it must stay far below the memory limit.
const MAX_GRID_POINTS: usize = 1 << 21;
/// Each of the large primes is above 2 to this power.
const BITS_PER_PRIME: usize = 61;

/// A polynomial in the eliminated variable, by its coefficients; the last is not zero.
type Row<V> = Vec<MPoly<V>>;

/// `q` and `r` with `lc(b)^(deg a − deg b + 1) a = q b + r`; `q` only if it is `wanted`.
fn pseudo_divide<V: Variable>(mut a: Row<V>, b: &[MPoly<V>], wanted: bool) -> (Row<V>, Row<V>) {
    let (lead, tail) = b.split_last().expect("the divisor is not zero");
    let monic = *lead == MPoly::constant(1);
    let mut quotient: Row<V> = Vec::new();
    while a.len() >= b.len() {
        let top = a.pop().expect("it is as long as the divisor");
        if !monic {
            a.iter_mut().chain(&mut quotient).for_each(|c| *c = &*c * lead);
        }
        for (c, d) in a.iter_mut().rev().zip(tail.iter().rev()).filter(|(_, d)| !d.is_zero()) {
            *c = &*c - &top * d;
        }
        quotient.extend(wanted.then_some(top));
    }
    while a.last().is_some_and(MPoly::is_zero) {
        a.pop();
    }
    quotient.reverse();
    (quotient, a)
}

/// The subresultant sequence of `a` and `b`, and their resultant.
struct Sequence<V> {
    members: Vec<Row<V>>,
    /// The last member is this multiple of `b`, modulo `a`, if it was asked for.
    cofactor: MPoly<V>,
    resultant: MPoly<V>,
}

/// Collins's algorithm, for non-zero `a` and `b` with `deg a ≥ deg b`.
fn sequence<V: Variable>(a: &MPoly<V>, b: &MPoly<V>, x: &V, extended: bool) -> Sequence<V> {
    a.require_workable();
    let exact = |p: &MPoly<V>, d: &MPoly<V>| p.divide(d).expect("by the subresultant theorem");
    let mut members = vec![a.coefficients_in(x), b.coefficients_in(x)];
    let (mut previous, mut cofactor) = (MPoly::default(), MPoly::constant(1));
    let (mut g, mut h, mut negate) = (MPoly::constant(1), MPoly::constant(1), false);
    loop {
        let [.., a, b] = &members[..] else { unreachable!("there are two members") };
        let (m, n) = (a.len() as u32 - 1, b.len() as u32 - 1);
        let lead = b[n as usize].clone();
        let next_h = |h: &MPoly<V>| match m - n {
            0 => h.clone(),
            gap => exact(&lead.pow(gap), &h.pow(gap - 1)),
        };
        if n == 0 {
            let resultant = if negate { -next_h(&h) } else { next_h(&h) };
            return Sequence { members, cofactor, resultant };
        }
        negate ^= m % 2 == 1 && n % 2 == 1;
        let (quotient, rest) = pseudo_divide(a.clone(), b, extended);
        if rest.is_empty() {
            return Sequence { members, cofactor, resultant: MPoly::default() };
        }
        let divisor = g * h.pow(m - n);
        if extended {
            let next = previous * lead.pow(m - n + 1) - MPoly::from_coefficients(x, &quotient) * &cofactor;
            (previous, cofactor) = (cofactor, exact(&next, &divisor));
        }
        members.push(rest.iter().map(|c| exact(c, &divisor)).collect());
        h = next_h(&h);
        g = lead;
    }
}

impl<V: Variable> MPoly<V> {
    /// `q` and `r` with `l^k self = q divisor + r`, where `l` is the non-zero divisor's leading
    /// coefficient in `x` and `k` is the difference of the degrees plus 1 (or 0 if that is less).
    pub fn pseudo_divide(&self, divisor: &Self, x: &V) -> (Self, Self) {
        let (q, r) = pseudo_divide(self.coefficients_in(x), &divisor.coefficients_in(x), true);
        (Self::from_coefficients(x, &q), Self::from_coefficients(x, &r))
    }

    /// The `r` of [`pseudo_divide`](Self::pseudo_divide).
    pub fn pseudo_remainder(&self, divisor: &Self, x: &V) -> Self {
        let rest = pseudo_divide(self.coefficients_in(x), &divisor.coefficients_in(x), false).1;
        Self::from_coefficients(x, &rest)
    }

    /// The two non-zero polynomials, the higher degree in `x` first, and then their
    /// subresultant remainders up to sign, down to the last that is not zero.
    pub fn subresultants(&self, other: &Self, x: &V) -> Vec<Self> {
        let (a, b) = if self.degree(x) >= other.degree(x) { (self, other) } else { (other, self) };
        sequence(a, b, x, false).members.iter().map(|row| Self::from_coefficients(x, row)).collect()
    }

    /// `u` and `r`, with `r` free of `x` and `u self ≡ r` modulo `modulus`. The two must be
    /// coprime in `x`, and `modulus` must not have the lower degree.
    pub fn inverse_modulo(&self, modulus: &Self, x: &V) -> (Self, Self) {
        let Sequence { mut members, cofactor, .. } = sequence(modulus, self, x, true);
        (cofactor, members.pop().and_then(|mut last| last.pop()).unwrap_or_default())
    }

    /// The determinant of Sylvester's matrix in `x`; zero if either polynomial is.
    pub fn resultant(&self, other: &Self, x: &V) -> Self {
        self.require_workable();
        other.require_workable();
        if self.degree(x).min(other.degree(x)) > MAX_DEGREE_WITHOUT_PRIMES
            && let Some(resultant) = self.modular_resultant(other, x)
        {
            return resultant;
        }
        self.resultant_by_subresultants(other, x)
    }

    /// The [`resultant`](Self::resultant), by the reference method.
    pub fn resultant_by_subresultants(&self, other: &Self, x: &V) -> Self {
        let (m, n) = (self.degree(x), other.degree(x));
        if self.is_zero() || other.is_zero() {
            Self::default()
        } else if m >= n {
            sequence(self, other, x, false).resultant
        } else {
            let swapped = sequence(other, self, x, false).resultant;
            if m % 2 == 1 && n % 2 == 1 { -swapped } else { swapped }
        }
    }

    /// A bound on the degree in `v` of the resultant in `x`: from Sylvester's matrix, or Bézout's.
    fn resultant_degree(&self, other: &Self, x: &V, v: &V) -> u64 {
        let (m, n) = (u64::from(self.degree(x)), u64::from(other.degree(x)));
        let in_both = |p: &Self| u64::from(p.total_degree(|w| w == v || w == x));
        let sylvester = n * u64::from(self.degree(v)) + m * u64::from(other.degree(v));
        sylvester.min(n * in_both(self) + m * in_both(other) - m * n)
    }

    /// The length in bits of the squared norm of this polynomial's rows in Sylvester's matrix.
    fn row_norm_bits(&self, x: &V) -> u64 {
        let mut squared_norm = Natural::ZERO;
        for entry in self.coefficients_in(x) {
            squared_norm += entry.coefficients.iter().map(Integer::unsigned_abs_ref).sum::<Natural>().pow(2);
        }
        squared_norm.significant_bits()
    }

    fn modular_resultant(&self, other: &Self, x: &V) -> Option<Self> {
        let others = self.joint_variables(other).into_iter().filter(|v| v != x).collect_vec();
        let points = others.iter().map(|v| self.resultant_degree(other, x, v) as usize + 1).collect_vec();
        let size = points.iter().fold(1usize, |size, &count| size.saturating_mul(count));
        if others.len() > MAX_GRID_DIMENSION || size > MAX_GRID_POINTS {
            return None;
        }
        let (m, n) = (u64::from(self.degree(x)), u64::from(other.degree(x)));
        let bits = (n * self.row_norm_bits(x) + m * other.row_norm_bits(x)) / 2 + 2;
        limit::require_room(size as u64, bits);
        let primes = large_primes().take(bits as usize / BITS_PER_PRIME + 1).collect_vec();
        let axes = others.iter().chain([x]).collect_vec();
        let (own_layout, other_layout) = (Layout::new(self, &axes), Layout::new(other, &axes));
        let image = |&prime: &Prime| {
            let (a, b) = (own_layout.tensor(prime, self), other_layout.tensor(prime, other));
            let values = interpolated_resultant(prime, a, b, &points);
            (Integer::from(prime.p), values.into_iter().map(Integer::from).collect())
        };
        let rows = points.iter().map(|&count| 0..count as u32).multi_cartesian_product();
        let (modulus, values) = primes.iter().map(image).tree_reduce(chinese_remainders)?;
        Some(Self::from_terms(others, rows.zip(values.into_iter().map(|v| v.balanced_mod(&modulus)))))
    }
}

/// A modulus, and non-negative values modulo it.
type Image = (Integer, Vec<Integer>);

pub(crate) fn chinese_remainders((m, a): Image, (n, b): Image) -> Image {
    let inverse = (&m % &n).unsigned_abs().mod_inverse(n.unsigned_abs_ref());
    let inverse = Integer::from(inverse.expect("the moduli are coprime"));
    let values = a.into_iter().zip(b).map(|(x, y)| ((y - &x) * &inverse).mod_op(&n) * &m + x).collect();
    (m * n, values)
}

/// A dense array of residues; the first axis varies slowest.
struct Tensor<'a> {
    shape: &'a [usize],
    values: Residues,
}

/// The shape of the array for a polynomial, and the place of each of its terms.
struct Layout {
    shape: Vec<usize>,
    places: Vec<usize>,
}

impl Layout {
    fn new<V: Variable>(p: &MPoly<V>, axes: &[&V]) -> Self {
        let shape = axes.iter().map(|v| p.degree(v) as usize + 1).collect_vec();
        let columns = axes.iter().map(|v| p.position(v)).collect_vec();
        let mut places = Vec::new();
        for (row, _) in p.terms() {
            let digits = columns.iter().map(|column| column.map_or(0, |i| row[i] as usize));
            places.push(digits.zip(&shape).fold(0, |place, (digit, radix)| place * radix + digit));
        }
        Self { shape, places }
    }

    /// The array of `p`, for which this layout was made.
    fn tensor<V>(&self, prime: Prime, p: &MPoly<V>) -> Tensor<'_> {
        let mut values = vec![0; self.shape.iter().product()];
        for (&place, c) in self.places.iter().zip(&p.coefficients) {
            values[place] = prime.residue(c);
        }
        Tensor { shape: &self.shape, values }
    }
}

impl Tensor<'_> {
    /// The value at `point` of the variable on the first axis.
    fn at(&self, prime: Prime, point: u64) -> Self {
        let mut values = vec![0; self.values.len() / self.shape[0]];
        let mut power = 1;
        for layer in self.values.chunks(values.len()) {
            prime.add_multiple(&mut values, power, layer);
            power = prime.mul(power, point);
        }
        Self { shape: &self.shape[1..], values }
    }
}

/// The dense resultant along the last axis, from this many `points` on each other axis.
fn interpolated_resultant(prime: Prime, a: Tensor, b: Tensor, points: &[usize]) -> Residues {
    let Some((&count, inner)) = points.split_first() else {
        return vec![prime.resultant(a.values, b.values)];
    };
    let at = |t: usize| interpolated_resultant(prime, a.at(prime, t as u64), b.at(prime, t as u64), inner);
    let mut table = (0..count).flat_map(at).collect_vec();
    let width = table.len() / count;
    // Newton's form on the nodes 0, 1, 2, …: forward differences, then Horner's rule.
    for order in 1..count {
        for i in (order * width..table.len()).rev() {
            table[i] = prime.add(table[i], prime.neg(table[i - width]));
        }
    }
    let mut scale = prime.inverse((1..count as u64).fold(1, |factorial, k| prime.mul(factorial, k)));
    for node in (0..count).rev() {
        table[node * width..][..width].iter_mut().for_each(|c| *c = prime.mul(*c, scale));
        scale = prime.mul(scale, node as u64);
        let higher = table[(node + 1) * width..].to_vec();
        prime.add_multiple(&mut table[node * width..], prime.neg(node as u64), &higher);
    }
    table
}
