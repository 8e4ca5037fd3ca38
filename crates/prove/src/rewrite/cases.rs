//! The tactic that splits a clause, and refutes each of its cases. Nested splits multiply.

use crate::state::{Clause, Formula, State, Urgency};
use crate::tactic::{Attempt, Budget, Failure, Search, Tactic};
use radicand_check::format::Step;
use radicand_formula::Signs;

pub enum Cases {
    /// Splits a clause of which no case may hold, or one that is to come first.
    Forced,
    /// Splits the clause with the fewest cases that may hold.
    Narrowest,
}

/// The number of cases that do not evidently fail.
fn possible_cases(state: &State, clause: &Clause) -> usize {
    let may_hold = |case: &&Formula| case.holds_if(&|fact| state.known(&fact.poly).meet(fact.signs) != Signs::NONE);
    clause.cases.iter().filter(may_hold).count()
}

impl Cases {
    fn chosen(&self, state: &State) -> Option<usize> {
        let counted = state.open_clauses().map(|(i, clause)| (possible_cases(state, clause), clause.urgency, i));
        let wanted = counted.filter(|(count, urgency, _)| match self {
            Self::Forced => *count == 0 || *urgency == Urgency::First,
            Self::Narrowest => true,
        });
        wanted.min_by_key(|(count, ..)| *count).map(|(.., i)| i)
    }
}

impl Tactic for Cases {
    fn name(&self) -> &'static str {
        "cases"
    }

    fn applies(&self, state: &State) -> bool {
        !state.clauses.is_empty()
    }

    fn unit(&self) -> &'static str {
        "cases"
    }

    fn run(&self, state: &mut State, search: &mut Search, budget: &mut Budget) -> Attempt {
        let Some(clause) = self.chosen(state) else { return Attempt::Passed };
        let (mut proofs, mut unknown) = (Vec::new(), None);
        for case in state.clauses.remove(clause).cases {
            budget.spend(1);
            match search.refute(state.assuming(case)) {
                Ok(proof) => proofs.push(proof),
                // A later case may still have a solution.
                Err(Failure::Unknown(reason)) => unknown = Some(Failure::Unknown(reason)),
                solution => return Attempt::Final(solution),
            }
        }
        Attempt::Final(unknown.map_or_else(|| Ok(state.close(Step::Cases { clause, proofs })), Err))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rewrite::evident_clash::EvidentClash;
    use crate::testing::{proves, xyz};
    use crate::theorem::Claim;
    use radicand_formula::Condition;

    #[test]
    fn every_case_of_the_domain_must_give_the_conclusion() {
        let [x, y, _] = xyz();
        let claim = |other| Claim::on(Condition::any([x.is(Signs::GT, 0), other]), x.is(Signs::NE, 0));
        assert!(proves(&[&EvidentClash, &Cases::Forced], &claim(x.is(Signs::LT, 0))));
        assert!(!proves(&[&EvidentClash, &Cases::Narrowest], &claim(y.is(Signs::LT, 0))));
    }
}
