//! The commands: what they print, and their exit statuses.

use crate::common::{Folder, expect, shell};

#[test]
fn the_checker_tells_valid_from_forged_from_unreadable() {
    let folder = Folder::new();
    folder.expect(
        0,
        "radicand prove '-x^2 <= 0' --certificate true.json && radicand check true.json",
        "For all real x",
    );
    folder.expect(1, "sed 's/<= 0/< 0/' true.json > forged.json; radicand check true.json forged.json", "invalid");
    folder.expect(2, "head -c 60 true.json > cut.json; radicand check cut.json", "not a readable");
    folder.expect(2, "radicand check missing.json", "missing.json");
}

#[test]
fn a_refutation_has_a_certificate() {
    let folder = Folder::new();
    folder.expect(1, "radicand prove 'x^2 > 0' --certificate false.json", "x = 0");
    folder.expect(0, "radicand check false.json", "is FALSE");
}

#[test]
fn an_extremum_has_a_certificate_and_a_plain_value_none() {
    expect(
        0,
        "radicand eval 'maximize(x*(1 - x))' --certificate top.json && radicand check top.json",
        "The greatest value of",
    );
    expect(2, "radicand eval 1 --certificate none.json", "there are 0");
}

#[test]
fn a_script_goes_on_after_an_undecided_value_and_warns_of_old_certificates() {
    let folder = Folder::new();
    folder.expect(
        3,
        "echo '1 < 2; solve(exists(y, y^2 == x), x); claim \"last\": 2 < 3' | radicand run - --out part",
        "proved: last",
    );
    folder.expect(0, "radicand check part/claim-002-last.json", "is valid");
    folder.expect(0, "echo '1 < 3' | radicand run - --out part", "another run");
}

#[test]
fn eval_takes_a_leading_minus_and_standard_input() {
    expect(0, "radicand eval -x^2", "-x^2");
    expect(0, "echo '1 + 1' | radicand eval -", "2");
}

#[test]
fn digits_turn_a_number_into_a_decimal() {
    expect(0, "radicand eval 'sqrt(2)' --digits 5", "1.4142");
}

#[test]
fn an_empty_domain_is_warned_of() {
    expect(0, "radicand prove 'x > 1' --on 'x < 0, x > 0'", "the domain is empty");
    expect(0, "echo 't = 1/2; t < 0 on t > 1' | radicand", "the domain is empty");
}

#[test]
fn malformed_input_is_refused_with_its_place() {
    expect(2, "radicand eval '1/2x'", "^^");
    expect(2, "radicand eval ''", "no expression");
    expect(2, "radicand prove 'x + 1'", "expected a comparison");
    expect(2, "printf 'a = 1\\r\\nb = (' > bad.rad; radicand run bad.rad", "bad.rad:2:6");
}

#[test]
fn wrong_flags_are_refused() {
    expect(2, "radicand eval --fromat", "no flag --fromat");
    expect(2, "radicand eval 1 --format smtlib", "only for");
    expect(2, "radicand eval 1 --timeout soon", "number of seconds");
}

#[test]
fn a_patch_out_of_range_is_refused() {
    expect(2, "radicand sphere --degree 5 --smoothness 0 --solid octahedron", "not supported");
    expect(2, "radicand sphere --degree 4 --smoothness 3 --solid octahedron", "not supported");
    expect(2, "radicand sphere --degree 2 --smoothness 1 --solid octahedron", "no regular patch");
    expect(2, "radicand sphere --degree 2 --smoothness 0 --solid dodecahedron", "tetrahedron");
    expect(2, "radicand sphere --degree 4 --smoothness 0 --solid cube", "from 1 to 3");
    expect(2, "radicand arc --degree 7 --smoothness 1 --angle 90", "from 2 to 6");
    expect(2, "radicand arc --degree 4 --smoothness 4 --angle 90", "from 0 to 3");
    expect(2, "radicand arc --degree 2 --smoothness 1 --angle 180", "tangents are parallel");
    expect(2, "radicand sphere --degree 2 --smoothness 0 --c 1/2 --mesh ball.stl", ".obj or .ply");
}

#[test]
fn triangles_that_do_not_tile_are_said_not_to() {
    expect(0, "radicand sphere --degree 2 --smoothness 0 --c 1/2", "do not tile");
}

#[test]
fn c_must_be_below_one() {
    expect(2, "radicand sphere --degree 2 --smoothness 0 --c 1", "less than 1");
}

#[test]
fn an_arc_out_of_range_is_refused() {
    expect(2, "radicand arc --degree 3 --smoothness 1 --angle 181", "at most 180");
    expect(2, "radicand arc --degree 3 --smoothness 3 --angle 90", "not supported");
}

#[test]
fn work_ends_at_the_limits_on_time_and_size() {
    expect(3, "radicand eval 'factor((x + y + 1)^600 + x)' --timeout 0.05", "time limit");
    expect(2, "ulimit -v 1000000; radicand eval '(a + b + c + d + e)^3000'", "limit");
}

#[test]
fn identify_calls_its_answer_a_guess_or_gives_none() {
    expect(3, "radicand eval 'identify(3.14159265358979)'", "no small algebraic");
    expect(0, "radicand eval 'identify(1.41421356)'", "sqrt(2)  # a guess");
}

#[test]
fn a_false_equation_is_given_its_right_value() {
    expect(1, "printf 'claim \"odd\": 1 + 1 == 3 instead 1 + 1 == 2' | radicand", "The right value is 2");
}

#[test]
fn a_closed_pipe_is_no_error() {
    expect(0, "radicand eval 'expand((x + 1)^3000)' | head -c 6", "x^3000");
}

#[test]
fn prove_writes_smtlib() {
    expect(0, "radicand prove 'x^2 >= sqrt(2)*x - 1' --format smtlib", "(check-sat)");
}

#[test]
fn a_refutation_points_out_an_ambiguous_domain() {
    expect(1, "radicand prove 'u + v <= 2' --on '0 <= u, v <= 1'", "on one side each");
}

#[test]
fn a_long_display_may_break_over_pages() {
    expect(0, "radicand arc --degree 3 --smoothness 1 --angle 10 --format latex", "allowdisplaybreaks");
}

#[test]
fn completions_name_the_commands() {
    expect(0, "radicand completions bash", "reproduce");
}

#[test]
fn a_patch_with_an_enclosed_error_is_not_called_optimal() {
    let (status, out, _) = shell(".".as_ref(), "radicand sphere --degree 3 --smoothness 0 --solid tetrahedron");
    assert_eq!(status, 0);
    assert!(out.starts_with("A nearly optimal G^0 patch"), "{out}");
    assert!(out.contains("The least error of a symmetric patch is in [0.0101428"), "{out}");
}

#[test]
fn a_patch_with_an_exact_error_is_called_optimal() {
    expect(0, "radicand sphere --degree 2 --smoothness 0 --solid tetrahedron", "The optimal G^0 patch");
}

#[test]
fn every_command_has_an_example_in_its_help() {
    for command in ["reproduce", "sphere", "arc", "eval", "prove", "run", "check", "completions"] {
        let (status, out, _) = shell(".".as_ref(), &format!("radicand {command} --help"));
        assert!(
            status == 0 && out.split("Example:").nth(1).is_some_and(|example| example.contains(command)),
            "{command}"
        );
    }
}
