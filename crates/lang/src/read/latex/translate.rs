//! Gives each piece of LaTeX its meaning, as tokens for the parser.
//!
//! Arguments and superscripts come out in the unseen braces `⟦ ⟧`, and subscripts as parts of names.
//! Numbers and signs are left to the plain lexer, so that plain calls may stand among LaTeX.

use super::commands::{self, BINOMIALS, FONTS, FRACTIONS, TEXTS};
use super::letters::{letter, require_whole_subscript};
use super::rows::{self, CELL, ROW, STOP};
use super::tex::{self, Node, Piece};
use super::translator::{Translator, count_before};
use crate::error::{Result, Span, refuse_at};
use crate::read::lexer::{first_tokens, require_no_stray};
use crate::read::names::Vocabulary;
use crate::read::token::{Gap, Kind, Token, listed, outermost, symbol_spelled};
use itertools::Itertools;

/// The tokens of the statement at `span`.
pub(crate) fn translate(source: &str, span: Span, vocabulary: &Vocabulary) -> Result<Vec<Token>> {
    let mut translator =
        Translator { source, vocabulary, tokens: Vec::new(), gap: Gap::None, environments: 0, texts: 0 };
    translator.list(&tex::nodes(source, span)?)?;
    let tokens = translator.tokens;
    // Rows end where the statement's own words begin.
    let labelled = tokens.get(1).is_some_and(|label| matches!(label.kind, Kind::Quoted(_)));
    let is_boundary = |(i, token): &(usize, &Token)| {
        token.name().is_some_and(|name| listed("claim on instead note", name)) || (labelled && *i < 3)
    };
    let (mut joined, mut start) = (Vec::new(), 0);
    for (i, word) in outermost(&tokens).filter(is_boundary) {
        joined.extend(rows::formulas(&tokens[start..i], "")?);
        joined.push(word.clone());
        start = i + 1;
    }
    joined.extend(rows::formulas(&tokens[start..], "")?);
    require_no_stray(&joined)?;
    Ok(joined)
}

