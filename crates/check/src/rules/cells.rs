//! The rule `cells`: a cylindrical algebraic decomposition.
//!
//! The basis must be closed under McCallum's projection. Then every basis
//! polynomial keeps its sign on every cell, so one sample point decides the
//! cell, and some fact must fail at each. If all facts are strict, their
//! solutions form an open set, and the cells of full dimension suffice.

use crate::arithmetic::signs::Signs;
use crate::arithmetic::tower::Tower;
use crate::budget;
use crate::error::{Checked, ensure};
use crate::format::{Cells, Line};
use crate::rules::context::Context;
use crate::rules::line::{Factored, SignTable};
use crate::rules::projection::{Coefficients, Space};
use crate::statement::scope::Scope;
use num_bigint::Sign;

struct Decomposition<'a> {
    space: Space,
    facts: Vec<(Factored<'a>, Signs)>,
    only_open: bool,
}

pub fn check(context: &Context, outer: &Scope, cells: &Cells) -> Checked {
    let space = Space::new(outer, &cells.order, &cells.basis)?;
    let (mut tower, mut facts) = (outer.tower.clone(), Vec::new());
    for (index, product) in &cells.facts {
        let fact = context.fact(*index)?;
        facts.push((Factored::of(&mut tower, &space.renumbered(&fact.poly)?, product, &space.basis)?, fact.signs));
    }
    let only_open = facts.iter().all(|(_, signs)| !signs.allows(Sign::NoSign));
    let coefficients = if only_open { Coefficients::Leading } else { Coefficients::McCallum };
    space.check_projection(&mut tower, &cells.projection, coefficients)?;
    Decomposition { space, facts, only_open }.check_line(&mut tower, &cells.line, &vec![None; cells.basis.len()])
}

impl Decomposition<'_> {
    /// Checks the line over the point `tower`, at which the lower basis polynomials have `signs`.
    fn check_line(&self, tower: &mut Tower, line: &Line, signs: &[Option<Sign>]) -> Checked {
        let x = tower.height();
        ensure(x < self.space.scope.names.len(), "no fact fails on a cell")?;
        let _frame = budget::frame();
        let table = SignTable::check(&self.space.scope, tower, line, &self.space.basis, false)?;
        let (mut signs, mut above) = (signs.to_vec(), line.above.iter());
        for cell in (0..table.cells()).filter(|cell| cell % 2 == 0 || !self.only_open) {
            table.record_signs(cell, &mut signs);
            if self.facts.iter().any(|(p, allowed)| p.sign(&signs).is_some_and(|sign| !allowed.allows(sign))) {
                continue;
            }
            let next = above.next().ok_or("no fact fails on a cell, and no line stands above it")?;
            table.push_sample(cell, tower)?;
            self.check_line(tower, next, &signs)
                .map_err(|why| format!("{} cell {cell}: {why}", self.space.scope.names[x]))?;
            tower.pop();
        }
        ensure(above.next().is_none(), "a line stands above no cell")
    }
}
