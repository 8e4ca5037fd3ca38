//! Reads statements: definitions, claims and expressions.
//!
//! A statement with any LaTeX in it goes through the LaTeX front end as a whole. Then its words are
//! resolved into names, it is parsed, its cyclic sums are written out, and it is searched for doubts.

use crate::error::{Result, Span, refuse_at};
use crate::read::lexer::require_no_stray;
use crate::read::names::{Role, Vocabulary, require_one_look};
use crate::read::parse::Parser;
use crate::read::split::extent;
use crate::read::syntax::{Action, Assertion, Expr, Shape, Statement};
use crate::read::token::{KEYWORDS, Token};
use crate::read::warnings::Doubts;
use crate::read::{context, cyclic, latex, split};
use itertools::Itertools;
use std::collections::BTreeSet;

/// The left side of a definition.
struct Head {
    name: Token,
    parameters: Option<Vec<String>>,
    /// How many tokens it has, with the `=`.
    length: usize,
}

/// The left side, if the tokens are a definition.
fn head(tokens: &[Token]) -> Option<Head> {
    let length = tokens.iter().position(|token| token.symbol() == "=")? + 1;
    let parameters = match &tokens[..length - 1] {
        [_] => None,
        [_, open, inside @ .., close] if (open.symbol(), close.symbol()) == ("(", ")") => {
            let parameter = |tokens: &[Token]| Some(tokens.iter().exactly_one().ok()?.name()?.to_owned());
            Some(inside.split(|token| token.symbol() == ",").map(parameter).collect::<Option<_>>()?)
        }
        _ => return None,
    };
    tokens[0].name()?;
    Some(Head { name: tokens[0].clone(), parameters, length })
}

/// Makes a variable that is only said to be real the empty conjunction.
fn drop_real(expr: &mut Expr) {
    if expr.says_real() {
        (expr.shape, expr.parts) = (Shape::List, Vec::new());
    }
    expr.parts.iter_mut().for_each(drop_real);
}

/// Reads the statements of one source.
struct Reader<'a> {
    source: &'a str,
    vocabulary: &'a mut Vocabulary,
    /// The names that the source defines anywhere.
    introduced: BTreeSet<String>,
    /// All names so far, as they were typed.
    seen: Vec<Token>,
    warnings: Vec<String>,
}

impl Vocabulary {
    /// Reads the statements of a `script`, or else those of one pasted formula or claim.
    pub fn statements(&mut self, source: &str, script: bool) -> Result<Vec<Statement>> {
        let all = split::statements(source, script)?;
        let heads = all.iter().filter_map(|tokens| head(tokens));
        let introduced = heads.filter_map(|head| head.name.name().map(str::to_owned)).collect();
        let mut reader = Reader { source, vocabulary: self, introduced, seen: Vec::new(), warnings: Vec::new() };
        let (mut statements, mut given) = (Vec::new(), BTreeSet::new());
        for tokens in all {
            let span = extent(&tokens);
            let action = reader.action(tokens, &span)?;
            let warnings = reader.warnings.drain(..).filter(|warning| given.insert(warning.clone())).collect();
            statements.push(Statement { action, span, warnings });
        }
        require_one_look(&reader.seen, source)?;
        Ok(statements)
    }

    /// Reads `source` as one conclusion, perhaps on a domain.
    pub fn assertion(&mut self, source: &str) -> Result<Assertion> {
        let (introduced, seen, warnings) = Default::default();
        let mut reader = Reader { source, vocabulary: self, introduced, seen, warnings };
        let tokens = split::whole(source)?;
        let span = extent(&tokens);
        let tokens = reader.translated(tokens)?;
        let tokens = reader.resolved(tokens)?;
        require_one_look(&reader.seen, source)?;
        let mut parser = Parser::new(&tokens, source, source.len(), reader.vocabulary);
        let assertion = reader.assertion(&mut parser, Some(&span))?;
        let warnings = reader.doubts(&tokens).in_assertions(&[&assertion]);
        parser.finish(Assertion { warnings, ..assertion })
    }
}

