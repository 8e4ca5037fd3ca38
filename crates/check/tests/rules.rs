//! For each rule, proofs that must be accepted, and proofs that must be rejected for a stated reason.

use radicand_check::{Error, check};
use serde_json::{Value, json};

/// The outcome that a row expects in place of a reason.
const VALID: &str = "valid";

#[track_caller]
fn expect(certificate: &Value, reason: &str) {
    match check(certificate.to_string().as_bytes()) {
        Ok(_) if reason == VALID => {}
        Err(Error::Invalid(why)) if reason != VALID && why.contains(reason) => {}
        outcome => panic!("expected {reason:?}, got {outcome:?} for {certificate}"),
    }
}

/// One theorem in `x`, `y`, `z` and `r`, the square root of 2.
fn certificate(theorem: Value) -> Value {
    let r = json!({"name": "r", "polynomial": "r^2 - 2", "between": ["1", "2"]});
    json!({"version": 1, "constants": [r], "variables": ["x", "y", "z"], "theorems": [theorem]})
}

/// Checks a proof that the `given` comparisons, which have semicolons between them, have no solution.
#[track_caller]
fn refutes(given: &str, proof: &[&Value], reason: &str) {
    let given: Vec<_> = given.split("; ").collect();
    expect(&certificate(json!({"given": given, "then": [["0 > 1"]], "proof": proof})), reason);
}

/// `value` with the part at a JSON pointer replaced.
fn with(value: &Value, pointer: &str, part: Value) -> Value {
    let mut value = value.clone();
    *value.pointer_mut(pointer).expect("the part exists") = part;
    value
}

fn clash(fact: usize, terms: &[&[(&str, u32)]]) -> Value {
    json!({"clash": {"fact": fact, "sum": terms}})
}

/// Closes if the fact is a false comparison of numbers, or if another fact contradicts it.
fn absurd(fact: usize) -> Value {
    clash(fact, &[&[(&format!("#{fact}"), 1)]])
}

const ALLOWED: &str = "the sum may have a sign that the fact allows";
const UNEQUAL: &str = "not proportional";
const OPEN_CELL: &str = "no fact fails on a cell";

#[test]
fn clashes() {
    let square = clash(0, &[&[("x - 1", 2)]]);
    for (given, step, reason) in [
        ("x^2 + 1 < 2*x", &square, VALID),
        ("2*r*x > r*x^2 + r", &square, VALID),
        ("x^2 + 1 <= 2*x", &square, ALLOWED),
        ("x^2 + 1 > 2*x", &square, ALLOWED),
        ("2*r*x < r*x^2 + r", &square, ALLOWED),
        ("x^2 < 2*x", &square, UNEQUAL),
        ("x^3 < 0", &clash(0, &[&[("x", 3)]]), ALLOWED),
        ("x*y <= 0; x > 0; y > 0", &clash(0, &[&[("x", 1), ("y", 1)]]), VALID),
        ("x*y <= 0; x > 0; y >= 0", &clash(0, &[&[("x", 1), ("y", 1)]]), ALLOWED),
        ("x + y < 0; x > 0; y < 0", &clash(0, &[&[("x", 1)], &[("y", 1)]]), ALLOWED),
        ("x*y != 0; x == 0", &clash(0, &[&[("x", 1), ("y", 1)]]), VALID),
        ("r^2 != 2", &clash(0, &[]), VALID),
        ("r^2 == 2", &clash(0, &[]), ALLOWED),
        ("x > 0", &clash(0, &[]), "one polynomial vanishes and the other does not"),
        ("r < 1414213/10^6", &absurd(0), VALID),
        ("r < 1414214/10^6", &absurd(0), ALLOWED),
        ("x > 0", &clash(1, &[]), "there is no fact 1"),
        ("x > 0", &absurd(1), "# refers to nothing"),
    ] {
        refutes(given, &[step], reason);
    }
}

