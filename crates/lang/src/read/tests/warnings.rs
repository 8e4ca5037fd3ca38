//! Warnings name the other reading, and are rare.

use super::{assertion, check, vocabulary};

#[test]
fn a_doubt_names_the_other_reading() {
    let table = r"
        solve(mx + c = 0, x) => write m*x
        p^2 + pq^2 >= 0 => write p*q
        (1 - t)*P_0 + tP_1 => write t*P_1
        x > 0 if x > 1 => not as a word
        e^3 > 20 => exp(1)
        i^2 == -1 => imaginary
        n!=6 => factorial
        3e-2x => *e
        2 < 1 (3) => numbers the equation
        g^{-1}(x + 1) => function's value
        N_{0}^{2}(u) => function's value
        \Delta t \ge 0 => Delta_t
        \sum_{k=1}^3 k + k^2 => outside it
        \sum_{m=1}^3 a_{mn} => two indices
        5\text{cm} => unit
        xi \ge 0 => x*i
        v^{T} => transpose
        \Sigma_{cyc} a => \sum
        C_4^2 \ge 6 => \binom
        x - \{x\} \ge 0 => \lfloor
        x > 0 y > 0 => comma
        x^2 \ge x, \quad x \ge 1 => \text{ for }
        x > 0 on x \in \mathbb{R}^+ => include 0";
    check(table, |input, wanted| {
        let warnings = assertion(input).map_or_else(|error| error.message, |read| read.warnings.join("; "));
        (!warnings.contains(wanted)).then_some(warnings)
    });
}

#[test]
fn ordinary_scripts_get_no_warning() {
    let scripts = [
        "a + b + c + d + e^2 >= 0",
        "x!=0 or y!=1",
        r"2a = b, \quad c = \frac12",
        "speed*t + tol + alpha_1 + e2",
        "ab = 2; ab*a; e = 3; e^2",
        "f(dx) = dx*x; sum(i^2, i, 1, 3)",
        r"\sum_{i=1}^3 a_i \ge x^2(x + 1) + 1e-6 \text{ for } x, y > 0",
    ];
    for source in scripts {
        for statement in vocabulary().statements(source, true).unwrap() {
            assert_eq!(statement.warnings, [""; 0], "{source}");
        }
    }
}

#[test]
fn the_corpus_gets_no_warning() {
    let corpus = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../../corpus");
    let files = [corpus.join("sphere"), corpus.join("approximation"), corpus]
        .into_iter()
        .flat_map(|folder| folder.read_dir().unwrap());
    let mut count = 0;
    for path in files.map(|file| file.unwrap().path()).filter(|path| path.extension().is_some_and(|end| end == "rad")) {
        for statement in crate::Session::default().read(&std::fs::read_to_string(&path).unwrap()).unwrap() {
            assert_eq!(statement.warnings, [""; 0], "{}", path.display());
            count += 1;
        }
    }
    assert!(count > 100);
}
