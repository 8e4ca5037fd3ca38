//! Quantifier elimination: a short condition without quantifiers that holds where a given one does.
//!
//! A cylindrical decomposition cuts the space of the free variables into cells, on each of which
//! the condition holds or does not. In one variable the cells are joined into intervals. In more,
//! the signs of the decomposition's polynomials tell them apart. The equivalence is then proved
//! like any other claim, so none of this is trusted.

mod cover;
mod intervals;
mod sign_conditions;

use radicand_formula::Condition;
use radicand_prove::{Certified, Error, Theorem, certify, equivalence, partition};

/// A condition without quantifiers, and why it is right.
pub struct Reduced {
    /// It has a meaning everywhere, and holds exactly where the given condition holds.
    pub condition: Condition,
    /// That this is so.
    pub theorem: Theorem,
    /// The certificate of the theorem.
    pub proof: Certified,
}

/// The points at which `condition` holds, as comparisons of polynomials in its free variables.
pub fn reduce(condition: &Condition) -> Result<Reduced, Error> {
    let cells = partition(condition, &[])?;
    let (shown, stated) = if cells.variables.len() == 1 {
        (intervals::with_exact_ends(&cells), intervals::for_certificate(&cells))
    } else {
        let found = sign_conditions::describe(condition, cells)?;
        (found.clone(), found)
    };
    let theorem = Theorem::from(equivalence(condition, &stated));
    let proof = certify(std::slice::from_ref(&theorem), &[])?;
    Ok(Reduced { condition: shown, theorem, proof })
}
