//! The functions that a statement may use, and the conditions that define their values.

use crate::arithmetic::poly::Poly;
use crate::arithmetic::signs::Signs;
use crate::arithmetic::tower::Tower;
use crate::arithmetic::value::Value;
use crate::error::Checked;
use crate::statement::term::{Condition, Logic, Symbols, Term};

#[derive(Clone, PartialEq)]
pub enum Function {
    Reciprocal,
    /// The real root with this index; the non-negative one if there are two.
    Root(u32),
    Abs,
    Min,
    Max,
    /// Operands are named by their positions: those of each piece's value, with its condition,
    /// and that of the value where no condition holds.
    Piecewise(Vec<(usize, Logic<(usize, Signs)>)>, Option<usize>),
}

/// A function with its operands.
#[derive(Clone)]
pub struct Application {
    pub function: Function,
    pub operands: Vec<Term>,
}

fn zero() -> Term {
    Value::from(Poly::default()).into()
}

/// A copy whose memory is counted.
fn copy(condition: &Condition) -> Checked<Condition> {
    condition.map(&mut |atom| {
        atom.0.keep();
        Ok(atom.clone())
    })
}

/// The value and the condition of each piece, and the value elsewhere.
type Pieces<'a> = (Vec<(&'a Term, Condition)>, Option<&'a Term>);

impl Application {
    /// Whether it has a meaning only where all its operands have one.
    pub fn is_strict(&self) -> bool {
        !matches!(self.function, Function::Piecewise(..))
    }

    /// What must have a meaning for it to have one.
    pub fn needs(&self) -> Symbols {
        self.operands.iter().filter(|_| self.is_strict()).flat_map(|operand| &operand.needs).copied().collect()
    }

    /// The same function of the operands' values, whatever they need.
    pub fn of_values(&self) -> Self {
        Self {
            function: self.function.clone(),
            operands: self.operands.iter().map(|a| a.value.clone().into()).collect(),
        }
    }

    /// Whether the two are evidently the same.
    pub fn matches(&self, other: &Self, tower: &Tower) -> bool {
        let same = |(a, b): (&Term, &Term)| a.needs == b.needs && a.value.equals(&b.value, tower);
        self.function == other.function
            && self.operands.len() == other.operands.len()
            && self.operands.iter().zip(&other.operands).all(same)
    }

    fn pieces(&self) -> Checked<Pieces<'_>> {
        let Function::Piecewise(pieces, otherwise) = &self.function else { return Ok((Vec::new(), None)) };
        let mut found = Vec::new();
        for (value, condition) in pieces {
            let mut atom = |&(i, signs): &(usize, Signs)| {
                self.operands[i].keep();
                Ok((self.operands[i].clone(), signs))
            };
            found.push((&self.operands[*value], condition.map(&mut atom)?));
        }
        Ok((found, otherwise.map(|i| &self.operands[i])))
    }

    /// That some piece applies, and that each one that does has a value for which `good` holds.
    fn of_each_piece(&self, good: impl Fn(&Term) -> Condition) -> Checked<Vec<Condition>> {
        let (pieces, otherwise) = self.pieces()?;
        let some = pieces.iter().map(|(_, condition)| condition.clone()).chain(otherwise.map(&good)).collect();
        let each = pieces.into_iter().map(|(value, condition)| condition.implies(good(value)));
        Ok([Logic::Any(some)].into_iter().chain(each).collect())
    }

    /// The condition that holds exactly if the application has a meaning, and the value `result`.
    pub fn definition(&self, result: &Term, tower: &Tower) -> Checked<Condition> {
        let a = &self.operands[0];
        Ok(match self.function {
            Function::Reciprocal => {
                let product = Term { value: result.value.times(&a.value, tower), needs: a.needs.clone() };
                product.is(Signs::ZERO, &Value::from(Poly::one()).into())
            }
            Function::Root(index) => {
                let equation = Term::from(result.value.power(index, tower)).is(Signs::ZERO, a);
                let sign = (index % 2 == 0).then(|| result.is(Signs::NOT_NEGATIVE, &zero()));
                Logic::All([equation].into_iter().chain(sign).collect())
            }
            Function::Abs => {
                let negative = Term { value: zero().value.plus(&a.value, -1), needs: a.needs.clone() };
                let case = |signs, value| Logic::All(vec![result.is(Signs::ZERO, value), a.is(signs, &zero())]);
                Logic::Any(vec![case(Signs::NOT_NEGATIVE, a), case(Signs::NEGATIVE, &negative)])
            }
            Function::Min => self.first_extreme(result, Signs::NEGATIVE, Signs::NOT_POSITIVE),
            Function::Max => self.first_extreme(result, Signs::POSITIVE, Signs::NOT_NEGATIVE),
            Function::Piecewise(..) => Logic::All(self.of_each_piece(|value| result.is(Signs::ZERO, value))?),
        })
    }

    /// That `result` is an operand which compares so with the `earlier` and with the `later` ones.
    fn first_extreme(&self, result: &Term, earlier: Signs, later: Signs) -> Condition {
        let case = |(i, chosen): (usize, &Term)| {
            let others = self.operands.iter().enumerate().filter(|(j, _)| *j != i);
            let order = others.map(|(j, other)| chosen.is(if j < i { earlier } else { later }, other));
            Logic::All([result.is(Signs::ZERO, chosen)].into_iter().chain(order).collect())
        };
        Logic::Any(self.operands.iter().enumerate().map(case).collect())
    }

    /// Given that all that it needs have a meaning, the condition for it to have one too.
    pub fn requirement(&self) -> Checked<Option<Condition>> {
        Ok(match self.function {
            Function::Reciprocal => Some(self.operands[0].is(Signs::NOT_ZERO, &zero())),
            Function::Root(index) if index % 2 == 0 => Some(self.operands[0].is(Signs::NOT_NEGATIVE, &zero())),
            Function::Root(_) | Function::Abs | Function::Min | Function::Max => None,
            Function::Piecewise(..) => {
                let mut parts = self.of_each_piece(|value| value.is(Signs::ZERO, value))?;
                let (pieces, _) = self.pieces()?;
                for (i, (a, a_applies)) in pieces.iter().enumerate() {
                    for (b, b_applies) in &pieces[..i] {
                        let both = Logic::All(vec![copy(b_applies)?, copy(a_applies)?]);
                        parts.push(both.implies(b.is(Signs::ZERO, a)));
                    }
                }
                Some(Logic::All(parts))
            }
        })
    }
}
