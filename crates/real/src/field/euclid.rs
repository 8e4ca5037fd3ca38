//! Division, gcds, resultants and squarefree parts of polynomials over a number field.
//!
//! Over the rationals these are the integer algorithms. Otherwise generators stay symbolic in
//! subresultants, which avoids inverses but lets coefficients grow. So a gcd first tries primes,
//! and interval arithmetic, which shows most pairs to be coprime.

use crate::enclose::interval::Interval;
use crate::field::generator::Generator;
use crate::field::number::Real;
use crate::field::poly::{Poly, Var};
use crate::field::tower::Field;
use crate::numbers::*;
use itertools::Itertools;

/// A modular gcd needs primes that split in the whole field, and those get rare as its degree grows.
const MAX_DEGREE_FOR_PRIMES: u64 = 32;

/// Whether a prime is hard to find at which this generator has even one value.
fn has_rare_primes(generator: &Generator) -> bool {
    generator.degree() > 4 || generator.depth() > 2
}

/// Whether Euclid's algorithm on enclosures of the coefficients ends in a constant that is not zero.
fn ends_in_a_unit(mut a: Vec<Interval>, mut b: Vec<Interval>) -> bool {
    loop {
        while b.last().is_some_and(|c| c.size() == 0) {
            b.pop();
        }
        let Some(inverse) = b.last().and_then(Interval::reciprocal) else { return false };
        if b.len() == 1 {
            return true;
        }
        b.iter_mut().for_each(|c| *c = &*c * &inverse);
        while a.len() >= b.len() {
            let top = a.pop().expect("it is as long as the divisor");
            for (c, d) in a.iter_mut().rev().zip(b.iter().rev().skip(1)) {
                *c = &*c - &top * d;
            }
        }
        std::mem::swap(&mut a, &mut b);
    }
}

fn enclose_all(numbers: &[Real], bits: u64) -> Vec<Interval> {
    numbers.iter().map(|number| number.enclose(bits)).collect()
}

impl Poly {
    /// The multiple whose first coefficient is 1; zero stays zero.
    pub fn monic(&self) -> Self {
        self.leading().inverse().map_or_else(|_| self.clone(), |inverse| self * inverse.poly())
    }

    /// The multiple with integer coordinates and the least positive integer as first coefficient.
    pub fn normal(&self) -> Self {
        if self.is_rational() { self.numerator().primitive().into() } else { self.monic().primitive() }
    }

    /// Quotient and remainder in `x`, by a divisor whose leading coefficient in `x` is a number.
    pub fn div_rem(&self, divisor: &Self, x: &Var) -> (Self, Self) {
        let inverse = Real::of(divisor.leading_in(x)).inverse().expect("the divisor is not zero");
        self.long_division(divisor, x, |top| Some(top * inverse.poly())).expect("numbers always divide")
    }

    fn long_division(&self, divisor: &Self, x: &Var, by_lead: impl Fn(&Self) -> Option<Self>) -> Option<(Self, Self)> {
        let (mut rest, mut tail, mut quotient) = (self.coefficients(x), divisor.coefficients(x), Vec::new());
        tail.pop();
        while rest.len() > tail.len() {
            let q = by_lead(&rest.pop()?)?;
            rest.iter_mut().rev().zip(tail.iter().rev()).for_each(|(c, d)| *c = &*c - &q * d);
            quotient.push(q);
        }
        quotient.reverse();
        Some((Self::from_coefficients(x, &quotient), Self::from_coefficients(x, &rest)))
    }

    /// The quotient, if `divisor` divides this polynomial.
    pub fn divide(&self, divisor: &Self) -> Option<Self> {
        let Some(x) = divisor.variables().first() else {
            return Some(self * Real::of(divisor.clone()).inverse().ok()?.poly());
        };
        let (a, b) = self.aligned(divisor);
        let primitive = b.primitive();
        if let Some(quotient) = a.numerator().divide(primitive.numerator()) {
            let scale = |p: &Self| Rational::from_integers(p.numerator().leading(), p.denominator().clone());
            let factor = scale(&primitive) / scale(&b) / Rational::from(a.denominator());
            return Some(Self::from(quotient) * Self::from(factor));
        } else if b.is_rational() {
            return None;
        }
        let inverse = b.leading().inverse().ok()?;
        let b = &*b * inverse.poly();
        let lead = b.leading_in(x);
        let (quotient, rest) = a.long_division(&b, x, |top| top.divide(&lead))?;
        rest.is_zero().then(|| quotient * inverse.poly())
    }

