//! The commands `sphere` and `arc`.

use crate::arguments::{self, ErrorMeasure, Format, Kind, Options};
use crate::commands::add_certificate;
use crate::document::{Block, Document, Words};
use crate::failure::Failure;
use crate::files::Output;
use crate::mesh::Mesh;
use crate::{figures, json};
use itertools::Itertools;
use radicand_bezier::{Optimal, Patch, Quantity, Scaled, Solid, optimal_arc, optimal_patch};
use radicand_lang::{Formula, Session};
use radicand_real::{Poly, Real, Var};
use serde_json::{Value, json};
use std::path::Path;

fn number_in(flag: &str, text: &str) -> Result<Real, Failure> {
    let answer = Session::default().evaluate(text).map_err(|error| Failure::in_source(error, flag, text))?;
    answer.value.as_real().ok_or_else(|| Failure::input(format!("{flag} takes a number")))
}

/// The lower-case extension of `path`, which must be one of `allowed`.
fn extension(path: &Path, allowed: &[&str]) -> Result<String, Failure> {
    let found = path.extension().map(|e| e.to_string_lossy().to_lowercase()).filter(|e| allowed.contains(&e.as_str()));
    found.ok_or_else(|| Failure::input(format!("the name {} must end in .{}", path.display(), allowed.join(" or ."))))
}

/// Adds equations for numbers. If one is a root of high degree, the others are written in it.
pub fn describe_numbers(document: &mut Document, numbers: &[(String, Real)], digits: u64) {
    let generator = |(name, a): &(String, Real)| {
        let top = a.field().generators().last().filter(|g| g.degree() > 4 && *a.poly() == Poly::from(&g.var()))?.var();
        Some((name.clone(), top))
    };
    let chief = numbers.iter().find_map(generator);
    for (name, a) in numbers {
        let formula = match chief.as_ref().filter(|(chief, top)| chief != name && a.poly().degree(top) > 0) {
            Some((chief, top)) => Formula::of(&a.poly().substitute(top, &Poly::named(chief)).into()),
            None => Formula::number(a),
        };
        document.number_as(Formula::name(name).latex(), formula, a, digits);
    }
}

pub fn between([lower, upper]: &[radicand_real::Decimal; 2]) -> String {
    format!("$[{lower}, {upper}]$")
}

/// Adds the parameters, the error, and where it is attained.
pub fn describe(document: &mut Document, optimal: &Optimal, digits: u64) {
    let exact = if let Quantity::Exact(error) = &optimal.error { Some(("E".to_owned(), error.clone())) } else { None };
    describe_numbers(document, &optimal.parameters.iter().cloned().chain(exact).collect_vec(), digits);
    if let Quantity::Between(ends @ [lower, upper]) = &optimal.error {
        let gap = Real::from(upper.value() / lower.value()) - Real::from(1);
        let gap = gap.to_digits(2, radicand_real::Rounding::Up);
        document.say(format!(
            "The least error is in {}, a relative gap of ${gap}$. These parameters keep to the upper bound.",
            between(ends)
        ));
        return;
    }
    let coordinate = |(x, a): &(Var, Real)| match a.as_rational() {
        Some(value) => format!("${x} = {value}$"),
        None => format!("${x} = {}$...", a.to_digits(digits.min(12), radicand_real::Rounding::Down)),
    };
    let places = optimal.extremes.iter().map(|w| {
        format!("{} at {}", if w.above { "outward" } else { "inward" }, w.point.iter().map(coordinate).join(", "))
    });
    document.say(format!(
        "The greatest error $E$ is attained {}, and at the symmetric points.",
        places.sorted().join("; ")
    ));
}

fn optimal_json(optimal: &Optimal, digits: u64) -> Value {
    let extreme = |w: &radicand_prove::Witness| {
        let point = w.point.iter().map(|(x, a)| (x.to_string(), a.clone())).collect_vec();
        json!({"point": json::numbers(&point, digits, false), "outward": w.above})
    };
    let extremes = optimal.extremes.iter().map(extreme).collect_vec();
    json!({"parameters": json::numbers(&optimal.parameters, digits, true), "error": json::quantity(&optimal.error, digits), "extremes": extremes})
}

fn net_json(points: &[([u32; 3], [Scaled; 3])], digits: u64) -> Value {
    points.iter().map(|(index, point)| json!({"index": index, "point": json::point(point, digits)})).collect()
}

/// A patch as JSON, without its control points.
pub fn patch_json(patch: &Patch, curvature: Option<&[Quantity; 2]>, digits: u64) -> Value {
    let mut object = optimal_json(&patch.optimal, digits);
    let [min, max] = [0, 1].map(|k| curvature.map(|extremes| json::quantity(&extremes[k], digits)));
    object["curvature"] = json!({"min": min, "max": max});
    object["c"] = json::number(&patch.c, digits, false);
    object["solid"] = json!(Solid::with_c(&patch.c).map(Solid::name));
    object["branch"] = json!(patch.branch);
    object["folded_branches"] = json!(patch.optimal.proof.folded);
    object["ties"] = patch
        .ties
        .iter()
        .map(|(branch, values)| json!({"branch": branch, "parameters": json::numbers(values, digits, true)}))
        .collect();
    object
}

