//! Finds what was read in one way and may have been meant in another.
//!
//! A warning never changes the reading. Each names the other one, and none is given for a defined name.

use crate::alphabet::stem_and_subscript;
use crate::read::names::Vocabulary;
use crate::read::syntax::{Assertion, Expr, Shape};
use crate::read::token::{Kind, Token, listed};
use itertools::Itertools;
use radicand_formula::Signs;
use std::collections::BTreeSet;

/// Words that someone may take for a part of the language.
const WORDS: &str = "if for where when with then else all forall exists not implies iff mod xor is let given \
    such that true false True False";

/// Past this length, a run of letters is more likely a word than a product.
const LONGEST_PRODUCT: usize = 4;

/// The resolved tokens of one statement, and what is known of their names.
pub(super) struct Doubts<'a> {
    tokens: &'a [Token],
    source: &'a str,
    vocabulary: &'a Vocabulary,
    /// The names that the script defines, before this statement or after it.
    introduced: &'a BTreeSet<String>,
    /// The stems of the statement's names.
    stems: BTreeSet<&'a str>,
}

/// Whether `expr` only bounds a variable by numbers.
fn is_simple_bound(expr: &Expr) -> bool {
    let named = expr.parts.iter().filter(|side| side.names().next().is_some()).collect_vec();
    matches!(&expr.shape, Shape::Chain(relations) if !relations.contains(&Signs::EQ))
        && matches!(named[..], [side] if side.as_name().is_some())
}

impl<'a> Doubts<'a> {
    pub fn new(
        tokens: &'a [Token],
        source: &'a str,
        vocabulary: &'a Vocabulary,
        introduced: &'a BTreeSet<String>,
    ) -> Self {
        let stems = tokens.iter().filter_map(Token::name).map(|name| stem_and_subscript(name).0).collect();
        Self { tokens, source, vocabulary, introduced, stems }
    }

    /// The warnings for a statement that makes these assertions.
    pub fn in_assertions(&self, assertions: &[&Assertion]) -> Vec<String> {
        let trees =
            assertions.iter().flat_map(|assertion| [&assertion.conclusion].into_iter().chain(&assertion.domain));
        let mut warnings = self.in_trees(&trees.collect_vec());
        warnings.extend(assertions.iter().filter_map(|assertion| self.condition_as_conclusion(&assertion.conclusion)));
        warnings
    }

    /// The warnings for a statement with these trees.
    pub fn in_trees(&self, trees: &[&Expr]) -> Vec<String> {
        let free: BTreeSet<&str> = trees.iter().flat_map(|tree| tree.free_names()).collect();
        let mut warnings = Vec::new();
        for i in 0..self.tokens.len() {
            match self.tokens[i].name() {
                Some(name) if self.is_defined(name) || !free.contains(name) => {}
                Some(name) => warnings.extend(self.name(name, i).or_else(|| self.constant(name, i, &free))),
                None => warnings.extend(self.sign(i)),
            }
        }
        for expr in trees.iter().flat_map(|tree| tree.walk()) {
            warnings.extend(self.call_of_power(expr).or_else(|| self.index(expr, &free)));
        }
        warnings.into_iter().unique().collect()
    }

    fn is_defined(&self, name: &str) -> bool {
        self.vocabulary.defined.contains_key(name) || self.introduced.contains(name)
    }

    fn typed(&self, i: usize) -> &str {
        self.tokens.get(i).map_or("", |token| &self.source[token.span.clone()])
    }

    /// A name that looks like a word or a product.
    fn name(&self, name: &str, i: usize) -> Option<String> {
        let ((stem, subscript), typed) = (stem_and_subscript(name), self.typed(i));
        let (latex, spelled_out) = (self.tokens[i].latex, typed.starts_with(|c: char| c.is_ascii_alphabetic()));
        let product = || stem.chars().join("*") + &name[stem.len()..];
        let next = self.tokens.get(i + 1).and_then(Token::name).filter(|_| self.tokens[i + 1].ends_operand());
        if listed(WORDS, name) && spelled_out {
            Some(format!("{name} is read as a variable, not as a word; a domain follows `on`, and `not (A)` negates"))
        } else if (name == "Delta" || (name == "delta" && self.follows_fraction(i))) && !spelled_out && next.is_some() {
            let next = next.unwrap_or_default();
            Some(format!("{typed} {next} is read as the product {name}*{next}; for an increment, write {name}_{next}"))
        } else if latex && spelled_out && stem.len() > 1 && !listed("inf oo", stem) {
            Some(format!("{name:.40} is read as one name; for a product, write {:.80}", product()))
        } else if latex && spelled_out && !subscript.is_empty() && !name.contains('_') && typed == name {
            Some(format!("{name:.40} is read as one name; for a power or a product, write ^ or \\cdot"))
        } else if stem.len() > 1
            && stem.is_ascii()
            && ["\\text", "\\mathrm", "\\mbox", "{\\rm"].iter().any(|c| typed.starts_with(c))
        {
            Some(format!("{typed:.40} is read as a variable, not as a word, a unit or a function"))
        } else if spelled_out && self.looks_like_product(name) {
            Some(format!("{name} is read as one name; for a product, write {}", product()))
        } else {
            None
        }
    }

