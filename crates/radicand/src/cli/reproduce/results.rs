//! The part of the report with the optima of the three solids, and the paper's tables.

use super::{Case, Findings, degree_name};
use crate::arguments::ErrorMeasure;
use crate::design;
use crate::document::{Block, Document, Words};
use itertools::Itertools;
use radicand_bezier::Quantity;
use radicand_lang::Formula;
use radicand_real::{Real, Rounding};

/// A quantity to 6 places, or to fewer if its enclosure does not settle them.
fn cell(quantity: &Quantity) -> Words {
    let ends = match quantity {
        Quantity::Exact(a) => [a.clone(), a.clone()],
        Quantity::Between(ends) => ends.each_ref().map(|end| Real::from(end.value())),
    };
    let settled = (0..=6)
        .rev()
        .find_map(|places| ends.iter().map(|end| end.to_places(places, Rounding::Nearest)).all_equal_value().ok());
    settled.map_or("?".into(), |decimal| format!("${decimal}$").into())
}

fn table(cases: &[&Case]) -> Block {
    let parameters = |case: &Case| {
        case.patch.optimal.parameters.iter().map(|(_, a)| cell(&Quantity::Exact(a.clone()))).collect_vec()
    };
    let quadratic = cases[0].degree() == 2;
    let names = cases[0].patch.optimal.parameters.iter().map(|(name, _)| Formula::name(name).latex());
    let names = if quadratic { vec!["\\alpha_f".to_owned(), "\\alpha_g".to_owned()] } else { names.collect() };
    let names = names
        .into_iter()
        .chain(["d_r", "K_{\\min}", "K_{\\max}"].map(String::from))
        .map(|name| format!("${name}$").into());
    let row = |[simplified, radial]: &[&Case; 2]| {
        let curvature = [0, 1].map(|k| radial.curvature.as_ref().map_or("?".into(), |extremes| cell(&extremes[k])));
        let first = if quadratic { parameters(simplified) } else { Vec::new() };
        [
            vec![radial.solid.name().into()],
            first,
            parameters(radial),
            vec![cell(&radial.patch.optimal.error)],
            curvature.into(),
        ]
        .concat()
    };
    Block::Table(
        [["solid".into()].into_iter().chain(names).collect()]
            .into_iter()
            .chain(cases.as_chunks().0.iter().map(row))
            .collect(),
    )
}

pub fn describe(document: &mut Document, findings: &Findings, digits: u64) {
    for degree in 2..=4 {
        let (cases, name) = (findings.of_degree(degree).collect_vec(), degree_name(degree));
        document.heading(0, format!("The optimal {name} patches"));
        document.say(format!(
            "Table {} of the paper is as follows. It is for the radial error $d_r$; $K$ is the Gaussian curvature, \
             whose extremes are enclosed rigorously over the whole patch.",
            degree - 1
        ));
        document.0.push(table(&cases));
        let files = |measure| {
            cases
                .iter()
                .filter(|case| case.measure == measure)
                .map(|case| format!("figures/{}.png", case.name()))
                .collect()
        };
        let caption = format!(
            "The optimal {name} splines on the tetrahedron, octahedron and icosahedron, with their Gaussian curvature."
        );
        document.0.push(Block::Figure(files(ErrorMeasure::Radial), caption.into()));
        if degree == 4 {
            let caption = "The simplified error of the optimal quartic patches, in the same order. Its maxima are marked orange and its minima white.";
            document.0.push(Block::Figure(files(ErrorMeasure::Simplified), caption.into()));
        }
        for case in &cases {
            document.heading(1, format!("The {}, with the {} error", case.solid.name(), case.measure.name()));
            design::describe(document, &case.patch.optimal, digits);
            let irrational = case
                .patch
                .optimal
                .extremes
                .iter()
                .map(|extreme| &extreme.point[0].1)
                .filter(|u| u.as_rational().is_none());
            irrational.for_each(|u| document.number("u^*", u, digits));
        }
    }
}
