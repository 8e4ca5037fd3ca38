//! Reads `\max`, `\min`, `\sup` and `\inf` with a domain under them. Each reaches to the end of its term.

use super::cursor::Parser;
use crate::error::{Result, refuse_at};
use crate::read::names::Role;
use crate::read::syntax::{Expr, Shape};
use crate::read::token::listed;
use itertools::Itertools;

/// Letters that usually count, so that `\max_{0 \le k \le 4}` may not be about real numbers.
const COUNTERS: &str = "i j k l m n";
const OPERATORS: &str = r"\min \max \inf \sup \sum \prod \int \lim";

/// What stands under an operator.
struct Domain {
    variables: Vec<Expr>,
    conditions: Vec<Expr>,
}

/// The formula in bars and the domain, if `expr` is the greatest or the supremum of an absolute value.
fn uniform_norm(expr: &Expr) -> Option<(Expr, Vec<Expr>)> {
    let call = if expr.shape == Shape::Item { &expr.parts[0] } else { expr };
    let (Shape::BuiltIn("maximize" | "supremum"), [checked, domain @ ..]) = (&call.shape, &call.parts[..]) else {
        return None;
    };
    let size = &checked.parts[0];
    (size.shape == Shape::BuiltIn("abs")).then(|| (size.parts[0].clone(), domain.to_vec()))
}

impl Parser<'_> {
    /// The names in `expr` that stand for no number.
    fn unknowns<'e>(&self, expr: &'e Expr) -> Vec<&'e Expr> {
        let is_unknown = |name: &str| self.vocabulary.defined.get(name) != Some(&Role::Constant);
        expr.walk().filter(|part| part.as_name().is_some_and(is_unknown)).collect()
    }

    /// Refuses `0 \le x \le a`, in which `a` may be a parameter or one more variable.
    fn require_fixed_ends(&self, condition: &Expr) -> Result<()> {
        for chain in condition.walk().filter(|part| matches!(part.shape, Shape::Chain(_)) && part.parts.len() > 1) {
            let fixed = [&chain.parts[0], &chain.parts[chain.parts.len() - 1]].map(|end| self.unknowns(end).is_empty());
            if fixed == [false; 2] || (chain.parts.len() > 2 && fixed != [true; 2]) {
                let doubt = "this is ambiguous: which of these names vary? Use minimize or maximize, in which all do";
                return refuse_at(&chain.span, doubt);
            }
        }
        Ok(())
    }

    fn domain_under(&mut self) -> Result<Domain> {
        if !self.eat("_") {
            return self.expected("a domain, such as _{x > 0}");
        }
        self.expect("⟦")?;
        let mut parts = self.bracketed("⟧")?;
        self.share_bounds(&mut parts)?;
        let mut variables: Vec<Expr> = Vec::new();
        for part in &parts {
            if !part.is_condition() && !self.is_variable(part) {
                return refuse_at(&part.span, "expected a variable or a condition");
            }
            self.require_fixed_ends(part)?;
            variables.extend(self.unknowns(part).into_iter().cloned());
        }
        let variables = variables.into_iter().sorted_by_key(|x| x.span.start).unique_by(Expr::to_string).collect_vec();
        if let Some(counter) = variables.iter().find(|x| listed(COUNTERS, &x.to_string())) {
            let doubt = "this is ambiguous: is it whole or real? Write max([f for k in 0..n]), or another letter";
            return refuse_at(&counter.span, doubt);
        }
        parts.retain(|part| part.is_condition() && !part.says_real());
        Ok(Domain { variables, conditions: parts })
    }

    /// Refuses `\max_x x - x^2`, where a later term has a variable of the extremum.
    fn require_end(&self, variables: &[Expr]) -> Result<()> {
        if !["+", "-"].contains(&self.symbol()) {
            return Ok(());
        }
        let rest = self.tokens[self.next..]
            .iter()
            .take_while(|token| !token.is_relation() && !listed(OPERATORS, token.symbol()));
        if rest.filter_map(|token| token.name()).any(|name| variables.iter().any(|x| x.as_name() == Some(name))) {
            return refuse_at(
                &self.place(),
                "this is ambiguous: is the next term inside the extremum? Add parentheses",
            );
        }
        Ok(())
    }

    /// What follows one of the four operators. The least of a greatest absolute value is a `minimax`.
    pub(super) fn extremum(&mut self, operator: &'static str, start: usize) -> Result<Expr> {
        let Domain { variables, conditions } = self.domain_under()?;
        let body = self.nested(Self::product)?;
        self.require_end(&variables)?;
        let variables = self.since(start, Shape::List, variables);
        let (function, arguments) = match (operator, uniform_norm(&body)) {
            ("\\min" | "\\inf", Some((f, domain))) => ("minimax", [vec![f, variables], domain].concat()),
            _ => {
                let function = match operator {
                    "\\min" => "minimize",
                    "\\max" => "maximize",
                    "\\inf" => "infimum",
                    _ => "supremum",
                };
                (function, vec![self.since(start, Shape::BuiltIn("formulain"), vec![body, variables])])
            }
        };
        let call = self.since(start, Shape::BuiltIn(function), [arguments, conditions].concat());
        if ["infimum", "supremum"].contains(&function) {
            return Ok(call);
        }
        let first = Expr::whole(1, &call.span);
        Ok(self.since(start, Shape::Item, vec![call, first]))
    }
}
