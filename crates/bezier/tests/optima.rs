//! The optima, against plain floating-point searches and against values from the literature.

use radicand_bezier::Measure::{self, Absolute, Radial};
use radicand_bezier::{Arc, Patch, Quantity, Shape, Solid, optimal_arc, optimal_cube_patch, optimal_patch};
use radicand_real::numbers::ratio;
use radicand_real::{Real, Rounding};

fn ends(quantity: &Quantity) -> [f64; 2] {
    quantity.ends().map(|end| end.to_f64())
}

fn error_of(point: &[f64], measure: Measure) -> f64 {
    let square: f64 = point.iter().map(|x| x * x).sum();
    (if measure == Radial { square.sqrt() } else { square } - 1.0).abs()
}

/// The Bernstein polynomial with these powers of these barycentric coordinates.
fn bernstein(powers: &[u32], place: &[f64]) -> f64 {
    let factorial = |n: u32| (1..=n).map(f64::from).product::<f64>();
    let factors = powers.iter().zip(place).map(|(&power, x)| x.powi(power as i32) / factorial(power));
    factors.product::<f64>() * factorial(powers.iter().sum())
}

/// The greatest error on a grid, from the Cartesian control points.
fn sampled_error(patch: &Patch, measure: Measure) -> f64 {
    const STEPS: u32 = 180;
    let net: Vec<_> =
        patch.control_points().into_iter().map(|(index, point)| (index, point.map(|x| x.to_f64()))).collect();
    let (degree, mut greatest) = (patch.net.degree, 0.0f64);
    for i in 0..=STEPS {
        for j in 0..=if patch.net.shape == Shape::Triangle { STEPS - i } else { STEPS } {
            let [u, v] = [i, j].map(|k| f64::from(k) / f64::from(STEPS));
            let weight = |index: &[u32]| match *index {
                [i, j] => bernstein(&[i, degree - i], &[u, 1.0 - u]) * bernstein(&[j, degree - j], &[v, 1.0 - v]),
                _ => bernstein(index, &[u, v, 1.0 - u - v]),
            };
            let point = [0, 1, 2].map(|axis| net.iter().map(|(index, point)| weight(index) * point[axis]).sum());
            greatest = greatest.max(error_of(&point, measure));
        }
    }
    greatest
}

fn assert_near(a: f64, b: f64, tolerance: f64) {
    assert!((a - b).abs() <= tolerance * b.abs(), "{a} is not {b}");
}

/// The minimum of a function with one valley between the ends.
fn valley(f: impl Fn(f64) -> f64, [mut lo, mut hi]: [f64; 2]) -> f64 {
    for _ in 0..80 {
        let (a, b) = ((2.0 * lo + hi) / 3.0, (lo + 2.0 * hi) / 3.0);
        if f(a) < f(b) { hi = b } else { lo = a }
    }
    lo
}

#[test]
fn any_triangle_has_the_error_that_its_control_points_show() {
    let sizes =
        [Real::from(ratio(1, 5)), ratio(1, 2).into(), ratio(9, 10).into(), Real::from(ratio(1, 4)).root(3).unwrap()];
    for (c, measure) in sizes.iter().zip([Radial, Absolute, Radial, Absolute]) {
        for (degree, smoothness) in [(1, 0), (2, 0), (3, 1), (4, 2)] {
            let patch = optimal_patch(degree, smoothness, c, measure).unwrap();
            assert_near(sampled_error(&patch, measure), ends(&patch.optimal.error)[0], 1e-3);
            assert!(patch.ties.is_empty() && patch.optimal.proof.folded.is_empty() && Solid::under(&patch).is_none());
        }
    }
}

#[test]
fn the_quadratic_optimum_is_the_papers_closed_form() {
    let c = 0.3f64;
    let patch = optimal_patch(2, 0, &ratio(3, 10).into(), Absolute).unwrap();
    let printed =
        (68.0 - 59.0 * c * c - 12.0 * (196.0 - 175.0 * c * c - 3.0 * c.powi(4)).sqrt()) / (91.0 * c * c - 100.0);
    assert_near(patch.optimal.parameters[0].1.to_f64(), printed, 1e-14);
}

#[test]
fn the_quartic_branches_tie_for_a_large_triangle() {
    let patch = optimal_patch(4, 1, &ratio(49, 50).into(), Absolute).unwrap();
    assert_eq!((patch.branch, patch.ties.len(), patch.ties[0].0), (Some(1), 1, 2));
    assert_ne!(patch.ties[0].1, patch.optimal.parameters);
}

