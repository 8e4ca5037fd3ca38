//! Reads what operators join: numbers, names, calls, brackets and LaTeX commands.

use super::{Parser, decimal, node};
use crate::alphabet::{GREEK, stem_and_subscript};
use crate::error::{Result, Span, refuse_at};
use crate::read::names::{Role, TRANSCENDENTAL};
use crate::read::syntax::{Expr, Shape};
use crate::read::token::{Kind, Token};
use radicand_real::Decimal;

/// Whether `expr` is `d`, or a power or product that begins with it.
fn begins_with_d(expr: &Expr) -> bool {
    expr.as_name() == Some("d")
        || (matches!(expr.shape, Shape::Product | Shape::Power) && begins_with_d(&expr.parts[0]))
}

impl Parser<'_> {
    /// An argument of a LaTeX command: a group, or one digit or letter.
    fn argument(&mut self) -> Result<Expr> {
        let span = self.place();
        if let Some(Token { kind: Kind::Number(digits), .. }) =
            self.tokens.get_mut(self.next).filter(|_| span.len() > 1)
            && digits.len() > 1
        {
            let first = decimal(&digits.remove(0).to_string(), &span)?;
            self.tokens[self.next].span.start += 1;
            return Ok(Expr { span: span.start..span.start + 1, shape: Shape::Number(first), parts: Vec::new() });
        } else if let Some(Kind::Name(name)) = self.peek().cloned() {
            self.next += 1;
            return Ok(self.leaf(span.start, Shape::Name(name), Vec::new()));
        }
        self.nested(Self::atom)
    }

    /// The term, the index and the limits of a `\sum` or `\prod`.
    fn ranged(&mut self) -> Result<Vec<Expr>> {
        self.expect("{")?;
        let index = self.argument()?;
        self.expect("=")?;
        let first = self.sum()?;
        self.expect("}")?;
        self.expect("^")?;
        let last = self.argument()?;
        Ok(vec![self.product()?, index, first, last])
    }

    pub(super) fn atom(&mut self) -> Result<Expr> {
        let (span, start) = (self.place(), self.place().start);
        let Some(kind) =
            self.peek().filter(|_| self.starts_factor() || ["[", "|", "‖"].contains(&self.symbol())).cloned()
        else {
            return self.expected("an expression");
        };
        self.next += 1;
        let whole = |n: u32| Expr {
            span: span.clone(),
            shape: Shape::Number(Decimal { digits: n.into(), places: 0 }),
            parts: Vec::new(),
        };
        let (shape, parts) = match kind {
            Kind::Number(text) => (Shape::Number(decimal(&text, &span)?), Vec::new()),
            Kind::Name(name) => return self.name_or_call(name, span),
            Kind::Symbol("[") => (Shape::List, self.bracketed("]")?),
            Kind::Symbol("|") => (Shape::Call("abs".into()), self.bracketed("|")?),
            Kind::Symbol("\\|") => (Shape::Call("abs".into()), self.bracketed("|\\")?),
            Kind::Symbol("‖") => (Shape::Call("norm".into()), self.bracketed("‖")?),
            Kind::Symbol("⌊") => (Shape::Call("floor".into()), self.bracketed("⌋")?),
            Kind::Symbol("⌈") => (Shape::Call("ceil".into()), self.bracketed("⌉")?),
            Kind::Symbol("\\binom") => (Shape::Call("binomial".into()), vec![self.argument()?, self.argument()?]),
            Kind::Symbol("\\sum") => (Shape::Call("sum".into()), self.ranged()?),
            Kind::Symbol("\\prod") => (Shape::Call("product".into()), self.ranged()?),
            Kind::Symbol("\\frac") => {
                let (above, below) = (self.argument()?, self.argument()?);
                if begins_with_d(&above) && below.shape == Shape::Product && begins_with_d(&below) {
                    return refuse_at(&(start..self.end()), "this looks like a derivative; write diff(p, x)");
                }
                (Shape::Product, vec![above, node(Shape::Reciprocal, vec![below])])
            }
            Kind::Symbol("\\sqrt") => {
                let index = if self.eat("[") {
                    self.sum().and_then(|index| self.expect("]").map(|()| index))?
                } else {
                    whole(2)
                };
                let (before, radicand) = (self.next, self.argument()?);
                if self.next == before {
                    return refuse_at(
                        &(start..self.place().end),
                        "this is ambiguous: LaTeX takes the root of one digit; add braces",
                    );
                }
                (Shape::Power, vec![radicand, node(Shape::Reciprocal, vec![index])])
            }
            Kind::Symbol(sign @ ("√" | "∛" | "∜")) => {
                let (grouped, radicand) = (!self.symbol().is_empty(), self.nested(Self::atom)?);
                let glued = self.end() == self.place().start
                    && (self.symbol() == "^" || (self.starts_factor() && self.symbol().is_empty()));
                if glued && !grouped {
                    return refuse_at(
                        &(start..self.place().end),
                        "this is ambiguous: how far does the root reach? Add parentheses",
                    );
                }
                let index = 2 + u32::from(sign == "∛") + 2 * u32::from(sign == "∜");
                (Shape::Power, vec![radicand, node(Shape::Reciprocal, vec![whole(index)])])
            }
            _ => {
                let open = self.tokens[self.next - 1].symbol();
                let mut parts = self.bracketed(if open == "(" {
                    ")"
                } else if open == "{" {
                    "}"
                } else {
                    "]"
                })?;
                if parts.len() == 1 {
                    return Ok(Expr { span: start..self.end(), ..parts.remove(0) });
                } else if parts.is_empty() {
                    return refuse_at(&(start..self.end()), "there is nothing in these brackets");
                } else if open == "(" || (open == "{" && self.latex) {
                    self.no_decimal_comma(&parts)?;
                }
                (Shape::List, parts)
            }
        };
        Ok(self.leaf(start, shape, parts))
    }

    fn name_or_call(&mut self, name: String, span: Span) -> Result<Expr> {
        let (role, next) = (self.vocabulary.defined.get(&name).copied(), self.symbol());
        let brackets = [("(", ")"), ("[", "]"), ("\\[", "]"), ("{", "}")].into_iter().find(|(open, _)| *open == next);
        if let Some((_, close)) = brackets.filter(|_| self.vocabulary.is_function(&name)) {
            self.next += 1;
            let parts = self.bracketed(close)?;
            if role.is_none() && (self.vocabulary.built_in)(&name) == Some(1) {
                self.no_decimal_comma(&parts)?;
            }
            return Ok(self.leaf(span.start, Shape::Call(name), parts));
        }
        let applied = self.starts_factor() && (self.vocabulary.is_function(&name) || name == "prove");
        let message = match role {
            None if TRANSCENDENTAL.contains(&name.as_str()) => {
                format!("there is no function {name}: all numbers are algebraic")
            }
            None if applied && name == "prove" => "a claim is decided as it stands; leave out `prove`".to_owned(),
            None if applied => format!("{name} needs its arguments in parentheses"),
            None if next == "[" && !self.latex => format!("there is no function or list {name:.40}"),
            None if next == "(" && !self.multiplies(&name, role) => {
                format!("there is no function {name:.40}; for a product, write `*`")
            }
            Some(_) if next == "(" && !self.multiplies(&name, role) => {
                format!("{name:.40} is no function; define {name:.40}(t) = … or use subs, and for a product write `*`")
            }
            _ => return Ok(Expr { span, shape: Shape::Name(name), parts: Vec::new() }),
        };
        refuse_at(&span, message)
    }

    /// Whether the parenthesis after `name` is a factor, as in `x(x + 1)`, and unlike `f(x)`.
    fn multiplies(&self, name: &str, role: Option<Role>) -> bool {
        let stem = stem_and_subscript(name).0;
        let letter = stem.chars().count() == 1 || GREEK.iter().any(|(greek, _)| *greek == stem);
        let plain_use = |i: usize| {
            self.tokens[i].name() == Some(name) && self.tokens.get(i + 1).is_none_or(|next| next.symbol() != "(")
        };
        let inside = self.tokens[self.next + 1..].iter().skip(1).take_while(|token| token.symbol() != ")");
        let sum = inside
            .map(Token::symbol)
            .find(|symbol| ["+", "-", ","].contains(symbol))
            .is_some_and(|symbol| symbol != ",");
        let spaced = self.end() < self.place().start && sum && self.latex;
        let like_a_number = role.is_some() || (letter && !["f", "g"].contains(&stem));
        spaced || (role != Some(Role::Formula) && ((like_a_number && sum) || (0..self.tokens.len()).any(plain_use)))
    }
}
