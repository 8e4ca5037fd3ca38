//! The real solutions of systems of equations and inequalities.
//!
//! | to get | call |
//! | --- | --- |
//! | the solutions of any condition, as the language has them | [`solve`] |
//! | all solutions of a polynomial [`System`], if they are finitely many | [`real_solutions`] |
//! | a point on each connected component, however many the solutions are | [`sample_points`] |
//! | the same with roots and denominators | [`System::of_fractions`] first |
//! | formulas in parameters, with their conditions | [`closed_forms`] |
//! | the components for general values of parameters | [`decompose`] |
//! | bases of ideals | [`groebner`], [`eliminate`] |
//!
//! Every point is checked exactly. That none is missing rests on random primes; see
//! [`radicand_poly::groebner`].

mod back_substitution;
mod closed_form;
mod condition;
mod critical_points;
mod finite;
mod ideal;
pub(crate) mod jacobian;
mod parametric;
mod real;
mod root;
mod solution;
mod system;
mod triangular;
mod validity;
mod value;
mod zeros;

pub use condition::{Answer, solve};
pub use critical_points::sample_points;
pub use ideal::{eliminate, groebner};
pub use parametric::{ClosedForm, ClosedForms, closed_forms};
pub use real::real_solutions;
pub use solution::Solution;
pub use system::{Solutions, System, Undecided};
pub use triangular::{Component, Decomposition, decompose};
pub use value::Value;
pub use zeros::zeros;
