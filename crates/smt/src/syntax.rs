//! Reads S-expressions, in one pass.

use crate::error::{Result, refuse};
use radicand_real::Decimal;
use radicand_real::numbers::Rational;
use std::ops::Range;

/// Terms are translated by recursion, and `let` is often nested hundreds deep.
pub const MAX_NESTING: usize = 5000;

#[derive(Clone, Debug)]
pub enum Shape {
    Number(Rational),
    /// A symbol, without the bars that may quote it.
    Symbol(String),
    Keyword(String),
    /// A string, or a hexadecimal or binary literal.
    Other,
    List(Vec<Expr>),
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub shape: Shape,
    pub span: Range<usize>,
}

impl Expr {
    pub fn symbol(&self) -> Result<&str> {
        if let Shape::Symbol(name) = &self.shape { Ok(name) } else { refuse(&self.span, "expected a symbol") }
    }

    pub fn list(&self) -> Result<&[Self]> {
        if let Shape::List(items) = &self.shape { Ok(items) } else { refuse(&self.span, "expected a list") }
    }

    /// The name and the other part of a pair, as in a `let` or a list of parameters.
    pub fn binding(&self) -> Result<(&str, &Self)> {
        let [name, other] = self.list()? else { return refuse(&self.span, "expected a name and one more part") };
        Ok((name.symbol()?, other))
    }
}

pub fn is_symbol_character(c: char) -> bool {
    c.is_ascii_alphanumeric() || "~!@$%^&*_-+=<>.?/".contains(c)
}

fn number(word: &str) -> Option<Rational> {
    let (whole, fraction) = word.split_once('.').unwrap_or((word, ""));
    let digits = [whole, fraction].concat();
    let is_decimal = digits.bytes().all(|byte| byte.is_ascii_digit()) && !word.ends_with('.');
    Some(Decimal { digits: digits.parse().ok().filter(|_| is_decimal)?, places: fraction.len() as i64 }.value())
}

/// The atom that begins at `start`.
fn atom(source: &str, start: usize, first: char) -> Result<Expr> {
    let (place, rest) = (start..start + first.len_utf8(), &source[start + first.len_utf8()..]);
    let ending = |length: usize, shape| Ok(Expr { shape, span: start..place.end + length });
    match first {
        '|' => match rest.find('|') {
            Some(length) => ending(length + 1, Shape::Symbol(rest[..length].to_owned())),
            None => refuse(&place, "this quoted symbol has no end"),
        },
        '"' => {
            // Two quotation marks stand for one within the string.
            let mut length = 0;
            loop {
                let Some(found) = rest[length..].find('"') else { return refuse(&place, "this string has no end") };
                length += found + 1;
                if !rest[length..].starts_with('"') {
                    return ending(length, Shape::Other);
                }
                length += 1;
            }
        }
        _ if is_symbol_character(first) || first == ':' || first == '#' => {
            let length = rest.find(|c| !is_symbol_character(c)).unwrap_or(rest.len());
            let word = &source[start..place.end + length];
            match first {
                ':' => ending(length, Shape::Keyword(word.to_owned())),
                '#' => ending(length, Shape::Other),
                '0'..='9' => match number(word) {
                    Some(value) => ending(length, Shape::Number(value)),
                    None => refuse(&(start..start + word.len()), "this is neither a numeral nor a decimal"),
                },
                _ => ending(length, Shape::Symbol(word.to_owned())),
            }
        }
        _ => refuse(&place, "this character is allowed only in a string, a comment or a quoted symbol"),
    }
}

/// All the expressions in `source`.
pub fn read(source: &str) -> Result<Vec<Expr>> {
    let (mut items, mut position) = (Vec::new(), 0);
    // The lists that are open, each with its start and the items before it.
    let mut open: Vec<(usize, Vec<Expr>)> = Vec::new();
    while let Some(first) = source[position..].chars().next() {
        let place = position..position + 1;
        match first {
            ' ' | '\t' | '\r' | '\n' => position += 1,
            ';' => position += source[position..].find(['\n', '\r']).unwrap_or(source.len() - position),
            '(' if open.len() == MAX_NESTING => {
                return refuse(&place, format!("lists are nested more than {MAX_NESTING} deep"));
            }
            '(' => {
                open.push((position, std::mem::take(&mut items)));
                position += 1;
            }
            ')' => {
                let Some((start, outer)) = open.pop() else { return refuse(&place, "this parenthesis closes nothing") };
                position += 1;
                let list = Expr { shape: Shape::List(std::mem::replace(&mut items, outer)), span: start..position };
                items.push(list);
            }
            _ => {
                let atom = atom(source, position, first)?;
                position = atom.span.end;
                items.push(atom);
            }
        }
    }
    open.first().map_or(Ok(items), |(start, _)| refuse(&(*start..start + 1), "this parenthesis is never closed"))
}
