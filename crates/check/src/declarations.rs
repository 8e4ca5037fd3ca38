//! Checks the constants and definitions of a certificate, and enters them into its scope.

use crate::arithmetic::poly::Poly;
use crate::arithmetic::value::Point;
use crate::budget;
use crate::error::{Checked, ensure, quoted};
use crate::format::{Constant, Definition};
use crate::rules::counting::descartes_between;
use crate::statement::scope::{Scope, Symbol};
use crate::statement::term::{Symbols, Term};
use std::collections::BTreeSet;

/// The deepest nesting of piecewise formulas, which are taken apart by recursion.
const MAX_PIECEWISE_DEPTH: u32 = 8;

pub fn require_distinct_names<'a>(names: impl Iterator<Item = &'a String>, keywords: &[&'a str]) -> Checked {
    let mut seen = BTreeSet::from_iter(keywords.iter().copied());
    for name in names {
        let plain = name.starts_with(|c: char| c.is_ascii_alphabetic())
            && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        ensure(plain && seen.insert(name), &format!("the name {} is malformed or taken", quoted(name)))?;
    }
    Ok(())
}

/// Adds a constant, before any variable. Returns the line that states it.
pub fn declare_constant(scope: &mut Scope, constant: &Constant) -> Checked<String> {
    let Constant { name, polynomial, between: [lo, hi] } = constant;
    let mut declare = || {
        let ends = [scope.rational(lo)?, scope.rational(hi)?];
        scope.names.push(name.clone());
        let p = scope.value(polynomial, &[])?.0.primitive();
        ensure(descartes_between(&mut scope.tower, &p, &ends)? == 1, "the interval does not isolate one root")?;
        scope.tower.push_root(&p, ends)
    };
    declare().map_err(|why| format!("constant {name}: {why}"))?;
    Ok(format!("Let {name} be the only solution of {polynomial} == 0 between {lo} and {hi}.\n"))
}

pub fn define(scope: &mut Scope, definition: &Definition) -> Checked {
    match definition {
        Definition::Let(name, text) => {
            let term = scope.term(text)?;
            scope.definitions.insert(name.clone(), term);
            Ok(())
        }
        Definition::Symbol(name, text) => declare_symbol(scope, name, text),
        Definition::Number(text, value) => declare_number(scope, text, value),
    }
}

fn declare_symbol(scope: &mut Scope, name: &str, text: &str) -> Checked {
    let (application, s) = (scope.application(text)?, scope.names.len());
    let variables = application.operands.iter().flat_map(|operand| scope.variables_of(operand)).collect();
    let within = application.operands.iter().flat_map(|operand| &operand.needs).map(|s| scope.symbols[s].depth);
    let depth = within.max().unwrap_or(0) + u32::from(!application.is_strict());
    budget::require(depth <= MAX_PIECEWISE_DEPTH, "piecewise formulas are nested more than 8 deep");
    let mut needs = application.needs();
    needs.insert(s);
    scope.definitions.insert(name.to_owned(), Term { value: Poly::variable(s).into(), needs });
    scope.names.push(name.to_owned());
    scope.symbols.insert(s, Symbol { application, variables, depth });
    Ok(())
}

fn declare_number(scope: &mut Scope, text: &str, value: &str) -> Checked {
    // Only the operands' values count here. Each use brings its own needs.
    let (application, value) = (scope.application(text)?.of_values(), scope.number(value)?);
    ensure(application.is_strict(), "a piecewise formula needs a symbol")?;
    for operand in &application.operands {
        ensure(operand.value.0.top() < Some(scope.tower.height()), "an operand is not a number")?;
    }
    let definition = scope.has_truth(&application.definition(&value, &scope.tower)?, true, &mut Symbols::new())?;
    ensure(definition.holds_at(&Point::new(), &mut scope.tower)?, "that is not the value of the function")?;
    scope.numbers.push((application, value.value));
    Ok(())
}
