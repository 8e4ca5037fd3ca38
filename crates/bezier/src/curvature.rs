//! Rigorous bounds on the extremes of the Gaussian curvature.

use crate::net::{cross, derivative, pair, sixth, uv};
use crate::optimal::Quantity;
use crate::patch::Patch;
use radicand_formula::Term;
use radicand_prove::enclose_minimum;
use radicand_real::numbers::*;
use radicand_real::{Poly, Real, Rounding, Var};

impl Patch {
    /// The least and the greatest Gaussian curvature on the whole patch, each enclosed to about
    /// this many decimal places. `None` if the patch could not be shown to be regular.
    pub fn curvature(&self, places: u32) -> Option<[Quantity; 2]> {
        let (square, [u, v]) = (["a", "b"].map(Var::internal), uv());
        let chart: Vec<_> = uv().into_iter().zip(sixth(&(&square[0]).into(), &(&square[1]).into())).collect();
        let p = self.net.patch().map(|x| Term::from(x.value().substitute_all(&self.values)));
        let slope = |by: &[&Var]| {
            by.iter().fold(p.clone(), |p, x| derivative(&p, x)).map(|x| Term::from(x.value().substitute_all(&chart)))
        };
        let n = cross(&slope(&[&u]), &slope(&[&v]));
        let [l, m, k] = [[&u, &u], [&u, &v], [&v, &v]].map(|by| pair(&n, &slope(&by)));
        let g = Term::from(Real::from(1) - self.c.pow(2) * Real::from(ratio(3, 2)));
        let factor = Term::from(1) + Term::from(2) * &g;
        // The square of the normal's length, over 1 − g.
        let length = &factor * pair(&n, &n) - g * Term::sum(n.clone()).pow(2);
        let (above, below) = ((factor * (l * k - m.pow(2))).value().clone(), length.pow(2).value().clone());
        let bits = u64::from(places) * 10 / 3 + 3;
        let enclose =
            |above: &Poly| [bits, bits / 3].into_iter().find_map(|bits| enclose_minimum(above, &below, &square, bits));
        let (least, [lo, hi]) = (enclose(&above)?, enclose(&-above)?);
        let round = |end: Rational, rounding| Real::from(end).to_places(places.into(), rounding);
        Some(
            [least, [-hi, -lo]].map(|[lo, hi]| Quantity::Between([round(lo, Rounding::Down), round(hi, Rounding::Up)])),
        )
    }
}
