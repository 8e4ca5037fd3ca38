//! Runs statements, and keeps the definitions that they make.

use crate::alphabet::stem_and_subscript;
use crate::error::{Result, refuse, refuse_at, within};
use crate::question::Question;
use crate::read::syntax::{Action, Assertion, Expr, Shape, Statement};
use crate::read::{Role, Vocabulary};
use crate::scalar::Guards;
use crate::value::Value;
use itertools::Itertools;
use radicand_prove::Certified;
use radicand_real::{Real, Var};
use std::collections::BTreeMap;
use std::sync::Arc;

#[derive(Clone)]
pub(crate) enum Meaning {
    Value(Value),
    /// A function that is called by substituting into a value.
    Formula(Vec<Var>, Value),
    /// A function whose body is evaluated at each call, among the definitions that it saw.
    Procedure(Arc<(Vec<String>, Expr, Scope)>),
}

pub(crate) type Scope = BTreeMap<String, Meaning>;

/// The definitions that are in force.
pub struct Session {
    pub(crate) scope: Scope,
    pub(crate) vocabulary: Vocabulary,
    pub(crate) guards: Guards,
    pub(crate) depth: u64,
    /// The certificates of the extrema in the current statement.
    pub(crate) proofs: Vec<Certified>,
    /// Whether the current statement has identified a decimal.
    pub(crate) guessed: bool,
}

impl Default for Session {
    fn default() -> Self {
        let vocabulary = Vocabulary::new(|name| crate::functions::find(name).map(|function| function.most));
        let (scope, guards, depth, proofs, guessed) = Default::default();
        Self { scope, vocabulary, guards, depth, proofs, guessed }
    }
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
        if !crate::read::is_name(name)? {
            return refuse(format!("{name:.40?} is not a name"));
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

    fn ask(&mut self, Assertion { conclusion, domain, text, .. }: &Assertion) -> Result<Question> {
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
}
