//! One real solution of a system. It stays a point of the system's parametrization, so that
//! coordinates and other values at it are cheap, however high their degrees are.

use super::ideal::Ring;
use super::root::{Root, lock};
use super::value::{Quotient, Value, find_among};
use itertools::Itertools;
use radicand_formula::Signs;
use radicand_poly::UPoly;
use radicand_poly::groebner::Parametrization;
use radicand_real::{Poly, Real, Var};
use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

/// What the solutions of one system share.
#[derive(Debug)]
struct Points {
    ring: Ring,
    parametrization: Parametrization,
    quotients: Mutex<BTreeMap<Poly, Arc<Quotient>>>,
}

impl Points {
    /// The value of `p` at all points, if it is a polynomial of the ring.
    fn quotient(&self, p: &Poly) -> Option<Arc<Quotient>> {
        let mut known = lock(&self.quotients);
        if !known.contains_key(p) {
            let (above, below) = self.parametrization.substitute(&self.ring.encode(p.numerator())?);
            let below = below * UPoly::new(vec![p.denominator().clone()]);
            known.insert(p.clone(), Quotient::new(above, below, self.ring.field.clone()).into());
        }
        known.get(p).cloned()
    }
}

#[derive(Clone, Debug)]
enum Source {
    Numbers(Vec<Real>),
    Root(Arc<Points>, Arc<Root>),
}

/// A real solution.
#[derive(Clone, Debug)]
pub struct Solution {
    unknowns: Vec<Var>,
    coordinates: Vec<Value>,
    source: Source,
}

impl Solution {
    pub(super) fn of_numbers(unknowns: &[Var], numbers: Vec<Real>) -> Self {
        let coordinates = numbers.iter().cloned().map(Value::from).collect();
        Self { unknowns: unknowns.to_vec(), coordinates, source: Source::Numbers(numbers) }
    }

    /// The real points of a parametrization, with all the ring's real embeddings.
    pub(super) fn all(unknowns: &[Var], ring: Ring, parametrization: Parametrization) -> Vec<Self> {
        let roots = Root::all(&parametrization.polynomial);
        let points = Arc::new(Points { ring, parametrization, quotients: Mutex::default() });
        let mut solutions = Vec::new();
        for root in roots {
            let source = Source::Root(points.clone(), root.into());
            let mut solution = Self { unknowns: unknowns.to_vec(), coordinates: Vec::new(), source };
            solution.coordinates = unknowns.iter().map(|x| solution.value(&x.into())).collect();
            solutions.push(solution);
        }
        solutions
    }

    /// The values of the unknowns.
    pub fn coordinates(&self) -> &[Value] {
        &self.coordinates
    }

    /// The same point without the unknowns after the first `count`.
    pub fn truncated(mut self, count: usize) -> Self {
        self.unknowns.truncate(count);
        self.coordinates.truncate(count);
        self
    }

    /// The value of a polynomial in the unknowns. Values of one polynomial at the solutions of one
    /// system are compared without their minimal polynomials.
    pub fn value(&self, p: &Poly) -> Value {
        if let Source::Root(points, root) = &self.source
            && let Some(quotient) = points.quotient(p)
        {
            return Value::at(quotient, root.clone());
        }
        let point = self.unknowns.iter().cloned().zip(self.numbers().into_iter().map(Poly::from)).collect_vec();
        p.substitute_all(&point).as_real().expect("every variable is an unknown").into()
    }

    /// Whether each of these polynomials has one of its signs here.
    pub fn meets(&self, conditions: &[(Poly, Signs)]) -> bool {
        conditions.iter().all(|(p, signs)| signs.allows(self.value(p).sign()))
    }

    /// The coordinates in one field, in which arithmetic is as cheap as it can be. That is slow
    /// past a degree of about 100.
    pub fn numbers(&self) -> Vec<Real> {
        let (points, root) = match &self.source {
            Source::Numbers(numbers) => return numbers[..self.unknowns.len()].to_vec(),
            Source::Root(points, root) => (points, root),
        };
        let separate = self.coordinates.iter().map(|value| value.exact().clone()).collect_vec();
        let irrational = separate.iter().filter(|number| number.as_rational().is_none());
        if irrational.clone().all(|number| number.field().is_radical()) || irrational.map(Real::poly).all_equal() {
            return separate;
        }
        let (t, field) = (Var::scratch(), &points.ring.field);
        let factors = Poly::from_dense(&t, root.factor()).factor_over(field);
        let conjugates = factors.iter().flat_map(|(factor, _)| factor.adjoin_roots(&t, field)).collect();
        let generator = find_among(conjugates, |bits| root.enclose(bits));
        let at_root = |p: &UPoly| Poly::from_dense(&t, p).substitute(&t, generator.poly()).as_real();
        let coordinate = |x: &Var| {
            let quotient = points.quotient(&x.into())?;
            at_root(&quotient.numerator)?.divide(&at_root(&quotient.denominator)?).ok()
        };
        self.unknowns.iter().map(|x| coordinate(x).expect("the denominator vanishes at no root")).collect()
    }
}

/// The solutions in ascending lexicographic order, each once.
pub(super) fn ascending(mut solutions: Vec<Solution>) -> Vec<Solution> {
    solutions.sort_by(|a, b| a.coordinates.cmp(&b.coordinates));
    solutions.dedup_by(|a, b| !evidently_differ(a, b) && a.coordinates == b.coordinates);
    solutions
}

pub(super) fn evidently_differ(a: &Solution, b: &Solution) -> bool {
    a.coordinates.iter().zip(&b.coordinates).any(|(a, b)| a.evidently_differs(b))
}
