//! Algebraic laws on seeded random polynomials, and each fast route against its reference.

use fastrand::Rng;
use radicand_poly::limit::{Stop, guard};
use radicand_poly::numbers::*;
use radicand_poly::{MPoly, UPoly, reduce_lattice};

type P = MPoly<u8>;

fn integer(rng: &mut Rng, bits: u64) -> Integer {
    let words =
        (0..bits.div_ceil(60)).fold(Integer::ZERO, |n, _| (n << 60) + Integer::from(rng.i64(-(1 << 59)..1 << 59)));
    words >> (bits.div_ceil(60) * 60 - bits)
}

fn random(rng: &mut Rng, variables: u8, degree: u32, terms: usize, bits: u64) -> P {
    let terms = (0..terms).map(|_| ((0..variables).map(|_| rng.u32(0..=degree)).collect(), integer(rng, bits)));
    P::from_terms((0..variables).collect(), terms)
}

fn any(rng: &mut Rng) -> P {
    let (variables, degree, terms) = (rng.u8(0..4), rng.u32(1..5), rng.usize(0..9));
    let bits = [3, 20, 63, 130][rng.usize(0..4)];
    random(rng, variables, degree, terms, bits)
}

fn x(i: u8) -> P {
    P::power_of(&i, 1)
}

fn product(factors: &[(P, u32)]) -> P {
    factors.iter().fold(P::constant(1), |p, (f, e)| p * f.pow(*e))
}

#[test]
fn ring_axioms_and_calculus() {
    let rng = &mut Rng::with_seed(1);
    for _ in 0..300 {
        let (a, b, c) = (any(rng), any(rng), any(rng));
        assert_eq!(&a * (&b + &c), &a * &b + &a * &c);
        assert_eq!((&a * &b) * &c, &a * (&c * &b));
        assert_eq!((&a - &b) + &b, a);
        assert_eq!(a.pow(3), &a * &a * &a);
        assert_eq!((&a * &b).derivative(&1), a.derivative(&1) * &b + &a * b.derivative(&1));
        assert_eq!((&a * &b).substitute(&0, &x(2)), a.substitute(&0, &x(2)) * b.substitute(&0, &x(2)));
        assert_eq!(P::from_coefficients(&1, &a.coefficients_in(&1)), a);
    }
}

#[test]
fn every_route_to_a_product_agrees_with_the_schoolbook_and_divides_back() {
    let rng = &mut Rng::with_seed(2);
    for (variables, degree, terms) in [(1, 600, 900), (1, 9000, 30), (2, 9, 150), (4, 12, 90), (30, 9, 12)] {
        for bits in [4, 58, 63, 200] {
            let [a, b] = [(); 2].map(|()| random(rng, variables, degree, terms, bits));
            let c = &a * &b;
            assert_eq!(c, a.schoolbook_product(&b));
            assert_eq!(c.divide(&b), Some(a));
            assert_eq!((c + x(0)).divide(&b), None);
        }
    }
}

#[test]
fn a_carry_between_exponents_is_no_divisibility() {
    assert_eq!((x(0) - x(1)).divide(&(x(1) - P::constant(1))), None);
}

#[test]
fn gcds_agree_with_subresultants() {
    let rng = &mut Rng::with_seed(3);
    for _ in 0..150 {
        let variables = rng.u8(1..4);
        let bits = [3, 70][rng.usize(0..2)];
        let [a, b, c] = [(); 3].map(|()| random(rng, variables, 2, 3, bits) + x(0).pow(3));
        let (p, q) = ((&a * &c).primitive(), (&b * &c).primitive());
        let gcd = p.gcd(&q);
        assert_eq!(gcd, p.gcd_by_subresultants(&q));
        assert!(gcd.divide(&c.primitive()).is_some());
    }
}

#[test]
fn resultants_agree_with_subresultants_and_with_values() {
    let rng = &mut Rng::with_seed(4);
    for _ in 0..120 {
        let variables = rng.u8(1..4);
        let (degree, terms) = if variables == 3 { (5, 4) } else { (7, 7) };
        let [a, b] = [(); 2].map(|()| random(rng, variables, degree, terms, 12));
        let r = a.resultant(&b, &0);
        assert_eq!(r, a.resultant_by_subresultants(&b, &0));
        // Res((x − y) a, b) = b(y) Res(a, b), which fixes the sign.
        assert_eq!(((x(0) - x(1)) * &a).resultant(&b, &0), b.substitute(&0, &x(1)) * r);
    }
}

#[test]
fn inverses_modulo_a_polynomial() {
    let rng = &mut Rng::with_seed(5);
    for _ in 0..40 {
        let modulus = random(rng, 2, 3, 5, 9) + x(0).pow(5) + P::constant(1009);
        let a = random(rng, 2, 4, 4, 9) + P::constant(2003);
        let (u, r) = a.inverse_modulo(&modulus, &0);
        assert!(!r.is_zero() && r.degree(&0) == 0);
        assert!((u * a - r).divide(&modulus).is_some());
    }
}

