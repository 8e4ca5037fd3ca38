//! Reads what operators join: numbers, brackets, lists, fractions and roots.

use super::cursor::{Parser, decimal};
use crate::error::{Result, Span, refuse_at};
use crate::read::syntax::{Expr, Shape};
use crate::read::token::{KEYWORDS, Kind, Token, outermost};
use crate::root_names::Which;

/// Whether `expr` is `d`, or a power or product that begins with it.
fn begins_with_d(expr: &Expr) -> bool {
    expr.as_name() == Some("d")
        || (matches!(expr.shape, Shape::Product | Shape::Power) && begins_with_d(&expr.parts[0]))
}

fn quotient(above: Expr, below: Expr) -> Expr {
    Expr::new(Shape::Product, vec![above, Expr::new(Shape::Reciprocal, vec![below])])
}

fn root(radicand: Expr, index: Expr) -> Expr {
    let exponent = quotient(Expr::whole(1, &index.span), index);
    Expr::new(Shape::Power, vec![radicand, exponent])
}

impl Parser<'_> {
    /// An argument of a LaTeX command.
    pub(super) fn argument(&mut self) -> Result<Expr> {
        let start = self.place().start;
        if !self.eat("⟦") {
            return self.nested(Self::atom);
        }
        let inside = self.up_to("⟧", |parser| parser.nested(Self::sum))?;
        Ok(Expr { span: start..self.end(), ..inside })
    }

    /// One name, as it stands.
    pub(super) fn name(&mut self) -> Result<Expr> {
        let Some(name) = self.ahead(0).and_then(Token::name).filter(|name| !KEYWORDS.contains(name)) else {
            return self.expected("a variable");
        };
        let span = self.place();
        self.next += 1;
        Ok(Expr { span, shape: Shape::Name(name.to_owned()), parts: Vec::new() })
    }

    /// The expressions up to the bracket `close`.
    pub(super) fn bracketed(&mut self, close: &'static str) -> Result<Vec<Expr>> {
        self.up_to(close, |parser| {
            parser.context.in_list = true;
            if parser.symbol() == close { Ok(Vec::new()) } else { parser.separated(",", Self::expression) }
        })
    }

    pub(super) fn atom(&mut self) -> Result<Expr> {
        let (span, start) = (self.place(), self.place().start);
        let opens = self.starts_factor() || ["[", "|", "‖"].contains(&self.symbol());
        let Some(kind) = self.peek().filter(|_| opens) else { return self.expected("an expression") };
        let is_square_factor = self.at_square_factor();
        self.next += 1;
        let atom = match kind {
            Kind::Number(text) => self.since(start, Shape::Number(decimal(text, &span)?), Vec::new()),
            Kind::Name(name) => self.name_or_call(name, span)?,
            Kind::Operator(function) => self.applied(function, span)?,
            Kind::RootOf(which) => self.root_of(*which, &span)?,
            Kind::BuiltIn(function) => {
                self.expect("(")?;
                let arguments = self.bracketed(")")?;
                self.since(start, Shape::BuiltIn(function), arguments)
            }
            Kind::Symbol("[") if !is_square_factor => self.list(start)?,
            Kind::Symbol("(") if self.symbol() != ")" => self.up_to(")", Self::formula)?,
            Kind::Symbol("|") => self.absolute_value(start)?,
            Kind::Symbol("\\|") => self.fenced("abs", "|\\")?,
            Kind::Symbol("‖") => self.fenced("norm", "‖")?,
            Kind::Symbol("⌊") => self.fenced("floor", "⌋")?,
            Kind::Symbol("⌈") => self.fenced("ceil", "⌉")?,
            Kind::Symbol("\\binom") => Expr::new(Shape::BuiltIn("binomial"), vec![self.argument()?, self.argument()?]),
            Kind::Symbol("\\frac") => self.fraction(start)?,
            Kind::Symbol("\\sqrt") => Expr::new(Shape::BuiltIn("sqrt"), vec![self.argument()?]),
            Kind::Symbol("\\root") => {
                let index = self.argument()?;
                root(self.argument()?, index)
            }
            Kind::Symbol(sign @ ("√" | "∛" | "∜")) => self.radical_sign(sign, start)?,
            Kind::Symbol("\\sum") => self.sum_or_product("sum")?,
            Kind::Symbol("\\prod") => self.sum_or_product("product")?,
            Kind::Symbol("\\int") => self.integral()?,
            Kind::Symbol("\\lim") => self.limit()?,
            Kind::Symbol(operator @ ("\\min" | "\\max" | "\\inf" | "\\sup")) => self.extremum(operator, start)?,
            _ => self.group(start)?,
        };
        Ok(Expr { span: start..self.end(), ..atom })
    }

    /// The polynomial that follows "the smallest real root of" and the like.
    fn root_of(&mut self, which: Which, span: &Span) -> Result<Expr> {
        let polynomial = self.nested(Self::sum)?;
        let rank = match which {
            Which::Only => return Ok(Expr::new(Shape::BuiltIn("onlyroot"), vec![polynomial])),
            Which::Largest => return Ok(Expr::new(Shape::BuiltIn("largestroot"), vec![polynomial])),
            Which::Rank(rank) => Expr::whole(u32::try_from(rank).unwrap_or(u32::MAX), span),
        };
        Ok(Expr::new(Shape::BuiltIn("root"), vec![polynomial, rank]))
    }

    fn fenced(&mut self, function: &'static str, close: &'static str) -> Result<Expr> {
        Ok(Expr::new(Shape::BuiltIn(function), vec![self.up_to(close, Self::sum)?]))
    }

    /// Bars that may open or close. A bar closes wherever it can, but `|2|x| - 1|` is not read so.
    fn absolute_value(&mut self, start: usize) -> Result<Expr> {
        let value = self.fenced("abs", "|")?;
        let more_bars = self.tokens[self.next..].iter().any(|token| token.symbol() == "|");
        if matches!(value.parts[0].shape, Shape::Number(_)) && self.starts_factor() && more_bars {
            let doubt = "these bars could be paired in two ways; write \\left| and \\right|, or abs";
            return refuse_at(&(start..self.end()), doubt);
        }
        Ok(value)
    }

    fn fraction(&mut self, start: usize) -> Result<Expr> {
        let (above, below) = (self.argument()?, self.argument()?);
        if begins_with_d(&above) && below.shape == Shape::Product && begins_with_d(&below) {
            return refuse_at(&(start..self.end()), "this looks like a derivative; write diff(p, x)");
        }
        Ok(quotient(above, below))
    }

    fn radical_sign(&mut self, sign: &str, start: usize) -> Result<Expr> {
        let (grouped, radicand) = (!self.symbol().is_empty(), self.nested(Self::atom)?);
        let goes_on = self.symbol() == "^" || (self.starts_factor() && self.symbol().is_empty());
        if goes_on && self.end() == self.place().start && !grouped {
            let doubt = "this is ambiguous: how far does the root reach? Add parentheses";
            return refuse_at(&(start..self.place().end), doubt);
        }
        let index = Expr::whole(if sign == "∛" { 3 } else { 4 }, &radicand.span);
        Ok(if sign == "√" { Expr::new(Shape::BuiltIn("sqrt"), vec![radicand]) } else { root(radicand, index) })
    }

    /// A list in square brackets, given by its entries or as `[f for k in 1..n if A]`.
    fn list(&mut self, start: usize) -> Result<Expr> {
        let (shape, parts) = self.up_to("]", |parser| {
            parser.context.in_list = true;
            let mut parts =
                if parser.symbol() == "]" { Vec::new() } else { parser.separated(",", Self::expression)? };
            if parts.len() != 1 || !parser.eat("for") {
                return Ok((Shape::List, parts));
            }
            parts.push(parser.name()?);
            parser.expect("in")?;
            let mut ends = vec![parser.sum()?];
            if parser.eat("..") {
                ends.push(parser.sum()?);
            }
            parts.push(Expr::joined(Shape::BuiltIn("range"), ends));
            if parser.eat("if") {
                parts.push(parser.expression()?);
            }
            Ok((Shape::BuiltIn("comprehension"), parts))
        })?;
        Ok(self.since(start, shape, parts))
    }

    /// Brackets that group one expression, or list several.
    fn group(&mut self, start: usize) -> Result<Expr> {
        let opened = self.next - 1;
        let open = self.tokens[opened].symbol();
        let mut parts = self.bracketed(match open {
            "(" => ")",
            "{" => "}",
            "⟦" => "⟧",
            _ => "]",
        })?;
        if parts.is_empty() {
            return refuse_at(&(start..self.end()), "there is nothing in these brackets");
        } else if parts.len() > 1 {
            if open == "⟦" || (open == "{" && self.latex) {
                self.no_decimal_comma(&parts)?;
            }
            return Ok(self.since(start, Shape::List, parts));
        } else if open == "⟦" && self.prints_otherwise(opened, &parts[0]) {
            let doubt = "this is ambiguous: these braces group, but LaTeX does not print them; use parentheses";
            return refuse_at(&(start..self.end()), doubt);
        }
        Ok(parts.remove(0))
    }

    /// Whether the group that was just read would mean something else without its braces, as `2{a + b}` does.
    fn prints_otherwise(&self, opened: usize, inside: &Expr) -> bool {
        let tokens = &self.tokens[opened + 1..self.next - 1];
        let before = self.tokens[..opened].last();
        let raised = ["^", "!"].contains(&self.symbol());
        let multiplied = before.is_some_and(|token| token.ends_operand() || ["*", "/", "-"].contains(&token.symbol()))
            || self.starts_factor()
            || ["*", "/"].contains(&self.symbol());
        let is_sum =
            matches!(inside.shape, Shape::Sum | Shape::Negative) && outermost(tokens).any(|(_, t)| t.is_sign());
        let is_product =
            inside.shape == Shape::Product && outermost(tokens).count() > 1 && tokens[0].symbol() != "\\frac";
        let is_negated = inside.shape == Shape::Negative && !before.is_some_and(Token::ends_operand);
        (raised && (is_sum || is_product)) || (multiplied && is_sum && !is_negated)
    }
}
