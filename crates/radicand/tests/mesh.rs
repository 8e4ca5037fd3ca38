//! The files of a whole spline: meshes, control nets and the figure.

use crate::common::Folder;
use std::collections::HashSet;

/// Each solid, with its faces and the triangles that each of those is cut into.
const SOLIDS: [(&str, usize, usize); 4] =
    [("tetrahedron", 4, 1), ("octahedron", 8, 1), ("icosahedron", 20, 1), ("cube", 6, 2)];
const RESOLUTION: usize = 5;

type Vector = [f64; 3];

/// The file that `flag` writes for a smooth spline: a cubic one, or a biquadratic one on the cube.
fn written(solid: &str, flag: &str, name: &str) -> Vec<u8> {
    let folder = Folder::new();
    let degree = if solid == "cube" { 2 } else { 3 };
    let patch = format!("radicand sphere --degree {degree} --smoothness 1 --solid {solid} --resolution {RESOLUTION}");
    folder.expect(0, &format!("{patch} {flag} {name}"), solid);
    folder.read(name)
}

#[derive(Default)]
struct Obj {
    vertices: Vec<Vector>,
    normals: Vec<Vector>,
    triangles: Vec<[usize; 3]>,
}

fn obj(solid: &str) -> Obj {
    let mut mesh = Obj::default();
    for line in String::from_utf8(written(solid, "--mesh", "m.obj")).unwrap().lines() {
        let words: Vec<_> = line.split(' ').collect();
        let numbers: Vector = [1, 2, 3].map(|i| words[i].split('/').next().unwrap().parse().unwrap());
        match words[0] {
            "v" => mesh.vertices.push(numbers),
            "vn" => mesh.normals.push(numbers),
            "f" => mesh.triangles.push(numbers.map(|number| number as usize - 1)),
            other => panic!("unknown element {other}"),
        }
    }
    mesh
}

fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

fn cross(a: Vector, b: Vector) -> Vector {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

#[test]
fn each_edge_is_passed_once_in_each_direction() {
    for (solid, faces, parts) in SOLIDS {
        let mut edges = HashSet::new();
        for [a, b, c] in obj(solid).triangles {
            assert!([(a, b), (b, c), (c, a)].into_iter().all(|edge| edges.insert(edge)));
        }
        assert_eq!(edges.len(), 3 * RESOLUTION * RESOLUTION * faces * parts);
        assert!(edges.iter().all(|&(a, b)| edges.contains(&(b, a))));
    }
}

#[test]
fn triangles_and_normals_face_outward() {
    for (solid, ..) in SOLIDS {
        let mesh = obj(solid);
        for triangle in mesh.triangles {
            let [a, b, c] = triangle.map(|number| mesh.vertices[number]);
            assert!(dot(a, cross(b, c)) > 0.0);
        }
        assert_eq!(mesh.vertices.len(), mesh.normals.len());
        assert!(mesh.vertices.iter().zip(mesh.normals).all(|(vertex, normal)| dot(*vertex, normal) > 0.8));
    }
}

#[test]
fn there_is_a_net_for_each_face() {
    for (solid, faces, _) in SOLIDS {
        let nets: serde_json::Value = serde_json::from_slice(&written(solid, "--nets", "n.json")).unwrap();
        assert_eq!(nets["patches"].as_array().unwrap().len(), faces);
    }
}

#[test]
fn files_have_the_format_of_their_names() {
    for (solid, ..) in SOLIDS {
        assert!(written(solid, "--mesh", "m.ply").starts_with(b"ply\n"));
        assert!(written(solid, "--figure", "f.png").starts_with(b"\x89PNG"));
    }
}
