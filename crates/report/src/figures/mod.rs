//! The pictures: Δ and Ω, the error over a patch, the whole sphere, and an arc.

mod canvas;

use crate::error::Error;
use crate::mesh::Mesh;
use crate::surface::{Surface, Vector, cross, dot, unit};
use canvas::{Drawn, PANEL, Panel, colour, colour_bar, font, label, picture, tick};
use itertools::Itertools;
use plotters::prelude::*;
use radicand_bezier::{Arc, Patch};
use radicand_prove::Measure;
use std::ops::Range;

const BLUE: RGBColor = RGBColor(0, 114, 178);
const ORANGE: RGBColor = RGBColor(213, 94, 0);
const PALE: RGBColor = RGBColor(214, 230, 242);

type Chart<'a, 'b> = ChartContext<
    'a,
    BitMapBackend<'b>,
    Cartesian2d<plotters::coord::types::RangedCoordf64, plotters::coord::types::RangedCoordf64>,
>;

fn chart<'a, 'b>(
    panel: &'a Panel<'b>,
    [x, y]: [Range<f64>; 2],
    [x_name, y_name]: [&str; 2],
) -> Result<Chart<'a, 'b>, Box<dyn std::error::Error>> {
    let plain = |range: &Range<f64>| {
        let width = range.end - range.start;
        move |value: &f64| match width {
            ..0.005 => tick(*value, width),
            _ => format!("{}", (value * 1e4).round() / 1e4 + 0.0).replace('-', "−"),
        }
    };
    let (x_tick, y_tick) = (plain(&x), plain(&y));
    let mut chart =
        ChartBuilder::on(panel).margin(50).x_label_area_size(150).y_label_area_size(320).build_cartesian_2d(x, y)?;
    let mut axes = chart.configure_mesh();
    axes.disable_mesh()
        .set_all_tick_mark_size(14)
        .x_labels(6)
        .y_labels(6)
        .x_label_formatter(&x_tick)
        .y_label_formatter(&y_tick)
        .axis_style(BLACK.stroke_width(3));
    axes.label_style(font(54)).axis_desc_style(font(66)).x_desc(x_name).y_desc(y_name).draw()?;
    Ok(chart)
}

fn steps(from: f64, to: f64) -> impl Iterator<Item = f64> {
    (0..=120).map(move |i| from + (to - from) * f64::from(i) / 120.0)
}

/// Δ with its medians, and Ω, onto which each sixth of Δ is mapped. Like colours correspond.
pub fn domains() -> Result<Vec<u8>, Error> {
    let sides: [(Vec<_>, _); 3] = [
        (steps(0.0, 0.5).map(|t| (t, 0.0)).collect(), BLACK),
        (steps(0.0, 1.0 / 3.0).map(|t| (0.5 - t / 2.0, t)).collect(), ORANGE),
        (steps(1.0 / 3.0, 0.0).map(|t| (t, t)).collect(), BLUE),
    ];
    let draw = |chart: &mut Chart, map: &dyn Fn((f64, f64)) -> (f64, f64), filled: bool| -> Drawn {
        let outline = sides.iter().flat_map(|(side, _)| side).copied().map(map).collect_vec();
        chart.draw_series(filled.then(|| Polygon::new(outline, PALE)))?;
        chart.draw_series(sides.iter().map(|(side, colour)| {
            PathElement::new(side.iter().copied().map(map).collect_vec(), colour.stroke_width(8))
        }))?;
        Ok(())
    };
    let delta = |panel: &Panel| {
        let mut chart = chart(panel, [-0.03..1.03, -0.03..1.03], ["u", "v"])?;
        for order in (0..3).permutations(2) {
            draw(
                &mut chart,
                &|(u, v)| ([u, v, 1.0 - u - v][order[0]], [u, v, 1.0 - u - v][order[1]]),
                order == [0, 1],
            )?;
        }
        label(panel, "Δ", (1000, 300))
    };
    let omega = |panel: &Panel| {
        let elementary = |(u, v): (f64, f64)| (u * v + (u + v) * (1.0 - u - v), u * v * (1.0 - u - v));
        draw(&mut chart(panel, [-0.01..0.35, -0.0012..0.04], ["e₂", "e₃"])?, &elementary, true)?;
        label(panel, "Ω", (700, 300))
    };
    picture(1270, &[&delta, &omega])
}

