//! The tactic that removes a square root which is only compared with numbers.
//!
//! If `s² = p` and `s ≥ 0`, then `s` compares with a number `c ≥ 0` as `p` does with `c²`, and is
//! above any negative one. So the root costs no dimension.

use crate::state::{Fact, Role, State, label, product};
use crate::tactic::{Attempt, Budget, Failure, Search, Tactic, carried_back};
use itertools::Itertools;
use radicand_check::format::{Proof, Step};
use radicand_formula::{Signs, value_at};
use radicand_real::{Field, Poly, Var};

pub struct SquareRoots;

/// A symbol with the fact `scale·(s² − radicand) == 0`, whose other facts are `slope·s + offset ⋈ 0`.
struct Root {
    s: Var,
    equation: usize,
    scale: Poly,
    radicand: Poly,
    bounds: Vec<usize>,
}

fn removable(state: &State, s: &Var) -> Option<Root> {
    let (bounds, others): (Vec<_>, Vec<_>) = state
        .active()
        .filter(|(_, fact)| fact.poly.degree(s) > 0)
        .partition(|(_, fact)| fact.poly.variables().len() == 1 && fact.poly.degree(s) == 1);
    let (equation, fact) = others.into_iter().exactly_one().ok()?;
    let [constant, linear, scale] = fact.poly.coefficients(s).into_iter().collect_array()?;
    let is_root = fact.signs == Signs::EQ && linear.is_zero() && state.known(&s.into()).within(Signs::GE);
    let is_easy_divisor = scale.is_constant() && Field::of([&scale]).is_radical();
    let radicand = (is_root && is_easy_divisor).then(|| (-constant).divide(&scale))??;
    let mut cases = state.open_clauses().flat_map(|(_, clause)| &clause.cases);
    let in_clause = cases.any(|case| case.facts().iter().any(|fact| fact.poly.degree(s) > 0));
    let bounds = bounds.into_iter().map(|(i, _)| i).collect();
    (!in_clause).then_some(Root { s: s.clone(), equation, scale, radicand, bounds })
}

impl Root {
    /// Adds that `slope²·radicand − offset²` has these `signs`, since that is the product of
    /// `factors`, less a multiple of the equation.
    fn derive_square(
        &self,
        state: &mut State,
        search: &mut Search,
        factors: Vec<(String, u32)>,
        fact: Fact,
        slope: &Poly,
    ) {
        let multiple = search.writer.poly(&(-slope.pow(2)).divide(&self.scale).expect("it is a number"));
        let powers = factors.iter().map(|(text, e)| format!("({text})^{e}")).join("*");
        let text = format!("{powers} + ({multiple})*{}", label(self.equation));
        state.derive(&text, fact, vec![factors, product([multiple, label(self.equation)])]);
    }

    fn derive_not_negative(&self, state: &mut State, search: &mut Search) {
        let square = vec![(search.writer.name(&self.s), 2)];
        self.derive_square(state, search, square, Fact::new(&self.radicand, Signs::GE), &Poly::from(1));
    }

    /// Restates a bound on the root as one on the radicand. Returns a proof if no root keeps to it.
    fn restate(&self, state: &mut State, search: &mut Search, bound: usize) -> Option<Proof> {
        let Fact { poly, signs, .. } = state.facts[bound].clone();
        let [offset, slope] = poly.coefficients(&self.s).into_iter().collect_array().expect("it is linear");
        let (side, linear) = (state.known(&slope), product([search.writer.poly(&slope), search.writer.name(&self.s)]));
        let possible = side.times(Signs::GE).plus(state.known(&offset));
        state.facts[bound].role = Role::Implied;
        if possible.meet(signs) == Signs::NONE {
            let sum = vec![linear, product([search.writer.poly(&offset)])];
            return Some(state.close(Step::Clash { fact: bound, sum }));
        } else if possible.within(signs) {
            return None;
        }
        let square = slope.pow(2) * &self.radicand - offset.pow(2);
        if offset.is_zero() {
            let fact = Fact::new(&square, state.known(&poly).power(2));
            self.derive_square(state, search, vec![(label(bound), 2)], fact, &slope);
            return None;
        }
        // The conjugate has the sign of the slope.
        let conjugate = Fact::new(&(&poly - &offset - &offset), side).with_role(Role::Implied);
        let sum = vec![linear, product([search.writer.poly(&-&offset)])];
        let index = state.derive(&search.writer.poly(&conjugate.poly), conjugate, sum);
        self.derive_square(
            state,
            search,
            product([label(bound), label(index)]),
            Fact::new(&square, signs.times(side)),
            &slope,
        );
        None
    }
}

