//! What a value rests on besides the expression that a certificate can state: the results of
//! functions such as `minimize` or `gcd`.
//!
//! A claim's certificate has the theorem for each such result, or else names it as an assumption.

use crate::value::any::Value;
use itertools::Itertools;
use radicand_prove::Theorem;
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

fn shortened(value: &Value) -> String {
    let text = radicand_poly::limit::guard(|| value.formula(None).text()).unwrap_or_default();
    if text.is_empty() || text.chars().count() > LONGEST_TEXT { format!("{text:.LONGEST_TEXT$}...") } else { text }
}

impl Ground {
    fn assumption(&self) -> String {
        format!("{}({}) is {}", self.function, self.arguments.iter().map(shortened).join(", "), shortened(&self.result))
    }
}

impl Grounds {
    pub fn add(&mut self, call: Arc<Ground>) {
        if self.calls.iter().any(|known| Arc::ptr_eq(known, &call)) {
            return;
        } else if self.calls.iter().filter(|known| known.function == call.function).count() < MAX_NAMED_RESULTS {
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
