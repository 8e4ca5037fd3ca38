//! `minimax` from its text to its answer: each kind of problem, and random ones against a dense search.

mod common;

use common::{agree, formula, refused, text};
use radicand_lang::{Answer, Fault, STACK_BYTES, Session, Value, Verdict};

fn on_a_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    std::thread::scope(|scope| {
        std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work).unwrap().join().unwrap()
    })
}

fn answer(source: &str) -> Answer {
    on_a_large_stack(|| Session::default().evaluate(source)).unwrap_or_else(|error| panic!("{source}: {error}"))
}

fn values(table: &str) {
    agree(table, |input, wanted| (text(input), wanted.to_owned()));
}

#[test]
fn small_optima_are_exact() {
    values(
        "
        minimax(x^3 - a*x - b, [a, b], -1 <= x <= 1) => [1/4, [3/4, 0], [[-1], [-1/2], [1/2], [1]]]
        minimax(sqrt(x) - a - b*x, [a, b], 1 <= x <= 9) => [1/8, [7/8, 1/4], [[1], [4], [9]]]
        minimax(abs(x) - a - b*x^2, [a, b], -1 <= x <= 1)[2] => [1/8, 1]
        minimax(x^2 - a - b*x, [a, b], 0 <= x <= 1 or 3 <= x <= 4) => [3/2, [-3/2, 4], [[0], [1], [3], [4]]]
        minimax(x^2 - a - b*x, [a, b], 0 <= x <= 1, b <= 0) => [1/2, [1/2, 0], [[0], [1]]]
        minimax(x*y - a - b*x - c*y, [a, b, c], 0 <= x <= 1, 0 <= y <= 1)[1] => 1/4
        minimax(x*y - a - b*x - c*y, [a, b, c], x >= 0, y >= 0, x + y <= 1)[1] => 1/8
        minimax(max(x, 1 - x) - a, a, 0 <= x <= 1) => [1/4, 3/4, [[0], [1/2], [1]]]
        minimax((a + b*x)/(1 + c*x) - 2/(3 + x), [a, b, c], 0 <= x <= 1)[2] => [2/3, 0, 1/3]",
    );
}

#[test]
fn other_optima_are_enclosed() {
    values(
        "
        minimax(x^2 - a - b*x, [a, b], 0 < x < 1)[2] => [-0.125000000000, 1.00000000000]
        minimax(a*(x - b)^2 + c - x^3, [a, b, c], 0 <= x <= 1)[1] => 0.0312500000000
        minimax(a*sqrt(x + b) - x, [a, b], 1 <= x <= 2)[1] => 0.0428932188135
        minimax(piecewise(0, x < 0, 1) - a - b*x, [a, b], -1 <= x <= 1)[1] => 0.500000000000
        decimal(minimax(a + b - x, [a, b], 0 <= x <= 1, a*b >= 1, a > 0)[2], 9) => [1.00000000, 1.00000000]
        minimax((a + b*x)*(c - x*(a + b*x)^2)*sqrt(x) - 1, [a, b, c], 1 <= x <= 2)[1] => 0.000371660978212",
    );
}

/// For `1/(k - x)` on `[-1, 1]`, Chebyshev found the least error of degree `n` to be `(k - √(k² - 1))^n/(k² - 1)`.
#[test]
fn many_parameters_reach_chebyshevs_value() {
    let problem = "minimax(1/(2 - x) - sum(a_k*x^k, k, 0, 13), [a_k for k in 0..13], -1 <= x <= 1)[1]";
    assert_eq!(text(&format!("decimal({problem}, 14)")), text("decimal((2 - sqrt(3))^13/3, 14)"));
}

#[test]
fn more_digits_are_established_when_they_are_asked_for() {
    let source = "minimax(x^3 - a - b*x, [a, b], 0 < x < 1)[1]";
    let long = on_a_large_stack(|| Session::with_digits(60).evaluate(source)).unwrap();
    assert_eq!(long.value.formula(None).text(), text("decimal(sqrt(3)/9, 60)"));
    assert_eq!(formula(&format!("10^40*({source} - sqrt(3)/9)")).unwrap_err().fault, Fault::Undecided);
    assert_eq!(formula(&format!("decimal({source}, 60)")).unwrap_err().fault, Fault::Undecided);
}

