//! Makes values of terms, among the names that `let` and parameters bind.

use crate::error::{Result, refuse};
use crate::operators::{apply, is_reserved};
use crate::symbols::{Macro, Meaning, Symbols};
use crate::syntax::{Expr, MAX_NESTING, Shape};
use crate::values::Value;
use itertools::Itertools;
use radicand_formula::Condition;
use radicand_poly::limit::{checkpoint, require};

pub struct Translator<'a> {
    symbols: &'a mut Symbols,
    /// The bound names, the innermost last.
    bound: Vec<(String, Value)>,
    depth: u64,
}

/// Gives `name` its meaning, unless it has one.
pub fn define(symbols: &mut Symbols, name: &Expr, meaning: Meaning) -> Result<()> {
    let text = name.symbol()?;
    if is_reserved(text) || symbols.meanings.contains_key(text) {
        return refuse(&name.span, format!("{text:.40} has a meaning already"));
    }
    symbols.meanings.insert(text.to_owned(), meaning);
    Ok(())
}

impl<'a> Translator<'a> {
    pub fn new(symbols: &'a mut Symbols) -> Self {
        Self { symbols, bound: Vec::new(), depth: 0 }
    }

    pub fn condition(&mut self, expr: &Expr) -> Result<Condition> {
        match self.value(expr)? {
            Value::Bool(condition) => Ok(condition),
            Value::Real(_) => refuse(&expr.span, "expected a term of sort Bool"),
        }
    }

    /// The value of `expr`, in a form that may be used many times.
    pub fn shared(&mut self, expr: &Expr) -> Result<Value> {
        Ok(match self.value(expr)? {
            Value::Bool(condition) => Value::Bool(self.symbols.shared(condition)),
            real => real,
        })
    }

    pub fn value(&mut self, expr: &Expr) -> Result<Value> {
        checkpoint();
        self.depth += 1;
        require("the nesting of terms and calls", self.depth, MAX_NESTING as u64);
        let value = match &expr.shape {
            Shape::Number(number) => Ok(Value::Real(number.clone().into())),
            Shape::Symbol(name) => self.named(name, expr),
            Shape::List(items) if items.len() > 1 => self.compound(&items[0], &items[1..], expr),
            _ => refuse(&expr.span, "expected a term of QF_NRA"),
        };
        self.depth -= 1;
        value
    }

    fn named(&self, name: &str, expr: &Expr) -> Result<Value> {
        match (self.bound.iter().rfind(|(own, _)| own == name), self.symbols.meanings.get(name)) {
            (Some((_, value)), _) | (_, Some(Meaning::Value(value))) => Ok(value.clone()),
            (_, Some(Meaning::Macro(_))) => refuse(&expr.span, format!("{name:.40} needs its arguments")),
            _ if name == "true" => Ok(Value::Bool(Condition::All(Vec::new()))),
            _ if name == "false" => Ok(Value::Bool(Condition::Any(Vec::new()))),
            _ => refuse(&expr.span, format!("{name:.40} is not declared")),
        }
    }

    fn compound(&mut self, head: &Expr, rest: &[Expr], whole: &Expr) -> Result<Value> {
        let Ok(name) = head.symbol() else {
            return refuse(&head.span, "indexed and qualified names are not supported");
        };
        let is_bound = self.bound.iter().any(|(own, _)| own == name);
        match (name, self.symbols.meanings.get(name).cloned(), rest) {
            (_, meaning, _) if is_bound || matches!(meaning, Some(Meaning::Value(_))) => {
                refuse(&head.span, format!("{name:.40} takes no arguments"))
            }
            (_, Some(Meaning::Macro(definition)), _) => self.call(&definition, rest, whole),
            ("let", _, [bindings, body]) => self.with_bindings(bindings, body),
            ("!", _, [term, attributes @ ..]) => self.annotated(term, attributes),
            ("let", ..) => refuse(&whole.span, "let takes a list of bindings and one term"),
            ("forall" | "exists" | "match" | "_" | "as", ..) => refuse(&head.span, format!("{name} is not supported")),
            _ => {
                let operands = rest.iter().map(|operand| self.value(operand)).try_collect()?;
                apply(self.symbols, name, operands, &head.span)
            }
        }
    }

    /// All the values are found before any name is bound.
    fn with_bindings(&mut self, bindings: &Expr, body: &Expr) -> Result<Value> {
        let mut values = Vec::new();
        for binding in bindings.list()? {
            let (name, term) = binding.binding()?;
            values.push((name.to_owned(), self.shared(term)?));
        }
        if !values.iter().map(|(name, _)| name).all_unique() {
            return refuse(&bindings.span, "a name is bound twice");
        }
        let outer = self.bound.len();
        self.bound.extend(values);
        let value = self.value(body);
        self.bound.truncate(outer);
        value
    }

    /// The value of `body` where only these names are bound.
    pub fn value_among(&mut self, bound: Vec<(String, Value)>, body: &Expr) -> Result<Value> {
        let outer = std::mem::replace(&mut self.bound, bound);
        let value = self.value(body);
        self.bound = outer;
        value
    }

    fn call(&mut self, Macro { parameters, body }: &Macro, arguments: &[Expr], whole: &Expr) -> Result<Value> {
        let values: Vec<Value> = arguments.iter().map(|argument| self.shared(argument)).try_collect()?;
        if !values.iter().map(Value::sort).eq(parameters.iter().map(|(_, sort)| *sort)) {
            let sorts = parameters.iter().map(|(_, sort)| sort.name()).join(" ");
            return refuse(&whole.span, format!("this function takes arguments of the sorts ({sorts})"));
        }
        self.value_among(parameters.iter().map(|(name, _)| name.clone()).zip(values).collect(), body)
    }

    /// `:named` defines a name for the term. No other attribute changes what it means.
    fn annotated(&mut self, term: &Expr, attributes: &[Expr]) -> Result<Value> {
        if !matches!(attributes.first().map(|first| &first.shape), Some(Shape::Keyword(_))) {
            return refuse(&term.span, "an annotated term needs an attribute after it");
        }
        let value = self.shared(term)?;
        for [attribute, name] in attributes.array_windows() {
            if matches!(&attribute.shape, Shape::Keyword(word) if word == ":named") {
                define(self.symbols, name, Meaning::Value(value.clone()))?;
            }
        }
        Ok(value)
    }
}
