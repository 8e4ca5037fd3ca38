//! The keys of the JSON output, which other programs rely on.

use serde_json::{Value, json};

fn printed(command: &str) -> Value {
    crate::common::json(".".as_ref(), command)
}

fn starts_with(value: &Value, start: &str) -> bool {
    value.as_str().is_some_and(|text| text.starts_with(start))
}

fn root_of_a_half() -> Value {
    json!({
        "text": "sqrt(2)/2",
        "latex": "\\frac{\\sqrt{2}}{2}",
        "decimal": "0.707106781186547524400844362105",
        "minpoly": "2*x^2 - 1",
    })
}

#[test]
fn a_number_has_four_forms() {
    assert_eq!(printed("radicand eval '1/sqrt(2)' --format json"), root_of_a_half());
}

#[test]
fn a_refutation_has_its_counterexample() {
    let refuted = printed("radicand prove '(2*x^2 - 1)^2 > 0' --on 'x > 0' --format json; test $? = 1");
    assert_eq!(refuted, json!({"verdict": "refuted", "counterexample": {"x": root_of_a_half()}}));
}

#[test]
fn a_patch_has_parameters_control_points_error_and_curvature() {
    let patch = printed("radicand sphere --degree 3 --smoothness 2 --solid octahedron --format json");
    assert_eq!(patch["parameters"]["gamma"]["minpoly"], "x^2 - 3");
    assert_eq!(patch["control_points"][4]["point"][2]["text"], "sqrt(3)");
    assert!(starts_with(&patch["error"]["decimal"], "0.09055"));
    assert!(starts_with(&patch["curvature"]["min"]["lower"], "0.24999"));
}

#[test]
fn an_enclosed_error_has_two_ends() {
    let patch = printed("radicand sphere --degree 3 --smoothness 0 --solid tetrahedron --format json");
    assert!(starts_with(&patch["error"]["lower"], "0.0101428"));
    assert!(starts_with(&patch["error"]["upper"], "0.0101428"));
}

#[test]
fn an_arc_has_the_digits_that_were_asked_for() {
    let arc = printed("radicand arc --degree 3 --smoothness 1 --angle 90 --format json --digits 12");
    assert_eq!(arc["parameters"]["handle"]["decimal"], "0.551915024494");
}

#[test]
fn a_label_keeps_its_characters() {
    let script = printed(r#"printf '%s' 'claim "a \"b\" \\ $%_é": 1 < 2' | radicand run - --format json"#);
    assert_eq!(script["claims"][0]["id"], "a \"b\" \\ $%_é");
}
