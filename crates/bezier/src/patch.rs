//! An optimal patch, and its control points.

use crate::error::{Error, undecided};
use crate::net::ControlNet;
use crate::optimal::Optimal;
use crate::scaled::Scaled;
use radicand_prove::{Claim, Witness};
use radicand_real::numbers::*;
use radicand_real::{Poly, Real, Var};

/// An optimal patch over the equilateral spherical triangle whose corners are at distance `c`
/// from the z-axis.
#[derive(Clone)]
pub struct Patch {
    /// The parameters, the error and the certificate.
    pub optimal: Optimal,
    /// The number of the G¹ branch that it lies on, if there is a choice.
    pub branch: Option<usize>,
    /// The other branches that attain the same error, each with its parameters.
    pub ties: Vec<(usize, Vec<(String, Real)>)>,
    /// The size of the triangle.
    pub c: Real,
    /// The control net.
    pub net: ControlNet,
    /// The claim that bounds the error on Δ, if the optimum is exact.
    pub upper: Option<Claim>,
    /// For each branch, the claim that no parameter does better, and the points that it is about.
    pub lower: Vec<(Claim, Vec<Witness>)>,
    /// The values of the net's own parameters.
    pub(crate) values: Vec<(Var, Poly)>,
}

/// The parameters as the paper names them.
pub(crate) fn reported(values: &[(Var, Poly)], square: &Real) -> Result<Vec<(String, Real)>, Error> {
    let one = |(x, value): &(Var, Poly)| {
        let (Var::Name(name), Some(value)) = (x, value.as_real()) else {
            return Err(undecided("a parameter is left free"));
        };
        Ok(match &**name {
            "mu" => ("gamma".to_owned(), (Real::from(1) - square).sqrt()? * value * Real::from(3)),
            name => (name.to_owned(), value),
        })
    };
    values.iter().map(one).collect()
}

impl Patch {
    /// Each control point: its index, and its coordinates in the basis of the corners.
    pub fn weights(&self) -> Vec<([u32; 3], [Real; 3])> {
        let value = |p: &Poly| p.substitute_all(&self.values).as_real().expect("every parameter has a value");
        self.net.points.iter().map(|(index, point)| (*index, point.each_ref().map(value))).collect()
    }

    /// The control points over these corners, whose coordinates are to be multiplied by the
    /// square roots of `squares`, axis by axis.
    pub(crate) fn control_points_over(
        &self,
        corners: [&[Real; 3]; 3],
        squares: &[Real; 3],
    ) -> Vec<([u32; 3], [Scaled; 3])> {
        let coordinate = |weights: &[Real; 3], axis: usize| {
            let sum = weights.iter().zip(corners).fold(Real::default(), |sum, (w, corner)| sum + w * &corner[axis]);
            Scaled::new(squares[axis].clone(), sum)
        };
        self.weights()
            .into_iter()
            .map(|(index, weights)| (index, [0, 1, 2].map(|axis| coordinate(&weights, axis))))
            .collect()
    }

    /// The control points, with the triangle centred on the north pole and v0 over the x-axis.
    pub fn control_points(&self) -> Vec<([u32; 3], [Scaled; 3])> {
        let square = self.c.pow(2);
        let corners = [[2, 0, 2], [-1, 1, 2], [-1, -1, 2]].map(|corner| corner.map(|k| Real::from(ratio(k, 2))));
        self.control_points_over(corners.each_ref(), &[square.clone(), &square * Real::from(3), Real::from(1) - square])
    }
}
