//! The critical point of a piece at which its function is least.
//!
//! Where the critical points form curves or surfaces, a point is taken on each component. A stratum
//! that is beyond the solver is left out. That is safe, since the result is only a proposal.

use super::strata::{dependence, strata, variables_of};
use crate::systems::{Solution, System, Value, sample_points};
use itertools::Itertools;
use radicand_formula::{Point, Signs, value_at};
use radicand_prove::{Piece, Triangle};
use radicand_real::{Poly, Real, Var};

/// On a curve of optima, each coordinate is tried at these values, for a point that is short to write.
const PLAIN_COORDINATES: [i64; 3] = [0, 1, -1];

/// Some solutions of `equations` in the piece: all if they are finitely many.
fn solutions(piece: &Piece, equations: &[Poly], variables: &[Var]) -> Vec<Solution> {
    // Where a weak inequality is tight, the point is critical on another stratum.
    let conditions = piece.constraints.iter().filter(|(_, signs)| signs.is_strict()).cloned().collect();
    let points = sample_points(&System { conditions, ..System::new(equations, variables) }).unwrap_or_default();
    points.into_iter().filter(|point| point.meets(&piece.constraints)).collect()
}

fn size(numbers: &[Real]) -> (bool, u64) {
    (numbers.iter().any(|a| !a.field().is_radical()), numbers.iter().map(|a| a.poly().size()).sum())
}

/// The coordinates of a solution of `equations` with the same value as `point`, and shorter if such
/// a one is found.
fn plainer(piece: &Piece, equations: &[Poly], variables: &[Var], point: &Solution) -> Vec<Real> {
    let (mut equations, mut best) = (equations.to_vec(), point.numbers());
    let value = point.value(&piece.function);
    for x in variables.iter().filter(|x| !x.is_symbol()) {
        for coordinate in PLAIN_COORDINATES {
            if best.iter().all(|a| a.as_rational().is_some()) {
                return best;
            }
            let slice = [&equations[..], &[Poly::from(x) - Poly::from(coordinate)]].concat();
            let mut others = solutions(piece, &slice, variables);
            others.retain(|other| other.value(&piece.function) == value);
            let Some(other) = others.iter().map(Solution::numbers).min_by_key(|other| size(other)) else { continue };
            equations = slice;
            best = std::cmp::min_by_key(best, other, |numbers| size(numbers));
            break;
        }
    }
    best
}

fn best_on_strata(piece: &Piece, variables: &[Var]) -> Option<Point> {
    let mut found: Vec<(Value, Solution, Vec<Poly>)> = Vec::new();
    for stratum in strata(piece, variables, variables.len(), |signs| !signs.is_strict()) {
        let with_function = [&stratum[..], std::slice::from_ref(&piece.function)].concat();
        let Ok(minors) = dependence(&with_function, variables) else { continue };
        let equations = [stratum, minors].concat();
        for point in solutions(piece, &equations, variables) {
            found.push((point.value(&piece.function), point, equations.clone()));
        }
    }
    let optima = found.iter().min_set_by_key(|(value, ..)| value.clone());
    let (_, point, equations) = optima.into_iter().min_by_key(|(_, point, _)| size(&point.numbers()))?;
    Some(variables.iter().cloned().zip(plainer(piece, equations, variables, point)).collect())
}

/// The best point, sought on Ω if the piece has the symmetries of a triangle.
fn best_by_symmetry(piece: &Piece) -> Option<Point> {
    let upward = |(p, signs): &(Poly, Signs)| match *signs {
        Signs::GE if p.total_degree() == 1 => Some(p.clone()),
        Signs::LE if p.total_degree() == 1 => Some(-p),
        _ => None,
    };
    let (triangle, _) = Triangle::among(&piece.constraints.iter().map(upward).collect::<Option<Vec<_>>>()?)?;
    let names = ["e2", "e3"].map(Var::internal);
    let sides = [(&names[0]).into(), (&names[1]).into(), Triangle::discriminant(&names)];
    let function = triangle.reduce(&piece.function, &names)?;
    let omega = Piece { function, constraints: sides.map(|p| (p, Signs::GE)).to_vec() };
    let point = best_on_strata(&omega, &names)?;
    Some(triangle.lift(names.map(|e| value_at(&(&e).into(), &point))))
}

/// The best critical point of `piece`, if one is found. Only what occurs in the piece has a coordinate.
pub(super) fn best_critical_point(piece: &Piece) -> Option<Point> {
    let variables = variables_of(piece);
    if variables.is_empty() {
        let holds = |(p, signs): &(Poly, Signs)| signs.allows(value_at(p, &[]).sign());
        return piece.constraints.iter().all(holds).then(Point::new);
    }
    let symmetric = if variables.len() == 2 { best_by_symmetry(piece) } else { None };
    symmetric.or_else(|| best_on_strata(piece, &variables))
}