#[test]
fn the_free_patches_are_bracketed_tightly() {
    for solid in Solid::TRIANGULAR {
        for (degree, gap) in [(3, 9e-8), (4, 9e-5)] {
            let measure = if solid == Solid::Octahedron { Absolute } else { Radial };
            let patch = optimal_patch(degree, 0, &solid.c(), measure).unwrap();
            let ([lower, upper], sampled) = (ends(&patch.optimal.error), sampled_error(&patch, measure));
            assert!(lower < upper && upper < lower * (1.0 + gap) && sampled <= upper);
            assert_near(sampled, lower, 2e-3);
            assert!(upper < ends(&optimal_patch(degree, 1, &solid.c(), measure).unwrap().optimal.error)[0]);
            if (solid, degree) == (Solid::Tetrahedron, 3) {
                assert_near(upper, 0.01014, 1e-3);
            }
        }
    }
}

/// Vavpetič and Žagar, "Optimal approximation of spherical squares by tensor product quadratic Bézier
/// patches", pose these. The figures were found numerically, by another program.
#[test]
fn the_biquadratic_patches_have_the_known_errors() {
    let free = optimal_cube_patch(2, 0, Absolute).unwrap().optimal;
    assert_near(ends(&free.error)[1], 0.01691383844, 1e-9);
    assert_near(free.parameters[0].1.to_f64(), 1.47011801958, 1e-8);
    assert_near(free.parameters[1].1.to_f64(), 1.75878949707, 1e-8);
    let smooth = optimal_cube_patch(2, 1, Absolute).unwrap().optimal;
    assert_eq!(smooth.parameters[0].1, ratio(3, 2).into());
    assert_eq!(smooth.parameters[1].1.pow(2), ratio(49, 12).into());
    assert!(matches!(smooth.error, Quantity::Exact(error) if error == ratio(11, 64).into()));
}

#[test]
fn a_patch_of_the_cube_has_the_error_that_its_control_points_show() {
    for (degree, smoothness) in [(1, 0), (2, 0), (2, 2), (3, 0), (3, 1)] {
        let patch = optimal_cube_patch(degree, smoothness, Radial).unwrap();
        let ([lower, upper], sampled) = (ends(&patch.optimal.error), sampled_error(&patch, Radial));
        assert!(upper <= lower * (1.0 + 1e-9) && sampled <= upper + 1e-15);
        assert_near(sampled, lower, 1e-3);
        assert!(Solid::under(&patch) == Some(Solid::Cube) && patch.optimal.proof.folded.is_empty());
    }
}

#[test]
fn a_smooth_biquadratic_patch_is_most_curved_at_its_centre() {
    let patch = optimal_cube_patch(2, 1, Radial).unwrap();
    let at = |i: u32, j: u32| patch.control_points()[(3 * i + j) as usize].1.each_ref().map(|x| x.to_f64());
    let row = |i: u32, axis: usize| (at(i, 0)[axis] + 2.0 * at(i, 1)[axis] + at(i, 2)[axis]) / 4.0;
    let (speed, bend) = (row(2, 0) - row(0, 0), 2.0 * (row(0, 2) - 2.0 * row(1, 2) + row(2, 2)));
    let [_, greatest] = patch.curvature(9).unwrap();
    assert_near(ends(&greatest)[0], (bend / speed.powi(2)).powi(2), 1e-8);
}

#[test]
fn the_quintic_beats_the_quartic_and_each_of_its_branches_is_bounded() {
    let c = Solid::Octahedron.c();
    let patch = optimal_patch(5, 1, &c, Radial).unwrap();
    let ([lower, upper], sampled) = (ends(&patch.optimal.error), sampled_error(&patch, Radial));
    assert!(upper < lower * (1.0 + 1e-4) && sampled <= upper && patch.optimal.proof.folded.is_empty());
    assert_near(sampled, lower, 2e-3);
    assert!(50.0 * upper < ends(&optimal_patch(4, 1, &c, Radial).unwrap().optimal.error)[0]);
    let worse = patch.branch_errors.iter().filter(|error| ends(error)[0] > 2.0 * upper);
    assert_eq!((patch.branch_errors.len(), worse.count()), (3, 2));
}

#[test]
fn curvature_is_enclosed() {
    let [least, greatest] = optimal_patch(3, 1, &Solid::Tetrahedron.c(), Radial).unwrap().curvature(9).unwrap();
    for (quantity, exact) in [(least, 1.0 / 9.0), (greatest, 81.0 / 25.0)] {
        let [lower, upper] = ends(&quantity);
        assert!(lower <= exact && exact <= upper && upper - lower < 1e-8);
    }
}

