//! The tactic for homogeneous facts: it splits on the sign of a linear form, and scales that to 1.

use crate::homogeneous::Homogeneous;
use crate::state::{Fact, Role, State, product};
use crate::tactic::{Attempt, Budget, Outcome, Search, Tactic};
use itertools::Itertools;
use radicand_check::format::Step;
use radicand_formula::Signs;
use radicand_real::Poly;
use std::cmp::Ordering;

pub struct Scaling;

/// The branch in which `form` is positive, and so may be taken to be 1.
fn scaled(state: &State, form: &Poly) -> State {
    let mut branch = state.assuming(Fact::new(form, Signs::GT));
    branch.steps.push(Step::Scale { fact: state.facts.len() });
    for fact in branch.facts.iter_mut().filter(|fact| !fact.poly.is_homogeneous()) {
        fact.signs = Signs::ANY;
    }
    branch.facts.push(Fact::new(&(form - Poly::from(1)), Signs::EQ));
    branch.clauses.clear();
    branch.hints.tight.clear();
    branch
}

fn split(mut state: State, search: &mut Search) -> Outcome {
    // On the positive orthant, the sum keeps the domain bounded and any symmetry.
    let variables = state.variables().iter().map(Poly::from).collect_vec();
    let is_orthant = variables.iter().all(|x| state.known(x).within(Signs::GE));
    let form = if is_orthant { Poly::sum(variables.clone()) } else { variables[variables.len() - 1].clone() };
    let text = search.writer.poly(&form);
    if is_orthant {
        let sum = variables.iter().map(|x| product([search.writer.poly(x)])).collect();
        state.derive(&text, Fact::new(&form, Signs::GE).with_role(Role::Implied), sum);
    }
    for side in [form.clone(), -&form] {
        if state.known(&side).allows(Ordering::Greater) {
            let because = search.refute(scaled(&state, &side))?;
            search.have(&mut state, Fact::new(&side, Signs::LE), because);
        }
    }
    state.derive(&text, Fact::new(&form, Signs::EQ), vec![product([text.clone()])]);
    search.refute(state)
}

impl Tactic for Scaling {
    fn name(&self) -> &'static str {
        "scaling"
    }

    fn applies(&self, state: &State) -> bool {
        state.variables().len() >= 3
            && state.active().any(|(_, fact)| fact.poly.total_degree() > 1)
            && state.active().all(|(_, fact)| fact.poly.is_homogeneous())
    }

    fn run(&self, state: &mut State, search: &mut Search, budget: &mut Budget) -> Attempt {
        budget.spend(1);
        Attempt::Final(split(std::mem::take(state), search))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cad::Decomposition;
    use crate::rewrite::{evident_clash::EvidentClash, linear_equation::LinearEquation};
    use crate::testing::{counterexample, proves, xyz};
    use crate::theorem::Claim;

    const TACTICS: &[&dyn Tactic] = &[&EvidentClash, &LinearEquation::KnownLead, &Scaling, &Decomposition];

    #[test]
    fn both_signs_of_the_form_are_covered() {
        let [x, y, z] = xyz();
        let (squares, products) = (x.pow(2) + y.pow(2) + z.pow(2), &x * &y + &y * &z + &z * &x);
        assert!(proves(TACTICS, &Claim::new(&[], [squares.is(Signs::GE, products)])));
        let point = counterexample(TACTICS, &Claim::new(&[], [(squares * &z).is(Signs::GE, 0)]));
        assert_eq!(point[2].1, (-1).into());
    }
}
