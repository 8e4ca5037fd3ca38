//! What a tactic is, and the search that tries tactics in turn.

use crate::certificate::writer::Writer;
use crate::state::{Fact, State};
use radicand_check::format::Proof;
use radicand_formula::Point;

/// Why a state was not refuted.
pub enum Failure {
    /// It has this solution, in which variables without a value are zero.
    Solution(Point),
    Unknown(&'static str),
}

/// A proof that a state has no solution, or why there is none.
pub type Outcome = Result<Proof, Failure>;

/// The outcome, with a solution carried back through a change of variables.
pub fn carried_back(outcome: Outcome, back: impl FnOnce(Point) -> Point) -> Outcome {
    match outcome {
        Err(Failure::Solution(point)) => Err(Failure::Solution(back(point))),
        other => other,
    }
}

/// What comes of running a tactic.
pub enum Attempt {
    /// This is the outcome for the state, and no later tactic is tried.
    Final(Outcome),
    /// It found nothing to do.
    Passed,
    /// It failed for this reason, and leaves the state to the later tactics.
    GaveUp(&'static str),
}

/// Work that a tactic may still do. It is counted, not timed, so results are the same on every machine.
pub struct Budget {
    allowed: u64,
    spent: u64,
}

impl Budget {
    /// For a tactic that always ends, and is worth whatever it takes.
    pub const UNLIMITED: u64 = u64::MAX;

    pub fn new(allowed: u64) -> Self {
        Self { allowed, spent: 0 }
    }

    /// Counts some work, and says whether the budget covers it.
    pub fn spend(&mut self, work: u64) -> bool {
        radicand_poly::limit::checkpoint();
        self.spent = self.spent.saturating_add(work);
        self.spent <= self.allowed
    }

    /// Whether nothing is left.
    pub fn is_empty(&self) -> bool {
        self.spent >= self.allowed
    }

    /// Lowers the allowance to at most `allowed`.
    pub fn cap(&mut self, allowed: u64) {
        self.allowed = self.allowed.min(allowed);
    }
}

/// One way to refute a state, to solve it, or to reduce it to easier ones.
pub trait Tactic: Sync {
    /// Its name in messages.
    fn name(&self) -> &'static str;

    /// A cheap test of whether it is worth running.
    fn applies(&self, state: &State) -> bool;

    /// The work that it may do on `state`, in its [`unit`](Self::unit)s.
    fn budget(&self, _state: &State) -> u64 {
        Budget::UNLIMITED
    }

    /// What it counts as work.
    fn unit(&self) -> &'static str {
        "steps"
    }

    /// Works on `state`. Unless the attempt is final, the state must keep its solutions, and stay
    /// in step with the checker.
    fn run(&self, state: &mut State, search: &mut Search, budget: &mut Budget) -> Attempt;
}

pub struct Search<'a> {
    pub writer: &'a mut Writer,
    strategy: &'a [&'a dyn Tactic],
    /// The names of the tactics that found something to do, in the order of their first use.
    pub tried: Vec<&'static str>,
}

impl<'a> Search<'a> {
    pub fn new(writer: &'a mut Writer, strategy: &'a [&'a dyn Tactic]) -> Self {
        Self { writer, strategy, tried: Vec::new() }
    }

    /// Tries the whole strategy on `state`.
    pub fn refute(&mut self, state: State) -> Outcome {
        self.refute_by(self.strategy, state)
    }

    /// Tries these tactics on `state`, in their order.
    pub fn refute_by(&mut self, tactics: &[&dyn Tactic], mut state: State) -> Outcome {
        let mut reason = "no tactic applies";
        for tactic in tactics {
            radicand_poly::limit::checkpoint();
            if !tactic.applies(&state) {
                continue;
            }
            let mut budget = Budget::new(tactic.budget(&state));
            let attempt = tactic.run(&mut state, self, &mut budget);
            self.record(*tactic, &attempt, &budget);
            match attempt {
                Attempt::Final(outcome) => return outcome,
                Attempt::GaveUp(why) => reason = why,
                Attempt::Passed => {}
            }
        }
        Err(Failure::Unknown(reason))
    }

    fn record(&mut self, tactic: &dyn Tactic, attempt: &Attempt, budget: &Budget) {
        let result = match attempt {
            Attempt::Passed if budget.spent == 0 => return,
            Attempt::Passed => "went on",
            Attempt::GaveUp(why) | Attempt::Final(Err(Failure::Unknown(why))) => why,
            Attempt::Final(Ok(_)) => "closed its case",
            Attempt::Final(Err(Failure::Solution(_))) => "found a point",
        };
        let limit = if budget.allowed == Budget::UNLIMITED { String::new() } else { format!(" of {}", budget.allowed) };
        log::debug!("{}: {result} ({}: {}{limit})", tactic.name(), tactic.unit(), budget.spent);
        if !self.tried.contains(&tactic.name()) {
            self.tried.push(tactic.name());
        }
    }

    /// Adds `fact` to `state`, given the proof that its negation is impossible. Returns its position.
    pub fn have(&mut self, state: &mut State, fact: Fact, because: Proof) -> usize {
        state.have(&self.writer.poly(&fact.poly), fact, because)
    }

    /// Adds `fact` to `state`, if the facts in its own variables refute its negation. Returns its position.
    pub fn establish_alone(&mut self, state: &mut State, fact: &Fact) -> Option<usize> {
        let because = self.refute(state.assuming_alone(fact.negated())?).ok()?;
        Some(self.have(state, fact.clone(), because))
    }

    /// Like [`establish_alone`](Self::establish_alone), for a fact in one variable, where a failure costs little.
    pub fn establish_on_line(&mut self, state: &mut State, fact: &Fact) -> Option<usize> {
        if fact.poly.variables().len() == 1 { self.establish_alone(state, fact) } else { None }
    }

    /// Adds `fact` to `state`, if the search refutes its negation. Returns its position.
    pub fn establish(&mut self, state: &mut State, fact: Fact) -> Result<usize, Failure> {
        if let Some(position) = self.establish_on_line(state, &fact) {
            return Ok(position);
        }
        let because = self.refute(state.assuming(fact.negated()))?;
        Ok(self.have(state, fact, because))
    }
}
