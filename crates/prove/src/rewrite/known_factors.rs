//! The tactic that removes from the inequalities their square factors, and those of known sign.
//!
//! It factors each inequality once, with the generators of its field taken for variables.

use crate::state::{Fact, Role, State, label};
use crate::tactic::{Attempt, Budget, Search, Tactic};
use radicand_check::format::Step;
use radicand_formula::Signs;
use radicand_real::Poly;

pub struct KnownFactors;

/// Whether an inequality with these `signs` can do without this factor. A weak inequality also
/// holds where a factor vanishes, so such a factor must stay.
fn is_spare(state: &State, signs: Signs, (factor, exponent): &(Poly, u32)) -> bool {
    match state.known(factor).power(*exponent) {
        Signs::GT | Signs::LT => true,
        Signs::GE | Signs::LE => signs.is_strict(),
        _ => signs == Signs::NE,
    }
}

/// Replaces fact `i` by one without its spare factors, and says whether it had any.
fn reduce(state: &mut State, search: &mut Search, i: usize) -> bool {
    let Fact { poly, signs, .. } = state.facts[i].clone();
    let factors = poly.visible_factors();
    if matches!(factors[..], [(_, 1)]) || factors.iter().any(|(p, _)| state.known(p).within(Signs::EQ)) {
        return false;
    }
    let (spare, kept): (Vec<_>, Vec<_>) = factors.into_iter().partition(|factor| is_spare(state, signs, factor));
    let divisor = Poly::product(spare.iter().map(|(p, e)| p.pow(*e)));
    let Some(rest) = poly.divide(&divisor).filter(|_| !spare.is_empty()) else { return false };

    // The inequality is strict, or these factors are known not to vanish.
    let mut term = search.writer.powers(&spare);
    for (k, (factor, _)) in spare.iter().enumerate() {
        if !state.known(factor).is_strict() {
            let sum = vec![[&term[..], &[(search.writer.poly(&rest), 1)]].concat()];
            let not_zero = Fact::new(factor, state.known(factor).meet(Signs::NE)).with_role(Role::Reduced);
            term[k].0 = label(search.have(state, not_zero, vec![Step::Clash { fact: i, sum }]));
        }
    }
    let left = spare.iter().fold(signs, |signs, (p, e)| signs.times(state.known(p).power(*e)));
    let is_evident = rest.as_real().is_some_and(|number| left.allows(number.sign()));
    if signs != Signs::NE && !is_evident {
        term.push((label(state.facts.len()), 1));
        let role = if kept.len() > 1 { Role::Reduced } else { Role::Fresh };
        search.have(state, Fact::new(&rest, left).with_role(role), vec![Step::Clash { fact: i, sum: vec![term] }]);
    }
    state.facts[i].role = Role::Implied;
    true
}

impl Tactic for KnownFactors {
    fn name(&self) -> &'static str {
        "factors of known sign"
    }

    fn applies(&self, state: &State) -> bool {
        state.variables().len() > 1
    }

    fn unit(&self) -> &'static str {
        "inequalities"
    }

    fn run(&self, state: &mut State, search: &mut Search, budget: &mut Budget) -> Attempt {
        let mut changed = false;
        for i in 0..state.facts.len() {
            if state.facts[i].role == Role::Fresh && state.facts[i].signs != Signs::EQ {
                budget.spend(1);
                state.facts[i].role = Role::Reduced;
                changed |= reduce(state, search, i);
            }
        }
        if changed { Attempt::Final(search.refute(std::mem::take(state))) } else { Attempt::Passed }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rewrite::evident_clash::EvidentClash;
    use crate::testing::{proves, xyz};
    use crate::theorem::Claim;

    #[test]
    fn a_square_factor_does_not_change_a_sign() {
        let [x, y, z] = xyz();
        let claim = |signs| Claim::new(&[z.is(Signs::GT, 1)], [((&x - &y).pow(2) * (&z - z.pow(0))).is(signs, 0)]);
        assert!(proves(&[&EvidentClash, &KnownFactors], &claim(Signs::GE)));
        assert!(!proves(&[&EvidentClash, &KnownFactors], &claim(Signs::GT)));
    }
}
