//! The zeros of one formula, for callers that want only their values.

use super::parametric::closed_forms;
use super::real::real_solutions;
use super::system::{Solutions, System, Undecided};
use radicand_formula::Signs;
use radicand_real::{Fraction, Var};

/// The real values of `x` at which `formula` is defined and zero, ascending. With parameters:
/// the formulas for them, without their conditions.
pub fn zeros(formula: &Fraction, x: &Var) -> Result<Vec<Fraction>, Undecided> {
    let (equation, unknowns) = ([(formula.clone(), Signs::EQ)], std::slice::from_ref(x));
    if formula.symbols().iter().all(|symbol| symbol == x || matches!(symbol, Var::Surd(_))) {
        if let Solutions::Finite(points) = real_solutions(&System::of_fractions(&equation, unknowns))? {
            return Ok(points.iter().map(|point| point.coordinates()[0].exact().clone().into()).collect());
        }
    } else if let Solutions::Finite(forms) = closed_forms(&equation, unknowns)? {
        return Ok(forms.solutions.into_iter().flat_map(|form| form.values).collect());
    }
    Err(Undecided("an equation that should have a few solutions has infinitely many"))
}
