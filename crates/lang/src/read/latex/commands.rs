//! The LaTeX commands and phrases that are understood, apart from the symbols of `token.rs`.

use crate::alphabet::ACCENTS;
use crate::read::token::{Gap, Kind, listed};

/// Commands that cannot carry meaning.
pub(super) const INERT: &str = "\\, \\! \\/ \\thinspace \\negthinspace \\displaystyle \\textstyle \\scriptstyle \\limits \
    \\nolimits \\nonumber \\notag \\allowbreak \\displaybreak \\mathstrut \\strut \\qedhere \\hline";
/// Commands that cannot carry meaning, and neither can their argument.
pub(super) const INERT_WITH_ARGUMENT: &str = r"\label \tag \color \vphantom \vspace";
/// Commands that set their argument as it is.
pub(super) const WRAPPERS: &str = r"\boxed \ensuremath \smash \lefteqn \mathord \mathbin \mathrel";
/// Commands that size the bracket after them.
pub(super) const OPENING_SIZES: &str = r"\left \bigl \Bigl \biggl \Biggl";
pub(super) const CLOSING_SIZES: &str = r"\right \bigr \Bigr \biggr \Biggr";
pub(super) const SIZES: &str = r"\big \Big \bigg \Bigg";
pub(super) const FRACTIONS: &str = r"\frac \tfrac \dfrac \cfrac \nicefrac \sfrac";
pub(super) const BINOMIALS: &str = r"\binom \tbinom \dbinom";
/// Commands whose argument is prose.
pub(super) const TEXTS: &str = r"\text \textrm \textit \textup \textnormal \mbox \hbox";
/// Commands whose argument is one name, however many letters it has.
pub(super) const FONTS: &str = r"\operatorname \mathit \mathrm \mathbf \boldsymbol \bm";

/// Further commands that make a new name of a letter, with the subscript that stands for each in plain text.
const OTHER_ACCENTS: [(&str, &str); 6] = [
    ("bar", r"\overline"),
    ("hat", r"\widehat"),
    ("tilde", r"\widetilde"),
    ("cal", r"\mathcal"),
    ("frak", r"\mathfrak"),
    ("scr", r"\mathscr"),
];

/// Functions whose argument needs no parentheses, with their spellings.
const OPERATORS: [(&str, &str); 13] = [
    ("det", r"\det"),
    ("exp", r"\exp"),
    ("log", r"\log \ln"),
    ("sin", r"\sin"),
    ("cos", r"\cos"),
    ("tan", r"\tan"),
    ("cot", r"\cot"),
    ("asin", r"\arcsin"),
    ("acos", r"\arccos"),
    ("atan", r"\arctan"),
    ("sinh", r"\sinh"),
    ("cosh", r"\cosh"),
    ("tanh", r"\tanh"),
];

/// The words that may stand in a formula, by the symbol or keyword that they mean.
const PHRASES: [(&str, &str); 10] = [
    ("where", "for|if|when|whenever|where|with|provided|provided that|given|assuming"),
    ("∀", "for all|for every|for each|for any|for all real|for every real|for all real numbers"),
    ("∃", "there is|there exists|there exist"),
    (":", "such that|s.t."),
    ("then", "then"),
    ("otherwise", "otherwise|else|elsewhere"),
    ("⟹", "implies"),
    ("⟺", "iff|if and only if"),
    ("not", "not"),
    (",", ","),
];

fn look_up(table: &[(&'static str, &str)], command: &str) -> Option<&'static str> {
    table.iter().find(|(_, spellings)| listed(spellings, command)).map(|(meaning, _)| *meaning)
}

pub(super) fn accent(command: &str) -> Option<&'static str> {
    ACCENTS
        .into_iter()
        .find(|accent| command.strip_prefix('\\') == Some(accent))
        .or_else(|| look_up(&OTHER_ACCENTS, command))
}

pub(super) fn operator(command: &str) -> Option<&'static str> {
    look_up(&OPERATORS, command)
}

/// The token that these words mean.
pub(super) fn phrase(words: &str) -> Option<Kind> {
    let words = words.to_lowercase();
    if listed("and or on in", &words) {
        return Some(Kind::Name(words));
    }
    let found = PHRASES.iter().find(|(_, phrases)| phrases.split('|').any(|phrase| phrase == words));
    found.map(|(symbol, _)| Kind::Symbol(symbol))
}

/// The space that a command sets. The end of one formula and the start of the next count as a wide one.
pub(super) fn gap(command: &str) -> Option<Gap> {
    if listed(r"\quad \qquad \hspace \hfill \phantom \hphantom \[ \] \( \)", command) {
        Some(Gap::Wide)
    } else {
        (listed(r"\; \: \> \enspace \space", command) || command.trim_end() == "\\").then_some(Gap::Word)
    }
}

/// How many arguments a command takes.
pub(super) fn arity(command: &str) -> usize {
    let among = |lists: &[&str]| lists.iter().any(|list| listed(list, command));
    if among(&[FRACTIONS, BINOMIALS, r"\textcolor \overset \stackrel"]) {
        2
    } else {
        let others = r"\sqrt \mathbb \hspace \phantom \hphantom \begin \end";
        usize::from(among(&[INERT_WITH_ARGUMENT, WRAPPERS, TEXTS, FONTS, others]) || accent(command).is_some())
    }
}
