//! What a script has declared, defined and asserted. `push` keeps a copy of it.

use crate::syntax::Expr;
use crate::values::{Sort, Value, holds_at, number_at};
use radicand_formula::{Condition, Point, Signs, Term};
use radicand_real::Var;
use std::collections::HashMap;
use std::sync::Arc;

/// A larger condition gets a variable of its own before it is used twice, or nested further.
const MAX_COPIED_ATOMS: usize = 200;
const MAX_CONDITION_DEPTH: u64 = 20;

/// A function with parameters, which is expanded at each use.
pub struct Macro {
    pub parameters: Vec<(String, Sort)>,
    pub body: Expr,
}

#[derive(Clone)]
pub enum Meaning {
    Value(Value),
    Macro(Arc<Macro>),
}

/// A division whose divisor may be zero.
#[derive(Clone)]
struct Quotient {
    dividend: Term,
    divisor: Term,
    value: Term,
}

#[derive(Clone, Default)]
pub struct Symbols {
    pub meanings: HashMap<String, Meaning>,
    /// The declared constants, in their order.
    pub declared: Vec<(String, Value)>,
    /// The assertions, and among them the definitions of the variables that stand for parts of terms.
    pub assertions: Vec<Condition>,
    quotients: Vec<Quotient>,
    /// How many such variables there are.
    introduced: usize,
    /// While a term is evaluated in a model, that model. No variable is introduced then.
    pub model: Option<Point>,
}

pub fn not(condition: Condition) -> Condition {
    Condition::Not(condition.into())
}

impl Symbols {
    fn introduce(&mut self, purpose: &str) -> Term {
        self.introduced += 1;
        (&Var::internal(&format!("{purpose}_{}", self.introduced))).into()
    }

    /// A condition that means the same, and is small enough to be copied.
    pub fn shared(&mut self, condition: Condition) -> Condition {
        if let Some(model) = &self.model {
            return if holds_at(&condition, model) { Condition::All(Vec::new()) } else { Condition::Any(Vec::new()) };
        } else if condition.depth() <= MAX_CONDITION_DEPTH && condition.atoms().len() <= MAX_COPIED_ATOMS {
            return condition;
        }
        let name = Condition::from(self.introduce("holds").is(Signs::GT, 0));
        self.assertions.extend([name.clone().implies(condition.clone()), condition.implies(name.clone())]);
        name
    }

    /// A condition that means the same, and can be nested further.
    pub fn shallow(&mut self, condition: Condition) -> Condition {
        if condition.depth() > MAX_CONDITION_DEPTH { self.shared(condition) } else { condition }
    }

    /// The value of an `ite` of reals.
    pub fn choice(&mut self, condition: Condition, [then, otherwise]: [Term; 2]) -> Term {
        if let Some(model) = &self.model {
            return if holds_at(&condition, model) { then } else { otherwise };
        }
        let value = self.introduce("ite");
        let case = |condition, term| Condition::All(vec![condition, value.is(Signs::EQ, term).into()]);
        self.assertions.push(Condition::Any(vec![case(condition.clone(), then), case(not(condition), otherwise)]));
        value
    }

    /// The value of a division in `model`. By zero it is what the model has for that dividend, or else zero.
    fn quotient_in(&self, model: &Point, dividend: &Term, divisor: &Term) -> Term {
        let dividend = number_at(dividend, model);
        let is_alike = |known: &&Quotient| {
            number_at(&known.divisor, model).is_zero() && number_at(&known.dividend, model) == dividend
        };
        match dividend.divide(&number_at(divisor, model)) {
            Ok(quotient) => quotient.into(),
            Err(_) => self.quotients.iter().find(is_alike).map_or_else(|| 0.into(), |known| known.value.clone()),
        }
    }

    /// The value of a division. By zero it is some function of the dividend, the same for all divisions.
    pub fn quotient(&mut self, dividend: Term, divisor: Term) -> Term {
        let is_same =
            |known: &&Quotient| known.dividend.value() == dividend.value() && known.divisor.value() == divisor.value();
        if let Some(inverse) = divisor.as_real().and_then(|number| number.inverse().ok()) {
            return dividend
                .as_real()
                .map_or_else(|| &dividend * Term::from(inverse.clone()), |a| (a * &inverse).into());
        } else if let Some(model) = &self.model {
            return self.quotient_in(model, &dividend, &divisor);
        } else if let Some(known) = self.quotients.iter().find(is_same) {
            return known.value.clone();
        }
        let (value, by_zero) = (self.introduce("quotient"), divisor.is(Signs::EQ, 0));
        self.assertions.push(Condition::any([by_zero.clone(), (&value * &divisor).is(Signs::EQ, dividend.clone())]));
        for other in &self.quotients {
            let alike =
                [by_zero.clone(), other.divisor.is(Signs::EQ, 0), dividend.is(Signs::EQ, other.dividend.clone())];
            self.assertions.push(Condition::all(alike).implies(value.is(Signs::EQ, other.value.clone()).into()));
        }
        self.quotients.push(Quotient { dividend, divisor, value: value.clone() });
        value
    }
}
