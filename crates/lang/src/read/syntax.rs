//! The trees that the parser builds.

use crate::error::Span;
use radicand_prove::Signs;
use radicand_real::Decimal;

#[derive(Clone, Debug)]
pub(crate) struct Expr {
    pub span: Span,
    pub shape: Shape,
    pub parts: Vec<Expr>,
}

/// What an expression does with its parts.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Shape {
    Number(Decimal),
    Name(String),
    Call(String),
    /// A call of the built-in function with this name, which notation stands for. No definition hides it.
    BuiltIn(&'static str),
    List,
    /// A list and a position in it.
    Item,
    Sum,
    Negative,
    Product,
    Reciprocal,
    Power,
    /// Comparisons between neighbouring parts.
    Chain(Vec<Signs>),
    /// The part is this decimal, to the digits shown.
    Rounds(Decimal),
    Or,
    Not,
    /// A hypothesis and a conclusion.
    Implies,
}

impl Expr {
    /// This expression and all within it.
    pub fn walk(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || pending.pop().inspect(|expr| pending.extend(&expr.parts)))
    }

    /// Whether its form alone shows that it is true or false.
    pub fn is_condition(&self) -> bool {
        match self.shape {
            Shape::Chain(_) | Shape::Rounds(_) | Shape::Or | Shape::Not | Shape::Implies => true,
            Shape::BuiltIn(name) => ["forall", "exists"].contains(&name),
            Shape::List => self.parts.iter().any(Self::is_condition),
            _ => false,
        }
    }

    /// Whether it ends with a bare name that is compared with one other side, as `0 <= u` does.
    pub fn ends_in_name(&self) -> bool {
        matches!((&self.shape, &self.parts[..]), (Shape::Chain(_), [a, b]) if a.as_name().is_none() && b.as_name().is_some())
    }

    /// Gives every name the one that `rename` returns, if it returns any.
    pub fn rename(&mut self, rename: &mut impl FnMut(&str) -> Option<String>) {
        if let Some(name) = self.as_name().and_then(&mut *rename) {
            self.shape = Shape::Name(name);
        }
        self.parts.iter_mut().for_each(|part| part.rename(rename));
    }

    pub fn as_name(&self) -> Option<&str> {
        if let Shape::Name(name) = &self.shape { Some(name) } else { None }
    }
}

/// A conclusion on a domain.
#[derive(Clone, Debug)]
pub(crate) struct Assertion {
    pub conclusion: Expr,
    pub domain: Option<Expr>,
    /// How it was written.
    pub text: String,
    /// For pasted notation, how it was read, in the plain syntax.
    pub reading: Option<String>,
    /// What may have been meant otherwise. In a script, the statement has these instead.
    pub warnings: Vec<String>,
}

#[derive(Clone, Debug)]
pub(crate) enum Action {
    Define {
        name: String,
        parameters: Option<Vec<String>>,
        body: Expr,
    },
    /// Shows a value, or decides a condition.
    Show(Assertion),
    Claim {
        label: String,
        assertion: Assertion,
        instead: Option<Box<Assertion>>,
        note: Option<String>,
    },
}

/// One statement of a script.
#[derive(Clone, Debug)]
pub struct Statement {
    pub(crate) action: Action,
    pub(crate) span: Span,
    /// What may have been meant otherwise.
    pub(crate) warnings: Vec<String>,
}

impl Statement {
    /// Whether it is a definition, which later statements may need.
    pub fn defines(&self) -> bool {
        matches!(self.action, Action::Define { .. })
    }
}
