//! Makes plain names of LaTeX's letters, with their fonts, accents, primes and subscripts.
//!
//! Each mark becomes a subscript: `\bar{x}_1'` is `x_bar_1_prime`. A subscript holds no arithmetic.

use super::commands::{FONTS, INERT, TEXTS, accent};
use super::tex::{Node, Piece};
use crate::alphabet::{GREEK, greek, upright};
use crate::error::{Result, refuse_at};
use crate::read::lexer::lowered_digit;
use crate::read::token::listed;

/// The name that a command such as `\alpha` or `\min` spells.
fn spelled(command: &str) -> Option<&str> {
    let letter = command.strip_prefix('\\')?;
    let plain = letter.strip_prefix("var").filter(|plain| listed("epsilon theta rho sigma phi kappa", plain));
    let letter = plain.unwrap_or(letter);
    (GREEK.iter().any(|(name, _)| *name == letter) || listed("ell gcd min max", letter)).then_some(letter)
}

/// The letters and digits of `nodes` run together, with an underscore for each comma.
fn characters(nodes: &[Node], source: &str) -> Option<String> {
    let mut text = String::new();
    for node in nodes {
        match node.piece {
            Piece::Character(',') => text.push('_'),
            Piece::Character(c) if greek(c).is_some() => text += greek(c)?,
            Piece::Character(c) if c.is_alphanumeric() => text.push(upright(c)),
            Piece::Group => text += &characters(&node.inner, source)?,
            Piece::Command("\\_") => text.push('_'),
            Piece::Command(command) if listed(INERT, command) || listed(r"\rm \it", command) => {}
            Piece::Command(command) if listed(FONTS, command) => text += &characters(&node.inner, source)?,
            Piece::Command(command) if listed(TEXTS, command) => {
                let word = node.inner[0].text(source).trim();
                text += word.chars().all(char::is_alphanumeric).then_some(word)?;
            }
            Piece::Command(command) => text += spelled(command)?,
            _ => return None,
        }
    }
    Some(text)
}

/// The one name that `nodes` are, subscripts and all.
fn whole_name(nodes: &[Node], source: &str) -> Option<String> {
    let (first, marks) = nodes.split_first()?;
    let mut name = letter(first, source)?;
    for mark in marks {
        name += &suffix(mark, source).ok()??;
    }
    Some(name)
}

/// The name that one node is, if it is one.
pub(super) fn letter(node: &Node, source: &str) -> Option<String> {
    let name = match node.piece {
        Piece::Character('ˆ' | 'ℝ') => return None,
        Piece::Character(_) => characters(node.contents(), source)?,
        Piece::Group if node.inner.first()?.command() == "\\rm" => characters(&node.inner, source)?,
        Piece::Group => whole_name(&node.inner, source)?,
        Piece::Command(command) if listed(FONTS, command) => {
            whole_name(&node.inner, source).or_else(|| characters(&node.inner, source))?
        }
        Piece::Command(command) => match accent(command) {
            Some(accent) => {
                let name = whole_name(&node.inner, source)?;
                let (stem, subscripts) = name.split_at(name.find('_').unwrap_or(name.len()));
                format!("{stem}_{accent}{subscripts}")
            }
            None => spelled(command)?.to_owned(),
        },
        _ => return None,
    };
    name.starts_with(char::is_alphabetic).then_some(name)
}

/// What `node` adds to the name before it, if it is a subscript or a prime.
pub(super) fn suffix(node: &Node, source: &str) -> Result<Option<String>> {
    Ok(match node.piece {
        Piece::Character('\'' | '′') => Some("_prime".into()),
        Piece::Character(c) => lowered_digit(c).map(|digit| {
            let continues = source[..node.span.start].chars().next_back().and_then(lowered_digit).is_some();
            if continues { digit.to_string() } else { format!("_{digit}") }
        }),
        Piece::Superscript => {
            let raised = node.inner[0].contents();
            let primes = !raised.is_empty() && raised.iter().all(|mark| mark.command() == "\\prime");
            primes.then(|| "_prime".repeat(raised.len()))
        }
        Piece::Subscript => match characters(&node.inner, source) {
            Some(text) if text.split('_').all(|part| !part.is_empty()) => Some(format!("_{text}")),
            _ => return refuse_at(&node.span, "a subscript can hold letters, digits and commas, but no arithmetic"),
        },
        _ => None,
    })
}

/// Refuses `x_12` and `x_max`, of which TeX lowers one character though more seem to be meant.
pub(super) fn require_whole_subscript(subscript: &Node, source: &str) -> Result<()> {
    let Piece::Character(first) = subscript.inner[0].piece else { return Ok(()) };
    let rest = &source[subscript.span.end..];
    let after = rest.trim_start_matches(|c: char| c.is_ascii_alphanumeric());
    let more = &rest[..rest.len() - after.len()];
    let indices = "ijkl".contains(first) && more.len() == 1 && "ijkl".contains(more);
    let like_a_word = first.is_alphabetic() && (more.len() > 1 || indices) && !after.starts_with(['_', '^']);
    if like_a_word || more.starts_with(|c: char| c.is_ascii_digit()) {
        let span = subscript.span.start..subscript.span.end + more.len();
        return refuse_at(&span, "this is ambiguous: LaTeX lowers only the first character; add braces");
    }
    Ok(())
}
