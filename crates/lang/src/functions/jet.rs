//! The Taylor coefficients of a curve or surface at a place, and their composition with a path.
//!
//! A path of the variables is σ·χ(σ), and is kept as the known coefficients of χ for each variable.
//! Nothing is expanded or divided here, so all results are terms in the derivatives.

use super::parametric::{Parametric, Vector, cross, difference, dot, minor, scaled};
use crate::error::Result;
use itertools::Itertools;
use radicand_formula::Term;
use radicand_real::numbers::ratio;

type Series = Vec<Term>;

/// The first `length` coefficients of a product; fewer if the others are zero.
fn product(a: &[Term], b: &[Term], length: usize) -> Series {
    let mut summands = vec![Vec::new(); length.min(a.len() + b.len() - 1)];
    for (i, j) in (0..a.len()).cartesian_product(0..b.len()).filter(|(i, j)| i + j < length) {
        summands[i + j].push(&a[i] * &b[j]);
    }
    summands.into_iter().map(Term::sum).collect()
}

pub(super) struct Jet {
    /// For each order, its monomials, as the positions of their variables, with their coefficients.
    orders: Vec<Vec<(Vec<usize>, Vector)>>,
}

impl Jet {
    /// The coefficients of `p` up to this `order`, where its variables have the values in `place`.
    pub fn new(p: &Parametric, place: &[Term], order: usize) -> Result<Self> {
        let values = p.variables.iter().cloned().zip(place.iter().cloned()).collect_vec();
        let mut orders = vec![Vec::new(); order + 1];
        for (i, monomials) in orders.iter_mut().enumerate() {
            for monomial in (0..place.len()).combinations_with_replacement(i) {
                let factorials: i64 = monomial.iter().dedup_with_count().flat_map(|(n, _)| 1..=n as i64).product();
                let derivative = p.derivative(&monomial)?.iter().map(|term| term.at(values.clone())).collect_vec();
                monomials.push((monomial, scaled(&derivative, &ratio(1, factorials).into())));
            }
        }
        Ok(Self { orders })
    }

    pub fn point(&self) -> &[Term] {
        &self.orders[0][0].1
    }

    /// What the monomials of this `order` add to the coefficient of σ^`power` along `path`.
    fn part(&self, order: usize, path: &[Series], power: usize) -> Vector {
        let mut summands = vec![Vec::new(); self.point().len()];
        for (monomial, coefficient) in &self.orders[order] {
            let series =
                monomial.iter().fold(vec![Term::from(1)], |all, &x| product(&all, &path[x], power - order + 1));
            for (sum, term) in summands.iter_mut().zip(scaled(coefficient, &series[power - order])) {
                sum.push(term);
            }
        }
        summands.into_iter().map(Term::sum).collect()
    }

    /// The coefficient of σ^`power` along the line with this `direction`.
    pub fn along(&self, direction: &[Term], power: usize) -> Vector {
        self.part(power, &direction.iter().map(|step| vec![step.clone()]).collect_vec(), power)
    }

    pub fn tangents(&self) -> Vec<&Vector> {
        self.orders[1].iter().map(|(_, tangent)| tangent).collect()
    }

    /// The tangent of a curve, or the normal of a surface. It is zero just at a singular point.
    pub fn orientation(&self) -> Vector {
        match self.tangents()[..] {
            [a, b] => cross(a, b),
            ref tangents => tangents[0].clone(),
        }
    }

    /// At a regular point, these are all zero just if `vector` is tangent.
    fn deviation(&self, vector: &[Term]) -> Vec<Term> {
        match self.tangents()[..] {
            [tangent] => (0..vector.len()).array_combinations().map(|[i, j]| minor(tangent, vector, i, j)).collect(),
            _ => vec![dot(&self.orientation(), vector)],
        }
    }

    /// The coordinates of a tangent `vector` in the basis of the tangents, times their Gram determinant.
    fn coordinates(&self, vector: &[Term]) -> Vec<Term> {
        let normal = self.orientation();
        match self.tangents()[..] {
            [a, b] => vec![dot(&cross(vector, b), &normal), dot(&cross(a, vector), &normal)],
            ref tangents => vec![dot(vector, tangents[0])],
        }
    }

    /// For each order from 1 to `order`, terms that are all zero up to there just if the curve
    /// `other(σ·direction)` is `self` along some path, to that order. The two must start at the same
    /// point, at which `self` is regular.
    ///
    /// The path is found order by order. With m for the Gram determinant, `other` is taken at m²σ
    /// and the path is multiplied by m, which clears all denominators.
    pub fn obstructions(&self, other: &Self, direction: &[Term], order: usize) -> Vec<Term> {
        let orientation = self.orientation();
        let gram = dot(&orientation, &orientation);
        let (mut path, mut obstructions) = (vec![Series::new(); self.tangents().len()], Vec::new());
        for j in 1..=order {
            let mut rest = scaled(&other.along(direction, j), &gram.pow(2 * j as u32 - 2));
            for i in 2..=j {
                rest = difference(&rest, &scaled(&self.part(i, &path, j), &gram.pow(i as u32 - 2)));
            }
            obstructions.extend(self.deviation(&rest));
            for (series, coefficient) in path.iter_mut().zip(self.coordinates(&rest)) {
                series.push(coefficient);
            }
        }
        obstructions
    }
}
