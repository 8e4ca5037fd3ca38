//! A number that is known only to lie between two rationals, such as the least error of a hard problem.
//!
//! It shows no digit on which its ends differ. Arithmetic on it is that of intervals, and a
//! comparison with it becomes one with the end that settles it.

use crate::error::{Error, Fault, Result, refuse};
use itertools::Itertools;
use radicand_formula::{Comparison, Signs, Term};
use radicand_real::numbers::*;
use radicand_real::{Decimal, Real, Rounding};

/// The ends of a result are rounded outwards to so many bits beyond those on which they agree.
const GUARD_BITS: u64 = 32;
/// An exact number that meets an enclosed one is enclosed to so many bits for each digit of the other.
const BITS_PER_DIGIT: u64 = 8;

/// A number between two rationals.
#[derive(Clone)]
pub struct Enclosed {
    ends: [Rational; 2],
    /// The digits that are shown unless others are asked for.
    digits: u64,
}

fn undecided<T>(what: &str) -> Result<T> {
    let message = format!("the bounds on this number are too far apart to {what}; --digits asks for closer ones");
    Err(Error { fault: Fault::Undecided, message, span: None })
}

/// Rationals below and above `number`, which agree to about this many bits.
fn bounds(number: &Real, bits: u64) -> [Rational; 2] {
    if let Some(exact) = number.as_rational() {
        return [exact.clone(), exact];
    }
    let interval = number.enclose(bits + number.places_to_first_digit());
    [interval.lower(), interval.upper()]
}

impl Enclosed {
    pub(crate) fn new(ends: [Rational; 2], digits: u64) -> Self {
        Self { ends, digits }
    }

    /// A number that is within `radius` of `centre`.
    pub(crate) fn around(centre: &Real, radius: &Rational, digits: u64) -> Self {
        let [lower, upper] = bounds(centre, BITS_PER_DIGIT * digits);
        Self { ends: [lower - radius, upper + radius], digits }
    }

    /// The exact `number`, enclosed closely enough to meet this one.
    pub(crate) fn alike(&self, number: &Real) -> Self {
        Self::around(number, &Rational::ZERO, self.digits)
    }

    /// The lower and the upper end.
    pub fn ends(&self) -> &[Rational; 2] {
        &self.ends
    }

    fn agreed(&self, round: impl Fn(&Real) -> Decimal) -> Option<Decimal> {
        let [lower, upper] = self.ends.each_ref().map(|end| round(&end.clone().into()));
        (lower == upper).then_some(lower)
    }

    /// The decimal with this many significant digits, if they are established.
    pub(crate) fn to_digits(&self, count: u64) -> Result<Decimal> {
        let found = self.agreed(|end| end.to_digits(count, Rounding::Nearest));
        found.map_or_else(|| undecided(&format!("give {count} digits")), Ok)
    }

    /// Fails unless the decimal with this many places is established.
    pub(crate) fn require_places(&self, places: i64) -> Result<()> {
        let found = self.agreed(|end| end.to_places(places, Rounding::Nearest));
        found.map_or_else(|| undecided(&format!("give {places} places")), |_| Ok(()))
    }

    /// Fails if not even the whole part of the number is known to one digit.
    pub(crate) fn require_a_digit(&self) -> Result<()> {
        let Decimal { digits, places } = self.decimal(None);
        if digits == 0 && places < 0 { undecided("give any digit") } else { Ok(()) }
    }

    /// The longest established decimal with at most these digits. If the number may be zero, they count as places.
    pub fn decimal(&self, digits: Option<u64>) -> Decimal {
        let most = digits.unwrap_or(self.digits);
        let significant = (1..=most).rev().find_map(|count| self.to_digits(count).ok());
        let by_places = || {
            let mut places = (i64::MIN..=most as i64).rev();
            places.find_map(|places| self.agreed(|end| end.to_places(places, Rounding::Nearest)))
        };
        significant.or_else(by_places).expect("both ends round to zero at some place")
    }

    /// The least interval with short ends that holds all the `values`.
    fn hull(&self, values: impl IntoIterator<Item = Rational>) -> Self {
        let (lower, upper) = values.into_iter().minmax().into_option().unwrap_or_default();
        if lower == upper {
            return Self { ends: [lower, upper], digits: self.digits };
        }
        let width = &upper - &lower;
        let length = |n: &Natural| n.significant_bits() as i64;
        let places = length(width.denominator_ref()) - length(width.numerator_ref()) + GUARD_BITS as i64;
        let ends = [(lower << places).floor(), (upper << places).ceiling()].map(|end| Rational::from(end) >> places);
        Self { ends, digits: self.digits }
    }

