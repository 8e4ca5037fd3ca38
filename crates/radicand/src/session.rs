//! Evaluates formulas and decides claims.

use crate::error::{Error, guarded};
use crate::number::Number;
use radicand_lang as lang;

/// A set of definitions, in which formulas are evaluated and claims are decided.
///
/// ```
/// let mut session = radicand::Session::new();
/// session.eval("f(x) = x^3 - 2*x; f(2)")?;
/// let roots = session.eval("roots(f(x))")?;
/// assert_eq!(roots.to_string(), "[-sqrt(2), 0, sqrt(2)]");
///
/// session.define("a", roots.items()[2].as_number().expect("a root is a number"))?;
/// assert_eq!(session.eval("1/(1 + a)")?.to_string(), "sqrt(2) - 1");
/// # Ok::<(), radicand::Error>(())
/// ```
#[derive(Default)]
pub struct Session(lang::Session);

/// The value of a formula: a number, an expression in variables, or a list.
#[derive(Clone, Debug)]
pub struct Value {
    formula: lang::Formula,
    number: Option<Number>,
    items: Vec<Value>,
    guess: bool,
    warnings: Vec<String>,
}

/// What is known about a claim.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// It holds at every point of the domain.
    Proved,
    /// It does not.
    Refuted,
    /// The methods at hand do not settle it.
    Undecided,
}

/// A verdict, with its grounds.
#[derive(Clone, Debug)]
pub struct Decision {
    verdict: Verdict,
    counterexample: Vec<(String, Number)>,
    certificate: Option<String>,
    warnings: Vec<String>,
}

impl Session {
    /// A session without definitions.
    pub fn new() -> Self {
        Self::default()
    }

    /// The value of a formula. Definitions may precede it, each ended by `;`, and they stay.
    pub fn eval(&mut self, formula: &str) -> Result<Value, Error> {
        guarded(|| {
            let answer = self.0.evaluate(formula)?;
            Ok(Value { warnings: answer.warnings, ..Value::new(&answer.value, answer.guess) })
        })
    }

    /// Makes `name` stand for a number.
    pub fn define(&mut self, name: &str, number: &Number) -> Result<(), Error> {
        guarded(|| Ok(self.0.define(name, number.real.clone())?))
    }

    /// Decides whether `claim` holds on `domain`: comparisons with commas between them. An empty
    /// domain means all real values.
    pub fn prove(&mut self, claim: &str, domain: &str) -> Result<Decision, Error> {
        guarded(|| {
            let decision = self.0.conjecture(&lang::on_domain(claim, domain))?.decide()?;
            let verdict = match decision.verdict {
                lang::Verdict::Proved => Verdict::Proved,
                lang::Verdict::Refuted => Verdict::Refuted,
                lang::Verdict::Undecided => Verdict::Undecided,
            };
            let counterexample =
                decision.counterexample.into_iter().map(|(name, value)| (name, Number::new(value))).collect();
            Ok(Decision {
                verdict,
                counterexample,
                certificate: decision.proof.map(|proof| proof.json()),
                warnings: decision.warnings,
            })
        })
    }
}

impl std::fmt::Debug for Session {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Session").finish_non_exhaustive()
    }
}

impl Value {
    fn new(value: &lang::Value, guess: bool) -> Self {
        let items = if let lang::Value::List(items) = value {
            items.iter().map(|item| Self::new(item, guess)).collect()
        } else {
            Vec::new()
        };
        Self {
            formula: value.formula(None),
            number: value.as_real().map(Number::new),
            items,
            guess,
            warnings: Vec::new(),
        }
    }

    /// The number, if it is one.
    pub fn as_number(&self) -> Option<&Number> {
        self.number.as_ref()
    }

    /// The entries of a list; none for any other value.
    pub fn items(&self) -> &[Self] {
        &self.items
    }

    /// Whether it rests on `identify`, which guesses.
    pub fn is_guess(&self) -> bool {
        self.guess
    }

    /// What in the formula may have been meant otherwise, and what the value takes for granted.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The value in LaTeX, for math mode with amsmath.
    pub fn latex(&self) -> String {
        self.formula.latex()
    }
}

impl std::fmt::Display for Value {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.formula.text())
    }
}

impl Decision {
    /// The verdict.
    pub fn verdict(&self) -> Verdict {
        self.verdict
    }

    /// For a refuted claim, a point of the domain at which it fails.
    pub fn counterexample(&self) -> &[(String, Number)] {
        &self.counterexample
    }

    /// What in the claim may have been meant otherwise, and whether its domain is empty.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The certificate, as JSON, unless the claim is undecided.
    pub fn certificate(&self) -> Option<&str> {
        self.certificate.as_deref()
    }
}
