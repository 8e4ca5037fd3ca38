//! The tactic that follows a [`Plan`]: a subdivision on each part of which a sum of the
//! inequalities, with non-negative multipliers, has only negative Bernstein coefficients.
//!
//! It searches for nothing. The multipliers are floats, which it rounds; the checker confirms them.

use crate::cad::decide;
use crate::plan::{Part, Plan};
use crate::state::{Fact, Role, State, label};
use crate::tactic::{Attempt, Budget, Failure, Outcome, Search, Tactic};
use itertools::Itertools;
use radicand_check::format::{Boxes, Node, Step};
use radicand_formula::Signs;
use radicand_real::numbers::*;
use radicand_real::{Decimal, Poly, Real, Rounding};

/// The binary places, beyond those of the coefficients, to which the checker rounds irrational ones.
const GUARD_BITS: u32 = 80;

pub struct Multipliers;

/// The position of a fact that says `p > 0`.
fn position_of(state: &State, p: &Poly) -> Option<usize> {
    let p = p.primitive();
    state.facts.iter().position(|fact| fact.signs.is_strict() && fact.upward().as_ref() == Some(&p))
}

/// Restates the inequalities of `plan` in its coordinates, as the only facts. Returns them in its scale.
fn change_coordinates(state: &mut State, search: &mut Search, plan: &Plan) -> Result<Vec<Poly>, Failure> {
    let back = search.writer.assignment(&plan.inverse).iter().map(|(x, value)| format!("{x}, {value}")).join(", ");
    let (mut moved, mut facts) = (Vec::new(), Vec::new());
    for p in plan.positive.iter().map(|p| search.writer.embed(p)) {
        let i = position_of(state, &p).ok_or(Failure::Unknown("an inequality of the plan is not among the facts"))?;
        let sign = if state.facts[i].signs == Signs::GT { "" } else { "-" };
        facts.push((i, format!("{sign}subs({}, {back})", label(i))));
        moved.push(p.substitute_all(&plan.inverse));
    }
    state.steps.push(Step::Change { meanings: search.writer.assignment(&plan.coordinates), facts });
    state.facts = moved.iter().map(|p| Fact::new(p, Signs::GT)).collect();
    state.clauses.clear();
    Ok(moved)
}

/// Adds the bounds of the box to the facts, and returns its sides.
fn confine(
    state: &mut State,
    search: &mut Search,
    plan: &Plan,
    budget: &mut Budget,
) -> Result<Vec<[String; 3]>, Failure> {
    let mut sides = Vec::new();
    for (((y, _), &radius), &k) in plan.coordinates.iter().zip(&plan.radii).zip(&plan.confining) {
        for direction in [1, -1] {
            let within = Fact::new(&(Poly::from(y) * Poly::from(direction) - Poly::from(radius)), Signs::LE);
            let mut alone = state.assuming(within.negated());
            (0..state.facts.len()).filter(|&i| i != k).for_each(|i| alone.facts[i].role = Role::Implied);
            let because =
                decide(&alone, search.writer, budget).map_err(|_| Failure::Unknown("a parameter is not confined"))?;
            search.have(state, within, because);
        }
        sides.push([search.writer.name(y), (-radius).to_string(), radius.to_string()]);
    }
    Ok(sides)
}

/// Whole weights for the checker's facts, which are the inequalities divided by their `contents`.
fn weights(multipliers: &[(usize, f64)], digits: u64, contents: &[Rational]) -> Node {
    let rounded = |&(k, weight): &(usize, f64)| {
        Real::from(Rational::try_from(weight).unwrap_or_default() * &contents[k]).to_digits(digits, Rounding::Nearest)
    };
    let decimals = multipliers.iter().map(rounded).collect_vec();
    let finest = decimals.iter().map(|decimal| decimal.places).max().unwrap_or(0);
    let text = |Decimal { digits, places }: &Decimal| match finest - places {
        0 => digits.to_string(),
        zeros => format!("{digits}*10^{zeros}"),
    };
    Node::Refute(multipliers.iter().zip(&decimals).map(|((k, _), decimal)| (*k, text(decimal))).collect())
}

fn follow(state: &mut State, search: &mut Search, plan: &Plan, budget: &mut Budget) -> Outcome {
    let moved = change_coordinates(state, search, plan)?;
    let sides = confine(state, search, plan, budget)?;
    let content =
        |p: &Poly| Rational::from_integers(p.numerator().content_with(&Integer::ZERO), p.denominator().clone());
    let contents = moved.iter().map(content).collect_vec();
    let node = |part: &Part| match part {
        Part::Halved(axis) => Node::Halve(*axis),
        Part::Empty(multipliers, digits) => weights(multipliers, *digits, &contents),
    };
    let irrational = moved.iter().filter(|p| !p.is_rational());
    let precision = irrational.map(|p| GUARD_BITS + p.numerator().bits() as u32).max().unwrap_or(0);
    budget.spend(plan.parts.len() as u64);
    Ok(state.close(Step::Boxes(Boxes { sides, precision, tree: plan.parts.iter().map(node).collect() })))
}

impl Tactic for Multipliers {
    fn name(&self) -> &'static str {
        "multipliers on boxes"
    }

    fn applies(&self, state: &State) -> bool {
        state.hints.plan.is_some()
    }

    fn unit(&self) -> &'static str {
        "boxes"
    }

    fn run(&self, state: &mut State, search: &mut Search, budget: &mut Budget) -> Attempt {
        let Some(plan) = state.hints.plan.take() else { return Attempt::Passed };
        Attempt::Final(follow(state, search, &plan, budget))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::certify::certify_by;
    use crate::testing::xyz;
    use crate::theorem::{Form, Minimax, Witness};
    use radicand_formula::{Condition, Term};
    use radicand_real::Var;

    /// That `|y² − x|` on `1 ≤ x ≤ 3` cannot stay below 9/10, with this multiplier for the second witness.
    fn follows(multiplier: f64) -> bool {
        let ([x, y, _], [u, v, w]) = (xyz(), ["x", "y", "w"].map(Var::named));
        let positive = [Term::from(ratio(19, 10)) - y.pow(2), y.pow(2) - Term::from(ratio(21, 10))];
        let plan = Plan {
            positive: positive.iter().map(|term| term.value().clone()).collect(),
            coordinates: vec![(w.clone(), (&v).into())],
            inverse: vec![(v.clone(), (&w).into())],
            radii: vec![2],
            confining: vec![0],
            parts: vec![Part::Empty(vec![(0, 1.0), (1, multiplier)], 3)],
        };
        let minimax = Minimax {
            of: y.pow(2) - &x,
            given: Condition::all([x.is(Signs::GE, 1), x.is(Signs::LE, 3)]),
            restriction: Condition::All(Vec::new()),
            between: [ratio(9, 10).into(), 3.into()],
            best: vec![(v, 1.into())],
            witnesses: [(1, true), (3, false)]
                .map(|(a, above)| Witness { point: vec![(u.clone(), a.into())], above })
                .into(),
            tight_points: Vec::new(),
            tight_parameters: Vec::new(),
            plan: Some(plan.into()),
        };
        let tactics: [&dyn Tactic; 3] = [&Multipliers, &crate::rewrite::Cases::Narrowest, &crate::cad::Decomposition];
        certify_by(&tactics, &[Form::Minimax(minimax).into()], &[]).is_ok()
    }

    #[test]
    fn only_the_right_multipliers_are_accepted() {
        assert!(follows(1.0));
        assert!(!follows(2.0));
    }
}
