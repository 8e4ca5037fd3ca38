//! The tactic that halves a box until, on each part, some fact visibly fails.
//!
//! It is quick when the claim has room to spare, and never ends where the claim is tight. Time and
//! memory for a box are about the product of the degrees.

use crate::bernstein::bounding_box::{Sides, bounding_box};
use crate::bernstein::tensor::{Tensor, places_for};
use crate::state::{Fact, State};
use crate::tactic::{Attempt, Budget, Failure, Search, Tactic};
use itertools::Itertools;
use radicand_check::format::{Boxes, Node, Step};
use radicand_formula::{Point, Signs};
use radicand_real::numbers::*;
use radicand_real::{Field, Poly, Var};
use std::collections::VecDeque;

/// Every corner of a box is looked at, so the variables must be few.
const MAX_VARIABLES: usize = 12;
/// The most coefficients of one fact, and of all boxes together: about a gigabyte.
const MAX_COEFFICIENTS: usize = 100_000;
const MAX_TOTAL_COEFFICIENTS: usize = 40_000_000;
/// A box that was halved this often along each axis is closing in on a point of equality.
const MAX_HALVINGS: usize = 100;
/// The bits to which irrational coefficients are rounded.
const COEFFICIENT_BITS: i64 = 80;

/// Enough boxes for a fact that is far from holding, and cheap beside any decomposition.
const BOXES_IF_TIGHT: u64 = 30;
/// These take about as long as a decomposition of low degree in two variables.
const BOXES_IF_EASY: u64 = 150;
/// In three or more variables boxes are costly, and the decomposition gives up early.
const BOXES_IN_SPACE: u64 = 1500;
/// In two variables, a decomposition of high degree or over a large field takes longer than these.
const BOXES_IF_HARD: u64 = 20_000;
/// When nothing else is left to try.
const BOXES_AT_LAST: u64 = 200_000;
/// Past this degree of the coefficients' field, a decomposition is slow at any degree.
const LARGE_FIELD: u64 = 8;

pub enum Subdivision {
    /// Before the decomposition, with about as much work as that would take.
    Brief,
    /// After it has given up.
    Long,
}

/// The number of boxes that are worth trying before a decomposition.
fn brief_budget(state: &State) -> u64 {
    let degree = state.active().map(|(_, fact)| fact.poly.total_degree()).max().unwrap_or(0);
    let field = Field::of(state.active().map(|(_, fact)| &fact.poly)).degree();
    let has_multiple_root =
        |fact: &Fact| fact.poly.squarefree().iter().any(|(part, e)| *e > 1 && part.total_degree() > 1);
    // A budget of 0 stands where the decomposition takes milliseconds, or subdivision cannot end.
    match state.variables().len() {
        _ if !state.hints.tight.is_empty() => {
            if field > 1 {
                BOXES_IF_TIGHT
            } else {
                0
            }
        }
        1 if (degree <= 12 && field <= LARGE_FIELD)
            || (field == 1 && state.active().any(|(_, fact)| has_multiple_root(fact))) =>
        {
            0
        }
        1 => BOXES_IN_SPACE,
        2 | 3 if state.hints.room > 0 && degree > 2 && state.equations().next().is_none() => BOXES_IF_HARD,
        2 if field > LARGE_FIELD || (field > 1 && degree > 4) || degree > 8 => BOXES_IF_HARD,
        2 if degree <= 3 => 0,
        2 => BOXES_IF_EASY,
        _ if degree <= 1 && field <= LARGE_FIELD => 0,
        _ => BOXES_IN_SPACE,
    }
}

/// A fact, or its negative, that is not negative at a solution, on one box.
struct Inequality {
    fact: usize,
    weight: i32,
    is_strict: bool,
    tensor: Tensor,
}

impl Inequality {
    fn allows(&self, value: &Integer) -> bool {
        *value > 0 || (*value == 0 && !self.is_strict)
    }

