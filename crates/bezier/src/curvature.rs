//! Rigorous bounds on the extremes of the Gaussian curvature.

use crate::optimal::Quantity;
use crate::patch::Patch;
use crate::shape::uv;
use crate::vector::{cross, derivative, pair};
use radicand_formula::Term;
use radicand_prove::enclose_minimum;
use radicand_real::numbers::*;
use radicand_real::{Poly, Real, Rounding, Var};

impl Patch {
    /// The least and the greatest Gaussian curvature on the whole patch, each enclosed to about
    /// this many decimal places. `None` if the patch could not be shown to be regular.
    pub fn curvature(&self, places: u32) -> Option<[Quantity; 2]> {
        let (shape, square, [u, v]) = (self.net.shape, ["a", "b"].map(Var::internal), uv());
        let chart: Vec<_> =
            uv().into_iter().zip(shape.onto_sector(&(&square[0]).into(), &(&square[1]).into())).collect();
        let p = self.net.patch().map(|x| Term::from(x.value().substitute_all(&self.values)));
        let slope = |by: &[&Var]| {
            by.iter().fold(p.clone(), |p, x| derivative(&p, x)).map(|x| Term::from(x.value().substitute_all(&chart)))
        };
        let n = cross(&slope(&[&u]), &slope(&[&v]));
        let [l, m, k] = [[&u, &u], [&u, &v], [&v, &v]].map(|by| pair(&n, &slope(&by)));
        let size = Term::from(self.c.pow(2));
        let above = (shape.volume_square(&size) * (l * k - m.pow(2))).value().clone();
        let below = shape.normal_square(&n, &size).pow(2).value().clone();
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