    fn follows_fraction(&self, i: usize) -> bool {
        i > 1 && self.tokens[i - 2].symbol() == "\\frac"
    }

    fn looks_like_product(&self, name: &str) -> bool {
        let stem = stem_and_subscript(name).0;
        if stem.len() > LONGEST_PRODUCT || !stem.is_ascii() || self.vocabulary.is_whole(name) || listed("Pi", name) {
            return false;
        }
        let is_known = |i: &usize| self.stems.contains(&stem[*i..=*i]) || self.is_defined(&stem[*i..=*i]);
        let unknown = stem.len() - (0..stem.len()).filter(is_known).count();
        let in_a_row = stem.as_bytes().array_windows().all(|[a, b]| a + 1 == *b);
        unknown <= 1 || in_a_row || (stem.len() == 2 && stem == name)
    }

    /// A variable that looks like a constant or an operator.
    fn constant(&self, name: &str, i: usize, free: &BTreeSet<&str>) -> Option<String> {
        let upright = self.typed(i).contains("rm");
        let raised = self.tokens.get(i + 1).is_some_and(|next| next.symbol() == "^");
        let is_alone = free.iter().all(|other| *other == name || self.is_defined(other));
        let among = |letters: &str| letters.split(' ').any(|letter| self.stems.contains(letter));
        match name {
            "e" if upright || is_alone || (raised && !among("d f")) => {
                Some("e is read as a variable; Euler's number is exp(1)".into())
            }
            _ if !self.tokens[i].latex && !["i", "I"].contains(&name) => None,
            _ if name.starts_with("Sigma_") || name.starts_with("Pi_") => {
                let applied =
                    self.tokens.get(i + 1).is_some_and(|next| raised || (!next.joins() && next.nesting() >= 0));
                applied
                    .then(|| format!("{name:.40} is read as a variable; for a sum or product, write \\sum or \\prod"))
            }
            _ if name.starts_with("C_") && raised && !self.stems.contains("B") => Some(format!(
                "{name:.40} is read as a variable with a power; for a binomial coefficient, write \\binom"
            )),
            "T" if i > 1 && self.tokens[i - 2].symbol() == "^" && self.tokens[i - 1].symbol() == "⟦" => {
                Some("^T is read as a power, not as a transpose".into())
            }
            "i" | "I" if upright || is_alone => {
                Some(format!("{name} is read as a real variable, not as the imaginary unit"))
            }
            _ => None,
        }
    }

