//! Refutes inequalities on a product of intervals, half-lines and lines, by one sum of them.
//!
//! On `[l, h]` the products `(x − l)^j (h − x)^(d − j)` are not negative, and on a half-line the
//! powers of the distance from its end. The sum must have no positive coefficient in these, and be
//! free of a variable that has no bound. Terms must often cancel exactly, so the game may be exact.

use crate::numeric::game::best_mixture;
use crate::numeric::{DoubleDouble, Number};
use crate::state::{State, Sum, label, product};
use crate::tactic::Search;
use crate::witnesses::confine::Range;
use itertools::Itertools;
use radicand_check::format::Step;
use radicand_formula::Signs;
use radicand_real::numbers::*;
use radicand_real::{Poly, Real};
use std::collections::BTreeMap;

/// An irrational coefficient is rounded up to so many binary places, and a weight down.
const PLACES: u64 = 128;
/// A rounded level that is nearer to zero may be zero, since the game is ill-conditioned where terms cancel.
const TRUSTED_LEVEL: f64 = 1e-15;

/// The polynomial whose monomials stand for the products, with the coefficients that `p` has in
/// them, times the widths to their `degrees`.
fn in_products(p: &Poly, ranges: &[Range], degrees: &[u32]) -> Poly {
    let mut moved = p.clone();
    for (Range { x, ends }, degree) in ranges.iter().zip(degrees) {
        let y = Poly::from(x);
        moved = match ends.clone().map(|end| end.map(Poly::from)) {
            [Some(lo), Some(hi)] => {
                let divisor = &y + Poly::from(1);
                moved.substitute_quotient(x, &(lo + hi * y), &divisor) * divisor.pow(degree - moved.degree(x))
            }
            [Some(lo), None] => moved.substitute(x, &(lo + y)),
            [None, Some(hi)] => moved.substitute(x, &(hi - y)),
            [None, None] => moved,
        };
    }
    moved
}

/// The coefficients of `p`, each with the exponents of the variables of the `ranges`.
fn coefficients(p: &Poly, ranges: &[Range]) -> Vec<(Vec<u32>, Real)> {
    let columns = ranges.iter().map(|range| p.variables().iter().position(|x| *x == range.x)).collect_vec();
    let exponents = |row: &[u32]| columns.iter().map(|column| column.map_or(0, |k| row[k])).collect();
    p.terms().into_iter().map(|(row, coefficient)| (exponents(&row), coefficient)).collect()
}

/// For each coefficient that must not be positive, a rational above it in each of the `polys`.
fn conditions(polys: &[Poly], ranges: &[Range]) -> Vec<Vec<Rational>> {
    let above = |c: &Real| c.as_rational().unwrap_or_else(|| c.enclose(PLACES).upper());
    let mut rows = BTreeMap::new();
    for (k, p) in polys.iter().enumerate() {
        for (exponents, coefficient) in coefficients(p, ranges) {
            let has_no_sign = ranges.iter().zip(&exponents).any(|(range, e)| range.ends == [None, None] && *e > 0);
            for is_negated in [false, true].into_iter().filter(|is_negated| !is_negated || has_no_sign) {
                let row = rows.entry((exponents.clone(), is_negated)).or_insert(vec![Rational::ZERO; polys.len()]);
                row[k] = above(&if is_negated { -&coefficient } else { coefficient.clone() });
            }
        }
    }
    rows.into_values().collect()
}

/// A power of two that is above the size of each number.
fn exponent_above<'a>(numbers: impl IntoIterator<Item = &'a Rational>) -> i64 {
    let length = |n: &Natural| n.significant_bits() as i64;
    let sizes =
        numbers.into_iter().filter(|q| **q != 0).map(|q| length(q.numerator_ref()) - length(q.denominator_ref()));
    sizes.max().unwrap_or(0) + 1
}

