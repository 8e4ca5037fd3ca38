//! Monomial orders, and a table that gives each monomial a number.
//!
//! The hash of a monomial is linear in its exponents, so a product is looked up without being
//! hashed anew. A bit mask of the exponents refutes most divisibilities in one instruction.

use crate::limit::{self, MAX_EXPONENT};
use crate::numbers::Integer;
use crate::sparse::MPoly;
use std::cmp::Ordering;
use std::ops::Range;

/// The most exponents in a table, which then takes some 200 MB.
const MAX_EXPONENTS: u64 = 30_000_000;

/// A monomial order. Blocks of variables are compared one after another, each by degree and then
/// reverse lexicographically.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Order {
    blocks: Vec<Range<usize>>,
}

impl Order {
    /// The order with blocks of these sizes. It eliminates the earlier blocks.
    pub fn blocks(sizes: impl IntoIterator<Item = usize>) -> Self {
        let (mut blocks, mut start) = (Vec::new(), 0);
        for size in sizes.into_iter().filter(|&size| size > 0) {
            blocks.push(start..start + size);
            start += size;
        }
        Self { blocks }
    }

    /// The graded reverse lexicographic order, in which bases are cheapest.
    pub fn graded(variables: usize) -> Self {
        Self::blocks([variables])
    }

    /// The number of variables.
    pub fn variables(&self) -> usize {
        self.blocks.last().map_or(0, |block| block.end)
    }

    /// This order with one more variable, which is compared last.
    pub(super) fn extended(&self) -> Self {
        Self::blocks(self.blocks.iter().map(Range::len).chain([1]))
    }

    pub(super) fn is_graded(&self) -> bool {
        self.blocks.len() <= 1
    }

    /// Compares two rows of exponents.
    pub fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        for block in &self.blocks {
            let (a, b) = (&a[block.clone()], &b[block.clone()]);
            let order = degree(a).cmp(&degree(b)).then_with(|| b.iter().rev().cmp(a.iter().rev()));
            if order.is_ne() {
                return order;
            }
        }
        Ordering::Equal
    }

    /// The terms of `p` in descending order, each with an exponent for every variable.
    pub(super) fn terms(&self, p: &MPoly<usize>) -> Vec<(Vec<u32>, Integer)> {
        let mut terms = Vec::new();
        for (row, c) in p.terms() {
            let mut exponents = vec![0; self.variables()];
            for (&variable, &exponent) in p.variables().iter().zip(row) {
                exponents[variable] = exponent;
            }
            terms.push((exponents, c.clone()));
        }
        terms.sort_by(|a, b| self.compare(&b.0, &a.0));
        terms
    }
}

pub(super) fn degree(exponents: &[u32]) -> u32 {
    exponents.iter().sum()
}

pub(super) fn divides(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

/// The product of a monomial and a variable.
pub(super) fn times_variable(exponents: &[u32], variable: usize) -> Vec<u32> {
    let mut product = exponents.to_vec();
    product[variable] += 1;
    product
}

/// The number of a monomial in its [`Table`].
pub(super) type Monomial = u32;

const VACANT: Monomial = Monomial::MAX;

/// All monomials met so far, in a hash table with open addressing.
pub(super) struct Table {
    variables: usize,
    exponents: Vec<u32>,
    hashes: Vec<u64>,
    masks: Vec<u64>,
    weights: Vec<u64>,
    slots: Vec<Monomial>,
    scratch: Vec<u32>,
}

impl Table {
    pub fn new(variables: usize) -> Self {
        let mut random = fastrand::Rng::with_seed(0);
        Self {
            variables,
            exponents: Vec::new(),
            hashes: Vec::new(),
            masks: Vec::new(),
            weights: (0..variables).map(|_| random.u64(..)).collect(),
            slots: vec![VACANT; 256],
            scratch: vec![0; variables],
        }
    }

    pub fn len(&self) -> usize {
        self.hashes.len()
    }

    pub fn exponents(&self, m: Monomial) -> &[u32] {
        &self.exponents[m as usize * self.variables..][..self.variables]
    }

    pub fn degree(&self, m: Monomial) -> u32 {
        degree(self.exponents(m))
    }

    pub fn divides(&self, a: Monomial, b: Monomial) -> bool {
        self.masks[a as usize] & !self.masks[b as usize] == 0 && divides(self.exponents(a), self.exponents(b))
    }

    pub fn insert(&mut self, exponents: &[u32]) -> Monomial {
        self.scratch.copy_from_slice(exponents);
        let terms = exponents.iter().zip(&self.weights).map(|(&e, weight)| weight.wrapping_mul(e.into()));
        self.insert_scratch(terms.fold(0, u64::wrapping_add))
    }

    pub fn product(&mut self, a: Monomial, b: Monomial) -> Monomial {
        self.combine(a, b, |a, b| a + b);
        self.insert_scratch(self.hashes[a as usize].wrapping_add(self.hashes[b as usize]))
    }

    /// The quotient of `a` by its divisor `b`.
    pub fn quotient(&mut self, a: Monomial, b: Monomial) -> Monomial {
        self.combine(a, b, |a, b| a - b);
        self.insert_scratch(self.hashes[a as usize].wrapping_sub(self.hashes[b as usize]))
    }

    pub fn lcm(&mut self, a: Monomial, b: Monomial) -> Monomial {
        self.combine(a, b, u32::max);
        self.insert(&self.scratch.clone())
    }

    fn combine(&mut self, a: Monomial, b: Monomial, operation: impl Fn(u32, u32) -> u32) {
        let [a, b] = [a, b].map(|m| &self.exponents[m as usize * self.variables..][..self.variables]);
        for ((result, &a), &b) in self.scratch.iter_mut().zip(a).zip(b) {
            *result = operation(a, b);
        }
    }

    /// The slot that holds the monomial with this hash that `is_it`, or else a vacant one.
    fn slot(&self, hash: u64, is_it: impl Fn(Monomial) -> bool) -> usize {
        let mut slot = (hash >> (64 - self.slots.len().ilog2())) as usize;
        loop {
            let m = self.slots[slot];
            if m == VACANT || (self.hashes[m as usize] == hash && is_it(m)) {
                return slot;
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
    }

    fn insert_scratch(&mut self, hash: u64) -> Monomial {
        let slot = self.slot(hash, |m| self.exponents(m) == self.scratch);
        if self.slots[slot] != VACANT {
            return self.slots[slot];
        }
        let room = MAX_EXPONENTS / (self.variables as u64 + 4);
        limit::require("the number of monomials in a Gröbner basis computation", self.len() as u64, room);
        limit::require("the degree in a Gröbner basis computation", degree(&self.scratch).into(), MAX_EXPONENT);
        let new = self.len() as Monomial;
        self.slots[slot] = new;
        self.exponents.extend_from_slice(&self.scratch);
        self.hashes.push(hash);
        self.masks.push(mask(&self.scratch));
        if 2 * self.len() > self.slots.len() {
            self.slots = vec![VACANT; 2 * self.slots.len()];
            for m in 0..=new {
                let slot = self.slot(self.hashes[m as usize], |_| false);
                self.slots[slot] = m;
            }
        }
        new
    }
}

/// Each variable's exponent in unary, as far as its share of 64 bits goes.
fn mask(exponents: &[u32]) -> u64 {
    let share = (64 / exponents.len().max(1) as u32).clamp(1, 32);
    let unary = exponents.iter().map(|&e| (1u64 << e.min(share)) - 1);
    unary.fold(0, |mask, bits| mask.rotate_left(share) | bits)
}