#[test]
fn haves_and_the_order_of_steps() {
    let have = |fact: &str| json!({"have": {"fact": fact, "because": [clash(1, &[&[("x", 2)]])]}});
    refutes("x^2 < 0", &[&have("x^2 >= 0"), &absurd(0)], VALID);
    refutes("x^2 <= 0", &[&have("x^2 > 0"), &absurd(0)], "step 1 (have): step 1 (clash): the sum may");
    refutes("x^2 > 0", &[&have("x^2 >= 0"), &absurd(0)], "step 2 (clash): the sum may");
    refutes("x > 0", &[&with(&have("x < 0"), "/have/because", json!([])), &absurd(0)], "a proof is empty");
    refutes("x > 0", &[&have("x^2 >= 0")], "must close with its last step");
    refutes("0 > 1", &[&absurd(0), &absurd(0)], "must close with its last step");
    refutes("x > 0", &[], "a proof is empty");
}

#[test]
fn cases() {
    let square = |x| json!([clash(0, &[&[(x, 2)]])]);
    let cases = |clause, proofs: Value| json!([{"cases": {"clause": clause, "proofs": proofs}}]);
    for (then, proof, reason) in [
        (json!([["x^2 >= 0", "y^2 >= 0"]]), cases(0, json!([square("x"), square("y")])), VALID),
        (json!([["x^2 >= 0", "y >= 0"]]), cases(0, json!([square("x")])), "each case needs one proof"),
        (json!([["x^2 >= 0", "y^2 > 0"]]), cases(0, json!([square("x"), square("y")])), "case 2: step 1 (clash)"),
        (json!([["x > 0"], ["x <= 0"]]), cases(0, json!([cases(0, json!([[absurd(0)]]))])), VALID),
        (json!([["x > 0"], ["x < 0"]]), cases(0, json!([cases(0, json!([[absurd(0)]]))])), ALLOWED),
        (json!([["x > 0", "x <= 0"]]), cases(0, json!([[absurd(0)], [absurd(0)]])), ALLOWED),
        (json!([["x > 0"]]), cases(1, json!([])), "there is no such clause"),
        (json!([[]]), cases(0, json!([])), "the conclusion is empty"),
        (json!([]), cases(0, json!([])), "the conclusion is empty"),
    ] {
        expect(&certificate(json!({"then": then, "proof": proof})), reason);
    }
}

#[test]
fn solves() {
    let solve = |variable| json!({"solve": {"fact": 0, "variable": variable}});
    for (given, variable, reason) in [
        ("2*x == 1; x > 1", "x", VALID),
        ("2*x == 1; x < 1", "x", ALLOWED),
        ("-2*x == 1; x < 0", "x", ALLOWED),
        ("x*y == 1; x > 0; y < 0", "x", VALID),
        ("x*y == 1; x < 0; y < 0", "x", ALLOWED),
        ("x*y == 0; x != 0; y > 0", "x", VALID),
        ("x*y == 0; x != 0; y >= 0", "x", "the denominator may vanish"),
        ("x*y == 0; x != 0", "x", "the denominator may vanish"),
        ("x >= 0; x != 0", "x", "not a linear equation"),
        ("x^2 == x; x != 0", "x", "not a linear equation"),
        ("r*x == 1; x > 0", "r", "\"r\" is not a variable"),
    ] {
        refutes(given, &[&solve(variable), &absurd(1)], reason);
    }
}

#[test]
fn changes() {
    for (given, meanings, facts, reason) in [
        ("x*y > 0; x*y < 0", json!([["z", "x*y"]]), json!([[0, "z"], [1, "-z"]]), VALID),
        ("x*y > 0; x*y >= 0", json!([["z", "x*y"]]), json!([[0, "z"], [1, "-z"]]), ALLOWED),
        ("x > 0; y < 0", json!([["z", "x"]]), json!([[0, "z"], [1, "z"]]), UNEQUAL),
        ("x > 0; y < 0", json!([["x", "y"], ["y", "x"]]), json!([[0, "x"], [1, "x"]]), UNEQUAL),
        ("x > 0; y < 0", json!([["z", "x"], ["z", "y"]]), json!([[0, "z"], [1, "z"]]), "two values"),
        // What was known of the old `z` is gone.
        ("x > 0; z < 0", json!([["z", "x"]]), json!([[0, "z"]]), ALLOWED),
        ("x > 0", json!([["r", "x"]]), json!([[0, "r"]]), "is not a variable"),
    ] {
        refutes(given, &[&json!({"change": {"meanings": meanings, "facts": facts}}), &absurd(0)], reason);
    }
}

