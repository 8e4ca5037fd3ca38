//! A term as a straight-line program, for its value and gradient in rounded arithmetic.
//!
//! Each step names earlier ones by their positions, and the inputs come first. The gradient is
//! found backwards, for about three times the cost of the value. At a kink it is that of one side.

use itertools::Itertools;
use radicand_formula::{Function, Logic, Shape, Signs, Term, Truth};
use radicand_prove::Error;
use radicand_prove::numeric::{Number, Rounded};
use radicand_real::{Poly, Real, Var};
use std::cmp::Ordering;
use std::collections::HashMap;

/// Each atom says that a step has one of some signs.
type Test = Logic<(usize, Signs)>;

#[derive(Clone)]
enum Step {
    Input,
    Constant(usize),
    Add(usize, usize),
    Multiply(usize, usize),
    Negate(usize),
    Invert(usize),
    Root(usize, u32),
    /// The first value whose test holds.
    Choose(Vec<(usize, Test)>),
}

/// A function of its inputs, with constants of the kind `N`.
#[derive(Clone)]
pub struct Program<N> {
    steps: Vec<Step>,
    constants: Vec<N>,
    result: usize,
    bits: u64,
}

/// The steps that the variables stand for, and those that are known for terms and powers.
#[derive(Default)]
struct Scope {
    variables: Vec<(Var, usize)>,
    terms: HashMap<usize, (Term, usize)>,
}

struct Compiler {
    program: Program<Real>,
    powers: HashMap<(usize, u32), usize>,
}

impl Compiler {
    fn push(&mut self, step: Step) -> usize {
        self.program.steps.push(step);
        self.program.steps.len() - 1
    }

    fn constant(&mut self, value: Real) -> usize {
        self.program.constants.push(value);
        self.push(Step::Constant(self.program.constants.len() - 1))
    }

    fn difference(&mut self, left: usize, right: usize) -> usize {
        let negative = self.push(Step::Negate(right));
        self.push(Step::Add(left, negative))
    }

    /// The steps joined by an operation, whose neutral element is `empty`.
    fn joined(&mut self, steps: Vec<usize>, join: fn(usize, usize) -> Step, empty: i64) -> usize {
        steps.into_iter().reduce(|a, b| self.push(join(a, b))).unwrap_or_else(|| self.constant(empty.into()))
    }

    fn power(&mut self, base: usize, exponent: u32) -> usize {
        if let Some(&known) = self.powers.get(&(base, exponent)) {
            return known;
        }
        let halves = match exponent {
            0 => Vec::new(),
            1 => vec![base],
            _ => vec![self.power(base, exponent / 2), self.power(base, exponent.div_ceil(2))],
        };
        let power = self.joined(halves, Step::Multiply, 1);
        self.powers.insert((base, exponent), power);
        power
    }

    fn polynomial(&mut self, p: &Poly, scope: &Scope) -> usize {
        let mut terms = Vec::new();
        for (exponents, coefficient) in p.terms() {
            let mut factors = if coefficient == Real::from(1) { Vec::new() } else { vec![self.constant(coefficient)] };
            for (x, exponent) in p.variables().iter().zip(exponents).filter(|(_, exponent)| *exponent > 0) {
                // A variable that is no input cancels in the end.
                let base = scope.variables.iter().find(|(y, _)| y == x).map(|(_, step)| *step);
                factors.extend(base.map(|base| self.power(base, exponent)));
            }
            terms.push(self.joined(factors, Step::Multiply, 1));
        }
        self.joined(terms, Step::Add, 0)
    }

    /// Of two steps, the first if their difference has these `signs`, and otherwise the second.
    fn either(&mut self, first: usize, second: usize, signs: Signs) -> usize {
        let gap = self.difference(first, second);
        self.push(Step::Choose(vec![(first, (gap, signs).into()), (second, (gap, signs.complement()).into())]))
    }

    fn function(&mut self, function: Function, operands: Vec<usize>) -> usize {
        let first = operands[0];
        match function {
            Function::Reciprocal => self.push(Step::Invert(first)),
            Function::Root(index) => self.push(Step::Root(first, index)),
            Function::Abs => {
                let negative = self.push(Step::Negate(first));
                self.either(first, negative, Signs::GE)
            }
            Function::Min => operands[1..].iter().fold(first, |least, &other| self.either(least, other, Signs::LE)),
            Function::Max => operands[1..].iter().fold(first, |top, &other| self.either(top, other, Signs::GE)),
        }
    }

