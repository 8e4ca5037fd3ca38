//! Gives each quantifier variables of its own.

use crate::theorem::{Claim, Form, Theorem};
use radicand_formula::{Condition, Logic, Term};
use radicand_real::Var;
use std::collections::BTreeSet;

struct Renaming<'a> {
    /// The free variables, and those of the quantifiers met so far.
    taken: BTreeSet<Var>,
    /// Every variable that is written anywhere.
    written: BTreeSet<Var>,
    /// The quantifiers that kept their variables, and are under no other.
    outermost: Vec<&'a Condition>,
}

fn note_variables(condition: &Condition, written: &mut BTreeSet<Var>) {
    match condition {
        Logic::Atom(_) => written.extend(condition.sides().into_iter().flat_map(Term::mentioned).cloned()),
        Logic::Quantified(_, bound, _) => written.extend(bound.iter().cloned()),
        _ => {}
    }
    condition.parts().into_iter().for_each(|part| note_variables(part, written));
}

/// Whether the two are the same logic on the very same terms.
fn is_copy(a: &Condition, b: &Condition) -> bool {
    let skeleton = |condition: &Condition| condition.map(|c| (c.left.identity(), c.signs, c.right.identity()));
    skeleton(a) == skeleton(b)
}

impl<'a> Renaming<'a> {
    fn new(conditions: &[&Condition]) -> Self {
        let mut written = BTreeSet::new();
        conditions.iter().for_each(|condition| note_variables(condition, &mut written));
        Self { taken: conditions.iter().flat_map(|c| c.variables()).collect(), written, outermost: Vec::new() }
    }

    /// `condition`, which is under no quantifier. A copy of an earlier quantifier keeps its
    /// variables too, so that one decomposition serves both.
    fn outer(&mut self, condition: &'a Condition) -> Condition {
        match condition {
            Logic::Atom(_) => condition.clone(),
            Logic::Not(part) => Logic::Not(self.outer(part).into()),
            Logic::All(parts) => Logic::All(parts.iter().map(|part| self.outer(part)).collect()),
            Logic::Any(parts) => Logic::Any(parts.iter().map(|part| self.outer(part)).collect()),
            Logic::Implies(a, b) => self.outer(a).implies(self.outer(b)),
            Logic::Quantified(..) if self.outermost.iter().any(|other| is_copy(condition, other)) => condition.clone(),
            Logic::Quantified(..) => {
                let renamed = self.inner(condition);
                self.outermost.extend(is_copy(condition, &renamed).then_some(condition));
                renamed
            }
        }
    }

    fn inner(&mut self, condition: &Condition) -> Condition {
        match condition {
            Logic::Atom(_) => condition.clone(),
            Logic::Not(part) => Logic::Not(self.inner(part).into()),
            Logic::All(parts) => Logic::All(parts.iter().map(|part| self.inner(part)).collect()),
            Logic::Any(parts) => Logic::Any(parts.iter().map(|part| self.inner(part)).collect()),
            Logic::Implies(a, b) => self.inner(a).implies(self.inner(b)),
            Logic::Quantified(kind, bound, body) => {
                let own: Vec<Var> = bound.iter().map(|x| self.take(x)).collect();
                let changes = bound.iter().zip(&own).filter(|(x, y)| x != y).map(|(x, y)| (x.clone(), y));
                let body = self.inner(&body.at(changes));
                Logic::Quantified(*kind, own, body.into())
            }
        }
    }

    /// `x` if it is not taken, or else a new variable like it.
    fn take(&mut self, x: &Var) -> Var {
        if self.taken.insert(x.clone()) {
            return x.clone();
        }
        let mut choices = (1..).map(|k| Var::named(&format!("{x}_{k}")));
        choices.find(|y| !self.written.contains(y) && self.taken.insert(y.clone())).expect("numbers never end")
    }
}

/// `condition`, in which no variable is bound twice, or both bound and free.
pub fn renamed(condition: &Condition) -> Condition {
    Renaming::new(&[condition]).inner(condition)
}

/// `theorem`, in whose claim no variable is both bound and free, or bound by two different quantifiers.
pub fn renamed_apart(theorem: &Theorem) -> Theorem {
    let mut theorem = theorem.clone();
    if let Form::Holds(claim) | Form::Fails(claim, _) = &mut theorem.form
        && claim.has_quantifier()
    {
        let mut renaming = Renaming::new(&[&claim.given, &claim.then]);
        *claim = Claim::on(renaming.outer(&claim.given), renaming.outer(&claim.then));
    }
    theorem
}
