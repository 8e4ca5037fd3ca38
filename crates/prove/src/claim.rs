//! Claims, verdicts, and the way from one to the other.

use crate::Error;
use crate::quadratic::Plan;
use crate::search::{Failure, Search};
use crate::state::{Fact, State};
use crate::term::Term;
use crate::writer::Writer;
use itertools::Itertools;
use radicand_check::format::{Certificate, Proof, Theorem};
use radicand_real::{Field, Poly, Real, Var};
use std::cmp::Ordering;

/// A set of signs: those that a comparison allows to its left side minus its right.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Signs(u8);

impl Signs {
    /// `<`
    pub const LT: Self = Self(4);
    /// `<=`
    pub const LE: Self = Self(6);
    /// `==`
    pub const EQ: Self = Self(2);
    /// `!=`
    pub const NE: Self = Self(5);
    /// `>=`
    pub const GE: Self = Self(3);
    /// `>`
    pub const GT: Self = Self(1);
    pub(crate) const ANY: Self = Self(7);
    pub(crate) const NONE: Self = Self(0);

    pub(crate) fn only(sign: Ordering) -> Self {
        Self(1 << (1 - sign as i8))
    }

    /// Whether this sign is in the set.
    pub fn allows(self, sign: Ordering) -> bool {
        Self::only(sign).within(self)
    }

    /// The other signs.
    pub fn complement(self) -> Self {
        Self(7 - self.0)
    }

    /// The signs of the negative.
    pub(crate) fn flipped(self) -> Self {
        Self(self.0 & 2 | (self.0 & 1) << 2 | self.0 >> 2)
    }

    pub(crate) fn meet(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    pub(crate) fn within(self, other: Self) -> bool {
        self.meet(other) == self
    }

    pub(crate) fn is_strict(self) -> bool {
        self.within(Self::NE)
    }

    pub(crate) fn times(self, other: Self) -> Self {
        let by = |factor: Self, signs: Self| if factor.within(other) { signs.0 } else { 0 };
        Self(by(Self::GT, self) | by(Self::LT, self.flipped()) | by(Self::EQ, Self::EQ))
    }

    pub(crate) fn power(self, exponent: u32) -> Self {
        if exponent % 2 == 1 { self } else { Self(self.0 | self.flipped().0).meet(Self::GE) }
    }

    /// The comparison's symbol.
    pub fn symbol(self) -> &'static str {
        ["false", ">", "==", ">=", "<", "!=", "<=", "true"][self.0 as usize]
    }
}

/// A comparison of two terms.
#[derive(Clone)]
pub struct Comparison {
    /// The left side.
    pub left: Term,
    /// The relation.
    pub signs: Signs,
    /// The right side.
    pub right: Term,
}

impl Term {
    /// The comparison of this term with `other`.
    pub fn is(&self, signs: Signs, other: impl Into<Self>) -> Comparison {
        Comparison { left: self.clone(), signs, right: other.into() }
    }
}

impl Comparison {
    /// The left side minus the right.
    pub fn difference(&self) -> Poly {
        self.left.value() - self.right.value()
    }

    /// The comparison at a point.
    pub fn at(&self, point: &Point) -> Self {
        let side = |t: &Term| match point.iter().find(|(x, _)| *t.value() == Poly::from(x)) {
            Some((_, value)) => value.clone().into(),
            None => t.at(point.iter().filter(|(x, _)| t.value().degree(x) > 0).cloned()),
        };
        Self { left: side(&self.left), signs: self.signs, right: side(&self.right) }
    }

    /// Whether it holds at a point that gives all its variables a value.
    pub fn holds_at(&self, point: &Point) -> bool {
        self.signs.allows(value_at(&self.difference(), point).sign())
    }
}

/// Values of variables.
pub type Point = Vec<(Var, Real)>;

/// `p` with the values of `point` put in.
pub(crate) fn restrict(p: &Poly, point: &[(Var, Real)]) -> Poly {
    let used = point.iter().filter(|(x, _)| p.variables().contains(x));
    let (rational, other): (Vec<_>, Vec<_>) =
        used.map(|(x, a)| (x.clone(), a.poly().clone())).partition(|v| v.1.is_rational());
    rational.iter().chain(&other).fold(p.clone(), |p, (x, value)| p.substitute(x, value))
}

/// The value of `p` at `point`, where variables without a value are zero.
pub(crate) fn value_at(p: &Poly, point: &[(Var, Real)]) -> Real {
    let rest = restrict(p, point);
    let zeros = rest.variables().iter().map(|x| (x.clone(), Real::default())).collect_vec();
    restrict(&rest, &zeros).as_real().expect("every variable has a value")
}

/// Wherever all of `given` holds, all of at least one list in `then` does.
#[derive(Clone, Default)]
pub struct Claim {
    /// The hypotheses.
    pub given: Vec<Comparison>,
    /// The alternatives of the conclusion.
    pub then: Vec<Vec<Comparison>>,
    /// Points where the claim is known to be tight. They only speed up the search.
    pub tight: Vec<Point>,
}

impl Claim {
    /// The claim that all of `then` holds wherever all of `given` does.
    pub fn new(given: &[Comparison], then: impl IntoIterator<Item = Comparison>) -> Self {
        Self { given: given.to_vec(), then: vec![then.into_iter().collect()], tight: Vec::new() }
    }

    /// All its comparisons.
    pub fn comparisons(&self) -> impl Iterator<Item = &Comparison> {
        self.given.iter().chain(self.then.iter().flatten())
    }

