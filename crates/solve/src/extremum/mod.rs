//! The exact infimum or supremum of a formula on a domain, and whether it is attained.
//!
//! The domain is cut into pieces on which the formula is a polynomial. Three searches follow, each
//! dearer than the last. Only the third is complete.
//!
//! | search | finds | in |
//! | --- | --- | --- |
//! | the best critical point | a value that is attained | `critical_points` |
//! | the best of some simple curves | a limit, perhaps infinite | `curves` |
//! | bisection among finitely many values | any infimum | `limit_values`, `projection` |
//!
//! They only propose. A finite bound is returned after its certificate has been checked.

mod critical_points;
mod curves;
mod homogeneous;
mod limit_values;
mod problem;
mod projection;
mod search;
mod strata;
#[cfg(test)]
mod tests;

pub use problem::{Bound, Extremum, Limit};
use radicand_formula::{Condition, Term};
use radicand_prove::Error;

/// The infimum of `f` on `domain` if `least`, or else its supremum. It must have a meaning on all
/// of that.
pub fn bound(f: &Term, least: bool, domain: &Condition) -> Result<Bound, Error> {
    if domain.has_quantifier() {
        return Err(Error::undecided("the domain of an extremum cannot have a quantifier"));
    }
    search::search(&problem::Problem::new(f, least, domain))
}

/// The `least` or else the greatest value of `f` on `domain`. It must have a meaning on all of that.
pub fn extremum(f: &Term, least: bool, domain: &Condition) -> Result<Extremum, Error> {
    match bound(f, least, domain)? {
        Bound::Attained(extremum) => Ok(*extremum),
        Bound::Approached(..) => Err(Error::NoAnswer("the bound is not attained")),
        Bound::Unbounded(_) => Err(Error::NoAnswer("the formula is unbounded")),
        Bound::Empty(_) => Err(Error::NoAnswer("the domain is empty")),
    }
}
