//! Format 2: the table of accepted and refused certificates in `version-2/cases.jsonl`, and damaged copies of them.

use fastrand::Rng;
use radicand_check::{Error, check};
use serde_json::{Value, json};

#[derive(serde::Deserialize)]
struct Case {
    what: String,
    certificate: Value,
    /// The statement, or else a part of the reason for the refusal.
    statement: Option<String>,
    refusal: Option<String>,
}

fn cases() -> Vec<Case> {
    include_str!("version-2/cases.jsonl").lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn checked(certificate: &Value) -> Result<String, Error> {
    check(certificate.to_string().as_bytes())
}

#[test]
fn valid_certificates_have_their_statements() {
    for Case { what, certificate, statement, .. } in cases().into_iter().filter(|case| case.refusal.is_none()) {
        assert_eq!(checked(&certificate), Ok(statement.unwrap()), "{what}");
    }
}

#[test]
fn faulty_certificates_are_refused_for_their_reasons() {
    for Case { what, certificate, refusal, .. } in cases().into_iter().filter(|case| case.statement.is_none()) {
        let reason = checked(&certificate).expect_err(&what).to_string();
        assert!(reason.contains(&refusal.unwrap()), "{what}: {reason}");
    }
}

/// A certificate that needs the meaning of this function.
fn using(function: &str) -> Value {
    let holds = json!({"given": [], "then": "s == s", "proof": {"steps": []}});
    json!({"version": 2, "variables": ["x"], "definitions": [{"symbol": ["s", function]}], "theorems": [{"states": {"holds": holds}}]})
}

#[test]
fn many_pieces_count_as_memory() {
    let function = format!("piecewise({})", vec!["1 if true"; 3000].join(", "));
    assert!(matches!(checked(&using(&function)), Err(Error::TooLarge(why)) if why.contains("1 GiB")));
}

#[test]
fn a_deep_condition_of_a_piece_is_refused() {
    let function = format!("piecewise(1 if {}true{})", "not [".repeat(40), "]".repeat(40));
    assert!(matches!(checked(&using(&function)), Err(Error::TooLarge(why)) if why.contains("30 deep")));
}

/// All the strings within `value`.
fn strings(value: &mut Value) -> Vec<&mut String> {
    match value {
        Value::String(text) => vec![text],
        Value::Array(items) => items.iter_mut().flat_map(strings).collect(),
        Value::Object(fields) => fields.values_mut().flat_map(strings).collect(),
        _ => Vec::new(),
    }
}

#[test]
fn damaged_formulas_never_make_the_checker_panic() {
    let words = "(|)|[|]|,|/|^|^(1/|-|0|3|4294967296|#0|x|s|é| |sqrt(|abs(|min(|piecewise(| if | otherwise|not [| and | or | implies |true| == |diff(|subs(|coeff(";
    let (words, cases): (Vec<_>, _) = (words.split('|').collect(), cases());
    let rounds = std::env::var("RADICAND_FUZZ_ROUNDS").map_or(20_000, |rounds| rounds.parse().unwrap());
    let (mut rng, mut refused) = (Rng::with_seed(4), 0);
    for _ in 0..rounds {
        let mut certificate = rng.choice(&cases).unwrap().certificate.clone();
        for _ in 0..rng.u8(1..4) {
            let text = rng.choice(strings(&mut certificate)).unwrap();
            let mut letters: Vec<char> = text.chars().collect();
            let start = rng.usize(..=letters.len());
            let end = letters.len().min(start + rng.usize(..3));
            letters.splice(start..end, rng.choice(&words).unwrap().chars());
            *text = letters.into_iter().collect();
        }
        refused += usize::from(checked(&certificate).is_err());
    }
    assert!(refused > rounds / 2 && refused < rounds, "{refused}");
}
