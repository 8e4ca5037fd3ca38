//! Encloses the least value of a quotient of polynomials on the unit cube, by branch and bound.

use crate::bernstein::tensor::{Tensor, places_for};
use itertools::Itertools;
use radicand_real::numbers::*;
use radicand_real::{Poly, Var};
use std::collections::BTreeMap;

/// The most boxes that are looked at.
const PATIENCE: usize = 4000;

/// Bounds, `2^−bits` apart or as close relatively, on the minimum of `numerator / denominator` where each of the
/// `variables` is in [0, 1]. `None` if the denominator cannot be shown positive there.
pub fn enclose_minimum(numerator: &Poly, denominator: &Poly, variables: &[Var], bits: u64) -> Option<[Rational; 2]> {
    let sides = variables.iter().map(|x| (x.clone(), [Rational::ZERO, Rational::ONE])).collect_vec();
    let degrees = variables.iter().map(|x| numerator.degree(x).max(denominator.degree(x))).collect_vec();
    let places = (!denominator.is_zero()).then(|| places_for(denominator, 2 * bits as i64 + 64))?;
    let mut whole = [numerator, denominator].map(|p| Tensor::new(p, &sides, &degrees, Some(places)));
    let excess = whole[1].error.significant_bits();
    whole.iter_mut().for_each(|tensor| tensor.coarsen(excess));
    // Values are in units of 2^−(bits + 2). This one is at least the quotient at some corner.
    let best_corner = |[top, bottom]: &[Tensor; 2]| {
        let value = |mask| {
            let n = (top.corner(mask) + &top.error) << (bits + 2);
            let d = if n < 0 { bottom.corner(mask) + &bottom.error } else { bottom.corner(mask) - &bottom.error };
            (*bottom.corner(mask) > bottom.error).then(|| n.div_round(d, RoundingMode::Ceiling).0)
        };
        (0..1 << variables.len()).map(value).collect::<Option<Vec<_>>>()?.into_iter().min()
    };
    let mut upper = best_corner(&whole)?;
    let mut queue = BTreeMap::from([((upper.clone(), 0), whole)]);
    for count in 1..PATIENCE {
        let lower = &upper - ((&upper).abs() >> bits).max(4.into());
        let Some((_, [top, bottom])) = queue.pop_first() else {
            return Some([lower, upper].map(|end| Rational::from(end) >> (bits + 2)));
        };
        let mut margin = top.clone();
        margin.values.iter_mut().zip(&bottom.values).for_each(|(n, d)| {
            *n <<= bits + 2;
            n.sub_mul_assign(d, &lower);
        });
        let error = (&top.error << (bits + 2)) + &bottom.error * (&lower).abs();
        let positive = bottom.values.iter().all(|d| *d > bottom.error);
        if positive && margin.values.iter().all(|c| *c >= error) {
            continue;
        }
        let axis = (0..variables.len()).max_by_key(|&axis| if positive { &margin } else { &bottom }.bend(axis))?;
        for (half, pair) in top.halves(axis).into_iter().zip(bottom.halves(axis)).enumerate() {
            let pair = pair.into();
            let value = best_corner(&pair)?;
            upper = upper.min(value.clone());
            queue.insert((value, 2 * (PATIENCE - count) + half), pair);
        }
    }
    None
}
