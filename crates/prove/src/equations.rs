//! Uses the equations among the facts: to split cases, and to remove variables.

use crate::claim::{Signs, value_at};
use crate::search::{Failure, Outcome, Search, carried_back};
use crate::state::{Fact, Role, State, label, product};
use itertools::Itertools;
use radicand_check::format::Step;
use radicand_real::{Poly, Var};

/// An equation that is linear in a variable.
struct Linear {
    fact: usize,
    x: Var,
    lead: Poly,
}

impl State {
    fn equations(&self) -> impl Iterator<Item = (usize, &Fact)> + Clone {
        self.active().filter(|(_, fact)| fact.signs == Signs::EQ)
    }

    /// The linear equations, the easiest to solve first.
    fn linear_equations(&self) -> Vec<Linear> {
        let all = self.equations().flat_map(|(fact, equation)| {
            let linear = equation.poly.variables().iter().rev().filter(|x| equation.poly.degree(x) == 1);
            linear.map(move |x| Linear { fact, x: x.clone(), lead: equation.poly.leading_in(x) })
        });
        let cost = |e: &Linear| {
            let equation = &self.facts[e.fact].poly;
            (e.lead.variables().len(), equation.variables().len(), e.lead.total_degree(), !e.lead.is_rational())
        };
        all.sorted_by_key(cost).collect()
    }
}

impl Search<'_> {
    /// Goes on by solving or splitting an equation, if there is one to solve or split.
    pub fn use_equations(&mut self, state: &mut State) -> Option<Outcome> {
        let linear = state.linear_equations();
        let dimension = state.variables().len();
        if let Some(easy) = linear.iter().find(|e| e.lead.is_constant()) {
            return Some(self.solve(std::mem::take(state), easy));
        }
        let fresh = state.equations().filter(|(_, fact)| fact.role == Role::Fresh);
        for i in fresh.sorted_by_key(|(_, fact)| fact.poly.size()).map(|(i, _)| i).collect_vec() {
            state.facts[i].role = Role::Reduced;
            let p = &state.facts[i].poly;
            let field = radicand_real::Field::of([p]);
            let factors = if dimension > 1 && field.is_radical() && field.degree() <= 2 {
                p.factor()
            } else {
                p.visible_factors()
            };
            if dimension > 1 && !matches!(factors[..], [(_, 1)]) {
                return Some(self.split_product(std::mem::take(state), i, factors));
            }
        }
        // In two variables, two equations are left to the decomposition.
        let worthwhile = dimension > 2 || !state.clauses.is_empty() || state.equations().count() == 1;
        let equation = linear.first().filter(|_| worthwhile)?;
        let mut state = std::mem::take(state);
        Some(self.exclude_zero(&mut state, equation).and_then(|()| self.solve(state, equation)))
    }

    /// Refutes the case that the leading coefficient vanishes, in which the rest does too.
    fn exclude_zero(&mut self, state: &mut State, Linear { fact, x, lead }: &Linear) -> Result<(), Failure> {
        if state.known(lead).is_strict() {
            return Ok(());
        }
        let mut vanishing = state.assuming(Fact::new(lead, Signs::EQ));
        let rest = state.facts[*fact].poly.coefficients(x).swap_remove(0);
        let sum = vec![product([label(*fact)]), product([self.writer.poly(lead), self.writer.poly(&-Poly::from(x))])];
        vanishing.derive(self.writer, Fact::new(&rest, Signs::EQ), sum);
        vanishing.facts[*fact].role = Role::Implied;
        let because = self.refute(vanishing)?;
        state.have(self.writer, Fact::new(lead, Signs::NE), because);
        Ok(())
    }

    fn solve(&mut self, mut state: State, Linear { fact, x, lead }: &Linear) -> Outcome {
        let numerator = -state.facts[*fact].poly.coefficients(x).swap_remove(0);
        for fact in state.facts.iter_mut().chain(state.clauses.iter_mut().flatten()) {
            let degree = fact.poly.degree(x);
            if degree > 0 && fact.role == Role::Implied {
                *fact = Fact::forgotten();
            } else if degree > 0 {
                *fact =
                    Fact::new(&(fact.poly.substitute_quotient(x, &numerator, lead) * lead.pow(degree % 2)), fact.signs);
            }
        }
        state.steps.push(Step::Solve { fact: *fact, variable: self.writer.name(x) });
        carried_back(self.refute(state), |mut point| {
            let value = value_at(&numerator, &point).divide(&value_at(lead, &point));
            point.push((x.clone(), value.expect("the leading coefficient is known not to vanish")));
            point
        })
    }

    /// A product is zero only if a factor is: refutes each in turn.
    fn split_product(&mut self, mut state: State, fact: usize, factors: Vec<(Poly, u32)>) -> Outcome {
        state.facts[fact].role = Role::Implied;
        let mut term = Vec::new();
        for (factor, exponent) in factors {
            if !state.known(&factor).is_strict() {
                let index = self.exclude_alone(&mut state, Fact::new(&factor, Signs::EQ))?;
                // The later cases are simpler, and no less true, without this condition.
                state.facts[index] = Fact::forgotten();
            }
            term.push((self.writer.poly(&factor), exponent));
        }
        Ok(state.close([Step::Clash { fact, sum: vec![term] }]))
    }

    /// Like `exclude`, but first tries the facts that have no other variables than `fact`.
    fn exclude_alone(&mut self, state: &mut State, fact: Fact) -> Result<usize, Failure> {
        let mut alone = state.assuming(fact.clone());
        let foreign = |other: &Fact| other.poly.variables().iter().any(|x| !fact.poly.variables().contains(x));
        alone.facts.iter_mut().filter(|other| foreign(other)).for_each(|other| other.role = Role::Implied);
        if fact.poly.variables().len() == 1
            && let Ok(because) = self.decide(alone)
        {
            return Ok(state.have(self.writer, Fact { signs: fact.signs.complement(), ..fact }, because));
        }
        self.exclude(state, fact)
    }

    /// Reduces a fact by equations that are monic in a variable, if that leaves it fewer variables.
    pub fn use_relations(&mut self, state: &mut State) -> Option<Outcome> {
        let monic = |(i, equation): (usize, &Fact)| {
            let p = &equation.poly;
            // Surds are the last variables, and their own equations are the ones to reduce by.
            let x = p.variables().iter().rfind(|x| p.leading_in(x).is_constant())?;
            Some((i, x.clone()))
        };
        let relations = state.equations().filter_map(monic).collect_vec();
        for i in state.active().map(|(i, _)| i).collect_vec().into_iter().rev() {
            let Fact { poly, signs, .. } = state.facts[i].clone();
            let (mut rest, mut multiples) = (poly.clone(), Vec::new());
            for (j, x) in relations.iter().rev().filter(|(j, _)| *j != i) {
                let (quotient, remainder) = rest.div_rem(&state.facts[*j].poly, x);
                multiples.push((*j, -quotient));
                rest = remainder;
            }
            if rest.variables().len() < poly.variables().len() {
                let multiples = multiples.iter().map(|(j, q)| product([label(*j), self.writer.poly(q)]));
                let sum = multiples.chain([product([label(i)])]).collect();
                state.derive(self.writer, Fact::new(&rest, signs), sum);
                state.facts[i].role = Role::Implied;
                return Some(self.refute(std::mem::take(state)));
            }
        }
        None
    }
}
