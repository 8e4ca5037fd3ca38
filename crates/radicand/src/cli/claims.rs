//! Decides the claims of scripts, and reports the verdicts.

use crate::document::{Block, Document, Words};
use crate::failure::{REFUTED, UNDECIDED};
use crate::json;
use radicand_lang::{Decision, Formula, Labelled, Verdict};
use radicand_real::Rounding;
use serde_json::{Value, json};

pub fn verdict_name(verdict: Verdict) -> &'static str {
    ["proved", "refuted", "undecided"][verdict as usize]
}

pub fn status(verdict: Verdict) -> u8 {
    [0, REFUTED, UNDECIDED][verdict as usize]
}

/// Adds the grounds for a verdict other than "proved".
pub fn describe_grounds(decision: &Decision, document: &mut Document, digits: u64) {
    let point = decision
        .counterexample
        .iter()
        .map(|(name, a)| (Formula::name(name), Formula::number(a), a))
        .collect::<Vec<_>>();
    if point.iter().any(|(_, formula, a)| a.as_rational().is_none() || formula.text().len() > 30) {
        document.say("It fails at");
        for (name, formula, a) in point {
            let decimal = a.to_digits(digits, Rounding::Nearest).to_string();
            document.0.push(Block::Equation(Words { text: name.text(), latex: name.latex() }, formula, Some(decimal)));
        }
    } else if !point.is_empty() {
        let coordinates = point.iter().map(|(name, formula, _)| Words {
            text: format!("{} = {}", name.text(), formula.text()),
            latex: format!("${} = {}$", name.latex(), formula.latex()),
        });
        document.say(
            Words::from("It fails at ")
                .and(coordinates.reduce(|all, next| all.and(", ").and(next)).unwrap_or_default()),
        );
    }
    if let Some(right) = &decision.right_value {
        document.say(Words::from("The right value is ").and(Words::math(right)));
    }
    decision.remark.iter().for_each(|remark| document.say(Words::from("Reason: ").and(Words::literal(remark))));
}

pub fn decision_json(decision: &Decision, digits: u64) -> Value {
    let mut object = json!({"verdict": verdict_name(decision.verdict)});
    if decision.verdict == Verdict::Refuted {
        object["counterexample"] = json::numbers(&decision.counterexample, digits, false);
    }
    decision.right_value.iter().for_each(|right| object["right_value"] = json::formula(right));
    decision.remark.iter().for_each(|remark| object["reason"] = remark.as_str().into());
    object
}

/// A claim with its verdict, and with the verdict on its correction if it needs one.
pub struct Judged {
    pub label: String,
    pub statement: String,
    pub note: Option<String>,
    pub decision: Decision,
    pub correction: Option<(String, Decision)>,
    /// The name of its certificate, without an extension.
    stem: String,
}

impl Judged {
    /// Decides the claim with this `number` in its script.
    pub fn new(
        Labelled { label, question, instead, note }: Labelled,
        number: usize,
    ) -> Result<Self, radicand_lang::Error> {
        crate::watch::stage(&label);
        let decision = question.decide()?;
        let needed = instead.filter(|_| decision.verdict == Verdict::Refuted);
        let correction = needed.map(|other| other.decide().map(|decision| (other.text, decision))).transpose()?;
        let words =
            label.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty()).collect::<Vec<_>>();
        let stem = format!("claim-{number:03}-{:.50}", words.join("-")).trim_end_matches('-').to_owned();
        Ok(Self { label, statement: question.text, note, decision, correction, stem })
    }

    /// Whether it and its correction are decided, and the correction is true.
    pub fn is_settled(&self) -> bool {
        self.decision.verdict != Verdict::Undecided
            && self.correction.as_ref().is_none_or(|(_, d)| d.verdict == Verdict::Proved)
    }

    /// The file names and contents of the certificates: of the claim, and of its correction.
    pub fn certificates(&self) -> [Option<(String, &radicand_prove::Certified)>; 2] {
        let corrected = self.correction.as_ref().and_then(|(_, decision)| decision.proof.as_ref());
        [("", self.decision.proof.as_ref()), ("-corrected", corrected)]
            .map(|(suffix, proof)| Some((format!("{}{suffix}.json", self.stem), proof?)))
    }

    /// The verdict and the label.
    pub fn headline(&self) -> Words {
        Words::from(verdict_name(self.decision.verdict)).and(": ").and(Words::literal(&self.label))
    }

    /// Adds the grounds, the correction and the note.
    pub fn describe(&self, document: &mut Document, digits: u64) {
        describe_grounds(&self.decision, document, digits);
        if let Some((statement, decision)) = &self.correction {
            document.say(
                Words::from(format!("Instead ({}): ", verdict_name(decision.verdict))).and(Words::code(statement)),
            );
            describe_grounds(decision, document, digits);
        }
        self.note.iter().for_each(|note| document.say(Words::literal(note)));
    }

    /// As JSON; the certificates are named if they are written, into `folder`.
    pub fn json(&self, folder: Option<&str>, digits: u64) -> Value {
        let [own, corrected] = self.certificates().map(|file| Some(format!("{}{}", folder?, file?.0)));
        let mut object = json!({"id": self.label, "statement": self.statement});
        decision_json(&self.decision, digits)
            .as_object()
            .into_iter()
            .flatten()
            .for_each(|(key, value)| object[key] = value.clone());
        object["correction"] = json!(self.correction.as_ref().map(|(statement, _)| statement));
        object["certificate"] = json!(own);
        if let Some((_, decision)) = &self.correction {
            object["correction_verdict"] = verdict_name(decision.verdict).into();
            object["correction_certificate"] = json!(corrected);
        }
        self.note.iter().for_each(|note| object["note"] = note.as_str().into());
        object
    }
}