    /// The variables on which some side of a comparison depends.
    pub fn variables(&self) -> Vec<Var> {
        let sides = self.comparisons().flat_map(|c| [&c.left, &c.right]);
        sides.flat_map(|side| side.value().variables()).sorted().dedup().cloned().collect()
    }

    /// The conditions that a counterexample meets.
    fn negation(&self, writer: &Writer) -> State {
        let fact =
            |c: &Comparison, signs| Fact::new(&(writer.embed(c.left.value()) - writer.embed(c.right.value())), signs);
        let embed = |(x, a): &(Var, Real)| Some((x.clone(), writer.embed(a.poly()).as_real()?));
        State {
            facts: self.given.iter().map(|c| fact(c, c.signs)).collect(),
            clauses: self.then.iter().map(|all| all.iter().map(|c| fact(c, c.signs.complement())).collect()).collect(),
            tight: self.tight.iter().map(|point| point.iter().filter_map(embed).collect()).collect(),
            ..State::default()
        }
    }

    fn search(&self, writer: &mut Writer, plan: Option<&Plan>) -> Result<Result<Proof, Point>, Error> {
        let state = self.negation(writer);
        let outcome = if let Some(plan) = plan {
            Search { writer }.follow(self, plan)
        } else if let Some(proof) = self.term_by_term(&state, writer) {
            Ok(proof)
        } else if let Some(point) = self.plain_counterexample(&state) {
            Err(Failure::Solution(point))
        } else {
            Search { writer }.refute(state)
        };
        match outcome {
            Ok(proof) => Ok(Ok(proof)),
            Err(Failure::Unknown(reason)) => Err(Error::undecided(reason)),
            Err(Failure::Solution(found)) => {
                Ok(Err(self.variables().into_iter().map(|x| (x.clone(), value_at(&(&x).into(), &found))).collect()))
            }
        }
    }

    /// A counterexample, if the search finds one. Nothing is checked, so this only guides a search.
    pub fn counterexample(&self) -> Result<Option<Point>, Error> {
        Ok(self.search(&mut Writer::new(std::slice::from_ref(self)), None)?.err())
    }
}

/// What was established about a claim.
#[derive(Clone, Debug)]
pub enum Verdict {
    /// It is true.
    Proved,
    /// It fails at this point.
    Refuted(Point),
}

/// A certificate that the checker has accepted.
#[derive(Clone, Debug)]
pub struct Certified {
    /// One verdict for each claim.
    pub verdicts: Vec<Verdict>,
    /// One theorem for each claim.
    pub certificate: Certificate,
    /// What the checker says that it verified.
    pub statement: String,
}

impl Certified {
    /// The certificate as JSON, with a line for each constant, definition and theorem.
    pub fn json(&self) -> String {
        let serde_json::Value::Object(fields) = serde_json::json!(self.certificate) else {
            unreachable!("it is a struct")
        };
        let field = |(key, value): (String, serde_json::Value)| match value.as_array() {
            Some(items) if items.iter().any(|item| !item.is_string()) => {
                format!("\"{key}\": [\n{}\n]", items.iter().join(",\n"))
            }
            _ => format!("\"{key}\": {value}"),
        };
        format!("{{{}}}\n", fields.into_iter().map(field).join(",\n"))
    }

    /// Itself, if every claim was proved.
    pub(crate) fn all_proved(self) -> Result<Self, Error> {
        match self.verdicts.iter().position(|verdict| matches!(verdict, Verdict::Refuted(_))) {
            None => Ok(self),
            Some(i) => Err(Error::undecided(format!("the candidate answer fails theorem {} of its proof", i + 1))),
        }
    }
}

/// Decides the claims, and has one certificate for them all checked.
pub fn certify(claims: &[Claim]) -> Result<Certified, Error> {
    certify_with(claims, |_| None)
}

/// Like [`certify`], but the claim at an index for which there is a `plan` is proved by it.
pub fn certify_with<'a>(claims: &[Claim], plan: impl Fn(usize) -> Option<&'a Plan>) -> Result<Certified, Error> {
    let mut writer = Writer::new(claims);
    let (mut theorems, mut verdicts) = (Vec::new(), Vec::new());
    for (i, claim) in claims.iter().enumerate() {
        let mut write = |all: &Vec<Comparison>| all.iter().map(|c| writer.comparison(c)).collect();
        let mut theorem =
            Theorem { given: write(&claim.given), then: claim.then.iter().map(write).collect(), ..Theorem::default() };
        match claim.search(&mut writer, plan(i))? {
            Ok(proof) => {
                theorem.proof = Some(proof);
                verdicts.push(Verdict::Proved);
            }
            Err(point) => {
                // The checker sees that a value is zero only if all numbers are in one tower.
                let stated = claim.comparisons().map(|c| writer.embed(&c.difference()));
                let values = Field::unite(&point.iter().map(|(_, a)| a.poly().clone()).chain(stated).collect_vec());
                theorem.counterexample =
                    Some(point.iter().zip(&values).map(|((x, _), a)| (writer.name(x), writer.poly(a))).collect());
                verdicts.push(Verdict::Refuted(point));
            }
        }
        theorems.push(theorem);
    }
    let certificate = writer.finish(theorems);
    let rejected = |error| Error::undecided(format!("the checker did not accept the certificate ({error})"));
    let statement = certificate.verify().map_err(rejected)?;
    Ok(Certified { verdicts, certificate, statement })
}
