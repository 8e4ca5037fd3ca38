//! The commands and their flags.

use crate::failure::Failure;
use crate::overwrite::{Contents, require_replaceable};
use clap::{Args, Parser, Subcommand, ValueEnum};
use radicand_bezier::Measure;
use radicand_bezier::Solid;
use radicand_report::document::Document;
use radicand_report::paper::Digits;
use std::path::PathBuf;

/// By default a decimal has enough digits for a reader, or in JSON well over those of a float.
const DEFAULT_DIGITS: Digits = Digits { document: 12, json: 30 };

/// Exact constants, certified inequalities, and their LaTeX.
///
/// With no command, it opens an interactive prompt.
#[derive(Parser)]
#[command(
    version,
    after_help = "Example: radicand eval 'sqrt(5 + 2*sqrt(6))'

Exit status: 0 done or proved; 1 refuted or invalid; 2 bad input or too large; 3 undecided."
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub options: Options,
}

#[derive(Args, Clone)]
#[command(next_help_heading = "Common options")]
pub struct Options {
    /// How results are written
    #[arg(long, global = true, value_enum, default_value_t)]
    pub format: Format,
    /// The significant digits of decimals [default: 30 in JSON, else 12]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u64).range(1..=1_000_000))]
    pub digits: Option<u64>,
    /// Write the certificate of one claim, extremum, patch or arc to this file
    #[arg(long, global = true, value_name = "FILE")]
    pub certificate: Option<PathBuf>,
    /// Give up after this time, with exit status 3
    #[arg(long, global = true, value_name = "SECONDS", default_value = "600", value_parser = seconds)]
    pub timeout: f64,
    /// Show on standard error which tactics ran, and what they spent
    #[arg(long, global = true)]
    pub verbose: bool,
}

#[derive(ValueEnum, Clone, Copy, Default, PartialEq)]
pub enum Format {
    #[default]
    Text,
    Latex,
    Json,
    /// For `prove`: the claim itself, for z3 or cvc5
    Smtlib,
}

#[derive(Subcommand)]
pub enum Command {
    /// Derive and audit the paper of Vavpetič and Žagar on the sphere
    #[command(after_help = "Example: radicand reproduce --out report")]
    Reproduce {
        /// Write report.tex, report.json, figures and proofs/ into this folder
        #[arg(long, value_name = "DIR")]
        out: Option<PathBuf>,
    },
    /// Find an optimal symmetric patch of the unit sphere; in degrees 3 and 4 with smoothness 0, a nearly optimal one
    #[command(after_help = "Example: radicand sphere --degree 4 --smoothness 1 --solid tetrahedron --mesh ball.ply")]
    Sphere(Sphere),
    /// Find an optimal Bézier arc of the unit circle
    #[command(after_help = "Example: radicand arc --degree 3 --smoothness 1 --angle 90")]
    Arc(Arc),
    /// Print the value of an expression
    #[command(after_help = "Example: radicand eval 'solve(sqrt(x + 2) == x, x)'")]
    Eval {
        /// The expression, or - to read it from standard input
        #[arg(allow_hyphen_values = true)]
        expression: String,
    },
    /// Decide an inequality or an equation
    #[command(after_help = "Example: radicand prove 'x*y <= 1/4' --on 'x >= 0, y >= 0, x + y <= 1'")]
    Prove {
        /// The claim, or - to read it from standard input
        #[arg(allow_hyphen_values = true)]
        claim: String,
        /// Comparisons, with commas between them [default: all real values]
        #[arg(long, value_name = "DOMAIN", allow_hyphen_values = true)]
        on: Vec<String>,
    },
    /// Run a script of definitions and claims
    #[command(after_help = "Example: radicand run corpus/quarter-circle.rad")]
    Run {
        /// The script, or - to read it from standard input
        file: PathBuf,
        /// Write all certificates into this folder
        #[arg(long, value_name = "DIR")]
        out: Option<PathBuf>,
    },
    /// Run a script in SMT-LIB's logic QF_NRA, and print sat, unsat or unknown
    #[command(after_help = "Example: radicand smt problem.smt2 --certificate proof.json")]
    Smt {
        /// The script, or - to read it from standard input
        file: PathBuf,
    },
    /// Verify certificates, and print what each establishes
    #[command(after_help = "Example: radicand check proofs/*")]
    Check {
        /// The certificates
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
        /// Print the lemmas as well as the main theorems
        #[arg(long)]
        all: bool,
    },
    /// Print a script that completes these commands in a shell
    #[command(after_help = "Example: source <(radicand completions bash)")]
    Completions { shell: clap_complete::Shell },
}

/// What patches and arcs are both chosen by.
#[derive(Args)]
pub struct Kind {
    /// The degree: from 1 to 5 for a patch, or to 3 on the cube; from 2 to 6 for an arc
    #[arg(long, value_name = "N")]
    pub degree: u32,
    /// The order of geometric continuity: up to 2 for a patch, and below the degree for an arc
    #[arg(long, value_name = "K")]
    pub smoothness: u32,
    /// The error to minimise
    #[arg(long, value_enum, default_value_t)]
    pub error: ErrorMeasure,
    /// Draw it into this PNG file
    #[arg(long, value_name = "FILE")]
    pub figure: Option<PathBuf>,
}

