//! Decides which runs of letters are names and which are products, and how names are spelled.

use crate::alphabet::{GREEK, stem_and_subscript};
use crate::error::{Result, refuse_at};
use crate::read::token::{Gap, KEYWORDS, Kind, Token};
use itertools::Itertools;
use std::collections::{BTreeMap, BTreeSet};

/// Names that would silently be taken for variables, though they mean something else.
pub(crate) const TRANSCENDENTAL: [&str; 9] = ["sin", "cos", "tan", "cot", "sinh", "cosh", "exp", "log", "ln"];
pub(crate) const INFINITY: [&str; 4] = ["inf", "oo", "Infinity", "infinity"];

/// What a name is defined as.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Role {
    Function,
    /// A value that may have variables, so that `p(0)` looks like a call.
    Formula,
    /// A value without variables, or a parameter.
    Constant,
}

/// Refuses two symbols that print differently but are read as one name.
pub(crate) fn require_one_look(tokens: &[Token], source: &str) -> Result<()> {
    let mut looks = BTreeMap::new();
    for (token, name) in tokens.iter().filter_map(|token| Some((token, token.name()?))) {
        let (typed, parts) = (&source[token.span.clone()], stem_and_subscript(name));
        let letter = typed.split('_').next().unwrap_or_default();
        let bold = ["\\mathbf", "\\boldsymbol", "\\bm"].iter().any(|command| letter.contains(command));
        let variant = letter.contains("\\var") || typed.starts_with(['φ', 'ε', 'ϑ', 'ϱ', 'ς']);
        // A letter that is spelled out stands for either variant.
        let traits = [Some(bold), (!typed.starts_with(|c: char| c.is_ascii_alphabetic())).then_some(variant)];
        for (i, look) in traits.into_iter().enumerate().filter_map(|(i, look)| Some((i, look?))) {
            let (first, other) = *looks.entry((parts, i)).or_insert((look, typed));
            if first != look {
                return refuse_at(&token.span, format!("{typed:.40} and {other:.40} are read as one name; rename one"));
            }
        }
    }
    Ok(())
}

/// The names that a session has met.
#[derive(Clone)]
pub(crate) struct Vocabulary {
    /// For the name of a built-in function, the most arguments that it takes.
    pub built_in: fn(&str) -> Option<usize>,
    /// The defined names.
    pub defined: BTreeMap<String, Role>,
    /// For each undefined word of several letters, whether it was read as a product.
    readings: BTreeMap<String, bool>,
    /// `x1` and `x_1` are one name, spelled as it first was.
    spellings: BTreeMap<(String, String), String>,
    /// The single letters that have been used as names.
    letters: BTreeSet<char>,
}

impl Vocabulary {
    pub fn new(built_in: fn(&str) -> Option<usize>) -> Self {
        let (defined, readings, spellings, letters) = Default::default();
        Self { built_in, defined, readings, spellings, letters }
    }

    /// The spelling in use for `name`.
    pub fn spelling(&mut self, name: &str) -> String {
        let (stem, subscript) = stem_and_subscript(name);
        if subscript.is_empty() {
            return name.to_owned();
        }
        self.spellings.entry((stem.into(), subscript.into())).or_insert_with(|| name.to_owned()).clone()
    }

    pub fn is_function(&self, name: &str) -> bool {
        self.defined.get(name).map_or_else(|| (self.built_in)(name).is_some(), |role| *role == Role::Function)
    }

    /// Whether `name` is defined, in this spelling or another.
    pub(super) fn defines(&self, name: &str) -> bool {
        let (stem, subscript) = stem_and_subscript(name);
        let spelling = self.spellings.get(&(stem.to_owned(), subscript.to_owned()));
        self.defined.contains_key(spelling.map_or(name, String::as_str))
    }

    /// Whether `word` is one name, wherever it stands.
    pub(super) fn is_whole(&self, word: &str) -> bool {
        let stem = stem_and_subscript(word).0;
        let special = [&["ell", "eps"][..], &INFINITY, &TRANSCENDENTAL].iter().any(|names| names.contains(&stem))
            || KEYWORDS.contains(&word);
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

        let is_called = |i: usize| tokens.get(i + 1).is_some_and(|next| ["(", "["].contains(&next.symbol()));

        let mut products = BTreeSet::new();
        let doubtful = words().filter(|(_, word)| !self.is_whole(word)).collect_vec();
        for &(i, word) in &doubtful {
            let called = is_called(i);
            let (stem, subscript) = stem_and_subscript(word);
            let known = stem.chars().filter(|c| self.letters.contains(c)).count();
            let all_known = known == stem.chars().count() && subscript.is_empty();
            let short = glued(i) && stem.len() <= 3 && subscript.is_empty() && !called;
            let spelled = stem.len() > 3 && known < stem.chars().count() && !stem.chars().is_sorted();
            let ambiguous = || {
                let product = stem.chars().join("*");
                refuse_at(
                    &tokens[i].span,
                    format!("{word} is ambiguous; write {product} for a product, or \\mathit{{{word}}} for a name"),
                )
            };
            if called && ((self.built_in)(word).is_some() || !all_known) {
                continue;
            } else if latex && spelled && stem.len() <= 6 {
                return ambiguous();
            } else if (latex && stem.len() <= 6) || (informal && all_known) || (short && known > 0) {
                products.insert(word);
            } else if all_known || short {
                return ambiguous();
            }
        }
        for (i, word) in doubtful.into_iter().filter(|&(i, _)| !is_called(i)) {
            let split = products.contains(word);
            if *self.readings.entry(word.to_owned()).or_insert(split) != split {
                let message =
                    format!("{word} would be a name in one place and a product in another; write * in the product");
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
                let mut span = token.span.clone();
                if split && source[span.clone()].starts_with(&word[..stem_and_subscript(word).0.len()]) {
                    span = span.start + from..if to == word.len() { span.end } else { span.start + to };
                }
                let gap = if from == 0 { token.gap } else { Gap::None };
                resolved.push(Token { kind: Kind::Name(spelling), span, gap, latex: token.latex });
            }
        }
        Ok(resolved)
    }
}
