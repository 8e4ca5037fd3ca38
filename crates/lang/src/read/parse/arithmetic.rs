//! Reads sums, products, signs, powers and what follows an operand.

use super::cursor::Parser;
use crate::error::{Result, refuse_at};
use crate::read::syntax::{Expr, Shape};
use crate::read::token::{Gap, KEYWORDS, Kind, Token, listed};

const FACTOR_OPENINGS: &str =
    r"( \[ { ⟦ \| ⌊ ⌈ \frac \binom \sum \prod \int \lim \min \max \inf \sup \sqrt \root √ ∛ ∜";

fn is_rational_literal(expr: &Expr) -> bool {
    expr.walk()
        .all(|part| matches!(part.shape, Shape::Number(_) | Shape::Product | Shape::Reciprocal | Shape::Negative))
}

/// Whether `factor`, which begins with `first`, is a fraction of numbers without brackets around it.
fn is_fraction(first: &Token, factor: &Expr) -> bool {
    ["\\frac", "⟦"].contains(&first.symbol()) && factor.shape == Shape::Product && is_rational_literal(factor)
}

impl Parser<'_> {
    pub(super) fn sum(&mut self) -> Result<Expr> {
        let mut terms = vec![self.product()?];
        while !self.ends_bound()
            && let Some(sign) = self.eat_any(&["+", "-"])
        {
            let term = self.product()?;
            terms.push(if sign == "-" { Expr::new(Shape::Negative, vec![term]) } else { term });
        }
        Ok(Expr::joined(Shape::Sum, terms))
    }

    fn ends_bound(&self) -> bool {
        self.context.in_bound && self.ahead(0).is_some_and(|token| token.gap != Gap::None)
    }

    /// Whether `dx` is next, within an integral.
    pub(super) fn at_differential(&self) -> bool {
        let name = |count| self.ahead(count).and_then(Token::name).filter(|name| !KEYWORDS.contains(name));
        self.context.in_integral && name(0) == Some("d") && name(1).is_some()
    }

    pub(super) fn starts_factor(&self) -> bool {
        match self.peek() {
            Some(Kind::Number(_) | Kind::BuiltIn(_) | Kind::Operator(_) | Kind::RootOf(_)) => true,
            Some(Kind::Name(name)) => !KEYWORDS.contains(&name.as_str()) && !self.at_differential(),
            Some(Kind::Symbol(bar @ ("|" | "‖"))) => self.context.closing != *bar,
            _ => listed(FACTOR_OPENINGS, self.symbol()) || self.at_square_factor() || self.at_matrix(),
        }
    }

    pub(super) fn product(&mut self) -> Result<Expr> {
        Ok(Expr::joined(Shape::Product, self.factors()?))
    }

    pub(super) fn factors(&mut self) -> Result<Vec<Expr>> {
        let mut factors = vec![self.signed()?];
        loop {
            let factor = if self.eat("*") {
                self.signed()?
            } else if self.eat("/") {
                Expr::new(Shape::Reciprocal, vec![self.signed()?])
            } else if self.starts_factor() && !self.ends_bound() {
                self.juxtaposed(&factors[factors.len() - 1])?
            } else {
                return Ok(factors);
            };
            factors.push(factor);
        }
    }

    /// A factor that follows `last` without an operator.
    pub(super) fn juxtaposed(&mut self, last: &Expr) -> Result<Expr> {
        let (previous, first) = (&self.tokens[self.next - 1], &self.tokens[self.next]);
        if first.gap == Gap::Wide {
            let doubt = "this is ambiguous: what follows the space could be a condition, a new formula or a factor; \
                write \\text{ for }, a comma or \\cdot";
            return refuse_at(&first.span, doubt);
        }
        let signed_in_bars = first.symbol() == "|" && self.ahead(1).is_some_and(Token::is_sign);
        let after_bars = self.tokens[..self.next].iter().rev().take_while(|token| !token.is_relation());
        let bars_may_nest = signed_in_bars && after_bars.map(Token::symbol).any(|symbol| symbol == "|");
        let factor = self.signed()?;
        let ends_in_digit =
            previous.symbol().is_empty() || (previous.symbol() == "⟧" && matches!(last.shape, Shape::Number(_)));
        let is_number = first.is_number() || (first.symbol() == "⟦" && matches!(factor.shape, Shape::Number(_)));
        let spaced = previous.span.end < first.span.start;
        let doubt = if last.shape == Shape::Reciprocal && !(self.mathematica && spaced) {
            "a product after `/` is ambiguous: it could be in the denominator or not; add parentheses"
        } else if ends_in_digit && is_fraction(first, &factor) && is_rational_literal(last) {
            "this is ambiguous: it could be a mixed number or a product; write + or *"
        } else if ends_in_digit && is_number {
            "an operator is missing before this number"
        } else if self.latex && spaced && self.source[previous.span.clone()].ends_with('.') && previous.is_number() {
            "this is ambiguous: the point could be a full stop between two formulas; write a comma, or leave it out"
        } else if bars_may_nest {
            "these bars could be paired in two ways; write \\left| and \\right|, or abs"
        } else {
            return Ok(factor);
        };
        refuse_at(&(last.span.start..factor.span.end), doubt)
    }

    fn signed(&mut self) -> Result<Expr> {
        let start = self.place().start;
        let mut negative = false;
        while let Some(sign) = self.eat_any(&["+", "-"]) {
            negative ^= sign == "-";
        }
        let operand = self.nested(Self::power)?;
        Ok(if negative { self.since(start, Shape::Negative, vec![operand]) } else { operand })
    }

    /// Whether the `^+` or `^-` of a one-sided limit is next.
    pub(super) fn at_side(&self) -> bool {
        self.symbol() == "^" && self.ahead(2).is_some_and(Token::is_sign) && self.symbol_ahead(3) == "⟧"
    }

    pub(super) fn power(&mut self) -> Result<Expr> {
        let (start, atom) = (self.place().start, self.atom()?);
        let base = self.suffixes(start, atom)?;
        if self.at_side() || !self.eat("^") {
            return Ok(base);
        }
        let exponent = self.exponent()?;
        if base.shape == Shape::List && exponent.as_name() == Some("T") && !self.vocabulary.defined.contains_key("T") {
            // A vector is the same list, be it a row or a column.
            let is_matrix = base.parts.iter().any(|entry| entry.shape == Shape::List);
            return Ok(if is_matrix { self.since(start, Shape::BuiltIn("transpose"), vec![base]) } else { base });
        }
        Ok(self.since(start, Shape::Power, vec![base, exponent]))
    }

    /// What follows a `^`.
    pub(super) fn exponent(&mut self) -> Result<Expr> {
        if self.symbol() != "⟦" {
            return self.signed();
        }
        let place = self.place();
        if (self.symbol_ahead(1), self.symbol_ahead(3), self.symbol_ahead(4)) == ("(", ")", "⟧") {
            return refuse_at(&place, "this is ambiguous: it could be a derivative, an index or a power");
        }
        let exponent = self.argument()?;
        if self.symbol() == "^" {
            return refuse_at(&self.place(), "a double superscript needs braces");
        }
        Ok(exponent)
    }

    /// Reads the positions and factorial signs that follow `base`.
    fn suffixes(&mut self, start: usize, base: Expr) -> Result<Expr> {
        // In LaTeX, a bracket after anything but a list is a factor.
        let indexable = match &base.shape {
            Shape::Name(name) => self.vocabulary.defined.contains_key(name),
            shape => matches!(shape, Shape::List | Shape::Item | Shape::Call(_) | Shape::BuiltIn("comprehension")),
        };
        let base = if (indexable || !self.latex) && !self.at_matrix() && self.eat("[") {
            let parts = [vec![base], self.bracketed("]")?].concat();
            self.since(start, Shape::Item, parts)
        } else if self.eat("!") {
            if self.symbol() == "!" {
                return refuse_at(&self.place(), "a double factorial is not supported");
            }
            self.since(start, Shape::BuiltIn("factorial"), vec![base])
        } else {
            return Ok(base);
        };
        self.nested(|parser| parser.suffixes(start, base))
    }

    /// Whether a matrix environment is next, which has become a list.
    fn at_matrix(&self) -> bool {
        self.symbol() == "[" && self.source[self.place().start..].starts_with("\\begin")
    }

    /// Whether a square bracket is next that groups a factor.
    pub(super) fn at_square_factor(&self) -> bool {
        let follows_operand = self.next > 0 && self.tokens[self.next - 1].ends_operand();
        self.latex && self.symbol() == "[" && follows_operand && !self.at_matrix()
    }
}
