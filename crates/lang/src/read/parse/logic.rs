//! Reads `implies`, commas, `or`, `and` and `not`, which bind ever more tightly.

use super::cursor::Parser;
use crate::error::{Result, refuse_at};
use crate::read::source::require_copies;
use crate::read::syntax::{Expr, Shape};

impl Parser<'_> {
    /// An entry of a list, or an argument.
    pub(super) fn expression(&mut self) -> Result<Expr> {
        self.implication(Self::disjunction)
    }

    /// Expressions that commas may join.
    pub(super) fn sequence(&mut self) -> Result<Expr> {
        self.implication(Self::listing)
    }

    fn implication(&mut self, side: fn(&mut Self) -> Result<Expr>) -> Result<Expr> {
        let hypothesis = side(self)?;
        let place = self.place();
        let Some(arrow) = self.eat_any(&["implies", "⟹", "⟺"]) else { return Ok(hypothesis) };
        let mut conclusion = side(self)?;
        if arrow == "implies" && self.symbol() == "implies" && conclusion.shape != Shape::List {
            self.next += 1;
            let rest = self.nested(|parser| parser.implication(side))?;
            conclusion = Expr::new(Shape::Implies, vec![conclusion, rest]);
        } else if ["implies", "⟹", "⟺"].contains(&self.symbol()) {
            return refuse_at(&self.place(), "a chain of implications is ambiguous; add parentheses");
        }
        if arrow != "⟺" {
            return Ok(Expr::new(Shape::Implies, vec![hypothesis, conclusion]));
        }
        let converse = Expr::new(Shape::Implies, vec![conclusion.clone(), hypothesis.clone()]);
        let both = Expr::new(Shape::List, vec![Expr::new(Shape::Implies, vec![hypothesis, conclusion]), converse]);
        require_copies(both.walk().count(), &place)?;
        Ok(both)
    }

    fn listing(&mut self) -> Result<Expr> {
        let mut parts = vec![self.disjunction()?];
        while !self.condition_follows() && self.eat(",") {
            if self.latex {
                self.eat("and");
            }
            parts.push(self.disjunction()?);
        }
        self.no_decimal_comma(&parts)?;
        self.share_bounds(&mut parts)?;
        Ok(Expr::joined(Shape::List, parts))
    }

    fn disjunction(&mut self) -> Result<Expr> {
        Ok(Expr::joined(Shape::Or, self.separated("or", Self::conjunction)?))
    }

    fn conjunction(&mut self) -> Result<Expr> {
        Ok(Expr::joined(Shape::List, self.separated("and", Self::negation)?))
    }

    fn negation(&mut self) -> Result<Expr> {
        let start = self.place().start;
        if self.eat("not") {
            let negated = self.nested(Self::negation)?;
            Ok(self.since(start, Shape::Not, vec![negated]))
        } else if ["∀", "∃"].contains(&self.symbol()) {
            self.nested(Self::quantified)
        } else {
            self.comparison()
        }
    }
}
