//! Optimal Bézier approximations of spherical triangles and of circular arcs.
//!
//! The setting is that of Vavpetič and Žagar, "Geometric approximation of the sphere by
//! triangular polynomial spline patches". Every optimum comes with a certificate that
//! begins at the control points.
//!
//! This crate is a part of `radicand` and has no stable interface of its own.
//! Call it inside [`radicand_poly::limit::guard`].

mod arc;
mod branches;
mod chain;
mod curvature;
mod free;
mod net;
mod patch;
mod quadratic;
mod scaled;
mod solid;
mod terrain;

pub use arc::{Arc, optimal_arc};
pub use branches::{Branch, Family};
pub use chain::{Proof, general_proof};
pub use net::ControlNet;
pub use patch::{Patch, optimal_patch};
pub use quadratic::{Quadratic, quadratic_in_c};
pub use scaled::Scaled;
pub use solid::Solid;

use radicand_prove::Witness;
use radicand_real::{Decimal, Real};

/// A number that is known exactly, or only enclosed.
#[derive(Clone, Debug)]
pub enum Quantity {
    /// The number.
    Exact(Real),
    /// A lower and an upper bound.
    Between([Decimal; 2]),
}

/// What an optimal patch and an optimal arc have in common.
#[derive(Clone)]
pub struct Optimal {
    /// The parameters of the control points.
    pub parameters: Vec<(String, Real)>,
    /// The least error of the family. The parameters attain it, or its upper bound.
    pub error: Quantity,
    /// Where the error is attained, up to symmetry.
    pub extremes: Vec<Witness>,
    /// The certificate.
    pub proof: Proof,
}

/// Why there is no optimum to show.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    /// The request is out of range, or not supported.
    #[error("{0}")]
    Refused(String),
    /// The prover did not settle it.
    #[error(transparent)]
    Unproved(#[from] radicand_prove::Error),
}

impl From<radicand_real::Error> for Error {
    fn from(error: radicand_real::Error) -> Self {
        Self::Unproved(error.into())
    }
}

fn undecided(reason: &str) -> Error {
    Error::Unproved(radicand_prove::Error::Undecided(reason.to_owned()))
}
