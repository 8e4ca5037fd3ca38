//! The command `reproduce`: derives the paper, certifies its theorems, and audits its claims.

mod audit;
mod derivation;
mod proofs;
mod results;

use crate::arguments::{ErrorMeasure, Format, Options};
use crate::claims::Judged;
use crate::document::Document;
use crate::failure::{Failure, UNDECIDED};
use crate::files::Output;
use crate::{design, figures, json, watch};
use itertools::{Itertools, iproduct};
use radicand_bezier::{Family, Patch, Proof, Quadratic, Quantity, Solid, general_proof, optimal_patch, quadratic_in_c};
use rayon::prelude::*;
use serde_json::{Value, json};
use std::path::Path;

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

fn degree_name(degree: u32) -> &'static str {
    ["quadratic", "cubic", "quartic"][degree as usize - 2]
}

/// One optimal patch of the paper.
struct Case {
    solid: Solid,
    measure: ErrorMeasure,
    patch: Patch,
    /// Only the radial optima, which the tables list, have it.
    curvature: Option<[Quantity; 2]>,
}

impl Case {
    fn new(degree: u32, solid: Solid, measure: ErrorMeasure) -> Result<Self, Failure> {
        watch::stage(format!("the {} patch for the {}", degree_name(degree), solid.name()));
        let patch = optimal_patch(degree, u32::from(degree > 2), &solid.c(), measure.measure())?;
        let curvature = (measure == ErrorMeasure::Radial).then(|| patch.curvature(8)).flatten();
        Ok(Self { solid, measure, patch, curvature })
    }

    fn degree(&self) -> u32 {
        self.patch.net.degree
    }

    fn name(&self) -> String {
        format!("{}-{}-{}", degree_name(self.degree()), self.solid.name(), self.measure.name())
    }

    fn json(&self, digits: u64) -> Value {
        let mut object = design::patch_json(&self.patch, self.curvature.as_ref(), digits);
        (object["degree"], object["measure"]) = (self.degree().into(), self.measure.name().into());
        object["certificate"] = format!("proofs/{}.json", self.name()).into();
        object
    }
}

/// All that is derived and decided.
struct Findings {
    /// For the degrees 2, 3 and 4, with what holds for every c.
    families: Vec<(Family, Proof)>,
    cases: Vec<Case>,
    quadratic: Quadratic,
    claims: Vec<Judged>,
}

impl Findings {
    fn new() -> Result<Self, Failure> {
        let family = |degree| {
            Family::new(degree)
                .and_then(|family| Ok((general_proof(&family)?, family)))
                .map(|(proof, family)| (family, proof))
        };
        let kinds = iproduct!(2..=4, Solid::ALL, ErrorMeasure::ALL).collect_vec();
        let derive = || -> Result<_, Failure> {
            let cases =
                kinds.par_iter().with_max_len(1).map(|&(degree, solid, measure)| Case::new(degree, solid, measure));
            let cases: Vec<Case> = cases.collect::<Result<_, _>>()?;
            let quadratic = quadratic_in_c([&cases[0].patch, &cases[1].patch])?;
            Ok(((2..5).into_par_iter().map(family).collect::<Result<_, _>>()?, cases, quadratic))
        };
        let (claims, derived) = rayon::join(audit::decide, derive);
        let (families, cases, quadratic) = derived?;
        Ok(Self { families, cases, quadratic, claims: claims? })
    }

    fn of_degree(&self, degree: u32) -> impl Iterator<Item = &Case> {
        self.cases.iter().filter(move |case| case.degree() == degree)
    }

    /// The report. Only the `full` one has the proofs and an appendix.
    fn document(&self, digits: u64, full: bool) -> Document {
        let mut document = Document::default();
        document.say(format!(
            "This report derives the results of {PAPER} from its definitions, in exact arithmetic. \
             It then gives a verdict on each statement of the paper that can be checked. Every decimal is correctly rounded."
        ));
        derivation::describe(&mut document, self);
        results::describe(&mut document, self, digits);
        audit::describe_errata(&mut document, &self.claims, digits);
        if full {
            proofs::describe(&mut document, self);
        }
        audit::describe_verdicts(&mut document, &self.claims, full);
        if full { document.with_appendix() } else { document }
    }

    fn json(&self, folder: Option<&str>, digits: u64) -> String {
        let claims = self.claims.iter().map(|claim| claim.json(folder, digits)).collect_vec();
        json::pretty(
            &json!({"claims": claims, "optima": self.cases.par_iter().map(|case| case.json(digits)).collect::<Vec<_>>()}),
        )
    }

    /// The certificates of the theorems, with their names.
    fn theorems(&self) -> impl Iterator<Item = (String, &Proof)> {
        let general =
            self.families.iter().map(|(family, proof)| (format!("{}-any-c", degree_name(family.net.degree)), proof));
        general.chain(self.cases.iter().map(|case| (case.name(), &case.patch.optimal.proof)))
    }

    fn pictures(&self) -> Result<Vec<(String, Vec<u8>)>, Failure> {
        watch::stage("the figures");
        let draw = |case: &Case| match case.measure {
            ErrorMeasure::Radial => Some(figures::spline(&case.patch)),
            ErrorMeasure::Simplified => (case.degree() == 4).then(|| figures::error(&case.patch, case.measure)),
        };
        let named = self.cases.par_iter().filter_map(|case| Some(draw(case)?.map(|png| (case.name(), png))));
        named.chain([figures::domains().map(|png| ("domains".to_owned(), png))]).collect()
    }
}

fn latex_file(document: &Document) -> String {
    let body = document.latex(84);
    format!("{PREAMBLE}{body}\n\\end{{document}}")
}

pub fn reproduce(out: Option<&Path>, options: &Options) -> Result<Output, Failure> {
    out.map_or(Ok(()), |out| {
        std::fs::create_dir_all(out)
            .map_err(|why| Failure::input(format!("cannot make the folder {}: {why}", out.display())))
    })?;
    watch::in_parallel(|| {
        let (findings, [short, long]) = (Findings::new()?, [12, 30].map(|digits| options.digits.unwrap_or(digits)));
        let mut output = Output::text(match options.format {
            Format::Json => findings.json(out.map(|_| "proofs/"), long),
            Format::Latex => latex_file(&findings.document(short, true).without_figures()),
            _ => findings.document(short, false).render(Format::Text),
        });
        output.status = if findings.claims.iter().all(Judged::is_settled) { 0 } else { UNDECIDED };
        let Some(out) = out else { return Ok(output) };
        let (document, pictures) = rayon::join(|| findings.document(short, true), || findings.pictures());
        let theorems = findings.theorems().map(|(name, proof)| (format!("{name}.json"), &proof.certified));
        for (name, proof) in theorems.chain(findings.claims.iter().flat_map(Judged::certificates).flatten()) {
            output.add_file(out.join("proofs").join(name), proof.json());
        }
        output.warn_of_others(&out.join("proofs"));
        pictures?.into_iter().for_each(|(name, png)| output.add_file(out.join(format!("figures/{name}.png")), png));
        audit::SCRIPTS.iter().for_each(|(name, source)| output.add_file(out.join("corpus").join(name), *source));
        output.add_file(out.join("report.json"), findings.json(Some("proofs/"), long) + "\n");
        output.add_file(out.join("report.tex"), latex_file(&document) + "\n");
        Ok(output)
    })?
}
