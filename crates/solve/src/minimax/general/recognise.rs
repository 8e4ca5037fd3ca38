//! Guesses algebraic numbers of small degree from their digits, by lattice reduction.
//!
//! The first irrational number generates a field, in which later ones are sought first. A wrong
//! guess costs only time, since its proof fails.

use itertools::Itertools;
use radicand_poly::{UPoly, reduce_lattice};
use radicand_prove::numeric::{Float, Number, Rounded};
use radicand_real::numbers::*;
use radicand_real::{Poly, Real, Var};

/// The degrees that are tried. A lower one shows as a factor.
const DEGREES: [u32; 5] = [1, 2, 4, 6, 8];
/// A relation is believed if it takes this many bits fewer than a chance one would.
const CONVINCING_BITS: u64 = 40;

#[derive(Clone)]
pub struct Recogniser {
    /// The binary places that are known of each number.
    pub places: u64,
    bits: u64,
    generator: Real,
}

impl Recogniser {
    pub fn new(places: u64, bits: u64) -> Self {
        Self { places, bits, generator: 1.into() }
    }

    /// Small whole weights under which the `numbers` cancel.
    fn relation(&self, numbers: &[Float]) -> Option<Vec<Integer>> {
        let largest = numbers.iter().map(Float::magnitude).max()?;
        let row = |(index, number): (usize, &Float)| {
            let unit = (0..numbers.len()).map(|column| Integer::from(column == index));
            unit.chain([number.shifted(self.places as i64 - largest).rational().floor()]).collect_vec()
        };
        let mut rows = numbers.iter().enumerate().map(row).collect_vec();
        reduce_lattice(&mut rows);
        // A chance relation is as long as the next one.
        let length = |row: &[Integer]| row.iter().map(|n| n.significant_bits()).max().unwrap_or(0);
        let is_short = length(&rows[0]) * numbers.len() as u64 + CONVINCING_BITS <= self.places;
        is_short.then(|| rows[0][..numbers.len()].to_vec())
    }

    /// Whether `exact` has the known places of `value`, or nearly.
    pub fn agrees(&self, exact: &Real, value: &Float) -> bool {
        (Float::near(exact, self.bits) - value).magnitude() < value.magnitude().max(0) - self.places as i64 / 2
    }

    /// The number, if it is a short element of the field so far.
    pub fn in_field(&self, value: &Float) -> Option<Real> {
        let degree = self.generator.minimal_polynomial().degree() as u32;
        let powers = (0..degree).map(|k| self.generator.pow(k)).collect_vec();
        let numbers = powers.iter().map(|power| Float::near(power, self.bits)).chain([-value]).collect_vec();
        let mut weights = self.relation(&numbers)?.into_iter().map(|weight| Real::from(Rational::from(weight)));
        let divisor = weights.next_back()?;
        let sum = weights.zip(powers).fold(Real::default(), |sum, (weight, power)| sum + weight * power);
        sum.divide(&divisor).ok().filter(|exact| self.agrees(exact, value))
    }

    fn as_root(&self, value: &Float, degree: u32) -> Option<Real> {
        let powers = std::iter::successors(Some(Float::of(1.0, self.bits)), |power| Some(power * value));
        let (x, relation) = (Var::scratch(), self.relation(&powers.take(degree as usize + 1).collect_vec())?);
        let p = Some(Poly::from_dense(&x, &UPoly::new(relation))).filter(|p| !p.is_constant())?;
        p.unsimplified_roots(&x).into_iter().find(|root| self.agrees(root, value))
    }

    /// The number, in the field so far or else as a root of a small polynomial.
    pub fn number(&mut self, value: &Float) -> Option<Real> {
        if let Some(known) = self.in_field(value) {
            return Some(known);
        }
        let root = DEGREES.iter().find_map(|&degree| self.as_root(value, degree))?;
        if self.generator.as_rational().is_some() {
            self.generator = root.clone();
        }
        Some(root)
    }
}
