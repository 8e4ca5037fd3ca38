//! Turns conditions into formulas on polynomials.
//!
//! A comparison *holds* if both sides have a meaning and compare so, and *fails* if they have a
//! meaning and do not. `not`, `and` and `or` follow Kleene's logic. `A implies B` holds if `A` does
//! not hold or `B` does, and fails if `A` holds and `B` fails. A quantifier asks where its body
//! holds, and always either holds or fails.
//!
//! Each function here gives a formula that some values of the symbols satisfy exactly where its
//! description is true; the true values, where there are any, are such values. The `defined` are
//! the symbols whose definitions are assumed already, and need not be repeated.

use crate::arithmetic::poly::Poly;
use crate::arithmetic::value::Value;
use crate::budget;
use crate::error::Checked;
use crate::statement::scope::Scope;
use crate::statement::term::{Condition, Formula, Logic, Symbols};

/// Joins the formulas of `parts`. In a conjunction, each may rest on the definitions before it.
fn join<T>(
    all: bool,
    parts: impl IntoIterator<Item = T>,
    defined: &mut Symbols,
    mut encode: impl FnMut(T, &mut Symbols) -> Checked<Formula>,
) -> Checked<Formula> {
    let mut formulas = Vec::new();
    for part in parts {
        budget::spend(100 + 20 * defined.len() as u64);
        budget::keep(8);
        formulas.push(if all { encode(part, defined)? } else { encode(part, &mut defined.clone())? });
    }
    Ok(Formula::join(all, formulas))
}

impl Scope {
    /// That `condition` holds, or if not `truth`, that it fails.
    pub fn has_truth(&self, condition: &Condition, truth: bool, defined: &mut Symbols) -> Checked<Formula> {
        match condition {
            Logic::Atom((term, signs)) => {
                let fact = self.fact(term.value.0.clone(), if truth { *signs } else { signs.complement() });
                Ok(Formula::join(true, vec![self.have_values(&term.needs, defined)?, Formula::Fact(fact)]))
            }
            Logic::Not(part) => self.has_truth(part, !truth, defined),
            Logic::All(parts) => join(truth, parts, defined, |part, defined| self.has_truth(part, truth, defined)),
            Logic::Any(parts) => join(!truth, parts, defined, |part, defined| self.has_truth(part, truth, defined)),
            Logic::Implies(a, b) if truth => {
                let void = self.lacks_truth(a, true, &mut defined.clone())?;
                Ok(Formula::join(false, vec![void, self.has_truth(b, true, &mut defined.clone())?]))
            }
            Logic::Implies(a, b) => {
                Ok(Formula::join(true, vec![self.has_truth(a, true, defined)?, self.has_truth(b, false, defined)?]))
            }
            Logic::Quantified { for_all, bound, body } => {
                // The body defines and binds all its symbols anew, as they may depend on the bound variables.
                let none = &mut Symbols::new();
                let body =
                    if *for_all { self.lacks_truth(body, true, none) } else { self.has_truth(body, true, none) }?;
                let symbols = body.variables().into_iter().filter(|s| self.symbols.contains_key(s));
                let bound = symbols.chain(bound.iter().copied()).collect();
                Ok(Formula::Exists { negated: truth == *for_all, bound, body: body.into() })
            }
        }
    }

    /// The negation of [`has_truth`](Self::has_truth).
    fn lacks_truth(&self, condition: &Condition, truth: bool, defined: &mut Symbols) -> Checked<Formula> {
        match condition {
            Logic::Atom((term, _)) => {
                let undefined = self.lack_a_value(&term.needs, defined)?;
                Ok(Formula::join(false, vec![undefined, self.has_truth(condition, !truth, &mut defined.clone())?]))
            }
            Logic::Not(part) => self.lacks_truth(part, !truth, defined),
            Logic::All(parts) => join(!truth, parts, defined, |part, defined| self.lacks_truth(part, truth, defined)),
            Logic::Any(parts) => join(truth, parts, defined, |part, defined| self.lacks_truth(part, truth, defined)),
            Logic::Implies(a, b) if truth => {
                Ok(Formula::join(true, vec![self.has_truth(a, true, defined)?, self.lacks_truth(b, true, defined)?]))
            }
            Logic::Implies(a, b) => {
                let void = self.lacks_truth(a, true, &mut defined.clone())?;
                Ok(Formula::join(false, vec![void, self.lacks_truth(b, false, &mut defined.clone())?]))
            }
            Logic::Quantified { .. } => self.has_truth(condition, !truth, defined),
        }
    }

    /// That all these symbols have a meaning, and their true values.
    fn have_values(&self, symbols: &Symbols, defined: &mut Symbols) -> Checked<Formula> {
        let new = symbols - defined;
        defined.extend(&new);
        join(true, new, defined, |s, defined| {
            let result = Value::from(Poly::variable(s)).into();
            self.has_truth(&self.symbols[&s].application.definition(&result, &self.tower)?, true, defined)
        })
    }

    /// That one of these symbols has no meaning. The first such has operands that have one.
    fn lack_a_value(&self, symbols: &Symbols, defined: &mut Symbols) -> Checked<Formula> {
        join(false, symbols - defined, defined, |s, defined| {
            let application = &self.symbols[&s].application;
            match application.requirement()? {
                None => Ok(Formula::Any(Vec::new())),
                Some(requirement) if application.is_strict() => self.has_truth(&requirement, false, defined),
                Some(requirement) => self.lacks_truth(&requirement, true, defined),
            }
        })
    }

    /// That a comparison in `claim` has no meaning. The conclusion of an implication counts only
    /// where its hypothesis holds, and the hypothesis never does.
    pub fn has_no_meaning(&self, claim: &Condition, defined: &mut Symbols) -> Checked<Formula> {
        let (needs, implications) = outermost(claim);
        let within = join(false, implications, defined, |(a, b), defined| {
            Ok(Formula::join(true, vec![self.has_truth(a, true, defined)?, self.has_no_meaning(b, defined)?]))
        })?;
        Ok(Formula::join(false, vec![self.lack_a_value(&needs, defined)?, within]))
    }

    /// That `claim` has no meaning, or fails. In the second case all symbols outside its
    /// implications can be taken to have values, since otherwise the first case applies.
    pub fn goes_wrong(&self, claim: &Condition, defined: &Symbols) -> Checked<Formula> {
        let meaningless = self.has_no_meaning(claim, &mut defined.clone())?;
        let defined = &mut defined.clone();
        let fails = vec![self.have_values(&outermost(claim).0, defined)?, self.has_truth(claim, false, defined)?];
        Ok(Formula::join(false, vec![meaningless, Formula::join(true, fails)]))
    }
}

/// The symbols that `claim` needs outside its implications and quantifiers, and its outermost implications.
fn outermost(claim: &Condition) -> (Symbols, Vec<(&Condition, &Condition)>) {
    let (mut needs, mut implications, mut pending) = (Symbols::new(), Vec::new(), vec![claim]);
    while let Some(part) = pending.pop() {
        match part {
            Logic::Atom((term, _)) => needs.extend(&term.needs),
            Logic::Not(part) => pending.push(part),
            Logic::All(parts) | Logic::Any(parts) => pending.extend(parts.iter().rev()),
            Logic::Implies(a, b) => implications.push((&**a, &**b)),
            Logic::Quantified { .. } => {}
        }
    }
    (needs, implications)
}
