//! The part of the report with the optima of the three solids, and the paper's tables.

use super::findings::{Case, DEGREES, Findings, degree_name};
use crate::document::{Document, Words};
use crate::optimum::{self, measure_name};
use itertools::Itertools;
use radicand_bezier::Measure;
use radicand_bezier::Quantity;
use radicand_lang::Formula;
use radicand_real::{Real, Rounding};

/// The decimal places of the paper's tables.
const PLACES: i64 = 6;

/// A quantity to the tables' places, or to fewer if its enclosure does not settle them.
fn cell(quantity: &Quantity) -> Words {
    let [lower, upper] = match quantity {
        Quantity::Exact(a) => [a.clone(), a.clone()],
        Quantity::Between(ends) => ends.each_ref().map(|end| Real::from(end.value())),
    };
    for places in (0..=PLACES).rev() {
        let decimal = lower.to_places(places, Rounding::Nearest);
        if decimal == upper.to_places(places, Rounding::Nearest) {
            return format!("${decimal}$").into();
        }
    }
    "?".into()
}

fn parameter_cells(case: &Case) -> impl Iterator<Item = Words> {
    case.patch.optimal.parameters.iter().map(|(_, a)| cell(&Quantity::Exact(a.clone())))
}

fn header(case: &Case) -> Vec<Words> {
    let mut names = if case.degree() == 2 {
        vec!["\\alpha_f".to_owned(), "\\alpha_g".to_owned()]
    } else {
        case.patch.optimal.parameters.iter().map(|(name, _)| Formula::name(name).latex()).collect()
    };
    names.extend(["d_r", "K_{\\min}", "K_{\\max}"].map(String::from));
    let mut cells = vec![Words::from("solid")];
    cells.extend(names.iter().map(|name| Words::from(format!("${name}$"))));
    cells
}

/// The row of one solid. Only the quadratic table has the simplified optimum too.
fn row([simplified, radial]: &[&Case; 2]) -> Vec<Words> {
    let mut cells = vec![Words::from(radial.solid.name())];
    if simplified.degree() == 2 {
        cells.extend(parameter_cells(simplified));
    }
    cells.extend(parameter_cells(radial));
    cells.push(cell(&radial.patch.optimal.error));
    match &radial.curvature {
        Some(extremes) => cells.extend(extremes.iter().map(cell)),
        None => cells.extend(["?", "?"].map(Words::from)),
    }
    cells
}

fn figure_files(cases: &[&Case], measure: Measure) -> Vec<String> {
    let shown = cases.iter().filter(|case| case.measure == measure);
    shown.map(|case| format!("figures/{}.png", case.name())).collect()
}

fn describe_case(document: &mut Document, case: &Case, digits: u64) {
    document.heading(1, format!("The {}, with the {} error", case.solid.name(), measure_name(case.measure)));
    optimum::describe(document, &case.patch.optimal, digits);
    for extreme in &case.patch.optimal.extremes {
        let (_, u) = &extreme.point[0];
        if u.as_rational().is_none() {
            document.number("u^*", u, digits);
        }
    }
}

pub(super) fn describe(document: &mut Document, findings: &Findings, digits: u64) {
    for (degree, table_number) in DEGREES.into_iter().zip(1..) {
        let cases = findings.of_degree(degree).collect_vec();
        let name = degree_name(degree);
        document.heading(0, format!("The optimal {name} patches"));
        document.say(format!(
            "Table {table_number} of the paper is as follows. It is for the radial error $d_r$; $K$ is the \
             Gaussian curvature, whose extremes are enclosed rigorously over the whole patch."
        ));
        let (pairs, _) = cases.as_chunks();
        let mut rows = vec![header(cases[0])];
        rows.extend(pairs.iter().map(row));
        document.table(rows);
        let caption = format!(
            "The optimal {name} splines on the tetrahedron, octahedron and icosahedron, with their Gaussian curvature."
        );
        document.figure(figure_files(&cases, Measure::Radial), caption);
        if degree == 4 {
            let caption = "The simplified error of the optimal quartic patches, in the same order. \
                           Its maxima are marked orange and its minima white.";
            document.figure(figure_files(&cases, Measure::Absolute), caption);
        }
        for case in cases {
            describe_case(document, case, digits);
        }
    }
}
