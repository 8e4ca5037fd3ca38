//! Panels with two axes, for curves.

use super::canvas::{DrawError, Panel, SMALLEST_PLAIN, font, tick};
use plotters::coord::types::RangedCoordf64;
use plotters::prelude::*;
use std::ops::Range;

/// The height at which a chart's area inside its axes is about square.
pub const HEIGHT: u32 = 1270;
/// With so many straight segments a curve looks smooth.
const SEGMENTS: u32 = 120;

pub type Point = (f64, f64);
pub type Chart<'a, 'b> = ChartContext<'a, BitMapBackend<'b>, Cartesian2d<RangedCoordf64, RangedCoordf64>>;

/// The label of `value` on an axis of this `length`.
fn axis_label(value: f64, length: f64) -> String {
    if length < SMALLEST_PLAIN {
        return tick(value, length);
    }
    // Adding zero turns −0 into 0.
    let rounded = (value * 1e4).round() / 1e4 + 0.0;
    rounded.to_string().replace('-', "−")
}

/// Draws two axes with these ranges and names.
pub fn chart<'a, 'b>(
    panel: &'a Panel<'b>,
    [x, y]: [Range<f64>; 2],
    [x_name, y_name]: [&str; 2],
) -> Result<Chart<'a, 'b>, DrawError> {
    let (x_length, y_length) = (x.end - x.start, y.end - y.start);
    let mut chart =
        ChartBuilder::on(panel).margin(50).x_label_area_size(150).y_label_area_size(320).build_cartesian_2d(x, y)?;
    chart
        .configure_mesh()
        .disable_mesh()
        .set_all_tick_mark_size(14)
        .x_labels(6)
        .y_labels(6)
        .x_label_formatter(&|value| axis_label(*value, x_length))
        .y_label_formatter(&|value| axis_label(*value, y_length))
        .axis_style(BLACK.stroke_width(3))
        .label_style(font(54))
        .axis_desc_style(font(66))
        .x_desc(x_name)
        .y_desc(y_name)
        .draw()?;
    Ok(chart)
}

/// The points of a parametric curve, for even steps of the parameter.
pub fn curve(from: f64, to: f64, point: impl Fn(f64) -> Point) -> Vec<Point> {
    (0..=SEGMENTS).map(|step| point(from + (to - from) * f64::from(step) / f64::from(SEGMENTS))).collect()
}
