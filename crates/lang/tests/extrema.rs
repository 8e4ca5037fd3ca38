//! Extrema and bounds: their values, their refusals, and what their certificates assume.

mod common;

use common::{agree, formula, refused, text};
use radicand_lang::{Session, Verdict};

#[test]
fn bounds_need_not_be_attained_or_finite() {
    let table = "
        infimum(2 + 3/x, x > 1) => 2
        supremum(x, x^2 < 2) => sqrt(2)
        supremum(x/sqrt(1 + x^2)) => 1
        infimum(x^2 - sqrt(2)*x, x > sqrt(3)) => 3 - sqrt(6)
        [infimum(x^5 - x), supremum(x^5 - x)] => [-oo, oo]
        [infimum(x, x^2 < 0), supremum(x, x^2 < 0)] => [oo, -oo]
        infimum(3) => 3
        infimum(min(min(y, 5/2) - x, -3/2), -1 <= x <= -1/2, -3/2 <= y <= 0) => -3/2
        maximize(r, forall(z, -r <= z <= 0 implies abs(1 + z + a*z^2) <= 1)) => [8, [1/8, 8]]
        infimum(s^2 + 1/epsilon, epsilon > 0) => 0
        infimum(x*y*z, x + y + z == 1, x, y, z > 0) => 0
        supremum(x + y + z, x^2 + y^2 + z^2 < 1) => sqrt(3)
        max(x*(1 - x), 0 < x < 1) => 1/4
        min(abs(x) + abs(y), x + 2*y == 1) => 1/2
        minimize(x, y^2 == x^3) => [0, [0, 0]]
        minimize(x/y + y/x, x, y > 0) => [2, [1, 1]]
    ";
    agree(table, |input, wanted| (text(input), wanted.to_owned()));
    assert_eq!(formula("infimum(x)").unwrap().latex(), "-\\infty");
}

#[test]
fn a_missing_extremum_is_explained() {
    refused(
        "
        minimize(1/x, x > 0) => not attained: the infimum is 0 @ minimize(1/x, x > 0)
        max(x, x^2 < 3) => not attained: the supremum is sqrt(3) @ max(x, x^2 < 3)
        minimize(piecewise(x, x > 0, 1)) => not attained: the infimum is 0 @ minimize(piecewise(x, x > 0, 1))
        maximize(x*y) => unbounded: the supremum is oo @ maximize(x*y)
        minimize(x, x^2 < 0) => the domain is empty @ minimize(x, x^2 < 0)
        infimum(1/x) => has no meaning at x = 0 @ infimum(1/x)
        1 + supremum(x) => this is infinite @ 1 + supremum(x)
        ",
    );
}

/// The statement of the certificate of a true claim.
fn statement(claim: &str) -> String {
    let decision = Session::default().conjecture(claim).unwrap().decide().unwrap();
    assert_eq!(decision.verdict, Verdict::Proved);
    decision.proof.unwrap().statement.main
}

#[test]
fn a_claim_brings_along_the_theorems_of_its_bounds() {
    let words = statement("infimum(1/x, x > 0) + max(x^3*y, x^2 + y^2 + z^2 == 2) > 1");
    assert!(words.contains("1/x > m") && words.contains("The greatest value") && !words.contains("Assumed"), "{words}");
}

#[test]
fn a_claim_names_what_is_not_certified() {
    let words = statement("supremum(x + y + z, x^2 + y^2 + z^2 < 3) == 3");
    assert!(words.contains("x + y + z < m") && words.contains("Assumed, not checked: \"supremum("), "{words}");
}
