//! Finds names that a user may have meant apart but that are one, or meant as one but are apart.
//!
//! A variable is the same wherever it is written, so a function can integrate its argument. That
//! is not always what was meant, and then a warning names the other reading.

use super::scope::{Meaning, Procedure, Scope};
use crate::alphabet::stem_and_subscript;
use crate::read::syntax::{Expr, Shape};
use crate::value::Value;
use radicand_real::Var;

/// A use of a built-in function whose result is free of some variables.
struct Binder<'a> {
    function: &'a str,
    subject: &'a Expr,
    variables: Vec<&'a str>,
}

fn binder<'a>(expr: &'a Expr, scope: &Scope) -> Option<Binder<'a>> {
    let function = match &expr.shape {
        Shape::Call(name) if !scope.contains_key(name) => name.as_str(),
        Shape::BuiltIn(name) => name,
        _ => return None,
    };
    let (subject, binding): (_, Vec<&Expr>) = match (function, &expr.parts[..]) {
        ("integrate", [f, x, _, _]) | ("limit" | "solve", [f, x, ..]) | ("forall" | "exists", [x, f]) => (f, vec![x]),
        ("subs", [f, pairs @ ..]) => (f, pairs.iter().step_by(2).collect()),
        _ => return None,
    };
    Some(Binder {
        function,
        subject,
        variables: binding.into_iter().flat_map(Expr::walk).filter_map(Expr::as_name).collect(),
    })
}

/// What to tell a user whose argument has a variable that the body of the function `name` binds. If
/// the body has that variable only through its arguments, as in `integrate(f*g, x, 0, 1)`, that is its purpose.
pub fn captured(name: &str, procedure: &Procedure, arguments: &[Value]) -> Option<String> {
    let Procedure { parameters, body, scope } = procedure;
    for Binder { function, subject, variables } in body.walk().filter_map(|expr| binder(expr, scope)) {
        let used: Vec<&str> = subject.walk().filter_map(Expr::as_name).collect();
        let is_in_definition = |x: &Var| {
            let mut meanings = used.iter().filter_map(|name| scope.get(*name));
            meanings.any(|meaning| matches!(meaning, Meaning::Value(value, _) if value.variables().contains(x)))
        };
        for x in variables.into_iter().filter(|x| !parameters.iter().any(|own| own == x)) {
            let variable = Var::named(x);
            let brings_it = |(own, argument): (&String, &Value)| {
                used.contains(&own.as_str()) && argument.variables().contains(&variable)
            };
            if (used.contains(&x) || is_in_definition(&variable)) && parameters.iter().zip(arguments).any(brings_it) {
                return Some(format!(
                    "{function} in {name} binds the {x} of the argument too; if that is another variable, rename one of them"
                ));
            }
        }
    }
    None
}

/// What to tell a user who writes `a_n`, which has no definition, while `n` stands for a whole number.
pub fn unnumbered(name: &str, scope: &Scope) -> Option<String> {
    let (stem, subscript) = stem_and_subscript(name);
    let Some(Meaning::Value(value, _)) = scope.get(subscript) else { return None };
    let number = value.integer().ok()?;
    Some(format!(
        "{name} is one name, not {stem}_{number}: only the index of a sum, product or list counts in subscripts"
    ))
}

/// What to tell a user whose `expr` has the variable `index` within a definition, where it is not counted.
pub fn hidden_index(index: &str, expr: &Expr, scope: &Scope) -> Option<String> {
    let variable = Var::named(index);
    let hides = |name: &&str| match scope.get(*name) {
        Some(Meaning::Value(value, _)) => *name != index && value.variables().contains(&variable),
        _ => false,
    };
    let name = expr.walk().filter_map(Expr::as_name).find(hides)?;
    Some(format!("the {index} within {name} is a variable, not the index; for that, define {name}({index}) = ..."))
}
