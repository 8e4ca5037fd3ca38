//! Verdicts with their grounds, in words and in JSON.

use crate::document::{Block, Document, Words};
use crate::json;
use itertools::Itertools;
use radicand_lang::{Decision, Formula, Labelled, Verdict};
use radicand_prove::Certified;
use radicand_real::{Real, Rounding};
use serde_json::{Value, json};

/// A counterexample stays in its sentence if it is rational and no coordinate has more characters.
const LONGEST_IN_A_SENTENCE: usize = 30;
/// So many characters of a label go into a file's name, which must fit on a line of the report.
const LONGEST_FILE_LABEL: usize = 50;

fn name(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Proved => "proved",
        Verdict::Refuted => "refuted",
        Verdict::Undecided => "undecided",
    }
}

fn fits_in_a_sentence(a: &Real) -> bool {
    a.as_rational().is_some() && Formula::number(a).text().len() <= LONGEST_IN_A_SENTENCE
}

fn describe_counterexample(document: &mut Document, point: &[(String, Real)], digits: u64) {
    if point.iter().all(|(_, a)| fits_in_a_sentence(a)) {
        let mut sentence = Words::from("It fails at ");
        for (position, (name, a)) in point.iter().enumerate() {
            let (name, value) = (Formula::name(name), Formula::number(a));
            let text = format!("{} = {}", name.text(), value.text());
            let latex = format!("${} = {}$", name.latex(), value.latex());
            sentence = sentence.and(if position == 0 { "" } else { ", " }).and(Words { text, latex });
        }
        document.say(sentence);
    } else {
        document.say("It fails at");
        for (name, a) in point {
            let name = Formula::name(name);
            let left = Words { text: name.text(), latex: name.latex() };
            let decimal = a.to_digits(digits, Rounding::Nearest).to_string();
            document.blocks.push(Block::Equation(left, Formula::number(a), Some(decimal)));
        }
    }
}

/// Adds the grounds for a verdict other than "proved".
fn describe_grounds(document: &mut Document, decision: &Decision, digits: u64) {
    if !decision.counterexample.is_empty() {
        describe_counterexample(document, &decision.counterexample, digits);
    }
    if let Some(right) = &decision.right_value {
        document.say(Words::from("The right value is ").and(Words::math(right)));
    }
    if let Some(remark) = &decision.remark {
        document.say(Words::from("Reason: ").and(Words::literal(remark)));
    }
}

/// The verdict on a line of its own, and then its grounds.
pub fn describe(decision: &Decision, digits: u64) -> Document {
    let mut document = Document::default();
    document.say(name(decision.verdict));
    describe_grounds(&mut document, decision, digits);
    document
}

/// Adds the keys of the verdict and its grounds to `object`.
fn add_keys(object: &mut Value, decision: &Decision, digits: u64) {
    object["verdict"] = name(decision.verdict).into();
    if decision.verdict == Verdict::Refuted {
        object["counterexample"] = json::numbers(&decision.counterexample, digits);
    }
    if let Some(right) = &decision.right_value {
        object["right_value"] = json::formula(right);
    }
    if let Some(remark) = &decision.remark {
        object["reason"] = remark.as_str().into();
    }
    if !decision.warnings.is_empty() {
        object["warnings"] = json!(decision.warnings);
    }
}

/// The verdict and its grounds.
pub fn to_json(decision: &Decision, digits: u64) -> Value {
    let mut object = json!({});
    add_keys(&mut object, decision, digits);
    object
}

/// What a script offers in place of a refuted claim.
struct Correction {
    statement: String,
    decision: Decision,
}

/// A claim of a script with its verdict, and with the verdict on its correction if it needs one.
pub struct Judged {
    pub(crate) label: String,
    pub(crate) statement: String,
    pub(crate) note: Option<String>,
    decision: Decision,
    correction: Option<Correction>,
    /// The name of its certificate, without an extension.
    stem: String,
}