impl Reader<'_> {
    /// The lexer's tokens if they are plain, or else those of the LaTeX front end.
    fn translated(&self, tokens: Vec<Token>) -> Result<Vec<Token>> {
        if tokens.iter().any(|token| token.latex) {
            return latex::translate(self.source, extent(&tokens), self.vocabulary);
        }
        require_no_stray(&tokens)?;
        Ok(tokens)
    }

    /// The tokens as the parser takes them.
    fn resolved(&mut self, tokens: Vec<Token>) -> Result<Vec<Token>> {
        let mut tokens = context::part_double_bars(tokens);
        context::mark_words(&mut tokens, self.vocabulary)?;
        self.seen.extend(tokens.iter().filter(|token| token.name().is_some()).cloned());
        self.vocabulary.resolve(&tokens, self.source)
    }

    fn doubts<'a>(&'a self, tokens: &'a [Token]) -> Doubts<'a> {
        Doubts::new(tokens, self.source, self.vocabulary, &self.introduced)
    }

    fn action(&mut self, tokens: Vec<Token>, span: &Span) -> Result<Action> {
        // A plain left side keeps its plain meaning, and its parameters are names in the body.
        let has_rows = self.source[span.clone()].contains("\\\\") && !self.source[span.clone()].contains("\\begin");
        if let Some(head) = head(&tokens).filter(|_| !has_rows) {
            let body = tokens[head.length..].to_vec();
            return self.define(head, span.end, |reader| reader.translated(body));
        }
        let tokens = self.translated(tokens)?;
        if let Some(head) = head(&tokens) {
            let body = tokens[head.length..].to_vec();
            return self.define(head, span.end, |_| Ok(body));
        }
        let tokens = self.resolved(tokens)?;
        let mut parser = Parser::new(&tokens, self.source, span.end, self.vocabulary);
        if !parser.eat("claim") {
            let shown = self.assertion(&mut parser, Some(span))?;
            parser.finish(())?;
            self.warnings = self.doubts(&tokens).in_assertions(&[&shown]);
            return Ok(Action::Show(shown));
        }
        let label = parser.quoted();
        if label.is_some() {
            parser.expect(":")?;
        }
        let assertion = self.assertion(&mut parser, None)?;
        let instead = if parser.eat("instead") { Some(self.assertion(&mut parser, None)?) } else { None };
        let mut note = None;
        if parser.eat("note") {
            note = Some(parser.quoted().map_or_else(|| parser.expected("a text in quotation marks"), Ok)?);
        }
        parser.finish(())?;
        self.warnings = self.doubts(&tokens).in_assertions(&[&assertion].into_iter().chain(&instead).collect_vec());
        let label = label.unwrap_or_else(|| assertion.text.clone());
        Ok(Action::Claim { label, assertion, instead: instead.map(Box::new), note })
    }

    /// The next assertion. If it is a `whole` statement, its text has the environment around it too.
    fn assertion(&self, parser: &mut Parser, whole: Option<&Span>) -> Result<Assertion> {
        let start = parser.place().start;
        let (mut conclusion, mut domain) = parser.claim()?;
        let mut trees = [&mut conclusion].into_iter().chain(&mut domain).collect_vec();
        cyclic::expand(&mut trees, &[], self.vocabulary)?;
        trees.into_iter().for_each(drop_real);

        let typed = &self.source[whole.cloned().unwrap_or(start.min(parser.end())..parser.end())];
        let lines = typed.split(['\n', '\r']).filter_map(|line| line.split('#').next());
        let text = lines.flat_map(str::split_whitespace).join(" ");
        let reading = (parser.latex || !text.is_ascii()).then(|| match &domain {
            Some(domain) => format!("{conclusion} on {domain}"),
            None => conclusion.to_string(),
        });
        Ok(Assertion { conclusion, domain, text, reading, warnings: Vec::new() })
    }

    fn define(&mut self, head: Head, end: usize, body: impl FnOnce(&Self) -> Result<Vec<Token>>) -> Result<Action> {
        let name = self.vocabulary.spelling(head.name.name().unwrap_or_default());
        let names = head.parameters.iter().flatten().map(|name| self.vocabulary.spelling(name)).collect_vec();
        if let Some(word) = names.iter().chain([&name]).find(|name| KEYWORDS.contains(&name.as_str())) {
            return refuse_at(&head.name.span, format!("{word} is a word of the language, and cannot be defined"));
        } else if !names.iter().all_unique() {
            return refuse_at(&head.name.span, "two parameters have the same name");
        }
        self.seen.push(head.name);
        let hidden =
            names.iter().map(|name| self.vocabulary.defined.insert(name.clone(), Role::Constant)).collect_vec();
        let body = body(self).and_then(|tokens| self.body(tokens, &names, end));
        for (parameter, old) in names.iter().zip(hidden) {
            self.vocabulary.defined.remove(parameter);
            self.vocabulary.defined.extend(old.map(|old| (parameter.clone(), old)));
        }
        let (body, defined) = (body?, &mut self.vocabulary.defined);
        let varies = |expr: &Expr| match &expr.shape {
            Shape::Name(name) => defined.get(name) != Some(&Role::Constant),
            Shape::Call(name) => defined.contains_key(name) || name == "minpoly",
            _ => false,
        };
        let role = match head.parameters {
            Some(_) => Role::Function,
            None if body.walk().any(varies) => Role::Formula,
            None => Role::Constant,
        };
        defined.insert(name.clone(), role);
        Ok(Action::Define { name, parameters: head.parameters.map(|_| names), body })
    }

    fn body(&mut self, tokens: Vec<Token>, parameters: &[String], end: usize) -> Result<Expr> {
        let tokens = self.resolved(tokens)?;
        let mut parser = Parser::new(&tokens, self.source, end, self.vocabulary);
        let mut body = parser.formula()?;
        parser.finish(())?;
        cyclic::expand(&mut [&mut body], parameters, self.vocabulary)?;
        drop_real(&mut body);
        self.warnings = self.doubts(&tokens).in_trees(&[&body]);
        Ok(body)
    }
}
