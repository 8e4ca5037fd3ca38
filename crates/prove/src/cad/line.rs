//! Cuts the real line at the roots of some polynomials in one variable.
//!
//! Even cells are the intervals between the roots, and odd cells are the roots. The cost is that of
//! factoring the polynomials and isolating their roots.

use crate::cad::basis::{express, extend, is_lazy};
use crate::cad::projection::Factors;
use crate::certificate::writer::Writer;
use crate::state::label;
use itertools::Itertools;
use radicand_check::format::{Count, Line, Product};
use radicand_real::numbers::*;
use radicand_real::{Bracket, Field, Isolation, Poly, Real, SturmChain, Univariate, Var};
use std::cell::RefCell;
use std::cmp::Ordering;
use std::collections::BTreeMap;

/// Up to this sum of degrees, a resultant in a field too large for gcds is still cheap.
const MAX_RESULTANT_DEGREE: u32 = 8;

/// A Sturm chain is written, for a reader's sake, if its field has at most this degree and its
/// size is estimated below this many bits. Otherwise Descartes' rule is shorter.
const MAX_STURM_FIELD: u64 = 4;
const MAX_STURM_BITS: u64 = 400_000;

/// A search and the proof of its answer mostly cut the same lines, so cuts are remembered, within some tens of megabytes.
const MAX_REMEMBERED_CUTS: usize = 4000;
const MAX_REMEMBERED_BITS: u64 = 50_000;

/// The arguments of [`Cut::new`].
type Question = (Vec<Poly>, Var, Option<Field>, Vec<Poly>);

thread_local! {
    static REMEMBERED: RefCell<BTreeMap<Question, Cut>> = RefCell::default();
}

/// The roots of the factors of some polynomials, and rational samples between them.
#[derive(Clone)]
pub struct Cut {
    x: Var,
    factors: Vec<Poly>,
    isolations: Vec<Isolation>,
    /// Each polynomial as a sign times a product of the factors; `None` for zero.
    products: Vec<Option<(Ordering, Product)>>,
    /// For each root in order, its factor and its rank among the roots of that factor.
    roots: Vec<(usize, usize)>,
    samples: Vec<Rational>,
}

/// The sign of `start` times a product, from the `signs` of its factors.
pub fn sign_of(start: Ordering, product: &Product, signs: &[Ordering]) -> Ordering {
    product.iter().fold(start as i8, |sign, &(j, e)| sign * (signs[j] as i8).pow(2 - e % 2)).cmp(&0)
}

