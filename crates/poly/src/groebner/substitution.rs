//! Puts quotients with a common denominator into a polynomial, by Horner's rule.
//!
//! For degree d, and quotients of degree D and h bits, the result has about d²Dh bits. Nothing is
//! reduced on the way: a remainder by a polynomial that is not monic would be far longer.

use crate::dense::UPoly;
use crate::limit;
use crate::sparse::MPoly;
use std::collections::BTreeMap;

pub(super) struct Substitution<'a> {
    numerators: &'a [UPoly],
    denominator: &'a UPoly,
    /// A variable that stays as it is, and so needs no denominator.
    kept: Option<usize>,
    /// Powers of the numerators and, under `None`, of the denominator.
    powers: BTreeMap<(Option<usize>, u32), UPoly>,
}

impl<'a> Substitution<'a> {
    pub fn new(numerators: &'a [UPoly], denominator: &'a UPoly, kept: Option<usize>) -> Self {
        Self { numerators, denominator, kept, powers: BTreeMap::new() }
    }

    fn degree(&self, p: &MPoly<usize>) -> u32 {
        p.total_degree(|&variable| Some(variable) != self.kept)
    }

    /// The power of the denominator that clears the value of `p`.
    pub fn denominator(&mut self, p: &MPoly<usize>) -> UPoly {
        self.power(None, self.degree(p))
    }

    /// The value of `p`, times its [`denominator`](Self::denominator).
    pub fn numerator(&mut self, p: &MPoly<usize>) -> UPoly {
        let degree = u64::from(self.degree(p));
        let bits = self.numerators.iter().map(UPoly::bits).fold(self.denominator.bits(), u64::max);
        // The powers and the workspace of a product take several times the room of the result.
        limit::require_room(8 * degree * (self.denominator.degree() as u64 + 1), degree * bits);
        self.homogeneous(p, self.degree(p))
    }

    /// The value of `p`, times the denominator to this `degree`.
    fn homogeneous(&mut self, p: &MPoly<usize>, degree: u32) -> UPoly {
        let Some(&variable) = p.variables().iter().find(|&&variable| Some(variable) != self.kept) else {
            return p.to_dense().expect("at most the kept variable is left") * self.power(None, degree);
        };
        let mut parts = p.coefficients_in(&variable);
        let mut reached = parts.len() as u32 - 1;
        let mut sum = self.homogeneous(&parts.pop().expect("there is a coefficient"), degree - reached);
        while let Some(part) = parts.pop() {
            let exponent = parts.len() as u32;
            if !part.is_zero() || exponent == 0 {
                sum = sum * self.power(Some(variable), reached - exponent);
                reached = exponent;
            }
            if !part.is_zero() {
                sum = sum + self.homogeneous(&part, degree - exponent);
            }
        }
        sum
    }

    fn power(&mut self, variable: Option<usize>, exponent: u32) -> UPoly {
        if let Some(known) = self.powers.get(&(variable, exponent)) {
            return known.clone();
        }
        let power = match exponent {
            0 => UPoly::one(),
            1 => variable.map_or(self.denominator, |variable| &self.numerators[variable]).clone(),
            _ => self.power(variable, exponent / 2) * self.power(variable, exponent.div_ceil(2)),
        };
        self.powers.insert((variable, exponent), power.clone());
        power
    }
}
