//! Gröbner bases and parametrizations, against ideals whose answers are known by construction.

use fastrand::Rng;
use itertools::Itertools;
use radicand_poly::groebner::{Order, Parametrization, Variety, eliminant, groebner_basis, parametrize};
use radicand_poly::limit::{Stop, guard};
use radicand_poly::numbers::*;
use radicand_poly::{MPoly, UPoly};

type P = MPoly<usize>;

fn x(variable: usize) -> P {
    P::power_of(&variable, 1)
}

fn random_polynomial(rng: &mut Rng, variables: usize, degree: u32) -> P {
    let rows = (0..variables).map(|_| 0..=degree).multi_cartesian_product();
    let terms = rows.filter(|row| row.iter().sum::<u32>() <= degree).map(|row| (row, rng.i64(-9..=9).into()));
    P::from_terms((0..variables).collect(), terms)
}

fn points(equations: &[P], variables: usize) -> Parametrization {
    match parametrize(equations, variables) {
        Variety::Finite(points) => points,
        other => panic!("the solutions are not finitely many: {other:?}"),
    }
}

fn values(points: &Parametrization, p: &P) -> UPoly {
    let (numerator, denominator) = points.substitute(p);
    eliminant(&points.polynomial, &numerator, &denominator)
}

#[test]
fn a_basis_does_not_depend_on_the_generators() {
    let rng = &mut Rng::with_seed(1);
    for round in 0..30 {
        let order = [Order::graded(3), Order::blocks([1, 2]), Order::blocks([1, 1, 1])][round % 3].clone();
        let [f, g, a, b] = [2, 2, 1, 1].map(|degree| random_polynomial(rng, 3, degree));
        let mixed = &f + &a * &g;
        let other = [&g + b * &mixed, mixed];
        assert_eq!(groebner_basis(&[f, g], &order).members, groebner_basis(&other, &order).members);
    }
}

#[test]
fn a_lexicographic_basis_begins_with_the_resultant() {
    let rng = &mut Rng::with_seed(2);
    for _ in 0..20 {
        let [f, g] = [2, 3].map(|degree| P::power_of(&0, degree).scale(&20.into()) + random_polynomial(rng, 2, degree));
        let basis = groebner_basis(&[f.clone(), g.clone()], &Order::blocks([1, 1]));
        assert_eq!(basis.members[0], f.resultant(&g, &0).primitive());
    }
}

#[test]
fn changing_the_order_gives_what_f4_gives_directly() {
    let rng = &mut Rng::with_seed(3);
    for _ in 0..10 {
        let equations = [2, 2, 1].map(|degree| random_polynomial(rng, 3, degree));
        // An unused variable makes the solutions infinitely many, so the order is not changed.
        let direct = groebner_basis(&equations, &Order::blocks([1, 1, 1, 1]));
        assert_eq!(groebner_basis(&equations, &Order::blocks([1, 1, 1])).members, direct.members);
    }
}

#[test]
fn a_lexicographic_basis_of_a_surface_stays_within_the_limits() {
    let equations = [x(0).pow(3) - x(1) * x(2) + x(3), x(1).pow(2) - x(0) * x(2) + x(4), x(2).pow(2) - x(0) * x(1)];
    let basis = groebner_basis(&equations, &Order::blocks([1, 1, 1, 2]));
    assert_eq!(basis.members[0].variables(), [2, 3, 4]);
}

#[test]
fn a_sheared_grid_of_multiple_points_is_counted_once() {
    let rng = &mut Rng::with_seed(4);
    for _ in 0..20 {
        let forms = [x(0) + x(1).scale(&rng.i64(-2..=2).into()), x(1) - x(2).pow(rng.u32(..3)), x(2)];
        let sizes = [0; 3].map(|_| rng.i64(1..=3));
        let mut equations = Vec::new();
        for (form, size) in forms.iter().zip(sizes) {
            equations.push((0..size).fold(P::constant(1), |p, k| p * (form - P::constant(k)).pow(rng.u32(1..=2))));
        }
        let points = points(&equations, 3);
        assert_eq!(points.polynomial.degree() as i64, sizes.iter().product::<i64>());
        let expected = (0..sizes[0]).fold(P::constant(1), |p, k| p * (x(0) - P::constant(k)));
        assert_eq!(Some(values(&points, &forms[0])), expected.to_dense());
    }
}

#[test]
fn dense_systems_have_as_many_solutions_as_bezout_allows() {
    let rng = &mut Rng::with_seed(5);
    let equations = [2, 3, 3].map(|degree| random_polynomial(rng, 3, degree));
    assert_eq!(points(&equations, 3).polynomial.degree(), 18);
}

#[test]
fn coefficients_that_are_famous_primes_lose_no_solution() {
    let prime = Integer::power_of_2(61) - Integer::ONE;
    let equations = [x(0).pow(2).scale(&prime) - x(0), x(1) - x(0)];
    assert_eq!(values(&points(&equations, 2), &x(1)), UPoly::new(vec![0.into(), (-1).into(), prime]));
}

#[test]
fn the_dimension_is_that_of_the_largest_component() {
    assert!(matches!(parametrize(&[x(0) * x(1), x(0) * x(2)], 3), Variety::Infinite(free) if free == [1, 2]));
    assert!(matches!(parametrize(&[x(0) * x(1) - P::constant(1), x(0)], 2), Variety::Empty));
    assert!(matches!(parametrize(&[], 1), Variety::Infinite(free) if free == [0]));
}

#[test]
fn too_many_solutions_meet_a_limit() {
    let equations = (0..8).map(|i| x(i).pow(9) - P::constant(2)).collect_vec();
    assert!(matches!(guard(|| parametrize(&equations, 8)), Err(Stop::TooLarge { .. })));
}
