//! The solver's certificates in `version-1/`, and mutants of them.
//!
//! These files are also the record of format version 1, which every later release must read.
//! Never edit or regenerate them: add new ones.

use fastrand::Rng;
use radicand_check::format::{Assignment, Constant};
use radicand_check::{Error, check};
use serde_json::{Value, json};
use std::collections::{BTreeMap, BTreeSet};

/// Each certificate, with edits that make one of its theorems false.
const FIXTURES: [(&str, &[(&str, &str)]); 9] = [
    ("triangle", &[("x*y <= 1/4", "x*y < 1/4"), ("x*y <= 1/4", "x*y <= 1/5"), ("x + y <= 1", "x + y >= 1")]),
    ("circle", &[("y <= r1", "y < r1"), ("y^2 == 1", "y^2 >= 1"), ("y <= r1", "y <= -r1")]),
    ("means", &[(">= 3*a*b*c", "> 3*a*b*c"), (">= 3*a*b*c", ">= 4*a*b*c"), ("\"a >= 0", "\"a <= 0")]),
    ("root", &[("s <= (x", "s < (x"), ("s^2 == x", "s^2 >= x")]),
    ("counterexample", &[("x^2 != 2", "x^2 != -2"), ("\"x\",\"r1\"", "\"x\",\"1\"")]),
    ("descartes", &[("+ 400", "+ 200"), ("400 > 0", "400 < 0")]),
    ("square", &[("+ 1/2 > 0", "+ 1/9 > 0"), ("1/2 > 0", "1/2 <= 0")]),
    ("cube", &[("3*1/2 > 0", "1/9 > 0"), ("z >= 0", "z <= 0")]),
    ("sphere", &[("+ 138)/33", "+ 137)/33"), ("\"8/9\"", "\"7/9\"")]),
];

/// What a file of version 1 states.
#[derive(serde::Deserialize)]
struct Certificate {
    #[serde(default)]
    constants: Vec<Constant>,
    #[serde(default)]
    variables: Vec<String>,
    #[serde(default)]
    definitions: Vec<(String, String)>,
    theorems: Vec<Theorem>,
}

#[derive(serde::Deserialize)]
struct Theorem {
    #[serde(default)]
    given: Vec<String>,
    then: Vec<Vec<String>>,
    counterexample: Option<Assignment>,
}

fn read(name: &str, extension: &str) -> String {
    let path = format!("{}/tests/version-1/{name}.{extension}", env!("CARGO_MANIFEST_DIR"));
    std::fs::read_to_string(path).unwrap().replace('\r', "")
}

/// Evaluates expressions in floating point, with none of the checker's code.
#[derive(Clone)]
struct Point<'a> {
    values: BTreeMap<&'a str, f64>,
    definitions: &'a [(String, String)],
}

/// The places in `text` that are outside all parentheses, from the right.
fn outside(text: &str) -> impl Iterator<Item = (usize, u8)> {
    let mut depth = 0;
    text.bytes().enumerate().rev().filter(move |&(_, c)| {
        depth += i32::from(c == b')') - i32::from(c == b'(');
        depth == 0
    })
}

impl<'a> Point<'a> {
    fn value(&self, text: &'a str) -> f64 {
        let text = text.trim();
        for operators in [&b"+-"[..], b"*/", b"^"] {
            if let Some((at, operator)) = outside(text).find(|(_, c)| operators.contains(c)) {
                let (a, b) = (if at == 0 { 0.0 } else { self.value(&text[..at]) }, self.value(&text[at + 1..]));
                return match operator {
                    b'+' => a + b,
                    b'-' => a - b,
                    b'*' => a * b,
                    b'/' => a / b,
                    _ => a.powi(b as i32),
                };
            }
        }
        if let Some(inner) = text.strip_prefix('(').or(text.strip_prefix("subs(")) {
            let (mut inner, mut moved) = (&inner[..inner.len() - 1], self.clone());
            let commas: Vec<_> = outside(inner).filter(|&(_, c)| c == b',').map(|(at, _)| at).collect();
            for pair in commas.chunks(2) {
                moved.values.insert(inner[pair[1] + 1..pair[0]].trim(), self.value(&inner[pair[0] + 1..]));
                inner = &inner[..pair[1]];
            }
            return moved.value(inner);
        }
        match self.definitions.iter().find(|(name, _)| name == text) {
            Some((_, expression)) => self.value(expression),
            None => self.values.get(text).copied().unwrap_or_else(|| text.parse().unwrap()),
        }
    }

    /// Sides that agree to rounding error count as equal.
    fn holds(&self, comparison: &'a str) -> bool {
        let relation = ["<=", ">=", "==", "!=", "<", ">"].into_iter().find(|r| comparison.contains(r)).unwrap();
        let (left, right) = comparison.split_once(relation).unwrap();
        let (a, b) = (self.value(left), self.value(right));
        if (a - b).abs() <= 1e-10 * (1.0 + a.abs()) {
            relation.contains('=') && relation != "!="
        } else {
            relation == "!=" || relation.contains(if a < b { '<' } else { '>' })
        }
    }

    fn refutes(&self, theorem: &'a Theorem) -> bool {
        let all = |comparisons: &'a Vec<String>| comparisons.iter().all(|c| self.holds(c));
        all(&theorem.given) && !theorem.then.iter().any(all)
    }
}

