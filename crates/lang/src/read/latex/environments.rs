//! Reads environments, and the prose of `\text`.

use super::commands;
use super::rows::{self, STOP};
use super::tex::{self, Node};
use super::translator::Translator;
use crate::error::{Result, refuse_at};
use crate::read::source::require_nesting;
use crate::read::token::{Gap, Kind, Token, listed};
use crate::root_names::Which;
use itertools::Itertools;

/// The environments that hold formulas, one after another or broken over rows.
const DISPLAYS: &str = "equation displaymath math align aligned alignat alignedat flalign eqnarray gather gathered \
    multline multlined split subequations";

impl Translator<'_> {
    /// Prose: known phrases with mathematics between dollar signs, or else one name.
    pub(super) fn text(&mut self, node: &Node) -> Result<()> {
        let text = node.inner[0].text(self.source);
        let mut start = node.inner[0].span.start + 1;
        self.texts += 1;
        require_nesting(self.texts, &node.span)?;
        for (i, part) in text.split('$').enumerate() {
            let words =
                part.split(|c: char| c.is_whitespace() || "~\\".contains(c)).filter(|w| !w.is_empty()).join(" ");
            if i % 2 == 1 {
                self.list(&tex::nodes(self.source, start..start + part.len())?)?;
            } else if let Some(kind) =
                commands::phrase(&words).or(commands::phrase(words.trim_matches([',', '.', ' '])))
            {
                self.push(kind, &node.span);
            } else if let Some(which) = Which::named_by(&words) {
                self.push(Kind::RootOf(which), &node.span);
            } else if words == "." {
                self.symbol(STOP, &node.span);
            } else if words.is_empty() {
                self.gap = self.gap.max(Gap::Word);
            } else if text.starts_with(char::is_alphabetic) && text.chars().all(char::is_alphanumeric) {
                self.push(Kind::Name(words), &node.span);
            } else {
                return refuse_at(&node.span, format!("the words \"{words:.40}\" are not understood"));
            }
            start += part.len() + 1;
        }
        self.texts -= 1;
        Ok(())
    }

    pub(super) fn environment(&mut self, name: &str, nodes: &[Node]) -> Result<usize> {
        let span = &nodes[0].span;
        let place = Token { kind: Kind::Symbol(""), span: span.clone(), latex: true, gap: Gap::None };
        let (start, gap) = (self.tokens.len(), std::mem::take(&mut self.gap));
        self.environments += 1;
        self.list(&nodes[0].inner)?;
        self.environments -= 1;
        let body = self.tokens.split_off(start);
        let closing: String = nodes[1..].iter().take(2).map(|node| &self.source[node.span.clone()]).collect();
        let braced = self.last_symbol() == "{" && closing == "\\right.";
        let barred = ["|", "\\|"].contains(&self.last_symbol()) && listed("array matrix", name);
        let tokens = match name {
            _ if braced => {
                self.tokens.pop();
                rows::cases(&body, &place)?
            }
            "cases" | "dcases" => rows::cases(&body, &place)?,
            "vmatrix" => rows::call("det", vec![rows::matrix(&body, false, &place)?], &place),
            _ if barred => return refuse_at(span, "for a determinant, write \\det or use vmatrix"),
            "array" if body.iter().any(Token::is_relation) => rows::formulas(&body, name)?,
            "array" | "matrix" | "pmatrix" | "bmatrix" | "Bmatrix" | "smallmatrix" => {
                rows::matrix(&body, name == "array", &place)?
            }
            _ if listed(DISPLAYS, name) => rows::formulas(&body, name)?,
            _ => return refuse_at(span, format!("the environment {name:.40} is not supported")),
        };
        // Two displays in a row are not a product.
        let is_display = listed(DISPLAYS, name);
        self.gap = if is_display { Gap::Wide } else { gap };
        for token in tokens {
            let gap = std::mem::take(&mut self.gap).max(token.gap);
            self.tokens.push(Token { gap, ..token });
        }
        self.gap = if is_display && !name.ends_with("ed") { Gap::Wide } else { Gap::None };
        Ok(if braced { 3 } else { 1 })
    }
}
