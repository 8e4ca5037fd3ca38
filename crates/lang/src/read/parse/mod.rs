//! Reads expressions, by recursive descent. What could mean two things is refused.

mod atoms;

use crate::error::{Result, Span, refuse_at, within};
use crate::read::names::{INFINITY, KEYWORDS, Vocabulary};
use crate::read::syntax::{Expr, Shape};
use crate::read::token::{Kind, Token};
use radicand_poly::limit::require;
use radicand_prove::Signs;
use radicand_real::Decimal;

/// How deep brackets, signs and powers may be nested.
const MAX_NESTING: u64 = 1000;

pub(crate) const DECIMAL_COMMA: &str =
    "a comma between digits is ambiguous; write a decimal point, and no separator for thousands";

const RELATIONS: [Signs; 6] = [Signs::LT, Signs::LE, Signs::EQ, Signs::NE, Signs::GE, Signs::GT];

pub(crate) struct Parser<'a> {
    pub source: &'a str,
    tokens: Vec<Token>,
    next: usize,
    /// Where the statement ends.
    limit: usize,
    vocabulary: &'a Vocabulary,
    depth: u64,
    /// The bracket that is to be closed next.
    closing: &'static str,
    latex: bool,
    mathematica: bool,
}

fn node(shape: Shape, parts: Vec<Expr>) -> Expr {
    Expr { span: parts[0].span.start..parts[parts.len() - 1].span.end, shape, parts }
}

/// The only part, or else all joined in this shape.
fn joined(shape: Shape, mut parts: Vec<Expr>) -> Expr {
    if parts.len() == 1 { parts.remove(0) } else { node(shape, parts) }
}

fn decimal(text: &str, span: &Span) -> Result<Decimal> {
    let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let (Ok(digits), Ok(exponent)) = ([whole, fraction].concat().parse(), exponent.parse::<i32>()) else {
        return refuse_at(span, "this number is malformed, or its exponent is too large");
    };
    Ok(Decimal { digits, places: fraction.len() as i64 - i64::from(exponent) })
}

impl<'a> Parser<'a> {
    pub fn new(tokens: Vec<Token>, source: &'a str, limit: usize, vocabulary: &'a Vocabulary) -> Self {
        let latex = tokens.iter().any(|token| token.latex);
        let mathematica = tokens.windows(2).any(|pair| pair[0].name() == Some("Sqrt") && pair[1].symbol() == "[");
        Self { source, tokens, next: 0, limit, vocabulary, depth: 0, closing: "", latex, mathematica }
    }

    /// The span of the next token.
    pub fn place(&self) -> Span {
        self.tokens.get(self.next).map_or(self.limit..self.limit, |token| token.span.clone())
    }

    /// Where the last token that was read ends.
    pub fn end(&self) -> usize {
        self.tokens[..self.next].last().map_or(0, |token| token.span.end)
    }

    fn peek(&self) -> Option<&Kind> {
        self.tokens.get(self.next).map(|token| &token.kind)
    }

