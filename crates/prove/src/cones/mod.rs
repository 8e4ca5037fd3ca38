//! Difference substitution: the orthant is split along `x = y` and the like, until on each cone all
//! the coefficients of some fact have the wrong sign.
//!
//! `frame` finds coordinates in which the domain is in the orthant, `form` substitutes, and
//! `subdivision` chooses the splits. Unlike boxes, cones cope with equality at rational points, and
//! with unbounded domains. They fail where equality holds at an irrational point or along a curve.

mod form;
mod frame;
mod subdivision;
mod tactic;

pub use tactic::DifferenceSubstitution;
