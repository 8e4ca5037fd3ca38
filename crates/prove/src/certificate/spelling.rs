//! Writes terms and conditions in the checker's syntax, as they were built.

use crate::certificate::writer::{Binding, Writer};
use crate::lower::symbols::Symbols;
use itertools::Itertools;
use radicand_check::format::Definition;
use radicand_formula::{Condition, Function, Logic, Quantifier, Shape, Term};
use radicand_real::Var;

/// A longer part that occurs twice gets a name, or the text could grow exponentially.
const LONG_PART: usize = 100;

/// A part gets a name at each multiple of this depth, which keeps parentheses within the checker's limit.
const DEEP_PART: u32 = 60;

impl Writer {
    /// Declares the symbol or the number of every function. This comes before all other text.
    pub fn declare_functions(&mut self, symbols: &Symbols) {
        for (declaration, number) in symbols.declarations.iter().zip(0..) {
            let (text, _) = self.spell(&declaration.origin);
            let definition = match &declaration.number {
                Some(value) => Definition::Number(text, self.poly(&self.embed(value))),
                None => {
                    let name = self.take(if text.starts_with("1/") { "q" } else { "s" });
                    self.names.insert(Var::Symbol(number), name.clone());
                    Definition::Symbol(name, text)
                }
            };
            self.certificate.definitions.push(definition);
        }
    }

    pub fn term(&mut self, term: &Term) -> String {
        self.bound(term, Binding::Sum)
    }

    /// The parts of a conjunction, one by one.
    pub fn conditions(&mut self, condition: &Condition) -> Vec<String> {
        condition.conjuncts().into_iter().map(|part| self.condition(part)).collect()
    }

    pub fn condition(&mut self, condition: &Condition) -> String {
        match condition {
            Logic::Atom(c) => format!("{} {} {}", self.term(&c.left), c.signs.symbol(), self.term(&c.right)),
            Logic::Not(part) => format!("not [{}]", self.condition(part)),
            Logic::All(parts) if parts.is_empty() => "true".to_owned(),
            Logic::Any(parts) if parts.is_empty() => "false".to_owned(),
            Logic::All(parts) => parts.iter().map(|part| self.bracketed(part)).join(" and "),
            Logic::Any(parts) => parts.iter().map(|part| self.bracketed(part)).join(" or "),
            Logic::Implies(a, b) => format!("{} implies {}", self.bracketed(a), self.bracketed(b)),
            Logic::Quantified(kind, bound, body) => {
                let word = if *kind == Quantifier::ForAll { "forall" } else { "exists" };
                format!("{word}([{}], {})", bound.iter().map(|x| self.name(x)).join(", "), self.condition(body))
            }
        }
    }

    fn bracketed(&mut self, condition: &Condition) -> String {
        let text = self.condition(condition);
        if condition.parts().len() > 1 { format!("[{text}]") } else { text }
    }

    fn is_shared(&self, term: &Term) -> bool {
        self.uses.get(&term.identity()).is_some_and(|&uses| uses > 1)
    }

    /// The text of `term`, in parentheses if it binds less tightly than `needed`.
    fn bound(&mut self, term: &Term, needed: Binding) -> String {
        if let Some((_, name)) = self.defined.get(&term.identity()) {
            return name.clone();
        }
        let (text, binding) = self.spell(term);
        let is_unwieldy = (self.is_shared(term) && text.len() > LONG_PART) || term.depth().is_multiple_of(DEEP_PART);
        let wanted = match term.shape() {
            Shape::Named(name, _) => name,
            _ if is_unwieldy => "part",
            _ if binding < needed => return format!("({text})"),
            _ => return text,
        };
        let name = self.define(wanted, text);
        self.defined.insert(term.identity(), (term.clone(), name.clone()));
        name
    }

    fn sum(&mut self, parts: &[(bool, Term)]) -> String {
        let mut text = String::new();
        for (minus, part) in parts {
            let (sign, needed) = match (text.is_empty(), minus) {
                (true, false) => ("", Binding::Sum),
                (true, true) => ("-", Binding::Product),
                (false, false) => (" + ", Binding::Product),
                (false, true) => (" - ", Binding::Product),
            };
            text = text + sign + &self.bound(part, needed);
        }
        text
    }

    fn product(&mut self, parts: &[Term]) -> String {
        let mut text = self.bound(&parts[0], Binding::Product);
        for part in &parts[1..] {
            text += &match part.shape() {
                Shape::Apply(Function::Reciprocal, divisor) if !self.is_shared(part) => {
                    format!("/{}", self.bound(&divisor[0], Binding::Power))
                }
                _ => format!("*{}", self.bound(part, Binding::Product)),
            };
        }
        text
    }

    fn application(&mut self, function: Function, operands: &[Term]) -> (String, Binding) {
        let name = match function {
            Function::Reciprocal => {
                return (format!("1/{}", self.bound(&operands[0], Binding::Power)), Binding::Product);
            }
            Function::Root(2) => "sqrt",
            Function::Root(index) => return (format!("({})^(1/{index})", self.term(&operands[0])), Binding::Power),
            Function::Abs => "abs",
            Function::Min => "min",
            Function::Max => "max",
        };
        (format!("{name}({})", operands.iter().map(|operand| self.term(operand)).join(", ")), Binding::Atom)
    }

    fn spell(&mut self, term: &Term) -> (String, Binding) {
        let call = match term.shape() {
            Shape::Leaf(p) => return self.leaf(&self.embed(p)),
            Shape::Named(_, inner) => return (self.term(inner), Binding::Sum),
            Shape::Power(base, exponent) => {
                return (format!("{}^{exponent}", self.bound(base, Binding::Atom)), Binding::Power);
            }
            Shape::Sum(parts) if parts.is_empty() => "0".to_owned(),
            Shape::Product(parts) if parts.is_empty() => "1".to_owned(),
            Shape::Sum(parts) => return (self.sum(parts), Binding::Sum),
            Shape::Product(parts) => return (self.product(parts), Binding::Product),
            Shape::Apply(function, operands) => return self.application(*function, operands),
            Shape::Derivative(inner, x) => format!("diff({}, {})", self.term(inner), self.name(x)),
            Shape::Coefficient(inner, x, k) => format!("coeff({}, {}, {k})", self.term(inner), self.name(x)),
            Shape::Substitution(inner, values) => {
                let whole = self.term(inner);
                let pairs =
                    values.iter().map(|(x, value)| format!("{}, {}", self.name(x), self.term(value))).join(", ");
                format!("subs({whole}, {pairs})")
            }
            Shape::Piecewise(pieces, otherwise) => {
                let piece = |(value, condition): &(Term, Condition)| {
                    format!("{} if {}", self.term(value), self.condition(condition))
                };
                let mut texts = pieces.iter().map(piece).collect_vec();
                texts.extend(otherwise.iter().map(|value| format!("{} otherwise", self.term(value))));
                format!("piecewise({})", texts.join(", "))
            }
        };
        (call, Binding::Atom)
    }
}
