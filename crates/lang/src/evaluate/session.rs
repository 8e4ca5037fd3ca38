//! Runs statements, and keeps the definitions that they make.

use crate::conjecture::{Conjecture, Rounding};
use crate::error::{Result, refuse, refuse_at, within};
use crate::evaluate::expression::{Evaluator, rounding_interval};
use crate::evaluate::scope::{Meaning, Procedure, Scope, seen_by, uses_as_variable};
use crate::functions::{self, Context, Notes};
use crate::read::Vocabulary;
use crate::read::syntax::{Action, Assertion, Expr, Shape, Statement};
use crate::value::Value;
use radicand_formula::{Comparison, Condition, Signs, Term, Truth};
use radicand_prove::{Certified, Claim};
use radicand_real::{Real, Var};
use std::sync::Arc;

/// A number that is only enclosed shows so many digits unless told otherwise.
const DEFAULT_DIGITS: u64 = 12;

/// The definitions that are in force.
pub struct Session {
    scope: Scope,
    vocabulary: Vocabulary,
    digits: u64,
}

impl Default for Session {
    fn default() -> Self {
        Self { scope: Scope::new(), vocabulary: Vocabulary::new(functions::most_arguments), digits: DEFAULT_DIGITS }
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
    /// What may have been meant otherwise, and what the value takes for granted.
    pub warnings: Vec<String>,
}

impl Answer {
    fn new(value: Value, Notes { grounds, proofs, warnings, .. }: Notes, statement: &Statement) -> Self {
        Self {
            value,
            guess: grounds.has_called("identify"),
            proofs,
            warnings: [statement.warnings.clone(), warnings].concat(),
        }
    }
}

/// A claim, ready to be decided.
pub struct Labelled {
    /// Its label.
    pub label: String,
    /// The claim.
    pub conjecture: Conjecture,
    /// What should stand in its place if it is false.
    pub instead: Option<Conjecture>,
    /// The author's remark.
    pub note: Option<String>,
}

/// What a statement gives.
pub enum Outcome {
    /// It defined a name with this value, which for a function is an empty list.
    Defined(Answer),
    /// It asks for this value to be shown.
    Shown(Answer),
    /// It makes a claim.
    Claim(Box<Labelled>),
}

impl Session {
    /// A session that establishes this many digits of a number that it can only enclose.
    pub fn with_digits(digits: u64) -> Self {
        Self { digits, ..Self::default() }
    }

    /// The statements of a script.
    pub fn read(&mut self, source: &str) -> Result<Vec<Statement>> {
        self.read_as(source, true)
    }

    fn read_as(&mut self, source: &str, script: bool) -> Result<Vec<Statement>> {
        // A definition that was read but never made must not count as made.
        self.vocabulary.defined = self.scope.iter().map(|(name, meaning)| (name.clone(), meaning.role())).collect();
        self.vocabulary.statements(source, script)
    }

    /// The value of one formula, which definitions may precede.
    pub fn evaluate(&mut self, source: &str) -> Result<Answer> {
        let statements = self.read_as(source, false)?;
        let (mut last, mut warnings) = (None, Vec::new());
        for (i, statement) in statements.iter().enumerate() {
            let answer = match self.run(statement)? {
                Outcome::Claim(_) => {
                    return refuse_at(&statement.span, "a comparison has no value; use `prove` or `solve`");
                }
                Outcome::Shown(_) if let Some(next) = statements.get(i + 1) => {
                    return refuse_at(&next.span, "a second expression begins here; is an operator missing?");
                }
                Outcome::Shown(answer) | Outcome::Defined(answer) => answer,
            };
            warnings.extend(answer.warnings.clone());
            let is_function = matches!(statement.action, Action::Define { parameters: Some(_), .. });
            let names_condition = statement.defines() && answer.value.has_condition();
            last = (!is_function && !names_condition).then_some(answer);
        }
        let Some(answer) = last else { return refuse("there is no expression to evaluate") };
        within(&(0..source.len()), || expand(&answer.value)).map(|()| Answer { warnings, ..answer })
    }

    /// The claim in `source`: a conclusion, perhaps with `on` and a domain.
    pub fn conjecture(&mut self, source: &str) -> Result<Conjecture> {
        self.read_as("", false)?;
        let assertion = self.vocabulary.assertion(source)?;
        self.conjecture_of(&assertion, &assertion.warnings)
    }

