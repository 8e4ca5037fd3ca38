//! Carries out the commands of a script, one after another.

use crate::error::{Result, refuse};
use crate::symbols::{Macro, Meaning, Symbols};
use crate::syntax::{Expr, Shape, read};
use crate::translate::{Translator, define};
use crate::values::{Sort, quoted};
use itertools::Itertools;
use radicand_formula::{Condition, Point};
use radicand_prove::{Certified, Claim, Form, certify};
use radicand_real::Var;
use std::sync::Arc;

/// Their terms are all among those of QF_NRA, or are refused where they are not.
const LOGICS: [&str; 5] = ["QF_NRA", "QF_LRA", "QF_RDL", "NRA", "ALL"];
/// Options that ask for nothing that is not done anyway.
const HARMLESS_OPTIONS: [&str; 4] = [":produce-models", ":incremental", ":random-seed", ":verbosity"];
const COMMANDS: &str = "set-logic set-option set-info declare-const declare-fun define-fun assert check-sat \
    check-sat-assuming get-model get-value push pop reset echo exit";
const MAX_LEVELS: usize = 100_000;

/// What a command has to say.
pub enum Response {
    /// The assertions have a solution, which the certificate shows.
    Sat(Certified),
    /// They have none, which the certificate shows.
    Unsat(Certified),
    /// They are not settled, for this reason.
    Unknown(String),
    /// A text to be printed.
    Text(String),
}

/// A script that is being run. It yields the responses, and ends after an error.
pub struct Script<'a> {
    source: &'a str,
    commands: std::vec::IntoIter<Expr>,
    symbols: Symbols,
    /// What each `pop` goes back to.
    levels: Vec<Arc<Symbols>>,
    /// The solution that the last command to change or check anything has found.
    model: Option<Point>,
    prints_success: bool,
}

fn count(argument: &Expr) -> Result<usize> {
    match &argument.shape {
        Shape::Number(number) if let Ok(count @ ..=MAX_LEVELS) = usize::try_from(number) => Ok(count),
        _ => refuse(&argument.span, format!("expected a numeral up to {MAX_LEVELS}")),
    }
}

impl<'a> Script<'a> {
    /// Reads the whole of `source`, so that nothing is run if its parentheses or tokens are wrong.
    pub fn new(source: &'a str) -> Result<Self> {
        let (commands, symbols) = (read(source)?.into_iter(), Symbols::default());
        Ok(Self { source, commands, symbols, levels: Vec::new(), model: None, prints_success: false })
    }

    fn declare(&mut self, name: &Expr, sort: &Expr) -> Result<()> {
        let value = Sort::read(sort)?.variable(&Var::named(name.symbol()?));
        self.symbols.declared.push((name.symbol()?.to_owned(), value.clone()));
        define(&mut self.symbols, name, Meaning::Value(value))
    }

    fn define_function(&mut self, name: &Expr, list: &Expr, sort: &Expr, body: &Expr) -> Result<()> {
        let mut parameters = Vec::new();
        for parameter in list.list()? {
            let (name, sort) = parameter.binding()?;
            parameters.push((name.to_owned(), Sort::read(sort)?));
        }
        if !parameters.iter().map(|(name, _)| name).all_unique() {
            return refuse(&list.span, "a name is bound twice");
        }
        let (found, meaning) = if parameters.is_empty() {
            let value = Translator::new(&mut self.symbols).shared(body)?;
            (value.sort(), Meaning::Value(value))
        } else {
            // A trial shows that the body has only names that are known by now.
            let bound = parameters.iter().map(|(name, sort)| (name.clone(), sort.variable(&Var::scratch()))).collect();
            let trial = Translator::new(&mut self.symbols.clone()).value_among(bound, body)?;
            (trial.sort(), Meaning::Macro(Arc::new(Macro { parameters, body: body.clone() })))
        };
        if found != Sort::read(sort)? {
            return refuse(&body.span, format!("this has the sort {}", found.name()));
        }
        define(&mut self.symbols, name, meaning)
    }

    fn set_option(&mut self, option: &Expr, value: &Expr) -> Result<()> {
        match (&option.shape, value.symbol()) {
            (Shape::Keyword(word), Ok(truth @ ("true" | "false"))) if word == ":print-success" => {
                self.prints_success = truth == "true";
            }
            (Shape::Keyword(word), _) if HARMLESS_OPTIONS.contains(&word.as_str()) => {}
            _ => return refuse(&option.span, "this option is not supported"),
        }
        Ok(())
    }

    fn check(&mut self, assumptions: &[Expr]) -> Result<Response> {
        let mut translator = Translator::new(&mut self.symbols);
        let assumed: Vec<_> = assumptions.iter().map(|literal| translator.condition(literal)).try_collect()?;
        let all = self.symbols.assertions.iter().chain(&assumed).flat_map(Condition::conjuncts).cloned();
        let impossible = Claim::on(Condition::All(all.collect()), Condition::Any(Vec::new()));
        self.model = None;
        let outcome = match certify(&[impossible.clone().into()], &[]) {
            Err(radicand_prove::Error::Refuted(_, point)) => {
                let proof = certify(&[Form::Fails(impossible, point.clone()).into()], &[]);
                self.model = proof.is_ok().then_some(point);
                proof.map(Response::Sat)
            }
            outcome => outcome.map(Response::Unsat),
        };
        Ok(outcome.unwrap_or_else(|error| Response::Unknown(error.to_string())))
    }

