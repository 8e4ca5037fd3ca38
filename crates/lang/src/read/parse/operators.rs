//! Reads sums, products, integrals and limits. Each reaches to the end of its term.

use super::cursor::{Context, Parser};
use crate::alphabet::stem_and_subscript;
use crate::error::{Result, refuse_at};
use crate::read::cyclic::{CYCLIC, SYMMETRIC};
use crate::read::syntax::{Expr, Shape};
use radicand_formula::Signs;

/// Whether `expr` depends on `index`, as a name or in a subscript.
fn depends_on(expr: &Expr, index: &str) -> bool {
    match (&expr.shape, &expr.parts[..]) {
        (Shape::Name(name), _) => name == index || stem_and_subscript(name).1.contains(index),
        (Shape::BuiltIn("sum" | "product"), [_, own, limits @ ..]) if own.as_name() == Some(index) => {
            limits.iter().any(|limit| depends_on(limit, index))
        }
        (_, parts) => parts.iter().any(|part| depends_on(part, index)),
    }
}

impl Parser<'_> {
    /// What follows `\sum` or `\prod`.
    pub(super) fn sum_or_product(&mut self, function: &'static str) -> Result<Expr> {
        if !self.eat("_") {
            return self.expected("limits, such as _{i=1}^{n} or _{cyc}");
        }
        self.expect("⟦")?;
        let order = self.eat_any(&[CYCLIC, SYMMETRIC]);
        let range = if order.is_some() { self.up_to("⟧", Self::cycled_variables)? } else { self.range()? };
        let index = range.first().and_then(Expr::as_name).filter(|_| order.is_none());
        let belongs = |factor: &Expr| index.is_some_and(|index| depends_on(factor, index));

        // In `\sum a_i \sum b_i` the second sum is no part of the first.
        let mut factors = self.factors()?;
        let is_apart = |factor: &Expr| {
            ["\\sum", "\\prod"].iter().any(|command| self.source[factor.span.start..].starts_with(command))
                && !belongs(factor)
        };
        let count = factors.iter().skip(1).position(is_apart).map_or(factors.len(), |i| i + 1);
        let apart = factors.split_off(count);
        if let [_, .., last] = &factors[..]
            && function == "product"
            && if order.is_some() { last.names().next().is_none() } else { !belongs(last) }
        {
            return refuse_at(&last.span, "this is ambiguous: is this factor inside the product? Add parentheses");
        }
        let term = Expr::joined(Shape::Product, factors);
        let whole = match order {
            None => Expr::new(Shape::BuiltIn(function), [vec![term], range].concat()),
            Some(order) => {
                let parts = [vec![Expr::new(Shape::BuiltIn(function), vec![term])], range].concat();
                Expr::new(Shape::BuiltIn(order), parts)
            }
        };
        Ok(Expr::joined(Shape::Product, [vec![whole], apart].concat()))
    }

    /// The `(a, b, c)` that may follow `cyc`.
    fn cycled_variables(&mut self) -> Result<Vec<Expr>> {
        if self.eat("(") { self.up_to(")", |parser| parser.separated(",", Self::name)) } else { Ok(Vec::new()) }
    }

    /// The index and its ends, from `_{i=1}^{n}` or `_{1 \le i \le n}`.
    fn range(&mut self) -> Result<Vec<Expr>> {
        let lower = self.up_to("⟧", Self::comparison)?;
        match (&lower.shape, &lower.parts[..]) {
            (Shape::Chain(relations), [index, first]) if relations[..] == [Signs::EQ] && index.as_name().is_some() => {
                self.expect("^")?;
                Ok(vec![index.clone(), first.clone(), self.argument()?])
            }
            (Shape::Chain(relations), [first, index, last])
                if relations[..] == [Signs::LE; 2]
                    && index.as_name().is_some()
                    && matches!(first.shape, Shape::Number(ref n) if n.places == 0)
                    && !self.source[lower.span.clone()].contains("\\in") =>
            {
                Ok(vec![index.clone(), first.clone(), last.clone()])
            }
            _ => refuse_at(&lower.span, "this range is not supported; write _{i=1}^{n}, _{cyc} or _{sym}"),
        }
    }

    /// What follows `\int`, up to its `dx`.
    pub(super) fn integral(&mut self) -> Result<Expr> {
        let mut ends = Vec::new();
        if self.eat("_") {
            ends.push(self.argument()?);
            self.expect("^")?;
            ends.push(self.argument()?);
        }
        let parts = self.in_context(Context { in_integral: true, ..self.context }, Self::integrand)?;
        Ok(Expr::new(Shape::BuiltIn("integrate"), [parts, ends].concat()))
    }

    /// The integrand and the variable, from `f \, dx` or `\frac{dx}{f}`.
    fn integrand(&mut self) -> Result<Vec<Expr>> {
        let one = Expr::whole(1, &self.place());
        if self.symbol() == "\\frac" && self.symbol_ahead(4) == "⟧" && self.ahead(2).and_then(|t| t.name()) == Some("d")
        {
            self.next += 3;
            let variable = self.name()?;
            self.next += 1;
            let below = Expr::new(Shape::Reciprocal, vec![self.argument()?]);
            if self.starts_factor() || self.at_differential() {
                return self.expected("the end of the integral");
            }
            return Ok(vec![Expr::new(Shape::Product, vec![one, below]), variable]);
        }
        let is_bare = self.at_differential();
        let integrand = if is_bare { one } else { self.sum()? };
        if !self.at_differential() {
            return self.expected("a differential, such as dx");
        }
        self.next += 1;
        let variable = self.name()?;
        if is_bare && self.starts_factor() {
            return refuse_at(&self.place(), "this is ambiguous; write the integrand before its differential");
        }
        Ok(vec![integrand, variable])
    }

    /// What follows `\lim`.
    pub(super) fn limit(&mut self) -> Result<Expr> {
        self.expect("_")?;
        self.expect("⟦")?;
        let approach = self.up_to("⟧", |parser| {
            let variable = parser.name()?;
            parser.expect("→")?;
            let mut parts = vec![variable, parser.sum()?];
            if parser.at_side() {
                let one = Expr::whole(1, &parser.place());
                parts.push(if parser.symbol_ahead(2) == "+" { one } else { Expr::new(Shape::Negative, vec![one]) });
                parser.next += 4;
            }
            Ok(parts)
        })?;
        Ok(Expr::new(Shape::BuiltIn("limit"), [vec![self.product()?], approach].concat()))
    }
}
