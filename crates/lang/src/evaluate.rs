//! Runs statements: keeps the definitions, and evaluates expressions.

use crate::error::{Error, Result, refuse, refuse_at, within};
use crate::functions;
use crate::names::{INFINITY, Role, Vocabulary, stem_and_subscript};
use crate::question::Question;
use crate::scalar::{Guards, Scalar};
use crate::syntax::{Action, Assertion, Expr, Shape, Statement};
use crate::value::{Relation, Value};
use itertools::Itertools;
use radicand_poly::limit::{checkpoint, require};
use radicand_prove::{Certified, Signs};
use radicand_real::numbers::*;
use radicand_real::{Decimal, Poly, Real, Var};
use std::collections::BTreeMap;
use std::sync::Arc;

/// How deep expressions and calls may be nested while they are evaluated.
const MAX_DEPTH: u64 = 6000;

#[derive(Clone)]
enum Meaning {
    Value(Value),
    /// A function that is called by substituting into a value.
    Formula(Vec<Var>, Value),
    /// A function whose body is evaluated at each call, among the definitions that it saw.
    Procedure(Arc<(Vec<String>, Expr, Scope)>),
}

type Scope = BTreeMap<String, Meaning>;

/// The definitions that are in force.
#[derive(Default)]
pub struct Session {
    scope: Scope,
    pub(crate) vocabulary: Vocabulary,
    pub(crate) guards: Guards,
    depth: u64,
    /// The certificates of the extrema in the current statement.
    pub(crate) proofs: Vec<Certified>,
    /// Whether the current statement has identified a decimal.
    pub(crate) guessed: bool,
}

/// The value of a statement.
pub struct Answer {
    /// The value.
    pub value: Value,
    /// Whether it rests on a guess by `identify`.
    pub guess: bool,
    /// The certificates of the extrema that it took.
    pub proofs: Vec<Certified>,
}

/// A claim, ready to be decided.
pub struct Labelled {
    /// Its label.
    pub label: String,
    /// The claim.
    pub question: Question,
    /// What should stand in its place if it is false.
    pub instead: Option<Question>,
    /// The author's remark.
    pub note: Option<String>,
}

/// What a statement gives.
pub enum Outcome {
    /// It defined a name; unless that is a function, with this value.
    Defined(Option<Answer>),
    /// It asks for this value to be shown.
    Shown(Answer),
    /// It makes a claim.
    Claim(Box<Labelled>),
}

/// The ends of the interval of numbers that round to `printed`.
pub(crate) fn rounding_interval(printed: &Decimal) -> [Scalar; 2] {
    [-1, 1].map(|side| Poly::from(printed.value() + printed.unit() * ratio(side, 2)).into())
}

impl Session {
    /// The statements of a script.
    pub fn read(&mut self, source: &str) -> Result<Vec<Statement>> {
        self.read_as(source, true)
    }

    fn read_as(&mut self, source: &str, script: bool) -> Result<Vec<Statement>> {
        // A definition that was read but never made must not count as made.
        let role = |meaning: &Meaning| match meaning {
            Meaning::Value(value) if value.scalars().iter().all(|scalar| scalar.variables().is_empty()) => {
                Role::Constant
            }
            Meaning::Value(_) => Role::Formula,
            _ => Role::Function,
        };
        self.vocabulary.defined = self.scope.iter().map(|(name, meaning)| (name.clone(), role(meaning))).collect();
        self.vocabulary.statements(source, script)
    }

    /// The value of one formula, which definitions may precede.
    pub fn evaluate(&mut self, source: &str) -> Result<Answer> {
        let statements = self.read_as(source, false)?;
        let mut last = None;
        for (i, statement) in statements.iter().enumerate() {
            last = match self.run(statement)? {
                Outcome::Claim(_) => {
                    return refuse_at(&statement.span, "a comparison has no value; use `prove` or `solve`");
                }
                Outcome::Shown(_) if i + 1 < statements.len() => {
                    return refuse_at(
                        &statements[i + 1].span,
                        "a second expression begins here; is an operator missing?",
                    );
                }
                Outcome::Shown(answer) => Some(answer),
                Outcome::Defined(answer) => answer.filter(|answer| !answer.value.has_condition()),
            };
        }
        last.map_or_else(|| refuse("there is no expression to evaluate"), Ok)
    }

    /// The claim in `source`: a conclusion, perhaps with `on` and a domain.
    pub fn question(&mut self, source: &str) -> Result<Question> {
        self.read_as("", false)?;
        let assertion = self.vocabulary.assertion(source)?;
        self.ask(&assertion)
    }

    /// Makes `name` stand for a number.
    pub fn define(&mut self, name: &str, number: Real) -> Result<()> {
        match &crate::token::tokens(name)?[..] {
            [token] if token.name() == Some(name) && !crate::names::KEYWORDS.contains(&name) => {}
            _ => return refuse(format!("{name:.40?} is not a name")),
        }
        self.scope.insert(self.vocabulary.spelling(name), Meaning::Value(number.into()));
        Ok(())
    }

    /// Takes away the definition of `name`, and says whether it had one.
    pub fn forget(&mut self, name: &str) -> bool {
        self.scope.remove(&self.vocabulary.spelling(name)).is_some()
    }

