//! What an expression evaluates to: a scalar, a list, or a condition.

use crate::error::{Result, refuse};
use crate::value::coordinate::Coordinate;
use crate::value::enclosed::{Enclosed, compare_ends};
use crate::value::scalar::Scalar;
use crate::write::Formula;
use itertools::Itertools;
use radicand_formula::{Comparison, Condition, Function, Signs, Term};
use radicand_poly::limit::require;
use radicand_real::numbers::*;
use radicand_real::{Poly, Real, Rounding, Var};

/// Lists and conditions are walked by recursion, and copied whole.
const MAX_NESTING: u64 = 100;
const MAX_ENTRIES: u64 = 1_000_000;
const MAX_COMPARISONS: u64 = 100_000;

/// The value of an expression.
#[derive(Clone)]
pub enum Value {
    /// A number, or an expression in variables.
    Scalar(Scalar),
    /// A number that is not yet a scalar, but becomes one wherever one is needed.
    Coordinate(Coordinate),
    /// A number of which only some digits are known.
    Enclosed(Enclosed),
    /// A list; also a vector, a matrix, or several conditions that all hold.
    List(Vec<Value>),
    /// Comparisons, joined by the words of logic.
    Condition(Condition),
    /// `oo` or `-oo`. It can be shown, but is no number.
    Infinite {
        /// Whether it is `-oo`.
        negative: bool,
    },
}

impl<T: Into<Scalar>> From<T> for Value {
    fn from(scalar: T) -> Self {
        Self::Scalar(scalar.into())
    }
}

impl<T: Into<Value>> FromIterator<T> for Value {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Self::List(items.into_iter().map_into().collect())
    }
}

impl Value {
    /// The number, if it is one.
    pub fn as_real(&self) -> Option<Real> {
        self.scalar().ok()?.term.as_real()
    }

    /// How it is printed; with `digits`, its numbers are rounded to that many.
    pub fn formula(&self, digits: Option<u64>) -> Formula {
        if let (Self::Coordinate(number), Some(digits)) = (self, digits) {
            return Formula::decimal(&number.to_digits(digits));
        }
        if let Some((digits, number)) = digits.and_then(|digits| Some((digits, self.as_real()?))) {
            return Formula::decimal(&number.to_digits(digits, Rounding::Nearest));
        }
        match self {
            Self::Scalar(scalar) => scalar.form.as_deref().cloned().unwrap_or_else(|| Formula::term(&scalar.term)),
            Self::Coordinate(number) => Formula::term(&number.scalar().term),
            Self::Enclosed(number) => Formula::decimal(&number.decimal(digits)),
            Self::List(items) => Formula::list(items.iter().map(|item| item.formula(digits))),
            Self::Condition(condition) => Formula::condition(condition),
            Self::Infinite { negative } => Formula::infinity(*negative),
        }
    }

    pub(crate) fn has_condition(&self) -> bool {
        matches!(self, Self::Condition(_)) || matches!(self, Self::List(items) if items.iter().any(Self::has_condition))
    }

    /// Whether a number in it is no scalar as it stands.
    pub(crate) fn has_coordinate(&self) -> bool {
        matches!(self, Self::Coordinate(_) | Self::Enclosed(_))
            || matches!(self, Self::List(items) if items.iter().any(Self::has_coordinate))
    }

    /// Fails if an enclosed number in it has no digit to show.
    pub(crate) fn require_digits(&self) -> Result<()> {
        match self {
            Self::Enclosed(number) => number.require_a_digit(),
            Self::List(items) => items.iter().try_for_each(Self::require_digits),
            _ => Ok(()),
        }
    }

    /// The terms of all the scalars and comparisons in it.
    pub(crate) fn terms(&self) -> Vec<&Term> {
        match self {
            Self::Scalar(scalar) => vec![&scalar.term],
            Self::Coordinate(_) | Self::Enclosed(_) | Self::Infinite { .. } => Vec::new(),
            Self::List(items) => items.iter().flat_map(Self::terms).collect(),
            Self::Condition(condition) => condition.sides(),
        }
    }