fn arc_error(points: &[[f64; 2]], measure: Measure) -> f64 {
    let at = |u: f64| {
        let step = |row: Vec<[f64; 2]>, _| {
            row.windows(2).map(|pair| [0, 1].map(|i| pair[0][i] + u * (pair[1][i] - pair[0][i]))).collect()
        };
        error_of(&(1..points.len()).fold(points.to_vec(), step)[0], measure)
    };
    (0..=1000).map(|k| at(f64::from(k) / 2000.0)).fold(0.0, f64::max)
}

#[test]
fn arcs_agree_with_a_direct_search() {
    for (angle, degree, measure) in [
        ((15, 1), 2, Radial),
        ((180, 1), 2, Absolute),
        ((360, 7), 3, Radial),
        ((180, 1), 3, Radial),
        ((120, 1), 4, Absolute),
        ((15, 1), 4, Absolute),
        ((90, 1), 4, Radial),
        ((180, 1), 4, Radial),
    ] {
        let Arc { optimal, control_points } =
            optimal_arc(degree, degree - 2, &ratio(angle.0, angle.1).into(), measure).unwrap();
        let (s, k) = (angle.0 as f64 / angle.1 as f64 / 2.0).to_radians().sin_cos();
        let net = |t: f64| {
            let (handle, middle) = if degree < 4 {
                (t, t)
            } else if k < 1e-9 {
                (0.75f64.sqrt(), t)
            } else {
                (t, (1.0 - t * t * 4.0 / 3.0) / k)
            };
            let all =
                [[k, -s], [k + handle * s, handle * k - s], [middle, 0.0], [k + handle * s, s - handle * k], [k, s]];
            [&[0, 2, 4][..], &[0, 1, 3, 4], &[0, 1, 2, 3, 4]][degree as usize - 2]
                .iter()
                .map(|&i| all[i])
                .collect::<Vec<_>>()
        };
        let found = optimal.parameters[usize::from(degree == 4 && k < 1e-9)].1.to_f64();
        assert_near(valley(|t| arc_error(&net(t), measure), [0.98 * found, 1.02 * found]), found, 1e-6);
        assert!(optimal.parameters.iter().all(|(_, a)| a.minimal_polynomial().degree() <= 256));
        let points: Vec<_> = control_points.iter().map(|point| point.each_ref().map(|x| x.to_f64())).collect();
        assert_near(arc_error(&points, measure), ends(&optimal.error)[0], 1e-4);
    }
}

#[test]
fn the_quarter_circle_has_the_known_constant() {
    let handle = |measure| {
        optimal_arc(3, 1, &90.into(), measure).unwrap().optimal.parameters[0]
            .1
            .to_digits(12, Rounding::Nearest)
            .to_string()
    };
    assert_eq!(handle(Radial), "0.551915024494");
    assert_ne!(handle(Absolute), handle(Radial));
}

#[test]
fn every_arc_has_its_error_and_each_order_of_contact_costs_some() {
    for (angle, measure) in [(180, Radial), (120, Absolute)] {
        for degree in 2..=6 {
            let mut rougher = 0.0;
            for smoothness in (0..degree).filter(|&smoothness| (degree, smoothness, angle) != (2, 1, 180)) {
                let Arc { optimal, control_points } = optimal_arc(degree, smoothness, &angle.into(), measure).unwrap();
                let points: Vec<_> = control_points.iter().map(|point| point.each_ref().map(|x| x.to_f64())).collect();
                let [lower, upper] = ends(&optimal.error);
                assert!(rougher < lower && upper <= lower * (1.0 + 2e-15));
                assert_near(arc_error(&points, measure), upper, 1e-4);
                rougher = upper;
            }
        }
    }
}

/// Vavpetič, "Optimal parametric interpolants of circular arcs", poses this. The figure was found numerically.
#[test]
fn the_free_quartic_quarter_circle_has_the_known_error() {
    assert_near(ends(&optimal_arc(4, 0, &90.into(), Absolute).unwrap().optimal.error)[0], 5.943778e-7, 1e-6);
}

#[test]
fn an_arc_without_a_free_parameter_is_exact() {
    let arc = optimal_arc(2, 1, &120.into(), Radial).unwrap().optimal;
    assert!(matches!(arc.error, Quantity::Exact(error) if error == ratio(1, 4).into()));
    // The half circle's handle is 2/√3, so its middle is at √3/2.
    let arc = optimal_arc(3, 2, &180.into(), Absolute).unwrap().optimal;
    assert!(matches!(arc.error, Quantity::Exact(error) if error == ratio(1, 4).into()));
}

#[test]
fn the_error_of_a_short_arc_falls_with_twice_its_degree() {
    let error = |angle: i64| ends(&optimal_arc(6, 1, &angle.into(), Radial).unwrap().optimal.error)[0];
    assert_near(error(24) / error(12), 4096.0, 0.02);
}
