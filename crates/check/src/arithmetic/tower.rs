//! A point with real algebraic coordinates, and exact signs of polynomials there.
//!
//! Coordinate `k` is variable `k`: the one root of a polynomial in an interval.
//! A value is zero if pseudo-division by those polynomials leaves nothing, and
//! has a sign if interval arithmetic says so. If neither happens, the check
//! fails. So nothing rests on the polynomials being irreducible.

use crate::arithmetic::poly::{Poly, words};
use crate::budget;
use crate::error::{Checked, ensure};
use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

/// The most binary places to which a coordinate is refined.
const MAX_PLACES: u32 = 1 << 16;

#[derive(Clone)]
struct Coordinate {
    /// Its leading coefficient is positive at the lower coordinates.
    polynomial: Poly,
    /// The root is in this closed interval, and no other root is.
    ends: [BigRational; 2],
    /// The sign of the polynomial at the lower end, unless the interval is a point.
    before: Sign,
}

#[derive(Clone, Default)]
pub struct Tower(Vec<Coordinate>);

/// The lower and upper end of an interval, times `2^places`.
type Interval = [BigInt; 2];

impl Tower {
    /// The number of coordinates. Variables from this one on are free.
    pub fn height(&self) -> usize {
        self.0.len()
    }

    pub fn push_rational(&mut self, value: &BigRational) {
        let parts = vec![Poly::Number(-value.numer()), Poly::Number(value.denom().clone())];
        let polynomial = Poly::dense(self.height(), parts);
        self.0.push(Coordinate { polynomial, ends: [value.clone(), value.clone()], before: Sign::NoSign });
    }

    /// Adds the root of `p` between `ends`. The caller has shown that there is at most one.
    pub fn push_root(&mut self, p: &Poly, ends: [BigRational; 2]) -> Checked {
        let lead = self.leading_sign(p)?;
        let polynomial = if lead == Sign::Minus { p.scale(-1) } else { p.clone() };
        let before = self.sign_at(&polynomial, &ends[0])?;
        let after = self.sign_at(&polynomial, &ends[1])?;
        ensure(less(&ends[0], &ends[1]) && before * after == Sign::Minus, "no sign change on the interval")?;
        self.0.push(Coordinate { polynomial, ends, before });
        Ok(())
    }

    pub fn pop(&mut self) {
        self.0.pop();
    }

    /// The non-zero sign of the leading coefficient of `p`, whose only free variable is the first.
    pub fn leading_sign(&mut self, p: &Poly) -> Checked<Sign> {
        ensure(p.top() <= Some(self.height()), "a polynomial has a variable that it may not have")?;
        let sign = self.sign(&p.coefficients(self.height()).pop().unwrap_or_default())?;
        ensure(sign != Sign::NoSign, "a leading coefficient vanishes")?;
        Ok(sign)
    }

    /// Divides `p` by the polynomials of the first `height` coordinates: by `all` of them, or by
    /// those that an integer leads. Returns the remainder, and the integers that `p` was multiplied by.
    fn reduce(&self, mut p: Poly, height: usize, all: bool) -> (Poly, BigInt) {
        let mut multiplier = BigInt::one();
        for (x, Coordinate { polynomial, .. }) in self.0[..height].iter().enumerate().rev() {
            let Poly::In(_, parts) = polynomial else { continue };
            let lead = if let Some(Poly::Number(lead)) = parts.last() { Some(lead) } else { None };
            while let Some(excess) = (p.degree(x) + 1).checked_sub(parts.len()).filter(|_| all || lead.is_some()) {
                // Lower coordinates are reduced after each step, or their powers would pile up.
                let stepwise = parts.iter().any(|c| c.top().is_some());
                let divisor = polynomial.times(&Poly::variable(x).power(if stepwise { excess } else { 0 }));
                let (rest, steps) = p.pseudo_remainder(&divisor, x);
                let (rest, more) = self.reduce(rest, if stepwise { x } else { 0 }, false);
                (p, multiplier) = (rest, multiplier * more * lead.map_or_else(BigInt::one, |n| n.pow(steps as u32)));
            }
        }
        (p, multiplier)
    }

    /// `r` and a positive `m` with `r = m p` at this point. Of the coordinates whose polynomial
    /// has an integer as leading coefficient, only powers below its degree remain.
    pub fn tidy(&self, p: Poly) -> (Poly, BigInt) {
        self.reduce(p, self.height(), false)
    }

    /// Whether `p` is evidently zero at this point, for all values of the free variables.
    pub fn vanishes(&self, p: &Poly) -> bool {
        self.reduce(p.clone(), self.height(), true).0.is_zero()
    }

    /// An interval around the value of `p`, which has no free variable.
    pub fn enclose(&mut self, p: &Poly, places: u32) -> Checked<Interval> {
        budget::require(places <= MAX_PLACES, "a sign is still open at 65536 binary places");
        let mut coordinates = vec![Interval::default(); self.height()];
        for x in p.degrees().into_keys() {
            ensure(x < self.height(), "a number was expected, not an expression in variables")?;
            self.refine(x, places)?;
            let [lo, hi] = self.0[x].ends.each_ref().map(|end| (end.numer() << places).div_floor(end.denom()));
            coordinates[x] = [lo, hi + 1];
        }
        Ok(horner(p, &coordinates, places))
    }

