//! Claims of the language, and the verdicts on them.
//!
//! A claim must have a meaning at every point of its domain, and its certificate shows that too.

use crate::error::{Error, Fault, Result, Span, refuse, within};
use crate::value::Grounds;
use crate::write::{Formula, describe_point, smtlib};
use radicand_formula::{Condition, Logic, Point, Quantifier, Signs, Term};
use radicand_poly::limit;
use radicand_prove::{Certified, Claim, Extremum, Form, certify, counterexample};
use radicand_real::Real;

/// Whether a claim is about a printed decimal.
#[derive(Clone)]
pub(crate) enum Rounding {
    None,
    /// The conclusion says that a value rounds to one with so many places.
    Value {
        places: i64,
    },
    /// The least or greatest value `of` a term on the domain is `between` the ends of a rounding
    /// interval. This takes the place of the conclusion.
    Extremum {
        of: Term,
        least: bool,
        between: [Term; 2],
    },
}

/// A claim to be decided.
#[derive(Clone)]
pub struct Conjecture {
    /// How it was written.
    pub text: String,
    /// For pasted notation, how it was read.
    pub reading: Option<String>,
    /// What may have been meant otherwise.
    pub warnings: Vec<String>,
    pub(crate) span: Span,
    pub(crate) claim: Claim,
    pub(crate) rounding: Rounding,
    pub(crate) grounds: Grounds,
    /// How the domain was read, if it may have been meant otherwise.
    pub(crate) doubt: Option<String>,
}

/// What is known about a claim.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// It is true.
    Proved,
    /// It is false.
    Refuted,
    /// The methods at hand do not settle it.
    Undecided,
}

/// A verdict, with its grounds.
#[derive(Clone)]
pub struct Decision {
    /// The verdict.
    pub verdict: Verdict,
    /// Where a refuted claim fails.
    pub counterexample: Vec<(String, Real)>,
    /// What the left side of a refuted equation or decimal really is.
    pub right_value: Option<Formula>,
    /// Why it is undecided, or something else that the user should know.
    pub remark: Option<String>,
    /// What may have been meant otherwise, and what else a user should know about the claim.
    pub warnings: Vec<String>,
    /// The certificate, unless it is undecided.
    pub proof: Option<Certified>,
}

impl Decision {
    fn new(verdict: Verdict, proof: Option<Certified>) -> Self {
        Self { verdict, counterexample: Vec::new(), right_value: None, remark: None, warnings: Vec::new(), proof }
    }
}

/// The error for a formula that has no meaning at `point`.
pub(crate) fn no_meaning<T>(what: &str, point: &Point) -> Result<T> {
    let why = "it divides by zero, takes an even root of a negative number, or has no one piece that applies there";
    refuse(format!("{what} has no meaning at {}: {why}; narrow the domain", describe_point(point)))
}

/// What to tell a user whose `forall` may be false only because its body lacks a meaning somewhere.
pub(crate) fn quantifier_warning(condition: &Condition) -> Option<String> {
    match condition {
        Logic::Quantified(Quantifier::ForAll, _, body)
            if !matches!(**body, Logic::Implies(..) | Logic::Quantified(..))
                && body.sides().iter().any(|side| !side.partial_functions().is_empty()) =>
        {
            Some("forall is false if its condition has no meaning somewhere; narrow it with implies".to_owned())
        }
        _ => condition.parts().into_iter().find_map(quantifier_warning),
    }
}

/// The same, for a `forall` that a true claim may assume or deny.
fn unproved_forall(claim: &Condition) -> Option<String> {
    match claim {
        Logic::Not(part) => quantifier_warning(part),
        Logic::Implies(given, then) => quantifier_warning(given).or_else(|| unproved_forall(then)),
        _ => claim.parts().into_iter().find_map(unproved_forall),
    }
}

impl Conjecture {
    /// Decides it. An error means that it has no meaning somewhere, or is too large.
    pub fn decide(&self) -> Result<Decision> {
        let mut decision = match within(&self.span, || self.attempt()) {
            Err(Error { fault: Fault::Undecided, message, .. }) => {
                Decision { remark: Some(message), ..Decision::new(Verdict::Undecided, None) }
            }
            outcome => outcome?,
        };
        let about_domain = match decision.verdict {
            Verdict::Proved => {
                self.has_empty_domain().then(|| "the domain is empty, so any claim holds on it".to_owned())
            }
            _ => self.doubt.clone(),
        };
        let about_meaning = match decision.verdict {
            Verdict::Proved => unproved_forall(&self.claim.then).or_else(|| quantifier_warning(&self.claim.given)),
            _ => quantifier_warning(&self.claim.then),
        };
        decision.warnings = self.warnings.iter().cloned().chain(about_domain).chain(about_meaning).collect();
        Ok(decision)
    }

