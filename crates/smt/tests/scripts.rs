//! Scripts mean what the standard says, or are refused by name.

use radicand_smt::{Response, Script};

const DECLARATIONS: &str =
    "(declare-const x Real) (declare-fun y () Real) (declare-const p Bool) (declare-const q Bool)";

/// The responses, or the error, with a space between them.
fn run(commands: &str) -> String {
    let source = format!("{DECLARATIONS} {commands}");
    let text = |response| match response {
        Ok(Response::Sat(_)) => "sat".to_owned(),
        Ok(Response::Unsat(_)) => "unsat".to_owned(),
        Ok(Response::Unknown(text) | Response::Text(text)) => text,
        Err(error) => format!("{error}"),
    };
    Script::new(&source).map_or_else(|error| error.message, |script| script.map(text).collect::<Vec<_>>().join(" "))
}

fn is_valid(term: &str) -> bool {
    let answer = run(&format!("(assert (not {term})) (check-sat)"));
    assert!(answer == "sat" || answer == "unsat", "{term}: {answer}");
    answer == "unsat"
}

#[test]
fn let_binds_in_parallel() {
    assert!(is_valid("(= (let ((x y) (y x)) (- x y)) (- y x))"));
    assert!(is_valid("(= (let ((x 1)) (let ((x (+ x 1))) x)) 2)"));
}

#[test]
fn operators_associate_and_chain() {
    assert!(is_valid("(and (= (- 10 3 2) 5) (= (/ 12 3 2) 2.0) (= 0.10 (/ 1 10)))"));
    assert!(is_valid("(= (=> p q false) (not (and p q)))"));
    assert!(is_valid("(= (xor p q true) (= p q))"));
    assert!(is_valid("(=> (< 0 x y 1) (< (* x y) x))"));
    assert!(is_valid("(not (or (distinct x y x) (distinct p q true)))"));
}

#[test]
fn ite_chooses_among_reals_and_truths() {
    assert!(is_valid("(>= (ite (< x 0) (- x) x) 0)"));
    assert!(is_valid("(ite p (or p q) (not p))"));
    assert!(!is_valid("(> (ite p x 1) 0)"));
}

#[test]
fn division_by_zero_is_some_function_of_the_dividend() {
    assert!(!is_valid("(= (/ x x) 1)"));
    assert!(!is_valid("(= (/ 1 0) (/ 2 0))"));
    assert!(is_valid("(=> (and (= x 1) (= y 0)) (= (/ x y) (/ 1 0)))"));
    assert_eq!(
        run("(assert (= (/ 1 0) 7)) (assert (= y 0)) (check-sat) (get-value ((/ (+ y 1) y)))"),
        "sat (((/ (+ y 1) y) 7.0))"
    );
}

#[test]
fn a_function_sees_the_names_of_its_definition() {
    assert_eq!(
        run(
            "(define-fun f ((a Real)) Real (+ a x)) (assert (let ((x 5)) (distinct (f x) (+ 5 y)))) (assert (= x y)) (check-sat)"
        ),
        "unsat"
    );
}

#[test]
fn pop_forgets_assertions_and_declarations() {
    let script =
        "(push 1) (declare-const z Real) (assert (< (* z z) 0)) (check-sat) (pop 1) (check-sat) (assert (= z 0))";
    assert_eq!(run(script), "unsat sat z is not declared");
}

#[test]
fn a_model_has_exact_values() {
    let answer = run(
        "(declare-const |a b| Real) (assert (and (= (* x x) 2) (> x 0) p (= (* 3 |a b|) (- 1)))) (check-sat) (get-model)",
    );
    assert!(answer.contains("x () Real (root-obj (+ (* 1 (^ x 2)) (- 2)) 2)"), "{answer}");
    assert!(answer.contains("p () Bool true") && answer.contains("|a b| () Real (- (/ 1.0 3.0))"), "{answer}");
}

#[test]
fn a_long_chain_of_shared_conditions_stays_small() {
    let nested = (0..7).fold("p".to_owned(), |inner, _| format!("(let ((r {inner})) (and (or r q) (or r (not q))))"));
    assert!(is_valid(&format!("(= p {nested})")));
}

#[test]
fn what_is_not_supported_is_named() {
    for (commands, cause) in [
        ("(declare-const n Int)", "this sort is not supported"),
        ("(declare-fun f (Real) Real)", "uninterpreted functions"),
        ("(assert (> (sin x) 0))", "sin is neither defined nor"),
        ("(assert (forall ((z Real)) true))", "forall is not supported"),
        ("(get-unsat-core)", "the command get-unsat-core is not supported"),
        ("(assert (+ x p))", "wrong sorts"),
        ("(assert (> x -1))", "-1 is not declared"),
        ("(assert (> x 1e3))", "neither a numeral nor a decimal"),
        ("(check-sat) (assert false) (get-model)", "there is no model"),
        ("(pop 1)", "more levels are popped"),
        ("(declare-const x Real)", "x has a meaning already"),
        ("(check-sat", "never closed"),
    ] {
        assert!(run(commands).contains(cause), "{commands}: {}", run(commands));
    }
}
