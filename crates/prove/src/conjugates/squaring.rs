//! The identities that square a comparison of sums. All their terms are known not to be negative.

use crate::derivation::{derive, times};
use crate::state::{Products, Role, State};
use crate::tactic::Search;
use itertools::Itertools;
use radicand_real::Poly;
use radicand_real::numbers::ratio;

/// Makes the last fact one that must be used.
fn require_last(state: &mut State) {
    if let Some(fact) = state.facts.last_mut() {
        fact.role = Role::Fresh;
    }
}

/// `difference + 2·Σ terms`, with its sign.
fn plus_twice(state: &mut State, search: &mut Search, difference: &Poly, terms: &[Poly]) -> Poly {
    let doubled = terms.iter().map(|term| times([&Poly::from(2), term]));
    derive(state, search, doubled.chain([times([difference])]).collect())
}

/// From the sign of `L − R`, where `R` is the sum of the terms on the `right`, derives that of `L² − R²`.
pub fn square(state: &mut State, search: &mut Search, difference: &Poly, right: &[Poly]) {
    let sum = plus_twice(state, search, difference, right);
    derive(state, search, vec![times([difference, &sum])]);
    require_last(state);
}

/// The terms of `2(xy + yz + zx)`.
fn double_products(three: &[Poly; 3]) -> Products {
    let [x, y, z] = three;
    [(x, y), (y, z), (z, x)].map(|(a, b)| times([&Poly::from(2), a, b])).into()
}

/// From the sign of `q − x − y − z`, derives those of `q² − x² − y² − z²` and of its product with
/// the three conjugates that have one minus. Together they say the same, and `xyz/q` is their only root.
pub fn one_above_three(state: &mut State, search: &mut Search, difference: &Poly, three: &[Poly; 3]) {
    let sum = plus_twice(state, search, difference, three);
    derive(state, search, [vec![times([difference, &sum])], double_products(three)].concat());
    require_last(state);
    let [x, y, z] = three;
    let [a, b, c] = [[x, y], [y, z], [z, x]].map(|pair| plus_twice(state, search, difference, &pair.map(Poly::clone)));
    derive(state, search, vec![times([difference, &a, &b, &c])]);
    require_last(state);
}

/// `q² − x² − y² − z²`.
pub fn excess(q: &Poly, three: &[Poly; 3]) -> Poly {
    q.pow(2) - Poly::sum(three.iter().map(|x| x.pow(2)))
}

/// From the sign of `S − q`, where `S = x + y + z` and the [`excess`] `k` is known not to be negative,
/// derives that of its product with the three conjugates. With `m = 2(xy + yz + zx)`, those multiply to
/// `(S + q)(m + k) − 8xyz`, and `Sm/2 − 8xyz` is `Σ x(y − z)² + xyz`.
pub fn three_above_one(state: &mut State, search: &mut Search, difference: &Poly, q: &Poly, three: &[Poly; 3]) {
    let (k, half, [x, y, z]) = (excess(q, three), Poly::from(ratio(1, 2)), three);
    let sum = plus_twice(state, search, difference, std::slice::from_ref(q));
    let m = derive(state, search, double_products(three));
    let m_and_k = derive(state, search, vec![times([difference, &sum]), times([&Poly::from(2), &k])]);
    let spreads = [(x, y, z), (y, z, x), (z, x, y)].map(|(a, b, c)| vec![(a.clone(), 1), (b - c, 2)]);
    let rest = [times([&half, &sum, &m_and_k]), times([x, y, z]), times([&half, &sum, &k]), times([&half, q, &m])];
    let conjugates = derive(state, search, spreads.into_iter().chain(rest).collect_vec());
    derive(state, search, vec![times([difference, &conjugates])]);
    require_last(state);
}