#[test]
fn parameters_that_are_not_established_are_said_to_be_so() {
    let table = "
        minimax(x^3 - (a + b)*x, [a, b], 0 <= x <= 1) => others seem to do so too
        minimax(x^3 - (a + b)*x - c, [a, b, c], 0 < x < 1) => attain the upper bound
        minimax(piecewise(0, x < 0, 1) - a - b*x, [a, b], -1 <= x <= 1) => attain the upper bound
        minimax(x - a, [a], 0 <= x <= 1, a > 1) => may not be attained
        minimax(x^3 - a*x - b, [a, b], 0 < x < 1) => none
        minimax((x - a)*(x - b), [a, b], 0 <= x <= 1) => none
        minimax(a + b*x, [a, b], 0 <= x <= 1) => none";
    agree(table, |input, wanted| {
        let warning = answer(input).warnings.pop().unwrap_or("none".to_owned());
        (if warning.contains(wanted) { wanted.to_owned() } else { warning }, wanted.to_owned())
    });
}

#[test]
fn an_optimum_at_infinity_leaves_certified_bounds() {
    let error = formula("minimax(x/a, [a], 0 <= x <= 1)").unwrap_err();
    assert_eq!(error.fault, Fault::Undecided);
    assert!(error.message.contains("certified to lie in [0, 0.0") && error.message.contains("may not be attained"));
}

#[test]
fn bad_problems_name_their_cause() {
    refused(
        "
        minimax(1/x - a, [a], -1 <= x <= 1) => no meaning at x = 0 @ minimax(1/x - a, [a], -1 <= x <= 1)
        minimax(x - a, [a], x^2 < 0) => is empty @ minimax(x - a, [a], x^2 < 0)
        minimax(x - a, [a], x == 1, a > 1, a < 0) => meet the restrictions @ minimax(x - a, [a], x == 1, a > 1, a < 0)
        minimax(x - a, [a], 0 <= x <= a) => cannot depend @ minimax(x - a, [a], 0 <= x <= a)
        minimax(x - a*y, [a], 0 <= x <= 1) => y is not in it @ minimax(x - a*y, [a], 0 <= x <= 1)
        minimax(x, [], 0 <= x <= 1) => no parameter @ []",
    );
}

#[test]
fn claims_about_an_enclosed_number_go_by_its_bounds() {
    let mut session = Session::default();
    on_a_large_stack(|| session.evaluate("E = minimax(x^3 - a - b*x, [a, b], 0 < x < 1)[1]")).unwrap();
    let mut verdict = |claim: &str| {
        on_a_large_stack(|| session.conjecture(claim).and_then(|claim| claim.decide()).map(|found| found.verdict).ok())
    };
    assert_eq!(verdict("E ~ 0.19245"), Some(Verdict::Proved));
    assert_eq!(verdict("27*E^2 ~ 1.000000"), Some(Verdict::Proved));
    assert_eq!(verdict("1/E < 5"), Some(Verdict::Refuted));
    assert_eq!(verdict("E == sqrt(3)/9"), None);
}

/// The steps of a golden section search, each of which keeps this share of the interval.
const GOLDEN_STEPS: usize = 32;
const GOLDEN_SHARE: f64 = 0.618_033_988_749_895;
/// The parameters are sought up to this size, and the domain has so many steps.
const REACH: f64 = 12.0;
const GRID_STEPS: usize = 120;
/// A parameter in which the error is not convex is first tried at so many values.
const SCAN_STEPS: usize = 96;

/// The least value of a function that falls and then rises.
fn valley(mut lo: f64, mut hi: f64, f: &mut dyn FnMut(f64) -> f64) -> f64 {
    let mut x = hi - GOLDEN_SHARE * (hi - lo);
    let mut least = f(x);
    for _ in 0..GOLDEN_STEPS {
        let y = lo + GOLDEN_SHARE * (hi - lo);
        let value = f(y);
        if value < least { (lo, x, least) = (x, y, value) } else { (lo, hi) = (y, lo) }
    }
    least
}

