//! Writes formulas as text that reads back here, in SymPy and in PARI/GP.

use super::node::{Formula, Node};
use itertools::Itertools;

/// How tightly a text binds.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Logic,
    Relation,
    Sum,
    Quotient,
    Product,
    Power,
    Atom,
}

impl Node {
    pub(super) fn text(&self) -> String {
        self.bound(Binding::Logic)
    }

    /// The text, in parentheses if it binds less tightly than `needed`.
    fn bound(&self, needed: Binding) -> String {
        let (text, binding) = match self {
            Self::Either(layouts) => return layouts[0].bound(needed),
            Self::Number(text) | Self::Name(text) => (text.clone(), Binding::Atom),
            Self::Sum(terms) => {
                let signed = |(i, (minus, term)): (usize, &(bool, Self))| {
                    [["", "-"], [" + ", " - "]][usize::from(i > 0)][usize::from(*minus)].to_owned()
                        + &term.bound(Binding::Quotient)
                };
                (terms.iter().enumerate().map(signed).collect(), Binding::Sum)
            }
            Self::Product(factors) => {
                (factors.iter().map(|factor| factor.bound(Binding::Product)).join("*"), Binding::Product)
            }
            Self::Quotient(sides) => {
                (format!("{}/{}", sides[0].bound(Binding::Product), sides[1].bound(Binding::Power)), Binding::Quotient)
            }
            Self::Power(base, 1, 2) => (format!("sqrt({})", base.text()), Binding::Atom),
            Self::Power(base, exponent, 1) => (format!("{}^{exponent}", base.bound(Binding::Atom)), Binding::Power),
            Self::Power(base, above, below) => {
                (format!("{}^({above}/{below})", base.bound(Binding::Atom)), Binding::Power)
            }
            Self::Root(p, rank, _) => (format!("root({}, {rank})", p.text()), Binding::Atom),
            Self::Abs(operand) => (format!("abs({})", operand.text()), Binding::Atom),
            Self::Call(name, arguments) => {
                (format!("{name}({})", arguments.iter().map(Self::text).join(", ")), Binding::Atom)
            }
            Self::Piecewise(pieces) => {
                let mut parts = pieces.iter().flat_map(|(value, condition)| std::iter::once(value).chain(condition));
                (format!("piecewise({})", parts.by_ref().map(Self::text).join(", ")), Binding::Atom)
            }
            Self::Infix(word, parts) if word.starts_with(char::is_alphabetic) => {
                let text = parts.iter().map(|part| part.bound(Binding::Relation)).join(&format!(" {word} "));
                (if *word == "not" { format!("not {text}") } else { text }, Binding::Logic)
            }
            Self::Infix(relation, sides) => {
                (sides.iter().map(Self::text).join(&format!(" {relation} ")), Binding::Relation)
            }
            Self::List(items) => (format!("[{}]", items.iter().map(Self::text).join(", ")), Binding::Atom),
        };
        if binding < needed { format!("({text})") } else { text }
    }
}

impl Formula {
    /// The formula as text.
    pub fn text(&self) -> String {
        self.0.text()
    }
}
