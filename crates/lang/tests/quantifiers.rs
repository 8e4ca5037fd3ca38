//! Claims with quantifiers, and `reduce`, against known answers and against the values at sample points.

use fastrand::Rng;
use radicand_lang::{Session, Verdict};

fn holds(claim: &str) -> bool {
    let decision = Session::default().conjecture(claim).unwrap().decide().unwrap();
    assert_ne!(decision.verdict, Verdict::Undecided, "{claim}");
    decision.verdict == Verdict::Proved
}

fn reduced(condition: &str) -> String {
    Session::default().evaluate(&format!("reduce({condition})")).unwrap().value.formula(None).text()
}

#[test]
fn the_order_of_quantifiers_matters() {
    assert!(holds("forall(x, exists(y, y > x^2))"));
    assert!(!holds("exists(y, forall(x, y > x^2))"));
    assert!(holds("exists(y, forall(x, y < x^2 - x))"));
}

#[test]
fn a_witness_may_be_irrational() {
    assert!(holds("exists(x, x^3 == x + 1 and x > 1)"));
    assert!(!holds("exists(x, x^2 == 2 and x > 3/2)"));
}

#[test]
fn a_quantifier_may_stand_in_the_domain_or_under_a_negation() {
    assert!(holds("a >= 0 on exists(x, x^2 == a)"));
    assert!(!holds("a > 0 on exists(x, x^2 == a)"));
    assert!(holds("not exists(x, x^2 < a) implies a <= 0"));
}

#[test]
fn a_quantifier_asks_where_its_body_holds() {
    assert!(holds("exists(x, sqrt(x) == 2)"));
    assert!(!holds("exists(x, 1/x == 0)"));
    assert!(holds("forall(x, x > 0 implies exists(y, 1/y == x))"));
}

#[test]
fn a_bound_name_may_also_be_free() {
    assert!(holds("x > 0 implies exists(x, x < 0)"));
}

#[test]
fn one_variable_gives_intervals_with_exact_ends() {
    assert_eq!(reduced("exists(x, x^2 + a^2 < 2)"), "-sqrt(2) < a < sqrt(2)");
    assert_eq!(reduced("forall(x, x^4 + a*x^2 + 1 >= 0)"), "a >= -2");
    assert_eq!(reduced("exists(x, x^3 == a)"), "0 == 0");
    assert_eq!(reduced("forall(x, x > a)"), "0 == 1");
}

#[test]
fn a_degenerate_leading_coefficient_is_not_lost() {
    let known = "a != 0 and b^2 >= 4*a*c or a == 0 and (b != 0 or c == 0)";
    let found = reduced("exists(x, a*x^2 + b*x + c == 0)");
    assert!(holds(&format!("(({found}) implies ({known})) and (({known}) implies ({found}))")), "{found}");
}

#[test]
fn a_reduced_condition_agrees_with_counting_roots() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..8 {
        let [p, q] = [(); 2].map(|()| rng.i32(-3..4));
        let cubic = format!("x^3 + ({p})*x^2 + a*x + ({q}) + b");
        let found = reduced(&format!("exists(x, {cubic} == 0 and 0 <= x <= 2)"));
        for _ in 0..6 {
            let (a, b) = (rng.i32(-4..5), rng.i32(-4..5));
            let counted = holds(&format!("countroots(subs({cubic}, a, {a}, b, {b}), 0, 2) > 0"));
            assert_eq!(holds(&format!("({found}) on a == {a}, b == {b}")), counted, "{cubic} at {a}, {b}: {found}");
        }
    }
}
