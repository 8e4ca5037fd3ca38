//! Solves one equation, which may have radicals, denominators and parameters.
//!
//! Radicals that hold the unknown are eliminated by resultants. That brings in
//! false roots, so every candidate is then put into the equation, exactly.

use crate::Error;
use crate::field::fraction::Fraction;
use crate::field::poly::{Poly, Var};
use itertools::Itertools;

impl Fraction {
    /// The real values of `x` at which this expression is defined and zero, ascending. With
    /// parameters: the solutions for their general values, from factors of degree up to 2.
    pub fn zeros(&self, x: &Var) -> Result<Vec<Self>, Error> {
        let mut equation = self.numerator().clone();
        let symbols = self.symbols();
        let holding = symbols.iter().rev().filter_map(|v| match v {
            Var::Surd(surd) if surd.radicand.symbols().contains(x) => Some((v, surd)),
            _ => None,
        });
        let holding = holding.collect_vec();
        for (v, surd) in &holding {
            let relation = Poly::from(*v).pow(surd.index) * surd.radicand.denominator() - surd.radicand.numerator();
            if equation.degree(v) > 0 {
                equation = equation.resultant(&relation, v);
            }
        }
        if equation.is_zero() {
            return Err(if holding.is_empty() {
                Error::NotFinite
            } else {
                Error::Unsupported(
                    "without its radicals the equation is an identity, so it may hold on a whole interval",
                )
            });
        }
        if symbols.len() == holding.len() + usize::from(symbols.contains(x)) {
            let solves =
                |root: &Self| self.substitute(&[(x.clone(), root.clone())]).is_ok_and(|v| v.numerator().is_zero());
            return Ok(equation.roots(x).into_iter().map(Self::from).filter(solves).collect());
        } else if !holding.is_empty() {
            return Err(Error::Unsupported(
                "with parameters, which candidates solve a radical equation depends on their values",
            ));
        }
        let factors = equation.factor().into_iter().filter(|(f, _)| f.degree(x) > 0);
        factors.map(|(f, _)| generic_zeros(&f, x)).flatten_ok().collect()
    }
}

/// The zeros of an irreducible polynomial with parameters.
fn generic_zeros(p: &Poly, x: &Var) -> Result<Vec<Fraction>, Error> {
    if p.variables().len() == 1 {
        return Ok(p.roots(x).into_iter().map(Fraction::from).collect());
    }
    match &p.coefficients(x)[..] {
        [b, a] => Ok(vec![Fraction::new(-b, a.clone())?]),
        [c, b, a] => {
            // Both signs are wanted, so square factors may leave the root whatever their own sign.
            let discriminant = Fraction::from(b * b - Poly::from(4) * a * c);
            let whole = discriminant.numerator() * discriminant.denominator();
            let outside = Poly::product(whole.squarefree().into_iter().map(|(f, e)| f.pow(e / 2)));
            let inside = whole.divide(&outside.pow(2)).unwrap_or_default();
            let root = match Fraction::from(inside).root(2) {
                Err(Error::NotReal) => return Ok(Vec::new()),
                root => root? * Fraction::new(outside, discriminant.denominator().clone())?,
            };
            let (b, twice_a) = (Fraction::from(b.clone()), Fraction::from(a * Poly::from(2)));
            [-&root, root].into_iter().map(|root| (root - &b).divide(&twice_a)).collect()
        }
        _ => Err(Error::Unsupported("with parameters, equations are solved only up to degree 2")),
    }
}
