//! What defined names stand for.

use crate::alphabet::stem_and_subscript;
use crate::read::Role;
use crate::read::syntax::{Expr, Shape};
use crate::value::{Grounds, Value};
use radicand_real::Var;
use std::collections::BTreeMap;
use std::sync::Arc;

/// A function whose body is evaluated at each call, among the definitions that it saw.
pub struct Procedure {
    pub parameters: Vec<String>,
    pub body: Expr,
    pub scope: Scope,
}

#[derive(Clone)]
pub enum Meaning {
    Value(Value, Grounds),
    /// A function that is called by substituting into a value.
    Formula(Vec<Var>, Value, Grounds),
    Procedure(Arc<Procedure>),
}

pub type Scope = BTreeMap<String, Meaning>;

impl From<Value> for Meaning {
    fn from(value: Value) -> Self {
        Self::Value(value, Grounds::default())
    }
}

impl Meaning {
    /// What the reader needs to know of it.
    pub fn role(&self) -> Role {
        match self {
            Self::Value(value, _) if value.variables().is_empty() => Role::Constant,
            Self::Value(..) => Role::Formula,
            _ => Role::Function,
        }
    }
}

/// The definitions in `scope` that `body` may use, but for its `parameters`.
pub fn seen_by(body: &Expr, parameters: &[String], scope: &Scope) -> Scope {
    let mut seen = Scope::new();
    for expr in body.walk() {
        let (Shape::Name(name) | Shape::Call(name)) = &expr.shape else { continue };
        // In a sum, `b_i` stands for `b_0`, `b_1` and so on.
        let (stem, subscript) = stem_and_subscript(name);
        let is_indexed = subscript.contains(char::is_alphabetic) && !parameters.contains(name);
        let used =
            scope.iter().filter(|(other, _)| *other == name || (is_indexed && stem_and_subscript(other).0 == stem));
        seen.extend(used.map(|(other, meaning)| (other.clone(), meaning.clone())));
    }
    seen.retain(|name, _| !parameters.contains(name));
    seen
}

/// Whether this is a call of a built-in function whose second argument is its variable.
fn is_calculus(shape: &Shape, seen: &Scope) -> bool {
    let name = match shape {
        Shape::Call(name) if !seen.contains_key(name) => name.as_str(),
        Shape::BuiltIn(name) => name,
        _ => return false,
    };
    ["integrate", "limit", "taylor"].contains(&name)
}

/// Whether this is a built-in function that differentiates its first argument by the others.
fn is_differential(name: &str, seen: &Scope) -> bool {
    ["diff", "normal", "curvature", "meancurvature", "torsion"].contains(&name) && !seen.contains_key(name)
}

/// Whether `body` uses a parameter as a variable: to differentiate or integrate by, or within a definition in `seen`.
pub fn uses_as_variable(body: &Expr, parameters: &[String], seen: &Scope) -> bool {
    let is_parameter = |part: &Expr| part.as_name().is_some_and(|name| parameters.iter().any(|own| own == name));
    let differentiates = |expr: &Expr| match (&expr.shape, expr.parts.split_first()) {
        (Shape::Call(name), Some((first, rest))) if is_differential(name, seen) => {
            !is_parameter(first) && rest.iter().any(is_parameter)
        }
        (shape, Some((first, [variable, ..]))) if is_calculus(shape, seen) && is_parameter(variable) => {
            // Another parameter may stand for a formula in the variable.
            first.walk().all(|part| !is_parameter(part) || part.shape == variable.shape)
        }
        _ => false,
    };
    let holds_parameter = |meaning: &Meaning| match meaning {
        Meaning::Value(value, _) => value.variables().iter().any(|x| parameters.contains(&x.to_string())),
        _ => false,
    };
    seen.values().any(holds_parameter) || body.walk().any(differentiates)
}
