//! Gröbner bases, and the solutions of systems that have finitely many.
//!
//! All elimination is done modulo primes by Faugère's F4. The first prime leaves a trace, which
//! the others replay. What is wanted, a basis or a rational univariate representation, is then
//! lifted to the rationals and checked there. Variables are numbered from 0.

mod basis;
mod eliminant;
mod f4;
mod fglm;
mod krylov;
mod lift;
mod matrix;
mod monomials;
mod pairs;
mod parametrization;
mod quotient;
mod staircase;
mod substitution;

pub use basis::{Basis, groebner_basis};
pub use eliminant::eliminant;
pub use monomials::Order;
pub use parametrization::{Parametrization, Variety, parametrize};