    fn fails_throughout(&self) -> bool {
        self.tensor.values.iter().max().is_some_and(|top| !self.allows(&(top + &self.tensor.error)))
    }

    fn holds_throughout(&self) -> bool {
        self.tensor.values.iter().all(|c| *c > self.tensor.error)
    }
}

/// A box that is still to be settled.
struct Part {
    /// Its place in the list of nodes.
    node: usize,
    sides: Sides,
    /// The inequalities that may fail somewhere on it.
    live: Vec<Inequality>,
    depth: usize,
}

impl Part {
    /// One of its first two promising corners, if that solves `state`.
    fn solution_at_a_corner(&self, state: &State) -> Option<Point> {
        let is_promising = |&mask: &usize| self.live.iter().all(|live| live.allows(live.tensor.corner(mask)));
        let coordinate = |mask: usize, axis: usize| {
            (self.sides[axis].0.clone(), self.sides[axis].1[mask >> axis & 1].clone().into())
        };
        let corner = |mask: usize| (0..self.sides.len()).map(|axis| coordinate(mask, axis)).collect();
        (0..1 << self.sides.len()).filter(is_promising).take(2).map(corner).find(|point| state.holds_at(point))
    }

    /// The lower and the upper half, whose nodes are at `first` and after it.
    fn halves(self, axis: usize, first: usize) -> [Self; 2] {
        let middle = (&self.sides[axis].1[0] + &self.sides[axis].1[1]) >> 1u32;
        let mut halves = [0, 1].map(|half| {
            let mut sides = self.sides.clone();
            sides[axis].1[1 - half].clone_from(&middle);
            Self { node: first + half, sides, live: Vec::new(), depth: self.depth + 1 }
        });
        for Inequality { fact, weight, is_strict, tensor } in
            self.live.into_iter().filter(|live| !live.holds_throughout())
        {
            for (half, tensor) in halves.iter_mut().zip(tensor.halves(axis)) {
                half.live.push(Inequality { fact, weight, is_strict, tensor });
            }
        }
        halves
    }
}

/// The precision at which the checker's rounding of `p` is finer than ours at `places`.
pub fn checker_precision(p: &Poly, places: i64) -> u32 {
    let field = Field::of([p]);
    let growth: u64 =
        field.generators().iter().map(|g| (g.enclose(0).size() + 1) * u64::from(p.degree(&g.var()))).sum();
    (places + (p.numerator().bits() + growth + 24) as i64).max(0) as u32
}

/// The inequalities of `state` on the box, and the precision that the checker needs for them.
fn inequalities(state: &State, sides: &Sides) -> Option<(Vec<Inequality>, u32)> {
    let (mut all, mut precision) = (Vec::new(), 0);
    for (i, fact) in state.active() {
        let degrees = sides.iter().map(|(x, _)| fact.poly.degree(x)).collect_vec();
        if degrees.iter().fold(1usize, |size, &d| size.saturating_mul(d as usize + 1)) > MAX_COEFFICIENTS {
            return None;
        }
        let places =
            (!fact.poly.is_rational()).then(|| places_for(&fact.poly, COEFFICIENT_BITS + state.hints.room as i64));
        precision = places.map_or(0, |places| checker_precision(&fact.poly, places)).max(precision);
        for (weight, side) in [(1, Signs::GE), (-1, Signs::LE)] {
            if fact.signs.within(side) {
                let tensor = Tensor::new(&(&fact.poly * Poly::from(i64::from(weight))), sides, &degrees, places);
                all.push(Inequality { fact: i, weight, is_strict: fact.signs.is_strict(), tensor });
            }
        }
    }
    Some((all, precision))
}

