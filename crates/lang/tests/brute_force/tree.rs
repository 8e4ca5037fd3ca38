//! Random formulas, and their values in floating point, with none of the engine's code.

use fastrand::Rng;
use std::cmp::Ordering;
use std::fmt;

/// A rounded value this close to zero has no sign that can be trusted.
const ROUNDING: f64 = 1e-7;

pub const NAMES: [&str; 3] = ["x", "y", "a"];

#[derive(Clone)]
pub enum Tree {
    /// A number of halves.
    Halves(i32),
    /// A position in [`NAMES`].
    Variable(usize),
    Binary(&'static str, Box<Tree>, Box<Tree>),
    Unary(&'static str, Box<Tree>),
}

/// Why a formula gives no number.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Lack {
    Meaningless,
    /// Rounding hides whether it has a meaning, or its sign.
    Unsure,
}

#[derive(Clone, Copy, Debug)]
pub struct Float {
    pub value: f64,
    /// Whether no rounding went into it.
    pub exact: bool,
}

impl Float {
    /// Only short binary fractions count as exact, so that one more operation on them is exact too.
    pub fn new(value: f64, exact: bool) -> Self {
        Self { value, exact: exact && value.abs() < 4096.0 && (value * 4096.0).fract() == 0.0 }
    }

    pub fn sign(self) -> Result<Ordering, Lack> {
        let is_clear = self.exact || self.value.abs() > ROUNDING;
        if is_clear { self.value.partial_cmp(&0.0).ok_or(Lack::Unsure) } else { Err(Lack::Unsure) }
    }
}

impl Tree {
    pub fn binary(operator: &'static str, left: Self, right: Self) -> Self {
        Self::Binary(operator, left.into(), right.into())
    }

    pub fn unary(function: &'static str, operand: Self) -> Self {
        Self::Unary(function, operand.into())
    }

    /// A formula with `size` operations, in the first `variables` names.
    pub fn random(rng: &mut Rng, size: usize, variables: usize) -> Self {
        if size == 0 {
            return if rng.u8(..3) == 0 {
                Self::Halves(rng.i32(-4..=8))
            } else {
                Self::Variable(rng.usize(..variables))
            };
        }
        if rng.u8(..3) == 0 {
            let function = rng.choice(["sqrt", "sqrt", "abs", "abs", "square", "cbrt"]).unwrap();
            return Self::unary(function, Self::random(rng, size - 1, variables));
        }
        let operator = rng.choice(["+", "+", "-", "-", "*", "*", "/", "/", "min", "max", "step"]).unwrap();
        let left = rng.usize(..size);
        Self::binary(operator, Self::random(rng, left, variables), Self::random(rng, size - 1 - left, variables))
    }

    pub fn at(&self, point: &[Float]) -> Result<Float, Lack> {
        match self {
            Self::Halves(n) => Ok(Float::new(f64::from(*n) / 2.0, true)),
            Self::Variable(k) => Ok(point[*k]),
            Self::Unary(function, operand) => apply(function, operand.at(point)?),
            Self::Binary("step", left, right) => if point[0].sign()?.is_lt() { left } else { right }.at(point),
            Self::Binary(operator, left, right) => match (left.at(point), right.at(point)) {
                (Ok(a), Ok(b)) => combine(operator, a, b),
                (Err(Lack::Meaningless), _) | (_, Err(Lack::Meaningless)) => Err(Lack::Meaningless),
                _ => Err(Lack::Unsure),
            },
        }
    }
}

fn apply(function: &str, a: Float) -> Result<Float, Lack> {
    match function {
        "abs" => Ok(Float::new(a.value.abs(), a.exact)),
        "square" => combine("*", a, a),
        "sqrt" if a.sign()?.is_lt() => Err(Lack::Meaningless),
        "sqrt" => Ok(Float::new(a.value.sqrt(), a.exact)),
        // A cube root magnifies the rounding error of an operand near zero.
        _ => a.sign().map(|_| Float::new(a.value.cbrt(), a.exact)),
    }
}

fn combine(operator: &str, a: Float, b: Float) -> Result<Float, Lack> {
    let value = match operator {
        "+" => a.value + b.value,
        "-" => a.value - b.value,
        "*" => a.value * b.value,
        "/" if b.sign()?.is_eq() => return Err(Lack::Meaningless),
        "/" => a.value / b.value,
        "min" => a.value.min(b.value),
        _ => a.value.max(b.value),
    };
    Ok(Float::new(value, a.exact && b.exact))
}

impl fmt::Display for Tree {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Halves(n) => write!(f, "({n}/2)"),
            Self::Variable(k) => f.write_str(NAMES[*k]),
            Self::Unary("square", a) => write!(f, "({a}^2)"),
            Self::Unary("cbrt", a) => write!(f, "({a}^(1/3))"),
            Self::Unary(function, a) => write!(f, "{function}({a})"),
            Self::Binary("step", a, b) => write!(f, "piecewise({a}, x < 0, {b}, x >= 0)"),
            Self::Binary(function @ ("min" | "max"), a, b) => write!(f, "{function}({a}, {b})"),
            Self::Binary(operator, a, b) => write!(f, "({a} {operator} {b})"),
        }
    }
}

