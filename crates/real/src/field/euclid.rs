//! Division, gcds, resultants and factors of polynomials over a number field.
//!
//! Over the rationals these are the integer algorithms. Otherwise generators
//! stay symbolic in subresultants, and factors come from those of the norm
//! (Trager's algorithm).

use crate::enclose::interval::Interval;
use crate::field::number::Real;
use crate::field::poly::{Poly, Var};
use crate::field::tower::Field;
use crate::numbers::*;
use itertools::Itertools;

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
        let point = others.zip(3..).map(|(v, k)| (v.clone(), ratio(k * k + 4, 2 * k + 1).into())).collect_vec();
        let images =
            [self, other].map(|p| p.coefficients(x).iter().map(|c| Real::of(c.substitute_all(&point))).collect_vec());
        let euclid = |bits: u64| {
            let [mut a, mut b] = images.each_ref().map(|p| p.iter().map(|c| c.enclose(bits)).collect_vec());
            loop {
                while b.last().is_some_and(|c: &Interval| c.size() == 0) {
                    b.pop();
                }
                let inverse = b.last()?.reciprocal()?;
                if b.len() == 1 {
                    return Some(());
                }
                b.iter_mut().for_each(|c| *c = &*c * &inverse);
                while a.len() >= b.len() {
                    let top = a.pop()?;
                    a.iter_mut().rev().zip(b.iter().rev().skip(1)).for_each(|(c, d)| *c = &*c - &top * d);
                }
                std::mem::swap(&mut a, &mut b);
            }
        };
        let size = self.numerator().bits() + other.numerator().bits() + 16 * u64::from(self.degree(x));
        let keeps_degree = images.iter().all(|p| p.last().is_some_and(|c| !c.is_zero()));
        keeps_degree && [128 + size, 512 + 6 * size].into_iter().any(|bits| euclid(bits).is_some())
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
        if other.variables() != [x.clone()] || field.degree() > 32 {
            return None;
        } else if field.generators().iter().any(|g| g.degree() > 4 || g.depth() > 2) && self.evidently_coprime(other, x)
        {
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
            parts.extend(Some((exact(&distinct, &higher).primitive(), multiplicity)).filter(|p| !p.0.is_constant()));
            (repeated, distinct) = (exact(&repeated, &higher), higher);
        }
        parts
    }

    /// The factors that appear when generators are taken for variables, without constants.
    /// Over the rationals they are irreducible; otherwise they may even be squares.
    pub fn visible_factors(&self) -> Vec<(Self, u32)> {
        let factors = self.numerator().factor().into_iter().map(|(p, e)| (Self::from(p), e));
        factors.filter(|(p, _)| !p.is_constant()).collect()
    }

    /// The irreducible factors over `field`, which holds the coefficients, with multiplicities.
    pub fn factor_over(&self, field: &Field) -> Vec<(Self, u32)> {
        if field.degree() == 1 {
            return self.visible_factors();
        }
        let parts = self.squarefree().into_iter();
        let factors = parts.flat_map(|(part, e)| part.split_over(field).into_iter().map(move |f| (f.normal(), e)));
        factors.sorted_by_cached_key(|(f, _)| (f.total_degree(), f.size())).collect()
    }

    /// The irreducible factors over the field of the coefficients, with multiplicities.
    pub fn factor(&self) -> Vec<(Self, u32)> {
        self.factor_over(&Field::of([self]))
    }

    /// The irreducible factors of a squarefree polynomial over `field`.
    pub(crate) fn split_over(&self, field: &Field) -> Vec<Self> {
        let split = |p: Self| {
            let x = p.variables().iter().min_by_key(|v| p.degree(v)).expect("it is not constant").clone();
            let content = p.content(&x);
            if !content.is_constant() {
                let rest = p.divide(&content).expect("a content divides");
                return [content.split_over(field), rest.split_over(field)].concat();
            }
            let coprime_degrees = p.is_rational() && u64::from(p.degree(&x)).gcd(field.degree()) == 1;
            let small = p.variables().len() == 1 && p.degree(&x) <= 100;
            let evident = || small && p.numerator().evidently_irreducible_over(&x, &field.relations());
            if p.degree(&x) == 1 || coprime_degrees || evident() { vec![p] } else { p.split_by_norm(&x, field) }
        };
        self.visible_factors().into_iter().flat_map(|(p, _)| split(p)).collect()
    }

    fn split_by_norm(&self, x: &Var, field: &Field) -> Vec<Self> {
        let attempt = |k: i64| {
            let weighted =
                field.generators().iter().rev().zip(1..).map(|(g, i)| Self::from(&g.var()) * Self::from(k).pow(i));
            let shift = Self::sum(weighted);
            let shifted = self.substitute(x, &(Self::from(x) + &shift));
            let absent = |p: &Self, g: &crate::Generator| p.degree(&g.var()) == 0;
            let norm = field
                .generators()
                .iter()
                .rev()
                .try_fold(shifted.clone(), |p, g| (!absent(&p, g)).then(|| p.norm(g)))?;
            let factors =
                norm.numerator().gcd(&norm.numerator().derivative(x)).as_constant().map(|_| norm.visible_factors())?;
            let (mut rest, mut found) = (shifted, Vec::new());
            for (factor, _) in &factors[..factors.len() - 1] {
                found.push(factor.gcd(&rest));
                rest = rest.divide(&found[found.len() - 1]).expect("a gcd divides");
            }
            found.push(rest);
            Some(found.iter().map(|f| f.substitute(x, &(Self::from(x) - &shift))).collect())
        };
        (0..).find_map(attempt).expect("all but finitely many shifts give a squarefree norm")
    }

    /// This polynomial in the elementary symmetric polynomials of `variables`, for which `names`
    /// stand; `None` if it is not symmetric in them.
    pub fn symmetrize(&self, variables: &[Var], names: &[Var]) -> Option<Self> {
        let reduced = self.numerator().symmetrize(variables, names)?;
        Some(Self::from(reduced) * Self::from(Rational::from(self.denominator()).reciprocal()))
    }
}
