//! A problem, the claims about it, and the kinds of answer.
//!
//! The searches all minimize. A *level* is a value of the formula if its infimum is sought, and of
//! its negative otherwise.

use itertools::Itertools;
use radicand_formula::{Condition, Logic, Point, Quantifier, Signs, Term};
use radicand_prove::{Certified, Claim, Error, Theorem, certify};
use radicand_real::{Real, Var};

/// A least or greatest value, and a point where it is attained.
pub struct Extremum {
    /// The value, under the name that it has in the theorem.
    pub value: Term,
    /// One of the points where it is attained.
    pub point: Point,
    /// The claims that the theorem cites, by their positions here.
    pub lemmas: Vec<Theorem>,
    /// The theorem that says so.
    pub theorem: Theorem,
    /// Its certificate.
    pub proof: Certified,
}

/// The grounds for a bound that no point attains.
pub struct Limit {
    /// What is certified.
    pub theorems: Vec<Theorem>,
    /// Their certificate.
    pub proof: Certified,
    /// Whether it rests on the engine that the bound cannot be improved. The certificate says so.
    pub is_assumed: bool,
}

impl Limit {
    pub(super) fn certified(theorems: Vec<Theorem>, assumption: Option<&str>) -> Result<Self, Error> {
        let proof = certify(&theorems, &assumption.map(str::to_owned).into_iter().collect_vec())?;
        Ok(Self { theorems, proof, is_assumed: assumption.is_some() })
    }
}

/// An infimum or a supremum.
pub enum Bound {
    /// It is a value of the formula.
    Attained(Box<Extremum>),
    /// It is this number, which is no value of the formula.
    Approached(Term, Limit),
    /// It is infinite.
    Unbounded(Limit),
    /// The domain has no point.
    Empty(Limit),
}

pub(super) struct Problem {
    pub formula: Term,
    pub least: bool,
    pub domain: Condition,
    /// Those of the formula and of the domain, ascending.
    pub variables: Vec<Var>,
}

impl Problem {
    pub fn new(formula: &Term, least: bool, domain: &Condition) -> Self {
        let variables = Claim::on(domain.clone(), formula.is(Signs::EQ, 0)).variables();
        Self { formula: formula.clone(), least, domain: domain.clone(), variables }
    }

    /// The value of the formula at a level, or the level of a value.
    pub fn oriented(&self, number: &Real) -> Real {
        if self.least { number.clone() } else { -number }
    }

    /// That the formula compares with `value` as `signs` says for an infimum; the other way round
    /// for a supremum.
    pub fn compares(&self, signs: Signs, value: Term) -> Condition {
        self.formula.is(if self.least { signs } else { signs.flipped() }, value).into()
    }

    /// The claim that it [`compares`](Self::compares) so on the whole domain.
    pub fn everywhere(&self, signs: Signs, value: Term) -> Claim {
        Claim::on(self.domain.clone(), self.compares(signs, value))
    }

    /// That a point is in the domain, and within `margin` of the bound `value`. Without a value:
    /// that its level is below `-margin`.
    pub fn comes_near(&self, value: Option<&Term>, margin: Term) -> Condition {
        let goal = match (value, self.least) {
            (Some(value), true) => value + margin,
            (Some(value), false) => value - margin,
            (None, true) => -margin,
            (None, false) => margin,
        };
        Condition::all(self.domain.conjuncts().into_iter().cloned().chain([self.compares(Signs::LT, goal)]))
    }

    /// The claim that for every positive margin some point [`comes_near`](Self::comes_near).
    pub fn approach(&self, value: Option<&Term>) -> Claim {
        let margin = Term::from(&self.unused_variable(if value.is_some() { "epsilon" } else { "M" }));
        let near = self.comes_near(value, margin.clone());
        let somewhere = Logic::Quantified(Quantifier::Exists, self.variables.clone(), near.into());
        Claim::on(margin.is(Signs::GT, 0).into(), somewhere)
    }

    /// A variable that the problem does not mention: `stem`, with a subscript if need be.
    pub fn unused_variable(&self, stem: &str) -> Var {
        let terms = [self.domain.sides(), vec![&self.formula]].concat();
        let mut variable = Var::named(stem);
        let mut subscript = 0;
        while terms.iter().any(|term| term.mentioned().contains(&variable)) {
            subscript += 1;
            variable = Var::named(&format!("{stem}_{subscript}"));
        }
        variable
    }
}
