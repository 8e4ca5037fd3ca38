//! The exact optimum at the bottom of a valley: its peaks are stationary points, and either
//! two of them have equal errors or a single one is stationary in the parameter too.

use super::descent::{GreatestError, Valley};
use super::exact_point::solve_near;
use super::problem::{Candidate, Measure, Optimum};
use itertools::Itertools;
use radicand_formula::{Point, value_at};
use radicand_prove::Witness;
use radicand_real::numbers::*;
use radicand_real::{Poly, Real, Var};

/// The polynomial, positive at `guess`, whose square is `p`.
fn square_root(p: &Poly, guess: &Point) -> Option<Poly> {
    let halves = p.squarefree().into_iter().map(|(part, e)| (e % 2 == 0).then(|| part.normal().pow(e / 2)));
    let root = Poly::product(halves.collect::<Option<Vec<_>>>()?);
    let root = p.leading().divide(&root.leading().pow(2)).ok()?.sqrt().ok()?.poly() * root;
    Some(if value_at(&root, guess).sign().is_lt() { -root } else { root })
}

/// The equation that makes the values `high` and `low` have the same error, and that error.
fn opposite(measure: Measure, high: &Poly, low: &Poly, guess: &Point) -> (Poly, Poly) {
    let one = Poly::from(1);
    if measure == Measure::Absolute {
        return (high + low, if high.variables().len() < low.variables().len() { high.clone() } else { -low });
    }
    let (outer, inner) = (high + &one, low + &one);
    let radius = |p: &Poly| (p.variables().len() <= 1).then(|| square_root(p, guess)).flatten();
    match (radius(&outer), radius(&inner)) {
        (Some(a), Some(b)) => (&a + b - Poly::from(2), a - one),
        (Some(a), None) => ((Poly::from(2) - &a).pow(2) - inner, a - one),
        (None, Some(b)) => ((Poly::from(2) - &b).pow(2) - outer, one - b),
        (None, None) => {
            let error = (high - low) * Poly::from(ratio(1, 4));
            ((one - &error).pow(2) - inner, error)
        }
    }
}

pub(super) fn solve(greatest: &GreatestError, Valley(peaks): &Valley, family: usize) -> Option<Candidate> {
    let (t, measure) = (&greatest.problem.parameter, greatest.problem.measure);
    let [left, right] = peaks;
    let close =
        |(a, b): (&(Var, Real), &(Var, Real))| (&a.1 - &b.1).abs() < Real::from(Rational::ONE >> (greatest.bits / 4));
    let single =
        (left.stratum, left.above) == (right.stratum, right.above) && left.place.iter().zip(&right.place).all(close);
    // At the edge of the parameters for which the error has a meaning, the other peak has the error.
    let peaks =
        &if left.undefined { [right.clone(), left.clone()] } else { peaks.clone() }[..if single { 1 } else { 2 }];

    // Each peak gets unknowns of its own.
    let (mut guess, mut equations, mut values, mut unknowns) = (Point::new(), Vec::new(), Vec::new(), Vec::new());
    for (k, peak) in peaks.iter().enumerate() {
        let own = (0..peak.place.len()).map(|j| Var::internal(&format!("{k}{j}"))).collect_vec();
        let renaming = peak.place.iter().zip(&own).map(|((s, _), x)| (s.clone(), x.into())).collect_vec();
        let value = greatest.strata[peak.stratum].function.substitute_all(&renaming);
        equations.extend(own.iter().map(|x| value.derivative(x)));
        guess.extend(own.iter().cloned().zip(peak.place.iter().map(|(_, a)| a.clone())));
        values.push(value);
        unknowns.push(own);
    }
    guess.insert(guess.len().min(1), (t.clone(), left.t.clone().into()));
    let (balance, error) = match &values[..] {
        [_, edge] if peaks[1].undefined => (edge + Poly::from(1), None),
        [a, b] if left.above == right.above => (a - b, None),
        [a, b] => {
            let (balance, error) =
                if left.above { opposite(measure, a, b, &guess) } else { opposite(measure, b, a, &guess) };
            (balance, Some(error))
        }
        _ if values[0].degree(t) == 0 => (Poly::from(t) - Poly::from(left.t.clone()), None),
        _ => (values[0].derivative(t), None),
    };
    equations.push(balance);
    let equations = radicand_real::Field::unite(&equations);

    // Unknowns are eliminated from the last; one that an equation gives at once should go first.
    let explicit = |x: &Var| {
        x != t && equations.iter().any(|p| p.visible_factors().iter().any(|(f, _)| f.degree(x) == 1 && f.degree(t) > 0))
    };
    guess.sort_by_key(|(x, _)| explicit(x));
    let stated = solve_near(&equations, &guess, false)?;
    let stated_error = match (&error, measure) {
        (Some(error), _) => value_at(error, &stated),
        (None, Measure::Absolute) => value_at(&values[0], &stated).abs(),
        (None, Measure::Radial) => {
            let square =
                Some(value_at(&values[0], &stated) + Real::from(1)).filter(|y| !radicand_prove::is_lazy(y.poly()))?;
            (square.sqrt().ok()? - Real::from(1)).abs()
        }
    };
    // For printing, each unknown that came out as a quotient is solved for as the first one.
    let plain = stated.iter().map(|(x, a)| {
        let reordered = || guess.iter().cloned().sorted_by_key(|(v, _)| v != x).collect_vec();
        if radicand_prove::is_lazy(a.poly()) {
            solve_near(&equations, &reordered(), true)?.into_iter().next()
        } else {
            Some((x.clone(), a.clone()))
        }
    });
    let plain: Point = plain.collect::<Option<_>>()?;
    let extremes = |point: &Point| {
        let witness = |(peak, own): (&super::descent::Peak, &Vec<Var>)| {
            let place = peak.place.iter().zip(own).map(|((s, _), x)| (s.clone(), value_at(&x.into(), point))).collect();
            Witness { point: greatest.strata[peak.stratum].point(&place), above: peak.above }
        };
        peaks.iter().zip(&unknowns).map(witness).collect()
    };
    let [parameter, stated_parameter] = [&plain, &stated].map(|point| value_at(&t.into(), point));
    let optimum =
        Optimum { family, parameter, extremes: extremes(&plain), stated_parameter, stated_extremes: extremes(&stated) };
    let error =
        error.filter(|e| e.variables().len() <= 1).map_or_else(|| stated_error.clone(), |e| value_at(&e, &plain));
    Some(Candidate { error, stated_error, optima: vec![optimum], witnesses: Vec::new() })
}
