//! Evaluates expressions among the definitions of a session.

use crate::error::{Error, Result, refuse, within};
use crate::functions;
use crate::read::INFINITY;
use crate::read::syntax::{Expr, Shape};
use crate::scalar::Scalar;
use crate::session::{Meaning, Scope, Session};
use crate::value::{Relation, Value};
use itertools::Itertools;
use radicand_poly::limit::{checkpoint, require};
use radicand_prove::Signs;
use radicand_real::numbers::*;
use radicand_real::{Decimal, Poly, Real, Var};

/// How deep expressions and calls may be nested while they are evaluated.
const MAX_DEPTH: u64 = 6000;

/// The ends of the interval of numbers that round to `printed`.
pub(crate) fn rounding_interval(printed: &Decimal) -> [Scalar; 2] {
    [-1, 1].map(|side| Poly::from(printed.value() + printed.unit() * ratio(side, 2)).into())
}

impl Session {
    pub(crate) fn value_in(&mut self, scope: Scope, expr: &Expr) -> Result<Value> {
        let outer = std::mem::replace(&mut self.scope, scope);
        let value = self.value(expr);
        self.scope = outer;
        value
    }

    /// The value of `expr` while `name` stands for `value`.
    pub(crate) fn value_with(&mut self, name: &str, value: Value, expr: &Expr) -> Result<Value> {
        let old = self.scope.insert(name.into(), Meaning::Value(value));
        let value = self.value(expr);
        self.scope.remove(name);
        self.scope.extend(old.map(|old| (name.into(), old)));
        value
    }

    pub(crate) fn value(&mut self, expr: &Expr) -> Result<Value> {
        self.depth += 1;
        let value = within(&expr.span, || {
            checkpoint();
            require("the nesting of calls", self.depth, MAX_DEPTH);
            self.compute(expr)
        });
        self.depth -= 1;
        value
    }

    fn values(&mut self, parts: &[Expr]) -> Result<Vec<Value>> {
        parts.iter().map(|part| self.value(part)).collect()
    }

    fn compute(&mut self, Expr { shape, parts, .. }: &Expr) -> Result<Value> {
        match shape {
            Shape::Number(decimal) if decimal.places == 0 => Ok(Poly::from(decimal.digits.clone()).into()),
            Shape::Number(decimal) => Ok(Poly::from(decimal.value()).into()),
            Shape::Name(name) => self.named(name),
            Shape::Call(name) => self.call(name, parts),
            Shape::BuiltIn(name) => functions::call(self, name, parts),
            Shape::Not | Shape::Implies => refuse("`not` and `implies` are not supported"),
            Shape::List => Ok(Value::List(self.values(parts)?).limited()),
            Shape::Item => parts[1..].iter().try_fold(self.value(&parts[0])?, |list, position| {
                let (items, k) = (list.items()?, self.value(position)?.count(1)?);
                let missing = || refuse(format!("there is no entry {k} in a list of {}", items.len()));
                items.get(k as usize - 1).cloned().map_or_else(missing, Ok)
            }),
            Shape::Negative => Value::sum(&[(true, self.value(&parts[0])?)]),
            Shape::Sum => {
                let signed = |part: &Expr| match part.shape {
                    Shape::Negative => Ok((true, self.value(&part.parts[0])?)),
                    _ => Ok((false, self.value(part)?)),
                };
                Value::sum(&parts.iter().map(signed).collect::<Result<Vec<_>>>()?)
            }
            Shape::Reciprocal => {
                let divisor = self.value(&parts[0])?;
                Ok(self.guards.apply(None, divisor.scalar()?)?.into())
            }
            Shape::Product => self.product(parts),
            Shape::Power => {
                let (base, exponent) = (self.value(&parts[0])?, self.value(&parts[1])?);
                self.power(base.scalar()?, &exponent).map(Value::from)
            }
            Shape::Chain(relations) => {
                let sides = self.values(parts)?;
                let all = sides.array_windows().zip(relations).map(|([a, b], signs)| a.compare(*signs, b));
                Ok(Value::Condition(vec![all.flatten_ok().try_collect()?]))
            }
            Shape::Rounds(printed) => {
                let left = self.value(&parts[0])?.scalar()?.clone();
                let bounds = [Signs::GE, Signs::LE].into_iter().zip(rounding_interval(printed));
                Ok(Value::Condition(vec![
                    bounds.map(|(signs, right)| Relation { left: left.clone(), signs, right }).collect(),
                ]))
            }
            Shape::Or => {
                Ok(Value::Condition(self.values(parts)?.iter().map(Value::alternatives).flatten_ok().try_collect()?))
            }
        }
    }

