//! Denests roots among cube roots, such as Ramanujan's ∛(∛2 − 1).
//!
//! The p-th root of `z` denests if `m z` is a p-th power in the field of `z`, for a whole number
//! `m`. Its primes are sought among p and those in the norms of `z` and of the field's radicands.
//! Each trial factors a polynomial.

use itertools::Itertools;
use radicand_real::numbers::*;
use radicand_real::{Field, Generator, Poly, Real, Var};

/// This allows four primes under a cube root, or seven under a square root.
const MAX_TRIALS: usize = 128;
/// In a larger field each trial would take a second or more.
const MAX_FIELD_DEGREE: u64 = 18;
/// What is left after dividing by the numbers up to this is taken for a prime.
const MAX_TRIAL_DIVISOR: u32 = 1000;

fn primes_in(mut n: Natural) -> Vec<Natural> {
    let mut primes = Vec::new();
    for divisor in (2..=MAX_TRIAL_DIVISOR).map(Natural::from) {
        while &n % &divisor == 0 {
            n /= &divisor;
            primes.push(divisor.clone());
        }
    }
    primes.extend((n > 1).then_some(n));
    primes
}

fn depth(a: &Real) -> u32 {
    a.field().generators().iter().map(Generator::depth).max().unwrap_or(0)
}

fn denested_root(generator: &Generator) -> Option<Real> {
    let (radicand, index) = generator.as_radical()?;
    let (radicand, field) = (radicand.as_real()?, generator.base());
    let radicals: Vec<_> = field.generators().iter().map(Generator::as_radical).collect::<Option<_>>()?;
    // Square roots among square roots were denested when they were made.
    let is_quadratic = index == 2 && radicals.iter().all(|(_, index)| *index == 2);
    if is_quadratic || radicand.poly().numerator().terms().len() < 2 || field.degree() > MAX_FIELD_DEGREE {
        return None;
    }
    let mut primes = vec![Natural::from(index)];
    for number in radicals.iter().filter_map(|(radicand, _)| radicand.as_real()).chain([radicand.clone()]) {
        primes.extend(primes_in(number.minimal_polynomial().coefficients()[0].unsigned_abs_ref().clone()));
    }
    let powers = primes.into_iter().unique().map(|prime| (0..index).map(|e| (&prime).pow(e.into())).collect_vec());
    for factors in powers.multi_cartesian_product().take(MAX_TRIALS) {
        let multiplier = Real::from(Rational::from(factors.into_iter().product::<Natural>()));
        let root = (&radicand * &multiplier).root(index).ok()?;
        if depth(&root) < generator.depth() {
            return root.divide(&multiplier.root(index).ok()?).ok();
        }
    }
    None
}

/// A number in radicals, with those denested that can be.
pub(super) fn denested(a: &Real) -> Real {
    let symbols = a.poly().numerator().variables();
    let images = symbols.iter().filter_map(Var::generator).map(|g| denested_root(g).unwrap_or_else(|| g.into()));
    let images = Field::unite(&images.map(Poly::from).collect_vec());
    let mut sum = Poly::default();
    for (exponents, coefficient) in a.poly().numerator().terms() {
        let powers = images.iter().zip(exponents).map(|(image, exponent)| image.pow(*exponent));
        sum =
            sum + Poly::product(powers) * Poly::from(Rational::from_integers_ref(coefficient, a.poly().denominator()));
    }
    sum.as_real().expect("it has no variables")
}
