//! The conditions that a counterexample would meet, kept in step with the checker's context.
//!
//! Facts and clauses have the positions that they have for the checker, which is how proofs name them.

use itertools::Itertools;
use radicand_check::format::{Proof, Step};
use radicand_formula::{Point, Signs, value_at};
use radicand_real::{Poly, Var};
use std::sync::Arc;

/// What the search does with a fact.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// It must be used, and has not been looked at for factors.
    Fresh,
    /// It must be used, and has no factor to spare.
    Reduced,
    /// It follows from those that must be used.
    Implied,
}

/// A primitive polynomial, and the signs that it may have.
#[derive(Clone)]
pub struct Fact {
    pub poly: Poly,
    pub signs: Signs,
    pub role: Role,
}

impl Fact {
    pub fn new(p: &Poly, signs: Signs) -> Self {
        Self { poly: p.primitive(), signs, role: Role::Fresh }
    }

    pub fn with_role(self, role: Role) -> Self {
        Self { role, ..self }
    }

    pub fn negated(&self) -> Self {
        Self { signs: self.signs.complement(), ..self.clone() }
    }

    /// What keeps the place of a fact that only the checker still knows.
    pub fn forgotten() -> Self {
        Self { poly: Poly::default(), signs: Signs::ANY, role: Role::Implied }
    }

    pub fn holds_at(&self, point: &Point) -> bool {
        self.signs.allows(value_at(&self.poly, point).sign())
    }

    /// For an inequality, the polynomial that it makes positive or non-negative.
    pub fn upward(&self) -> Option<Poly> {
        match self.signs {
            Signs::GT | Signs::GE => Some(self.poly.clone()),
            Signs::LT | Signs::LE => Some(-&self.poly),
            _ => None,
        }
    }
}

/// Facts joined by "and" and "or", perhaps under quantifiers. No tactic meets one of those.
#[derive(Clone)]
pub enum Formula {
    Fact(Fact),
    All(Vec<Self>),
    Any(Vec<Self>),
    /// Some values of the variables satisfy the body; or, if it is `negated`, none do.
    Exists {
        negated: bool,
        bound: Vec<Var>,
        body: Box<Self>,
    },
}

impl From<Fact> for Formula {
    fn from(fact: Fact) -> Self {
        Self::Fact(fact)
    }
}

impl Formula {
    /// The conjunction if `all`, or else the disjunction, in the checker's flat form.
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

    pub fn facts(&self) -> Vec<&Fact> {
        match self {
            Self::Fact(fact) => vec![fact],
            Self::All(parts) | Self::Any(parts) => parts.iter().flat_map(Self::facts).collect(),
            Self::Exists { body, .. } => body.facts(),
        }
    }

    /// The free variables and symbols, ascending.
    pub fn variables(&self) -> Vec<Var> {
        match self {
            Self::Fact(fact) => fact.poly.variables().to_vec(),
            Self::All(parts) | Self::Any(parts) => parts.iter().flat_map(Self::variables).sorted().dedup().collect(),
            Self::Exists { bound, body, .. } => body.variables().into_iter().filter(|x| !bound.contains(x)).collect(),
        }
    }

    pub fn facts_mut(&mut self) -> Vec<&mut Fact> {
        match self {
            Self::Fact(fact) => vec![fact],
            Self::All(parts) | Self::Any(parts) => parts.iter_mut().flat_map(Self::facts_mut).collect(),
            Self::Exists { body, .. } => body.facts_mut(),
        }
    }

    /// Whether it holds, if each fact is as `holds` says.
    pub fn holds_if(&self, holds: &impl Fn(&Fact) -> bool) -> bool {
        match self {
            Self::Fact(fact) => holds(fact),
            Self::All(parts) => parts.iter().all(|part| part.holds_if(holds)),
            Self::Any(parts) => parts.iter().any(|part| part.holds_if(holds)),
            Self::Exists { .. } => unreachable!("no state has a quantifier"),
        }
    }
}

/// When the search splits a clause into its cases.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Urgency {
    /// Before anything else.
    First,
    /// Once the equations are used up.
    Normal,
    /// Never: this branch of the proof does without it.
    Ignored,
}

/// Formulas, of which at least one holds.
#[derive(Clone)]
pub struct Clause {
    pub cases: Vec<Formula>,
    pub urgency: Urgency,
}

/// A sum of products of powers.
pub type Products = Vec<Vec<(Poly, u32)>>;

/// What the statement suggests about its proof. None of it is trusted.
#[derive(Clone, Default)]
pub struct Hints {
    /// Points at which the facts nearly hold.
    pub tight: Vec<Point>,
    /// The best parameters that are known, if the facts say that others do better.
    pub near: Option<Point>,
    /// The differences of the sides of the conclusion, as they were written.
    pub written: Arc<Vec<Products>>,
    /// The divisors of the conclusion whose signs have not been asked for yet, with its clause.
    pub divisors: Option<(usize, Vec<Poly>)>,
    /// If it is not 0, the facts are expected to fail everywhere, but at places only in this binary digit.
    pub room: u64,
    /// Whether simple points have been tried.
    pub sampled: bool,
    /// Whether it has been tried to remove the roots by their conjugates.
    pub squared: bool,
    /// Whether a side of the domain has been taken for a variable.
    pub has_slack: bool,
}

/// A sum of products of powers, in the checker's syntax.
pub type Sum = Vec<Vec<(String, u32)>>;

