use super::limit_values::{by_tangency, limit_values, roots};
use super::projection::project;
use super::*;
use radicand_formula::{Function, Signs};
use radicand_prove::pieces;
use radicand_real::{Real, Var};

fn n(number: i64) -> Term {
    number.into()
}

fn xyz() -> [Term; 3] {
    ["x", "y", "z"].map(Term::variable)
}

fn between(x: &Term, lo: i64, hi: i64) -> Condition {
    Condition::all([x.is(Signs::GE, lo), x.is(Signs::LE, hi)])
}

fn everywhere() -> Condition {
    Condition::All(Vec::new())
}

#[derive(Debug, PartialEq)]
enum Kind {
    Attained(Real),
    Approached(Real),
    Unbounded,
    Empty,
}

fn kind(f: &Term, least: bool, domain: &Condition) -> Kind {
    match bound(f, least, domain).unwrap() {
        Bound::Attained(found) => Kind::Attained(found.value.as_real().unwrap()),
        Bound::Approached(value, _) => Kind::Approached(value.as_real().unwrap()),
        Bound::Unbounded(_) => Kind::Unbounded,
        Bound::Empty(_) => Kind::Empty,
    }
}

#[test]
fn a_maximum_may_be_at_a_kink() {
    let [x, ..] = xyz();
    let f = n(5) - (x.pow(2) - n(2)).apply(Function::Abs);
    let found = extremum(&f, false, &between(&x, 0, 3)).unwrap();
    assert_eq!((found.value.as_real(), found.point[0].1.pow(2)), (Some(5.into()), 2.into()));
}

#[test]
fn the_function_must_have_a_meaning_on_the_whole_domain() {
    let [x, ..] = xyz();
    for f in [x.apply(Function::Root(2)), x.over(&x), n(1).over(&x)] {
        for domain in [between(&x, -1, 1), everywhere()] {
            assert!(matches!(bound(&f, true, &domain), Err(Error::Meaningless(_))));
        }
    }
}

#[test]
fn an_empty_domain_has_no_extremum() {
    let [x, ..] = xyz();
    assert_eq!(kind(&x, true, &between(&x, 1, 0)), Kind::Empty);
    assert!(matches!(extremum(&x, true, &between(&x, 1, 0)), Err(Error::NoAnswer(_))));
}

#[test]
fn a_local_minimum_does_not_hide_a_lower_limit() {
    let [x, ..] = xyz();
    assert_eq!(kind(&(x.pow(3) - n(3) * &x), true, &everywhere()), Kind::Unbounded);
    assert_eq!(kind(&(x.pow(3) - n(3) * &x), true, &x.is(Signs::GT, -3).into()), Kind::Approached((-18).into()));
    assert_eq!(kind(&(x.pow(3) - n(3) * &x), true, &x.is(Signs::GT, -2).into()), Kind::Attained((-2).into()));
}

#[test]
fn a_limit_is_found_along_a_curve_that_is_not_simple() {
    let [x, y, _] = xyz();
    let valley = (&x - n(3)).pow(2) + ((&x - n(3)) * &y - n(2)).pow(2) + n(7);
    assert_eq!(kind(&valley, true, &everywhere()), Kind::Approached(7.into()));
    let trough = (&y - n(3) * x.pow(3)).pow(2) - &x;
    assert_eq!(kind(&trough, true, &everywhere()), Kind::Unbounded);
}

#[test]
fn a_simple_curve_leaves_nothing_assumed() {
    let [x, y, z] = xyz();
    let f = x.over(&(&x + &y)) + y.over(&(&y + &z)) + z.over(&(&z + &x));
    let positive = Condition::all([&x, &y, &z].map(|v| v.is(Signs::GT, 0)));
    let Ok(Bound::Approached(value, grounds)) = bound(&f, false, &positive) else { panic!("2 is not attained") };
    assert_eq!((value.as_real(), grounds.is_assumed), (Some(2.into()), false));
}

#[test]
fn the_boundary_counts_only_where_the_domain_comes_near_it() {
    let [x, ..] = xyz();
    let domain = (x.pow(2) * (&x - n(3))).is(Signs::GT, 0).into();
    assert_eq!(kind(&x, true, &domain), Kind::Approached(3.into()));
}

#[test]
fn a_form_on_a_sphere_has_a_certified_maximum() {
    let [x, y, z] = xyz();
    let sphere = (x.pow(2) + y.pow(2) + z.pow(2)).is(Signs::EQ, 2).into();
    let found = extremum(&(x.pow(3) * &y), false, &sphere).unwrap();
    // By the inequality of the means, at x² = 3/2 and y² = 1/2.
    assert_eq!(found.value.as_real().unwrap().pow(2) * Real::from(16), 27.into());
    assert_eq!(found.lemmas.len(), 1);
}

#[test]
fn a_curve_of_optima_gives_a_plain_point() {
    let [x, y, _] = xyz();
    let found = extremum(&(x.pow(2) + y.pow(2) - n(1)).pow(2), true, &everywhere()).unwrap();
    assert!(found.point.iter().all(|(_, coordinate)| coordinate.as_rational().is_some()));
}

#[test]
fn a_domain_that_is_singular_throughout_is_projected() {
    let [x, y, z] = xyz();
    let axis = Condition::all([(x.pow(2) + y.pow(2)).is(Signs::EQ, 0), z.pow(2).is(Signs::LT, 9)]);
    assert!(by_tangency(&pieces(&z, &axis)[0], &Var::internal("t")).is_none());
    assert_eq!(kind(&z, true, &axis), Kind::Approached((-3).into()));
}

#[test]
fn tangency_and_projection_both_list_a_planted_infimum() {
    let ([x, y, _], t) = (xyz(), Var::internal("t"));
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..10 {
        let [a, b, level] = [(); 3].map(|()| random.i64(-4..=4));
        let u = &x + n(a) * &y + n(b);
        let f = u.pow(2) + (&u * &y - n(random.i64(1..=3))).pow(2) + n(level);
        let pieces = pieces(&f, &everywhere());
        assert!(limit_values(&pieces).unwrap().contains(&level.into()));
        assert!(roots(&project(&pieces[0], &t).unwrap(), &t).contains(&level.into()));
    }
}
