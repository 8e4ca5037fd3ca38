//! Minimal polynomials, from norms down the tower.

use crate::field::descartes::Univariate;
use crate::field::generator::Generator;
use crate::field::number::Real;
use crate::field::poly::{Poly, Var};
use crate::numbers::*;
use itertools::Itertools;
use radicand_poly::{UPoly, limit};

/// The largest degree of a field in which minimal polynomials are computed.
const MAX_DEGREE: u64 = 4096;

impl Real {
    /// The minimal polynomial: primitive, with a positive leading coefficient.
    pub fn minimal_polynomial(&self) -> UPoly {
        match self.poly().generators() {
            [x @ Var::Generator(g)] if *self.poly() == Poly::from(x) => {
                g.minimal().get_or_init(|| self.conjugates()).clone()
            }
            _ => self.conjugates(),
        }
    }

    fn conjugates(&self) -> UPoly {
        // A resultant takes lower generators for variables, which is slow if there are several.
        let top = self.poly().generators().last().and_then(Var::generator);
        let mut power = match top.filter(|g| g.degree() > 3 && self.field().generators().len() > 2) {
            Some(g) => self.characteristic(g),
            None => Poly::from(&Var::scratch()) - self.poly(),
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
        let (n, x) = (g.degree() as usize, g.var());
        limit::require("the degree of an algebraic number", self.field().degree(), MAX_DEGREE);
        let dot = |a: &[Poly], b: &[Poly]| Poly::sum(a.iter().zip(b.iter().rev()).map(|(a, b)| a * b));
        let relation = Poly::from(g.relation(&Var::scratch())).monic();
        let monic = relation.coefficients(&Var::scratch()).into_iter().rev().skip(1).collect_vec();
        let mut basis = vec![Poly::from(n as i64)];
        for k in 1..n {
            basis.push(-dot(&monic, &basis[1..]) - &monic[k - 1] * Poly::from(k as i64));
        }
        let (mut power, mut traces, mut descending) = (Poly::from(1), Vec::new(), vec![Poly::from(1)]);
        for k in 1..=n {
            power = power * self.poly();
            traces.push(Poly::sum(power.coefficients(&x).iter().zip(&basis).map(|(c, trace)| c * trace)));
            descending.push(dot(&descending, &traces) * Poly::from(ratio(-1, k as i64)));
        }
        descending.reverse();
        Poly::from_coefficients(&Var::scratch(), &descending).primitive()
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