    /// The free variables on which it may depend, ascending.
    pub(crate) fn variables(&self) -> Vec<Var> {
        match self {
            Self::Scalar(scalar) => scalar.term.variables(),
            Self::Coordinate(_) | Self::Enclosed(_) | Self::Infinite { .. } => Vec::new(),
            Self::List(items) => items.iter().flat_map(Self::variables).sorted().dedup().collect(),
            Self::Condition(condition) => condition.variables(),
        }
    }

    /// Itself, unless it is a list or a condition that is too long or too deep.
    pub(crate) fn limited(self) -> Self {
        fn measure(value: &Value, depth: u64) -> u64 {
            require("the nesting of lists", depth, MAX_NESTING);
            match value {
                Value::Scalar(_) | Value::Coordinate(_) | Value::Enclosed(_) | Value::Infinite { .. } => 0,
                Value::List(items) => items.iter().map(|item| 1 + measure(item, depth + 1)).sum(),
                Value::Condition(condition) => {
                    let count = condition.atoms().len() as u64;
                    require("the nesting of conditions", condition.depth(), MAX_NESTING);
                    require("the number of comparisons in a condition", count, MAX_COMPARISONS);
                    count
                }
            }
        }
        require("the number of entries in a list", measure(&self, 0), MAX_ENTRIES);
        self
    }

    pub(crate) fn scalar(&self) -> Result<&Scalar> {
        match self {
            Self::Scalar(scalar) => Ok(scalar),
            Self::Coordinate(number) => Ok(number.scalar()),
            Self::Enclosed(_) => refuse(
                "this needs an exact number, but has one that is only enclosed; decimal(x, n) gives a rational near it",
            ),
            Self::List(_) => refuse("expected a number or a formula, but this is a list"),
            Self::Condition(_) => refuse("expected a number or a formula, but this is a comparison"),
            Self::Infinite { .. } => refuse("expected a number or a formula, but this is infinite"),
        }
    }

    pub(crate) fn items(&self) -> Result<&[Self]> {
        if let Self::List(items) = self { Ok(items) } else { refuse("expected a list") }
    }

    /// The polynomial, if it is one.
    pub fn poly(&self) -> Result<&Poly> {
        self.scalar()?.fraction()?.as_poly().map_or_else(
            || refuse("expected a polynomial, but this has a variable in a denominator or under a root"),
            Ok,
        )
    }

    pub(crate) fn real(&self) -> Result<Real> {
        self.scalar()?.term.as_real().map_or_else(|| refuse("expected a number, but this has a variable"), Ok)
    }

    pub(crate) fn integer(&self) -> Result<i64> {
        let Some(n) = self.real()?.as_rational().and_then(|q| Integer::try_from(q).ok()) else {
            return refuse("expected a whole number");
        };
        require("the number of bits in a count, index or exponent", n.significant_bits(), 31);
        Ok(i64::try_from(&n).unwrap_or_default())
    }

    /// A whole number that is at least `least`.
    pub(crate) fn count(&self, least: u32) -> Result<u32> {
        u32::try_from(self.integer()?)
            .ok()
            .filter(|&n| n >= least)
            .map_or_else(|| refuse(format!("expected a whole number from {least} up")), Ok)
    }

    pub(crate) fn variable(&self) -> Result<Var> {
        match self.poly().map(|p| (p, p.variables())) {
            Ok((p, [x])) if *p == Poly::from(x) => Ok(x.clone()),
            _ => refuse("expected a variable: a name that has no definition"),
        }
    }

    /// The condition; a list stands for all its conditions at once.
    pub(crate) fn condition(&self) -> Result<Condition> {
        match self {
            Self::Condition(condition) => Ok(condition.clone()),
            Self::Scalar(_) | Self::Coordinate(_) | Self::Enclosed(_) | Self::Infinite { .. } => {
                refuse("expected a comparison, such as `x >= 0`")
            }
            Self::List(items) => {
                let parts: Vec<_> = items.iter().map(Self::condition).try_collect()?;
                Ok(Condition::all(parts.iter().flat_map(Condition::conjuncts).cloned()))
            }
        }
    }

