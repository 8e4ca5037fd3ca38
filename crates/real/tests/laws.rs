//! Laws of real algebraic numbers and of polynomials over them, on seeded random input.

use fastrand::Rng;
use radicand_real::numbers::*;
use radicand_real::{Fraction, Poly, Real, Rounding, SturmChain, Var, identify};

fn n(value: i64) -> Real {
    value.into()
}

fn sqrt(value: i64) -> Real {
    n(value).sqrt().unwrap()
}

fn x() -> Var {
    Var::named("x")
}

fn dense(coefficients: &[i64]) -> Poly {
    Poly::from_coefficients(&x(), &coefficients.iter().map(|&c| c.into()).collect::<Vec<_>>())
}

fn number(rng: &mut Rng) -> Real {
    let atom = match rng.u8(0..6) {
        0 => n(rng.i64(2..5)).root(3).unwrap(),
        1 => (sqrt(rng.i64(2..4)) + n(rng.i64(0..4))).sqrt().unwrap(),
        2 => dense(&[-1, -1, 0, 1]).roots(&x()).remove(0),
        _ => sqrt(rng.i64(1..13)),
    };
    atom * n(rng.i64(-3..4)) + Real::from(ratio(rng.i64(-5..6), rng.i64(1..4)))
}

fn depth(a: &Real) -> u32 {
    a.field().generators().iter().map(|g| g.depth()).max().unwrap_or(0)
}

fn triples() -> impl Iterator<Item = [Real; 3]> {
    let mut rng = Rng::with_seed(1);
    (0..120).map(move |_| [(); 3].map(|()| number(&mut rng)))
}

/// Sums of two numbers, which mostly come from different towers.
fn sums() -> impl Iterator<Item = Real> {
    triples().map(|[a, b, _]| a + b)
}

#[track_caller]
fn assert_minimal_polynomial_is_right(a: &Real) {
    let minimal = Poly::from_dense(&x(), &a.minimal_polynomial());
    assert!(minimal.substitute(&x(), a.poly()).is_zero());
    assert_eq!(minimal.factor(), [(minimal.clone(), 1)]);
}

#[test]
fn products_distribute_across_towers() {
    for [a, b, c] in triples() {
        assert!((&a * (&b + &c) - &a * &b - &c * &a).poly().is_zero());
    }
}

#[test]
fn arithmetic_agrees_with_floats() {
    for [a, b, c] in triples() {
        assert!(((&a * &b + &c).to_f64() - (a.to_f64() * b.to_f64() + c.to_f64())).abs() < 1e-9);
    }
}

#[test]
fn a_number_times_its_inverse_is_one() {
    for a in sums().filter(|a| !a.is_zero()) {
        assert_eq!((a.inverse().unwrap() * &a).as_rational(), Some(Rational::ONE));
    }
}

#[test]
fn the_root_of_a_square_is_the_absolute_value() {
    for a in sums() {
        assert!((a.pow(2).sqrt().unwrap() - a.abs()).poly().is_zero());
    }
}

#[test]
fn minimal_polynomials_vanish_and_are_irreducible() {
    for a in sums() {
        assert_minimal_polynomial_is_right(&a);
    }
}

/// Non-negative sums of four square roots, each with a whole number to scale it by.
fn sums_of_square_roots() -> impl Iterator<Item = (Real, i64)> {
    let mut rng = Rng::with_seed(2);
    (0..80).map(move |_| {
        let sum = (0..4).fold(n(0), |sum, _| sum + sqrt(rng.i64(1..16)) * n(rng.i64(-3..4)));
        (sum.abs(), rng.i64(1..30))
    })
}

#[test]
fn square_roots_denest_whenever_they_can() {
    for (sum, scale) in sums_of_square_roots() {
        let root = (sum.pow(2) * n(scale)).sqrt().unwrap();
        assert!(depth(&root) <= 1);
        assert_eq!(root, sum * sqrt(scale));
    }
}

