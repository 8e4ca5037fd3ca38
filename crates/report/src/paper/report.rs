//! The report as a whole: its text, its LaTeX, its JSON, and the folder that holds them.

use super::findings::{Case, Findings, Progress, Script, degree_name};
use super::{audit, derivation, results, theorems};
use crate::document::Document;
use crate::error::Error;
use crate::optimum::measure_name;
use crate::{figures, json, patch};
use itertools::Itertools;
use radicand_bezier::Measure;
use rayon::prelude::*;
use serde_json::{Value, json};

const PAPER: &str =
    "“Geometric approximation of the sphere by triangular polynomial spline patches” by Aleš Vavpetič and Emil Žagar";

const PREAMBLE: &str = r"\documentclass[a4paper,10pt]{article}
\usepackage[margin=25mm]{geometry}
\usepackage{amsmath,graphicx}
\setlength{\parindent}{0pt}
\setlength{\parskip}{4pt}
\setlength{\emergencystretch}{4em}
\renewcommand{\arraystretch}{1.2}
\renewcommand{\topfraction}{0.9}
\renewcommand{\textfraction}{0.1}
\title{Optimal triangular patches of the sphere,\\ derived exactly and certified}
\author{Radicand}
\date{}
\begin{document}
\maketitle
";

/// The digits that fit on a line between the margins of [`PREAMBLE`].
const LINE_WIDTH: usize = 84;

/// The significant digits of the report's decimals.
#[derive(Clone, Copy, Debug)]
pub struct Digits {
    /// In text and LaTeX.
    pub document: u64,
    /// In JSON.
    pub json: u64,
}

/// A file's path inside the report's folder, and its contents.
type File = (String, Vec<u8>);

#[derive(Clone, Copy, PartialEq)]
enum Length {
    Short,
    /// With the proofs, the statement of each claim, and an appendix.
    Full,
}

fn latex_file(document: &Document) -> String {
    format!("{PREAMBLE}{}\n\\end{{document}}", document.latex_of_width(LINE_WIDTH))
}

fn case_json(case: &Case, digits: u64) -> Value {
    let mut object = patch::summary_json(&case.patch, case.curvature.as_ref(), digits);
    object["degree"] = case.degree().into();
    object["measure"] = measure_name(case.measure).into();
    object["certificate"] = format!("proofs/{}.json", case.name()).into();
    object
}

/// The spline of a radial optimum, or the error of a simplified one.
fn case_figure(case: &Case) -> Result<File, Error> {
    let png = match case.measure {
        Measure::Radial => figures::spline(&case.patch)?,
        Measure::Absolute => figures::error(&case.patch, case.measure)?,
    };
    Ok((format!("figures/{}.png", case.name()), png))
}

impl Findings {
    fn document(&self, digits: u64, length: Length) -> Document {
        let mut document = Document::default();
        document.say(format!(
            "This report derives the results of {PAPER} from its definitions, in exact arithmetic. \
             It then gives a verdict on each statement of the paper that can be checked. \
             Every decimal is correctly rounded."
        ));
        derivation::describe(&mut document, self);
        results::describe(&mut document, self, digits);
        audit::describe_errata(&mut document, &self.claims, digits);
        let is_full = length == Length::Full;
        if is_full {
            theorems::describe(&mut document, self);
        }
        audit::describe_verdicts(&mut document, &self.claims, is_full);
        if is_full { document.with_appendix() } else { document }
    }

    /// The report in plain text, without the proofs.
    pub fn text(&self, digits: u64) -> String {
        self.document(digits, Length::Short).text()
    }

    /// The whole report as one LaTeX file, without the figures.
    pub fn latex(&self, digits: u64) -> String {
        latex_file(&self.document(digits, Length::Full).without_figures())
    }

    /// The claims and the optima. The claims name their certificates if [`Self::files`] are written.
    pub fn to_json(&self, with_files: bool, digits: u64) -> Value {
        let folder = with_files.then_some("proofs/");
        let claims = self.claims.iter().map(|claim| claim.to_json(folder, digits)).collect_vec();
        let optima: Vec<_> = self.cases.par_iter().map(|case| case_json(case, digits)).collect();
        json!({"claims": claims, "optima": optima})
    }

    fn certificates(&self) -> Vec<File> {
        let mut named = Vec::new();
        for (family, proof) in &self.families {
            named.push((format!("{}-any-c.json", degree_name(family.net.degree)), &proof.certified));
        }
        for case in &self.cases {
            named.push((format!("{}.json", case.name()), &case.patch.optimal.proof.certified));
        }
        for claim in &self.claims {
            named.extend(claim.certificates());
        }
        named.into_iter().map(|(name, proof)| (format!("proofs/{name}"), proof.json().into())).collect()
    }

    fn figures(&self, progress: Progress) -> Result<Vec<File>, Error> {
        progress("the figures");
        let shown = self.cases.par_iter().filter(|case| case.measure == Measure::Radial || case.degree() == 4);
        let mut files: Vec<File> = shown.map(case_figure).collect::<Result<_, _>>()?;
        files.push(("figures/domains.png".to_owned(), figures::domains()?));
        Ok(files)
    }

    /// The paths and contents of the report's folder: `proofs/`, `figures/`, the `scripts` in
    /// `corpus/`, `report.json` and `report.tex`.
    pub fn files(&self, scripts: &[Script], digits: Digits, progress: Progress) -> Result<Vec<File>, Error> {
        let (document, figures) =
            rayon::join(|| self.document(digits.document, Length::Full), || self.figures(progress));
        let mut files = self.certificates();
        files.extend(figures?);
        for script in scripts {
            files.push((format!("corpus/{}", script.name), script.text.into()));
        }
        let json = json::pretty(&self.to_json(true, digits.json)) + "\n";
        files.push(("report.json".to_owned(), json.into()));
        files.push(("report.tex".to_owned(), (latex_file(&document) + "\n").into()));
        Ok(files)
    }
}
