//! The operators of the theories Core and Reals.

use crate::error::{Result, refuse};
use crate::symbols::{Symbols, not};
use crate::values::Value;
use itertools::Itertools;
use radicand_formula::{Condition, Signs, Term};
use std::ops::Range;

/// Each operator with the least and the greatest number of its operands.
const OPERATORS: [(&str, usize, usize); 16] = [
    ("not", 1, 1),
    ("and", 1, usize::MAX),
    ("or", 1, usize::MAX),
    ("=>", 2, usize::MAX),
    ("xor", 2, usize::MAX),
    ("=", 2, usize::MAX),
    ("distinct", 2, MAX_DISTINCT),
    ("ite", 3, 3),
    ("+", 1, usize::MAX),
    ("-", 1, usize::MAX),
    ("*", 1, usize::MAX),
    ("/", 2, usize::MAX),
    ("<", 2, usize::MAX),
    ("<=", 2, usize::MAX),
    (">=", 2, usize::MAX),
    (">", 2, usize::MAX),
];

/// Each pair of its operands is a comparison.
const MAX_DISTINCT: usize = 500;
/// A deeper term is expanded, as the checker reads only so many parentheses.
const MAX_TERM_DEPTH: u32 = 100;

pub fn is_reserved(name: &str) -> bool {
    OPERATORS.iter().any(|(operator, ..)| *operator == name) || ["true", "false", "let", "!", "_", "as"].contains(&name)
}

/// The conjunction if `all`, or else the disjunction, with those of its kind among its parts merged.
fn joined(all: bool, parts: impl IntoIterator<Item = Condition>) -> Condition {
    let mut flat = Vec::new();
    for part in parts {
        match part {
            Condition::All(inner) if all => flat.extend(inner),
            Condition::Any(inner) if !all => flat.extend(inner),
            part => flat.push(part),
        }
    }
    if all { Condition::all(flat) } else { Condition::any(flat) }
}

fn either(condition: Condition, then: Condition, otherwise: Condition) -> Condition {
    joined(false, [joined(true, [condition.clone(), then]), joined(true, [not(condition), otherwise])])
}

fn differ(a: &Condition, b: &Condition) -> Condition {
    either(a.clone(), not(b.clone()), b.clone())
}

fn logical(symbols: &mut Symbols, operator: &str, mut parts: Vec<Condition>) -> Option<Condition> {
    if ["xor", "=", "distinct", "ite"].contains(&operator) {
        parts = parts.into_iter().map(|part| symbols.shared(part)).collect();
    }
    Some(match operator {
        "not" => not(parts.pop()?),
        "and" | "or" => joined(operator == "and", parts),
        "=>" => {
            let conclusion = parts.pop()?;
            joined(true, parts).implies(conclusion)
        }
        "xor" => parts.into_iter().reduce(|a, b| symbols.shared(differ(&a, &b)))?,
        "=" => joined(true, parts.array_windows().map(|[a, b]| not(differ(a, b)))),
        "distinct" => joined(true, parts.iter().array_combinations().map(|[a, b]| differ(a, b))),
        "ite" => {
            parts.into_iter().collect_tuple().map(|(condition, then, otherwise)| either(condition, then, otherwise))?
        }
        _ => return None,
    })
}

fn arithmetical(symbols: &mut Symbols, operator: &str, parts: Vec<Term>) -> Option<Value> {
    let chain = |signs| Value::Bool(Condition::all(parts.array_windows().map(|[a, b]| a.is(signs, b.clone()))));
    let term = match (operator, &parts[..]) {
        ("=", _) => return Some(chain(Signs::EQ)),
        ("<", _) => return Some(chain(Signs::LT)),
        ("<=", _) => return Some(chain(Signs::LE)),
        (">=", _) => return Some(chain(Signs::GE)),
        (">", _) => return Some(chain(Signs::GT)),
        ("distinct", _) => {
            let pairs = parts.iter().array_combinations().map(|[a, b]| a.is(Signs::NE, b.clone()));
            return Some(Value::Bool(Condition::all(pairs)));
        }
        ("+", _) => Term::sum(parts),
        ("-", [only]) => only.as_real().map_or_else(|| -only, |number| (-number).into()),
        ("-", _) => Term::signed_sum(parts.into_iter().enumerate().map(|(i, part)| (i > 0, part)).collect()),
        ("*", _) => Term::product(parts),
        ("/", _) => parts.into_iter().reduce(|dividend, divisor| symbols.quotient(dividend, divisor))?,
        _ => return None,
    };
    Some(Value::Real(if term.depth() > MAX_TERM_DEPTH { term.value().clone().into() } else { term }))
}

/// The value of `operator` on `operands`.
pub fn apply(symbols: &mut Symbols, operator: &str, operands: Vec<Value>, span: &Range<usize>) -> Result<Value> {
    let Some((_, least, most)) = OPERATORS.iter().find(|(name, ..)| *name == operator) else {
        return refuse(span, format!("{operator:.40} is neither defined nor a function of QF_NRA"));
    };
    if !(*least..=*most).contains(&operands.len()) {
        return refuse(span, format!("{operator} does not take {} arguments", operands.len()));
    }
    if let ("ite", [Value::Bool(condition), Value::Real(then), Value::Real(otherwise)]) = (operator, &operands[..]) {
        let condition = symbols.shared(condition.clone());
        return Ok(Value::Real(symbols.choice(condition, [then.clone(), otherwise.clone()])));
    }
    let (mut reals, mut conditions) = (Vec::new(), Vec::new());
    for operand in operands {
        match operand {
            Value::Real(term) => reals.push(term),
            Value::Bool(condition) => conditions.push(condition),
        }
    }
    let value = match (reals.is_empty(), conditions.is_empty()) {
        (true, _) => logical(symbols, operator, conditions).map(|condition| Value::Bool(symbols.shallow(condition))),
        (_, true) => arithmetical(symbols, operator, reals),
        _ => None,
    };
    value.map_or_else(|| refuse(span, format!("the arguments of {operator} have the wrong sorts")), Ok)
}
