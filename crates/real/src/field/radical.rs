//! Roots of real algebraic numbers, in the simplest field that holds them.
//!
//! A root is first looked for in the radicand's own field. A square root is
//! then denested if it can be (Borodin, Fagin, Hopcroft and Tompa). Only then
//! is a new generator made, with the perfect powers taken out. Among
//! square roots this takes a few products; in other towers it factors a polynomial.
//! Roots of higher index are not denested.

use crate::Error;
use crate::field::generator::{Generator, Kind};
use crate::field::number::Real;
use crate::field::poly::{Poly, Var};
use crate::field::tower::Field;
use crate::numbers::*;
use crate::perfect_powers::{completing_exponents, split_power};
use malachite_base::num::factorization::traits::Factor;
use std::cmp::Ordering;

/// The largest index of a root, which is the degree of a field in which every product is reduced.
pub(crate) const MAX_INDEX: u64 = 1000;

fn number(p: &Poly) -> Real {
    Real::of(p.clone())
}

fn quotient(a: &Poly, b: &Poly) -> Poly {
    number(a).divide(&number(b)).expect("the divisor is not zero").into()
}

/// The `p`-th root of a rational `a` among radicals of integers. By Mordell's theorem it can
/// only be a rational multiple of a product of them.
fn root_among_simple_radicals(tower: &[Generator], a: &Rational, p: u32) -> Option<Poly> {
    let mut radicals = Vec::new();
    let mut radicands = Vec::new();
    for generator in tower {
        if let Some((radicand, index)) = generator.as_radical()
            && index == p
        {
            radicals.push(Poly::from(&generator.var()));
            radicands.push(radicand.numerator().leading().unsigned_abs());
        }
    }
    let whole = a.numerator_ref() * a.denominator_ref().pow((p - 1).into());
    let exponents = completing_exponents(&whole, &radicands, p.into())?;
    let used = radicals.iter().zip(exponents).filter(|(_, exponent)| *exponent > 0);
    let monomial = Poly::product(used.map(|(radical, exponent)| radical.pow(p - exponent as u32)));
    let rest = (a / monomial.pow(p).as_rational()?).checked_root(u64::from(p))?;
    Some(monomial * Poly::from(rest))
}

/// The real `p`-th root of `a`, for a prime `p`, if it is in the field of `tower`.
pub(crate) fn root_in(tower: &[Generator], a: &Poly, p: u32) -> Option<Poly> {
    match number(a).sign() {
        Ordering::Less if p == 2 => return None,
        Ordering::Less => return Some(-root_in(tower, &-a, p)?),
        Ordering::Equal => return Some(Poly::default()),
        Ordering::Greater => {}
    }
    let simple = tower.iter().all(|g| g.depth() == 1 && g.as_radical().is_some());
    if let Some(a) = a.as_rational().filter(|_| simple) {
        return root_among_simple_radicals(tower, &a, p);
    }
    let (g, lower) = tower.split_last()?;
    let top = Poly::from(&g.var());
    match (&a.coefficients(&g.var())[..], g.as_radical()) {
        // The root has degree 1 or p over the lower field, and here p does not fit.
        ([_], _) if g.degree() % p != 0 => root_in(lower, a, p),
        // By Kummer theory it is a number of the lower field times a power of the radical.
        ([_], Some((r, _))) => (0..p).find_map(|k| Some(quotient(&root_in(lower, &(a * r.pow(k)), p)?, &top.pow(k)))),
        // The root of x + y√r is c + y√r/(2c), where 2c² is x plus or minus the root of the norm.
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

impl Poly {
    /// A positive `k` and a polynomial `r` with integer coordinates, such that this non-zero
    /// polynomial is `k^index r`. So its root is `k` times that of `r`, from whose content the
    /// powers that are easy to find are gone.
    pub fn split_power(&self, index: u32) -> (Rational, Self) {
        let content = self.numerator().content_with(&Integer::ZERO).unsigned_abs();
        let (root_below, left_below) = split_power(self.denominator().unsigned_abs_ref(), index);
        let (root_above, left) = split_power(&(content * (&left_below).pow((index - 1).into())), index);
        let radicand = self.primitive() * Self::from(Integer::from(left));
        (Rational::from_naturals(root_above, root_below * left_below), radicand)
    }
}

/// The root of a positive `a` that is not in the field of `a`, by a new generator.
pub(crate) fn adjoin(a: &Poly, index: u32) -> Poly {
    let (factor, radicand) = a.split_power(index);
    let base = Field::of([&radicand]);
    let generator = Generator::new(Kind::Radical { index, radicand }, base, None);
    Poly::from(factor) * Poly::from(&generator.var())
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
        .or_else(|| if p == 2 { denest(a) } else { None })
        .unwrap_or_else(|| adjoin(a, p))
}

impl Real {
    /// The real root with this positive `index`; the non-negative one if there are two.
    pub fn root(&self, index: u32) -> Result<Self, Error> {
        radicand_poly::limit::require("the index of a root", index.into(), MAX_INDEX);
        if self.sign().is_lt() {
            return if index % 2 == 1 { Ok(-(-self).root(index)?) } else { Err(Error::NotReal) };
        }
        let mut root = self.poly().clone();
        for (prime, multiplicity) in index.factor() {
            for _ in 0..multiplicity {
                root = prime_root(&root, prime);
            }
        }
        Ok(Self::of(root))
    }

    /// The non-negative square root.
    pub fn sqrt(&self) -> Result<Self, Error> {
        self.root(2)
    }
}