/// The least value of any function, if no valley is narrower than a step of the scan.
fn lowest_valley(f: &mut dyn FnMut(f64) -> f64) -> f64 {
    let step = 2.0 * REACH / SCAN_STEPS as f64;
    let scanned = (0..=SCAN_STEPS).map(|k| k as f64 * step - REACH).map(|x| (f(x), x));
    let (_, best) = scanned.min_by(|a, b| a.0.total_cmp(&b.0)).unwrap();
    valley(best - step, best + step, f)
}

/// A function, as text and in floats.
type Formula<F> = (String, Box<F>);

fn random_target(random: &mut fastrand::Rng) -> Formula<dyn Fn(f64) -> f64> {
    let (k, m) = (f64::from(random.u8(1..5)), f64::from(random.u8(1..4)));
    match random.u8(0..5) {
        0 => (format!("x^4 - x^3/{k} + {m}"), Box::new(move |x| x.powi(4) - x.powi(3) / k + m)),
        1 => (format!("sqrt({m} + {k}*x)"), Box::new(move |x| (m + k * x).sqrt())),
        2 => (format!("{k}/({m} + x^2)"), Box::new(move |x| k / (m + x * x))),
        3 => (format!("abs(x - {k}/5) + {m}"), Box::new(move |x| (x - k / 5.0).abs() + m)),
        _ => (format!("max(x^2, {k}/8) + {m}"), Box::new(move |x| (x * x).max(k / 8.0) + m)),
    }
}

/// An approximation in `a`, `b` and `x` that is linear in `a`.
fn random_family(random: &mut fastrand::Rng) -> Formula<dyn Fn(f64, f64, f64) -> f64> {
    let (i, j) = (random.i32(0..2), random.i32(2..5));
    match random.u8(0..5) {
        0 | 1 => (format!("a*x^{i} + b*x^{j}"), Box::new(move |a, b, x| a * x.powi(i) + b * x.powi(j))),
        2 => ("a + (x - b)^2".to_owned(), Box::new(|a, b, x| a + (x - b) * (x - b))),
        3 => (format!("a*(1 + b*x^{j})"), Box::new(move |a, b, x| a * (1.0 + b * x.powi(j)))),
        _ => ("(a + b*x)/(2 + x)".to_owned(), Box::new(|a, b, x| (a + b * x) / (2.0 + x))),
    }
}

fn float(value: &Value) -> f64 {
    value.formula(Some(12)).text().parse().unwrap()
}

#[test]
fn random_problems_agree_with_a_dense_search() {
    let mut random = fastrand::Rng::with_seed(13);
    for _ in 0..30 {
        let ((target, f), (family, g)) = (random_target(&mut random), random_family(&mut random));
        let source = format!("minimax({target} - ({family}), [a, b], 0 <= x <= 1)");
        let grid: Vec<_> = (0..=GRID_STEPS).map(|k| k as f64 / GRID_STEPS as f64).map(|x| (x, f(x))).collect();
        let greatest = |a, b| grid.iter().map(|&(x, y)| (y - g(a, b, x)).abs()).fold(0.0, f64::max);
        let least = lowest_valley(&mut |b| valley(-REACH, REACH, &mut |a| greatest(a, b)));

        let Value::List(parts) = answer(&source).value else { panic!("{source}") };
        let (error, Value::List(parameters)) = (float(&parts[0]), &parts[1]) else { panic!("{source}") };
        let reached = greatest(float(&parameters[0]), float(&parameters[1]));
        // The grid misses the top of a peak: by the square of its step, or at a kink by the step.
        let slack = if target.starts_with("max") { 2e-2 } else { 2e-4 };
        assert!((error - slack..=error + 1e-9).contains(&reached), "{source}: {error}, but {reached} there");
        assert!((error - slack..=error + 1e-4).contains(&least), "{source}: {error}, but {least} on the grid");
    }
}

#[test]
fn an_error_that_keeps_falling_to_a_positive_limit_is_no_answer() {
    let error = formula("minimax(x - 1/a, a, -1 <= x <= 1)").err().unwrap();
    assert!(error.fault == Fault::Undecided && error.message.contains("may not be attained"), "{}", error.message);
}

#[test]
fn an_optimum_that_is_unique_but_flat_has_no_rivals() {
    let found = answer("minimax(x^2 + y^2 - a*x - b*y - c, [a, b, c], x >= 0, y >= 0, x + y <= 1)");
    assert_eq!(found.warnings, [""; 0]);
}