    /// Makes `name` stand for a number.
    pub fn define(&mut self, name: &str, number: Real) -> Result<()> {
        if !crate::read::is_name(name)? {
            return refuse(format!("{name:.40?} is not a name"));
        }
        self.scope.insert(self.vocabulary.spelling(name), Value::from(number).into());
        Ok(())
    }

    /// Takes away the definition of `name`, and says whether it had one.
    pub fn forget(&mut self, name: &str) -> bool {
        self.scope.remove(&self.vocabulary.spelling(name)).is_some()
    }

    fn evaluator(&mut self) -> Evaluator<'_> {
        Evaluator::new(&mut self.scope, &mut self.vocabulary, self.digits)
    }

    /// Runs one statement.
    pub fn run(&mut self, statement: &Statement) -> Result<Outcome> {
        within(&statement.span, || match &statement.action {
            Action::Define { name, parameters: None, body } => self.define_value(name, body, statement),
            Action::Define { name, parameters: Some(parameters), body } => {
                self.define_function(name, parameters, body, statement)
            }
            Action::Show(assertion) => self.show(assertion, statement),
            Action::Claim { label, assertion, instead, note } => {
                let conjecture = self.conjecture_of(assertion, &statement.warnings)?;
                let instead = instead.as_ref().map(|other| self.conjecture_of(other, &[])).transpose()?;
                Ok(Outcome::Claim(Box::new(Labelled { label: label.clone(), conjecture, instead, note: note.clone() })))
            }
        })
    }

    fn define_value(&mut self, name: &str, body: &Expr, statement: &Statement) -> Result<Outcome> {
        let mut evaluator = self.evaluator();
        let (value, notes) = (named(evaluator.value(body)?, name)?, evaluator.notes);
        self.scope.insert(name.to_owned(), Meaning::Value(value.clone(), notes.grounds.clone()));
        Ok(Outcome::Defined(Answer::new(value, notes, statement)))
    }

    /// A function is a formula if its body uses a parameter as a variable, and otherwise a procedure.
    fn define_function(
        &mut self,
        name: &str,
        parameters: &[String],
        body: &Expr,
        statement: &Statement,
    ) -> Result<Outcome> {
        let (scope, mut evaluator) = (seen_by(body, parameters, &self.scope), self.evaluator());
        let meaning = if uses_as_variable(body, parameters, &scope) {
            let value = evaluator.value_in(scope, body)?;
            let value = if value.scalar().is_ok() { named(value, name)? } else { value };
            Meaning::Formula(parameters.iter().map(|x| Var::named(x)).collect(), value, evaluator.notes.grounds.clone())
        } else {
            Meaning::Procedure(Arc::new(Procedure { parameters: parameters.to_vec(), body: body.clone(), scope }))
        };
        let answer = Answer::new(Value::List(Vec::new()), evaluator.notes, statement);
        self.scope.insert(name.to_owned(), meaning);
        Ok(Outcome::Defined(answer))
    }

    /// The value of a statement; or the claim that it makes, if that is a condition and no answer.
    fn show(&mut self, assertion: &Assertion, statement: &Statement) -> Result<Outcome> {
        if assertion.domain.is_none() && !assertion.conclusion.is_condition() {
            let is_contact = matches!(&assertion.conclusion.shape, Shape::Call(name) if name == "contact" && !self.scope.contains_key(name));
            let mut evaluator = self.evaluator();
            let value = evaluator.value(&assertion.conclusion)?;
            if is_contact && let Some(open) = open_conditions(&value) {
                return Ok(Outcome::Shown(Answer::new(open, evaluator.notes, statement)));
            }
            if !value.has_condition() || is_reduced(&value, &evaluator.notes) {
                return expand(&value).map(|()| Outcome::Shown(Answer::new(value, evaluator.notes, statement)));
            }
        }
        let conjecture = self.conjecture_of(assertion, &statement.warnings)?;
        Ok(Outcome::Claim(Box::new(Labelled { label: assertion.text.clone(), conjecture, instead: None, note: None })))
    }

