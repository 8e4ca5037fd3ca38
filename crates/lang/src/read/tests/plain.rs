//! The plain syntax.

use super::{read_as, refused, script};

#[test]
fn implies_binds_loosest() {
    read_as(
        "
        not a > 0 and b > 0 or c > 0 implies d > 0 => not (a > 0) and b > 0 or c > 0 implies d > 0
        a > 0 implies b > 0 implies -c > 0 => a > 0 implies (b > 0 implies -c > 0)
        forall(x, x > 0 implies exists([y], y < x)) => forall(x, x > 0 implies exists([y], y < x))
        a > 0 || b > 0 && |c| > 0 => a > 0 or b > 0 and abs(c) > 0",
    );
}

#[test]
fn the_new_words_are_still_names() {
    assert_eq!(script("not + implies*for - if"), ["not + implies*for - if"]);
    assert_eq!(script("not x; |1 - not| > 0"), ["not*x", "abs(1 - not) > 0"]);
    assert_eq!(script("not(x) = 1 - x; not(2)"), ["not = 1 - x", "not(2)"]);
    assert_eq!(script("implies = 2; 3 implies (x + 1)")[1], "3*implies*(x + 1)");
}

#[test]
fn lists_may_be_comprehensions() {
    read_as(
        "
        [k^2 for k in 1..n+1 if k != 2] => [k^2 for k in 1..n + 1 if k != 2]
        [[j*k for j in -1..k] for k in [1, 2]][1] => [[j*k for j in -1..k] for k in [1, 2]][1]",
    );
}

#[test]
fn the_domain_of_an_extremum_shares_bounds() {
    read_as(
        "
        minimize(x, x, y >= 0) => minimize(x, x >= 0, y >= 0)
        minimax(a, a, s, t in [0, 1]) => minimax(a, a, 0 <= s <= 1, 0 <= t <= 1)
        solve(x, y == 0) => solve(x, y == 0)",
    );
}

#[test]
fn numbers_of_other_notations_are_refused() {
    refused(
        "
        0.8(3) => repeat
        0xff => another base
        3e+2f => ambiguous
        0.333... => expected",
    );
}

#[test]
fn two_lines_of_a_claim_are_no_product() {
    assert!(super::assertion("x > 0\ny > 0").is_err_and(|error| error.message.contains("two comparisons")));
}
