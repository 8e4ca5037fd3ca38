//! Puts the value of an index into the subscripts of names, so that `b_i` becomes `b_0`.
//!
//! A subscript holds no arithmetic. Indices that stand side by side, as in `a_{ij}`, give digits
//! side by side, or `a_1_12` if one has several. A subscript that may be a product is refused.

use crate::alphabet::{ACCENTS, GREEK, stem_and_subscript};
use crate::error::{Result, refuse_at};
use crate::read::syntax::{Expr, Shape};
use itertools::Itertools;

/// The letters that are taken for indices beside another, even if no sum binds them.
const USUAL_INDICES: &str = "ijklmnpqrs";
/// Only these are, if there are several, since others may be an abbreviation.
const FIRST_INDICES: &str = "ijkl";
/// Words that are made of those.
const WORDS: [&str; 5] = ["in", "min", "lin", "sim", "rms"];
/// It parts the indices of a subscript while an inner sum has still to number one of them.
const SEPARATOR: char = '·';

/// An index, and its value if that can be a subscript.
pub(super) struct Index<'a> {
    pub name: &'a str,
    pub value: Option<i64>,
}

/// The name that `expr` binds in its term and its condition, which are its first and fourth parts.
fn bound_by(expr: &Expr) -> Option<&str> {
    let function = match &expr.shape {
        Shape::Call(function) => function.as_str(),
        Shape::BuiltIn(function) => function,
        _ => return None,
    };
    expr.parts.get(1)?.as_name().filter(|_| ["sum", "product", "comprehension"].contains(&function))
}

/// The numbers and letters of one part of a subscript. A name in `bound` stays whole.
fn symbols(mut part: &str, bound: &[&str]) -> Vec<String> {
    if part.contains(SEPARATOR) {
        return part.split(SEPARATOR).map(str::to_owned).collect();
    }
    let mut symbols = Vec::new();
    while let Some(first) = part.chars().next() {
        let digits = part.find(|c: char| !c.is_ascii_digit()).unwrap_or(part.len());
        let names = bound.iter().filter(|name| part.starts_with(**name)).map(|name| name.len());
        let (symbol, rest) = part.split_at(names.max().unwrap_or(0).max(digits).max(first.len_utf8()));
        symbols.push(symbol.to_owned());
        part = rest;
    }
    symbols
}

fn is_number(symbol: &str) -> bool {
    symbol.bytes().all(|byte| byte.is_ascii_digit())
}

impl Index<'_> {
    /// One part of a subscript with the index numbered; `None` if it does not have the index.
    fn in_part(&self, part: &str, inner: &[&str]) -> std::result::Result<Option<String>, String> {
        let bound = [inner, &[self.name]].concat();
        let mut symbols = symbols(part, &bound);
        if !symbols.iter().any(|symbol| symbol == self.name) {
            return Ok(None);
        }
        let free =
            symbols.iter().filter(|symbol| !is_number(symbol) && !bound.contains(&symbol.as_str())).collect_vec();
        if !part.contains(SEPARATOR) {
            let has_vowel = part.len() > 2 && free.iter().any(|letter| "aeou".contains(letter.as_str()));
            let is_known =
                WORDS.contains(&part) || ACCENTS.contains(&part) || GREEK.iter().any(|(name, _)| *name == part);
            if !free.is_empty() && (has_vowel || is_known) {
                return Ok(None);
            }
            let usual = if free.len() > 1 { FIRST_INDICES } else { USUAL_INDICES };
            let is_multiple = |[a, b]: &[String; 2]| is_number(a) && !["0", "1"].contains(&a.as_str()) && !is_number(b);
            if symbols.array_windows().any(is_multiple) || !free.iter().all(|letter| usual.contains(letter.as_str())) {
                let apart = symbols.join(",");
                return Err(format!(
                    "the subscript {part} is ambiguous; for several indices write _{{{apart}}}, and for arithmetic use a list"
                ));
            }
        }
        let value = match self.value {
            Some(value @ 0..) => value,
            Some(_) => return Err("a subscript cannot be negative".to_owned()),
            None => return Err("a subscript must be a whole number".to_owned()),
        };
        for symbol in symbols.iter_mut().filter(|symbol| *symbol == self.name) {
            *symbol = value.to_string();
        }
        Ok(Some(if symbols.iter().any(|symbol| inner.contains(&symbol.as_str())) {
            symbols.join(&SEPARATOR.to_string())
        } else if symbols.iter().all(|symbol| symbol.chars().count() == 1) {
            symbols.concat()
        } else {
            symbols.join("_")
        }))
    }

    /// Numbers the subscripts in `expr`, within sums over the `inner` indices. Each new name gets its `spelling`.
    pub fn number(&self, expr: &mut Expr, inner: &[&str], spelling: &mut dyn FnMut(&str) -> String) -> Result<()> {
        if let Some(name) = expr.as_name().filter(|name| *name != self.name) {
            let (stem, subscript) = stem_and_subscript(name);
            let mut parts = Vec::new();
            for part in subscript.split('_') {
                let numbered = self.in_part(part, inner).or_else(|message| refuse_at(&expr.span, message))?;
                parts.push(numbered.unwrap_or_else(|| part.to_owned()));
            }
            if parts.join("_") != subscript {
                expr.shape = Shape::Name(spelling(&format!("{stem}_{}", parts.join("_"))));
            }
        }
        let bound = bound_by(expr).map(str::to_owned);
        let is_comprehension = expr.shape == Shape::BuiltIn("comprehension");
        for (i, part) in expr.parts.iter_mut().enumerate() {
            match bound.as_deref().filter(|_| i == 0 || (i == 3 && is_comprehension)) {
                Some(name) if name == self.name => {}
                Some(name) => self.number(part, &[inner, &[name]].concat(), spelling)?,
                None => self.number(part, inner, spelling)?,
            }
        }
        Ok(())
    }
}
