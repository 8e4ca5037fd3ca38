//! The trees that the parser builds.

use crate::alphabet::stem_and_subscript;
use crate::error::Span;
use radicand_formula::Signs;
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
    /// An expression that spans its parts, of which there is at least one.
    pub(super) fn new(shape: Shape, parts: Vec<Self>) -> Self {
        let start = parts.iter().map(|part| part.span.start).min().unwrap_or_default();
        let end = parts.iter().map(|part| part.span.end).max().unwrap_or_default();
        Self { span: start..end, shape, parts }
    }

    /// The only part, or else all joined in this shape.
    pub(super) fn joined(shape: Shape, mut parts: Vec<Self>) -> Self {
        if parts.len() == 1 { parts.remove(0) } else { Self::new(shape, parts) }
    }

    /// A whole number that the notation at `span` implies.
    pub(super) fn whole(n: u32, span: &Span) -> Self {
        Self { span: span.clone(), shape: Shape::Number(Decimal { digits: n.into(), places: 0 }), parts: Vec::new() }
    }

    /// Whether it says no more than that a name is a real number.
    pub(super) fn says_real(&self) -> bool {
        matches!((&self.shape, &self.parts[..]), (Shape::Chain(_), [member]) if member.as_name().is_some())
    }

    /// All names in it, with repeats.
    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        self.walk().filter_map(Self::as_name)
    }

    /// The names in it, but for the index of a sum or the like, and those that have it as a subscript.
    pub(super) fn free_names(&self) -> Vec<&str> {
        let function = match &self.shape {
            Shape::Name(name) => return vec![name],
            Shape::Call(function) => function.as_str(),
            Shape::BuiltIn(function) => function,
            _ => "",
        };
        let mut names: Vec<&str> = self.parts.iter().flat_map(Self::free_names).collect();
        let binds = ["sum", "product", "limit", "comprehension"].contains(&function) && self.parts.len() > 2;
        if let Some(index) = self.parts.get(1).and_then(Self::as_name).filter(|_| binds) {
            names.retain(|name| *name != index && stem_and_subscript(name).1.split('_').all(|part| part != index));
        }
        names
    }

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
