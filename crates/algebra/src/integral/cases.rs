//! Runs a computation once for each way in which its comparisons of parameters can come out.
//!
//! The computation asks a [`Case`] about each comparison. If the facts of the case do not settle
//! it, the computation halts, and is run again with the comparison and with its opposite. A
//! comparison is settled by a checked proof, so a case is never lost, though one may be empty.

use crate::error::Error;
use radicand_formula::{Comparison, Signs, Term};
use radicand_poly::limit::require;
use radicand_prove::{Claim, certify};
use radicand_real::Fraction;
use std::cmp::Ordering;

/// Each run takes several proofs, and a result with more pieces could not be read.
const MAX_RUNS: u64 = 200;

/// That `left` minus `right` has one of the `signs`.
#[derive(Clone, PartialEq)]
pub(super) struct Fact {
    left: Fraction,
    signs: Signs,
    right: Fraction,
}

impl Fact {
    fn opposite(&self) -> Self {
        Self { signs: self.signs.complement(), ..self.clone() }
    }

    /// The comparison, with a number on the right if there is one.
    pub fn comparison(&self) -> Comparison {
        let (left, right) = (Term::from(&self.left), Term::from(&self.right));
        if self.left.as_real().is_some() { right.is(self.signs.flipped(), left) } else { left.is(self.signs, right) }
    }

    fn follows_from(&self, facts: &[Self]) -> bool {
        let given: Vec<_> = facts.iter().map(Self::comparison).collect();
        facts.contains(self) || certify(&[Claim::new(&given, [self.comparison()]).into()], &[]).is_ok()
    }
}

/// Why a computation did not end.
pub(super) enum Halt {
    /// It needs to know whether this holds.
    Fork(Box<Fact>),
    /// Its interval must be cut at this point.
    Cut(Box<Fraction>),
    Failed(Error),
}

impl<E: Into<Error>> From<E> for Halt {
    fn from(error: E) -> Self {
        Self::Failed(error.into())
    }
}

/// A set of values of the parameters.
#[derive(Clone, Default)]
pub(super) struct Case {
    facts: Vec<Fact>,
    /// The facts, and what has been proved from them.
    known: Vec<Fact>,
}

impl Case {
    fn with(&self, fact: Fact) -> Self {
        let mut case = self.clone();
        match case.facts.iter_mut().find(|old| (&old.left, &old.right) == (&fact.left, &fact.right)) {
            Some(old) => old.signs = old.signs.meet(fact.signs),
            None => case.facts.push(fact.clone()),
        }
        case.known.push(fact);
        case
    }

    /// Whether `left` minus `right` has one of the `signs`.
    pub fn holds(&mut self, left: &Fraction, signs: Signs, right: &Fraction) -> Result<bool, Halt> {
        if let Some((a, b)) = left.as_real().zip(right.as_real()) {
            return Ok(signs.allows(a.cmp(&b)));
        } else if let Some(gap) = (left - right).as_real() {
            return Ok(signs.allows(gap.sign()));
        }
        let fact = Fact { left: left.clone(), signs, right: right.clone() };
        let answers = [(fact.clone(), true), (fact.opposite(), false)];
        if let Some((_, answer)) = answers.iter().find(|(fact, _)| self.known.contains(fact)) {
            return Ok(*answer);
        }
        let proved = answers.into_iter().find(|(fact, _)| fact.follows_from(&self.facts));
        let (proved, answer) = proved.ok_or(Halt::Fork(fact.into()))?;
        self.known.push(proved);
        Ok(answer)
    }

    pub fn sign(&mut self, value: &Fraction) -> Result<Ordering, Halt> {
        for sign in [Ordering::Greater, Ordering::Less] {
            if self.holds(value, Signs::only(sign), &0.into())? {
                return Ok(sign);
            }
        }
        Ok(Ordering::Equal)
    }
}

/// What a computation gives where some facts hold.
pub(super) struct Outcome {
    pub facts: Vec<Fact>,
    pub value: Result<Fraction, Error>,
}

type Computation<'a> = dyn FnMut(&mut Case) -> Result<Fraction, Halt> + 'a;

fn explore(mut case: Case, compute: &mut Computation, runs: &mut u64) -> Vec<Outcome> {
    *runs += 1;
    require("the number of cases in an integral", *runs, MAX_RUNS);
    let fact = match compute(&mut case) {
        Ok(value) => return vec![Outcome { facts: case.facts, value: Ok(value) }],
        Err(Halt::Failed(error)) => return vec![Outcome { facts: case.facts, value: Err(error) }],
        Err(Halt::Cut(_)) => unreachable!("the computation makes its own cuts"),
        Err(Halt::Fork(fact)) => *fact,
    };
    let mut outcomes = explore(case.with(fact.opposite()), compute, runs);
    outcomes.extend(explore(case.with(fact), compute, runs));
    if let [Outcome { value: Ok(a), .. }, Outcome { value: Ok(b), .. }] = &outcomes[..]
        && a == b
    {
        return vec![Outcome { facts: case.facts, value: Ok(a.clone()) }];
    }
    outcomes
}

/// The outcomes of `compute`, on disjoint sets that cover all values of the parameters.
pub(super) fn in_each_case(compute: &mut Computation) -> Vec<Outcome> {
    let mut outcomes = explore(Case::default(), compute, &mut 0);
    for Outcome { facts, .. } in &mut outcomes {
        for i in (0..facts.len()).rev() {
            let fact = facts.remove(i);
            if !fact.follows_from(facts) {
                facts.insert(i, fact);
            }
        }
    }
    outcomes
}
