//! Lays out the products of radicals, roots and variables in one term.

use super::node::{Formula, Node};
use itertools::Itertools;
use malachite_base::num::factorization::traits::ExpressAsPower;
use radicand_real::numbers::*;
use radicand_real::{Field, Generator, Poly, Var, coprime_base, split_power};
use std::collections::BTreeMap;

/// `(n, k)` if `g` is the `k`-th root of a whole number `n`, though it may be made of nested roots.
fn plain_root(g: &Generator) -> Option<(Natural, u64)> {
    let (radicand, index) = g.as_radical()?;
    let (row, c) = radicand.numerator().terms().exactly_one().ok()?;
    let inner: Vec<_> =
        radicand.numerator().variables().iter().map(|v| plain_root(v.generator()?)).collect::<Option<_>>()?;
    let common = Some(inner.iter().fold(1, |common: u64, (_, k)| common.lcm(*k)))
        .filter(|&common| common * u64::from(index) <= 1000)?;
    let powers = inner.iter().zip(row).map(|((n, k), &e)| n.pow(u64::from(e) * common / k));
    Some((c.unsigned_abs_ref().pow(common) * powers.product::<Natural>(), common * u64::from(index)))
}

/// Lays out terms, and remembers the layout of each radical or root.
#[derive(Default)]
pub(super) struct Symbols(BTreeMap<Var, (Node, u32)>);

impl Symbols {
    /// What stands under the root sign of `x`, with the index; or else `x` itself, with 1.
    fn base(&mut self, x: &Var) -> (Node, u32) {
        let depth = |p: &Poly| Field::of([p]).generators().last().map_or(0, Generator::depth);
        let layout = || match x {
            Var::Name(_) | Var::Internal(_) | Var::Symbol(_) => (Node::Name(x.to_string()), 1),
            Var::Surd(surd) if let Some(base) = &surd.absolute => (Node::Abs(Formula::radicand(base).0.into()), 1),
            Var::Surd(surd) => (Formula::radicand(&surd.radicand).0, surd.index),
            Var::Generator(g) => match g.as_radical() {
                // The root of `a √b` is a fourth root, with one level less.
                Some((a, index)) => match Some(a.pow(2)).filter(|square| depth(square) < depth(a)) {
                    Some(square) => (Formula::radicand(&square.into()).0, 2 * index),
                    None => (Formula::radicand(&a.clone().into()).0, index),
                },
                None => {
                    let (minimal, rank) = g.as_root();
                    let x = Var::named("x");
                    let p = Poly::from_dense(&x, minimal);
                    (Node::Root(Formula::expanded(&p).0.into(), rank + 1, p.count_roots(&x, None)), 1)
                }
            },
        };
        self.0.entry(x.clone()).or_insert_with(layout).clone()
    }

    /// A product of powers, as a whole number and further factors.
    pub fn monomial(&mut self, symbols: &[Var], exponents: &[u32]) -> (Natural, Vec<Node>) {
        let (mut plain, mut factors) = (Vec::new(), Vec::new());
        for (x, &e) in symbols.iter().zip(exponents).filter(|(_, e)| **e > 0) {
            if let Some((n, k)) = x.generator().and_then(plain_root) {
                plain.push((n, Rational::from_unsigneds(e.into(), k)));
                continue;
            }
            let (base, index) = self.base(x);
            factors.push(base.power(e / e.gcd(index), index / e.gcd(index)));
        }
        let (whole, roots) = joined(plain);
        (whole, [roots, factors].concat())
    }
}

/// A product of rational powers of whole numbers, as a whole number and one root for each index.
fn joined(powers: Vec<(Natural, Rational)>) -> (Natural, Vec<Node>) {
    let (radicands, exponents): (Vec<_>, Vec<_>) = powers.into_iter().unzip();
    let (base, rows) = coprime_base(&radicands);
    let (mut whole, mut by_index) = (Natural::ONE, BTreeMap::<u64, Natural>::new());
    for (i, b) in base.iter().enumerate() {
        let exponent: Rational = rows.iter().zip(&exponents).map(|(row, e)| Rational::from(row[i]) * e).sum();
        let [e, k] = [exponent.numerator_ref(), exponent.denominator_ref()]
            .map(|n| u64::try_from(n).expect("the indices of roots are limited"));
        whole *= b.pow(e / k);
        *by_index.entry(k).or_insert(Natural::ONE) *= b.pow(e % k);
    }
    let mut roots = Vec::new();
    for (k, radicand) in by_index.into_iter().filter(|(k, _)| *k > 1) {
        // Square roots have had their squares taken out.
        let (taken, left) = if k == 2 { (Natural::ONE, radicand) } else { split_power(&radicand, k as u32) };
        whole *= taken;
        if left != 1 {
            let (n, e) = left.express_as_power().unwrap_or((left, 1));
            roots.push(Node::number(n).power((e / e.gcd(k)) as u32, (k / e.gcd(k)) as u32));
        }
    }
    (whole, roots)
}
