//! A nearly optimal patch of a family with several free parameters, and bounds on the least error.
//!
//! A G⁰ family is one task for the general minimax, and a G¹ family one for each regular branch.

use crate::branches::{Edge, Family};
use crate::error::Error;
use crate::least_error::{Effort, LeastError, Question};
use crate::net::ControlNet;
use crate::optimal::{Optimal, Quantity};
use crate::patch::{Patch, reported};
use crate::shape::c2;
use crate::theorems::Theorems;
use crate::vector::{at, named};
use itertools::Itertools;
use radicand_formula::{Comparison, Condition, Term};
use radicand_prove::Form;
use radicand_real::numbers::*;
use radicand_real::{Poly, Real};
use radicand_solve::minimax::{Measure, Task};

/// The digits to which the bounds on the least error agree.
const DIGITS: u64 = 9;
/// From so many parameters on, the optimum tends to lie in a flat valley, where each digit takes many witnesses.
const MANY_PARAMETERS: usize = 5;
const DIGITS_IF_MANY: u64 = 5;

/// One size of a net, and the error by which its patches are judged.
struct Setting<'a> {
    net: &'a ControlNet,
    c: &'a Real,
    /// `c²`, under its name in the certificate.
    size: Term,
    simplified: Term,
    measure: Measure,
    effort: Effort,
}

impl<'a> Setting<'a> {
    fn new(net: &'a ControlNet, c: &'a Real, measure: Measure, effort: Effort) -> Self {
        let size = Term::from(c.pow(2)).named("C2");
        let simplified = net.shape.error_of(&net.patch()).at([(c2(), size.clone())]);
        Self { net, c, size, simplified, measure, effort }
    }

    /// Parameters for a patch that is roughly round: each point of the flat net is pushed outward,
    /// through the sphere and a little beyond, since a patch stays short of its control points.
    fn start(&self) -> Vec<Real> {
        let Self { net, size, .. } = self;
        let flat = net.parameters.iter().cloned().zip(net.flat.iter().cloned().map(Poly::from)).collect_vec();
        let power = -0.5 * f64::from(net.degree) / f64::from(net.degree - 1);
        let mut start = Vec::new();
        for (x, value) in net.parameters.iter().zip(&net.flat) {
            let own = net.points.iter().map(|(_, point)| point).find(|point| point.iter().any(|p| p.degree(x) > 0));
            let point = own.expect("it has a point").each_ref().map(|p| Term::from(p.substitute_all(&flat)));
            let square = net.shape.dot(&point, &point, size).value().leading().to_f64();
            start.push((value * Rational::try_from(square.powf(power)).unwrap_or(Rational::ONE)).into());
        }
        start
    }

    /// The least error of the patches that meet the `restrictions`, which may be those of a `branch`.
    fn least_error(&self, restrictions: Vec<Comparison>, branch: Option<usize>) -> Result<LeastError, Error> {
        let (shape, parameters, simplified) = (self.net.shape, self.net.parameters.clone(), self.simplified.clone());
        let digits = if parameters.len() < MANY_PARAMETERS { DIGITS } else { DIGITS_IF_MANY };
        let (of, domain) = (self.measure.error(&simplified), Condition::all(shape.sector()));
        let task = Task { of, parameters, domain, restrictions };
        Question { task, simplified, domain: shape.domain(), start: self.start(), digits, branch }.answer(self.effort)
    }

    /// The patch with the parameters of `best`, where the least `error` of the family is as given.
    fn patch(&self, best: &LeastError, error: Quantity, theorems: Theorems) -> Result<Patch, Error> {
        let values = best.statement.best.iter().map(|(x, value)| (x.clone(), value.poly().clone())).collect_vec();
        let parameters = reported(self.net.shape, &values, &self.c.pow(2))?;
        let optimal = Optimal { parameters, error, extremes: best.extremes.clone(), proof: theorems.prove()? };
        Ok(Patch::new(optimal, self.c, self.net, values))
    }
}

/// The best that is found among all patches of `net`.
pub(crate) fn free_patch(net: &ControlNet, c: &Real, measure: Measure, effort: Effort) -> Result<Patch, Error> {
    let (setting, mut theorems) = (Setting::new(net, c, measure, effort), Theorems::default());
    let best = setting.least_error(Vec::new(), None)?;
    let title =
        format!("The least greatest error on {}, among the symmetric patches, {}.", net.shape.symbol(), best.verdict());
    theorems.state(title, Form::Minimax(best.statement.clone()));
    theorems.reduction(net, &net.shape.error_of(&net.patch()));
    setting.patch(&best, best.error.clone(), theorems)
}

/// The best that is found on the regular branches of `family`, which was derived for this `c`.
pub(crate) fn smooth_patch(family: &Family, c: &Real, measure: Measure, effort: Effort) -> Result<Patch, Error> {
    let (setting, shape) = (Setting::new(&family.net, c, measure, effort), family.net.shape);
    let (mut theorems, mut branches) = (Theorems::default(), Vec::new());
    for (branch, number) in family.regular().zip(1..) {
        let found = setting.least_error(branch.equations(), Some(number))?;
        let title = format!("The least greatest error on {}, on branch {number}, {}.", shape.symbol(), found.verdict());
        theorems.state(title, Form::Minimax(found.statement.clone()));
        branches.push(found);
    }
    let cover = theorems.regular_branches(family);
    theorems.promote(cover);

    let errors = branches.iter().map(|found| found.error.clone()).collect_vec();
    let (best, error) = Quantity::least(&errors);
    let values = branches[best].statement.best.iter().map(|(x, value)| (x.clone(), value.clone().into())).collect_vec();
    let q = named(&at(&family.patch, &values), "q_");
    theorems.regularity(shape, &q, &[], best + 1);
    theorems.continuity(&q, &Edge::of(shape, &q, &setting.size, "q"), &setting.size, &[]);
    Ok(Patch { branch: Some(best + 1), branch_errors: errors, ..setting.patch(&branches[best], error, theorems)? })
}