    /// The determinant of Sylvester's matrix in `x`.
    pub fn resultant(&self, other: &Self, x: &Var) -> Self {
        let (a, b) = self.aligned(other);
        let scale = |p: &Self, q: &Self| Rational::from(p.denominator()).pow(-i64::from(q.degree(x)));
        Self::from(a.numerator().resultant(b.numerator(), x)) * Self::from(scale(&a, &b) * scale(&b, &a))
    }

    /// The discriminant in `x`, in which the degree must be positive.
    pub fn discriminant(&self, x: &Var) -> Self {
        let resultant = self.resultant(&self.derivative(x), x);
        let quotient = resultant.divide(&self.leading_in(x)).expect("the leading coefficient divides it");
        if self.degree(x) % 4 >= 2 { -quotient } else { quotient }
    }

    /// The two non-zero polynomials and their subresultant remainders in `x`, up to constant
    /// factors, in descending degree. Remainders that are zero are left out.
    pub fn subresultants(&self, other: &Self, x: &Var) -> Vec<Self> {
        let (a, b) = self.aligned(other);
        let chain = a.numerator().subresultants(b.numerator(), x).into_iter();
        chain.map(|p| Self::from(p).primitive()).filter(|p| !p.is_zero()).collect()
    }

    /// Whether Euclid's algorithm in interval arithmetic proves that the two have no common
    /// factor with `x` in it. A `false` proves nothing.
    pub fn evidently_coprime(&self, other: &Self, x: &Var) -> bool {
        let others = [self, other].into_iter().flat_map(Self::variables).filter(|v| *v != x).sorted().dedup();
        // Any values will do for the other variables; these are unlikely to be special.
        let point = others.zip(3..).map(|(v, k)| (v.clone(), ratio(k * k + 4, 2 * k + 1).into())).collect_vec();
        let (a, b) = (self.coefficients_at(x, &point), other.coefficients_at(x, &point));
        if [a.last(), b.last()].into_iter().any(|leading| leading.is_none_or(Real::is_zero)) {
            return false;
        }
        // Each step loses some bits. One precision suits most pairs, and another those with close roots.
        let size = self.numerator().bits() + other.numerator().bits() + 16 * u64::from(self.degree(x));
        let precisions = [128 + size, 512 + 6 * size];
        precisions.into_iter().any(|bits| ends_in_a_unit(enclose_all(&a, bits), enclose_all(&b, bits)))
    }

    /// The coefficients in `x`, at a `point` that fixes all other variables.
    fn coefficients_at(&self, x: &Var, point: &[(Var, Self)]) -> Vec<Real> {
        self.coefficients(x).iter().map(|c| Real::of(c.substitute_all(point))).collect()
    }

    /// The gcd of the coefficients of the powers of `x`.
    pub fn content(&self, x: &Var) -> Self {
        Self::gcd_of(self.coefficients(x))
    }

    fn gcd_of(parts: Vec<Self>) -> Self {
        let parts = parts.into_iter().filter(|p| !p.is_zero()).sorted_by_key(Self::total_degree).collect_vec();
        let start = if parts.len() > 1 { parts[0].clone() } else { Self::default() };
        parts.iter().rev().fold(start, |gcd, p| gcd.gcd(p))
    }

