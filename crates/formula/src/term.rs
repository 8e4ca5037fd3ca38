//! The tree of an expression.
//!
//! Nodes are shared, so a term is a graph without cycles, and cloning one is cheap. Building a
//! node computes nothing and cannot fail: its normal form is found when it is first asked for.
//! Walks over a term recurse, so callers keep its [`depth`](Term::depth) to a few hundred.

use crate::error::Error;
use crate::logic::Logic;
use crate::signs::Signs;
use itertools::Itertools;
use radicand_real::numbers::Rational;
use radicand_real::{Fraction, Poly, Real, Var};
use std::ops::{Add, Mul, Neg, Sub};
use std::sync::{Arc, OnceLock};

/// A function that is no polynomial.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    /// 1 over its operand.
    Reciprocal,
    /// The real root with this index, at least 2; the non-negative one if there are two.
    Root(u32),
    /// The absolute value.
    Abs,
    /// The least of its operands.
    Min,
    /// The greatest of its operands.
    Max,
}

/// What a term does with its parts.
pub enum Shape {
    /// A number, a variable, or any polynomial.
    Leaf(Poly),
    /// Each part is subtracted if its flag is set.
    Sum(Vec<(bool, Term)>),
    /// A product. Dividing is multiplying by a [`Function::Reciprocal`].
    Product(Vec<Term>),
    /// A power; `0^0` is 1.
    Power(Term, u32),
    /// A function and its operands.
    Apply(Function, Vec<Term>),
    /// Values, each with the condition under which it applies, and the value where none does.
    /// It has a meaning where some value applies, and all that apply have one and are equal.
    Piecewise(Vec<(Term, Condition)>, Option<Term>),
    /// A term that a certificate defines under this name.
    Named(String, Term),
    /// The derivative of a term that is a polynomial in the variable.
    Derivative(Term, Var),
    /// The coefficient of a power in a term that is a polynomial in the variable.
    Coefficient(Term, Var, u32),
    /// A term that is a polynomial in some variables, with those replaced at once.
    Substitution(Term, Vec<(Var, Term)>),
}

pub(crate) struct Node {
    shape: Shape,
    depth: u32,
    /// The variables that are written in it.
    mentioned: Vec<Var>,
    /// Whether a function or a piecewise formula occurs, even if only of numbers.
    has_function: bool,
    pub dependence: OnceLock<Dependence>,
    pub normal_form: OnceLock<Result<Fraction, Error>>,
    pub meaning: OnceLock<Result<(), Error>>,
}

/// How a term falls short of being a polynomial.
#[derive(Default)]
pub(crate) struct Dependence {
    /// The variables on which an operand of a function depends.
    pub within_functions: Vec<Var>,
    pub is_piecewise: bool,
}

/// An expression, as it was written.
#[derive(Clone)]
pub struct Term(pub(crate) Arc<Node>);

/// A comparison of two terms. It holds where both have a meaning and compare so.
#[derive(Clone)]
pub struct Comparison {
    /// The left side.
    pub left: Term,
    /// The signs allowed to the left side minus the right.
    pub signs: Signs,
    /// The right side.
    pub right: Term,
}

/// Comparisons, joined by the words of logic.
pub type Condition = Logic<Comparison>;

impl Condition {
    /// Both sides of each of its comparisons.
    pub fn sides(&self) -> Vec<&Term> {
        self.atoms().into_iter().flat_map(|comparison| [&comparison.left, &comparison.right]).collect()
    }
}

impl Shape {
    /// The terms that it is directly made of, those in conditions included.
    pub fn parts(&self) -> Vec<&Term> {
        match self {
            Self::Leaf(_) => Vec::new(),
            Self::Sum(parts) => parts.iter().map(|(_, part)| part).collect(),
            Self::Product(parts) | Self::Apply(_, parts) => parts.iter().collect(),
            Self::Power(t, _) | Self::Named(_, t) | Self::Derivative(t, _) | Self::Coefficient(t, ..) => vec![t],
            Self::Substitution(t, values) => values.iter().map(|(_, value)| value).chain([t]).collect(),
            Self::Piecewise(pieces, otherwise) => {
                let within = pieces.iter().flat_map(|(value, condition)| [vec![value], condition.sides()].concat());
                within.chain(otherwise).collect()
            }
        }
    }

    fn mentioned(&self) -> Vec<Var> {
        let all: Vec<&Var> = match self {
            Self::Leaf(p) => return p.variables().to_vec(),
            Self::Coefficient(t, x, _) => t.mentioned().iter().filter(|y| *y != x).collect(),
            Self::Substitution(t, values) => {
                let kept = t.mentioned().iter().filter(|x| values.iter().all(|(y, _)| y != *x));
                kept.chain(values.iter().flat_map(|(_, value)| value.mentioned())).collect()
            }
            _ => self.parts().into_iter().flat_map(Term::mentioned).collect(),
        };
        all.into_iter().sorted().dedup().cloned().collect()
    }
}

