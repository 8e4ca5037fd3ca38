//! Chooses the layout of a number: which radicals to join, and what to take out of their sum.

use super::node::{Formula, Node};
use super::radicals::Symbols;
use super::terms::{SumOf, Term, common_denominator, shortest, termwise};
use itertools::Itertools;
use radicand_real::numbers::*;
use radicand_real::{Generator, Poly, Real, Var};

/// Grouping raises each group to a power, and a longer sum is unreadable in any layout.
const MAX_TERMS_TO_GROUP: usize = 200;
/// In a larger field, the search for a square root would take longer than the number did.
const MAX_FIELD_DEGREE_TO_DENEST: u64 = 64;
/// Under a root of higher index, a factor's power is longer than the factor was outside.
const MAX_INDEX_TO_ABSORB: u32 = 7;

pub(super) fn term_count(p: &Poly) -> usize {
    p.numerator().terms().len()
}

pub(super) fn monomial(symbols: &[Var], exponents: &[u32]) -> Poly {
    Poly::product(symbols.iter().zip(exponents).map(|(x, &exponent)| Poly::from(x).pow(exponent)))
}

fn is_nested(generator: &Generator) -> bool {
    generator.depth() > 1
}

fn depth(a: &Real) -> Option<u32> {
    a.field().generators().iter().map(Generator::depth).max()
}

fn square_root_signs(a: &Real) -> usize {
    Symbols::default().number(a.poly()).text().matches("sqrt").count()
}

/// A product of nested square roots may denest, though none of them does.
pub(super) fn denested(a: Real) -> Real {
    let field = a.field();
    let nested = field.generators().iter().filter(|generator| is_nested(generator)).count();
    if nested < 2 || !field.is_radical() || field.degree() > MAX_FIELD_DEGREE_TO_DENEST {
        return a;
    }
    let square = a.pow(2);
    if depth(&square) >= depth(&a) {
        return a;
    }
    let Ok(size) = square.sqrt() else { return a };
    let root = if a.sign().is_lt() { -size } else { size };
    if square_root_signs(&root) < square_root_signs(&a) { root } else { a }
}

/// The non-zero coefficients of `p` in these symbols, with their exponents, descending.
pub(super) fn coefficients(p: &Poly, symbols: &[Var]) -> Vec<(Poly, Vec<u32>)> {
    let mut parts = vec![(p.clone(), Vec::new())];
    for x in symbols {
        for (part, exponents) in std::mem::take(&mut parts) {
            for (power, coefficient) in part.coefficients(x).into_iter().enumerate().rev() {
                if !coefficient.is_zero() {
                    parts.push((coefficient, [&exponents[..], &[power as u32]].concat()));
                }
            }
        }
    }
    parts
}

/// The index of a root of anything but a plain number.
fn index_of_nested_root(factor: &Node) -> Option<u32> {
    match factor {
        Node::Power(base, _, index @ 2..=MAX_INDEX_TO_ABSORB) if !matches!(**base, Node::Number(_)) => Some(*index),
        _ => None,
    }
}

/// `c √r` as the root of `c² r`, and likewise for other roots. The term has this `value`, and the
/// `roots` among its factors; the `outer` generators must vanish from its power.
fn under_one_root(value: &Real, roots: &[Node], outer: &[Var]) -> Option<Term> {
    let index = roots.iter().map(index_of_nested_root).all_equal_value().ok().flatten()?;
    let power = value.pow(index);
    if outer.iter().any(|x| power.poly().degree(x) > 0) {
        return None;
    }
    let (size, radicand) = power.abs().poly().split_power(index);
    Some(Term {
        coefficient: if value.sign().is_gt() { size } else { -size },
        factors: vec![Formula::radicand(&radicand.into()).0.power(1, index)],
    })
}

/// The terms of a number over one denominator, with a common factor taken out if that is no longer.
fn number_layout(terms: Vec<Term>) -> Node {
    let below = common_denominator(&terms);
    let taken = Term::of_number(&terms).node();
    let plain = if below == -1 { termwise(terms) } else { Term::of_sum(&terms, below, SumOf::Number).node() };
    let wins_a_tie = !matches!(plain, Node::Sum(_));
    if taken.text().len() < plain.text().len() + usize::from(wins_a_tie) { taken } else { plain }
}

impl Symbols {
    /// The terms of a number, the rational one first.
    pub(super) fn number_terms(&mut self, a: &Poly) -> Vec<Term> {
        let mut terms = Vec::new();
        for (exponents, numerator) in a.numerator().terms() {
            let (whole, factors) = self.monomial(a.numerator().variables(), exponents);
            let coefficient = Rational::from_integers(numerator * Integer::from(whole), a.denominator().clone());
            terms.push(Term { coefficient, factors });
        }
        terms.sort_by_cached_key(|term| {
            let text = Node::Product(term.factors.clone()).text();
            (text.len(), text)
        });
        terms
    }

    /// The terms of a number, with those joined that have the same nested radicals or roots.
    fn grouped_terms(&mut self, a: &Poly) -> Vec<Term> {
        let mut outer = a.numerator().variables().to_vec();
        outer.retain(|x| x.generator().is_some_and(|g| is_nested(g) || g.as_radical().is_none()));
        let mut terms = Vec::new();
        for (coefficient, exponents) in coefficients(a, &outer).into_iter().rev() {
            let (whole, roots) = self.monomial(&outer, &exponents);
            let parts = self.number_terms(&coefficient);
            if roots.is_empty() && whole == 1 {
                terms.extend(parts);
                continue;
            }
            let mut product = Term::of_number(&parts).times(&roots);
            product.coefficient *= Rational::from(whole);
            let value = (coefficient * monomial(&outer, &exponents)).leading();
            let layouts = [Some(product), under_one_root(&value, &roots, &outer)];
            terms.extend(layouts.into_iter().flatten().min_by_key(|term| term.clone().node().text().len()));
        }
        terms
    }

    pub(super) fn number(&mut self, a: &Poly) -> Node {
        let mut layouts = vec![number_layout(self.number_terms(a))];
        let has_nested = a.numerator().variables().iter().filter_map(Var::generator).any(is_nested);
        if has_nested && term_count(a) <= MAX_TERMS_TO_GROUP {
            layouts.push(number_layout(self.grouped_terms(a)));
        }
        shortest(layouts)
    }
}
