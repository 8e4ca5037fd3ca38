//! An arc beside the unit circle, and the graph of its error.

use super::canvas::{BLUE, Drawn, ORANGE, PALE, Panel, picture};
use super::chart::{self, Point, chart, curve};
use crate::error::Error;
use itertools::Itertools;
use plotters::prelude::*;
use radicand_bezier::Arc;
use radicand_bezier::Measure;

/// A smaller error is lost in rounding; the axis of errors is never shorter.
const SMALLEST_ERROR: f64 = 1e-15;

fn de_casteljau(control_points: &[Point], u: f64) -> Point {
    let mut row = control_points.to_vec();
    while row.len() > 1 {
        row = row.array_windows().map(|[a, b]| (a.0 + u * (b.0 - a.0), a.1 + u * (b.1 - a.1))).collect();
    }
    row[0]
}

fn draw_curve(panel: &Panel, control_points: &[Point]) -> Drawn {
    let mut chart = chart(panel, [-0.2..2.2, -1.2..1.2], ["x", "y"])?;
    let circle = curve(-1.7, 1.7, |angle| (angle.cos(), angle.sin()));
    chart.draw_series([
        PathElement::new(circle, PALE.stroke_width(22)),
        PathElement::new(control_points, ORANGE.stroke_width(4)),
        PathElement::new(curve(0.0, 1.0, |u| de_casteljau(control_points, u)), BLUE.stroke_width(8)),
    ])?;
    chart.draw_series(control_points.iter().map(|point| Circle::new(*point, 16, ORANGE.filled())))?;
    Ok(())
}

fn draw_error(panel: &Panel, arc: &Arc, control_points: &[Point], measure: Measure) -> Drawn {
    let (power, name) = match measure {
        Measure::Radial => (1, "radial error"),
        Measure::Absolute => (2, "simplified error"),
    };
    let on_graph = |u: f64| {
        let (x, y) = de_casteljau(control_points, u);
        (u, x.hypot(y).powi(power) - 1.0)
    };
    let graph = curve(0.0, 1.0, on_graph);
    let size = 1.1 * graph.iter().map(|(_, error)| error.abs()).fold(SMALLEST_ERROR, f64::max);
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
    picture(chart::HEIGHT, &[&|panel| draw_curve(panel, &points), &|panel| draw_error(panel, arc, &points, measure)])
}
