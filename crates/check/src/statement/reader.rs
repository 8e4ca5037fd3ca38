//! Reads and evaluates the expressions and conditions of a certificate.
//!
//! ```text
//! condition  = any ["implies" condition]
//! any        = all {"or" all}
//! all        = literal {"and" literal}
//! literal    = "not" "[" condition "]" | "[" condition "]" | "true" | "false" | sum relation sum
//!            | ("forall" | "exists") "([" name {"," name} "]," condition ")"
//! relation   = "<" | "<=" | "==" | "!=" | ">=" | ">"
//! sum        = ["-"] product {("+" | "-") product}
//! product    = power {("*" | "/") power}
//! power      = atom ["^" digits | "^(1/" digits ")"]
//! atom       = digits | name | "#" digits | "(" sum ")" | "diff(" sum "," name ")"
//!            | "coeff(" sum "," name "," digits ")" | "subs(" sum {"," name "," sum} ")"
//!            | ("sqrt" | "abs") "(" sum ")" | ("min" | "max") "(" sum {"," sum} ")"
//!            | "piecewise(" sum "if" condition {"," sum "if" condition} ["," sum "otherwise"] ")"
//! ```
//!
//! Version 1 has single comparisons of polynomials only: divisors are non-zero rationals, and the
//! only functions are `diff`, `coeff` and `subs`.

use crate::arithmetic::poly::{Poly, words};
use crate::arithmetic::signs::Signs;
use crate::arithmetic::value::{Point, Value};
use crate::budget;
use crate::error::{Checked, ensure, quoted};
use crate::statement::function::{Application, Function};
use crate::statement::scope::Scope;
use crate::statement::term::{Condition, Fact, Logic, Symbols, Term};
use num_rational::BigRational;
use std::collections::BTreeSet;

/// The words that cannot be names.
pub const KEYWORDS: [&str; 18] = [
    "forall",
    "exists",
    "diff",
    "coeff",
    "subs",
    "sqrt",
    "abs",
    "min",
    "max",
    "piecewise",
    "if",
    "otherwise",
    "and",
    "or",
    "not",
    "implies",
    "true",
    "false",
];

impl Scope {
    fn read<'a, T>(&'a self, text: &'a str, facts: &'a [Fact], part: impl Fn(&mut Reader) -> Checked<T>) -> Checked<T> {
        let is_spaced = || text.matches('!').count() == text.matches(" != ").count();
        ensure(self.version == 1 || is_spaced(), "!= needs spaces around it, or it may be read as a factorial")?;
        let mut reader = Reader { rest: text, depth: 0, scope: self, facts, needs: Symbols::new() };
        let result = part(&mut reader)?;
        if reader.rest.is_empty() { Ok(result) } else { Err(reader.expected("the end")) }
    }

    /// The value of an expression in a proof, in which `#k` is the polynomial of `facts[k]`.
    pub fn value(&self, text: &str, facts: &[Fact]) -> Checked<Value> {
        self.read(text, facts, |reader| reader.sum())
    }

    /// The two sides of a comparison in a proof, and the signs that it allows to their difference.
    pub fn sides(&self, text: &str, facts: &[Fact]) -> Checked<(Value, Value, Signs)> {
        self.read(text, facts, |reader| reader.sides())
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

    /// The values of distinct variables, in a proof.
    pub fn assignment(&self, pairs: &[(String, String)]) -> Checked<Point> {
        let values = pairs.iter().map(|(name, text)| Ok((self.variable(name)?, self.value(text, &[])?)));
        let values = values.collect::<Checked<Point>>()?;
        ensure(values.len() == pairs.len(), "a variable has two values").map(|()| values)
    }

    /// An expression in a statement.
    pub fn term(&self, text: &str) -> Checked<Term> {
        self.read(text, &[], |reader| reader.term())
    }

    /// An expression in a statement that is a number.
    pub fn number(&self, text: &str) -> Checked<Term> {
        let term = self.term(text)?;
        let is_number = term.needs.is_empty() && term.value.0.top() < Some(self.tower.height());
        if is_number { Ok(term) } else { Err(format!("{} is not a number", quoted(text))) }
    }

    pub fn condition(&self, text: &str) -> Checked<Condition> {
        self.read(text, &[], |reader| reader.condition())
    }

    /// A function with its operands: `1/(a)`, `(a)^(1/k)`, or a name and parentheses.
    pub fn application(&self, text: &str) -> Checked<Application> {
        self.read(text, &[], |reader| reader.lone_application())
    }
}

struct Reader<'a> {
    rest: &'a str,
    depth: u32,
    scope: &'a Scope,
    facts: &'a [Fact],
    /// What the term that is being read needs so far.
    needs: Symbols,
}

