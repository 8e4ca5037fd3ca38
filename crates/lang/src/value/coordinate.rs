//! A coordinate of a solution of a system. It has digits at once, and becomes a scalar, which
//! takes its minimal polynomial, only when it is used as one.

use crate::value::scalar::Scalar;
use radicand_real::Decimal;
use radicand_solve::systems;
use std::sync::{Arc, OnceLock};

/// A number that `solve` has found.
#[derive(Clone)]
pub struct Coordinate {
    number: systems::Value,
    scalar: Arc<OnceLock<Scalar>>,
}

impl Coordinate {
    pub(crate) fn new(number: systems::Value) -> Self {
        Self { number, scalar: Arc::default() }
    }

    pub(crate) fn scalar(&self) -> &Scalar {
        self.scalar.get_or_init(|| self.number.exact().clone().into())
    }

    pub(crate) fn to_digits(&self, count: u64) -> Decimal {
        self.number.to_digits(count)
    }
}
