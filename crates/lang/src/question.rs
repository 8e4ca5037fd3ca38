//! Claims of the language, restated for the prover, and the verdicts on them.
//!
//! A claim must have a meaning at every point of its domain. So besides the claim itself, its
//! certificate shows that no divisor vanishes and no even root is of a negative number.

use crate::error::{Fault, Result, Span, refuse, within};
use crate::evaluate::rounding_interval;
use crate::scalar::{Guard, Scalar, guards_of};
use crate::value::{Alternatives, Relation, Value};
use crate::write::Formula;
use itertools::Itertools;
use radicand_prove::{Certified, Claim, Comparison, Point, Signs, certify};
use radicand_real::{Decimal, Real, Rounding, Var};
use std::sync::Arc;

/// A claim to be decided.
#[derive(Clone, Default)]
pub struct Question {
    /// How it was written.
    pub text: String,
    pub(crate) span: Span,
    pub(crate) conclusion: Alternatives,
    pub(crate) domain: Alternatives,
    /// A relation that is also claimed to fail somewhere on the domain.
    pub(crate) fails_somewhere: Option<Relation>,
    /// The number of decimal places, if it is about a printed decimal.
    pub(crate) places: Option<i64>,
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
    /// The certificate, unless it is undecided.
    pub proof: Option<Certified>,
}

fn sides(relations: &[Relation]) -> impl Iterator<Item = &Scalar> {
    relations.iter().flat_map(|r| [&r.left, &r.right])
}

fn comparison(r: &Relation) -> Comparison {
    r.left.stated().is(r.signs, r.right.stated())
}

/// The comparisons of a domain, with the definitions of its auxiliary variables and of `more`.
pub(crate) fn hypotheses(domain: &[Relation], more: &[Arc<Guard>]) -> Vec<Comparison> {
    let own = guards_of(sides(domain));
    let guards = own.iter().chain(more).sorted_by_key(|g| &g.variable).dedup_by(|a, b| a.variable == b.variable);
    domain.iter().map(comparison).chain(guards.filter(|g| !g.symbols.is_empty()).flat_map(|g| g.definition())).collect()
}

/// What it means if a theorem of the certificate is false.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    /// The claim has no meaning at that point.
    Meaning,
    /// A divisor is not positive, so the claim cannot be multiplied by it.
    Clearing,
    /// The claim is false.
    Conclusion,
    /// Nothing: it is meant to be false.
    Attained,
}

fn describe(point: &[(String, Real)]) -> String {
    point.iter().map(|(name, a)| format!("{name} = {}", Formula::number(a).text())).join(", ")
}

impl Question {
    pub(crate) fn new(conclusion: Alternatives, domain: Alternatives) -> Self {
        Self { conclusion, domain, ..Self::default() }
    }

    /// The claim that the least (or greatest) value of `f` on the domain rounds to `printed`.
    pub(crate) fn extreme(f: &Scalar, least: bool, printed: &Decimal, domain: Alternatives) -> Result<Self> {
        if domain.len() > 1 {
            return refuse("this domain cannot have an `or`");
        }
        let [lo, hi] = rounding_interval(printed);
        let (signs, outer, inner) = if least { (Signs::GE, lo, hi) } else { (Signs::LE, hi, lo) };
        let bound = |right| Relation { left: f.clone(), signs, right };
        Ok(Self { fails_somewhere: Some(bound(inner)), ..Self::new(vec![vec![bound(outer)]], domain) })
    }

    /// The theorems that decide it. With `clear`, a quotient is multiplied by its divisor.
    fn theorems(&self, clear: bool) -> Vec<(Role, Claim)> {
        let mut divisors: Vec<Scalar> = Vec::new();
        let mut cleared = |r: &Relation| match (r.left.quotient.as_deref(), &r.right.quotient) {
            (Some([dividend, divisor]), None) if clear => {
                divisors
                    .extend(Some(divisor.clone()).filter(|d| divisors.iter().all(|known| **known.value != **d.value)));
                Relation {
                    left: dividend.clone(),
                    signs: r.signs,
                    right: Scalar::product(&[r.right.clone(), divisor.clone()]),
                }
            }
            _ => r.clone(),
        };
        let conclusion: Alternatives =
            self.conclusion.iter().map(|all| all.iter().map(&mut cleared).collect()).collect();
        let attained = self.fails_somewhere.as_ref().map(&mut cleared);
        let guards = guards_of(conclusion.iter().flat_map(|all| sides(all)).chain(&divisors));
        let mut theorems = Vec::new();
        for domain in &self.domain {
            let own = guards_of(sides(domain));
            for guard in guards.iter().filter(|g| !g.symbols.is_empty() && own.iter().all(|o| o.variable != g.variable))
            {
                let needed = guard.requirement().map(|signs| guard.operand.stated().is(signs, 0));
                theorems.extend(
                    needed.map(|c| (Role::Meaning, Claim::new(&hypotheses(domain, &guard.operand.guards), [c]))),
                );
            }
            let given = hypotheses(domain, &guards);
            theorems
                .extend(divisors.iter().map(|d| (Role::Clearing, Claim::new(&given, [d.stated().is(Signs::GT, 0)]))));
            let truth = || vec![radicand_prove::Term::from(0).is(Signs::EQ, 0)];
            let then = conclusion
                .iter()
                .map(|all| if all.is_empty() { truth() } else { all.iter().map(comparison).collect() });
            theorems.push((Role::Conclusion, Claim { then: then.collect(), ..Claim::new(&given, []) }));
            theorems.extend(attained.iter().map(|r| (Role::Attained, Claim::new(&given, [comparison(r)]))));
        }
        // The roots and reciprocals of irrational numbers stand in the claim as their values.
        let numbers = guards.iter().filter(|g| g.symbols.is_empty()).flat_map(|g| g.definition()).collect_vec();
        theorems.extend((!numbers.is_empty()).then(|| (Role::Meaning, Claim::new(&[], numbers))));
        theorems
    }

