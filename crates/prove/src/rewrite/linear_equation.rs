//! The tactic that solves an equation for a variable in which it is linear, and substitutes.
//!
//! Denominators are cleared, so degrees grow: by the denominator's for each power of the variable,
//! and once more if the denominator's sign is not known.

use crate::state::{Fact, Role, State, label, product};
use crate::tactic::{Attempt, Budget, Failure, Outcome, Search, Tactic, carried_back};
use radicand_check::format::Step;
use radicand_formula::{Signs, value_at};
use radicand_real::{Poly, Var};

/// Implied facts are forgotten rather than substituted into, unless they are weak and this short. Those
/// may become linear, and the checker's rule `interior` then asks for a point that meets them strictly.
const MAX_TERMS_OF_A_SIDE: usize = 12;

pub enum LinearEquation {
    /// Solves an equation of the first degree, so that no degree grows.
    Flat,
    /// Solves an equation in which the variable's coefficient is a number, or one that clears a
    /// divisor of known sign. Neither makes a new case.
    KnownLead,
    /// Solves any, after refuting the case that the coefficient vanishes.
    AnyLead,
}

/// An equation that is linear in a variable.
pub struct Linear {
    pub fact: usize,
    pub x: Var,
    pub lead: Poly,
}

/// The linear equation that is easiest to solve. Variables with known tight values are kept if they can be.
pub fn easiest(state: &State, wanted: impl FnMut(&Linear) -> bool) -> Option<Linear> {
    let all = state.equations().flat_map(|(fact, equation)| {
        let linear = equation.poly.variables().iter().rev().filter(|x| equation.poly.degree(x) == 1);
        linear.map(move |x| Linear { fact, x: x.clone(), lead: equation.poly.leading_in(x) })
    });
    all.filter(wanted).min_by_key(|Linear { fact, x, lead }| {
        let is_tight = state.hints.tight.iter().flatten().any(|(y, _)| y == x);
        let unknowns = state.facts[*fact].poly.variables().len();
        (lead.variables().len(), is_tight, unknowns, lead.total_degree(), !lead.is_rational())
    })
}

/// Refutes the case that the leading coefficient vanishes, in which the rest does too.
pub fn exclude_zero(state: &mut State, search: &mut Search, Linear { fact, x, lead }: &Linear) -> Result<(), Failure> {
    if state.known(lead).is_strict() || search.establish_on_line(state, &Fact::new(lead, Signs::NE)).is_some() {
        return Ok(());
    }
    let mut vanishing = state.assuming(Fact::new(lead, Signs::EQ));
    let rest = Fact::new(&state.facts[*fact].poly.coefficients(x).swap_remove(0), Signs::EQ);
    let cancelling = product([search.writer.poly(lead), search.writer.poly(&-Poly::from(x))]);
    vanishing.derive(&search.writer.poly(&rest.poly), rest, vec![product([label(*fact)]), cancelling]);
    vanishing.facts[*fact].role = Role::Implied;
    let because = search.refute(vanishing)?;
    search.have(state, Fact::new(lead, Signs::NE), because);
    Ok(())
}

pub fn solve(mut state: State, search: &mut Search, Linear { fact, x, lead }: &Linear) -> Outcome {
    let numerator = -state.facts[*fact].poly.coefficients(x).swap_remove(0);
    // What makes an odd power of the leading coefficient positive.
    let correction = match state.known(lead) {
        Signs::GT => Poly::from(1),
        Signs::LT => Poly::from(-1),
        _ => lead.clone(),
    };
    for fact in state.every_fact() {
        let degree = fact.poly.degree(x);
        let may_become_side = !fact.signs.is_strict() && fact.poly.numerator().terms().len() <= MAX_TERMS_OF_A_SIDE;
        if degree > 0 && fact.role == Role::Implied && !may_become_side {
            *fact = Fact::forgotten();
        } else if degree > 0 {
            let cleared = fact.poly.substitute_quotient(x, &numerator, lead);
            let role = if fact.role == Role::Implied { Role::Implied } else { Role::Fresh };
            *fact = Fact::new(&(cleared * correction.pow(degree % 2)), fact.signs).with_role(role);
        }
    }
    state.steps.push(Step::Solve { fact: *fact, variable: search.writer.name(x) });
    carried_back(search.refute(state), |mut point| {
        let (above, below) = (value_at(&numerator, &point), value_at(lead, &point));
        // A symbol's value is never printed, so it is not worth a division in a large field.
        let value = if x.is_symbol() { above.lazy_quotient(&below) } else { above.divide(&below) };
        point.push((x.clone(), value.expect("the leading coefficient is known not to vanish")));
        point
    })
}

impl Tactic for LinearEquation {
    fn name(&self) -> &'static str {
        "linear equations"
    }

    fn applies(&self, state: &State) -> bool {
        match (self, state.equations().count()) {
            (_, 0) => false,
            (Self::Flat | Self::KnownLead, _) | (_, 1) => true,
            // In two variables, two equations are left to the decomposition.
            _ => state.variables().len() > 2 || state.open_clauses().next().is_some(),
        }
    }

    fn run(&self, state: &mut State, search: &mut Search, budget: &mut Budget) -> Attempt {
        let clears_divisor =
            |Linear { x, lead, .. }: &Linear| x.is_symbol() && matches!(state.known(lead), Signs::GT | Signs::LT);
        let wanted = |equation: &Linear| match self {
            Self::Flat => state.facts[equation.fact].poly.total_degree() == 1,
            Self::KnownLead => equation.lead.is_constant() || clears_divisor(equation),
            Self::AnyLead => true,
        };
        let Some(equation) = easiest(state, wanted) else { return Attempt::Passed };
        budget.spend(1);
        let mut state = std::mem::take(state);
        Attempt::Final(exclude_zero(&mut state, search, &equation).and_then(|()| solve(state, search, &equation)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rewrite::evident_clash::EvidentClash;
    use crate::testing::{proves, xyz};
    use crate::theorem::Claim;

    #[test]
    fn a_solved_variable_is_replaced_everywhere() {
        let [x, y, _] = xyz();
        let claim = Claim::new(&[(&x + &y).is(Signs::EQ, 0)], [x.pow(3).is(Signs::EQ, -y.pow(3))]);
        assert!(proves(&[&EvidentClash, &LinearEquation::KnownLead], &claim));
    }

    #[test]
    fn a_coefficient_with_variables_must_not_vanish() {
        let [x, y, z] = xyz();
        let claim = Claim::new(&[(&x * &y).is(Signs::EQ, 1)], [(x.pow(2) * y.pow(2) * &z).is(Signs::EQ, z.clone())]);
        assert!(proves(&[&EvidentClash, &LinearEquation::AnyLead], &claim));
        assert!(!proves(&[&EvidentClash, &LinearEquation::KnownLead], &claim));
    }
}
