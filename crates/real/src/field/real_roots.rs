//! The real roots of a polynomial, as numbers.
//!
//! A root that is no number of the field becomes a new generator, which takes factoring. Counting
//! and approximating only isolate, so use them where the roots themselves are not needed.

use crate::field::descartes::{Bracket, Univariate};
use crate::field::generator::{Generator, Kind};
use crate::field::number::{Real, precisions};
use crate::field::poly::{Poly, Var};
use crate::field::tower::Field;
use crate::numbers::*;
use itertools::Itertools;

/// How many roots of `curve`, which are in `brackets`, lie below `end`. It must be known whether
/// `end` is one of them.
fn roots_below(curve: &Univariate, mut brackets: Vec<Bracket>, end: &Real, is_root: bool) -> usize {
    for bits in precisions() {
        let place = end.enclose(bits);
        for bracket in brackets.iter_mut().filter(|bracket| bracket.span.meets(&place)) {
            *bracket = curve.refine(bracket, bits);
        }
        let near = brackets.iter().filter(|bracket| bracket.span.meets(&place)).count();
        if near == usize::from(is_root) {
            return brackets.iter().filter(|bracket| bracket.span.upper() < place.lower()).count();
        }
    }
    unreachable!("precisions never end")
}

/// The two roots of a quadratic in `x`, if they are real.
fn quadratic_formula(p: &Poly, x: &Var) -> Option<[Real; 2]> {
    let [c, b, a] = p.coefficients(x).into_iter().map(Real::of).collect_array()?;
    let root = (&b * &b - Real::from(4) * &a * c).sqrt().ok()?;
    let scale = (a * Real::from(2)).inverse().ok()?;
    Some([(-&root - &b) * &scale, (root - &b) * &scale])
}

impl Poly {
    /// The ascending real roots of a polynomial in `x` that is irreducible over `base`.
    /// Unless it is linear, each is a new generator.
    pub fn adjoin_roots(&self, x: &Var, base: &Field) -> Vec<Real> {
        let monic = self.monic();
        let coefficients = monic.coefficients(x);
        if let [constant, _] = &coefficients[..] {
            return vec![Real::of(-constant)];
        }
        let brackets = Univariate::new(&monic, x).isolate().brackets.into_iter();
        let generators = brackets.enumerate().map(|(rank, bracket)| {
            Generator::new(Kind::Root { coefficients: coefficients.clone(), rank }, base.clone(), Some(bracket))
        });
        generators.map(|g| Real::from(&g)).collect()
    }

    /// Like [`adjoin_roots`](Self::adjoin_roots) over the field of the coefficients, but a
    /// quadratic is solved by its formula, in the shorter of two scalings.
    pub fn irreducible_roots(&self, x: &Var) -> Vec<Real> {
        if self.degree(x) != 2 {
            return self.adjoin_roots(x, &Field::of([self]));
        }
        let scalings = [self.normal(), self.primitive()].into_iter().dedup();
        let roots = scalings.filter_map(|p| quadratic_formula(&p, x)).min_by_key(|roots| roots[0].poly().size());
        roots.into_iter().flatten().sorted().collect()
    }

    /// The distinct real roots of a non-zero polynomial in `x`, ascending, in radicals if possible.
    pub fn roots(&self, x: &Var) -> Vec<Real> {
        self.unsimplified_roots(x).iter().map(Real::simplified).collect()
    }

    /// The [`roots`](Self::roots), before the search for radicals.
    pub fn unsimplified_roots(&self, x: &Var) -> Vec<Real> {
        self.factor().iter().flat_map(|(f, _)| f.irreducible_roots(x)).sorted().collect()
    }

    /// The number of distinct real roots of a non-zero polynomial in `x`: all of them, or
    /// those in a closed interval.
    pub fn count_roots(&self, x: &Var, between: Option<(&Real, &Real)>) -> usize {
        let mut count = 0;
        for (part, _) in self.squarefree() {
            let curve = Univariate::new(&part, x);
            let brackets = curve.isolate().brackets;
            let Some((from, to)) = between else {
                count += brackets.len();
                continue;
            };
            let [from_is_root, to_is_root] = [from, to].map(|end| part.substitute(x, end.poly()).is_zero());
            let before = roots_below(&curve, brackets.clone(), from, from_is_root);
            let up_to = roots_below(&curve, brackets, to, to_is_root) + usize::from(to_is_root);
            count += up_to.saturating_sub(before);
        }
        count
    }

    /// Rational numbers within `2^−bits` of the distinct real roots, in no particular order.
    pub fn approximate_roots(&self, x: &Var, bits: u64) -> Vec<Rational> {
        let mut roots = Vec::new();
        for (part, _) in self.squarefree() {
            let curve = Univariate::new(&part, x);
            for bracket in curve.isolate().brackets {
                roots.push(curve.refine(&bracket, bits).span.lower());
            }
        }
        roots
    }
}