#[test]
fn scales() {
    let (scale, solve) = (json!({"scale": {"fact": 0}}), json!({"solve": {"fact": 2, "variable": "x"}}));
    for (given, reason) in [
        ("x > 0; x^3 < 0", VALID),
        ("x > 0; x > 2", ALLOWED),
        ("x >= 0; x^3 <= 0", "not a positive linear form"),
        ("x < 0; x^3 < 0", "not a positive linear form"),
        ("x + 1 > 0; x^3 > 0", "not a positive linear form"),
        ("x^2 > 0; x^3 < 0", "not a positive linear form"),
    ] {
        refutes(given, &[&scale, &solve, &absurd(1)], reason);
    }
}

#[test]
fn interiors() {
    for (given, x, avoid, reason) in [
        ("x >= 0; x < 0", "1", json!([]), VALID),
        ("x >= 0; x <= 0", "0", json!([]), "not in the interior"),
        ("x >= 0; x <= 0", "1", json!([]), "not in the interior"),
        ("x == 0", "1", json!(["x"]), ALLOWED),
        ("x^2 <= 0", "1", json!(["x^2"]), ALLOWED),
        ("x > 0", "1", json!(["r^2 - 2"]), "the zero polynomial cannot be avoided"),
        ("x >= 0", "r", json!([]), "the point is not rational"),
        ("x + y >= 0", "1", json!([]), "a number was expected"),
    ] {
        refutes(given, &[&json!({"interior": {"point": [["x", x]], "avoid": avoid}}), &absurd(0)], reason);
    }
}

#[test]
fn steps_that_move_the_solution_drop_the_clauses() {
    for step in [
        json!({"scale": {"fact": 0}}),
        json!({"interior": {"point": [], "avoid": []}}),
        json!({"change": {"meanings": [], "facts": [[0, "x"]]}}),
    ] {
        let proof = json!([step, {"cases": {"clause": 0, "proofs": [[absurd(0)]]}}]);
        expect(&certificate(json!({"given": ["x > 0"], "then": [["x > 0"]], "proof": proof})), "no such clause");
    }
}

#[test]
fn boxes() {
    const WRONG: &str = "a Bernstein coefficient has the wrong sign";
    let leaf = json!([[2, "1"]]);
    let step = json!({"boxes": {"sides": [["x", "0", "1"]], "precision": 30, "tree": [0, leaf, leaf]}});
    let tree = |tree| with(&step, "/boxes/tree", tree);
    let sides = |sides| with(&step, "/boxes/sides", sides);
    for (fact, step, reason) in [
        ("x - x^2 > 1/4", &step, VALID),
        ("x - x^2 >= 1/4", &step, WRONG),
        ("x - x^2 > 1/5", &step, WRONG),
        ("x - x^2 > 1/4", &tree(json!([leaf])), WRONG),
        ("x > 3/4", &tree(json!([0, leaf])), "a box is missing"),
        ("x > 3/4", &tree(json!([])), "a box is missing"),
        ("x > 2", &tree(json!([leaf, leaf])), "too many nodes"),
        ("x > 2", &tree(json!([1, leaf, leaf])), "no such side"),
        ("x > -1", &tree(json!([[[2, "-1"]]])), "do not add up to a non-negative one"),
        ("x != 2", &step, "do not add up to a non-negative one"),
        ("x > -1", &tree(json!([[[2, "0"]]])), WRONG),
        ("x > -1", &tree(json!([[]])), WRONG),
        ("r*x > 1415/1000", &step, VALID),
        ("r*x > 1414/1000", &step, WRONG),
        ("r*x > 1414/1000", &with(&step, "/boxes/precision", json!(0)), WRONG),
        ("x > 3/4", &sides(json!([["x", "0", "1/2"]])), "a bound is not among the facts"),
        ("x > 2", &sides(json!([["x", "0", "1"], ["x", "0", "1"]])), "empty or repeated"),
        ("x*y > 2", &step, "a variable has no bounds"),
    ] {
        refutes(&format!("x >= 0; x <= 1; {fact}"), &[step], reason);
    }
}

