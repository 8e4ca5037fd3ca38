//! Chooses the layout of a value: the order of its terms, and what to take out of them.
//!
//! Several layouts are made, and the one with the shortest text wins. Those that need factors,
//! powers or minimal polynomials are tried only for small values. No choice changes the value.

use super::node::{Formula, Node};
use super::numbers::{coefficients, denested, monomial, term_count};
use super::radicals::Symbols;
use super::terms::{SumOf, Term, common_denominator, content, plus_first, shortest, termwise};
use itertools::Itertools;
use radicand_real::numbers::*;
use radicand_real::{Fraction, Poly, Real, Rounding, Var};

// Past each of these sizes a nicer layout would take longer than the value did, and be too long to
// read in any case.
const MAX_TERMS_TO_FACTOR: usize = 60;
const MAX_DEGREE_TO_FACTOR: u32 = 40;
const MAX_TERMS_FOR_COMMON_FACTORS: usize = 2000;
const MAX_FIELD_DEGREE_TO_SIMPLIFY: u64 = 100;
fn sum_of(p: &Poly) -> SumOf {
    if p.is_constant() { SumOf::Number } else { SumOf::Polynomial }
}

/// What clears the rational denominator in the numerator of a true quotient.
fn clearing_factor(value: &Fraction) -> Poly {
    if value.denominator().is_constant() { Poly::from(1) } else { value.numerator().denominator().clone().into() }
}

impl Symbols {
    /// The terms of a polynomial, one for each monomial in its variables.
    fn terms(&mut self, p: &Poly) -> Vec<Term> {
        if p.is_constant() {
            return self.number_terms(p);
        }
        let mut terms = Vec::new();
        for (exponents, coefficient) in p.terms() {
            let parts = self.number_terms(coefficient.poly());
            let (_, powers) = self.monomial(p.variables(), &exponents);
            if powers.is_empty() {
                terms.extend(parts);
            } else {
                terms.push(Term::of_number(&parts).times(&powers));
            }
        }
        // Terms with roots of variables follow those without, as in `a + b*sqrt(d)`.
        let has_surds = p.variables().iter().any(|x| matches!(x, Var::Surd(_)));
        let is_root = |factor: &Node| matches!(factor, Node::Power(_, _, 2..));
        let (late, early): (Vec<_>, _) =
            terms.into_iter().partition(|term| has_surds && term.factors.iter().any(is_root));
        [plus_first(early, SumOf::Polynomial), late].concat()
    }

    /// `p` with its rational content taken out.
    fn primitive(&mut self, p: &Poly) -> Term {
        let terms = self.terms(p);
        Term::of_sum(&terms, content(&terms), sum_of(p))
    }

    /// `p` with only its denominator taken out.
    fn over_one_denominator(&mut self, p: &Poly) -> Term {
        let terms = self.terms(p);
        Term::of_sum(&terms, common_denominator(&terms), sum_of(p))
    }

    /// `p` as a number times powers of these factors.
    fn product(&mut self, p: &Poly, factors: &[(Poly, u32)]) -> Term {
        let mut leading = Real::from(1);
        for (factor, exponent) in factors {
            leading = leading * factor.leading().pow(*exponent);
        }
        let mut product = self.primitive(p.leading().divide(&leading).unwrap_or_default().poly());
        let simplest_first =
            factors.iter().sorted_by_key(|(factor, _)| (term_count(factor) > 1, factor.total_degree()));
        for (factor, exponent) in simplest_first {
            let base = self.primitive(factor);
            product.coefficient *= base.coefficient.pow(u64::from(*exponent));
            product.factors.push(Node::product(base.factors).power(*exponent, 1));
        }
        product
    }

    /// `p` with the factors taken out that all its terms have.
    fn common_factors(&mut self, p: &Poly) -> Term {
        let mut factors = Vec::new();
        for (column, x) in p.variables().iter().enumerate() {
            let least = p.numerator().terms().map(|(exponents, _)| exponents[column]).min().unwrap_or(0);
            if least > 0 {
                factors.push((Poly::from(x), least));
            }
        }
        let common = Poly::product(factors.iter().map(|(x, exponent)| x.pow(*exponent)));
        match p.divide(&common) {
            Some(rest) if !factors.is_empty() && !rest.is_constant() => {
                factors.push((rest, 1));
                self.product(p, &factors)
            }
            _ => self.primitive(p),
        }
    }

    /// Ways to write `p` as a product.
    fn products(&mut self, p: &Poly) -> Vec<Term> {
        let mut layouts = Vec::new();
        if !p.is_constant() && term_count(p) <= MAX_TERMS_TO_FACTOR && p.total_degree() <= MAX_DEGREE_TO_FACTOR {
            layouts.push(self.product(p, &p.visible_factors()));
        }
        layouts.push(self.over_one_denominator(p));
        layouts.push(self.primitive(p));
        layouts
    }

    /// Text has the terms of `p`; print has its common factors taken out.
    fn polynomial(&mut self, p: &Poly) -> Node {
        if p.is_constant() {
            return self.number(p);
        }
        let mut text = termwise(self.terms(p));
        if *p.denominator() != 1 {
            text = shortest([text, self.over_one_denominator(p).node()]);
        }
        if term_count(p) > MAX_TERMS_FOR_COMMON_FACTORS {
            return text;
        }
        let product = self.common_factors(p);
        let is_worthwhile = product.factors.len() > 1 || *product.coefficient.numerator_ref() != 1;
        let print = if is_worthwhile { product.node() } else { text.clone() };
        Node::Either([text, print].into())
    }

