//! Replaces a claim with quantifiers by one without, from which it follows.
//!
//! A quantifier that is universal in effect is dropped, so that its variables become the claim's.
//! They must be new. One that is existential in effect is replaced by its body at a witness, which
//! may depend only on the variables met before. In the order in which they are met, the
//! quantifiers can all be moved to the front, since no two have a variable in common.

use crate::arithmetic::value::Point;
use crate::error::{Checked, ensure};
use crate::statement::scope::Scope;
use crate::statement::term::{Condition, Logic};
use std::collections::BTreeSet;

pub struct Instances<'a> {
    pub scope: &'a Scope,
    /// The witnesses that are not used yet.
    pub witnesses: Point,
    /// The free variables of the claim, and those of the quantifiers met so far.
    pub taken: BTreeSet<usize>,
}

impl Scope {
    /// A condition without quantifiers, with some free variables replaced by polynomials.
    pub fn instance(&self, condition: &Condition, values: &Point) -> Checked<Condition> {
        condition.map(&mut |(term, signs)| Ok((self.substitute(term, values)?, *signs)))
    }
}

/// A condition that holds exactly where `condition` fails, and asks at least as much to have a meaning.
fn negation(condition: Condition) -> Condition {
    let not = |part: Condition| Logic::Not(part.into());
    match condition {
        Logic::Atom(_) => not(condition),
        Logic::Not(part) => *part,
        Logic::All(parts) => Logic::Any(parts.into_iter().map(not).collect()),
        Logic::Any(parts) => Logic::All(parts.into_iter().map(not).collect()),
        Logic::Implies(a, b) => Logic::All(vec![*a, not(*b)]),
        Logic::Quantified { for_all, bound, body } => {
            Logic::Quantified { for_all: !for_all, bound, body: body.denied().into() }
        }
    }
}

impl Instances<'_> {
    /// What takes the place of `condition`, which is `to_show`, or else is assumed.
    pub fn of(&mut self, condition: Condition, to_show: bool) -> Checked<Condition> {
        let mut each = |parts: Vec<_>| parts.into_iter().map(|part| self.of(part, to_show)).collect::<Checked<_>>();
        match condition {
            Logic::Not(part) if part.has_quantifier() => self.of(negation(*part), to_show),
            Logic::Atom(_) | Logic::Not(_) => Ok(condition),
            Logic::All(parts) => each(parts).map(Logic::All),
            Logic::Any(parts) => each(parts).map(Logic::Any),
            Logic::Implies(a, b) => Ok(self.of(*a, !to_show)?.implies(self.of(*b, to_show)?)),
            Logic::Quantified { for_all, bound, body } => {
                ensure(bound.is_disjoint(&self.taken), "a bound variable is also free, or is bound twice")?;
                let values = if for_all == to_show { Point::new() } else { self.witnesses_for(&bound)? };
                self.taken.extend(bound);
                let body = self.of(*body, to_show)?;
                if values.is_empty() { Ok(body) } else { self.scope.instance(&body, &values) }
            }
        }
    }

    fn witnesses_for(&mut self, bound: &BTreeSet<usize>) -> Checked<Point> {
        let mut values = Point::new();
        for x in bound {
            let value = self.witnesses.remove(x).ok_or("a bound variable has no witness")?;
            let variables = self.scope.variables_of(&value.clone().into());
            ensure(variables.is_subset(&self.taken), "a witness depends on a variable that comes after it")?;
            values.insert(*x, value);
        }
        Ok(values)
    }
}
