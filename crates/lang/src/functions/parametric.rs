//! A parametric curve or surface, as a vector of terms in its variables.

use super::algebra::derivative;
use super::call::{Call, Evidence};
use crate::error::{Result, refuse, refuse_at};
use crate::value::{Scalar, Value};
use itertools::Itertools;
use radicand_formula::Term;
use radicand_real::Var;

pub(super) type Vector = Vec<Term>;

pub(super) fn dot(a: &[Term], b: &[Term]) -> Term {
    Term::sum(a.iter().zip(b).map(|(x, y)| x * y))
}

pub(super) fn minor(a: &[Term], b: &[Term], i: usize, j: usize) -> Term {
    &a[i] * &b[j] - &a[j] * &b[i]
}

pub(super) fn cross(a: &[Term], b: &[Term]) -> Vector {
    vec![minor(a, b, 1, 2), minor(a, b, 2, 0), minor(a, b, 0, 1)]
}

pub(super) fn scaled(a: &[Term], factor: &Term) -> Vector {
    a.iter().map(|x| factor * x).collect()
}

pub(super) fn difference(a: &[Term], b: &[Term]) -> Vector {
    a.iter().zip(b).map(|(x, y)| x - y).collect()
}

/// A curve has one variable and at least two coordinates. A surface has two and three.
pub(super) struct Parametric {
    pub coordinates: Vector,
    pub variables: Vec<Var>,
}

impl Parametric {
    /// Argument `i`, in one or two `variables`. A single formula stands for its graph.
    pub fn read(call: &mut Call, i: usize, variables: Vec<Var>) -> Result<Self> {
        if variables.first() == variables.get(1) {
            return refuse("a variable is named twice");
        }
        let coordinates: Vector = call.get(i, |value| match value {
            Value::List(items) => items.iter().map(|item| Ok(item.scalar()?.term.clone())).collect(),
            _ => Ok(variables.iter().map(Term::from).chain([value.scalar()?.term.clone()]).collect()),
        })?;
        let span = &call.parts[i].span;
        if variables.len() == 1 && coordinates.len() < 2 {
            return refuse_at(span, "a curve has at least two coordinates");
        } else if variables.len() == 2 && coordinates.len() != 3 {
            return refuse_at(span, "a surface has three coordinates");
        } else if let Some(x) = variables.iter().find(|x| coordinates.iter().all(|c| !c.variables().contains(x))) {
            return refuse_at(span, format!("this does not depend on {x}"));
        }
        // The checker differentiates polynomials only.
        if !coordinates.iter().cartesian_product(&variables).all(|(coordinate, x)| coordinate.is_polynomial_in(x)) {
            call.evidence = Evidence::Engine;
        }
        Ok(Self { coordinates, variables })
    }

    /// The derivative by the variables at these positions, in turn.
    pub fn derivative(&self, positions: &[usize]) -> Result<Vector> {
        let mut vector = self.coordinates.clone();
        for &position in positions {
            for term in &mut vector {
                *term = derivative(&Scalar { term: term.clone(), form: None }, &self.variables[position])?.term;
            }
        }
        // A certificate then defines x_u, y_uv and so on, and is far shorter.
        let subscript = positions.iter().map(|&position| &self.variables[position]).join("");
        for (term, axis) in vector.iter_mut().zip(["x", "y", "z"]).filter(|_| !positions.is_empty()) {
            *term = term.named(&format!("{axis}_{subscript}"));
        }
        Ok(vector)
    }
}
