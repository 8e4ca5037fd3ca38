//! Cylindrical algebraic decomposition, with McCallum's projection.
//!
//! If the solutions form an open set, only cells of full dimension are
//! visited, and every sample is rational. Otherwise the roots are visited too,
//! each in its own number field.

use crate::basis::{express, extend};
use crate::claim::{Point, Signs, restrict};
use crate::line::{Cut, sign_of};
use crate::search::{Failure, Outcome, Search};
use crate::state::{Fact, Role, State};
use crate::writer::Writer;
use itertools::Itertools;
use radicand_check::format::{Cells, Line, Product, Step};
use radicand_real::{Field, Poly, Var};
use std::cmp::Ordering;

const TOO_LARGE: Failure = Failure::Unknown("the projection is too large, and subdivision does not settle the claim");

struct Decomposition<'a> {
    order: Vec<Var>,
    basis: Vec<Poly>,
    /// The positions in the basis of the polynomials whose last variable is each in the order.
    levels: Vec<Vec<usize>>,
    /// Each fact as a sign times a product of the basis, and the signs that it allows.
    facts: Vec<(Ordering, Product, Signs)>,
    only_open: bool,
    tight: &'a [Point],
}

/// The variables, those that are cheapest to eliminate last (Brown's heuristic).
fn variable_order(polys: &[&Poly]) -> Vec<Var> {
    let cost = |x: &Var| {
        let holding = polys.iter().filter(|p| p.degree(x) > 0);
        let terms: usize = holding
            .clone()
            .map(|p| p.coefficients(x)[1..].iter().map(|c| c.numerator().terms().len()).sum::<usize>())
            .sum();
        let leads = holding.clone().map(|p| p.leading_in(x).total_degree()).max();
        std::cmp::Reverse((!x.is_auxiliary(), holding.map(|p| p.degree(x)).max(), leads, terms))
    };
    polys.iter().flat_map(|p| p.variables()).sorted().dedup().cloned().sorted_by_cached_key(cost).collect()
}

type Factors = Vec<(Poly, u32)>;

/// The basis by level, and the factors of the projection in the order that the checker takes it.
fn project(inputs: &[Factors], order: &[Var], only_open: bool) -> Result<(Vec<Vec<Poly>>, Vec<Factors>), Failure> {
    let level_of = |p: &Poly| order.iter().rposition(|x| p.degree(x) > 0);
    let mut pending = inputs.iter().flatten().map(|(p, _)| p.clone()).collect_vec();
    let (mut levels, mut projection) = (vec![Vec::new(); order.len()], Vec::new());
    for (level, x) in order.iter().enumerate().skip(1).rev() {
        let mut members = Vec::new();
        pending.extract_if(.., |p| level_of(p) == Some(level)).for_each(|p| extend(&mut members, &p));
        pending.extend(members.extract_if(.., |p| p.degree(x) == 0));
        let heaviest = members.iter().map(|p| p.total_degree()).max().unwrap_or(0);
        if order.len() > 2
            && (members.len() > 40
                || heaviest > [0, 26, 12, 6][level.min(3)] && members.iter().any(|p| p.degree(x) > 2))
        {
            return Err(TOO_LARGE);
        }
        let mut made = Vec::new();
        for (i, p) in members.iter().enumerate() {
            let coefficients = p.coefficients(x).into_iter().rev().filter(|c| !c.is_zero());
            let count = if only_open || level == 1 { 1 } else { usize::MAX };
            made.extend(coefficients.take(count).take_while_inclusive(|c| !c.is_constant()));
            made.extend([&p.derivative(x)].into_iter().chain(&members[..i]).map(|q| p.resultant(q, x)));
        }
        let made = made.iter().map(Poly::visible_factors).collect_vec();
        pending.extend(made.iter().flatten().map(|(p, _)| p.clone()));
        projection.splice(..0, made);
        levels[level] = members;
    }
    levels[0] = pending.into_iter().sorted().dedup().collect();
    Ok((levels, projection))
}