fn title(what: &str, Kind { degree, smoothness, error, .. }: &Kind) -> String {
    format!("The optimal $G^{smoothness}$ {what} of degree {degree}, for the {} error", error.name())
}

fn describe_patch(patch: &Patch, curvature: Option<&[Quantity; 2]>, kind: &Kind, digits: u64) -> Document {
    let (mut document, solid) = (Document::default(), Solid::with_c(&patch.c));
    document.say(title("patch", kind) + &solid.map_or(":".to_owned(), |solid| format!(" on the {}:", solid.name())));
    document.number("c", &patch.c, digits);
    describe(&mut document, &patch.optimal, digits);
    patch.branch.iter().for_each(|branch| document.say(format!("It lies on branch {branch} of the $G^1$ conditions.")));
    for (branch, parameters) in &patch.ties {
        document.say(format!("This is a tie: branch {branch} attains the same error, with"));
        describe_numbers(&mut document, parameters, digits);
    }
    for branch in &patch.optimal.proof.folded {
        document
            .say(format!("The optimum on branch {branch} is folded: its normal does not point outward everywhere."));
    }
    document.say(match curvature {
        Some([Quantity::Between(min), Quantity::Between(max)]) => {
            format!("The least Gaussian curvature is in {}, and the greatest in {}.", between(min), between(max))
        }
        _ => "The Gaussian curvature could not be bounded: the patch may be singular.".to_owned(),
    });
    if solid.is_none() {
        document.say("Triangles of this size do not tile the sphere; only those of the three regular solids do.");
    }
    document
}

pub fn sphere(request: &arguments::Sphere, options: &Options) -> Result<Output, Failure> {
    let Kind { degree, smoothness, error, figure } = &request.kind;
    let formats: Vec<_> = request.mesh.iter().map(|path| extension(path, &["obj", "ply"])).try_collect()?;
    figure.iter().try_for_each(|path| extension(path, &["png"]).map(drop))?;
    let c = request
        .solid
        .map_or_else(|| number_in("--c", request.c.as_deref().unwrap_or_default()), |name| Ok(name.solid().c()))?;
    let patch = optimal_patch(*degree, *smoothness, &c, error.measure())?;
    let (digits, curvature) = (options.digits(), patch.curvature(options.digits.unwrap_or(12).min(40) as u32));
    let mut output = Output::text(if options.format == Format::Json {
        let mut object = patch_json(&patch, curvature.as_ref(), digits);
        object["control_points"] = net_json(&patch.control_points(), digits);
        json::pretty(&object)
    } else {
        describe_patch(&patch, curvature.as_ref(), &request.kind, digits).render(options.format)
    });
    if let Some(path) = &request.nets {
        let (faces, nets) = crate::surface::spline(&patch);
        let net = |(face, net): (&[usize; 3], &Vec<_>)| json!({"vertices": face, "control_points": net_json(net, options.digits.unwrap_or(30))});
        output.add_file(
            path,
            json::pretty(&json!({"degree": degree, "patches": faces.iter().zip(&nets).map(net).collect_vec()})) + "\n",
        );
    }
    for (path, format) in request.mesh.iter().zip(formats) {
        let mesh = Mesh::new(&patch, request.resolution);
        output.add_file(path, if format == "obj" { mesh.obj() } else { mesh.ply() });
    }
    if let Some(path) = figure {
        output.add_file(path, figures::patch(&patch, *error)?);
    }
    add_certificate(&mut output, [&patch.optimal.proof.certified], options).map(|()| output)
}

pub fn arc(request: &arguments::Arc, options: &Options) -> Result<Output, Failure> {
    let Kind { degree, smoothness, error, figure } = &request.kind;
    figure.iter().try_for_each(|path| extension(path, &["png"]).map(drop))?;
    let (angle, digits) = (number_in("--angle", request.angle.trim_end_matches('°'))?, options.digits());
    let arc = optimal_arc(*degree, *smoothness, &angle, error.measure())?;
    let mut output = Output::text(if options.format == Format::Json {
        let mut object = optimal_json(&arc.optimal, digits);
        object["control_points"] = arc.control_points.iter().map(|point| json::point(point, digits)).collect();
        json::pretty(&object)
    } else {
        let mut document = Document::default();
        document.say(
            Words::from(title("arc", &request.kind) + " over ")
                .and(Words::math(&Formula::number(&angle)))
                .and(" degrees:"),
        );
        describe(&mut document, &arc.optimal, digits);
        let row = |(i, [x, y]): (usize, &[Scaled; 2])| {
            [i.to_string(), x.to_digits(digits).to_string(), y.to_digits(digits).to_string()]
                .map(|cell| format!("${cell}$").into())
                .into()
        };
        let header = ["control point", "$x$", "$y$"].map(Words::from).into();
        document
            .0
            .push(Block::Table([header].into_iter().chain(arc.control_points.iter().enumerate().map(row)).collect()));
        document.render(options.format)
    });
    if let Some(path) = figure {
        output.add_file(path, figures::arc(&arc, *error == ErrorMeasure::Radial)?);
    }
    add_certificate(&mut output, [&arc.optimal.proof.certified], options).map(|()| output)
}
