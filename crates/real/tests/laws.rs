//! Laws of real algebraic numbers and of polynomials over them, on seeded random input.

use fastrand::Rng;
use radicand_real::numbers::*;
use radicand_real::{Fraction, Poly, Real, Rounding, SturmChain, Var, identify, solve_system};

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

#[test]
fn field_axioms_hold_across_towers() {
    let rng = &mut Rng::with_seed(1);
    for _ in 0..120 {
        let (a, b, c) = (number(rng), number(rng), number(rng));
        assert!((&a * (&b + &c) - &a * &b - &c * &a).poly().is_zero());
        assert!(((&a * &b + &c).to_f64() - (a.to_f64() * b.to_f64() + c.to_f64())).abs() < 1e-9);
        let sum = &a + &b;
        if !sum.is_zero() {
            assert_eq!((sum.inverse().unwrap() * &sum).as_rational(), Some(Rational::ONE));
        }
        assert!((sum.pow(2).sqrt().unwrap() - sum.abs()).poly().is_zero());
        let minimal = Poly::from_dense(&x(), &sum.minimal_polynomial());
        assert!(minimal.substitute(&x(), sum.poly()).is_zero());
        assert_eq!(minimal.factor().len(), 1);
    }
}

#[test]
fn square_roots_denest_whenever_they_can() {
    let rng = &mut Rng::with_seed(2);
    for _ in 0..80 {
        let sum = (0..4).fold(n(0), |sum, _| sum + sqrt(rng.i64(1..16)) * n(rng.i64(-3..4))).abs();
        let scale = rng.i64(1..30);
        let root = (sum.pow(2) * n(scale)).sqrt().unwrap();
        assert!(depth(&root) <= 1 && root == &sum * sqrt(scale));
        let fourth = (sum.pow(2) * sqrt(7)).sqrt().unwrap();
        assert_eq!(fourth, sum * n(7).root(4).unwrap());
    }
    assert_eq!(depth(&(n(5) + sqrt(7)).sqrt().unwrap()), 2);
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
    assert!(!dense(&[1, -3, 0, 1]).roots(&x())[0].field().is_radical());
}

#[test]
fn descartes_and_sturm_count_the_same_roots() {
    let rng = &mut Rng::with_seed(3);
    for round in 0..150 {
        let mut p = dense(&(0..rng.usize(2..9)).map(|_| rng.i64(-9..10)).chain([1]).collect::<Vec<_>>());
        p = p * dense(&[rng.i64(-4..5), 2]).pow(rng.u32(1..3));
        if round % 3 == 0 {
            p = p.substitute(&x(), &(Poly::from(&x()) + sqrt(2).poly()));
        }
        let (from, to) =
            (Real::from(ratio(rng.i64(-300..0) * 7 + 1, 700)), Real::from(ratio(rng.i64(0..300) * 7 + 1, 700)));
        let chain = SturmChain::new(&p, &x());
        let count = chain.variations(&from) - chain.variations(&to);
        assert_eq!(p.count_roots(&x(), Some((&from, &to))), count);
        let roots = p.unsimplified_roots(&x());
        assert_eq!(roots.iter().filter(|r| from < **r && **r < to).count(), count);
        assert!(roots.iter().all(|r| p.substitute(&x(), r.poly()).is_zero()));
    }
}

#[test]
fn close_roots_are_told_apart() {
    let mignotte = dense(&[0, 1]).pow(30) - dense(&[-1, 1000]).pow(2) * Poly::from(2);
    let roots = mignotte.roots(&x());
    assert_eq!(roots.len(), 4);
    assert!(roots[1] < Real::from(ratio(1, 1000)) && Real::from(ratio(1, 1000)) < roots[2]);
}

#[test]
fn gcds_and_factors_over_number_fields() {
    let rng = &mut Rng::with_seed(4);
    let (u, v) = (Poly::named("u"), Poly::named("v"));
    for round in 0..24 {
        let g = [sqrt(2), sqrt(3) + sqrt(5), dense(&[-1, -1, 0, 1]).roots(&x()).remove(0)][round % 3].clone();
        let mut c = || Poly::from(&g * n(rng.i64(1..4)) + n(rng.i64(-9..10)));
        let (a, b, common) = (&u * &u + c() * &v + c(), &u * &v + c(), &u + c() * &v + c());
        assert!((&a * &common).gcd(&(&b * &common)).equals(&common.normal()));
        let factors = (&a * common.pow(2)).factor();
        assert!(factors.len() == 2 && factors[0].1 == 2 && factors[1].0.equals(&a.normal()));
        let sum = Fraction::new(a.clone(), common.clone()).unwrap() + Fraction::new(&b * &common - a, common).unwrap();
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
fn systems_are_solved_without_false_points() {
    let names = ["u", "v", "w"].map(Var::named);
    let [u, v, w] = names.each_ref().map(Poly::from);
    let equations = [&u + &v + &w, &u * &v + &v * &w + &w * &u + Poly::from(3), &u * &v * &w + Poly::from(1)];
    let solutions = solve_system(&equations, &names).unwrap();
    assert_eq!(solutions.len(), 6);
    assert!(solutions.iter().all(|s| (&s[0] * &s[1] * &s[2] + n(1)).is_zero()));
    assert!(solve_system(&[&u * &v], &names[..2]).is_err());
}

#[test]
fn minimal_polynomials_over_tall_towers_vanish_and_are_irreducible() {
    let rng = &mut Rng::with_seed(5);
    for degree in [4, 5, 4, 6] {
        let mut low = || Poly::from(sqrt(2) * n(rng.i64(1..4)) + sqrt(3) * n(rng.i64(1..4)));
        let p = dense(&[0, 1]).pow(degree) * Poly::from(3) + low() * dense(&[0, 1]) - low();
        let top = p.unsimplified_roots(&x()).remove(0);
        for a in [top.clone(), top.pow(2) * Real::from(ratio(2, 7)) + Real::from(ratio(1, 3)) * sqrt(6)] {
            let minimal = Poly::from_dense(&x(), &a.minimal_polynomial());
            assert!(minimal.substitute(&x(), a.poly()).is_zero());
            assert_eq!(minimal.factor(), [(minimal.clone(), 1)]);
        }
    }
}
