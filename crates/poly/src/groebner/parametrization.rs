//! The rational univariate representation of finitely many complex solutions.
//!
//! A linear form t that separates the solutions is a root of a squarefree polynomial f, and each
//! coordinate is v(t)/f′(t). With that denominator, v has coefficients no longer than those of f.
//! So the exact check is cheap: put the quotients into each equation, and divide once by f.
//!
//! The check proves that each root of f gives a solution, and another root another. That no
//! solution is missing rests on the random primes.

use super::f4::Trace;
use super::krylov::{Sequences, Stretch};
use super::lift::{Random, lift};
use super::monomials::Order;
use super::quotient::Quotient;
use super::staircase::{holds_one, independent_variables};
use super::substitution::Substitution;
use crate::dense::UPoly;
use crate::modular::{Prime, Residues};
use crate::numbers::*;
use crate::sparse::MPoly;
use itertools::Itertools;

/// The complex solutions of a system.
#[derive(Clone, Debug)]
pub enum Variety {
    /// There are none.
    Empty,
    /// There are finitely many.
    Finite(Parametrization),
    /// There are infinitely many. These variables, as many as the dimension, are free on a part.
    Infinite(Vec<usize>),
}

/// Finitely many points, one for each root of a polynomial.
#[derive(Clone, Debug)]
pub struct Parametrization {
    /// Primitive and squarefree.
    pub polynomial: UPoly,
    /// A multiple of its derivative.
    denominator: UPoly,
    numerators: Vec<UPoly>,
    /// The variable that is the root itself, if one is.
    root: Option<usize>,
}

/// Solves `equations` in the variables from 0 to below `variables`, over the complex numbers.
pub fn parametrize(equations: &[MPoly<usize>], variables: usize) -> Variety {
    let mut random = Random::seeded_by(equations.iter().flat_map(|p| &p.coefficients));
    let order = Order::graded(variables);
    loop {
        let prime = random.prime();
        let (trace, basis) = Trace::learn(equations, &order, prime);
        if holds_one(&trace.supports) {
            if trace.replay(random.prime()).is_some() {
                return Variety::Empty;
            }
            continue;
        }
        let free = independent_variables(&trace.supports, variables);
        if !free.is_empty() {
            // A replay skips the rows that vanished, so only a second run can confirm this.
            if Trace::learn(equations, &order, random.prime()).0.supports == trace.supports {
                return Variety::Infinite(free);
            }
            continue;
        }
        let (form, first) = Form::separating(&trace, &order, prime, &basis, &mut random);
        let image =
            |prime, random: &mut Random| Some(form.image(&form.sequences(prime, &trace.replay(prime)?, random)));
        if let Some(coefficients) = lift((prime, form.image(&first)), &mut random, image) {
            let points = Parametrization::from_coefficients(&coefficients, &form);
            if points.is_separated_by(&form.weights, prime) && equations.iter().all(|p| points.satisfies(p)) {
                return Variety::Finite(points);
            }
        }
    }
}

/// A linear form in the variables, with the plan for multiplying by it.
struct Form {
    weights: Vec<i64>,
    quotient: Quotient,
    /// A bound on the degree of its minimal polynomial.
    degree: usize,
}

impl Form {
    fn new(trace: &Trace, order: &Order, weights: Vec<i64>) -> Self {
        let quotient = Quotient::new(&trace.supports, order, &weights.iter().positions(|&w| w != 0).collect_vec());
        Self { weights, degree: quotient.dimension, quotient }
    }

