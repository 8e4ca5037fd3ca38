//! Reads names, and tells a call from a product.

use super::cursor::Parser;
use crate::alphabet::{GREEK, stem_and_subscript};
use crate::error::{Result, Span, refuse_at};
use crate::read::names::{Role, TRANSCENDENTAL};
use crate::read::syntax::{Expr, Shape};
use crate::read::token::{Gap, Kind, Token};

const BRACKETS: [(&str, &str); 5] = [("(", ")"), ("[", "]"), ("\\[", "]"), ("{", "}"), ("⟦", "⟧")];

/// For a built-in function that takes a domain, how many arguments come before that.
fn arguments_before_domain(function: &str) -> Option<usize> {
    match function {
        "minimize" | "maximize" | "infimum" | "supremum" => Some(1),
        "minimax" => Some(2),
        _ => None,
    }
}

impl Parser<'_> {
    fn closing_bracket(&self) -> Option<&'static str> {
        BRACKETS.iter().find(|(open, _)| *open == self.symbol()).map(|(_, close)| *close)
    }

    pub(super) fn name_or_call(&mut self, name: &str, span: Span) -> Result<Expr> {
        let (role, next) = (self.vocabulary.defined.get(name).copied(), self.symbol());
        if let Some(close) = self.closing_bracket().filter(|_| self.vocabulary.is_function(name)) {
            self.next += 1;
            let mut parts = self.bracketed(close)?;
            if role.is_none() && (self.vocabulary.built_in)(name) == Some(1) {
                self.no_decimal_comma(&parts)?;
            }
            if let Some(first) = arguments_before_domain(name).filter(|first| role.is_none() && *first < parts.len()) {
                self.share_bounds(&mut parts[first..])?;
            }
            return Ok(self.since(span.start, Shape::Call(name.to_owned()), parts));
        }
        let applied = self.starts_factor() && (self.vocabulary.is_function(name) || name == "prove");
        let message = match role {
            None if applied && name == "prove" => "a claim is decided as it stands; leave out `prove`".to_owned(),
            None if applied => format!("{name} needs its arguments in parentheses"),
            None if TRANSCENDENTAL.contains(&name) && !self.vocabulary.is_function(name) => {
                format!("there is no function {name}: all numbers are algebraic")
            }
            None if TRANSCENDENTAL.contains(&name) => format!("{name} needs its arguments in parentheses"),
            None if next == "[" && !self.latex && !self.is_index(name) => {
                format!("there is no function or list {name:.40}")
            }
            None if next == "(" && !self.multiplies(name, role) => {
                format!("there is no function {name:.40}; for a product, write `*`")
            }
            Some(_) if next == "(" && !self.multiplies(name, role) => {
                format!("{name:.40} is no function; define {name:.40}(t) = … or use subs, and for a product write `*`")
            }
            _ => return Ok(Expr { span, shape: Shape::Name(name.to_owned()), parts: Vec::new() }),
        };
        refuse_at(&span, message)
    }

    /// Whether a later `for` binds `name`, which may then stand for a list.
    fn is_index(&self, name: &str) -> bool {
        self.tokens[self.next..]
            .array_windows()
            .any(|[word, index]| word.symbol() == "for" && index.name() == Some(name))
    }

    /// Whether the parenthesis after `name` is a factor, as in `x(x + 1)`, and unlike `f(x)`.
    fn multiplies(&self, name: &str, role: Option<Role>) -> bool {
        let stem = stem_and_subscript(name).0;
        let letter = stem.chars().count() == 1 || GREEK.iter().any(|(greek, _)| *greek == stem);
        let plain_use = |i: usize| {
            self.tokens[i].name() == Some(name) && self.tokens.get(i + 1).is_none_or(|next| next.symbol() != "(")
        };
        let inside = self.tokens[self.next + 1..].iter().skip(1).take_while(|token| token.symbol() != ")");
        let first_operator = inside.map(Token::symbol).find(|symbol| ["+", "-", ","].contains(symbol));
        let sum = first_operator.is_some_and(|symbol| symbol != ",");
        let spaced = self.end() < self.place().start && sum && self.latex;
        let like_a_number = role.is_some() || (letter && !["f", "g"].contains(&stem));
        spaced || (role != Some(Role::Formula) && ((like_a_number && sum) || (0..self.tokens.len()).any(plain_use)))
    }

    /// An operator such as `\sin`, perhaps with a power, and its argument.
    pub(super) fn applied(&mut self, function: &'static str, span: Span) -> Result<Expr> {
        let exponent = self.eat("^").then(|| self.exponent()).transpose()?;
        if exponent.as_ref().is_some_and(|exponent| !matches!(exponent.shape, Shape::Number(_))) {
            return refuse_at(&(span.start..self.end()), "this is ambiguous: it could be an inverse or a power");
        }
        let argument = if ["(", "\\[", "{"].contains(&self.symbol()) {
            self.nested(Self::atom)?
        } else {
            self.nested(Self::bare_argument)?
        };
        let value = self.since(span.start, Shape::BuiltIn(function), vec![argument]);
        Ok(Expr::joined(Shape::Power, [value].into_iter().chain(exponent).collect()))
    }

    /// The `2x` of `\sin 2x \cos x`: factors, up to the next operator or space.
    fn bare_argument(&mut self) -> Result<Expr> {
        let braced = self.symbol() == "⟦";
        let mut factors = vec![if braced { self.argument()? } else { self.power()? }];
        let is_simple = |token: &Token| token.name().is_some() && token.gap == Gap::None;
        let thin_space =
            |parser: &Self| parser.source[parser.end().min(parser.place().start)..parser.place().start].contains('\\');
        while !braced && self.starts_factor() && self.ahead(0).is_some_and(is_simple) && !thin_space(self) {
            let factor = self.juxtaposed(&factors[factors.len() - 1])?;
            factors.push(factor);
        }
        let is_operator = |count| matches!(self.ahead(count).map(|token| &token.kind), Some(Kind::Operator(_)));
        let goes_on = (self.starts_factor() && !is_operator(0))
            || (["*", "/"].contains(&self.symbol()) && !is_operator(1))
            || self.symbol() == "^";
        if goes_on {
            return refuse_at(&self.place(), "this is ambiguous: how far does the argument reach? Add parentheses");
        }
        Ok(Expr::joined(Shape::Product, factors))
    }
}
