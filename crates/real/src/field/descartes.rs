//! Isolates and refines the real roots of a squarefree polynomial.
//!
//! Descartes' rule is applied to Bernstein coefficients that are truncated to
//! the precision the interval needs, with a rigorous error bound. So algebraic
//! coefficients cost no more than integers. A bracket is then narrowed by
//! Abbott's quadratic interval refinement. A subdivision takes a quadratic
//! number of additions, and at a multiple root the subdivisions would never end.

use crate::enclose::interval::Interval;
use crate::field::number::{Real, enclose_quotient, precisions};
use crate::field::poly::{Poly, Var};
use crate::numbers::*;
use itertools::Itertools;
use radicand_poly::{MPoly, limit};
use std::cell::RefCell;
use std::cmp::Ordering;

/// The bits kept at first of the values at the ends of a piece. Most roots are isolated before
/// subdivision has used them up.
const FIRST_GUARD_BITS: u64 = 64;
/// A piece is computed anew once its ends are no more than this many bits above its error.
const SHARP_BITS: u64 = 4;
/// Shorter excesses are not cut off, because that would save less than it costs.
const TRUNCATION_BITS: u64 = 32;

/// One root: the only one inside the open `span`, or the span itself if that is a point.
#[derive(Clone, Debug)]
pub struct Bracket {
    /// Where the root is.
    pub span: Interval,
    /// Whether the polynomial is negative between the lower end and the root.
    rising: bool,
}

/// All real roots of a polynomial.
#[derive(Clone, Debug, Default)]
pub struct Isolation {
    /// One bracket for each root, ascending.
    pub brackets: Vec<Bracket>,
    /// Ascending points that cut the line into pieces on which Descartes' rule is exact.
    pub cuts: Vec<Rational>,
}

/// A polynomial in one variable, prepared for evaluation.
#[derive(Clone, Debug)]
pub struct Univariate {
    coefficients: Vec<MPoly<Var>>,
    /// The finest approximations of irrational coefficients so far, with their binary places.
    finest: RefCell<(u64, Vec<Integer>)>,
}

/// A positive multiple of the polynomial on `span`, in the Bernstein basis.
struct Piece {
    span: Interval,
    coefficients: Vec<Integer>,
    /// No coefficient is off by more than this.
    error: u64,
    /// Whether each end is known to be a root.
    roots: [bool; 2],
    /// How many bits to keep of the values at the ends.
    guard: u64,
}

fn taylor_shift(c: &mut [Integer], by: &Integer) {
    for start in (0..c.len() - 1).filter(|_| *by != 0) {
        limit::checkpoint();
        for i in (start..c.len() - 1).rev() {
            let (low, high) = c.split_at_mut(i + 1);
            if *by == 1 { low[i] += &high[0] } else { low[i].add_mul_assign(&high[0], by) }
        }
    }
}

/// Turns the coefficients of `p` into the Bernstein coefficients of `2^(n·bits + shift) p` on `span`,
/// rounded to integers. Here `n` is the degree, and `bits` the places of `span`.
fn to_bernstein(c: &mut [Integer], span: &Interval, shift: i64) {
    let n = c.len() as u64 - 1;
    // Substitute (lo + width·t)/2^bits for x, which maps [0, 1] onto the span.
    for (c, i) in c.iter_mut().zip(0..) {
        *c <<= (n - i) * span.bits;
    }
    taylor_shift(c, &span.lo);
    let mut power = Integer::ONE;
    for c in c.iter_mut() {
        *c *= &power;
        power *= span.width();
    }
    // The coefficients of (1 + t)ⁿ p(1/(1 + t)) are the Bernstein ones times binomials, reversed.
    c.reverse();
    taylor_shift(c, &Integer::ONE);
    let mut binomial = Integer::ONE;
    for (c, i) in c.iter_mut().zip(0..) {
        *c = (&*c << shift) / &binomial;
        binomial = (binomial * Integer::from(n - i)).div_exact(Integer::from(i + 1));
    }
    c.reverse();
}

impl Piece {
    /// The coefficients, without those that are zero because an end is a root.
    fn inner(&self) -> &[Integer] {
        &self.coefficients[usize::from(self.roots[0])..self.coefficients.len() - usize::from(self.roots[1])]
    }

    fn end_bits(&self) -> u64 {
        let inner = self.inner();
        inner[0].significant_bits().min(inner[inner.len() - 1].significant_bits())
    }

    fn is_sharp(&self) -> bool {
        self.end_bits() > self.error.significant_bits() + SHARP_BITS
    }

    fn truncate(&mut self) {
        let excess = self.end_bits().saturating_sub(self.guard);
        if excess >= TRUNCATION_BITS {
            self.coefficients.iter_mut().for_each(|c| *c >>= excess);
            self.error = self.error.checked_shr(excess as u32).unwrap_or(0) + 2;
        }
    }

