//! The rule `cells`: a cylindrical algebraic decomposition.
//!
//! The basis must be closed under McCallum's projection. Then every basis
//! polynomial keeps its sign on every cell, so one sample point decides the
//! cell, and some fact must fail at each. If all facts are strict, their
//! solutions form an open set, and the cells of full dimension suffice.

use crate::arithmetic::poly::Poly;
use crate::arithmetic::signs::Signs;
use crate::arithmetic::tower::Tower;
use crate::arithmetic::value::Value;
use crate::budget;
use crate::error::{Checked, ensure};
use crate::format::{Cells, Line, Product};
use crate::rules::context::Context;
use crate::rules::line::{Factored, SignTable};
use crate::statement::scope::Scope;
use crate::statement::term::Fact;
use num_bigint::Sign;
use std::collections::BTreeMap;

struct Decomposition<'a> {
    /// Names the variables in their order; its tower holds the constants alone.
    scope: Scope,
    basis: Vec<Fact>,
    facts: Vec<(Factored<'a>, Signs)>,
    only_open: bool,
}

pub fn check(context: &Context, outer: &Scope, cells: &Cells) -> Checked {
    // Renumber the variables, so that they follow the constants in the given order.
    let first = outer.tower.height();
    let mut scope = outer.with_variables(&cells.order);
    let mut renaming = BTreeMap::new();
    for (name, x) in cells.order.iter().zip(first..) {
        let repeated = renaming.insert(outer.variable(name)?, Poly::variable(x).into()).is_some();
        ensure(!repeated, "a variable is ordered twice")?;
    }
    let mut basis = Vec::new();
    for text in &cells.basis {
        let p = scope.value(text, &[])?.0;
        ensure(p.top() >= Some(first), "a basis polynomial has no variable")?;
        basis.push(Fact::about(p));
    }
    let mut facts = Vec::new();
    for (index, product) in &cells.facts {
        let fact = context.fact(*index)?;
        ensure(fact.poly.degrees().range(first..).all(|(x, _)| renaming.contains_key(x)), "a variable is not ordered")?;
        let p = Value::compose(&fact.poly, &renaming, &scope.tower).0;
        facts.push((Factored::of(&mut scope.tower, &p, product, &basis)?, fact.signs));
    }
    let only_open = facts.iter().all(|(_, signs)| !signs.allows(Sign::NoSign));
    let mut tower = scope.tower.clone();
    let decomposition = Decomposition { scope, basis, facts, only_open };
    decomposition.check_projection(&mut tower, &cells.projection)?;
    decomposition.check_line(&mut tower, &cells.line, &vec![None; cells.basis.len()])
}

impl Decomposition<'_> {
    /// Checks that the coefficients, discriminants and resultants are products of the basis.
    fn check_projection(&self, tower: &mut Tower, products: &[Product]) -> Checked {
        let first = tower.height();
        let mut products = products.iter();
        let mut covered = |tower: &mut Tower, p: Option<Poly>| {
            let p = p.ok_or("a resultant could not be computed")?;
            ensure(tower.leading(&p)?.is_some(), "a leading coefficient, discriminant or resultant vanishes")?;
            Factored::of(tower, &p, products.next().ok_or("the projection is incomplete")?, &self.basis).map(drop)
        };
        for (i, Fact { poly: p, .. }) in self.basis.iter().enumerate() {
            let Some(x) = p.top().filter(|&x| x > first) else { continue };
            // The degree can drop only over a cell that is neither open nor a point.
            let count = if self.only_open || x == first + 1 { 1 } else { usize::MAX };
            for c in p.coefficients(x).into_iter().rev().filter(|c| !c.is_zero()).take(count) {
                let is_number = c.top() < Some(first);
                covered(tower, Some(c))?;
                if is_number {
                    break;
                }
            }
            covered(tower, p.resultant(&p.derivative(x), x))?;
            for other in self.basis[..i].iter().filter(|other| other.poly.top() == Some(x)) {
                covered(tower, p.resultant(&other.poly, x))?;
            }
        }
        ensure(products.next().is_none(), "the projection has too many entries")
    }

    /// Checks the line over the point `tower`, at which the lower basis polynomials have `signs`.
    fn check_line(&self, tower: &mut Tower, line: &Line, signs: &[Option<Sign>]) -> Checked {
        let x = tower.height();
        ensure(x < self.scope.names.len(), "no fact fails on a cell")?;
        let _frame = budget::frame();
        let table = SignTable::check(&self.scope, tower, line, &self.basis)?;
        let (mut signs, mut above) = (signs.to_vec(), line.above.iter());
        for cell in (0..table.cells()).filter(|cell| cell % 2 == 0 || !self.only_open) {
            table.record_signs(cell, &mut signs);
            if self.facts.iter().any(|(p, allowed)| p.sign(&signs).is_some_and(|sign| !allowed.allows(sign))) {
                continue;
            }
            let next = above.next().ok_or("no fact fails on a cell, and no line stands above it")?;
            table.push_sample(cell, tower)?;
            self.check_line(tower, next, &signs)
                .map_err(|why| format!("{} cell {cell}: {why}", self.scope.names[x]))?;
            tower.pop();
        }
        ensure(above.next().is_none(), "a line stands above no cell")
    }
}
