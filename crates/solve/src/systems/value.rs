//! A number that belongs to a solution: a quotient of two polynomials at a root of a third.
//!
//! Its digits come from intervals, and a gcd tells whether it is zero. Neither needs a minimal
//! polynomial, which is found only when the number is wanted as a [`Real`].

use super::root::{Root, evaluate, holds_zero, lock, precisions};
use itertools::Itertools;
use radicand_poly::UPoly;
use radicand_poly::groebner::eliminant;
use radicand_real::{Decimal, Field, Interval, Poly, Real, Rounding, Var};
use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, OnceLock};

/// The value of one polynomial at all solutions of a system, with what is known of it so far.
#[derive(Debug, Default)]
pub(super) struct Quotient {
    pub numerator: UPoly,
    pub denominator: UPoly,
    /// The field of the system's coefficients.
    field: Field,
    /// The factor of the roots' polynomial on which it vanishes, and the other factor.
    zeros: OnceLock<[UPoly; 2]>,
    /// The derivative of the squarefree polynomial of all its values.
    eliminant_slope: OnceLock<UPoly>,
    /// For each minimal polynomial of a root, the real conjugates of the value there.
    conjugates: Mutex<BTreeMap<UPoly, Vec<Real>>>,
}

impl Quotient {
    pub fn new(numerator: UPoly, denominator: UPoly, field: Field) -> Self {
        Self { numerator, denominator, field, ..Self::default() }
    }
}

/// A real algebraic number whose minimal polynomial may not be known yet. Comparisons are exact.
#[derive(Clone, Debug)]
pub struct Value(Arc<Definition>);

#[derive(Debug)]
struct Definition {
    source: Source,
    exact: OnceLock<Real>,
    finest: Mutex<Option<Interval>>,
}

#[derive(Debug)]
enum Source {
    /// A number in some tower, before the search for radicals.
    Number(Real),
    Quotient(Arc<Quotient>, Arc<Root>),
}

impl From<Real> for Value {
    fn from(number: Real) -> Self {
        Self::new(Source::Number(number))
    }
}

impl Value {
    fn new(source: Source) -> Self {
        Self(Arc::new(Definition { source, exact: OnceLock::new(), finest: Mutex::default() }))
    }

    pub(super) fn at(quotient: Arc<Quotient>, root: Arc<Root>) -> Self {
        Self::new(Source::Quotient(quotient, root))
    }

    /// An enclosure with `bits` places, at most 4 units wide.
    pub fn enclose(&self, bits: u64) -> Interval {
        let (quotient, root) = match &self.0.source {
            Source::Number(number) => return number.enclose(bits),
            Source::Quotient(quotient, root) => (quotient, root),
        };
        let mut finest = lock(&self.0.finest);
        match &*finest {
            Some(known) if known.bits >= bits => known.with_bits(bits),
            _ => finest.insert(root.enclose_quotient(&quotient.numerator, &quotient.denominator, bits)).clone(),
        }
    }

    /// The exact sign.
    pub fn sign(&self) -> Ordering {
        let (quotient, root) = match &self.0.source {
            Source::Number(number) => return number.sign(),
            Source::Quotient(quotient, root) => (quotient, root),
        };
        let vanishes = || {
            let f = root.polynomial();
            let factors = quotient.zeros.get_or_init(|| {
                let common = if quotient.numerator.is_zero() { f.clone() } else { f.gcd(&quotient.numerator) };
                let rest = f.divide(&common).expect("a gcd divides");
                [common, rest]
            });
            root.which_vanishes(factors) == 0
        };
        let decide = |bits| self.enclose(bits).sign().or_else(|| vanishes().then_some(Ordering::Equal));
        precisions().find_map(decide).expect("precisions never end")
    }

