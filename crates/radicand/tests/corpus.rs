//! The scripts in corpus/approximation, which state results from other papers.

use crate::common::{Folder, ROOT, shell};

/// Runs a script, and checks its certificates. Its claims are proved, but for the `refuted` ones,
/// whose corrections are. It prints all the `values`.
fn audit(name: &str, refuted: &[&str], values: &[&str]) {
    let (folder, path) = (Folder::new(), format!("{ROOT}/corpus/approximation/{name}.rad"));
    let (status, out, err) = shell(folder.path(), &format!("radicand run '{path}' --out proofs"));
    assert_eq!(status, i32::from(!refuted.is_empty()), "{out}{err}");

    let with = |prefix: &str| out.lines().filter_map(|line| line.trim().strip_prefix(prefix)).collect::<Vec<_>>();
    let claims = std::fs::read_to_string(path).unwrap().lines().filter(|line| line.starts_with("claim")).count();
    assert_eq!(with("refuted: "), refuted);
    assert_eq!(with("proved: ").len() + with("Instead (proved): ").len(), claims, "{out}");
    for value in values {
        assert!(out.contains(value), "{value}\n{out}");
    }
    folder.expect(0, "radicand check proofs/*.json", "is valid");
}

#[test]
fn spherical_square() {
    audit("spherical-square", &[], &["[[3/2, 7*sqrt(3)/6]]"]);
}

#[test]
fn circular_arcs() {
    audit("circular-arcs", &[], &["0.00000002165763679", "0.00006843985595, 0.0000006252926972, 0.0000002971889257"]);
}

#[test]
fn cubic_circle() {
    audit("cubic-circle", &["published: b", "published: c"], &["0.55342925732", "0.99873327692"]);
}

#[test]
fn polar_express() {
    audit("polar-express", &[], &["8.2872120181456"]);
}

#[test]
fn zolotarev() {
    audit("zolotarev", &[], &["19683*x^4 - 163296*x^3", "192216796875*x^6", "0.377586329066", "0.0117390598529"]);
}

#[test]
fn runge_kutta() {
    audit("runge-kutta", &[], &["x^3 - 4*x^2 + 12*x - 24", "2*sqrt(2)"]);
}

#[test]
fn least_deviation() {
    audit("least-deviation", &[], &["1/72"]);
}

#[test]
fn poncelet() {
    audit("poncelet", &[], &[]);
}
