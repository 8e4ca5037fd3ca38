//! Numbers and values in JSON.

use radicand_bezier::{Quantity, Scaled};
use radicand_lang::Formula;
use radicand_real::{Poly, Real, Rounding, Var};
use serde_json::{Value, json};

/// Past this degree of its field, a number that was not solved for has no `minpoly`.
const CHEAP_DEGREE: u64 = 128;

pub fn pretty(value: &Value) -> String {
    format!("{value:#}")
}

pub fn formula(formula: &Formula) -> Value {
    json!({"text": formula.text(), "latex": formula.latex()})
}

/// A number; its minimal polynomial is given if it was `solved` for, or if that is cheap.
pub fn number(a: &Real, digits: u64, solved: bool) -> Value {
    let mut object = formula(&Formula::number(a));
    object["decimal"] = a.to_digits(digits, Rounding::Nearest).to_string().into();
    if solved || a.field().degree() <= CHEAP_DEGREE {
        object["minpoly"] =
            Formula::expanded(&Poly::from_dense(&Var::named("x"), &a.minimal_polynomial())).text().into();
    }
    object
}

/// Named numbers, as an object.
pub fn numbers(named: &[(String, Real)], digits: u64, solved: bool) -> Value {
    named.iter().map(|(name, a)| (name.clone(), number(a, digits, solved))).collect()
}

pub fn quantity(quantity: &Quantity, digits: u64) -> Value {
    match quantity {
        Quantity::Exact(a) => number(a, digits, false),
        Quantity::Between([lower, upper]) => json!({"lower": lower.to_string(), "upper": upper.to_string()}),
    }
}

pub fn point(coordinates: &[Scaled], digits: u64) -> Value {
    let coordinate = |a: &Scaled| {
        let mut object = formula(&Formula::scaled(&a.factors()));
        object["decimal"] = a.to_digits(digits).to_string().into();
        object
    };
    coordinates.iter().map(coordinate).collect()
}

pub fn value(value: &radicand_lang::Value, digits: u64) -> Value {
    match (value, value.as_real()) {
        (radicand_lang::Value::List(items), _) => items.iter().map(|item| self::value(item, digits)).collect(),
        (_, Some(a)) => number(&a, digits, false),
        _ => formula(&value.formula(None)),
    }
}
