//! Homogeneous polynomials, and how to make one of any other.

use itertools::Itertools;
use radicand_real::{Poly, Var};

pub trait Homogeneous {
    /// The total degree of each term.
    fn term_degrees(&self) -> Vec<u32>;

    /// Whether all terms have one degree.
    fn is_homogeneous(&self) -> bool {
        self.term_degrees().iter().all_equal()
    }

    /// The form of this `degree` that is the polynomial where `unit` is 1.
    fn homogenised(&self, unit: &Var, degree: u32) -> Poly;
}

impl Homogeneous for Poly {
    fn term_degrees(&self) -> Vec<u32> {
        let free = self.variables().len();
        self.numerator().terms().map(|(row, _)| row[..free].iter().sum()).collect()
    }

    fn homogenised(&self, unit: &Var, degree: u32) -> Poly {
        let stretched = self.variables().iter().map(|x| (x.clone(), Poly::from(x) * Poly::from(unit))).collect_vec();
        let mut parts = self.substitute_all(&stretched).coefficients(unit);
        parts.resize(degree as usize + 1, Poly::default());
        parts.reverse();
        Poly::from_coefficients(unit, &parts)
    }
}
