//! Matrices, integrals, limits, series and radicals, against values worked out by hand and against their laws.

mod common;

use common::{agree, refused, text};
use fastrand::Rng;
use itertools::Itertools;

/// Each line is an expression, ` => `, and another with the same value.
fn equal(table: &str) {
    agree(table, |input, wanted| (text(&format!("({input}) + 0*({input})")), text(wanted)));
}

fn polynomial(rng: &mut Rng, degree: u32) -> String {
    format!("({})", (0..=degree).map(|k| format!("({})*x^{k}", rng.i32(-9..10))).join(" + "))
}

#[test]
fn matrices_have_their_inverses_ranks_and_eigenvalues() {
    equal(
        "
        inverse([[2, 1], [5, 3]]) => [[3, -1], [-5, 2]]
        inverse([[1, a], [0, 1]]) => [[1, -a], [0, 1]]
        [[1, 1], [1, 0]]^10 => [[89, 55], [55, 34]]
        rank([[1, 2, 3], [2, 4, 6], [1, 0, sqrt(2)]]) => 2
        nullspace([[1, 2, 3], [4, 5, 6]]) => [[1, -2, 1]]
        eigenvalues([[2, 1], [1, 2]]) => [1, 3]
        eigenvalues([[5, 1, 0], [0, 5, 0], [0, 0, -1]]) => [-1, 5, 5]
        det([[min(i, j) for j in 1..20] for i in 1..20]) => 1",
    );
}

#[test]
fn a_random_matrix_times_its_inverse_is_the_identity() {
    let mut rng = Rng::with_seed(1);
    for size in 1..7 {
        // A dominant diagonal makes it regular.
        let mut entry = |i, j| format!("{}/{}", rng.i32(-3..4) + if i == j { 99 } else { 0 }, rng.i32(1..4));
        let rows = (0..size).map(|i| format!("[{}]", (0..size).map(|j| entry(i, j)).join(", "))).join(", ");
        assert_eq!(text(&format!("A = [{rows}]; A*inverse(A)")), text(&format!("[{rows}]^0")));
    }
}

#[test]
fn integrals_follow_kinks_and_bounds() {
    equal(
        "
        integrate(x^2*(1 - x)^3, x, 0, 1) => 1/60
        integrate(x, x, 2, 0) => -2
        subs(integrate(abs(x^2 + x - t), x, 0, u), t, 2, u, 2) => 3
        integrate(x*y, y, x, x^2) => (x^5 - x^3)/2
        integrate(abs(x^2 - 1), x, -2, 2) => 4
        integrate(max(0, 1 - abs(x)), x, -oo, oo) => 1
        integrate(piecewise(x, x < 1, 3), x, 0, 2) => 7/2
        subs(integrate(max(x - t, 0)^2, x, 0, 1), t, 1/2) => 1/24",
    );
}

#[test]
fn integrating_a_derivative_gives_the_difference_of_values() {
    let mut rng = Rng::with_seed(2);
    for degree in 0..12 {
        let p = polynomial(&mut rng, degree);
        assert_eq!(text(&format!("p(x) = {p}; integrate(diff({p}, x), x, a, b) - p(b) + p(a)")), "0");
    }
}

#[test]
fn limits_are_found_through_cancellation() {
    let table = "
        limit((sqrt(1 + x) - 1 - x/2)/x^2, x, 0) => -1/8
        limit((x^(1/3) - 2)/(x - 8), x, 8) => 1/12
        limit(sqrt(x^2 + 3*x) + x, x, -oo) => -3/2
        limit(sqrt(x + sqrt(x)) - sqrt(x), x, oo) => 1/2
        [limit(1/x, x, 0, 1), limit(1/x, x, 0, -1), limit(1/x^2, x, 0)] => [oo, -oo, oo]
        limit(piecewise(7, x == 0, x), x, 0) => 0";
    agree(table, |input, wanted| (text(input), wanted.to_owned()));
}

#[test]
fn taylor_polynomials_match_the_binomial_series() {
    for exponent in ["1/2", "-1/2", "2/3", "-3"] {
        let series = format!("sum(binomial({exponent}, k)*x^k, k, 0, 6)");
        assert_eq!(text(&format!("taylor((1 + x)^({exponent}), x, 0, 6) - {series}")), "0");
    }
}

#[test]
fn a_taylor_polynomial_of_a_quotient_leaves_a_high_power() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..10 {
        let (above, below) = (polynomial(&mut rng, 3), format!("(2 + x*{})", polynomial(&mut rng, 2)));
        let rest = format!("{below}*taylor({above}/{below}, x, 0, 4) - {above}");
        assert_eq!(text(&format!("[coeff({rest}, x, k) for k in 0..4]")), "[0, 0, 0, 0, 0]");
    }
}

#[test]
fn a_form_in_radicals_reads_back_as_the_same_number() {
    for number in ["root(x^3 + x - 1, 1)", "root(x^4 - x - 1, 2)", "root(x^6 + 2*x^2 - 2, 1)", "cbrt(2 + sqrt(5))"] {
        let form = text(&format!("radicals({number})"));
        assert!(!form.contains("root("), "{form}");
        assert_eq!(text(&format!("sign({form} - {number})")), "0");
    }
}

#[test]
fn what_does_not_exist_is_refused() {
    refused(
        "
        inverse([[1, 2], [2, 4]]) => has no inverse @ inverse([[1, 2], [2, 4]])
        integrate(1/(x - 1), x, 0, 2) => pole at x = 1 @ integrate(1/(x - 1), x, 0, 2)
        limit(1/x, x, 0) => no limit from both sides @ limit(1/x, x, 0)
        taylor(abs(x), x, 0, 1) => the two sides differ @ taylor(abs(x), x, 0, 1)
        radicals(root(x^5 - x - 1, 1)) => no form in real radicals is known @ root(x^5 - x - 1, 1)",
    );
}
