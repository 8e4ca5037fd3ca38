//! Evaluates one expression.

use crate::error::{Error, Result, Span, refuse, within};
use crate::evaluate::capture::{captured, hidden_index, unnumbered};
use crate::evaluate::scope::{Meaning, Procedure, Scope};
use crate::functions::{self, Context, Notes};
use crate::read::syntax::{Expr, Shape};
use crate::read::{INFINITY, Vocabulary};
use crate::value::{Scalar, Value};
use itertools::Itertools;
use radicand_formula::{Condition, Function, Signs, Term};
use radicand_poly::limit::{checkpoint, require};
use radicand_real::numbers::*;
use radicand_real::{Decimal, Poly, Var};

/// How deep expressions and calls may be nested while they are evaluated, on the stack that we ask for.
const MAX_DEPTH: u64 = 6000;

/// The ends of the interval of numbers that round to `printed`.
pub fn rounding_interval(printed: &Decimal) -> [Term; 2] {
    [-1, 1].map(|side| (printed.value() + printed.unit() * ratio(side, 2)).into())
}

/// Evaluates the expressions of one statement.
pub struct Evaluator<'a> {
    scope: &'a mut Scope,
    vocabulary: &'a mut Vocabulary,
    depth: u64,
    digits: u64,
    pub notes: Notes,
}

impl Context for Evaluator<'_> {
    fn value(&mut self, expr: &Expr) -> Result<Value> {
        self.depth += 1;
        let value = within(&expr.span, || {
            checkpoint();
            require("the nesting of calls", self.depth, MAX_DEPTH);
            self.compute(expr)
        });
        self.depth -= 1;
        value
    }

    fn value_with(&mut self, bindings: &[(String, Value)], expr: &Expr) -> Result<Value> {
        let hidden =
            bindings.iter().map(|(name, value)| self.scope.insert(name.clone(), value.clone().into())).collect_vec();
        let value = self.value(expr);
        for ((name, _), old) in bindings.iter().zip(hidden).rev() {
            self.scope.remove(name);
            self.scope.extend(old.map(|old| (name.clone(), old)));
        }
        value
    }

    fn note_index(&mut self, index: &str, expr: &Expr) {
        self.notes.warn_of(hidden_index(index, expr, self.scope));
    }

    fn spelling(&mut self, name: &str) -> String {
        self.vocabulary.spelling(name)
    }

    fn digits(&self) -> u64 {
        self.digits
    }

    fn notes(&mut self) -> &mut Notes {
        &mut self.notes
    }
}

impl<'a> Evaluator<'a> {
    pub fn new(scope: &'a mut Scope, vocabulary: &'a mut Vocabulary, digits: u64) -> Self {
        Self { scope, vocabulary, depth: 0, digits, notes: Notes::default() }
    }

    /// The value of `expr` among other definitions.
    pub fn value_in(&mut self, scope: Scope, expr: &Expr) -> Result<Value> {
        let outer = std::mem::replace(self.scope, scope);
        let value = self.value(expr);
        *self.scope = outer;
        value
    }

