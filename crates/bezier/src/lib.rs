//! Optimal Bézier approximations of spherical triangles and squares, and of circular arcs.
//!
//! The setting is that of Vavpetič and Žagar, "Geometric approximation of the sphere by
//! triangular polynomial spline patches". Every optimum comes with a certificate that
//! begins at the control points.
//!
//! This crate is a part of `radicand` and has no stable interface of its own.
//! Call it inside [`radicand_poly::limit::guard`].

mod arc;
mod branches;
mod curvature;
mod error;
mod least_error;
mod net;
mod one_parameter;
mod optimal;
mod optimal_patch;
mod patch;
mod quadratic;
mod scaled;
mod several_parameters;
mod shape;
mod solid;
mod theorems;
mod vector;

pub use arc::{Arc, optimal_arc};
pub use branches::{Branch, Family};
pub use error::Error;
pub use net::ControlNet;
pub use optimal::{Optimal, Proof, Quantity};
pub use optimal_patch::{optimal_cube_patch, optimal_patch};
pub use patch::{Net, Patch};
pub use quadratic::{Quadratic, quadratic_in_c};
pub use radicand_solve::minimax::Measure;
pub use scaled::Scaled;
pub use shape::Shape;
pub use solid::Solid;
pub use theorems::general_proof;
