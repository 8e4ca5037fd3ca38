//! The paper: its constants, its claims, and the certificates in proofs/.

use crate::common::{ROOT, json, shell};
use std::collections::BTreeSet;
use std::path::Path;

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
fn reproduce_decides_every_claim_and_writes_the_current_proofs() {
    let folder = tempfile::tempdir().unwrap();
    let report = json(folder.path(), "radicand reproduce --out out > stdout.txt && cat out/report.json");
    let (claims, read) = (report["claims"].as_array().unwrap(), |path: &Path| std::fs::read(path).unwrap());
    assert_eq!(claims.iter().map(|claim| claim["id"].as_str()).collect::<BTreeSet<_>>().len(), claims.len());
    let errata = std::fs::read_to_string(Path::new(ROOT).join("docs/results.md")).unwrap();
    let refuted: Vec<_> = claims.iter().filter(|claim| claim["verdict"] != "proved").collect();
    assert!(
        errata.contains(&format!("{} claims", claims.len()))
            && errata.contains(&format!("{} are refuted", refuted.len()))
    );
    assert!(refuted.iter().all(|claim| claim["verdict"] == "refuted"
        && claim["correction_verdict"] == "proved"
        && claim["note"].is_string()));
    for known in ["§6 the first triple is G¹", "§8 the second branch is G¹", "Table 3, icosahedron: d_r"] {
        assert!(refuted.iter().any(|claim| claim["id"] == known), "{known}");
    }
    assert!(
        claims.iter().all(|claim| folder.path().join("out").join(claim["certificate"].as_str().unwrap()).is_file())
    );

    let optima = report["optima"].as_array().unwrap();
    for (optimum, degree) in optima[16..].iter().zip(["x^40 ", "x^80 "]) {
        let gamma = &optimum["parameters"]["gamma"];
        assert!(
            gamma["minpoly"].as_str().unwrap().split_once('*').unwrap().1.starts_with(degree)
                && gamma["decimal"].as_str().unwrap().starts_with("0.617022")
        );
    }

    let theorems = std::fs::read_dir(folder.path().join("out/proofs")).unwrap().map(|entry| entry.unwrap().path());
    let theorems: Vec<_> =
        theorems.filter(|path| !path.file_name().unwrap().to_string_lossy().starts_with("claim-")).collect();
    assert_eq!(theorems.len(), std::fs::read_dir(Path::new(ROOT).join("proofs")).unwrap().count());
    for path in theorems {
        let kept = Path::new(ROOT).join("proofs").join(path.file_name().unwrap());
        assert!(read(&path) == read(&kept), "{} is out of date; scripts/update-proofs.sh renews it", kept.display());
    }
    let (status, statements, _) = shell(ROOT.as_ref(), "radicand check proofs/*");
    assert!(status == 0 && !statements.contains("FALSE"));
    assert_eq!(shell(folder.path(), "radicand check out/proofs/claim-*").0, 0);
}

#[test]
fn the_report_does_not_depend_on_the_number_of_threads() {
    let [one, three] = [1, 3].map(|threads| {
        std::thread::spawn(move || shell(".".as_ref(), &format!("RAYON_NUM_THREADS={threads} radicand reproduce")))
    });
    let one = one.join().unwrap();
    assert!(one.0 == 0 && one.1.contains("(2189 + 108*sqrt(2291))/7602") && one == three.join().unwrap());
}