    pub fn condition(&mut self, expr: &Expr) -> Result<Condition> {
        within(&expr.span, || self.value(expr)?.condition())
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
            Shape::List => Ok(Value::List(self.values(parts)?).limited()),
            Shape::Item => self.item(parts),
            Shape::Negative => Value::sum(&[(true, self.value(&parts[0])?)]),
            Shape::Sum => self.sum(parts),
            Shape::Reciprocal => Value::from(Poly::from(1)).divided(&self.value(&parts[0])?),
            Shape::Product => self.product(parts),
            Shape::Power => self.power(parts),
            Shape::Chain(_) | Shape::Rounds(_) | Shape::Or | Shape::Not | Shape::Implies => {
                Ok(Value::Condition(self.logic(shape, parts)?).limited())
            }
        }
    }

    fn logic(&mut self, shape: &Shape, parts: &[Expr]) -> Result<Condition> {
        Ok(match shape {
            Shape::Chain(relations) => {
                let mut sides = self.values(parts)?;
                if let [Value::List(a), Value::List(b)] = &sides[..]
                    && (a.len() != b.len() || a.is_empty())
                {
                    sides = [a, b].map(|list| self.notes.grounds.length(list)).into();
                    if relations[..] != [Signs::EQ] {
                        return refuse("lists can be compared only for equality");
                    }
                }
                let links = sides.array_windows().zip(relations).map(|([a, b], signs)| a.compare(*signs, b));
                Condition::all(links.flatten_ok().collect::<Result<Vec<_>>>()?)
            }
            Shape::Rounds(printed) => {
                let (value, [lo, hi]) = (self.value(&parts[0])?, rounding_interval(printed));
                if let Value::Enclosed(number) = &value {
                    number.require_places(printed.places)?;
                }
                let [lo, hi] = [lo, hi].map(|term| Value::from(Scalar { term, form: None }));
                Condition::all([value.compare(Signs::GE, &lo)?, value.compare(Signs::LE, &hi)?].concat())
            }
            Shape::Not => Condition::Not(self.condition(&parts[0])?.into()),
            Shape::Implies => self.condition(&parts[0])?.implies(self.condition(&parts[1])?),
            _ => Condition::any(parts.iter().map(|part| self.condition(part)).collect::<Result<Vec<_>>>()?),
        })
    }

    fn named(&mut self, name: &str) -> Result<Value> {
        match self.scope.get(name) {
            Some(Meaning::Value(value, grounds)) => {
                self.notes.grounds.extend(grounds);
                Ok(value.clone())
            }
            Some(_) => refuse(format!("{name} is a function; give it arguments in parentheses")),
            None if ["sqrt", "Sqrt", "abs"].contains(&name) => {
                refuse(format!("{name} needs its argument in parentheses"))
            }
            None if ["pi", "Pi"].contains(&name) || INFINITY.contains(&name) => {
                refuse(format!("{name} is not an algebraic number; for a variable, choose another name"))
            }
            None => {
                self.notes.warn_of(unnumbered(name, self.scope));
                Ok(Poly::named(name).into())
            }
        }
    }

    fn power(&mut self, parts: &[Expr]) -> Result<Value> {
        let (base, exponent) = (self.value(&parts[0])?, self.value(&parts[1])?);
        let transposes = || exponent.variable().is_ok_and(|name| name == Var::named("T"));
        if !matches!(base.items(), Ok([Value::List(_), ..])) {
            // A vector is the same list, be it a row or a column.
            return if base.items().is_ok() && transposes() { Ok(base) } else { power(&base, &exponent) };
        } else if transposes() {
            return self.of_matrix("transpose", base, &parts[0].span);
        }
        let exponent = within(&parts[1].span, || exponent.integer())?;
        let base = if exponent < 0 { self.of_matrix("inverse", base, &parts[0].span)? } else { base };
        functions::matrix_power(&base, exponent.unsigned_abs() as u32)
    }

    /// A built-in function of a matrix that has been evaluated already.
    fn of_matrix(&mut self, function: &'static str, matrix: Value, span: &Span) -> Result<Value> {
        let name = Expr { span: span.clone(), shape: Shape::Name("matrix".into()), parts: Vec::new() };
        let call = Expr { span: span.clone(), shape: Shape::BuiltIn(function), parts: vec![name] };
        self.value_with(&[("matrix".into(), matrix)], &call)
    }

    fn item(&mut self, parts: &[Expr]) -> Result<Value> {
        let mut value = self.value(&parts[0])?;
        for position in &parts[1..] {
            let (items, position) = (value.items()?, self.value(position)?);
            let k = position.count(1)?;
            let Some(item) = items.get(k as usize - 1) else {
                return refuse(format!("there is no entry {k} in a list of {}", items.len()));
            };
            value = item.provided(&position);
        }
        Ok(value)
    }

    fn sum(&mut self, parts: &[Expr]) -> Result<Value> {
        let mut terms = Vec::new();
        for part in parts {
            let is_negative = part.shape == Shape::Negative;
            terms.push((is_negative, self.value(if is_negative { &part.parts[0] } else { part })?));
        }
        Value::sum(&terms)
    }

    fn product(&mut self, parts: &[Expr]) -> Result<Value> {
        if let [dividend @ .., Expr { shape: Shape::Reciprocal, parts: divisor, span }] = parts
            && dividend.last().is_some_and(|last| last.shape != Shape::Reciprocal)
        {
            let (dividend, divisor) = (self.product(dividend)?, self.value(&divisor[0])?);
            return within(span, || dividend.divided(&divisor));
        }
        let mut factors = self.values(parts)?;
        if factors.len() == 1 {
            return Ok(factors.remove(0));
        }
        match factors.iter().map(|factor| factor.scalar().cloned()).collect::<Result<Vec<_>>>() {
            Ok(scalars) => Ok(Scalar::product(&scalars)?.into()),
            Err(_) => factors[1..].iter().try_fold(factors[0].clone(), |product, factor| product.times(factor)),
        }
    }

    fn call(&mut self, name: &str, parts: &[Expr]) -> Result<Value> {
        let require_arguments = |wanted: usize| match parts.len() {
            given if given == wanted => Ok(()),
            given => {
                refuse(format!("{name} takes {wanted} argument{}, not {given}", if wanted == 1 { "" } else { "s" }))
            }
        };
        match self.scope.get(name).cloned() {
            Some(Meaning::Formula(variables, value, grounds)) => {
                require_arguments(variables.len())?;
                self.notes.grounds.extend(&grounds);
                substituted(&value, variables, &self.values(parts)?)
            }
            Some(Meaning::Procedure(procedure)) => {
                let Procedure { parameters, body, scope } = &*procedure;
                require_arguments(parameters.len())?;
                let (mut scope, arguments) = (scope.clone(), self.values(parts)?);
                self.notes.warn_of(captured(name, &procedure, &arguments));
                scope.extend(parameters.iter().cloned().zip(arguments.into_iter().map(Meaning::from)));
                // The body may be from another text, so its errors are placed at the call.
                self.value_in(scope, body).map_err(|error| Error { span: None, ..error })
            }
            _ => functions::call(self, name, parts),
        }
    }
}

