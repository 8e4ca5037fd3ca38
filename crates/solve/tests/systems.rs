//! Systems whose real solutions are known by construction.

use fastrand::Rng;
use itertools::Itertools;
use radicand_formula::Signs;
use radicand_real::{Poly, Real, Var};
use radicand_solve::systems::{Solution, Solutions, System, real_solutions, sample_points};

fn plane() -> ([Var; 2], [Poly; 2]) {
    (["x", "y"].map(Var::named), ["x", "y"].map(Poly::named))
}

fn finite(system: &System) -> Vec<Solution> {
    match real_solutions(system).unwrap() {
        Solutions::Finite(points) => points,
        Solutions::Infinite => panic!("the solutions were taken to be infinitely many"),
    }
}

/// The squared distance from a point.
fn distance([a, b]: [i64; 2]) -> Poly {
    let [x, y] = plane().1;
    (x - Poly::from(a)).pow(2) + (y - Poly::from(b)).pow(2)
}

#[test]
fn planted_points_are_the_real_points_of_their_curve() {
    let rng = &mut Rng::with_seed(1);
    for _ in 0..10 {
        let planted = (0..3).map(|_| [rng.i64(-2..=2), rng.i64(-2..=2)]).collect_vec();
        let curve = Poly::product(planted.iter().copied().map(distance));
        let found = finite(&System::new(&[curve], &plane().0)).iter().map(Solution::numbers).collect_vec();
        assert_eq!(found, planted.iter().sorted().dedup().map(|point| point.map(Real::from).to_vec()).collect_vec());
    }
}

#[test]
fn each_oval_of_an_irreducible_curve_has_a_sample() {
    let centres = [[0, 0], [10, 0]];
    let curve = Poly::product(centres.map(distance)) - Poly::from(1);
    let samples = sample_points(&System::new(&[curve], &plane().0)).unwrap();
    for centre in centres {
        assert!(samples.iter().any(|point| point.value(&(distance(centre) - Poly::from(1))).sign().is_lt()));
    }
}

#[test]
fn each_open_quadrant_has_a_sample() {
    let (unknowns, [x, y]) = plane();
    let mut system = System::new(&[], &unknowns);
    system.require(x * y, Signs::NE);
    let signs = |point: &Solution| [0, 1].map(|i| point.coordinates()[i].sign());
    assert_eq!(sample_points(&system).unwrap().iter().map(signs).unique().count(), 4);
}

#[test]
fn a_real_point_of_a_small_component_is_not_lost_beside_a_large_one() {
    let unknowns = ["x", "y", "z"].map(Var::named);
    let [x, y, z] = unknowns.each_ref().map(Poly::from);
    let sphere = x.pow(2) + y.pow(2) + z.pow(2) + Poly::from(1);
    let curve = [x.pow(2) + y.pow(4), &z - Poly::from(5)];
    let equations = [&sphere * &curve[0] + &sphere * &curve[1], sphere * &curve[1]];
    let found = finite(&System::new(&equations, &unknowns)).iter().map(Solution::numbers).collect_vec();
    assert_eq!(found, [[0, 0, 5].map(Real::from)]);
}

#[test]
fn coordinates_in_one_field_satisfy_the_equations() {
    let (unknowns, [x, y]) = plane();
    let equations = [x.pow(3) + &y - Poly::from(1), y.pow(2) - &x * &y - Poly::from(3)];
    let solutions = finite(&System::new(&equations, &unknowns));
    assert!(!solutions.is_empty());
    for solution in solutions {
        let point = unknowns.iter().cloned().zip(solution.numbers().into_iter().map(Poly::from)).collect_vec();
        assert!(equations.iter().all(|p| p.substitute_all(&point).is_zero()));
    }
}
