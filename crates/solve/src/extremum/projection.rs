//! The ends of the intervals that make up the values of a function on a piece, by projection.
//!
//! The graph of the function is projected to the line of its values, with Lazard's operator. That
//! needs no condition on the polynomials (McCallum, Parusiński and Paunescu, "Validity proof of
//! Lazard's method for CAD construction"). No cell is lifted. Degrees are squared at each
//! variable, so it suits about three.

use super::strata::variables_of;
use crate::systems::Undecided;
use itertools::Itertools;
use radicand_prove::Piece;
use radicand_real::{Field, Poly, Var};

/// Past this sum of the total degrees on one level, its resultants take minutes.
const MAX_DEGREE_SUM: u32 = 120;

const TOO_LARGE: Undecided = Undecided("the domain is singular, and too involved to be projected");

/// The distinct irreducible factors over `field`.
fn irreducible(polys: &[Poly], field: &Field) -> Vec<Poly> {
    let factors = polys.iter().filter(|p| !p.is_constant()).flat_map(|p| p.factor_over(field));
    factors.map(|(factor, _)| factor.normal()).sorted().dedup().collect()
}

/// The leading and trailing coefficients, discriminants and resultants in `x`.
fn lazard(members: &[Poly], x: &Var) -> Vec<Poly> {
    let mut projected = Vec::new();
    for (i, p) in members.iter().enumerate() {
        projected.extend([p.leading_in(x), p.discriminant(x)]);
        projected.extend(p.coefficients(x).into_iter().find(|coefficient| !coefficient.is_zero()));
        projected.extend(members[..i].iter().map(|q| p.resultant(q, x)));
    }
    projected
}

/// Non-zero polynomials in `t`. Between two of their roots, the function takes every value or none.
pub(super) fn project(piece: &Piece, t: &Var) -> Result<Vec<Poly>, Undecided> {
    let graph = &piece.function - Poly::from(t);
    let polys = Field::unite(&piece.constraints.iter().map(|(p, _)| p.clone()).chain([graph]).collect_vec());
    let field = Field::of(&polys);
    let mut polys = irreducible(&polys, &field);
    let mut variables = variables_of(piece);
    while let Some(cheapest) = variables.iter().position_min_by_key(|x| polys.iter().map(|p| p.degree(x)).sum::<u32>())
    {
        let x = variables.remove(cheapest);
        let members = polys.extract_if(.., |p| p.degree(&x) > 0).collect_vec();
        if members.iter().map(Poly::total_degree).sum::<u32>() > MAX_DEGREE_SUM {
            return Err(TOO_LARGE);
        }
        let projected = lazard(&members, &x);
        if projected.iter().any(Poly::is_zero) {
            // Only a field that is too large to factor over leaves a common factor.
            return Err(TOO_LARGE);
        }
        polys = polys.into_iter().chain(irreducible(&projected, &field)).sorted().dedup().collect();
    }
    Ok(polys)
}