    /// Applies `change` to every scalar, and to both sides of every comparison.
    pub(crate) fn map(&self, change: &mut impl FnMut(&Scalar) -> Result<Scalar>) -> Result<Self> {
        Ok(match self {
            Self::Scalar(_) | Self::Coordinate(_) | Self::Enclosed(_) => change(self.scalar()?)?.into(),
            Self::Infinite { .. } => self.clone(),
            Self::List(items) => Self::List(items.iter().map(|item| item.map(change)).try_collect()?),
            Self::Condition(condition) => {
                let mut side =
                    |term: &Term| change(&Scalar { term: term.clone(), form: None }).map(|scalar| scalar.term);
                let mut changed = |c: &Comparison| -> Result<_> { Ok(side(&c.left)?.is(c.signs, side(&c.right)?)) };
                Self::Condition(condition.try_map(&mut changed)?)
            }
        })
    }

    /// Replaces several free variables at once.
    pub(crate) fn at(&self, values: &[(Var, Scalar)]) -> Result<Self> {
        match self {
            Self::Scalar(scalar) => Ok(scalar.at(values)?.into()),
            Self::Coordinate(_) | Self::Enclosed(_) | Self::Infinite { .. } => Ok(self.clone()),
            Self::List(items) => items.iter().map(|item| item.at(values)).collect(),
            Self::Condition(condition) => {
                let moved = condition.at(values.iter().map(|(x, value)| (x.clone(), value.term.clone())));
                Self::Condition(moved).map(&mut |side| Scalar::new(side.term.clone()))
            }
        }
    }

    /// The same value, with a meaning only where all of `origin` has one.
    pub(crate) fn provided(&self, origin: &Self) -> Self {
        let partial = origin.terms().into_iter().filter(|term| !term.is_polynomial()).cloned().collect_vec();
        let origin = match partial.len() {
            0 => return self.clone(),
            1 => Scalar { term: partial[0].clone(), form: None },
            _ => Scalar { term: Term::sum(partial), form: None },
        };
        self.map(&mut |scalar| Ok(scalar.provided(&origin))).unwrap_or_else(|_| self.clone())
    }

    /// The same value, with a meaning only where all these comparisons hold.
    pub(crate) fn only_where(&self, comparisons: &[Comparison]) -> Self {
        let guard = |Comparison { left, signs, right }: &Comparison| {
            let difference = if right.as_real().is_some_and(|a| a.is_zero()) { left.clone() } else { left - right };
            let size = match *signs {
                Signs::NE => difference,
                Signs::GT | Signs::GE => difference.apply(Function::Root(2)),
                Signs::LT | Signs::LE => (-difference).apply(Function::Root(2)),
                _ => (-difference.pow(2)).apply(Function::Root(2)),
            };
            if signs.is_strict() { size.apply(Function::Reciprocal) } else { size }
        };
        self.provided(&Scalar { term: Term::sum(comparisons.iter().map(guard)), form: None }.into())
    }

    /// The `values` as enclosed numbers, if one of them is only enclosed and none is a list.
    fn enclosed(values: &[&Self]) -> Result<Option<Vec<Enclosed>>> {
        let model =
            values.iter().find_map(|value| if let Self::Enclosed(number) = value { Some(number) } else { None });
        let Some(model) = model.filter(|_| values.iter().all(|value| value.items().is_err())) else { return Ok(None) };
        let enclose = |value: &&Self| match value {
            Self::Enclosed(number) => Ok(number.clone()),
            exact => Ok(model.alike(&exact.beside_enclosed()?)),
        };
        values.iter().map(enclose).collect::<Result<_>>().map(Some)
    }

    /// The number that is to be combined with an enclosed one.
    fn beside_enclosed(&self) -> Result<Real> {
        let message =
            "a number that is only enclosed cannot be joined to a variable; decimal(x, n) gives a rational near it";
        self.scalar()?.term.as_real().map_or_else(|| refuse(message), Ok)
    }

    /// Terms below and above a number.
    fn ends(&self) -> Result<[Term; 2]> {
        if let Self::Enclosed(number) = self {
            return Ok(number.terms());
        }
        self.beside_enclosed()?;
        Ok([self.scalar()?.term.clone(), self.scalar()?.term.clone()])
    }

    /// The quotient of a scalar, or of each entry of a list.
    pub(crate) fn over(&self, divisor: &Scalar) -> Result<Self> {
        match self {
            Self::List(items) => items.iter().map(|item| item.over(divisor)).collect(),
            Self::Enclosed(_) => self.times(&Scalar::from(Real::from(1)).over(divisor)?.into()),
            _ => Ok(self.scalar()?.over(divisor)?.into()),
        }
    }

