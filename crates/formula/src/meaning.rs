//! What a term depends on, and where it has a meaning.

use crate::error::Error;
use crate::logic::{Logic, Truth};
use crate::term::{Condition, Dependence, Function, Shape, Term};
use itertools::Itertools;
use radicand_real::Var;

impl Term {
    fn dependence(&self) -> &Dependence {
        self.0.dependence.get_or_init(|| {
            if !self.has_function() {
                return Dependence::default();
            }
            let parts = self.shape().parts();
            let is_function = matches!(self.shape(), Shape::Apply(..) | Shape::Piecewise(..));
            let within =
                |part: &&Self| if is_function { part.variables() } else { part.dependence().within_functions.clone() };
            Dependence {
                within_functions: parts.iter().flat_map(within).sorted().dedup().collect(),
                is_piecewise: matches!(self.shape(), Shape::Piecewise(..))
                    || parts.iter().any(|part| part.is_piecewise()),
            }
        })
    }

    /// Whether a piecewise formula occurs in it.
    pub fn is_piecewise(&self) -> bool {
        self.dependence().is_piecewise
    }

    /// Whether it chooses between formulas in variables: by `min`, by `max` or piecewise.
    pub fn has_choice(&self) -> bool {
        let chooses = |term: &&Self| match term.shape() {
            Shape::Apply(Function::Min | Function::Max, _) | Shape::Piecewise(..) => !term.variables().is_empty(),
            _ => false,
        };
        self.walk(|term| !term.is_polynomial()).iter().any(chooses)
    }

    /// Whether functions are applied only to numbers, and none is piecewise.
    pub fn is_polynomial(&self) -> bool {
        self.dependence().within_functions.is_empty() && !self.is_piecewise()
    }

    /// Whether no operand of a function depends on `x`.
    pub fn is_polynomial_in(&self, x: &Var) -> bool {
        !self.dependence().within_functions.contains(x)
    }

    /// The variables on which its value, or its having one, may depend, ascending.
    pub fn variables(&self) -> Vec<Var> {
        match self.is_polynomial().then(|| self.fraction()) {
            Some(Ok(value)) => value.symbols(),
            _ => self.mentioned().to_vec(),
        }
    }

    /// Fails if it evidently has no meaning anywhere. Unlike [`fraction`](Self::fraction), this
    /// expands only divisors and radicands.
    pub fn require_meaning(&self) -> Result<(), Error> {
        let check = || {
            let outcome = match self.shape() {
                Shape::Piecewise(..) => self.fraction().map(drop),
                shape => {
                    shape.parts().into_iter().try_for_each(Self::require_meaning).and_then(|()| self.own_meaning())
                }
            };
            if outcome == Err(Error::Piecewise) { Ok(()) } else { outcome }
        };
        if self.has_function() { self.0.meaning.get_or_init(check).clone() } else { Ok(()) }
    }

    fn own_meaning(&self) -> Result<(), Error> {
        match self.shape() {
            Shape::Apply(Function::Reciprocal, a) if a[0].fraction()?.numerator().is_zero() => {
                Err(radicand_real::Error::DivisionByZero.into())
            }
            Shape::Apply(Function::Root(_), _) => self.fraction().map(drop),
            _ => Ok(()),
        }
    }

    /// The functions in it that may lack a meaning at some points: reciprocals and even roots of
    /// variables, and piecewise formulas, but not what is within those.
    pub fn partial_functions(&self) -> Vec<&Self> {
        let is_partial = |term: &&Self| match term.shape() {
            Shape::Apply(Function::Reciprocal, _) => !term.is_polynomial(),
            Shape::Apply(Function::Root(index), _) => index % 2 == 0 && !term.is_polynomial(),
            shape => matches!(shape, Shape::Piecewise(..)),
        };
        let enter = |term: &Self| !term.is_polynomial() && !matches!(term.shape(), Shape::Piecewise(..));
        self.walk(enter).into_iter().filter(is_partial).collect()
    }

    /// Whether the partial function `other` evidently has a meaning wherever this one has, given
    /// that its operand has.
    fn covers(&self, other: &Self) -> bool {
        let (Shape::Apply(own, a), Shape::Apply(function, b)) = (self.shape(), other.shape()) else {
            return self.identity() == other.identity();
        };
        match (own, function, a[0].fraction(), b[0].fraction()) {
            _ if self.identity() == other.identity() => true,
            (Function::Reciprocal, Function::Reciprocal, Ok(a), Ok(b)) => a.numerator().divide(b.numerator()).is_some(),
            (Function::Root(_), Function::Root(_), Ok(a), Ok(b)) => a == b,
            _ => false,
        }
    }

    /// This term, but with a meaning only where `origin` has one. It is `self + 0*origin`, unless
    /// that evidently changes nothing.
    pub fn provided(&self, origin: &Self) -> Self {
        if origin.is_polynomial() {
            return self.clone();
        }
        let own = self.partial_functions();
        let is_covered = |other: &&Self| {
            own.iter().any(|term| term.identity() == other.identity()) || own.iter().any(|term| term.covers(other))
        };
        if origin.partial_functions().iter().all(is_covered) { self.clone() } else { self + Self::from(0) * origin }
    }
}

impl Condition {
    /// The free variables on which it may depend, ascending.
    pub fn variables(&self) -> Vec<Var> {
        let all = match self {
            Logic::Atom(comparison) => [comparison.left.variables(), comparison.right.variables()].concat(),
            Logic::Quantified(_, bound, body) => body.variables().into_iter().filter(|x| !bound.contains(x)).collect(),
            _ => self.parts().into_iter().flat_map(Self::variables).collect(),
        };
        all.into_iter().sorted().dedup().collect()
    }

    /// Whether, as a claim without variables, it has a comparison that has no meaning. The conclusion
    /// of an implication counts only if its hypothesis holds, and the hypothesis never does.
    pub fn is_meaningless(&self) -> bool {
        match self {
            Logic::Atom(comparison) => {
                [&comparison.left, &comparison.right].iter().any(|side| side.require_meaning().is_err())
            }
            Logic::Implies(a, b) => a.truth() == Some(Truth::True) && b.is_meaningless(),
            Logic::Quantified(..) => false,
            _ => self.parts().into_iter().any(Self::is_meaningless),
        }
    }
}