/// A line whose factors have at most as many roots as their degrees.
fn line(factors: &[&str], products: Value, samples: &[&str], above: &[&Value]) -> Value {
    let factors: Vec<_> = factors.iter().map(|factor| json!([factor, "degree"])).collect();
    json!({"factors": factors, "products": products, "samples": samples, "above": above})
}

fn cells(order: &[&str], basis: &[&str], facts: Value, projection: Value, line: Value) -> Value {
    json!({"cells": {"order": order, "basis": basis, "facts": facts, "projection": projection, "line": line}})
}

#[test]
fn counts_of_roots() {
    const MISSED: &str = "the samples may miss a root";
    for (p, count, samples, reason) in [
        ("x^2 + 1", json!({"sturm": ["-1"]}), &["0"][..], VALID),
        ("x^2 + 1", json!({"descartes": ["0"]}), &["0"], VALID),
        ("x^2 - r*x + 1", json!({"descartes": ["0", "2/3", "1"]}), &["0"], VALID),
        ("x^2 + 1", json!("degree"), &["0"], MISSED),
        ("x^2 - 1", json!("degree"), &["-2", "0", "2"], OPEN_CELL),
        ("x^2 - 1", json!("degree"), &["-2", "2"], "not exactly one factor changes sign"),
        ("x^3 - x", json!("degree"), &["-2", "2"], MISSED),
        ("x^2 - 1", json!("degree"), &["-2", "1", "2"], "a sample is a root"),
        ("x^2 - 1", json!("degree"), &["2", "0", "2"], "the samples do not ascend"),
        ("x^2 - 1", json!("degree"), &[], "the samples do not ascend"),
        ("x^2 - 1", json!({"sturm": ["1"]}), &["2"], MISSED),
        ("x^2 - 1", json!({"sturm": ["-1"]}), &["2"], "Sturm chain has the wrong sign"),
        ("x^2 - 1", json!({"sturm": []}), &["2"], "does not end in a number"),
        ("x^2 - 1", json!({"sturm": ["x"]}), &["2"], UNEQUAL),
        ("x^2 - 1", json!({"sturm": ["x^2 + y"]}), &["2"], "a known name"),
        ("x^2", json!({"sturm": ["0"]}), &["2"], "a leading coefficient vanishes"),
        ("x^2", json!({"descartes": ["0"]}), &["2"], MISSED),
        ("x^2 - 1", json!({"descartes": ["-2", "2"]}), &["2"], MISSED),
        ("x^2 - 1", json!({"descartes": ["2"]}), &["2"], MISSED),
        ("x^2 - 1", json!({"descartes": ["-2"]}), &["2"], MISSED),
        ("x^2 - 1", json!({"descartes": ["2", "-2"]}), &["2"], "not in ascending order"),
        ("x^2 - 1", json!({"descartes": []}), &["2"], "there are no cuts"),
    ] {
        let line = with(&line(&["#0"], json!([[[0, 1]]]), samples, &[]), "/factors/0/1", count);
        refutes(&format!("{p} <= 0"), &[&cells(&["x"], &[p], json!([[0, [[0, 1]]]]), json!([]), line)], reason);
    }
}

