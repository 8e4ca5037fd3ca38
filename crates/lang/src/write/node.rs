//! Formulas: values laid out as a person would write them, to be printed as text or LaTeX.

use radicand_real::Decimal;

/// A value, laid out for printing.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Formula(pub(super) Node);

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Node {
    /// Digits, perhaps with a point.
    Number(String),
    Name(String),
    /// Each term is subtracted if its flag is set.
    Sum(Vec<(bool, Node)>),
    Product(Vec<Node>),
    Quotient(Box<[Node; 2]>),
    /// A base, and the numerator and denominator of its exponent.
    Power(Box<Node>, u32, u32),
    /// A polynomial, and the rank of its root, and how many real roots it has.
    Root(Box<Node>, usize, usize),
    List(Vec<Node>),
    Abs(Box<Node>),
    /// A function's name, and its arguments.
    Call(&'static str, Vec<Node>),
    /// Values with their conditions; the last may lack one.
    Piecewise(Vec<(Node, Option<Node>)>),
    /// Parts with a relation or a word of logic between them, in the plain syntax.
    Infix(&'static str, Vec<Node>),
    /// One layout for text, and one for print.
    Either(Box<[Node; 2]>),
}

impl Node {
    pub(super) fn number(n: impl ToString) -> Self {
        Self::Number(n.to_string())
    }

    pub(super) fn is_one(&self) -> bool {
        matches!(self, Self::Number(digits) if digits == "1")
    }

    pub(super) fn sum(mut terms: Vec<(bool, Self)>) -> Self {
        match &terms[..] {
            [] => Self::number(0),
            [(false, _)] => terms.remove(0).1,
            _ => Self::Sum(terms),
        }
    }

    pub(super) fn product(factors: impl IntoIterator<Item = Self>) -> Self {
        let flat =
            factors.into_iter().flat_map(|factor| if let Self::Product(inner) = factor { inner } else { vec![factor] });
        let mut factors: Vec<_> = flat.filter(|factor| !factor.is_one()).collect();
        if factors.len() > 1 { Self::Product(factors) } else { factors.pop().unwrap_or_else(|| Self::number(1)) }
    }

    pub(super) fn over(self, denominator: Self) -> Self {
        if denominator.is_one() { self } else { Self::Quotient([self, denominator].into()) }
    }

    pub(super) fn power(self, numerator: u32, denominator: u32) -> Self {
        match (numerator, denominator) {
            (0, _) => Self::number(1),
            (1, 1) => self,
            _ => Self::Power(self.into(), numerator, denominator),
        }
    }
}

impl Formula {
    /// A decimal, with all its digits.
    pub fn decimal(decimal: &Decimal) -> Self {
        Self(Node::sum(vec![(decimal.digits < 0, Node::number(decimal.to_string().trim_start_matches('-')))]))
    }

    /// `oo`, or its negative.
    pub fn infinity(negative: bool) -> Self {
        Self(Node::sum(vec![(negative, Node::Either([Node::number("oo"), Node::number("\\infty")].into()))]))
    }

    /// A variable.
    pub fn name(name: &str) -> Self {
        Self(Node::Name(name.to_owned()))
    }

    /// A list.
    pub fn list(items: impl IntoIterator<Item = Self>) -> Self {
        Self(Node::List(items.into_iter().map(|item| item.0).collect()))
    }
}
