//! The command `reproduce`, with the scripts of the paper's claims built in.

use crate::arguments::{Format, Options};
use crate::failure::{Failure, UNDECIDED};
use crate::files::Output;
use crate::{terminal, watch};
use radicand_report::json;
use radicand_report::paper::{Findings, Script};
use std::path::Path;

macro_rules! script {
    ($name:literal) => {
        Script { name: $name, text: include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/corpus/sphere/", $name)) }
    };
}

const SCRIPTS: [Script; 5] = [
    script!("1-triangles.rad"),
    script!("2-quadratic.rad"),
    script!("3-cubic.rad"),
    script!("4-quartic.rad"),
    script!("5-solids.rad"),
];

fn report(out: Option<&Path>, options: &Options) -> Result<Output, Failure> {
    let findings = Findings::new(&SCRIPTS, &terminal::stage)?;
    let mut output = Output::text(match options.format {
        Format::Json => json::pretty(&findings.to_json(out.is_some(), options.digits())),
        Format::Latex => findings.latex(options.digits()),
        _ => findings.text(options.digits()),
    });
    if !findings.is_settled() {
        output.status = UNDECIDED;
    }
    if let Some(out) = out {
        for (path, contents) in findings.files(&SCRIPTS, options.all_digits(), &terminal::stage)? {
            output.add_file(out.join(path), contents);
        }
        output.warn_of_others(&out.join("proofs"));
    }
    Ok(output)
}

pub fn reproduce(out: Option<&Path>, options: &Options) -> Result<Output, Failure> {
    if let Some(out) = out {
        std::fs::create_dir_all(out)
            .map_err(|why| Failure::input(format!("cannot make the folder {}: {why}", out.display())))?;
    }
    watch::in_parallel(|| report(out, options))?
}
