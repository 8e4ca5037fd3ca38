//! What the descriptions of an optimal patch and an optimal arc have in common.

use crate::document::{Document, Words};
use crate::json;
use itertools::Itertools;
use radicand_bezier::Measure;
use radicand_bezier::{Optimal, Quantity};
use radicand_lang::Formula;
use radicand_prove::Witness;
use radicand_real::numbers::ratio;
use radicand_real::{Decimal, Poly, Real, Rounding, Var};
use serde_json::{Value, json};

/// A root of higher degree is too long to repeat, so other numbers are written in its name.
const HIGHEST_REPEATED_DEGREE: u32 = 4;
/// The places of the greatest error are listed in one sentence, which more digits would bury.
const MOST_DIGITS_OF_A_PLACE: u64 = 12;
/// A fraction of two numbers of twenty digits still fits on a line with its decimal.
const LONGEST_CHOICE: usize = 42;
/// A member of a family is nearly optimal if the lower bound is this much of its own error.
const NEAR_PERCENT: i64 = 99;

/// What a patch or an arc was chosen by.
#[derive(Clone, Copy, Debug)]
pub struct Kind {
    /// The degree of its polynomials.
    pub degree: u32,
    /// The order of geometric continuity.
    pub smoothness: u32,
    /// The error that was minimised.
    pub measure: Measure,
}

/// The paper's word for an error.
pub(crate) fn measure_name(measure: Measure) -> &'static str {
    match measure {
        Measure::Absolute => "simplified",
        Measure::Radial => "radial",
    }
}

impl Kind {
    /// Such as "G^1 arc of degree 3, for the radial error".
    pub(crate) fn phrase(&self, noun: &str) -> String {
        let Self { degree, smoothness, measure } = *self;
        format!("$G^{smoothness}$ {noun} of degree {degree}, for the {} error", measure_name(measure))
    }
}

/// The generator that `a` is, if it is a root of high degree.
fn as_long_root(a: &Real) -> Option<Var> {
    let field = a.field();
    let top = field.generators().last()?;
    (top.degree() > HIGHEST_REPEATED_DEGREE && *a.poly() == Poly::from(&top.var())).then(|| top.var())
}

/// Adds equations for numbers. If one is a root of high degree, the others are written in it.
pub(crate) fn describe_numbers(document: &mut Document, numbers: &[(String, Real)], digits: u64) {
    let long_root = numbers.iter().find_map(|(name, a)| Some((name, as_long_root(a)?)));
    for (name, a) in numbers {
        let formula = match &long_root {
            Some((root_name, root)) if *root_name != name && a.poly().degree(root) > 0 => {
                Formula::of(&a.poly().substitute(root, &Poly::named(root_name)).into())
            }
            _ => Formula::number(a),
        };
        document.number_as(Formula::name(name).latex(), formula, a, digits);
    }
}

/// Two formulas, so that LaTeX may break a line between long ends.
pub(crate) fn interval([lower, upper]: &[Decimal; 2]) -> String {
    format!("$[{lower},$ ${upper}]$")
}

/// Such as "outward at u = 1/3, v = 1/3".
fn place(extreme: &Witness, digits: u64) -> String {
    let mut coordinates = Vec::new();
    for (x, a) in &extreme.point {
        coordinates.push(match a.as_rational() {
            Some(value) => format!("${x} = {value}$"),
            None => format!("${x} = {}$...", a.to_digits(digits.min(MOST_DIGITS_OF_A_PLACE), Rounding::Down)),
        });
    }
    let side = if extreme.above { "outward" } else { "inward" };
    format!("{side} at {}", coordinates.join(", "))
}

/// Adds parameters that were chosen near an optimum. Their exact forms mean little, so long ones are left out.
fn describe_choice(document: &mut Document, parameters: &[(String, Real)], digits: u64) {
    let is_short = |a: &Real| a.field().is_radical() && Formula::number(a).text().len() <= LONGEST_CHOICE;
    if parameters.iter().all(|(_, a)| is_short(a)) {
        return describe_numbers(document, parameters, digits);
    }
    let mut rows = vec![["parameter", "rounded"].map(Words::from).into()];
    for (name, a) in parameters {
        let decimal = a.to_digits(digits, Rounding::Nearest);
        rows.push(vec![Words::math(&Formula::name(name)), format!("${decimal}$").into()]);
    }
    document.table(rows);
    document.say("The JSON and the certificate have their exact values.");
}

/// How a title begins. Only what is proved optimal is called so, and nearly so only if the bounds are close.
pub(crate) fn opening(optimal: &Optimal) -> &'static str {
    match &optimal.error {
        Quantity::Exact(_) => "The optimal",
        Quantity::Between([lower, upper]) if lower.value() >= upper.value() * ratio(NEAR_PERCENT, 100) => {
            "A nearly optimal"
        }
        Quantity::Between(_) => "A",
    }
}

/// What is said of an error with these bounds.
pub(crate) fn bounded(ends @ [lower, upper]: &[Decimal; 2]) -> String {
    if lower.value() == 0 {
        return format!("is at most ${upper}$; no lower bound was proved");
    }
    let gap = Real::from(upper.value() / lower.value()) - Real::from(1);
    format!("is in {}, a relative gap of ${}$", interval(ends), gap.to_digits(2, Rounding::Up))
}

/// Adds the bounds on the least error of a `member` of the family, such as "a symmetric arc".
pub(crate) fn describe_bounds(document: &mut Document, member: &str, ends: &[Decimal; 2]) {
    document.say(format!("The least error of {member} {}. These parameters keep to the upper bound.", bounded(ends)));
}

/// Adds the parameters; and the error with the places where it is attained, if it is exact.
pub(crate) fn describe(document: &mut Document, optimal: &Optimal, digits: u64) {
    let mut numbers = optimal.parameters.clone();
    let Quantity::Exact(error) = &optimal.error else { return describe_choice(document, &numbers, digits) };
    numbers.push(("E".to_owned(), error.clone()));
    describe_numbers(document, &numbers, digits);
    let places = optimal.extremes.iter().map(|extreme| place(extreme, digits)).sorted().join("; ");
    document.say(format!("The greatest error $E$ is attained {places}, and at the symmetric points."));
}

fn extreme_json(extreme: &Witness, digits: u64) -> Value {
    let point = extreme.point.iter().map(|(x, a)| (x.to_string(), a.clone())).collect_vec();
    json!({"point": json::numbers(&point, digits), "outward": extreme.above})
}

pub(crate) fn to_json(optimal: &Optimal, digits: u64) -> Value {
    let extremes = optimal.extremes.iter().map(|extreme| extreme_json(extreme, digits)).collect_vec();
    let parameters = match optimal.error {
        Quantity::Exact(_) => json::parameters(&optimal.parameters, digits),
        Quantity::Between(_) => json::numbers(&optimal.parameters, digits),
    };
    json!({
        "parameters": parameters,
        "error": json::quantity(&optimal.error, digits),
        "extremes": extremes,
    })
}