#[derive(Args)]
pub struct Sphere {
    #[command(flatten)]
    pub kind: Kind,
    /// The solid whose faces the patches lie over; the cube has tensor-product patches
    #[arg(long, value_enum, value_name = "NAME", required_unless_present = "c", conflicts_with = "c")]
    pub solid: Option<SolidName>,
    /// The radius of the triangle's circumcircle, between 0 and 1
    #[arg(long, value_name = "EXPR", allow_hyphen_values = true)]
    pub c: Option<String>,
    /// Write the exact control nets of the whole spline to this JSON file
    #[arg(long, value_name = "FILE")]
    pub nets: Option<PathBuf>,
    /// Write the whole spline to this .obj or .ply file; may be repeated
    #[arg(long, value_name = "FILE")]
    pub mesh: Vec<PathBuf>,
    /// The number of segments along each edge of a patch in the mesh
    #[arg(long, value_name = "N", default_value_t = 32, value_parser = clap::value_parser!(u32).range(1..=500))]
    pub resolution: u32,
}

#[derive(Args)]
pub struct Arc {
    #[command(flatten)]
    pub kind: Kind,
    /// The whole angle, in degrees, up to 180
    #[arg(long, value_name = "EXPR", allow_hyphen_values = true)]
    pub angle: String,
}

#[derive(ValueEnum, Clone, Copy, Default, PartialEq)]
pub enum ErrorMeasure {
    /// |p|^2 - 1
    Simplified,
    /// |p| - 1
    #[default]
    Radial,
}

#[derive(ValueEnum, Clone, Copy)]
pub enum SolidName {
    Tetrahedron,
    Octahedron,
    Icosahedron,
    Cube,
}

impl SolidName {
    pub fn solid(self) -> Solid {
        match self {
            Self::Tetrahedron => Solid::Tetrahedron,
            Self::Octahedron => Solid::Octahedron,
            Self::Icosahedron => Solid::Icosahedron,
            Self::Cube => Solid::Cube,
        }
    }
}

impl ErrorMeasure {
    pub fn measure(self) -> Measure {
        match self {
            Self::Simplified => Measure::Absolute,
            Self::Radial => Measure::Radial,
        }
    }
}

impl Kind {
    pub fn for_report(&self) -> radicand_report::Kind {
        radicand_report::Kind { degree: self.degree, smoothness: self.smoothness, measure: self.error.measure() }
    }
}

fn seconds(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|seconds| *seconds >= 0.0).ok_or("expected a number of seconds, or inf")
}

impl Options {
    /// The digits of a decimal that stands beside an exact value, for each format.
    pub fn all_digits(&self) -> Digits {
        self.digits.map_or(DEFAULT_DIGITS, |digits| Digits { document: digits, json: digits })
    }

    /// Those of the chosen format.
    pub fn digits(&self) -> u64 {
        if self.format == Format::Json { self.all_digits().json } else { self.all_digits().document }
    }

    /// The document as LaTeX if that was chosen, or else as text.
    pub fn render(&self, document: &Document) -> String {
        if self.format == Format::Latex { document.latex() } else { document.text() }
    }

    /// Refuses, before any long work, the flags that do not go with `command`.
    pub fn validate(&self, command: &Command) -> Result<(), Failure> {
        let certifies =
            !matches!(command, Command::Reproduce { .. } | Command::Check { .. } | Command::Completions { .. });
        if self.format == Format::Smtlib && !matches!(command, Command::Prove { .. }) {
            return Err(Failure::input("--format smtlib is only for `prove`"));
        } else if self.format != Format::Text && matches!(command, Command::Smt { .. }) {
            return Err(Failure::input("`smt` answers in SMT-LIB, so --format does not apply"));
        } else if self.certificate.is_some() && (!certifies || self.format == Format::Smtlib) {
            return Err(Failure::input(
                "--certificate does not apply here; `reproduce --out DIR` writes its proofs into DIR",
            ));
        }
        let nets = if let Command::Sphere(sphere) = command { sphere.nets.as_ref() } else { None };
        let (mut outputs, mut input) = (Vec::from_iter(&self.certificate), None);
        match command {
            Command::Sphere(sphere) => {
                outputs.extend(sphere.mesh.iter().chain(&sphere.nets).chain(&sphere.kind.figure))
            }
            Command::Arc(arc) => outputs.extend(&arc.kind.figure),
            Command::Run { file, .. } | Command::Smt { file } => input = Some(file),
            _ => {}
        }
        crate::files::require_writable(&outputs, input)?;
        if let Some(path) = &self.certificate {
            require_replaceable(path, Contents::Certificate)?;
        }
        if let Some(path) = nets {
            require_replaceable(path, Contents::Nets)?;
        }
        Ok(())
    }
}
