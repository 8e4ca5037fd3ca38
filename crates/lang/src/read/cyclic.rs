//! Writes out cyclic and symmetric sums and products, by renaming.
//!
//! Unless a sum names its variables, they are all those of the statement, in alphabetical order.
//! They must then be three or more in a row, as `a, b, c` or `x_1, x_2, x_3` are. A symmetric sum
//! has n! terms, equal ones included.

use crate::alphabet::stem_and_subscript;
use crate::error::{Result, Span, refuse_at};
use crate::read::names::{Role, Vocabulary};
use crate::read::source::require_copies;
use crate::read::syntax::{Expr, Shape};
use itertools::Itertools;

/// The parser leaves a built-in with one of these names. Its parts are `sum(term)` or `product(term)`, and the variables.
pub(super) const CYCLIC: &str = "cyc";
pub(super) const SYMMETRIC: &str = "sym";

/// Two variables are more likely a part of three than the whole.
const FEWEST_IMPLIED_VARIABLES: usize = 3;

fn is_pending(expr: &Expr) -> bool {
    matches!(expr.shape, Shape::BuiltIn(CYCLIC | SYMMETRIC))
}

/// Whether `b` is the next letter after `a`, or has the next subscript.
fn follows(a: &str, b: &str) -> bool {
    let ((stem, subscript), (next_stem, next_subscript)) = (stem_and_subscript(a), stem_and_subscript(b));
    match (stem.as_bytes(), next_stem.as_bytes(), subscript.parse::<u32>(), next_subscript.parse::<u32>()) {
        (_, _, Ok(i), Ok(j)) if stem == next_stem => j.checked_sub(i) == Some(1),
        ([letter], [next], ..) => subscript == next_subscript && letter + 1 == *next,
        _ => {
            subscript == next_subscript
                && ["alpha beta", "beta gamma", "gamma delta"].contains(&&*format!("{stem} {next_stem}"))
        }
    }
}

/// Writes out the sums in the trees of one statement, whose function has these `parameters`.
pub(super) fn expand(trees: &mut [&mut Expr], parameters: &[String], vocabulary: &Vocabulary) -> Result<()> {
    if !trees.iter().any(|tree| tree.walk().any(is_pending)) {
        return Ok(());
    }
    let is_variable = |name: &String| !vocabulary.defined.contains_key(name) || parameters.contains(name);
    let mut variables = trees.iter().flat_map(|tree| tree.free_names()).map(str::to_owned).collect_vec();
    variables.extend_from_slice(parameters);
    variables.retain(is_variable);
    variables.sort_by_key(|name| {
        let (stem, subscript) = stem_and_subscript(name);
        (stem.to_owned(), subscript.len(), subscript.to_owned())
    });
    variables.dedup();
    trees.iter_mut().try_for_each(|tree| expand_in(tree, &variables, vocabulary))
}

fn require_clear(variables: &[String], span: &Span) -> Result<()> {
    if variables.len() >= FEWEST_IMPLIED_VARIABLES && variables.array_windows().all(|[a, b]| follows(a, b)) {
        return Ok(());
    }
    let found = variables.join(", ");
    refuse_at(
        span,
        format!(
            "it is not clear which variables take turns (found: {found:.60}); write _{{cyc(a,b,c)}} or _{{sym(a,b,c)}}"
        ),
    )
}

fn expand_in(expr: &mut Expr, implied: &[String], vocabulary: &Vocabulary) -> Result<()> {
    for part in &mut expr.parts {
        expand_in(part, implied, vocabulary)?;
    }
    if !is_pending(expr) {
        return Ok(());
    }
    let (operator, span) = (&expr.parts[0], &expr.span);
    let term = &operator.parts[0];
    let mut variables = expr.parts[1..].iter().filter_map(Expr::as_name).map(str::to_owned).collect_vec();
    if variables.is_empty() {
        require_clear(implied, span)?;
        variables = implied.to_vec();
    } else if !variables.iter().all_unique() {
        return refuse_at(span, "a variable is named twice in this cycle");
    }
    let hides_variables = |name: &&str| {
        vocabulary.defined.get(*name) == Some(&Role::Formula) && !variables.iter().any(|variable| variable == name)
    };
    if let Some(name) = term.names().find(hides_variables) {
        return refuse_at(
            span,
            format!("the variables within {name} cannot take turns; make {name} a function of them"),
        );
    }
    let (count, cyclic) = (variables.len(), expr.shape == Shape::BuiltIn(CYCLIC));
    let copies = if cyclic { count } else { (1..=count).fold(1, usize::saturating_mul) };
    require_copies(copies.saturating_mul(term.walk().count()), span)?;
    let orders: Vec<Vec<usize>> = if cyclic {
        (0..count).map(|shift| (shift..count).chain(0..shift).collect()).collect()
    } else {
        (0..count).permutations(count).collect()
    };
    let mut terms = Vec::new();
    for order in orders {
        let mut renamed = term.clone();
        renamed.rename(&mut |name| variables.iter().position(|v| v == name).map(|i| variables[order[i]].clone()));
        terms.push(renamed);
    }
    let shape = if operator.shape == Shape::BuiltIn("sum") { Shape::Sum } else { Shape::Product };
    *expr = Expr { span: span.clone(), ..Expr::joined(shape, terms) };
    Ok(())
}
