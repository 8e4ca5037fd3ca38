//! Greatest common divisors and squarefree decomposition.
//!
//! In one variable the gcd is found modulo primes. In several it is read from
//! the gcd of large values (Char, Geddes and Gonnet's heuristic), or else from
//! subresultants. A guessed gcd is always confirmed by division.
//! The values grow with the product of the degrees, so many variables are slow.

use crate::dense::{UPoly, max_bits};
use crate::modular::{Prime, Residues, large_primes};
use crate::numbers::*;
use crate::sparse::{MPoly, Variable};
use itertools::Itertools;

/// Coefficients this much shorter than the modulus are unlikely to be so by chance, and worth a division.
const SETTLED_BITS: u64 = 12;
/// The heuristic is not tried if its integers would be longer than this: twice the limit on a number.
const MAX_VALUE_BITS: u64 = 1 << 27;
/// The heuristic doubles the length of its point for each attempt. The first nearly always succeeds.
const ATTEMPTS: u32 = 4;

impl UPoly {
    /// The primitive gcd of two non-zero polynomials.
    pub fn gcd(&self, other: &Self) -> Self {
        let (a, b) = (self.primitive(), other.primitive());
        let lead = a.leading().unsigned_abs_ref().gcd(b.leading().unsigned_abs_ref()).into();
        let (mut known, mut modulus) = (Vec::<Integer>::new(), Integer::ONE);
        for prime in large_primes().filter(|prime| prime.residue(&lead) != 0) {
            let image = prime.gcd(prime.image(a.coefficients()), prime.image(b.coefficients()));
            if image.len() == 1 {
                break;
            } else if known.is_empty() || image.len() < known.len() {
                (known, modulus) = (vec![Integer::ZERO; image.len()], Integer::ONE);
            } else if image.len() > known.len() {
                continue;
            }
            let inverse = prime.inverse(prime.residue(&modulus));
            for (c, r) in known.iter_mut().zip(prime.scale(&image, prime.residue(&lead))) {
                let digit = prime.mul(prime.add(r, prime.neg(prime.residue(c))), inverse) as i64;
                let digit = if digit > prime.p as i64 / 2 { digit - prime.p as i64 } else { digit };
                c.add_mul_assign(&modulus, Integer::from(digit));
            }
            modulus *= Integer::from(prime.p);
            if max_bits(&known) + SETTLED_BITS < modulus.significant_bits() {
                let guess = Self::new(known.clone()).primitive();
                if a.divide(&guess).is_some() && b.divide(&guess).is_some() {
                    return guess;
                }
            }
        }
        Self::one()
    }
}

impl<V: Variable> MPoly<V> {
    /// The gcd, with a positive leading coefficient.
    pub fn gcd(&self, other: &Self) -> Self {
        let content = self.content_with(&other.content_with(&Integer::ZERO));
        let (a, b) = (self.primitive(), other.primitive());
        let primitive = match &a.joint_variables(&b)[..] {
            _ if a.is_zero() || a == b => b,
            _ if b.is_zero() => a,
            _ if a.variables.is_empty() || b.variables.is_empty() => Self::constant(1),
            [x] => {
                let [a, b] = [a, b].map(|p| p.to_dense().expect("one variable"));
                Self::from_dense(x, &a.gcd(&b))
            }
            variables => a.gcd_in_several(&b, variables),
        };
        primitive.scale(&content)
    }

    /// The gcd of the coefficients of the powers of `variable`.
    pub(crate) fn content_in(&self, variable: &V) -> Self {
        Self::gcd_of(self.coefficients_in(variable))
    }

    fn gcd_of(mut parts: Vec<Self>) -> Self {
        parts.sort_by_key(|part| part.coefficients.len());
        parts.iter().fold(Self::default(), |gcd, part| gcd.gcd(part))
    }

