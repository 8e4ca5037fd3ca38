//! A system of polynomial equations and side conditions, and the kinds of answer to it.

use itertools::Itertools;
use radicand_formula::Signs;
use radicand_real::{Fraction, Poly, Var};
use std::cmp::Ordering;

/// The problem is well posed, but beyond the methods here for this reason.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Undecided(pub &'static str);

/// The real solutions of a system.
#[derive(Clone, Debug)]
pub enum Solutions<T> {
    /// All of them.
    Finite(T),
    /// There are infinitely many real ones.
    Infinite,
}

/// Polynomial equations and side conditions, with real algebraic coefficients.
#[derive(Clone, Debug, Default)]
pub struct System {
    /// The polynomials that must vanish.
    pub equations: Vec<Poly>,
    /// Further polynomials, with the signs that they may have.
    pub conditions: Vec<(Poly, Signs)>,
    /// The unknowns, in the order of a solution's coordinates.
    pub unknowns: Vec<Var>,
}

impl System {
    /// A system without side conditions.
    pub fn new(equations: &[Poly], unknowns: &[Var]) -> Self {
        Self { equations: equations.to_vec(), conditions: Vec::new(), unknowns: unknowns.to_vec() }
    }

    /// The system that says that each fraction is defined and has one of its signs. Each root of an
    /// expression in the unknowns becomes one more unknown, after the given ones.
    pub fn of_fractions(constraints: &[(Fraction, Signs)], unknowns: &[Var]) -> Self {
        let mut system = Self::new(&[], unknowns);
        let mut names = Vec::<(Var, Poly)>::new();
        for symbol in constraints.iter().flat_map(|(fraction, _)| fraction.symbols()).sorted().dedup() {
            let Var::Surd(surd) = &symbol else { continue };
            if !surd.radicand.symbols().iter().any(|x| unknowns.contains(x)) {
                continue;
            }
            let root = system.new_unknown();
            let [above, below] =
                [surd.radicand.numerator(), surd.radicand.denominator()].map(|p| p.substitute_all(&names));
            system.require(root.pow(surd.index) * &below - above, Signs::EQ);
            system.require(below, Signs::NE);
            if surd.index % 2 == 0 {
                system.require(root.clone(), Signs::GE);
            }
            names.push((symbol.clone(), root));
        }
        for (fraction, signs) in constraints {
            let [above, below] = [fraction.numerator(), fraction.denominator()].map(|p| p.substitute_all(&names));
            let sign_matters = signs.allows(Ordering::Less) != signs.allows(Ordering::Greater);
            system.require(if sign_matters { above * &below } else { above }, *signs);
            system.require(below, Signs::NE);
        }
        system
    }

    /// Adds an equation or a side condition, unless it is there already or plainly true.
    pub fn require(&mut self, p: Poly, signs: Signs) {
        let condition = (p, signs);
        if condition.0.as_real().is_some_and(|value| signs.allows(value.sign())) || self.conditions.contains(&condition)
        {
            return;
        }
        if signs == Signs::EQ { self.equations.push(condition.0) } else { self.conditions.push(condition) }
    }

    /// Adds an unknown that no user can name.
    pub(super) fn new_unknown(&mut self) -> Poly {
        let unknown = Var::internal(&format!("unknown {:04}", self.unknowns.len()));
        self.unknowns.push(unknown.clone());
        Poly::from(&unknown)
    }

    /// The polynomials that the side conditions keep from being zero.
    pub(super) fn nonzero(&self) -> Vec<Poly> {
        self.conditions.iter().filter(|(_, signs)| !signs.allows(Ordering::Equal)).map(|(p, _)| p.clone()).collect()
    }

    /// The system with one more unknown, the reciprocal of all that is [`nonzero`](Self::nonzero)
    /// (Rabinowitsch's trick). Its equations have lost the solutions where one of those vanishes.
    pub(super) fn saturated(&self) -> Self {
        let mut system = self.clone();
        if self.nonzero().iter().any(Poly::is_zero) {
            system.equations.push(Poly::from(1));
        }
        let factors = self.nonzero().into_iter().filter(|p| !p.is_constant()).flat_map(|p| p.visible_factors());
        let product = Poly::product(factors.map(|(factor, _)| factor).sorted().dedup());
        if !product.is_constant() {
            let reciprocal = system.new_unknown();
            system.equations.push(reciprocal * product - Poly::from(1));
        }
        system
    }
}