    pub(crate) fn negated(&self) -> Self {
        Self { ends: [-&self.ends[1], -&self.ends[0]], digits: self.digits }
    }

    pub(crate) fn plus(&self, other: &Self) -> Self {
        self.hull([0, 1].map(|k| &self.ends[k] + &other.ends[k]))
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        self.hull(self.ends.iter().cartesian_product(&other.ends).map(|(a, b)| a * b))
    }

    fn may_vanish(&self) -> bool {
        self.ends[0] <= 0 && self.ends[1] >= 0
    }

    pub(crate) fn reciprocal(&self) -> Result<Self> {
        if self.ends.iter().all(|end| *end == 0) {
            return refuse("division by zero");
        } else if self.may_vanish() {
            return undecided("tell it from zero");
        }
        Ok(self.hull(self.ends.iter().map(|end| Rational::ONE / end)))
    }

    pub(crate) fn abs(&self) -> Self {
        self.hull(self.ends.iter().map(|end| end.abs()).chain(self.may_vanish().then_some(Rational::ZERO)))
    }

    pub(crate) fn pow(&self, exponent: u32) -> Self {
        match exponent {
            0 => self.hull([Rational::ONE]),
            1 => self.clone(),
            _ => self.pow(exponent % 2).times(&self.abs().times(&self.abs()).pow(exponent / 2)),
        }
    }

    /// The real root with this index.
    pub(crate) fn root(&self, index: u32) -> Result<Self> {
        if index.is_multiple_of(2) && self.ends[0] < 0 {
            return if self.ends[1] < 0 { refuse("the root is not real") } else { undecided("give its sign") };
        }
        let mut values = Vec::new();
        for end in &self.ends {
            let size = Real::from(end.abs());
            let bits = BITS_PER_DIGIT * self.digits + size.places_to_first_digit();
            let root = size.enclose(bits).root(index);
            values.extend([root.lower(), root.upper()].map(|bound| if *end < 0 { -bound } else { bound }));
        }
        Ok(self.hull(values))
    }

    /// Its ends, as terms.
    pub(crate) fn terms(&self) -> [Term; 2] {
        self.ends.clone().map(Term::from)
    }
}

/// The comparison of two ends that has the truth of `left signs right`, where each side is a number between its ends.
pub(crate) fn compare_ends(left: &[Term; 2], signs: Signs, right: &[Term; 2]) -> Result<Comparison> {
    let sign = |k: usize| (&left[k] - &right[1 - k]).as_real().unwrap_or_default().sign();
    let (least, greatest) = (sign(0), sign(1));
    if [least, greatest, std::cmp::Ordering::Equal.clamp(least, greatest)]
        .iter()
        .map(|sign| signs.allows(*sign))
        .all_equal()
    {
        let nearest = usize::from(least.is_lt());
        return Ok(left[nearest].is(signs, right[1 - nearest].clone()));
    }
    undecided("settle the comparison")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn between(lower: i64, upper: i64) -> Enclosed {
        Enclosed::new([ratio(lower, 100_000), ratio(upper, 100_000)], 12)
    }

    #[test]
    fn only_established_digits_are_shown() {
        assert_eq!(between(123_441, 123_444).decimal(None).to_string(), "1.2344");
        assert_eq!(between(123_444, 123_456).decimal(None).to_string(), "1.23");
        assert_eq!(between(-3, 4).decimal(None).to_string(), "0.0000");
    }

    #[test]
    fn a_comparison_within_the_ends_is_undecided() {
        let (number, at) = (between(1, 3).terms(), |k| between(k, k).terms());
        assert!(compare_ends(&number, Signs::NE, &at(2)).is_err());
        assert!(compare_ends(&number, Signs::LT, &at(3)).is_err());
        assert!(compare_ends(&number, Signs::LE, &at(3)).is_ok_and(|c| c.left.value() == c.right.value()));
    }

    #[test]
    fn an_even_power_is_not_negative() {
        assert_eq!(between(-3, 4).pow(2).ends[0], 0);
    }
}