    /// The error for a claim that has no meaning at `point`.
    fn no_meaning<T>(&self, point: &Point) -> Result<T> {
        let provisos = self.grounds.provisos();
        if provisos.is_empty() {
            return no_meaning("the claim", point);
        }
        let (point, provisos) = (describe_point(point), provisos.join(", and "));
        refuse(format!("the claim, or a result in it, has no meaning at {point}; {provisos}; narrow the domain"))
    }

    /// The certificate of `form`, with the theorems that its values bring along. If those are not
    /// proved beside it, they are assumptions instead.
    fn certified(&self, form: Form) -> std::result::Result<Certified, radicand_prove::Error> {
        let mut theorems = self.grounds.theorems();
        if !theorems.is_empty() {
            theorems.push(form.clone().into());
            match certify(&theorems, &self.grounds.assumptions(true)) {
                Err(radicand_prove::Error::Undecided(_)) => {}
                Err(radicand_prove::Error::Refuted(position, _)) if position + 1 < theorems.len() => {}
                outcome => return outcome,
            }
        }
        certify(&[form.into()], &self.grounds.assumptions(false))
    }

    /// The decision on `form`, which holds unless `claim` fails somewhere.
    fn settle(&self, form: Form, claim: &Claim) -> Result<Decision> {
        match self.certified(form) {
            Ok(proof) => Ok(Decision::new(Verdict::Proved, Some(proof))),
            Err(radicand_prove::Error::Meaningless(point)) => self.no_meaning(&point),
            Err(radicand_prove::Error::Refuted(_, point)) => {
                let proof = match self.certified(Form::Fails(claim.clone(), point.clone())) {
                    Err(radicand_prove::Error::Meaningless(point)) => return self.no_meaning(&point),
                    outcome => outcome?,
                };
                let counterexample = point.iter().map(|(x, a)| (x.to_string(), a.simplified())).collect();
                Ok(Decision {
                    counterexample,
                    right_value: self.right_value(),
                    ..Decision::new(Verdict::Refuted, Some(proof))
                })
            }
            Err(error) => Err(error.into()),
        }
    }

    /// For a claim about an extremum: that no value passes the outer end of the interval, and that
    /// every value stays short of its inner end. It is true if the first holds and the second fails.
    fn bounds(&self, of: &Term, least: bool, [lo, hi]: &[Term; 2]) -> [Claim; 2] {
        let bounds = if least { [(Signs::GE, lo), (Signs::GT, hi)] } else { [(Signs::LE, hi), (Signs::LT, lo)] };
        bounds.map(|(signs, end)| Claim::on(self.claim.given.clone(), of.is(signs, end.clone())))
    }

    fn attempt(&self) -> Result<Decision> {
        let Rounding::Extremum { of, least, between } = &self.rounding else {
            return self.settle(Form::Holds(self.claim.clone()), &self.claim);
        };
        let [outer, short] = self.bounds(of, *least, between);
        match counterexample(&short) {
            Ok(Some(at)) => {
                let (of, given, between) = (of.clone(), self.claim.given.clone(), between.clone());
                self.settle(Form::Extremum(Extremum { of, least: *least, given, between, at }), &outer)
            }
            Ok(None) => {
                let remark = Some("no value on the domain comes that far".to_owned());
                Ok(Decision { remark, ..Decision::new(Verdict::Refuted, Some(self.certified(Form::Holds(short))?)) })
            }
            Err(radicand_prove::Error::Meaningless(point)) => self.no_meaning(&point),
            Err(error) => Err(error.into()),
        }
    }

    /// What the left side of a refuted equation or decimal really is.
    fn right_value(&self) -> Option<Formula> {
        let parts = self.claim.then.conjuncts();
        let first = parts.first()?.as_atom().filter(|first| first.left.variables().is_empty())?;
        let value: Real = first.left.as_real()?;
        match self.rounding {
            Rounding::Value { places } => {
                Some(Formula::decimal(&value.to_places(places, radicand_real::Rounding::Nearest)))
            }
            _ => (parts.len() == 1 && first.signs == Signs::EQ).then(|| Formula::number(&value)),
        }
    }

    /// Whether the search shows that no point is in the domain.
    fn has_empty_domain(&self) -> bool {
        let impossible = Claim::on(self.claim.given.clone(), Condition::Any(Vec::new()));
        !self.claim.given.atoms().is_empty() && matches!(limit::guard(|| counterexample(&impossible)), Ok(Ok(None)))
    }

    /// The claim as SMT-LIB: `unsat` means that it has a meaning and holds on the whole domain.
    pub fn smtlib(&self) -> Result<String> {
        let assumptions = self.grounds.assumptions(false);
        Ok(match &self.rounding {
            Rounding::Extremum { of, least, between } => {
                let [outer, short] = self.bounds(of, *least, between);
                smtlib(&outer, Some(&short), &assumptions)
            }
            _ => smtlib(&self.claim, None, &assumptions),
        })
    }
}
