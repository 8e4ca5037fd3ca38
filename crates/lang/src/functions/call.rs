//! What the body of a built-in function is given.

use crate::error::{Result, within};
use crate::read::syntax::Expr;
use crate::value::{Grounds, Value};
use crate::write::Formula;
use radicand_algebra::Assumptions;
use radicand_formula::{Comparison, Condition};
use radicand_prove::{Certified, Theorem};
use radicand_real::Poly;

/// What a statement gathers while it is evaluated.
#[derive(Default)]
pub struct Notes {
    pub grounds: Grounds,
    /// The certificates of its extrema.
    pub proofs: Vec<Certified>,
    /// What a user should know about its value.
    pub warnings: Vec<String>,
}

impl Notes {
    /// Adds the warning, if there is one and it is new.
    pub fn warn_of(&mut self, warning: Option<String>) {
        if let Some(text) = warning.filter(|text| !self.warnings.contains(text)) {
            self.warnings.push(text);
        }
    }
}

/// What a function may ask of the evaluator.
pub trait Context {
    fn value(&mut self, expr: &Expr) -> Result<Value>;

    /// The value of `expr` while some names stand for these values.
    fn value_with(&mut self, bindings: &[(String, Value)], expr: &Expr) -> Result<Value>;

    /// Warns if `expr` has the name `index` in a definition, where an index is not counted.
    fn note_index(&mut self, index: &str, expr: &Expr);

    /// The spelling in use for `name`.
    fn spelling(&mut self, name: &str) -> String;

    /// The digits that are wanted of a number that is only enclosed.
    fn digits(&self) -> u64;

    fn notes(&mut self) -> &mut Notes;
}

/// What shows a function's result to be right.
pub enum Evidence {
    /// Nothing but the engine. A certificate names the result as an assumption.
    Engine,
    /// The result is a term that the checker evaluates for itself.
    Stated,
    /// These theorems, which a certificate brings along.
    Theorems(Vec<Theorem>),
    /// These theorems in part. A certificate brings them along, and names the result as an assumption.
    Partly(Vec<Theorem>),
}

/// A call, with its arguments.
pub struct Call<'a> {
    pub context: &'a mut dyn Context,
    /// Their values. One that the function evaluates for itself is an empty list.
    pub values: Vec<Value>,
    pub parts: &'a [Expr],
    /// It starts as the table says, and the function may change it.
    pub evidence: Evidence,
    /// What its result takes for granted about the parameters.
    pub assumes: Vec<Comparison>,
}

impl Call<'_> {
    /// Argument `i` as `read` takes it; an error points at the argument.
    pub fn get<T>(&self, i: usize, read: impl FnOnce(&Value) -> Result<T>) -> Result<T> {
        within(&self.parts[i].span, || read(&self.values[i]))
    }

    /// The arguments from `first` on, each as `read` takes it.
    pub fn rest<T>(&self, first: usize, read: impl Fn(&Value) -> Result<T>) -> Result<Vec<T>> {
        (first..self.values.len()).map(|i| self.get(i, &read)).collect()
    }

    pub fn poly(&self, i: usize) -> Result<Poly> {
        self.get(i, |value| value.poly().cloned())
    }

    /// The conjunction of the arguments from `first` on.
    pub fn domain(&self, first: usize) -> Result<Condition> {
        Ok(Condition::all(self.rest(first, Value::condition)?.iter().flat_map(Condition::conjuncts).cloned()))
    }

    /// `result`, with a meaning only where the assumptions hold. The user is told of them.
    pub fn assuming(&mut self, assumptions: &Assumptions, result: Value) -> Value {
        let comparisons = assumptions.comparisons();
        if comparisons.is_empty() {
            return result;
        }
        self.warn(format!("this assumes {}", Formula::condition(&Condition::all(comparisons.clone())).text()));
        self.assumes.extend(comparisons.clone());
        result.only_where(&comparisons)
    }

    /// Tells the user something about the result, once.
    pub fn warn(&mut self, text: impl ToString) {
        self.context.notes().warn_of(Some(text.to_string()));
    }
}
