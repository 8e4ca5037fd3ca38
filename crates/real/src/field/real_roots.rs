//! The real roots of a polynomial, as numbers.

use crate::field::descartes::Univariate;
use crate::field::generator::{Generator, Kind};
use crate::field::number::Real;
use crate::field::poly::{Poly, Var};
use crate::field::tower::Field;
use crate::numbers::*;
use itertools::Itertools;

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
        let formula = |p: Self| {
            let [c, b, a] = p.coefficients(x).into_iter().map(Real::of).collect_array()?;
            let root = (&b * &b - Real::from(4) * &a * c).sqrt().ok()?;
            let scale = (a * Real::from(2)).inverse().ok()?;
            Some([-&root, root].map(|r| (r - &b) * &scale))
        };
        let scalings = [self.normal(), self.primitive()].into_iter().dedup();
        let roots = scalings.filter_map(formula).min_by_key(|roots| roots[0].poly().size());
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
        let count = |(part, _): (Self, u32)| {
            let curve = Univariate::new(&part, x);
            let brackets = curve.isolate().brackets;
            let Some((from, to)) = between else { return brackets.len() };
            // How many roots lie below `end`, and whether it is a root itself.
            let below = |end: &Real| {
                let is_root = part.substitute(x, end.poly()).is_zero();
                let mut brackets = brackets.clone();
                let settled = |bits| {
                    let place = end.enclose(bits);
                    for bracket in brackets.iter_mut().filter(|b| b.span.meets(&place)) {
                        *bracket = curve.refine(bracket, bits);
                    }
                    let near = brackets.iter().filter(|b| b.span.meets(&place)).count();
                    (near == usize::from(is_root))
                        .then(|| brackets.iter().filter(|b| b.span.upper() < place.lower()).count())
                };
                (crate::field::number::precisions().find_map(settled).expect("precisions never end"), is_root)
            };
            let ((before, _), (up_to, closing)) = (below(from), below(to));
            (up_to + usize::from(closing)).saturating_sub(before)
        };
        self.squarefree().into_iter().map(count).sum()
    }

    /// Rational numbers within `2^−bits` of the distinct real roots, in no particular order.
    pub fn approximate_roots(&self, x: &Var, bits: u64) -> Vec<Rational> {
        let near = |(part, _): (Self, u32)| {
            let curve = Univariate::new(&part, x);
            curve.isolate().brackets.into_iter().map(move |bracket| curve.refine(&bracket, bits).span.lower())
        };
        self.squarefree().into_iter().flat_map(near).collect()
    }
}
