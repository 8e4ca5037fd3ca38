//! Checks a whole certificate, and writes out its statement.
//!
//! The statement is made of the very texts that were evaluated, so it cannot
//! say anything else than what was checked.

use crate::budget;
use crate::declarations::{declare_constant, define, require_distinct_names};
use crate::error::{Checked, Error, ensure};
use crate::format::{Certificate, Definition, VERSION};
use crate::statement::reader::KEYWORDS;
use crate::statement::scope::Scope;
use crate::theorems::Theory;
use std::collections::BTreeSet;

/// Polynomials are nested once for each variable, so this bounds the depth of recursion.
const MAX_NAMES: usize = 600;

/// What a certificate establishes, in plain mathematics.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Statement {
    /// The assumptions and the main theorems, with the definitions that they need.
    pub main: String,
    /// The same with the lemmas.
    pub all: String,
}

impl Definition {
    /// The name that it introduces, and what that stands for.
    fn named(&self) -> Option<(&String, &String)> {
        match self {
            Self::Let(name, text) | Self::Symbol(name, text) => Some((name, text)),
            Self::Number(..) => None,
        }
    }
}

/// The author's words, quoted, escaped and without padding, so that they cannot pass for the checker's.
fn in_quotes(text: &str) -> String {
    format!("{:?}", text.split_whitespace().collect::<Vec<_>>().join(" "))
}

/// The `body`, after those lines of the `glossary` whose names it needs, directly or not.
fn with_definitions(body: &str, glossary: &[(&String, String)]) -> String {
    fn words(text: &str) -> impl Iterator<Item = &str> {
        text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_')
    }
    let (mut needed, mut lines) = (BTreeSet::from_iter(words(body)), vec![body]);
    for (name, line) in glossary.iter().rev() {
        if needed.contains(name.as_str()) {
            needed.extend(words(line));
            lines.push(line);
        }
    }
    lines.into_iter().rev().collect()
}

impl Certificate {
    /// Verifies every theorem, and returns the statement.
    pub fn verify(&self) -> Result<Statement, Error> {
        budget::within(|| self.statement().map_err(Error::Invalid))
    }

    /// The scope of the theorems, and the line that explains each name.
    fn declarations(&self) -> Checked<(Scope, Vec<(&String, String)>)> {
        let symbols = self.definitions.iter().filter(|definition| matches!(definition, Definition::Symbol(..))).count();
        let count = self.constants.len() + self.variables.len() + symbols;
        budget::require(count <= MAX_NAMES, "it has more than 600 constants, variables and symbols");
        let defined = self.definitions.iter().filter_map(Definition::named).map(|(name, _)| name);
        let constants = self.constants.iter().map(|constant| &constant.name);
        require_distinct_names(constants.chain(&self.variables).chain(defined), &KEYWORDS)?;

        let (mut scope, mut glossary) = (Scope { version: VERSION, ..Scope::default() }, Vec::new());
        for constant in &self.constants {
            glossary.push((&constant.name, declare_constant(&mut scope, constant)?));
        }
        scope.names.extend(self.variables.iter().cloned());
        for (definition, number) in self.definitions.iter().zip(1..) {
            define(&mut scope, definition).map_err(|why| format!("definition {number}: {why}"))?;
            glossary.extend(definition.named().map(|(name, text)| (name, format!("Let {name} = {text}.\n"))));
        }
        Ok((scope, glossary))
    }

    fn statement(&self) -> Checked<Statement> {
        ensure(self.theorems.iter().any(|theorem| !theorem.lemma), "there is no theorem")?;
        let (scope, glossary) = self.declarations()?;
        let mut theory = Theory::new(scope);
        let mut main: String =
            self.assumptions.iter().map(|text| format!("Assumed, not checked: {}\n", in_quotes(text))).collect();
        let (mut all, mut counts) = (main.clone(), [0, 0]);
        for theorem in &self.theorems {
            counts[usize::from(theorem.lemma)] += 1;
            let name = if theorem.lemma { format!("Lemma {}", counts[1]) } else { format!("Theorem {}", counts[0]) };
            let statement =
                theory.establish(&theorem.states).map_err(|why| format!("{}: {why}", name.to_lowercase()))?;
            let title =
                theorem.title.iter().map(|title| format!("  In its author's unchecked words: {}\n", in_quotes(title)));
            let text = format!("{name}. {statement}\n{}", title.collect::<String>());
            all += &text;
            if !theorem.lemma {
                main += &text;
            }
        }
        Ok(Statement { main: with_definitions(&main, &glossary), all: with_definitions(&all, &glossary) })
    }
}
