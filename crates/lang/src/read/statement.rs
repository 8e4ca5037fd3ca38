//! Divides a script into statements: definitions, claims and expressions.

use crate::error::{Result, refuse_at};
use crate::read::names::{KEYWORDS, Role, Vocabulary, require_one_look};
use crate::read::parse::Parser;
use crate::read::syntax::{Action, Assertion, Expr, Shape, Statement};
use crate::read::token::{Kind, Token, tokens};
use itertools::Itertools;

const INFIX: [&str; 14] = ["+", "-", "*", "/", "^", ",", ":", "=", "==", "!=", "<", "<=", ">", ">="];

fn joins(token: &Token) -> bool {
    INFIX.contains(&token.symbol())
        || ["~", "∈"].contains(&token.symbol())
        || token.name().is_some_and(|name| KEYWORDS[1..].contains(&name))
}

fn nesting(token: &Token) -> i64 {
    i64::from(["(", "[", "\\[", "{"].contains(&token.symbol())) - i64::from([")", "]", "}"].contains(&token.symbol()))
}

/// The text of `claim` on `domain`, which may be empty.
pub fn on_domain(claim: &str, domain: &str) -> String {
    if domain.trim().is_empty() { claim.to_owned() } else { format!("{claim}\non {domain}") }
}

/// Whether `text` is one name that may be defined.
pub(crate) fn is_name(text: &str) -> Result<bool> {
    Ok(matches!(&tokens(text)?[..], [token] if token.name() == Some(text) && !KEYWORDS.contains(&text)))
}

/// Whether `source` stops within brackets or after an operator, so that more should follow.
pub fn is_unfinished(source: &str) -> bool {
    let last_joins = |tokens: &[Token]| tokens.iter().rfind(|t| t.kind != Kind::Newline).is_some_and(joins);
    tokens(source).is_ok_and(|tokens| tokens.iter().map(nesting).sum::<i64>() > 0 || last_joins(&tokens))
}

/// The tokens of each statement. A line goes on within brackets and at an operator; but in a
/// script, a line that begins with a minus sign and is not indented is a new statement.
fn split(source: &str, script: bool) -> Result<Vec<Vec<Token>>> {
    let all = tokens(source)?;
    require_one_look(&all, source)?;
    let pasted = !script && all.iter().any(|token| token.latex);
    let (mut statements, mut current, mut depth, mut line_start) = (Vec::new(), Vec::<Token>::new(), 0, None);
    for token in all {
        if token.kind == Kind::Newline {
            line_start = Some(token.span.end);
            continue;
        }
        let negation = |start| script && token.symbol() == "-" && start == token.span.start;
        let new_line = line_start.take().is_some_and(|start| negation(start) || !joins(&token));
        if depth <= 0 && (token.symbol() == ";" || (new_line && !pasted && !current.last().is_some_and(joins))) {
            statements.push(std::mem::take(&mut current));
        }
        depth += nesting(&token);
        current.extend((token.symbol() != ";" || depth > 0).then_some(token));
    }
    current.pop_if(|last| !script && last.symbol() == ",");
    Ok(statements.into_iter().chain([current]).filter(|tokens| !tokens.is_empty()).collect())
}

/// The names in a definition's parentheses, if it has them.
type Parameters<'a> = Option<Vec<&'a str>>;

/// The name, the parameters and the body, if the tokens are a definition.
fn definition(tokens: &[Token]) -> Option<(&Token, Parameters<'_>, &[Token])> {
    let (head, body) = tokens.split_at(tokens.iter().position(|token| token.symbol() == "=")?);
    let parameters = match head {
        [name] if name.name().is_some() => None,
        [name, open, inside @ .., close] if name.name().is_some() && (open.symbol(), close.symbol()) == ("(", ")") => {
            let names = inside.split(|token| token.symbol() == ",").map(|one| one.iter().exactly_one().ok()?.name());
            Some(names.collect::<Option<_>>()?)
        }
        _ => return None,
    };
    Some((&head[0], parameters, &body[1..]))
}

