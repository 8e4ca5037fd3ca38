//! Cuts the real line at the roots of some polynomials in one variable.

use crate::basis::{express, extend, is_lazy};
use crate::state::label;
use crate::writer::Writer;
use itertools::Itertools;
use radicand_check::format::{Count, Line, Product};
use radicand_real::numbers::*;
use radicand_real::{Field, Isolation, Poly, Real, SturmChain, Univariate, Var};
use std::cmp::Ordering;

/// The roots of the factors of some polynomials, and rational samples between them.
pub(crate) struct Cut {
    x: Var,
    pub factors: Vec<Poly>,
    isolations: Vec<Isolation>,
    /// Each polynomial as a sign times a product of the factors; `None` for zero.
    products: Vec<Option<(Ordering, Product)>>,
    /// For each root in order, its factor and its rank among the roots of that factor.
    pub roots: Vec<(usize, usize)>,
    pub samples: Vec<Rational>,
}

/// The `factors`, once the `linear` polynomials are taken out of them, with those.
fn split_off(factors: Vec<(Poly, u32)>, x: &Var, linear: &[Poly]) -> Vec<(Poly, u32)> {
    let mut finer = Vec::new();
    for (mut rest, exponent) in factors {
        for divisor in linear {
            let [constant, lead] = divisor.coefficients(x).into_iter().collect_array().expect("it is linear");
            while rest.degree(x) > 0 && rest.substitute_quotient(x, &-&constant, &lead).leading().is_zero() {
                rest = Poly::from(rest.numerator().pseudo_divide(divisor.numerator(), x).0).primitive();
                finer.push((divisor.clone(), exponent));
            }
        }
        finer.extend((!rest.is_constant()).then_some((rest, exponent)));
    }
    finer
}

impl Cut {
    /// With a `field`, the factors are irreducible over it. `known` are likely roots.
    /// `None` if the roots cannot be told apart in a field that is too large for gcds.
    pub fn new(polys: &[Poly], x: &Var, field: Option<&Field>, known: &[Real]) -> Option<Self> {
        let split = |p: &Poly| match field {
            _ if p.is_constant() => Vec::new(),
            _ if p.degree(x) == 1 && p.is_rational() => vec![(p.normal(), 1)],
            Some(field) => p.factor_over(field),
            None => p.visible_factors(),
        };
        let mut pieces = polys.iter().map(split).collect_vec();
        if field.is_none() {
            // Without gcds, the linear factors that were seen are the only common ones to be found.
            let seen = pieces
                .iter()
                .flatten()
                .map(|(p, _)| p.clone())
                .filter(|p| p.degree(x) == 1 && polys.iter().any(is_lazy));
            let linear = known
                .iter()
                .map(|root| (Poly::from(x) - root.poly()).primitive())
                .chain(seen.sorted_by_key(Poly::size))
                .collect_vec();
            pieces = pieces.into_iter().map(|factors| split_off(factors, x, &linear)).collect();
        }
        let mut factors = Vec::new();
        for (piece, _) in pieces.iter().flatten() {
            if field.is_none() {
                extend(&mut factors, piece);
            } else if !factors.contains(piece) {
                factors.push(piece.clone());
            }
        }
        let apart = |p: &Poly, q: &Poly| {
            !(is_lazy(p) || is_lazy(q))
                || p.evidently_coprime(q, x)
                || (p.degree(x) + q.degree(x) <= 8 && !p.resultant(q, x).leading().is_zero())
        };
        if !factors
            .iter()
            .enumerate()
            .all(|(i, p)| apart(p, &p.derivative(x)) && factors[..i].iter().all(|q| apart(p, q)))
        {
            return None;
        }
        // A polynomial that is its own only factor is named, not written out.
        let products = pieces.iter().map(|pieces| express(&factors, pieces)).collect_vec();
        for (p, product) in polys.iter().zip(&products) {
            if let [(j, 1)] = product[..] {
                factors[j] = p.primitive();
            }
        }
        let leads = factors.iter().map(|p| p.leading().sign()).collect_vec();
        let signed = |(p, product): (&Poly, Product)| {
            (!p.is_zero()).then(|| (sign_of(p.leading().sign(), &product, &|j| leads[j]), product))
        };
        let products = polys.iter().zip(products).map(signed).collect();

        let curves = factors.iter().map(|p| Univariate::new(p, x)).collect_vec();
        let isolations = curves.iter().map(Univariate::isolate).collect_vec();
        let all = isolations
            .iter()
            .enumerate()
            .flat_map(|(j, found)| found.brackets.iter().enumerate().map(move |(rank, b)| ((j, rank), b.clone(), 2)));
        let mut brackets = all.collect_vec();
        // Refine until each gap is wider than its neighbours, so that it holds a simple number.
        loop {
            brackets.sort_by_cached_key(|(_, bracket, _)| bracket.span.lower());
            let crowded = |&i: &usize| {
                let (a, b) = (&brackets[i].1.span, &brackets[i + 1].1.span);
                b.lower() - a.upper() <= (a.upper() - a.lower()).max(b.upper() - b.lower())
            };
            let crowded = (0..brackets.len().max(1) - 1).filter(crowded).flat_map(|i| [i, i + 1]).dedup().collect_vec();
            if crowded.is_empty() {
                break;
            }
            for i in crowded {
                let ((j, _), bracket, bits) = &mut brackets[i];
                *bits *= 2;
                *bracket = curves[*j].refine(bracket, *bits);
            }
        }
        let ends =
            brackets.iter().flat_map(|(_, bracket, _)| [bracket.span.lower(), bracket.span.upper()]).collect_vec();
        let outside = |end: Option<&Rational>, side: i64| {
            Rational::from(side) * (end.map_or(Rational::ZERO, Abs::abs) + Rational::from(2))
        };
        let ends = [outside(ends.first(), -1)].into_iter().chain(ends.iter().cloned()).chain([outside(ends.last(), 1)]);
        let samples = ends.tuples().map(|(lo, hi)| Rational::simplest_rational_in_open_interval(&lo, &hi)).collect();
        let roots = brackets.into_iter().map(|(owner, ..)| owner).collect();
        Some(Self { x: x.clone(), factors, isolations, products, roots, samples })
    }

