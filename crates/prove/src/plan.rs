//! A subdivision with multipliers that a solver found in floating point, as a hint for the prover.

use radicand_real::{Poly, Var};

/// What happens to one box.
#[derive(Clone)]
pub enum Part {
    /// It is halved along this axis.
    Halved(usize),
    /// These inequalities, with these multipliers, add up to one that fails on it. The
    /// multipliers need this many decimal digits.
    Empty(Vec<(usize, f64)>, u64),
}

/// How to show that strict inequalities have no common solution.
#[derive(Clone)]
pub struct Plan {
    /// The polynomials that cannot all be positive, in the scale that the multipliers are for.
    pub positive: Vec<Poly>,
    /// The variables of the subdivision, each as a polynomial in those of the inequalities.
    pub coordinates: Vec<(Var, Poly)>,
    /// The variables of the inequalities, each as a polynomial in those of the subdivision.
    pub inverse: Vec<(Var, Poly)>,
    /// For each coordinate, half the side of the box, which is centred on the origin.
    pub radii: Vec<i64>,
    /// For each coordinate, an inequality that alone keeps it within its radius.
    pub confining: Vec<usize>,
    /// The tree of boxes, each before its lower and then its upper half.
    pub parts: Vec<Part>,
}
