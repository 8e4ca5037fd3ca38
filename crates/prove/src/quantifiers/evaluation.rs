//! Evaluates a formula with quantifiers on a decomposition, and lifts only the cells that this needs.
//!
//! This is Collins and Hong's partial decomposition, for formulas that need not be in prenex form.
//! The checker evaluates in the same way, so the cells that were lifted here suffice for it.

use crate::cad::basis::express;
use crate::cad::line::sign_of;
use crate::cad::projection::variable_order;
use crate::cad::tree::{Obstacle, Tree};
use crate::state::Formula;
use itertools::Itertools;
use radicand_check::format::Product;
use radicand_formula::Signs;
use radicand_real::{Poly, Var};
use std::cmp::Ordering;

/// A formula with one variable to each quantifier. A variable's level is its position in the order.
pub enum Node {
    /// A sign times a product of the basis, and the signs that it may have.
    Fact(Ordering, Product, Signs),
    /// A conjunction if the flag is set, or else a disjunction.
    Join(bool, Vec<Self>),
    Not(Box<Self>),
    /// `is_open` if the solutions of the body are an open set, so that intervals suffice.
    Exists {
        level: usize,
        is_open: bool,
        body: Box<Self>,
    },
}

/// The bound variables of each quantifier, outer ones first.
fn blocks<'a>(formula: &'a Formula, found: &mut Vec<&'a [Var]>) {
    match formula {
        Formula::Fact(_) => {}
        Formula::All(parts) | Formula::Any(parts) => parts.iter().for_each(|part| blocks(part, found)),
        Formula::Exists { bound, body, .. } => {
            found.push(bound);
            blocks(body, found);
        }
    }
}

/// The free variables, then those of each quantifier, and then the symbols.
fn order_for(formula: &Formula) -> Vec<Var> {
    let mut found = Vec::new();
    blocks(formula, &mut found);
    let mut order = variable_order(&formula.facts().into_iter().map(|fact| &fact.poly).collect_vec());
    order.sort_by_cached_key(|x| (x.is_symbol(), found.iter().position(|block| !x.is_symbol() && block.contains(x))));
    order
}

/// A formula with its decomposition.
pub struct Evaluation {
    pub tree: Tree,
    pub node: Node,
    /// Each fact, from left to right, as a product of the basis.
    pub facts: Vec<Product>,
}

/// Runs `work` on a decomposition for `formula` and the `extra` polynomials: McCallum's, which is
/// smaller, and Lazard's where that fails. No variable may be both free and bound.
pub fn evaluate<T>(
    formula: &Formula,
    extra: &[Poly],
    mut work: impl FnMut(Evaluation) -> Result<T, Obstacle>,
) -> Result<T, &'static str> {
    let order = order_for(formula);
    let polys = formula.facts().into_iter().map(|fact| &fact.poly).chain(extra);
    let inputs = polys.map(|p| if p.is_constant() { Vec::new() } else { p.visible_factors() }).collect_vec();
    let mut attempt = |lazard| {
        let mut tree = Tree::new(&inputs, &order, lazard)?;
        let facts =
            inputs[..inputs.len() - extra.len()].iter().map(|factors| express(&tree.basis, factors)).collect_vec();
        let leads = tree.basis.iter().map(|p| p.leading().sign()).collect_vec();
        let node = Node::of(formula, &mut tree, &leads, &mut facts.iter());
        work(Evaluation { tree, node, facts })
    };
    let outcome = attempt(false).or_else(|why| if why == Obstacle::Nullified { attempt(true) } else { Err(why) });
    outcome.map_err(|why| match why {
        Obstacle::TooLarge(reason) => reason,
        Obstacle::Nullified => unreachable!("Lazard's method allows it"),
    })
}

