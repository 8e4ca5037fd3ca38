//! Chooses the family of a patch, and the way to its optimum.

use crate::branches::Family;
use crate::error::Error;
use crate::least_error::Effort;
use crate::net::ControlNet;
use crate::one_parameter::one_parameter;
use crate::patch::Patch;
use crate::several_parameters::{free_patch, smooth_patch};
use crate::shape::Shape;
use crate::solid::Solid;
use radicand_real::Real;
use radicand_solve::minimax::Measure;

/// A G¹ patch with these symmetries is G² as well. Higher orders are not derived.
const MAX_SMOOTHNESS: u32 = 2;
/// Up to this degree, a G¹ branch has one free parameter at most, and is quickly derived for a general c.
const MAX_GENERAL_DEGREE: u32 = 4;

/// The best patch of `net`: exactly if one parameter at most is free, and otherwise within bounds.
fn optimum(net: ControlNet, smoothness: u32, c: &Real, measure: Measure) -> Result<Patch, Error> {
    if smoothness > MAX_SMOOTHNESS {
        return Err(Error::Refused(format!("smoothness {smoothness} is not supported; it can be 0, 1 or 2")));
    } else if smoothness == 0 && net.parameters.len() <= 1 {
        return one_parameter(&net, None, c, measure);
    } else if smoothness == 0 {
        return Effort::least(|effort| free_patch(&net, c, measure, effort));
    }
    if net.degree <= MAX_GENERAL_DEGREE {
        let family = Family::of(net, None)?;
        return one_parameter(&family.net, Some(&family), c, measure);
    }
    let family = Family::of(net, Some(c.pow(2)))?;
    Effort::least(|effort| smooth_patch(&family, c, measure, effort))
}

fn never_smooth(degree: u32) -> Error {
    Error::Refused(format!("no regular patch of degree {degree} joins its neighbours smoothly; use smoothness 0"))
}

/// The triangular patch of this degree and order of geometric continuity whose greatest error is least, or nearly so.
pub fn optimal_patch(degree: u32, smoothness: u32, c: &Real, measure: Measure) -> Result<Patch, Error> {
    if c.sign().is_le() || *c >= Real::from(1) {
        return Err(Error::Refused("c must be greater than 0 and less than 1".to_owned()));
    }
    match (degree, smoothness) {
        (1 | 2, 1..) => Err(never_smooth(degree)),
        (5, 0) => Err(Error::Refused("degree 5 with smoothness 0 is not supported; use smoothness 1".to_owned())),
        (1..=5, _) => optimum(ControlNet::new(degree), smoothness, c, measure),
        _ => Err(Error::Refused(format!("degree {degree} is not supported; it can be from 1 to 5"))),
    }
}

/// Likewise, the tensor-product patch over a face of the cube. It has this degree in each variable.
pub fn optimal_cube_patch(degree: u32, smoothness: u32, measure: Measure) -> Result<Patch, Error> {
    match (degree, smoothness) {
        (1, 1..) => Err(never_smooth(degree)),
        (1..=3, _) => optimum(ControlNet::on(Shape::Square, degree), smoothness, &Solid::Cube.c(), measure),
        _ => Err(Error::Refused(format!("degree {degree} is not supported; on the cube it can be from 1 to 3"))),
    }
}
