//! The conditions that a counterexample would meet, kept in step with the checker's context.

use crate::claim::{Point, Signs, value_at};
use crate::writer::Writer;
use itertools::Itertools;
use radicand_check::format::{Proof, Step};
use radicand_real::{Poly, Var};

/// What the search does with a fact.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// It must be used, and has not been looked at for factors.
    Fresh,
    /// It must be used, and has no factor to spare.
    Reduced,
    /// It follows from those that must be used.
    Implied,
}

/// A primitive polynomial, and the signs that it may have.
#[derive(Clone)]
pub(crate) struct Fact {
    pub poly: Poly,
    pub signs: Signs,
    pub role: Role,
}

impl Fact {
    pub fn new(p: &Poly, signs: Signs) -> Self {
        Self { poly: p.primitive(), signs, role: Role::Fresh }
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

/// A sum of products of powers, in the checker's syntax.
pub(crate) type Sum = Vec<Vec<(String, u32)>>;

/// The product of these texts, each to the first power.
pub(crate) fn product<const N: usize>(texts: [String; N]) -> Vec<(String, u32)> {
    texts.map(|text| (text, 1)).into()
}

/// The checker's name for the polynomial of a fact.
pub(crate) fn label(index: usize) -> String {
    format!("#{index}")
}

#[derive(Clone, Default)]
pub(crate) struct State {
    pub facts: Vec<Fact>,
    pub clauses: Vec<Vec<Fact>>,
    pub tight: Vec<Point>,
    /// The steps taken since this branch of the proof began.
    pub steps: Proof,
}

impl State {
    /// The facts that must be used, with their positions.
    pub fn active(&self) -> impl Iterator<Item = (usize, &Fact)> + Clone {
        self.facts.iter().enumerate().filter(|(_, fact)| fact.role != Role::Implied)
    }

    /// The variables of the facts that must be used.
    pub fn variables(&self) -> Vec<Var> {
        self.active().flat_map(|(_, fact)| fact.poly.variables()).sorted().dedup().cloned().collect()
    }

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

    /// A new branch, with one more fact.
    pub fn assuming(&self, fact: Fact) -> Self {
        let facts = [&self.facts[..], &[fact]].concat();
        Self { facts, clauses: self.clauses.clone(), tight: self.tight.clone(), steps: Vec::new() }
    }

    /// Adds a fact, given the proof that its negation is impossible. Returns its position.
    pub fn have(&mut self, writer: &mut Writer, fact: Fact, because: Proof) -> usize {
        self.steps.push(Step::Have { fact: format!("{} {} 0", writer.poly(&fact.poly), fact.signs.symbol()), because });
        self.facts.push(fact);
        self.facts.len() - 1
    }

    /// Adds a fact whose polynomial is a multiple of `sum`, and has its signs for that reason.
    pub fn derive(&mut self, writer: &mut Writer, fact: Fact, sum: Sum) -> usize {
        self.have(writer, fact, vec![Step::Clash { fact: self.facts.len(), sum }])
    }

    /// Ends the branch.
    pub fn close(mut self, last: impl IntoIterator<Item = Step>) -> Proof {
        self.steps.extend(last);
        self.steps
    }
}
