//! Claims: their verdicts, their counterexamples, and their certificates.

use radicand_lang::{Decision, Error, Formula, Outcome, Session, Verdict};

fn decide(claim: &str) -> Result<Decision, Error> {
    Session::default().conjecture(claim)?.decide()
}

fn verdict(claim: &str) -> Verdict {
    decide(claim).unwrap_or_else(|error| panic!("{claim}: {error}")).verdict
}

fn sign_at(p: &str, point: &[(String, String)]) -> i32 {
    let definitions: String = point.iter().map(|(name, value)| format!("{name} = {value}; ")).collect();
    Session::default().evaluate(&format!("{definitions}sign({p})")).unwrap().value.formula(None).text().parse().unwrap()
}

#[test]
fn true_claims_are_proved() {
    let claims = "
        (x^2 - 2)^2 >= 0
        u <= sqrt(4*t + 1) - 1 on 4*t + 1 > 0, u < -1 - sqrt(4*t + 1)
        x^3 - 3*x + 2 > 0 on -2 < x < 1
        x^4*y^2 + x^2*y^4 + 1 >= 3*x^2*y^2
        (x*y - 1)^2 + x^2 > 0
        x + y <= sqrt(2) on x^2 + y^2 == 1
        x == 0 and y == 0 on x^2 + y^2 <= 0
        x*y*z <= 1/27 on x >= 0, y >= 0, z >= 0, x + y + z == 1
        x^2 + y^2 + z^2 >= x*y + y*z + z*x
        x^2 + y^2 + z^2 + w^2 > 1/5 on 1/4 <= x <= 1, 1/4 <= y <= 1, 1/4 <= z <= 1, 1/4 <= w <= 1
        a/(b + c) + b/(a + c) + c/(a + b) >= 3/2 on a > 0, b > 0, c > 0
        sqrt(x*y) <= (x + y)/2 on x >= 0, y >= 0
        abs(x + y) <= abs(x) + abs(y)
        x + 1/x <= -2 on x < 0
        1/x < 0 on x < 0
        x^2 >= 1 on x <= -1 or x >= 1
        x >= 0 on sqrt(x) <= 5
        x^5 - x - 1 > 0 on x > root(x^5 - x - 1, 1)
        sqrt(5 + 2*sqrt(6)) == sqrt(2) + sqrt(3)
        [x + x, 1] == [2*x, 1]
        sqrt(2) ~ 1.4142136
        max(x*(1 - x)^2) ~ 0.148 on 0 <= x <= 1
        α² ≥ α on α ≥ 1
        x*y*(y + 1) == 0 on x >= 0, x <= 0
        a + b + c >= 3 on a, b, c > 0, a*b*c == 1
        sqrt(x/y) + sqrt(y/x) >= 2 on x, y in (0, oo)
        x*(1 - x) > 0 on x \\in (0, 1)
        min(x*(1 - y), y*(1 - x)) <= 1/4 on x, y ∈ [0, 1]
        (a + 3*b)^2 + (c - d)^6 + (b - 2*c)^4*(a - d)^4 + 1/9 > 0 on a, b, c, d in [-4, 5]";
    for claim in claims.lines().skip(1) {
        assert_eq!(verdict(claim), Verdict::Proved, "{claim}");
    }
}

#[test]
fn false_claims_fail_where_they_must() {
    let claims = [
        ("(x^2 - 2)^2 > 0 on x > 0", "x = sqrt(2)"),
        ("(x^2 - 2)^2 + (y - x^3)^2 > 0 on x < 0", "x = -sqrt(2), y = -2*sqrt(2)"),
        ("x + y < sqrt(2) on x^2 + y^2 <= 1", "x = sqrt(2)/2, y = sqrt(2)/2"),
        ("x*y*z < 1/27 on x >= 0, y >= 0, z >= 0, x + y + z == 1", "x = 1/3, y = 1/3, z = 1/3"),
        ("sqrt(x) < (1 + x)/2 on x >= 0", "x = 1"),
        ("sqrt(2) ~ 1.4142135", ""),
        ("max(x*(1 - x)^2) ~ 0.149 on 0 <= x <= 1", ""),
        ("[1, 2] == [1]", ""),
        ("a^2 + b^2 + c^2 == 0 on a == 1, b == 0, c == 0", "a = 1, b = 0, c = 0"),
        ("x^2 > 0 on x in [0, 1)", "x = 0"),
        (
            "a/sqrt(a^2 + 15*b*c) + b/sqrt(b^2 + 15*c*a) + c/sqrt(c^2 + 15*a*b) >= 1 on a, b, c > 0",
            "a = 1, b = 1, c = 1",
        ),
    ];
    for (claim, place) in claims {
        let decision = decide(claim).unwrap();
        let point: Vec<_> =
            decision.counterexample.iter().map(|(name, a)| format!("{name} = {}", Formula::number(a).text())).collect();
        assert_eq!((decision.verdict, point.join(", ").as_str()), (Verdict::Refuted, place), "{claim}");
    }
    assert_eq!(decide("sqrt(2) ~ 1.4142135").unwrap().right_value.unwrap().text(), "1.4142136");
    for claim in ["1/x < 1 on x != 0", "sqrt(b/c) != a*(b - c)^2 + sqrt(2)*c on a >= 0, b, c > 0, a*b >= 1"] {
        assert_eq!(verdict(claim), Verdict::Refuted, "{claim}");
    }
}

