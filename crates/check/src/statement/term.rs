//! What expressions and conditions are read as, and the formulas that proofs work on.

use crate::arithmetic::poly::Poly;
use crate::arithmetic::signs::Signs;
use crate::arithmetic::tower::Tower;
use crate::arithmetic::value::{Point, Value};
use crate::budget;
use crate::error::Checked;
use std::collections::BTreeSet;
use std::rc::Rc;

/// Symbols, by their numbers as variables.
pub type Symbols = BTreeSet<usize>;

/// An expression. It has a meaning exactly where all that it `needs` have one, and then this value.
#[derive(Clone)]
pub struct Term {
    pub value: Value,
    /// The symbols in its text, even if they cancel, and those that they need in turn.
    pub needs: Symbols,
}

impl From<Value> for Term {
    fn from(value: Value) -> Self {
        Self { value, needs: Symbols::new() }
    }
}

impl Term {
    /// Counts its memory.
    pub fn keep(&self) {
        self.value.0.keep();
        budget::keep(4 * self.needs.len() as u64);
    }

    /// The condition that `self − other` has one of these signs.
    pub fn is(&self, signs: Signs, other: &Self) -> Condition {
        let difference = Self { value: self.value.clone().plus(&other.value, -1), needs: &self.needs | &other.needs };
        difference.keep();
        Logic::Atom((difference, signs))
    }
}

/// Atoms, joined by the words of logic.
#[derive(Clone, PartialEq)]
pub enum Logic<A> {
    Atom(A),
    Not(Box<Self>),
    All(Vec<Self>),
    Any(Vec<Self>),
    Implies(Box<Self>, Box<Self>),
    /// It holds if the body holds for all values of the variables, or for some. Otherwise it fails.
    Quantified {
        for_all: bool,
        bound: BTreeSet<usize>,
        body: Box<Self>,
    },
}

/// Each atom says that a term has one of some signs.
pub type Condition = Logic<(Term, Signs)>;

impl<A> Logic<A> {
    pub fn implies(self, conclusion: Self) -> Self {
        Self::Implies(self.into(), conclusion.into())
    }

    /// The condition that this one does not hold: it fails, or has no meaning.
    pub fn denied(self) -> Self {
        self.implies(Self::Any(Vec::new()))
    }

    pub fn parts(&self) -> Vec<&Self> {
        match self {
            Self::Atom(_) => Vec::new(),
            Self::Not(part) | Self::Quantified { body: part, .. } => vec![part],
            Self::All(parts) | Self::Any(parts) => parts.iter().collect(),
            Self::Implies(a, b) => vec![a, b],
        }
    }

    pub fn atoms(&self) -> Vec<&A> {
        if let Self::Atom(atom) = self { vec![atom] } else { self.parts().into_iter().flat_map(Self::atoms).collect() }
    }

    pub fn has_quantifier(&self) -> bool {
        budget::spend(20);
        matches!(self, Self::Quantified { .. }) || self.parts().into_iter().any(Self::has_quantifier)
    }

    /// How deeply its parts are nested.
    pub fn depth(&self) -> usize {
        1 + self.parts().into_iter().map(Self::depth).max().unwrap_or(0)
    }

    /// The same logic on other atoms. Its memory is counted, but not theirs.
    pub fn map<B>(&self, change: &mut impl FnMut(&A) -> Checked<B>) -> Checked<Logic<B>> {
        budget::keep(24);
        Ok(match self {
            Self::Atom(atom) => Logic::Atom(change(atom)?),
            Self::Not(part) => Logic::Not(part.map(change)?.into()),
            Self::All(parts) => Logic::All(parts.iter().map(|part| part.map(change)).collect::<Checked<_>>()?),
            Self::Any(parts) => Logic::Any(parts.iter().map(|part| part.map(change)).collect::<Checked<_>>()?),
            Self::Implies(a, b) => a.map(change)?.implies(b.map(change)?),
            Self::Quantified { .. } => {
                return Err("a quantifier is in a piecewise formula or a cited theorem".to_owned());
            }
        })
    }
}

/// A polynomial, and the signs that it may have.
#[derive(Clone)]
pub struct Fact {
    pub poly: Rc<Poly>,
    pub signs: Signs,
}

impl Fact {
    /// The fact that says nothing about `p`, but lets `#` name it.
    pub fn about(p: Poly) -> Self {
        Self { poly: p.into(), signs: Signs::ANY }
    }

    pub fn negated(&self) -> Self {
        Self { poly: self.poly.clone(), signs: self.signs.complement() }
    }

    /// Whether it holds at a point that gives all its variables a value.
    pub fn holds_at(&self, point: &Point, tower: &mut Tower) -> Checked<bool> {
        let value = Value::compose(&self.poly, point, tower);
        Ok(self.signs.allows(tower.sign(&value.0)?))
    }
}

/// Facts joined by "and" and "or". Symbols are variables like any other to it.
#[derive(Clone)]
pub enum Formula {
    Fact(Fact),
    All(Vec<Self>),
    Any(Vec<Self>),
    /// Some values of the variables satisfy the body; or, if it is `negated`, none do.
    Exists {
        negated: bool,
        bound: BTreeSet<usize>,
        body: Box<Self>,
    },
}

impl Formula {
    /// The conjunction if `all`, or else the disjunction. Parts of the same kind are spliced in,
    /// and a single part stands for itself.
    pub fn join(all: bool, parts: Vec<Self>) -> Self {
        let mut flat = Vec::new();
        for part in parts {
            match part {
                Self::All(inner) if all => flat.extend(inner),
                Self::Any(inner) if !all => flat.extend(inner),
                part => flat.push(part),
            }
        }
        match flat.len() {
            1 => flat.remove(0),
            _ if all => Self::All(flat),
            _ => Self::Any(flat),
        }
    }

    pub fn facts(&mut self) -> Vec<&mut Fact> {
        match self {
            Self::Fact(fact) => vec![fact],
            Self::All(parts) | Self::Any(parts) => parts.iter_mut().flat_map(Self::facts).collect(),
            Self::Exists { body, .. } => body.facts(),
        }
    }

    /// The constants, free variables and free symbols in it.
    pub fn variables(&self) -> BTreeSet<usize> {
        match self {
            Self::Fact(fact) => {
                budget::spend(20 * fact.poly.size().0);
                fact.poly.degrees().into_keys().collect()
            }
            Self::All(parts) | Self::Any(parts) => parts.iter().flat_map(Self::variables).collect(),
            Self::Exists { bound, body, .. } => &body.variables() - bound,
        }
    }

    /// Whether it holds at a point that gives all its variables a value.
    pub fn holds_at(&self, point: &Point, tower: &mut Tower) -> Checked<bool> {
        let (parts, all) = match self {
            Self::Fact(fact) => return fact.holds_at(point, tower),
            Self::All(parts) => (parts, true),
            Self::Any(parts) => (parts, false),
            Self::Exists { .. } => return Err("a point does not settle a quantifier".to_owned()),
        };
        for part in parts {
            if part.holds_at(point, tower)? != all {
                return Ok(!all);
            }
        }
        Ok(all)
    }
}
