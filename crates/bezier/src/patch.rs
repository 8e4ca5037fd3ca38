//! An optimal patch, and its control points.

use crate::error::{Error, undecided};
use crate::net::ControlNet;
use crate::optimal::{Optimal, Quantity};
use crate::scaled::Scaled;
use crate::shape::Shape;
use radicand_prove::{Claim, Witness};
use radicand_real::{Poly, Real, Var};

/// Control points in space, each with its index.
pub type Net = Vec<(Vec<u32>, [Scaled; 3])>;

/// An optimal patch, or a nearly optimal one, over the equilateral spherical triangle or the
/// spherical square whose corners are at distance `c` from the z-axis.
#[derive(Clone)]
pub struct Patch {
    /// The parameters, the error and the certificate.
    pub optimal: Optimal,
    /// The number of the G¹ branch that it lies on, if there is a choice.
    pub branch: Option<usize>,
    /// The other branches that attain the same error, each with its parameters.
    pub ties: Vec<(usize, Vec<(String, Real)>)>,
    /// The least error on each regular branch, if the branches were solved one by one.
    pub branch_errors: Vec<Quantity>,
    /// The radius of the circle through its corners.
    pub c: Real,
    /// The control net.
    pub net: ControlNet,
    /// The claim that bounds the error on the domain, if the optimum is exact.
    pub upper: Option<Claim>,
    /// For each branch, the claim that no parameter does better, and the points that it is about.
    pub lower: Vec<(Claim, Vec<Witness>)>,
    /// The values of the net's own parameters.
    pub(crate) values: Vec<(Var, Poly)>,
}

/// The parameters as the paper names them.
pub(crate) fn reported(shape: Shape, values: &[(Var, Poly)], square: &Real) -> Result<Vec<(String, Real)>, Error> {
    let multiple = Real::from(if shape == Shape::Triangle { 3 } else { 1 });
    let one = |(x, value): &(Var, Poly)| {
        let (Var::Name(name), Some(value)) = (x, value.as_real()) else {
            return Err(undecided("a parameter is left free"));
        };
        Ok(match &**name {
            "mu" => ("gamma".to_owned(), (Real::from(1) - square).sqrt()? * value * &multiple),
            name => (name.to_owned(), value),
        })
    };
    values.iter().map(one).collect()
}

impl Patch {
    /// The patch of `net` with these `values`, where there are no branches to tell of.
    pub(crate) fn new(optimal: Optimal, c: &Real, net: &ControlNet, values: Vec<(Var, Poly)>) -> Self {
        let (ties, branch_errors, lower) = Default::default();
        Self { optimal, branch: None, ties, branch_errors, c: c.clone(), net: net.clone(), upper: None, lower, values }
    }

    /// Each control point: its index, and its coordinates in the basis of the shape.
    pub fn weights(&self) -> Vec<(Vec<u32>, [Real; 3])> {
        let value = |p: &Poly| p.substitute_all(&self.values).as_real().expect("every parameter has a value");
        self.net.points.iter().map(|(index, point)| (index.clone(), point.each_ref().map(value))).collect()
    }

    /// The control points with this `basis` in space, whose coordinates are to be multiplied by the
    /// square roots of `squares`, axis by axis.
    pub(crate) fn control_points_over(&self, basis: &[[Real; 3]; 3], squares: &[Real; 3]) -> Net {
        let coordinate = |weights: &[Real; 3], axis: usize| {
            let sum = weights.iter().zip(basis).fold(Real::default(), |sum, (w, vector)| sum + w * &vector[axis]);
            Scaled::new(squares[axis].clone(), sum)
        };
        self.weights()
            .into_iter()
            .map(|(index, weights)| (index, [0, 1, 2].map(|axis| coordinate(&weights, axis))))
            .collect()
    }

    /// The control points, centred on the north pole. A triangle has v0 over the x-axis, and a square its edges along the axes.
    pub fn control_points(&self) -> Net {
        let (basis, squares) = self.net.shape.frame(&self.c.pow(2));
        self.control_points_over(&basis, &squares)
    }
}
