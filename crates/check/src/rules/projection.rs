//! The variables and the basis of a cylindrical decomposition, and the closure of that under projection.

use crate::arithmetic::poly::Poly;
use crate::arithmetic::tower::Tower;
use crate::arithmetic::value::{Point, Value};
use crate::error::{Checked, ensure};
use crate::format::Product;
use crate::rules::line::Factored;
use crate::statement::scope::Scope;
use crate::statement::term::Fact;

/// The coefficients that a projection has, besides discriminants and resultants.
#[derive(Clone, Copy)]
pub enum Coefficients {
    /// The leading one, which suffices over points and open cells.
    Leading,
    /// All, down to the first that is a number.
    McCallum,
    /// The leading and the trailing one.
    Lazard,
}

pub struct Space {
    /// Names the variables in their order; its tower holds the constants alone.
    pub scope: Scope,
    pub basis: Vec<Fact>,
    /// For each ordered variable of the theorem, the variable that it is here.
    renaming: Point,
}

impl Space {
    /// Renumbers the variables, so that they follow the constants in the given order.
    pub fn new(outer: &Scope, order: &[String], texts: &[String]) -> Checked<Self> {
        let (first, scope, mut renaming) = (outer.tower.height(), outer.with_variables(order), Point::new());
        for (name, x) in order.iter().zip(first..) {
            let repeated = renaming.insert(outer.variable(name)?, Poly::variable(x).into()).is_some();
            ensure(!repeated, "a variable is ordered twice")?;
        }
        let mut basis = Vec::new();
        for text in texts {
            let p = scope.value(text, &[])?.0;
            ensure(p.top() >= Some(first), "a basis polynomial has no variable")?;
            basis.push(Fact::about(p));
        }
        Ok(Self { scope, basis, renaming })
    }

    /// A polynomial of the theorem, in the variables of this space.
    pub fn renumbered(&self, p: &Poly) -> Checked<Poly> {
        let is_ordered = p.degrees().range(self.scope.tower.height()..).all(|(x, _)| self.renaming.contains_key(x));
        ensure(is_ordered, "a variable is not ordered")?;
        Ok(Value::compose(p, &self.renaming, &self.scope.tower).0)
    }

    /// Checks that the coefficients, discriminants and resultants are products of the basis.
    pub fn check_projection(&self, tower: &mut Tower, products: &[Product], wanted: Coefficients) -> Checked {
        let first = tower.height();
        let mut products = products.iter();
        let mut covered = |tower: &mut Tower, p: Option<Poly>| {
            let p = p.ok_or("a resultant could not be computed")?;
            ensure(tower.leading(&p)?.is_some(), "a leading coefficient, discriminant or resultant vanishes")?;
            Factored::of(tower, &p, products.next().ok_or("the projection is incomplete")?, &self.basis).map(drop)
        };
        for (i, Fact { poly: p, .. }) in self.basis.iter().enumerate() {
            let Some(x) = p.top().filter(|&x| x > first) else { continue };
            let all: Vec<Poly> = p.coefficients(x).into_iter().rev().filter(|c| !c.is_zero()).collect();
            let last = all.len() - 1;
            let positions: Vec<usize> = match wanted {
                Coefficients::Lazard => vec![0, last],
                // The degree can drop only over a cell that is neither open nor a point.
                Coefficients::McCallum if x > first + 1 => {
                    (0..=all.iter().position(|c| c.top() < Some(first)).unwrap_or(last)).collect()
                }
                Coefficients::McCallum | Coefficients::Leading => vec![0],
            };
            for k in positions {
                covered(tower, Some(all[k].clone()))?;
            }
            covered(tower, p.resultant(&p.derivative(x), x))?;
            for other in self.basis[..i].iter().filter(|other| other.poly.top() == Some(x)) {
                covered(tower, p.resultant(&other.poly, x))?;
            }
        }
        ensure(products.next().is_none(), "the projection has too many entries")
    }
}