/// Weights for the columns under which no row is positive.
fn weights_for(mut rows: Vec<Vec<Rational>>) -> Option<Vec<Rational>> {
    let scales = (0..rows.first()?.len()).map(|k| exponent_above(rows.iter().map(|row| &row[k]))).collect_vec();
    for row in &mut rows {
        row.iter_mut().zip(&scales).for_each(|(entry, scale)| *entry >>= *scale);
        let scale = exponent_above(row.iter());
        row.iter_mut().for_each(|entry| *entry >>= scale);
    }
    let column = |k: usize| rows.iter().map(|row| row[k].clone()).collect_vec();
    let rounded = |entry: Rational| DoubleDouble::ratio(&(entry << PLACES).floor(), PLACES as i64);
    let vectors = (0..scales.len()).map(|k| column(k).into_iter().map(rounded).collect()).collect_vec();
    let quick = best_mixture(&vectors, &[], &DoubleDouble::of(TRUSTED_LEVEL, 0), 0)?;
    let mut weights = quick.weights.iter().map(|weight| weight.widened(PLACES).rational()).collect_vec();
    if quick.level.high > TRUSTED_LEVEL {
        return None;
    } else if quick.level.high > -TRUSTED_LEVEL {
        let used = weights.iter().positions(|weight| *weight > 0).collect_vec();
        let exact = best_mixture(&used.iter().map(|&k| column(k)).collect_vec(), &quick.positions, &Rational::ZERO, 0);
        let exact = exact.filter(|exact| exact.level <= 0)?;
        used.into_iter().zip(exact.weights).for_each(|(k, weight)| weights[k] = weight);
    }
    let common = Rational::from(weights.iter().fold(Natural::ONE, |lcm, weight| lcm.lcm(weight.denominator_ref())));
    let largest = *scales.iter().max()?;
    Some(weights.into_iter().zip(scales).map(|(weight, scale)| (weight * &common) << (largest - scale)).collect())
}

/// The product with these `exponents`; `None` if it may be negative.
fn factors(exponents: &[u32], ranges: &[Range], degrees: &[u32]) -> Option<Vec<(Poly, u32)>> {
    let mut factors = Vec::new();
    for ((Range { x, ends }, &exponent), degree) in ranges.iter().zip(exponents).zip(degrees) {
        let x = Poly::from(x);
        match ends.clone().map(|end| end.map(Poly::from)) {
            [Some(lo), Some(hi)] => factors.extend([(&x - lo, exponent), (hi - x, degree - exponent)]),
            [Some(lo), None] => factors.push((x - lo, exponent)),
            [None, Some(hi)] => factors.push((hi - x, exponent)),
            [None, None] if exponent > 0 => return None,
            [None, None] => {}
        }
    }
    factors.retain(|(_, exponent)| *exponent > 0);
    Some(factors)
}

/// The step that refutes `state` on the `ranges`, whose ends are among the facts. No fact has higher `degrees`.
pub fn clash(state: &State, search: &mut Search, ranges: &[Range], degrees: &[u32]) -> Option<Step> {
    let (mut facts, mut polys) = (Vec::new(), Vec::new());
    for (index, fact) in state.active() {
        for (sign, _) in [(1, Signs::GE), (-1, Signs::LE)].into_iter().filter(|(_, side)| fact.signs.within(*side)) {
            facts.push((index, Rational::from(sign)));
            polys.push(in_products(&(&fact.poly * Poly::from(sign)), ranges, degrees));
        }
    }
    let mut weights = weights_for(conditions(&polys, ranges));
    if weights.is_none() && !polys.iter().all(Poly::is_rational) {
        // Rounded coefficients do not cancel exactly.
        (facts, polys) = facts.into_iter().zip(polys).filter(|(_, p)| p.is_rational()).unzip();
        weights = weights_for(conditions(&polys, ranges));
    }
    let weights = weights?;
    let strict = (0..facts.len()).find(|&k| weights[k] > 0 && state.facts[facts[k].0].signs.is_strict())?;
    let total = Poly::sum(polys.iter().zip(&weights).map(|(p, weight)| p * Poly::from(weight.clone())));
    // The strict inequality is the total less the others.
    let mut sum = Sum::new();
    for (exponents, coefficient) in coefficients(&total, ranges) {
        let mut factors = factors(&exponents, ranges, degrees).filter(|_| coefficient.sign().is_lt())?;
        factors.push((coefficient.into(), 1));
        sum.push(search.writer.powers(&factors));
    }
    let widths = ranges.iter().zip(degrees).filter_map(|(range, &degree)| Some(range.width()?.pow(u64::from(degree))));
    let scale: Rational = widths.product();
    for (k, (index, sign)) in facts.iter().enumerate().filter(|(k, _)| *k != strict && weights[*k] > 0) {
        sum.push(product([search.writer.poly(&(-sign * &weights[k] * &scale).into()), label(*index)]));
    }
    Some(Step::Clash { fact: facts[strict].0, sum })
}
