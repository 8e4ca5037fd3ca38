//! Limits along simple curves, which settle most bounds that are infinite or not attained.
//!
//! On such a curve each variable is `c·sᵏ`, and `s` grows. A variable that an equation of the domain
//! gives follows the others. The leading terms in `s` tell whether the curve stays in the domain, and
//! the limit on it, at the cost of one pass over the terms. Only quotients of polynomials are tried.

use super::limit_values::solved;
use super::problem::Problem;
use itertools::Itertools;
use radicand_formula::{Comparison, Condition, Logic, Signs, Term, Truth};
use radicand_prove::{Claim, counterexample};
use radicand_real::{Fraction, Poly, Real, Var};
use std::cmp::Ordering;
use std::collections::BTreeMap;

/// The pairs `(c, k)`, the most useful first. With many variables, only the first few are used.
const MONOMIALS: [(i64, i64); 10] =
    [(1, 1), (1, 0), (1, -1), (-1, 1), (1, 2), (0, 0), (1, -2), (-1, 0), (-1, -1), (-1, 2)];

/// So many curves take some hundredths of a second.
const MAX_CURVES: usize = 4096;

/// A curve's claim is tried from `s = 10ⁿ` on, for each of these `n`.
const STARTS: [u32; 7] = [0, 1, 2, 4, 8, 16, 64];

/// For each variable, its `(c, k)`.
type Monomials = BTreeMap<Var, (i64, i64)>;

/// A polynomial, kept as its terms.
struct Terms(Vec<Var>, Vec<(Vec<u32>, Real)>);

impl Terms {
    /// The exponent and the coefficient of the highest power of `s`, unless it vanishes on the curve.
    fn leading(&self, curve: &Monomials) -> Option<(i64, Real)> {
        let mut powers = BTreeMap::<i64, Real>::new();
        for (exponents, coefficient) in &self.1 {
            let (mut sign, mut power) = (1, 0);
            for (x, &exponent) in self.0.iter().zip(exponents) {
                let (c, k) = curve[x];
                sign *= c.pow(exponent);
                power += k * i64::from(exponent);
            }
            let sum = powers.entry(power).or_default();
            *sum = &*sum + coefficient * Real::from(sign);
        }
        powers.into_iter().rfind(|(_, coefficient)| !coefficient.is_zero())
    }
}

/// A numerator and a denominator.
struct Quotient([Terms; 2]);

impl Quotient {
    /// The term with the `explicit` variables put in, if it is a quotient of polynomials in `free` ones.
    fn new(term: &Term, explicit: &[(Var, Fraction)], free: &[Var]) -> Option<Self> {
        let fraction = term.fraction().ok()?.substitute(explicit).ok()?;
        let terms = |p: &Poly| Terms(p.variables().to_vec(), p.terms());
        let is_rational = fraction.symbols().iter().all(|x| free.contains(x));
        is_rational.then(|| Self([terms(fraction.numerator()), terms(fraction.denominator())]))
    }

    /// Like [`Terms::leading`], with `(0, 0)` if it vanishes; `None` if its denominator does.
    fn leading(&self, curve: &Monomials) -> Option<(i64, Real)> {
        let (below, divisor) = self.0[1].leading(curve)?;
        let Some((above, dividend)) = self.0[0].leading(curve) else { return Some((0, Real::default())) };
        Some((above - below, dividend.divide(&divisor).ok()?))
    }
}

/// A curve that ends up in the domain.
pub(super) struct Curve {
    monomials: Monomials,
    /// The variables that follow the others.
    explicit: Vec<(Var, Poly)>,
    /// The limit of the level along it; `None` for minus infinity.
    pub limit: Option<Real>,
}

/// The variables that the domain's equations give as polynomials in the remaining ones.
fn explicit_variables(domain: &Condition) -> Vec<(Var, Poly)> {
    let mut explicit: Vec<(Var, Poly)> = Vec::new();
    for atom in domain.conjuncts().into_iter().filter_map(Condition::as_atom) {
        if atom.signs == Signs::EQ
            && atom.left.is_polynomial()
            && atom.right.is_polynomial()
            && let Some((x, value)) = solved(&atom.difference().substitute_all(&explicit))
        {
            explicit.iter_mut().for_each(|(_, earlier)| *earlier = earlier.substitute(&x, &value));
            explicit.push((x, value));
        }
    }
    explicit
}

