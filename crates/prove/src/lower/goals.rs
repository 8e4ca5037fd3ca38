//! What must be shown for a theorem: states to refute, and points with the values of their symbols.

use crate::lower::application::{Kind, Needs, Test};
use crate::lower::symbols::Symbols;
use crate::state::{Formula, Products, State, Urgency};
use crate::theorem::{Claim, Extremum, Form, Minimax, Theorem};
use itertools::Itertools;
use radicand_formula::{Comparison, Condition, Function, Point, Shape, Signs, Term, value_at};
use radicand_real::numbers::*;
use radicand_real::{Poly, Var};

/// A conclusion with more summands is not looked at as it was written.
const MAX_SUMMANDS: usize = 1000;

/// What is to be shown for one theorem.
#[derive(Default)]
pub struct Goals {
    /// Its states, each of which has no solution: one for a claim or an extremum, and the upper and
    /// then the lower bound for a minimax.
    pub states: Vec<State>,
    /// Its points: the counterexample or the extreme point, or the best parameters and then the witnesses.
    pub points: Vec<Point>,
}

impl Extremum {
    /// That no value passes the outer bound, and that a value is within the inner one.
    pub(crate) fn bounds(&self) -> (Claim, Comparison) {
        let [above, below] =
            [(Signs::GE, 0), (Signs::LE, 1)].map(|(signs, k)| self.of.is(signs, self.between[k].clone()));
        let (outer, inner) = if self.least { (above, below) } else { (below, above) };
        let is_exact = self.between[0].identity() == self.between[1].identity();
        let tight = is_exact.then(|| self.at.clone()).into_iter().collect();
        (Claim { tight, ..Claim::on(self.given.clone(), outer) }, inner)
    }
}

impl Minimax {
    /// That the best parameters keep to the upper bound.
    pub(crate) fn upper_bound(&self) -> Claim {
        let fixed = self.best.iter().map(|(x, value)| Term::from(x).is(Signs::EQ, value.clone()).into());
        let bound = &self.between[1];
        let within = Condition::all([self.of.is(Signs::GE, -bound), self.of.is(Signs::LE, bound.clone())]);
        Claim {
            tight: self.tight_points.clone(),
            ..Claim::on(Condition::All(fixed.chain([self.given.clone()]).collect()), within)
        }
    }

    /// That some parameters stay short of the lower bound at all witnesses.
    fn improvement(&self) -> Condition {
        let mut parts = vec![self.restriction.clone()];
        for witness in &self.witnesses {
            let (value, bound) = (self.of.at(witness.point.clone()), &self.between[0]);
            parts.push(
                if witness.above { value.is(Signs::LT, bound.clone()) } else { value.is(Signs::GT, -bound) }.into(),
            );
        }
        Condition::All(parts)
    }
}

impl Symbols {
    /// The terms of a sum as products of powers, added to `found`, unless they are too many.
    fn summands(&mut self, term: &Term, minus: bool, found: &mut Products) -> Option<()> {
        match term.shape() {
            Shape::Sum(parts) => {
                return parts.iter().try_for_each(|(flip, part)| self.summands(part, minus ^ flip, found));
            }
            Shape::Named(_, inner) => return self.summands(inner, minus, found),
            _ if found.len() >= MAX_SUMMANDS => return None,
            _ => {}
        }
        let factors = if let Shape::Product(parts) = term.shape() { &parts[..] } else { std::slice::from_ref(term) };
        let mut powers = vec![(Poly::from(if minus { -1 } else { 1 }), 1)];
        for factor in factors {
            powers.push(match factor.shape() {
                Shape::Power(base, exponent) if *exponent > 0 => (self.lower(base).poly, *exponent),
                _ => (self.lower(factor).poly, 1),
            });
        }
        found.push(powers);
        Some(())
    }

    /// The difference of the sides, as it was written.
    fn written(&mut self, Comparison { left, right, .. }: &Comparison) -> Option<Products> {
        let mut found = Vec::new();
        self.summands(left, false, &mut found)?;
        self.summands(right, true, &mut found).map(|()| found)
    }

    /// The divisors in `test` that have no symbols themselves, and are not among the `defined`.
    fn divisors(&self, test: &Test, defined: &Needs) -> Vec<Poly> {
        let needs: Needs = test.atoms().iter().flat_map(|(side, _)| &side.needs).copied().collect();
        let applications = needs.difference(defined).map(|&s| self.application(s));
        let reciprocals = applications.filter(|a| a.kind == Kind::Strict(Function::Reciprocal) && a.needs().is_empty());
        reciprocals.map(|application| application.operands[0].poly.clone()).collect()
    }

