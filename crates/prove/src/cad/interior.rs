//! Passes to the interior of the domain, where only cells of full dimension need be visited.

use crate::cad::decomposition::decompose;
use crate::certificate::writer::Writer;
use crate::state::{Fact, State};
use crate::tactic::{Budget, Failure};
use itertools::Itertools;
use radicand_check::format::Step;
use radicand_formula::{Signs, value_at};
use radicand_real::Poly;

fn is_weak_and_linear(fact: &Fact) -> bool {
    [Signs::GE, Signs::LE].contains(&fact.signs) && fact.poly.total_degree() == 1
}

/// Makes every fact strict, and adds that `avoid` is not zero, if that loses no solution: the weak
/// facts must be linear inequalities with a common interior point. Says whether it did.
pub fn open(state: &mut State, writer: &mut Writer, avoid: Option<&Poly>) -> bool {
    let weak = state.active().filter(|(_, fact)| !fact.signs.is_strict()).collect_vec();
    if weak.iter().any(|(_, fact)| fact.signs == Signs::EQ || fact.poly.total_degree() > 1) {
        return false;
    } else if weak.is_empty() && avoid.is_none() {
        return true;
    }
    // The checker makes the implied linear inequalities strict as well.
    let sides = state.facts.iter().filter(|fact| is_weak_and_linear(fact));
    let polyhedron: State = sides.map(|fact| Fact::new(&fact.poly, fact.signs.meet(Signs::NE))).collect();
    let Err(Failure::Solution(inside)) = decompose(&polyhedron, writer, &mut Budget::new(Budget::UNLIMITED)) else {
        return false;
    };
    let point = polyhedron.variables().iter().map(|x| (x.clone(), value_at(&x.into(), &inside).into())).collect_vec();
    for fact in state.facts.iter_mut().filter(|fact| !fact.signs.is_strict()) {
        fact.signs = if is_weak_and_linear(fact) { fact.signs.meet(Signs::NE) } else { Signs::ANY };
    }
    let (point, avoided) = (writer.assignment(&point), avoid.iter().map(|p| writer.poly(p)).collect());
    state.steps.push(Step::Interior { point, avoid: avoided });
    state.facts.extend(avoid.map(|p| Fact::new(p, Signs::NE)));
    state.clauses.clear();
    true
}