    /// The gcd, if the two have one variable and their field is small.
    fn gcd_modulo_primes(&self, other: &Self) -> Option<Self> {
        let field = Field::of([self, other]);
        let [x] = self.variables() else { return None };
        if other.variables() != [x.clone()] || field.degree() > MAX_DEGREE_FOR_PRIMES {
            return None;
        } else if field.generators().iter().any(has_rare_primes) && self.evidently_coprime(other, x) {
            return Some(1.into());
        }
        let divides = |guess: &radicand_poly::MPoly<Var>| {
            [self, other].iter().all(|p| p.div_rem(&guess.clone().into(), x).1.is_zero())
        };
        self.numerator().gcd_over(other.numerator(), x, &field.relations(), divides).map(Self::from)
    }

    /// The gcd, in [`normal`](Self::normal) form.
    pub fn gcd(&self, other: &Self) -> Self {
        if [self, other].iter().any(|p| p.is_constant() && !p.is_zero()) {
            return 1.into();
        } else if self.is_zero() || other.is_zero() {
            return (self + other).normal();
        } else if self.is_rational() && other.is_rational() {
            return self.numerator().gcd(other.numerator()).primitive().into();
        }
        let (a, b) = self.aligned(other);
        if let Some(gcd) = a.gcd_modulo_primes(&b) {
            return gcd;
        }
        // A factor that shows when generators are taken for variables is much cheaper to find.
        let visible = Self::from(a.numerator().gcd(b.numerator()));
        if !visible.is_constant() {
            let [a, b] = [&a, &b].map(|p| p.divide(&visible).expect("a gcd divides"));
            return (a.gcd(&b) * visible).normal();
        }
        let (a, b) = if b.variables().iter().any(|x| a.degree(x) == 0) { (b, a) } else { (a, b) };
        let x = &a.variables().iter().min_by_key(|x| b.degree(x)).expect("it is not constant").clone();
        let content = Self::gcd_of([a.coefficients(x), b.coefficients(x)].concat());
        if b.degree(x) == 0 || a.evidently_coprime(&b, x) {
            return content;
        }
        let (mut a, mut b) = (a.into_owned(), b.into_owned());
        if a.variables().len() == 1 && b.variables().len() == 1 {
            // Division is cheap among radicals; elsewhere one step brings the degrees together.
            let cheap = Field::of([&a, &b]).is_radical();
            while !b.is_zero() && (cheap || a.degree(x) > 2 * b.degree(x)) {
                let rest = a.div_rem(&b, x).1;
                let rest = if cheap { rest.normal() } else { rest.primitive() };
                (a, b) = (b, rest);
            }
        }
        let last = if b.is_zero() { a } else { a.subresultants(&b, x).pop().expect("it begins with both") };
        (last.divide(&last.content(x)).expect("a content divides") * content).normal()
    }

    /// Coprime squarefree polynomials with multiplicities, whose product is this one up to a constant.
    pub fn squarefree(&self) -> Vec<(Self, u32)> {
        if self.is_rational() {
            return self.numerator().squarefree().into_iter().map(|(p, e)| (p.into(), e)).collect();
        }
        let Some(x) = self.variables().first() else { return Vec::new() };
        let exact = |p: &Self, d: &Self| p.divide(d).expect("a gcd divides");
        let content = self.content(x);
        let mut parts = content.squarefree();
        // Musser's algorithm: `repeated` has each factor once less, `distinct` has each once.
        let whole = exact(self, &content);
        let mut repeated = whole.gcd(&whole.derivative(x));
        let mut distinct = exact(&whole, &repeated);
        for multiplicity in 1.. {
            if distinct.is_constant() {
                break;
            }
            let higher = distinct.gcd(&repeated);
            let part = exact(&distinct, &higher);
            if !part.is_constant() {
                parts.push((part.primitive(), multiplicity));
            }
            (repeated, distinct) = (exact(&repeated, &higher), higher);
        }
        parts
    }

    /// This polynomial in the elementary symmetric polynomials of `variables`, for which `names`
    /// stand; `None` if it is not symmetric in them.
    pub fn symmetrize(&self, variables: &[Var], names: &[Var]) -> Option<Self> {
        let reduced = self.numerator().symmetrize(variables, names)?;
        Some(Self::from(reduced) * Self::from(Rational::from(self.denominator()).reciprocal()))
    }
}