#[test]
fn denesting_may_leave_a_fourth_root() {
    for (sum, _) in sums_of_square_roots() {
        assert_eq!((sum.pow(2) * sqrt(7)).sqrt().unwrap(), sum * n(7).root(4).unwrap());
    }
}

#[test]
fn a_root_that_cannot_denest_stays_nested() {
    assert_eq!(depth(&(n(5) + sqrt(7)).sqrt().unwrap()), 2);
}

#[test]
fn powers_are_taken_out_of_a_radicand() {
    // −(16/27)(3x + 6) = (2/3)³ (−6x − 12).
    let p = dense(&[6, 3]) * Poly::from(ratio(-16, 27));
    assert_eq!(p.split_power(3), (ratio(2, 3), dense(&[-12, -6])));
    assert_eq!(p.split_power(2), (ratio(4, 3), dense(&[-2, -1])));
}

#[test]
fn radicals_come_back_from_minimal_polynomials() {
    let nested = (sqrt(2) + (n(3) + sqrt(5) * n(2)).sqrt().unwrap()).sqrt().unwrap() + sqrt(5);
    for a in [
        sqrt(2) + sqrt(3) + sqrt(6),
        sqrt(2) - sqrt(3) + sqrt(5) + sqrt(30) * n(2) + sqrt(6),
        n(1) + n(5).root(7).unwrap(),
        nested,
    ] {
        let (minimal, rank) = a.as_root();
        let back = Poly::from_dense(&x(), &minimal).unsimplified_roots(&x())[rank].simplified();
        assert!(back.field().is_radical() && back == a);
    }
}

#[test]
fn a_cubic_with_three_real_roots_has_no_real_radicals() {
    assert!(!dense(&[1, -3, 0, 1]).roots(&x())[0].field().is_radical());
}

/// Polynomials with repeated roots, some over √2, each with an interval whose ends are no roots.
fn polynomials_on_intervals() -> Vec<(Poly, [Real; 2])> {
    let rng = &mut Rng::with_seed(3);
    let mut cases = Vec::new();
    for round in 0..150 {
        let mut p = dense(&(0..rng.usize(2..9)).map(|_| rng.i64(-9..10)).chain([1]).collect::<Vec<_>>());
        p = p * dense(&[rng.i64(-4..5), 2]).pow(rng.u32(1..3));
        if round % 3 == 0 {
            p = p.substitute(&x(), &(Poly::from(&x()) + sqrt(2).poly()));
        }
        cases.push((p, [-300..0, 0..300].map(|range| Real::from(ratio(rng.i64(range) * 7 + 1, 700)))));
    }
    cases
}

fn count_by_sturm(p: &Poly, from: &Real, to: &Real) -> usize {
    let chain = SturmChain::new(p, &x());
    chain.variations(from) - chain.variations(to)
}

#[test]
fn descartes_and_sturm_count_the_same_roots() {
    for (p, [from, to]) in polynomials_on_intervals() {
        assert_eq!(p.count_roots(&x(), Some((&from, &to))), count_by_sturm(&p, &from, &to));
    }
}

#[test]
fn the_roots_found_are_roots_and_none_is_missing() {
    for (p, [from, to]) in polynomials_on_intervals() {
        let roots = p.unsimplified_roots(&x());
        assert!(roots.iter().all(|root| p.substitute(&x(), root.poly()).is_zero()));
        assert_eq!(roots.iter().filter(|root| from < **root && **root < to).count(), count_by_sturm(&p, &from, &to));
    }
}

#[test]
fn roots_at_the_ends_of_an_interval_are_counted() {
    let p = dense(&[0, -2, 0, 1]);
    assert_eq!(p.count_roots(&x(), Some((&n(0), &sqrt(2)))), 2);
    assert_eq!(p.count_roots(&x(), Some((&-sqrt(2), &-sqrt(2)))), 1);
}

#[test]
fn close_roots_are_told_apart() {
    let mignotte = dense(&[0, 1]).pow(30) - dense(&[-1, 1000]).pow(2) * Poly::from(2);
    let roots = mignotte.roots(&x());
    assert_eq!(roots.len(), 4);
    assert!(roots[1] < Real::from(ratio(1, 1000)) && Real::from(ratio(1, 1000)) < roots[2]);
}

