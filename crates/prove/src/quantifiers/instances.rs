//! Replaces a claim with quantifiers by one without, exactly as the checker does.
//!
//! A quantifier that is universal in effect is dropped. One that is existential in effect is
//! replaced by its body at a witness.

use crate::theorem::Claim;
use itertools::Itertools;
use radicand_formula::{Condition, Logic, Point, Quantifier};
use radicand_real::Var;

/// The condition that `condition` does not hold: it fails, or has no meaning.
pub fn denied(condition: Condition) -> Condition {
    condition.implies(Logic::Any(Vec::new()))
}

/// A condition that holds exactly where `condition` fails.
fn negation(condition: &Condition) -> Condition {
    let not = |part: &Condition| Logic::Not(part.clone().into());
    match condition {
        Logic::Atom(_) => not(condition),
        Logic::Not(part) => Condition::clone(part),
        Logic::All(parts) => Logic::Any(parts.iter().map(not).collect()),
        Logic::Any(parts) => Logic::All(parts.iter().map(not).collect()),
        Logic::Implies(a, b) => Logic::All(vec![Condition::clone(a), not(b)]),
        Logic::Quantified(kind, bound, body) => {
            let dual = if *kind == Quantifier::ForAll { Quantifier::Exists } else { Quantifier::ForAll };
            Logic::Quantified(dual, bound.clone(), denied(Condition::clone(body)).into())
        }
    }
}

/// A claim without quantifiers, from which one with them follows.
pub struct Instance {
    pub claim: Claim,
    /// The variables of the quantifiers that were dropped.
    pub dropped: Vec<Var>,
    /// The variables that need a witness. Those that have none are still in the claim.
    pub sought: Vec<Var>,
    pub witnesses: Point,
    /// The bodies at their witnesses. The checker needs a symbol for each function in them.
    pub bodies: Vec<Condition>,
}

impl Instance {
    pub fn new(claim: &Claim, witnesses: Point) -> Self {
        let mut instance =
            Self { claim: claim.clone(), dropped: Vec::new(), sought: Vec::new(), witnesses, bodies: Vec::new() };
        instance.claim.given = instance.of(&claim.given, false);
        instance.claim.then = instance.of(&claim.then, true);
        instance
    }

    /// Whether no variable was bound twice, as the checker demands.
    pub fn is_allowed(&self) -> bool {
        self.dropped.iter().chain(&self.sought).sorted().tuple_windows().all(|(x, y)| x != y)
    }

    /// What takes the place of `condition`, which is `to_show`, or else is assumed.
    fn of(&mut self, condition: &Condition, to_show: bool) -> Condition {
        match condition {
            Logic::Not(part) if part.has_quantifier() => self.of(&negation(part), to_show),
            Logic::Atom(_) | Logic::Not(_) => condition.clone(),
            Logic::All(parts) => Logic::All(parts.iter().map(|part| self.of(part, to_show)).collect()),
            Logic::Any(parts) => Logic::Any(parts.iter().map(|part| self.of(part, to_show)).collect()),
            Logic::Implies(a, b) => self.of(a, !to_show).implies(self.of(b, to_show)),
            Logic::Quantified(kind, bound, body) if (*kind == Quantifier::ForAll) == to_show => {
                self.dropped.extend(bound.iter().cloned());
                self.of(body, to_show)
            }
            Logic::Quantified(_, bound, body) => {
                self.sought.extend(bound.iter().cloned());
                let values = self.witnesses.iter().filter(|(x, _)| bound.contains(x)).cloned().collect_vec();
                let body = self.of(body, to_show).at(values);
                self.bodies.push(body.clone());
                body
            }
        }
    }
}
