#!/usr/bin/env python3
"""Confirm with trimesh, an outside reader, that the meshes are closed and face outward."""

import subprocess
import sys
import tempfile
from pathlib import Path

import trimesh


def main() -> int:
    program = Path(__file__).parents[1] / "target/release/radicand"
    sound = []
    with tempfile.TemporaryDirectory() as folder:
        for solid, degree in (
            ("tetrahedron", 4),
            ("octahedron", 4),
            ("icosahedron", 4),
            ("cube", 3),
            ("octahedron", 5),
        ):
            files = [f"{folder}/{solid}-{degree}.obj", f"{folder}/{solid}-{degree}.ply"]
            command = f"sphere --degree {degree} --smoothness 1 --solid {solid} --mesh {files[0]} --mesh {files[1]}"
            subprocess.run([program, *command.split()], check=True, stdout=subprocess.DEVNULL)
            for file in files:
                mesh = trimesh.load_mesh(file, process=False)
                outward = ((mesh.vertex_normals * mesh.vertices).sum(axis=1) > 0.9).all()
                sound.append(mesh.is_volume and mesh.euler_number == 2 and abs(mesh.volume - 4.19) < 0.1 and outward)
                print(f"{Path(file).name}: watertight {mesh.is_watertight}, volume {mesh.volume:.4f}")
    return 0 if all(sound) else 1


if __name__ == "__main__":
    sys.exit(main())
