//! Decides which runs of letters are names and which are products, and how names are spelled.

use crate::error::{Result, refuse_at};
use crate::token::{Kind, Token};
use itertools::Itertools;
use std::collections::{BTreeMap, BTreeSet};

/// The Greek letters that LaTeX has a command for, with their characters.
#[rustfmt::skip]
pub(crate) const GREEK: [(&str, &str); 34] = [
    ("alpha", "α"), ("beta", "β"), ("gamma", "γ"), ("delta", "δ"), ("epsilon", "εϵ"), ("zeta", "ζ"), ("eta", "η"),
    ("theta", "θϑ"), ("iota", "ι"), ("kappa", "κ"), ("lambda", "λ"), ("mu", "μ"), ("nu", "ν"), ("xi", "ξ"),
    ("pi", "π"), ("rho", "ρϱ"), ("sigma", "σς"), ("tau", "τ"), ("upsilon", "υ"), ("phi", "φϕ"), ("chi", "χ"),
    ("psi", "ψ"), ("omega", "ω"), ("Gamma", "Γ"), ("Delta", "Δ"), ("Theta", "Θ"), ("Lambda", "Λ"), ("Xi", "Ξ"),
    ("Pi", "Π"), ("Sigma", "Σ"), ("Upsilon", "Υ"), ("Phi", "Φ"), ("Psi", "Ψ"), ("Omega", "Ω"),
];

/// The words of the language.
pub(crate) const KEYWORDS: [&str; 6] = ["and", "or", "on", "instead", "note", "claim"];

/// The letters that begin `name`, and its subscript: what follows them, without an underscore.
pub(crate) fn stem_and_subscript(name: &str) -> (&str, &str) {
    let (stem, rest) = name.split_at(name.find(|c: char| !c.is_alphabetic()).unwrap_or(name.len()));
    (stem, rest.strip_prefix('_').unwrap_or(rest))
}

/// The names that a session has met.
#[derive(Clone, Default)]
pub(crate) struct Vocabulary {
    /// The defined names, and whether each is a function.
    pub defined: BTreeMap<String, bool>,
    /// `x1` and `x_1` are one name, spelled as it first was.
    spellings: BTreeMap<(String, String), String>,
    /// The single letters that have been used as names.
    letters: BTreeSet<char>,
}

impl Vocabulary {
    /// The spelling in use for `name`.
    pub fn spelling(&mut self, name: &str) -> String {
        let (stem, subscript) = stem_and_subscript(name);
        if subscript.is_empty() {
            return name.to_owned();
        }
        self.spellings.entry((stem.into(), subscript.into())).or_insert_with(|| name.to_owned()).clone()
    }

    pub fn is_function(&self, name: &str) -> bool {
        self.defined.get(name).copied().unwrap_or_else(|| crate::functions::find(name).is_some())
    }

    fn is_whole(&self, word: &str) -> bool {
        let stem = stem_and_subscript(word).0;
        let special = ["ell", "eps", "inf", "oo"].contains(&stem) || KEYWORDS.contains(&word);
        stem.chars().count() == 1
            || special
            || GREEK.iter().any(|(name, _)| *name == stem)
            || self.defined.contains_key(word)
    }

    /// Turns each word of one statement into a name, or into several if it is a product.
    pub fn resolve(&mut self, tokens: &[Token], source: &str) -> Result<Vec<Token>> {
        let latex = tokens.iter().any(|token| token.latex);
        let words = || {
            tokens
                .iter()
                .enumerate()
                .filter(|(_, t)| matches!(t.kind, Kind::Word(_)))
                .filter_map(|(i, t)| Some((i, t.name()?)))
        };
        self.letters.extend(words().filter_map(|(_, word)| word.chars().exactly_one().ok()));
        let operand = |token: &Token| matches!(token.kind, Kind::Number(_)) || token.symbol() == ")";
        let raised = |i: usize| tokens.get(i).is_some_and(|t| t.symbol() == "^" && !source[t.span.clone()].is_ascii());
        let glued = |i: usize| {
            raised(i + 1) || (i > 0 && operand(&tokens[i - 1]) && tokens[i - 1].span.end == tokens[i].span.start)
        };
        let informal =
            words().any(|(i, word)| glued(i) || (i > 0 && operand(&tokens[i - 1]) && !KEYWORDS.contains(&word)));

        let mut products = BTreeSet::new();
        for (i, word) in words().filter(|(_, word)| !self.is_whole(word)) {
            let called = tokens.get(i + 1).is_some_and(|next| ["(", "["].contains(&next.symbol()));
            let (stem, subscript) = stem_and_subscript(word);
            let known = stem.chars().filter(|c| self.letters.contains(c)).count();
            let all_known = known == stem.chars().count() && subscript.is_empty();
            let short = glued(i) && stem.len() <= 3 && subscript.is_empty() && !called;
            if called && (crate::functions::find(word).is_some() || !all_known) {
                continue;
            } else if (latex && stem.len() <= 6) || (informal && all_known) || (short && known > 0) {
                products.insert(word);
            } else if all_known || short {
                let product = stem.chars().join("*");
                let message =
                    format!("{word} is ambiguous; write {product} for a product, or give the variable another name");
                return refuse_at(&tokens[i].span, message);
            }
        }

        let (mut resolved, mut typed) = (Vec::with_capacity(tokens.len()), BTreeMap::new());
        for token in tokens {
            let Some(word) = token.name() else {
                resolved.push(token.clone());
                continue;
            };
            let split = matches!(token.kind, Kind::Word(_)) && products.contains(word);
            let cuts =
                stem_and_subscript(word).0.char_indices().map(|(i, _)| i).take(if split { usize::MAX } else { 1 });
            for (from, to) in cuts.chain([word.len()]).tuple_windows() {
                let (name, spelling) = (&word[from..to], self.spelling(&word[from..to]));
                if !latex
                    && source[token.span.clone()].is_ascii()
                    && *typed.entry(spelling.clone()).or_insert(name) != name
                {
                    return refuse_at(
                        &token.span,
                        format!("{name} and {} are one name; spell it in one way", typed[&spelling]),
                    );
                }
                resolved.push(Token { kind: Kind::Name(spelling), ..token.clone() });
            }
        }
        Ok(resolved)
    }
}