/// The product of these texts, each to the first power.
pub fn product<const N: usize>(texts: [String; N]) -> Vec<(String, u32)> {
    texts.map(|text| (text, 1)).into()
}

/// The checker's name for the polynomial of a fact.
pub fn label(index: usize) -> String {
    format!("#{index}")
}

#[derive(Clone, Default)]
pub struct State {
    pub facts: Vec<Fact>,
    pub clauses: Vec<Clause>,
    pub hints: Hints,
    /// The steps taken since this branch of the proof began.
    pub steps: Proof,
}

impl FromIterator<Fact> for State {
    fn from_iter<I: IntoIterator<Item = Fact>>(facts: I) -> Self {
        Self { facts: facts.into_iter().collect(), ..Self::default() }
    }
}

impl State {
    /// Adds the facts and clauses of `formula`, each at the end.
    pub fn assume(&mut self, formula: Formula, urgency: Urgency) {
        match formula {
            Formula::Fact(fact) => self.facts.push(fact),
            Formula::All(parts) => parts.into_iter().for_each(|part| self.assume(part, urgency)),
            Formula::Any(cases) => self.clauses.push(Clause { cases, urgency }),
            Formula::Exists { .. } => unreachable!("no state has a quantifier"),
        }
    }

    /// A new branch, with one more formula.
    pub fn assuming(&self, formula: impl Into<Formula>) -> Self {
        let (facts, clauses, hints) = (self.facts.clone(), self.clauses.clone(), self.hints.clone());
        let mut branch = Self { facts, clauses, hints, steps: Vec::new() };
        branch.assume(formula.into(), Urgency::Normal);
        branch
    }

    /// A new branch with one more fact, which uses only what is in that fact's variables, if that leaves a fact out.
    pub fn assuming_alone(&self, fact: Fact) -> Option<Self> {
        let is_foreign = |other: &Fact| other.poly.variables().iter().any(|y| !fact.poly.variables().contains(y));
        if !self.active().any(|(_, other)| is_foreign(other)) {
            return None;
        }
        let mut branch = self.assuming(fact.clone());
        for other in branch.facts.iter_mut().filter(|other| is_foreign(other)) {
            other.role = Role::Implied;
        }
        for clause in &mut branch.clauses {
            if clause.cases.iter().flat_map(Formula::facts).any(is_foreign) {
                clause.urgency = Urgency::Ignored;
            }
        }
        branch.hints.tight.clear();
        Some(branch)
    }

    /// The facts that must be used, with their positions.
    pub fn active(&self) -> impl Iterator<Item = (usize, &Fact)> + Clone {
        self.facts.iter().enumerate().filter(|(_, fact)| fact.role != Role::Implied)
    }

    /// The equations that must be used, with their positions.
    pub fn equations(&self) -> impl Iterator<Item = (usize, &Fact)> + Clone {
        self.active().filter(|(_, fact)| fact.signs == Signs::EQ)
    }

    /// The clauses that must be used, and are not evidently true, with their positions.
    pub fn open_clauses(&self) -> impl Iterator<Item = (usize, &Clause)> {
        let is_evident = |case: &Formula| case.holds_if(&|fact| self.known(&fact.poly).within(fact.signs));
        let is_open = move |clause: &Clause| clause.urgency != Urgency::Ignored && !clause.cases.iter().any(is_evident);
        self.clauses.iter().enumerate().filter(move |(_, clause)| is_open(clause))
    }

    /// Every fact, also those within the clauses.
    pub fn every_fact(&mut self) -> Vec<&mut Fact> {
        let within = self.clauses.iter_mut().flat_map(|clause| &mut clause.cases).flat_map(Formula::facts_mut);
        self.facts.iter_mut().chain(within).collect()
    }

    /// The variables of the facts that must be used.
    pub fn variables(&self) -> Vec<Var> {
        self.active().flat_map(|(_, fact)| fact.poly.variables()).sorted().dedup().cloned().collect()
    }

    /// Whether the facts that must be used hold at `point`.
    pub fn holds_at(&self, point: &Point) -> bool {
        self.active().all(|(_, fact)| fact.holds_at(point))
    }

    /// The signs that the checker knows `p` to have.
    pub fn known(&self, p: &Poly) -> Signs {
        if let Some(number) = p.as_real() {
            return Signs::only(number.sign());
        }
        let p = p.primitive();
        let forms = [(-&p, Signs::LT), (p, Signs::GT)];
        let about = |fact: &Fact| forms.iter().find(|form| form.0 == fact.poly).map(|form| fact.signs.times(form.1));
        self.facts.iter().filter_map(about).fold(Signs::ANY, Signs::meet)
    }

    /// Adds a fact, whose polynomial is a positive multiple of `text`, given the proof that its
    /// negation is impossible. Returns its position.
    pub fn have(&mut self, text: &str, fact: Fact, because: Proof) -> usize {
        self.steps.push(Step::Have { fact: format!("{text} {} 0", fact.signs.symbol()), because });
        self.facts.push(fact);
        self.facts.len() - 1
    }

    /// Like [`have`](Self::have), for a multiple of `sum` that has its signs for that reason.
    pub fn derive(&mut self, text: &str, fact: Fact, sum: Sum) -> usize {
        self.have(text, fact, vec![Step::Clash { fact: self.facts.len(), sum }])
    }

    /// Ends the branch with its closing step.
    pub fn close(&mut self, last: Step) -> Proof {
        self.steps.push(last);
        std::mem::take(&mut self.steps)
    }
}
