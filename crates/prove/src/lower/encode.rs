//! Turns conditions into formulas on polynomials.
//!
//! Each function here gives a formula that some values of the symbols satisfy exactly where its
//! description is true. The `defined` are the symbols whose definitions are assumed already.

use crate::lower::application::{Needs, Test};
use crate::lower::symbols::Symbols;
use crate::state::{Fact, Formula};
use radicand_formula::{Logic, Quantifier};
use radicand_real::{Poly, Var};

/// Joins the formulas of `parts`. In a conjunction, each may rest on the definitions before it.
fn join<T>(
    all: bool,
    parts: impl IntoIterator<Item = T>,
    defined: &mut Needs,
    mut encode: impl FnMut(T, &mut Needs) -> Formula,
) -> Formula {
    radicand_poly::limit::checkpoint();
    let formula = |part| if all { encode(part, defined) } else { encode(part, &mut defined.clone()) };
    Formula::join(all, parts.into_iter().map(formula).collect())
}

impl Symbols {
    /// That `test` holds, or if not `truth`, that it fails.
    pub fn has_truth(&self, test: &Test, truth: bool, defined: &mut Needs) -> Formula {
        match test {
            Logic::Atom((side, signs)) => {
                let fact = Fact::new(&side.poly, if truth { *signs } else { signs.complement() });
                Formula::join(true, vec![self.have_values(&side.needs, defined), fact.into()])
            }
            Logic::Not(part) => self.has_truth(part, !truth, defined),
            Logic::All(parts) => join(truth, parts, defined, |part, defined| self.has_truth(part, truth, defined)),
            Logic::Any(parts) => join(!truth, parts, defined, |part, defined| self.has_truth(part, truth, defined)),
            Logic::Implies(a, b) if truth => {
                let void = self.lacks_truth(a, true, &mut defined.clone());
                Formula::join(false, vec![void, self.has_truth(b, true, &mut defined.clone())])
            }
            Logic::Implies(a, b) => {
                Formula::join(true, vec![self.has_truth(a, true, defined), self.has_truth(b, false, defined)])
            }
            Logic::Quantified(kind, bound, body) => {
                // The body defines and binds all its symbols anew.
                let (for_all, none) = (*kind == Quantifier::ForAll, &mut Needs::new());
                let body = if for_all { self.lacks_truth(body, true, none) } else { self.has_truth(body, true, none) };
                let bound = bound.iter().cloned().chain(body.variables().into_iter().filter(Var::is_symbol)).collect();
                Formula::Exists { negated: truth == for_all, bound, body: body.into() }
            }
        }
    }

    /// The negation of [`has_truth`](Self::has_truth).
    fn lacks_truth(&self, test: &Test, truth: bool, defined: &mut Needs) -> Formula {
        match test {
            Logic::Atom((side, _)) => {
                let undefined = self.lack_a_value(&side.needs, defined);
                Formula::join(false, vec![undefined, self.has_truth(test, !truth, &mut defined.clone())])
            }
            Logic::Not(part) => self.lacks_truth(part, !truth, defined),
            Logic::All(parts) => join(!truth, parts, defined, |part, defined| self.lacks_truth(part, truth, defined)),
            Logic::Any(parts) => join(truth, parts, defined, |part, defined| self.lacks_truth(part, truth, defined)),
            Logic::Implies(a, b) if truth => {
                Formula::join(true, vec![self.has_truth(a, true, defined), self.lacks_truth(b, true, defined)])
            }
            Logic::Implies(a, b) => {
                let void = self.lacks_truth(a, true, &mut defined.clone());
                Formula::join(false, vec![void, self.lacks_truth(b, false, &mut defined.clone())])
            }
            Logic::Quantified(..) => self.has_truth(test, !truth, defined),
        }
    }

    /// That all these symbols have a meaning, and their true values.
    pub fn have_values(&self, symbols: &Needs, defined: &mut Needs) -> Formula {
        let new = symbols - defined;
        defined.extend(&new);
        join(true, new, defined, |s, defined| {
            self.has_truth(&self.application(s).definition(&Poly::from(&Var::Symbol(s))), true, defined)
        })
    }

    /// That one of these symbols has no meaning.
    fn lack_a_value(&self, symbols: &Needs, defined: &mut Needs) -> Formula {
        join(false, symbols - defined, defined, |s, defined| match self.application(s).requirement() {
            None => Formula::Any(Vec::new()),
            Some(requirement) if self.application(s).is_strict() => self.has_truth(&requirement, false, defined),
            Some(requirement) => self.lacks_truth(&requirement, true, defined),
        })
    }

    /// That a comparison in `claim` has no meaning. The conclusion of an implication counts only
    /// where its hypothesis holds, and the hypothesis never does.
    pub fn has_no_meaning(&self, claim: &Test, defined: &mut Needs) -> Formula {
        let (needs, implications) = outermost(claim);
        let within = join(false, implications, defined, |(a, b), defined| {
            Formula::join(true, vec![self.has_truth(a, true, defined), self.has_no_meaning(b, defined)])
        });
        Formula::join(false, vec![self.lack_a_value(&needs, defined), within])
    }

    /// That `given` holds, and `then` has no meaning or fails.
    pub fn goes_wrong(&self, given: &Test, then: &Test) -> Formula {
        let mut defined = Needs::new();
        let domain = self.has_truth(given, true, &mut defined);
        let cases = vec![self.has_no_meaning(then, &mut defined.clone()), self.fails_with_values(then, &mut defined)];
        Formula::join(true, vec![domain, Formula::join(false, cases)])
    }

    /// That `claim` fails, and all symbols outside its implications have values.
    pub fn fails_with_values(&self, claim: &Test, defined: &mut Needs) -> Formula {
        Formula::join(true, vec![self.have_values(&outermost(claim).0, defined), self.has_truth(claim, false, defined)])
    }
}

/// The symbols that `claim` needs outside its implications and quantifiers, and its outermost implications.
fn outermost(claim: &Test) -> (Needs, Vec<(&Test, &Test)>) {
    let (mut needs, mut implications, mut pending) = (Needs::new(), Vec::new(), vec![claim]);
    while let Some(part) = pending.pop() {
        match part {
            Logic::Atom((side, _)) => needs.extend(&side.needs),
            Logic::Implies(a, b) => implications.push((&**a, &**b)),
            Logic::Quantified(..) => {}
            _ => pending.extend(part.parts().into_iter().rev()),
        }
    }
    (needs, implications)
}
