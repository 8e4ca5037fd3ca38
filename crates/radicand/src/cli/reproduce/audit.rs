//! Runs the scripts that state the paper's claims, and reports the verdicts.

use crate::claims::Judged;
use crate::document::{Block, Document, Words};
use crate::failure::Failure;
use itertools::Itertools;
use radicand_lang::{Outcome, Session, Verdict};
use rayon::prelude::*;

macro_rules! scripts {
    ($($name:literal),*) => { [$(($name, include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/corpus/sphere/", $name)))),*] };
}

/// The names and texts of the scripts.
pub const SCRIPTS: [(&str, &str); 5] =
    scripts!["1-triangles.rad", "2-quadratic.rad", "3-cubic.rad", "4-quartic.rad", "5-solids.rad"];

/// The verdicts on all claims, in their order.
pub fn decide() -> Result<Vec<Judged>, Failure> {
    let claims_of = |(name, source): (&str, &str)| {
        let (mut session, pointed) = (Session::default(), |error| Failure::in_source(error, name, source));
        let outcomes = session
            .read(source)
            .map_err(pointed)?
            .into_iter()
            .map(|statement| session.run(&statement).map_err(pointed));
        outcomes
            .filter_map_ok(|outcome| if let Outcome::Claim(claim) = outcome { Some(*claim) } else { None })
            .collect()
    };
    let scripts: Vec<Vec<_>> =
        SCRIPTS.into_par_iter().with_max_len(1).map(claims_of).collect::<Result<_, Failure>>()?;
    let claims = scripts.into_iter().flatten().collect_vec().into_par_iter().with_max_len(1).enumerate();
    claims.map(|(i, claim)| Ok(Judged::new(claim, i + 1)?)).collect()
}

/// Lowers the subscripts that the labels and notes of our own scripts have.
fn with_subscripts(words: Words) -> Words {
    let lower =
        |latex: String, name: &&str| latex.replace(&format!("\\_{name}"), &format!("\\textsubscript{{{name}}}"));
    Words { latex: ["f", "g", "k", "r", "min", "max"].iter().fold(words.latex, lower), ..words }
}

pub fn describe_errata(document: &mut Document, claims: &[Judged], digits: u64) {
    document.heading(0, "Errata");
    document.say("These statements are false as printed. Each is shown in the notation of the scripts in corpus/, with what is true instead.");
    for claim in claims.iter().filter(|claim| claim.decision.verdict == Verdict::Refuted) {
        document.heading(2, with_subscripts(Words::literal(&claim.label)));
        document.say(Words::from("As printed: ").and(Words::code(&claim.statement)));
        claim.describe(document, digits);
        if let Some(Block::Paragraph(note)) = document.0.last_mut().filter(|_| claim.note.is_some()) {
            *note = with_subscripts(note.clone());
        }
    }
}

/// Adds the verdict on each claim; if `full`, with its statement.
pub fn describe_verdicts(document: &mut Document, claims: &[Judged], full: bool) {
    document.heading(0, "Verdicts");
    for claim in claims {
        let headline = with_subscripts(claim.headline());
        document.item(if full { headline.and(". ").and(Words::code(&claim.statement)) } else { headline });
    }
    let [proved, refuted, undecided] = [Verdict::Proved, Verdict::Refuted, Verdict::Undecided]
        .map(|v| claims.iter().filter(|c| c.decision.verdict == v).count());
    document.say(format!(
        "Of {} claims, {proved} are proved, {refuted} are refuted and {undecided} are undecided.",
        claims.len()
    ));
}
