//! Reads and evaluates the expressions of a certificate.
//!
//! ```text
//! comparison = sum ("<" | "<=" | "==" | "!=" | ">=" | ">") sum
//! sum        = ["-"] product {("+" | "-") product}
//! product    = power {("*" | "/") power}          divisors are non-zero rationals
//! power      = atom ["^" digits]
//! atom       = digits | name | "#" digits | "(" sum ")" | "diff(" sum "," name ")"
//!            | "coeff(" sum "," name "," digits ")" | "subs(" sum {"," name "," sum} ")"
//! ```

use crate::poly::{Poly, gcd, words};
use crate::signs::Signs;
use crate::tower::Tower;
use crate::{Checked, budget, ensure, quoted};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};
use std::collections::BTreeMap;

/// A polynomial over a positive denominator.
#[derive(Clone)]
pub struct Value(pub Poly, pub BigInt);

/// A polynomial, and the signs that it may have.
#[derive(Clone)]
pub struct Fact {
    pub poly: Poly,
    pub signs: Signs,
}

impl From<Poly> for Value {
    fn from(p: Poly) -> Self {
        Self(p, BigInt::one())
    }
}

impl Value {
    /// `self + sign * other`.
    pub fn plus(self, other: &Self, sign: i32) -> Self {
        let common = gcd(&self.1, &other.1);
        let (mine, theirs) = (&other.1 / &common, &self.1 / common);
        let mut sum = if mine.is_one() { self.0 } else { self.0.scale(mine.clone()) };
        if !theirs.is_one() {
            budget::allow_size(other.0.size().0 * words(&theirs));
        }
        budget::spend(words(&self.1) * words(&other.1));
        sum.add_product(&other.0, &Poly::Number(theirs * sign));
        Self(sum, self.1 * mine)
    }

    pub fn times(&self, other: &Self, tower: &Tower) -> Self {
        let (product, multiplier) = tower.tidy(self.0.times(&other.0));
        budget::spend(words(&self.1) * words(&other.1));
        let denominator = &self.1 * &other.1 * multiplier;
        budget::require(denominator.bits() < 1 << 22, "a number would have more than a million digits");
        Self(product, denominator)
    }

    pub fn power(&self, exponent: u32, tower: &Tower) -> Self {
        if exponent <= 1 {
            return if exponent == 0 { Poly::one().into() } else { self.clone() };
        }
        self.0.allow_power(exponent as usize, tower.height());
        let half = self.power(exponent / 2, tower);
        let square = half.times(&half, tower);
        if exponent % 2 == 1 { square.times(self, tower) } else { square }
    }

    /// `p` with all these variables replaced at once.
    pub fn compose(p: &Poly, values: &BTreeMap<usize, Self>, tower: &Tower) -> Self {
        match p {
            Poly::In(x, parts) if values.range(..=x).next().is_some() => {
                let value = values.get(x).cloned().unwrap_or_else(|| Poly::variable(*x).into());
                let step = |sum: Self, c| sum.times(&value, tower).plus(&Self::compose(c, values, tower), 1);
                parts.iter().rev().fold(Poly::default().into(), step)
            }
            _ => p.clone().into(),
        }
    }
}

/// What the names stand for.
#[derive(Clone, Default)]
pub struct Scope {
    /// The constants, then the variables, by their numbers.
    pub symbols: Vec<String>,
    pub definitions: BTreeMap<String, Value>,
    /// The values of the constants.
    pub tower: Tower,
}

impl Scope {
    /// The number of a variable.
    pub fn variable(&self, name: &str) -> Checked<usize> {
        let found = self.symbols.iter().position(|symbol| symbol == name).filter(|&x| x >= self.tower.height());
        found.ok_or_else(|| format!("{} is not a variable", quoted(name)))
    }

    /// The value of an expression in which `#k` is the polynomial of `facts[k]`.
    pub fn value(&self, text: &str, facts: &[Fact]) -> Checked<Value> {
        let mut reader = Reader { rest: text, depth: 0, scope: self, facts };
        let value = reader.sum()?;
        reader.end().map(|()| value)
    }

    pub fn rational(&self, text: &str) -> Checked<BigRational> {
        match self.value(text, &[])? {
            Value(Poly::Number(n), d) => {
                budget::require(n.bits() + d.bits() < 1 << 18, "a bound or sample has more than 2^18 bits");
                Ok(BigRational::new_raw(n, d))
            }
            _ => Err(format!("{} is not a rational number", quoted(text))),
        }
    }

    /// The two sides of a comparison, and the signs that it allows to their difference.
    pub fn comparison(&self, text: &str, facts: &[Fact]) -> Checked<(Value, Value, Signs)> {
        let mut reader = Reader { rest: text, depth: 0, scope: self, facts };
        let left = reader.sum()?;
        let relation = Signs::RELATIONS.into_iter().find(|(symbol, _)| reader.eat(symbol));
        let (_, signs) = relation.ok_or_else(|| reader.expected("a comparison"))?;
        let right = reader.sum()?;
        reader.end().map(|()| (left, right, signs))
    }

    /// A fact in its standard form: tidy and primitive.
    pub fn fact(&self, p: Poly, signs: Signs) -> Fact {
        let poly = self.tower.tidy(p).0.primitive();
        poly.keep();
        Fact { poly, signs }
    }

