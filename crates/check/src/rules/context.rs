//! What is known at one point of a proof.

use crate::arithmetic::poly::Poly;
use crate::arithmetic::signs::Signs;
use crate::budget;
use crate::error::Checked;
use crate::statement::scope::Scope;
use crate::statement::term::{Fact, Formula};
use num_bigint::Sign;

/// Conditions on the variables: every fact holds, and in every clause at least one formula does.
#[derive(Clone, Default)]
pub struct Context {
    pub facts: Vec<Fact>,
    pub clauses: Vec<Vec<Formula>>,
}

impl Context {
    /// Adds the facts and clauses of `formula`, each at the end.
    pub fn assume(&mut self, formula: Formula) {
        match formula {
            Formula::Fact(fact) => self.facts.push(fact),
            Formula::All(parts) => parts.into_iter().for_each(|part| self.assume(part)),
            Formula::Any(cases) => self.clauses.push(cases),
            // Only the rule `fold` reads quantifiers. To forget a condition loses no solution.
            Formula::Exists { .. } => {}
        }
    }

    /// Every fact, also those within the clauses.
    pub fn every_fact(&mut self) -> Vec<&mut Fact> {
        let within = self.clauses.iter_mut().flatten().flat_map(Formula::facts);
        self.facts.iter_mut().chain(within).collect()
    }

    pub fn fact(&self, index: usize) -> Checked<&Fact> {
        self.facts.get(index).ok_or_else(|| format!("there is no fact {index}"))
    }

    /// The signs that `p` can have: its own if it is a number, else those that facts about it leave.
    pub fn known(&self, scope: &mut Scope, p: &Poly) -> Checked<Signs> {
        if p.top() < Some(scope.tower.height()) {
            return Ok(scope.tower.sign(p)?.into());
        }
        let p = scope.tower.tidy(p.clone()).0.primitive();
        budget::spend(20 * self.facts.len() as u64);
        let forms = [(p.scale(-1), Sign::Minus), (p, Sign::Plus)];
        let about = |fact: &Fact| forms.iter().find(|form| form.0 == *fact.poly).map(|form| fact.signs.times(form.1));
        Ok(self.facts.iter().filter_map(about).fold(Signs::ANY, Signs::meet))
    }
}
