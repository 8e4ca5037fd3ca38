//! Atoms of any kind, joined by the words of logic.

use radicand_real::Var;

/// "For all" or "there is".
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantifier {
    /// For all real values.
    ForAll,
    /// For some real values.
    Exists,
}

/// A statement about atoms. Build conjunctions and disjunctions with [`all`](Self::all) and
/// [`any`](Self::any), which leave none with a single part.
#[derive(Clone, Debug, PartialEq)]
pub enum Logic<A> {
    /// An atom.
    Atom(A),
    /// The negation.
    Not(Box<Self>),
    /// The conjunction; true if it is empty.
    All(Vec<Self>),
    /// The disjunction; false if it is empty.
    Any(Vec<Self>),
    /// A hypothesis and a conclusion.
    Implies(Box<Self>, Box<Self>),
    /// The variables are bound in the body.
    Quantified(Quantifier, Vec<Var>, Box<Self>),
}

/// What a condition comes to at a point, in Kleene's logic. They are ordered so that a
/// conjunction is the least of its parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Truth {
    /// It fails.
    False,
    /// It depends on a comparison that has no meaning.
    Undefined,
    /// It holds.
    True,
}

impl From<bool> for Truth {
    fn from(holds: bool) -> Self {
        if holds { Self::True } else { Self::False }
    }
}

impl<A> From<A> for Logic<A> {
    fn from(atom: A) -> Self {
        Self::Atom(atom)
    }
}

impl<A> Logic<A> {
    fn joined(parts: impl IntoIterator<Item = impl Into<Self>>, join: fn(Vec<Self>) -> Self) -> Self {
        let mut parts: Vec<Self> = parts.into_iter().map(Into::into).collect();
        if parts.len() == 1 { parts.remove(0) } else { join(parts) }
    }

    /// The conjunction.
    pub fn all(parts: impl IntoIterator<Item = impl Into<Self>>) -> Self {
        Self::joined(parts, Self::All)
    }

    /// The disjunction.
    pub fn any(parts: impl IntoIterator<Item = impl Into<Self>>) -> Self {
        Self::joined(parts, Self::Any)
    }

    /// The implication.
    pub fn implies(self, conclusion: Self) -> Self {
        Self::Implies(self.into(), conclusion.into())
    }

    /// The statements that it is directly made of.
    pub fn parts(&self) -> Vec<&Self> {
        match self {
            Self::Atom(_) => Vec::new(),
            Self::Not(part) | Self::Quantified(_, _, part) => vec![part],
            Self::All(parts) | Self::Any(parts) => parts.iter().collect(),
            Self::Implies(a, b) => vec![a, b],
        }
    }

    /// The parts that all hold, however the conjunctions are nested.
    pub fn conjuncts(&self) -> Vec<&Self> {
        if let Self::All(parts) = self { parts.iter().flat_map(Self::conjuncts).collect() } else { vec![self] }
    }

    /// The atom, if it is one.
    pub fn as_atom(&self) -> Option<&A> {
        if let Self::Atom(atom) = self { Some(atom) } else { None }
    }

    /// All its atoms, from left to right.
    pub fn atoms(&self) -> Vec<&A> {
        if let Self::Atom(atom) = self { vec![atom] } else { self.parts().into_iter().flat_map(Self::atoms).collect() }
    }

    /// How deep it is nested.
    pub fn depth(&self) -> u64 {
        1 + self.parts().into_iter().map(Self::depth).max().unwrap_or(0)
    }

    /// Whether a quantifier occurs in it.
    pub fn has_quantifier(&self) -> bool {
        matches!(self, Self::Quantified(..)) || self.parts().into_iter().any(Self::has_quantifier)
    }

    /// The same logic on other atoms. Bound variables get no special care.
    pub fn try_map<B, E>(&self, change: &mut impl FnMut(&A) -> Result<B, E>) -> Result<Logic<B>, E> {
        let mut each = |parts: &[Self]| parts.iter().map(|part| part.try_map(change)).collect::<Result<_, E>>();
        Ok(match self {
            Self::All(parts) => Logic::All(each(parts)?),
            Self::Any(parts) => Logic::Any(each(parts)?),
            Self::Atom(atom) => Logic::Atom(change(atom)?),
            Self::Not(part) => Logic::Not(part.try_map(change)?.into()),
            Self::Implies(a, b) => a.try_map(change)?.implies(b.try_map(change)?),
            Self::Quantified(kind, bound, body) => {
                Logic::Quantified(*kind, bound.clone(), body.try_map(change)?.into())
            }
        })
    }

    /// Like [`try_map`](Self::try_map), for a change that cannot fail.
    pub fn map<B>(&self, mut change: impl FnMut(&A) -> B) -> Logic<B> {
        let Ok(mapped) = self.try_map(&mut |atom| Ok::<B, std::convert::Infallible>(change(atom)));
        mapped
    }

    /// Its truth, from that of its atoms; `None` if one has none yet, or if it has a quantifier.
    /// An implication holds unless its hypothesis does.
    pub fn truth_by(&self, of_atom: &impl Fn(&A) -> Option<Truth>) -> Option<Truth> {
        let each = |parts: &[Self]| parts.iter().map(|part| part.truth_by(of_atom)).collect::<Option<Vec<_>>>();
        match self {
            Self::Atom(atom) => of_atom(atom),
            Self::Not(part) => part.truth_by(of_atom).map(|truth| match truth {
                Truth::Undefined => Truth::Undefined,
                truth => (truth == Truth::False).into(),
            }),
            Self::All(parts) => Some(each(parts)?.into_iter().min().unwrap_or(Truth::True)),
            Self::Any(parts) => Some(each(parts)?.into_iter().max().unwrap_or(Truth::False)),
            Self::Implies(a, b) if a.truth_by(of_atom)? == Truth::True => b.truth_by(of_atom),
            Self::Implies(..) => Some(Truth::True),
            Self::Quantified(..) => None,
        }
    }
}
