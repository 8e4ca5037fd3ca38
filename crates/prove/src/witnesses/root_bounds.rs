//! The tactic that removes a square root from inequalities, by treating the signs of their parts in turn.
//!
//! If `s² = p` and `s ≥ 0`, an inequality is `α·s + β > 0`. Where `α` and `β` have opposite signs it
//! compares `α²·p` with `β²`, and otherwise it is false or says next to nothing. Each sign that is
//! not known doubles the cases, but the bounds at different witnesses mostly share them.

use crate::state::{Fact, Role, State, label, product};
use crate::tactic::{Attempt, Budget, Outcome, Search, Tactic};
use itertools::Itertools;
use radicand_check::format::Step;
use radicand_formula::Signs;
use radicand_real::{Poly, Var};

pub struct RootBounds;

/// The fact `scale·(s² − radicand) == 0` about a symbol that is not negative.
struct Root {
    s: Var,
    equation: usize,
    scale: Poly,
    radicand: Poly,
}

/// An inequality that, times `sign`, is `slope·s + offset` and a `multiple` of the root's equation.
struct Bound {
    root: Root,
    fact: usize,
    sign: Poly,
    slope: Poly,
    offset: Poly,
    multiple: Poly,
}

/// The root that the fact at `equation` defines, if it is the last symbol there.
fn root(state: &State, equation: usize) -> Option<Root> {
    let p = &state.facts[equation].poly;
    let s = p.variables().last().filter(|s| s.is_symbol() && state.known(&(*s).into()).within(Signs::GE))?;
    let [constant, linear, scale] = p.coefficients(s).into_iter().collect_array()?;
    let radicand = (linear.is_zero() && scale.as_rational().is_some()).then(|| (-constant).divide(&scale))??;
    Some(Root { s: s.clone(), equation, scale, radicand })
}

/// The facts in `s`, but for its equation, its sign, and those that only exclude a value.
fn facts_in(state: &State, root: &Root) -> Vec<usize> {
    let is_own = |index: usize, fact: &Fact| {
        index == root.equation || fact.signs == Signs::NE || fact.upward() == Some((&root.s).into())
    };
    state
        .active()
        .filter(|(index, fact)| fact.poly.degree(&root.s) > 0 && !is_own(*index, fact))
        .map(|(i, _)| i)
        .collect()
}

impl Bound {
    fn new(state: &State, root: Root, fact: usize) -> Option<Self> {
        let (upward, equation) = (state.facts[fact].upward()?, &state.facts[root.equation].poly);
        let mut parts = [Poly::default(), Poly::default()];
        for (coefficient, power) in upward.coefficients(&root.s).into_iter().zip(0u32..) {
            parts[power as usize % 2] = &parts[power as usize % 2] + coefficient * root.radicand.pow(power / 2);
        }
        let [offset, slope] = parts;
        let multiple = (&upward - &slope * Poly::from(&root.s) - &offset).divide(equation)?;
        let sign = Poly::from(if upward == state.facts[fact].poly { 1 } else { -1 });
        Some(Self { root, fact, sign, slope, offset, multiple })
    }

    /// The part whose sign is not known, if there is one.
    fn open_part(&self, state: &State) -> Option<&Poly> {
        let is_open = |part: &&Poly| ![Signs::GE, Signs::LE].iter().any(|side| state.known(part).within(*side));
        [&self.slope, &self.offset].into_iter().find(is_open)
    }

    /// Whether it fails unless the part with an open sign is positive, so that one case ends at once.
    fn is_forcing(&self, state: &State) -> bool {
        [&self.slope, &self.offset].iter().any(|part| state.known(part).within(Signs::LE))
    }

    /// Adds the inequality `slope·s + offset`, in place of the fact. Returns its position.
    fn reduce(&self, state: &mut State, search: &mut Search) -> usize {
        let reduced = &self.slope * Poly::from(&self.root.s) + &self.offset;
        let signs = if state.facts[self.fact].signs.is_strict() { Signs::GT } else { Signs::GE };
        state.facts[self.fact].role = Role::Implied;
        let mut sum = vec![product([search.writer.poly(&self.sign), label(self.fact)])];
        if !self.multiple.is_zero() {
            sum.push(product([search.writer.poly(&-&self.multiple), label(self.root.equation)]));
        }
        state.derive(&search.writer.poly(&reduced), Fact::new(&reduced, signs).with_role(Role::Implied), sum)
    }