impl From<Shape> for Term {
    fn from(shape: Shape) -> Self {
        let parts = shape.parts();
        let depth = 1 + parts.iter().map(|part| part.depth()).max().unwrap_or(0);
        let has_function =
            matches!(shape, Shape::Apply(..) | Shape::Piecewise(..)) || parts.iter().any(|part| part.has_function());
        let (mentioned, (dependence, normal_form, meaning)) = (shape.mentioned(), Default::default());
        Self(Arc::new(Node { shape, depth, mentioned, has_function, dependence, normal_form, meaning }))
    }
}

impl Term {
    /// What it does with its parts.
    pub fn shape(&self) -> &Shape {
        &self.0.shape
    }

    /// Tells apart terms that were built separately, as long as they live.
    pub fn identity(&self) -> usize {
        Arc::as_ptr(&self.0).addr()
    }

    /// The length of the longest chain of operations in it.
    pub fn depth(&self) -> u32 {
        self.0.depth
    }

    /// The free variables that are written in it, ascending, even if they cancel.
    pub fn mentioned(&self) -> &[Var] {
        &self.0.mentioned
    }

    /// Whether a function or a piecewise formula occurs in it, even if only of numbers.
    pub fn has_function(&self) -> bool {
        self.0.has_function
    }

    /// This term and those within it, each once. The parts of a term are left out unless `enter` wants them.
    pub fn walk(&self, enter: impl Fn(&Self) -> bool) -> Vec<&Self> {
        let (mut seen, mut found, mut pending) = (std::collections::HashSet::new(), Vec::new(), vec![self]);
        while let Some(term) = pending.pop() {
            if seen.insert(term.identity()) {
                found.push(term);
                pending.extend(term.shape().parts().into_iter().rev().filter(|_| enter(term)));
            }
        }
        found
    }

    /// The variable with this name.
    pub fn variable(name: &str) -> Self {
        Poly::named(name).into()
    }

    /// The sum of `parts`, of which those with a set flag are subtracted.
    pub fn signed_sum(parts: Vec<(bool, Self)>) -> Self {
        Shape::Sum(parts).into()
    }

    /// The sum of `parts`.
    pub fn sum(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::signed_sum(parts.into_iter().map(|part| (false, part)).collect())
    }

    /// The product of `parts`.
    pub fn product(parts: impl IntoIterator<Item = Self>) -> Self {
        let one = Poly::from(1);
        let needed = parts.into_iter().filter(|part| !matches!(part.shape(), Shape::Leaf(p) if *p == one));
        match needed.exactly_one() {
            Ok(only) => only,
            Err(parts) => Shape::Product(parts.collect()).into(),
        }
    }

    /// A power.
    pub fn pow(&self, exponent: u32) -> Self {
        match exponent {
            0 if !self.has_function() => 1.into(),
            1 => self.clone(),
            _ => Shape::Power(self.clone(), exponent).into(),
        }
    }

    /// A function of this term.
    pub fn apply(&self, function: Function) -> Self {
        if function == Function::Root(1) { self.clone() } else { Shape::Apply(function, vec![self.clone()]).into() }
    }

    /// The quotient.
    pub fn over(&self, divisor: &Self) -> Self {
        self * divisor.apply(Function::Reciprocal)
    }

    /// The same term, which a certificate will define under this name.
    pub fn named(&self, name: &str) -> Self {
        Shape::Named(name.to_owned(), self.clone()).into()
    }

    /// The partial derivative of a term that is a polynomial in `x`.
    pub fn derivative(&self, x: &Var) -> Self {
        Shape::Derivative(self.clone(), x.clone()).into()
    }

    /// The coefficient of `x^exponent` in a term that is a polynomial in `x`.
    pub fn coefficient(&self, x: &Var, exponent: u32) -> Self {
        Shape::Coefficient(self.clone(), x.clone(), exponent).into()
    }

    /// The comparison of this term with `other`.
    pub fn is(&self, signs: Signs, other: impl Into<Self>) -> Comparison {
        Comparison { left: self.clone(), signs, right: other.into() }
    }
}

macro_rules! leaves {
    ($($source:ty),*) => {$(
        impl From<$source> for Term {
            fn from(value: $source) -> Self {
                Shape::Leaf(value.into()).into()
            }
        }
    )*};
}

leaves!(Poly, Real, Rational, i64, &Var);

impl Add for &Term {
    type Output = Term;
    fn add(self, other: Self) -> Term {
        Term::sum([self.clone(), other.clone()])
    }
}

impl Sub for &Term {
    type Output = Term;
    fn sub(self, other: Self) -> Term {
        Term::signed_sum(vec![(false, self.clone()), (true, other.clone())])
    }
}

impl Mul for &Term {
    type Output = Term;
    fn mul(self, other: Self) -> Term {
        Term::product([self.clone(), other.clone()])
    }
}

impl Neg for &Term {
    type Output = Term;
    fn neg(self) -> Term {
        Term::signed_sum(vec![(true, self.clone())])
    }
}

radicand_poly::forward_operators!([] Term);
