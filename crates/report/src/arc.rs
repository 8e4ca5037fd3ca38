//! An optimal arc of the circle, in words and in JSON.

use crate::document::{Document, Words};
use crate::json;
use crate::optimum::{self, Kind};
use radicand_bezier::Arc;
use radicand_lang::Formula;
use radicand_real::Real;
use serde_json::Value;

/// The arc over this `angle` in degrees, with a table of its control points.
pub fn describe(arc: &Arc, angle: &Real, kind: &Kind, digits: u64) -> Document {
    let mut document = Document::default();
    let title = Words::from(format!("The optimal {} over ", kind.phrase("arc")));
    document.say(title.and(Words::math(&Formula::number(angle))).and(" degrees:"));
    optimum::describe(&mut document, &arc.optimal, digits);
    let mut rows = vec![["control point", "$x$", "$y$"].map(Words::from).into()];
    for (number, [x, y]) in arc.control_points.iter().enumerate() {
        let cells = [number.to_string(), x.to_digits(digits).to_string(), y.to_digits(digits).to_string()];
        rows.push(cells.map(|cell| Words::from(format!("${cell}$"))).into());
    }
    document.table(rows);
    document
}

/// The arc with its control points.
pub fn to_json(arc: &Arc, digits: u64) -> Value {
    let mut object = optimum::to_json(&arc.optimal, digits);
    object["control_points"] = arc.control_points.iter().map(|point| json::point(point, digits)).collect();
    object
}
