//! Runs the examples of the manual.
//!
//! In a `console` block, each line after `$ ` is a command, and the lines below it are what it
//! prints. `...` stands for any text.

use crate::common::{ROOT, shell};
use std::path::Path;

fn fits(pattern: &str, text: &str) -> bool {
    match pattern.split_once("...") {
        None => pattern == text,
        Some((head, tail)) => text
            .strip_prefix(head)
            .is_some_and(|rest| (0..=rest.len()).any(|i| rest.get(i..).is_some_and(|rest| fits(tail, rest)))),
    }
}

#[test]
fn the_examples_print_what_the_manual_shows() {
    let (folder, root) = (tempfile::tempdir().unwrap(), Path::new(ROOT));
    ["corpus", "proofs"]
        .iter()
        .for_each(|name| std::os::unix::fs::symlink(root.join(name), folder.path().join(name)).unwrap());
    let pages = std::fs::read_dir(root.join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .chain([root.join("README.md")]);
    let mut count = 0;
    for page in pages.filter(|path| path.extension().is_some_and(|extension| extension == "md")) {
        let text = std::fs::read_to_string(&page).unwrap();
        for example in
            text.split("```console").skip(1).flat_map(|block| block.split("```").next().unwrap().split("\n$ ").skip(1))
        {
            let (command, shown) = example.split_once('\n').unwrap_or((example, ""));
            let (_, out, err) = shell(folder.path(), command);
            assert!(
                fits(shown.trim_end(), (out.clone() + &err).trim_end()),
                "{}: {command}\n{out}{err}",
                page.display()
            );
            count += 1;
        }
    }
    assert!(count > 20);
}

#[test]
fn the_tutorial_quotes_its_scripts() {
    let read = |name: &str| std::fs::read_to_string(Path::new(ROOT).join(name)).unwrap();
    let scripts = read("corpus/quarter-circle.rad") + &read("corpus/quartic-tetrahedron.rad");
    let page = read("docs/tutorial.md");
    let quoted: Vec<_> =
        page.split("```text").skip(1).flat_map(|block| block.split("```").next().unwrap().lines()).collect();
    assert!(quoted.len() > 20);
    for line in quoted {
        assert!(scripts.lines().any(|own| own == line), "{line}");
    }
}

#[test]
fn the_language_page_lists_every_function() {
    let page = std::fs::read_to_string(Path::new(ROOT).join("docs/language.md")).unwrap();
    for line in radicand_lang::function_help("").lines() {
        assert!(page.contains(&format!("`{}(", line.split('(').next().unwrap())), "{line}");
    }
}
