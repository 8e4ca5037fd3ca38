//! A homogeneous integer polynomial as a list of terms, made for the substitution of `x + y` for `x`.
//!
//! That is a Taylor shift on each line of terms, so it costs about a third of the degree in additions for each term.

use radicand_real::numbers::*;
use radicand_real::{Poly, Var};
use std::collections::HashMap;

/// The checker takes no more.
pub const MAX_VARIABLES: usize = 8;

pub type Exponents = [u16; MAX_VARIABLES];

#[derive(Clone)]
pub struct Form {
    pub terms: Vec<(Exponents, Integer)>,
}

impl Form {
    /// A positive multiple of `p`, which is rational and has only these `variables`.
    pub fn new(p: &Poly, variables: &[Var]) -> Self {
        let mut terms = Vec::new();
        for (row, c) in p.numerator().terms() {
            let mut exponents = [0; MAX_VARIABLES];
            for (x, exponent) in p.variables().iter().zip(row) {
                exponents[variables.iter().position(|y| y == x).expect("it is listed")] = *exponent as u16;
            }
            terms.push((exponents, c.clone()));
        }
        Self { terms }
    }

    pub fn degree(&self) -> u16 {
        self.terms.first().map_or(0, |(exponents, _)| exponents.iter().sum())
    }

    /// The value at which all variables are 1.
    pub fn at_centre(&self) -> Integer {
        self.terms.iter().map(|(_, c)| c).sum()
    }

    /// The monomials with a positive coefficient.
    pub fn positive(&self) -> impl Iterator<Item = &Exponents> {
        self.terms.iter().filter(|(_, c)| *c > 0).map(|(exponents, _)| exponents)
    }

    /// The terms with the highest power of the variable at position `i`.
    pub fn leading_in(&self, i: usize) -> Self {
        let highest = self.terms.iter().map(|(exponents, _)| exponents[i]).max();
        Self { terms: self.terms.iter().filter(|(exponents, _)| Some(exponents[i]) == highest).cloned().collect() }
    }

    /// The form with `k·x` for the variable `x` at position `i`.
    pub fn scaled(mut self, i: usize, k: u16) -> Self {
        if k > 1 {
            self.terms.iter_mut().for_each(|(exponents, c)| *c *= Integer::from(k).pow(exponents[i].into()));
        }
        self
    }

    /// The form with the sum of two variables in the place of the one at `from`.
    pub fn shifted(&self, from: usize, to: usize) -> Self {
        let mut lines: HashMap<Exponents, Vec<Integer>> = HashMap::new();
        for (exponents, c) in &self.terms {
            let mut key = *exponents;
            (key[from], key[to]) = (0, key[from] + key[to]);
            let line = lines.entry(key).or_insert_with(|| vec![Integer::ZERO; usize::from(key[to]) + 1]);
            line[usize::from(exponents[from])].clone_from(c);
        }
        let mut terms = Vec::with_capacity(self.terms.len());
        for (mut key, mut line) in lines {
            for start in 1..line.len() {
                for position in (start..line.len()).rev() {
                    let (lower, upper) = line.split_at_mut(position);
                    lower[position - 1] += &upper[0];
                }
            }
            let degree = key[to];
            for (c, exponent) in line.into_iter().zip(0..).filter(|(c, _)| *c != 0) {
                (key[from], key[to]) = (exponent, degree - exponent);
                terms.push((key, c));
            }
        }
        Self { terms }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use itertools::Itertools;

    #[test]
    fn a_shift_is_a_substitution() {
        let variables = ["x", "y", "z"].map(Var::named);
        let [x, y, z] = variables.each_ref().map(Poly::from);
        let p = (&x - &y - &z - &z).pow(4) + x.pow(3) * &z;
        let plain = p.substitute(&variables[0], &(&x * Poly::from(3))).substitute(&variables[2], &(&z + &x));
        let sorted = |form: Form| form.terms.into_iter().sorted().collect_vec();
        assert_eq!(sorted(Form::new(&p, &variables).scaled(0, 3).shifted(2, 0)), sorted(Form::new(&plain, &variables)));
    }
}