impl Search<'_> {
    /// Decides the facts by a decomposition.
    pub fn use_cells(&mut self, state: &State) -> Outcome {
        let mut state = state.clone();
        if state.variables().len() > 1 && !self.open(&mut state, None) {
            // An open set of solutions is much cheaper to find than a thin one.
            let mut inside = state.clone();
            inside.facts.iter_mut().for_each(|fact| fact.signs = fact.signs.meet(Signs::NE));
            if state.variables().len() > 2
                && let found @ Err(Failure::Solution(_)) = self.decompose(inside)
            {
                return found;
            }
        }
        // Conditions that a polynomial is not zero are seldom needed, and next to an equation few
        // inequalities are. So these are brought in one by one, as solutions fail them.
        let on_curve = state.variables().len() > 1 && state.active().any(|(_, fact)| fact.signs == Signs::EQ);
        let optional = |fact: &Fact| {
            fact.signs == Signs::NE || (on_curve && fact.signs != Signs::EQ && fact.poly.total_degree() > 1)
        };
        let mut waiting = state
            .active()
            .filter(|(_, fact)| optional(fact))
            .sorted_by_key(|(_, fact)| fact.poly.size())
            .map(|(i, _)| i)
            .collect_vec();
        waiting.iter().for_each(|&i| state.facts[i].role = Role::Implied);
        loop {
            let outcome = self.decompose(state.clone());
            let Err(Failure::Solution(point)) = &outcome else { return outcome };
            let Some(k) = waiting.iter().position(|&i| !state.facts[i].holds_at(point)) else { return outcome };
            state.facts[waiting.remove(k)].role = Role::Reduced;
        }
    }

    fn decompose(&mut self, state: State) -> Outcome {
        let used = state.active().collect_vec();
        let polys = used.iter().map(|(_, fact)| &fact.poly).collect_vec();
        let order = variable_order(&polys);
        if order.is_empty() {
            return Err(Failure::Solution(Vec::new()));
        }
        let only_open = used.iter().all(|(_, fact)| fact.signs.is_strict());
        let inputs = polys.iter().map(|p| p.visible_factors()).collect_vec();
        let (by_level, projection) = project(&inputs, &order, only_open)?;
        let basis = by_level.concat();
        let mut places = 0..;
        let levels = by_level.iter().map(|members| places.by_ref().take(members.len()).collect()).collect();
        let leads = basis.iter().map(|p| p.leading().sign()).collect_vec();
        let facts = used.iter().zip(&inputs).map(|((_, fact), factors)| {
            let product = express(&basis, factors);
            (sign_of(fact.poly.leading().sign(), &product, &|j| leads[j]), product, fact.signs)
        });
        let decomposition =
            Decomposition { facts: facts.collect(), order, basis, levels, only_open, tight: &state.tight };
        let Decomposition { order, basis, facts, .. } = &decomposition;
        // The constants must be declared before a root borrows a variable's name.
        let written = basis.iter().map(|p| self.writer.poly(p)).collect();
        let line = decomposition.lift(self.writer, &mut Vec::new(), &Field::of(basis), &[])?;
        let cells = Cells {
            order: order.iter().map(|x| self.writer.name(x)).collect(),
            basis: written,
            facts: used.iter().zip(facts).map(|((i, _), (_, product, _))| (*i, product.clone())).collect(),
            projection: projection.iter().map(|factors| express(basis, factors)).collect(),
            line,
        };
        Ok(state.clone().close([Step::Cells(cells)]))
    }
}

impl Decomposition<'_> {
    /// The line over `point`, which lies in `field` and gives the lower basis polynomials `signs`.
    fn lift(&self, writer: &mut Writer, point: &mut Point, field: &Field, signs: &[Ordering]) -> Result<Line, Failure> {
        let level = point.len();
        let Some(x) = self.order.get(level) else { return Err(Failure::Solution(point.clone())) };
        let polys = self.levels[level].iter().map(|&i| restrict(&self.basis[i], point)).collect_vec();
        let is_last = level + 1 == self.order.len();
        if !is_last && polys.iter().any(Poly::is_zero) {
            return Err(Failure::Unknown("a projection polynomial vanishes on a whole line"));
        }
        let known =
            self.tight.iter().flatten().filter(|(v, _)| level == 0 && v == x).map(|(_, a)| a.clone()).collect_vec();
        let cut = Cut::new(&polys, x, Some(field).filter(|_| !self.only_open && !is_last), &known);
        let cut = cut.ok_or(Failure::Unknown("two roots cannot be told apart in so large a field"))?;
        let rows = cut.signs().into_iter().map(|row| [signs, &row].concat()).enumerate();
        let survives = |(cell, signs): &(usize, Vec<Ordering>)| {
            let mut settled = self.facts.iter().filter(|(_, product, _)| product.iter().all(|(j, _)| *j < signs.len()));
            (cell % 2 == 0 || !self.only_open)
                && settled.all(|(sign, product, allowed)| allowed.allows(sign_of(*sign, product, &|j| signs[j])))
        };
        // The simplest cells go first, so that a solution is found early and is simple.
        let effort = |(cell, _): &(usize, _)| match cell % 2 {
            0 => (1, Poly::from(cut.samples[cell / 2].clone()).size()),
            _ => (cut.factors[cut.roots[cell / 2].0].degree(x), cut.factors[cut.roots[cell / 2].0].size()),
        };
        let mut above = Vec::new();
        for (cell, signs) in rows.filter(survives).sorted_by_cached_key(effort) {
            let value = if cell % 2 == 0 {
                cut.samples[cell / 2].clone().into()
            } else {
                let (j, rank) = cut.roots[cell / 2];
                let factors =
                    if is_last { cut.factors[j].factor_over(field) } else { vec![(cut.factors[j].clone(), 1)] };
                factors.iter().flat_map(|(p, _)| p.adjoin_roots(x, field)).sorted().nth(rank).expect("it was isolated")
            };
            let new = value.field().generators().iter().find(|g| !field.generators().contains(g)).cloned();
            point.push((x.clone(), value));
            let name = writer.name(x);
            let line = match new {
                Some(g) => writer.calling(&g.var(), name, |writer| self.lift(writer, point, &field.with(&g), &signs)),
                None => self.lift(writer, point, field, &signs),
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
