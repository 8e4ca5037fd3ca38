//! The tactic that removes the square roots of a claim in several variables.

use super::elimination::{MAX_TERMS, eliminate, evidently, terms};
use super::root::{Root, reduce};
use crate::rewrite::linear_equation::{Linear, easiest, exclude_zero, solve};
use crate::sampling::completed;
use crate::state::{Fact, State};
use crate::tactic::{Attempt, Budget, Failure, Search, Tactic};
use itertools::Itertools;
use radicand_formula::Signs;
use radicand_real::{Poly, Var};

pub struct Conjugates;

/// The square root that each equation makes of its last variable, if that is a symbol.
fn square_roots(state: &State) -> Vec<Root> {
    let root = |(i, fact): (usize, &Fact)| Root::new(state, i, fact.poly.variables().last().filter(|x| x.is_symbol())?);
    state.equations().filter_map(root).filter(|root| root.index == 2).collect()
}

fn has_symbol(p: &Poly) -> bool {
    p.variables().iter().any(Var::is_symbol)
}

/// An equation that can be solved without touching a root: one for a quotient, or a plain linear one.
fn harmless_equation(state: &State) -> Option<Linear> {
    easiest(state, |Linear { fact, x, .. }| {
        let p = &state.facts[*fact].poly;
        (x.is_symbol() && p.variables().last() == Some(x)) || (!has_symbol(p) && p.total_degree() == 1)
    })
}

/// The roots, each with a scale that is known to be positive, if they are all the symbols and none is nested.
fn usable_roots(state: &mut State, search: &mut Search) -> Option<Vec<Root>> {
    let (all, mut usable) = (square_roots(state), Vec::new());
    let symbols = state.variables().into_iter().filter(Var::is_symbol);
    let is_nested = |root: &Root| has_symbol(&root.scale) || has_symbol(&root.radicand);
    if all.iter().any(is_nested) || !symbols.eq(all.iter().map(|root| root.variable.clone()).sorted()) {
        return None;
    }
    for root in &all {
        let mut choices = [root.clone(), root.clone().negated()].into_iter();
        usable.push(choices.find(|root| {
            let positive = Fact::new(&root.scale, Signs::GT);
            evidently(state, search, &all, positive.clone()) || search.establish_alone(state, &positive).is_some()
        })?);
    }
    Some(usable)
}

impl Tactic for Conjugates {
    fn name(&self) -> &'static str {
        "conjugates of roots"
    }

    fn applies(&self, state: &State) -> bool {
        let own = state.variables().iter().filter(|x| !x.is_symbol()).count();
        let ties = state.equations().filter(|(_, fact)| !has_symbol(&fact.poly)).count();
        if own < ties + 2 || !state.hints.tight.is_empty() || state.hints.room > 0 || state.hints.squared {
            return false;
        }
        // The root of a variable becomes a variable at no cost, and one that meets only numbers is squared elsewhere.
        let is_costly = |root: &Root| {
            let mut others =
                state.active().filter(|(i, fact)| *i != root.equation && fact.poly.degree(&root.variable) > 0);
            (&root.radicand * &root.scale).numerator().terms().len() + root.radicand.variables().len() > 2
                && others.any(|(_, fact)| fact.poly.variables().len() > 1)
        };
        state.open_clauses().next().is_none() && square_roots(state).iter().any(is_costly)
    }

    fn unit(&self) -> &'static str {
        "roots"
    }

    fn run(&self, state: &mut State, search: &mut Search, budget: &mut Budget) -> Attempt {
        if let Some(equation) = harmless_equation(state) {
            let mut state = std::mem::take(state);
            let outcome = exclude_zero(&mut state, search, &equation);
            return Attempt::Final(outcome.and_then(|()| solve(state, search, &equation)));
        }
        state.hints.squared = true;
        let mut branch = state.clone();
        let Some(roots) = usable_roots(&mut branch, search) else { return Attempt::Passed };
        let others = branch.active().map(|(i, _)| i).filter(|i| roots.iter().all(|root| root.equation != *i));
        for i in others.filter(|&i| has_symbol(&branch.facts[i].poly)).collect_vec() {
            let i = reduce(&mut branch, search, &roots, i);
            if terms(&branch.facts[i].poly, &roots).len() > MAX_TERMS {
                return Attempt::Passed;
            }
        }
        budget.spend(roots.len() as u64);
        let symbols = roots.iter().map(|root| root.variable.clone()).sorted().collect_vec();
        match eliminate(branch, search, &roots) {
            Ok(proof) => Attempt::Final(Ok(proof)),
            Err(Failure::Unknown(reason)) => Attempt::GaveUp(reason),
            Err(Failure::Solution(found)) => {
                let own = state.variables().into_iter().filter(|x| !x.is_symbol());
                let point = own.map(|x| (x.clone(), radicand_formula::value_at(&(&x).into(), &found))).collect();
                completed(state, &symbols, point)
                    .map_or(Attempt::Passed, |point| Attempt::Final(Err(Failure::Solution(point))))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cad::Decomposition;
    use crate::cones::DifferenceSubstitution;
    use crate::rewrite::{Cases, EvidentClash};
    use crate::term_signs::TermSigns;
    use crate::testing::{counterexample, proves, xyz};
    use crate::theorem::Claim;
    use radicand_formula::{Function, Term};

    const TACTICS: &[&dyn Tactic] =
        &[&EvidentClash, &TermSigns, &Cases::Narrowest, &Conjugates, &DifferenceSubstitution::Long, &Decomposition];

    /// That the sum of `√(x² + y²)` over the three pairs compares so with `√(factor·(x² + y² + z²))`.
    fn three_roots(signs: Signs, factor: i64) -> Claim {
        let [x, y, z] = xyz();
        let root = |a: &Term, b: &Term| (a.pow(2) + b.pow(2)).apply(Function::Root(2));
        let bound = (Term::from(factor) * (x.pow(2) + y.pow(2) + z.pow(2))).apply(Function::Root(2));
        Claim::new(
            &[&x, &y, &z].map(|t| t.is(Signs::GE, 0)),
            [(root(&x, &y) + root(&y, &z) + root(&z, &x)).is(signs, bound)],
        )
    }

    #[test]
    fn three_roots_are_bounded_above() {
        assert!(proves(TACTICS, &three_roots(Signs::LE, 6)));
        counterexample(TACTICS, &three_roots(Signs::LE, 5));
    }

    #[test]
    fn three_roots_are_bounded_below() {
        assert!(proves(TACTICS, &three_roots(Signs::GE, 4)));
        counterexample(TACTICS, &three_roots(Signs::GE, 5));
    }

    #[test]
    fn a_side_of_unknown_sign_is_not_squared_blindly() {
        let [x, y, _] = xyz();
        let (root, domain) = ((&x * &y).apply(Function::Root(2)), [&x, &y].map(|t| t.is(Signs::GE, 0)));
        counterexample(TACTICS, &Claim::new(&domain, [root.is(Signs::LE, -&x - &y)]));
        assert!(proves(TACTICS, &Claim::new(&domain, [root.is(Signs::GE, -&x - &y)])));
    }
}