fn draw_error(panel: &Panel, patch: &Patch, measure: Measure) -> Drawn {
    let (surface, radial) = (Surface::new(&patch.control_points()), measure == Measure::Radial);
    let error = |place: Vector| {
        Some(surface.position(place)).map_or(0.0, |p| if radial { dot(p, p).sqrt() } else { dot(p, p) } - 1.0)
    };
    let (left, side, bottom, height) = (70.0, 1260.0, 1250.0, 1260.0 * 0.75f64.sqrt());
    let inside =
        (0..PANEL.0 as i32).step_by(2).cartesian_product((0..bottom as i32).step_by(2)).filter_map(|(x, y)| {
            let v = (bottom - f64::from(y)) / height;
            let u = (f64::from(x) - left) / side - v / 2.0;
            (u >= 0.0 && u + v <= 1.0).then(|| (x, y, error([u, v, 1.0 - u - v])))
        });
    let inside = inside.collect_vec();
    let size = inside.iter().fold(0.0, |size: f64, pixel| size.max(pixel.2.abs()));
    for (x, y, error) in inside {
        panel.draw(&Rectangle::new([(x, y), (x + 2, y + 2)], colour(0.5 + error / size / 2.0).filled()))?;
    }
    for extreme in &patch.optimal.extremes {
        let [u, v] = [0, 1].map(|i| extreme.point[i].1.to_f64());
        for image in [u, v, 1.0 - u - v].into_iter().permutations(2) {
            let centre = ((left + side * (image[0] + image[1] / 2.0)) as i32, (bottom - height * image[1]) as i32);
            panel.draw(&Circle::new(centre, 26, BLACK.filled()))?;
            panel.draw(&Circle::new(centre, 19, if extreme.above { ORANGE } else { WHITE }.filled()))?;
        }
    }
    colour_bar(panel, [-size, size], if radial { "g" } else { "f" })
}

fn draw_spline(panel: &Panel, patch: &Patch) -> Drawn {
    let mesh = Mesh::new(patch, if patch.c.to_f64() > 0.7 { 96 } else { 56 });
    let eye = unit([0.45, 0.2, 1.0]);
    let right = unit(cross([0.15, 1.0, 0.0], eye));
    let (up, light) = (cross(eye, right), unit([0.0, 0.6, 1.0]));
    let reach = mesh
        .vertices
        .iter()
        .fold(0.0, |reach: f64, v| reach.max(dot(v.position, right).abs()).max(dot(v.position, up).abs()));
    let project =
        |i: usize| [right, up].map(|axis| (dot(mesh.vertices[i].position, axis) / reach * 630.0).round() as i32);
    let pixel = |i: usize| (700 + project(i)[0], 680 - project(i)[1]);
    let [lo, hi] = mesh.curvature_range();
    // Far parts are drawn first, and a seam just after the triangles beside it.
    let depth = |part: &[usize]| {
        part.iter().map(|&i| dot(mesh.vertices[i].position, eye)).sum::<f64>() / part.len() as f64
            + if part.len() == 2 { 0.04 } else { 0.0 }
    };
    let parts = mesh.triangles.iter().map(|t| &t[..]).chain(mesh.seams.iter().map(|s| &s[..]));
    let facing =
        parts.filter(|part| part.iter().any(|&i| dot(mesh.vertices[i].normal, eye) > -0.3 * (part.len() - 2) as f64));
    for part in facing.sorted_by(|a, b| depth(a).total_cmp(&depth(b))) {
        let corners = part.iter().copied().map(pixel).collect_vec();
        let mean = |value: &dyn Fn(usize) -> f64| part.iter().copied().map(value).sum::<f64>() / 3.0;
        let RGBColor(red, green, blue) = colour((mean(&|i| mesh.vertices[i].curvature) - lo) / (hi - lo));
        let shaded = |c: u8| (f64::from(c) * (0.85 + 0.15 * mean(&|i| dot(mesh.vertices[i].normal, light)))) as u8;
        match part.len() {
            2 => panel.draw(&PathElement::new(corners, RGBColor(40, 40, 40).stroke_width(4)))?,
            _ => panel.draw(&Polygon::new(corners, RGBColor(shaded(red), shaded(green), shaded(blue))))?,
        }
    }
    colour_bar(panel, [lo, hi], "K")
}

