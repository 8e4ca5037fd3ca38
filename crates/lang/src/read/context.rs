//! Settles the tokens whose meaning depends on their neighbours: `||`, `not`, `implies`, `for` and `if`.
//!
//! Each of these words is a name wherever it is defined, or stands where only a name could.

use crate::error::{Result, refuse_at};
use crate::read::names::Vocabulary;
use crate::read::token::{Kind, Token, listed};

/// Words that, in LaTeX, would be read as products of their letters.
const PROSE: &str = "for if all the then when with where let iff else is not";

/// Makes each `||` an `or`, or two bars.
pub(super) fn part_double_bars(tokens: Vec<Token>) -> Vec<Token> {
    let last_bar = tokens.iter().rposition(|token| token.symbol() == "|");
    let (mut parted, mut open_bars, mut after_operand) = (Vec::<Token>::new(), 0, false);
    for (i, token) in tokens.into_iter().enumerate() {
        let spaced = parted.last().is_some_and(|last| last.span.end < token.span.start);
        let is_or = after_operand && open_bars == 0 && (spaced || last_bar.is_none_or(|last| last < i));
        match token.symbol() {
            "||" if is_or => {
                parted.push(Token { kind: Kind::Name("or".into()), ..token });
                after_operand = false;
            }
            bars @ ("|" | "||") => {
                for k in 0..bars.len() {
                    after_operand &= open_bars > 0;
                    open_bars += if after_operand { -1 } else { 1 };
                    parted.push(if k == 0 {
                        Token { kind: Kind::Symbol("|"), ..token.clone() }
                    } else {
                        token.with_symbol("|")
                    });
                }
            }
            _ => {
                after_operand = token.ends_operand();
                parted.push(token);
            }
        }
    }
    parted
}

/// Whether a condition may begin at token `i`, and one may follow it.
fn may_negate(tokens: &[Token], i: usize, vocabulary: &Vocabulary) -> bool {
    let in_arithmetic = |before: &Token| before.ends_operand() || listed("+ - * / ^", before.symbol());
    let is_defined = |name: &str| vocabulary.defined.contains_key(name);
    let shows_condition = |token: &Token| token.is_relation() || token.name().is_some_and(is_defined);
    !tokens[..i].last().is_some_and(in_arithmetic) && tokens[i + 1..].iter().any(shows_condition)
}

/// Makes symbols of the words that are used as words of the language.
pub(super) fn mark_words(tokens: &mut [Token], vocabulary: &Vocabulary) -> Result<()> {
    // For each open bracket, whether a `for` has been met in it.
    let mut comprehensions = Vec::new();
    for i in 0..tokens.len() {
        match tokens[i].nesting() {
            1 => comprehensions.push(false),
            -1 => _ = comprehensions.pop(),
            _ => {}
        }
        let Kind::Word(word) = &tokens[i].kind else { continue };
        let is_free = !vocabulary.defined.contains_key(word);
        let after_operand = i > 0 && tokens[i - 1].ends_operand();
        let next = tokens.get(i + 1);
        let before_operand = next.is_some_and(|next| !next.joins() && next.nesting() >= 0 && next.symbol() != "!");
        let between = after_operand && (before_operand || next.is_some_and(Token::is_sign));
        let binds = tokens.get(i + 2).is_some_and(|after| after.name() == Some("in") || after.symbol() == "∈");
        let symbol = match word.as_str() {
            "not" if is_free && before_operand && may_negate(tokens, i, vocabulary) => "not",
            "implies" if is_free && between => "implies",
            "for" if between && binds && !comprehensions.is_empty() => "for",
            "if" if between && comprehensions.last() == Some(&true) => "if",
            _ if is_free && tokens[i].latex && listed(PROSE, word) => {
                let message = format!("{word} is ambiguous; write \\text{{ {word} }} for the word, or * in a product");
                return refuse_at(&tokens[i].span, message);
            }
            _ => continue,
        };
        if let Some(met) = comprehensions.last_mut() {
            *met |= symbol == "for";
        }
        tokens[i].kind = Kind::Symbol(symbol);
    }
    Ok(())
}
