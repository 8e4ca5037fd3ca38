//! A variable that is the root of a quotient, and the reduction of facts by its equation.

use crate::state::{Fact, Role, State, label, product};
use crate::tactic::Search;
use radicand_check::format::Step;
use radicand_formula::Signs;
use radicand_real::{Poly, Var};

/// A variable that is not negative, with the fact that `scale·variable^index − radicand` or its negative is 0.
#[derive(Clone)]
pub struct Root {
    pub variable: Var,
    pub equation: usize,
    pub index: u32,
    /// It must be known to be positive before the root is used.
    pub scale: Poly,
    pub radicand: Poly,
}

impl Root {
    /// The root that the fact at `equation` makes of `variable`, if it has that form.
    pub fn new(state: &State, equation: usize, variable: &Var) -> Option<Self> {
        let coefficients = state.facts[equation].poly.coefficients(variable);
        let [constant, between @ .., scale] = &coefficients[..] else { return None };
        let is_root = !between.is_empty() && between.iter().all(Poly::is_zero);
        let index = between.len() as u32 + 1;
        (is_root && state.known(&variable.into()).within(Signs::GE)).then(|| Self {
            variable: variable.clone(),
            equation,
            index,
            scale: scale.clone(),
            radicand: -constant,
        })
    }

    /// The same root, with the signs of both sides of its equation changed.
    pub fn negated(self) -> Self {
        Self { scale: -self.scale, radicand: -self.radicand, ..self }
    }

    /// Replaces fact `i` by one of lower degree in the root, and returns its position.
    fn lower(&self, state: &mut State, search: &mut Search, i: usize) -> usize {
        let Fact { poly, signs, .. } = state.facts[i].clone();
        let quotient =
            Poly::from_coefficients(&self.variable, &poly.coefficients(&self.variable)[self.index as usize..]);
        let is_negated = state.facts[self.equation].poly.leading_in(&self.variable) != self.scale;
        let multiplier = if is_negated { quotient } else { -quotient };
        let rest = Fact::new(&(&self.scale * poly + &multiplier * &state.facts[self.equation].poly), signs);
        let [scale, multiplier] = [&self.scale, &multiplier].map(|p| search.writer.poly(p));
        let text = format!("({scale})*{} + ({multiplier})*{}", label(i), label(self.equation));
        state.facts[i].role = Role::Implied;
        state.derive(&text, rest, vec![product([scale, label(i)]), product([multiplier, label(self.equation)])])
    }
}

/// Replaces fact `i` by its quotient by a positive polynomial, if that divides it, and returns its position.
fn cancel(state: &mut State, search: &mut Search, i: usize, divisor: &Poly) -> Option<usize> {
    let rest =
        state.facts[i].poly.divide(divisor).filter(|_| !divisor.is_constant() && !state.facts[i].poly.is_zero())?;
    let sum = vec![product([search.writer.poly(divisor), label(state.facts.len())])];
    state.facts[i].role = Role::Implied;
    let fact = Fact::new(&rest, state.facts[i].signs);
    Some(search.have(state, fact, vec![Step::Clash { fact: i, sum }]))
}

/// Replaces fact `i` by one in which no root has its index as an exponent, and returns its position.
pub fn reduce(state: &mut State, search: &mut Search, roots: &[Root], mut i: usize) -> usize {
    for root in roots {
        while state.facts[i].poly.degree(&root.variable) >= root.index {
            i = root.lower(state, search, i);
        }
    }
    for root in roots {
        while let Some(smaller) = cancel(state, search, i, &root.scale) {
            i = smaller;
        }
    }
    i
}