    fn symbol(&self) -> &'static str {
        self.tokens.get(self.next).map_or("", Token::symbol)
    }

    /// Reads a symbol or keyword, if it is next.
    pub fn eat(&mut self, text: &str) -> bool {
        let found =
            self.tokens.get(self.next).is_some_and(|token| token.symbol() == text || token.name() == Some(text));
        self.next += usize::from(found);
        found
    }

    pub fn expect(&mut self, symbol: &str) -> Result<()> {
        if self.eat(symbol) { Ok(()) } else { self.expected(&format!("`{symbol}`")) }
    }

    pub fn expected<T>(&self, what: &str) -> Result<T> {
        let found = self.peek().map_or("the end".to_owned(), |_| format!("`{:.30}`", &self.source[self.place()]));
        refuse_at(&self.place(), format!("expected {what}, but found {found}"))
    }

    pub fn finish<T>(&self, result: T) -> Result<T> {
        if self.peek().is_none() { Ok(result) } else { self.expected("an operator or the end") }
    }

    pub fn quoted(&mut self) -> Option<String> {
        let Some(Kind::Quoted(text)) = self.peek().cloned() else { return None };
        self.next += 1;
        Some(text)
    }

    fn leaf(&self, start: usize, shape: Shape, parts: Vec<Expr>) -> Expr {
        Expr { span: start..self.end(), shape, parts }
    }

    fn separated(&mut self, separator: &str, part: impl Fn(&mut Self) -> Result<Expr>) -> Result<Vec<Expr>> {
        let mut parts = vec![part(self)?];
        while self.eat(separator) {
            parts.push(part(self)?);
        }
        Ok(parts)
    }

    /// Refuses a comma between digits, unless it parts two conditions.
    fn no_decimal_comma(&self, parts: &[Expr]) -> Result<()> {
        let digit = |c: char| c.is_ascii_digit();
        for [a, b] in parts.array_windows() {
            let glued = a.span.end + 1 == b.span.start && self.source[..a.span.end].ends_with(digit);
            let condition = |e: &Expr| matches!(e.shape, Shape::Chain(_));
            if glued && self.source[b.span.start..].starts_with(digit) && !(condition(a) && condition(b)) {
                return refuse_at(&(a.span.end - 1..b.span.start + 1), DECIMAL_COMMA);
            }
        }
        Ok(())
    }

    /// Expressions with commas between them, outside all brackets.
    pub fn sequence(&mut self) -> Result<Expr> {
        let mut parts = self.separated(",", Self::expression)?;
        self.no_decimal_comma(&parts)?;
        // In `a, b > 0` both variables are positive.
        let is_variable = |e: &Expr| e.as_name().is_some_and(|name| !self.vocabulary.defined.contains_key(name));
        for i in (1..parts.len()).rev() {
            let shared = matches!(parts[i].shape, Shape::Chain(_)) && is_variable(&parts[i - 1]);
            let place =
                parts[i].parts.iter().position(|side| side.span.start == parts[i].span.start && is_variable(side));
            if let Some(place) = place.filter(|_| shared) {
                if i > 1 && parts[i - 2].ends_in_name() {
                    return refuse_at(&parts[i - 1].span, "this is ambiguous; give each variable its own bounds");
                }
                let name = parts[i - 1].clone();
                parts[i - 1] = Expr { span: name.span.clone(), ..parts[i].clone() };
                parts[i - 1].parts[place] = name;
            }
        }
        Ok(joined(Shape::List, parts))
    }

    /// The condition that `member` is in the interval that follows.
    fn interval(&mut self, member: Expr) -> Result<Expr> {
        let Some(open) = ["[", "\\[", "("].into_iter().find(|bracket| self.eat(bracket)) else {
            return self.expected("an interval, such as [0, 1]");
        };
        let (start, lower) = (member.span.start, self.sum()?);
        self.expect(",")?;
        let upper = self.sum()?;
        let closed = self.eat("]") || self.expect(")").map(|()| false)?;
        let infinite = |end: &Expr| end.as_name().is_some_and(|name| INFINITY.contains(&name));
        let signs = |closed| if closed { Signs::LE } else { Signs::LT };
        let (mut relations, mut parts) = (Vec::new(), Vec::new());
        if !(lower.shape == Shape::Negative && infinite(&lower.parts[0])) {
            relations.push(signs(open != "("));
            parts.push(lower);
        }
        parts.push(member);
        if !infinite(&upper) {
            relations.push(signs(closed));
            parts.push(upper);
        }
        Ok(self.leaf(start, Shape::Chain(relations), parts))
    }

    fn expression(&mut self) -> Result<Expr> {
        let all = |parser: &mut Self| Ok(joined(Shape::List, parser.separated("and", Self::chain)?));
        Ok(joined(Shape::Or, self.separated("or", all)?))
    }

    fn chain(&mut self) -> Result<Expr> {
        let (mut parts, mut relations) = (vec![self.sum()?], Vec::new());
        if self.eat("∈") || self.eat("in") {
            return self.interval(parts.remove(0));
        } else if self.eat("~") {
            let sign = if self.eat("-") { "-" } else { "" };
            let Some(Kind::Number(text)) = self.peek() else { return self.expected("a decimal") };
            let printed = decimal(&format!("{sign}{text}"), &self.place())?;
            self.next += 1;
            return Ok(self.leaf(parts[0].span.start, Shape::Rounds(printed), parts));
        }
        while let Some(signs) =
            self.eat("=").then_some(Signs::EQ).or_else(|| RELATIONS.into_iter().find(|r| self.eat(r.symbol())))
        {
            relations.push(signs);
            parts.push(self.sum()?);
        }
        Ok(joined(Shape::Chain(relations), parts))
    }

    fn sum(&mut self) -> Result<Expr> {
        let mut parts = vec![self.product()?];
        while let Some(sign) = ["+", "-"].into_iter().find(|sign| self.eat(sign)) {
            let term = self.product()?;
            parts.push(if sign == "-" { node(Shape::Negative, vec![term]) } else { term });
        }
        Ok(joined(Shape::Sum, parts))
    }

    fn starts_factor(&self) -> bool {
        match self.peek() {
            Some(Kind::Number(_)) => true,
            Some(Kind::Name(name)) => !KEYWORDS.contains(&name.as_str()),
            Some(Kind::Symbol("|")) => self.closing != "|",
            Some(Kind::Symbol("‖")) => self.closing != "‖",
            _ => ["(", "\\[", "{", "\\|", "⌊", "⌈", "\\frac", "\\binom", "\\sum", "\\prod", "\\sqrt", "√", "∛", "∜"]
                .contains(&self.symbol()),
        }
    }

    fn product(&mut self) -> Result<Expr> {
        let mut parts = vec![self.signed()?];
        loop {
            if self.eat("*") {
                parts.push(self.signed()?);
            } else if self.eat("/") {
                parts.push(node(Shape::Reciprocal, vec![self.signed()?]));
            } else if self.starts_factor() {
                let (previous, spaced) = (self.tokens[self.next - 1].symbol(), self.end() < self.place().start);
                let (stray, fraction) =
                    (matches!(self.peek(), Some(Kind::Number(_))) && previous.is_empty(), self.symbol() == "\\frac");
                let (last, factor) = (&parts[parts.len() - 1], self.signed()?);
                let whole = |e: &Expr| {
                    e.walk().all(|e| {
                        matches!(e.shape, Shape::Number(_) | Shape::Product | Shape::Reciprocal | Shape::Negative)
                    })
                };
                let doubt = if last.shape == Shape::Reciprocal && !(self.mathematica && spaced) {
                    "a product after `/` is ambiguous: it could be in the denominator or not; add parentheses"
                } else if fraction && whole(last) && whole(&factor) && previous.is_empty() {
                    "this is ambiguous: it could be a mixed number or a product; write + or *"
                } else if stray {
                    "an operator is missing before this number"
                } else {
                    parts.push(factor);
                    continue;
                };
                return refuse_at(&(last.span.start..factor.span.end), doubt);
            } else {
                return Ok(joined(Shape::Product, parts));
            }
        }
    }

    /// Reads something one level deeper.
    fn nested(&mut self, read: impl FnOnce(&mut Self) -> Result<Expr>) -> Result<Expr> {
        self.depth += 1;
        if self.depth > MAX_NESTING {
            within(&self.place(), || {
                require("the nesting", self.depth, MAX_NESTING);
                Ok(())
            })?;
        }
        read(self).inspect(|_| self.depth -= 1)
    }

    fn signed(&mut self) -> Result<Expr> {
        let start = self.place().start;
        let mut negative = false;
        while let Some(sign) = ["+", "-"].into_iter().find(|sign| self.eat(sign)) {
            negative ^= sign == "-";
        }
        let operand = self.nested(Self::power)?;
        Ok(if negative { self.leaf(start, Shape::Negative, vec![operand]) } else { operand })
    }

    fn power(&mut self) -> Result<Expr> {
        let (start, atom) = (self.place().start, self.atom()?);
        let base = self.suffixes(start, atom)?;
        if !self.eat("^") {
            return Ok(base);
        }
        let bare = self.source[..self.end()].ends_with('^') && self.latex;
        if bare && matches!(self.peek(), Some(Kind::Number(digits)) if digits.len() > 1) {
            return refuse_at(&self.place(), "this is ambiguous: LaTeX raises only the first digit; add braces");
        }
        let exponent = self.signed()?;
        Ok(self.leaf(start, Shape::Power, vec![base, exponent]))
    }

    /// Reads the positions and factorial signs that follow `base`.
    fn suffixes(&mut self, start: usize, base: Expr) -> Result<Expr> {
        // In LaTeX, a bracket after anything but a list is a factor.
        let indexable = match &base.shape {
            Shape::Name(name) => self.vocabulary.defined.contains_key(name),
            shape => matches!(shape, Shape::List | Shape::Item | Shape::Call(_)),
        };
        if self.latex && !indexable && self.symbol() == "[" {
            self.tokens[self.next].kind = Kind::Symbol("\\[");
        }
        let base = if self.eat("[") {
            let parts = [vec![base], self.bracketed("]")?].concat();
            self.leaf(start, Shape::Item, parts)
        } else if self.eat("!") {
            if self.symbol() == "!" {
                return refuse_at(&self.place(), "a double factorial is not supported");
            }
            self.leaf(start, Shape::Call("factorial".into()), vec![base])
        } else {
            return Ok(base);
        };
        self.nested(|parser| parser.suffixes(start, base))
    }

    /// The expressions up to the bracket `close`.
    fn bracketed(&mut self, close: &'static str) -> Result<Vec<Expr>> {
        let outer = std::mem::replace(&mut self.closing, close);
        let parts = if self.symbol() == close && !["|", "‖"].contains(&close) {
            Vec::new()
        } else {
            self.separated(",", Self::expression)?
        };
        self.closing = outer;
        self.expect(close).map(|()| parts)
    }
}
