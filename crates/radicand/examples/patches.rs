//! Compares the optimal patches of each degree and smoothness on the octahedron.

use radicand::{Measure, Solid, sphere};

fn main() -> Result<(), radicand::Error> {
    for (degree, smoothness) in [(2, 0), (3, 1), (3, 0), (4, 1), (4, 0)] {
        let patch = sphere(degree, smoothness, &Solid::Octahedron.c(), Measure::Radial)?;
        println!("degree {degree}, G{smoothness}: the error is at most {}", patch.error_bounds().1.decimal(6)?);
    }
    Ok(())
}
