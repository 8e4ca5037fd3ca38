//! The conditions for G¹ continuity, and their solutions for a symbolic c.
//!
//! A neighbouring patch is the mirror image in the plane of the common edge. The two have one
//! tangent plane exactly if the normal lies in the mirror plane all along that edge.

use crate::error::{Error, undecided};
use crate::net::ControlNet;
use crate::shape::{Shape, c2, place, uv};
use crate::vector::{Vector, at, cross, derivative, named, pair};
use itertools::Itertools;
use radicand_formula::{Comparison, Signs, Term};
use radicand_real::numbers::*;
use radicand_real::{Fraction, Poly, Real, Var};
use radicand_solve::systems::decompose;

/// A patch along its edge `v = 0`.
pub(crate) struct Edge {
    pub shape: Shape,
    pub along: Vector,
    pub across: Vector,
    pub normal: Vector,
    /// A positive multiple of the normal's component across the mirror plane.
    pub twist: Term,
    /// At the corner `u = 0`, the radial component of the tangent.
    pub tilt: Term,
}

impl Edge {
    /// A certificate names its parts with this `prefix`.
    pub fn of(shape: Shape, p: &Vector, c2: &Term, prefix: &str) -> Self {
        let [u, v] = uv();
        let slope =
            |x: &Var, name: &str| named(&at(&derivative(p, x), &[(v.clone(), 0.into())]), &format!("{prefix}{name}"));
        let (along, across) = (slope(&u, "du"), slope(&v, "dv"));
        let normal = named(&cross(&along, &across), &format!("{prefix}n"));
        let twist = pair(&normal, &shape.mirror_normal(c2)).named(&format!("{prefix}twist"));
        let tilt = shape.radial(&at(&along, &[(u, 0.into())]), c2).named(&format!("{prefix}tilt"));
        Self { shape, along, across, normal, twist, tilt }
    }

    /// The equations that make the twist vanish for all `u`.
    pub fn conditions(&self) -> Vec<Comparison> {
        let [u, _] = uv();
        (0..=self.twist.value().degree(&u)).map(|k| self.twist.coefficient(&u, k).is(Signs::EQ, 0)).collect()
    }

    /// A quantity that vanishes at `u` exactly if the normal does.
    pub fn normal_size(&self, u: &Rational) -> Term {
        let square = Term::sum(self.normal.iter().map(|n| n.pow(2)));
        square.at(place(&[u.clone(), Rational::ZERO])[..1].to_vec())
    }

    /// The equations that make the normal vanish at `u`.
    pub fn singular_at(&self, u: &Rational) -> Vec<Comparison> {
        at(&self.normal, &place(&[u.clone(), Rational::ZERO])[..1]).map(|n| n.is(Signs::EQ, 0)).into()
    }
}

/// One family of solutions of the G¹ conditions.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Branch {
    /// The determined parameters, in `c2` and the free ones.
    pub values: Vec<(Var, Fraction)>,
    /// Polynomials in `c2` and the others that vanish as well, if the branch is curved.
    pub relations: Vec<Poly>,
    /// A `u` such that the normal vanishes at `(u, 0)` throughout the branch.
    pub singular_at: Option<Rational>,
}

impl Branch {
    /// The values and the relations, as equations without denominators.
    pub(crate) fn equations(&self) -> Vec<Comparison> {
        let equation = |(x, value): &(Var, Fraction)| {
            let scale = Poly::from(value.numerator().denominator().clone());
            (Term::from(value.denominator() * &scale) * Term::from(x)).is(Signs::EQ, value.numerator() * scale)
        };
        let relations = self.relations.iter().map(|p| Term::from(p.clone()).is(Signs::EQ, 0));
        self.values.iter().map(equation).chain(relations).collect()
    }

    /// Whether these equations evidently hold throughout the branch.
    fn meets(&self, equations: &[Comparison]) -> bool {
        let vanishes = |p: &Poly| p.is_zero() || self.relations.iter().any(|relation| p.divide(relation).is_some());
        let mut rests = equations.iter().map(|equation| Fraction::from(equation.difference()).substitute(&self.values));
        rests.all(|rest| rest.is_ok_and(|rest| vanishes(rest.numerator())))
    }

    /// The values for one `c²`.
    pub(crate) fn at(&self, square: &Poly) -> Result<Vec<(Var, Poly)>, Error> {
        let value =
            |f: &Fraction| f.numerator().substitute(&c2(), square).divide(&f.denominator().substitute(&c2(), square));
        self.values
            .iter()
            .map(|(x, f)| Ok((x.clone(), value(f).ok_or_else(|| undecided("a branch has a pole at this c"))?)))
            .collect()
    }
}

