//! Files that are damaged or ask for too much get a typed refusal, and the program the right exit status.

use radicand_check::{Error, check};
use serde_json::{Value, json};
use std::process::Command;

const VALID: &str = include_str!("version-1/triangle.json");

#[track_caller]
fn unreadable(bytes: impl AsRef<[u8]>, reason: &str) {
    let outcome = check(bytes.as_ref());
    assert!(matches!(&outcome, Err(Error::Unreadable(why)) if why.contains(reason)), "{outcome:?}");
}

#[track_caller]
fn too_large(bytes: impl AsRef<[u8]>, reason: &str) {
    let outcome = check(bytes.as_ref());
    assert!(matches!(&outcome, Err(Error::TooLarge(why)) if why.contains(reason)), "{outcome:?}");
}

fn proving(given: &[&str], step: Value) -> String {
    let theorem = json!({"given": given, "then": [["0 > 1"]], "proof": [step]});
    json!({"version": 1, "variables": ["x", "y"], "theorems": [theorem]}).to_string()
}

fn stating(expression: &str) -> String {
    proving(&[&format!("{expression} > 0")], json!({"scale": {"fact": 0}}))
}

/// A short way to write the sum of the first `2^k` powers of `x`.
fn dense(k: u32) -> String {
    (0..k).map(|i| format!("(1 + x^{})", 1 << i)).collect::<Vec<_>>().join("*")
}

#[test]
fn damaged_files_are_unreadable() {
    for length in 0..VALID.trim_end().len() {
        unreadable(&VALID[..length], "EOF");
    }
    unreadable(format!("{VALID}{VALID}"), "trailing characters");
    unreadable("{}", "missing field `version`");
    unreadable(b"\x80\x81", "expected value");
    unreadable(b"{\"version\": 1, \"variables\": [\"\xff\"], \"theorems\": []}", "invalid unicode");
    for (old, new, reason) in [
        ("\"version\": 1", "\"version\": 3, \"more\": 0", "format version 3"),
        ("\"version\": 1", "\"version\": 0", "format version 0"),
        ("\"version\": 1", "\"version\": 1.0", "invalid type"),
        ("\"version\": 1", "\"version\": 1, \"title\": \"\"", "unknown field"),
        ("\"then\":", "\"then\": [[\"0 > 1\"]], \"then\":", "duplicate field"),
        ("\"cases\"", "\"trust\"", "unknown variant"),
        ("\"clause\":0", "\"clause\":-1", "invalid value"),
        ("[[2,2]]", "[[2,4294967298]]", "invalid value"),
    ] {
        unreadable(VALID.replace(old, new), reason);
    }
}

#[test]
fn byte_order_marks_are_read() {
    let marked = format!("\u{feff}{VALID}");
    let wide = |bytes: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
    for bytes in [marked.clone().into_bytes(), wide(u16::to_le_bytes), wide(u16::to_be_bytes)] {
        assert_eq!(check(&bytes).unwrap(), check(VALID.as_bytes()).unwrap());
    }
}

