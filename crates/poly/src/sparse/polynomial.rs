//! Sparse polynomials in many variables over the integers.
//!
//! A polynomial lists exactly the variables that occur in it, in ascending
//! order, and its terms in descending lexicographic order (the first variable
//! weighs most). So equal polynomials have equal representations.
//!
//! A sum is a merge, in linear time. Every term has an exponent for every
//! variable, so this is no form for very many variables with few in each term.

use crate::dense::{UPoly, max_bits};
use crate::limit::{self, MAX_DEGREE, MAX_EXPONENT};
use crate::numbers::*;
use itertools::{EitherOrBoth, Itertools};
use std::borrow::Cow;
use std::collections::BTreeMap;
use std::ops::{Add, Neg, Sub};

/// Every term has an exponent for every variable.
const MAX_VARIABLES: u64 = 2000;
/// The memory of a term while it is an entry of a map, with vectors of its own.
const MAP_ENTRY_BITS: u64 = 1024;

/// What a type needs in order to name variables.
pub trait Variable: Clone + Ord {}
impl<V: Clone + Ord> Variable for V {}

/// A polynomial with integer coefficients in variables of type `V`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct MPoly<V> {
    pub(crate) variables: Vec<V>,
    /// One row of exponents for each term.
    pub(crate) exponents: Vec<u32>,
    pub(crate) coefficients: Vec<Integer>,
}

impl<V> Default for MPoly<V> {
    fn default() -> Self {
        Self { variables: Vec::new(), exponents: Vec::new(), coefficients: Vec::new() }
    }
}

impl<V: Variable> MPoly<V> {
    /// A constant.
    pub fn constant(value: impl Into<Integer>) -> Self {
        let coefficients = Some(value.into()).into_iter().filter(|c| *c != 0).collect();
        Self { coefficients, ..Self::default() }
    }

    /// `variable^exponent`.
    pub fn power_of(variable: &V, exponent: u32) -> Self {
        Self::from_sorted(vec![variable.clone()], vec![exponent], vec![Integer::ONE])
    }

    /// From sorted, distinct, non-zero terms. Drops the variables that do not occur.
    pub(crate) fn from_sorted(mut variables: Vec<V>, mut exponents: Vec<u32>, coefficients: Vec<Integer>) -> Self {
        let n = variables.len();
        let occurs = |i: usize| exponents.iter().skip(i).step_by(n).any(|&e| e > 0);
        if !(0..n).all(occurs) {
            let used = (0..n).map(occurs).collect_vec();
            let mut keep = used.iter().copied().cycle();
            exponents.retain(|_| keep.next() == Some(true));
            variables.retain(|_| keep.next() == Some(true));
        }
        Self { variables, exponents, coefficients }
    }

    /// The sum of `terms`, each a row of exponents of the ascending `variables` and a coefficient.
    pub fn from_terms(variables: Vec<V>, terms: impl IntoIterator<Item = (Vec<u32>, Integer)>) -> Self {
        let mut sums = BTreeMap::<Vec<u32>, Integer>::new();
        for (row, c) in terms {
            *sums.entry(row).or_default() += c;
            limit::require_room(sums.len() as u64, MAP_ENTRY_BITS + 32 * variables.len() as u64);
        }
        let (rows, coefficients): (Vec<_>, _) = sums.into_iter().rev().filter(|t| t.1 != 0).unzip();
        Self::from_sorted(variables, rows.concat(), coefficients)
    }

    /// The variables that occur, ascending.
    pub fn variables(&self) -> &[V] {
        &self.variables
    }

    /// The terms in descending order: exponents of the [`variables`](Self::variables), and coefficient.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (&[u32], &Integer)> + ExactSizeIterator {
        let n = self.variables.len();
        self.coefficients.iter().enumerate().map(move |(i, c)| (&self.exponents[i * n..][..n], c))
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// The value, if no variable occurs.
    pub fn as_constant(&self) -> Option<Integer> {
        self.variables.is_empty().then(|| self.leading())
    }

    /// The coefficient of the first term; 0 for zero.
    pub fn leading(&self) -> Integer {
        self.coefficients.first().cloned().unwrap_or_default()
    }

    /// The length in bits of the largest coefficient.
    pub fn bits(&self) -> u64 {
        max_bits(&self.coefficients)
    }

    pub(crate) fn position(&self, variable: &V) -> Option<usize> {
        self.variables.iter().position(|v| v == variable)
    }

    /// The degree in one variable.
    pub fn degree(&self, variable: &V) -> u32 {
        self.position(variable).and_then(|i| self.terms().map(|t| t.0[i]).max()).unwrap_or(0)
    }

    /// The largest sum of the exponents of the `counted` variables in a term.
    pub fn total_degree(&self, counted: impl Fn(&V) -> bool) -> u32 {
        let counted = self.variables.iter().positions(counted).collect_vec();
        self.terms().map(|(row, _)| counted.iter().map(|&i| row[i]).sum()).max().unwrap_or(0)
    }