    /// A form with small weights that does as well as a random one. The last variable is cheapest.
    fn separating(
        trace: &Trace,
        order: &Order,
        prime: Prime,
        basis: &[Residues],
        random: &mut Random,
    ) -> (Self, Sequences) {
        let variables = order.variables();
        let degrees = |sequences: &Sequences| (sequences.minimal.len(), sequences.squarefree().len());
        let last = Self::new(trace, order, (0..variables).map(|i| i64::from(i + 1 == variables)).collect());
        let of_last = last.sequences(prime, basis, random);
        let most = (last.degree + 1, last.degree + 1);
        if degrees(&of_last) == most {
            return (last, of_last);
        }
        let mut form = Self::new(trace, order, random.integers(prime.p as i64 / 2, variables));
        let generic = degrees(&form.sequences(prime, basis, random));
        if degrees(&of_last) == generic {
            return (last, of_last);
        }
        let mut bound = 2;
        loop {
            form.weights = random.integers(bound, variables);
            let sequences = form.sequences(prime, basis, random);
            let found = degrees(&sequences);
            if found.0 >= generic.0 && found.1 >= generic.1 {
                return (Self { degree: found.0 - 1, ..form }, sequences);
            }
            bound += bound / 2;
        }
    }

    fn sequences(&self, prime: Prime, basis: &[Residues], random: &mut Random) -> Sequences {
        let forms = self.quotient.normal_forms(prime, basis);
        let weights = self.weights.iter().map(|&weight| prime.residue(&weight.into()));
        let used = self.quotient.products.iter().zip(weights).filter(|(_, weight)| *weight != 0).collect_vec();
        let mut matrix = Vec::new();
        for i in 0..self.quotient.dimension {
            matrix.push(Stretch::of(&forms.combination(used.iter().map(|(products, weight)| (products[i], *weight)))));
        }
        let variables = self.quotient.variables.iter().map(|&place| Stretch::of(&forms.combination([(place, 1)])));
        Sequences::new(prime, &matrix, &variables.collect_vec(), self.degree, random)
    }

    /// The coefficients of f and of each v, all equally many and from the highest down.
    fn image(&self, sequences: &Sequences) -> Residues {
        let f = sequences.squarefree();
        let mut image = f.iter().rev().copied().collect_vec();
        for mut numerator in sequences.numerators(&f) {
            numerator.resize(f.len(), 0);
            image.extend(numerator.into_iter().rev());
        }
        image
    }
}

impl Parametrization {
    fn from_coefficients(coefficients: &[Integer], form: &Form) -> Self {
        let chunks = coefficients.chunks(coefficients.len() / (form.weights.len() + 1));
        let mut numerators = chunks.map(|chunk| UPoly::new(chunk.iter().rev().cloned().collect())).collect_vec();
        let f = numerators.remove(0);
        let root = form.weights.iter().positions(|&w| w != 0).exactly_one().ok().filter(|&i| form.weights[i] == 1);
        if let Some(root) = root {
            numerators[root] = identity() * f.derivative();
        }
        Self { polynomial: f.primitive(), denominator: f.derivative(), numerators, root }
    }

    /// Whether the roots are simple, and each is the value of this linear form at its point.
    fn is_separated_by(&self, weights: &[i64], prime: Prime) -> bool {
        let [f, slope] = [&self.polynomial, &self.denominator].map(|p| prime.image(p.coefficients()));
        let simple = f.len() == self.polynomial.degree() + 1 && prime.gcd(f, slope).len() == 1;
        let mut difference = identity() * &self.denominator;
        for (numerator, &weight) in self.numerators.iter().zip(weights) {
            difference = difference - numerator * UPoly::new(vec![weight.into()]);
        }
        simple && difference.divide(&self.polynomial).is_some()
    }

    fn substitution(&self) -> Substitution<'_> {
        Substitution::new(&self.numerators, &self.denominator, self.root)
    }

    fn satisfies(&self, equation: &MPoly<usize>) -> bool {
        self.substitution().numerator(equation).divide(&self.polynomial).is_some()
    }

    /// The value of `p` at the points, as a numerator and a denominator in the root.
    pub fn substitute(&self, p: &MPoly<usize>) -> (UPoly, UPoly) {
        let mut substitution = self.substitution();
        (substitution.numerator(p), substitution.denominator(p))
    }
}

fn identity() -> UPoly {
    UPoly::new(vec![Integer::ZERO, Integer::ONE])
}
