//! Replaces variables by terms.
//!
//! Where a term is a polynomial in the variables, the substitution is one more node, so that a
//! certificate can keep the names in it. Elsewhere it goes down into the tree, visiting each node
//! once. It never simplifies, so the result has a meaning only where the values give the term one.

use crate::logic::Logic;
use crate::point::Point;
use crate::term::{Comparison, Condition, Shape, Term};
use itertools::Itertools;
use radicand_real::{Poly, Var};
use std::collections::HashMap;

struct Substitution {
    values: Vec<(Var, Term)>,
    /// The terms that were visited, by their identities, with their images.
    done: HashMap<usize, (Term, Term)>,
}

impl Substitution {
    fn new(values: impl IntoIterator<Item = (Var, impl Into<Term>)>) -> Self {
        Self { values: values.into_iter().map(|(x, value)| (x, value.into())).collect(), done: HashMap::new() }
    }

    fn term(&mut self, term: &Term) -> Term {
        let used = self.values.iter().filter(|(x, _)| term.mentioned().contains(x)).cloned().collect_vec();
        if used.is_empty() {
            return term.clone();
        } else if let Some((_, image)) = self.done.get(&term.identity()) {
            return image.clone();
        }
        let image = match (term.shape(), &used[..]) {
            (Shape::Leaf(p), [(x, value)]) if *p == Poly::from(x) => value.clone(),
            _ if used.iter().all(|(x, _)| term.is_polynomial_in(x)) => Shape::Substitution(term.clone(), used).into(),
            (shape, _) => self.within(shape, &used),
        };
        self.done.insert(term.identity(), (term.clone(), image.clone()));
        image
    }

    fn terms(&mut self, parts: &[Term]) -> Vec<Term> {
        parts.iter().map(|part| self.term(part)).collect()
    }

    fn within(&mut self, shape: &Shape, used: &[(Var, Term)]) -> Term {
        match shape {
            Shape::Leaf(_) => unreachable!("a leaf is a polynomial"),
            Shape::Sum(parts) => {
                Term::signed_sum(parts.iter().map(|(minus, part)| (*minus, self.term(part))).collect())
            }
            Shape::Product(parts) => Term::product(self.terms(parts)),
            Shape::Power(base, exponent) => self.term(base).pow(*exponent),
            Shape::Apply(function, operands) => Shape::Apply(*function, self.terms(operands)).into(),
            Shape::Piecewise(pieces, otherwise) => {
                let pieces = pieces.iter().map(|(value, condition)| (self.term(value), self.condition(condition)));
                Shape::Piecewise(pieces.collect(), otherwise.as_ref().map(|value| self.term(value))).into()
            }
            Shape::Named(_, term) => self.term(term),
            Shape::Substitution(term, inner) => {
                let outer = used.iter().filter(|(x, _)| inner.iter().all(|(y, _)| x != y)).cloned();
                term.at(inner.iter().map(|(x, value)| (x.clone(), self.term(value))).chain(outer).collect_vec())
            }
            Shape::Derivative(term, x) => under(term, x, used, |term, x| term.derivative(x)),
            Shape::Coefficient(term, x, k) => under(term, x, used, |term, x| term.coefficient(x, *k)),
        }
    }

    fn condition(&mut self, condition: &Condition) -> Condition {
        let mut each = |parts: &[Condition]| parts.iter().map(|part| self.condition(part)).collect();
        match condition {
            Logic::All(parts) => Logic::All(each(parts)),
            Logic::Any(parts) => Logic::Any(each(parts)),
            Logic::Atom(Comparison { left, signs, right }) => self.term(left).is(*signs, self.term(right)).into(),
            Logic::Not(part) => Logic::Not(self.condition(part).into()),
            Logic::Implies(a, b) => self.condition(a).implies(self.condition(b)),
            Logic::Quantified(kind, bound, body) => {
                let mut values = self.values.iter().filter(|(x, _)| !bound.contains(x)).cloned().collect_vec();
                let mut renamed = bound.clone();
                for (i, x) in bound.iter().enumerate() {
                    if self.values.iter().any(|(y, value)| !bound.contains(y) && value.mentioned().contains(x)) {
                        renamed[i] = fresh(x, &body.sides(), &values);
                        values.push((x.clone(), (&renamed[i]).into()));
                    }
                }
                Logic::Quantified(*kind, renamed, body.at(values).into())
            }
        }
    }
}

/// A variable like `x` that is not in `terms` or `values`.
fn fresh(x: &Var, terms: &[&Term], values: &[(Var, Term)]) -> Var {
    let is_new = |y: &Var| {
        terms.iter().all(|term| !term.mentioned().contains(y))
            && values.iter().all(|(z, value)| y != z && !value.mentioned().contains(y))
    };
    (1..).map(|k| Var::named(&format!("{x}_{k}"))).find(is_new).expect("numbers never end")
}

/// `operation(term, x)` at `values`. The operation works on a fresh variable, which no value has.
fn under(term: &Term, x: &Var, values: &[(Var, Term)], operation: impl Fn(&Term, &Var) -> Term) -> Term {
    let own = fresh(x, &[term], values);
    let others = values.iter().filter(|(y, _)| y != x).cloned();
    let result = operation(&term.at(others.chain([(x.clone(), (&own).into())])), &own);
    let last = values.iter().find(|(y, _)| y == x).map_or_else(|| x.into(), |(_, value)| value.clone());
    result.at([(own, last)])
}

impl Term {
    /// The term with several variables replaced at once.
    pub fn at(&self, values: impl IntoIterator<Item = (Var, impl Into<Self>)>) -> Self {
        Substitution::new(values).term(self)
    }
}

impl Comparison {
    /// The comparison at a point.
    pub fn at(&self, point: &Point) -> Self {
        self.left.at(point.clone()).is(self.signs, self.right.at(point.clone()))
    }
}

impl Condition {
    /// The condition with several free variables replaced at once. Bound ones are renamed if a value has them.
    pub fn at(&self, values: impl IntoIterator<Item = (Var, impl Into<Term>)>) -> Self {
        Substitution::new(values).condition(self)
    }
}
