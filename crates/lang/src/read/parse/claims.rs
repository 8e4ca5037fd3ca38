//! Reads quantifiers, and the conditions that come before or after a claim.
//!
//! At the top of a claim, `\forall` and `\text{ for }` give its domain. Within brackets they give
//! quantifiers and implications. A quantifier reaches as far to the right as it can.

use super::cursor::{Context, Parser};
use crate::error::{Result, refuse_at};
use crate::read::syntax::{Expr, Shape};
use crate::read::token::{Gap, Token, outermost};

/// Variables that are quantified, and conditions on them or on others.
#[derive(Default)]
struct Scope {
    variables: Vec<Expr>,
    conditions: Vec<Expr>,
}

impl Scope {
    fn add_condition(&mut self, condition: Expr) {
        match condition.shape {
            Shape::List => condition.parts.into_iter().for_each(|part| self.add_condition(part)),
            _ => self.conditions.push(condition),
        }
    }

    /// Refuses what follows `body` if it could belong to an `\exists` in that.
    fn require_outside(&self, body: &Expr) -> Result<()> {
        if self.variables.is_empty() && self.conditions.is_empty() {
            return Ok(());
        }
        for exists in body.walk().filter(|expr| expr.shape == Shape::BuiltIn("exists")) {
            let is_bound = |name: &str| exists.parts[0].names().any(|bound| bound == name);
            if !self.variables.is_empty() || self.conditions.iter().flat_map(Expr::names).any(is_bound) {
                return refuse_at(&exists.span, "this is ambiguous: is what follows inside \\exists? Put it in front");
            }
        }
        Ok(())
    }

    /// The conditions, without those that only call a variable real.
    fn domain(&mut self) -> Option<Expr> {
        self.conditions.retain(|condition| !condition.says_real());
        let conditions = std::mem::take(&mut self.conditions);
        let start = conditions.iter().map(|condition| condition.span.start).min()?;
        let end = conditions.iter().map(|condition| condition.span.end).max()?;
        Some(Expr { span: start..end, ..Expr::joined(Shape::List, conditions) })
    }

    /// `body` under this quantifier, or under the conditions alone if there are no variables.
    fn around(mut self, quantifier: &'static str, mut body: Expr) -> Expr {
        if let Some(domain) = self.domain() {
            body = Expr::new(if quantifier == "exists" { Shape::List } else { Shape::Implies }, vec![domain, body]);
        }
        if self.variables.is_empty() {
            return body;
        }
        Expr::new(Shape::BuiltIn(quantifier), vec![Expr::joined(Shape::List, self.variables), body])
    }
}

