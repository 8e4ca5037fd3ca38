//! The values of terms, and how a model writes them.

use crate::error::{Result, refuse};
use crate::syntax::{Expr, is_symbol_character};
use itertools::Itertools;
use radicand_formula::{Condition, Point, Signs, Term, Truth, value_at};
use radicand_real::numbers::*;
use radicand_real::{Real, Var};

#[derive(Clone, Copy, PartialEq)]
pub enum Sort {
    Real,
    Bool,
}

/// A polynomial, or a condition on polynomials.
#[derive(Clone)]
pub enum Value {
    Real(Term),
    Bool(Condition),
}

impl Sort {
    pub fn read(expr: &Expr) -> Result<Self> {
        match expr.symbol() {
            Ok("Real") => Ok(Self::Real),
            Ok("Bool") => Ok(Self::Bool),
            _ => refuse(&expr.span, "this sort is not supported: QF_NRA has Real and Bool"),
        }
    }

    pub fn name(self) -> &'static str {
        if self == Self::Real { "Real" } else { "Bool" }
    }

    /// The value of a variable of this sort. A Boolean one is a real that is positive for true.
    pub fn variable(self, x: &Var) -> Value {
        if self == Self::Real { Value::Real(x.into()) } else { Value::Bool(Term::from(x).is(Signs::GT, 0).into()) }
    }
}

pub fn number_at(term: &Term, model: &Point) -> Real {
    value_at(term.value(), model)
}

pub fn holds_at(condition: &Condition, model: &Point) -> bool {
    let truth = |holds| Some(if holds { Truth::True } else { Truth::False });
    let of_atom =
        |atom: &radicand_formula::Comparison| truth(atom.signs.allows(value_at(&atom.difference(), model).sign()));
    condition.truth_by(&of_atom) == Some(Truth::True)
}

fn signed(is_negative: bool, size: String) -> String {
    if is_negative { format!("(- {size})") } else { size }
}

/// A rational as a quotient of decimals, and any other number as a root counted from 1, as z3 writes it.
fn number_text(number: &Real) -> String {
    if let Some(q) = number.as_rational() {
        let (above, below) = (q.numerator_ref(), q.denominator_ref());
        return signed(q < 0, if *below == 1 { format!("{above}.0") } else { format!("(/ {above}.0 {below}.0)") });
    }
    let (polynomial, rank) = number.as_root();
    let term = |(exponent, c): (usize, &Integer)| match (exponent, signed(*c < 0, c.unsigned_abs_ref().to_string())) {
        (0, c) => c,
        (1, c) => format!("(* {c} x)"),
        (_, c) => format!("(* {c} (^ x {exponent}))"),
    };
    let terms = polynomial.coefficients().iter().enumerate().rev().filter(|(_, c)| **c != 0).map(term).join(" ");
    format!("(root-obj (+ {terms}) {})", rank + 1)
}

/// A name, in bars if it needs them.
pub fn quoted(name: &str) -> String {
    let is_simple = name.chars().all(is_symbol_character) && name.starts_with(|c: char| !c.is_ascii_digit());
    if is_simple { name.to_owned() } else { format!("|{name}|") }
}

impl Value {
    pub fn sort(&self) -> Sort {
        if matches!(self, Self::Real(_)) { Sort::Real } else { Sort::Bool }
    }

    pub fn text_at(&self, model: &Point) -> String {
        match self {
            Self::Real(term) => number_text(&number_at(term, model)),
            Self::Bool(condition) => holds_at(condition, model).to_string(),
        }
    }
}