/// Whether one of many points shows that the certificate states something false.
fn is_false(certificate: &Certificate) -> bool {
    let mut point = Point { values: BTreeMap::new(), definitions: &certificate.definitions };
    let mut coordinates = vec![-2.0, -1.0, -0.5, 0.0, 0.1, 0.25, 1.0 / 3.0, 0.5, 0.75, 1.0, 1.1, 2.0];
    for constant in &certificate.constants {
        let [mut lo, mut hi] = constant.between.each_ref().map(|end| point.value(end));
        let mut positive = |x| {
            point.values.insert(&constant.name, x);
            point.value(&constant.polynomial) > 0.0
        };
        for _ in 0..100 {
            let middle = f64::midpoint(lo, hi);
            *(if positive(lo) == positive(middle) { &mut lo } else { &mut hi }) = middle;
        }
        coordinates.extend([lo, lo / 2.0]);
    }
    let mut rng = Rng::with_seed(1);
    certificate.theorems.iter().any(|theorem| {
        let tries = if certificate.definitions.is_empty() { 1500 } else { 60 };
        (0..tries).any(|_| {
            for name in &certificate.variables {
                point.values.insert(name, *rng.choice(&coordinates).unwrap());
            }
            for (name, value) in theorem.counterexample.iter().flatten() {
                point.values.insert(name, point.value(value));
            }
            point.refutes(theorem) != theorem.counterexample.is_some()
        })
    })
}

/// The JSON pointers of all parts of `value`.
fn parts(value: &Value, at: String, found: &mut Vec<String>) {
    match value {
        Value::Array(items) => items.iter().enumerate().for_each(|(k, item)| parts(item, format!("{at}/{k}"), found)),
        Value::Object(fields) => fields.iter().for_each(|(key, field)| parts(field, format!("{at}/{key}"), found)),
        _ => {}
    }
    found.push(at);
}

/// Makes one small change, in the proofs or else in the statement.
fn mutate(certificate: &mut Value, in_proof: bool, rng: &mut Rng) {
    let mut pointers = Vec::new();
    parts(certificate, String::new(), &mut pointers);
    pointers.retain(|pointer| pointer.contains("/proof") == in_proof && pointer != "/version");
    let Some(pointer) = rng.choice(pointers) else { return };
    match certificate.pointer_mut(&pointer).unwrap() {
        Value::Number(n) => *n = (n.as_u64().unwrap() + rng.u64(..4)).saturating_sub(2).into(),
        Value::Array(items) if !items.is_empty() => {
            let (i, j) = (rng.usize(..items.len()), rng.usize(..items.len()));
            match rng.u8(..3) {
                0 => drop(items.remove(i)),
                1 => items.insert(i, items[j].clone()),
                _ => items.swap(i, j),
            }
        }
        Value::String(text) => {
            let kinds: [&[&str]; 4] =
                [&[" < ", " <= ", " == ", " != ", " >= ", " > "], &["+", "-"], &["0", "1", "2", "3", "4"], &["x", "y"]];
            let places = |kind: &'static [&'static str]| {
                kind.iter().flat_map(|old| text.match_indices(old)).map(move |(at, old)| (at..at + old.len(), kind))
            };
            if let Some((place, kind)) = rng.choice(kinds.into_iter().flat_map(places).collect::<Vec<_>>()) {
                text.replace_range(place, rng.choice(kind).unwrap());
            }
        }
        part @ Value::Array(_) => *part = json!([[0, 1]]),
        _ => {}
    }
}

#[test]
fn version_1_stays_readable_and_means_the_same() {
    for (name, _) in FIXTURES {
        let json = read(name, "json");
        assert_eq!(check(json.as_bytes()), Ok(read(name, "txt")), "{name}");
        assert!(!is_false(&serde_json::from_str(&json).unwrap()), "{name}");
    }
    let all = FIXTURES.map(|(name, _)| read(name, "json")).concat();
    for word in "have solve change scale interior cases clash boxes cells degree sturm descartes".split(' ') {
        assert!(all.contains(&format!("\"{word}\"")), "no fixture uses {word}");
    }
}

#[test]
fn no_mutated_proof_establishes_a_false_statement() {
    let mut rng = Rng::with_seed(2);
    for (name, edits) in FIXTURES {
        for (old, new) in edits {
            let json = read(name, "json").replace(old, new);
            // This also shows that the evaluator can see a falsehood. No point of its grid meets the sphere's.
            assert!(name == "sphere" || is_false(&serde_json::from_str(&json).unwrap()), "{name}: {new}");
            assert!(matches!(check(json.as_bytes()), Err(Error::Invalid(_))), "{name}: {new}");
            let original: Value = serde_json::from_str(&json).unwrap();
            for _ in 0..150 {
                let mut mutant = original.clone();
                (0..rng.u8(1..4)).for_each(|_| mutate(&mut mutant, true, &mut rng));
                assert!(check(mutant.to_string().as_bytes()).is_err(), "{mutant}");
            }
        }
    }
}

#[test]
fn no_accepted_mutant_is_false() {
    let (mut rng, mut statements) = (Rng::with_seed(3), BTreeSet::new());
    for (name, _) in FIXTURES {
        let original: Value = serde_json::from_str(&read(name, "json")).unwrap();
        for _ in 0..600 {
            let mut mutant = original.clone();
            mutate(&mut mutant, false, &mut rng);
            (0..rng.u8(..3)).for_each(|_| mutate(&mut mutant, rng.bool(), &mut rng));
            if check(mutant.to_string().as_bytes()).is_ok_and(|statement| statements.insert(statement)) {
                assert!(!is_false(&serde_json::from_value(mutant.clone()).unwrap()), "{mutant}");
            }
        }
    }
    assert!(statements.len() > 100, "only {} statements were judged", statements.len());
}
