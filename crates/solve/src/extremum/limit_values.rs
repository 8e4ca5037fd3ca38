//! Finitely many numbers, among which is the infimum of a function on a piece if that is finite.
//!
//! If the infimum is reached on the closure of the piece, it is a critical value on a stratum.
//! Otherwise it is the limit of the least values `t` on the spheres `|x|² = r`, as `r` grows. Those
//! are critical values too, so by Sard's theorem the pairs `(t, r)` lie on a plane curve, and the
//! limit is a root of its leading coefficient in `r`. This is the tangency variety of Hà and Phạm.
//!
//! Each stratum costs two eliminations. They give nothing if it is singular on too large a set,
//! and then the piece is projected instead.

use super::projection::project;
use super::strata::{dependence, strata, variables_of};
use crate::systems::{Undecided, eliminate};
use itertools::Itertools;
use radicand_formula::Signs;
use radicand_prove::Piece;
use radicand_real::{Poly, Real, Var};

/// In so few variables a projection is a few resultants, and an elimination may take seconds.
const MAX_PROJECTED_FIRST: usize = 2;

/// The same values, without the variables that an equation gives as polynomials in the others.
fn without_explicit_variables(mut piece: Piece) -> Piece {
    while let Some((x, value)) = piece.constraints.iter().filter(|c| c.1 == Signs::EQ).find_map(|c| solved(&c.0)) {
        piece.function = piece.function.substitute(&x, &value);
        piece.constraints.iter_mut().for_each(|(p, _)| *p = p.substitute(&x, &value));
    }
    piece
}

/// A variable, and the polynomial that it equals exactly where `p` vanishes.
pub(super) fn solved(p: &Poly) -> Option<(Var, Poly)> {
    let x = p.variables().iter().rfind(|x| p.degree(x) == 1 && p.leading_in(x).is_constant())?;
    let [rest, lead] = p.coefficients(x).into_iter().collect_array()?;
    Some((x.clone(), (-rest).divide(&lead)?))
}

/// A non-zero polynomial that vanishes at the critical values of a `map` on a stratum. Each of the
/// map's components comes with the variable for its value.
fn critical_values(stratum: &[Poly], map: &[(&Var, &Poly)], variables: &[Var]) -> Option<Poly> {
    let (mut rows, mut equations) = (stratum.to_vec(), stratum.to_vec());
    for &(name, component) in map {
        rows.push(component.clone());
        equations.push(component - Poly::from(name));
    }
    equations.extend(dependence(&rows, variables).ok()?);
    eliminate(&equations, variables)
        .into_iter()
        .reduce(|common, p| if map.len() == 1 { common } else { common.gcd(&p) })
}

/// Polynomials in `t` whose roots include the infimum, unless some stratum is too singular.
pub(super) fn by_tangency(piece: &Piece, t: &Var) -> Option<Vec<Poly>> {
    let (variables, r) = (variables_of(piece), Var::internal("radius"));
    let squared_norm = Poly::sum(variables.iter().map(|x| Poly::from(x).pow(2)));
    let mut polys = Vec::new();
    for stratum in strata(piece, &variables, variables.len(), |_| true) {
        polys.push(critical_values(&stratum, &[(t, &piece.function)], &variables)?);
    }
    for stratum in strata(piece, &variables, variables.len() - 1, |_| true) {
        let curve = critical_values(&stratum, &[(t, &piece.function), (&r, &squared_norm)], &variables)?;
        polys.push(curve.leading_in(&r));
    }
    Some(polys)
}

/// The distinct real roots of non-zero polynomials in `t`, ascending.
pub(super) fn roots(polys: &[Poly], t: &Var) -> Vec<Real> {
    let factors = polys.iter().filter(|p| !p.is_constant()).flat_map(Poly::factor).map(|(factor, _)| factor);
    factors.sorted().dedup().flat_map(|factor| factor.unsimplified_roots(t)).sorted().dedup().collect()
}

/// Ascending numbers, among which is the infimum on the union of the pieces if it is finite.
pub(super) fn limit_values(pieces: &[Piece]) -> Result<Vec<Real>, Undecided> {
    let t = Var::internal("level");
    let mut polys = Vec::new();
    for piece in pieces {
        let piece = without_explicit_variables(piece.clone());
        if piece.function.is_constant() {
            polys.push(&piece.function - Poly::from(&t));
        } else if variables_of(&piece).len() <= MAX_PROJECTED_FIRST
            && let Ok(projected) = project(&piece, &t)
        {
            polys.extend(projected);
        } else {
            polys.extend(by_tangency(&piece, &t).map_or_else(|| project(&piece, &t), Ok)?);
        }
    }
    Ok(roots(&polys, &t))
}
