//! A real point on each connected component of the solutions of a system.
//!
//! Each component of a closed set has a point that is nearest to a given centre. If the complex
//! set has one dimension throughout, that point is singular or has its normal through the centre.
//! Those conditions lower the dimension, so they are applied until finitely many points are left
//! (Aubry, Rouillier and Safey El Din, "Real solving for positive dimensional systems").
//! The cost is exponential in the number of unknowns; it suits up to about five.

use super::finite::{Outcome, solve_finite};
use super::ideal::{basis, basis_polynomials, eliminate, saturate, split};
use super::jacobian::{dependence, gradient};
use super::solution::Solution;
use super::system::{System, Undecided};
use itertools::Itertools;
use radicand_formula::Signs;
use radicand_real::numbers::ratio;
use radicand_real::{Poly, Var};
use std::cmp::Ordering;

/// Each weak inequality doubles the number of cases.
const MAX_WEAK_INEQUALITIES: usize = 10;

/// A centre fails only if it is special, as that of a circle is. So few are tried.
const CENTRES: usize = 2;

/// At least one point of each connected component of the real solutions, in no order and perhaps
/// repeated. So there is none exactly if the system has no real solution.
pub fn sample_points(system: &System) -> Result<Vec<Solution>, Undecided> {
    sample_with_seed(system, 0)
}

/// Like [`sample_points`]; another `seed` gives other centres.
pub(super) fn sample_with_seed(system: &System, seed: u64) -> Result<Vec<Solution>, Undecided> {
    if let Outcome::Points(points) = solve_finite(system) {
        return Ok(points);
    }
    let weak =
        system.conditions.iter().filter(|(_, signs)| signs.allows(Ordering::Equal)).map(|(p, _)| p).collect_vec();
    if weak.len() > MAX_WEAK_INEQUALITIES {
        return Err(Undecided(
            "the complex solutions are infinitely many, and the inequalities too many to try each case",
        ));
    }
    // Once each condition is an equation or is non-zero, its sign is constant on each component.
    let mut points = Vec::new();
    for tight in (0..weak.len()).powerset() {
        let mut case = system.clone();
        for (i, &p) in weak.iter().enumerate() {
            case.require(p.clone(), if tight.contains(&i) { Signs::EQ } else { Signs::NE });
        }
        let case = case.saturated();
        let mut sampler = Sampler { system: &case, random: fastrand::Rng::with_seed(seed), points: Vec::new() };
        sampler.sample(&case.equations)?;
        points.extend(sampler.points.into_iter().map(|point| point.truncated(system.unknowns.len())));
    }
    Ok(points)
}

struct Sampler<'a> {
    /// The unknowns and the side conditions; the equations vary.
    system: &'a System,
    random: fastrand::Rng,
    points: Vec<Solution>,
}

impl Sampler<'_> {
    fn sample(&mut self, equations: &[Poly]) -> Result<(), Undecided> {
        self.sample_below(equations, usize::MAX).map(|_| ())
    }

    /// Samples the solutions if their dimension is below `bound`, and says whether it is.
    fn sample_below(&mut self, equations: &[Poly], bound: usize) -> Result<bool, Undecided> {
        let equations = equations.iter().filter(|p| !p.is_zero()).cloned().collect_vec();
        match solve_finite(&System { equations: equations.clone(), ..self.system.clone() }) {
            Outcome::Points(points) => self.points.extend(points),
            Outcome::Free(free) if free.len() >= bound => return Ok(false),
            Outcome::Free(free) => self.sample_infinite(&equations, &free)?,
        }
        Ok(true)
    }

    fn sample_infinite(&mut self, equations: &[Poly], free: &[Var]) -> Result<(), Undecided> {
        if self.sample_directly(equations, free.len())? {
            return Ok(());
        }
        let unknowns = &self.system.unknowns;
        let graded = basis_polynomials(equations, std::slice::from_ref(unknowns));
        if self.sample_directly(&graded, free.len())? {
            return Ok(());
        }
        // Off the zeros of the leading coefficients, which are polynomials in the free unknowns,
        // the dimension is the same throughout.
        let dependent = unknowns.iter().filter(|x| !free.contains(x)).cloned().collect_vec();
        let mut leading = Vec::new();
        for member in basis(&graded, &[dependent.clone(), free.to_vec()]) {
            let powers = dependent.iter().zip(member.leading);
            let coefficient = powers.fold(member.polynomial, |p, (x, e)| p.coefficients(x).swap_remove(e as usize));
            leading.extend(coefficient.visible_factors().into_iter().map(|(factor, _)| factor));
        }
        let leading = leading.into_iter().sorted().dedup().collect_vec();
        for factor in &leading {
            self.sample(&[&graded[..], std::slice::from_ref(factor)].concat())?;
        }
        let main = leading.iter().fold(graded, |ideal, factor| saturate(&ideal, factor));
        if self.sample_factors(&main)? || self.sample_critical(&main, free.len())? {
            return Ok(());
        }
        // A multiple component is singular everywhere. It shows as a power in an eliminant.
        for x in &dependent {
            let others = dependent.iter().filter(|y| *y != x).cloned().collect_vec();
            if let Some(cases) = split(&eliminate(&main, &others)) {
                return cases.iter().try_for_each(|case| self.sample(&[&main[..], case].concat()));
            }
        }
        Err(Undecided("the complex solutions are infinitely many, and no centre singled out real ones"))
    }

    /// Succeeds if an equation factors, or if they are so few that no part has a lower dimension.
    fn sample_directly(&mut self, equations: &[Poly], dimension: usize) -> Result<bool, Undecided> {
        let complete_intersection = equations.len() + dimension == self.system.unknowns.len();
        Ok(self.sample_factors(equations)? || (complete_intersection && self.sample_critical(equations, dimension)?))
    }

    fn sample_factors(&mut self, equations: &[Poly]) -> Result<bool, Undecided> {
        let Some(cases) = split(equations) else { return Ok(false) };
        cases.iter().try_for_each(|case| self.sample(case))?;
        Ok(true)
    }

    /// For solutions that have this `dimension` throughout: samples the critical points of the
    /// distance from a centre, if those have a lower one.
    fn sample_critical(&mut self, equations: &[Poly], dimension: usize) -> Result<bool, Undecided> {
        let unknowns = &self.system.unknowns;
        let gradients = equations.iter().map(|p| gradient(p, unknowns)).collect_vec();
        for _ in 0..CENTRES {
            let radius =
                unknowns.iter().map(|x| Poly::from(x) - Poly::from(ratio(self.random.i64(-30..=30), 7))).collect();
            let critical = dependence(&gradients, unknowns.len() - dimension, &radius)?;
            if self.sample_below(&[equations, &critical].concat(), dimension)? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
