//! The triangle Δ, and its image Ω under the elementary symmetric polynomials.

use super::canvas::{BLUE, Drawn, ORANGE, PALE, Panel, label, picture};
use super::chart::{self, Chart, Point, chart, curve};
use crate::error::Error;
use itertools::Itertools;
use plotters::prelude::*;

/// Draws the image under `map` of one sixth of Δ, each side in its own colour.
fn draw_sixth(chart: &mut Chart, map: impl Fn(Point) -> Point, is_filled: bool) -> Drawn {
    let sides = [
        (curve(0.0, 0.5, |t| map((t, 0.0))), BLACK),
        (curve(0.0, 1.0 / 3.0, |t| map((0.5 - t / 2.0, t))), ORANGE),
        (curve(1.0 / 3.0, 0.0, |t| map((t, t))), BLUE),
    ];
    if is_filled {
        let outline = sides.iter().flat_map(|(side, _)| side).copied().collect_vec();
        chart.draw_series([Polygon::new(outline, PALE)])?;
    }
    chart.draw_series(sides.map(|(side, colour)| PathElement::new(side, colour.stroke_width(8))))?;
    Ok(())
}

fn draw_delta(panel: &Panel) -> Drawn {
    let mut chart = chart(panel, [-0.03..1.03, -0.03..1.03], ["u", "v"])?;
    for order in (0..3).permutations(2) {
        let permuted = |(u, v): Point| {
            let weights = [u, v, 1.0 - u - v];
            (weights[order[0]], weights[order[1]])
        };
        draw_sixth(&mut chart, permuted, order == [0, 1])?;
    }
    label(panel, "Δ", (1000, 300))
}

fn draw_omega(panel: &Panel) -> Drawn {
    let mut chart = chart(panel, [-0.01..0.35, -0.0012..0.04], ["e₂", "e₃"])?;
    let elementary = |(u, v): Point| (u * v + (u + v) * (1.0 - u - v), u * v * (1.0 - u - v));
    draw_sixth(&mut chart, elementary, true)?;
    label(panel, "Ω", (700, 300))
}

/// Δ with its medians, and Ω, onto which each sixth of Δ is mapped. Like colours correspond.
pub fn domains() -> Result<Vec<u8>, Error> {
    picture(chart::HEIGHT, &[&draw_delta, &draw_omega])
}