    /// The number of roots inside, if the signs show that it is 0 or 1.
    fn count(&self) -> Option<usize> {
        let sign = |c: &Integer| (*c.unsigned_abs_ref() > self.error).then(|| *c > 0);
        match self.inner().iter().map(sign).dedup_with_count().take(4).collect_vec()[..] {
            [_] => Some(0),
            [_, _] => Some(1),
            [(_, first), (1, None), (_, last)] if first != last => Some(1),
            _ => None,
        }
    }

    /// De Casteljau's subdivision at the midpoint.
    fn halves(self) -> [Self; 2] {
        let (mut row, mut left) = (self.coefficients, Vec::new());
        let n = row.len() - 1;
        for level in 0..=n {
            limit::checkpoint();
            left.push(&row[0] >> level);
            for i in 0..n - level {
                let (low, high) = row.split_at_mut(i + 1);
                low[i] += &high[0];
            }
            row[n - level] >>= level;
        }
        let Interval { lo, hi, bits } = self.span;
        let middle = &lo + &hi;
        let half = |lo, hi, coefficients, roots| {
            let span = Interval { lo, hi, bits: bits + 1 };
            Self { span, coefficients, error: self.error + 1, roots, guard: self.guard }
        };
        [
            half(lo << 1, middle.clone(), left, [self.roots[0], false]),
            half(middle, hi << 1, row, [false, self.roots[1]]),
        ]
    }
}

impl Univariate {
    /// From a non-zero polynomial whose only variable is `x`.
    pub fn new(p: &Poly, x: &Var) -> Self {
        p.numerator().require_workable();
        Self::from_numerators(p.numerator().coefficients_in(x))
    }

    pub(crate) fn from_numerators(coefficients: Vec<MPoly<Var>>) -> Self {
        Self { coefficients, finest: RefCell::default() }
    }

    fn degree(&self) -> u64 {
        self.coefficients.len() as u64 - 1
    }

    /// The coefficients times `2^bits`, each too small by at most 4.
    fn approximations(&self, bits: u64) -> Vec<Integer> {
        if let Some(exact) = self.coefficients.iter().map(|c| Some(c.as_constant()? << bits)).collect() {
            return exact;
        }
        let (places, known) = &mut *self.finest.borrow_mut();
        if known.is_empty() || *places < bits {
            *places = bits + bits / 4 + 64;
            *known = self.coefficients.iter().map(|c| enclose_quotient(c, &Integer::ONE, *places).lo).collect();
        }
        known.iter().map(|c| c >> (*places - bits)).collect()
    }

    /// The length in bits of a bound on `8 Σ |x|^i` for `x` up to `end / 2^bits`.
    fn amplification(&self, end: &Integer, bits: u64) -> u64 {
        self.degree() * end.significant_bits().saturating_sub(bits) + self.degree().significant_bits() + 4
    }

    /// The exact sign at `x`.
    pub fn sign_at(&self, x: &Rational) -> Ordering {
        let numerator = Integer::from_sign_and_abs_ref(*x >= 0, x.numerator_ref());
        let (mut sum, mut scale) = (MPoly::default(), Integer::ONE);
        if let Some(integers) = self.coefficients.iter().map(MPoly::as_constant).collect::<Option<Vec<_>>>() {
            let step = |sum: Integer, c: Integer| {
                scale *= Integer::from(x.denominator_ref());
                sum * &numerator + c * &scale
            };
            return integers.into_iter().rev().fold(Integer::ZERO, step).sign();
        }
        for c in self.coefficients.iter().rev() {
            sum = sum.scale(&numerator) + c.scale(&scale);
            scale *= Integer::from(x.denominator_ref());
        }
        Real::of(sum.into()).sign()
    }

    /// The value at `x / 2^bits` with `wanted` correct bits, or exactly zero.
    fn value(&self, x: &Integer, bits: u64, wanted: u64) -> Rational {
        let error = self.amplification(x, bits);
        let mut places = bits + wanted + error + 32;
        for attempt in 0.. {
            limit::checkpoint();
            let terms = self.approximations(places).into_iter().rev();
            let value = terms.reduce(|sum, c| ((sum * x) >> bits) + c).unwrap_or_default();
            if value.significant_bits() > error + wanted {
                return Rational::from(value) >> places;
            } else if attempt == 1 && self.sign_at(&(Rational::from(x) >> bits)).is_eq() {
                break;
            }
            places += 64.max(places / 2);
        }
        Rational::ZERO
    }

