//! The tactic that factors an equation: a product is zero only if a factor is.

use crate::state::{Fact, Role, State};
use crate::tactic::{Attempt, Budget, Outcome, Search, Tactic};
use itertools::Itertools;
use radicand_check::format::Step;
use radicand_formula::Signs;
use radicand_real::{Field, Poly};

/// Over a field of higher degree, factoring in several variables costs more than it gains.
const MAX_FIELD_DEGREE: u64 = 2;

pub struct ProductEquation;

fn factors_of(p: &Poly) -> Vec<(Poly, u32)> {
    let field = Field::of([p]);
    if field.is_radical() && field.degree() <= MAX_FIELD_DEGREE { p.factor() } else { p.visible_factors() }
}

fn split(state: &mut State, search: &mut Search, fact: usize, factors: &[(Poly, u32)]) -> Outcome {
    state.facts[fact].role = Role::Implied;
    for (factor, _) in factors {
        if !state.known(factor).is_strict() {
            let index = search.establish(state, Fact::new(factor, Signs::NE))?;
            // The later cases are simpler, and no less true, without this condition.
            state.facts[index] = Fact::forgotten();
        }
    }
    Ok(state.close(Step::Clash { fact, sum: vec![search.writer.powers(factors)] }))
}

impl Tactic for ProductEquation {
    fn name(&self) -> &'static str {
        "factored equations"
    }

    fn applies(&self, state: &State) -> bool {
        state.equations().any(|(_, fact)| fact.role == Role::Fresh) && state.variables().len() > 1
    }

    fn unit(&self) -> &'static str {
        "equations"
    }

    fn run(&self, state: &mut State, search: &mut Search, budget: &mut Budget) -> Attempt {
        let fresh = state.equations().filter(|(_, fact)| fact.role == Role::Fresh);
        for i in fresh.sorted_by_key(|(_, fact)| fact.poly.size()).map(|(i, _)| i).collect_vec() {
            budget.spend(1);
            state.facts[i].role = Role::Reduced;
            let factors = factors_of(&state.facts[i].poly);
            if !matches!(factors[..], [(_, 1)]) {
                return Attempt::Final(split(state, search, i, &factors));
            }
        }
        Attempt::Passed
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rewrite::evident_clash::EvidentClash;
    use crate::testing::{proves, xyz};
    use crate::theorem::Claim;

    #[test]
    fn one_factor_of_a_zero_product_is_zero() {
        let [x, y, _] = xyz();
        let given = [(x.pow(2) - y.pow(2)).is(Signs::EQ, 0), (&x + &y).is(Signs::GT, 0)];
        assert!(proves(&[&EvidentClash, &ProductEquation], &Claim::new(&given, [x.is(Signs::EQ, y.clone())])));
    }
}