impl Node {
    fn of(formula: &Formula, tree: &mut Tree, leads: &[Ordering], products: &mut std::slice::Iter<Product>) -> Self {
        match formula {
            Formula::Fact(fact) => {
                let product = products.next().expect("each fact has one").clone();
                match fact.poly.as_real() {
                    Some(number) => Self::Join(fact.signs.allows(number.sign()), Vec::new()),
                    None => Self::Fact(sign_of(fact.poly.leading().sign(), &product, leads), product, fact.signs),
                }
            }
            Formula::All(parts) | Formula::Any(parts) => {
                let parts = parts.iter().map(|part| Self::of(part, tree, leads, products)).collect();
                Self::Join(matches!(formula, Formula::All(_)), parts)
            }
            Formula::Exists { negated, bound, body } => {
                let (mut node, variables) = (Self::of(body, tree, leads, products), body.variables());
                let is_open = node.is_open();
                for (level, x) in tree.order.iter().enumerate().rev() {
                    if bound.contains(x) && variables.contains(x) {
                        tree.lifts_roots[level] |= !is_open;
                        node = Self::Exists { level, is_open, body: node.into() };
                    }
                }
                if *negated { Self::Not(node.into()) } else { node }
            }
        }
    }

    fn is_open(&self) -> bool {
        match self {
            Self::Fact(.., signs) => signs.is_strict(),
            Self::Join(_, parts) => parts.iter().all(Self::is_open),
            Self::Not(_) => false,
            Self::Exists { is_open, .. } => *is_open,
        }
    }

    /// Its truth on the whole cylinder over `cell`, if the signs there show it.
    pub fn evident_truth(&self, tree: &Tree, cell: usize) -> Option<bool> {
        match self {
            Self::Fact(sign, product, allowed) => {
                let signs = tree.signs(cell);
                product.iter().all(|(j, _)| *j < signs.len()).then(|| allowed.allows(sign_of(*sign, product, signs)))
            }
            Self::Join(all, parts) => {
                let truths = parts.iter().map(|part| part.evident_truth(tree, cell)).collect_vec();
                if truths.contains(&Some(!all)) { Some(!all) } else { (!truths.contains(&None)).then_some(*all) }
            }
            Self::Not(part) => part.evident_truth(tree, cell).map(|truth| !truth),
            Self::Exists { level, body, .. } => body.evident_truth(tree, tree.ancestor(cell, *level)),
        }
    }

    /// Its truth on `cell`, which must be in all its free variables.
    pub fn truth(&self, tree: &mut Tree, cell: usize) -> Result<bool, Obstacle> {
        if let Some(truth) = self.evident_truth(tree, cell) {
            return Ok(truth);
        }
        match self {
            Self::Fact(..) => unreachable!("the signs of its factors are known"),
            Self::Join(all, parts) => {
                for part in parts {
                    if part.truth(tree, cell)? != *all {
                        return Ok(!all);
                    }
                }
                Ok(*all)
            }
            Self::Not(part) => Ok(!part.truth(tree, cell)?),
            Self::Exists { .. } => Ok(self.example(tree, cell)?.is_some()),
        }
    }

    /// A cell over `cell` on which the body of its leading quantifiers holds, if there is one.
    pub fn example(&self, tree: &mut Tree, cell: usize) -> Result<Option<usize>, Obstacle> {
        radicand_poly::limit::checkpoint();
        let Self::Exists { level, is_open, body } = self else { return Ok(self.truth(tree, cell)?.then_some(cell)) };
        let mut base = tree.ancestor(cell, *level);
        loop {
            if let Some(truth) = body.evident_truth(tree, base) {
                return Ok(truth.then_some(base));
            } else if tree.depth(base) == *level {
                break;
            }
            // It does not depend on the variables in between.
            base = tree.simplest_above(base, true)?[0];
        }
        let cells = tree.simplest_above(base, *is_open)?;
        if let Some(&found) = cells.iter().find(|&&cell| body.evident_truth(tree, cell) == Some(true)) {
            return Ok(Some(found));
        }
        for cell in cells {
            if let Some(found) = body.example(tree, cell)? {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }
}