#[test]
fn cells_in_the_plane() {
    // The parabola x = y^2 has no point with x < 0, and one with x <= 0.
    let left = with(&line(&["#1"], json!([[[0, 1]]]), &["0"], &[]), "/factors/0/1", json!({"sturm": ["-1"]}));
    let vertex = line(&["y"], json!([[[0, 2]]]), &["-1", "1"], &[]);
    let base = line(&["x"], json!([[[0, 1]]]), &["-1", "1"], &[&left]);
    let step =
        cells(&["x", "y"], &["x", "y^2 - x"], json!([[0, [[0, 1]]], [1, [[1, 1]]]]), json!([[], [[0, 1]]]), base);
    let but = |pointer: &str, part| with(&step, &format!("/cells/{pointer}"), part);
    let (empty, point) = ("x < 0; y^2 <= x", "x <= 0; y^2 <= x");
    for (given, step, reason) in [
        (empty, &step, VALID),
        ("x < 0; y^2 < x", &step, VALID),
        ("x <= 0; y^2 < x", &but("line/above", json!([left, vertex])), VALID),
        (point, &step, "no line stands above it"),
        (point, &but("line/above", json!([left, vertex])), "x cell 1: no fact fails on a cell"),
        (point, &but("line/above", json!([left, left])), "x cell 1: a sample is a root"),
        ("x < 0; y^2 >= x", &step, "x cell 0: no fact fails on a cell"),
        ("x < 0; y^2 <= x + 2", &step, UNEQUAL),
        (empty, &but("line/above", json!([])), "no line stands above it"),
        (empty, &but("line/above", json!([left, left])), "a line stands above no cell"),
        (empty, &but("projection", json!([[]])), "the projection is incomplete"),
        (empty, &but("projection", json!([[], []])), UNEQUAL),
        (empty, &but("projection", json!([[], [[0, 1]], []])), "too many entries"),
        (empty, &but("projection", json!([[], [[2, 1]]])), "a missing factor"),
        (empty, &but("order", json!(["x", "y", "x"])), "ordered twice"),
        ("x < 0; z^2 <= x", &step, "a variable is not ordered"),
        (empty, &but("basis/0", json!("r")), "has no variable"),
        (empty, &but("line/factors/0/1", json!({"sturm": ["y"]})), "a variable that it may not have"),
        ("x < 0; y^2 >= x", &but("line/above/0/above", json!([line(&[], json!([]), &[], &[])])), OPEN_CELL),
        (empty, &but("line/products", json!([])), "needs one product"),
        (empty, &but("line/products", json!([null])), "cannot be taken to vanish"),
        (empty, &but("line/above/0/products", json!([null])), "cannot be taken to vanish"),
    ] {
        refutes(given, &[step], reason);
    }
}

