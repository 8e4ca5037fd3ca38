//! The optimal patch of a family with at most one free parameter.

use crate::branches::{Edge, Family};
use crate::chain::Chain;
use crate::net::{ControlNet, at, c2, delta, error_of, named};
use crate::{Error, Optimal, Quantity, Scaled, undecided};
use itertools::Itertools;
use radicand_prove::{Claim, Measure, Problem, Signs, Term, Witness};
use radicand_real::numbers::*;
use radicand_real::{Poly, Real, Var};

/// An optimal patch over the equilateral spherical triangle whose corners are at distance `c`
/// from the z-axis.
#[derive(Clone)]
pub struct Patch {
    /// The parameters, the error and the certificate.
    pub optimal: Optimal,
    /// The number of the G¹ branch that it lies on, if there is a choice.
    pub branch: Option<usize>,
    /// The other branches that attain the same error, each with its parameters.
    pub ties: Vec<(usize, Vec<(String, Real)>)>,
    /// The size of the triangle.
    pub c: Real,
    /// The control net.
    pub net: ControlNet,
    /// The claim that bounds the error on Δ, if the optimum is exact.
    pub upper: Option<Claim>,
    /// For each branch, the claim that no parameter does better, and the points that it is about.
    pub lower: Vec<(Claim, Vec<Witness>)>,
    /// The values of the net's own parameters.
    pub(crate) values: Vec<(Var, Poly)>,
}

/// The parameters as the paper names them.
pub(crate) fn reported(values: &[(Var, Poly)], square: &Real) -> Result<Vec<(String, Real)>, Error> {
    let one = |(x, value): &(Var, Poly)| {
        let (Var::Name(name), Some(value)) = (x, value.as_real()) else {
            return Err(undecided("a parameter is left free"));
        };
        Ok(match &**name {
            "mu" => ("gamma".to_owned(), (Real::from(1) - square).sqrt()? * value * Real::from(3)),
            name => (name.to_owned(), value),
        })
    };
    values.iter().map(one).collect()
}

/// The patch of this degree and order of geometric continuity whose greatest error is least.
pub fn optimal_patch(degree: u32, smoothness: u32, c: &Real, measure: Measure) -> Result<Patch, Error> {
    if c.sign().is_le() || *c >= Real::from(1) {
        return Err(Error::Refused("c must be greater than 0 and less than 1".to_owned()));
    }
    match (degree, smoothness) {
        (1 | 2, 0) => one_parameter(&ControlNet::new(degree), None, c, measure),
        (3 | 4, 0) => crate::free::search(ControlNet::new(degree), c, measure),
        (3 | 4, 1 | 2) => Family::new(degree).and_then(|family| one_parameter(&family.net, Some(&family), c, measure)),
        (1 | 2, _) => Err(Error::Refused(format!(
            "no regular patch of degree {degree} joins its neighbours smoothly; use smoothness 0"
        ))),
        (3 | 4, _) => Err(Error::Refused(format!("smoothness {smoothness} is not supported; it can be 0, 1 or 2"))),
        _ => Err(Error::Refused(format!("degree {degree} is not supported; it can be from 1 to 4"))),
    }
}