    /// The signs of the polynomials on each cell: at the first sample, the first root, and so on.
    pub fn signs(&self) -> Vec<Vec<Ordering>> {
        let far_left =
            |p: &Poly| if p.degree(&self.x) % 2 == 1 { p.leading().sign().reverse() } else { p.leading().sign() };
        let mut signs = self.factors.iter().map(far_left).collect_vec();
        let row = |signs: &[Ordering]| {
            self.products
                .iter()
                .map(|p| p.as_ref().map_or(Ordering::Equal, |(sign, product)| sign_of(*sign, product, &|j| signs[j])))
                .collect()
        };
        let mut rows = vec![row(&signs)];
        for &(j, _) in &self.roots {
            let before = std::mem::replace(&mut signs[j], Ordering::Equal);
            rows.push(row(&signs));
            signs[j] = before.reverse();
            rows.push(row(&signs));
        }
        rows
    }

    /// The line for the certificate. `polys` are as they were given, with their places in the basis
    /// unless they have lost a degree.
    pub fn write(
        &self,
        writer: &mut Writer,
        polys: &[Poly],
        places: &[Option<usize>],
        first: bool,
        above: Vec<Line>,
    ) -> Line {
        let factor = |(p, found): (&Poly, &Isolation)| {
            let (degree, field) = (u64::from(p.degree(&self.x)), Field::of([p]));
            let all_real = found.brackets.len() as u64 == degree;
            let short_chain = !is_lazy(p)
                && field.degree() <= 4
                && degree.pow(3) * p.numerator().bits() * field.degree().pow(2) < 400_000;
            let count = if all_real && (degree == 1 || !first || !short_chain) {
                Count::Degree
            } else if short_chain {
                Count::Sturm(
                    SturmChain::new(p, &self.x).members()[2..].iter().map(|member| writer.poly(member)).collect(),
                )
            } else {
                Count::Descartes(found.cuts.iter().map(ToString::to_string).collect())
            };
            (
                polys
                    .iter()
                    .position(|q| q.primitive() == *p)
                    .and_then(|k| places[k])
                    .map_or_else(|| writer.poly(p), label),
                count,
            )
        };
        Line {
            factors: self.factors.iter().zip(&self.isolations).map(factor).collect(),
            products: self.products.iter().map(|p| Some(p.as_ref()?.1.clone())).collect(),
            samples: self.samples.iter().map(ToString::to_string).collect(),
            above,
        }
    }
}

/// The sign of `start` times a product, from the signs of its factors.
pub(crate) fn sign_of(start: Ordering, product: &Product, sign: &dyn Fn(usize) -> Ordering) -> Ordering {
    product.iter().fold(start as i8, |s, &(j, e)| s * (sign(j) as i8).pow(2 - e % 2)).cmp(&0)
}
