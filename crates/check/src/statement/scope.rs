//! What the names of a certificate stand for, and which symbol stands for which function's value.

use crate::arithmetic::poly::Poly;
use crate::arithmetic::signs::Signs;
use crate::arithmetic::tower::Tower;
use crate::arithmetic::value::{Point, Value};
use crate::budget;
use crate::error::{Checked, quoted};
use crate::statement::function::{Application, Function};
use crate::statement::term::{Fact, Symbols, Term};
use num_traits::{Signed, Zero};
use std::collections::{BTreeMap, BTreeSet};

/// A variable that stands for the value of a function, wherever that has a meaning.
pub struct Symbol {
    pub application: Application,
    /// The free variables that it depends on.
    pub variables: BTreeSet<usize>,
    /// How deep piecewise formulas are nested in it.
    pub depth: u32,
}

#[derive(Default)]
pub struct Scope {
    /// The version of the format.
    pub version: u64,
    /// The constants, then the free variables, then the symbols, by their numbers.
    pub names: Vec<String>,
    pub definitions: BTreeMap<String, Term>,
    pub symbols: BTreeMap<usize, Symbol>,
    /// Functions applied to numbers, with their values.
    pub numbers: Vec<(Application, Value)>,
    /// The values of the constants.
    pub tower: Tower,
}

impl Scope {
    /// The same constants, and these variables alone.
    pub fn with_variables(&self, variables: &[String]) -> Self {
        let names = [&self.names[..self.tower.height()], variables].concat();
        Self { version: self.version, names, tower: self.tower.clone(), ..Self::default() }
    }

    /// The number of a free variable or a symbol.
    pub fn variable(&self, name: &str) -> Checked<usize> {
        let found = self.names.iter().position(|known| known == name).filter(|&x| x >= self.tower.height());
        found.ok_or_else(|| format!("{} is not a variable", quoted(name)))
    }

    /// The number of a free variable.
    pub fn free_variable(&self, name: &str) -> Checked<usize> {
        let x = self.variable(name)?;
        if self.symbols.contains_key(&x) { Err(format!("{} is a symbol", quoted(name))) } else { Ok(x) }
    }

    /// The free variables on which the value of `term`, or its having one, depends.
    pub fn variables_of(&self, term: &Term) -> BTreeSet<usize> {
        let direct = term.value.0.degrees().split_off(&self.tower.height()).into_keys();
        let within = term.needs.iter().flat_map(|s| &self.symbols[s].variables).copied();
        direct.filter(|x| !self.symbols.contains_key(x)).chain(within).collect()
    }

    /// A fact in its standard form: tidy and primitive.
    pub fn fact(&self, p: Poly, signs: Signs) -> Fact {
        let poly = self.tower.tidy(p).0.primitive();
        poly.keep();
        Fact { poly: poly.into(), signs }
    }

    /// The term that `application` is: a number, or the symbol that was declared for it.
    pub fn apply(&self, application: &Application) -> Checked<Term> {
        let mut needs = application.needs();
        if let (Function::Reciprocal, Value(Poly::Number(n), d)) =
            (&application.function, &application.operands[0].value)
            && !n.is_zero()
        {
            return Ok(Term { value: Value(Poly::Number(d * n.signum()), n.abs()), needs });
        } else if self.version == 1 {
            return Err("a divisor is not a non-zero rational number".to_owned());
        }
        budget::spend(20 * (self.numbers.len() + self.symbols.len()) as u64);
        let of_values = application.of_values();
        if let Some((_, value)) = self.numbers.iter().find(|(known, _)| known.matches(&of_values, &self.tower)) {
            return Ok(Term { value: value.clone(), needs });
        }
        let found = self.symbols.iter().find(|(_, symbol)| symbol.application.matches(application, &self.tower));
        let (&s, _) = found.ok_or("a root, quotient or other function has no symbol or number")?;
        needs.insert(s);
        Ok(Term { value: Poly::variable(s).into(), needs })
    }

    /// `term` with some free variables replaced at once, by polynomials in free variables.
    pub fn substitute(&self, term: &Term, point: &Point) -> Checked<Term> {
        Substitution { scope: self, point: point.clone(), images: BTreeMap::new() }.of(term)
    }
}

struct Substitution<'a> {
    scope: &'a Scope,
    /// The values of the variables, and of the symbols met so far.
    point: Point,
    /// What the image of each symbol met so far needs.
    images: BTreeMap<usize, Symbols>,
}

impl Substitution<'_> {
    fn of(&mut self, term: &Term) -> Checked<Term> {
        let mut needs = Symbols::new();
        for s in &term.needs {
            if !self.images.contains_key(s) {
                let Application { function, operands } = &self.scope.symbols[s].application;
                let operands = operands.iter().map(|operand| self.of(operand)).collect::<Checked<_>>()?;
                let image = self.scope.apply(&Application { function: function.clone(), operands })?;
                self.point.insert(*s, image.value);
                self.images.insert(*s, image.needs);
            }
            budget::spend(20 * self.images[s].len() as u64);
            needs.extend(&self.images[s]);
        }
        let Value(p, denominator) = Value::compose(&term.value.0, &self.point, &self.scope.tower);
        p.keep();
        Ok(Term { value: Value(p, denominator * &term.value.1), needs })
    }
}
