//! Solving equations, counting their roots, and writing roots in radicals.

mod solve;
mod square_root_tower;
pub(crate) mod sturm;
pub(crate) mod system;
