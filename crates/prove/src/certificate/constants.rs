//! Intervals that single out the constants of a certificate.

use itertools::Itertools;
use radicand_real::numbers::*;
use radicand_real::{Decimal, Poly, Real, Rounding, Var};

/// Short decimals around `root` between which Descartes' rule shows `relation` to have one root.
pub fn isolating_interval(relation: &Poly, x: &Var, root: &Real) -> [Decimal; 2] {
    let attempt = |places: i64| {
        let middle = root.to_places(places, Rounding::Down);
        let on_grid = (root - Real::from(middle.value())).is_zero();
        let (lo, hi) =
            (middle.value() - if on_grid { middle.unit() } else { Rational::ZERO }, middle.value() + middle.unit());
        let along = Poly::from(lo.clone()) + Poly::from(hi.clone()) * Poly::from(x);
        let turned = relation.substitute_quotient(x, &along, &(Poly::from(x) + Poly::from(1))).coefficients(x);
        let signs = turned.iter().filter_map(Poly::as_real).map(|c| c.sign()).collect_vec();
        let isolates = signs.len() == relation.degree(x) as usize + 1
            && signs.iter().dedup().count() == 2
            && signs.iter().all(|s| s.is_ne());
        isolates.then(|| [lo, hi].map(|end| Decimal { digits: (end / middle.unit()).floor(), places }))
    };
    (0..).find_map(|k| attempt(6 << k)).expect("a simple root is isolated in the end")
}
