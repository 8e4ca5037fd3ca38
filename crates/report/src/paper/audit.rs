//! The part of the report with the errata, and the verdict on each claim.

use crate::document::{Document, Words};
use crate::verdict::Judged;
use radicand_lang::Verdict;

/// The subscripts in the labels and notes of the paper's scripts.
const SUBSCRIPTS: [&str; 6] = ["f", "g", "k", "r", "min", "max"];

fn with_subscripts(mut words: Words) -> Words {
    for name in SUBSCRIPTS {
        words.latex = words.latex.replace(&format!("\\_{name}"), &format!("\\textsubscript{{{name}}}"));
    }
    words
}

pub(super) fn describe_errata(document: &mut Document, claims: &[Judged], digits: u64) {
    document.heading(0, "Errata");
    document.say(
        "These statements are false as printed. Each is shown in the notation of the scripts in corpus/, \
         with what is true instead.",
    );
    for claim in claims.iter().filter(|claim| claim.verdict() == Verdict::Refuted) {
        document.heading(2, with_subscripts(Words::literal(&claim.label)));
        document.say(Words::from("As printed: ").and(Words::code(&claim.statement)));
        claim.describe_grounds(document, digits);
        if let Some(note) = &claim.note {
            document.say(with_subscripts(Words::literal(note)));
        }
    }
}

pub(super) fn describe_verdicts(document: &mut Document, claims: &[Judged], with_statements: bool) {
    document.heading(0, "Verdicts");
    for claim in claims {
        let mut line = with_subscripts(claim.headline());
        if with_statements {
            line = line.and(". ").and(Words::code(&claim.statement));
        }
        document.item(line);
    }
    let count = |verdict| claims.iter().filter(|claim| claim.verdict() == verdict).count();
    document.say(format!(
        "Of {} claims, {} are proved, {} are refuted and {} are undecided.",
        claims.len(),
        count(Verdict::Proved),
        count(Verdict::Refuted),
        count(Verdict::Undecided)
    ));
}
