//! Minimal polynomials, from norms down the tower.
//!
//! The norm of `x − a` is a power of the minimal polynomial of `a`, so nothing is factored. Its
//! degree is that of the whole field, however low that of `a` is, and the cost grows with it.

use crate::field::descartes::Univariate;
use crate::field::generator::Generator;
use crate::field::number::Real;
use crate::field::poly::{Poly, Var};
use crate::newton_identities::{Coefficient, from_power_sums, power_sums};
use crate::numbers::*;
use itertools::Itertools;
use radicand_poly::{UPoly, limit};

/// The largest degree of a field in which minimal polynomials are computed.
const MAX_DEGREE: u64 = 4096;

/// A resultant takes the lower generators for variables. That is slower than traces once the top
/// generator has this degree, and the tower this height.
const LEAST_DEGREE_FOR_TRACES: u32 = 4;
const LEAST_HEIGHT_FOR_TRACES: usize = 3;

impl Coefficient for Poly {
    fn whole(n: i64) -> Self {
        n.into()
    }

    fn sum_of_products<'a>(pairs: impl Iterator<Item = (&'a Self, &'a Self)>) -> Self {
        Self::sum(pairs.map(|(a, b)| a * b))
    }

    fn divided(self, divisor: i64) -> Self {
        self * Self::from(ratio(1, divisor))
    }
}

impl Real {
    /// The minimal polynomial: primitive, with a positive leading coefficient.
    pub fn minimal_polynomial(&self) -> UPoly {
        match self.poly().generators() {
            [x @ Var::Generator(g)] if *self.poly() == Poly::from(x) => {
                g.minimal().get_or_init(|| self.minimal_from_norm()).clone()
            }
            _ => self.minimal_from_norm(),
        }
    }

    fn minimal_from_norm(&self) -> UPoly {
        let is_tall = self.field().generators().len() >= LEAST_HEIGHT_FOR_TRACES;
        let mut power = match self.poly().generators().last().and_then(Var::generator) {
            Some(top) if is_tall && top.degree() >= LEAST_DEGREE_FOR_TRACES => self.characteristic(top),
            _ => Poly::from(&Var::scratch()) - self.poly(),
        };
        while let Some(g) = power.generators().last().and_then(Var::generator) {
            power = power.norm(g);
        }
        let (part, _) = power.numerator().squarefree().pop().expect("it has a root");
        part.to_dense().expect("one variable is left").primitive()
    }

    /// The characteristic polynomial over the field below `g`, its highest generator, from the
    /// traces of its powers by Newton's identities.
    fn characteristic(&self, g: &Generator) -> Poly {
        limit::require("the degree of an algebraic number", self.field().degree(), MAX_DEGREE);
        let (degree, x) = (g.degree() as usize, Var::scratch());
        let relation = Poly::from(g.relation(&x)).monic();
        let below_leading = relation.coefficients(&x).into_iter().rev().skip(1).collect_vec();
        let traces_of_basis = power_sums(&below_leading, degree - 1);
        let mut power = Poly::from(1);
        let mut traces = Vec::new();
        for _ in 0..degree {
            power = power * self.poly();
            traces.push(Poly::sum_of_products(power.coefficients(&g.var()).iter().zip(&traces_of_basis)));
        }
        Poly::from_coefficients(&x, &from_power_sums(&traces)).primitive()
    }

    /// The minimal polynomial, and how many of its real roots are smaller.
    pub fn as_root(&self) -> (UPoly, usize) {
        let minimal = self.minimal_polynomial();
        if minimal.degree() == 1 {
            return (minimal, 0);
        }
        let x = Var::scratch();
        let brackets = Univariate::new(&Poly::from_dense(&x, &minimal), &x).isolate().brackets;
        let rank = self.find_among(brackets.len(), |i, _| brackets[i].span.clone());
        (minimal, rank)
    }
}

impl Poly {
    /// The product of the conjugates over `g`, its highest generator, up to a constant.
    pub(crate) fn norm(&self, g: &Generator) -> Self {
        let degree = u64::from(self.total_degree()) * u64::from(g.degree());
        limit::require("the degree of an algebraic number", degree, MAX_DEGREE);
        Self::from(self.numerator().resultant(&g.relation(&g.var()), &g.var())).primitive()
    }
}