#[test]
fn deep_nesting_is_refused() {
    let nested = |open: &str, close: &str, depth| format!("{}0{}", open.repeat(depth), close.repeat(depth));
    let step = nested(r#"{"have": {"fact": "0 > 1", "because": ["#, "]}}", 100_000);
    unreadable(proving(&[], json!("@")).replace("\"@\"", &step), "recursion limit");
    unreadable(format!("{{\"version\": 1, \"more\": {}}}", nested("[", "]", 1_000_000)), "unknown field");
    too_large(stating(&nested("(", ")", 100_000)), "nested more than 250 deep");
    too_large(stating(&nested("subs(x, x, ", ")", 100_000)), "nested more than 250 deep");
    assert!(matches!(check(stating(&nested("(", ")", 249)).as_bytes()), Err(Error::Invalid(_))));
}

#[test]
fn large_requests_are_refused() {
    too_large(vec![b' '; (64 << 20) + 1], "the file has more than");
    let variables: Vec<_> = (0..201).map(|k| format!("x{k}")).collect();
    too_large(json!({"version": 1, "variables": variables, "theorems": []}).to_string(), "more than 200");
    too_large(stating("x^20001"), "degree");
    too_large(stating("(x + y + 1)^4000000000"), "degree");
    too_large(stating("2^4000000000"), "million digits");
    too_large(stating("(1/2)^4000000000"), "million digits");
    too_large(stating(&"9".repeat(1_000_001)), "million digits");
    too_large(stating(&format!("1/2^2000000 + {}", dense(14))), "256 MiB");
    too_large(VALID.replace("[[2,2]]", "[[2,4000000000]]"), "degree");
    too_large(proving(&["x > 0"], json!({"clash": {"fact": 0, "sum": [[["x + 1", u32::MAX]]]}})), "degree");

    let boxes = |hi: &str, precision: u32, tree: Value| {
        let step = json!({"boxes": {"sides": [["x", "0", "1"], ["y", "0", hi]], "precision": precision, "tree": tree}});
        proving(&["x >= 0", "x <= 1", "y >= 0", &format!("y <= {hi}"), &format!("{} > 0", dense(14))], step)
    };
    too_large(boxes("1", u32::MAX, json!([[[4, "1"]]])), "binary places");
    too_large(boxes("1", 0, json!([[[4, "2^250000"]]])), "256 MiB");
    too_large(boxes("2^250000", 0, json!(vec![0; 9000])), "the open boxes");
    let constant = json!({"name": "x", "polynomial": dense(14), "between": ["10^30", "10^30 + 1"]});
    too_large(json!({"version": 1, "constants": [constant], "theorems": []}).to_string(), "1 GiB");
}

#[test]
fn a_zero_that_no_division_shows_is_not_given_a_sign() {
    let r = json!({"name": "r", "polynomial": "(r^2 - 2)*(r - 5)", "between": ["1", "2"]});
    let theorem = json!({"then": [["r^2 == 2"]], "counterexample": []});
    too_large(json!({"version": 1, "constants": [r], "theorems": [theorem]}).to_string(), "a sign is still open");
}

#[test]
fn messages_are_short_and_plain() {
    let noise = "\u{1b}\n".repeat(10_000);
    for json in [
        json!({"version": 1, "variables": [noise], "theorems": []}).to_string(),
        json!({"version": 1, &noise: 0}).to_string(),
        proving(&[], json!({"solve": {"fact": 0, "variable": noise}})),
        stating(&noise),
    ] {
        let message = check(json.as_bytes()).unwrap_err().to_string();
        assert!(message.len() < 400 && !message.contains(char::is_control), "{message:?}");
    }
}

#[test]
fn the_exit_status_gives_the_worst_verdict() {
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("check-{}", std::process::id()));
    std::fs::create_dir_all(&folder).unwrap();
    let invalid = VALID.replace("<= 1/4", "< 1/4");
    for (name, text) in [("valid", VALID), ("invalid", &invalid), ("empty", ""), ("large", &stating("x^99999"))] {
        std::fs::write(folder.join(name), text).unwrap();
    }
    for (arguments, status, statements) in [
        ("valid valid", 0, 2),
        ("--help", 0, 0),
        ("invalid", 1, 0),
        ("invalid valid", 1, 1),
        ("empty invalid", 2, 0),
        ("large", 2, 0),
        ("missing valid", 2, 1),
        (".", 2, 0),
        ("", 2, 0),
        ("-h invalid", 2, 0),
    ] {
        let mut command = Command::new(env!("CARGO_BIN_EXE_radicand-check"));
        let output = command.current_dir(&folder).args(arguments.split_whitespace()).output().unwrap();
        assert_eq!(output.status.code(), Some(status), "{arguments}");
        assert_eq!(String::from_utf8(output.stdout).unwrap().matches("Theorem 1.").count(), statements, "{arguments}");
        assert_eq!(output.stderr.is_empty(), status == 0, "{arguments}");
    }
    std::fs::remove_dir_all(folder).unwrap();
}
