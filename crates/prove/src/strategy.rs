//! The strategy: every tactic, in the order in which they are tried.
//!
//! Cheap steps that remove cases, variables or factors come first, and each starts the list again
//! on what is left. That goes to difference substitution and Bernstein subdivision, which are quick
//! when they succeed, and to cylindrical decomposition, which is complete. If that gives up, the
//! two subdivisions get larger budgets.

use crate::bernstein::Subdivision;
use crate::cad::Decomposition;
use crate::cones::DifferenceSubstitution;
use crate::conjugates::{Conjugates, Homogenising};
use crate::rewrite::{
    Cases, DivisorSigns, EvidentClash, KnownFactors, LinearEquation, ProductEquation, Relations, Scaling, Slack,
    SquareRoots, TriangleSymmetry,
};
use crate::sampling::Sampling;
use crate::tactic::Tactic;
use crate::term_signs::TermSigns;
use crate::term_sizes::TermSizes;
use crate::witnesses::{BranchAndBound, Farkas, Lagrangian, Quotients, RootBounds};

pub const STRATEGY: &[&dyn Tactic] = &[
    &EvidentClash,
    &DivisorSigns,
    &Cases::Forced,
    &TermSigns,
    &TermSizes,
    &Sampling,
    &Conjugates,
    &LinearEquation::KnownLead,
    &SquareRoots,
    &ProductEquation,
    &Homogenising,
    &LinearEquation::AnyLead,
    &Cases::Narrowest,
    &Relations,
    &DifferenceSubstitution::Brief,
    &TriangleSymmetry,
    &Scaling,
    &DifferenceSubstitution::Proportionate,
    &Subdivision::Brief,
    &KnownFactors,
    &Decomposition,
    &DifferenceSubstitution::Long,
    &Slack,
    &Subdivision::Long,
];

/// The strategy for many inequalities in few unknowns: the bounds on an error at its witnesses.
pub fn on_witnesses(boxes: &BranchAndBound) -> Vec<&dyn Tactic> {
    let first: &[&dyn Tactic] = &[
        &EvidentClash,
        &Cases::Forced,
        &SquareRoots,
        &LinearEquation::Flat,
        &Lagrangian,
        &LinearEquation::KnownLead,
        &Farkas,
        &Quotients,
        &Cases::Narrowest,
        &RootBounds,
        boxes,
    ];
    [first, STRATEGY].concat()
}

/// The strategy for a bound with room to spare. Subdivision is quick for it, once the roots are removed.
pub fn with_room() -> Vec<&'static dyn Tactic> {
    let first: &[&dyn Tactic] = &[
        &EvidentClash,
        &DivisorSigns,
        &Cases::Forced,
        &TermSigns,
        &LinearEquation::KnownLead,
        &SquareRoots,
        &RootBounds,
    ];
    [first, STRATEGY].concat()
}
