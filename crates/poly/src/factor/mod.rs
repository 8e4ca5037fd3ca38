//! Irreducible factors, in one variable and in many.

mod cantor_zassenhaus;
mod hensel;
mod multivariate;
mod number_field;
mod univariate;
mod van_hoeij;
