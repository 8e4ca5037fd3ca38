//! The commands: exit statuses, JSON keys, and the files that they write.

use crate::common::{json, shell};
use std::collections::HashMap;

#[test]
fn each_outcome_has_its_exit_status() {
    let folder = tempfile::tempdir().unwrap();
    let table = "
        0 | radicand eval -x^2 | -x^2
        0 | echo '1 + 1' | radicand eval - | 2
        0 | radicand eval 'sqrt(2)' --digits 5 | 1.4142
        0 | radicand prove '-x^2 <= 0' --certificate true.json && radicand check true.json | For all real x
        1 | radicand prove 'x^2 > 0' --certificate false.json | x = 0
        0 | radicand check false.json | is FALSE
        0 | radicand prove 'x > 1' --on 'x < 0, x > 0' | the domain is empty
        1 | sed 's/<= 0/< 0/' true.json > forged.json; radicand check true.json forged.json | invalid
        2 | head -c 60 true.json > cut.json; radicand check cut.json | not a readable
        2 | radicand check missing.json | missing.json
        0 | radicand eval 'maximize(x*(1 - x))' --certificate top.json && radicand check top.json | <= 1/4
        2 | radicand eval 1 --certificate none.json | there are 0
        2 | radicand eval '1/2x' | ^^
        2 | radicand eval '' | no expression
        2 | radicand eval --fromat | no flag --fromat
        2 | radicand eval 1 --format smtlib | only for
        2 | radicand eval 1 --timeout soon | number of seconds
        2 | radicand prove 'x + 1' | expected a comparison
        2 | radicand prove 'x >= 0' --certificate no/such/folder.json | cannot write
        2 | radicand sphere --degree 5 --smoothness 1 --solid octahedron | not supported
        2 | radicand sphere --degree 4 --smoothness 3 --solid octahedron | not supported
        2 | radicand sphere --degree 2 --smoothness 1 --solid octahedron | no regular patch
        2 | radicand sphere --degree 2 --smoothness 0 --solid cube | tetrahedron
        2 | radicand sphere --degree 2 --smoothness 0 --c 1 | less than 1
        2 | radicand sphere --degree 2 --smoothness 0 --c 1/2 --mesh ball.stl | .obj or .ply
        0 | radicand sphere --degree 2 --smoothness 0 --c 1/2 | do not tile
        2 | radicand arc --degree 3 --smoothness 1 --angle 181 | at most 180
        2 | radicand arc --degree 3 --smoothness 2 --angle 90 | not supported
        3 | radicand eval 'factor((x + y + 1)^600 + x)' --timeout 0.05 | time limit
        3 | radicand eval 'identify(3.14159265358979)' | no small algebraic
        0 | radicand eval 'identify(1.41421356)' | sqrt(2)  # a guess
        1 | printf 'claim \"odd\": 1 + 1 == 3 instead 1 + 1 == 2' | radicand | The right value is 2
        2 | printf 'a = 1\\r\\nb = (' > bad.rad; radicand run bad.rad | bad.rad:2:6
        2 | echo '1 < 2' > own.rad; radicand run own.rad --certificate own.rad | also the input
        0 | radicand eval 'expand((x + 1)^3000)' | head -c 6 | x^3000
        2 | ulimit -v 1000000; radicand eval '(a + b + c + d + e)^3000' | limit
        0 | radicand prove 'x^2 >= sqrt(2)*x - 1' --format smtlib | (check-sat)
        1 | radicand prove 'u + v <= 2' --on '0 <= u, v <= 1' | on one side each
        0 | echo 't = 1/2; t < 0 on t > 1' | radicand | the domain is empty
        2 | radicand prove 'x^2 >= 0' --certificate own.rad | not a JSON file
        3 | echo '1 < 2; minimize(x^3); claim \"last\": 2 < 3' | radicand run - --out part | proved: last
        0 | radicand check part/claim-002-last.json | is valid
        0 | echo '1 < 3' | radicand run - --out part | another run
        0 | radicand arc --degree 3 --smoothness 1 --angle 10 --format latex | allowdisplaybreaks
        0 | radicand completions bash | reproduce";
    for row in table.lines().skip(1) {
        let ((wanted, _), (command, part)) =
            (row.trim().split_once(" | ").unwrap(), row.trim()[4..].rsplit_once(" | ").unwrap());
        let (status, out, err) = shell(folder.path(), command);
        assert!(
            status.to_string() == wanted && (out + &err).contains(part) && !err.contains("panicked"),
            "{command}: {status} {err}"
        );
    }
    assert_eq!(std::fs::read_to_string(folder.path().join("own.rad")).unwrap(), "1 < 2\n");
}

