//! Lays out the products of radicals, roots and variables in one term.

use super::{Formula, Node};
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
            Var::Name(name) => (Node::Name(name.to_string()), 1),
            Var::Surd(surd) => (Formula::radicand(&surd.radicand).0, surd.index),
            Var::Generator(g) => match g.as_radical() {
                // The root of `a √b` is a fourth root, with one level less.
                Some((a, index)) => match Some(a.pow(2)).filter(|square| depth(square) < depth(a)) {
                    Some(square) => (Formula::radicand(&square.into()).0, 2 * index),
                    None => (Formula::radicand(&a.clone().into()).0, index),
                },
                None => {
                    let (minimal, rank) = g.as_root();
                    (Node::Root(Formula::expanded(&Poly::from_dense(&Var::named("x"), minimal)).0.into(), rank + 1), 1)
                }
            },
        };
        self.0.entry(x.clone()).or_insert_with(layout).clone()
    }

    /// A product of powers, as a whole number and further factors. Roots of whole numbers with
    /// the same index are joined.
    pub fn monomial(&mut self, symbols: &[Var], exponents: &[u32]) -> (Natural, Vec<Node>) {
        let (mut plain, mut factors) = (BTreeMap::<u64, Vec<Natural>>::new(), Vec::new());
        for (x, &e) in symbols.iter().zip(exponents).filter(|(_, e)| **e > 0) {
            if let Some((n, k)) = x.generator().and_then(plain_root) {
                let common = k.gcd(e.into());
                plain.entry(k / common).or_default().push(n.pow(u64::from(e) / common));
                continue;
            }
            let (base, index) = self.base(x);
            factors.push(base.power(e / e.gcd(index), index / e.gcd(index)));
        }
        let (mut whole, mut roots) = (Natural::ONE, Vec::new());
        for (k, radicands) in plain {
            let (mut left, (base, rows)) =
                (Natural::ONE, if k == 2 { coprime_base(&radicands) } else { Default::default() });
            for (i, b) in base.iter().enumerate() {
                let e: u64 = rows.iter().map(|row| row[i]).sum();
                whole *= b.pow(e / 2);
                left *= b.pow(e % 2);
            }
            if k != 2 {
                let taken;
                (taken, left) = split_power(&radicands.iter().product(), k as u32);
                whole *= taken;
            }
            if left != 1 {
                let (n, e) = left.express_as_power().unwrap_or((left, 1));
                roots.push(Node::number(n).power((e / e.gcd(k)) as u32, (k / e.gcd(k)) as u32));
            }
        }
        (whole, [roots, factors].concat())
    }
}