    /// Runs one statement.
    pub fn run(&mut self, statement: &Statement) -> Result<Outcome> {
        (self.depth, self.guessed, self.proofs) = Default::default();
        let claim = |label: &str, question, instead, note| {
            Outcome::Claim(Box::new(Labelled { label: label.into(), question, instead, note }))
        };
        within(&statement.span, || match &statement.action {
            Action::Define { name, parameters: None, body } => {
                let mut names = (1..).map(|k| format!("{name}_{k}"));
                let value = match self.value(body)? {
                    Value::Scalar(scalar) => scalar.named(name).into(),
                    value if value.has_condition() => value,
                    list => list.map(&mut |scalar| Ok(scalar.named(&names.next().unwrap_or_default())))?,
                };
                self.scope.insert(name.clone(), Meaning::Value(value.clone()));
                Ok(Outcome::Defined(Some(self.answer(value))))
            }
            Action::Define { name, parameters: Some(parameters), body } => {
                let function = self.function(name, parameters, body)?;
                self.scope.insert(name.clone(), function);
                Ok(Outcome::Defined(None))
            }
            Action::Show(assertion) => {
                let plain = assertion.domain.is_none()
                    && !matches!(assertion.conclusion.shape, Shape::Chain(_) | Shape::Rounds(_));
                match plain.then(|| self.value(&assertion.conclusion)).transpose()? {
                    Some(value) if !value.has_condition() => Ok(Outcome::Shown(self.answer(value))),
                    _ => Ok(claim(&assertion.text, self.ask(assertion)?, None, None)),
                }
            }
            Action::Claim { label, assertion, instead, note } => {
                let question = self.ask(assertion)?;
                Ok(claim(label, question, instead.as_ref().map(|other| self.ask(other)).transpose()?, note.clone()))
            }
        })
    }

    fn answer(&mut self, value: Value) -> Answer {
        Answer { value, guess: self.guessed, proofs: std::mem::take(&mut self.proofs) }
    }

    fn ask(&mut self, Assertion { conclusion, domain, text }: &Assertion) -> Result<Question> {
        let pairs =
            domain.iter().filter(|domain| domain.shape == Shape::List).flat_map(|list| list.parts.array_windows());
        let mut runs_on =
            pairs.filter(|[a, b]| a.ends_in_name() && a.shape == b.shape && b.parts[1].as_name().is_none());
        let doubt = runs_on.find_map(|[a, b]| a.parts[1].as_name().zip(b.parts[0].as_name()).filter(|(x, y)| x != y));
        let doubt =
            doubt.map(|(x, y)| format!("the comma parts two conditions, so it bounds {x} and {y} on one side each"));
        let mut condition = |expr: &Expr| within(&expr.span, || self.value(expr)?.alternatives());
        let domain = domain.as_ref().map_or(Ok(vec![Vec::new()]), &mut condition)?;
        let question = match (&conclusion.shape, &conclusion.parts[..]) {
            (Shape::Rounds(printed), [Expr { shape: Shape::Call(name), parts, .. }])
                if ["min", "max"].contains(&name.as_str())
                    && parts.len() == 1
                    && domain.iter().any(|all| !all.is_empty()) =>
            {
                within(&conclusion.span, || {
                    Question::extreme(self.value(&parts[0])?.scalar()?, name == "min", printed, domain)
                })?
            }
            (Shape::Rounds(printed), _) => {
                Question { places: Some(printed.places), ..Question::new(condition(conclusion)?, domain) }
            }
            _ => Question::new(condition(conclusion)?, domain),
        };
        Ok(Question { text: text.clone(), span: conclusion.span.clone(), doubt, ..question })
    }

    /// A function is a formula if its body uses a parameter as a variable: to differentiate or
    /// substitute by, or within an earlier definition.
    fn function(&mut self, name: &str, parameters: &[String], body: &Expr) -> Result<Meaning> {
        let mentioned = body
            .walk()
            .filter_map(|expr| if let Shape::Name(name) | Shape::Call(name) = &expr.shape { Some(name) } else { None });
        let mentioned = mentioned.filter(|name| !parameters.contains(name));
        // In a sum, `b_i` stands for `b_0`, `b_1` and so on.
        let named = |name: &String| match stem_and_subscript(name) {
            (stem, subscript) if subscript.contains(char::is_alphabetic) => {
                self.scope.iter().filter(|(other, _)| stem_and_subscript(other).0 == stem).collect_vec()
            }
            _ => self.scope.get_key_value(name).into_iter().collect(),
        };
        let seen = mentioned.flat_map(named).filter(|(name, _)| !parameters.contains(name));
        let seen: Scope = seen.map(|(name, meaning)| (name.clone(), meaning.clone())).collect();
        let variables = parameters.iter().map(|name| Var::named(name)).collect_vec();
        let holds_parameter = |meaning: &Meaning| match meaning {
            Meaning::Value(value) => {
                value.scalars().iter().any(|scalar| scalar.variables().iter().any(|x| variables.contains(x)))
            }
            _ => false,
        };
        let by_parameter = |expr: &Expr| {
            let parameter = |part: &Expr| part.as_name().is_some_and(|name| parameters.iter().any(|p| p == name));
            let of_argument = expr.parts.first().is_some_and(parameter);
            matches!(&expr.shape, Shape::Call(f) if f == "diff")
                && !of_argument
                && expr.parts.iter().skip(1).any(parameter)
        };
        if !seen.values().any(holds_parameter) && !body.walk().any(by_parameter) {
            return Ok(Meaning::Procedure(Arc::new((parameters.to_vec(), body.clone(), seen))));
        }
        let value = self.value_in(seen, body)?;
        Ok(Meaning::Formula(
            variables,
            if let Value::Scalar(scalar) = &value { scalar.named(name).into() } else { value },
        ))
    }

    fn value_in(&mut self, scope: Scope, expr: &Expr) -> Result<Value> {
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
