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

fn triples() -> impl Iterator<Item = [P; 3]> {
    let mut rng = Rng::with_seed(1);
    (0..300).map(move |_| [(); 3].map(|()| any(&mut rng)))
}

/// Pairs of the shapes and heights that take each route to a product.
fn factors_for_every_route() -> Vec<[P; 2]> {
    let rng = &mut Rng::with_seed(2);
    let mut pairs = Vec::new();
    for (variables, degree, terms) in [(1, 600, 900), (1, 9000, 30), (2, 9, 150), (4, 12, 90), (30, 9, 12)] {
        for bits in [4, 58, 63, 200] {
            pairs.push([(); 2].map(|()| random(rng, variables, degree, terms, bits)));
        }
    }
    pairs
}

#[test]
fn products_distribute_over_sums() {
    for [a, b, c] in triples() {
        assert_eq!(&a * (&b + &c), &a * &b + &a * &c);
    }
}

#[test]
fn products_associate_and_commute() {
    for [a, b, c] in triples() {
        assert_eq!((&a * &b) * &c, &a * (&c * &b));
    }
}

#[test]
fn a_sum_undoes_a_difference() {
    for [a, b, _] in triples() {
        assert_eq!((&a - &b) + &b, a);
    }
}

#[test]
fn a_power_is_a_repeated_product() {
    for [a, ..] in triples() {
        assert_eq!(a.pow(3), &a * &a * &a);
    }
}

#[test]
fn derivatives_obey_the_product_rule() {
    for [a, b, _] in triples() {
        assert_eq!((&a * &b).derivative(&1), a.derivative(&1) * &b + &a * b.derivative(&1));
    }
}

#[test]
fn substitution_keeps_products() {
    for [a, b, _] in triples() {
        assert_eq!((&a * &b).substitute(&0, &x(2)), a.substitute(&0, &x(2)) * b.substitute(&0, &x(2)));
    }
}

#[test]
fn coefficients_give_the_polynomial_back() {
    for [a, ..] in triples() {
        assert_eq!(P::from_coefficients(&1, &a.coefficients_in(&1)), a);
    }
}

#[test]
fn every_route_to_a_product_agrees_with_the_schoolbook() {
    for [a, b] in factors_for_every_route() {
        assert_eq!(&a * &b, a.schoolbook_product(&b));
    }
}

