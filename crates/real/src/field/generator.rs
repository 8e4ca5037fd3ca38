//! The numbers that are adjoined to the rationals, one level of a tower each.
//!
//! Two generators are equal when they have the same definition. Their order
//! puts each after all those that its definition mentions. A generator is a shared
//! pointer, cheap to clone, and keeps the enclosures that were computed for it.

use crate::enclose::interval::Interval;
use crate::field::descartes::{Bracket, Univariate};
use crate::field::number::Real;
use crate::field::poly::{Poly, Var};
use crate::field::tower::Field;
use radicand_poly::{MPoly, UPoly};
use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

/// Enclosures and layouts recurse once for each level of nesting, and must fit on the stack.
const MAX_DEPTH: u64 = 200;
/// Enclosures are kept at multiples of this many places, or at 16 levels for each doubling if those
/// are farther apart. So requests of about one precision share their work.
const COARSEST_PLACES: u64 = 64;
const LEVELS_PER_DOUBLING: u64 = 16;

/// How a generator is defined. The polynomials are numbers of lower fields.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    /// The positive root of a positive number with integer coordinates.
    Radical {
        /// A prime.
        index: u32,
        /// Not such a power in its own field.
        radicand: Poly,
    },
    /// A real root of an irreducible monic polynomial.
    Root {
        /// The coefficients, the constant first.
        coefficients: Vec<Poly>,
        /// How many real roots lie to its left.
        rank: usize,
    },
    /// A quotient in a field too large to divide in. It hides zeros from
    /// [`Poly::is_zero`], though not from [`Real::sign`]; see [`Real::lazy_quotient`].
    Quotient {
        /// The dividend.
        numerator: Poly,
        /// The divisor.
        denominator: Poly,
    },
}

struct Definition {
    depth: u32,
    kind: Kind,
    base: Field,
    /// The coefficients of the defining polynomial, without denominators.
    relation: Vec<MPoly<Var>>,
    bracket: Option<Bracket>,
    enclosures: Mutex<BTreeMap<u64, Interval>>,
    minimal: OnceLock<UPoly>,
    absolute: OnceLock<(UPoly, usize)>,
}

/// A real algebraic number that generates one level of a tower.
#[derive(Clone)]
pub struct Generator(Arc<Definition>);

impl Generator {
    /// A generator over `base`, which holds its definition. A root needs its `bracket`.
    pub(crate) fn new(kind: Kind, base: Field, bracket: Option<Bracket>) -> Self {
        let coefficients = match &kind {
            Kind::Radical { index, radicand } => {
                let zeros = std::iter::repeat_n(Poly::default(), *index as usize - 1);
                [-radicand].into_iter().chain(zeros).chain([Poly::from(1)]).collect()
            }
            Kind::Root { coefficients, .. } => coefficients.clone(),
            Kind::Quotient { numerator, denominator } => vec![-numerator, denominator.clone()],
        };
        let depth = 1 + base.generators().iter().map(Self::depth).max().unwrap_or(0);
        radicand_poly::limit::require("the nesting of radicals", depth.into(), MAX_DEPTH);
        let relation = Poly::common_numerators(&coefficients);
        Self(Arc::new(Definition {
            depth,
            kind,
            base,
            relation,
            bracket,
            enclosures: Mutex::default(),
            minimal: OnceLock::new(),
            absolute: OnceLock::new(),
        }))
    }

    /// The definition.
    pub fn kind(&self) -> &Kind {
        &self.0.kind
    }

    /// The field over which it was made.
    pub fn base(&self) -> &Field {
        &self.0.base
    }

    /// 1 over the rationals, otherwise 1 more than the deepest generator of its base.
    pub fn depth(&self) -> u32 {
        self.0.depth
    }

    /// The degree over its base.
    pub fn degree(&self) -> u32 {
        self.0.relation.len() as u32 - 1
    }

    /// This generator as a variable of polynomials.
    pub fn var(&self) -> Var {
        Var::Generator(self.clone())
    }

    /// The defining polynomial, in `x`.
    pub fn relation(&self, x: &Var) -> MPoly<Var> {
        MPoly::from_coefficients(x, &self.0.relation)
    }

    pub(crate) fn relation_coefficients(&self) -> &[MPoly<Var>] {
        &self.0.relation
    }

    /// The radicand and the index, for a radical.
    pub fn as_radical(&self) -> Option<(&Poly, u32)> {
        match self.kind() {
            Kind::Radical { index, radicand } => Some((radicand, *index)),
            _ => None,
        }
    }

    /// Where its minimal polynomial over the rationals is kept.
    pub(crate) fn minimal(&self) -> &OnceLock<UPoly> {
        &self.0.minimal
    }

    /// Its [`Real::as_root`], which is computed once.
    pub fn as_root(&self) -> &(UPoly, usize) {
        self.0.absolute.get_or_init(|| Real::from(self).as_root())
    }

    /// Whether it is a [`Kind::Quotient`].
    pub fn is_lazy(&self) -> bool {
        matches!(self.kind(), Kind::Quotient { .. })
    }

    /// An enclosure a few units wide. It does not depend on what was asked before.
    pub fn enclose(&self, bits: u64) -> Interval {
        let step = COARSEST_PLACES.max(bits.next_power_of_two() / LEVELS_PER_DOUBLING);
        let level = bits.max(1).next_multiple_of(step);
        let cache = || self.0.enclosures.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = cache().get(&level) {
            return known.with_bits(bits);
        }
        let enclosure = self.compute(level);
        cache().entry(level).or_insert(enclosure).with_bits(bits)
    }

    fn compute(&self, bits: u64) -> Interval {
        match (self.kind(), &self.0.bracket) {
            (Kind::Radical { index, radicand }, _) => {
                let radicand = Real::of(radicand.clone());
                let places = bits + radicand.places_to_first_digit();
                radicand.enclose(places).root(*index).with_bits(bits)
            }
            (Kind::Quotient { numerator, denominator }, _) => {
                let [a, b] = [numerator, denominator].map(|p| Real::of(p.clone()));
                let places = bits + 2 * b.places_to_first_digit() + a.enclose(0).size() + 8;
                let reciprocal = b.enclose(places).reciprocal().expect("its first digit is known");
                (a.enclose(places) * reciprocal).with_bits(bits)
            }
            (Kind::Root { .. }, bracket) => {
                let mut bracket = bracket.clone().expect("a root is made with a bracket");
                if bits > COARSEST_PLACES {
                    // Refinement doubles the known places, less a few; so start from a little over half.
                    let spare = if bits > 4 * COARSEST_PLACES { COARSEST_PLACES / 2 } else { 0 };
                    let coarse = self.enclose(bits / 2 + spare);
                    if coarse.lower() > bracket.span.lower() && coarse.upper() < bracket.span.upper() {
                        bracket.span = coarse;
                    }
                }
                Univariate::from_numerators(self.0.relation.clone()).refine(&bracket, bits).span.with_bits(bits)
            }
        }
    }
}

impl Ord for Generator {
    fn cmp(&self, other: &Self) -> Ordering {
        let (a, b) = (&self.0, &other.0);
        if Arc::ptr_eq(a, b) {
            return Ordering::Equal;
        }
        // A radical's base follows from its radicand; comparing both would take exponential time.
        let bases = || if self.as_radical().is_some() { Ordering::Equal } else { a.base.cmp(&b.base) };
        (a.depth, &a.kind).cmp(&(b.depth, &b.kind)).then_with(bases)
    }
}

impl PartialOrd for Generator {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Generator {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Generator {}

impl std::fmt::Debug for Generator {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.kind().fmt(f)
    }
}
