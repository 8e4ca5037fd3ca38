//! All real solutions of a system, or the proof that they are infinitely many.
//!
//! If the complex solutions are infinitely many, a point is taken on each connected component of
//! the real ones. Those are all exactly if no further point can be found: any further one shares a
//! component with one of them.

use super::critical_points::sample_with_seed;
use super::finite::{Outcome, solve_finite};
use super::ideal::basis_polynomials;
use super::jacobian::{gradient, maximal_minors};
use super::solution::{Solution, ascending, evidently_differ};
use super::system::{Solutions, System, Undecided};
use itertools::Itertools;
use radicand_formula::Signs;
use radicand_real::numbers::ratio;
use radicand_real::{Poly, Var};

/// How many slices are searched for a regular point, before the complete method is used.
const SLICES: i64 = 8;

/// The real solutions in ascending lexicographic order, if they are finitely many.
/// Every variable of the system must be one of its unknowns.
pub fn real_solutions(system: &System) -> Result<Solutions<Vec<Solution>>, Undecided> {
    let free = match solve_finite(system) {
        Outcome::Points(points) => return Ok(Solutions::Finite(ascending(points))),
        Outcome::Free(free) => free,
    };
    if !system.nonzero().is_empty()
        && let Outcome::Points(points) = solve_finite(&system.saturated())
    {
        let points = points.into_iter().map(|point| point.truncated(system.unknowns.len()));
        return Ok(Solutions::Finite(ascending(points.collect())));
    }
    if has_regular_point(system, &free) {
        return Ok(Solutions::Infinite);
    }
    let samples = sample_with_seed(system, 0)?;
    if !samples.is_empty() && has_further_point(system, &samples)? {
        return Ok(Solutions::Infinite);
    }
    Ok(Solutions::Finite(ascending(samples)))
}

/// Whether a few guesses at the `free` unknowns give a solution near which, by the implicit
/// function theorem, they can be varied. A `false` proves nothing.
fn has_regular_point(system: &System, free: &[Var]) -> bool {
    let dependent = system.unknowns.iter().filter(|x| !free.contains(x)).cloned().collect_vec();
    let mut equations = system.equations.clone();
    if equations.len() != dependent.len() || equations.iter().all(|p| p.total_degree() <= 1) {
        equations = basis_polynomials(&equations, std::slice::from_ref(&system.unknowns));
    }
    if equations.len() != dependent.len() {
        return false;
    }
    let gradients = equations.iter().map(|p| gradient(p, &dependent)).collect_vec();
    let Some(determinant) = maximal_minors(&gradients).ok().and_then(|mut minors| minors.pop()) else { return false };
    let mut random = fastrand::Rng::with_seed(0);
    (1..=SLICES).any(|attempt| {
        // The guesses spread from near the origin outwards.
        let guess = |x: &Var| (x.clone(), Poly::from(ratio(random.i64(-attempt.pow(2)..=attempt.pow(2)), 7)));
        let guesses = free.iter().map(guess).collect_vec();
        let mut slice = System::new(&equations.iter().map(|p| p.substitute_all(&guesses)).collect_vec(), &dependent);
        slice.require(determinant.substitute_all(&guesses), Signs::NE);
        for (p, signs) in &system.conditions {
            slice.require(p.substitute_all(&guesses), *signs);
            slice.require(p.substitute_all(&guesses), Signs::NE);
        }
        matches!(solve_finite(&slice), Outcome::Points(points) if !points.is_empty())
    })
}

/// Whether there is a solution besides the `samples`, which meet every component.
fn has_further_point(system: &System, samples: &[Solution]) -> Result<bool, Undecided> {
    let is_new = |point: &Solution| samples.iter().all(|sample| evidently_differ(point, sample));
    if sample_with_seed(system, 1)?.iter().any(is_new) {
        return Ok(true);
    }
    // Among infinitely many solutions, some coordinate takes a value that it has at no sample.
    for (i, x) in system.unknowns.iter().enumerate() {
        let mut elsewhere = system.clone();
        for sample in samples {
            elsewhere.require(Poly::from_dense(x, &sample.coordinates()[i].exact().minimal_polynomial()), Signs::NE);
        }
        if !sample_with_seed(&elsewhere, 0)?.is_empty() {
            return Ok(true);
        }
    }
    Ok(false)
}