    fn terms(&mut self, terms: Vec<&Term>, scope: &mut Scope) -> Result<Vec<usize>, Error> {
        terms.into_iter().map(|term| self.term(term, scope)).collect()
    }

    fn term(&mut self, term: &Term, scope: &mut Scope) -> Result<usize, Error> {
        if let Some((_, known)) = scope.terms.get(&term.identity()) {
            return Ok(*known);
        }
        let step = match term.mentioned().is_empty().then(|| term.as_real()).flatten() {
            Some(number) => self.constant(number),
            None => self.shape(term, scope)?,
        };
        scope.terms.insert(term.identity(), (term.clone(), step));
        Ok(step)
    }

    fn shape(&mut self, term: &Term, scope: &mut Scope) -> Result<usize, Error> {
        Ok(match term.shape() {
            Shape::Leaf(p) => self.polynomial(p, scope),
            Shape::Sum(parts) => {
                let mut steps = Vec::new();
                for (minus, part) in parts {
                    let step = self.term(part, scope)?;
                    steps.push(if *minus { self.push(Step::Negate(step)) } else { step });
                }
                self.joined(steps, Step::Add, 0)
            }
            Shape::Product(parts) => {
                let factors = self.terms(parts.iter().collect(), scope)?;
                self.joined(factors, Step::Multiply, 1)
            }
            Shape::Power(base, exponent) => {
                let base = self.term(base, scope)?;
                self.power(base, *exponent)
            }
            Shape::Apply(function, operands) => {
                let operands = self.terms(operands.iter().collect(), scope)?;
                self.function(*function, operands)
            }
            Shape::Piecewise(pieces, otherwise) => {
                let mut choices = Vec::new();
                for (value, condition) in pieces {
                    let test =
                        condition.try_map(&mut |c| self.term(&(&c.left - &c.right), scope).map(|s| (s, c.signs)))?;
                    choices.push((self.term(value, scope)?, test));
                }
                if let Some(value) = otherwise {
                    choices.push((self.term(value, scope)?, Logic::All(Vec::new())));
                }
                self.push(Step::Choose(choices))
            }
            Shape::Named(_, inner) => self.term(inner, scope)?,
            Shape::Substitution(inner, values) => {
                let steps = self.terms(values.iter().map(|(_, value)| value).collect(), scope)?;
                let variables = values.iter().map(|(x, _)| x.clone()).zip(steps).chain(scope.variables.clone());
                self.term(inner, &mut Scope { variables: variables.collect(), ..Scope::default() })?
            }
            Shape::Derivative(..) | Shape::Coefficient(..) => {
                self.term(&term.fraction().map_err(Error::undecided)?.into(), scope)?
            }
        })
    }
}

impl Program<Real> {
    /// The program for `term`, with these variables as its inputs.
    pub fn compile(term: &Term, inputs: &[Var]) -> Result<Self, Error> {
        let program = Self { steps: vec![Step::Input; inputs.len()], constants: Vec::new(), result: 0, bits: 0 };
        let mut compiler = Compiler { program, powers: HashMap::new() };
        let mut scope = Scope { variables: inputs.iter().cloned().zip(0..).collect(), ..Scope::default() };
        compiler.program.result = compiler.term(term, &mut scope)?;
        Ok(compiler.program)
    }

    /// The same program, with its constants rounded.
    pub fn rounded<N: Rounded>(&self, bits: u64) -> Program<N> {
        let constants = self.constants.iter().map(|constant| N::near(constant, bits)).collect();
        Program { steps: self.steps.clone(), constants, result: self.result, bits }
    }

    /// A bound on its degree in the inputs at these positions. A step that is no polynomial in them counts as `kink`
    /// more than its operand.
    pub fn degree(&self, inputs: std::ops::Range<usize>, kink: u32) -> u32 {
        let mut degrees: Vec<u32> = Vec::new();
        let bent = |degree: u32| if degree == 0 { 0 } else { degree.saturating_add(kink) };
        for (position, step) in self.steps.iter().enumerate() {
            degrees.push(match step {
                Step::Input => inputs.contains(&position).into(),
                Step::Constant(_) => 0,
                Step::Add(a, b) => degrees[*a].max(degrees[*b]),
                Step::Multiply(a, b) => degrees[*a].saturating_add(degrees[*b]),
                Step::Negate(a) => degrees[*a],
                Step::Invert(a) | Step::Root(a, _) => bent(degrees[*a]),
                Step::Choose(choices) => {
                    let tests = choices.iter().flat_map(|(_, test)| test.atoms()).map(|(a, _)| bent(degrees[*a]));
                    choices.iter().map(|(value, _)| degrees[*value]).chain(tests).max().unwrap_or(0)
                }
            });
        }
        degrees[self.result]
    }
}

