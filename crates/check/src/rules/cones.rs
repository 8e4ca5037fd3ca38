//! The rule `cones`: where no variable is negative, each term has the sign of its coefficient.
//!
//! Each cone of the subdivision has coordinates of its own, in which it is the orthant again.

use crate::arithmetic::poly::{Poly, words};
use crate::arithmetic::signs::Signs;
use crate::budget;
use crate::error::{Checked, ensure};
use crate::format::{Cone, Cones};
use crate::rules::context::Context;
use crate::statement::scope::Scope;
use num_bigint::BigInt;
use num_traits::Zero;
use std::collections::{BTreeMap, BTreeSet};

const MAX_VARIABLES: usize = 8;
const MAX_DEPTH: usize = 200;
/// What a term costs besides its arithmetic, and what a fact costs besides its terms.
const WORK_PER_TERM: u64 = 200;
const WORK_PER_FACT: u64 = 500;
const WORDS_PER_FACT: u64 = 40;

type Exponents = [u32; MAX_VARIABLES];
type Terms = Vec<(Exponents, BigInt)>;

/// The facts that the tree uses, in the coordinates of one cone.
struct Part {
    facts: BTreeMap<usize, Terms>,
    /// The signs that each coordinate has at a solution in this cone.
    signs: Vec<Signs>,
}

/// Adds the terms of `p`, times a monomial, to `terms`.
fn expand(p: &Poly, mut exponents: Exponents, variables: &[usize], terms: &mut Terms) -> Checked {
    match p {
        Poly::Number(c) => {
            budget::spend(WORK_PER_TERM + 2 * words(c));
            terms.extend((!c.is_zero()).then(|| (exponents, c.clone())));
        }
        Poly::In(x, parts) => {
            let i =
                variables.iter().position(|y| y == x).ok_or("a fact has a constant or variable that is not listed")?;
            for (part, exponent) in parts.iter().zip(0..) {
                exponents[i] = exponent;
                expand(part, exponents, variables, terms)?;
            }
        }
    }
    Ok(())
}

/// The terms after `x_i` has become `k*x_i`, and then `x_from` has become `x_from + x_to`.
fn substituted(terms: &Terms, (i, k): (usize, u16), from: usize, to: usize) -> Terms {
    budget::spend(WORK_PER_FACT);
    budget::keep(WORDS_PER_FACT);
    // Terms that differ only in how the two variables share a degree form a polynomial in `x_from/x_to`.
    let mut lines: BTreeMap<Exponents, Vec<BigInt>> = BTreeMap::new();
    for (exponents, c) in terms {
        let (mut key, growth) = (*exponents, u64::from(exponents[i]) * u64::from(k.ilog2()) / 32);
        (key[from], key[to]) = (0, key[from] + key[to]);
        let length = u64::from(key[to]) + 1;
        budget::spend(WORK_PER_TERM + (words(c) + growth).pow(2));
        let line = lines.entry(key).or_insert_with(|| {
            budget::keep(8 * length);
            vec![BigInt::zero(); length as usize]
        });
        line[exponents[from] as usize] = if k == 1 { c.clone() } else { c * BigInt::from(k).pow(exponents[i]) };
    }
    let mut result = Terms::new();
    for (mut key, mut line) in lines {
        let (degree, length) = (key[to], line.len() as u64);
        let size = line.iter().map(words).max().unwrap_or(0) + length / 64;
        budget::spend(length * length * (10 + size));
        budget::keep(length * size);
        for start in 1..line.len() {
            for position in (start..line.len()).rev() {
                let (lower, upper) = line.split_at_mut(position);
                lower[position - 1] += &upper[0];
            }
        }
        for (c, exponent) in line.into_iter().zip(0..).filter(|(c, _)| !c.is_zero()) {
            (key[from], key[to]) = (exponent, degree - exponent);
            result.push((key, c));
        }
    }
    result
}

impl Part {
    /// The signs that a polynomial can have, by those of its terms.
    fn signs_of(&self, terms: &Terms) -> Signs {
        budget::spend(WORK_PER_TERM * terms.len() as u64);
        let mut sum = Signs::ZERO;
        for (exponents, c) in terms {
            let powers = self.signs.iter().zip(exponents).map(|(signs, exponent)| signs.power(*exponent));
            sum = sum.plus(powers.fold(c.sign().into(), Signs::times));
        }
        sum
    }

    /// Checks that the next nodes of `tree` leave no solution in this cone.
    fn refute(&self, context: &Context, tree: &mut std::slice::Iter<Cone>, depth: usize) -> Checked {
        budget::require(depth <= MAX_DEPTH, "a tree of cones is more than 200 deep");
        match *tree.next().ok_or("the cones do not cover the orthant")? {
            Cone::Refute(fact) => {
                let signs = self.signs_of(&self.facts[&fact]).meet(context.fact(fact)?.signs);
                ensure(signs == Signs::NONE, "a fact may hold on its cone")
            }
            Cone::Split(i, j, k) => {
                ensure(i != j && i.max(j) < self.signs.len() && k > 0, "a split is malformed")?;
                // The new coordinate is `x_i/k - x_j`, or else `x_j - x_i/k`.
                for (from, to, difference) in [(i, j, Signs::NOT_NEGATIVE), (j, i, Signs::POSITIVE)] {
                    let _frame = budget::frame();
                    let facts = self.facts.iter().map(|(fact, terms)| (*fact, substituted(terms, (i, k), from, to)));
                    let mut part = Self { facts: facts.collect(), signs: self.signs.clone() };
                    part.signs[from] = difference;
                    part.refute(context, tree, depth + 1)?;
                }
                Ok(())
            }
        }
    }
}

pub fn check(context: &Context, scope: &mut Scope, cones: &Cones) -> Checked {
    ensure(scope.version > 1, "it needs format 2")?;
    ensure(cones.variables.len() <= MAX_VARIABLES, "it takes up to 8 distinct variables")?;
    let variables = cones.variables.iter().map(|name| scope.variable(name)).collect::<Checked<Vec<_>>>()?;
    let distinct = variables.iter().collect::<BTreeSet<_>>().len();
    ensure(distinct == variables.len(), "it takes up to 8 distinct variables")?;
    let (mut orthant, _frame) = (Part { facts: BTreeMap::new(), signs: Vec::new() }, budget::frame());
    for &x in &variables {
        let signs = context.known(scope, &Poly::variable(x))?;
        ensure(signs.within(Signs::NOT_NEGATIVE), "a variable may be negative")?;
        orthant.signs.push(signs);
    }
    for cone in &cones.tree {
        if let Cone::Refute(fact) = *cone
            && !orthant.facts.contains_key(&fact)
        {
            let poly = &context.fact(fact)?.poly;
            poly.keep();
            expand(poly, [0; MAX_VARIABLES], &variables, orthant.facts.entry(fact).or_default())?;
        }
    }
    let mut tree = cones.tree.iter();
    orthant.refute(context, &mut tree, 0)?;
    ensure(tree.next().is_none(), "there is a cone too many")
}