impl Translator<'_> {
    pub(super) fn list(&mut self, mut nodes: &[Node]) -> Result<()> {
        if let Some(i) = nodes.iter().position(|node| listed(r"\over \choose", node.command())) {
            let (above, bar, below) = (&nodes[..i], &nodes[i], &nodes[i + 1..]);
            if let Some(second) = below.iter().find(|node| listed(r"\over \choose", node.command())) {
                return refuse_at(&second.span, "two fractions in one group are ambiguous; add braces");
            }
            let span = nodes[0].span.start..nodes[nodes.len() - 1].span.end;
            self.symbol(if bar.command() == "\\over" { "\\frac" } else { "\\binom" }, &span);
            self.group(above, &span)?;
            return self.group(below, &span);
        }
        while !nodes.is_empty() {
            nodes = &nodes[self.first(nodes)?..];
        }
        Ok(())
    }

    fn group(&mut self, nodes: &[Node], span: &Span) -> Result<()> {
        let is_break = |node: &&Node| node.piece == Piece::Character('&') || listed(r"\\ \cr", node.command());
        if let Some(node) = nodes.iter().find(is_break) {
            return refuse_at(&node.span, "a row or cell cannot end within braces");
        }
        self.symbol("⟦", span);
        self.list(nodes)?;
        self.gap = Gap::None;
        self.symbol("⟧", span);
        Ok(())
    }

    fn arguments(&mut self, nodes: &[Node]) -> Result<()> {
        nodes.iter().try_for_each(|node| self.group(node.contents(), &node.span))
    }

    /// Translates what `nodes` begin with, and says how many of them that took.
    pub(super) fn first(&mut self, nodes: &[Node]) -> Result<usize> {
        let node = &nodes[0];
        if let Some(name) = letter(node, self.source) {
            return self.name(name, nodes);
        }
        match node.piece {
            Piece::Character(c) => return self.character(c, nodes),
            Piece::Command(command) => return self.command(command, nodes),
            Piece::Environment(name) => return self.environment(name, nodes),
            Piece::Group if node.inner.is_empty() => {}
            Piece::Group
                if node.inner.len() == 1 && matches!(node.inner[0].piece, Piece::Character('+' | '-' | '=')) =>
            {
                self.list(&node.inner)?;
            }
            Piece::Group => self.group(&node.inner, &node.span)?,
            Piece::Superscript => {
                self.symbol("^", &node.span);
                self.arguments(&node.inner)?;
            }
            Piece::Subscript if self.last_symbol() == "‖" && node.inner[0].text(self.source) == "2" => {}
            Piece::Subscript if self.last_symbol() == "ℝ" => {
                self.symbol("_", &node.span);
                self.arguments(&node.inner)?;
            }
            Piece::Subscript => return refuse_at(&node.span, "a subscript is understood only on a name"),
        }
        Ok(1)
    }

    fn character(&mut self, c: char, nodes: &[Node]) -> Result<usize> {
        let span = &nodes[0].span;
        let end = if c.is_ascii_digit() || c == '.' { nodes[nodes.len() - 1].span.end } else { self.sign_end(nodes) };
        let after = self.source[span.end..].trim_start().trim_start_matches(['-', '.']);
        let rounds =
            after.starts_with(|c: char| c.is_ascii_digit()) && self.tokens.last().is_some_and(Token::ends_operand);
        let alone = !self.source[span.end..end].starts_with(|c: char| c.is_ascii_digit() || c == '.');
        match c {
            '$' => self.gap = Gap::Wide,
            '~' if !rounds => self.gap = self.gap.max(Gap::Word),
            '&' if self.environments > 0 || end == span.end => self.symbol(CELL, span),
            '.' if alone => self.symbol(STOP, span),
            _ => {
                let (tokens, end) = first_tokens(self.source, span.start..end)?;
                tokens.into_iter().for_each(|token| self.push(token.kind, &token.span));
                return Ok(count_before(nodes, end));
            }
        }
        Ok(1)
    }

    /// How far the sign that begins `nodes` may reach: signs of several characters are plain text.
    fn sign_end(&self, nodes: &[Node]) -> usize {
        let continues = |node: &&Node| match (nodes[0].piece, node.piece) {
            (Piece::Character('&'), next) => next == Piece::Character('&'),
            (_, next) => matches!(next, Piece::Character(c) if "=*|⁰¹²³⁴⁵⁶⁷⁸⁹".contains(c)),
        };
        nodes[1..].iter().take(20).take_while(continues).last().unwrap_or(&nodes[0]).span.end
    }

    fn command(&mut self, command: &str, nodes: &[Node]) -> Result<usize> {
        let Node { span, inner, .. } = &nodes[0];
        let among = |list: &str| listed(list, command);
        if let Some(symbol) = symbol_spelled(command) {
            self.symbol(symbol, span);
        } else if let Some(gap) = commands::gap(command) {
            self.gap = self.gap.max(gap);
        } else if let Some(function) = commands::operator(command) {
            self.push(Kind::Operator(function), span);
        } else if among(commands::OPENING_SIZES) || among(commands::CLOSING_SIZES) || among(commands::SIZES) {
            return Ok(self.sized_bracket(command, nodes));
        } else if among(FRACTIONS) || among(BINOMIALS) {
            self.symbol(if among(FRACTIONS) { "\\frac" } else { "\\binom" }, span);
            self.arguments(inner)?;
        } else if among(commands::WRAPPERS) || command == "\\textcolor" {
            self.group(inner[inner.len() - 1].contents(), span)?;
        } else if among(TEXTS) {
            self.text(&nodes[0])?;
        } else if among(FONTS) || commands::accent(command).is_some() {
            return refuse_at(span, format!("{command} is understood only on one name"));
        } else if !among(commands::INERT) && !among(commands::INERT_WITH_ARGUMENT) {
            return self.special_command(command, nodes);
        }
        Ok(1)
    }

    fn special_command(&mut self, command: &str, nodes: &[Node]) -> Result<usize> {
        let Node { span, inner, .. } = &nodes[0];
        match command {
            "\\\\" | "\\cr" => self.symbol(ROW, span),
            "\\infty" => self.push(Kind::Name("infinity".into()), span),
            "\\land" | "\\wedge" => self.push(Kind::Name("and".into()), span),
            "\\lor" | "\\vee" => self.push(Kind::Name("or".into()), span),
            "\\sum" => return self.big_operator("\\sum", nodes),
            "\\prod" => return self.big_operator("\\prod", nodes),
            "\\int" => return self.big_operator("\\int", nodes),
            "\\lim" => return self.big_operator("\\lim", nodes),
            "\\inf" => return self.big_operator("\\inf", nodes),
            "\\sup" => return self.big_operator("\\sup", nodes),
            "\\top" | "\\intercal" => self.push(Kind::Name("T".into()), span),
            "\\sqrt" => {
                self.symbol(if inner.len() == 2 { "\\root" } else { "\\sqrt" }, span);
                self.arguments(inner)?;
            }
            "\\mathbb" if inner[0].text(self.source).trim() == "R" => self.symbol("ℝ", span),
            "\\mathbb" => return refuse_at(span, "this set is not supported: variables range over the real numbers"),
            "\\overset" | "\\stackrel" if listed("? !", inner[0].text(self.source)) => {
                self.list(inner[1].contents())?
            }
            "\\not" if nodes.get(1).is_some_and(|next| listed(r"= \in", next.text(self.source))) => {
                self.symbol(if nodes[1].command() == "\\in" { "∉" } else { "!=" }, span);
                return Ok(2);
            }
            "\\pm" | "\\mp" => return refuse_at(span, "this stands for two values; write + or -"),
            "\\dots" | "\\ldots" | "\\cdots" => {
                return refuse_at(span, format!("{command} leaves terms to be guessed; write them out, or use \\sum"));
            }
            _ => return refuse_at(span, format!("the LaTeX command {command:.40} is not supported")),
        }
        Ok(1)
    }

    /// An operator, and its limits after `_` and `^`, the lower one first.
    pub(super) fn big_operator(&mut self, symbol: &'static str, nodes: &[Node]) -> Result<usize> {
        self.symbol(symbol, &nodes[0].span);
        let is_limit = |node: &&Node| {
            matches!(node.piece, Piece::Subscript | Piece::Superscript) || listed(commands::INERT, node.command())
        };
        let limits = nodes[1..].iter().take_while(is_limit).collect_vec();
        for (piece, mark) in [(Piece::Subscript, "_"), (Piece::Superscript, "^")] {
            for limit in limits.iter().filter(|limit| limit.piece == piece) {
                self.symbol(mark, &limit.span);
                let (first, digit) = (self.tokens.len(), |c: char| c.is_ascii_digit());
                if limit.inner[0].piece != Piece::Group && self.source[limit.span.end..].starts_with(digit) {
                    require_whole_subscript(limit, self.source)?;
                }
                self.arguments(&limit.inner)?;
                for token in &mut self.tokens[first..] {
                    match token.name() {
                        Some("cyc" | "cyclic" | "cycl") => token.kind = Kind::Symbol("cyc"),
                        Some("sym" | "symmetric") => token.kind = Kind::Symbol("sym"),
                        _ => {}
                    }
                }
            }
        }
        Ok(1 + limits.len())
    }

    /// Reads the bracket after `\left`, `\big` and the like, if its meaning depends on that.
    fn sized_bracket(&mut self, command: &str, nodes: &[Node]) -> usize {
        let Some(bracket) = nodes.get(1) else { return 1 };
        let span = nodes[0].span.start..bracket.span.end;
        match &self.source[bracket.span.clone()] {
            "." => {}
            "[" => self.symbol("\\[", &span),
            "(" => self.symbol("(", &span),
            "|" | "\\vert" if listed(commands::OPENING_SIZES, command) => self.symbol("\\|", &span),
            "|" | "\\vert" if listed(commands::CLOSING_SIZES, command) => self.symbol("|\\", &span),
            _ => return 1,
        }
        2
    }
}