    /// A sign or a number that could be cut in another way.
    fn sign(&self, i: usize) -> Option<String> {
        let (token, typed) = (&self.tokens[i], self.typed(i));
        let before = self.tokens[..i].last().filter(|before| before.span.end == token.span.start);
        let next = self.tokens.get(i + 1);
        match &token.kind {
            Kind::Symbol("!=") if typed == "!=" && self.typed(i + 1) != "0" => {
                let counts = before?.is_number() || before?.name().is_some_and(|name| listed("k m n", name));
                (counts || token.latex)
                    .then(|| "!= is read as \"is not equal to\"; for a factorial, write `! ==`".into())
            }
            Kind::Number(_) if typed.contains(['e', 'E']) && typed.contains(['+', '-']) => {
                let glued = next.is_some_and(|next| next.name().is_some() && next.span.start == token.span.end);
                let is_usual = typed.contains('.') || typed.starts_with("1e");
                (!is_usual && (glued || token.latex))
                    .then(|| format!("{typed:.40} is read as a number with a power of 10; for a variable e, write *e"))
            }
            Kind::Number(digits) if digits == "0" && next?.name().is_some() && next?.ends_operand() => {
                let name = next?.name()?;
                Some(format!("0 {name:.40} is read as a product; between two comparisons, write a comma"))
            }
            Kind::Symbol("{" | "[" | "\\[") if token.latex && self.tokens.get(i + 2)?.nesting() < 0 => {
                let name = next?.name()?;
                let applied = i > 0
                    && (self.tokens[i - 1].is_relation()
                        || self.tokens[i - 1]
                            .name()
                            .is_some_and(|f| self.is_defined(f) || self.vocabulary.is_function(f)));
                let is_list = i > 0 && self.tokens[i - 1].symbol() == ",";
                (!applied && !is_list && typed.len() < "\\begin{}".len()).then(|| format!("the brackets around {name:.40} are not read as its whole or fractional part; for that, use \\lfloor"))
            }
            Kind::Symbol("ℝ") if next?.symbol() == "^" && self.tokens.get(i + 3)?.symbol() == "+" => {
                Some("\\mathbb{R}^+ is read as the numbers above 0; to include 0, write \\mathbb{R}_{\\ge 0}".into())
            }
            Kind::Symbol("(") if before.is_none() && i > 0 && i + 3 == self.tokens.len() => {
                let numbered = self.tokens[i - 1].ends_operand() && next?.is_number();
                let label = self.typed(i + 1);
                numbered.then(|| format!("({label:.40}) is read as a factor; if it numbers the equation, leave it out"))
            }
            _ => None,
        }
    }

    /// A product such as `f^{-1}(x)` or `B_1^3(t)`, which looks like a call.
    fn call_of_power(&self, expr: &Expr) -> Option<String> {
        let factors = if expr.shape == Shape::Product { &expr.parts[..] } else { &[] };
        factors.array_windows().find_map(|[power, argument]| {
            let base = power.parts.first().filter(|_| power.shape == Shape::Power)?.as_name()?;
            let between = self.source.get(power.span.end..argument.span.start)?;
            let bracketed =
                ["(", "\\left(", "\\big"].iter().any(|open| self.source[argument.span.start..].starts_with(open));
            let like_a_call = listed("f g", stem_and_subscript(base).0) || argument.parts.is_empty();
            (between.trim().is_empty() && bracketed && like_a_call && !self.is_defined(base)).then(|| {
                let typed = &self.source[power.span.start..argument.span.end];
                format!(
                    "{typed:.60} is read as a product, not as a function's value; define the function, or write `*`"
                )
            })
        })
    }

    /// The variable of a sum or limit, where it may not do what it seems to.
    fn index(&self, expr: &Expr, free: &BTreeSet<&str>) -> Option<String> {
        let Shape::BuiltIn(function @ ("sum" | "product" | "limit")) = expr.shape else { return None };
        let index = expr.parts[1].as_name()?;
        let in_subscript = |name: &&str| stem_and_subscript(name).1.split('_').any(|part| part == index);
        if !self.is_defined(index) && (free.contains(index) || free.iter().any(in_subscript)) {
            return Some(format!(
                "the {function} over {index} ends with its term, and {index} is also used outside it; to reach further, add parentheses"
            ));
        }
        let is_unclear = |part: &str| {
            let is_pair = function != "limit" && part.len() == 2 && part != index && part != "in";
            is_pair && part.contains(index) && part.chars().any(|c| !"ijkl0123456789".contains(c))
        };
        let unclear = expr.parts[0].names().find(|name| stem_and_subscript(name).1.split('_').any(is_unclear))?;
        Some(format!("the subscript of {unclear} is read as two indices, not as a product; to be clear, write a comma"))
    }

    /// A bound after a comma, which papers use for a condition.
    fn condition_as_conclusion(&self, conclusion: &Expr) -> Option<String> {
        let has_comma = |[a, b]: &[Expr; 2]| self.source.get(a.span.end..b.span.start).is_some_and(|s| s.contains(','));
        let is_listed = conclusion.shape == Shape::List && conclusion.parts.array_windows().any(has_comma);
        if !is_listed || !self.tokens.iter().any(|token| token.latex) || conclusion.parts.iter().all(is_simple_bound) {
            return None;
        }
        let bound = conclusion.parts.iter().find(|part| is_simple_bound(part))?;
        Some(format!("{bound} is read as a part of the claim; if it is a condition, write \\text{{ for }} before it"))
    }
}
