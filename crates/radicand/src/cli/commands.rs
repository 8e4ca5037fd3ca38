//! The commands that take a formula or certificates: `eval`, `prove` and `check`.

use crate::arguments::{Command, Format, Options};
use crate::failure::{BAD_INPUT, Failure, REFUTED, status};
use crate::files::{Output, read};
use crate::{terminal, watch};
use itertools::Itertools;
use radicand_lang::{Answer, Session, on_domain};
use radicand_prove::Certified;
use radicand_report::document::{Document, Words};
use radicand_report::{json, verdict};
use rayon::prelude::*;
use serde_json::json;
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

/// A value as text or LaTeX.
pub fn shown(answer: &Answer, options: &Options) -> String {
    let formula = answer.value.formula(options.digits);
    let (text, guess) = if options.format == Format::Latex {
        (formula.latex(), " \\quad\\text{(a guess)}")
    } else {
        (formula.text(), "  # a guess")
    };
    text + if answer.guess { guess } else { "" }
}

pub fn eval(expression: &str, options: &Options) -> Result<Output, Failure> {
    if expression.starts_with("--") && expression[2..].starts_with(char::is_alphabetic) && expression.len() > 4 {
        return Err(Failure::input(format!("there is no flag {expression:.40}; `radicand eval --help` lists them")));
    }
    let source = argument(expression)?;
    let answer = Session::with_digits(options.digits())
        .evaluate(&source)
        .map_err(|error| Failure::in_source(error, "expression", &source))?;
    warn_of(&answer.warnings);
    let mut output = Output::text(if options.format == Format::Json {
        json::pretty(&json::answer(&answer, options.digits()))
    } else {
        shown(&answer, options)
    });
    add_certificate(&mut output, &answer.proofs, options)?;
    Ok(output)
}

/// What `command` prints if its time runs out.
pub fn undecided_in_time(command: &Command, options: &Options) -> String {
    match (command, options.format) {
        (Command::Prove { .. }, Format::Json) => {
            json::pretty(&json!({"verdict": "undecided", "reason": "the time limit has passed"}))
        }
        (Command::Prove { .. }, Format::Text | Format::Latex) => "undecided".to_owned(),
        (Command::Smt { .. }, _) => "unknown".to_owned(),
        _ => String::new(),
    }
}

pub fn warn_of(warnings: &[String]) {
    warnings.iter().for_each(|warning| terminal::warn(&format!("warning: {warning}")));
}

pub fn prove(claim: &str, domain: &str, options: &Options) -> Result<Output, Failure> {
    let source = on_domain(argument(claim)?.trim_end(), domain);
    let pointed = |error| Failure::in_source(error, "claim", &source);
    let conjecture = Session::with_digits(options.digits()).conjecture(&source).map_err(pointed)?;
    // These come first, so that a user can stop a long search for the wrong thing.
    conjecture.reading.iter().for_each(|reading| terminal::warn(&format!("read as: {reading}")));
    warn_of(&conjecture.warnings);
    if options.format == Format::Smtlib {
        return Ok(Output::text(conjecture.smtlib().map_err(pointed)?));
    }
    let decision = conjecture.decide().map_err(pointed)?;
    warn_of(&decision.warnings[conjecture.warnings.len()..]);
    let text = match options.format {
        Format::Json => json::pretty(&verdict::to_json(&decision, options.digits())),
        _ => options.render(&verdict::describe(&decision, options.digits())),
    };
    let mut output = Output { status: status(decision.verdict), ..Output::text(text) };
    if let Some(proof) = &decision.proof {
        add_certificate(&mut output, [proof], options)?;
    }
    Ok(output)
}

pub fn check(files: &[PathBuf], all: bool, options: &Options) -> Result<Output, Failure> {
    let check =
        |path: &PathBuf| radicand_check::verify_file(path).map(|found| if all { found.all } else { found.main });
    let outcomes: Vec<_> = match files {
        [only] => vec![check(only)],
        _ => watch::in_parallel(|| files.par_iter().with_max_len(1).map(check).collect())?,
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
                let is_invalid = matches!(error, radicand_check::Error::Invalid(_));
                output.status = output.status.max(if is_invalid { REFUTED } else { BAD_INPUT });
                terminal::warn(&format!("{}: {error}", Words::literal(&file).text));
                reports.push(json!({"file": file, "valid": false, "reason": error.to_string()}));
            }
        }
    }
    output.text = if options.format == Format::Json {
        json::pretty(&json!({"certificates": reports}))
    } else {
        options.render(&document)
    };
    Ok(output)
}
