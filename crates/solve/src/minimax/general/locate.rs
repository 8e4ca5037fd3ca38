//! Establishes digits of the parameters: shows that all which are as good as the best lie near them.
//!
//! Such parameters keep to the upper bound at each witness. For a linear error that puts them in a
//! tiny simplex, whose size interval arithmetic bounds. Otherwise the prover is asked.

use super::model::{Kind, Model};
use super::symmetry::chamber;
use itertools::Itertools;
use radicand_formula::{Comparison, Condition, Signs, Term, value_at};
use radicand_prove::numeric::simplex::{Row, least_level};
use radicand_prove::numeric::{Float, Number, Rounded, greatest};
use radicand_prove::{Claim, Witness, certify_on_witnesses};
use radicand_real::numbers::*;
use radicand_real::{Interval, Poly, Real};

/// A radius that is so many bits above the wanted one still gives nearly all digits.
const SLACK_BITS: u64 = 24;
/// The prover is asked about so many parameters at most: it takes two linear programs for each.
const MAX_PROVED_PARAMETERS: usize = 12;

/// A bound on the distance from `best`, in each coordinate, of any point at which no `slack` is negative.
///
/// Each slack says `g·d ≤ σ` of the step `d`. A non-negative sum of these with `Σ μg = ±eⱼ + ρ`
/// gives `±dⱼ ≤ Σ μσ + ‖ρ‖₁‖d‖∞`. The multipliers `μ` are guessed, and the rest is enclosed.
fn simplex_radius(model: &Model, slacks: &[Poly], best: &[Real]) -> Option<Rational> {
    let (bits, centre) = (model.bits, model.task.point(best));
    let exact = |slack: &Poly| {
        let slopes = model.task.parameters.iter().map(|a| -slack.derivative(a).leading()).collect_vec();
        (slopes, value_at(slack, &centre))
    };
    let bounds = slacks.iter().map(exact).collect_vec();
    let row = |(slopes, room): &(Vec<Real>, Real)| Row {
        slopes: slopes.iter().map(|g| Float::near(g, bits)).collect(),
        offset: -Float::near(room, bits),
        is_soft: true,
    };
    let vertex = least_level(&bounds.iter().map(row).collect_vec(), 0, bits).ok()?;
    if vertex.weights.len() <= best.len() || vertex.weights.iter().any(|(_, weight)| *weight <= Float::noise(bits)) {
        return None;
    }
    let enclosed = |(index, _): &(usize, Float)| {
        let (slopes, room) = &bounds[*index];
        slopes.iter().chain([room]).map(|entry| entry.enclose(bits)).collect_vec()
    };
    let rows = vertex.weights.iter().map(enclosed).collect_vec();
    let (mut reach, mut leak) = (Rational::ZERO, Rational::ZERO);
    for (axis, upward) in (0..best.len()).cartesian_product([true, false]) {
        let shares = || vertex.shares.iter().map(|shares| shares[axis].signed(upward)).zip(&vertex.weights);
        let lift = greatest(model.number(0.0), shares().map(|(share, (_, weight))| -share.over(weight)));
        let mut sums = vec![Interval::around(&Rational::ZERO, bits); best.len() + 1];
        sums[axis] = Interval::around(&Rational::from(if upward { -1 } else { 1 }), bits);
        for ((share, (_, weight)), row) in shares().zip(&rows) {
            let scaled = (share + &lift * weight).shifted(bits as i64).rational().floor().max(Integer::ZERO);
            let multiplier = Interval { lo: scaled.clone(), hi: scaled, bits };
            sums.iter_mut().zip(row).for_each(|(sum, entry)| *sum = &*sum + &multiplier * entry);
        }
        reach = reach.max(sums.pop()?.upper());
        leak = leak.max(sums.iter().map(|residual| residual.upper().abs().max(residual.lower().abs())).sum());
    }
    (leak < 1).then(|| reach / (Rational::ONE - leak))
}

/// A distance from `best`, in each coordinate, within which all parameters lie whose error is
/// below `upper`, up to a symmetry. The prover is asked for the `wanted` one.
pub fn radius(
    model: &Model,
    witnesses: &[Witness],
    best: &[Real],
    upper: &Rational,
    wanted: Rational,
    boxes: u64,
) -> Option<Rational> {
    let within = |Witness { point, above }: &Witness| match above {
        true => model.task.of.at(point.clone()).is(Signs::LT, upper.clone()),
        false => model.task.of.at(point.clone()).is(Signs::GT, -upper),
    };
    let mut given = witnesses.iter().map(within).chain(model.task.restrictions.clone()).collect_vec();
    if model.kind == Kind::Linear {
        let slack = |c: &Comparison| {
            let difference = (&c.left - &c.right).fraction().ok()?.as_poly()?.clone();
            if c.signs.within(Signs::GE) { Some(difference) } else { c.signs.within(Signs::LE).then(|| -difference) }
        };
        let found = simplex_radius(model, &given.iter().filter_map(slack).collect_vec(), best);
        if found.as_ref().is_some_and(|radius| *radius <= &wanted << SLACK_BITS) {
            return found;
        }
    }
    if best.len() > MAX_PROVED_PARAMETERS {
        return None;
    }
    let steps = model.task.parameters.iter().zip(best).map(|(a, value)| Term::from(a) - Term::from(value.clone()));
    let near = if model.kind == Kind::General {
        given.extend(chamber(model, best));
        Term::sum(steps.map(|step| step.pow(2))).is(Signs::LE, (&wanted).pow(2u64)).into()
    } else {
        Condition::all(steps.flat_map(|step| [step.is(Signs::LE, wanted.clone()), step.is(Signs::GE, -&wanted)]))
    };
    let proof = certify_on_witnesses(Claim::on(Condition::all(given), near), boxes);
    proof.inspect_err(|why| log::debug!("minimax: the parameters are not located: {why}")).ok().map(|_| wanted)
}
