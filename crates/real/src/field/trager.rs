//! Irreducible factors of polynomials over a number field (Trager's algorithm).
//!
//! The factors are gcds with those of the norm, whose degree is that of the polynomial times that
//! of the field. As that is costly, cheaper ways to split or to show irreducibility come first.

use crate::field::poly::{Poly, Var};
use crate::field::tower::Field;
use crate::numbers::*;
use itertools::Itertools;

/// Factoring modulo a large prime takes cubic time, so above this degree it is no cheap test.
const MAX_DEGREE_FOR_PRIMES: u32 = 100;

impl Poly {
    /// The factors that appear when generators are taken for variables, without constants.
    /// Over the rationals they are irreducible; otherwise they may even be squares.
    pub fn visible_factors(&self) -> Vec<(Self, u32)> {
        let factors = self.numerator().factor().into_iter().map(|(p, e)| (Self::from(p), e));
        factors.filter(|(p, _)| !p.is_constant()).collect()
    }

    /// The irreducible factors over `field`, which holds the coefficients, with multiplicities.
    pub fn factor_over(&self, field: &Field) -> Vec<(Self, u32)> {
        if field.degree() == 1 {
            return self.visible_factors();
        }
        let mut factors = Vec::new();
        for (part, multiplicity) in self.squarefree() {
            factors.extend(part.split_over(field).iter().map(|factor| (factor.normal(), multiplicity)));
        }
        factors.sort_by_cached_key(|(factor, _)| (factor.total_degree(), factor.size()));
        factors
    }

    /// The irreducible factors over the field of the coefficients, with multiplicities.
    pub fn factor(&self) -> Vec<(Self, u32)> {
        self.factor_over(&Field::of([self]))
    }

    /// The irreducible factors of a squarefree polynomial over `field`.
    pub(crate) fn split_over(&self, field: &Field) -> Vec<Self> {
        self.visible_factors().into_iter().flat_map(|(factor, _)| factor.split_visible_factor(field)).collect()
    }

    fn split_visible_factor(self, field: &Field) -> Vec<Self> {
        let x = self.variables().iter().min_by_key(|v| self.degree(v)).expect("it is not constant").clone();
        let content = self.content(&x);
        if !content.is_constant() {
            let rest = self.divide(&content).expect("a content divides");
            return [content.split_over(field), rest.split_over(field)].concat();
        } else if self.stays_irreducible(&x, field) {
            return vec![self];
        }
        (0..).find_map(|k| self.split_by_norm(&x, field, k)).expect("all but finitely many shifts serve")
    }

    /// Whether a cheap test shows that a visible factor without content in `x` is irreducible.
    fn stays_irreducible(&self, x: &Var, field: &Field) -> bool {
        let degree = self.degree(x);
        if degree == 1 || (self.is_rational() && u64::from(degree).gcd(field.degree()) == 1) {
            return true;
        }
        let is_small = self.variables().len() == 1 && degree <= MAX_DEGREE_FOR_PRIMES;
        is_small && self.numerator().evidently_irreducible_over(x, &field.relations())
    }

    /// The norm over the rationals, if it is squarefree.
    fn squarefree_norm(&self, x: &Var, field: &Field) -> Option<Self> {
        let mut norm = self.clone();
        for generator in field.generators().iter().rev() {
            if norm.degree(&generator.var()) == 0 {
                return None;
            }
            norm = norm.norm(generator);
        }
        let repeated = norm.numerator().gcd(&norm.numerator().derivative(x));
        repeated.variables().is_empty().then_some(norm)
    }

    /// The factors, if shifting `x` by `k g₁ + k² g₂ + …` for the generators makes the norm squarefree.
    fn split_by_norm(&self, x: &Var, field: &Field, k: i64) -> Option<Vec<Self>> {
        let generators = field.generators().iter().rev().zip(1..);
        let shift = Self::sum(generators.map(|(g, power)| Self::from(&g.var()) * Self::from(k).pow(power)));
        let mut rest = self.substitute(x, &(Self::from(x) + &shift));
        let norm_factors = rest.squarefree_norm(x, field)?.visible_factors();
        let mut factors = Vec::new();
        for (norm_factor, _) in norm_factors.iter().dropping_back(1) {
            let factor = norm_factor.gcd(&rest);
            rest = rest.divide(&factor).expect("a gcd divides");
            factors.push(factor);
        }
        factors.push(rest);
        Some(factors.iter().map(|factor| factor.substitute(x, &(Self::from(x) - &shift))).collect())
    }
}
