//! Tests of the reader at the level of trees, which are compared in the plain syntax.

mod latex;
mod plain;
mod spellings;
mod warnings;

use crate::error::Result;
use crate::read::Vocabulary;
use crate::read::syntax::{Action, Assertion};
use crate::read::token::listed;

const FUNCTIONS: &str = "sqrt abs norm floor ceil min max sum product solve diff det dot minimize minimax binomial \
    factorial piecewise integrate limit forall exists sin cos log";

fn vocabulary() -> Vocabulary {
    Vocabulary::new(|name| listed(FUNCTIONS, name).then_some(usize::MAX))
}

fn assertion(source: &str) -> Result<Assertion> {
    vocabulary().assertion(source)
}

fn plain(assertion: &Assertion) -> String {
    let domain = assertion.domain.as_ref().map(|domain| format!(" on {domain}"));
    assertion.conclusion.to_string() + &domain.unwrap_or_default()
}

/// The statements of a script, in the plain syntax.
fn script(source: &str) -> Vec<String> {
    let statements = vocabulary().statements(source, true).unwrap_or_else(|error| panic!("{source}: {error}"));
    let show = |action: &Action| match action {
        Action::Define { name, body, .. } => format!("{name} = {body}"),
        Action::Show(assertion) | Action::Claim { assertion, .. } => plain(assertion),
    };
    statements.iter().map(|statement| show(&statement.action)).collect()
}

/// Each line of `table` is an input, ` => `, and a text. `fault` says what is wrong with the pair.
fn check(table: &str, fault: impl Fn(&str, &str) -> Option<String>) {
    let mut faults = String::new();
    for line in table.lines().skip(1) {
        let (input, wanted) = line.trim().split_once(" => ").unwrap();
        if let Some(fault) = fault(input, wanted) {
            faults += &format!("\n{input}\n  is  {fault}\n  not {wanted}");
        }
    }
    assert!(faults.is_empty(), "{faults}");
}

/// Each input is read as the text beside it, which is also read as itself.
fn read_as(table: &str) {
    let reading = |source: &str| assertion(source).map_or_else(|error| error.message, |read| plain(&read));
    check(table, |input, wanted| [reading(input), reading(wanted)].into_iter().find(|read| read != wanted));
}

/// Each input is refused, with a message that holds the text beside it.
fn refused(table: &str) {
    check(table, |input, cause| match assertion(input) {
        Ok(read) => Some(plain(&read)),
        Err(error) => (!error.message.contains(cause) || error.span.is_none()).then_some(error.message),
    });
}
