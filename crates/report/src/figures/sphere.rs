//! The error over a patch, and the whole spline by the painter's algorithm.

use super::canvas::{Drawn, ORANGE, PANEL, Panel, colour, colour_bar, picture};
use crate::error::Error;
use crate::mesh::Mesh;
use crate::surface::{Sample, Surface, Vector, cross, dot, unit};
use itertools::{Itertools, iproduct};
use plotters::prelude::*;
use radicand_bezier::{Measure, Patch, Shape};

/// The left corner of the equilateral triangle over which the error is shown, and its side.
const LEFT: f64 = 70.0;
const BOTTOM: f64 = 1250.0;
const SIDE: f64 = 1260.0;
/// A square of this side leaves the same room above and below.
const SQUARE_SIDE: f64 = 1160.0;

/// Above this c (any solid but the icosahedron) a patch is large, and needs more segments to look smooth.
const LARGE_PATCH: f64 = 0.7;
/// A seam counts as this much nearer than it is, so that the triangles beside it do not cover it.
const SEAM_LIFT: f64 = 0.04;
/// A triangle is drawn until its normals point this far away, so that the outline has no gaps.
const TURNED_AWAY: f64 = -0.3;

fn error_at(surface: &Surface, place: [f64; 2], measure: Measure) -> f64 {
    let point = surface.position(place);
    match measure {
        Measure::Radial => dot(point, point).sqrt() - 1.0,
        Measure::Absolute => dot(point, point) - 1.0,
    }
}

/// Where the domain of a patch is drawn.
struct Layout {
    shape: Shape,
    left: f64,
    width: f64,
    height: f64,
    /// How far the top is shifted to the right, as a share of the width.
    slant: f64,
}

impl Layout {
    fn of(shape: Shape) -> Self {
        match shape {
            Shape::Triangle => Self { shape, left: LEFT, width: SIDE, height: SIDE * 0.75f64.sqrt(), slant: 0.5 },
            Shape::Square => {
                let left = LEFT + (SIDE - SQUARE_SIDE) / 2.0;
                Self { shape, left, width: SQUARE_SIDE, height: SQUARE_SIDE, slant: 0.0 }
            }
        }
    }

    /// The point of the domain at a pixel above the bottom, if there is one.
    fn place(&self, x: i32, y: i32) -> Option<[f64; 2]> {
        let v = (BOTTOM - f64::from(y)) / self.height;
        let u = (f64::from(x) - self.left) / self.width - self.slant * v;
        let reach = if self.shape == Shape::Triangle { u + v } else { u.max(v) };
        (u >= 0.0 && reach <= 1.0).then_some([u, v])
    }

    fn pixel(&self, (u, v): (f64, f64)) -> (i32, i32) {
        ((self.left + self.width * (u + self.slant * v)) as i32, (BOTTOM - self.height * v) as i32)
    }

    /// The points that the symmetries take a point to.
    fn images(&self, u: f64, v: f64) -> Vec<(f64, f64)> {
        match self.shape {
            Shape::Triangle => [u, v, 1.0 - u - v].into_iter().permutations(2).map(|two| (two[0], two[1])).collect(),
            Shape::Square => iproduct!([u, 1.0 - u], [v, 1.0 - v]).flat_map(|(a, b)| [(a, b), (b, a)]).collect(),
        }
    }
}

fn draw_error(panel: &Panel, patch: &Patch, measure: Measure) -> Drawn {
    let (surface, layout) = (Surface::new(&patch.net, &patch.control_points()), Layout::of(patch.net.shape));
    let mut pixels = Vec::new();
    for x in (0..PANEL.0 as i32).step_by(2) {
        for y in (0..BOTTOM as i32).step_by(2) {
            pixels.extend(layout.place(x, y).map(|place| (x, y, error_at(&surface, place, measure))));
        }
    }
    let size = pixels.iter().map(|(_, _, error)| error.abs()).fold(0.0, f64::max);
    for (x, y, error) in pixels {
        panel.draw(&Rectangle::new([(x, y), (x + 2, y + 2)], colour(0.5 + error / size / 2.0).filled()))?;
    }
    for extreme in &patch.optimal.extremes {
        let (u, v) = (extreme.point[0].1.to_f64(), extreme.point[1].1.to_f64());
        let mark = if extreme.above { ORANGE } else { WHITE };
        for image in layout.images(u, v) {
            let centre = layout.pixel(image);
            panel.draw(&Circle::new(centre, 26, BLACK.filled()))?;
            panel.draw(&Circle::new(centre, 19, mark.filled()))?;
        }
    }
    colour_bar(panel, [-size, size], if measure == Measure::Radial { "g" } else { "f" })
}

