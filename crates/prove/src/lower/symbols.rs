//! Turns terms into polynomials, with a symbol or a number for each function in them.
//!
//! Each node is visited once. Finding the symbol of a function compares it with all earlier ones.

use crate::lower::application::{Application, Kind, Lowered, Needs, Test};
use itertools::Itertools;
use radicand_formula::{Condition, Function, Point, Shape, Term};
use radicand_real::{Poly, Real, Var};
use std::collections::HashMap;

/// The checker reads no certificate with more symbols.
const MAX_SYMBOLS: u64 = 500;

/// A function applied to operands, as a certificate declares it.
pub struct Declaration {
    /// The term in which it was first met.
    pub origin: Term,
    pub application: Application,
    /// Its value, if the operands are numbers for which it has one. Otherwise it is a symbol.
    pub number: Option<Poly>,
}

#[derive(Default)]
pub struct Symbols {
    /// Each after those within it. A symbol's number is its position here.
    pub declarations: Vec<Declaration>,
    /// The terms that were lowered, by their identities.
    done: HashMap<usize, (Term, Lowered)>,
    /// The polynomial terms whose functions of numbers are declared, by their identities.
    searched: HashMap<usize, Term>,
}

impl Symbols {
    pub fn application(&self, symbol: u32) -> &Application {
        &self.declarations[symbol as usize].application
    }

    /// The value of a symbol at a point; 0 if it has none.
    pub fn value_at(&self, symbol: u32, point: &Point) -> Real {
        let origin = &self.declarations[symbol as usize].origin;
        let others = origin.mentioned().iter().filter(|x| point.iter().all(|(y, _)| y != *x));
        let values = others.map(|x| (x.clone(), Real::default())).chain(point.clone());
        let value = match origin.shape() {
            Shape::Apply(Function::Reciprocal, divisor) => {
                divisor[0].at(values).as_real().and_then(|number| Real::from(1).lazy_quotient(&number).ok())
            }
            _ => origin.at(values).as_real(),
        };
        value.unwrap_or_default()
    }

    pub fn condition(&mut self, condition: &Condition) -> Test {
        condition.map(|comparison| {
            let (left, right) = (self.lower(&comparison.left), self.lower(&comparison.right));
            (Lowered { poly: left.poly - right.poly, needs: &left.needs | &right.needs }, comparison.signs)
        })
    }

    pub fn lower(&mut self, term: &Term) -> Lowered {
        if term.is_polynomial() && term.fraction().is_ok() {
            self.declare_numbers(term);
            return term.value().clone().into();
        } else if let Some((_, lowered)) = self.done.get(&term.identity()) {
            return lowered.clone();
        }
        let lowered = match term.shape() {
            Shape::Apply(function, operands) => {
                let operands = operands.iter().map(|operand| self.lower(operand)).collect();
                self.apply(term, Application { kind: Kind::Strict(*function), operands })
            }
            Shape::Piecewise(pieces, otherwise) => {
                let application = self.piecewise(pieces, otherwise.as_ref());
                self.apply(term, application)
            }
            shape => self.expand(shape),
        };
        self.done.insert(term.identity(), (term.clone(), lowered.clone()));
        lowered
    }

    /// Declares the functions in a polynomial term, all of which are of numbers.
    fn declare_numbers(&mut self, term: &Term) {
        if !term.has_function() || self.searched.insert(term.identity(), term.clone()).is_some() {
            return;
        }
        term.shape().parts().into_iter().for_each(|part| self.declare_numbers(part));
        if let Shape::Apply(function, operands) = term.shape() {
            let operands = operands.iter().map(|operand| operand.value().clone().into()).collect();
            self.apply(term, Application { kind: Kind::Strict(*function), operands });
        }
    }

    /// A ring operation on the lowered parts.
    fn expand(&mut self, shape: &Shape) -> Lowered {
        let (mut polys, mut needs) = (Vec::new(), Needs::new());
        for part in shape.parts() {
            let lowered = self.lower(part);
            polys.push(lowered.poly);
            needs.extend(lowered.needs);
        }
        let poly = match shape {
            Shape::Sum(parts) => Poly::sum(parts.iter().zip(polys).map(|((minus, _), p)| if *minus { -p } else { p })),
            Shape::Product(_) => Poly::product(polys),
            Shape::Power(_, exponent) => polys[0].pow(*exponent),
            Shape::Named(..) => polys.remove(0),
            Shape::Derivative(_, x) => polys[0].derivative(x),
            Shape::Coefficient(_, x, k) => polys[0].coefficients(x).into_iter().nth(*k as usize).unwrap_or_default(),
            Shape::Substitution(_, values) => {
                let whole = polys.pop().expect("it is the last part");
                whole.substitute_all(&values.iter().map(|(x, _)| x.clone()).zip(polys).collect_vec())
            }
            Shape::Leaf(_) | Shape::Apply(..) | Shape::Piecewise(..) => unreachable!("these are no ring operations"),
        };
        Lowered { poly, needs }
    }

    fn piecewise(&mut self, pieces: &[(Term, Condition)], otherwise: Option<&Term>) -> Application {
        let mut operands = Vec::new();
        let mut add = |operand: Lowered| {
            operands.push(operand);
            operands.len() - 1
        };
        let mut positions = Vec::new();
        for (value, condition) in pieces {
            let value = add(self.lower(value));
            positions.push((value, self.condition(condition).map(|(side, signs)| (add(side.clone()), *signs))));
        }
        let otherwise = otherwise.map(|value| add(self.lower(value)));
        Application { kind: Kind::Piecewise(positions, otherwise), operands }
    }

    /// The value of a function of numbers, if it has one. It is declared unless the checker finds it itself.
    fn number(&mut self, origin: &Term, application: &Application) -> Option<Poly> {
        let Kind::Strict(function) = application.kind else { return None };
        let values = application.operands.iter().map(|operand| operand.poly.as_real()).collect::<Option<Vec<_>>>()?;
        let is_rational_divisor = function == Function::Reciprocal && values[0].as_rational().is_some();
        let operands = values.iter().map(|value| value.poly().clone().into()).collect();
        let application = Application { kind: application.kind.clone(), operands };
        let mut numbers = self.declarations.iter().filter(|known| known.number.is_some() && !is_rational_divisor);
        if let Some(known) = numbers.find(|known| known.application.matches(&application)) {
            return known.number.clone();
        }
        let of_values = || Term::from(Shape::Apply(function, values.into_iter().map(Term::from).collect()));
        let number = Poly::from(if origin.is_polynomial() { origin.as_real() } else { of_values().as_real() }?);
        if !is_rational_divisor {
            self.declarations.push(Declaration { origin: origin.clone(), application, number: Some(number.clone()) });
        }
        Some(number)
    }

    fn apply(&mut self, origin: &Term, application: Application) -> Lowered {
        let mut needs = application.needs();
        if let Some(poly) = self.number(origin, &application) {
            return Lowered { poly, needs };
        }
        let is_same = |known: &Declaration| known.number.is_none() && known.application.matches(&application);
        let symbol = self.declarations.iter().position(is_same).unwrap_or_else(|| {
            let count = self.declarations.iter().filter(|known| known.number.is_none()).count() as u64;
            radicand_poly::limit::require("the number of roots and divisors in a claim", count + 1, MAX_SYMBOLS);
            self.declarations.push(Declaration { origin: origin.clone(), application, number: None });
            self.declarations.len() - 1
        }) as u32;
        needs.insert(symbol);
        Lowered { poly: Poly::from(&Var::Symbol(symbol)), needs }
    }
}
