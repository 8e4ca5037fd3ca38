//! The commands that take formulas, scripts and certificates: `eval`, `prove`, `run` and `check`.

use crate::arguments::{Command, Format, Options};
use crate::claims::{Judged, decision_json, describe_grounds, status, verdict_name};
use crate::document::{Document, Words};
use crate::failure::{BAD_INPUT, Failure, REFUTED, UNDECIDED};
use crate::files::{Output, read};
use crate::{json, watch};
use itertools::Itertools;
use radicand_lang::{Answer, Fault, Outcome, Question, Session, Verdict, on_domain};
use radicand_prove::Certified;
use rayon::prelude::*;
use serde_json::{Value, json};
use std::path::{Path, PathBuf};

/// The text of an argument, or standard input for `-`.
fn argument(text: &str) -> Result<String, Failure> {
    if text == "-" { read(Path::new("-")) } else { Ok(text.to_owned()) }
}

/// Adds the only certificate to the output, if one is asked for.
pub fn add_certificate<'a>(
    output: &mut Output,
    proofs: impl IntoIterator<Item = &'a Certified>,
    options: &Options,
) -> Result<(), Failure> {
    let Some(path) = &options.certificate else { return Ok(()) };
    let proof = proofs.into_iter().exactly_one().map_err(|all| {
        Failure::input(format!(
            "--certificate takes one claim or extremum, and there are {}; `run --out DIR` writes several",
            all.count()
        ))
    })?;
    output.add_file(path, proof.json());
    Ok(())
}

fn shown(answer: &Answer, options: &Options) -> String {
    let formula = answer.value.formula(options.digits);
    let (text, guess) = if options.format == Format::Latex {
        (formula.latex(), " \\quad\\text{(a guess)}")
    } else {
        (formula.text(), "  # a guess")
    };
    text + if answer.guess { guess } else { "" }
}

fn answer_json(answer: &Answer, options: &Options) -> Value {
    fn mark(value: &mut Value) {
        match value {
            Value::Array(items) => items.iter_mut().for_each(mark),
            object => object["guess"] = true.into(),
        }
    }
    let mut value = json::value(&answer.value, options.digits());
    if answer.guess {
        mark(&mut value);
    }
    value
}

pub fn eval(expression: &str, options: &Options) -> Result<Output, Failure> {
    if expression.starts_with("--") && expression[2..].starts_with(char::is_alphabetic) && expression.len() > 4 {
        return Err(Failure::input(format!("there is no flag {expression:.40}; `radicand eval --help` lists them")));
    }
    let source = argument(expression)?;
    let answer =
        Session::default().evaluate(&source).map_err(|error| Failure::in_source(error, "expression", &source))?;
    let mut output = Output::text(if options.format == Format::Json {
        json::pretty(&answer_json(&answer, options))
    } else {
        shown(&answer, options)
    });
    add_certificate(&mut output, &answer.proofs, options).map(|()| output)
}

/// What `command` prints if its time runs out.
pub fn undecided_in_time(command: &Command, options: &Options) -> String {
    match (command, options.format) {
        (Command::Prove { .. }, Format::Json) => {
            json::pretty(&json!({"verdict": "undecided", "reason": "the time limit has passed"}))
        }
        (Command::Prove { .. }, Format::Text | Format::Latex) => "undecided".to_owned(),
        _ => String::new(),
    }
}

fn warn_of_domain(question: &Question, verdict: Verdict) {
    if let Some(warning) = question.warning(verdict) {
        watch::warn(&format!("warning: {warning}"));
    }
}

pub fn prove(claim: &str, domain: &str, options: &Options) -> Result<Output, Failure> {
    let source = on_domain(argument(claim)?.trim_end(), domain);
    let pointed = |error| Failure::in_source(error, "claim", &source);
    let question = Session::default().question(&source).map_err(pointed)?;
    if options.format == Format::Smtlib {
        return Ok(Output::text(question.smtlib()));
    }
    let decision = question.decide().map_err(pointed)?;
    warn_of_domain(&question, decision.verdict);
    let mut document = Document::default();
    document.say(verdict_name(decision.verdict));
    describe_grounds(&decision, &mut document, options.digits());
    let text = if options.format == Format::Json {
        json::pretty(&decision_json(&decision, options.digits()))
    } else {
        document.render(options.format)
    };
    let mut output = Output { status: status(decision.verdict), ..Output::text(text) };
    decision.proof.iter().try_for_each(|proof| add_certificate(&mut output, [proof], options)).map(|()| output)
}