/// Solves the problem on the regular branches of `smooth`, or else on the whole `net`.
fn one_parameter(net: &ControlNet, smooth: Option<&Family>, c: &Real, measure: Measure) -> Result<Patch, Error> {
    let square = c.pow(2);
    let size = [(c2(), Term::from(square.clone()).named("C2"))];
    let p = smooth.map_or_else(|| net.patch(), |family| family.patch.clone());
    let f = error_of(&p);
    let mut chain = Chain::default();
    chain.reduction(net, &f);
    let mut branches = vec![Vec::new()];
    if let Some(family) = smooth {
        chain.branches(family);
        branches.clear();
        for (branch, number) in family.regular().zip(1..) {
            let name = |(x, value): (Var, Poly)| (Term::from(value).named(&format!("{x}_{number}")), x);
            let values = branch.at(square.poly())?.into_iter().map(name).map(|(value, x)| (x, value)).collect_vec();
            let equal = |(x, value): &(Var, Term)| Term::from(x).is(Signs::EQ, value.clone());
            let claim = Claim::new(&[vec![equal(&size[0])], branch.equations()].concat(), values.iter().map(equal));
            chain.add(format!("These are the parameters of branch {number} for this c."), claim);
            branches.push(values);
        }
    }
    let errors = branches
        .iter()
        .zip(1..)
        .map(|(values, number)| f.at([&size[..], values].concat()).named(&format!("f_{number}")))
        .collect_vec();
    let free = net.parameters.iter().find(|x| branches[0].iter().all(|(y, _)| y != *x));
    let parameter = free.cloned().unwrap_or_else(|| Var::named("t"));
    let problem =
        Problem { families: errors.iter().map(|f| f.value().clone()).collect(), parameter, domain: delta(), measure };
    let answer = problem.solve()?;

    let error = Term::from(answer.stated_error.clone()).named("E");
    let (mut solved, mut upper, mut lower) = (Vec::new(), Vec::new(), Vec::new());
    for optimum in &answer.optima {
        let (i, values) = (optimum.family, &branches[optimum.family]);
        upper.push(problem.upper_bound(&answer, optimum, &errors[i], &error));
        chain.add(
            format!("With this parameter, f_{} has no error above E on Δ.", i + 1),
            upper[upper.len() - 1].clone(),
        );
        if smooth.is_some() {
            let (name, chosen) = (
                if solved.is_empty() { "q" } else { "r" },
                free.map(|x| Term::from(x).is(Signs::EQ, optimum.stated_parameter.clone())),
            );
            let q = named(&at(&p, values), &format!("{name}_"));
            chain.regularity(&q, chosen.as_slice(), i + 1);
            chain.continuity(&q, &Edge::of(&q, &size[0].1, name), &size[0].1, &[]);
        }
        let value =
            |x: &Var| values.iter().find(|(y, _)| y == x).map_or_else(|| x.into(), |(_, term)| term.value().clone());
        solved.push(
            net.parameters
                .iter()
                .map(|x| (x.clone(), value(x).substitute(&problem.parameter, optimum.parameter.poly())))
                .collect_vec(),
        );
    }
    for (i, f) in errors.iter().enumerate() {
        lower.push(problem.lower_bound(&answer, i, f, &error));
        let how = if answer.optimum(i).is_some() { "at least" } else { "more than" };
        chain.add(
            format!("For every parameter, f_{} has an error of {how} E at one of these points.", i + 1),
            lower[i].clone(),
        );
    }
    chain.add("The points are in Δ, and E has these decimals.", problem.side_conditions(&answer, &error));

    let best = &answer.optima[0];
    let ties = answer
        .optima
        .iter()
        .zip(&solved)
        .skip(1)
        .map(|(optimum, values)| Ok((optimum.family + 1, reported(values, &square)?)));
    let optimal = Optimal {
        parameters: reported(&solved[0], &square)?,
        error: Quantity::Exact(answer.error.clone()),
        extremes: best.extremes.clone(),
        proof: chain.prove(None)?,
    };
    let branch = (errors.len() > 1).then_some(best.family + 1);
    Ok(Patch {
        optimal,
        branch,
        ties: ties.collect::<Result<_, Error>>()?,
        c: c.clone(),
        net: net.clone(),
        upper: upper.into_iter().next(),
        lower: lower.into_iter().zip(answer.witnesses.clone()).collect(),
        values: solved.swap_remove(0),
    })
}

impl Patch {
    /// Each control point: its index, and its coordinates in the basis of the corners.
    pub fn weights(&self) -> Vec<([u32; 3], [Real; 3])> {
        let value = |p: &Poly| p.substitute_all(&self.values).as_real().expect("every parameter has a value");
        self.net.points.iter().map(|(index, point)| (*index, point.each_ref().map(value))).collect()
    }

    /// The control points over these corners, whose coordinates are to be multiplied by the
    /// square roots of `squares`, axis by axis.
    pub(crate) fn control_points_over(
        &self,
        corners: [&[Real; 3]; 3],
        squares: &[Real; 3],
    ) -> Vec<([u32; 3], [Scaled; 3])> {
        let coordinate = |weights: &[Real; 3], axis: usize| {
            let sum = weights.iter().zip(corners).fold(Real::default(), |sum, (w, corner)| sum + w * &corner[axis]);
            Scaled::new(squares[axis].clone(), sum)
        };
        self.weights()
            .into_iter()
            .map(|(index, weights)| (index, [0, 1, 2].map(|axis| coordinate(&weights, axis))))
            .collect()
    }

    /// The control points, with the triangle centred on the north pole and v0 over the x-axis.
    pub fn control_points(&self) -> Vec<([u32; 3], [Scaled; 3])> {
        let square = self.c.pow(2);
        let corners = [[2, 0, 2], [-1, 1, 2], [-1, -1, 2]].map(|corner| corner.map(|k| Real::from(ratio(k, 2))));
        self.control_points_over(corners.each_ref(), &[square.clone(), &square * Real::from(3), Real::from(1) - square])
    }
}
