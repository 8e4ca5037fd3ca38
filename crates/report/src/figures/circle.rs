//! An arc beside the unit circle, and the graph of its error.

use super::canvas::{BLUE, Drawn, ORANGE, PALE, Panel, picture};
use super::chart::{self, Point, chart, curve};
use crate::error::Error;
use itertools::Itertools;
use plotters::prelude::*;
use radicand_bezier::{Arc, Measure};
use radicand_real::Real;
use radicand_real::numbers::*;

/// The digits of the control points, for the graph of the error. The least error of all is about 1e-35.
const DIGITS: u64 = 50;

fn de_casteljau(control_points: &[Point], u: f64) -> Point {
    let mut row = control_points.to_vec();
    while row.len() > 1 {
        row = row.array_windows().map(|[a, b]| (a.0 + u * (b.0 - a.0), a.1 + u * (b.1 - a.1))).collect();
    }
    row[0]
}

/// `‖p‖² − 1`, from the two coordinates of the control points. In floats, a small one would be lost in rounding.
fn simplified_error(coordinates: &[Vec<Rational>; 2], u: f64) -> f64 {
    let (u, mut error) = (Rational::try_from(u).unwrap_or_default(), -Rational::ONE);
    for mut row in coordinates.clone() {
        while row.len() > 1 {
            row = row.array_windows().map(|[a, b]| a + &u * (b - a)).collect();
        }
        error += &row[0] * &row[0];
    }
    Real::from(error).to_f64()
}

fn draw_curve(panel: &Panel, control_points: &[Point]) -> Drawn {
    // A quadratic that is tangent to a long arc has its middle point far out.
    let reach = control_points.iter().map(|(x, y)| (x / 2.1).max(y.abs() / 1.15)).fold(1.0, f64::max);
    let mut chart = chart(panel, [-0.2 * reach..2.2 * reach, -1.2 * reach..1.2 * reach], ["x", "y"])?;
    let circle = curve(-1.7, 1.7, |angle| (angle.cos(), angle.sin()));
    chart.draw_series([
        PathElement::new(circle, PALE.stroke_width(22)),
        PathElement::new(control_points, ORANGE.stroke_width(4)),
        PathElement::new(curve(0.0, 1.0, |u| de_casteljau(control_points, u)), BLUE.stroke_width(8)),
    ])?;
    chart.draw_series(control_points.iter().map(|point| Circle::new(*point, 16, ORANGE.filled())))?;
    Ok(())
}

fn draw_error(panel: &Panel, arc: &Arc, measure: Measure) -> Drawn {
    let name = if measure == Measure::Radial { "radial error" } else { "simplified error" };
    let along = |axis: usize| arc.control_points.iter().map(|point| point[axis].to_digits(DIGITS).value()).collect();
    let coordinates = [0, 1].map(along);
    let on_graph = |u: f64| {
        let error = simplified_error(&coordinates, u);
        (u, if measure == Measure::Radial { error / (1.0 + (1.0 + error).sqrt()) } else { error })
    };
    let graph = curve(0.0, 1.0, on_graph);
    let size = 1.1 * graph.iter().map(|(_, error)| error.abs()).fold(f64::MIN_POSITIVE, f64::max);
    let mut chart = chart(panel, [0.0..1.0, -size..size], ["u", name])?;
    chart.draw_series([
        PathElement::new([(0.0, 0.0), (1.0, 0.0)], PALE.stroke_width(4)),
        PathElement::new(graph, BLUE.stroke_width(8)),
    ])?;
    for extreme in &arc.optimal.extremes {
        let u = extreme.point[0].1.to_f64();
        chart.draw_series([u, 1.0 - u].map(|place| Circle::new(on_graph(place), 16, ORANGE.filled())))?;
    }
    Ok(())
}

/// The arc with its control polygon, and its error with the extreme points marked.
pub fn arc(arc: &Arc, measure: Measure) -> Result<Vec<u8>, Error> {
    let points = arc.control_points.iter().map(|[x, y]| (x.to_f64(), y.to_f64())).collect_vec();
    picture(chart::HEIGHT, &[&|panel| draw_curve(panel, &points), &|panel| draw_error(panel, arc, measure)])
}
