//! A function with its operands as polynomials, and the conditions that define its value.

use radicand_formula::{Function, Logic, Signs};
use radicand_real::Poly;
use std::collections::BTreeSet;

/// Symbols, by their numbers.
pub type Needs = BTreeSet<u32>;

/// A term as a polynomial in variables and symbols. It has a meaning exactly where all that it `needs` have one.
#[derive(Clone, Default)]
pub struct Lowered {
    pub poly: Poly,
    pub needs: Needs,
}

/// Each atom says that a polynomial has one of some signs.
pub type Test = Logic<(Lowered, Signs)>;

impl From<Poly> for Lowered {
    fn from(poly: Poly) -> Self {
        Self { poly, needs: Needs::new() }
    }
}

impl Lowered {
    pub fn is(&self, signs: Signs, other: &Self) -> Test {
        Logic::Atom((Self { poly: &self.poly - &other.poly, needs: &self.needs | &other.needs }, signs))
    }

    fn has(&self, signs: Signs) -> Test {
        Logic::Atom((self.clone(), signs))
    }
}

#[derive(Clone, PartialEq)]
pub enum Kind {
    /// It has a meaning only where all its operands have one.
    Strict(Function),
    /// Operands are named by their positions: those of each piece's value, with its condition,
    /// and that of the value where no condition holds.
    Piecewise(Vec<(usize, Logic<(usize, Signs)>)>, Option<usize>),
}

#[derive(Clone)]
pub struct Application {
    pub kind: Kind,
    pub operands: Vec<Lowered>,
}

impl Application {
    pub fn is_strict(&self) -> bool {
        matches!(self.kind, Kind::Strict(_))
    }

    /// What must have a meaning for it to have one.
    pub fn needs(&self) -> Needs {
        self.operands.iter().filter(|_| self.is_strict()).flat_map(|operand| &operand.needs).copied().collect()
    }

    /// Whether the two are the same.
    pub fn matches(&self, other: &Self) -> bool {
        let same = |(a, b): (&Lowered, &Lowered)| {
            a.needs == b.needs && a.poly.variables() == b.poly.variables() && a.poly.equals(&b.poly)
        };
        self.kind == other.kind
            && self.operands.len() == other.operands.len()
            && self.operands.iter().zip(&other.operands).all(same)
    }

    /// The value and the condition of each piece, and the value elsewhere.
    fn pieces(&self) -> (Vec<(&Lowered, Test)>, Option<&Lowered>) {
        let Kind::Piecewise(pieces, otherwise) = &self.kind else { return (Vec::new(), None) };
        let test = |condition: &Logic<(usize, Signs)>| condition.map(|&(i, signs)| (self.operands[i].clone(), signs));
        let pieces = pieces.iter().map(|(value, condition)| (&self.operands[*value], test(condition)));
        (pieces.collect(), otherwise.map(|i| &self.operands[i]))
    }

    /// That some piece applies, and that each one that does has a value for which `good` holds.
    fn of_each_piece(&self, good: impl Fn(&Lowered) -> Test) -> Vec<Test> {
        let (pieces, otherwise) = self.pieces();
        let some = pieces.iter().map(|(_, condition)| condition.clone()).chain(otherwise.map(&good)).collect();
        let each = pieces.into_iter().map(|(value, condition)| condition.implies(good(value)));
        [Logic::Any(some)].into_iter().chain(each).collect()
    }

    /// The condition that holds exactly if the application has a meaning, and the value `symbol`.
    pub fn definition(&self, symbol: &Poly) -> Test {
        let (a, result) = (&self.operands[0], Lowered::from(symbol.clone()));
        let equals = |value: &Lowered| result.is(Signs::EQ, value);
        let Kind::Strict(function) = self.kind else { return Logic::All(self.of_each_piece(equals)) };
        match function {
            Function::Reciprocal => {
                Lowered { poly: symbol * &a.poly - Poly::from(1), needs: a.needs.clone() }.has(Signs::EQ)
            }
            Function::Root(index) => {
                let equation = Lowered::from(symbol.pow(index)).is(Signs::EQ, a);
                Logic::All([equation].into_iter().chain((index % 2 == 0).then(|| result.has(Signs::GE))).collect())
            }
            Function::Abs => {
                let negative = Lowered { poly: -&a.poly, needs: a.needs.clone() };
                let case = |signs, value| Logic::All(vec![equals(value), a.has(signs)]);
                Logic::Any(vec![case(Signs::GE, a), case(Signs::LT, &negative)])
            }
            Function::Min => self.first_extreme(&result, Signs::LT, Signs::LE),
            Function::Max => self.first_extreme(&result, Signs::GT, Signs::GE),
        }
    }

    /// That `result` is an operand which compares so with the `earlier` and with the `later` ones.
    fn first_extreme(&self, result: &Lowered, earlier: Signs, later: Signs) -> Test {
        let case = |(i, chosen): (usize, &Lowered)| {
            let others = self.operands.iter().enumerate().filter(|(j, _)| *j != i);
            let order = others.map(|(j, other)| chosen.is(if j < i { earlier } else { later }, other));
            Logic::All([result.is(Signs::EQ, chosen)].into_iter().chain(order).collect())
        };
        Logic::Any(self.operands.iter().enumerate().map(case).collect())
    }

    /// Given that all that it needs have a meaning, the condition for it to have one too.
    pub fn requirement(&self) -> Option<Test> {
        match self.kind {
            Kind::Strict(Function::Reciprocal) => Some(self.operands[0].has(Signs::NE)),
            Kind::Strict(Function::Root(index)) if index % 2 == 0 => Some(self.operands[0].has(Signs::GE)),
            Kind::Strict(_) => None,
            Kind::Piecewise(..) => {
                let (mut parts, (pieces, _)) = (self.of_each_piece(|value| value.is(Signs::EQ, value)), self.pieces());
                for (i, (a, a_applies)) in pieces.iter().enumerate() {
                    for (b, b_applies) in &pieces[..i] {
                        parts.push(Logic::All(vec![b_applies.clone(), a_applies.clone()]).implies(b.is(Signs::EQ, a)));
                    }
                }
                Some(Logic::All(parts))
            }
        }
    }
}