    /// Applies `f`, which must not return zero, to every coefficient.
    fn map(&self, f: impl FnMut(&Integer) -> Integer) -> Self {
        let coefficients = self.coefficients.iter().map(f).collect();
        Self { variables: self.variables.clone(), exponents: self.exponents.clone(), coefficients }
    }

    /// The product with an integer.
    pub fn scale(&self, factor: &Integer) -> Self {
        limit::require_room(self.coefficients.len() as u64, self.bits() + factor.significant_bits());
        if *factor == 0 { Self::default() } else { self.map(|c| c * factor) }
    }

    /// The quotient by an integer that divides every coefficient.
    pub fn shrink(&self, divisor: &Integer) -> Self {
        if *divisor == 1 { self.clone() } else { self.map(|c| c.div_exact(divisor)) }
    }

    /// The non-negative gcd of `start` and all coefficients.
    pub fn content_with(&self, start: &Integer) -> Integer {
        let mut gcd = start.unsigned_abs_ref().clone();
        for c in self.coefficients.iter().map(Integer::unsigned_abs_ref) {
            if gcd == 1 {
                break;
            } else if !c.divisible_by(&gcd) {
                gcd = gcd.gcd(c);
            }
        }
        gcd.into()
    }

    /// The multiple with coprime coefficients and a positive leading one.
    pub fn primitive(&self) -> Self {
        let content = self.content_with(&Integer::ZERO);
        self.shrink(&if self.leading() < 0 { -content } else { content })
    }

    /// The variables of both, ascending.
    pub(crate) fn joint_variables(&self, other: &Self) -> Vec<V> {
        self.variables.iter().merge(&other.variables).dedup().cloned().collect()
    }