fn assertion(parser: &mut Parser) -> Result<Assertion> {
    let start = parser.place().start;
    let conclusion = parser.sequence()?;
    let domain = parser.eat("on").then(|| parser.sequence()).transpose()?;
    let lines = parser.source[start..parser.end()].split(['\n', '\r']).filter_map(|line| line.split('#').next());
    let text = lines.flat_map(str::split_whitespace).join(" ");
    Ok(Assertion { conclusion, domain, text, reading: None, warnings: Vec::new() })
}

impl Vocabulary {
    /// Reads the statements of a `script`, or else those of one pasted formula or claim.
    pub fn statements(&mut self, source: &str, script: bool) -> Result<Vec<Statement>> {
        let statement = |tokens: Vec<Token>| {
            let span = tokens[0].span.start..tokens[tokens.len() - 1].span.end;
            let action = match definition(&tokens) {
                Some((name, parameters, body)) => self.define(name, parameters, body, source, span.end)?,
                None => self.action(&tokens, source)?,
            };
            Ok(Statement { action, span, warnings: Vec::new() })
        };
        split(source, script)?.into_iter().map(statement).collect()
    }

    /// Reads `source` as one conclusion, perhaps on a domain.
    pub fn assertion(&mut self, source: &str) -> Result<Assertion> {
        let mut tokens = tokens(source)?;
        tokens.retain(|token| token.kind != Kind::Newline);
        require_one_look(&tokens, source)?;
        let mut parser = Parser::new(self.resolve(&tokens, source)?, source, source.len(), self);
        assertion(&mut parser).and_then(|assertion| parser.finish(assertion))
    }

    fn define(
        &mut self,
        head: &Token,
        parameters: Option<Vec<&str>>,
        body: &[Token],
        source: &str,
        end: usize,
    ) -> Result<Action> {
        let name = self.spelling(head.name().unwrap_or_default());
        let parameters = parameters.map(|names| names.into_iter().map(|name| self.spelling(name)).collect_vec());
        if let Some(word) = parameters.iter().flatten().chain([&name]).find(|name| KEYWORDS.contains(&name.as_str())) {
            return refuse_at(&head.span, format!("{word} is a word of the language, and cannot be defined"));
        } else if !parameters.iter().flatten().all_unique() {
            return refuse_at(&head.span, "two parameters have the same name");
        }
        let hidden = parameters
            .iter()
            .flatten()
            .map(|p| (p.clone(), self.defined.insert(p.clone(), Role::Constant)))
            .collect_vec();
        let body = self.resolve(body, source).and_then(|tokens| {
            let mut parser = Parser::new(tokens, source, end, self);
            parser.sequence().and_then(|body| parser.finish(body))
        });
        for (parameter, old) in hidden {
            self.defined.remove(&parameter);
            self.defined.extend(old.map(|old| (parameter, old)));
        }
        let body = body?;
        let varies = |expr: &Expr| match &expr.shape {
            Shape::Name(name) => self.defined.get(name) != Some(&Role::Constant),
            Shape::Call(name) => self.defined.contains_key(name) || name == "minpoly",
            _ => false,
        };
        let role = match parameters {
            Some(_) => Role::Function,
            None if body.walk().any(varies) => Role::Formula,
            None => Role::Constant,
        };
        self.defined.insert(name.clone(), role);
        Ok(Action::Define { name, parameters, body })
    }

    fn action(&mut self, tokens: &[Token], source: &str) -> Result<Action> {
        let mut parser = Parser::new(self.resolve(tokens, source)?, source, tokens[tokens.len() - 1].span.end, self);
        if !parser.eat("claim") {
            return assertion(&mut parser).and_then(|assertion| parser.finish(Action::Show(assertion)));
        }
        let label = parser.quoted();
        if label.is_some() {
            parser.expect(":")?;
        }
        let stated = assertion(&mut parser)?;
        let instead = parser.eat("instead").then(|| assertion(&mut parser).map(Box::new)).transpose()?;
        let note = parser
            .eat("note")
            .then(|| parser.quoted().map_or_else(|| parser.expected("a text in quotation marks"), Ok));
        let label = label.unwrap_or_else(|| stated.text.clone());
        parser.finish(Action::Claim { label, assertion: stated, instead, note: note.transpose()? })
    }
}
