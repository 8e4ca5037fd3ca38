//! The real solutions of a system that has finitely many complex ones.

use super::back_substitution::back_substitute;
use super::ideal::Ring;
use super::solution::Solution;
use super::system::System;
use itertools::Itertools;
use radicand_formula::Signs;
use radicand_poly::groebner::{Variety, parametrize};
use radicand_real::{Field, Kind, Poly, Univariate, Var};

/// What the complex solutions of a system's equations are like.
pub(super) enum Outcome {
    /// Finitely many. These are the real ones that meet the side conditions, in no order.
    Points(Vec<Solution>),
    /// Infinitely many. These unknowns, as many as the dimension, are free on a part of them.
    Free(Vec<Var>),
}

pub(super) fn solve_finite(system: &System) -> Outcome {
    let unknowns = &system.unknowns;
    let equations = Field::unite(&system.equations);
    let field = Field::of(&equations);
    let direct = unknowns.len() == 1 || field.degree() > 1;
    let mut points = match direct.then(|| back_substitute(&equations, unknowns)).flatten() {
        Some(points) => points.into_iter().map(|numbers| Solution::of_numbers(unknowns, numbers)).collect_vec(),
        None => {
            let (ring, embedding) = (Ring::new(unknowns, field.clone()), real_embedding(&field));
            match parametrize(&ring.ideal(&equations), ring.symbols.len()) {
                Variety::Empty => Vec::new(),
                Variety::Infinite(free) => return Outcome::Free(free.iter().map(|&i| unknowns[i].clone()).collect()),
                Variety::Finite(parametrization) => {
                    let all = Solution::all(unknowns, ring, parametrization);
                    all.into_iter().filter(|point| point.meets(&embedding)).collect()
                }
            }
        }
    };
    points.retain(|point| point.meets(&system.conditions));
    Outcome::Points(points)
}

/// The conditions that tell each generator from the other real roots of its defining polynomial.
fn real_embedding(field: &Field) -> Vec<(Poly, Signs)> {
    let mut conditions = Vec::new();
    for generator in field.generators() {
        let (value, x) = (Poly::from(&generator.var()), Var::scratch());
        match generator.kind() {
            Kind::Radical { index, .. } if index % 2 == 0 => conditions.push((value, Signs::GT)),
            Kind::Root { coefficients, rank } => {
                let isolation = Univariate::new(&Poly::from_coefficients(&x, coefficients), &x).isolate();
                let span = &isolation.brackets[*rank].span;
                conditions.push((&value - Poly::from(span.lower()), Signs::GT));
                conditions.push((&value - Poly::from(span.upper()), Signs::LT));
            }
            _ => {}
        }
    }
    conditions
}
