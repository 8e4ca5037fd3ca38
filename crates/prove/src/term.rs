//! Polynomial expressions that remember how they were built.
//!
//! A certificate states its theorem in these terms, so the checker does the
//! expanding for itself, and a reader sees the definitions and not their values.

use radicand_real::numbers::Rational;
use radicand_real::{Poly, Real, Var};
use std::ops::{Add, Mul, Neg, Sub};
use std::sync::{Arc, OnceLock};

pub(crate) enum Shape {
    Leaf(Poly),
    /// Each part is subtracted if its flag is set.
    Sum(Vec<(bool, Term)>),
    Product(Vec<Term>),
    Power(Term, u32),
    Named(String, Term),
    Derivative(Term, Var),
    Coefficient(Term, Var, u32),
    Substitution(Term, Vec<(Var, Term)>),
}

struct Node {
    shape: Shape,
    depth: u32,
    value: OnceLock<Poly>,
}

/// An expression whose value is a polynomial.
#[derive(Clone)]
pub struct Term(Arc<Node>);

impl Shape {
    pub(crate) fn parts(&self) -> Vec<&Term> {
        match self {
            Self::Leaf(_) => Vec::new(),
            Self::Sum(parts) => parts.iter().map(|(_, t)| t).collect(),
            Self::Product(parts) => parts.iter().collect(),
            Self::Power(t, _) | Self::Named(_, t) | Self::Derivative(t, _) | Self::Coefficient(t, ..) => vec![t],
            Self::Substitution(t, values) => values.iter().map(|(_, value)| value).chain([t]).collect(),
        }
    }
}

impl Term {
    fn new(shape: Shape) -> Self {
        let depth = 1 + shape.parts().into_iter().map(Self::depth).max().unwrap_or(0);
        Self(Arc::new(Node { shape, depth, value: OnceLock::new() }))
    }

    pub(crate) fn shape(&self) -> &Shape {
        &self.0.shape
    }

    /// Tells apart terms that were built separately.
    pub(crate) fn identity(&self) -> usize {
        Arc::as_ptr(&self.0).addr()
    }

    /// The length of the longest chain of operations in it.
    pub fn depth(&self) -> u32 {
        self.0.depth
    }

    /// The variable with this name.
    pub fn variable(name: &str) -> Self {
        Poly::named(name).into()
    }

    /// The sum of `parts`, of which those with a set flag are subtracted.
    pub fn signed_sum(parts: Vec<(bool, Self)>) -> Self {
        Self::new(Shape::Sum(parts))
    }

    /// The sum of `parts`.
    pub fn sum(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::signed_sum(parts.into_iter().map(|part| (false, part)).collect())
    }

    /// The product of `parts`.
    pub fn product(parts: impl IntoIterator<Item = Self>) -> Self {
        let one = Poly::from(1);
        let needed = parts.into_iter().filter(|part| !matches!(part.shape(), Shape::Leaf(p) if *p == one));
        Self::new(Shape::Product(needed.collect()))
    }

    /// A power.
    pub fn pow(&self, exponent: u32) -> Self {
        match exponent {
            0 => 1.into(),
            1 => self.clone(),
            _ => Self::new(Shape::Power(self.clone(), exponent)),
        }
    }

    /// The same term, which a certificate will define under this name.
    pub fn named(&self, name: &str) -> Self {
        Self::new(Shape::Named(name.to_owned(), self.clone()))
    }

    /// The partial derivative.
    pub fn derivative(&self, x: &Var) -> Self {
        Self::new(Shape::Derivative(self.clone(), x.clone()))
    }

    /// The coefficient of `x^exponent`.
    pub fn coefficient(&self, x: &Var, exponent: u32) -> Self {
        Self::new(Shape::Coefficient(self.clone(), x.clone(), exponent))
    }

    /// The term with several variables replaced at once.
    pub fn at(&self, values: impl IntoIterator<Item = (Var, impl Into<Self>)>) -> Self {
        let values: Vec<_> = values.into_iter().map(|(x, value)| (x, value.into())).collect();
        if values.is_empty() { self.clone() } else { Self::new(Shape::Substitution(self.clone(), values)) }
    }

    /// The same term, told its value so that it need not compute it. The checker still does.
    pub fn knowing(self, value: &Poly) -> Self {
        self.0.value.get_or_init(|| value.clone());
        self
    }

    /// The expanded polynomial.
    pub fn value(&self) -> &Poly {
        let compute = || match self.shape() {
            Shape::Leaf(p) => p.clone(),
            Shape::Sum(parts) => {
                Poly::sum(parts.iter().map(|(minus, t)| if *minus { -t.value() } else { t.value().clone() }))
            }
            Shape::Product(parts) => Poly::product(parts.iter().map(|t| t.value().clone())),
            Shape::Power(t, exponent) => t.value().pow(*exponent),
            Shape::Named(_, t) => t.value().clone(),
            Shape::Derivative(t, x) => t.value().derivative(x),
            Shape::Coefficient(t, x, k) => t.value().coefficients(x).into_iter().nth(*k as usize).unwrap_or_default(),
            Shape::Substitution(t, values) => {
                let values: Vec<_> = values.iter().map(|(x, value)| (x.clone(), value.value().clone())).collect();
                t.value().substitute_all(&values)
            }
        };
        if let Shape::Leaf(p) = self.shape() { p } else { self.0.value.get_or_init(compute) }
    }
}

macro_rules! leaves {
    ($($source:ty),*) => {$(
        impl From<$source> for Term {
            fn from(value: $source) -> Self {
                Self::new(Shape::Leaf(value.into()))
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