    /// The Bernstein form on `span`, from the polynomial itself.
    fn piece(&self, span: Interval, guard: u64) -> Piece {
        let (n, Interval { lo, bits, .. }) = (self.degree(), &span);
        let roots = [lo, &span.hi].map(|end| self.value(end, *bits, 1) == 0);
        let lost = self.amplification(lo, *bits).max(self.amplification(&span.hi, *bits));
        let exact = self.coefficients.iter().all(|c| c.variables().is_empty());
        for more in precisions() {
            let places = guard + more;
            let mut coefficients = self.approximations(if exact { 0 } else { places + lost });
            limit::require_room(n, n * bits + lost + places);
            let shift = if exact { places as i64 } else { -((n * bits + lost) as i64) };
            to_bernstein(&mut coefficients, &span, shift);
            let piece = Piece { span: span.clone(), coefficients, error: 3, roots, guard };
            if piece.end_bits() >= guard {
                return piece;
            }
        }
        unreachable!("precisions never end")
    }

    /// An exponent of 2 above the modulus of every complex root (Fujiwara's bound).
    fn root_bound(&self) -> u64 {
        let places = Real::of(self.coefficients[self.degree() as usize].clone().into()).places_to_first_digit();
        let sizes = self.approximations(places).iter().rev().map(|c| c.significant_bits().max(3)).collect_vec();
        let ratios = sizes[1..].iter().zip(1..).map(|(size, i)| (size + 3).saturating_sub(sizes[0]).div_ceil(i));
        1 + ratios.max().unwrap_or(0)
    }

    /// Isolates the real roots, of which none may be multiple.
    pub fn isolate(&self) -> Isolation {
        let mut found = Isolation::default();
        if self.degree() == 0 {
            return found;
        }
        let bound = Integer::power_of_2(self.root_bound());
        let sides = [(Integer::ZERO, bound.clone()), (-&bound, Integer::ZERO)];
        let mut pending = Vec::from(sides.map(|(lo, hi)| self.piece(Interval { lo, hi, bits: 0 }, FIRST_GUARD_BITS)));
        while let Some(mut piece) = pending.pop() {
            if !piece.is_sharp() {
                let guard = (2 * piece.guard).min(FIRST_GUARD_BITS + 4 * (self.degree() + piece.span.bits));
                piece = self.piece(piece.span, guard);
            }
            piece.truncate();
            let Some(count) = piece.count() else {
                let [mut left, mut right] = piece.halves();
                if left.coefficients[self.degree() as usize].significant_bits() <= left.error.significant_bits() {
                    let at_root = self.sign_at(&right.span.lower()).is_eq();
                    (left.roots[1], right.roots[0]) = (at_root, at_root);
                }
                pending.extend([right, left]);
                continue;
            };
            let rising = piece.inner()[0] < 0;
            found.cuts.push(piece.span.lower());
            if piece.roots[0] {
                let span = Interval { hi: piece.span.lo.clone(), ..piece.span.clone() };
                found.brackets.push(Bracket { span, rising });
            }
            found.brackets.extend((count == 1).then_some(Bracket { span: piece.span, rising }));
        }
        found.cuts.push(bound.into());
        found
    }

    /// A bracket of the same root that is no wider than `2^−bits`.
    pub fn refine(&self, bracket: &Bracket, bits: u64) -> Bracket {
        let (mut span, rising) = (bracket.span.clone(), bracket.rising);
        let known = |span: &Interval| span.bits as i64 - (span.width() - Integer::ONE).significant_bits() as i64;
        let mut step = (known(&span) - 8).max(2) as u64;
        while span.lo != span.hi && known(&span) < bits as i64 {
            step = step.min((bits as i64 - known(&span) + 1) as u64);
            // Guess by the secant which of 2^step equal parts holds the root.
            let [a, b] = [&span.lo, &span.hi].map(|end| self.value(end, span.bits, step + 4).abs());
            let places = step as i64 + 8 - if a == 0 && b == 0 { 0 } else { (&a + &b).floor_log_base_2_abs() };
            let [a, b] = [a, b].map(|v| (v << places).floor() + Integer::ONE);
            let part = ((&a << step) / (a + b)).clamp(Integer::ONE, Integer::power_of_2(step) - Integer::ONE);
            let width = span.width();
            span = span.with_bits(span.bits + step);
            let guess = &span.lo + part * &width;
            let middle = (&span.lo + &span.hi) >> 1;
            for x in [&guess - &width, guess + &width, middle] {
                if span.lo < x && x < span.hi {
                    let sign = self.value(&x, span.bits, 1).sign();
                    if sign.is_eq() || sign.is_lt() == rising {
                        span.lo.clone_from(&x);
                    }
                    if sign.is_eq() || sign.is_gt() == rising {
                        span.hi = x;
                    }
                }
            }
            step = if span.width() <= width << 1 { 2 * step } else { 2.max(step / 2) };
        }
        Bracket { span, rising }
    }
}
