//! Upper bounds on the number of distinct real roots of a polynomial.
//!
//! The polynomial's one free variable is the first above the tower.

use crate::arithmetic::poly::{Poly, gcd};
use crate::arithmetic::signs::sign_power;
use crate::arithmetic::tower::{Tower, less};
use crate::budget;
use crate::error::{Checked, ensure};
use crate::format::Count;
use crate::statement::scope::Scope;
use num_bigint::{BigInt, Sign};
use num_rational::BigRational;

/// Replaces the coefficients of `p(t)` by those of `p(t + by)`.
fn shift(c: &mut [Poly], by: BigInt) {
    // Every coefficient can grow as large as the largest, times `(1 + |by|)^degree`.
    let largest = c.iter().map(Poly::size).fold((0, 0), |most, size| (size.0.max(most.0), size.1.max(most.1)));
    let length = c.len() as u64;
    budget::keep((length * largest.0).saturating_mul(largest.1 + length * by.bits() / 64));
    let by = Poly::Number(by);
    for start in (0..c.len() - 1).filter(|_| !by.is_zero()) {
        for i in (start..c.len() - 1).rev() {
            let (low, high) = c.split_at_mut(i + 1);
            low[i].add_product(&high[0], &by);
        }
    }
}

/// Replaces the coefficients of `p(t)` by those of `p(factor t)`.
fn stretch<'a>(c: impl Iterator<Item = &'a mut Poly>, factor: BigInt) {
    let (mut power, factor) = (Poly::one(), Poly::Number(factor));
    for c in c.skip(1) {
        power = power.times(&factor);
        *c = c.times(&power);
        c.keep();
    }
}

/// From the coefficients of `p`, those of a positive multiple of `p(from + (to − from) t)`.
fn along(mut c: Vec<Poly>, from: &BigRational, to: &BigRational) -> Vec<Poly> {
    let _frame = budget::frame();
    let common = gcd(from.denom(), to.denom());
    let (from_scale, to_scale) = (to.denom() / &common, from.denom() / common);
    let (start, end) = (from.numer() * &from_scale, to.numer() * to_scale);
    stretch(c.iter_mut().rev(), from.denom() * from_scale);
    shift(&mut c, start.clone());
    stretch(c.iter_mut(), end - start);
    c
}

/// From the coefficients of `p`, positive multiples of its Bernstein coefficients on an interval:
/// those of `(1 + t)^n p((hi + lo t)/(1 + t))`.
pub fn bernstein(c: Vec<Poly>, [lo, hi]: &[BigRational; 2]) -> Vec<Poly> {
    let mut c = along(c, lo, hi);
    c.reverse();
    let _frame = budget::frame();
    shift(&mut c, 1.into());
    c
}

fn changes(signs: impl Iterator<Item = Sign>) -> usize {
    let signs: Vec<Sign> = signs.filter(|&sign| sign != Sign::NoSign).collect();
    signs.windows(2).filter(|pair| pair[0] != pair[1]).count()
}

fn variations(tower: &mut Tower, c: &[Poly]) -> Checked<usize> {
    Ok(changes(c.iter().map(|c| tower.sign(c)).collect::<Checked<Vec<_>>>()?.into_iter()))
}

/// Descartes' bound for the open interval between `ends`; `p` must not be zero.
pub fn descartes_between(tower: &mut Tower, p: &Poly, ends: &[BigRational; 2]) -> Checked<usize> {
    ensure(less(&ends[0], &ends[1]), "the ends of an interval are not in ascending order")?;
    variations(tower, &bernstein(p.coefficients(tower.height()), ends))
}

fn descartes(tower: &mut Tower, p: &Poly, cuts: &[BigRational]) -> Checked<usize> {
    let (Some(first), Some(last)) = (cuts.first(), cuts.last()) else { return Err("there are no cuts".to_owned()) };
    let mut bound = 0;
    for (end, outward) in [(first, -1), (last, 1)] {
        let beyond = BigRational::new_raw(end.numer() + end.denom() * outward, end.denom().clone());
        let half_line = along(p.coefficients(tower.height()), end, &beyond);
        bound += variations(tower, &half_line)?;
    }
    for pair in cuts.windows(2) {
        bound += descartes_between(tower, p, &[pair[0].clone(), pair[1].clone()])?;
    }
    for cut in cuts {
        bound += usize::from(tower.sign_at(p, cut)? == Sign::NoSign);
    }
    Ok(bound)
}

/// Sturm's count, from a chain that begins with the polynomial and its derivative.
fn sturm(tower: &mut Tower, chain: &[Poly]) -> Checked<usize> {
    let x = tower.height();
    let leads = chain.iter().map(|p| tower.leading_sign(p)).collect::<Checked<Vec<_>>>()?;
    for i in 2..chain.len() {
        let (rest, steps) = chain[i - 2].pseudo_remainder(&chain[i - 1], x);
        let sign = tower.ratio(&rest, &chain[i])? * sign_power(leads[i - 1], steps as u32);
        ensure(sign == Sign::Minus, "a member of a Sturm chain has the wrong sign")?;
    }
    ensure(chain.last().is_some_and(|p| p.degree(x) == 0), "a Sturm chain does not end in a number")?;
    let far_left = chain.iter().zip(&leads).map(|(p, &lead)| lead * sign_power(Sign::Minus, p.degree(x) as u32));
    changes(far_left).checked_sub(changes(leads.into_iter())).ok_or("a Sturm chain counts backwards".to_owned())
}

/// The bound that `evidence` gives for `p` over the point `tower`.
pub fn root_bound(scope: &Scope, tower: &mut Tower, p: &Poly, evidence: &Count) -> Checked<usize> {
    tower.leading_sign(p)?;
    match evidence {
        Count::Degree => Ok(p.degree(tower.height())),
        Count::Descartes(cuts) => {
            descartes(tower, p, &cuts.iter().map(|cut| scope.rational(cut)).collect::<Checked<Vec<_>>>()?)
        }
        Count::Sturm(members) => {
            let mut chain = vec![p.clone(), p.derivative(tower.height())];
            for member in members {
                chain.push(tower.tidy(scope.value(member, &[])?.0).0);
            }
            sturm(tower, &chain)
        }
    }
}