    /// The rows of exponents over `variables`, which include ours.
    pub(crate) fn rows_over(&self, variables: &[V]) -> Cow<'_, [u32]> {
        if variables.len() == self.variables.len() {
            return Cow::Borrowed(&self.exponents);
        }
        limit::require("the number of variables in a polynomial", variables.len() as u64, MAX_VARIABLES);
        limit::require_room(self.coefficients.len() as u64, 32 * variables.len() as u64);
        let places = variables.iter().map(|v| self.position(v)).collect_vec();
        let mut rows = Vec::with_capacity(places.len() * self.coefficients.len());
        for (row, _) in self.terms() {
            rows.extend(places.iter().map(|place| place.map_or(0, |i| row[i])));
        }
        Cow::Owned(rows)
    }

    fn combine(&self, other: &Self, subtract: bool) -> Self {
        let variables = self.joint_variables(other);
        let n = variables.len();
        let (a, b) = (self.rows_over(&variables), other.rows_over(&variables));
        let left = self.coefficients.iter().enumerate().map(|(i, c)| (&a[i * n..][..n], c));
        let right = other.coefficients.iter().enumerate().map(|(i, c)| (&b[i * n..][..n], c));
        let mut exponents = Vec::with_capacity(a.len() + b.len());
        let mut coefficients = Vec::with_capacity(left.len() + right.len());
        for pair in left.merge_join_by(right, |x, y| y.0.cmp(x.0)) {
            let (row, c) = match pair {
                EitherOrBoth::Left((row, x)) => (row, x.clone()),
                EitherOrBoth::Right((row, y)) => (row, if subtract { -y } else { y.clone() }),
                EitherOrBoth::Both((row, x), (_, y)) => (row, if subtract { x - y } else { x + y }),
            };
            if c != 0 {
                exponents.extend_from_slice(row);
                coefficients.push(c);
            }
        }
        Self::from_sorted(variables, exponents, coefficients)
    }

    /// The sum of many polynomials, added in a balanced tree.
    pub fn sum(parts: impl IntoIterator<Item = Self>) -> Self {
        parts.into_iter().tree_reduce(|a, b| a + b).unwrap_or_default()
    }

    /// Stops if this power could be too large.
    pub fn require_room_for_power(&self, exponent: u32) {
        let e = u64::from(exponent);
        let degrees = self.variables.iter().map(|v| u64::from(self.degree(v)) * e).collect_vec();
        limit::require("an exponent", degrees.iter().copied().max().unwrap_or(0), MAX_EXPONENT);
        // There are no more terms than monomials in the box, or than multisets of our terms.
        let in_box = degrees.iter().fold(1u64, |size, d| size.saturating_mul(d + 1));
        let choices =
            (1..self.coefficients.len() as u64).try_fold(1u64, |count, i| Some(count.checked_mul(e + i)? / i));
        let norm: Natural = self.coefficients.iter().map(Integer::unsigned_abs_ref).sum();
        let bits = if norm > 1u32 { (norm - Natural::ONE).significant_bits() } else { 0 };
        limit::require_room(in_box.min(choices.unwrap_or(u64::MAX)), bits.saturating_mul(e));
    }

    /// A power.
    pub fn pow(&self, exponent: u32) -> Self {
        self.require_room_for_power(exponent);
        let mut power = Self::constant(1);
        for bit in (0..exponent.significant_bits()).rev() {
            power = &power * &power;
            if exponent >> bit & 1 == 1 {
                power = power * self;
            }
        }
        power
    }

    /// The coefficients of the powers of `variable`, the constant first; at least one.
    pub fn coefficients_in(&self, variable: &V) -> Vec<Self> {
        let Some(i) = self.position(variable) else { return vec![self.clone()] };
        let mut parts = vec![(Vec::new(), Vec::new()); self.degree(variable) as usize + 1];
        for (row, c) in self.terms() {
            let (exponents, coefficients) = &mut parts[row[i] as usize];
            exponents.extend(row[..i].iter().chain(&row[i + 1..]));
            coefficients.push(c.clone());
        }
        let mut others = self.variables.clone();
        others.remove(i);
        parts.into_iter().map(|(e, c)| Self::from_sorted(others.clone(), e, c)).collect()
    }

    /// The inverse of [`coefficients_in`](Self::coefficients_in).
    pub fn from_coefficients(variable: &V, parts: &[Self]) -> Self {
        let used = parts.iter().zip(0..).filter(|(part, _)| !part.is_zero());
        Self::sum(used.map(|(part, k)| part * Self::power_of(variable, k)))
    }

    /// Collects the terms by their monomials in the first `count` variables, in descending order.
    pub fn collect(&self, count: usize) -> Vec<(Vec<u32>, Self)> {
        let mut collected = Vec::new();
        for (monomial, run) in &self.terms().chunk_by(|(row, _)| &row[..count]) {
            let (mut exponents, mut coefficients) = (Vec::new(), Vec::new());
            for (row, c) in run {
                exponents.extend_from_slice(&row[count..]);
                coefficients.push(c.clone());
            }
            let others = self.variables[count..].to_vec();
            collected.push((monomial.to_vec(), Self::from_sorted(others, exponents, coefficients)));
        }
        collected
    }

    /// The partial derivative.
    pub fn derivative(&self, variable: &V) -> Self {
        let Some(i) = self.position(variable) else { return Self::default() };
        let (mut exponents, mut coefficients) = (Vec::new(), Vec::new());
        for (row, c) in self.terms().filter(|(row, _)| row[i] > 0) {
            exponents.extend(row.iter().enumerate().map(|(j, e)| e - u32::from(j == i)));
            coefficients.push(c * Integer::from(row[i]));
        }
        Self::from_sorted(self.variables.clone(), exponents, coefficients)
    }

    /// Replaces `variable` by `value`.
    pub fn substitute(&self, variable: &V, value: &Self) -> Self {
        let parts = self.coefficients_in(variable);
        parts.into_iter().rev().reduce(|sum, part| sum * value + part).unwrap_or_default()
    }

    /// Renames the variables; two may get one name.
    pub fn rename<W: Variable>(&self, name: impl FnMut(&V) -> W) -> MPoly<W> {
        let names = self.variables.iter().map(name).collect_vec();
        let sorted = names.iter().cloned().sorted().dedup().collect_vec();
        let places = names.iter().map(|name| sorted.partition_point(|v| v < name)).collect_vec();
        let width = sorted.len();
        let terms = self.terms().map(|(row, c)| {
            let mut renamed = vec![0; width];
            places.iter().zip(row).for_each(|(&place, e)| renamed[place] += e);
            (renamed, c.clone())
        });
        MPoly::from_terms(sorted, terms)
    }

    /// The dense form, if at most one variable occurs.
    pub fn to_dense(&self) -> Option<UPoly> {
        let [variable] = &self.variables[..] else {
            return self.as_constant().map(|c| UPoly::new(vec![c]));
        };
        self.require_workable();
        let mut dense = vec![Integer::ZERO; self.degree(variable) as usize + 1];
        self.terms().for_each(|(row, c)| dense[row[0] as usize].clone_from(c));
        Some(UPoly::new(dense))
    }

    /// A dense polynomial, in `variable`.
    pub fn from_dense(variable: &V, dense: &UPoly) -> Self {
        let terms = dense.coefficients().iter().enumerate().rev().filter(|(_, c)| **c != 0);
        let (exponents, coefficients) = terms.map(|(e, c)| (e as u32, c.clone())).unzip();
        Self::from_sorted(vec![variable.clone()], exponents, coefficients)
    }

    /// Stops if a degree is too high for the dense algorithms.
    pub fn require_workable(&self) {
        let degree = self.exponents.iter().copied().max().unwrap_or(0);
        limit::require("the degree in a gcd, resultant, factor or root", degree.into(), MAX_DEGREE);
    }
}

impl<V: Variable> Add for &MPoly<V> {
    type Output = MPoly<V>;
    fn add(self, other: Self) -> MPoly<V> {
        self.combine(other, false)
    }
}

impl<V: Variable> Sub for &MPoly<V> {
    type Output = MPoly<V>;
    fn sub(self, other: Self) -> MPoly<V> {
        self.combine(other, true)
    }
}

impl<V: Variable> Neg for &MPoly<V> {
    type Output = MPoly<V>;
    fn neg(self) -> MPoly<V> {
        self.map(|c| -c)
    }
}

crate::forward_operators!([V: Variable] MPoly<V>);
