//! Results for people and for other programs: documents, JSON, figures and meshes.
//!
//! [`verdict`], [`patch`] and [`arc`] describe one result each, and [`paper`] derives and audits a
//! whole paper. All return text or bytes: nothing here reads a file, writes one, or prints.
//!
//! This crate is a part of `radicand` and has no stable interface of its own. Call it inside
//! `radicand_poly::limit::guard`, on stacks of [`radicand_lang::STACK_BYTES`].

pub mod arc;
pub mod document;
pub mod figures;
pub mod json;
pub mod paper;
pub mod patch;
pub mod verdict;

mod error;
mod mesh;
mod optimum;
mod surface;

pub use error::Error;
pub use mesh::Mesh;
pub use optimum::Kind;
