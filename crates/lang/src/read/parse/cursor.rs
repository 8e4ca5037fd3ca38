//! The parser's place among the tokens, and the steps that all levels of the grammar use.

use crate::error::{Result, Span, refuse_at};
use crate::read::lexer::DECIMAL_COMMA;
use crate::read::names::Vocabulary;
use crate::read::source::require_nesting;
use crate::read::syntax::{Expr, Shape};
use crate::read::token::{KEYWORDS, Kind, Token};
use radicand_real::Decimal;

/// What the enclosing brackets make of the tokens within.
#[derive(Clone, Copy, Default)]
pub(super) struct Context {
    /// The bracket that is to be closed next.
    pub closing: &'static str,
    /// Whether a comma parts entries, rather than joining conditions.
    pub in_list: bool,
    /// Whether `dx` ends a product.
    pub in_integral: bool,
    /// Whether a space ends a product, as after `\forall x > 0`.
    pub in_bound: bool,
}

pub(crate) struct Parser<'a> {
    pub source: &'a str,
    pub(super) tokens: &'a [Token],
    pub(super) next: usize,
    /// Where the statement ends.
    limit: usize,
    pub(super) vocabulary: &'a Vocabulary,
    depth: u64,
    pub(super) context: Context,
    pub latex: bool,
    pub(super) mathematica: bool,
}

pub(super) fn decimal(text: &str, span: &Span) -> Result<Decimal> {
    let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let (Ok(digits), Ok(exponent)) = ([whole, fraction].concat().parse(), exponent.parse::<i32>()) else {
        return refuse_at(span, "this number is malformed, or its exponent is too large");
    };
    Ok(Decimal { digits, places: fraction.len() as i64 - i64::from(exponent) })
}

impl<'a> Parser<'a> {
    pub fn new(tokens: &'a [Token], source: &'a str, limit: usize, vocabulary: &'a Vocabulary) -> Self {
        let latex = tokens.iter().any(|token| token.latex);
        let mathematica = tokens.windows(2).any(|pair| pair[0].name() == Some("Sqrt") && pair[1].symbol() == "[");
        Self { source, tokens, next: 0, limit, vocabulary, depth: 0, context: Context::default(), latex, mathematica }
    }

    /// The span of the next token.
    pub fn place(&self) -> Span {
        self.ahead(0).map_or(self.limit..self.limit, |token| token.span.clone())
    }

    /// Where the last token that was read ends.
    pub fn end(&self) -> usize {
        self.tokens[..self.next].last().map_or(0, |token| token.span.end)
    }

    pub(super) fn ahead(&self, count: usize) -> Option<&'a Token> {
        self.tokens.get(self.next + count)
    }

    pub(super) fn symbol_ahead(&self, count: usize) -> &'static str {
        self.ahead(count).map_or("", Token::symbol)
    }

    pub(super) fn peek(&self) -> Option<&'a Kind> {
        self.ahead(0).map(|token| &token.kind)
    }

    pub(super) fn symbol(&self) -> &'static str {
        self.symbol_ahead(0)
    }

    /// Reads a symbol or keyword, if it is next.
    pub fn eat(&mut self, text: &str) -> bool {
        let is_keyword = KEYWORDS.contains(&text);
        let found = self.symbol() == text || (is_keyword && self.ahead(0).and_then(Token::name) == Some(text));
        self.next += usize::from(found);
        found
    }

    /// Reads one of these symbols, if it is next.
    pub(super) fn eat_any(&mut self, symbols: &[&'static str]) -> Option<&'static str> {
        symbols.iter().copied().find(|symbol| self.eat(symbol))
    }

    pub fn expect(&mut self, symbol: &str) -> Result<()> {
        let shown = match symbol {
            "⟦" => "{",
            "⟧" => "}",
            "|\\" => "\\right|",
            _ => symbol,
        };
        if self.eat(symbol) { Ok(()) } else { self.expected(&format!("`{shown}`")) }
    }

    pub fn expected<T>(&self, what: &str) -> Result<T> {
        let found = match self.peek() {
            None => "the end".to_owned(),
            Some(Kind::Symbol("⟧")) => "the end of this group".to_owned(),
            Some(_) => format!("`{:.30}`", &self.source[self.place()]),
        };
        refuse_at(&self.place(), format!("expected {what}, but found {found}"))
    }

    pub fn finish<T>(&self, result: T) -> Result<T> {
        if self.peek().is_none() { Ok(result) } else { self.expected("an operator or the end") }
    }

    pub fn quoted(&mut self) -> Option<String> {
        let Some(Kind::Quoted(text)) = self.peek() else { return None };
        self.next += 1;
        Some(text.clone())
    }

    /// The expression from `start` to here.
    pub(super) fn since(&self, start: usize, shape: Shape, parts: Vec<Expr>) -> Expr {
        Expr { span: start..self.end(), shape, parts }
    }

    pub(super) fn separated(&mut self, separator: &str, part: fn(&mut Self) -> Result<Expr>) -> Result<Vec<Expr>> {
        let mut parts = vec![part(self)?];
        while self.eat(separator) {
            parts.push(part(self)?);
        }
        Ok(parts)
    }

    /// Reads something one level deeper.
    pub(super) fn nested(&mut self, read: impl FnOnce(&mut Self) -> Result<Expr>) -> Result<Expr> {
        self.depth += 1;
        require_nesting(self.depth, &self.place())?;
        read(self).inspect(|_| self.depth -= 1)
    }

    /// Reads something in another context.
    pub(super) fn in_context<T>(&mut self, context: Context, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let outer = std::mem::replace(&mut self.context, context);
        read(self).inspect(|_| self.context = outer)
    }

    /// Reads something, and the bracket that closes it.
    pub(super) fn up_to<T>(&mut self, closing: &'static str, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let inside = self.in_context(Context { closing, ..Context::default() }, read)?;
        self.expect(closing)?;
        Ok(inside)
    }

    /// Whether `expr` is a name without a definition.
    pub(super) fn is_variable(&self, expr: &Expr) -> bool {
        expr.as_name().is_some_and(|name| !self.vocabulary.defined.contains_key(name))
    }

    /// Refuses a comma between digits, unless it parts two conditions.
    pub(super) fn no_decimal_comma(&self, parts: &[Expr]) -> Result<()> {
        let digit = |c: char| c.is_ascii_digit();
        for [a, b] in parts.array_windows() {
            let glued = a.span.end + 1 == b.span.start && self.source[..a.span.end].ends_with(digit);
            let lowered = a.as_name().is_some();
            if glued
                && self.source[b.span.start..].starts_with(digit)
                && !lowered
                && !(a.is_condition() && b.is_condition())
            {
                return refuse_at(&(a.span.end - 1..b.span.start + 1), DECIMAL_COMMA);
            }
        }
        Ok(())
    }
}