/// The tree of boxes, found breadth first, with each box before its halves.
fn tree_of_boxes(state: &State, whole: Part, budget: &mut Budget) -> Result<Vec<Node>, Failure> {
    // Each node, with the position of its first child.
    let (mut nodes, mut queue) = (vec![(Node::Halve(0), 0)], VecDeque::from([whole]));
    budget.spend(1);
    while let Some(part) = queue.pop_front() {
        if let Some(failing) = part.live.iter().find(|live| live.fails_throughout()) {
            nodes[part.node].0 = Node::Refute(vec![(failing.fact, failing.weight.to_string())]);
        } else if let Some(point) = part.solution_at_a_corner(state) {
            return Err(Failure::Solution(point));
        } else if !budget.spend(0) || part.depth > (MAX_HALVINGS + state.hints.room as usize / 2) * part.sides.len() {
            return Err(Failure::Unknown("subdivision does not settle the claim"));
        } else {
            let axis = part.depth % part.sides.len();
            nodes[part.node] = (Node::Halve(axis), nodes.len());
            queue.extend(part.halves(axis, nodes.len()));
            nodes.resize(nodes.len() + 2, (Node::Halve(0), 0));
            budget.spend(2);
        }
    }
    let (mut tree, mut pending) = (Vec::new(), vec![0]);
    while let Some((node, child)) = pending.pop().map(|i| &nodes[i]) {
        if matches!(node, Node::Halve(_)) {
            pending.extend([child + 1, *child]);
        }
        tree.push(node.clone());
    }
    Ok(tree)
}

/// Subdivides a box around the solutions of the facts of `state`, if they bound every variable.
pub fn subdivide(state: &State, search: &mut Search, budget: &mut Budget) -> Attempt {
    let mut state = state.clone();
    let Some(sides) = bounding_box(&mut state, search).filter(|sides| !sides.is_empty()) else {
        return Attempt::Passed;
    };
    let Some((live, precision)) = inequalities(&state, &sides) else { return Attempt::Passed };
    let size: usize = live.iter().map(|inequality| inequality.tensor.values.len()).sum();
    budget.cap((MAX_TOTAL_COEFFICIENTS / size.max(1)) as u64);
    match tree_of_boxes(&state, Part { node: 0, sides: sides.clone(), live, depth: 0 }, budget) {
        Ok(tree) => {
            let side = |(x, [lo, hi]): &(Var, [Rational; 2])| [search.writer.name(x), lo.to_string(), hi.to_string()];
            Attempt::Final(Ok(state.close(Step::Boxes(Boxes {
                sides: sides.iter().map(side).collect(),
                precision,
                tree,
            }))))
        }
        Err(Failure::Unknown(reason)) => Attempt::GaveUp(reason),
        Err(solution) => Attempt::Final(Err(solution)),
    }
}

impl Tactic for Subdivision {
    fn name(&self) -> &'static str {
        "Bernstein subdivision"
    }

    fn applies(&self, state: &State) -> bool {
        (1..=MAX_VARIABLES).contains(&state.variables().len())
    }

    fn budget(&self, state: &State) -> u64 {
        match self {
            Self::Brief => brief_budget(state),
            Self::Long => BOXES_AT_LAST,
        }
    }

    fn unit(&self) -> &'static str {
        "boxes"
    }

    fn run(&self, state: &mut State, search: &mut Search, budget: &mut Budget) -> Attempt {
        if budget.is_empty() { Attempt::Passed } else { subdivide(state, search, budget) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{counterexample, proves, xyz};
    use crate::theorem::Claim;

    fn on_the_disc(bound: Rational) -> Claim {
        let [x, y, _] = xyz();
        Claim::new(&[(x.pow(2) + y.pow(2)).is(Signs::LE, 1)], [(x.pow(3) * &y).is(Signs::LT, bound)])
    }

    #[test]
    fn a_claim_with_room_is_proved_on_a_box_that_the_domain_implies() {
        assert!(proves(&[&Subdivision::Long], &on_the_disc(ratio(1, 3))));
    }

    #[test]
    fn a_corner_is_a_counterexample() {
        let point = counterexample(&[&Subdivision::Long], &on_the_disc(ratio(3, 10)));
        assert!(point.iter().all(|(_, a)| a.as_rational().is_some()));
    }
}