    /// Narrows the interval of coordinate `x` to `2^−places`. The secant only proposes where to
    /// cut; exact signs decide which part to keep.
    fn refine(&mut self, x: usize, places: u32) -> Checked {
        let wide = |[lo, hi]: &[BigRational; 2]| gap(lo, hi) << places > lo.denom() * hi.denom();
        while wide(&self.0[x].ends) {
            let Coordinate { polynomial, ends: [lo, hi], before } = self.0[x].clone();
            let known = (lo.denom() * hi.denom()).bits().saturating_sub(gap(&lo, &hi).bits()) as u32;
            let grid = (known + known / 2 + 4).min(places + 2);
            let [a, b] = [&lo, &hi].map(|end| (end.numer() << grid).div_floor(end.denom()));
            let scale = BigInt::one() << grid;
            let mut size = |n: &BigInt| {
                let value = substitute(&polynomial, x, &BigRational::new_raw(n.clone(), scale.clone()));
                self.enclose(&value, grid + 128).map(|[lo, _]| lo.abs() + 1)
            };
            let (left, right): (BigInt, BigInt) = (size(&a)?, size(&b)?);
            let guess = &a + (&b - &a) * &left / (left + right);
            for cut in [&guess - 1, guess + 2, (a + b) / 2].map(|n| BigRational::new_raw(n, scale.clone())) {
                if less(&self.0[x].ends[0], &cut) && less(&cut, &self.0[x].ends[1]) {
                    match self.sign(&substitute(&polynomial, x, &cut))? {
                        Sign::NoSign => self.0[x].ends = [cut.clone(), cut],
                        sign => self.0[x].ends[usize::from(sign != before)] = cut,
                    }
                }
            }
        }
        Ok(())
    }

    /// The sign of `p`, which has no free variable.
    pub fn sign(&mut self, p: &Poly) -> Checked<Sign> {
        if let Poly::Number(n) = p {
            return Ok(n.sign());
        }
        let mut places = 64;
        loop {
            let [lo, hi] = self.enclose(p, places)?;
            if lo.sign() == hi.sign() {
                return Ok(lo.sign());
            } else if places == 128 && self.vanishes(p) {
                return Ok(Sign::NoSign);
            }
            places *= 2;
        }
    }

    /// The sign of `p` when its only free variable, the first, has this value.
    pub fn sign_at(&mut self, p: &Poly, value: &BigRational) -> Checked<Sign> {
        self.sign(&substitute(p, self.height(), value))
    }

    /// The first coefficient of `p`, as a polynomial in the free variables, that is not zero.
    pub fn leading(&mut self, p: &Poly) -> Checked<Option<(Poly, Sign)>> {
        let mut coefficients = Vec::new();
        p.each(self.height(), 0, &mut |c, _| coefficients.push(c));
        for c in coefficients {
            match self.sign(c)? {
                Sign::NoSign => {}
                sign => return Ok(Some((c.clone(), sign))),
            }
        }
        Ok(None)
    }

    /// The sign of a non-zero number `c` with `p = c q` at this point.
    pub fn ratio(&mut self, p: &Poly, q: &Poly) -> Checked<Sign> {
        let (p, q) = (self.tidy(p.clone()).0, self.tidy(q.clone()).0);
        if p == q {
            return Ok(Sign::Plus);
        }
        match (self.leading(&p)?, self.leading(&q)?) {
            (None, None) => Ok(Sign::Plus),
            (Some((a, a_sign)), Some((b, b_sign))) => {
                let mut difference = p.times(&b);
                difference.add_product(&q.times(&a), &Poly::Number((-1).into()));
                ensure(self.vanishes(&difference), "two polynomials are not proportional")?;
                Ok(a_sign * b_sign)
            }
            _ => Err("one polynomial vanishes and the other does not".to_owned()),
        }
    }
}

/// `hi − lo`, times the two positive denominators.
fn gap(lo: &BigRational, hi: &BigRational) -> BigInt {
    budget::spend(100 + 2 * words(lo.denom()) * words(hi.denom()));
    hi.numer() * lo.denom() - lo.numer() * hi.denom()
}

/// `a < b`. The library's comparison recurses once for each term of a continued fraction.
pub fn less(a: &BigRational, b: &BigRational) -> bool {
    gap(a, b).is_positive()
}

/// A positive multiple of `p` at `x = value`.
fn substitute(p: &Poly, x: usize, value: &BigRational) -> Poly {
    let (mut sum, mut scale) = (Poly::default(), Poly::one());
    for c in p.coefficients(x).iter().rev() {
        sum = sum.scale(value.numer().clone());
        sum.add_product(c, &scale);
        scale = scale.scale(value.denom().clone());
    }
    sum
}

fn horner(p: &Poly, coordinates: &[Interval], places: u32) -> Interval {
    match p {
        Poly::Number(n) => [n << places, n << places],
        Poly::In(x, parts) => parts.iter().rev().fold([BigInt::zero(), BigInt::zero()], |[a, b], part| {
            let [c, d] = &coordinates[*x];
            budget::spend(400 + 4 * words(&a) * words(c));
            let mut corners = [&a * c, a * d, &b * c, b * d];
            corners.sort();
            let ([least, .., most], [lo, hi]) = (corners, horner(part, coordinates, places));
            [(least >> places) + lo, (most >> places) + 1 + hi]
        }),
    }
}
