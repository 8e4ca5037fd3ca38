//! The strata of a piece: the sets on which its equations and some other constraints vanish.
//!
//! Where a function is least on the closure of a piece, its gradient and those of the constraints
//! that vanish there are dependent (Fritz John's condition). Every subset of the inequalities is
//! a stratum, so the cost is exponential in their number.

use crate::systems::Undecided;
use crate::systems::jacobian::{gradient, maximal_minors};
use itertools::Itertools;
use radicand_formula::Signs;
use radicand_prove::Piece;
use radicand_real::{Poly, Var};

/// The variables and symbols that occur in `piece`, ascending.
pub(super) fn variables_of(piece: &Piece) -> Vec<Var> {
    let polys = piece.constraints.iter().map(|(p, _)| p).chain([&piece.function]);
    polys.flat_map(Poly::variables).sorted().dedup().cloned().collect()
}

/// The equations that hold where the gradients of `polys` are dependent.
pub(super) fn dependence(polys: &[Poly], variables: &[Var]) -> Result<Vec<Poly>, Undecided> {
    maximal_minors(&polys.iter().map(|p| gradient(p, variables)).collect_vec())
}

/// Whether the gradients of the linear members are independent.
fn is_transversal(polys: &[Poly], variables: &[Var]) -> bool {
    let linear = polys.iter().filter(|p| p.total_degree() == 1).cloned().collect_vec();
    !dependence(&linear, variables).is_ok_and(|minors| minors.is_empty())
}

/// The equations of each stratum. The inequalities that may vanish are those that `counts` picks by
/// their signs, and they are added until there are `most` equations.
pub(super) fn strata(piece: &Piece, variables: &[Var], most: usize, counts: fn(Signs) -> bool) -> Vec<Vec<Poly>> {
    let (mut equations, mut sides) = (Vec::new(), Vec::new());
    for (p, signs) in piece.constraints.iter().filter(|(p, _)| !p.is_constant()) {
        if *signs == Signs::EQ {
            let equation = Poly::product(p.squarefree().into_iter().map(|(part, _)| part));
            equations.push(equation.primitive());
        } else if counts(*signs) {
            // A product is singular where two factors vanish, so each is a side of its own.
            sides.extend(p.factor().into_iter().map(|(factor, _)| factor.primitive()));
        }
    }
    let equations = equations.into_iter().sorted().dedup().collect_vec();
    let sides = sides.into_iter().sorted().dedup().filter(|side| !equations.contains(side)).collect_vec();
    // Hyperplanes with dependent normals meet nowhere, or where fewer of them do.
    let can_skip = is_transversal(&equations, variables);
    let mut strata = Vec::new();
    for count in 0..=most.saturating_sub(equations.len()) {
        for chosen in sides.iter().cloned().combinations(count) {
            radicand_poly::limit::checkpoint();
            let stratum = [equations.clone(), chosen].concat();
            if !can_skip || is_transversal(&stratum, variables) {
                strata.push(stratum);
            }
        }
    }
    strata
}
