//! Names that may be one variable or two, and results that hold for general parameters only.

use radicand_lang::{Session, Verdict};

fn warnings(source: &str) -> String {
    Session::default().evaluate(source).unwrap().warnings.join("\n")
}

fn verdict(claim: &str) -> Result<Verdict, String> {
    let decision = Session::default().conjecture(claim).and_then(|conjecture| conjecture.decide());
    decision.map(|decision| decision.verdict).map_err(|error| error.message)
}

#[test]
fn an_argument_that_the_body_binds_gets_a_warning() {
    for source in [
        "F(x) = integrate((x - t)^2, t, 0, 1); F(t)",
        "F(x) = limit(((x + t)^2 - x^2)/t, t, 0); F(2*t)",
        "F(a) = exists(t, t > a); reduce(F(t))",
        "F(a) = solve(2*t == a, t); F(t)",
        "p = t^2; F(x) = subs(x*p, t, 2); F(t)",
    ] {
        assert!(warnings(source).contains("in F binds the t of the argument"), "{source}");
    }
}

#[test]
fn a_function_that_is_meant_to_bind_its_argument_gets_none() {
    assert_eq!(warnings("inner(f, g) = integrate(f*g, x, -1, 1); inner(x, x)"), "");
    assert_eq!(warnings("F(x) = integrate((x - t)^2, t, 0, 1); F(s)"), "");
}

#[test]
fn an_index_that_is_not_counted_gets_a_warning() {
    assert!(warnings("p = k^2; sum(p, k, 1, 3)").contains("the k within p is a variable"));
    assert!(warnings("p = t^2; [p for t in [0, 1]]").contains("the t within p is a variable"));
    assert!(warnings("x_1 = 5; f(i) = x_i; f(1)").contains("x_i is one name, not x_1"));
    assert!(warnings("n = 2; a_n*x^n").contains("a_n is one name, not a_2"));
    assert_eq!(warnings("n = 2; sum(a_k*x^k, k, 0, n)"), "");
}

#[test]
fn nothing_is_proved_of_a_general_result_where_it_does_not_hold() {
    for claim in [
        "length(nullspace([[a, 1], [1, a]])) == 0 on a == 1",
        "nullspace([[a, 1], [1, a]]) == [] on a == 1",
        "length(solve(x^2 == a, x)) == 2 on a < 0",
        "solve(sqrt(x) == a, x) == [1] on a == -1",
        "length(solve(x^2 + a^2 == 0, x)) == 0 on a == 0",
        "length(eigenvalues([[0, a], [1, 0]])) == 2",
        "rank([[a, 1], [1, a]]) == 2 on a == 1",
    ] {
        assert!(verdict(claim).is_err_and(|message| message.contains("assumes")), "{claim}: {:?}", verdict(claim));
    }
}

#[test]
fn a_general_result_serves_where_it_holds() {
    assert_eq!(verdict("length(solve(x^2 == a, x)) == 2 on a > 0"), Ok(Verdict::Proved));
    assert_eq!(verdict("solve(sqrt(x) == a, x) == [a^2] on a >= 0"), Ok(Verdict::Proved));
    assert_eq!(verdict("subs(solve(a*x == 1, x), a, 2) == [1/2]"), Ok(Verdict::Proved));
}

#[test]
fn a_general_list_is_not_moved_to_a_special_value() {
    let error = Session::default().evaluate("subs(nullspace([[a, 1], [1, a]]), a, 1)").err().unwrap();
    assert!(error.message.contains("this list was found for"), "{}", error.message);
}

#[test]
fn an_assumption_shows_what_cancelled() {
    let decision = Session::default().conjecture("simplify(x/x) == 1").unwrap().decide().unwrap();
    assert_eq!(decision.proof.unwrap().certificate.assumptions, ["simplify(x/x) is 1"]);
}

#[test]
fn a_decimal_may_have_a_power_of_ten() {
    assert_eq!(verdict(r"\frac{1}{5100} \approx 1.96 \cdot 10^{-4}"), Ok(Verdict::Proved));
    assert_eq!(verdict(r"\frac{1}{5100} \approx 1.97 \times 10^{-4}"), Ok(Verdict::Refuted));
    assert_eq!(verdict(r"1234 \approx 1.2 \cdot 10^3"), Ok(Verdict::Proved));
}

#[test]
fn a_forall_that_fails_for_lack_of_meaning_gets_a_warning() {
    let warnings = |claim| Session::default().conjecture(claim).unwrap().decide().unwrap().warnings.join("\n");
    assert!(warnings("forall(x, a*sqrt(x) >= 0) implies a == 17").contains("no meaning somewhere"));
    assert!(warnings("not forall(x, 1/x == 1/x)").contains("no meaning somewhere"));
    assert_eq!(warnings("forall(x, 1/(1 + x^2) > 0)"), "");
}
