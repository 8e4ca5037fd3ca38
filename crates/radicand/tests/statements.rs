//! What is proved is what was asked: meanings, the statements of certificates, and warnings.

use crate::common::{Folder, expect, json, shell};

/// What the checker prints for the certificate of `command`.
fn statement(command: &str, flags: &str) -> String {
    let folder = Folder::new();
    let (_, _, err) = shell(folder.path(), &format!("radicand {command} --certificate c.json"));
    let (status, out, _) = shell(folder.path(), &format!("radicand check {flags} c.json"));
    assert_eq!(status, 0, "{command}: {err}");
    out
}

#[track_caller]
fn assert_states(command: &str, part: &str) {
    let text = statement(command, "");
    assert!(text.contains(part), "{text}");
}

#[test]
fn a_radial_error_above_one_is_not_squared_away() {
    expect(0, "radicand eval 'minimax(sqrt(9*t + a) - 1, a, 0 <= t <= 1)'", "[2, 0, ");
}

#[test]
fn a_part_without_a_meaning_is_not_simplified_away() {
    for claim in ["min(x/x, 2) == 1", "0*sqrt(x - 1) == 0", "1/x - 1/x == 0", "(1/x)^0 == 1", "x == 0 or 1/x > 0"] {
        expect(2, &format!("radicand prove '{claim}' --on 'x == 0'"), "no meaning at x = 0");
    }
}

#[test]
fn a_hypothesis_narrows_the_domain_of_its_conclusion() {
    expect(0, "radicand prove 'x > 0 implies 1/x > 0'", "proved");
    expect(2, "radicand prove 'x >= 0 implies 1/x > 0'", "no meaning at x = 0");
}

#[test]
fn pieces_must_cover_the_domain_and_agree() {
    expect(0, "radicand prove 'piecewise(x, x >= 0, -x, x <= 0) == abs(x)'", "proved");
    expect(2, "radicand prove 'piecewise(x, x > 0, -x, x < 0) >= 0'", "no meaning at x = 0");
    expect(2, "radicand prove 'piecewise(1, x >= 0, 2, x <= 0) > 0'", "no meaning at x = 0");
}

#[test]
fn an_absolute_value_prints_as_one() {
    expect(0, "radicand eval 'abs(x - 1)'", "abs(x - 1)");
}

#[test]
fn an_extremum_at_a_kink_is_found() {
    expect(0, "radicand eval 'maximize(1 - abs(x - 1/3), 0 <= x <= 1)'", "[1, [1/3]]");
    expect(0, "radicand eval 'maximize(min(x, 1 - x^2), 0 <= x <= 1)[1]'", "(sqrt(5) - 1)/2");
}

#[test]
fn the_statement_has_the_users_functions() {
    assert_states("prove 'sqrt(x*y) <= max(x, y)' --on 'x >= 0, y >= 0'", "sqrt(x*y) <= max(x, y)");
    assert_states("prove 'abs(x + 1/x) >= 2' --on 'x != 0'", "abs(x + 1/x) >= 2");
}

#[test]
fn a_count_of_roots_brings_its_theorem() {
    assert_states("prove 'countroots(x^5 - x - 1) == 1'", "x^5 - x - 1 == 0\n  is n.");
}

#[test]
fn a_minimum_brings_its_theorem() {
    assert_states("prove 'minimize(x^4 - x)[1] < 0'", "The least value of\n    x^4 - x\n");
}

#[test]
fn what_rests_on_the_engine_is_an_assumption() {
    assert_states("prove 'resultant(x^2 - 2, x - 1, x) == -1'", "Assumed, not checked: \"resultant(x^2 - 2, x - 1, x)");
    assert!(!statement("prove 'diff(x^2, x) == 2*x'", "").contains("Assumed"));
}

#[test]
fn an_optimal_patch_is_one_theorem_with_lemmas_on_request() {
    let command = "sphere --degree 4 --smoothness 1 --solid tetrahedron";
    let (main, all) = (statement(command, ""), statement(command, "--all"));
    assert!(main.contains("Theorem 1. The least, over all real") && !main.contains("Lemma"), "{main}");
    assert!(all.contains("Lemma 1.") && all.len() > main.len());
}

#[test]
fn an_empty_domain_is_a_warning_in_json_too() {
    let proved = json(".".as_ref(), "radicand prove 'x > 5' --on 'x^2 < 0' --format json");
    assert!(proved["warnings"][0].as_str().unwrap().contains("the domain is empty"));
}

#[test]
fn pasted_input_is_shown_as_it_was_read() {
    let (status, _, err) = shell(".".as_ref(), r"radicand prove 'a_1x^2 \ge 0'");
    assert!(status == 1 && err.contains("read as:"), "{err}");
}

#[test]
fn verbose_names_the_tactics_and_their_work() {
    expect(
        0,
        "radicand prove 'x^3 - 3*x + 2 >= 0' --on 'x >= 0' --verbose",
        "cylindrical decomposition: closed its case (cells:",
    );
}
