//! Finds the structure of LaTeX as TeX does: groups, scripts, arguments and environments.
//!
//! An argument or a script is one character, one command or one group. Nothing here has a meaning yet.

use super::commands::{TEXTS, arity};
use crate::error::{Result, Span, refuse_at};
use crate::read::lexer::first_tokens;
use crate::read::source::require_nesting;
use crate::read::token::listed;

#[derive(Clone, Debug)]
pub(super) struct Node<'a> {
    pub piece: Piece<'a>,
    pub span: Span,
    /// The contents of a group or environment, the arguments of a command, or the one node of a script.
    pub inner: Vec<Node<'a>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Piece<'a> {
    Character(char),
    /// A command, with its backslash. The index of a `\sqrt` is a first argument.
    Command(&'a str),
    Group,
    Environment(&'a str),
    Subscript,
    Superscript,
}

/// What ends a list of nodes.
#[derive(Clone, Copy, PartialEq)]
enum Until<'a> {
    Exhausted,
    Character(char),
    End(&'a str),
}

struct Reader<'a> {
    /// The source, up to the end of the statement.
    source: &'a str,
    at: usize,
    depth: u64,
}

/// The nodes in this part of `source`.
pub(super) fn nodes(source: &str, span: Span) -> Result<Vec<Node<'_>>> {
    Reader { source: &source[..span.end], at: span.start, depth: 0 }.list(Until::Exhausted, span.start)
}

impl<'a> Node<'a> {
    /// The nodes of a group, or else this one.
    pub fn contents(&self) -> &[Self] {
        if self.piece == Piece::Group { &self.inner } else { std::slice::from_ref(self) }
    }

    /// The text of an argument, without its braces.
    pub fn text(&self, source: &'a str) -> &'a str {
        let text = &source[self.span.clone()];
        if self.piece == Piece::Group { &text[1..text.len() - 1] } else { text }
    }

    pub fn command(&self) -> &'a str {
        if let Piece::Command(command) = self.piece { command } else { "" }
    }
}