    fn conjecture_of(&mut self, assertion: &Assertion, warnings: &[String]) -> Result<Conjecture> {
        let Assertion { conclusion, domain, text, reading, .. } = assertion;
        let is_built_in = |name: &String| ["min", "max"].contains(&name.as_str()) && !self.scope.contains_key(name);
        let extreme = match (&conclusion.shape, &conclusion.parts[..]) {
            (Shape::Rounds(_), [Expr { shape: Shape::Call(name), parts, .. }])
                if is_built_in(name) && parts.len() == 1 =>
            {
                Some((&parts[0], name == "min"))
            }
            _ => None,
        };
        let mut evaluator = self.evaluator();
        let given = domain.as_ref().map_or(Ok(Condition::All(Vec::new())), |domain| evaluator.condition(domain))?;
        let (then, rounding) = match (&conclusion.shape, extreme.filter(|_| !given.atoms().is_empty())) {
            (Shape::Rounds(printed), Some((f, least))) => {
                let of = within(&conclusion.span, || Ok(evaluator.value(f)?.scalar()?.term.clone()))?;
                (Condition::All(Vec::new()), Rounding::Extremum { of, least, between: rounding_interval(printed) })
            }
            (Shape::Rounds(printed), None) => {
                (evaluator.condition(conclusion)?, Rounding::Value { places: printed.places })
            }
            _ => (evaluator.condition(conclusion)?, Rounding::None),
        };
        Ok(Conjecture {
            text: text.clone(),
            reading: reading.clone(),
            warnings: [warnings, &evaluator.notes.warnings].concat(),
            span: conclusion.span.clone(),
            claim: Claim::on(given, then),
            rounding,
            grounds: evaluator.notes.grounds,
            doubt: domain.as_ref().and_then(doubt_about),
        })
    }
}

/// Whether `value` is what `reduce` gave, or a list of such, and so is an answer rather than a claim.
fn is_reduced(value: &Value, notes: &Notes) -> bool {
    let sides = |value: &Value| value.terms().into_iter().map(Term::identity).collect::<Vec<_>>();
    match value {
        Value::List(items) => items.iter().all(|item| !item.has_condition() || is_reduced(item, notes)),
        _ => notes.grounds.results_of("reduce").any(|result| sides(result) == sides(value)),
    }
}

/// The distinct comparisons in a conjunction that do not evidently hold, if they have variables.
fn open_conditions(value: &Value) -> Option<Value> {
    let mut open: Vec<Comparison> = Vec::new();
    for comparison in value.condition().ok()?.atoms() {
        let difference = (&comparison.left - &comparison.right).fraction().ok()?.clone();
        let scaled = match difference.as_poly().filter(|p| !p.is_zero() && comparison.signs == Signs::EQ) {
            Some(p) => p.normal().into(),
            None => difference,
        };
        let plain = Term::from(&scaled).is(comparison.signs, 0);
        let is_same = |known: &Comparison| known.signs == plain.signs && known.left.fraction() == plain.left.fraction();
        if plain.truth() != Some(Truth::True) && !open.iter().any(is_same) {
            open.push(plain);
        }
    }
    Some(Value::Condition(Condition::all(open))).filter(|open| !open.variables().is_empty())
}

/// `value`, which a certificate will define under `name`; the entries of a list as `name_1` and so on.
fn named(value: Value, name: &str) -> Result<Value> {
    let mut entries = (1..).map(|k| format!("{name}_{k}"));
    match value {
        Value::Scalar(_) | Value::Coordinate(_) => Ok(value.scalar()?.named(name)?.into()),
        // Naming the solutions of a system would take all their minimal polynomials.
        value if value.has_condition() || value.has_coordinate() => Ok(value),
        list => list.map(&mut |scalar| scalar.named(&entries.next().unwrap_or_default())),
    }
}

/// Computes the normal forms in a value that is to be shown, so that it fails here if it must.
fn expand(value: &Value) -> Result<()> {
    value.require_digits()?;
    let plain = value.terms().into_iter().filter(|term| !term.has_choice());
    Ok(plain.into_iter().try_for_each(|term| term.fraction().map(drop))?)
}

/// What to tell a user whose domain has `0 <= u, v <= 1`, which may have been meant for a square.
fn doubt_about(domain: &Expr) -> Option<String> {
    let parts = if domain.shape == Shape::List { &domain.parts[..] } else { &[] };
    let runs_on = |[a, b]: &&[Expr; 2]| a.ends_in_name() && a.shape == b.shape && b.parts[1].as_name().is_none();
    let mut names =
        parts.array_windows().filter(runs_on).filter_map(|[a, b]| a.parts[1].as_name().zip(b.parts[0].as_name()));
    let (x, y) = names.find(|(x, y)| x != y)?;
    Some(format!("the comma parts two conditions, so it bounds {x} and {y} on one side each"))
}
