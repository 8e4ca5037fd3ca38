//! A symmetric curve from its control points, and what is proved of every arc.

use crate::optimal::Optimal;
use crate::scaled::Scaled;
use crate::theorems::Theorems;
use itertools::Itertools;
use radicand_formula::{Comparison, Point, Signs, Term, value_at};
use radicand_prove::Claim;
use radicand_real::numbers::*;
use radicand_real::{Poly, Var};

/// An optimal arc, or a nearly optimal one. It is symmetric about the x-axis.
#[derive(Clone)]
pub struct Arc {
    /// The parameters, the error and the certificate.
    pub optimal: Optimal,
    /// The control points, anticlockwise.
    pub control_points: Vec<[Scaled; 2]>,
}

/// The variable of the curve.
pub(super) fn u() -> Var {
    Var::named("u")
}

/// That `x` is between 0 and 1.
pub(super) fn unit_interval(x: &Var) -> Vec<Comparison> {
    vec![Term::from(x).is(Signs::GE, 0), Term::from(x).is(Signs::LE, 1)]
}

/// A curve with parameters. Its ordinates are in units of the sine.
pub(super) struct Curve {
    points: Vec<[Term; 2]>,
    sine: Scaled,
    pub x: Term,
    y: Term,
    /// The simplified error.
    pub f: Term,
}

impl Curve {
    /// The curve whose control points are the `first` ones, perhaps one on the axis, and the mirror images of the first.
    pub fn new(first: &[[Term; 2]], middle: Option<Term>, sine_square: Term) -> Self {
        let mirrored = first.iter().rev().map(|[x, y]| [x.clone(), -y]);
        let points = first.iter().cloned().chain(middle.map(|x| [x, 0.into()])).chain(mirrored).collect_vec();
        let (degree, u, one) = (points.len() as u32 - 1, Term::from(&u()), Term::from(1));
        let weight = |i: u32| {
            let binomial = Poly::from(Integer::binomial_coefficient(Integer::from(degree), Integer::from(i)));
            Term::product([binomial.into(), u.pow(i), (&one - &u).pow(degree - i)])
        };
        let coordinate = |axis: usize| Term::sum(points.iter().zip(0..).map(|(point, i)| weight(i) * &point[axis]));
        let (x, y) = (coordinate(0).named("x"), coordinate(1).named("y"));
        let f = (x.pow(2) + &sine_square * y.pow(2) - &one).named("f");
        Self { points, sine: Scaled::new(sine_square.value().leading(), 1.into()), x, y, f }
    }

    /// That the error and its derivatives vanish at the start, up to this order. Where the curve
    /// is regular, that is its order of contact with the circle.
    pub fn contact(&self, order: u32) -> Vec<Comparison> {
        let derivatives = std::iter::successors(Some(self.f.clone()), |f| Some(f.derivative(&u())));
        derivatives.take(order as usize + 1).map(|d| d.at([(u(), 0)]).is(Signs::EQ, 0)).collect()
    }

    /// Adds the lemma that the curve with the `chosen` parameters is regular.
    pub fn regularity(&self, theorems: &mut Theorems, chosen: &Point) {
        let turning = (&self.x * self.y.derivative(&u()) - &self.y * self.x.derivative(&u())).is(Signs::GT, 0);
        let fixed = chosen.iter().map(|(a, value)| Term::from(a).is(Signs::EQ, value.clone()));
        let given = fixed.chain(unit_interval(&u())).collect_vec();
        theorems.lemma("The arc is regular, and runs anticlockwise.", Claim::new(&given, [turning]));
    }

    /// The true length of what is `term` in units of the sine.
    pub fn length(&self, term: &Term, chosen: &Point) -> Scaled {
        self.sine.with_weight(value_at(term.value(), chosen))
    }

    /// The arc with the `chosen` parameters.
    pub fn arc(&self, optimal: Optimal, chosen: &Point) -> Arc {
        let point = |[x, y]: &[Term; 2]| [Scaled::new(1.into(), value_at(x.value(), chosen)), self.length(y, chosen)];
        Arc { optimal, control_points: self.points.iter().map(point).collect() }
    }
}