#[test]
fn a_claim_without_a_meaning_is_not_proved() {
    for claim in ["x/x == 1", "sqrt(x) >= 0", "1/x > 0 on x >= 0", "sqrt(x)^2 == x", "subs(1/y, y, x - 1) != 0"] {
        assert!(decide(claim).err().is_some_and(|error| error.message.contains("no meaning at x =")), "{claim}");
    }
}

#[test]
fn the_certificate_states_what_was_typed() {
    let mut session = Session::default();
    session.evaluate("p = (x + 1)^2").unwrap();
    let statement = session.conjecture("p - 4*x >= 0 on x > 0").unwrap().decide().unwrap().proof.unwrap().statement;
    assert_eq!(statement.main, "Let p = (x + 1)^2.\nTheorem 1. For all real x with x > 0:\n    p - 4*x >= 0\n");
}

#[test]
fn random_verdicts_agree_with_points() {
    let (mut random, mut tally) = (fastrand::Rng::with_seed(12), [0; 2]);
    for _ in 0..150 {
        let mut term = |monomial: &str| format!("({})*{monomial}", random.i32(-3..=3));
        let mut poly =
            |monomials: &[&str]| monomials.iter().map(|monomial| term(monomial)).collect::<Vec<_>>().join(" + ");
        let (p, domain) = (
            format!("({})^2 + {}", poly(&["x^2", "x*y", "y", "1"]), poly(&["y", "sqrt(2)"])),
            poly(&["x^2", "y^2", "x", "1"]),
        );
        let strict = random.bool();
        let claim = format!("{p} {} 0 on {domain} >= 0", if strict { ">" } else { ">=" });
        let fails_at =
            |point: &[(String, String)]| sign_at(&domain, point) >= 0 && sign_at(&p, point) < i32::from(strict);
        let decision = decide(&claim).unwrap();
        if decision.verdict == Verdict::Refuted {
            let mut point: Vec<_> = ["x", "y"].map(|name| (name.to_owned(), "0".to_owned())).into();
            point.extend(decision.counterexample.iter().map(|(name, a)| (name.clone(), Formula::number(a).text())));
            assert!(fails_at(&point), "{claim} at {point:?}");
        } else {
            assert_eq!(decision.verdict, Verdict::Proved, "{claim}");
            let mut grid = (0..81)
                .map(|k| [("x".to_owned(), format!("{}/2", k / 9 - 4)), ("y".to_owned(), format!("{}/2", k % 9 - 4))]);
            assert!(!grid.any(|point| fails_at(&point)), "{claim}");
        }
        tally[usize::from(decision.verdict == Verdict::Proved)] += 1;
    }
    assert!(tally.iter().all(|&count| count > 30), "{tally:?}");
}

#[test]
fn equations_quotients_and_roots_never_give_a_faulty_certificate() {
    let terms = [
        "a",
        "b",
        "c",
        "a*b",
        "b*c",
        "a^2",
        "1",
        "2",
        "a/b",
        "1/c",
        "a*b*c",
        "sqrt(a)",
        "sqrt(b/c)",
        "b/(a + c)",
        "abs(a - b)",
    ];
    let conditions = [
        "a*b*c == 1",
        "a*b == c",
        "a + b == c",
        "a*b + b*c == 2",
        "a*(b - c) == 0",
        "a*b >= 1",
        "a != b",
        "a*c == b*b",
    ];
    let (mut random, mut proved) = (fastrand::Rng::with_seed(13), 0);
    for _ in 0..60 {
        let [a, b, c] = [(); 3].map(|()| terms[random.usize(..terms.len())]);
        let (relation, condition) =
            ([">", ">=", "!="][random.usize(..3)], conditions[random.usize(..conditions.len())]);
        let claim = format!("{a} + {b} {relation} {c} on a, b, c > 0, {condition}");
        let decision = decide(&claim).unwrap();
        assert!(decision.remark.is_none_or(|remark| !remark.contains("checker")), "{claim}");
        proved += usize::from(decision.verdict == Verdict::Proved);
    }
    assert!(proved > 5);
}

#[test]
fn scripts_continue_lines_and_keep_labels() {
    let source =
        "a = 1 +\n  2\n  - 4 # three lines\n-a\nclaim \"a \\\"label\\\" # 1\": a > x\n  on x < -1\n  note \"fine\"; a";
    let mut session = Session::default();
    let describe = |outcome| match outcome {
        Outcome::Defined(_) => "defined".to_owned(),
        Outcome::Shown(answer) => answer.value.formula(None).text(),
        Outcome::Claim(claim) => format!("{} | {} | {:?}", claim.label, claim.conjecture.text, claim.note),
    };
    let outcomes: Vec<_> =
        session.read(source).unwrap().iter().map(|statement| describe(session.run(statement).unwrap())).collect();
    assert_eq!(outcomes, ["defined", "1", "a \"label\" # 1 | a > x on x < -1 | Some(\"fine\")", "-1"]);
}
