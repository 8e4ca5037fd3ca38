//! The rule `cells`: a cylindrical algebraic decomposition.
//!
//! The basis must be closed under McCallum's projection. Then every basis
//! polynomial keeps its sign on every cell, so one sample point decides the
//! cell, and some fact must fail at each. If all facts are strict, their
//! solutions form an open set, and the cells of full dimension suffice.

use crate::counting::root_bound;
use crate::expression::{Fact, Scope, Value};
use crate::format::{Cells, Line, Product};
use crate::poly::Poly;
use crate::rules::Context;
use crate::signs::{Signs, sign_power};
use crate::tower::{Tower, less};
use crate::{Checked, budget, ensure};
use num_bigint::Sign;
use num_rational::BigRational;
use std::collections::BTreeMap;

/// A number with this sign, times a product of polynomials from some list.
struct Factored<'a>(Sign, &'a Product);

impl<'a> Factored<'a> {
    /// Checks that `p` is a non-zero number times this product of `factors`.
    fn of(tower: &mut Tower, p: &Poly, product: &'a Product, factors: &[Fact]) -> Checked<Self> {
        let mut expanded = Poly::one();
        for &(index, exponent) in product {
            let factor = factors.get(index).ok_or("a product names a missing factor")?;
            expanded = tower.tidy(expanded.times(&factor.poly.power(exponent as usize))).0;
        }
        Ok(Self(tower.ratio(p, &expanded)?, product))
    }

    /// The sign, once those of the factors are known.
    fn sign(&self, signs: &[Option<Sign>]) -> Option<Sign> {
        budget::spend(10 + 4 * self.1.len() as u64);
        self.1.iter().try_fold(self.0, |sign, &(index, exponent)| Some(sign * sign_power(signs[index]?, exponent)))
    }
}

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
    let symbols = [&outer.symbols[..first], &cells.order].concat();
    let mut scope = Scope { symbols, definitions: BTreeMap::new(), tower: outer.tower.clone() };
    let mut renaming = BTreeMap::new();
    for (name, x) in cells.order.iter().zip(first..) {
        let repeated = renaming.insert(outer.variable(name)?, Poly::variable(x).into()).is_some();
        ensure(!repeated, "a variable is ordered twice")?;
    }
    let mut basis = Vec::new();
    for text in &cells.basis {
        let p = scope.value(text, &[])?.0;
        ensure(p.top() >= Some(first), "a basis polynomial has no variable")?;
        basis.push(Fact { poly: p, signs: Signs::ANY });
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

    /// Checks that the samples separate all roots of the factors, one root in each gap.
    /// Returns the signs of the factors at each sample.
    fn sign_table(
        &self,
        tower: &mut Tower,
        line: &Line,
        factors: &[Fact],
        samples: &[BigRational],
    ) -> Checked<Vec<Vec<Sign>>> {
        ensure(!samples.is_empty() && samples.is_sorted_by(less), "the samples do not ascend")?;
        let row = |sample| factors.iter().map(|factor| tower.sign_at(&factor.poly, sample)).collect();
        let table = samples.iter().map(row).collect::<Checked<Vec<Vec<Sign>>>>()?;
        ensure(!table.iter().flatten().any(|&sign| sign == Sign::NoSign), "a sample is a root")?;
        for pair in table.windows(2) {
            let changing = (0..factors.len()).filter(|&j| pair[0][j] != pair[1][j]);
            ensure(changing.count() == 1, "not exactly one factor changes sign between two samples")?;
        }
        for (j, (factor, (_, evidence))) in factors.iter().zip(&line.factors).enumerate() {
            let seen = table.windows(2).filter(|pair| pair[0][j] != pair[1][j]).count();
            ensure(root_bound(&self.scope, tower, &factor.poly, evidence)? <= seen, "the samples may miss a root")?;
        }
        Ok(table)
    }

    /// Checks the line over the point `tower`, at which the lower basis polynomials have `signs`.
    fn check_line(&self, tower: &mut Tower, line: &Line, signs: &[Option<Sign>]) -> Checked {
        let (x, last) = (tower.height(), self.scope.symbols.len());
        ensure(x < last, "no fact fails on a cell")?;
        let _frame = budget::frame();
        budget::spend(10 * self.basis.len() as u64);
        let read = |(text, _): &(String, _)| {
            Ok(Fact { poly: tower.tidy(self.scope.value(text, &self.basis)?.0).0, signs: Signs::ANY })
        };
        let factors = line.factors.iter().map(read).collect::<Checked<Vec<_>>>()?;
        let samples = line.samples.iter().map(|text| self.scope.rational(text)).collect::<Checked<Vec<_>>>()?;
        let table = self.sign_table(tower, line, &factors, &samples)?;

        let (mut signs, mut level) = (signs.to_vec(), Vec::new());
        let members: Vec<usize> = (0..self.basis.len()).filter(|&i| self.basis[i].poly.top() == Some(x)).collect();
        ensure(members.len() == line.products.len(), "each basis polynomial needs one product")?;
        for (i, product) in members.into_iter().zip(&line.products) {
            if let Some(product) = product {
                level.push((i, Factored::of(tower, &self.basis[i].poly, product, &factors)?));
            } else {
                ensure(x + 1 == last && tower.vanishes(&self.basis[i].poly), "a polynomial cannot be taken to vanish")?;
                signs[i] = Some(Sign::NoSign);
            }
        }

        // Even cells are the intervals around the samples; odd cells are the roots between them.
        let mut above = line.above.iter();
        for cell in (0..2 * samples.len() - 1).filter(|cell| cell % 2 == 0 || !self.only_open) {
            let (left, right) = (cell / 2, cell.div_ceil(2));
            let steady = |j: usize| Some(if table[left][j] == table[right][j] { table[left][j] } else { Sign::NoSign });
            let factor_signs: Vec<_> = (0..factors.len()).map(steady).collect();
            level.iter().for_each(|(i, product)| signs[*i] = product.sign(&factor_signs));
            if self.facts.iter().any(|(p, allowed)| p.sign(&signs).is_some_and(|sign| !allowed.allows(sign))) {
                continue;
            }
            let next = above.next().ok_or("no fact fails on a cell, and no line stands above it")?;
            match factor_signs.iter().position(|&sign| sign == Some(Sign::NoSign)) {
                Some(j) => tower.push_root(&factors[j].poly, [samples[left].clone(), samples[right].clone()])?,
                None => tower.push_rational(&samples[left]),
            }
            self.check_line(tower, next, &signs)
                .map_err(|why| format!("{} cell {cell}: {why}", self.scope.symbols[x]))?;
            tower.pop();
        }
        ensure(above.next().is_none(), "a line stands above no cell")
    }
}
