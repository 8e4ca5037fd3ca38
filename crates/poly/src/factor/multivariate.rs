//! Irreducible factors in any number of variables.
//!
//! All variables but one get small integer values. The factors of that image
//! are lifted back, one total degree at a time, in integers: with the whole
//! leading coefficient imposed on both factors, a true splitting has integer
//! coefficients at every step, so a false one fails early. Subsets of the
//! image's factors are tried in turn, which is exponential if it has many false ones.

use crate::limit::checkpoint;
use crate::numbers::*;
use crate::sparse::{MPoly, Variable};
use itertools::Itertools;

/// An image seldom has false factors (Hilbert's theorem), so the best of this many hardly ever has.
const IMAGES_TO_TRY: usize = 3;

impl<V: Variable> MPoly<V> {
    /// The primitive irreducible factors with their multiplicities, the simplest first.
    /// Their product is this polynomial up to a constant.
    pub fn factor(&self) -> Vec<(Self, u32)> {
        let lowest = |i: usize| self.terms().map(|(row, _)| row[i]).min().unwrap_or(0);
        let powers = self.variables.iter().enumerate().map(|(i, v)| (Self::power_of(v, 1), lowest(i)));
        let mut factors = powers.filter(|(_, e)| *e > 0).collect_vec();
        let monomial = factors.iter().fold(Self::constant(1), |m, (v, e)| m * v.pow(*e));
        let rest = self.divide(&monomial).expect("it divides every term");
        for (part, multiplicity) in rest.squarefree() {
            factors.extend(part.split().into_iter().map(|f| (f.primitive(), multiplicity)));
        }
        factors.sort_by_cached_key(|(f, _)| (f.total_degree(|_| true), f.coefficients.len(), f.clone()));
        factors
    }

    /// The irreducible factors of a primitive squarefree polynomial that is not constant.
    fn split(&self) -> Vec<Self> {
        if let Some(dense) = self.to_dense() {
            let factors = dense.primitive().irreducible_factors();
            return factors.iter().map(|f| Self::from_dense(&self.variables[0], f)).collect();
        }
        self.require_workable();
        let x = self.variables.iter().min_by_key(|v| self.degree(v)).expect("it is not constant");
        let content = self.content_in(x);
        if !content.variables.is_empty() {
            return [content.split(), self.divide(&content).expect("a content divides").split()].concat();
        } else if self.degree(x) == 1 {
            return vec![self.clone()];
        }
        let mut random = fastrand::Rng::with_seed(7);
        let mut images = Vec::new();
        for attempt in 0.. {
            checkpoint();
            let others = self.variables.iter().filter(|v| *v != x);
            let point = others.map(|v| (v, random.i64(-2 * attempt..=2 * attempt))).collect_vec();
            let image = point.iter().fold(self.clone(), |p, (v, a)| p.substitute(v, &Self::constant(*a)));
            if image.degree(x) == self.degree(x) && image.gcd(&image.derivative(x)).variables.is_empty() {
                let factors = image.split();
                if factors.len() == 1 {
                    return vec![self.clone()];
                }
                images.push((factors, point));
            }
            if images.len() == IMAGES_TO_TRY {
                break;
            }
        }
        let (factors, point) = images.into_iter().min_by_key(|i| i.0.len()).expect("there are images");
        let moved = self.translate(&point, 1).recombine(factors, x);
        moved.iter().map(|factor| factor.translate(&point, -1)).collect()
    }

    /// Adds `sign` times its value at `point` to each variable.
    fn translate(&self, point: &[(&V, i64)], sign: i64) -> Self {
        let mut moved = self.clone();
        for (v, value) in point {
            moved = moved.substitute(v, &(Self::power_of(v, 1) + Self::constant(sign * value)));
        }
        moved
    }

    /// The factors, from those of the image at the origin of the variables other than `x`.
    fn recombine(mut self, mut images: Vec<Self>, x: &V) -> Vec<Self> {
        let mut factors = Vec::new();
        let mut size = 1;
        'search: while 2 * size <= images.len() {
            for chosen in (0..images.len()).combinations(size) {
                let mut others = images.clone();
                let taken = chosen.iter().rev().map(|&i| others.remove(i)).collect_vec();
                if let Some(factor) = self.lift(&Self::product_of(&taken), &Self::product_of(&others), x)
                    && let Some(cofactor) = self.divide(&factor)
                {
                    (self, images) = (cofactor, others);
                    factors.push(factor);
                    continue 'search;
                }
            }
            size += 1;
        }
        factors.push(self);
        factors
    }

    fn product_of(parts: &[Self]) -> Self {
        parts.iter().fold(Self::constant(1), |product, part| product * part)
    }

    /// The parts of each total degree in the variables other than `x`, up to `top`.
    fn layers(&self, x: &V, top: u32) -> Vec<Self> {
        let own = self.position(x);
        let weight = |row: &[u32]| row.iter().sum::<u32>() - own.map_or(0, |i| row[i]);
        let layer = |k: u32| {
            let terms = self.terms().filter(|(row, _)| weight(row) == k);
            Self::from_terms(self.variables.clone(), terms.map(|(row, c)| (row.to_vec(), c.clone())))
        };
        (0..=top).map(layer).collect()
    }

    /// The only polynomial that can be a factor with image `g`, where `h` is the cofactor's.
    fn lift(&self, g: &Self, h: &Self, x: &V) -> Option<Self> {
        let lead = self.coefficients_in(x).pop()?;
        let target = self * &lead;
        let top = target.total_degree(|v| v != x);
        let (target, lead) = (target.layers(x, top), lead.layers(x, top));
        let start = |p: &Self| {
            let mut layers = lead.iter().map(|l| l * Self::power_of(x, p.degree(x))).collect_vec();
            layers[0] = (p * &lead[0]).divide(&Self::constant(p.leading()))?;
            Some(layers)
        };
        let (mut g, mut h) = (start(g)?, start(h)?);
        // The remainder of p modulo g[0], and the factor that pseudo-division brought in.
        let modulus = g[0].clone();
        let reduce = |p: &Self| {
            let steps = (p.degree(x) + 1).saturating_sub(modulus.degree(x));
            (p.pseudo_remainder(&modulus, x), modulus.leading().pow(steps.into()))
        };
        let (h_reduced, h_scale) = reduce(&h[0]);
        let (inverse, denominator) = h_reduced.inverse_modulo(&modulus, x);
        let inverse = inverse.scale(&h_scale);
        for k in 1..=top as usize {
            let error = &target[k] - Self::sum((0..=k).map(|i| &g[i] * &h[k - i]));
            let (scaled, scale) = reduce(&(&error * &inverse));
            let dg = scaled.divide(&denominator.scale(&scale))?;
            let dh = (error - &dg * &h[0]).divide(&g[0])?;
            (g[k], h[k]) = (&g[k] + dg, &h[k] + dh);
        }
        let factor = Self::sum(g);
        factor.divide(&factor.content_in(x))
    }
}
