//! Writes a tree in the plain syntax, with the parentheses that make it read back as the same tree.
//!
//! Notation that stands for a function is written as a call of it. The cost is linear.

use crate::read::syntax::{Expr, Shape};
use radicand_real::Decimal;
use std::fmt::{Display, Formatter, Result};

/// How tightly an expression holds together, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Precedence {
    Implies,
    Or,
    And,
    Not,
    Comparison,
    Sum,
    Product,
    Negative,
    Power,
    Atom,
}

/// Past this many places a decimal is written with an exponent, not with a run of zeros.
const MAX_PLACES: i64 = 40;

fn precedence(expr: &Expr) -> Precedence {
    match &expr.shape {
        Shape::Implies => Precedence::Implies,
        Shape::Or => Precedence::Or,
        Shape::List if expr.parts.len() > 1 && expr.is_condition() => Precedence::And,
        Shape::Not => Precedence::Not,
        Shape::Chain(_) | Shape::Rounds(_) | Shape::BuiltIn("range") => Precedence::Comparison,
        Shape::Sum => Precedence::Sum,
        Shape::Product | Shape::Reciprocal => Precedence::Product,
        Shape::Negative => Precedence::Negative,
        Shape::Power => Precedence::Power,
        _ => Precedence::Atom,
    }
}

/// An expression in a place that needs this precedence.
struct Operand<'a>(&'a Expr, Precedence);

impl Display for Operand<'_> {
    fn fmt(&self, f: &mut Formatter) -> Result {
        if precedence(self.0) < self.1 { write!(f, "({})", self.0) } else { self.0.fmt(f) }
    }
}

fn number(decimal: &Decimal) -> String {
    if (0..=MAX_PLACES).contains(&decimal.places) {
        decimal.to_string()
    } else {
        format!("{}e{:+}", decimal.digits, -decimal.places)
    }
}

fn separated(f: &mut Formatter, parts: &[Expr], separator: &str, least: Precedence) -> Result {
    for (i, part) in parts.iter().enumerate() {
        write!(f, "{}{}", if i == 0 { "" } else { separator }, Operand(part, least))?;
    }
    Ok(())
}

fn bracketed(f: &mut Formatter, head: &str, [open, close]: [char; 2], parts: &[Expr]) -> Result {
    write!(f, "{head}{open}")?;
    separated(f, parts, ", ", Precedence::Implies)?;
    write!(f, "{close}")
}

fn sum(f: &mut Formatter, terms: &[Expr]) -> Result {
    for (i, term) in terms.iter().enumerate() {
        match term.shape {
            _ if i == 0 => Operand(term, Precedence::Product).fmt(f)?,
            Shape::Negative => write!(f, " - {}", Operand(&term.parts[0], Precedence::Product))?,
            _ => write!(f, " + {}", Operand(term, Precedence::Product))?,
        }
    }
    Ok(())
}

fn product(f: &mut Formatter, factors: &[Expr]) -> Result {
    for (i, factor) in factors.iter().enumerate() {
        match factor.shape {
            _ if i == 0 => Operand(factor, Precedence::Negative).fmt(f)?,
            Shape::Reciprocal => write!(f, "/{}", Operand(&factor.parts[0], Precedence::Power))?,
            _ => write!(f, "*{}", Operand(factor, Precedence::Power))?,
        }
    }
    Ok(())
}

impl Display for Expr {
    fn fmt(&self, f: &mut Formatter) -> Result {
        use Precedence::{And, Atom, Not, Or, Power, Sum};
        match (&self.shape, &self.parts[..]) {
            (Shape::Number(decimal), _) => f.write_str(&number(decimal)),
            (Shape::Name(name), _) => f.write_str(name),
            (Shape::BuiltIn("range"), ends) => separated(f, ends, "..", Sum),
            (Shape::BuiltIn("comprehension"), [term, index, list]) => write!(f, "[{term} for {index} in {list}]"),
            (Shape::BuiltIn("comprehension"), [term, index, list, condition]) => {
                write!(f, "[{term} for {index} in {list} if {condition}]")
            }
            (Shape::Call(name), parts) => bracketed(f, name, ['(', ')'], parts),
            (Shape::BuiltIn(name), parts) => bracketed(f, name, ['(', ')'], parts),
            (Shape::List, parts) if precedence(self) == And => separated(f, parts, " and ", Not),
            (Shape::List, parts) => bracketed(f, "", ['[', ']'], parts),
            (Shape::Item, parts) => bracketed(f, &Operand(&parts[0], Atom).to_string(), ['[', ']'], &parts[1..]),
            (Shape::Sum, terms) => sum(f, terms),
            (Shape::Negative, parts) => write!(f, "-{}", Operand(&parts[0], Power)),
            (Shape::Product, factors) => product(f, factors),
            (Shape::Reciprocal, parts) => write!(f, "1/{}", Operand(&parts[0], Power)),
            (Shape::Power, parts) => separated(f, parts, "^", Atom),
            (Shape::Chain(_), [member]) => write!(f, "{} in (-oo, oo)", Operand(member, Sum)),
            (Shape::Chain(relations), sides) => {
                Operand(&sides[0], Sum).fmt(f)?;
                for (relation, side) in relations.iter().zip(&sides[1..]) {
                    write!(f, " {} {}", relation.symbol(), Operand(side, Sum))?;
                }
                Ok(())
            }
            (Shape::Rounds(printed), parts) => write!(f, "{} ~ {}", Operand(&parts[0], Sum), number(printed)),
            (Shape::Or, parts) => separated(f, parts, " or ", And),
            // `not -x > 0` would subtract from a variable called `not`.
            (Shape::Not, parts) => write!(f, "not ({})", parts[0]),
            (Shape::Implies, parts) => separated(f, parts, " implies ", Or),
        }
    }
}