#[test]
fn the_hypotheses_of_the_projection() {
    let nothing = line(&[], json!([]), &["0"], &[]);
    let project = |basis: &[&str], projection, reason| {
        let step = cells(&["x", "y", "z"], basis, json!([[0, [[0, 1]]]]), projection, nothing.clone());
        refutes("x == 0", &[&step], reason);
    };
    project(&["x", "(y - x)^2"], json!([[], []]), "discriminant or resultant vanishes");
    project(&["x", "y - x", "x - y"], json!([[], [], [], [], []]), "discriminant or resultant vanishes");
    project(&["x", "y - 1", "y - x"], json!([[], [], [], [], []]), UNEQUAL);
    project(&["x", "(x - 1)*y - 1"], json!([[], []]), UNEQUAL);
    // Where the leading coefficient x vanishes, the next one matters.
    project(&["x", "x*z - y"], json!([[[0, 1]], [[0, 1]]]), UNEQUAL);

    // Over x = 0 the leading coefficient of x*y - 1 vanishes, and all of x*y does.
    let over_zero = |order: &[&str], p: &str, relation: &str, above: Value, reason| {
        let base = line(&["x"], json!([[[0, 1]]]), &["-1", "1"], &[&above]);
        let step = cells(order, &["x", p], json!([[0, [[0, 1]]], [1, [[1, 1]]]]), json!([[[0, 1]], [[0, 1]]]), base);
        refutes(&format!("x == 0; {p} {relation} 0"), &[&step], reason);
    };
    let (number, zero) = (line(&[], json!([[]]), &["0"], &[]), line(&[], json!([null]), &["0"], &[]));
    over_zero(&["x", "y"], "x*y - 1", "==", number.clone(), VALID);
    over_zero(&["x", "y"], "x*y - 1", "<", number.clone(), OPEN_CELL);
    over_zero(&["x", "y"], "x*y", ">", zero.clone(), VALID);
    over_zero(&["x", "y"], "x*y", ">=", zero.clone(), OPEN_CELL);
    over_zero(&["x", "y"], "x*y", "==", number, "one polynomial vanishes and the other does not");
    over_zero(&["x", "y", "z"], "x*y", ">", zero, "cannot be taken to vanish");

    // A factor's degree must not drop at the sample point, here x = 1/r.
    let above = line(&["(r*x - 1)*y - 1"], json!([]), &["0"], &[]);
    let base = line(&["#0"], json!([[[0, 1]]]), &["0", "1"], &[&above]);
    let step = cells(&["x", "y"], &["r*x - 1"], json!([[0, [[0, 1]]]]), json!([]), base);
    refutes("r*x == 1", &[&step], "x cell 1: a leading coefficient vanishes");
}

#[test]
fn constants() {
    for (polynomial, between, claim, reason) in [
        ("s^2 - r", ["1", "2"], "s^4 == 2", VALID),
        ("r*s - 1", ["0", "1"], "2*s == r", VALID),
        ("1 - r*s", ["0", "1"], "s > 7/10", VALID),
        ("1 - r*s", ["0", "1"], "s < 7/10", ALLOWED),
        ("2 - 3*s^2", ["-1", "0"], "s^3 < 0", VALID),
        ("2 - 3*s^2", ["-1", "0"], "s^3 > 0", ALLOWED),
        ("(s^2 - 3)*(s - 5)", ["1", "2"], "s < 2", VALID),
        ("(s^2 - 3)*(s - 5)", ["1", "2"], "s == 5", ALLOWED),
        ("s^2 - 2", ["-2", "-1"], "s == r", ALLOWED),
        ("s^2 - 3", ["-2", "2"], "s > 0", "does not isolate one root"),
        ("s^3 - s", ["-2", "2"], "s == 0", "does not isolate one root"),
        ("s^2 + 1", ["0", "1"], "s^2 < 0", "does not isolate one root"),
        ("0", ["0", "1"], "s > 0", "does not isolate one root"),
        ("s^2 - s", ["0", "2"], "s > 0", "no sign change"),
        ("s^2 - 3", ["2", "1"], "s > 0", "not in ascending order"),
        ("s^2 - 3", ["r", "2"], "s > 0", "not a rational number"),
        ("s - x", ["0", "1"], "s > 0", "a known name"),
        // `t` is 1/r, so the leading coefficient is 0 although it is not written so.
        ("(t*r - 1)*s^2 + s - 1/2", ["0", "1"], "s > 0", "a leading coefficient vanishes"),
    ] {
        let proof = json!([{"cases": {"clause": 0, "proofs": [[absurd(0)]]}}]);
        let mut certificate = certificate(json!({"then": [[claim]], "proof": proof}));
        certificate["constants"].as_array_mut().unwrap().extend([
            json!({"name": "t", "polynomial": "r*t - 1", "between": ["0", "1"]}),
            json!({"name": "s", "polynomial": polynomial, "between": between}),
        ]);
        expect(&certificate, reason);
    }
}

