//! Chooses the search for a patch.

use crate::branches::Family;
use crate::error::Error;
use crate::net::ControlNet;
use crate::one_parameter::one_parameter;
use crate::patch::Patch;
use radicand_real::Real;
use radicand_solve::minimax::Measure;

/// The patch of this degree and order of geometric continuity whose greatest error is least.
pub fn optimal_patch(degree: u32, smoothness: u32, c: &Real, measure: Measure) -> Result<Patch, Error> {
    if c.sign().is_le() || *c >= Real::from(1) {
        return Err(Error::Refused("c must be greater than 0 and less than 1".to_owned()));
    }
    match (degree, smoothness) {
        (1 | 2, 0) => one_parameter(&ControlNet::new(degree), None, c, measure),
        (3 | 4, 0) => crate::g0_search::search(ControlNet::new(degree), c, measure),
        (3 | 4, 1 | 2) => Family::new(degree).and_then(|family| one_parameter(&family.net, Some(&family), c, measure)),
        (1 | 2, _) => Err(Error::Refused(format!(
            "no regular patch of degree {degree} joins its neighbours smoothly; use smoothness 0"
        ))),
        (3 | 4, _) => Err(Error::Refused(format!("smoothness {smoothness} is not supported; it can be 0, 1 or 2"))),
        _ => Err(Error::Refused(format!("degree {degree} is not supported; it can be from 1 to 4"))),
    }
}
