//! The optima, against plain floating-point searches and against values from the literature.

use radicand_bezier::Measure::{self, Absolute, Radial};
use radicand_bezier::{Arc, Patch, Quantity, Solid, optimal_arc, optimal_patch};
use radicand_real::numbers::ratio;
use radicand_real::{Real, Rounding};

fn ends(quantity: &Quantity) -> [f64; 2] {
    match quantity {
        Quantity::Exact(a) => [a.to_f64(); 2],
        Quantity::Between(ends) => ends.each_ref().map(|end| Real::from(end.value()).to_f64()),
    }
}

fn error_of(point: &[f64], measure: Measure) -> f64 {
    let square: f64 = point.iter().map(|x| x * x).sum();
    (if measure == Radial { square.sqrt() } else { square } - 1.0).abs()
}

/// The greatest error on a grid, from the Cartesian control points.
fn sampled_error(patch: &Patch, measure: Measure) -> f64 {
    let factorial = |n: u32| (1..=n).map(f64::from).product::<f64>();
    let net: Vec<_> =
        patch.control_points().into_iter().map(|(index, point)| (index, point.map(|x| x.to_f64()))).collect();
    let at = |place: [f64; 3]| {
        let weight = |index: &[u32; 3]| {
            (0..3).map(|i| place[i].powi(index[i] as i32) / factorial(index[i])).product::<f64>()
                * factorial(patch.net.degree)
        };
        error_of(&[0, 1, 2].map(|axis| net.iter().map(|(index, point)| weight(index) * point[axis]).sum()), measure)
    };
    (0..=180)
        .flat_map(|i| (0..=180 - i).map(move |j| [i, j, 180 - i - j].map(|k| f64::from(k) / 180.0)))
        .map(at)
        .fold(0.0, f64::max)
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
            assert!(patch.ties.is_empty() && patch.optimal.proof.folded.is_empty() && Solid::with_c(c).is_none());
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
    for solid in Solid::ALL {
        for (degree, gap) in [(3, 1e-6), (4, 1e-3)] {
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
