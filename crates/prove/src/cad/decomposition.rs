//! One cylindrical decomposition: its projection is lifted, cell by cell, until some fact fails.
//!
//! If the solutions form an open set, only cells of full dimension are
//! visited, and every sample is rational. Otherwise the roots are visited too,
//! each in its own number field.

use crate::cad::basis::express;
use crate::cad::line::{Cut, sign_of};
use crate::cad::projection::{Coefficients, project, variable_order};
use crate::certificate::writer::Writer;
use crate::state::State;
use crate::tactic::{Budget, Failure, Outcome};
use itertools::Itertools;
use radicand_check::format::{Cells, Line, Product, Step};
use radicand_formula::{Point, Signs, restrict};
use radicand_real::{Field, Poly, Var};
use std::cmp::Ordering;

/// A fact, as a sign times a product of the basis, and the signs that it allows.
struct FactoredFact {
    sign: Ordering,
    product: Product,
    allowed: Signs,
}

struct Lifting<'a> {
    order: &'a [Var],
    basis: &'a [Poly],
    /// The positions in the basis of the polynomials whose last variable is each in the order.
    levels: Vec<Vec<usize>>,
    facts: &'a [FactoredFact],
    only_open: bool,
    tight: &'a [Point],
}

/// Decides the facts of `state` that must be used. The budget counts the cells that are lifted.
pub fn decompose(state: &State, writer: &mut Writer, budget: &mut Budget) -> Outcome {
    let used = state.active().collect_vec();
    let polys = used.iter().map(|(_, fact)| &fact.poly).collect_vec();
    let order = variable_order(&polys);
    if order.is_empty() && state.holds_at(&Point::new()) {
        return Err(Failure::Solution(Vec::new()));
    } else if order.is_empty() {
        return Err(Failure::Unknown("there is no variable to decompose"));
    }
    let only_open = used.iter().all(|(_, fact)| fact.signs.is_strict());
    let inputs = polys.iter().map(|p| p.visible_factors()).collect_vec();
    let wanted = if only_open { Coefficients::Leading } else { Coefficients::McCallum };
    let projection = project(&inputs, &order, wanted).ok_or(Failure::Unknown("the projection is too large"))?;
    let (basis, mut positions) = (projection.levels.concat(), 0..);
    let levels = projection.levels.iter().map(|members| positions.by_ref().take(members.len()).collect()).collect();
    let leads = basis.iter().map(|p| p.leading().sign()).collect_vec();
    let mut facts = Vec::new();
    for ((_, fact), factors) in used.iter().zip(&inputs) {
        let product = express(&basis, factors);
        let sign = sign_of(fact.poly.leading().sign(), &product, &leads);
        facts.push(FactoredFact { sign, product, allowed: fact.signs });
    }
    // The constants must be declared before a root borrows a variable's name.
    let written = basis.iter().map(|p| writer.poly(p)).collect();
    let lifting = Lifting { order: &order, basis: &basis, levels, facts: &facts, only_open, tight: &state.hints.tight };
    let line = lifting.lift(writer, budget, &mut Vec::new(), &Field::of(&basis), &[])?;
    let cells = Cells {
        order: order.iter().map(|x| writer.name(x)).collect(),
        basis: written,
        facts: used.iter().zip(facts).map(|((i, _), fact)| (*i, fact.product)).collect(),
        projection: projection.products.iter().map(|factors| express(&basis, factors)).collect(),
        line,
    };
    Ok([&state.steps[..], &[Step::Cells(cells)]].concat())
}

impl Lifting<'_> {
    /// Whether no fact fails where the first basis polynomials have these `signs`.
    fn survives(&self, signs: &[Ordering]) -> bool {
        let mut settled = self.facts.iter().filter(|fact| fact.product.iter().all(|(j, _)| *j < signs.len()));
        settled.all(|fact| fact.allowed.allows(sign_of(fact.sign, &fact.product, signs)))
    }

    /// The line over `point`, which lies in `field` and gives the lower basis polynomials `signs`.
    fn lift(
        &self,
        writer: &mut Writer,
        budget: &mut Budget,
        point: &mut Point,
        field: &Field,
        signs: &[Ordering],
    ) -> Result<Line, Failure> {
        let level = point.len();
        let Some(x) = self.order.get(level) else { return Err(Failure::Solution(point.clone())) };
        if !budget.spend(1) {
            return Err(Failure::Unknown("there are too many cells"));
        }
        let polys = self.levels[level].iter().map(|&i| restrict(&self.basis[i], point)).collect_vec();
        let is_last = level + 1 == self.order.len();
        if !is_last && polys.iter().any(Poly::is_zero) {
            return Err(Failure::Unknown("a projection polynomial vanishes on a whole line"));
        }
        let known = self.tight.iter().flatten().filter(|(v, _)| level == 0 && v == x).map(|(_, a)| a.clone());
        let cut = Cut::new(&polys, x, Some(field).filter(|_| !self.only_open && !is_last), &known.collect_vec());
        let cut = cut.ok_or(Failure::Unknown("two roots cannot be told apart in so large a field"))?;
        let rows = cut.signs().into_iter().map(|row| [signs, &row].concat()).enumerate();
        let open = rows.filter(|(cell, signs)| (cell % 2 == 0 || !self.only_open) && self.survives(signs));
        let mut above = Vec::new();
        // The simplest cells go first, so that a solution is found early and is simple.
        for (cell, signs) in open.sorted_by_cached_key(|(cell, _)| cut.complexity(*cell)) {
            let value = cut.sample(cell, field, !is_last);
            let new = value.field().generators().iter().find(|g| !field.generators().contains(g)).cloned();
            point.push((x.clone(), value));
            let name = writer.name(x);
            let line = match new {
                Some(g) => {
                    writer.calling(&g.var(), name, |writer| self.lift(writer, budget, point, &field.with(&g), &signs))
                }
                None => self.lift(writer, budget, point, field, &signs),
            };
            above.push((cell, line?));
            point.pop();
        }
        let above = above.into_iter().sorted_by_key(|(cell, _)| *cell).map(|(_, line)| line).collect();
        let whole = |(&i, p): (&usize, &Poly)| (self.basis[i].degree(x) == p.degree(x)).then_some(i);
        let places = self.levels[level].iter().zip(&polys).map(whole).collect_vec();
        Ok(cut.write(writer, &polys, &places, level == 0, above))
    }
}