#[test]
fn counterexamples() {
    for (then, point, reason) in [
        (json!([["x^2 != 2"]]), json!([["x", "r"]]), VALID),
        (json!([["x > 0", "x > 1"]]), json!([["x", "1"]]), VALID),
        (json!([["x > 0"], ["x > 1"]]), json!([["x", "1"]]), "the claim holds"),
        (json!([["x^2 >= 2"]]), json!([["x", "r"]]), "the claim holds"),
        (json!([["x >= 0"]]), json!([["x", "-1"]]), "outside the domain"),
        (json!([["x > y"]]), json!([["x", "1"]]), "a number was expected"),
        (json!([["x > y"]]), json!([["x", "y"]]), "not a number"),
        (json!([["x < 0"]]), json!([["x", "1"], ["x", "2"]]), "two values"),
        (json!([["r > 0"]]), json!([["x", "1"], ["r", "-1"]]), "not a variable"),
    ] {
        expect(&certificate(json!({"given": ["x > 0"], "then": then, "counterexample": point})), reason);
    }
    expect(&certificate(json!({"then": [["0 > 1"]]})), "either a proof or a counterexample");
    let both = json!({"then": [["0 > 1"]], "proof": [], "counterexample": []});
    expect(&certificate(both), "either a proof or a counterexample");
}

#[test]
fn expressions_mean_what_they_say() {
    for (claim, reason) in [
        ("-2^2 == -4", VALID),
        ("1/2*4 == 2", VALID),
        ("8/2/2 == 2", VALID),
        ("1/2^2 == 1/4", VALID),
        ("1 - 2 - 3 == -4", VALID),
        ("x/(-2) == -x/2", VALID),
        ("0^0 == 1", VALID),
        ("2*f == 2*x + 2*y", VALID),
        ("diff(f^3/2, x) == 3/2*f^2", VALID),
        ("coeff(f^3, x, 2) == 3*y", VALID),
        ("subs(x - y, x, y, y, x) == y - x", VALID),
        ("subs(f, x, 1/2) == y + 1/2", VALID),
        ("-2^2 == 4", "one polynomial vanishes"),
        ("2^3^2 == 64", "expected a comparison"),
        ("0 == 0 == 1", "expected the end"),
        ("2x == 2*x", "a known name"),
        ("0.5 == 1/2", "expected a comparison"),
        ("1/0 == 1/0", "a divisor is not"),
        ("x/x == 1", "a divisor is not"),
        ("f(x) == f", "diff, coeff or subs"),
        ("diff(r, r) == 0", "not a variable"),
        ("subs(x, x, 1, x, 2) == 1", "two values"),
        ("#0 == #0", "# refers to nothing"),
        ("0 == 0\nTheorem 2. 0 > 1", "expected the end"),
        ("0 == 0\u{1b}[2K", "expected the end"),
        ("0 == \u{202e}0", "a known name"),
    ] {
        let proof = json!([{"cases": {"clause": 0, "proofs": [[clash(0, &[])]]}}]);
        let mut certificate = certificate(json!({"then": [[claim]], "proof": proof}));
        certificate["definitions"] = json!([["f", "x + y"]]);
        expect(&certificate, reason);
    }
}

#[test]
fn names_are_plain_and_distinct() {
    let mut certificate = certificate(json!({"then": [["0 > 1"]], "counterexample": []}));
    for name in ["x", "r", "", "2", "a b", "or", "diff", "\u{445}", "a\n"] {
        expect(&with(&certificate, "/variables/2", json!(name)), "malformed or taken");
        let mut defining = certificate.clone();
        defining["definitions"] = json!([[name, "1"]]);
        expect(&defining, "malformed or taken");
    }
    expect(&with(&certificate, "/theorems", json!([])), "there is no theorem");
    certificate["definitions"] = json!([["f", "f + 1"]]);
    expect(&certificate, "a known name");
}

#[test]
fn the_example_in_the_manual_prints_what_the_manual_says() {
    // The page is not part of the published package.
    let Ok(page) = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/certificates.md")) else {
        return;
    };
    let page = page.replace('\r', "");
    let example = page.split_once("```json\n").unwrap().1.split_once("```").unwrap().0;
    let statement = check(example.as_bytes()).unwrap();
    assert!(page.contains(&statement), "{statement}");
}