    /// The image in `kept` alone, with fixed arbitrary values for the other `variables`.
    fn specialise(&self, prime: Prime, variables: &[V], kept: usize) -> Residues {
        let mut random = fastrand::Rng::with_seed(1);
        let values = variables.iter().map(|_| random.u64(..prime.p)).collect_vec();
        let mut image = vec![0; self.degree(&variables[kept]) as usize + 1];
        for (row, c) in self.rows_over(variables).chunks(variables.len()).zip(&self.coefficients) {
            let others = (0..row.len()).filter(|&i| i != kept && row[i] > 0);
            let term = others.fold(prime.residue(c), |t, i| prime.mul(t, prime.pow(values[i], row[i] as usize)));
            image[row[kept] as usize] = prime.add(image[row[kept] as usize], term);
        }
        image
    }

    fn gcd_in_several(&self, other: &Self, variables: &[V]) -> Self {
        self.require_workable();
        other.require_workable();
        let prime = large_primes().next().expect("there are primes");
        for (i, x) in variables.iter().enumerate() {
            // If the images keep their degrees and are coprime, the gcd is free of x.
            let (a, b) = (self.specialise(prime, variables, i), other.specialise(prime, variables, i));
            if a.last() != Some(&0) && b.last() != Some(&0) && prime.gcd(a, b).len() == 1 {
                return Self::gcd_of([self.coefficients_in(x), other.coefficients_in(x)].concat());
            }
        }
        self.heuristic_gcd(other, variables).unwrap_or_else(|| self.gcd_by_subresultants(other))
    }

    /// The polynomial with the smallest coefficients that is this one where `x`, a later variable, is `2^bits`.
    fn digits_in(&self, x: &V, bits: u64) -> Self {
        let mut terms = Vec::new();
        for (row, c) in self.terms() {
            for (digit, exponent) in UPoly::unpack(c, bits).into_coefficients().into_iter().zip(0..) {
                terms.push(([row, &[exponent]].concat(), digit));
            }
        }
        Self::from_terms([self.variables(), std::slice::from_ref(x)].concat(), terms)
    }

    fn heuristic_gcd(&self, other: &Self, variables: &[V]) -> Option<Self> {
        let lengths = variables.iter().map(|v| u64::from(self.degree(v).max(other.degree(v))) + 1);
        if lengths.fold(self.bits().max(other.bits()) + 16, u64::saturating_mul) >= MAX_VALUE_BITS {
            return None;
        }
        let x = variables.last()?;
        for attempt in 0..ATTEMPTS {
            // The heuristic is a theorem once 2^bits exceeds twice the smaller height, plus 2.
            let bits = (self.bits().min(other.bits()) + 8) << attempt;
            let point = Self::constant(Integer::power_of_2(bits));
            let value = self.substitute(x, &point).gcd(&other.substitute(x, &point));
            let guess = value.digits_in(x, bits).primitive();
            if self.divide(&guess).is_some() && other.divide(&guess).is_some() {
                return Some(guess);
            }
        }
        None
    }

    /// The gcd of two primitive, non-constant polynomials. It is the reference for the fast routes.
    pub fn gcd_by_subresultants(&self, other: &Self) -> Self {
        let x = &self.variables[0];
        let chain = self.subresultants(other, x);
        let last = chain.last().expect("a chain begins with its polynomials");
        let part = last.divide(&last.content_in(x)).expect("a content divides");
        (part * self.content_in(x).gcd(&other.content_in(x))).primitive()
    }

    /// Coprime, squarefree, primitive polynomials with multiplicities, whose product is
    /// this polynomial up to a constant (Yun's algorithm, one variable at a time).
    pub fn squarefree(&self) -> Vec<(Self, u32)> {
        let Some(x) = self.variables.first() else { return Vec::new() };
        let content = self.content_in(x);
        let exact = |p: &Self, d: &Self| p.divide(d).expect("a gcd divides");
        let mut rest = exact(self, &content);
        let mut slope = rest.derivative(x);
        let mut parts = content.squarefree();
        for multiplicity in 0.. {
            if rest.variables.is_empty() {
                break;
            }
            let part = rest.gcd(&slope);
            rest = exact(&rest, &part);
            slope = exact(&slope, &part) - rest.derivative(x);
            if multiplicity > 0 && !part.variables.is_empty() {
                parts.push((part, multiplicity));
            }
        }
        parts
    }
}