fn file_stem(label: &str, number: usize) -> String {
    let words = label.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty()).join("-");
    format!("claim-{number:03}-{words:.LONGEST_FILE_LABEL$}").trim_end_matches('-').to_owned()
}

impl Judged {
    /// Decides the claim with this `number` in its script.
    pub fn new(claim: Labelled, number: usize) -> Result<Self, radicand_lang::Error> {
        let Labelled { label, conjecture, instead, note } = claim;
        let decision = conjecture.decide()?;
        let correction = match instead {
            Some(other) if decision.verdict == Verdict::Refuted => {
                Some(Correction { decision: other.decide()?, statement: other.text })
            }
            _ => None,
        };
        let stem = file_stem(&label, number);
        Ok(Self { label, statement: conjecture.text, note, decision, correction, stem })
    }

    /// The verdict on the claim as it was stated.
    pub fn verdict(&self) -> Verdict {
        self.decision.verdict
    }

    /// What a user should know about the claim and its correction.
    pub fn warnings(&self) -> Vec<String> {
        let decisions = [&self.decision].into_iter().chain(self.correction.iter().map(|other| &other.decision));
        decisions.flat_map(|decision| decision.warnings.clone()).collect()
    }

    /// Whether it and its correction are decided, and the correction is true.
    pub fn is_settled(&self) -> bool {
        let is_mended = self.correction.as_ref().is_none_or(|other| other.decision.verdict == Verdict::Proved);
        self.verdict() != Verdict::Undecided && is_mended
    }

    fn own_certificate(&self) -> Option<(String, &Certified)> {
        Some((format!("{}.json", self.stem), self.decision.proof.as_ref()?))
    }

    fn correction_certificate(&self) -> Option<(String, &Certified)> {
        Some((format!("{}-corrected.json", self.stem), self.correction.as_ref()?.decision.proof.as_ref()?))
    }

    /// The file names and contents of the certificates: of the claim, and of its correction.
    pub fn certificates(&self) -> impl Iterator<Item = (String, &Certified)> {
        self.own_certificate().into_iter().chain(self.correction_certificate())
    }

    /// The verdict and the label.
    pub(crate) fn headline(&self) -> Words {
        Words::from(name(self.verdict())).and(": ").and(Words::literal(&self.label))
    }

    /// Adds the grounds and the correction.
    pub(crate) fn describe_grounds(&self, document: &mut Document, digits: u64) {
        describe_grounds(document, &self.decision, digits);
        if let Some(Correction { statement, decision }) = &self.correction {
            let lead = Words::from(format!("Instead ({}): ", name(decision.verdict)));
            document.say(lead.and(Words::code(statement)));
            describe_grounds(document, decision, digits);
        }
    }

    /// The verdict with the label, and then the grounds, the correction and the note.
    pub fn describe(&self, digits: u64) -> Document {
        let mut document = Document::default();
        document.say(self.headline());
        self.describe_grounds(&mut document, digits);
        if let Some(note) = &self.note {
            document.say(Words::literal(note));
        }
        document
    }

    /// As JSON; the certificates are named if they are written, into `folder`.
    pub fn to_json(&self, folder: Option<&str>, digits: u64) -> Value {
        let path = |certificate: Option<(String, &Certified)>| match (folder, certificate) {
            (Some(folder), Some((name, _))) => Value::from(format!("{folder}{name}")),
            _ => Value::Null,
        };
        let mut object = json!({"id": self.label, "statement": self.statement});
        add_keys(&mut object, &self.decision, digits);
        object["correction"] = json!(self.correction.as_ref().map(|correction| &correction.statement));
        object["certificate"] = path(self.own_certificate());
        if let Some(correction) = &self.correction {
            object["correction_verdict"] = name(correction.decision.verdict).into();
            object["correction_certificate"] = path(self.correction_certificate());
        }
        if let Some(note) = &self.note {
            object["note"] = note.as_str().into();
        }
        object
    }
}
