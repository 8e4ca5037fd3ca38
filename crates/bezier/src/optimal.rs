//! What optimal patches and arcs have in common.

use radicand_prove::{Certified, Witness};
use radicand_real::{Decimal, Real, Rounding};

/// An exact number that serves as a bound is rounded to about the digits of a float.
const DIGITS_OF_A_BOUND: u64 = 15;

/// A number that is known exactly, or only enclosed.
#[derive(Clone, Debug)]
pub enum Quantity {
    /// The number.
    Exact(Real),
    /// A lower and an upper bound.
    Between([Decimal; 2]),
}

impl Quantity {
    /// A lower and an upper bound; the number twice, if it is known.
    pub fn ends(&self) -> [Real; 2] {
        match self {
            Self::Exact(a) => [a.clone(), a.clone()],
            Self::Between(ends) => ends.each_ref().map(|end| end.value().into()),
        }
    }

    /// The position of the one with the least upper bound, and what is known of the least of `all`.
    pub(crate) fn least(all: &[Self]) -> (usize, Self) {
        let [lowest, best] = [0, 1].map(|end| (0..all.len()).min_by_key(|&i| all[i].ends()[end].clone()).unwrap_or(0));
        let bound = |position: usize, end: usize, rounding| match &all[position] {
            Self::Exact(a) => a.to_digits(DIGITS_OF_A_BOUND, rounding),
            Self::Between(ends) => ends[end].clone(),
        };
        if lowest == best {
            return (best, all[best].clone());
        }
        (best, Self::Between([bound(lowest, 0, Rounding::Down), bound(best, 1, Rounding::Up)]))
    }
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
