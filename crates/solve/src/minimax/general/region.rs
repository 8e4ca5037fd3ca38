//! Cuts a domain into faces: vertices, segments, and flats of higher dimension.
//!
//! The cuts are the domain's sides and the error's straight kinks, so that an extreme point is a
//! stationary point of its face. An open side is moved inwards by a hair, and a half-line ends far
//! away. That only guides the search: the theorems are about the domain as it is.

use super::task::Task;
use itertools::Itertools;
use radicand_formula::{Condition, Point, Shape, Signs, Term, value_at};
use radicand_prove::{Claim, Error, counterexample, pieces};
use radicand_real::numbers::*;
use radicand_real::{Poly, Real, Var};

/// A grid in more variables would be too coarse to show the peaks of an error.
const MAX_VARIABLES: usize = 4;

/// An affine subspace. Its free variables are some of the coordinates.
#[derive(Clone, PartialEq)]
pub struct Flat {
    /// The positions of the free coordinates.
    pub free: Vec<usize>,
    /// Each coordinate, in the free ones.
    pub chart: Vec<(Var, Poly)>,
}

impl Flat {
    /// The whole space.
    pub fn whole(variables: &[Var]) -> Self {
        Self { free: (0..variables.len()).collect(), chart: variables.iter().map(|x| (x.clone(), x.into())).collect() }
    }

    /// Its part on which the linear `plane` vanishes, if that has one dimension less.
    pub fn cut(&self, plane: &Poly) -> Option<Self> {
        let equation = plane.substitute_all(&self.chart);
        let x = equation.variables().last()?;
        let [rest, slope] = equation.coefficients(x).into_iter().collect_array()?;
        let value = -rest * slope.as_real()?.inverse().ok()?.poly();
        Some(Self {
            free: self.free.iter().copied().filter(|&axis| self.chart[axis].0 != *x).collect(),
            chart: self.chart.iter().map(|(y, p)| (y.clone(), p.substitute(x, &value))).collect(),
        })
    }

    /// Its free variables.
    pub fn variables(&self) -> Vec<Var> {
        self.free.iter().map(|&axis| self.chart[axis].0.clone()).collect()
    }

    /// The point with these free coordinates.
    pub fn point(&self, free: &[Real]) -> Point {
        let values = self.variables().into_iter().zip(free.iter().cloned()).collect_vec();
        self.chart.iter().map(|(x, p)| (x.clone(), value_at(p, &values))).collect()
    }

    pub fn holds(&self, point: &Point) -> bool {
        self.chart.iter().zip(point).all(|((_, p), (_, coordinate))| value_at(p, point) == *coordinate)
    }
}

/// A part of a flat. A segment lies in the domain, and a larger face only in part.
#[derive(Clone)]
pub struct Face {
    pub flat: Flat,
    /// The range of each free coordinate.
    pub ranges: Vec<[Real; 2]>,
}

/// A domain, with its faces in ascending order of dimension.
#[derive(Clone)]
pub struct Region {
    pub variables: Vec<Var>,
    pub faces: Vec<Face>,
    /// The domain is where all the conditions of one of these hold.
    cells: Vec<Vec<(Poly, Signs)>>,
}

/// Linear polynomials that vanish where `p` does.
fn planes_of(p: &Poly) -> Option<Vec<Poly>> {
    match p.variables() {
        [] => Some(Vec::new()),
        [x] => Some(p.unsimplified_roots(x).into_iter().map(|root| Poly::from(x) - root.poly()).collect()),
        _ => {
            p.visible_factors().into_iter().map(|(factor, _)| (factor.total_degree() == 1).then_some(factor)).collect()
        }
    }
}

impl Region {
    /// The faces for a task. An open side is moved by `2^−places`, and a half-line is that much longer than 1.
    /// If the error `may_jump`, a piecewise formula is also cut that near to each side of its kinks.
    pub fn new(task: &Task, places: u64, may_jump: bool) -> Result<Self, Error> {
        let variables = task.domain.variables();
        if variables.len() > MAX_VARIABLES {
            return Err(Error::undecided(format!("minimax takes a domain in at most {MAX_VARIABLES} variables")));
        }
        let cells = pieces(&Term::from(0), &task.domain).into_iter().map(|piece| piece.constraints).collect();
        let mut region = Self { variables, faces: Vec::new(), cells };
        let planes = region.planes(task, places, may_jump)?;
        let mut flats = vec![vec![Flat::whole(&region.variables)]];
        for level in 0..region.variables.len() {
            let mut smaller = Vec::new();
            for flat in flats[level].iter().cartesian_product(&planes).filter_map(|(flat, plane)| flat.cut(plane)) {
                if !smaller.contains(&flat) {
                    smaller.push(flat);
                }
            }
            flats.push(smaller);
        }
        let corners = flats.last().into_iter().flatten().map(|flat| flat.point(&[]));
        let vertices = corners.filter(|corner| region.contains(corner)).collect_vec();
        region.require_bounded(&task.domain, &vertices)?;
        region.faces = flats.iter().rev().flatten().flat_map(|flat| region.faces_on(flat, &vertices)).collect();
        Ok(region)
    }

