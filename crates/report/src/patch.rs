//! An optimal patch of the sphere, in words and in JSON.

use crate::document::Document;
use crate::optimum::{self, Kind, describe_numbers, interval};
use crate::{json, surface};
use radicand_bezier::{Net, Patch, Quantity, Shape, Solid};
use radicand_real::Decimal;
use serde_json::{Value, json};

/// Adds the bounds on the least error, and which patches the lower one is about.
fn describe_bounds(document: &mut Document, patch: &Patch, ends: &[Decimal; 2], kind: &Kind) {
    let member = if kind.smoothness == 0 { "a symmetric patch" } else { "a symmetric, regular $G^1$ patch" };
    optimum::describe_bounds(document, member, ends);
    if ends[0].value() > 0 {
        document.say(format!(
            "The lower bound is for patches with the {}'s corners and symmetries, \
             whose edges lie in planes through the centre. It says nothing of others.",
            patch.net.shape.name()
        ));
    }
}

/// The patch, with the least and the greatest `curvature` if they were bounded.
pub fn describe(patch: &Patch, curvature: Option<&[Quantity; 2]>, kind: &Kind, digits: u64) -> Document {
    let mut document = Document::default();
    let solid = Solid::under(patch);
    let place = solid.map_or(String::new(), |solid| format!(" on the {}", solid.name()));
    let noun = if patch.net.shape == Shape::Square { "tensor-product patch" } else { "patch" };
    document.say(format!("{} {}{place}:", optimum::opening(&patch.optimal), kind.phrase(noun)));
    document.number("c", &patch.c, digits);
    optimum::describe(&mut document, &patch.optimal, digits);
    if let Quantity::Between(ends) = &patch.optimal.error {
        describe_bounds(&mut document, patch, ends, kind);
    }
    if let Some(branch) = patch.branch {
        document.say(format!("It lies on branch {branch} of the $G^1$ conditions."));
    }
    for (error, branch) in patch.branch_errors.iter().zip(1..) {
        match error {
            Quantity::Exact(error) => document.number(format!("E_{branch}"), error, digits),
            Quantity::Between(ends) => {
                document.say(format!("On branch {branch} the least error {}.", optimum::bounded(ends)))
            }
        }
    }
    for (branch, parameters) in &patch.ties {
        document.say(format!("This is a tie: branch {branch} attains the same error, with"));
        describe_numbers(&mut document, parameters, digits);
    }
    for branch in &patch.optimal.proof.folded {
        document
            .say(format!("The optimum on branch {branch} is folded: its normal does not point outward everywhere."));
    }
    if let Some([Quantity::Between(least), Quantity::Between(greatest)]) = curvature {
        let (least, greatest) = (interval(least), interval(greatest));
        document.say(format!("The least Gaussian curvature is in {least}, and the greatest in {greatest}."));
    } else {
        document.say("The Gaussian curvature could not be bounded: the patch may be singular.");
    }
    if solid.is_none() {
        document.say("Triangles of this size do not tile the sphere; only those of the three regular solids do.");
    }
    document
}

/// The patch without its control points.
pub(crate) fn summary_json(patch: &Patch, curvature: Option<&[Quantity; 2]>, digits: u64) -> Value {
    let mut object = optimum::to_json(&patch.optimal, digits);
    object["curvature"] = match curvature {
        Some([least, greatest]) => {
            json!({"min": json::quantity(least, digits), "max": json::quantity(greatest, digits)})
        }
        None => json!({"min": null, "max": null}),
    };
    object["c"] = json::number(&patch.c, digits);
    object["solid"] = json!(Solid::under(patch).map(Solid::name));
    object["branch"] = json!(patch.branch);
    object["folded_branches"] = json!(patch.optimal.proof.folded);
    let mut ties = Vec::new();
    for (branch, parameters) in &patch.ties {
        ties.push(json!({"branch": branch, "parameters": json::parameters(parameters, digits)}));
    }
    object["ties"] = ties.into();
    if !patch.branch_errors.is_empty() {
        object["branch_errors"] = patch.branch_errors.iter().map(|error| json::quantity(error, digits)).collect();
    }
    object
}

fn net_json(net: &Net, digits: u64) -> Value {
    net.iter().map(|(index, point)| json!({"index": index, "point": json::point(point, digits)})).collect()
}

/// The patch with its control points.
pub fn to_json(patch: &Patch, curvature: Option<&[Quantity; 2]>, digits: u64) -> Value {
    let mut object = summary_json(patch, curvature, digits);
    object["control_points"] = net_json(&patch.control_points(), digits);
    object
}

/// The exact control nets of the whole spline.
pub fn nets_json(patch: &Patch, digits: u64) -> Value {
    let (faces, nets) = surface::spline(patch);
    let mut patches = Vec::new();
    for (face, net) in faces.iter().zip(&nets) {
        patches.push(json!({"vertices": face, "control_points": net_json(net, digits)}));
    }
    json!({"degree": patch.net.degree, "patches": patches})
}