    fn cite(&mut self, state: &mut State, cited: &[Condition], defined: &mut Needs) {
        for condition in cited {
            let test = self.condition(condition);
            state.assume(self.has_truth(&test, true, defined), Urgency::First);
        }
    }

    /// The conditions that a counterexample to `claim` would meet, given the `cited` ones.
    pub fn negation(&mut self, claim: &Claim, cited: &[Condition]) -> State {
        let (given, then) = (self.condition(&claim.given), self.condition(&claim.then));
        let (mut state, mut defined) = (State::default(), Needs::new());
        state.assume(self.has_truth(&given, true, &mut defined), Urgency::Normal);
        let meaningless = self.has_no_meaning(&then, &mut defined.clone());
        let is_partial = !matches!(&meaningless, Formula::Any(cases) if cases.is_empty());
        let failure = Formula::join(false, vec![meaningless, self.fails_with_values(&then, &mut defined.clone())]);
        // The meaning is settled before the truth. Only a claim that a solver made has tight points,
        // and for it the equations are worth solving once for all cases.
        let is_clause = is_partial && matches!(failure, Formula::Any(_));
        state.hints.divisors = is_clause.then(|| (state.clauses.len(), self.divisors(&then, &defined)));
        state.assume(failure, if is_clause && claim.tight.is_empty() { Urgency::First } else { Urgency::Normal });
        self.cite(&mut state, cited, &mut defined);
        state.hints.tight = claim.tight.clone();
        if claim.variables().len() > 2 && claim.tight.is_empty() {
            state.hints.written =
                claim.then.atoms().into_iter().filter_map(|atom| self.written(atom)).collect_vec().into();
        }
        state
    }

    /// `point`, with a value for every variable and symbol that the `conditions` have.
    fn completed(&mut self, point: &Point, conditions: &[&Condition]) -> Point {
        let mut variables = point.iter().map(|(x, _)| x.clone()).collect_vec();
        for condition in conditions {
            let test = self.condition(condition);
            let formulas = [true, false].map(|truth| self.has_truth(&test, truth, &mut Needs::new()));
            variables.extend(formulas.iter().flat_map(Formula::facts).flat_map(|fact| fact.poly.variables()).cloned());
            variables.extend(condition.variables());
        }
        let value =
            |x: &Var| if let Var::Symbol(s) = x { self.value_at(*s, point) } else { value_at(&x.into(), point) };
        variables.into_iter().sorted().dedup().map(|x| (x.clone(), value(&x))).collect()
    }

    /// The goals of `theorem`, whose proof may start from the `cited` conditions.
    pub fn goals(&mut self, theorem: &Theorem, cited: &[Condition]) -> Goals {
        for term in theorem.form.terms().into_iter().chain(theorem.cites.iter().flat_map(|(_, at)| at).map(|(_, t)| t))
        {
            self.lower(term);
        }
        match &theorem.form {
            Form::Holds(claim) => Goals { states: vec![self.negation(claim, cited)], points: Vec::new() },
            Form::Fails(claim, point) => {
                Goals { states: Vec::new(), points: vec![self.completed(point, &[&claim.given, &claim.then])] }
            }
            Form::Extremum(extremum) => {
                let (outer, inner) = extremum.bounds();
                let point = self.completed(&extremum.at, &[&extremum.given, &inner.into()]);
                let mut state = self.negation(&outer, cited);
                state.hints.tight = outer.tight.iter().map(|_| point.clone()).collect();
                Goals { states: vec![state], points: vec![point] }
            }
            Form::Minimax(minimax) => self.minimax_goals(minimax, cited),
            Form::Roots(_) => Goals::default(),
        }
    }

    fn minimax_goals(&mut self, minimax: &Minimax, cited: &[Condition]) -> Goals {
        let (mut lower, mut defined, improvement) =
            (State::default(), Needs::new(), self.condition(&minimax.improvement()));
        lower.assume(self.has_truth(&improvement, true, &mut defined), Urgency::Normal);
        self.cite(&mut lower, cited, &mut defined);
        lower.hints.tight = minimax.tight_parameters.clone();
        let mut points = vec![self.completed(&minimax.best, &[&minimax.restriction])];
        points.extend(minimax.witnesses.iter().map(|witness| self.completed(&witness.point, &[&minimax.given])));
        let mut upper = self.negation(&minimax.upper_bound(), &[]);
        let bound = minimax.between[1].as_real().and_then(|bound| bound.as_rational());
        if let Some(bound) = bound.filter(|_| minimax.tight_points.is_empty()) {
            upper.hints.room = bound.denominator_ref().significant_bits();
        }
        Goals { states: vec![upper, lower], points }
    }
}
