//! Finds where the statements of a script begin and end.

use crate::error::{Result, Span};
use crate::read::lexer::{LAYOUT, tokens};
use crate::read::token::{Gap, KEYWORDS, Kind, Token};

/// The text of `claim` on `domain`, which may be empty.
pub fn on_domain(claim: &str, domain: &str) -> String {
    if domain.trim().is_empty() { claim.to_owned() } else { format!("{claim}\non {domain}") }
}

/// Whether `text` is one name that may be defined.
pub(crate) fn is_name(text: &str) -> Result<bool> {
    Ok(matches!(&tokens(text)?[..], [token] if token.name() == Some(text) && !KEYWORDS.contains(&text)))
}

fn is_content(token: &Token) -> bool {
    token.kind != Kind::Newline && token.symbol() != LAYOUT
}

/// Whether the tokens end with an operator.
fn ends_open(tokens: &[Token]) -> bool {
    let mut content = tokens.iter().rev().filter(|token| is_content(token));
    let Some(last) = content.next() else { return false };
    let is_word = last.name() == Some("implies") && content.next().is_some_and(Token::ends_operand);
    let is_or = last.symbol() == "||" && tokens.iter().all(|token| token.symbol() != "|");
    last.joins() || is_word || is_or
}

/// Whether `source` stops within brackets or after an operator, so that more should follow.
pub fn is_unfinished(source: &str) -> bool {
    tokens(source).is_ok_and(|tokens| tokens.iter().map(Token::nesting).sum::<i64>() > 0 || ends_open(&tokens))
}

/// From the first of some tokens to the last.
pub(super) fn extent(tokens: &[Token]) -> Span {
    tokens.first().map_or(0, |first| first.span.start)..tokens.last().map_or(0, |last| last.span.end)
}

/// The tokens of `source`, all as one statement.
pub(super) fn whole(source: &str) -> Result<Vec<Token>> {
    let (mut statement, mut gap) = (Vec::new(), Gap::None);
    for token in tokens(source)? {
        if token.kind == Kind::Newline {
            gap = Gap::Word;
        } else {
            statement.push(Token { gap: std::mem::take(&mut gap), ..token });
        }
    }
    Ok(statement)
}

/// The tokens of each statement. A line goes on within brackets and at an operator; but in a
/// script, a line that begins with a minus sign and is not indented is a new statement.
pub(super) fn statements(source: &str, script: bool) -> Result<Vec<Vec<Token>>> {
    let all = tokens(source)?;
    let pasted = !script && all.iter().any(|token| token.latex);
    let (mut statements, mut current, mut depth, mut line_start) = (Vec::new(), Vec::<Token>::new(), 0, None);
    let (mut line_end, mut in_display) = (0, false);
    for (i, token) in all.iter().enumerate() {
        if token.kind == Kind::Newline {
            line_end = if line_start.is_none() { current.len() } else { line_end };
            line_start = Some(token.span.end);
            continue;
        } else if token.symbol() == LAYOUT && !source[token.span.clone()].starts_with('$') {
            current.push(token.clone());
            continue;
        }
        let is_or = token.symbol() == "||" && all.get(i + 1).is_some_and(|next| next.span.start > token.span.end);
        let negation = |start| script && token.symbol() == "-" && start == token.span.start;
        let new_line = line_start.take().is_some_and(|start| negation(start) || !(token.joins() || is_or));
        let outside = depth <= 0 && !in_display;
        if outside && token.symbol() == ";" {
            statements.push(std::mem::take(&mut current));
            continue;
        } else if outside && new_line && !pasted && !ends_open(&current) {
            let begun = current.split_off(line_end);
            statements.push(std::mem::replace(&mut current, begun));
        }
        in_display ^= token.symbol() == LAYOUT && source[token.span.start..].starts_with("$$");
        depth += token.nesting();
        current.push(token.clone());
    }
    current.pop_if(|last| !script && last.symbol() == ",");
    statements.push(current);
    statements.retain(|tokens| tokens.iter().any(is_content));
    Ok(statements)
}
