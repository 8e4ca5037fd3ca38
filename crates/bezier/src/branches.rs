//! The conditions for G¹ continuity, and their solutions for a symbolic c.
//!
//! A neighbouring patch is the mirror image in the plane of the common edge. The two have one
//! tangent plane exactly if the normal lies in the mirror plane all along that edge.

use crate::error::{Error, undecided};
use crate::net::{ControlNet, Vector, at, c2, cross, derivative, named, pair, place, radial, uv};
use itertools::Itertools;
use radicand_formula::{Comparison, Signs, Term};
use radicand_real::numbers::*;
use radicand_real::{Fraction, Poly, Var};
use radicand_solve::systems::decompose;

/// A patch along its edge `v = 0`.
pub(crate) struct Edge {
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
    pub fn of(p: &Vector, c2: &Term, prefix: &str) -> Self {
        let [u, v] = uv();
        let slope =
            |x: &Var, name: &str| named(&at(&derivative(p, x), &[(v.clone(), 0.into())]), &format!("{prefix}{name}"));
        let (along, across) = (slope(&u, "du"), slope(&v, "dv"));
        let normal = named(&cross(&along, &across), &format!("{prefix}n"));
        let g = Term::from(1) - Term::from(ratio(3, 2)) * c2;
        let twist = pair(&normal, &[-&g, Term::from(1) + &g, -g]).named(&format!("{prefix}twist"));
        let tilt = radial(&at(&along, &[(u, 0.into())]), c2).named(&format!("{prefix}tilt"));
        Self { along, across, normal, twist, tilt }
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
    /// A `u` such that the normal vanishes at `(u, 0)` throughout the branch.
    pub singular_at: Option<Rational>,
}

impl Branch {
    /// The values, as equations without denominators.
    pub(crate) fn equations(&self) -> Vec<Comparison> {
        let equation = |(x, value): &(Var, Fraction)| {
            let scale = Poly::from(value.numerator().denominator().clone());
            (Term::from(value.denominator() * &scale) * Term::from(x)).is(Signs::EQ, value.numerator() * scale)
        };
        self.values.iter().map(equation).collect()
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
fn solutions(equations: &[Poly], unknowns: &[Var]) -> Result<Vec<Vec<(Var, Fraction)>>, Error> {
    let mut found = Vec::new();
    for component in decompose(equations, unknowns).components {
        let mut values = Vec::new();
        for (x, equation) in component.equations {
            match &equation.coefficients(&x)[..] {
                [b, a] if a.variables().iter().all(|y| *y == c2()) => {
                    values.push((x, Fraction::new(-b, a.clone())?.substitute(&values)?));
                }
                _ => return Err(undecided("the G¹ conditions do not split into linear branches")),
            }
        }
        found.push(values);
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
    /// Derives the G¹ conditions for this degree, and solves them.
    pub fn new(degree: u32) -> Result<Self, Error> {
        let net = ControlNet::new(degree);
        let patch = net.patch();
        let edge = Edge::of(&patch, &(&c2()).into(), "");
        let equations =
            edge.conditions().iter().map(Comparison::difference).chain([edge.tilt.value().clone()]).collect_vec();
        // As in the paper, gamma is left free if one parameter is.
        let unknowns = net.parameters.iter().cloned().sorted_by_key(|x| *x == Var::named("gamma")).collect_vec();
        let vanishes =
            |p: &Fraction, values: &[(Var, Fraction)]| p.substitute(values).is_ok_and(|p| p.numerator().is_zero());
        let mut branches: Vec<Branch> = Vec::new();
        for mut values in solutions(&equations, &unknowns)?.into_iter().sorted_by_key(Vec::len) {
            values.sort_by_key(|(x, _)| net.parameters.iter().position(|y| y == x));
            let contains = |wider: &Branch| {
                wider.values.iter().all(|(x, value)| vanishes(&(value - Fraction::from(Poly::from(x))), &values))
            };
            if !branches.iter().any(contains) {
                let singular =
                    |u: &Rational| edge.singular_at(u).iter().all(|n| vanishes(&n.difference().into(), &values));
                branches.push(Branch { singular_at: [Rational::ZERO, ratio(1, 2)].into_iter().find(singular), values });
            }
        }
        branches.sort_by_key(|branch| {
            (branch.singular_at.clone(), branch.values.first().map(|(_, value)| value.denominator().total_degree()))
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