#[test]
fn a_product_divides_back_and_its_neighbour_does_not() {
    for [a, b] in factors_for_every_route() {
        let product = &a * &b;
        assert_eq!(product.divide(&b), Some(a));
        assert_eq!((product + x(0)).divide(&b), None);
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

fn pairs_to_eliminate() -> impl Iterator<Item = [P; 2]> {
    let mut rng = Rng::with_seed(4);
    (0..120).map(move |_| {
        let variables = rng.u8(1..4);
        let (degree, terms) = if variables == 3 { (5, 4) } else { (7, 7) };
        [(); 2].map(|()| random(&mut rng, variables, degree, terms, 12))
    })
}

#[test]
fn resultants_agree_with_subresultants() {
    for [a, b] in pairs_to_eliminate() {
        assert_eq!(a.resultant(&b, &0), a.resultant_by_subresultants(&b, &0));
    }
}

#[test]
fn a_linear_factor_multiplies_the_resultant_by_a_value() {
    for [a, b] in pairs_to_eliminate() {
        // Res((x − y) a, b) = b(y) Res(a, b), which fixes the sign.
        assert_eq!(((x(0) - x(1)) * &a).resultant(&b, &0), b.substitute(&0, &x(1)) * a.resultant(&b, &0));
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

/// Non-zero products, each with the powers that it was made of.
fn known_splittings() -> Vec<(P, Vec<(P, u32)>)> {
    let rng = &mut Rng::with_seed(6);
    let mut splittings = Vec::new();
    for round in 0..160 {
        let variables = 1 + round % 3;
        let (degree, bits) = if variables == 1 { (rng.u32(1..14), rng.u64(2..90)) } else { (2, 4) };
        let parts: Vec<_> = (0..3).map(|_| (random(rng, variables, degree, 4, bits) + x(0), rng.u32(1..3))).collect();
        splittings.push((product(&parts), parts));
    }
    splittings.retain(|(p, _)| !p.is_zero());
    splittings
}

#[test]
fn factors_multiply_back() {
    for (p, _) in known_splittings() {
        assert_eq!(product(&p.factor()), p.primitive());
    }
}

#[test]
fn squarefree_parts_multiply_back() {
    for (p, _) in known_splittings() {
        assert_eq!(product(&p.squarefree()).primitive(), p.primitive());
    }
}

#[test]
fn factors_refine_a_known_splitting() {
    for (p, parts) in known_splittings() {
        for (factor, _) in p.factor() {
            assert!(parts.iter().any(|(part, _)| part.divide(&factor).is_some()));
        }
    }
}

#[test]
fn there_is_a_cyclotomic_factor_for_each_divisor() {
    for n in [1, 12, 30, 105, 120] {
        let divisors = (1..=n).filter(|d| n % d == 0).count();
        assert_eq!((x(0).pow(n) - P::constant(1)).factor().len(), divisors);
    }
}

#[test]
fn swinnerton_dyer_polynomials_are_recombined_from_many_local_factors() {
    let mut dyer = x(0);
    for prime in [2, 3, 5, 7, 11] {
        dyer = dyer.substitute(&0, &(x(0) + x(1))).resultant(&(x(1).pow(2) - P::constant(prime)), &1);
    }
    let shifted = dyer.substitute(&0, &(x(0) + P::constant(1)));
    let degrees: Vec<_> = (&dyer * &shifted).factor().iter().map(|(factor, _)| factor.degree(&0)).collect();
    assert_eq!(degrees, [32, 32]);
}

#[test]
fn symmetric_reduction_inverts_substitution() {
    let rng = &mut Rng::with_seed(7);
    let elementary = P::elementary(&[4, 5, 6]);
    for _ in 0..30 {
        let h = random(rng, 4, 2, 5, 8);
        let f = (0..3).fold(h.clone(), |p, i| p.substitute(&i, &elementary[i as usize]));
        assert_eq!(f.symmetrize(&[4, 5, 6], &[0, 1, 2]), Some(h));
    }
}

#[test]
fn neither_a_cycle_nor_an_exchange_alone_is_symmetry() {
    let cyclic = x(4) * x(5).pow(2) + x(5) * x(6).pow(2) + x(6) * x(4).pow(2);
    for p in [cyclic, x(4) + x(5)] {
        assert_eq!(p.symmetrize(&[4, 5, 6], &[0, 1, 2]), None);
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

fn remainder_in_tower(p: &P, divisor: &P) -> P {
    in_tower(&p.pseudo_remainder(divisor, &0))
}

fn euclid_in_tower(mut a: P, mut b: P) -> P {
    while !b.is_zero() {
        (a, b) = (b.clone(), remainder_in_tower(&a, &b).primitive());
    }
    a
}

/// Two cubics and a quadratic over the tower.
fn triples_in_tower() -> impl Iterator<Item = [P; 3]> {
    let mut rng = Rng::with_seed(20);
    (0..20).map(move |_| [3, 3, 2].map(|degree| x(0).pow(degree) + random(&mut rng, 3, 1, 6, 5)))
}

#[test]
fn gcds_over_a_tower_agree_with_euclid() {
    for (round, [a, b, common]) in triples_in_tower().enumerate() {
        let shared = if round % 4 == 0 { P::constant(1) } else { common };
        let (p, q) = (in_tower(&(a * &shared)), in_tower(&(b * &shared)));
        let divides = |guess: &P| remainder_in_tower(&p, guess).is_zero() && remainder_in_tower(&q, guess).is_zero();
        let fast = p.gcd_over(&q, &0, &tower(), divides).unwrap();
        let plain = euclid_in_tower(p, q);
        assert_eq!(fast.degree(&0), plain.degree(&0));
        assert!(remainder_in_tower(&plain, &fast).is_zero());
    }
}

#[test]
fn a_product_over_a_tower_is_never_shown_irreducible() {
    for [a, _, b] in triples_in_tower() {
        assert!(!in_tower(&(a * b)).evidently_irreducible_over(&0, &tower()));
    }
}

#[test]
fn most_cubics_over_a_tower_are_shown_irreducible() {
    assert!(triples_in_tower().filter(|[a, ..]| a.evidently_irreducible_over(&0, &tower())).count() > 10);
}
