//! Rounded arithmetic, linear programs and games. They only guess: what they propose is verified exactly.

mod double_double;
mod float;
pub(crate) mod game;
mod gauss;
mod number;
pub mod simplex;

pub(crate) use double_double::DoubleDouble;
pub use float::Float;
pub use gauss::solve_linear;
pub use number::{Number, Rounded, dot, greatest};
