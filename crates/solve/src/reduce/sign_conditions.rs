//! Describes a set of cells in several variables by the signs of polynomials.
//!
//! If a cell inside and a cell outside have the same signs, derivatives are added to the
//! decomposition until they differ, as Thom's lemma promises.

use crate::reduce::cover::{Row, Vocabulary};
use itertools::Itertools;
use radicand_formula::{Comparison, Condition, Signs, Term};
use radicand_prove::{Error, Partition, partition};
use radicand_real::Poly;
use std::collections::HashMap;

/// Each round of derivatives makes a larger decomposition.
const MAX_ROUNDS: usize = 10;

/// A polynomial with so few terms is parted over the two sides of its comparison. A product of two
/// polynomials is used only if it is as short.
const FEW_TERMS: usize = 3;

/// A comparison costs about as much to read as this many letters in it.
const COMPARISON_COST: usize = 4;

/// The derivative of least degree that cuts between the cells at `first` and `last`, which have the same signs.
fn separating_derivative(cells: &Partition, first: usize, last: usize) -> Option<Poly> {
    let between = &cells.regions[first..=last];
    let level = between[0].path.iter().zip(&cells.regions[last].path).position(|(a, b)| a != b)?;
    let x = &cells.variables[level];
    let is_new = |factor: &Poly| cells.polynomials.iter().all(|(p, _)| p != factor);
    let mut derivatives = Vec::new();
    for (i, (p, own_level)) in cells.polynomials.iter().enumerate() {
        if *own_level == level && p.degree(x) > 1 && between.iter().any(|region| region.signs[i].is_eq()) {
            derivatives.push(p.derivative(x));
        }
    }
    derivatives.retain(|p| p.visible_factors().iter().any(|(factor, _)| is_new(factor)));
    derivatives.into_iter().min_by_key(|p| (p.degree(x), p.size()))
}

/// The positions of two cells with the same signs, of which only one is in the set.
fn conflict(cells: &Partition) -> Option<(usize, usize)> {
    let mut latest = HashMap::new();
    for (position, region) in cells.regions.iter().enumerate() {
        match latest.insert(&region.signs, position) {
            Some(earlier) if cells.regions[earlier].holds != region.holds => return Some((earlier, position)),
            _ => {}
        }
    }
    None
}

/// `cells`, refined until the signs on a cell tell whether `condition` holds there.
fn refined(condition: &Condition, mut cells: Partition) -> Result<Partition, Error> {
    let mut extra = Vec::new();
    while let Some((first, last)) = conflict(&cells) {
        let derivative = separating_derivative(&cells, first, last).filter(|_| extra.len() < MAX_ROUNDS);
        extra.push(derivative.ok_or_else(|| Error::undecided("no short condition tells the cells apart"))?);
        cells = partition(condition, &extra)?;
    }
    Ok(cells)
}

/// The terms of `p`, each as a polynomial.
fn terms(p: &Poly) -> Vec<Poly> {
    let term = |(exponents, coefficient): (Vec<u32>, radicand_real::Real)| {
        let powers = p.variables().iter().zip(exponents).map(|(x, e)| Poly::from(x).pow(e));
        Poly::product(powers) * Poly::from(coefficient)
    };
    p.terms().into_iter().map(term).collect()
}

fn cost(p: &Poly) -> usize {
    COMPARISON_COST + terms(p).iter().map(|term| 1 + term.total_degree() as usize).sum::<usize>()
}

/// That `p` has one of the `signs`, as a person would write it.
fn comparison(p: &Poly, signs: Signs) -> Comparison {
    if p.leading().sign().is_lt() {
        return comparison(&-p, signs.flipped());
    } else if let [x] = p.variables()
        && p.degree(x) == 1
    {
        return Term::from(x).is(signs, p.roots(x).remove(0));
    }
    let all = terms(p);
    let is_short = all.len() <= FEW_TERMS;
    let moved = all.into_iter().filter(|term| is_short && (term.leading().sign().is_lt() || term.is_constant()));
    let right = -Poly::sum(moved);
    Term::from(p + &right).is(signs, right)
}

/// A condition without quantifiers for the set on which `condition` holds, given its `cells`.
pub fn describe(condition: &Condition, cells: Partition) -> Result<Condition, Error> {
    let cells = refined(condition, cells)?;
    let mut polys = cells.polynomials.iter().map(|(p, _)| p.clone()).collect_vec();
    let mut rows = cells.regions.into_iter().map(|region| (region.signs, region.holds)).sorted().dedup().collect_vec();
    let factors = polys.len();
    let short = (0..factors).filter(|&i| polys[i].terms().len() <= FEW_TERMS).collect_vec();
    for [&i, &j] in short.iter().array_combinations() {
        let product = &polys[i] * &polys[j];
        if product.terms().len() < FEW_TERMS {
            polys.push(product);
            rows.iter_mut().for_each(|(signs, _)| signs.push((signs[i] as i8 * signs[j] as i8).cmp(&0)));
        }
    }
    let rows_where = |truth: bool| rows.iter().filter(|row| row.1 == truth).map(|row| &row.0[..]).collect::<Vec<Row>>();
    let (inside, outside, costs) = (rows_where(true), rows_where(false), polys.iter().map(cost).collect_vec());
    // The search is greedy, so it may do better without the products.
    let formulas = [factors, polys.len()]
        .into_iter()
        .dedup()
        .map(|n| Vocabulary { costs: &costs[..n] }.separate(&inside, &outside));
    let best =
        formulas.min_by_key(|formula| Vocabulary { costs: &costs }.cost(formula)).expect("there is one at least");
    Ok(best.map(|(i, signs)| comparison(&polys[*i], *signs)))
}
