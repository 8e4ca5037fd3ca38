//! The commands `sphere` and `arc`.

use crate::arguments::{self, Format, Options, SolidName};
use crate::commands::add_certificate;
use crate::failure::Failure;
use crate::files::Output;
use radicand_bezier::{Solid, optimal_arc, optimal_cube_patch, optimal_patch};
use radicand_lang::Session;
use radicand_real::Real;
use radicand_report::{self as report, Mesh, figures, json};
use std::path::Path;

/// Curvature is enclosed by subdivision, whose cost grows with each digit.
const MOST_CURVATURE_DIGITS: u64 = 40;

fn number_in(flag: &str, text: &str) -> Result<Real, Failure> {
    let answer = Session::default().evaluate(text).map_err(|error| Failure::in_source(error, flag, text))?;
    answer.value.as_real().ok_or_else(|| Failure::input(format!("{flag} takes a number")))
}

fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension))
}

fn require_extension(path: &Path, allowed: &[&str]) -> Result<(), Failure> {
    if allowed.iter().any(|extension| has_extension(path, extension)) {
        return Ok(());
    }
    Err(Failure::input(format!("the name {} must end in .{}", path.display(), allowed.join(" or ."))))
}

pub fn sphere(request: &arguments::Sphere, options: &Options) -> Result<Output, Failure> {
    for path in &request.mesh {
        require_extension(path, &["obj", "ply"])?;
    }
    if let Some(path) = &request.kind.figure {
        require_extension(path, &["png"])?;
    }
    let (kind, digits) = (request.kind.for_report(), options.all_digits());
    let on_triangle = |c: Real| optimal_patch(kind.degree, kind.smoothness, &c, kind.measure);
    let patch = match request.solid.map(SolidName::solid) {
        Some(Solid::Cube) => optimal_cube_patch(kind.degree, kind.smoothness, kind.measure)?,
        Some(solid) => on_triangle(solid.c())?,
        None => on_triangle(number_in("--c", request.c.as_deref().unwrap_or_default())?)?,
    };
    let curvature = patch.curvature(digits.document.min(MOST_CURVATURE_DIGITS) as u32);

    let mut output = Output::text(match options.format {
        Format::Json => json::pretty(&report::patch::to_json(&patch, curvature.as_ref(), digits.json)),
        _ => options.render(&report::patch::describe(&patch, curvature.as_ref(), &kind, digits.document)),
    });
    if let Some(path) = &request.nets {
        output.add_file(path, json::pretty(&report::patch::nets_json(&patch, digits.json)) + "\n");
    }
    for path in &request.mesh {
        let mesh = Mesh::new(&patch, request.resolution);
        output.add_file(path, if has_extension(path, "obj") { mesh.obj() } else { mesh.ply() });
    }
    if let Some(path) = &request.kind.figure {
        output.add_file(path, figures::patch(&patch, kind.measure)?);
    }
    add_certificate(&mut output, [&patch.optimal.proof.certified], options)?;
    Ok(output)
}

pub fn arc(request: &arguments::Arc, options: &Options) -> Result<Output, Failure> {
    if let Some(path) = &request.kind.figure {
        require_extension(path, &["png"])?;
    }
    let angle = number_in("--angle", request.angle.trim_end_matches('°'))?;
    let kind = request.kind.for_report();
    let arc = optimal_arc(kind.degree, kind.smoothness, &angle, kind.measure)?;

    let mut output = Output::text(match options.format {
        Format::Json => json::pretty(&report::arc::to_json(&arc, options.digits())),
        _ => options.render(&report::arc::describe(&arc, &angle, &kind, options.digits())),
    });
    if let Some(path) = &request.kind.figure {
        output.add_file(path, figures::arc(&arc, kind.measure)?);
    }
    add_certificate(&mut output, [&arc.optimal.proof.certified], options)?;
    Ok(output)
}
