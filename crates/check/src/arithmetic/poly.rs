//! Polynomials over the integers, with schoolbook arithmetic.
//!
//! Variables are numbered. A polynomial is dense in its highest variable, and
//! its coefficients are polynomials in lower ones.

use crate::budget;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use std::collections::BTreeMap;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Poly {
    Number(BigInt),
    /// A variable and two or more coefficients, the constant first. The last is not zero.
    In(usize, Vec<Poly>),
}

use Poly::{In, Number};

impl Default for Poly {
    fn default() -> Self {
        Number(BigInt::zero())
    }
}

pub fn words(n: &BigInt) -> u64 {
    n.bits() / 64 + 1
}

/// Euclid's algorithm, which unlike the binary one is quick when `a` nearly divides `b`.
pub fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let (mut a, mut b) = (a.abs(), b.abs());
    while !a.is_zero() {
        budget::spend(60 + 4 * words(&a) * (words(&b).saturating_sub(words(&a)) + 1));
        (a, b) = (b % &a, a);
    }
    b
}

impl Poly {
    pub fn one() -> Self {
        Number(BigInt::one())
    }

    pub fn variable(x: usize) -> Self {
        In(x, vec![Self::default(), Self::one()])
    }

    pub fn is_zero(&self) -> bool {
        matches!(self, Number(n) if n.is_zero())
    }

    /// The highest variable; `None`, which is less than any, for a number.
    pub fn top(&self) -> Option<usize> {
        if let In(x, _) = self { Some(*x) } else { None }
    }

    /// The polynomial with these coefficients, which must be in variables below `x`.
    pub fn dense(x: usize, mut parts: Vec<Self>) -> Self {
        while parts.last().is_some_and(Self::is_zero) {
            parts.pop();
        }
        if parts.len() > 1 { In(x, parts) } else { parts.pop().unwrap_or_default() }
    }

    /// Calls `visit` with each coefficient that is free of the variables from `first` on, and
    /// with the total degree of its monomial. The leading one comes first.
    pub fn each<'a>(&'a self, first: usize, degree: usize, visit: &mut impl FnMut(&'a Self, usize)) {
        budget::spend(4);
        match self {
            In(x, parts) if *x >= first => {
                parts.iter().enumerate().rev().for_each(|(k, c)| c.each(first, degree + k, visit));
            }
            _ => visit(self, degree),
        }
    }

    /// The degree in each variable that occurs.
    pub fn degrees(&self) -> BTreeMap<usize, usize> {
        let (mut degrees, mut pending) = (BTreeMap::new(), vec![self]);
        while let Some(p) = pending.pop() {
            if let In(x, parts) = p {
                budget::spend(4 * parts.len() as u64);
                let degree = degrees.entry(*x).or_insert(0);
                *degree = (parts.len() - 1).max(*degree);
                pending.extend(parts.iter().filter(|c| c.top().is_some()));
            }
        }
        degrees
    }

    pub fn degree(&self, x: usize) -> usize {
        match self {
            In(y, parts) if *y == x => parts.len() - 1,
            In(y, parts) if *y > x => parts.iter().map(|c| c.degree(x)).max().unwrap_or(0),
            _ => 0,
        }
    }

    /// The number of stored coefficients, and about how many words the largest takes.
    pub fn size(&self) -> (u64, u64) {
        let (mut count, mut largest) = (0, 0);
        self.each(0, 0, &mut |c, _| {
            count += 1;
            largest = largest.max(if let Number(n) = c { words(n) + 5 } else { 0 });
        });
        (count, largest)
    }

    /// Counts this polynomial as memory in use, until the current [`budget::frame`] ends.
    pub fn keep(&self) {
        self.each(0, 0, &mut |c, _| budget::keep(if let Number(n) = c { words(n) + 5 } else { 0 }));
    }

