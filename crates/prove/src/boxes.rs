//! Finds a subdivision of a box on each part of which some fact visibly fails.

use crate::claim::{Point, Signs, value_at};
use crate::search::{Failure, Outcome, Search};
use crate::state::{Fact, Role, State};
use crate::tensor::{Tensor, places_for};
use itertools::Itertools;
use radicand_check::format::{Boxes, Node, Step};
use radicand_real::numbers::*;
use radicand_real::{Field, Poly, Var};
use std::collections::VecDeque;

/// The most coefficients that one fact may have.
const MAX_COEFFICIENTS: usize = 100_000;

/// A box that is still to be settled.
struct Part {
    /// Its place in the list of nodes.
    node: usize,
    sides: Vec<(Var, [Rational; 2])>,
    /// The inequalities that may fail somewhere on it: fact, weight, and the weighted polynomial.
    live: Vec<(usize, i32, Tensor)>,
    depth: usize,
}

/// The precision at which the checker's rounding of `p` is finer than ours at `places`.
fn checker_precision(p: &Poly, places: i64) -> u32 {
    let growth = Field::of([p])
        .generators()
        .iter()
        .map(|g| (g.enclose(0).size() + 1) * u64::from(p.degree(&g.var())))
        .sum::<u64>();
    (places + (p.numerator().bits() + growth + 24) as i64).max(0) as u32
}

