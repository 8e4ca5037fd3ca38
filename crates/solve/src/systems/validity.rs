//! The conditions on the parameters under which a formula is a real solution.
//!
//! They are made shorter by the prover. Where that would be costly,
//! a condition is kept: it may then be superfluous, but it is never wrong.

use itertools::Itertools;
use radicand_formula::{Logic, Signs, Term};
use radicand_prove::{Claim, certify};
use radicand_real::numbers::ratio;
use radicand_real::{Fraction, Poly, Var};
use std::cmp::Ordering;

/// A formula with the signs that it may have.
pub(super) type Condition = (Fraction, Signs);

/// How many rational points are tried before the prover is asked.
const PROBES: i64 = 12;

/// With more parameters than this, the prover may take far longer than solving did.
const MAX_PARAMETERS: usize = 4;

/// What `formula` needs in order to be defined; the conditions of inner roots come first.
pub(super) fn domain(formula: &Fraction) -> Vec<Condition> {
    let mut conditions = Vec::new();
    for symbol in formula.symbols() {
        let Var::Surd(surd) = symbol else { continue };
        conditions.extend(nonzero_factors(surd.radicand.denominator()));
        if surd.index % 2 == 0 {
            conditions.push((surd.radicand.clone(), Signs::GE));
        }
    }
    conditions.extend(nonzero_factors(formula.denominator()));
    conditions
}

/// The conditions without those that follow from earlier ones. `None` if they hold on no open set;
/// then the `exceptions` gain the polynomials on whose zeros they may hold.
pub(super) fn simplify(conditions: Vec<Condition>, exceptions: &mut Vec<Poly>) -> Option<Vec<Condition>> {
    let mut kept = Vec::new();
    for (formula, signs) in conditions.into_iter().flat_map(tidied) {
        let violated = [&kept[..], &[(formula.clone(), signs.complement())]].concat();
        if !kept.contains(&(formula.clone(), signs)) && may_hold(&violated) {
            kept.push((formula, signs));
        }
    }
    let nonzero = kept.iter().map(|(formula, _)| (formula.clone(), Signs::NE));
    if may_hold(&kept.iter().cloned().chain(nonzero).collect_vec()) {
        return Some(kept);
    }
    if may_hold(&kept) {
        let weak = kept.iter().filter(|(_, signs)| signs.allows(Ordering::Equal));
        exceptions.extend(weak.map(|(formula, _)| formula.numerator().clone()));
    }
    None
}

/// The distinct factors of the `exceptions` that may vanish at real points that meet the `assumptions`.
pub(super) fn real_factors(exceptions: &[Poly], assumptions: &[Condition]) -> Vec<Fraction> {
    let factors = exceptions.iter().flat_map(Poly::visible_factors).map(|(factor, _)| Fraction::from(factor));
    let may_vanish = |factor: &Fraction| may_hold(&[assumptions, &[(factor.clone(), Signs::EQ)]].concat());
    factors.sorted().dedup().filter(may_vanish).collect()
}

/// False only if the conditions hold together at no real point.
pub(super) fn may_hold(conditions: &[Condition]) -> bool {
    let symbols = conditions.iter().flat_map(|(formula, _)| formula.symbols());
    let parameters = symbols.filter(|x| !matches!(x, Var::Surd(_))).sorted().dedup().collect_vec();
    let is_false = |(formula, signs): &Condition| formula.as_real().is_some_and(|value| !signs.allows(value.sign()));
    if conditions.iter().any(is_false) {
        return false;
    }
    let mut random = fastrand::Rng::with_seed(0);
    for size in 1..=PROBES {
        let guess = |x: &Var| (x.clone(), Poly::from(ratio(random.i64(-size * size..=size * size), 3)).into());
        let point = parameters.iter().map(guess).collect_vec();
        let holds = |(formula, signs): &Condition| {
            let value = formula.substitute(&point).ok().and_then(|value| value.as_real());
            value.is_some_and(|value| signs.allows(value.sign()))
        };
        if conditions.iter().all(holds) {
            return true;
        }
    }
    let given = conditions.iter().map(|(formula, signs)| Term::from(formula).is(*signs, 0));
    let impossible = Claim::on(Logic::all(given), Term::from(0).is(Signs::NE, 0));
    parameters.len() > MAX_PARAMETERS || certify(&[impossible.into()], &[]).is_err()
}

/// The same condition as one would write it, for points at which its formula is defined.
fn tidied((formula, signs): Condition) -> Vec<Condition> {
    let numerator = formula.numerator().primitive();
    if signs == Signs::NE && !numerator.is_constant() {
        return nonzero_factors(&numerator);
    }
    if !signs.allows(Ordering::Equal) && !numerator.is_constant() {
        let repeated = numerator.squarefree().into_iter().find(|(factor, count)| *count > 1 && !factor.is_constant());
        if let Some((factor, rest)) = repeated.and_then(|(f, _)| numerator.divide(&f.pow(2)).map(|rest| (f, rest))) {
            let rest = (Fraction::quotient(rest, formula.denominator().clone()), signs);
            return [nonzero_factors(&factor), tidied(rest)].concat();
        }
    }
    let is_negated = numerator.numerator().terms().all(|(_, c)| *c < 0);
    let (numerator, signs) = if is_negated { (-numerator, signs.flipped()) } else { (numerator, signs) };
    vec![(Fraction::quotient(numerator, formula.denominator().clone()), signs)]
}

fn nonzero_factors(p: &Poly) -> Vec<Condition> {
    p.visible_factors().into_iter().map(|(factor, _)| (factor.into(), Signs::NE)).collect()
}
