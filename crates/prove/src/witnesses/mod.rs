//! Tactics for many inequalities in few unknowns, such as "the error is small at all these points".
//!
//! Each finds a sum of the inequalities, with non-negative multipliers, that visibly fails: at
//! once if they are linear, and on each box of a subdivision if they are not.

mod boxes;
mod branch_and_bound;
mod confine;
mod farkas;
mod kernel;
mod lagrangian;
mod quotients;
mod root_bounds;
mod unbounded;

pub use branch_and_bound::{BranchAndBound, MAX_BOXES};
pub use farkas::Farkas;
pub use lagrangian::Lagrangian;
pub use quotients::Quotients;
pub use root_bounds::RootBounds;
