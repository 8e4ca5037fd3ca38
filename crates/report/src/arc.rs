//! An optimal arc of the circle, in words and in JSON.

use crate::document::{Document, Words};
use crate::json;
use crate::optimum::{self, Kind};
use radicand_bezier::{Arc, Quantity};
use radicand_lang::Formula;
use radicand_real::{Real, Rounding};
use serde_json::Value;

/// Control points need so many digits past the first of the error, for their rounding to add under a hundredth to it.
const SPARE_DIGITS: i64 = 3;

/// The arc over this `angle` in degrees, with a table of its control points.
pub fn describe(arc: &Arc, angle: &Real, kind: &Kind, digits: u64) -> Document {
    let mut document = Document::default();
    let title = Words::from(format!("{} {} over ", optimum::opening(&arc.optimal), kind.phrase("arc")));
    document.say(title.and(Words::math(&Formula::number(angle))).and(" degrees:"));
    optimum::describe(&mut document, &arc.optimal, digits);
    if let Quantity::Between(ends) = &arc.optimal.error {
        optimum::describe_bounds(&mut document, "a symmetric arc", ends);
    }
    let mut rows = vec![["control point", "$x$", "$y$"].map(Words::from).into()];
    for (number, [x, y]) in arc.control_points.iter().enumerate() {
        let cells = [number.to_string(), x.to_digits(digits).to_string(), y.to_digits(digits).to_string()];
        rows.push(cells.map(|cell| Words::from(format!("${cell}$"))).into());
    }
    document.table(rows);
    let [_, error] = arc.optimal.error.ends();
    if error.to_digits(1, Rounding::Down).places + SPARE_DIGITS > digits as i64 {
        document.say("Rounding to these digits may add noticeably to so small an error; ask for more of them.");
    }
    document
}

/// The arc with its control points.
pub fn to_json(arc: &Arc, digits: u64) -> Value {
    let mut object = optimum::to_json(&arc.optimal, digits);
    object["control_points"] = arc.control_points.iter().map(|point| json::point(point, digits)).collect();
    object
}