    /// Refuses a power that is too high in a variable from `first` on, before any work is spent on it.
    pub fn allow_power(&self, exponent: usize, first: usize) {
        if exponent > 16 {
            self.degrees().range(first..).for_each(|(_, d)| budget::allow_degree(d.saturating_mul(exponent)));
        }
    }

    /// `self += a * b`.
    pub fn add_product(&mut self, a: &Self, b: &Self) {
        if a.is_zero() || b.is_zero() {
            return budget::spend(2);
        }
        let (a, b) = if a.top() >= b.top() { (a, b) } else { (b, a) };
        if let Some(x) = a.top().filter(|_| a.top() > self.top()) {
            *self = In(x, vec![std::mem::take(self)]);
        }
        match (&mut *self, a, b) {
            (Number(sum), Number(m), Number(n)) => {
                budget::spend(60 + words(m) * words(n) + words(sum));
                if n.is_one() { *sum += m } else { *sum += m * n }
            }
            (In(x, sums), In(y, left), _) if x == y => {
                let right = match b {
                    In(z, right) if z == y => right,
                    _ => std::slice::from_ref(b),
                };
                budget::allow_degree(left.len() + right.len() - 2);
                budget::spend(10 * left.len() as u64);
                sums.resize(sums.len().max(left.len() + right.len() - 1), Self::default());
                for (i, m) in left.iter().enumerate().filter(|(_, m)| !m.is_zero()) {
                    sums[i..].iter_mut().zip(right).for_each(|(sum, n)| sum.add_product(m, n));
                }
                *self = Self::dense(*x, std::mem::take(sums));
            }
            (In(_, sums), ..) => sums[0].add_product(a, b),
            (Number(_), ..) => unreachable!("the sum was raised to the highest variable"),
        }
    }

    pub fn times(&self, other: &Self) -> Self {
        let ((m, m_words), (n, n_words)) = (self.size(), other.size());
        if (m * n).saturating_mul(m_words + n_words) > 1 << 20 {
            let mut degrees = self.degrees();
            other.degrees().into_iter().for_each(|(x, d)| *degrees.entry(x).or_insert(0) += d);
            let monomials = degrees.values().fold(1u64, |count, &d| count.saturating_mul(d as u64 + 1));
            budget::allow_size(monomials.min(m * n).saturating_mul(m_words + n_words));
        }
        budget::require(m_words + n_words < 1 << 16, "a number would have more than a million digits");
        let mut product = Self::default();
        product.add_product(self, other);
        product
    }

    pub fn scale(&self, factor: impl Into<BigInt>) -> Self {
        self.times(&Number(factor.into()))
    }

    pub fn power(&self, exponent: usize) -> Self {
        if exponent == 0 {
            return Self::one();
        }
        self.allow_power(exponent, 0);
        let half = self.power(exponent / 2);
        let square = half.times(&half);
        if exponent % 2 == 1 { square.times(self) } else { square }
    }

    /// The quotient by a non-zero `divisor`, if the division is exact.
    pub fn divide(&self, divisor: &Self) -> Option<Self> {
        match (self, divisor) {
            _ if self.is_zero() => Some(Self::default()),
            (Number(n), Number(d)) => {
                budget::spend(60 + 2 * words(n) * words(d));
                Some(n.div_rem(d)).filter(|(_, rest)| rest.is_zero()).map(|(quotient, _)| Number(quotient))
            }
            (In(x, parts), _) if Some(*x) > divisor.top() => {
                Some(In(*x, parts.iter().map(|c| c.divide(divisor)).collect::<Option<_>>()?))
            }
            (In(x, parts), In(y, by)) if x == y => {
                let (mut rest, mut quotient) = (parts.clone(), Vec::new());
                let (lead, tail) = by.split_last()?;
                while rest.len() > tail.len() {
                    quotient.push(rest.pop()?.divide(lead)?);
                    let minus = quotient.last()?.scale(-1);
                    rest.iter_mut().rev().zip(tail.iter().rev()).for_each(|(c, d)| c.add_product(&minus, d));
                }
                quotient.reverse();
                rest.iter().all(Self::is_zero).then(|| Self::dense(*x, quotient))
            }
            _ => None,
        }
    }

