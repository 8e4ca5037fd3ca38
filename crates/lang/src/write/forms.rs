//! Layouts that keep a structure which the normal form would lose: that of a term as it was
//! built, and that of a power series.

use super::node::{Formula, Node};
use super::terms::{Term as Product, shortest};
use radicand_formula::{Function, Shape, Term};
use radicand_real::numbers::*;
use radicand_real::{Fraction, Poly, Var};

/// A term with more nodes is not laid out as it was built, since each takes several layouts.
const MAX_NODES: usize = 400;
/// Past these sizes, factors would take longer to find than they are worth.
const MAX_TERMS_TO_FACTOR: usize = 500;
const MAX_DEGREE_TO_FACTOR: u32 = 100;

/// The layout for text.
fn plain(node: Node) -> Node {
    if let Node::Either(layouts) = node { plain(layouts[0].clone()) } else { node }
}

/// The sum of signed nodes, without inner parentheses and zeros.
fn flat_sum(parts: Vec<(bool, Node)>) -> Vec<(bool, Node)> {
    let mut terms = Vec::new();
    for (minus, part) in parts {
        match plain(part) {
            Node::Sum(inner) => {
                terms.extend(flat_sum(inner.into_iter().map(|(own, term)| (own != minus, term)).collect()))
            }
            Node::Number(digits) if digits == "0" => {}
            term => terms.push((minus, term)),
        }
    }
    terms
}

/// A quotient of products, which gathers the numbers and signs of its factors.
struct Quotient([Product; 2]);

impl Quotient {
    fn one() -> Self {
        Self([(); 2].map(|()| Product { coefficient: Rational::ONE, factors: Vec::new() }))
    }

    /// Multiplies the numerator, for `side` 0, or the denominator, for 1.
    fn put(&mut self, side: usize, node: Node) {
        match plain(node) {
            Node::Number(digits) if let Ok(n) = digits.parse::<Natural>() => {
                self.0[side].coefficient *= Rational::from(n)
            }
            Node::Product(factors) => factors.into_iter().for_each(|factor| self.put(side, factor)),
            Node::Quotient(sides) => {
                let [above, below] = *sides;
                self.put(side, above);
                self.put(1 - side, below);
            }
            Node::Sum(mut terms) if terms.len() == 1 => {
                let (minus, term) = terms.remove(0);
                self.0[side].coefficient *= Rational::from(if minus { -1 } else { 1 });
                self.put(side, term);
            }
            factor => self.0[side].factors.push(factor),
        }
    }

    fn node(self) -> Node {
        let [above, below] = self.0;
        if above.coefficient == 0 { Node::number(0) } else { above.over(below) }
    }
}

/// Whether `term`, as a tree, has no more nodes than are `left`.
fn is_small(term: &Term, left: &mut usize) -> bool {
    *left = left.saturating_sub(1);
    *left > 0 && term.shape().parts().into_iter().all(|part| is_small(part, left))
}

/// The layouts of the normal form.
fn normal_layouts(term: &Term) -> Vec<Node> {
    let mut layouts = vec![Formula::term(term).0];
    let is_short =
        |p: &Poly| p.numerator().terms().len() <= MAX_TERMS_TO_FACTOR && p.total_degree() <= MAX_DEGREE_TO_FACTOR;
    if let Some(Ok(value)) = (!term.has_choice() && term.as_real().is_none()).then(|| term.fraction())
        && is_short(value.numerator())
        && is_short(value.denominator())
    {
        layouts.extend([Poly::visible_factors, Poly::squarefree].map(|split| Formula::factored(value, split).0));
    }
    layouts
}

/// The shortest of the normal form and the term as it was built, and likewise in each part.
fn shortest_layout(term: &Term) -> Node {
    let built = match term.shape() {
        Shape::Sum(parts) => {
            let mut terms = flat_sum(parts.iter().map(|(minus, part)| (*minus, shortest_layout(part))).collect());
            if let Some(first) = terms.iter().position(|(minus, _)| !minus) {
                terms[..=first].rotate_right(1);
            }
            Some(Node::sum(terms))
        }
        Shape::Product(factors) => {
            let mut quotient = Quotient::one();
            factors.iter().for_each(|factor| quotient.put(0, shortest_layout(factor)));
            Some(quotient.node())
        }
        Shape::Power(base, exponent) => Some(shortest_layout(base).power(*exponent, 1)),
        Shape::Apply(Function::Reciprocal, operands) => Some(Node::number(1).over(shortest_layout(&operands[0]))),
        Shape::Apply(Function::Root(index), operands) => Some(shortest_layout(&operands[0]).power(1, *index)),
        Shape::Apply(Function::Abs, operands) => Some(Node::Abs(shortest_layout(&operands[0]).into())),
        Shape::Named(_, inner) => return shortest_layout(inner),
        _ => None,
    };
    shortest(normal_layouts(term).into_iter().chain(built))
}

impl Formula {
    /// The number of characters in its text, without spaces.
    pub(crate) fn length(&self) -> usize {
        self.text().replace(' ', "").len()
    }

    /// The shortest layout that is known for a term.
    pub(crate) fn shortest(term: &Term) -> Self {
        let mut left = MAX_NODES;
        Self(if is_small(term, &mut left) { shortest_layout(term) } else { shortest(normal_layouts(term)) })
    }

    /// The sum of these multiples of powers of `x − centre`, in this order.
    pub(crate) fn power_series(terms: &[(i32, Fraction)], x: &Var, centre: &Fraction) -> Self {
        let base = Node::sum(flat_sum(vec![(false, Node::Name(x.to_string())), (true, Self::of(centre).0)]));
        let mut signed = Vec::new();
        for (exponent, coefficient) in terms {
            let mut quotient = Quotient::one();
            quotient.put(0, Self::of(coefficient).0);
            quotient.put(usize::from(*exponent < 0), base.clone().power(exponent.unsigned_abs(), 1));
            match quotient.node() {
                Node::Sum(inner) if inner.len() == 1 || signed.is_empty() => signed.extend(inner),
                term => signed.push((false, term)),
            }
        }
        Self(Node::sum(signed))
    }
}
