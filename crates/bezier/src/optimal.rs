//! What optimal patches and arcs have in common.

use radicand_prove::{Certified, Witness};
use radicand_real::{Decimal, Real};

/// A number that is known exactly, or only enclosed.
#[derive(Clone, Debug)]
pub enum Quantity {
    /// The number.
    Exact(Real),
    /// A lower and an upper bound.
    Between([Decimal; 2]),
}

/// What an optimal patch and an optimal arc have in common.
#[derive(Clone)]
pub struct Optimal {
    /// The parameters of the control points.
    pub parameters: Vec<(String, Real)>,
    /// The least error of the family. The parameters attain it, or its upper bound.
    pub error: Quantity,
    /// Where the error is attained, up to symmetry.
    pub extremes: Vec<Witness>,
    /// The certificate.
    pub proof: Proof,
}

/// A certificate, with what its theorems mean.
#[derive(Clone)]
pub struct Proof {
    /// The certificate.
    pub certified: Certified,
    /// Each theorem or lemma, with what it means. These words are no part of what was checked.
    pub meanings: Vec<String>,
    /// The branches whose optimal patch is not regular, as its normal turns inward somewhere.
    pub folded: Vec<usize>,
}
