//! The paper: its constants, its claims, and the certificates in proofs/.

use crate::common::{Folder, ROOT, json, shell};
use serde_json::Value;
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::sync::LazyLock;

/// What one run of `reproduce --out` left. The tests share it, because it takes seconds.
struct Report {
    json: Value,
    /// The names and contents of the files in `proofs/`.
    proofs: BTreeMap<String, Vec<u8>>,
}

static REPORT: LazyLock<Report> = LazyLock::new(|| {
    let folder = Folder::new();
    let json = json(folder.path(), "radicand reproduce --out . > stdout.txt && cat report.json");
    Report { json, proofs: files_in(&folder.path().join("proofs")) }
});

fn files_in(folder: &Path) -> BTreeMap<String, Vec<u8>> {
    let mut files = BTreeMap::new();
    for entry in std::fs::read_dir(folder).unwrap() {
        let entry = entry.unwrap();
        files.insert(entry.file_name().into_string().unwrap(), std::fs::read(entry.path()).unwrap());
    }
    files
}

fn claims() -> &'static [Value] {
    REPORT.json["claims"].as_array().unwrap()
}

fn unproved() -> Vec<&'static Value> {
    claims().iter().filter(|claim| claim["verdict"] != "proved").collect()
}

#[test]
fn the_closed_forms_are_no_longer_than_the_papers() {
    let printed = [
        ("tetrahedron", "simplified", "(2189 + 108*sqrt(2291))/7602"),
        ("tetrahedron", "radial", "(9587 - 2916*sqrt(3))/4686"),
        ("octahedron", "simplified", "(47 + 36*sqrt(974))/1510"),
        ("octahedron", "radial", "(209 + 768*sqrt(3) - 12*sqrt(6126 + 1512*sqrt(3)))/538"),
    ];
    for (solid, error, form) in printed {
        let patch = json(
            ".".as_ref(),
            &format!("radicand sphere --degree 4 --smoothness 1 --solid {solid} --error {error} --format json"),
        );
        let ours = patch["parameters"]["gamma"]["text"].as_str().unwrap();
        assert!(ours.len() <= form.len(), "{ours}");
        assert_eq!(radicand::Session::new().eval(&format!("{ours} - {form}")).unwrap().to_string(), "0");
    }
}

#[test]
fn no_two_claims_have_the_same_label() {
    let labels: BTreeSet<_> = claims().iter().map(|claim| claim["id"].as_str()).collect();
    assert_eq!(labels.len(), claims().len());
}

#[test]
fn the_manual_has_the_counts_of_the_claims() {
    let (all, refuted) = (claims().len(), unproved().len());
    for page in ["README.md", "docs/results.md"] {
        let text = std::fs::read_to_string(Path::new(ROOT).join(page)).unwrap().replace('\n', " ");
        for count in
            [format!("{all} claims"), format!("{} are proved", all - refuted), format!("{refuted} are refuted")]
        {
            assert!(text.contains(&count), "{page} should say: {count}");
        }
    }
}

#[test]
fn every_claim_is_proved_or_else_refuted_and_corrected() {
    for claim in unproved() {
        assert_eq!([&claim["verdict"], &claim["correction_verdict"]], ["refuted", "proved"], "{}", claim["id"]);
        assert!(claim["note"].is_string(), "{}", claim["id"]);
    }
}

#[test]
fn the_known_misprints_are_found() {
    for known in ["§6 the first triple is G¹", "§8 the second branch is G¹", "Table 3, icosahedron: d_r"] {
        assert!(unproved().iter().any(|claim| claim["id"] == known), "{known}");
    }
}

#[test]
fn every_claim_has_a_valid_certificate() {
    for claim in claims() {
        let name = claim["certificate"].as_str().unwrap().strip_prefix("proofs/").unwrap();
        assert!(REPORT.proofs.contains_key(name), "{name}");
    }
    for (name, certificate) in REPORT.proofs.iter().filter(|(name, _)| name.starts_with("claim-")) {
        assert!(radicand::check(certificate).is_ok(), "{name}");
    }
}

#[test]
fn the_icosahedrons_parameters_have_degrees_40_and_80() {
    let optima = REPORT.json["optima"].as_array().unwrap();
    for (optimum, power) in optima[16..].iter().zip(["x^40 ", "x^80 "]) {
        let gamma = &optimum["parameters"]["gamma"];
        let (_, after_coefficient) = gamma["minpoly"].as_str().unwrap().split_once('*').unwrap();
        assert!(after_coefficient.starts_with(power));
        assert!(gamma["decimal"].as_str().unwrap().starts_with("0.617022"));
    }
}

#[test]
fn the_kept_proofs_are_the_current_ones() {
    let kept = files_in(&Path::new(ROOT).join("proofs"));
    let current: Vec<_> = REPORT.proofs.iter().filter(|(name, _)| !name.starts_with("claim-")).collect();
    assert_eq!(current.len(), kept.len());
    for (name, certificate) in current {
        assert!(kept[name] == *certificate, "proofs/{name} is out of date; scripts/update-proofs.sh renews it");
    }
}

#[test]
fn the_kept_proofs_are_valid_and_refute_nothing() {
    let (status, statements, _) = shell(ROOT.as_ref(), "radicand check proofs/*");
    assert!(status == 0 && !statements.contains("FALSE"));
}

#[test]
fn the_report_does_not_depend_on_the_number_of_threads() {
    let [one, three] = [1, 3].map(|threads| {
        std::thread::spawn(move || shell(".".as_ref(), &format!("RAYON_NUM_THREADS={threads} radicand reproduce")))
    });
    let one = one.join().unwrap();
    assert!(one.0 == 0 && one.1.contains("(2189 + 108*sqrt(2291))/7602") && one == three.join().unwrap());
}
