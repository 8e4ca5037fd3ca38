//! The command `run`, and the statements of the prompt.

use crate::arguments::{Format, Options};
use crate::commands::{add_certificate, shown, warn_of};
use crate::failure::{Failure, REFUTED, UNDECIDED};
use crate::files::{Output, read};
use crate::terminal::{say, stage};
use itertools::Itertools;
use radicand_lang::{Answer, Fault, Outcome, Session, Verdict};
use radicand_prove::Certified;
use radicand_report::json;
use radicand_report::verdict::Judged;
use serde_json::{Value, json};
use std::path::Path;

/// What a script has given so far.
#[derive(Default)]
pub struct Script {
    values: Vec<Value>,
    claims: Vec<Judged>,
    extrema: Vec<Certified>,
    warnings: Vec<String>,
    /// Whether a value could not be found.
    incomplete: bool,
}

impl Script {
    /// Runs the statements in `source`. Text and LaTeX are printed as they come.
    pub fn run(&mut self, session: &mut Session, source: &str, origin: &str, options: &Options) -> Result<(), Failure> {
        let pointed = |error| Failure::in_source(error, origin, source);
        for statement in session.read(source).map_err(pointed)? {
            stage("");
            match session.run(&statement) {
                Ok(Outcome::Defined(answer)) => self.add_notes(answer),
                Ok(Outcome::Shown(answer)) => self.add_value(answer, options)?,
                Ok(Outcome::Claim(claim)) => {
                    stage(&claim.label);
                    let judged = Judged::new(*claim, self.claims.len() + 1).map_err(pointed)?;
                    self.add_warnings(judged.warnings());
                    self.add_claim(judged, options)?;
                }
                Err(error) if error.fault == Fault::Undecided => {
                    pointed(error).report();
                    self.incomplete = true;
                    if statement.defines() {
                        break;
                    }
                    self.values.push(Value::Null);
                }
                Err(error) => return Err(pointed(error)),
            }
        }
        Ok(())
    }

    fn add_value(&mut self, answer: Answer, options: &Options) -> Result<(), Failure> {
        match options.format {
            Format::Json => self.values.push(json::answer(&answer, options.digits())),
            Format::Latex => say(&format!("\\[ {} \\]", shown(&answer, options)))?,
            _ => say(&shown(&answer, options))?,
        }
        self.add_notes(answer);
        Ok(())
    }

    fn add_notes(&mut self, answer: Answer) {
        self.add_warnings(answer.warnings);
        self.extrema.extend(answer.proofs);
    }

    fn add_warnings(&mut self, warnings: Vec<String>) {
        warn_of(&warnings);
        self.warnings.extend(warnings);
    }

    fn add_claim(&mut self, judged: Judged, options: &Options) -> Result<(), Failure> {
        match options.format {
            Format::Json => {}
            Format::Latex => say(&(judged.describe(options.digits()).latex() + "\n"))?,
            _ => say(&judged.describe(options.digits()).text().replace('\n', "\n    "))?,
        }
        self.claims.push(judged);
        Ok(())
    }

    fn status(&self) -> u8 {
        if self.claims.iter().any(|claim| claim.verdict() == Verdict::Refuted) {
            REFUTED
        } else if self.incomplete || !self.claims.iter().all(Judged::is_settled) {
            UNDECIDED
        } else {
            0
        }
    }

    /// The certificates of the claims and then of the extrema, with their file names.
    fn certificates(&self) -> Vec<(String, &Certified)> {
        let mut named = self.claims.iter().flat_map(Judged::certificates).collect_vec();
        for (proof, number) in self.extrema.iter().zip(1..) {
            named.push((format!("extremum-{number:03}.json"), proof));
        }
        named
    }
}

pub fn run(file: &Path, out: Option<&Path>, options: &Options) -> Result<Output, Failure> {
    let mut script = Script::default();
    script.run(&mut Session::with_digits(options.digits()), &read(file)?, &file.to_string_lossy(), options)?;
    let mut output = Output { status: script.status(), ..Output::default() };
    if options.format == Format::Json {
        // The certificates lie in `out` itself, so their names have no folder before them.
        let folder = out.map(|_| "");
        let claims = script.claims.iter().map(|claim| claim.to_json(folder, options.digits())).collect_vec();
        output.text = json::pretty(&json!({"values": script.values, "claims": claims, "warnings": script.warnings}));
    }
    let certificates = script.certificates();
    if let Some(out) = out {
        for (name, proof) in &certificates {
            output.add_file(out.join(name), proof.json());
        }
        output.warn_of_others(out);
    }
    add_certificate(&mut output, certificates.iter().map(|(_, proof)| *proof), options)?;
    Ok(output)
}
