//! The text of a certificate.

pub mod constants;
pub mod json;
mod spelling;
pub mod writer;
