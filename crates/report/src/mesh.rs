//! The whole spline as a closed mesh of triangles, and its OBJ and PLY files.

use crate::surface::{Sample, Surface, spline, unit};
use itertools::Itertools;
use radicand_bezier::Patch;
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

impl Mesh {
    /// The mesh with `n` segments along each edge of a patch.
    pub fn new(patch: &Patch, n: u32) -> Self {
        let (faces, nets) = spline(patch);
        let (mut numbers, mut sums) = (HashMap::new(), Vec::<(Sample, f64)>::new());
        let (mut triangles, mut seams) = (Vec::new(), Vec::new());
        for (face, net) in faces.iter().zip(&nets) {
            let surface = Surface::new(net);
            let sampler = surface.sampler();
            // A point is known by its weights on the solid's vertices, so neighbours share it.
            let mut vertex = |weights: [u32; 3]| {
                let key = face.iter().copied().zip(weights).filter(|(_, weight)| *weight > 0).sorted().collect_vec();
                let number = *numbers.entry(key).or_insert(sums.len());
                sums.resize(sums.len().max(number + 1), Default::default());
                let (sample, (sum, count)) = (sampler(weights.map(|k| f64::from(k) / f64::from(n))), &mut sums[number]);
                *sum = Sample {
                    normal: [0, 1, 2].map(|i| sum.normal[i] + sample.normal[i]),
                    curvature: sum.curvature + sample.curvature,
                    ..sample
                };
                *count += 1.0;
                number
            };
            let grid = (0..=n).map(|i| (0..=n - i).map(|j| vertex([i, j, n - i - j])).collect_vec()).collect_vec();
            for [row, next] in grid.array_windows() {
                triangles.extend((0..next.len()).map(|j| [row[j], next[j], row[j + 1]]));
                triangles.extend((1..next.len()).map(|j| [row[j], next[j - 1], next[j]]));
                seams.extend([[row[0], next[0]], [row[next.len()], next[next.len() - 1]]]);
            }
            seams.extend(grid[0].array_windows());
        }
        let mean =
            |(sum, count): (Sample, f64)| Sample { normal: unit(sum.normal), curvature: sum.curvature / count, ..sum };
        Self { vertices: sums.into_iter().map(mean).collect(), triangles, seams }
    }

    /// The least and greatest curvature at a vertex.
    pub(crate) fn curvature_range(&self) -> [f64; 2] {
        self.vertices.iter().fold([f64::MAX, f64::MIN], |[lo, hi], v| [lo.min(v.curvature), hi.max(v.curvature)])
    }

    /// The Wavefront OBJ file, with normals.
    pub fn obj(&self) -> String {
        let positions = self.vertices.iter().map(|v| format!("v {}\n", v.position.iter().join(" ")));
        let normals = self.vertices.iter().map(|v| format!("vn {}\n", v.normal.iter().join(" ")));
        let faces = self
            .triangles
            .iter()
            .map(|triangle| format!("f {}\n", triangle.map(|i| format!("{0}//{0}", i + 1)).join(" ")));
        positions.chain(normals).chain(faces).collect()
    }

    /// The PLY file, with normals, and with the curvature as a number and as a colour.
    pub fn ply(&self) -> String {
        let [lo, hi] = self.curvature_range();
        let properties = [("double", "x y z nx ny nz"), ("uchar", "red green blue"), ("double", "quality")];
        let properties = properties
            .iter()
            .flat_map(|(kind, names)| names.split(' ').map(move |name| format!("property {kind} {name}\n")))
            .join("");
        let header = format!(
            "ply\nformat ascii 1.0\ncomment quality is the Gaussian curvature, coloured from {lo} to {hi}\n\
             element vertex {}\n{properties}element face {}\nproperty list uchar int vertex_indices\nend_header\n",
            self.vertices.len(),
            self.triangles.len()
        );
        let vertices = self.vertices.iter().map(|v| {
            let (red, green, blue) = colour((v.curvature - lo) / (hi - lo));
            format!("{} {red} {green} {blue} {}\n", v.position.iter().chain(&v.normal).join(" "), v.curvature)
        });
        [header]
            .into_iter()
            .chain(vertices)
            .chain(self.triangles.iter().map(|[a, b, c]| format!("3 {a} {b} {c}\n")))
            .collect()
    }
}
