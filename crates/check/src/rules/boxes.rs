//! The rule `boxes`: on a box, a polynomial is no larger than its largest
//! Bernstein coefficient.

use crate::arithmetic::poly::{Poly, words};
use crate::arithmetic::signs::Signs;
use crate::arithmetic::tower::{Tower, less};
use crate::budget;
use crate::error::{Checked, ensure};
use crate::format::{Boxes, Node};
use crate::rules::context::Context;
use crate::rules::counting::bernstein;
use crate::statement::scope::Scope;
use num_bigint::{BigInt, Sign};
use num_rational::BigRational;
use num_traits::{Signed, Zero};
use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

/// The ends of the range of each variable.
type Sides = BTreeMap<usize, [BigRational; 2]>;

/// An integer polynomial `q` and an `e` with `|2^places p − q| ≤ e` on the box.
fn round(tower: &mut Tower, p: &Poly, sides: &Sides, places: u32) -> Checked<(Poly, BigInt)> {
    match p {
        Poly::In(x, parts) if *x >= tower.height() => {
            let [lo, hi] = sides.get(x).ok_or("a variable has no bounds")?;
            let reach = lo.abs().ceil().to_integer().max(hi.abs().ceil().to_integer());
            let (mut rounded, mut error) = (Vec::new(), BigInt::zero());
            for part in parts.iter().rev() {
                let (q, e) = round(tower, part, sides, places)?;
                rounded.push(q);
                error = error * &reach + e;
                budget::require(error.bits() < 1 << 20, "a box is too large for its degree");
            }
            rounded.reverse();
            Ok((Poly::dense(*x, rounded), error))
        }
        _ => {
            let [lo, hi] = tower.enclose(p, places)?;
            budget::keep(words(&lo) + 5);
            Ok((Poly::Number(lo.clone()), hi - lo))
        }
    }
}

/// Whether all Bernstein coefficients of `p`, in these degrees, have one of the `wanted` signs.
fn all_coefficients(p: &Poly, degrees: &[(usize, usize)], sides: &Sides, wanted: Signs) -> bool {
    let Some((&(x, degree), lower)) = degrees.split_last() else {
        return matches!(p, Poly::Number(n) if wanted.allows(n.sign()));
    };
    let mut coefficients = p.coefficients(x);
    coefficients.resize(coefficients.len().max(degree + 1), Poly::default());
    budget::spend(100);
    bernstein(coefficients, &sides[&x]).iter().all(|c| all_coefficients(c, lower, sides, wanted))
}

pub fn check(context: &Context, scope: &mut Scope, boxes: &Boxes) -> Checked {
    let (mut whole, mut axes) = (Sides::new(), Vec::new());
    for [name, lo, hi] in &boxes.sides {
        let (x, ends) = (scope.variable(name)?, [scope.rational(lo)?, scope.rational(hi)?]);
        for (end, side) in ends.iter().zip([Signs::NOT_NEGATIVE, Signs::NOT_POSITIVE]) {
            let offset = Poly::dense(x, vec![Poly::Number(-end.numer()), Poly::Number(end.denom().clone())]);
            ensure(context.known(scope, &offset)?.within(side), "a bound is not among the facts")?;
        }
        ensure(less(&ends[0], &ends[1]) && whole.insert(x, ends).is_none(), "a side is empty or repeated")?;
        axes.push(x);
    }
    let mut rounded = BTreeMap::new();
    let mut pending = vec![whole.clone()];
    for node in &boxes.tree {
        let mut sides = pending.pop().ok_or("the tree has too many nodes")?;
        match node {
            Node::Halve(axis) => {
                budget::require(pending.len() < 10_000, "a box is halved more than 10000 times");
                let x = *axes.get(*axis).ok_or("there is no such side")?;
                let [lo, hi] = sides[&x].clone();
                let middle = (&lo + &hi) / BigInt::from(2);
                let size = |end: &BigRational| words(end.numer()).max(words(end.denom()));
                let box_size: u64 = sides.values().flatten().map(|end| 2 * size(end) + 8).sum();
                budget::spend(1000 + 10 * box_size + 256 * size(&lo).max(size(&hi)).pow(2));
                budget::require(box_size * pending.len() as u64 <= 1 << 25, "the open boxes take more than 256 MiB");
                for half in [[middle.clone(), hi], [lo, middle]] {
                    sides.insert(x, half);
                    pending.push(sides.clone());
                }
            }
            Node::Refute(weights) => {
                // At any solution in the box, `sum` would have one of these signs.
                let (mut sum, mut signs, mut degrees) = (Poly::default(), Signs::ZERO, BTreeMap::new());
                for (index, weight) in weights {
                    let fact = context.fact(*index)?;
                    let weight = scope.rational(weight)?.to_integer();
                    signs = signs.plus(fact.signs.times(weight.sign()));
                    let (q, error) = match rounded.entry(index) {
                        Entry::Occupied(known) => known.into_mut(),
                        Entry::Vacant(new) => new.insert(round(&mut scope.tower, &fact.poly, &whole, boxes.precision)?),
                    };
                    sum.add_product(&Poly::Number(&*error * weight.abs()), &Poly::one());
                    budget::allow_size(q.size().0 * words(&weight));
                    sum.add_product(q, &Poly::Number(weight));
                    for (x, degree) in fact.poly.degrees().split_off(&scope.tower.height()) {
                        degrees.insert(x, degree.max(degrees.get(&x).copied().unwrap_or(0)));
                    }
                }
                ensure(!signs.allows(Sign::Minus), "the weighted facts do not add up to a non-negative one")?;
                let wanted = if signs.allows(Sign::NoSign) { Signs::NEGATIVE } else { Signs::NOT_POSITIVE };
                let degrees: Vec<_> = degrees.into_iter().collect();
                ensure(all_coefficients(&sum, &degrees, &sides, wanted), "a Bernstein coefficient has the wrong sign")?;
            }
        }
    }
    ensure(pending.is_empty(), "a box is missing")
}