impl Search<'_> {
    /// A rational `b` with the fact `direction · x ≤ b` in `state`, which may be added to it.
    fn bound(&mut self, state: &mut State, x: &Var, direction: i64) -> Option<Rational> {
        let along = Poly::from(x) * Poly::from(direction);
        let stated =
            state.facts.iter().filter_map(Fact::upward).filter(|p| p.variables() == [x.clone()]).filter_map(|p| {
                let [constant, slope] = p.coefficients(x).iter().map(Poly::as_rational).collect_array()?;
                let (constant, slope) = (constant?, slope? * Rational::from(direction));
                (slope < 0).then(|| -constant / slope)
            });
        if let Some(bound) = stated.min() {
            return Some(bound);
        }
        // Ask the facts of lower degree for a bound, and widen it past each counterexample.
        let top = state.active().map(|(_, fact)| fact.poly.total_degree()).max()?;
        let mut domain = state.clone();
        domain
            .facts
            .iter_mut()
            .filter(|fact| fact.poly.total_degree() >= top.min(3) || fact.signs == Signs::NE)
            .for_each(|fact| fact.role = Role::Implied);
        domain.active().find(|(_, fact)| fact.poly.degree(x) > 0)?;
        let mut bound = Rational::ZERO;
        for round in 0..5u64 {
            let excess = &along - Poly::from(bound.clone());
            match self.use_cells(&domain.assuming(Fact::new(&excess, Signs::GT))) {
                Ok(because) => {
                    state.have(self.writer, Fact { role: Role::Implied, ..Fact::new(&excess, Signs::LE) }, because);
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

    /// Tries a subdivision into at most `patience` boxes, if the facts bound every variable.
    pub fn use_boxes(&mut self, state: &State, patience: usize) -> Option<Outcome> {
        let variables = Some(state.variables()).filter(|all| patience > 0 && all.len() <= 12)?;
        let mut state = state.clone();
        let mut sides = Vec::new();
        for x in &variables {
            let ends = [-self.bound(&mut state, x, -1)?, self.bound(&mut state, x, 1)?];
            sides.push(Some((x.clone(), ends)).filter(|(_, [lo, hi])| lo < hi)?);
        }
        let (mut live, mut precision) = (Vec::new(), 0);
        for (i, fact) in state.active() {
            let degrees = variables.iter().map(|x| fact.poly.degree(x)).collect_vec();
            degrees
                .iter()
                .try_fold(1, |size, &d| Some(size * (d as usize + 1)).filter(|&size| size <= MAX_COEFFICIENTS))?;
            let places = (!fact.poly.is_rational()).then(|| places_for(&fact.poly, 80));
            precision = places.map_or(0, |places| checker_precision(&fact.poly, places)).max(precision);
            for weight in [1, -1].into_iter().filter(|&w| fact.signs.within(if w > 0 { Signs::GE } else { Signs::LE }))
            {
                live.push((
                    i,
                    weight,
                    Tensor::new(&(&fact.poly * Poly::from(i64::from(weight))), &sides, &degrees, places),
                ));
            }
        }
        let size: usize = live.iter().map(|(.., tensor)| tensor.values.len()).sum();
        let whole = Part { node: 0, sides: sides.clone(), live, depth: 0 };
        let tree = match subdivide(&state, whole, patience.min(40_000_000 / size.max(1)))? {
            Ok(tree) => tree,
            Err(point) => return Some(Err(Failure::Solution(point))),
        };
        let sides = sides.iter().map(|(x, [lo, hi])| [self.writer.name(x), lo.to_string(), hi.to_string()]).collect();
        Some(Ok(state.close([Step::Boxes(Boxes { sides, precision, tree })])))
    }
}

/// The tree of boxes or a solution, breadth first; `None` when patience runs out.
fn subdivide(state: &State, whole: Part, patience: usize) -> Option<Result<Vec<Node>, Point>> {
    // Each node, with the position of its first child.
    let mut nodes = vec![(Node::Halve(0), 0)];
    let mut queue = VecDeque::from([whole]);
    while let Some(Part { node, sides, mut live, depth }) = queue.pop_front() {
        let fails = |(i, _, tensor): &&(usize, i32, Tensor)| {
            let top = tensor.values.iter().max().map(|top| top + &tensor.error);
            top.is_some_and(|top| top < 0 || (top == 0 && state.facts[*i].signs.is_strict()))
        };
        if let Some((i, weight, _)) = live.iter().find(fails) {
            nodes[node].0 = Node::Refute(vec![(*i, weight.to_string())]);
            continue;
        }
        let promising = |&mask: &usize| {
            live.iter().all(|(i, _, tensor)| {
                *tensor.corner(mask) > 0 || (*tensor.corner(mask) == 0 && !state.facts[*i].signs.is_strict())
            })
        };
        let corner = |mask: usize| {
            sides
                .iter()
                .enumerate()
                .map(|(axis, (x, ends))| (x.clone(), ends[mask >> axis & 1].clone().into()))
                .collect()
        };
        if let Some(point) =
            (0..1 << sides.len()).filter(promising).take(2).map(corner).find(|point| state.holds_at(point))
        {
            return Some(Err(point));
        } else if nodes.len() > patience || depth > 100 * sides.len() {
            return None;
        }
        live.retain(|(.., tensor)| tensor.values.iter().any(|c| *c <= tensor.error));
        let axis = depth % sides.len();
        nodes[node] = (Node::Halve(axis), nodes.len());
        let middle = (&sides[axis].1[0] + &sides[axis].1[1]) >> 1u32;
        let mut halves = [0, 1].map(|half| Part {
            node: nodes.len() + half,
            sides: sides.clone(),
            live: Vec::new(),
            depth: depth + 1,
        });
        (0..2).for_each(|half| halves[half].sides[axis].1[1 - half].clone_from(&middle));
        for (i, weight, tensor) in live {
            halves.iter_mut().zip(tensor.halves(axis)).for_each(|(half, tensor)| half.live.push((i, weight, tensor)));
        }
        nodes.resize(nodes.len() + 2, (Node::Halve(0), 0));
        queue.extend(halves);
    }
    let (mut tree, mut pending) = (Vec::new(), vec![0]);
    while let Some((node, child)) = pending.pop().map(|i| &nodes[i]) {
        pending.extend([child + 1, *child].into_iter().filter(|_| matches!(node, Node::Halve(_))));
        tree.push(node.clone());
    }
    Some(Ok(tree))
}