/// The solutions for a general `c`, each giving as early `unknowns` as it can in terms of the
/// others. That none is lost at a special `c` is left to the certificate.
fn solutions(equations: &[Poly], unknowns: &[Var]) -> Result<Vec<Branch>, Error> {
    let mut found = Vec::new();
    for component in decompose(equations, unknowns).components {
        let (mut values, mut relations) = (Vec::new(), Vec::new());
        for (x, equation) in component.equations {
            let is_linear = equation.numerator().total_degree(|y| unknowns.contains(y)) == 1;
            match &equation.coefficients(&x)[..] {
                [b, a] if is_linear => values.push((x, Fraction::new(-b, a.clone())?.substitute(&values)?)),
                _ => relations.push(Fraction::from(equation).substitute(&values)?.numerator().primitive()),
            }
        }
        found.push(Branch { values, relations, singular_at: None });
    }
    Ok(found)
}

/// The symmetric patches of one degree.
pub struct Family {
    /// The control net.
    pub net: ControlNet,
    /// The branches of G¹ patches, the regular ones first.
    pub branches: Vec<Branch>,
    pub(crate) patch: Vector,
    pub(crate) edge: Edge,
}

impl Family {
    /// The triangular patches of this degree.
    pub fn new(degree: u32) -> Result<Self, Error> {
        Self::of(ControlNet::new(degree), None)
    }

    /// Derives the G¹ conditions for this net, and solves them: for one `square` of c, or else for any.
    pub fn of(net: ControlNet, square: Option<Real>) -> Result<Self, Error> {
        let (patch, size) = (net.patch(), square.map_or((&c2()).into(), |square| Term::from(square).named("C2")));
        let edge = Edge::of(net.shape, &patch, &size, "");
        // With the corner's condition substituted, several of the others factor, as does the twist at the midpoint.
        let tilt = edge.tilt.value().clone();
        let midpoint = edge.twist.at(place(&[ratio(1, 2), Rational::ZERO])).value().clone();
        let twists = edge.conditions().iter().map(Comparison::difference).chain([midpoint]).collect_vec();
        let reduced = |p: Poly| match net.parameters.first() {
            Some(alpha) if p.degree(alpha) > 0 => p.resultant(&tilt, alpha),
            _ => p,
        };
        let equations = twists.into_iter().map(reduced).chain([tilt.clone()]).collect_vec();
        // As in the paper, gamma is left free if one parameter is.
        let unknowns = net.parameters.iter().cloned().sorted_by_key(|x| *x == Var::named("gamma")).collect_vec();
        let mut branches: Vec<Branch> = Vec::new();
        let found = solutions(&equations, &unknowns)?;
        for mut branch in found.into_iter().sorted_by_key(|branch| branch.values.len() + branch.relations.len()) {
            branch.values.sort_by_key(|(x, _)| net.parameters.iter().position(|y| y == x));
            if !branches.iter().any(|wider| branch.meets(&wider.equations())) {
                let mut places = [Rational::ZERO, ratio(1, 2)].into_iter();
                branch.singular_at = places.find(|u| branch.meets(&edge.singular_at(u)));
                branches.push(branch);
            }
        }
        branches.sort_by_key(|branch| {
            let intricacy = branch.values.first().map(|(_, value)| value.denominator().total_degree());
            (branch.singular_at.clone(), branch.relations.len(), intricacy)
        });
        Ok(Self { net, branches, patch, edge })
    }

    /// The polynomials that vanish for a G¹ patch: first the one for a corner, then the
    /// coefficients of the normal's component across the mirror plane.
    pub fn conditions(&self) -> Vec<Poly> {
        [self.edge.tilt.value().clone()]
            .into_iter()
            .chain(self.edge.conditions().iter().map(Comparison::difference))
            .collect()
    }

    /// The G¹ conditions, and that the normal does not vanish at a corner or where it does on some branch.
    pub(crate) fn restriction(&self) -> Vec<Comparison> {
        let places = self.branches.iter().filter_map(|branch| branch.singular_at.clone()).chain([Rational::ZERO]);
        let regular = places.sorted().dedup().map(|u| self.edge.normal_size(&u).is(Signs::NE, 0));
        self.edge.conditions().into_iter().chain(regular).collect()
    }

    /// The branches on which some patch is regular.
    pub fn regular(&self) -> impl Iterator<Item = &Branch> {
        self.branches.iter().filter(|branch| branch.singular_at.is_none())
    }
}
