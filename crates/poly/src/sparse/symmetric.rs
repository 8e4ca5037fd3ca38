//! Symmetric polynomials in terms of the elementary ones (Gauss's algorithm).
//!
//! The first term is cancelled by a product of elementary polynomials, again and again. Each term
//! of the result costs one such expansion, so this is for a handful of variables.

use crate::sparse::polynomial::{MPoly, Variable};
use itertools::Itertools;

/// A variable, renamed so that the chosen ones come first in the order of terms.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Role<V> {
    Chosen(usize),
    Other(V),
}

/// Whether `p` is symmetric in its `n` chosen variables. A cycle and an exchange generate all permutations.
fn is_symmetric<V: Variable>(p: &MPoly<Role<V>>, n: usize) -> bool {
    let permuted = |images: &[usize]| {
        p.rename(|role| match role {
            Role::Chosen(i) => Role::Chosen(images[*i]),
            other => other.clone(),
        })
    };
    let cycle = (1..n).chain([0]).collect_vec();
    let exchange = [1, 0].into_iter().chain(2..n).collect_vec();
    n < 2 || (permuted(&cycle) == *p && permuted(&exchange) == *p)
}

fn product_of_powers<V: Variable>(bases: &[MPoly<V>], exponents: &[u32]) -> MPoly<V> {
    bases.iter().zip(exponents).fold(MPoly::constant(1), |product, (base, &exponent)| product * base.pow(exponent))
}

impl<V: Variable> MPoly<V> {
    /// The elementary symmetric polynomials `e_1, …, e_n` of `variables`.
    pub fn elementary(variables: &[V]) -> Vec<Self> {
        let mut all = vec![Self::constant(1)];
        for v in variables {
            all.push(Self::default());
            for k in (1..all.len()).rev() {
                all[k] = &all[k] + &all[k - 1] * Self::power_of(v, 1);
            }
        }
        all.split_off(1)
    }

    /// This polynomial in the elementary symmetric polynomials of the distinct `variables`, for
    /// which `names` stand; `None` if it is not symmetric in them.
    pub fn symmetrize(&self, variables: &[V], names: &[V]) -> Option<Self> {
        let n = variables.len();
        let role = |v: &V| variables.iter().position(|w| w == v).map_or_else(|| Role::Other(v.clone()), Role::Chosen);
        let mut rest = self.rename(role);
        if !is_symmetric(&rest, n) {
            return None;
        }
        let elementary = MPoly::elementary(&(0..n).map(Role::Chosen).collect_vec());
        let names = names.iter().map(|name| Self::power_of(name, 1)).collect_vec();
        let mut parts = Vec::new();
        while !rest.is_zero() {
            let present = rest.variables.iter().filter(|role| matches!(role, Role::Chosen(_))).count();
            let (mut first, coefficient) = rest.collect(present).swap_remove(0);
            first.resize(n + 1, 0);
            let exponents = first.array_windows().map(|[a, b]| a - b).collect_vec();
            rest = rest - product_of_powers(&elementary, &exponents) * &coefficient;
            let coefficient = coefficient.rename(|role| match role {
                Role::Chosen(i) => variables[*i].clone(),
                Role::Other(v) => v.clone(),
            });
            parts.push(coefficient * product_of_powers(&names, &exponents));
        }
        Some(Self::sum(parts))
    }
}