impl Tactic for SquareRoots {
    fn name(&self) -> &'static str {
        "squaring roots"
    }

    fn applies(&self, state: &State) -> bool {
        state.equations().any(|(_, fact)| fact.poly.variables().last().is_some_and(Var::is_symbol))
    }

    fn unit(&self) -> &'static str {
        "roots"
    }

    fn run(&self, state: &mut State, search: &mut Search, budget: &mut Budget) -> Attempt {
        // Each is in one equation only, so none is within another's radicand.
        let symbols = state.variables().into_iter().filter(Var::is_symbol);
        let roots = symbols.filter_map(|s| removable(state, &s)).unique_by(|root| root.equation).collect_vec();
        if roots.is_empty() {
            return Attempt::Passed;
        }
        for root in &roots {
            budget.spend(1);
            state.facts[root.equation].role = Role::Implied;
            if let Some(proof) = root.bounds.iter().find_map(|&bound| root.restate(state, search, bound)) {
                return Attempt::Final(Ok(proof));
            }
        }
        // That a radicand is not negative is seldom needed, and costly unless it is linear.
        let (linear, others): (Vec<&Root>, Vec<&Root>) =
            roots.iter().partition(|root| root.radicand.total_degree() <= 1);
        linear.iter().for_each(|root| root.derive_not_negative(state, search));
        let mut outcome = search.refute(state.clone());
        let is_settled = match &outcome {
            Ok(_) => true,
            Err(Failure::Solution(point)) => others.iter().all(|root| value_at(&root.radicand, point).sign().is_ge()),
            Err(Failure::Unknown(_)) => others.is_empty(),
        };
        if !is_settled {
            others.iter().for_each(|root| root.derive_not_negative(state, search));
            outcome = search.refute(std::mem::take(state));
        }
        Attempt::Final(carried_back(outcome, |mut point| {
            for root in &roots {
                let value = value_at(&root.radicand, &point).sqrt().expect("the radicand is not negative");
                point.push((root.s.clone(), value));
            }
            point
        }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cad::Decomposition;
    use crate::rewrite::evident_clash::EvidentClash;
    use crate::testing::{counterexample, proves, xyz};
    use crate::theorem::Claim;
    use radicand_formula::Function;

    #[test]
    fn a_bound_on_a_root_is_one_on_its_radicand() {
        let [x, y, _] = xyz();
        let square = x.pow(2) + y.pow(2);
        let claim = Claim::new(&[square.apply(Function::Root(2)).is(Signs::LT, 3)], [square.is(Signs::LT, 9)]);
        assert!(proves(&[&EvidentClash, &SquareRoots], &claim));
    }

    #[test]
    fn a_negative_bound_is_not_squared() {
        let [x, ..] = xyz();
        let root = (x.pow(2) - radicand_formula::Term::from(1)).apply(Function::Root(2));
        let claim = Claim::new(&[root.is(Signs::GT, -5)], [x.pow(2).is(Signs::GT, 4)]);
        counterexample(&[&EvidentClash, &SquareRoots, &Decomposition], &claim);
        assert!(proves(&[&SquareRoots], &Claim::new(&[root.is(Signs::LT, -5)], [x.is(Signs::EQ, 7)])));
    }
}
