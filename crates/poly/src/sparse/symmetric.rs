//! Symmetric polynomials in terms of the elementary ones (Gauss's algorithm).

use crate::sparse::polynomial::{MPoly, Variable};
use itertools::Itertools;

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
        // Number the chosen variables, so that they come first in the order of terms.
        let numbered = self.rename(|v| variables.iter().position(|w| w == v).ok_or_else(|| v.clone()));
        let n = variables.len();
        let turn = |by: &dyn Fn(usize) -> usize| numbered.rename(|v| v.clone().map(by));
        if n > 1 && (turn(&|i| (i + 1) % n) != numbered || turn(&|i| if i < 2 { 1 - i } else { i }) != numbered) {
            return None;
        }
        let elementary = MPoly::elementary(&(0..n).map(Ok).collect_vec());
        let (mut rest, mut parts) = (numbered, Vec::new());
        while !rest.is_zero() {
            let present = rest.variables.iter().filter(|v| v.is_ok()).count();
            let (mut row, coefficient) = rest.collect(present).swap_remove(0);
            row.resize(n + 1, 0);
            let powers = row.iter().tuple_windows().map(|(a, b)| a - b).collect_vec();
            let expanded = elementary.iter().zip(&powers).fold(MPoly::constant(1), |p, (e, &k)| p * e.pow(k));
            rest = rest - expanded * &coefficient;
            let coefficient = coefficient.rename(|v| v.clone().map_or_else(|other| other, |i| variables[i].clone()));
            parts.push(names.iter().zip(powers).fold(coefficient, |p, (e, k)| p * Self::power_of(e, k)));
        }
        Some(Self::sum(parts))
    }
}