impl Parser<'_> {
    /// A conclusion, and its domain if it has one.
    pub fn claim(&mut self) -> Result<(Expr, Option<Expr>)> {
        let (conclusion, mut scope) = self.conditional()?;
        if self.eat("on") {
            if !self.condition_follows() {
                let domain = self.sequence()?;
                if scope.conditions.is_empty() && !self.latex {
                    return Ok((conclusion, Some(domain)));
                }
                scope.add_condition(domain);
            }
            self.trailing_conditions(&mut scope)?;
        }
        if let Some(defined) = scope.variables.iter().find(|variable| !self.is_variable(variable)) {
            return refuse_at(&defined.span, format!("{defined} is defined, so it cannot range over all numbers"));
        }
        Ok((conclusion, scope.domain()))
    }

    /// What parentheses or a definition may hold.
    pub fn formula(&mut self) -> Result<Expr> {
        let (body, scope) = self.conditional()?;
        Ok(scope.around("forall", body))
    }

    fn conditional(&mut self) -> Result<(Expr, Scope)> {
        let mut scope = Scope::default();
        while self.eat("∀") {
            self.leading_binder("forall", &mut scope)?;
        }
        if self.eat("where") {
            scope.add_condition(self.sequence()?);
            self.eat(",");
            if self.eat_any(&["then", ":"]).is_none() {
                return self.expected("`\\text{ then }` or `:` after the condition");
            }
        }
        let body = self.sequence()?;
        let mut later = Scope::default();
        self.trailing_conditions(&mut later)?;
        later.require_outside(&body)?;
        scope.variables.extend(later.variables);
        scope.conditions.extend(later.conditions);
        Ok((body, scope))
    }

    /// Whether `\text{ for }` or the like is next, perhaps after a comma.
    pub(super) fn condition_follows(&self) -> bool {
        let skipped = usize::from(self.symbol() == ",");
        match self.symbol_ahead(skipped) {
            "where" | "then" => true,
            "∀" => skipped == 0 || !self.colon_follows(skipped + 1),
            _ => false,
        }
    }

    /// Whether a colon comes before any other quantifier, from `count` tokens ahead.
    fn colon_follows(&self, count: usize) -> bool {
        let mut symbols = outermost(&self.tokens[self.next + count..]).map(|(_, token)| token.symbol());
        symbols.find(|symbol| [":", "∀", "∃"].contains(symbol)) == Some(":")
    }

    fn trailing_conditions(&mut self, scope: &mut Scope) -> Result<()> {
        // In `A for B, C for D`, C is a claim. In `A for a, b > 0 with C` there is just one.
        let (mut listed, mut had_with) = (false, false);
        while self.condition_follows() {
            self.eat(",");
            let with = self.source[self.place()].contains("with");
            if listed && (had_with || !with) {
                return refuse_at(
                    &self.place(),
                    "this is ambiguous: does a second claim come before it? Give each claim in parentheses",
                );
            }
            had_with |= with;
            let quantified = self.eat("∀");
            if quantified {
                self.binder(scope)?;
                if self.condition_follows() || self.eat_any(&[",", "and", ":"]).is_none() {
                    continue;
                }
                if self.symbol() == "∀" {
                    continue;
                }
            } else {
                self.expect("where")?;
            }
            let conditions = self.sequence()?;
            listed = quantified || matches!(conditions.shape, Shape::List | Shape::Or);
            scope.add_condition(conditions);
        }
        Ok(())
    }

    /// A quantifier within a formula, with its body.
    pub(super) fn quantified(&mut self) -> Result<Expr> {
        let (start, quantifier) = (self.place().start, if self.symbol() == "∀" { "forall" } else { "exists" });
        self.next += 1;
        let mut scope = Scope::default();
        self.leading_binder(quantifier, &mut scope)?;
        let body = if self.context.in_list { self.expression()? } else { self.sequence()? };
        Ok(Expr { span: start..self.end(), ..scope.around(quantifier, body) })
    }

    /// What stands between a quantifier and its body.
    fn leading_binder(&mut self, quantifier: &str, scope: &mut Scope) -> Result<()> {
        self.binder(scope)?;
        if self.colon_follows(0) && self.eat_any(&[",", "and", "where"]).is_some() {
            let conditions = self.sequence()?;
            let is_bound = |name: &str| scope.variables.iter().any(|variable| variable.as_name() == Some(name));
            if quantifier == "exists" && !conditions.names().all(is_bound) {
                return refuse_at(&conditions.span, "this is ambiguous; name all the variables of \\exists first");
            }
            scope.add_condition(conditions);
        }
        if quantifier == "forall" && self.symbol() == ":" && self.source[self.place()].contains("that") {
            return refuse_at(
                &self.place(),
                "this is ambiguous: where does the condition end? Write `\\forall x, A: B`",
            );
        }
        self.eat_any(&[":", ","]);
        Ok(())
    }

    /// Variables, and perhaps a bound that they share: `x, y \in [0, 1]`.
    fn binder(&mut self, scope: &mut Scope) -> Result<()> {
        let context = Context { in_bound: true, ..self.context };
        if self.ahead(0).and_then(Token::name).is_none() {
            let bound = self.in_context(context, Self::comparison)?;
            let known = scope.variables.len();
            scope.variables.extend(bound.walk().filter(|expr| self.is_variable(expr)).cloned());
            let is_tuple = self.source[bound.span.clone()].contains(',');
            if !bound.is_condition() || (scope.variables.len() != known + 1 && !is_tuple) {
                return refuse_at(&bound.span, "expected the variables of the quantifier");
            }
            scope.add_condition(bound);
            return Ok(());
        }
        let mut variables = vec![self.name()?];
        while self.symbol() == "," && self.is_further_variable(&variables) {
            self.next += 1;
            variables.push(self.name()?);
        }
        if self.ahead(0).is_some_and(Token::is_relation) {
            let bound = self.next;
            for variable in &variables {
                self.next = bound;
                scope.add_condition(self.in_context(context, |parser| parser.compared(variable.clone()))?);
            }
        }
        scope.variables.extend(variables);
        Ok(())
    }

    /// Whether the name after the next comma is one more variable, and not the start of the body.
    fn is_further_variable(&self, variables: &[Expr]) -> bool {
        let Some(name) = self.ahead(1).and_then(Token::name) else { return false };
        let ends = |after: &Token| {
            let spaced = after.gap != Gap::None && !after.joins();
            after.is_relation() || spaced || [",", ":", "∀", "∃", "where", ")"].contains(&after.symbol())
        };
        variables.iter().all(|variable| variable.as_name() != Some(name)) && self.ahead(2).is_none_or(ends)
    }
}