    fn model(&self, command: &Expr) -> Result<&Point> {
        let missing =
            || refuse(&command.span, "there is no model: the last check was not sat, or something has changed since");
        self.model.as_ref().map_or_else(missing, Ok)
    }

    fn model_text(&self, model: &Point) -> String {
        let mut lines = self.symbols.declared.iter().map(|(name, value)| {
            format!("  (define-fun {} () {} {})\n", quoted(name), value.sort().name(), value.text_at(model))
        });
        format!("(\n{})", lines.join(""))
    }

    fn values_text(&self, model: &Point, terms: &[Expr]) -> Result<String> {
        let (mut symbols, mut pairs) = (self.symbols.clone(), Vec::new());
        symbols.model = Some(model.clone());
        for term in terms {
            let value = Translator::new(&mut symbols).value(term)?;
            pairs.push(format!("({} {})", &self.source[term.span.clone()], value.text_at(model)));
        }
        Ok(format!("({})", pairs.join("\n ")))
    }

    /// Carries out a command that changes what is declared or asserted.
    fn change(&mut self, name: &str, arguments: &[Expr], command: &Expr) -> Result<()> {
        self.model = None;
        match (name, arguments) {
            ("set-logic", [logic]) if LOGICS.contains(&logic.symbol()?) => {}
            ("set-logic", [logic]) => return refuse(&logic.span, "this logic is not supported; QF_NRA is"),
            ("declare-const", [name, sort]) => self.declare(name, sort)?,
            ("declare-fun", [name, sorts, sort]) if sorts.list()?.is_empty() => self.declare(name, sort)?,
            ("declare-fun", [_, sorts, _]) => return refuse(&sorts.span, "uninterpreted functions are not supported"),
            ("define-fun", [name, parameters, sort, body]) => self.define_function(name, parameters, sort, body)?,
            ("assert", [term]) => {
                let condition = Translator::new(&mut self.symbols).condition(term)?;
                self.symbols.assertions.push(condition);
            }
            ("push", [] | [_]) => {
                let count = arguments.first().map_or(Ok(1), count)?;
                radicand_poly::limit::require(
                    "the number of levels",
                    (self.levels.len() + count) as u64,
                    MAX_LEVELS as u64,
                );
                self.levels.extend(std::iter::repeat_n(Arc::new(self.symbols.clone()), count));
            }
            ("pop", [] | [_]) => {
                let Some(kept) = self.levels.len().checked_sub(arguments.first().map_or(Ok(1), count)?) else {
                    return refuse(&command.span, "more levels are popped than were pushed");
                };
                if let Some(earlier) = self.levels.drain(kept..).next() {
                    self.symbols = Arc::unwrap_or_clone(earlier);
                }
            }
            ("reset", []) => (self.symbols, self.levels, self.prints_success) = Default::default(),
            _ if COMMANDS.split_whitespace().contains(&name) => {
                return refuse(&command.span, format!("the arguments of {name} are wrong"));
            }
            _ => return refuse(&command.span, format!("the command {name:.40} is not supported")),
        }
        Ok(())
    }

    fn run(&mut self, command: &Expr) -> Result<Option<Response>> {
        let Some((name, arguments)) = command.list()?.split_first() else {
            return refuse(&command.span, "expected a command");
        };
        let text = |text| Ok(Some(Response::Text(text)));
        match (name.symbol()?, arguments) {
            ("check-sat", []) => return self.check(&[]).map(Some),
            ("check-sat-assuming", [literals]) => return self.check(literals.list()?).map(Some),
            ("get-model", []) => return text(self.model_text(self.model(command)?)),
            ("get-value", [terms]) => return text(self.values_text(self.model(command)?, terms.list()?)?),
            ("echo", [Expr { shape: Shape::Other, span }]) => return text(self.source[span.clone()].to_owned()),
            ("set-info", [Expr { shape: Shape::Keyword(_), .. }, ..]) => {}
            ("set-option", [option, value]) => self.set_option(option, value)?,
            ("exit", []) => self.commands = Vec::new().into_iter(),
            (name, _) => self.change(name, arguments, command)?,
        }
        Ok(self.prints_success.then(|| Response::Text("success".to_owned())))
    }
}

impl Iterator for Script<'_> {
    type Item = Result<Response>;

    fn next(&mut self) -> Option<Self::Item> {
        while let Some(command) = self.commands.next() {
            match self.run(&command) {
                Ok(None) => {}
                Ok(Some(response)) => return Some(Ok(response)),
                Err(error) => {
                    self.commands = Vec::new().into_iter();
                    return Some(Err(error));
                }
            }
        }
        None
    }
}