#[test]
fn factors_multiply_back_and_refine_a_known_splitting() {
    let rng = &mut Rng::with_seed(6);
    for round in 0..160 {
        let variables = 1 + round % 3;
        let (degree, bits) = if variables == 1 { (rng.u32(1..14), rng.u64(2..90)) } else { (2, 4) };
        let parts: Vec<_> = (0..3).map(|_| (random(rng, variables, degree, 4, bits) + x(0), rng.u32(1..3))).collect();
        let p = product(&parts);
        let factors = p.factor();
        if !p.is_zero() {
            assert_eq!(product(&factors), p.primitive());
            assert_eq!(product(&p.squarefree()).primitive(), p.primitive());
            assert!(factors.iter().all(|(f, _)| parts.iter().any(|(g, _)| g.divide(f).is_some())));
        }
    }
}

#[test]
fn cyclotomic_and_swinnerton_dyer_polynomials() {
    for n in [1, 12, 30, 105, 120] {
        let divisors = (1..=n).filter(|d| n % d == 0).count();
        assert_eq!((x(0).pow(n) - P::constant(1)).factor().len(), divisors);
    }
    let dyer = [2, 3, 5, 7, 11]
        .iter()
        .fold(x(0), |p, &prime| p.substitute(&0, &(x(0) + x(1))).resultant(&(x(1).pow(2) - P::constant(prime)), &1));
    let shifted = dyer.substitute(&0, &(x(0) + P::constant(1)));
    assert_eq!((&dyer * &shifted).factor().iter().map(|f| f.0.degree(&0)).collect::<Vec<_>>(), [32, 32]);
}

#[test]
fn symmetric_reduction_inverts_substitution() {
    let rng = &mut Rng::with_seed(7);
    let elementary = P::elementary(&[4, 5, 6]);
    for _ in 0..30 {
        let h = random(rng, 4, 2, 5, 8);
        let f = (0..3).fold(h.clone(), |p, i| p.substitute(&i, &elementary[i as usize]));
        assert_eq!(f.symmetrize(&[4, 5, 6], &[0, 1, 2]), Some(h));
        assert_eq!(
            (f + x(4) * x(5).pow(2) + x(5) * x(6).pow(2) + x(6) * x(4).pow(2)).symmetrize(&[4, 5, 6], &[0, 1, 2]),
            None
        );
    }
}

#[test]
fn lattice_reduction_finds_a_relation() {
    let values = [1_000_000_000_000i64, 1_618_033_988_750, 2_618_033_988_750];
    let row = |i: usize| (0..3).map(|j| Integer::from(i == j)).chain([values[i].into()]).collect();
    let mut rows: Vec<Vec<Integer>> = (0..3).map(row).collect();
    reduce_lattice(&mut rows);
    assert_eq!(UPoly::new(rows[0].clone()).primitive().coefficients(), [-1, -1, 1]);
}

#[test]
fn oversized_results_are_refused() {
    let sum = (0..9).fold(P::constant(1), |p, i| p + x(i));
    for (base, exponent) in [(sum, 1000), (P::constant(3), u32::MAX), (x(0), 2_000_000)] {
        assert!(matches!(guard(|| base.pow(exponent)), Err(Stop::TooLarge { .. })));
    }
}

/// The tower of x₁ = √2 and x₂ = √(3 + x₁).
fn tower() -> [(u8, P); 2] {
    [(1, x(1).pow(2) - P::constant(2)), (2, x(2).pow(2) - x(1) - P::constant(3))]
}

fn in_tower(p: &P) -> P {
    tower().iter().rev().fold(p.clone(), |p, (root, relation)| p.pseudo_remainder(relation, root))
}

#[test]
fn gcds_over_a_tower_agree_with_euclid_and_products_are_never_irreducible() {
    let rng = &mut Rng::with_seed(20);
    let mut irreducible = 0;
    for round in 0..20 {
        let [a, b, common] = [3, 3, 2].map(|n| x(0).pow(n) + random(rng, 3, 1, 6, 5));
        let shared = if round % 4 == 0 { P::constant(1) } else { common.clone() };
        let [p, q] = [&a, &b].map(|p| in_tower(&(p * &shared)));
        let rest = |p: &P, d: &P| in_tower(&p.pseudo_remainder(d, &0));
        let (mut plain, mut next) = (p.clone(), q.clone());
        while !next.is_zero() {
            (plain, next) = (next.clone(), rest(&plain, &next).primitive());
        }
        let fast = p.gcd_over(&q, &0, &tower(), |d| rest(&p, d).is_zero() && rest(&q, d).is_zero()).unwrap();
        assert_eq!(fast.degree(&0), plain.degree(&0));
        assert!(rest(&plain, &fast).is_zero());
        assert!(!in_tower(&(&a * common)).evidently_irreducible_over(&0, &tower()));
        irreducible += usize::from(a.evidently_irreducible_over(&0, &tower()));
    }
    assert!(irreducible > 10);
}