/// The step that is chosen, given the `values` so far.
fn chosen<N: Number>(choices: &[(usize, Test)], values: &[Option<N>]) -> Option<usize> {
    let truth = |&(step, signs): &(usize, Signs)| {
        Some(match &values[step] {
            None => Truth::Undefined,
            Some(value) if value.is_zero() => signs.allows(Ordering::Equal).into(),
            Some(value) => signs.allows(if value.is_negative() { Ordering::Less } else { Ordering::Greater }).into(),
        })
    };
    choices.iter().find(|(_, test)| test.truth_by(&truth) == Some(Truth::True)).map(|(value, _)| *value)
}

impl<N: Rounded> Program<N> {
    fn perform(&self, step: &Step, values: &[Option<N>]) -> Option<N> {
        let value = |step: &usize| values[*step].as_ref();
        Some(match step {
            Step::Input => return None,
            Step::Constant(index) => self.constants[*index].clone(),
            Step::Add(a, b) => value(a)?.plus(value(b)?),
            Step::Multiply(a, b) => value(a)?.times(value(b)?),
            Step::Negate(a) => value(a)?.negated(),
            Step::Invert(a) => N::of(1.0, self.bits).over(value(a).filter(|divisor| !divisor.is_zero())?),
            Step::Root(a, index) => match value(a)? {
                radicand if !radicand.is_negative() => radicand.root(*index),
                radicand if index % 2 == 1 => radicand.negated().root(*index).negated(),
                // Rounding may take a radicand that is zero just below it.
                radicand => return (radicand.size() <= N::noise(self.bits)).then(|| N::of(0.0, self.bits)),
            },
            Step::Choose(choices) => value(&chosen(choices, values)?)?.clone(),
        })
    }

    /// The value of each step that has one.
    fn run(&self, parameters: &[N], point: &[N]) -> Vec<Option<N>> {
        let mut values = Vec::with_capacity(self.steps.len());
        values.extend(parameters.iter().chain(point).cloned().map(Some));
        for step in &self.steps[values.len()..] {
            values.push(self.perform(step, &values));
        }
        values
    }

    /// The value, if it has one. The inputs are the `parameters` and then the `point`.
    pub fn value(&self, parameters: &[N], point: &[N]) -> Option<N> {
        self.run(parameters, point).swap_remove(self.result)
    }

    /// For each divisor, whether it is negative at these inputs.
    pub fn divisor_signs(&self, parameters: &[N], point: &[N]) -> Vec<bool> {
        let mut divisors = self.steps.iter().positions(|step| matches!(step, Step::Invert(_))).peekable();
        let values = if divisors.peek().is_some() { self.run(parameters, point) } else { Vec::new() };
        divisors.map(|step| values[step].as_ref().is_some_and(N::is_negative)).collect()
    }

    /// The value, and the derivative by each input.
    pub fn gradient(&self, parameters: &[N], point: &[N]) -> Option<(N, Vec<N>)> {
        let values = self.run(parameters, point);
        let value = |step: usize| values[step].as_ref();
        let mut slopes = vec![N::of(0.0, self.bits); self.steps.len()];
        slopes[self.result] = N::of(1.0, self.bits);
        for (position, step) in self.steps.iter().enumerate().rev() {
            let slope = slopes[position].clone();
            let mut add = |operand: usize, share: N| slopes[operand] = slopes[operand].plus(&share);
            match *step {
                _ if slope.is_zero() => {}
                Step::Input | Step::Constant(_) => {}
                Step::Add(a, b) => {
                    add(a, slope.clone());
                    add(b, slope);
                }
                Step::Multiply(a, b) => {
                    add(a, slope.times(value(b)?));
                    add(b, slope.times(value(a)?));
                }
                Step::Negate(a) => add(a, slope.negated()),
                Step::Invert(a) => add(a, slope.times(value(position)?).times(value(position)?).negated()),
                Step::Root(a, _) if value(a)?.is_zero() => {}
                Step::Root(a, index) => {
                    add(a, slope.times(value(position)?).over(&value(a)?.times(&N::of(index.into(), self.bits))));
                }
                Step::Choose(ref choices) => add(chosen(choices, &values)?, slope),
            }
        }
        slopes.truncate(parameters.len() + point.len());
        Some((value(self.result)?.clone(), slopes))
    }
}
