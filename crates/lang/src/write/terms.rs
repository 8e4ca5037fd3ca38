//! Sums of terms and products of factors, with their rational numbers still apart from the rest.

use super::node::Node;
use radicand_real::numbers::*;

/// A rational number times other factors.
#[derive(Clone)]
pub(super) struct Term {
    pub coefficient: Rational,
    pub factors: Vec<Node>,
}

/// What the terms of a sum add up to. Those of a number may be put in any order.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum SumOf {
    Number,
    Polynomial,
}

/// The first of the layouts with the fewest characters, not counting spaces.
pub(super) fn shortest(layouts: impl IntoIterator<Item = Node>) -> Node {
    let length = |node: &Node| node.text().replace(' ', "").len();
    layouts.into_iter().min_by_key(length).unwrap_or_else(|| Node::number(0))
}

/// The terms in order, unless reversing or moving one avoids a leading minus sign.
pub(super) fn plus_first(mut terms: Vec<Term>, kind: SumOf) -> Vec<Term> {
    match terms.iter().position(Term::is_positive) {
        Some(first) if kind == SumOf::Number => terms[..=first].rotate_right(1),
        Some(1..) if terms.last().is_some_and(Term::is_positive) => terms.reverse(),
        _ => {}
    }
    terms
}

fn times_whole(whole: &Natural, factors: Vec<Node>) -> Node {
    Node::product([Node::number(whole)].into_iter().chain(factors))
}

/// The sum of the terms, each over its own denominator.
pub(super) fn termwise(terms: Vec<Term>) -> Node {
    let mut signed = Vec::new();
    for Term { coefficient, factors } in terms {
        let size = times_whole(coefficient.numerator_ref(), factors).over(Node::number(coefficient.denominator_ref()));
        signed.push((coefficient < 0, size));
    }
    Node::sum(signed)
}

/// The rational number that leaves the terms coprime whole coefficients, not all negative.
pub(super) fn content(terms: &[Term]) -> Rational {
    let (mut above, mut below) = (Natural::ZERO, Natural::ONE);
    for term in terms {
        above = above.gcd(term.coefficient.numerator_ref());
        below = below.lcm(term.coefficient.denominator_ref());
    }
    Rational::from_sign_and_naturals(terms.iter().any(Term::is_positive), above, below)
}

/// The sign and the denominator of the [`content`].
pub(super) fn common_denominator(terms: &[Term]) -> Rational {
    let content = content(terms);
    Rational::from_sign_and_naturals(content > 0, Natural::ONE, content.into_denominator())
}

impl Term {
    /// The sum of `terms` as a product, with `taken` taken out if there are several.
    pub fn of_sum(terms: &[Self], taken: Rational, kind: SumOf) -> Self {
        match terms {
            [] => Self { coefficient: Rational::ZERO, factors: Vec::new() },
            [only] => only.clone(),
            _ => {
                let mut inner = terms.to_vec();
                for term in &mut inner {
                    term.coefficient /= &taken;
                }
                Self { coefficient: taken, factors: vec![termwise(plus_first(inner, kind))] }
            }
        }
    }

    /// The sum of the terms of a number, with their [`content`] taken out.
    pub fn of_number(terms: &[Self]) -> Self {
        Self::of_sum(terms, content(terms), SumOf::Number)
    }

    fn is_positive(&self) -> bool {
        self.coefficient > 0
    }

    /// This term with `more` factors at its end.
    pub fn times(mut self, more: &[Node]) -> Self {
        self.factors.extend_from_slice(more);
        self
    }

    pub fn node(self) -> Node {
        termwise(vec![self])
    }

    /// The quotient, under one bar and with one sign.
    pub fn over(self, divisor: Self) -> Node {
        let coefficient = self.coefficient / divisor.coefficient;
        let above = times_whole(coefficient.numerator_ref(), self.factors);
        let below = times_whole(coefficient.denominator_ref(), divisor.factors);
        Node::sum(vec![(coefficient < 0, above.over(below))])
    }
}