    /// The number with `count` significant digits, rounded to the nearest.
    pub fn to_digits(&self, count: u64) -> Decimal {
        if let Source::Number(number) = &self.0.source {
            return number.to_digits(count, Rounding::Nearest);
        }
        // This meets the limit on digits before any are computed.
        let zero = Real::default().to_digits(count, Rounding::Nearest);
        if self.sign().is_eq() {
            return zero;
        }
        // A digit has less than 10/3 bits. With 32 more, the ends differ only very near a tie.
        let wanted = count.saturating_mul(10) / 3 + 32;
        let place = precisions().map(|bits| self.enclose(bits)).find(|place| place.size() > wanted);
        let place = place.expect("precisions never end");
        let [lower, upper] =
            [place.lower(), place.upper()].map(|end| Real::from(end).to_digits(count, Rounding::Nearest));
        if lower == upper { lower } else { self.exact().to_digits(count, Rounding::Nearest) }
    }

    /// The number in radicals if they are found, and otherwise as a root of its minimal polynomial.
    pub fn exact(&self) -> &Real {
        self.0.exact.get_or_init(|| {
            let (quotient, root) = match &self.0.source {
                Source::Number(number) => return number.simplified(),
                Source::Quotient(quotient, root) => (quotient, root),
            };
            let (factor, x) = (root.factor(), Var::scratch());
            let conjugates = lock(&quotient.conjugates)
                .entry(factor.clone())
                .or_insert_with(|| {
                    let minimal = eliminant(factor, &quotient.numerator, &quotient.denominator);
                    Poly::from_dense(&x, &minimal).adjoin_roots(&x, &Field::default())
                })
                .clone();
            let number = find_among(conjugates, |bits| self.enclose(bits));
            self.in_radicals_over(&number, &quotient.field).unwrap_or_else(|| number.simplified())
        })
    }

    /// The `number`, if it is at most a square root away from a field of radicals.
    fn in_radicals_over(&self, number: &Real, field: &Field) -> Option<Real> {
        if field.degree() == 1 || !field.is_radical() || !(2 * field.degree()).is_multiple_of(number.field().degree()) {
            return None;
        }
        let x = Var::scratch();
        let factors = Poly::from_dense(&x, &number.minimal_polynomial()).factor_over(field);
        let roots = factors.iter().flat_map(|(factor, _)| factor.irreducible_roots(&x)).collect();
        Some(find_among(roots, |bits| self.enclose(bits))).filter(|root| root.field().is_radical())
    }

    /// Whether the first enclosures already show the two to differ.
    pub(super) fn evidently_differs(&self, other: &Self) -> bool {
        precisions().take(1).any(|bits| !self.enclose(bits).meets(&other.enclose(bits)))
    }

    /// Whether two values with these meeting enclosures are equal, if that can be told yet.
    fn is_equal(&self, other: &Self, a: Interval, b: Interval) -> bool {
        match (&self.0.source, &other.0.source) {
            (Source::Number(a), Source::Number(b)) => a == b,
            (Source::Quotient(quotient, root), Source::Quotient(same, _)) if Arc::ptr_eq(quotient, same) => {
                if holds_zero(&a) && self.sign().is_eq() {
                    return other.sign().is_eq();
                }
                // Both are roots of the eliminant, which has only one where it is monotonic.
                let slope = quotient.eliminant_slope.get_or_init(|| {
                    eliminant(root.polynomial(), &quotient.numerator, &quotient.denominator).derivative()
                });
                !holds_zero(&evaluate(slope, &Interval { lo: a.lo.min(b.lo), hi: a.hi.max(b.hi), bits: a.bits }))
            }
            _ => self.exact() == other.exact(),
        }
    }
}

/// The one of the distinct `candidates` that is the number with these enclosures.
pub(super) fn find_among(mut candidates: Vec<Real>, enclose: impl Fn(u64) -> Interval) -> Real {
    for bits in precisions() {
        if candidates.len() <= 1 {
            break;
        }
        let place = enclose(bits);
        candidates.retain(|candidate| candidate.enclose(bits).meets(&place));
    }
    candidates.into_iter().exactly_one().expect("it is one of them")
}

impl Ord for Value {
    fn cmp(&self, other: &Self) -> Ordering {
        let decide = |bits| {
            let (a, b) = (self.enclose(bits), other.enclose(bits));
            if a.meets(&b) { self.is_equal(other, a, b).then_some(Ordering::Equal) } else { Some(a.lo.cmp(&b.lo)) }
        };
        precisions().find_map(decide).expect("precisions never end")
    }
}

impl PartialOrd for Value {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Value {}
