//! Numbers and values in JSON. `docs/command-line.md` lists the keys.
//!
//! Every number is a string, so that no reader rounds it. Only minimal polynomials cost time.

use radicand_bezier::{Quantity, Scaled};
use radicand_lang::{Answer, Formula};
use radicand_real::{Poly, Real, Rounding, Var};
use serde_json::{Value, json};

/// Past this degree of its field, a number's minimal polynomial takes longer than the number did.
const CHEAP_DEGREE: u64 = 128;

/// The text of a value, with indented lines.
pub fn pretty(value: &Value) -> String {
    format!("{value:#}")
}

pub(crate) fn formula(formula: &Formula) -> Value {
    json!({"text": formula.text(), "latex": formula.latex()})
}

fn without_minimal_polynomial(a: &Real, digits: u64) -> Value {
    let mut object = formula(&Formula::number(a));
    object["decimal"] = a.to_digits(digits, Rounding::Nearest).to_string().into();
    object
}

fn with_minimal_polynomial(a: &Real, digits: u64) -> Value {
    let mut object = without_minimal_polynomial(a, digits);
    let minimal = Poly::from_dense(&Var::named("x"), &a.minimal_polynomial());
    object["minpoly"] = Formula::expanded(&minimal).text().into();
    object
}

/// A number, with its minimal polynomial if that is cheap.
pub(crate) fn number(a: &Real, digits: u64) -> Value {
    if a.field().degree() <= CHEAP_DEGREE {
        with_minimal_polynomial(a, digits)
    } else {
        without_minimal_polynomial(a, digits)
    }
}

/// Named numbers, as an object.
pub(crate) fn numbers(named: &[(String, Real)], digits: u64) -> Value {
    named.iter().map(|(name, a)| (name.clone(), number(a, digits))).collect()
}

/// Named numbers that were solved for, each with its minimal polynomial whatever that costs.
pub(crate) fn parameters(named: &[(String, Real)], digits: u64) -> Value {
    named.iter().map(|(name, a)| (name.clone(), with_minimal_polynomial(a, digits))).collect()
}

pub(crate) fn quantity(quantity: &Quantity, digits: u64) -> Value {
    match quantity {
        Quantity::Exact(a) => number(a, digits),
        Quantity::Between([lower, upper]) => json!({"lower": lower.to_string(), "upper": upper.to_string()}),
    }
}

pub(crate) fn point(coordinates: &[Scaled], digits: u64) -> Value {
    let mut objects = Vec::new();
    for coordinate in coordinates {
        let mut object = formula(&Formula::scaled(&coordinate.factors()));
        object["decimal"] = coordinate.to_digits(digits).to_string().into();
        objects.push(object);
    }
    objects.into()
}

fn any_value(value: &radicand_lang::Value, digits: u64) -> Value {
    match (value, value.as_real()) {
        (radicand_lang::Value::List(items), _) => items.iter().map(|item| any_value(item, digits)).collect(),
        (radicand_lang::Value::Enclosed(number), _) => {
            let ([lower, upper], decimal) = (number.ends(), number.decimal(Some(digits)));
            let mut object = formula(&Formula::decimal(&decimal));
            object["decimal"] = decimal.to_string().into();
            object["lower"] = lower.to_string().into();
            object["upper"] = upper.to_string().into();
            object
        }
        (_, Some(a)) => number(&a, digits),
        _ => formula(&value.formula(None)),
    }
}

/// Gives a key to a value, or to each entry of a list.
fn mark(value: &mut Value, key: &str, remark: &Value) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(|item| mark(item, key, remark)),
        object => object[key] = remark.clone(),
    }
}

/// The value of an expression. If it is a guess or has warnings, each of its entries says so.
pub fn answer(answer: &Answer, digits: u64) -> Value {
    let mut value = any_value(&answer.value, digits);
    if answer.guess {
        mark(&mut value, "guess", &true.into());
    }
    if !answer.warnings.is_empty() {
        mark(&mut value, "warnings", &json!(answer.warnings));
    }
    value
}