    pub fn contains(&self, point: &Point) -> bool {
        self.cells.iter().any(|cell| cell.iter().all(|(p, signs)| signs.allows(value_at(p, point).sign())))
    }

    fn planes(&self, task: &Task, places: u64, may_jump: bool) -> Result<Vec<Poly>, Error> {
        let is_own = |p: &Poly| p.variables().iter().all(|x| self.variables.contains(x));
        let (sides, hair) = (self.cells.iter().flatten().collect_vec(), Poly::from(Rational::ONE >> places));
        let mut planes = Vec::new();
        for (p, _) in &sides {
            let unsupported = || Error::undecided("minimax takes a domain of intervals, or one with straight sides");
            let own = is_own(p).then(|| planes_of(p)).flatten().ok_or_else(unsupported)?;
            if sides.iter().any(|(q, signs)| (q == p || -q == *p) && !signs.is_strict()) {
                planes.extend(own);
            } else {
                planes.extend(own.iter().flat_map(|plane| [plane - &hair, plane + &hair]));
            }
        }
        let kinks = pieces(&task.of, &task.domain).into_iter().flat_map(|piece| piece.constraints).map(|(p, _)| p);
        let is_piecewise = task.of.walk(|_| true).iter().any(|term| matches!(term.shape(), Shape::Piecewise(..)));
        for kink in kinks.filter(is_own).sorted().dedup().filter_map(|p| planes_of(&p)).flatten() {
            if may_jump && is_piecewise {
                planes.extend([&kink - &hair, &kink + &hair]);
            }
            planes.push(kink);
        }
        if let [x] = &self.variables[..] {
            let far = [1, -1].map(|side| Real::from(Rational::from(side) << places));
            for end in far.into_iter().filter(|end| self.contains(&vec![(x.clone(), end.clone())])) {
                planes.extend([Poly::from(x) - end.poly(), x.into()]);
            }
        }
        Ok(planes.into_iter().map(|plane| plane.primitive()).sorted().dedup().collect())
    }

    fn require_bounded(&self, domain: &Condition, vertices: &[Point]) -> Result<(), Error> {
        if self.variables.len() > 1 {
            let reach = vertices.iter().flatten().map(|(_, a)| a.abs().floor()).max().unwrap_or_default();
            let bound = Term::from(Rational::from(reach + Integer::from(2)));
            let within = |x: &Var| [Term::from(x).is(Signs::LE, bound.clone()), Term::from(x).is(Signs::GE, -&bound)];
            let boxed = Condition::all(self.variables.iter().flat_map(within));
            if counterexample(&Claim::on(domain.clone(), boxed))?.is_some() {
                return Err(Error::undecided("in several variables, minimax needs a bounded domain"));
            }
        }
        if vertices.is_empty() { Err(Error::NoAnswer("the domain is empty")) } else { Ok(()) }
    }

    fn faces_on(&self, flat: &Flat, vertices: &[Point]) -> Vec<Face> {
        let own = vertices.iter().filter(|vertex| flat.holds(vertex)).collect_vec();
        let along = |axis: usize| own.iter().map(|vertex| vertex[axis].1.clone()).sorted().dedup().collect_vec();
        let face = |ranges| Face { flat: flat.clone(), ranges };
        if let [axis] = flat.free[..] {
            let is_inside = |[lo, hi]: &&[Real; 2]| self.contains(&flat.point(&[lo.simplest_below(hi).into()]));
            return along(axis).array_windows().filter(is_inside).map(|ends| face(vec![ends.clone()])).collect();
        }
        let range = |&axis: &usize| match &along(axis)[..] {
            [lo, .., hi] => Some([lo.clone(), hi.clone()]),
            _ => None,
        };
        let ranges = flat.free.iter().map(range).collect::<Option<Vec<_>>>();
        ranges.filter(|_| own.len() > flat.free.len()).map(face).into_iter().collect()
    }
}