/// The error over the patch, with its extreme points marked.
pub fn error(patch: &Patch, measure: Measure) -> Result<Vec<u8>, Error> {
    picture(PANEL.1, &[&|panel| draw_error(panel, patch, measure)])
}

/// The whole spline, coloured by its Gaussian curvature.
pub fn spline(patch: &Patch) -> Result<Vec<u8>, Error> {
    picture(PANEL.1, &[&|panel| draw_spline(panel, patch)])
}

/// Both, side by side.
pub fn patch(patch: &Patch, measure: Measure) -> Result<Vec<u8>, Error> {
    picture(PANEL.1, &[&|panel| draw_spline(panel, patch), &|panel| draw_error(panel, patch, measure)])
}

/// The arc with its control polygon, and its error with the extreme points marked.
pub fn arc(arc: &Arc, measure: Measure) -> Result<Vec<u8>, Error> {
    let radial = measure == Measure::Radial;
    let points = arc.control_points.iter().map(|[x, y]| (x.to_f64(), y.to_f64())).collect_vec();
    let at = |u: f64| {
        let between = |row: Vec<(f64, f64)>, _| {
            row.array_windows().map(|[a, b]| (a.0 + u * (b.0 - a.0), a.1 + u * (b.1 - a.1))).collect()
        };
        (1..points.len()).fold(points.clone(), between)[0]
    };
    let error = |u: f64| (u, at(u).0.hypot(at(u).1).powi(if radial { 1 } else { 2 }) - 1.0);
    let curve = |panel: &Panel| {
        let mut chart = chart(panel, [-0.2..2.2, -1.2..1.2], ["x", "y"])?;
        chart.draw_series([PathElement::new(
            steps(-1.7, 1.7).map(|a| (a.cos(), a.sin())).collect_vec(),
            PALE.stroke_width(22),
        )])?;
        chart.draw_series([
            PathElement::new(points.clone(), ORANGE.stroke_width(4)),
            PathElement::new(steps(0.0, 1.0).map(at).collect_vec(), BLUE.stroke_width(8)),
        ])?;
        chart.draw_series(points.iter().map(|point| Circle::new(*point, 16, ORANGE.filled())))?;
        Ok(())
    };
    let graph = |panel: &Panel| {
        let size = 1.1 * steps(0.0, 1.0).fold(1e-15, |size: f64, u| size.max(error(u).1.abs()));
        let mut chart =
            chart(panel, [0.0..1.0, -size..size], ["u", if radial { "radial error" } else { "simplified error" }])?;
        chart.draw_series([
            PathElement::new([(0.0, 0.0), (1.0, 0.0)], PALE.stroke_width(4)),
            PathElement::new(steps(0.0, 1.0).map(error).collect_vec(), BLUE.stroke_width(8)),
        ])?;
        let places = arc.optimal.extremes.iter().map(|extreme| extreme.point[0].1.to_f64()).flat_map(|u| [u, 1.0 - u]);
        chart.draw_series(places.map(|u| Circle::new(error(u), 16, ORANGE.filled())))?;
        Ok(())
    };
    picture(1270, &[&curve, &graph])
}
