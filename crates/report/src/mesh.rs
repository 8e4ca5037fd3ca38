//! The whole spline as a closed mesh of triangles, and its OBJ and PLY files.
//!
//! Each patch is sampled on an even grid in floating point; `n` segments to an edge give `n²`
//! triangles, or twice as many on a square. Vertices are shared by their indices, not by their coordinates, so no crack opens.

use crate::surface::{Sample, Surface, spline, unit};
use itertools::Itertools;
use radicand_bezier::{Patch, Shape};
use std::collections::HashMap;

/// The colour at `fraction` of a perceptually even scale.
pub fn colour(fraction: f64) -> (u8, u8, u8) {
    colorous::VIRIDIS.eval_continuous(if fraction.is_finite() { fraction } else { 0.5 }).as_tuple()
}

/// A closed surface of flat triangles, sampled in floating point.
pub struct Mesh {
    /// Where patches meet, the normal and the curvature are their means.
    pub(crate) vertices: Vec<Sample>,
    /// Anticlockwise from outside.
    pub(crate) triangles: Vec<[usize; 3]>,
    /// The segments along the edges of the patches.
    pub(crate) seams: Vec<[usize; 2]>,
}

/// The vertices so far, each as the sum of the samples that the patches give for it.
#[derive(Default)]
struct Vertices {
    /// A vertex is known by its weights on the solid's vertices, so neighbouring patches share it.
    numbers: HashMap<Vec<(usize, u32)>, usize>,
    /// Each sum, with its number of samples.
    sums: Vec<(Sample, f64)>,
}

impl Vertices {
    /// Adds the `sample` at these `weights` on the corners of `face`, and returns the vertex's number.
    fn add(&mut self, face: &[usize], weights: Vec<u32>, sample: Sample) -> usize {
        let key = face.iter().copied().zip(weights).filter(|(_, weight)| *weight > 0).sorted().collect();
        let number = *self.numbers.entry(key).or_insert(self.sums.len());
        if number == self.sums.len() {
            self.sums.push(Default::default());
        }
        let (sum, count) = &mut self.sums[number];
        sum.position = sample.position;
        sum.normal = [0, 1, 2].map(|axis| sum.normal[axis] + sample.normal[axis]);
        sum.curvature += sample.curvature;
        *count += 1.0;
        number
    }

    /// Samples one patch, and returns the numbers of its vertices, in a row for each `u`.
    fn add_patch(&mut self, shape: Shape, face: &[usize], surface: &Surface, n: u32) -> Vec<Vec<usize>> {
        let sampler = surface.sampler();
        let mut grid = Vec::new();
        for i in 0..=n {
            let mut row = Vec::new();
            for j in 0..=if shape == Shape::Triangle { n - i } else { n } {
                let weights = match shape {
                    Shape::Triangle => vec![i, j, n - i - j],
                    Shape::Square => vec![(n - i) * (n - j), i * (n - j), i * j, (n - i) * j],
                };
                row.push(self.add(face, weights, sampler([i, j].map(|steps| f64::from(steps) / f64::from(n)))));
            }
            grid.push(row);
        }
        grid
    }

    fn means(self) -> Vec<Sample> {
        let mean =
            |(sum, count): (Sample, f64)| Sample { normal: unit(sum.normal), curvature: sum.curvature / count, ..sum };
        self.sums.into_iter().map(mean).collect()
    }
}

/// The elements of a PLY file's vertex, in their order.
const PLY_PROPERTIES: &str = "\
property double x
property double y
property double z
property double nx
property double ny
property double nz
property uchar red
property uchar green
property uchar blue
property double quality
";

impl Mesh {
    /// The mesh with `n` segments along each edge of a patch.
    pub fn new(patch: &Patch, n: u32) -> Self {
        let (faces, nets) = spline(patch);
        let mut vertices = Vertices::default();
        let mut triangles = Vec::new();
        let mut seams = Vec::new();
        for (face, net) in faces.into_iter().zip(&nets) {
            let grid = vertices.add_patch(patch.net.shape, &face, &Surface::new(&patch.net, net), n);
            for [row, next] in grid.array_windows() {
                triangles.extend((1..row.len()).map(|j| [row[j - 1], next[j - 1], row[j]]));
                triangles.extend((1..next.len()).map(|j| [row[j], next[j - 1], next[j]]));
                seams.extend([[row[0], next[0]], [row[row.len() - 1], next[next.len() - 1]]]);
            }
            seams.extend(grid[0].array_windows().chain(grid[n as usize].array_windows()));
        }
        Self { vertices: vertices.means(), triangles, seams }
    }

    /// The least and greatest curvature at a vertex.
    pub(crate) fn curvature_range(&self) -> [f64; 2] {
        self.vertices.iter().fold([f64::MAX, f64::MIN], |[lo, hi], v| [lo.min(v.curvature), hi.max(v.curvature)])
    }

    /// The Wavefront OBJ file, with normals.
    pub fn obj(&self) -> String {
        let mut file = String::new();
        for vertex in &self.vertices {
            file += &format!("v {}\n", vertex.position.iter().join(" "));
        }
        for vertex in &self.vertices {
            file += &format!("vn {}\n", vertex.normal.iter().join(" "));
        }
        for triangle in &self.triangles {
            let [a, b, c] = triangle.map(|number| number + 1);
            file += &format!("f {a}//{a} {b}//{b} {c}//{c}\n");
        }
        file
    }

    /// The PLY file, with normals, and with the curvature as a number and as a colour.
    pub fn ply(&self) -> String {
        let [lo, hi] = self.curvature_range();
        let mut file = format!(
            "ply\nformat ascii 1.0\ncomment quality is the Gaussian curvature, coloured from {lo} to {hi}\n\
             element vertex {}\n{PLY_PROPERTIES}element face {}\nproperty list uchar int vertex_indices\nend_header\n",
            self.vertices.len(),
            self.triangles.len()
        );
        for Sample { position, normal, curvature } in &self.vertices {
            let (red, green, blue) = colour((curvature - lo) / (hi - lo));
            let coordinates = position.iter().chain(normal).join(" ");
            file += &format!("{coordinates} {red} {green} {blue} {curvature}\n");
        }
        for [a, b, c] in &self.triangles {
            file += &format!("3 {a} {b} {c}\n");
        }
        file
    }
}
