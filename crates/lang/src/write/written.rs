//! Lays out terms and conditions. A term is shown in its normal form, unless it chooses between
//! formulas: `min`, `max` and piecewise formulas stay as they were written.

use super::node::{Formula, Node};
use itertools::Itertools;
use radicand_formula::{Condition, Function, Logic, Point, Quantifier, Shape, Signs, Term};

/// How the parts of a term are laid out.
type Layout = fn(&Term) -> Node;

fn application(function: Function, operands: &[Term], layout: Layout) -> Node {
    match function {
        Function::Reciprocal => Node::number(1).over(layout(&operands[0])),
        Function::Root(index) => layout(&operands[0]).power(1, index),
        Function::Abs => Node::Abs(layout(&operands[0]).into()),
        Function::Min => Node::Call("min", operands.iter().map(layout).collect()),
        Function::Max => Node::Call("max", operands.iter().map(layout).collect()),
    }
}

fn product(factors: &[Term], layout: Layout) -> Node {
    let (mut above, mut below) = (Vec::new(), Vec::new());
    for factor in factors {
        match factor.shape() {
            Shape::Apply(Function::Reciprocal, divisor) => below.push(layout(&divisor[0])),
            _ => above.push(layout(factor)),
        }
    }
    Node::product(above).over(Node::product(below))
}

fn layout(term: &Term) -> Node {
    if let Some(Ok(value)) = (!term.has_choice()).then(|| term.fraction()) {
        return Formula::of(value).0;
    }
    by_parts(term, layout)
}

fn by_parts(term: &Term, layout: Layout) -> Node {
    match term.shape() {
        Shape::Leaf(p) => Formula::expanded(p).0,
        Shape::Sum(parts) => Node::sum(parts.iter().map(|(minus, part)| (*minus, layout(part))).collect()),
        Shape::Product(factors) => product(factors, layout),
        Shape::Power(base, exponent) => layout(base).power(*exponent, 1),
        Shape::Apply(function, operands) => application(*function, operands, layout),
        Shape::Piecewise(pieces, otherwise) => {
            let pieces = pieces.iter().map(|(value, condition)| (layout(value), Some(logic(condition))));
            Node::Piecewise(pieces.chain(otherwise.iter().map(|value| (layout(value), None))).collect())
        }
        Shape::Named(_, inner) => layout(inner),
        Shape::Derivative(inner, x) => Node::Call("diff", vec![layout(inner), Node::Name(x.to_string())]),
        Shape::Coefficient(inner, x, k) => {
            Node::Call("coeff", vec![layout(inner), Node::Name(x.to_string()), Node::number(k)])
        }
        Shape::Substitution(inner, values) => {
            let pairs = values.iter().flat_map(|(x, value)| [Node::Name(x.to_string()), layout(value)]);
            Node::Call("subs", [layout(inner)].into_iter().chain(pairs).collect())
        }
    }
}

/// `a < x < b`, if `parts` are two comparisons that put one term between two numbers.
fn interval(parts: &[Condition]) -> Option<Node> {
    let [Logic::Atom(lower), Logic::Atom(upper)] = parts else { return None };
    let is_chain = lower.right.identity() == upper.left.identity()
        && [lower.signs, upper.signs].iter().all(|signs| [Signs::LT, Signs::LE].contains(signs))
        && [&lower.left, &upper.right].iter().all(|end| end.mentioned().is_empty());
    is_chain.then(|| Node::Infix(upper.signs.symbol(), vec![logic(&parts[0]), layout(&upper.right)]))
}

fn logic(condition: &Condition) -> Node {
    let parts = || condition.parts().into_iter().map(logic).collect();
    match condition {
        Logic::Atom(comparison) => {
            Node::Infix(comparison.signs.symbol(), vec![layout(&comparison.left), layout(&comparison.right)])
        }
        Logic::All(none) if none.is_empty() => Node::Infix("==", vec![Node::number(0), Node::number(0)]),
        Logic::Any(none) if none.is_empty() => Node::Infix("==", vec![Node::number(0), Node::number(1)]),
        Logic::All(pair) if let Some(chain) = interval(pair) => chain,
        Logic::All(_) => Node::Infix("and", parts()),
        Logic::Any(_) => Node::Infix("or", parts()),
        Logic::Not(_) => Node::Infix("not", parts()),
        Logic::Implies(..) => Node::Infix("implies", parts()),
        Logic::Quantified(kind, bound, body) => {
            let names = Node::List(bound.iter().map(|x| Node::Name(x.to_string())).collect());
            Node::Call(if *kind == Quantifier::ForAll { "forall" } else { "exists" }, vec![names, logic(body)])
        }
    }
}

/// The layout of a term as it was built, down to the parts that have a meaning everywhere.
fn uncancelled(term: &Term) -> Node {
    if term.mentioned().is_empty() || term.partial_functions().is_empty() {
        return layout(term);
    }
    by_parts(term, uncancelled)
}

impl Formula {
    /// A layout of `term` that has a meaning only where the term has.
    pub(crate) fn uncancelled(term: &Term) -> Self {
        Self(uncancelled(term))
    }

    /// The usual layout of a term.
    pub fn term(term: &Term) -> Self {
        Self(layout(term))
    }

    /// The usual layout of a condition.
    pub fn condition(condition: &Condition) -> Self {
        Self(logic(condition))
    }
}

/// `x = 1, y = 2`.
pub fn describe_point(point: &Point) -> String {
    point.iter().map(|(x, a)| format!("{x} = {}", Formula::number(a).text())).join(", ")
}
