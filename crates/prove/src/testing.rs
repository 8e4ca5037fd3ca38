//! What the tests of the tactics share.

use crate::certify::certify_by;
use crate::error::Error;
use crate::tactic::Tactic;
use crate::theorem::Claim;
use radicand_formula::{Point, Term};

/// The variables `x`, `y` and `z`.
pub fn xyz() -> [Term; 3] {
    ["x", "y", "z"].map(Term::variable)
}

/// Whether these tactics alone give a certificate that the checker accepts.
#[track_caller]
pub fn proves(tactics: &[&dyn Tactic], claim: &Claim) -> bool {
    match certify_by(tactics, &[claim.clone().into()], &[]) {
        Ok(_) => true,
        Err(Error::Undecided(why)) if !why.contains("checker") => false,
        Err(error) => panic!("{error:?}"),
    }
}

/// The counterexample that these tactics find, which is checked to be one.
#[track_caller]
pub fn counterexample(tactics: &[&dyn Tactic], claim: &Claim) -> Point {
    let Err(Error::Refuted(0, point)) = certify_by(tactics, &[claim.clone().into()], &[]) else {
        panic!("not refuted")
    };
    certify_by(tactics, &[crate::Form::Fails(claim.clone(), point.clone()).into()], &[]).expect("it is one");
    point
}