/// The words and signs.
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

    fn word(&mut self) -> &'a str {
        self.eat("");
        let length = self.rest.find(|c: char| !c.is_ascii_alphanumeric() && c != '_').unwrap_or(self.rest.len());
        let (word, rest) = self.rest.split_at(length);
        self.rest = rest;
        word
    }

    fn eat_word(&mut self, wanted: &str) -> bool {
        let before = self.rest;
        let found = self.word() == wanted;
        if !found {
            self.rest = before;
        }
        found
    }

    fn index(&mut self) -> Checked<u32> {
        self.word().parse().map_err(|_| self.expected("a small whole number"))
    }

    fn descend(&mut self) {
        self.depth += 1;
        budget::require(self.depth <= 250, "parentheses or conditions are nested more than 250 deep");
    }
}

/// The conditions.
impl Reader<'_> {
    fn condition(&mut self) -> Checked<Condition> {
        self.descend();
        let mut condition = self.joined("or", Logic::Any, |reader| reader.joined("and", Logic::All, Self::literal))?;
        if self.eat_word("implies") {
            condition = condition.implies(self.condition()?);
        }
        self.depth -= 1;
        Ok(condition)
    }

    /// Parts with `word` between them. A single part stands for itself.
    fn joined(
        &mut self,
        word: &str,
        join: fn(Vec<Condition>) -> Condition,
        part: fn(&mut Self) -> Checked<Condition>,
    ) -> Checked<Condition> {
        let mut parts = vec![part(self)?];
        while self.eat_word(word) {
            parts.push(part(self)?);
        }
        Ok(if parts.len() == 1 { parts.remove(0) } else { join(parts) })
    }

    fn literal(&mut self) -> Checked<Condition> {
        if self.eat_word("true") {
            Ok(Logic::All(Vec::new()))
        } else if self.eat_word("false") {
            Ok(Logic::Any(Vec::new()))
        } else if self.eat_word("not") {
            self.expect("[")?;
            Ok(Logic::Not(self.bracketed()?.into()))
        } else if self.eat("forall([") {
            self.quantified(true)
        } else if self.eat("exists([") {
            self.quantified(false)
        } else if self.eat("[") {
            self.bracketed()
        } else {
            let (left, signs) = (self.term()?, self.relation()?);
            Ok(left.is(signs, &self.term()?))
        }
    }

    fn quantified(&mut self, for_all: bool) -> Checked<Condition> {
        let mut bound = BTreeSet::new();
        while bound.is_empty() || self.eat(",") {
            bound.insert(self.scope.free_variable(self.word())?);
        }
        self.expect("],")?;
        let body = self.condition()?.into();
        self.expect(")").map(|()| Logic::Quantified { for_all, bound, body })
    }

    fn bracketed(&mut self) -> Checked<Condition> {
        let condition = self.condition()?;
        self.expect("]").map(|()| condition)
    }

    fn relation(&mut self) -> Checked<Signs> {
        let relation = Signs::RELATIONS.into_iter().find(|(symbol, _)| self.eat(symbol));
        relation.map(|(_, signs)| signs).ok_or_else(|| self.expected("a comparison"))
    }

    fn sides(&mut self) -> Checked<(Value, Value, Signs)> {
        let (left, signs) = (self.sum()?, self.relation()?);
        Ok((left, self.sum()?, signs))
    }
}