    /// The positive multiple with coprime coefficients.
    pub fn primitive(&self) -> Self {
        let mut content = BigInt::zero();
        self.each(0, 0, &mut |c, _| match c {
            Number(n) if !content.is_one() => content = gcd(&content, n),
            _ => {}
        });
        self.divide(&Number(content)).expect("the content divides")
    }

    /// The coefficients of the powers of `x`, the constant first; at least one.
    pub fn coefficients(&self, x: usize) -> Vec<Self> {
        match self {
            In(y, parts) if *y == x => parts.clone(),
            In(y, parts) if *y > x => {
                let length = self.degree(x) + 1;
                budget::allow_size(5 * (length * parts.len()) as u64);
                let mut columns: Vec<_> = parts.iter().map(|c| c.coefficients(x).into_iter()).collect();
                let row = |_| Self::dense(*y, columns.iter_mut().map(|c| c.next().unwrap_or_default()).collect());
                (0..length).map(row).collect()
            }
            _ => vec![self.clone()],
        }
    }

    /// The inverse of `coefficients`.
    pub fn from_coefficients(x: usize, parts: Vec<Self>) -> Self {
        if parts.iter().all(|c| c.top() < Some(x)) {
            return Self::dense(x, parts);
        }
        let mut sum = Self::default();
        parts.iter().enumerate().for_each(|(k, c)| sum.add_product(c, &Self::variable(x).power(k)));
        sum
    }

    pub fn derivative(&self, x: usize) -> Self {
        let parts = self.coefficients(x).into_iter().enumerate().skip(1);
        Self::from_coefficients(x, parts.map(|(k, c)| c.scale(k)).collect())
    }

    /// `r` and `k` with `l^k self = q divisor + r`, where `l` leads the non-zero divisor in `x`,
    /// `r` has the lower degree in `x`, and `k` is the difference of the degrees plus 1, or 0.
    pub fn pseudo_remainder(&self, divisor: &Self, x: usize) -> (Self, usize) {
        let (mut rest, mut tail) = (self.coefficients(x), divisor.coefficients(x));
        let lead = tail.pop().unwrap_or_default();
        let steps = rest.len().saturating_sub(tail.len());
        // Coefficients that the divisor has not reached yet get their power of `lead` when it does.
        let mut owed = Self::one();
        for _ in 0..steps {
            let minus = rest.pop().unwrap_or_default().scale(-1);
            let start = rest.len() - tail.len();
            if tail.is_empty() {
                continue;
            }
            let _frame = budget::frame();
            rest[start] = rest[start].times(&owed);
            for (c, d) in rest[start..].iter_mut().zip(&tail) {
                let mut next = minus.times(d);
                next.add_product(c, &lead);
                next.keep();
                *c = next;
            }
            owed = owed.times(&lead);
        }
        (Self::from_coefficients(x, rest), steps)
    }

    /// The resultant in `x` of two non-zero polynomials, up to sign (Collins's algorithm).
    pub fn resultant(&self, other: &Self, x: usize) -> Option<Self> {
        let (mut a, mut b) = (self.clone(), other.clone());
        if a.degree(x) < b.degree(x) {
            std::mem::swap(&mut a, &mut b);
        }
        let (mut g, mut h) = (Self::one(), Self::one());
        while !b.is_zero() {
            let gap = a.degree(x) - b.degree(x);
            let divisor = g.times(&h.power(gap));
            g = b.coefficients(x).pop()?;
            if gap > 0 {
                h = g.power(gap).divide(&h.power(gap - 1))?;
            }
            if b.degree(x) == 0 {
                return Some(h);
            }
            let rest = a.pseudo_remainder(&b, x).0.divide(&divisor)?;
            (a, b) = (b, rest);
        }
        Some(b)
    }
}