    /// The user's variables at a point; those that do not matter are 0.
    fn named(&self, point: &Point) -> Vec<(String, Real)> {
        let variables =
            self.conclusion.iter().chain(&self.domain).flat_map(|all| sides(all)).flat_map(Scalar::variables);
        let value = |x: &Var| point.iter().find(|(v, _)| v == x).map_or_else(Real::default, |(_, a)| a.simplified());
        variables
            .sorted()
            .dedup()
            .filter_map(|x| if let Var::Name(name) = &x { Some((name.to_string(), value(&x))) } else { None })
            .collect()
    }

    fn right_value(&self) -> Option<Formula> {
        let relation = self.conclusion.iter().exactly_one().ok()?.first()?;
        let value = Value::from(Some(relation.left.clone()).filter(|left| left.variables().is_empty())?);
        match self.places {
            Some(places) => Some(Formula::decimal(&value.as_real()?.to_places(places, Rounding::Nearest))),
            None => (self.conclusion[0].len() == 1 && relation.signs == Signs::EQ)
                .then(|| value.as_real())
                .flatten()
                .map(|a| Formula::number(&a)),
        }
    }

    /// Decides it. An error means that it has no meaning somewhere, or is too large.
    pub fn decide(&self) -> Result<Decision> {
        match within(&self.span, || self.attempt(true)) {
            Err(error) if error.fault == Fault::Undecided => {
                let remark = Some(error.message);
                Ok(Decision {
                    verdict: Verdict::Undecided,
                    counterexample: Vec::new(),
                    right_value: None,
                    remark,
                    proof: None,
                })
            }
            outcome => outcome,
        }
    }

    fn attempt(&self, clear: bool) -> Result<Decision> {
        let (roles, claims): (Vec<_>, Vec<_>) = self.theorems(clear).into_iter().unzip();
        let proof = certify(&claims)?;
        let failure = |wanted: Role| {
            roles.iter().zip(&proof.verdicts).find_map(|(role, verdict)| match verdict {
                radicand_prove::Verdict::Refuted(point) if *role == wanted => Some(self.named(point)),
                _ => None,
            })
        };
        let mut decision = Decision {
            verdict: Verdict::Proved,
            counterexample: Vec::new(),
            right_value: None,
            remark: None,
            proof: None,
        };
        if let Some(point) = failure(Role::Meaning) {
            let why = "it divides by zero or takes an even root of a negative number there";
            return refuse(format!("the claim has no meaning at {}: {why}; narrow the domain", describe(&point)));
        } else if failure(Role::Clearing).is_some() {
            return self.attempt(false);
        } else if let Some(counterexample) = failure(Role::Conclusion) {
            decision =
                Decision { verdict: Verdict::Refuted, counterexample, right_value: self.right_value(), ..decision };
        } else if self.fails_somewhere.is_some() && failure(Role::Attained).is_none() {
            let remark = Some("no value on the domain comes that far".to_owned());
            decision = Decision { verdict: Verdict::Refuted, remark, ..decision };
        }
        Ok(Decision { proof: Some(proof), ..decision })
    }

    /// What a user should know about the domain, given the `verdict`.
    pub fn warning(&self, verdict: Verdict) -> Option<&str> {
        let empty = || radicand_poly::limit::guard(|| self.has_empty_domain()).unwrap_or(false);
        if verdict != Verdict::Proved {
            self.doubt.as_deref()
        } else {
            empty().then_some("the domain is empty, so any claim holds on it")
        }
    }

    /// Whether the search shows that no point is in the domain.
    fn has_empty_domain(&self) -> bool {
        let impossible = || [radicand_prove::Term::from(0).is(Signs::EQ, 1)];
        self.domain
            .iter()
            .all(|all| matches!(Claim::new(&hypotheses(all, &[]), impossible()).counterexample(), Ok(None)))
    }

    /// The claim as SMT-LIB: `unsat` means that it holds wherever it has a meaning.
    pub fn smtlib(&self) -> String {
        let theorems = self.theorems(false).into_iter().filter(|(role, _)| *role == Role::Conclusion);
        crate::smtlib::write(&theorems.map(|(_, claim)| claim).collect_vec())
    }
}
