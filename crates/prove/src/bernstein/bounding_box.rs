//! Finds a box that holds every solution, and puts its bounds among the facts.

use crate::cad::decide;
use crate::state::{Fact, Role, State};
use crate::tactic::{Budget, Failure, Search};
use itertools::Itertools;
use radicand_formula::{Signs, value_at};
use radicand_real::numbers::*;
use radicand_real::{Poly, Var};

/// A bound that is not stated is sought from facts below this degree alone, so that it stays cheap.
const DEGREE_OF_DOMAINS: u32 = 3;

/// How often a guessed bound is widened, each time by more.
const WIDENINGS: u64 = 5;

/// The range of each variable.
pub type Sides = Vec<(Var, [Rational; 2])>;

/// The least rational `b` for which a fact says `direction · x ≤ b`.
pub fn stated_bound(state: &State, x: &Var, direction: i64) -> Option<Rational> {
    let bound = |p: Poly| {
        let [constant, slope] = p.coefficients(x).iter().map(Poly::as_rational).collect_array()?;
        let (constant, slope) = (constant?, slope? * Rational::from(direction));
        (slope < 0).then(|| -constant / slope)
    };
    state.facts.iter().filter_map(Fact::upward).filter(|p| p.variables() == [x.clone()]).filter_map(bound).min()
}

/// Asks the facts of low degree for such a bound, widens it past each counterexample, and adds it.
fn implied_bound(state: &mut State, search: &mut Search, x: &Var, direction: i64) -> Option<Rational> {
    let top = state.active().map(|(_, fact)| fact.poly.total_degree()).max()?.min(DEGREE_OF_DOMAINS);
    let mut domain = state.clone();
    for fact in domain.facts.iter_mut().filter(|fact| fact.poly.total_degree() >= top || fact.signs == Signs::NE) {
        fact.role = Role::Implied;
    }
    domain.active().find(|(_, fact)| fact.poly.degree(x) > 0)?;
    let (along, mut bound) = (Poly::from(x) * Poly::from(direction), Rational::ZERO);
    for round in 0..WIDENINGS {
        let within = Fact::new(&(&along - Poly::from(bound.clone())), Signs::LE);
        match decide(&domain.assuming(within.negated()), search.writer, &mut Budget::new(Budget::UNLIMITED)) {
            Ok(because) => {
                search.have(state, within.with_role(Role::Implied), because);
                return Some(bound);
            }
            Err(Failure::Solution(point)) => {
                bound = Rational::from(value_at(&along, &point).floor() + Integer::ONE) << (round * round)
            }
            Err(Failure::Unknown(_)) => break,
        }
    }
    None
}

/// A box with an interior around the solutions of `state`, if the facts bound every variable.
pub fn bounding_box(state: &mut State, search: &mut Search) -> Option<Sides> {
    let mut sides = Vec::new();
    for x in state.variables() {
        let mut bound =
            |direction| stated_bound(state, &x, direction).or_else(|| implied_bound(state, search, &x, direction));
        let [lo, hi] = [-bound(-1)?, bound(1)?];
        if lo >= hi {
            return None;
        }
        sides.push((x, [lo, hi]));
    }
    Some(sides)
}