    /// The values of distinct variables.
    pub fn assignment(&self, pairs: &[(String, String)]) -> Checked<BTreeMap<usize, Value>> {
        let values = pairs.iter().map(|(name, text)| Ok((self.variable(name)?, self.value(text, &[])?)));
        let values = values.collect::<Checked<BTreeMap<_, _>>>()?;
        ensure(values.len() == pairs.len(), "a variable has two values").map(|()| values)
    }

    /// Whether `fact` holds at a point that gives all its variables a value.
    pub fn holds_at(&mut self, fact: &Fact, point: &BTreeMap<usize, Value>) -> Checked<bool> {
        let value = Value::compose(&fact.poly, point, &self.tower);
        Ok(fact.signs.allows(self.tower.sign(&value.0)?))
    }
}

struct Reader<'a> {
    rest: &'a str,
    depth: u32,
    scope: &'a Scope,
    facts: &'a [Fact],
}

impl<'a> Reader<'a> {
    fn expected(&self, what: &str) -> String {
        format!("expected {what} at {}", quoted(self.rest))
    }

    fn eat(&mut self, symbol: &str) -> bool {
        self.rest = self.rest.strip_prefix(' ').unwrap_or(self.rest);
        self.rest.strip_prefix(symbol).map(|rest| self.rest = rest).is_some()
    }

    fn expect(&mut self, symbol: &str) -> Checked {
        if self.eat(symbol) { Ok(()) } else { Err(self.expected(symbol)) }
    }

    fn end(&self) -> Checked {
        if self.rest.is_empty() { Ok(()) } else { Err(self.expected("the end")) }
    }

    fn word(&mut self) -> &'a str {
        self.eat("");
        let length = self.rest.find(|c: char| !c.is_ascii_alphanumeric() && c != '_').unwrap_or(self.rest.len());
        let (word, rest) = self.rest.split_at(length);
        self.rest = rest;
        word
    }

    fn index(&mut self) -> Checked<u32> {
        self.word().parse().map_err(|_| self.expected("a small whole number"))
    }

    fn next_variable(&mut self) -> Checked<usize> {
        self.expect(",")?;
        self.scope.variable(self.word())
    }

    fn sum(&mut self) -> Checked<Value> {
        self.depth += 1;
        budget::require(self.depth <= 250, "parentheses are nested more than 250 deep");
        let (mut sum, frame) = (Value::from(Poly::default()), budget::frame());
        let mut sign = Some(if self.eat("-") { -1 } else { 1 });
        while let Some(s) = sign {
            let term = self.product()?;
            term.0.keep();
            sum = sum.plus(&term, s);
            sign = self.eat("+").then_some(1).or_else(|| self.eat("-").then_some(-1));
        }
        self.depth -= 1;
        drop(frame);
        sum.0.keep();
        budget::keep(words(&sum.1));
        Ok(sum)
    }

    fn product(&mut self) -> Checked<Value> {
        let mut product = self.power()?;
        loop {
            let _frame = budget::frame();
            let factor = if self.eat("*") {
                product.0.keep();
                self.power()?
            } else if self.eat("/") {
                product.0.keep();
                match self.power()? {
                    Value(Poly::Number(n), d) if !n.is_zero() => Value(Poly::Number(d * n.signum()), n.abs()),
                    _ => return Err("a divisor is not a non-zero rational number".to_owned()),
                }
            } else {
                return Ok(product);
            };
            product = product.times(&factor, &self.scope.tower);
        }
    }

    fn power(&mut self) -> Checked<Value> {
        let base = self.atom()?;
        Ok(if self.eat("^") { base.power(self.index()?, &self.scope.tower) } else { base })
    }

    fn atom(&mut self) -> Checked<Value> {
        if self.eat("#") {
            let fact = self.facts.get(self.index()? as usize).ok_or("# refers to nothing here")?;
            return Ok(fact.poly.scale(1).into());
        }
        let word = self.word();
        if self.eat("(") {
            let argument = self.sum()?;
            let value = self.apply(word, argument)?;
            self.expect(")").map(|()| value)
        } else if !word.is_empty() && word.bytes().all(|b| b.is_ascii_digit()) {
            budget::require(word.len() <= 1_000_000, "a number has more than a million digits");
            budget::spend((word.len() as u64).pow(2) / 400);
            Ok(Poly::Number(word.parse().map_err(|_| self.expected("a number"))?).into())
        } else if let Some(x) = self.scope.symbols.iter().position(|symbol| symbol == word) {
            Ok(Poly::variable(x).into())
        } else {
            let Value(p, d) = self.scope.definitions.get(word).ok_or_else(|| self.expected("a known name"))?;
            Ok(Value(p.scale(1), d.clone()))
        }
    }

    fn apply(&mut self, function: &str, Value(p, denominator): Value) -> Checked<Value> {
        match function {
            "" => Ok(Value(p, denominator)),
            "diff" => Ok(Value(p.derivative(self.next_variable()?), denominator)),
            "coeff" => {
                let parts = p.coefficients(self.next_variable()?);
                self.expect(",")?;
                Ok(Value(parts.into_iter().nth(self.index()? as usize).unwrap_or_default(), denominator))
            }
            "subs" => {
                let mut values = BTreeMap::new();
                while self.rest.starts_with(',') {
                    let x = self.next_variable()?;
                    self.expect(",")?;
                    ensure(values.insert(x, self.sum()?).is_none(), "a variable has two values")?;
                }
                let Value(q, d) = Value::compose(&p, &values, &self.scope.tower);
                Ok(Value(q, d * denominator))
            }
            _ => Err(self.expected("diff, coeff or subs before the parenthesis")),
        }
    }
}
