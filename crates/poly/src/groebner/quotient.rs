//! The quotient by a zero-dimensional ideal modulo a prime, as a vector space.
//!
//! An element is a dense vector over the D standard monomials. To multiply by a variable, the
//! normal forms of the monomials on the border of the staircase are needed. Each follows from
//! smaller ones in O(D²) (Faugère, Gianni, Lazard and Mora). That plan is the same for all primes.

use super::f4::Support;
use super::matrix::require_entries;
use super::monomials::{Order, divides, times_variable};
use super::staircase::standard_monomials;
use crate::limit::checkpoint;
use crate::modular::{Prime, Residues};
use itertools::Itertools;
use std::collections::HashMap;

/// Where the normal form of a monomial is.
#[derive(Clone, Copy)]
pub(super) enum Place {
    Standard(usize),
    Border(usize),
}

/// How the normal form of a monomial on the border is found.
enum Rule {
    /// It leads this member of the basis, whose other terms are these standard monomials.
    Leading { member: usize, tail: Vec<usize> },
    /// It is a variable times this smaller monomial on the border. The variable's `products` with
    /// the standard monomials below that one are known by then.
    Multiple { smaller: usize, products: Vec<Place> },
}

/// The plan for multiplying by some of the variables.
pub(super) struct Quotient {
    pub dimension: usize,
    rules: Vec<Rule>,
    /// Each variable as an element.
    pub variables: Vec<Place>,
    /// For each variable, its products with the standard monomials; empty if it was not asked for.
    pub products: Vec<Vec<Place>>,
}

impl Quotient {
    pub fn new(supports: &[Support], order: &Order, multipliers: &[usize]) -> Self {
        let standard = standard_monomials(supports, order);
        let mut places: HashMap<_, _> = standard.iter().cloned().zip((0..).map(Place::Standard)).collect();
        let members: HashMap<_, _> = supports.iter().map(|support| &support[0]).zip(0..).collect();
        let variables = (0..order.variables()).map(|variable| times_variable(&standard[0], variable)).collect_vec();
        let products =
            |variable: usize, count: usize| standard[..count].iter().map(move |m| times_variable(m, variable));
        let below = |m: &[u32]| standard.partition_point(|other| order.compare(other, m).is_lt());

        // Find the monomials that are needed, and for each variable how many of its products are.
        let (mut border, mut pending) = (HashMap::new(), variables.clone());
        let mut reached = vec![0; order.variables()];
        for &variable in multipliers {
            pending.extend(products(variable, standard.len()));
            reached[variable] = standard.len();
        }
        while let Some(m) = pending.pop() {
            if places.contains_key(&m) || border.contains_key(&m) {
                continue;
            }
            let split = split_off_variable(&m, supports);
            if let Some((variable, smaller)) = &split {
                let count = below(smaller).max(reached[*variable]);
                pending.extend(products(*variable, count).skip(reached[*variable]));
                reached[*variable] = count;
                pending.push(smaller.clone());
            }
            border.insert(m, split);
            require_entries(2 * border.len() * standard.len());
        }

        let border = border.into_iter().sorted_by(|a, b| order.compare(&a.0, &b.0)).collect_vec();
        places.extend(border.iter().map(|(m, _)| m.clone()).zip((0..).map(Place::Border)));
        let index = |m: &Vec<u32>| match places[m] {
            Place::Standard(index) | Place::Border(index) => index,
        };
        let mut tables = Vec::new();
        for (variable, &count) in reached.iter().enumerate() {
            tables.push(products(variable, count).map(|m| places[&m]).collect_vec());
        }
        let rule = |(m, split): &(Vec<u32>, Option<(usize, Vec<u32>)>)| match split {
            Some((variable, smaller)) => {
                Rule::Multiple { smaller: index(smaller), products: tables[*variable][..below(smaller)].to_vec() }
            }
            None => Rule::Leading { member: members[m], tail: supports[members[m]][1..].iter().map(index).collect() },
        };
        let rules = border.iter().map(rule).collect();
        Self {
            dimension: standard.len(),
            rules,
            variables: variables.iter().map(|m| places[m]).collect(),
            products: tables,
        }
    }

    /// Carries out the plan, given the coefficients of the basis.
    pub fn normal_forms(&self, prime: Prime, basis: &[Residues]) -> NormalForms {
        let mut forms = NormalForms { prime, dimension: self.dimension, border: Vec::new() };
        for rule in &self.rules {
            checkpoint();
            let mut form = match rule {
                Rule::Multiple { smaller, products } => {
                    forms.combination(products.iter().copied().zip(forms.border[*smaller].iter().copied()))
                }
                Rule::Leading { member, tail } => {
                    let negated = basis[*member][1..].iter().map(|&c| prime.neg(c));
                    forms.combination(tail.iter().copied().map(Place::Standard).zip(negated))
                }
            };
            form.truncate(form.iter().rposition(|&c| c != 0).map_or(0, |last| last + 1));
            forms.border.push(form);
        }
        forms
    }
}

/// A variable and a monomial outside the staircase whose product is `m`; none if `m` is a corner.
fn split_off_variable(m: &[u32], supports: &[Support]) -> Option<(usize, Vec<u32>)> {
    (0..m.len()).rev().filter(|&variable| m[variable] > 0).find_map(|variable| {
        let mut smaller = m.to_vec();
        smaller[variable] -= 1;
        supports.iter().any(|support| divides(&support[0], &smaller)).then_some((variable, smaller))
    })
}

/// The normal forms of the border modulo one prime, without their trailing zeros.
pub(super) struct NormalForms {
    pub prime: Prime,
    dimension: usize,
    border: Vec<Residues>,
}

impl NormalForms {
    /// The element that is this linear combination of monomials.
    pub fn combination(&self, terms: impl IntoIterator<Item = (Place, u64)>) -> Residues {
        let mut sums = vec![0u128; self.dimension];
        for (place, factor) in terms.into_iter().filter(|term| term.1 != 0) {
            match place {
                Place::Standard(index) => sums[index] += u128::from(factor),
                Place::Border(index) => {
                    for (sum, &c) in sums.iter_mut().zip(&self.border[index]) {
                        *sum = sum.wrapping_add(u128::from(factor) * u128::from(c));
                    }
                }
            }
        }
        sums.into_iter().map(|sum| self.prime.reduce_wide(sum)).collect()
    }
}
