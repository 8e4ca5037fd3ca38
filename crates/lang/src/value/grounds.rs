//! What a value rests on besides the expression that a certificate can state: the results of
//! functions such as `minimize` or `gcd`.
//!
//! A claim's certificate has the theorem for each such result, or else names it as an assumption.

use crate::value::any::Value;
use crate::write::Formula;
use itertools::Itertools;
use radicand_formula::{Comparison, Condition};
use radicand_prove::Theorem;
use radicand_real::Real;
use std::sync::Arc;

/// A certificate names so many results of one function, and then says that there are more.
const MAX_NAMED_RESULTS: usize = 12;

/// An argument or a result is cut after so many characters.
const LONGEST_TEXT: usize = 400;

/// One call of a function.
pub(crate) struct Ground {
    pub function: &'static str,
    pub arguments: Vec<Value>,
    pub result: Value,
    /// What the result takes for granted about the parameters.
    pub assumes: Vec<Comparison>,
    /// The theorems about the result. They cite each other by their positions here.
    pub theorems: Vec<Theorem>,
    /// Whether the result rests on the engine, wholly or in part.
    pub is_assumed: bool,
}

#[derive(Clone, Default)]
pub(crate) struct Grounds {
    calls: Vec<Arc<Ground>>,
    /// The functions that were called more often than is listed.
    further: Vec<&'static str>,
}

fn shortened(layout: impl FnOnce() -> Formula) -> String {
    let text = radicand_poly::limit::guard(|| layout().text()).unwrap_or_default();
    if text.is_empty() || text.chars().count() > LONGEST_TEXT { format!("{text:.LONGEST_TEXT$}...") } else { text }
}

/// An argument, in which no quotient or root has cancelled.
fn argument(value: &Value) -> Formula {
    match value {
        Value::Scalar(scalar) => Formula::uncancelled(&scalar.term),
        Value::List(items) => Formula::list(items.iter().map(argument)),
        _ => value.formula(None),
    }
}

impl Ground {
    fn proviso(&self) -> Option<String> {
        (!self.assumes.is_empty()).then(|| shortened(|| Formula::condition(&Condition::all(self.assumes.clone()))))
    }

    fn assumption(&self) -> String {
        let arguments = self.arguments.iter().map(|value| shortened(|| argument(value))).join(", ");
        let proviso = self.proviso().map_or_else(String::new, |proviso| format!(" where {proviso}"));
        format!("{}({arguments}) is {}{proviso}", self.function, shortened(|| self.result.formula(None)))
    }
}

impl Grounds {
    pub fn add(&mut self, call: Arc<Ground>) {
        if self.calls.iter().any(|known| Arc::ptr_eq(known, &call)) {
            return;
        }
        let named = self.calls.iter().filter(|known| known.function == call.function).count();
        if named < MAX_NAMED_RESULTS || !call.assumes.is_empty() {
            self.calls.push(call);
        } else if !self.further.contains(&call.function) {
            self.further.push(call.function);
        }
    }

    pub fn extend(&mut self, other: &Self) {
        other.calls.iter().cloned().for_each(|call| self.add(call));
        self.further = self.further.iter().chain(&other.further).copied().unique().collect();
    }

    pub fn has_called(&self, function: &str) -> bool {
        self.calls.iter().any(|call| call.function == function)
    }

    pub fn results_of(&self, function: &str) -> impl Iterator<Item = &Value> {
        self.calls.iter().filter(move |call| call.function == function).map(|call| &call.result)
    }

    /// What the lengths of the lists that were found take for granted about the parameters.
    pub fn behind_lists(&self) -> Vec<Comparison> {
        let lists = self.calls.iter().filter(|call| call.result.items().is_ok());
        lists.flat_map(|call| call.assumes.clone()).collect()
    }

    /// The length of `list`, which may be one of those lists, with a meaning only where it is known.
    pub fn length(&self, list: &[Value]) -> Value {
        Value::from(Real::from(list.len() as i64)).only_where(&self.behind_lists())
    }

    /// For each result that holds for general parameters only, where it does.
    pub fn provisos(&self) -> Vec<String> {
        let sentence =
            |call: &Arc<Ground>| Some(format!("the result of {} assumes {}", call.function, call.proviso()?));
        self.calls.iter().filter_map(sentence).unique().collect()
    }

    /// The theorems of the calls that have any.
    pub fn theorems(&self) -> Vec<Theorem> {
        let mut all = Vec::new();
        for call in &self.calls {
            let offset = all.len();
            for mut theorem in call.theorems.iter().cloned() {
                theorem.cites.iter_mut().for_each(|(position, _)| *position += offset);
                all.push(theorem);
            }
        }
        all
    }

    /// The results that rest on the engine; all of them, unless they go `with_theorems`.
    pub fn assumptions(&self, with_theorems: bool) -> Vec<String> {
        let unproved = self.calls.iter().filter(|call| !with_theorems || call.is_assumed);
        let further =
            self.further.iter().map(|function| format!("further values of {function} are as the engine found them"));
        unproved.map(|call| call.assumption()).chain(further).unique().collect()
    }
}