    /// Like [`over`](Self::over), for a divisor that may be enclosed.
    pub(crate) fn divided(&self, divisor: &Self) -> Result<Self> {
        match divisor {
            Self::Enclosed(number) => self.times(&Self::Enclosed(number.reciprocal()?)),
            _ => self.over(divisor.scalar()?),
        }
    }

    /// The sum of `parts`, of which those with a set flag are subtracted.
    pub(crate) fn sum(parts: &[(bool, Self)]) -> Result<Self> {
        if let Some(numbers) = Self::enclosed(&parts.iter().map(|(_, part)| part).collect_vec())? {
            let signed = numbers.into_iter().zip(parts).map(|(a, (minus, _))| if *minus { a.negated() } else { a });
            return Ok(Self::Enclosed(signed.reduce(|sum, a| sum.plus(&a)).expect("one of them is enclosed")));
        }
        let Some((_, Self::List(first))) = parts.first() else {
            let scalars: Vec<_> =
                parts.iter().map(|(minus, part)| Ok((*minus, part.scalar()?.clone()))).collect::<Result<_>>()?;
            return Ok(Scalar::sum(&scalars)?.into());
        };
        if !parts.iter().all(|(_, part)| part.items().is_ok_and(|items| items.len() == first.len())) {
            return refuse("a list can be added only to a list of the same length");
        }
        let column = |i: usize| {
            parts.iter().map(|(minus, part)| Ok((*minus, part.items()?[i].clone()))).collect::<Result<Vec<_>>>()
        };
        (0..first.len()).map(|i| Self::sum(&column(i)?)).collect()
    }

    /// The product of scalars, of a scalar and a list, or of a matrix and a vector or matrix.
    pub(crate) fn times(&self, other: &Self) -> Result<Self> {
        match (self, other) {
            (Self::List(rows), Self::List(_)) if rows.iter().all(|row| row.items().is_ok()) => {
                rows.iter().map(|row| row.dot(other)).collect()
            }
            (Self::List(_), Self::List(rows)) if !rows.is_empty() && rows.iter().all(|row| row.items().is_ok()) => {
                self.dot(other)
            }
            (Self::List(_), Self::List(_)) => refuse("to multiply two vectors, use dot or cross"),
            (Self::List(items), _) => items.iter().map(|item| item.times(other)).collect(),
            (_, Self::List(items)) => items.iter().map(|item| self.times(item)).collect(),
            _ if let Some(pair) = Self::enclosed(&[self, other])? => Ok(Self::Enclosed(pair[0].times(&pair[1]))),
            _ => Ok(Scalar::product(&[self.scalar()?.clone(), other.scalar()?.clone()])?.into()),
        }
    }

    pub(crate) fn dot(&self, other: &Self) -> Result<Self> {
        if self.items()?.len() != other.items()?.len() {
            return refuse("the two lists differ in length");
        }
        Self::sum(
            &self
                .items()?
                .iter()
                .zip(other.items()?)
                .map(|(a, b)| Ok((false, a.times(b)?)))
                .collect::<Result<Vec<_>>>()?,
        )
    }

    /// The comparisons that say `self signs other`. Lists are compared for equality, entry by entry.
    pub(crate) fn compare(&self, signs: Signs, other: &Self) -> Result<Vec<Comparison>> {
        match (self, other) {
            (Self::List(a), Self::List(b)) if signs == Signs::EQ && a.len() != b.len() => {
                Self::from(Real::from(a.len() as i64)).compare(signs, &Real::from(b.len() as i64).into())
            }
            (Self::List(a), Self::List(b)) if signs == Signs::EQ => {
                a.iter().zip(b).map(|(a, b)| a.compare(signs, b)).flatten_ok().collect()
            }
            (Self::Enclosed(_), _) | (_, Self::Enclosed(_)) => {
                Ok(vec![compare_ends(&self.ends()?, signs, &other.ends()?)?])
            }
            _ => Ok(vec![self.scalar()?.term.is(signs, other.scalar()?.term.clone())]),
        }
    }
}