/// What a script has given so far.
#[derive(Default)]
pub struct Script {
    values: Vec<Value>,
    claims: Vec<Judged>,
    extrema: Vec<Certified>,
    /// Whether a value could not be found.
    incomplete: bool,
}

impl Script {
    /// Runs the statements in `source`. Text and LaTeX are printed as they come.
    pub fn run(&mut self, session: &mut Session, source: &str, origin: &str, options: &Options) -> Result<(), Failure> {
        let pointed = |error| Failure::in_source(error, origin, source);
        for statement in session.read(source).map_err(pointed)? {
            watch::stage("");
            let outcome = match session.run(&statement) {
                Err(error) if error.fault == Fault::Undecided => {
                    pointed(error).report();
                    self.incomplete = true;
                    if statement.defines() {
                        break;
                    }
                    self.values.push(Value::Null);
                    continue;
                }
                outcome => outcome.map_err(pointed)?,
            };
            match outcome {
                Outcome::Defined(answer) => self.extrema.extend(answer.into_iter().flat_map(|answer| answer.proofs)),
                Outcome::Shown(answer) => {
                    match options.format {
                        Format::Json => self.values.push(answer_json(&answer, options)),
                        Format::Latex => watch::say(&format!("\\[ {} \\]", shown(&answer, options)))?,
                        _ => watch::say(&shown(&answer, options))?,
                    }
                    self.extrema.extend(answer.proofs);
                }
                Outcome::Claim(claim) => {
                    let question = claim.question.clone();
                    let judged = Judged::new(*claim, self.claims.len() + 1).map_err(pointed)?;
                    warn_of_domain(&question, judged.decision.verdict);
                    let mut document = Document::default();
                    document.say(judged.headline());
                    judged.describe(&mut document, options.digits());
                    match options.format {
                        Format::Json => {}
                        Format::Latex => watch::say(&(document.render(Format::Latex) + "\n"))?,
                        _ => watch::say(&document.render(Format::Text).replace('\n', "\n    "))?,
                    }
                    self.claims.push(judged);
                }
            }
        }
        Ok(())
    }
}

pub fn run(file: &Path, out: Option<&Path>, options: &Options) -> Result<Output, Failure> {
    let mut script = Script::default();
    script.run(&mut Session::default(), &read(file)?, &file.to_string_lossy(), options)?;
    let mut output = Output::default();
    if script.claims.iter().any(|claim| claim.decision.verdict == Verdict::Refuted) {
        output.status = REFUTED;
    } else if script.incomplete || !script.claims.iter().all(Judged::is_settled) {
        output.status = UNDECIDED;
    }
    if options.format == Format::Json {
        let claims = script.claims.iter().map(|claim| claim.json(out.map(|_| ""), options.digits())).collect_vec();
        output.text = json::pretty(&json!({"values": script.values, "claims": claims}));
    }
    let extrema = script.extrema.iter().zip(1..).map(|(proof, number)| (format!("extremum-{number:03}.json"), proof));
    let proofs = script.claims.iter().flat_map(Judged::certificates).flatten().chain(extrema).collect_vec();
    output.files.extend(
        out.into_iter().cartesian_product(&proofs).map(|(out, (name, proof))| (out.join(name), proof.json().into())),
    );
    out.iter().for_each(|out| output.warn_of_others(out));
    add_certificate(&mut output, proofs.iter().map(|(_, proof)| *proof), options).map(|()| output)
}

pub fn check(files: &[PathBuf], options: &Options) -> Result<Output, Failure> {
    let outcomes: Vec<_> = match files {
        [only] => vec![radicand_check::check_file(only)],
        _ => watch::in_parallel(|| {
            files.par_iter().with_max_len(1).map(|path| radicand_check::check_file(path)).collect()
        })?,
    };
    let (mut output, mut document, mut reports) = (Output::default(), Document::default(), Vec::new());
    for (path, outcome) in files.iter().zip(outcomes) {
        let file = path.to_string_lossy();
        match outcome {
            Ok(statement) => {
                document.say(Words::code(&file).and(" is valid."));
                statement.lines().for_each(|line| document.say(Words::code(line)));
                reports.push(json!({"file": file, "valid": true, "statement": statement}));
            }
            Err(error) => {
                output.status = output.status.max(if matches!(error, radicand_check::Error::Invalid(_)) {
                    REFUTED
                } else {
                    BAD_INPUT
                });
                watch::warn(&format!("{}: {error}", Words::literal(&file).text));
                reports.push(json!({"file": file, "valid": false, "reason": error.to_string()}));
            }
        }
    }
    output.text = if options.format == Format::Json {
        json::pretty(&json!({"certificates": reports}))
    } else {
        document.render(options.format)
    };
    Ok(output)
}
