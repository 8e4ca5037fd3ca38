//! Sturm chains. Their coefficients grow quickly, so roots are found by Descartes' rule.

use crate::field::number::Real;
use crate::field::poly::{Poly, Var};
use itertools::Itertools;
use std::cmp::Ordering;

/// A polynomial, its derivative, and the negated remainders of Euclid's algorithm.
#[derive(Clone, Debug)]
pub struct SturmChain {
    members: Vec<Poly>,
    x: Var,
}

impl SturmChain {
    /// The chain of a polynomial in `x` alone. Remainders are scaled by positive numbers.
    pub fn new(p: &Poly, x: &Var) -> Self {
        p.numerator().require_workable();
        let mut members = vec![p.clone()];
        let mut next = p.derivative(x);
        while !next.is_zero() {
            let rest = -members[members.len() - 1].div_rem(&next, x).1;
            members.push(next);
            next = if rest.leading().sign().is_lt() { -rest.normal() } else { rest.normal() };
        }
        Self { members, x: x.clone() }
    }

    /// The members, in descending degree.
    pub fn members(&self) -> &[Poly] {
        &self.members
    }

    /// The sign of each member at `point`.
    pub fn signs(&self, point: &Real) -> Vec<Ordering> {
        self.members.iter().map(|p| Real::of(p.substitute(&self.x, point.poly())).sign()).collect()
    }

    /// The number of sign changes at `point`. It drops by one at each distinct root.
    pub fn variations(&self, point: &Real) -> usize {
        self.signs(point).into_iter().filter(|sign| sign.is_ne()).dedup().count().saturating_sub(1)
    }
}