impl<'a> Reader<'a> {
    fn rest(&self) -> &'a str {
        &self.source[self.at..]
    }

    fn eat(&mut self, c: char) -> bool {
        let found = self.rest().starts_with(c);
        self.at += if found { c.len_utf8() } else { 0 };
        found
    }

    fn skip(&mut self, wanted: impl Fn(char) -> bool) {
        self.at = self.source.len() - self.rest().trim_start_matches(wanted).len();
    }

    /// Passes white space and comments.
    fn skip_blanks(&mut self) {
        self.skip(char::is_whitespace);
        while self.eat('%') || self.eat('#') {
            self.skip(|c| !"\n\r".contains(c));
            self.skip(char::is_whitespace);
        }
    }

    fn list(&mut self, until: Until, opened: usize) -> Result<Vec<Node<'a>>> {
        let mut nodes = Vec::new();
        loop {
            self.skip_blanks();
            match until {
                Until::Character(c) if self.eat(c) => return Ok(nodes),
                _ if !self.rest().is_empty() => {}
                Until::Exhausted => return Ok(nodes),
                Until::Character(c) => {
                    return refuse_at(&(opened..opened + 1), format!("expected `{c}` to close this"));
                }
                Until::End(name) => return refuse_at(&(opened..opened + 6), format!("\\end{{{name:.40}}} is missing")),
            }
            let node = self.node()?;
            if node.command() != "\\end" {
                nodes.push(node);
            } else if until == Until::End(node.inner[0].text(self.source)) {
                return Ok(nodes);
            } else {
                return refuse_at(&node.span, "this \\end does not match what was opened last");
            }
        }
    }

    fn argument(&mut self, of: usize) -> Result<Node<'a>> {
        let owner = of..self.at;
        self.skip_blanks();
        if self.rest().is_empty() || self.rest().starts_with(['}', '&', '^', '_', '$']) {
            return refuse_at(&owner, "an argument or a script is missing after this");
        }
        self.node()
    }

    /// Refuses a number of which TeX would take only the first digit.
    fn require_whole_number(&self, argument: &Node, start: usize) -> Result<()> {
        let more = self.rest().strip_prefix('.').unwrap_or(self.rest());
        if matches!(argument.piece, Piece::Character('0'..='9')) && more.starts_with(|c: char| c.is_ascii_digit()) {
            let end = self.source.len() - more.trim_start_matches(|c: char| c.is_ascii_digit()).len();
            return refuse_at(&(start..end), "this is ambiguous: LaTeX takes only the first digit; add braces");
        }
        Ok(())
    }

    fn node(&mut self) -> Result<Node<'a>> {
        let start = self.at;
        let first = self.rest().chars().next().unwrap_or_default();
        self.at += first.len_utf8();
        self.depth += 1;
        require_nesting(self.depth, &(start..self.at))?;
        let (piece, inner) = match first {
            '{' => (Piece::Group, self.list(Until::Character('}'), start)?),
            '}' => return refuse_at(&(start..self.at), "this brace closes nothing"),
            '\\' => self.command(start)?,
            '_' => (Piece::Subscript, vec![self.argument(start)?]),
            // `x^(1/2)` and `x^-1` can only be meant as in plain text.
            '^' if !self.plain_exponent_follows() => {
                let script = self.argument(start)?;
                self.require_whole_number(&script, script.span.start)?;
                (Piece::Superscript, vec![script])
            }
            '"' | '“' => {
                self.at = first_tokens(self.source, start..self.source.len())?.1;
                (Piece::Character(first), Vec::new())
            }
            _ => (Piece::Character(first), Vec::new()),
        };
        self.depth -= 1;
        Ok(Node { piece, span: start..self.at, inner })
    }

    fn plain_exponent_follows(&self) -> bool {
        let rest = self.rest().trim_start();
        rest.starts_with('(') || rest.strip_prefix('-').is_some_and(|rest| rest.starts_with(char::is_alphanumeric))
    }

    fn command(&mut self, start: usize) -> Result<(Piece<'a>, Vec<Node<'a>>)> {
        self.skip(|c| c.is_ascii_alphabetic());
        if self.at == start + 1 {
            self.at += self.rest().chars().next().map_or(0, char::len_utf8);
        }
        let command = &self.source[start..self.at];
        let mut arguments = Vec::new();
        if listed(r"\\ \tag \hspace \vspace \operatorname", command) {
            self.eat('*');
        }
        if command == "\\\\" {
            self.skip_length();
        } else if command == "\\sqrt" {
            self.skip_blanks();
            let opened = self.at;
            if self.eat('[') {
                let inner = self.list(Until::Character(']'), opened)?;
                arguments.push(Node { piece: Piece::Group, span: opened..self.at, inner });
            } else if self.rest().starts_with('(') {
                return Ok((Piece::Command(command), arguments));
            }
        }
        for _ in 0..arity(command) {
            let is_prose = listed(TEXTS, command) || listed(r"\label \tag", command);
            arguments.push(if is_prose { self.prose(start)? } else { self.argument(start)? });
        }
        if let Some(last) = arguments.last() {
            self.require_whole_number(last, start)?;
        }
        if command == "\\begin" {
            return self.environment(arguments[0].text(self.source), start);
        }
        Ok((Piece::Command(command), arguments))
    }

    /// Passes the `[2pt]` that may follow the end of a row.
    fn skip_length(&mut self) {
        let Some(inside) = self.rest().strip_prefix('[') else { return };
        let unit = inside.trim_start_matches(|c: char| c.is_ascii_digit() || "-. ".contains(c));
        if ["pt]", "mm]", "cm]", "em]", "ex]", "in]"].iter().any(|known| unit.starts_with(known)) {
            self.at = self.source.len() - unit.len() + 3;
        }
    }

    /// A group whose contents are not mathematics, and are left unread.
    fn prose(&mut self, of: usize) -> Result<Node<'a>> {
        self.skip_blanks();
        let (start, mut depth) = (self.at, 0);
        let length = self.rest().find(|c| {
            depth += i64::from(c == '{') - i64::from(c == '}');
            depth == 0
        });
        let Some(length) = length.filter(|_| self.rest().starts_with('{')) else {
            return refuse_at(&(of..start), "a text in braces should follow");
        };
        self.at += length + 1;
        Ok(Node { piece: Piece::Group, span: start..self.at, inner: Vec::new() })
    }

    fn environment(&mut self, name: &'a str, start: usize) -> Result<(Piece<'a>, Vec<Node<'a>>)> {
        let bare = name.trim_end_matches('*');
        let placed = ["[t]", "[b]", "[c]"].iter().any(|place| self.rest().starts_with(place));
        if placed && listed("array aligned alignedat gathered", bare) {
            self.at += 3;
        }
        if listed("array alignat alignedat", bare) {
            self.prose(start)?;
        }
        Ok((Piece::Environment(bare), self.list(Until::End(name), start)?))
    }
}