/// The `factors`, once the `linear` polynomials are taken out of them, with those.
fn split_off(factors: Factors, x: &Var, linear: &[Poly]) -> Factors {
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

/// The factors of each polynomial. With a `field`, they are irreducible over it.
fn factored(polys: &[Poly], x: &Var, field: Option<&Field>, known: &[Real]) -> Vec<Factors> {
    let split = |p: &Poly| match field {
        _ if p.is_constant() => Vec::new(),
        _ if p.degree(x) == 1 && p.is_rational() => vec![(p.normal(), 1)],
        Some(field) => p.factor_over(field),
        None => p.visible_factors(),
    };
    let pieces = polys.iter().map(split).collect_vec();
    if field.is_some() {
        return pieces;
    }
    let mut linear = known.iter().map(|root| (Poly::from(x) - root.poly()).primitive()).collect_vec();
    if polys.iter().any(is_lazy) {
        // Without gcds, the linear factors that were seen are the only common ones to be found.
        let seen = pieces.iter().flatten().map(|(p, _)| p).filter(|p| p.degree(x) == 1);
        linear.extend(seen.cloned().sorted_by_key(Poly::size));
    }
    pieces.into_iter().map(|factors| split_off(factors, x, &linear)).collect()
}

/// Whether the factors that were taken on trust are shown to be squarefree and coprime.
fn are_separable(factors: &[Poly], x: &Var) -> bool {
    let apart = |p: &Poly, q: &Poly| {
        !(is_lazy(p) || is_lazy(q))
            || p.evidently_coprime(q, x)
            || (p.degree(x) + q.degree(x) <= MAX_RESULTANT_DEGREE && !p.resultant(q, x).leading().is_zero())
    };
    factors.iter().enumerate().all(|(i, p)| apart(p, &p.derivative(x)) && factors[..i].iter().all(|q| apart(p, q)))
}

/// A root while it is being told apart from its neighbours.
struct Root {
    factor: usize,
    rank: usize,
    bracket: Bracket,
    bits: u64,
}

/// The roots in order, refined until each gap is wider than its neighbours, so that it holds a simple number.
fn separated(curves: &[Univariate], isolations: &[Isolation]) -> Vec<Root> {
    let mut roots = Vec::new();
    for (factor, isolation) in isolations.iter().enumerate() {
        let brackets = isolation.brackets.iter().cloned().enumerate();
        roots.extend(brackets.map(|(rank, bracket)| Root { factor, rank, bracket, bits: 2 }));
    }
    loop {
        roots.sort_by_cached_key(|root| root.bracket.span.lower());
        let is_crowded = |[a, b]: &[Root; 2]| {
            let (a, b) = (&a.bracket.span, &b.bracket.span);
            b.lower() - a.upper() <= (a.upper() - a.lower()).max(b.upper() - b.lower())
        };
        let crowded = roots.array_windows().positions(is_crowded).flat_map(|i| [i, i + 1]).dedup().collect_vec();
        if crowded.is_empty() {
            return roots;
        }
        for i in crowded {
            let root = &mut roots[i];
            root.bits *= 2;
            root.bracket = curves[root.factor].refine(&root.bracket, root.bits);
        }
    }
}

/// The simplest rational before the first root, between any two, and after the last.
fn samples_between(roots: &[Root]) -> Vec<Rational> {
    let ends = roots.iter().flat_map(|root| [root.bracket.span.lower(), root.bracket.span.upper()]).collect_vec();
    let beyond = |end: Option<&Rational>| end.map_or(Rational::ZERO, Abs::abs) + Rational::from(2);
    let all = [-beyond(ends.first())].into_iter().chain(ends.iter().cloned()).chain([beyond(ends.last())]);
    all.tuples().map(|(lo, hi)| Rational::simplest_rational_in_open_interval(&lo, &hi)).collect()
}

impl Cut {
    /// With a `field`, the factors are irreducible over it. `known` are likely roots.
    /// `None` if the roots cannot be told apart in a field that is too large for gcds.
    pub fn new(polys: &[Poly], x: &Var, field: Option<&Field>, known: &[Real]) -> Option<Self> {
        if polys.iter().map(Poly::size).sum::<u64>() > MAX_REMEMBERED_BITS {
            return Self::compute(polys, x, field, known);
        }
        let key = (polys.to_vec(), x.clone(), field.cloned(), known.iter().map(|root| root.poly().clone()).collect());
        if let Some(cut) = REMEMBERED.with_borrow(|cuts| cuts.get(&key).cloned()) {
            return Some(cut);
        }
        let cut = Self::compute(polys, x, field, known)?;
        REMEMBERED.with_borrow_mut(|cuts| {
            if cuts.len() == MAX_REMEMBERED_CUTS {
                cuts.clear();
            }
            cuts.insert(key, cut.clone());
        });
        Some(cut)
    }

    fn compute(polys: &[Poly], x: &Var, field: Option<&Field>, known: &[Real]) -> Option<Self> {
        let (pieces, mut factors) = (factored(polys, x, field, known), Vec::new());
        for (piece, _) in pieces.iter().flatten() {
            if field.is_none() {
                extend(&mut factors, piece);
            } else if !factors.contains(piece) {
                factors.push(piece.clone());
            }
        }
        if !are_separable(&factors, x) {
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
            (!p.is_zero()).then(|| (sign_of(p.leading().sign(), &product, &leads), product))
        };
        let products = polys.iter().zip(products).map(signed).collect();

        let curves = factors.iter().map(|p| Univariate::new(p, x)).collect_vec();
        let isolations = curves.iter().map(Univariate::isolate).collect_vec();
        let roots = separated(&curves, &isolations);
        let (samples, roots) = (samples_between(&roots), roots.iter().map(|root| (root.factor, root.rank)).collect());
        Some(Self { x: x.clone(), factors, isolations, products, roots, samples })
    }

    /// The signs of the polynomials on each cell: at the first sample, the first root, and so on.
    pub fn signs(&self) -> Vec<Vec<Ordering>> {
        let far_left =
            |p: &Poly| if p.degree(&self.x) % 2 == 1 { p.leading().sign().reverse() } else { p.leading().sign() };
        let mut signs = self.factors.iter().map(far_left).collect_vec();
        let mut rows = vec![self.row(&signs)];
        for &(j, _) in &self.roots {
            let before = std::mem::replace(&mut signs[j], Ordering::Equal);
            rows.push(self.row(&signs));
            signs[j] = before.reverse();
            rows.push(self.row(&signs));
        }
        rows
    }

    /// The signs of the polynomials where the factors have these.
    fn row(&self, signs: &[Ordering]) -> Vec<Ordering> {
        let sign = |(start, product): &(Ordering, Product)| sign_of(*start, product, signs);
        self.products.iter().map(|product| product.as_ref().map_or(Ordering::Equal, sign)).collect()
    }

    /// The degree of the sample of `cell`, and about how long it is.
    pub fn complexity(&self, cell: usize) -> (u32, u64) {
        if cell.is_multiple_of(2) {
            return (1, Poly::from(self.samples[cell / 2].clone()).size());
        }
        let factor = &self.factors[self.roots[cell / 2].0];
        (factor.degree(&self.x), factor.size())
    }

    /// A point of `cell`, over `field`. Unless the factors are `irreducible` over that, they are split first.
    pub fn sample(&self, cell: usize, field: &Field, irreducible: bool) -> Real {
        if cell.is_multiple_of(2) {
            return self.samples[cell / 2].clone().into();
        }
        let (j, rank) = self.roots[cell / 2];
        let factors = if irreducible { vec![(self.factors[j].clone(), 1)] } else { self.factors[j].factor_over(field) };
        factors.iter().flat_map(|(p, _)| p.adjoin_roots(&self.x, field)).sorted().nth(rank).expect("it was isolated")
    }

    /// The evidence that factor `j` has no more roots than were found.
    fn count(&self, writer: &mut Writer, j: usize, first: bool) -> Count {
        let (p, found) = (&self.factors[j], &self.isolations[j]);
        let (degree, field) = (u64::from(p.degree(&self.x)), Field::of([p]).degree());
        let is_short = !is_lazy(p)
            && field <= MAX_STURM_FIELD
            && degree.pow(3) * p.numerator().bits() * field.pow(2) < MAX_STURM_BITS;
        if found.brackets.len() as u64 == degree && (degree == 1 || !first || !is_short) {
            Count::Degree
        } else if is_short {
            Count::Sturm(SturmChain::new(p, &self.x).members()[2..].iter().map(|member| writer.poly(member)).collect())
        } else {
            Count::Descartes(found.cuts.iter().map(ToString::to_string).collect())
        }
    }

    /// The line for the certificate, perhaps the `first` one. `polys` are as they were given, with
    /// their places in the basis unless they have lost a degree.
    pub fn write(
        &self,
        writer: &mut Writer,
        polys: &[Poly],
        places: &[Option<usize>],
        first: bool,
        above: Vec<Line>,
    ) -> Line {
        let mut factors = Vec::new();
        for (j, factor) in self.factors.iter().enumerate() {
            let count = self.count(writer, j, first);
            let place = polys.iter().position(|p| p.primitive() == *factor).and_then(|k| places[k]);
            factors.push((place.map_or_else(|| writer.poly(factor), label), count));
        }
        Line {
            factors,
            products: self.products.iter().map(|p| Some(p.as_ref()?.1.clone())).collect(),
            samples: self.samples.iter().map(ToString::to_string).collect(),
            above,
        }
    }
}