/// Two quadratics and a linear polynomial in two variables, over three number fields in turn.
fn triples_over_number_fields() -> Vec<[Poly; 3]> {
    let rng = &mut Rng::with_seed(4);
    let (u, v) = (Poly::named("u"), Poly::named("v"));
    let generators = [sqrt(2), sqrt(3) + sqrt(5), dense(&[-1, -1, 0, 1]).roots(&x()).remove(0)];
    let mut triples = Vec::new();
    for generator in generators.iter().cycle().take(24) {
        let mut c = || Poly::from(generator * n(rng.i64(1..4)) + n(rng.i64(-9..10)));
        triples.push([&u * &u + c() * &v + c(), &u * &v + c(), &u + c() * &v + c()]);
    }
    triples
}

#[test]
fn gcds_over_number_fields_find_the_common_factor() {
    for [a, b, common] in triples_over_number_fields() {
        assert!((a * &common).gcd(&(b * &common)).equals(&common.normal()));
    }
}

#[test]
fn factors_over_number_fields_have_their_multiplicities() {
    for [a, _, linear] in triples_over_number_fields() {
        let factors = (&a * linear.pow(2)).factor();
        assert!(factors.len() == 2 && factors[0].1 == 2 && factors[1].0.equals(&a.normal()));
    }
}

#[test]
fn sums_of_fractions_over_number_fields_cancel() {
    for [a, b, below] in triples_over_number_fields() {
        let sum = Fraction::new(a.clone(), below.clone()).unwrap() + Fraction::new(&b * &below - a, below).unwrap();
        assert!(sum.as_poly().unwrap().equals(&b));
    }
}

#[test]
fn decimals_are_correctly_rounded() {
    let digits = |a: Real, count| a.to_digits(count, Rounding::Nearest).to_string();
    assert_eq!(digits(sqrt(2), 20), "1.4142135623730950488");
    assert_eq!(digits(ratio(-9995, 10000).into(), 3), "-1.00");
    assert_eq!(digits(sqrt(1_000_000_000_001) - n(1_000_000), 5), "0.00000050000");
    assert_eq!(digits(n(12345), 2), "12000");
}

#[test]
fn rounding_down_and_up_encloses_a_root_to_2000_digits() {
    let root = dense(&[-1, -1, 0, 0, 0, 1]).roots(&x()).remove(0);
    let [down, up] = [Rounding::Down, Rounding::Up].map(|r| root.to_digits(2000, r));
    assert_eq!(&up.digits - &down.digits, 1);
    assert!([(down, true), (up, false)].iter().all(|(d, below)| ((&d.value()).pow(5u64) - d.value() < 1) == *below));
}

#[test]
fn decimals_are_identified_only_with_enough_digits() {
    let a = (n(3) + sqrt(13)) * Real::from(ratio(1, 7));
    assert_eq!(identify(&a.to_digits(15, Rounding::Nearest)), Some(a));
    assert_eq!(
        identify(&Real::from(ratio(3_141_592_653_589_793, 10i64.pow(15))).to_digits(16, Rounding::Nearest)),
        None
    );
}

#[test]
fn minimal_polynomials_over_tall_towers_vanish_and_are_irreducible() {
    let rng = &mut Rng::with_seed(5);
    for degree in [4, 5, 4, 6] {
        let mut low = || Poly::from(sqrt(2) * n(rng.i64(1..4)) + sqrt(3) * n(rng.i64(1..4)));
        let p = dense(&[0, 1]).pow(degree) * Poly::from(3) + low() * dense(&[0, 1]) - low();
        let top = p.unsimplified_roots(&x()).remove(0);
        for a in [top.clone(), top.pow(2) * Real::from(ratio(2, 7)) + Real::from(ratio(1, 3)) * sqrt(6)] {
            assert_minimal_polynomial_is_right(&a);
        }
    }
}