/// A formula in `variables`, at these `arguments`.
fn substituted(formula: &Value, variables: Vec<Var>, arguments: &[Value]) -> Result<Value> {
    let scalars: Vec<_> = arguments.iter().map(|argument| argument.scalar().cloned()).try_collect()?;
    let is_moved = |(x, a): &(Var, Scalar)| !a.term.is_polynomial() || *a.term.value() != Poly::from(x);
    formula.at(&variables.into_iter().zip(scalars).filter(is_moved).collect_vec())
}

fn power(base: &Value, exponent: &Value) -> Result<Value> {
    let Some(fraction) = exponent.as_real().and_then(|e| e.as_rational()) else {
        return refuse("an exponent must be a rational number");
    };
    let whole = |n: &Natural| Value::from(Poly::from(Integer::from(n)));
    let (index, count) = (whole(fraction.denominator_ref()).count(1)?, whole(fraction.numerator_ref()).count(0)?);
    if let Value::Enclosed(number) = base {
        let power = number.root(index)?.pow(count);
        return Ok(Value::Enclosed(if fraction < 0 { power.reciprocal()? } else { power }));
    }
    let power = Scalar::new(base.scalar()?.apply(Function::Root(index))?.term.pow(count))?;
    let power = if fraction < 0 { power.apply(Function::Reciprocal)? } else { power };
    Ok(power.provided(exponent.scalar()?).into())
}