/// A formula compared with zero.
pub struct Comparison(pub Tree, pub &'static str);

impl Comparison {
    pub fn holds_at(&self, point: &[Float]) -> Result<bool, Lack> {
        let sign = self.0.at(point)?.sign()?;
        Ok(match self.1 {
            "<" => sign.is_lt(),
            "<=" => sign.is_le(),
            "==" => sign.is_eq(),
            "!=" => sign.is_ne(),
            ">=" => sign.is_ge(),
            _ => sign.is_gt(),
        })
    }
}

impl fmt::Display for Comparison {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} {} 0", self.0, self.1)
    }
}

/// A box, which may be empty, and perhaps one more condition.
pub struct Domain {
    /// The ends of each side, in halves.
    pub sides: Vec<(i32, i32)>,
    pub condition: Option<Comparison>,
}

impl Domain {
    pub fn random(rng: &mut Rng, variables: usize) -> Self {
        let mut side = || {
            let lower = rng.i32(-3..=2);
            (lower, lower + if rng.u8(..20) == 0 { rng.i32(-1..=0) } else { rng.i32(1..=4) })
        };
        let sides = (0..variables).map(|_| side()).collect();
        let relation = rng.choice([">=", ">=", "<=", ">"]).unwrap();
        Self { sides, condition: (rng.u8(..4) == 0).then(|| Comparison(Tree::random(rng, 2, variables), relation)) }
    }

    /// Whether it has `point`. Where a condition has no meaning, it does not.
    pub fn has(&self, point: &[Float]) -> Result<bool, Lack> {
        let is_within = |(&(lower, upper), x): (&(i32, i32), &Float)| {
            (f64::from(lower) - ROUNDING..=f64::from(upper) + ROUNDING).contains(&(2.0 * x.value))
        };
        match self.condition.as_ref().map_or(Ok(true), |condition| condition.holds_at(point)) {
            _ if !self.sides.iter().zip(point).all(is_within) => Ok(false),
            Err(Lack::Meaningless) => Ok(false),
            other => other,
        }
    }

    /// Its points whose coordinates are multiples of `1/(2*steps)`.
    pub fn grid(&self, steps: i32) -> Vec<Vec<Float>> {
        let mut points = vec![Vec::new()];
        for (lower, upper) in &self.sides {
            let axis = (lower * steps..=upper * steps).map(|k| Float::new(f64::from(k) / f64::from(2 * steps), true));
            points = points.iter().flat_map(|point| axis.clone().map(|x| [&point[..], &[x]].concat())).collect();
        }
        points.retain(|point| self.has(point) == Ok(true));
        points
    }
}

impl fmt::Display for Domain {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let sides = self.sides.iter().zip(NAMES).map(|((lower, upper), x)| format!("{lower}/2 <= {x} <= {upper}/2"));
        f.write_str(&sides.chain(self.condition.iter().map(Comparison::to_string)).collect::<Vec<_>>().join(" and "))
    }
}
