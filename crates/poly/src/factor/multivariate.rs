//! Irreducible factors in any number of variables.
//!
//! All variables but one get small integer values. The factors of that image
//! are lifted back, one total degree at a time, in integers: with the whole
//! leading coefficient imposed on both factors, a true splitting has integer
//! coefficients at every step, so a false one fails early.

use crate::limit::checkpoint;
use crate::numbers::*;
use crate::sparse::{MPoly, Variable};
use itertools::Itertools;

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
            if images.len() == 3 {
                break;
            }
        }
        let (factors, point) = images.into_iter().min_by_key(|i| i.0.len()).expect("there are three");
        let shift = |p: &Self, sign: i64| {
            point
                .iter()
                .fold(p.clone(), |p, (v, a)| p.substitute(v, &(Self::power_of(v, 1) + Self::constant(sign * a))))
        };
        shift(self, 1).recombine(factors, x).iter().map(|f| shift(f, -1)).collect()
    }

    /// The factors, from those of the image at the origin of the variables other than `x`.
    fn recombine(mut self, mut images: Vec<Self>, x: &V) -> Vec<Self> {
        let product = |parts: &[Self]| parts.iter().fold(Self::constant(1), |p, q| p * q);
        let (mut factors, mut size) = (Vec::new(), 1);
        while 2 * size <= images.len() {
            let found = (0..images.len()).combinations(size).find_map(|chosen| {
                let (left, right): (Vec<_>, Vec<_>) = images.iter().cloned().enumerate().partition_map(|(i, g)| {
                    if chosen.contains(&i) { itertools::Either::Left(g) } else { itertools::Either::Right(g) }
                });
                let factor = self.lift(&product(&left), &product(&right), x)?;
                Some((self.divide(&factor)?, factor, right))
            });
            match found {
                Some((rest, factor, right)) => {
                    (self, images) = (rest, right);
                    factors.push(factor);
                }
                None => size += 1,
            }
        }
        factors.push(self);
        factors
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