    /// Replaces the fact by one without the root, given the signs of both parts.
    fn square(&self, mut state: State, search: &mut Search) -> Outcome {
        let (reduced, s) = (self.reduce(&mut state, search), Poly::from(&self.root.s));
        let (along, signs) = (&self.slope * &s, state.facts[reduced].signs);
        let [falls, is_below] = [&self.slope, &self.offset].map(|part| state.known(part).within(Signs::LE));
        let slope_term = |factor: i64, search: &mut Search| {
            search.writer.powers(&[(factor.into(), 1), (self.slope.clone(), 1), (s.clone(), 1)])
        };
        if falls && is_below && signs.is_strict() {
            let sum = vec![slope_term(1, search), product([search.writer.poly(&self.offset)])];
            return Ok(state.close(Step::Clash { fact: reduced, sum }));
        } else if falls || is_below {
            // The conjugate is the inequality less twice its negative part.
            let (conjugate, lift) = match falls {
                true => (&self.offset - &along, slope_term(-2, search)),
                false => (&along - &self.offset, search.writer.powers(&[((-2).into(), 1), (self.offset.clone(), 1)])),
            };
            let inequality = product([search.writer.poly(&(&along + &self.offset))]);
            let fact = Fact::new(&conjugate, signs).with_role(Role::Implied);
            state.derive(&search.writer.poly(&conjugate), fact, vec![inequality.clone(), lift]);
            let weight = self.slope.pow(2) * Poly::from(if falls { -1 } else { 1 });
            let square = &conjugate * (&along + &self.offset) - &weight * (s.pow(2) - &self.root.radicand);
            let multiple = (-weight).divide(&self.root.scale).expect("it is a number");
            let both = [inequality, product([search.writer.poly(&conjugate)])].concat();
            let sum = vec![both, product([search.writer.poly(&multiple), label(self.root.equation)])];
            state.derive(&search.writer.poly(&square), Fact::new(&square, signs), sum);
        }
        if facts_in(&state, &self.root).is_empty() {
            drop_root(&mut state, search, &self.root);
        }
        search.refute(state)
    }

    fn remove(&self, mut state: State, search: &mut Search) -> Outcome {
        while let Some(part) = self.open_part(&state) {
            search.establish(&mut state, Fact::new(part, Signs::GT))?;
        }
        self.square(state, search)
    }
}

/// Sets aside the facts of a root that no other has, but for that its radicand is not negative.
fn drop_root(state: &mut State, search: &mut Search, root: &Root) {
    let multiple = Poly::from(-1).divide(&root.scale).expect("it is a number");
    let sum =
        vec![vec![(search.writer.name(&root.s), 2)], product([search.writer.poly(&multiple), label(root.equation)])];
    for fact in state.facts.iter_mut().filter(|fact| fact.poly.degree(&root.s) > 0) {
        fact.role = Role::Implied;
    }
    state.derive(&search.writer.poly(&root.radicand), Fact::new(&root.radicand, Signs::GE), sum);
}

impl Tactic for RootBounds {
    fn name(&self) -> &'static str {
        "signs beside roots"
    }

    fn applies(&self, state: &State) -> bool {
        state.equations().next().is_some() && state.open_clauses().next().is_none()
    }

    fn run(&self, state: &mut State, search: &mut Search, _: &mut Budget) -> Attempt {
        let mut bounds = Vec::new();
        for equation in state.equations().map(|(index, _)| index).collect_vec() {
            let Some(found) = root(state, equation) else { continue };
            let facts = facts_in(state, &found);
            // A root within another is dealt with after that one.
            let outermost =
                facts.into_iter().filter(|&fact| state.facts[fact].poly.variables().last() == Some(&found.s));
            bounds.extend(outermost.filter_map(|fact| Bound::new(state, root(state, equation)?, fact)));
        }
        match bounds.iter().min_by_key(|bound| (bound.open_part(state).is_some(), !bound.is_forcing(state))) {
            Some(bound) => Attempt::Final(bound.remove(std::mem::take(state), search)),
            None => Attempt::Passed,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cad::Decomposition;
    use crate::rewrite::EvidentClash;
    use crate::testing::{counterexample, proves, xyz};
    use crate::theorem::Claim;
    use radicand_formula::{Function, Term};

    #[test]
    fn a_root_times_a_variable_is_squared_where_the_signs_allow() {
        let [x, y, _] = xyz();
        let given = [(&x * (y.pow(2) + Term::from(1)).apply(Function::Root(2)).pow(3)).is(Signs::GT, 2)];
        let claim = |bound| Claim::new(&given, [(x.pow(2) * (y.pow(2) + Term::from(1)).pow(3)).is(Signs::GT, bound)]);
        assert!(proves(&[&EvidentClash, &RootBounds, &Decomposition], &claim(4)));
        assert_eq!(counterexample(&[&EvidentClash, &RootBounds, &Decomposition], &claim(5)).len(), 2);
    }
}
