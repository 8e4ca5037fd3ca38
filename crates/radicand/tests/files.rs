//! Which files the commands may replace.

use crate::common::{Folder, expect};

const CERTIFY: &str = "radicand prove 'x^2 >= 0' --certificate";
const NETS: &str = "radicand sphere --degree 1 --smoothness 0 --solid tetrahedron --nets";

#[track_caller]
fn is_kept(command: &str, name: &str, contents: &[u8]) {
    let folder = Folder::new();
    folder.write(name, contents);
    folder.expect(2, &format!("{command} {name}"), "nor named .json");
    assert_eq!(folder.read(name), contents);
}

#[track_caller]
fn is_replaced(command: &str, name: &str, contents: &[u8]) {
    let folder = Folder::new();
    folder.write(name, contents);
    folder.expect(0, &format!("{command} {name} && {command} fresh"), "");
    assert_eq!(folder.read(name), folder.read("fresh"));
}

#[test]
fn a_paper_that_begins_with_a_brace_is_kept() {
    is_kept(CERTIFY, "paper.tex", br"{\bf Theorem.} All is well.");
    is_kept(NETS, "paper.tex", br"{\bf Theorem.} All is well.");
}

#[test]
fn json_of_another_kind_is_kept() {
    is_kept(CERTIFY, "notes.ipynb", br#"{"cells": []}"#);
    is_kept(CERTIFY, "packages.lock", br#"{"version": 1}"#);
    is_kept(CERTIFY, "nets", br#"{"degree": 1, "patches": []}"#);
    is_kept(NETS, "proof", br#"{"version": 1, "theorems": []}"#);
}

#[test]
fn a_paper_that_begins_with_a_certificate_is_kept() {
    is_kept(CERTIFY, "paper.tex", br#"{"version": 1, "theorems": []} is the shortest."#);
}

#[test]
fn a_link_named_json_does_not_expose_a_paper() {
    let folder = Folder::new();
    folder.write("paper.tex", "Theorem.");
    folder.expect(2, &format!("ln -s paper.tex link.json && {CERTIFY} link.json"), "it exists");
    assert_eq!(folder.read("paper.tex"), b"Theorem.");
}

#[test]
fn an_empty_file_is_replaced() {
    is_replaced(CERTIFY, "empty.txt", b"");
    is_replaced(NETS, "empty.txt", b"");
}

#[test]
fn a_file_named_json_is_replaced() {
    is_replaced(CERTIFY, "old.json", b"anything");
    is_replaced(NETS, "OLD.JSON", b"anything");
}

#[test]
fn a_certificate_is_replaced_even_if_it_is_invalid() {
    is_replaced(CERTIFY, "old.cert", br#"{"version": 1, "theorems": [{"then": [["1 < 0"]]}]}"#);
    is_replaced(CERTIFY, "old.cert", br#"{"version": 2, "theorems": ["nonsense"]}"#);
}

#[test]
fn a_certificate_saved_as_utf_16_is_replaced() {
    let text = "\u{FEFF}{\"version\": 1, \"theorems\": []}";
    is_replaced(CERTIFY, "old.cert", &text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
}

#[test]
fn a_command_may_be_repeated_whatever_its_file_is_named() {
    expect(0, &format!("{CERTIFY} proof && {CERTIFY} proof"), "proved");
    expect(0, &format!("{NETS} nets && {NETS} nets"), "optimal");
}

#[test]
fn a_script_is_not_replaced_by_its_own_certificate() {
    let folder = Folder::new();
    folder.write("own.json", "1 < 2\n");
    folder.expect(2, "radicand run own.json --certificate own.json", "also the input");
    assert_eq!(folder.read("own.json"), b"1 < 2\n");
}

#[test]
fn a_missing_folder_is_refused() {
    expect(2, &format!("{CERTIFY} no/such/folder.json"), "cannot write");
}
