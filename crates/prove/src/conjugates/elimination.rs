//! Squares one fact after another, until none has a root. A coefficient of unknown sign makes two cases.

use super::root::{Root, reduce};
use super::squaring::{excess, one_above_three, square, three_above_one};
use crate::cones::DifferenceSubstitution;
use crate::derivation::{derive, times};
use crate::rewrite::EvidentClash;
use crate::state::{Fact, Role, State};
use crate::tactic::{Failure, Outcome, Search, Tactic};
use crate::term_signs::TermSigns;
use itertools::Itertools;
use radicand_check::format::Step;
use radicand_formula::Signs;
use radicand_real::Poly;

/// With more terms, squaring makes no fewer.
pub const MAX_TERMS: usize = 4;
const TOO_MANY_ROOTS: Failure = Failure::Unknown("a sum has too many roots to be squared");

/// What is tried for the sign of a coefficient.
const CHEAP: &[&dyn Tactic] = &[&EvidentClash, &TermSigns, &DifferenceSubstitution::Brief];

fn has_root(p: &Poly, roots: &[Root]) -> bool {
    roots.iter().any(|root| p.degree(&root.variable) > 0)
}

/// The terms of `p`, each as a polynomial without roots and a product of powers of roots.
pub fn terms(p: &Poly, roots: &[Root]) -> Vec<(Poly, Vec<(Poly, u32)>)> {
    let mut terms = vec![(p.clone(), Vec::new())];
    for root in roots {
        let mut finer = Vec::new();
        for (coefficient, powers) in terms {
            for (part, exponent) in coefficient.coefficients(&root.variable).into_iter().zip(0..) {
                let power = (exponent > 0).then(|| (Poly::from(&root.variable), exponent));
                finer.extend((!part.is_zero()).then(|| (part, powers.iter().cloned().chain(power).collect_vec())));
            }
        }
        terms = finer;
    }
    terms
}

/// Adds `fact` if cheap tactics show it from the facts without roots, and says whether it holds.
pub fn evidently(state: &mut State, search: &mut Search, roots: &[Root], fact: Fact) -> bool {
    if state.known(&fact.poly).within(fact.signs) {
        return true;
    }
    let mut branch = state.assuming(fact.negated());
    for other in branch.facts.iter_mut().take(state.facts.len()) {
        if other.signs == Signs::EQ || has_root(&other.poly, roots) {
            other.role = Role::Implied;
        }
    }
    let Ok(because) = search.refute_by(CHEAP, branch) else { return false };
    search.have(state, fact.with_role(Role::Implied), because);
    true
}

/// Refutes the case that `p` is negative, and adds that it is not.
fn exclude_negative(state: &mut State, search: &mut Search, roots: &[Root], p: &Poly) -> Result<usize, Failure> {
    let because = eliminate(state.assuming(Fact::new(p, Signs::LT)), search, roots)?;
    Ok(search.have(state, Fact::new(p, Signs::GE), because))
}

/// The terms of `p` that are not negative, and the negatives of the others, each with its sign among the facts.
fn sides(state: &mut State, search: &mut Search, roots: &[Root], p: &Poly) -> Result<[Vec<Poly>; 2], Failure> {
    let mut sides = [Vec::new(), Vec::new()];
    for (coefficient, powers) in terms(p, roots) {
        // An irrational factor is set apart, as the cheap tactics want rational coefficients.
        let (number, monic) = (Poly::from(coefficient.leading()), coefficient.monic());
        let is_positive = evidently(state, search, roots, Fact::new(&monic, Signs::GE));
        let is_negative = !is_positive && evidently(state, search, roots, Fact::new(&monic, Signs::LE));
        if !is_positive && !is_negative {
            exclude_negative(state, search, roots, &monic)?;
        }
        let is_negative = is_negative != coefficient.leading().sign().is_lt();
        let number = if is_negative { -number } else { number };
        let term = derive(state, search, vec![[times([&number, &monic]), powers].concat()]);
        sides[usize::from(is_negative)].push(term);
    }
    Ok(sides)
}

/// Replaces the inequality at `i` by some with fewer roots. Returns its last step instead if it is evidently false.
fn simplify(state: &mut State, search: &mut Search, roots: &[Root], i: usize) -> Result<Option<Step>, Failure> {
    let p = state.facts[i].upward().ok_or(Failure::Unknown("an equation has a root"))?;
    let parts = terms(&p, roots);
    if parts.len() > MAX_TERMS || roots.iter().any(|root| root.index > 2 && p.degree(&root.variable) > 0) {
        return Err(TOO_MANY_ROOTS);
    } else if let ([(coefficient, powers)], true) = (&parts[..], state.facts[i].signs.is_strict()) {
        let sum = vec![search.writer.powers(&[times([coefficient]), powers.clone()].concat())];
        search.have(state, Fact::new(coefficient, Signs::GT), vec![Step::Clash { fact: i, sum }]);
        state.facts[i].role = Role::Implied;
        return Ok(None);
    }
    let [left, right] = sides(state, search, roots, &p)?;
    state.facts[i].role = Role::Implied;
    match (&left[..], &right[..]) {
        // It says at most that something is not zero.
        (_, []) => {}
        ([], _) if state.facts[i].signs.is_strict() => {
            return Ok(Some(Step::Clash {
                fact: i,
                sum: right.iter().map(|term| search.writer.powers(&times([term]))).collect(),
            }));
        }
        ([_], [x, y, z]) => one_above_three(state, search, &p, &[x, y, z].map(Poly::clone)),
        ([x, y, z], [q]) => {
            let three = [x, y, z].map(Poly::clone);
            let known = exclude_negative(state, search, roots, &excess(q, &three))?;
            state.facts[known].role = Role::Implied;
            three_above_one(state, search, &p, q, &three);
        }
        ([], [_, _, _, ..]) => return Err(TOO_MANY_ROOTS),
        _ => square(state, search, &p, &right),
    }
    Ok(None)
}

/// Refutes `state`, in which only inequalities have the `roots`, besides their own equations. That
/// the radicands are not negative is forgotten, so a solution may be none.
pub fn eliminate(mut state: State, search: &mut Search, roots: &[Root]) -> Outcome {
    for root in roots {
        state.facts[root.equation].role = Role::Implied;
    }
    loop {
        let with_roots = state.active().filter(|(_, fact)| has_root(&fact.poly, roots));
        let Some((i, fact)) = with_roots.min_by_key(|(_, fact)| fact.poly.size()) else { return search.refute(state) };
        if fact.signs == Signs::NE || roots.iter().any(|root| fact.upward() == Some((&root.variable).into())) {
            state.facts[i].role = Role::Implied;
            continue;
        }
        let i = reduce(&mut state, search, roots, i);
        if has_root(&state.facts[i].poly, roots)
            && let Some(last) = simplify(&mut state, search, roots, i)?
        {
            return Ok(state.close(last));
        }
    }
}