#[test]
fn every_command_has_an_example_in_its_help() {
    for command in ["reproduce", "sphere", "arc", "eval", "prove", "run", "check", "completions"] {
        let (status, out, _) = shell(".".as_ref(), &format!("radicand {command} --help"));
        assert!(
            status == 0 && out.split("Example:").nth(1).is_some_and(|example| example.contains(command)),
            "{command}"
        );
    }
}

#[test]
fn json_has_the_fixed_keys() {
    let here = ".".as_ref();
    let number = json(here, "radicand eval '1/sqrt(2)' --format json");
    let wanted = serde_json::json!({"text": "sqrt(2)/2", "latex": "\\frac{\\sqrt{2}}{2}", "decimal": "0.707106781186547524400844362105", "minpoly": "2*x^2 - 1"});
    assert_eq!(number, wanted);
    let refuted = json(here, "radicand prove '(2*x^2 - 1)^2 > 0' --on 'x > 0' --format json; test $? = 1");
    assert_eq!(refuted, serde_json::json!({"verdict": "refuted", "counterexample": {"x": wanted}}));
    let patch = json(here, "radicand sphere --degree 3 --smoothness 2 --solid octahedron --format json");
    assert_eq!(
        [&patch["parameters"]["gamma"]["minpoly"], &patch["control_points"][4]["point"][2]["text"]],
        ["x^2 - 3", "sqrt(3)"]
    );
    assert!(
        patch["curvature"]["min"]["lower"].as_str().unwrap().starts_with("0.24999")
            && patch["error"]["decimal"].is_string()
    );
    let free = json(here, "radicand sphere --degree 3 --smoothness 0 --solid tetrahedron --format json");
    assert!(["lower", "upper"].iter().all(|end| free["error"][end].as_str().unwrap().starts_with("0.0101428")));
    let arc = json(here, "radicand arc --degree 3 --smoothness 1 --angle 90 --format json --digits 12");
    assert_eq!(arc["parameters"]["handle"]["decimal"], "0.551915024494");
    let script = json(here, r#"printf '%s' 'claim "a \"b\" \\ $%_é": 1 < 2' | radicand run - --format json"#);
    assert_eq!(script["claims"][0]["id"], "a \"b\" \\ $%_é");
}

#[test]
fn the_spline_is_closed_and_faces_outward() {
    let folder = tempfile::tempdir().unwrap();
    for (solid, faces) in [("tetrahedron", 4), ("octahedron", 8), ("icosahedron", 20)] {
        let files = "--mesh m.obj --mesh m.ply --resolution 5 --nets n.json --figure f.png";
        let nets = json(
            folder.path(),
            &format!("radicand sphere --degree 3 --smoothness 1 --solid {solid} {files} > /dev/null && cat n.json"),
        );
        assert_eq!(nets["patches"].as_array().unwrap().len(), faces);
        let read = |name: &str| std::fs::read(folder.path().join(name)).unwrap();
        let obj = String::from_utf8(read("m.obj")).unwrap();
        let rows = |tag: &str| -> Vec<Vec<f64>> {
            obj.lines()
                .filter_map(|line| line.strip_prefix(tag))
                .map(|row| row.split(' ').map(|x| x.split('/').next().unwrap().parse().unwrap()).collect())
                .collect()
        };
        let (vertices, normals, mut edges) = (rows("v "), rows("vn "), HashMap::new());
        for triangle in rows("f ") {
            let [a, b, c] = [0, 1, 2].map(|i| &vertices[triangle[i] as usize - 1]);
            assert!(
                (0..3).map(|i| a[i] * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3])).sum::<f64>()
                    > 0.0
            );
            (0..3).for_each(|i| *edges.entry((triangle[i] as usize, triangle[(i + 1) % 3] as usize)).or_insert(0) += 1);
        }
        assert!(
            edges.len() == 75 * faces
                && edges.iter().all(|(&(a, b), &count)| count == 1 && edges.contains_key(&(b, a)))
        );
        assert!(vertices.iter().zip(&normals).all(|(p, n)| (0..3).map(|i| p[i] * n[i]).sum::<f64>() > 0.8));
        assert!(read("m.ply").starts_with(b"ply\n") && read("f.png").starts_with(b"\x89PNG"));
    }
}
