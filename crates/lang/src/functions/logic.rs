//! Functions that take conditions: piecewise formulas, quantifiers and their elimination.

use super::call::{Call, Evidence};
use crate::conjecture::quantifier_warning;
use crate::error::{Result, refuse, refuse_at, within};
use crate::read::syntax::{self, Expr};
use crate::value::{Scalar, Value};
use itertools::Itertools;
use radicand_formula::{Condition, Quantifier, Shape, Term, Truth};
use radicand_real::{Poly, Var};
use radicand_solve::reduce::Reduced;

fn term(call: &mut Call, expr: &Expr) -> Result<Term> {
    within(&expr.span, || Ok(call.context.value(expr)?.scalar()?.term.clone()))
}

/// A value whose condition evidently does not hold is not evaluated, as it may have no meaning.
pub(super) fn piecewise(call: &mut Call) -> Result<Value> {
    let ((pairs, last), mut pieces, mut is_covered) = (call.parts.as_chunks(), Vec::new(), false);
    for [value, condition] in pairs {
        let condition = within(&condition.span, || call.context.value(condition)?.condition())?;
        if condition.has_quantifier() {
            return refuse("the condition of a piece cannot have a quantifier");
        }
        let truth = condition.truth();
        if truth.is_none_or(|truth| truth == Truth::True) {
            is_covered |= truth.is_some();
            pieces.push((term(call, value)?, condition));
        }
    }
    let otherwise = last.first().filter(|_| !is_covered).map(|value| term(call, value)).transpose()?;
    // Choosing the piece took signs that the checker does not see.
    if pieces.len() < pairs.len() || (is_covered && !last.is_empty()) {
        call.evidence = Evidence::Engine;
    }
    Ok(Scalar::new(match (&pieces[..], otherwise) {
        ([], Some(value)) => value,
        ([], None) => return Err(radicand_formula::Error::NoPiece.into()),
        ([(value, _)], None) if is_covered && pairs.len() + last.len() > 1 => value.clone(),
        (_, otherwise) => Shape::Piecewise(pieces, otherwise).into(),
    })?
    .into())
}

/// The names in a binder: one name, or a list of distinct ones.
fn bound_names(binder: &Expr) -> Result<Vec<String>> {
    let parts = if binder.shape == syntax::Shape::List { &binder.parts[..] } else { std::slice::from_ref(binder) };
    let names: Option<Vec<_>> = parts.iter().map(|part| part.as_name().map(str::to_owned)).collect();
    match names.filter(|names| !names.is_empty() && names.iter().all_unique()) {
        Some(names) => Ok(names),
        None => refuse_at(&binder.span, "expected a variable, or a list of distinct variables"),
    }
}

pub(super) fn quantified(call: &mut Call, kind: Quantifier) -> Result<Value> {
    let names = bound_names(&call.parts[0])?;
    let bindings = names.iter().map(|name| (name.clone(), Poly::named(name).into())).collect_vec();
    let body = within(&call.parts[1].span, || call.context.value_with(&bindings, &call.parts[1])?.condition())?;
    let bound = names.iter().map(|name| Var::named(name)).collect();
    Ok(Value::Condition(Condition::Quantified(kind, bound, body.into())).limited())
}

/// An equivalent condition without quantifiers. The user is told if the given one may be misread.
pub(super) fn reduced(call: &mut Call, condition: &Condition) -> Result<Reduced> {
    quantifier_warning(condition).into_iter().for_each(|warning| call.warn(warning));
    Ok(radicand_solve::reduce::reduce(condition)?)
}

pub(super) fn reduce(call: &mut Call) -> Result<Value> {
    let reduced = reduced(call, &call.get(0, Value::condition)?)?;
    call.context.notes().proofs.push(reduced.proof);
    call.evidence = Evidence::Theorems(vec![reduced.theorem]);
    Ok(Value::Condition(reduced.condition))
}
