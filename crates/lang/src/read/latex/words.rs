//! Reads a run of letters, or one marked letter, with its scripts in either order.

use super::commands;
use super::letters::{letter, require_whole_subscript, suffix};
use super::tex::{Node, Piece};
use super::translator::{Translator, count_before};
use crate::alphabet::{greek, upright};
use crate::error::{Result, refuse_at};
use crate::read::token::{Kind, listed};

impl Translator<'_> {
    /// A name that begins with `first`, or a run of letters, and its scripts in either order.
    pub(super) fn name(&mut self, first: String, nodes: &[Node]) -> Result<usize> {
        let start = nodes[0].span.start;
        let is_run = matches!(nodes[0].piece, Piece::Character(c) if greek(c).is_none());
        let (mut name, mut used) = (first, 1);
        if is_run {
            let plain = self.source[start..].split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or("");
            let count = count_before(nodes, start + plain.len());
            if nodes[count - 1].span.end == start + plain.len() && self.vocabulary.defines(plain) {
                (name, used) = (plain.to_owned(), count);
            }
            for [before, next] in nodes[used - 1..].array_windows() {
                let Piece::Character(c) = next.piece else { break };
                let belongs = c.is_ascii_digit() || (letter(next, self.source).is_some() && greek(c).is_none());
                if !belongs || before.span.end != next.span.start {
                    break;
                }
                name.push(upright(c));
                used += 1;
            }
        } else if let Some(word) = commands::phrase(&name).filter(|_| nodes[0].command() != "\\mathit") {
            self.push(word, &nodes[0].span);
            return Ok(1);
        } else if listed(r"\operatorname \min \max \gcd", nodes[0].command()) {
            if nodes.get(1).is_some_and(|next| next.piece == Piece::Subscript || next.command() == "\\limits") {
                return match nodes[0].command() {
                    "\\min" => self.big_operator("\\min", nodes),
                    "\\max" => self.big_operator("\\max", nodes),
                    _ => refuse_at(&nodes[1].span, format!("limits under {name:.40} are not supported")),
                };
            } else if !self.vocabulary.is_function(&name) && !self.vocabulary.defines(&name) {
                return refuse_at(&nodes[0].span, format!("there is no function {name:.40}"));
            }
        }
        let (mut subscript, mut primes, mut raised) = (None, String::new(), None);
        for node in &nodes[used..] {
            match suffix(node, self.source)? {
                Some(_) if node.piece == Piece::Subscript && subscript.is_some() => {
                    return refuse_at(&node.span, "a double subscript needs braces");
                }
                Some(text) if node.piece == Piece::Subscript => {
                    require_whole_subscript(node, self.source)?;
                    subscript = Some(text);
                }
                Some(text) if text.starts_with("_prime") => primes += &text,
                Some(digit) => name += &digit,
                None if node.piece == Piece::Superscript && raised.is_none() => raised = Some(node),
                None => break,
            }
            used += 1;
        }
        let last = nodes[..used].iter().rfind(|node| raised.is_none_or(|raised| raised.span != node.span));
        let span = start..last.map_or(start, |last| last.span.end);
        name += &subscript.unwrap_or_default();
        if !primes.is_empty() && self.vocabulary.defines(&name) && !self.vocabulary.defines(&(name.clone() + &primes)) {
            return refuse_at(&span, "this looks like a derivative; write diff(p, x)");
        }
        self.push(if is_run { Kind::Word(name + &primes) } else { Kind::Name(name + &primes) }, &span);
        if let Some(raised) = raised {
            self.first(std::slice::from_ref(raised))?;
        }
        Ok(used)
    }
}
