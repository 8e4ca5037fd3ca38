//! Roots of real algebraic numbers, in the simplest field that holds them.
//!
//! A root is first looked for in the radicand's own field. A square root is
//! then denested if it can be (Borodin, Fagin, Hopcroft and Tompa). Only then
//! is a new generator made, with the perfect powers taken out.

use crate::Error;
use crate::field::generator::{Generator, Kind};
use crate::field::number::Real;
use crate::field::poly::{Poly, Var};
use crate::field::tower::Field;
use crate::numbers::*;
use crate::perfect_powers::{completing_exponents, split_power};
use itertools::Itertools;
use malachite_base::num::factorization::traits::Factor;

/// The largest index of a root.
const MAX_INDEX: u64 = 1000;

fn number(p: &Poly) -> Real {
    Real::of(p.clone())
}

fn quotient(a: &Poly, b: &Poly) -> Poly {
    number(a).divide(&number(b)).expect("the divisor is not zero").into()
}

/// The `p`-th root of a rational `a` among radicals of integers. By Mordell's theorem it can
/// only be a rational multiple of a product of them.
fn root_among_simple_radicals(tower: &[Generator], a: &Rational, p: u32) -> Option<Poly> {
    let radicals = tower.iter().filter_map(|g| Some((g, g.as_radical().filter(|r| r.1 == p)?.0))).collect_vec();
    let radicands = radicals.iter().map(|(_, r)| r.numerator().leading().unsigned_abs()).collect_vec();
    let n = a.numerator_ref() * a.denominator_ref().pow((p - 1).into());
    let exponents = completing_exponents(&n, &radicands, p.into())?;
    let used = radicals.iter().zip(exponents).filter(|(_, e)| *e > 0);
    let monomial = Poly::product(used.map(|((g, _), e)| Poly::from(&g.var()).pow(p - e as u32)));
    let rest = (a / monomial.pow(p).as_rational()?).checked_root(u64::from(p))?;
    Some(monomial * Poly::from(rest))
}

/// The real `p`-th root of `a`, for a prime `p`, if it is in the field of `tower`.
pub(crate) fn root_in(tower: &[Generator], a: &Poly, p: u32) -> Option<Poly> {
    match number(a).sign() {
        std::cmp::Ordering::Less => return (p > 2).then(|| root_in(tower, &-a, p)).flatten().map(|r| -r),
        std::cmp::Ordering::Equal => return Some(Poly::default()),
        std::cmp::Ordering::Greater => {}
    }
    let simple = tower.iter().all(|g| g.depth() == 1 && g.as_radical().is_some());
    if let Some(a) = a.as_rational().filter(|_| simple) {
        return root_among_simple_radicals(tower, &a, p);
    }
    let (g, lower) = tower.split_last()?;
    let top = Poly::from(&g.var());
    match (&a.coefficients(&g.var())[..], g.as_radical()) {
        ([_], _) if g.degree() % p != 0 => root_in(lower, a, p),
        ([_], Some((r, _))) => (0..p).find_map(|k| Some(quotient(&root_in(lower, &(a * r.pow(k)), p)?, &top.pow(k)))),
        ([x, y], Some((r, 2))) if p == 2 => {
            let norm = root_in(lower, &(x * x - y * y * r), 2)?;
            let half = Poly::from(ratio(1, 2));
            let c = [x + &norm, x - &norm].iter().find_map(|z| root_in(lower, &(z * &half), 2))?;
            Some(number(&(quotient(&(y * half), &c) * top + c)).abs().into())
        }
        _ => {
            let field = tower.iter().fold(Field::default(), |field, g| field.with(g));
            let x = Var::scratch();
            let factors = (Poly::from(&x).pow(p) - a).split_over(&field);
            let linear = factors.into_iter().find(|f| f.degree(&x) == 1)?;
            Some(linear.adjoin_roots(&x, &field)[0].abs().into())
        }
    }
}

/// The root of a positive `a` that is not in the field of `a`, by a new generator.
pub(crate) fn adjoin(a: &Poly, index: u32) -> Poly {
    let denominator = a.denominator().unsigned_abs_ref();
    let content = a.numerator().content_with(&Integer::ZERO).unsigned_abs();
    let (outer, inner) = split_power(denominator, index);
    let (taken, left) = split_power(&(content * (&inner).pow((index - 1).into())), index);
    let radicand = a.primitive() * Poly::from(Integer::from(left));
    let base = Field::of([&radicand]);
    let generator = Generator::new(Kind::Radical { index, radicand }, base, None);
    Poly::from(Rational::from_naturals(taken, outer * inner)) * Poly::from(&generator.var())
}

/// The square root of a positive non-square `a` without a deeper level of radicals, if it has one.
///
/// If `z = x + y√r` has a square norm `m²`, then `z` is `(x + m)/2` times a square, which
/// removes `√r`. If instead `z√r` has, `√r` is left over and becomes a fourth root.
fn denest(a: &Poly) -> Option<Poly> {
    let field = Field::of([a]);
    let tower = field.generators();
    let deepest = tower.last().filter(|_| a.numerator().terms().len() > 1)?.depth();
    let (mut z, mut factor, mut left_over) = (a.clone(), Poly::from(1), Poly::from(1));
    for (i, g) in tower.iter().enumerate().rev().take_while(|(_, g)| g.depth() == deepest) {
        let parts = z.coefficients(&g.var());
        if parts.len() == 1 {
            continue;
        }
        let ([x, y], Some((r, 2))) = (&parts[..], g.as_radical()) else { return None };
        let (top, norm) = (Poly::from(&g.var()), x * x - y * y * r);
        let (x, y, m) = match root_in(&tower[..i], &norm, 2) {
            Some(m) => (x.clone(), y.clone(), m),
            None => {
                (factor, left_over) = (quotient(&factor, &top), left_over * &top);
                (y * r, x.clone(), root_in(&tower[..i], &-(norm * r), 2)?)
            }
        };
        let half = Poly::from(ratio(1, 2));
        z = [&x + &m, x - m].into_iter().filter(|z| !z.is_zero()).min_by_key(Poly::size)? * &half;
        factor = factor * (quotient(&(y * half), &z) * top + Poly::from(1));
    }
    let rest = if left_over == Poly::from(1) { prime_root(&z, 2) } else { adjoin(&(z * left_over), 2) };
    Some(number(&factor).abs().poly() * rest)
}

fn prime_root(a: &Poly, p: u32) -> Poly {
    root_in(Field::of([a]).generators(), a, p)
        .or_else(|| (p == 2).then(|| denest(a)).flatten())
        .unwrap_or_else(|| adjoin(a, p))
}

impl Real {
    /// The real root with this positive `index`; the non-negative one if there are two.
    pub fn root(&self, index: u32) -> Result<Self, Error> {
        radicand_poly::limit::require("the index of a root", index.into(), MAX_INDEX);
        if self.sign().is_lt() {
            return if index % 2 == 1 { Ok(-(-self).root(index)?) } else { Err(Error::NotReal) };
        }
        let primes = index.factor().into_iter().flat_map(|(p, e)| std::iter::repeat_n(p, e.into()));
        Ok(Self::of(primes.fold(self.poly().clone(), |a, p| prime_root(&a, p))))
    }

    /// The non-negative square root.
    pub fn sqrt(&self) -> Result<Self, Error> {
        self.root(2)
    }
}