    fn named(&self, name: &str) -> Result<Value> {
        match self.scope.get(name) {
            Some(Meaning::Value(value)) => Ok(value.clone()),
            Some(_) => refuse(format!("{name} is a function; give it arguments in parentheses")),
            None if ["sqrt", "Sqrt", "abs"].contains(&name) => {
                refuse(format!("{name} needs its argument in parentheses"))
            }
            None if ["pi", "Pi"].contains(&name) || INFINITY.contains(&name) => {
                refuse(format!("{name} is not an algebraic number; for a variable, choose another name"))
            }
            None => Ok(Poly::named(name).into()),
        }
    }

    fn product(&mut self, parts: &[Expr]) -> Result<Value> {
        if let [dividend @ .., Expr { shape: Shape::Reciprocal, parts: divisor, span }] = parts
            && dividend.last().is_some_and(|last| last.shape != Shape::Reciprocal)
        {
            let (dividend, divisor) = (self.product(dividend)?, self.value(&divisor[0])?);
            return within(span, || {
                let divisor = divisor.scalar()?;
                dividend.times(&Real::from(1).into())?;
                dividend.map(&mut |scalar| self.guards.divide(scalar, divisor))
            });
        }
        let mut factors = self.values(parts)?;
        if factors.len() == 1 {
            return Ok(factors.remove(0));
        }
        match factors.iter().map(|factor| factor.scalar().cloned()).collect::<Result<Vec<_>>>() {
            Ok(scalars) => Ok(Scalar::product(&scalars).into()),
            Err(_) => factors[1..].iter().try_fold(factors[0].clone(), |product, factor| product.times(factor)),
        }
    }

    fn power(&mut self, base: &Scalar, exponent: &Value) -> Result<Scalar> {
        let Some(exponent) = exponent.as_real().and_then(|e| e.as_rational()) else {
            return refuse("an exponent must be a rational number");
        };
        let [power, index] =
            [exponent.numerator_ref(), exponent.denominator_ref()].map(|n| Value::from(Poly::from(Integer::from(n))));
        let root = self.guards.apply(Some(index.count(1)?), base)?;
        let power = match power.count(0)? {
            1 => root,
            power => root.pow(power)?,
        };
        if exponent < 0 { self.guards.apply(None, &power) } else { Ok(power) }
    }

    fn call(&mut self, name: &str, parts: &[Expr]) -> Result<Value> {
        let arity = |wanted: usize| match parts.len() {
            given if given == wanted => Ok(()),
            given => {
                refuse(format!("{name} takes {wanted} argument{}, not {given}", if wanted == 1 { "" } else { "s" }))
            }
        };
        match self.scope.get(name).cloned() {
            Some(Meaning::Formula(variables, value)) => {
                arity(variables.len())?;
                let arguments: Vec<_> = self.values(parts)?.iter().map(|a| a.scalar().cloned()).try_collect()?;
                let moved = |(x, a): &(Var, Scalar)| !a.is_plain() || a.value.as_poly() != Some(&x.into());
                let values = variables.into_iter().zip(arguments).filter(moved).collect_vec();
                value.map(&mut |scalar| self.guards.substitute(scalar, &values))
            }
            Some(Meaning::Procedure(procedure)) => {
                let (parameters, body, seen) = &*procedure;
                arity(parameters.len())?;
                let mut scope = seen.clone();
                scope.extend(parameters.iter().cloned().zip(self.values(parts)?.into_iter().map(Meaning::Value)));
                // The body may be from another text, so its errors are placed at the call.
                self.value_in(scope, body).map_err(|error| Error { span: None, ..error })
            }
            _ => functions::call(self, name, parts),
        }
    }
}
