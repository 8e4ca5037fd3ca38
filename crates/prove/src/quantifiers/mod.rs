//! Claims with quantifiers, and the cells on which a condition with quantifiers holds.
//!
//! A claim whose quantifiers can be dropped, or met by witnesses, goes to the ordinary tactics
//! (`instances`). Any other is evaluated on a cylindrical decomposition (`evaluation`, `fold`), at a
//! cost that is doubly exponential in the number of variables. See `docs/quantifiers.md`.

mod evaluation;
pub mod fold;
mod instances;
mod one_point;
mod partition;
pub mod renaming;
pub mod route;

pub use partition::{Partition, Region, equivalence, partition};
