//! Counting roots, and writing them in radicals.

mod square_root_tower;
pub(crate) mod sturm;
