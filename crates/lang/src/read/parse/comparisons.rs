//! Reads chains of comparisons, membership of sets, and bounds that several variables share.

use super::cursor::{Parser, decimal};
use crate::error::{Result, Span, refuse_at};
use crate::read::names::INFINITY;
use crate::read::source::require_copies;
use crate::read::syntax::{Expr, Shape};
use crate::read::token::{Gap, Kind, outermost};
use radicand_formula::Signs;

const RELATIONS: [Signs; 6] = [Signs::LT, Signs::LE, Signs::EQ, Signs::NE, Signs::GE, Signs::GT];

/// Puts `name` for each compared side at `place`, and says whether there was one.
fn replace_side(condition: &mut Expr, place: &Span, name: &Expr) -> bool {
    let is_chain = matches!(condition.shape, Shape::Chain(_));
    let mut found = false;
    for part in &mut condition.parts {
        if is_chain && part.span == *place && part.as_name().is_some() {
            *part = name.clone();
            found = true;
        } else if !is_chain {
            found |= replace_side(part, place, name);
        }
    }
    found
}

impl Parser<'_> {
    pub(super) fn comparison(&mut self) -> Result<Expr> {
        let first = self.sum()?;
        self.compared(first)
    }

    fn relation(&mut self) -> Option<Signs> {
        if self.eat("=") { Some(Signs::EQ) } else { RELATIONS.into_iter().find(|signs| self.eat(signs.symbol())) }
    }

    /// `first`, with whatever it is compared with.
    pub(super) fn compared(&mut self, first: Expr) -> Result<Expr> {
        let start = first.span.start;
        if self.eat("∈") || self.eat("in") {
            return self.membership(first);
        } else if self.eat("∉") {
            let member = self.membership(first)?;
            return Ok(self.since(start, Shape::Not, vec![member]));
        }
        let (mut sides, mut relations) = (vec![first], Vec::new());
        while let Some(signs) = self.relation() {
            let side = self.next;
            relations.push(signs);
            sides.push(self.sum()?);
            if self.ahead(0).is_some_and(|next| next.is_relation()) {
                self.require_one_side(side)?;
            }
        }
        if !self.eat("~") {
            return Ok(Expr::joined(Shape::Chain(relations), sides));
        }
        let sign = if self.eat("-") { "-" } else { "" };
        let Some(Kind::Number(text)) = self.peek() else { return self.expected("a decimal") };
        let mut printed = decimal(&format!("{sign}{text}"), &self.place())?;
        self.next += 1;
        if self.eat("*") {
            printed.places -= self.power_of_ten()?;
        }
        let last = sides[sides.len() - 1].clone();
        let rounds = self.since(last.span.start, Shape::Rounds(printed), vec![last]);
        if relations.is_empty() {
            return Ok(rounds);
        }
        let both = Expr::new(Shape::List, vec![Expr::new(Shape::Chain(relations), sides), rounds]);
        require_copies(both.walk().count(), &both.span)?;
        Ok(both)
    }

    /// The exponent of the `10^{-4}` after a decimal.
    fn power_of_ten(&mut self) -> Result<i64> {
        let power = self.power()?;
        let exponent =
            power.to_string().strip_prefix("10^").and_then(|text| text.trim_matches(['(', ')']).parse::<i32>().ok());
        exponent.map_or_else(|| refuse_at(&power.span, "expected a whole power of 10"), |exponent| Ok(exponent.into()))
    }

    /// Refuses `x > 0 \; y > 0`, where the middle of a chain could be the ends of two comparisons.
    fn require_one_side(&self, start: usize) -> Result<()> {
        let side = &self.tokens[start..self.next];
        for (i, before) in outermost(side).filter(|(_, token)| token.ends_operand()) {
            let Some(token) = side.get(i + 1).filter(|token| token.gap != Gap::None) else { continue };
            let unary = token.is_sign() && side.get(i + 2).is_some_and(|after| after.gap == Gap::None);
            if !token.joins() || (unary && token.latex) {
                let doubt = "this is ambiguous: do two comparisons meet here? Write a comma, `and` or an operator";
                return refuse_at(&(before.span.start..token.span.end), doubt);
            }
        }
        Ok(())
    }

    /// The condition that `member` is in the set that follows. A tuple may be in a power of a set.
    fn membership(&mut self, member: Expr) -> Result<Expr> {
        let is_tuple = member.shape == Shape::List && !member.parts.is_empty() && self.latex;
        if !is_tuple {
            return self.set(member);
        }
        let (set, mut conditions) = (self.next, Vec::new());
        for coordinate in &member.parts {
            self.next = set;
            conditions.push(self.set(coordinate.clone())?);
        }
        self.expect("^")?;
        let dimension = self.argument()?;
        if dimension.to_string() != conditions.len().to_string() {
            return refuse_at(&dimension.span, "this is not the number of the coordinates");
        }
        Ok(self.since(member.span.start, Shape::List, conditions))
    }

    fn set(&mut self, member: Expr) -> Result<Expr> {
        let start = member.span.start;
        if self.eat("ℝ") {
            return self.reals(member);
        } else if self.eat("{") {
            let elements = self.bracketed("}")?;
            if elements.is_empty() || elements.iter().any(Expr::is_condition) {
                return refuse_at(&(start..self.end()), "a set in braces must list its elements");
            }
            require_copies(member.walk().count() * elements.len(), &member.span)?;
            let equal = |element| self.since(start, Shape::Chain(vec![Signs::EQ]), vec![member.clone(), element]);
            return Ok(Expr::joined(Shape::Or, elements.into_iter().map(equal).collect()));
        }
        let Some(open) = self.eat_any(&["[", "\\[", "("]) else {
            return self.expected("an interval, such as [0, 1]");
        };
        let lower = self.sum()?;
        self.expect(",")?;
        let upper = self.sum()?;
        let closed = self.eat("]") || self.expect(")").map(|()| false)?;
        let infinite = |end: &Expr| end.as_name().is_some_and(|name| INFINITY.contains(&name));
        let signs = |closed| if closed { Signs::LE } else { Signs::LT };
        let (mut relations, mut sides) = (Vec::new(), Vec::new());
        if !(lower.shape == Shape::Negative && infinite(&lower.parts[0])) {
            relations.push(signs(open != "("));
            sides.push(lower);
        }
        sides.push(member);
        if !infinite(&upper) {
            relations.push(signs(closed));
            sides.push(upper);
        }
        Ok(self.since(start, Shape::Chain(relations), sides))
    }

    /// Membership of ℝ, or of a part such as `ℝ_{>0}`. ℝ⁺ is the positive numbers.
    fn reals(&mut self, member: Expr) -> Result<Expr> {
        let start = member.span.start;
        let (relations, sides) = if self.symbol() == "^" && self.symbol_ahead(2) == "+" {
            self.next += 3;
            self.expect("⟧")?;
            (vec![Signs::GT], vec![member, Expr::whole(0, &self.place())])
        } else if self.eat("_") {
            self.expect("⟦")?;
            let Some(signs) = self.relation() else {
                return refuse_at(&self.place(), "this is ambiguous: is 0 in the set? Write _{>0} or _{\\ge 0}");
            };
            (vec![signs], vec![member, self.up_to("⟧", Self::sum)?])
        } else {
            (Vec::new(), vec![member])
        };
        Ok(self.since(start, Shape::Chain(relations), sides))
    }

    /// Makes `a, b > 0` say that both variables are positive.
    pub(super) fn share_bounds(&self, parts: &mut [Expr]) -> Result<()> {
        for i in (1..parts.len()).rev() {
            let starts_it = |side: &&Expr| side.span.start == parts[i].span.start && self.is_variable(side);
            if !self.is_variable(&parts[i - 1]) || !parts[i].is_condition() {
                continue;
            }
            let Some(place) = parts[i].walk().find(starts_it).map(|side| side.span.clone()) else { continue };
            // Of `b > 0 and c < 1`, only the first comparison is shared.
            let mut shared = &parts[i];
            while shared.shape == Shape::List {
                shared = &shared.parts[0];
            }
            let mut copy = Expr { span: parts[i - 1].span.clone(), ..shared.clone() };
            if replace_side(&mut copy, &place, &parts[i - 1]) {
                if i > 1 && parts[i - 2].ends_in_name() {
                    return refuse_at(&parts[i - 1].span, "this is ambiguous; give each variable its own bounds");
                }
                parts[i - 1] = copy;
            }
        }
        let runs_on = |[a, b]: &&[Expr; 2]| {
            let bounds_another = || b.parts[0].as_name().is_some_and(|name| a.parts[1].as_name() != Some(name));
            a.ends_in_name() && a.shape == b.shape && bounds_another() && b.parts[1].as_name().is_none()
        };
        let is_order = |[a, _]: &&[Expr; 2]| ![Signs::EQ, Signs::NE].iter().any(|s| a.shape == Shape::Chain(vec![*s]));
        match parts.array_windows().filter(runs_on).find(is_order) {
            Some([a, b]) if self.latex => refuse_at(
                &(a.span.start..b.span.end),
                "this is ambiguous: do both bounds hold for both variables? Give an interval, or write `and`",
            ),
            _ => Ok(()),
        }
    }
}
