//! The state of a translation: the tokens so far, and the space that is still to be attached to one.

use super::tex::Node;
use crate::error::Span;
use crate::read::names::Vocabulary;
use crate::read::token::{Gap, Kind, Token};

pub(super) struct Translator<'a> {
    pub source: &'a str,
    pub vocabulary: &'a Vocabulary,
    pub tokens: Vec<Token>,
    /// The space since the last token.
    pub gap: Gap,
    /// How many environments are open.
    pub environments: usize,
    /// How many texts are open.
    pub texts: u64,
}

/// How many of `nodes` begin before `end`.
pub(super) fn count_before(nodes: &[Node], end: usize) -> usize {
    nodes.iter().take_while(|node| node.span.start < end).count()
}

impl Translator<'_> {
    pub(super) fn push(&mut self, kind: Kind, span: &Span) {
        self.tokens.push(Token { kind, span: span.clone(), latex: true, gap: std::mem::take(&mut self.gap) });
    }

    pub(super) fn symbol(&mut self, symbol: &'static str, span: &Span) {
        self.push(Kind::Symbol(symbol), span);
    }

    pub(super) fn last_symbol(&self) -> &'static str {
        self.tokens.last().map_or("", Token::symbol)
    }
}