/// A parallel projection that fits a mesh into a panel.
struct Camera {
    eye: Vector,
    right: Vector,
    up: Vector,
    /// The farthest that the mesh reaches to a side, or up or down.
    reach: f64,
}

impl Camera {
    fn new(mesh: &Mesh) -> Self {
        let eye = unit([0.45, 0.2, 1.0]);
        let right = unit(cross([0.15, 1.0, 0.0], eye));
        let up = cross(eye, right);
        let mut reach: f64 = 0.0;
        for vertex in &mesh.vertices {
            reach = reach.max(dot(vertex.position, right).abs()).max(dot(vertex.position, up).abs());
        }
        Self { eye, right, up, reach }
    }

    fn pixel(&self, vertex: &Sample) -> (i32, i32) {
        let along = |axis| (dot(vertex.position, axis) / self.reach * 630.0).round() as i32;
        (700 + along(self.right), 680 - along(self.up))
    }

    /// Whether one of the `corners` faces the eye by more than `least`.
    fn sees(&self, corners: &[Sample], least: f64) -> bool {
        corners.iter().any(|corner| dot(corner.normal, self.eye) > least)
    }

    fn nearness(&self, corners: &[Sample]) -> f64 {
        mean(corners, |corner| dot(corner.position, self.eye))
    }
}

fn mean(corners: &[Sample], value: impl Fn(&Sample) -> f64) -> f64 {
    corners.iter().map(value).sum::<f64>() / corners.len() as f64
}

enum Part {
    Triangle([Sample; 3]),
    Seam([Sample; 2]),
}

/// The triangles and seams that may be seen, the farthest first.
fn visible_parts(mesh: &Mesh, camera: &Camera) -> impl Iterator<Item = Part> {
    let mut parts = Vec::new();
    for triangle in &mesh.triangles {
        let corners = triangle.map(|number| mesh.vertices[number]);
        if camera.sees(&corners, TURNED_AWAY) {
            parts.push((camera.nearness(&corners), Part::Triangle(corners)));
        }
    }
    for seam in &mesh.seams {
        let ends = seam.map(|number| mesh.vertices[number]);
        if camera.sees(&ends, 0.0) {
            parts.push((camera.nearness(&ends) + SEAM_LIFT, Part::Seam(ends)));
        }
    }
    parts.sort_by(|(first, _), (second, _)| first.total_cmp(second));
    parts.into_iter().map(|(_, part)| part)
}

/// The colour of a triangle's curvature, a little darker where it turns from the light.
fn shaded_colour(corners: &[Sample], [least, greatest]: [f64; 2]) -> RGBColor {
    let light = unit([0.0, 0.6, 1.0]);
    let brightness = 0.85 + 0.15 * mean(corners, |corner| dot(corner.normal, light));
    let curvature = mean(corners, |corner| corner.curvature);
    let RGBColor(red, green, blue) = colour((curvature - least) / (greatest - least));
    let shaded = |channel: u8| (f64::from(channel) * brightness) as u8;
    RGBColor(shaded(red), shaded(green), shaded(blue))
}

fn draw_spline(panel: &Panel, patch: &Patch) -> Drawn {
    let mesh = Mesh::new(patch, if patch.c.to_f64() > LARGE_PATCH { 96 } else { 56 });
    let camera = Camera::new(&mesh);
    let range = mesh.curvature_range();
    for part in visible_parts(&mesh, &camera) {
        match part {
            Part::Triangle(corners) => {
                let pixels = corners.map(|corner| camera.pixel(&corner));
                panel.draw(&Polygon::new(pixels, shaded_colour(&corners, range)))?;
            }
            Part::Seam(ends) => {
                let pixels = ends.map(|end| camera.pixel(&end));
                panel.draw(&PathElement::new(pixels, RGBColor(40, 40, 40).stroke_width(4)))?;
            }
        }
    }
    colour_bar(panel, range, "K")
}

/// The error over the patch, with its extreme points marked.
pub fn error(patch: &Patch, measure: Measure) -> Result<Vec<u8>, Error> {
    picture(PANEL.1, &[&|panel| draw_error(panel, patch, measure)])
}

/// The whole spline, coloured by its Gaussian curvature.
pub fn spline(patch: &Patch) -> Result<Vec<u8>, Error> {
    picture(PANEL.1, &[&|panel| draw_spline(panel, patch)])
}

/// The whole spline, and beside it the error over one patch.
pub fn patch(patch: &Patch, measure: Measure) -> Result<Vec<u8>, Error> {
    picture(PANEL.1, &[&|panel| draw_spline(panel, patch), &|panel| draw_error(panel, patch, measure)])
}