/// The expressions.
impl Reader<'_> {
    /// Reads a part with needs of its own, which are not added to those of the whole.
    fn apart(&mut self, part: fn(&mut Self) -> Checked<Value>) -> Checked<Term> {
        let outer = std::mem::take(&mut self.needs);
        let value = part(self)?;
        let needs = std::mem::replace(&mut self.needs, outer);
        budget::keep(4 * needs.len() as u64);
        Ok(Term { value, needs })
    }

    fn term(&mut self) -> Checked<Term> {
        self.apart(Self::sum)
    }

    /// Makes `term` a part of the whole.
    fn include(&mut self, term: Term) -> Value {
        budget::spend(20 * term.needs.len() as u64);
        self.needs.extend(term.needs);
        term.value
    }

    fn apply(&mut self, function: Function, operand: Term) -> Checked<Value> {
        let term = self.scope.apply(&Application { function, operands: vec![operand] })?;
        Ok(self.include(term))
    }

    fn sum(&mut self) -> Checked<Value> {
        self.descend();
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
                let divisor = self.apart(Self::power)?;
                self.apply(Function::Reciprocal, divisor)?
            } else {
                return Ok(product);
            };
            product = product.times(&factor, &self.scope.tower);
        }
    }

    fn power(&mut self) -> Checked<Value> {
        let base = self.apart(Self::atom)?;
        if let Some(root) = self.root_index()? {
            self.apply(root, base)
        } else if self.eat("^") {
            Ok(self.include(base).power(self.index()?, &self.scope.tower))
        } else {
            Ok(self.include(base))
        }
    }

    fn root_index(&mut self) -> Checked<Option<Function>> {
        if self.scope.version == 1 || !self.rest.starts_with("^(1/") || !self.eat("^(1/") {
            return Ok(None);
        }
        let index = self.index()?;
        ensure(index >= 2, "the index of a root is below 2")?;
        self.expect(")").map(|()| Some(Function::Root(index)))
    }

    fn atom(&mut self) -> Checked<Value> {
        if self.eat("#") {
            let fact = self.facts.get(self.index()? as usize).ok_or("# refers to nothing here")?;
            return Ok(fact.poly.scale(1).into());
        }
        let word = self.word();
        if self.eat("(") {
            let term = match word {
                "" => self.term()?,
                "diff" | "coeff" | "subs" => self.operation(word)?,
                _ if self.scope.version == 1 => return Err(self.expected("diff, coeff or subs before the parenthesis")),
                _ => self.scope.apply(&self.call(word)?)?,
            };
            self.expect(")").map(|()| self.include(term))
        } else if !word.is_empty() && word.bytes().all(|b| b.is_ascii_digit()) {
            budget::require(word.len() <= 1_000_000, "a number has more than a million digits");
            budget::spend((word.len() as u64).pow(2) / 400);
            Ok(Poly::Number(word.parse().map_err(|_| self.expected("a number"))?).into())
        } else if let Some(Term { value: Value(p, d), needs }) = self.scope.definitions.get(word) {
            // A symbol is among the definitions too, with what it needs.
            Ok(self.include(Term { value: Value(p.scale(1), d.clone()), needs: needs.clone() }))
        } else {
            let x = self.scope.names.iter().position(|name| name == word);
            Ok(Poly::variable(x.ok_or_else(|| self.expected("a known name"))?).into())
        }
    }

    /// The variable after a comma, on which none of the symbols in `needs` may depend.
    fn next_variable(&mut self, needs: &Symbols) -> Checked<usize> {
        self.expect(",")?;
        let x = self.scope.free_variable(self.word())?;
        let is_polynomial = needs.iter().all(|s| !self.scope.symbols[s].variables.contains(&x));
        ensure(is_polynomial, "diff, coeff and subs take a polynomial in their variables").map(|()| x)
    }

    /// The inside of `diff`, `coeff` or `subs`.
    fn operation(&mut self, name: &str) -> Checked<Term> {
        let Term { value: Value(p, denominator), needs } = self.term()?;
        let value = if name == "diff" {
            Value(p.derivative(self.next_variable(&needs)?), denominator)
        } else if name == "coeff" {
            let parts = p.coefficients(self.next_variable(&needs)?);
            self.expect(",")?;
            Value(parts.into_iter().nth(self.index()? as usize).unwrap_or_default(), denominator)
        } else {
            let mut values = Point::new();
            while self.rest.starts_with(',') {
                let x = self.next_variable(&needs)?;
                self.expect(",")?;
                ensure(values.insert(x, self.sum()?).is_none(), "a variable has two values")?;
            }
            let Value(q, d) = Value::compose(&p, &values, &self.scope.tower);
            Value(q, d * denominator)
        };
        Ok(Term { value, needs })
    }

    /// The inside of the parentheses after `name`.
    fn call(&mut self, name: &str) -> Checked<Application> {
        let function = match name {
            "sqrt" => Function::Root(2),
            "abs" => Function::Abs,
            "min" => Function::Min,
            "max" => Function::Max,
            "piecewise" => return self.piecewise(),
            _ => return Err(self.expected("a function before the parenthesis")),
        };
        let mut operands = vec![self.term()?];
        while [Function::Min, Function::Max].contains(&function) && self.eat(",") {
            operands.push(self.term()?);
        }
        Ok(Application { function, operands })
    }

    fn piecewise(&mut self) -> Checked<Application> {
        let (mut operands, mut pieces, mut otherwise) = (Vec::new(), Vec::new(), None);
        while operands.is_empty() || (otherwise.is_none() && self.eat(",")) {
            let value = operands.len();
            operands.push(self.term()?);
            if self.eat_word("otherwise") {
                otherwise = Some(value);
                continue;
            }
            ensure(self.eat_word("if"), "a piece has no condition")?;
            let condition = self.condition()?.map(&mut |(term, signs)| {
                operands.push(term.clone());
                Ok((operands.len() - 1, *signs))
            })?;
            // The conditions of nested pieces are taken apart within each other.
            budget::require(condition.depth() <= 30, "the condition of a piece is nested more than 30 deep");
            pieces.push((value, condition));
        }
        Ok(Application { function: Function::Piecewise(pieces, otherwise), operands })
    }

    fn lone_application(&mut self) -> Checked<Application> {
        if self.eat("1/") {
            return Ok(Application { function: Function::Reciprocal, operands: vec![self.apart(Self::power)?] });
        }
        let name = self.word();
        self.expect("(")?;
        if !name.is_empty() {
            let application = self.call(name)?;
            return self.expect(")").map(|()| application);
        }
        let operands = vec![self.term()?];
        self.expect(")")?;
        Ok(Application { function: self.root_index()?.ok_or_else(|| self.expected("a root"))?, operands })
    }
}
