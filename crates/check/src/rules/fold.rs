//! The rule `fold`: a cylindrical decomposition over whose cells the quantifiers range.
//!
//! First the certificate's stacks are checked, which gives a tree of cells with the signs of the
//! basis on each. Then the formula is evaluated on that tree. It has a truth value on a cell only
//! if it has that value on the whole cylinder over the cell, so a stack that is left out, or a bad
//! order of the variables, can only leave the value unknown.

use crate::arithmetic::signs::Signs;
use crate::arithmetic::tower::Tower;
use crate::budget;
use crate::error::{Checked, ensure};
use crate::format::{Fold, Product, Stack};
use crate::rules::line::{Factored, SignTable};
use crate::rules::one_point;
use crate::rules::projection::{Coefficients, Space};
use crate::statement::scope::Scope;
use crate::statement::term::Formula;
use num_bigint::Sign;
use std::collections::BTreeSet;

/// Each variable of a quantifier is one more level of recursion.
const MAX_BOUND_VARIABLES: usize = 1000;

struct Cell {
    /// The signs of the basis polynomials in the variables so far.
    signs: Vec<Option<Sign>>,
    /// All the cells over it, intervals and roots in turn; or none.
    above: Vec<Cell>,
}

/// A formula with one variable to each quantifier. A variable's *level* is its position in the order.
enum Node<'a> {
    Fact(Factored<'a>, Signs),
    /// A conjunction if the flag is set, or else a disjunction.
    Join(bool, Vec<Self>),
    Not(Box<Self>),
    /// The levels of the bound variable and of the `free` ones, and whether the body's solutions are an open set.
    Exists {
        level: usize,
        free: BTreeSet<usize>,
        is_open: bool,
        body: Box<Self>,
    },
}

struct Builder<'a, 'b> {
    space: &'b Space,
    tower: Tower,
    /// The theorem's variable of each level.
    order: Vec<usize>,
    products: std::slice::Iter<'a, Product>,
    quantifiers: usize,
}

/// Checks that `formula` has no solution.
pub fn check(formula: Formula, outer: &Scope, fold: &Fold) -> Checked {
    let bound = formula.variables().split_off(&outer.tower.height());
    let mut sentence = Formula::Exists { negated: false, bound, body: formula.into() };
    for name in &fold.solved {
        one_point::solve(&mut sentence, outer.variable(name)?, outer);
    }
    let (space, mut tower) = (Space::new(outer, &fold.order, &fold.basis)?, outer.tower.clone());
    let order = fold.order.iter().map(|name| outer.variable(name)).collect::<Checked<_>>()?;
    let products = fold.facts.iter();
    let mut builder = Builder { space: &space, tower: tower.clone(), order, products, quantifiers: 0 };
    let node = builder.node(&sentence)?;
    ensure(builder.products.next().is_none(), "each fact needs one product")?;
    let coefficients = if fold.lazard { Coefficients::Lazard } else { Coefficients::McCallum };
    space.check_projection(&mut tower, &fold.projection, coefficients)?;
    let mut root = Cell { signs: vec![None; space.basis.len()], above: Vec::new() };
    if let Some(stack) = &fold.stack {
        root.lift(&space, &mut tower, stack, fold.lazard)?;
    }
    ensure(!node.truth(&[&root]).ok_or("the cells do not settle the claim")?, "the cells contradict the claim")
}

impl Cell {
    /// Checks the stack over this cell, whose sample point is `tower`, and enters its cells.
    fn lift(&mut self, space: &Space, tower: &mut Tower, stack: &Stack, lazard: bool) -> Checked {
        ensure(tower.height() < space.scope.names.len() && self.above.is_empty(), "there is a stack too many")?;
        ensure(stack.line.above.is_empty(), "the line of a stack has nothing above it")?;
        let table = SignTable::check(&space.scope, tower, &stack.line, &space.basis, lazard)?;
        budget::keep((table.cells() * (8 + self.signs.len() / 8)) as u64);
        for position in 0..table.cells() {
            let mut signs = self.signs.clone();
            table.record_signs(position, &mut signs);
            self.above.push(Self { signs, above: Vec::new() });
        }
        for (position, next) in &stack.above {
            let cell = self.above.get_mut(*position).ok_or("a stack stands above no cell")?;
            table.push_sample(*position, tower)?;
            cell.lift(space, tower, next, lazard).map_err(|why| format!("cell {position}: {why}"))?;
            tower.pop();
        }
        Ok(())
    }
}