/// The simple curve with the least limit, if there is any with a limit below plus infinity.
pub(super) fn best_curve(problem: &Problem) -> Option<Curve> {
    let explicit = explicit_variables(&problem.domain);
    let free = problem.variables.iter().filter(|x| explicit.iter().all(|(y, _)| y != *x)).cloned().collect_vec();
    let fractions = explicit.iter().map(|(x, value)| (x.clone(), value.clone().into())).collect_vec();
    let formula = Quotient::new(&problem.formula, &fractions, &free)?;
    let mut as_quotient = |atom: &Comparison| {
        Quotient::new(&(&atom.left - &atom.right), &fractions, &free).map(|quotient| (quotient, atom.signs)).ok_or(())
    };
    let domain: Logic<(Quotient, Signs)> = problem.domain.try_map(&mut as_quotient).ok()?;
    let count = (1..=MONOMIALS.len()).rfind(|count| count.saturating_pow(free.len() as u32) <= MAX_CURVES)?;
    let mut best: Option<Curve> = None;
    for choice in free.iter().map(|_| &MONOMIALS[..count]).multi_cartesian_product() {
        let monomials: Monomials = free.iter().cloned().zip(choice.into_iter().copied()).collect();
        let in_the_end = |(quotient, signs): &(Quotient, Signs)| {
            let leading = quotient.leading(&monomials);
            Some(leading.map_or(Truth::Undefined, |(_, coefficient)| signs.allows(coefficient.sign()).into()))
        };
        if domain.truth_by(&in_the_end) != Some(Truth::True) {
            continue;
        }
        let Some((power, coefficient)) = formula.leading(&monomials) else { continue };
        let limit = match (power.cmp(&0), problem.oriented(&coefficient)) {
            (Ordering::Less, _) => Some(Real::default()),
            (Ordering::Equal, level) => Some(level),
            (Ordering::Greater, level) if level.sign().is_lt() => None,
            (Ordering::Greater, _) => continue,
        };
        if best.as_ref().is_none_or(|best| limit < best.limit) {
            best = Some(Curve { monomials, explicit: explicit.clone(), limit });
        }
    }
    best
}

impl Curve {
    /// The equations that put the variables on it.
    fn equations(&self, s: &Term) -> Vec<Comparison> {
        let mut equations = Vec::new();
        for (x, &(c, k)) in &self.monomials {
            let power = if k.abs() == 1 { s.clone() } else { s.pow(k.unsigned_abs() as u32) };
            let coordinate = match k.cmp(&0) {
                Ordering::Less => Term::from(c).over(&power),
                Ordering::Equal => Term::from(c),
                Ordering::Greater if c < 0 => -power,
                Ordering::Greater => power,
            };
            equations.push(Term::from(x).is(Signs::EQ, coordinate));
        }
        equations.extend(self.explicit.iter().map(|(x, value)| Term::from(x).is(Signs::EQ, value.clone())));
        equations
    }

    /// The claim that for `s ≥ N` it is in the domain and within `N/s` of `value`, which is its limit;
    /// or past `s/N`, if that is infinite. `None` if no such `N` is found.
    pub fn claim(&self, problem: &Problem, value: Option<&Term>) -> Option<Claim> {
        let s = Term::from(&problem.unused_variable("s"));
        let from = |digits: u32| {
            let start = Term::from(Real::from(10).pow(digits));
            let margin = match value {
                Some(_) => start.over(&s),
                None if digits == 0 => s.clone(),
                None => s.over(&start),
            };
            let given = Condition::all([s.is(Signs::GE, start)].into_iter().chain(self.equations(&s)));
            Claim::on(given, problem.comes_near(value, margin))
        };
        STARTS.into_iter().map(from).find(|claim| matches!(counterexample(claim), Ok(None)))
    }
}
