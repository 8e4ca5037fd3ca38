//! Cuts the space of a condition's free variables into cells, on each of which it holds or does not.
//!
//! Nothing here is checked. What a caller makes of the cells is certified as an [`equivalence`].

use crate::cad::tree::{Obstacle, Tree};
use crate::error::Error;
use crate::lower::symbols::Symbols;
use crate::quantifiers::evaluation::{Evaluation, Node, evaluate};
use crate::quantifiers::instances::denied;
use crate::quantifiers::one_point::eliminate;
use crate::quantifiers::renaming::renamed;
use crate::state::{Fact, Formula};
use crate::theorem::Claim;
use itertools::Itertools;
use radicand_formula::{Condition, Logic};
use radicand_real::{Field, Poly, Real, Var};
use std::cmp::Ordering;

/// One cell.
pub struct Region {
    /// For each variable, the position in its stack: even for an interval, and odd for a root.
    pub path: Vec<usize>,
    /// The signs of the polynomials.
    pub signs: Vec<Ordering>,
    /// Whether the condition holds.
    pub holds: bool,
}

/// A cylindrical decomposition of the space of some variables.
pub struct Partition {
    /// The variables, in their order.
    pub variables: Vec<Var>,
    /// The polynomials that keep their signs on each cell, each with the position of its last variable.
    pub polynomials: Vec<(Poly, usize)>,
    /// The cells, in the lexicographic order of their paths.
    pub regions: Vec<Region>,
    /// In one variable: the roots at or next to which the truth changes, with their cells' positions.
    pub boundary: Vec<(usize, Real)>,
}

/// Adds the cells in `dimension` variables over `cell` to `found`.
fn regions(
    tree: &mut Tree,
    node: &Node,
    (cell, path): (usize, Vec<usize>),
    dimension: usize,
    found: &mut Vec<Region>,
) -> Result<(), Obstacle> {
    if path.len() == dimension {
        found.push(Region { path, signs: tree.signs(cell).to_vec(), holds: node.truth(tree, cell)? });
        return Ok(());
    }
    for (position, next) in tree.above(cell)?.enumerate() {
        regions(tree, node, (next, [&path[..], &[position]].concat()), dimension, found)?;
    }
    Ok(())
}

/// The formula that holds where `condition` does, with its numbers in one tower.
fn lowered(condition: &Condition) -> Formula {
    let mut symbols = Symbols::default();
    let test = symbols.condition(&renamed(condition));
    let body = symbols.has_truth(&test, true, &mut Default::default());
    let bound = body.variables().into_iter().filter(Var::is_symbol).collect();
    let mut formula = Formula::Exists { negated: false, bound, body: body.into() };
    let embedding = Field::embedding(&formula.facts().into_iter().map(|fact| fact.poly.clone()).collect_vec());
    for fact in formula.facts_mut() {
        *fact = Fact::new(&fact.poly.embed(&embedding), fact.signs);
    }
    formula
}

/// The cells for `condition`. The `extra` polynomials, in the variables of an earlier partition for
/// it, keep their signs on them too.
pub fn partition(condition: &Condition, extra: &[Poly]) -> Result<Partition, Error> {
    let mut formula = lowered(condition);
    eliminate(&mut formula, &[]);
    let dimension = formula.variables().len();
    let cut = |Evaluation { mut tree, node, .. }| {
        tree.lifts_roots[..dimension].fill(true);
        let (mut found, mut boundary) = (Vec::new(), Vec::new());
        regions(&mut tree, &node, (Tree::ROOT, Vec::new()), dimension, &mut found)?;
        if dimension == 1 {
            let roots = tree.above(Tree::ROOT)?.enumerate().skip(1).step_by(2);
            let changing = roots.filter(|(k, _)| !found[k - 1..=k + 1].iter().map(|region| region.holds).all_equal());
            boundary = changing.map(|(k, cell)| (k, tree.coordinate(cell))).collect();
        }
        let members = (0..dimension).flat_map(|level| tree.levels[level].clone().map(move |i| (i, level)));
        let polynomials = members.map(|(i, level)| (tree.basis[i].clone(), level)).collect();
        Ok(Partition { variables: tree.order[..dimension].to_vec(), polynomials, regions: found, boundary })
    };
    evaluate(&formula, extra, cut).map_err(Error::undecided)
}

/// The claim that `condition` holds exactly where `plain` does, which has a meaning everywhere.
pub fn equivalence(condition: &Condition, plain: &Condition) -> Claim {
    let condition = renamed(condition);
    let is_total =
        matches!(condition, Logic::Quantified(..)) || condition.sides().iter().all(|side| side.is_polynomial());
    // A conclusion must have a meaning, but a hypothesis need not.
    let conclusion = if is_total { condition.clone() } else { Logic::Not(denied(condition.clone()).into()) };
    let both = vec![condition.implies(plain.clone()), plain.clone().implies(conclusion)];
    Claim::on(Logic::All(Vec::new()), Logic::All(both))
}