impl<'a> Builder<'a, '_> {
    fn node(&mut self, formula: &Formula) -> Checked<Node<'a>> {
        match formula {
            Formula::Fact(fact) => {
                let p = self.space.renumbered(&fact.poly)?;
                let product = self.products.next().ok_or("each fact needs one product")?;
                if p.top() < Some(self.tower.height()) {
                    // The empty conjunction is true, and the empty disjunction false.
                    return Ok(Node::Join(fact.signs.allows(self.tower.sign(&p)?), Vec::new()));
                }
                Ok(Node::Fact(Factored::of(&mut self.tower, &p, product, &self.space.basis)?, fact.signs))
            }
            Formula::All(parts) | Formula::Any(parts) => {
                let parts = parts.iter().map(|part| self.node(part)).collect::<Checked<_>>()?;
                Ok(Node::Join(matches!(formula, Formula::All(_)), parts))
            }
            Formula::Exists { negated, bound, body } => {
                let (mut node, variables) = (self.node(body)?, body.variables());
                let mut free: BTreeSet<_> =
                    (0..self.order.len()).filter(|&k| variables.contains(&self.order[k])).collect();
                for level in (0..self.order.len()).rev() {
                    if bound.contains(&self.order[level]) && free.remove(&level) {
                        self.quantifiers += 1;
                        budget::require(self.quantifiers <= MAX_BOUND_VARIABLES, "it binds more than 1000 variables");
                        node = Node::Exists { level, free: free.clone(), is_open: node.is_open(), body: node.into() };
                    }
                }
                Ok(if *negated { Node::Not(node.into()) } else { node })
            }
        }
    }
}

/// Kleene's conjunction if `all`, or else his disjunction.
fn join(all: bool, truths: impl Iterator<Item = Option<bool>>) -> Option<bool> {
    let mut result = Some(all);
    for truth in truths {
        match truth {
            Some(value) if value != all => return truth,
            Some(_) => {}
            None => result = None,
        }
    }
    result
}

impl Node<'_> {
    /// Whether its solutions are evidently an open set.
    fn is_open(&self) -> bool {
        match self {
            Self::Fact(_, signs) => !signs.allows(Sign::NoSign),
            Self::Join(_, parts) => parts.iter().all(Self::is_open),
            Self::Not(_) => false,
            Self::Exists { is_open, .. } => *is_open,
        }
    }

    /// The truth that it has on the whole cylinder over the last cell of `path`, if the tree shows
    /// one. Each cell of the path is over the one before, and the first is the root.
    fn truth(&self, path: &[&Cell]) -> Option<bool> {
        budget::spend(50);
        match self {
            Self::Fact(p, allowed) => p.sign(&path.last()?.signs).map(|sign| allowed.allows(sign)),
            Self::Join(all, parts) => join(*all, parts.iter().map(|part| part.truth(path))),
            Self::Not(part) => part.truth(path).map(|truth| !truth),
            Self::Exists { level, free, is_open, body } => {
                // Go back to a cell that says nothing of the bound variable. Its cylinder is larger.
                let depth = (path.len() - 1).min(*level);
                let (path, above) = (&path[..=depth], &path[depth].above);
                let over = |cell| [path, &[cell]].concat();
                if let Some(truth) = body.truth(path) {
                    Some(truth)
                } else if depth == *level && !above.is_empty() {
                    // An open set that is not empty meets an interval, so the roots can be skipped.
                    let cells = above.iter().step_by(if *is_open { 2 } else { 1 });
                    join(false, cells.map(|cell| body.truth(&over(cell))))
                } else if !free.contains(&depth) {
                    // It does not depend on the next variable, so any value of that will do.
                    above.iter().find_map(|cell| self.truth(&over(cell)))
                } else {
                    None
                }
            }
        }
    }
}
