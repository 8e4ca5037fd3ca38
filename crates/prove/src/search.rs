//! The strategy: which rule to try next.
//!
//! Cheap steps that remove variables, cases or factors come first. What is
//! left goes to Bernstein subdivision, which is quick when the claim has room
//! to spare, and to cylindrical decomposition, which is complete.

use crate::claim::{Point, Signs};
use crate::state::{Fact, Role, State, label, product};
use crate::writer::Writer;
use itertools::Itertools;
use radicand_check::format::{Proof, Step};

/// Why a state was not refuted.
pub(crate) enum Failure {
    /// It has this solution, in which variables without a value are zero.
    Solution(Point),
    Unknown(&'static str),
}

pub(crate) type Outcome = Result<Proof, Failure>;

/// The outcome, with a solution carried back through a change of variables.
pub(crate) fn carried_back(outcome: Outcome, back: impl FnOnce(Point) -> Point) -> Outcome {
    match outcome {
        Err(Failure::Solution(point)) => Err(Failure::Solution(back(point))),
        other => other,
    }
}

pub(crate) struct Search<'a> {
    pub writer: &'a mut Writer,
}

impl State {
    /// Sets aside the facts that are evidently true, and finds one that is evidently false.
    fn evident_clash(&mut self) -> Option<Step> {
        for i in 0..self.facts.len() {
            let fact = &self.facts[i];
            if fact.role == Role::Implied {
                continue;
            } else if self.known(&fact.poly).meet(fact.signs) == Signs::NONE {
                let sum = match fact.poly.as_real() {
                    Some(number) if number.is_zero() => Vec::new(),
                    _ => vec![product([label(i)])],
                };
                return Some(Step::Clash { fact: i, sum });
            }
            let repeats =
                |other: &Fact| other.role != Role::Implied && other.poly == fact.poly && other.signs.within(fact.signs);
            if fact.poly.is_constant() || self.facts[..i].iter().any(repeats) {
                self.facts[i].role = Role::Implied;
            }
        }
        None
    }

    /// The clause with the fewest cases that may hold, and that number, among those that
    /// are not evidently true.
    fn narrowest_clause(&self) -> Option<(usize, usize)> {
        let open = self.clauses.iter().enumerate().filter_map(|(i, clause)| {
            let known = clause.iter().map(|case| (self.known(&case.poly), case.signs)).collect_vec();
            let possible = known.iter().filter(|(known, signs)| known.meet(*signs) != Signs::NONE).count();
            (!known.iter().any(|(known, signs)| known.within(*signs))).then_some((i, possible))
        });
        open.min_by_key(|(_, possible)| *possible)
    }
}

impl Search<'_> {
    pub fn refute(&mut self, mut state: State) -> Outcome {
        radicand_poly::limit::checkpoint();
        if let Some(clash) = state.evident_clash() {
            return Ok(state.close([clash]));
        }
        let clause = state.narrowest_clause();
        if let Some((index, 0)) = clause {
            return self.by_cases(state, index);
        }
        if let Some(outcome) = self.use_equations(&mut state) {
            return outcome;
        }
        if let Some((index, _)) = clause {
            return self.by_cases(state, index);
        }
        if let Some(outcome) =
            self.use_relations(&mut state).or_else(|| self.use_symmetry(&state)).or_else(|| self.use_scaling(&state))
        {
            return outcome;
        }
        self.decide(state)
    }

    fn by_cases(&mut self, mut state: State, clause: usize) -> Outcome {
        let cases = state.clauses.remove(clause);
        let mut proofs = Vec::new();
        let mut unknown = None;
        for case in cases {
            match self.refute(state.assuming(case)) {
                Ok(proof) => proofs.push(proof),
                Err(Failure::Unknown(reason)) => unknown = Some(Failure::Unknown(reason)),
                solution => return solution,
            }
        }
        unknown.map_or_else(|| Ok(state.close([Step::Cases { clause, proofs }])), Err)
    }

    /// Refutes `state` with `fact` added, and then adds the negation of `fact` to `state`.
    pub fn exclude(&mut self, state: &mut State, fact: Fact) -> Result<usize, Failure> {
        let negation = Fact { signs: fact.signs.complement(), ..fact.clone() };
        let because = self.refute(state.assuming(fact))?;
        Ok(state.have(self.writer, negation, because))
    }

    /// Decides a state that has no clause left, and no variable that could be removed.
    pub fn decide(&mut self, mut state: State) -> Outcome {
        let dimension = state.variables().len();
        let degree = state.active().map(|(_, fact)| fact.poly.total_degree()).max().unwrap_or(0);
        let field = radicand_real::Field::of(state.active().map(|(_, fact)| &fact.poly)).degree();
        // Subdivision never ends at a multiple root.
        let touches = |fact: &Fact| fact.poly.squarefree().iter().any(|(part, e)| *e > 1 && part.total_degree() > 1);
        let patience = match dimension {
            0 => return Err(Failure::Solution(Vec::new())),
            _ if !state.tight.is_empty() => 0,
            2 if field > 8 || (field > 1 && degree > 4) => 20_000,
            3.. if field > 8 => 1500,
            1 if degree <= 12 || (field == 1 && state.active().any(|(_, fact)| touches(fact))) => 0,
            2 if degree <= 3 => 0,
            1 | 2 if degree <= 8 => 150,
            2 => 20_000,
            _ if degree <= 1 => 0,
            _ => 1500,
        };
        if let Some(outcome) = self.use_boxes(&state, patience) {
            return outcome;
        }
        if dimension > 1 && self.drop_factors(&mut state) {
            return self.refute(state);
        }
        match self.use_cells(&state) {
            Err(Failure::Unknown(reason)) => self.use_boxes(&state, 200_000).unwrap_or(Err(Failure::Unknown(reason))),
            outcome => outcome,
        }
    }
}
