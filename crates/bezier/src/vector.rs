//! Vectors of three terms, in a basis that need not be orthonormal.

use radicand_formula::Term;
use radicand_real::Var;

pub(crate) type Vector = [Term; 3];

/// The sum of the products of the coordinates.
pub(crate) fn pair(a: &Vector, b: &Vector) -> Term {
    Term::sum(a.iter().zip(b).map(|(a, b)| a * b))
}

/// The cross product of the coordinates. Paired with a vector, it is a positive multiple of the
/// scalar product of that vector with the true cross product.
pub(crate) fn cross(a: &Vector, b: &Vector) -> Vector {
    [(1, 2), (2, 0), (0, 1)].map(|(i, j)| &a[i] * &b[j] - &a[j] * &b[i])
}

pub(crate) fn derivative(p: &Vector, x: &Var) -> Vector {
    p.each_ref().map(|coordinate| coordinate.derivative(x))
}

pub(crate) fn at(p: &Vector, values: &[(Var, Term)]) -> Vector {
    p.each_ref().map(|coordinate| coordinate.at(values.to_vec()))
}

/// The vector, whose coordinates a certificate calls `name0`, `name1` and `name2`.
pub(crate) fn named(p: &Vector, name: &str) -> Vector {
    [0, 1, 2].map(|i| p[i].named(&format!("{name}{i}")))
}