    fn fraction(&mut self, value: &Fraction) -> Node {
        if value.denominator().is_constant() {
            return self.polynomial(value.numerator());
        }
        // The denominator may also be multiplied out, and both signs may be turned.
        let mut layouts = Vec::new();
        for scale in [clearing_factor(value), -clearing_factor(value)] {
            let numerators = self.products(&(value.numerator() * &scale));
            let denominators = self.products(&(value.denominator() * &scale));
            for (above, below) in numerators.into_iter().cartesian_product(denominators) {
                layouts.push(above.over(below));
            }
        }
        shortest(layouts)
    }

    /// `coefficient` in its shortest form that shows all its whole content, and then the `powers`.
    fn collected_term(&mut self, coefficient: &Poly, powers: &[Node]) -> Node {
        let content = self.primitive(coefficient).coefficient;
        let mut layouts = self.products(coefficient);
        layouts.retain(|layout| layout.coefficient.numerator_ref() == content.numerator_ref());
        layouts.push(self.common_factors(coefficient));
        shortest(layouts.into_iter().map(|layout| layout.times(powers).node()))
    }
}

impl Formula {
    /// The usual layout of a value.
    pub fn of(value: &Fraction) -> Self {
        match value.as_real() {
            Some(a) => Self::number(&a),
            None => Self(Symbols::default().fraction(value)),
        }
    }

    /// A number: in radicals if it has them, and otherwise, unless that is costly, as one root.
    pub fn number(a: &Real) -> Self {
        let is_worthwhile = term_count(a.poly()) > 1 && a.field().degree() <= MAX_FIELD_DEGREE_TO_SIMPLIFY;
        let simple = if is_worthwhile { a.simplified() } else { a.clone() };
        Self(Symbols::default().polynomial(denested(simple).poly()))
    }

    /// A product of two numbers, each in the terms that it has.
    pub fn scaled([a, b]: &[Real; 2]) -> Self {
        let mut symbols = Symbols::default();
        if b.as_rational().is_some() {
            return Self(symbols.polynomial((a * b).poly()));
        }
        let (mut product, second) = (symbols.primitive(a.poly()), symbols.primitive(b.poly()));
        product.coefficient *= second.coefficient;
        Self(product.times(&second.factors).node())
    }

    /// A polynomial, term by term.
    pub fn expanded(p: &Poly) -> Self {
        Self(termwise(plus_first(Symbols::default().terms(p), sum_of(p))))
    }

    /// A polynomial with its coefficients rounded to this many significant digits, and its layout
    /// in decimals.
    pub fn rounded(p: &Poly, digits: u64) -> (Poly, Self) {
        let mut symbols = Symbols::default();
        let mut values = Vec::new();
        let mut terms = Vec::new();
        for (exponents, coefficient) in p.terms() {
            let is_negative = coefficient.sign().is_lt();
            let size = coefficient.abs().to_digits(digits, Rounding::Nearest);
            let value = Poly::from(size.value()) * monomial(p.variables(), &exponents);
            values.push(if is_negative { -value } else { value });
            let (_, mut factors) = symbols.monomial(p.variables(), &exponents);
            if factors.is_empty() || coefficient.abs() != Real::from(1) {
                factors.insert(0, Node::number(size));
            }
            terms.push((is_negative, Node::product(factors)));
        }
        (Poly::sum(values), Self(Node::sum(terms)))
    }

    pub(crate) fn expanded_fraction(value: &Fraction) -> Self {
        let scale = clearing_factor(value);
        let above = Self::expanded(&(value.numerator() * &scale));
        let below = Self::expanded(&(value.denominator() * &scale));
        Self(above.0.over(below.0))
    }

    /// What stands under a root sign.
    pub(super) fn radicand(value: &Fraction) -> Self {
        if value.as_real().is_some() || !value.denominator().is_constant() {
            Self(Symbols::default().fraction(value))
        } else {
            Self::expanded(value.numerator())
        }
    }

    /// A value as a product of the factors that `split` finds.
    pub fn factored(value: &Fraction, split: fn(&Poly) -> Vec<(Poly, u32)>) -> Self {
        let mut symbols = Symbols::default();
        let [above, below] = [value.numerator(), value.denominator()].map(|p| {
            let factors = if p.is_constant() { Vec::new() } else { split(p) };
            symbols.product(p, &factors)
        });
        Self(above.over(below))
    }

    /// A value by descending powers of `variables`, each coefficient in its shortest form.
    pub fn collected(value: &Fraction, variables: &[Var]) -> Self {
        let mut symbols = Symbols::default();
        let scale = clearing_factor(value);
        let mut terms = Vec::new();
        for (coefficient, exponents) in coefficients(&(value.numerator() * &scale), variables) {
            let (_, powers) = symbols.monomial(variables, &exponents);
            match symbols.collected_term(&coefficient, &powers) {
                Node::Sum(inner) => terms.extend(inner),
                term => terms.push((false, term)),
            }
        }
        let below = shortest(symbols.products(&(value.denominator() * scale)).into_iter().map(Term::node));
        Self(Node::sum(terms).over(below))
    }
}
