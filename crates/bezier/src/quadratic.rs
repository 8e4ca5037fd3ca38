//! The quadratic patch for a symbolic c.

use crate::branches::Edge;
use crate::error::{Error, undecided};
use crate::net::ControlNet;
use crate::patch::Patch;
use crate::shape::{c2, place};
use radicand_formula::Term;
use radicand_real::numbers::*;
use radicand_real::{Fraction, Poly, Real, Var};
use radicand_solve::systems::zeros;

/// Closed forms in `c`.
pub struct Quadratic {
    /// For the simplified and the radial error, the alpha that balances the barycentre against
    /// the midpoint of an edge.
    pub alphas: [Fraction; 2],
    /// The alpha at which the patch touches the sphere at its corners, as a G¹ patch must.
    pub tangent: Fraction,
    /// For each error, the c with 0 < c < 1 at which the two agree.
    pub coincidences: [Vec<Real>; 2],
}

/// `√p`, with the square factors taken out as they are.
fn length(p: &Poly) -> Result<Fraction, Error> {
    let outside = Poly::product(p.squarefree().into_iter().map(|(f, e)| f.pow(e / 2)));
    Ok(Fraction::from(p.divide(&outside.pow(2)).unwrap_or_default()).root(2)? * Fraction::from(outside))
}

/// Derives the closed forms. The two `optima`, simplified and radial, for one c, say which root
/// of each equation is meant.
pub fn quadratic_in_c(optima: [&Patch; 2]) -> Result<Quadratic, Error> {
    let (net, c) = (ControlNet::new(2), Var::named("c"));
    let (p, alpha, square) = (net.patch(), &net.parameters[0], Term::from(&c).pow(2));
    let f = net.shape.error_of(&p).at([(c2(), square.clone())]);
    let [high, low] = [ratio(1, 3), ratio(1, 2)].map(|u| f.at(place(&[u.clone(), u])).value().clone());
    let one = Poly::from(1);
    let balances = [Fraction::from(&high + &low), length(&(high + &one))? + length(&(low + one))? - Fraction::from(2)];
    let tangent = zeros(&Fraction::from(Edge::of(net.shape, &p, &square, "").tilt.value().clone()), alpha)?.remove(0);
    let solve = |k: usize| -> Result<(Fraction, Vec<Real>), Error> {
        let optimal = |root: &Fraction| {
            let value =
                root.substitute(&[(c.clone(), optima[k].c.clone().into())]).ok().and_then(|value| value.as_real());
            value.as_ref() == Some(&optima[k].optimal.parameters[0].1)
        };
        let root = zeros(&balances[k], alpha)?
            .into_iter()
            .find(optimal)
            .ok_or_else(|| undecided("the optimum is not balanced at those two points"))?;
        let meetings = zeros(&(&root - &tangent), &c)?.into_iter().filter_map(|c| c.as_real());
        Ok((root, meetings.filter(|c| c.sign().is_gt() && *c < Real::from(1)).collect()))
    };
    let (simplified, radial) = (solve(0)?, solve(1)?);
    Ok(Quadratic { alphas: [simplified.0, radial.0], tangent, coincidences: [simplified.1, radial.1] })
}
