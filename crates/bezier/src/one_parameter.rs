//! The optimal patch of a family with at most one free parameter on each branch.

use crate::branches::{Edge, Family};
use crate::error::Error;
use crate::net::ControlNet;
use crate::optimal::{Optimal, Quantity};
use crate::patch::{Patch, reported};
use crate::shape::c2;
use crate::theorems::Theorems;
use crate::vector::{at, named};
use itertools::Itertools;
use radicand_formula::{Condition, Signs, Term};
use radicand_prove::{Minimax, Theorem};
use radicand_real::{Poly, Real, Var};
use radicand_solve::minimax::{Candidate, Measure, Optimum, Problem};

/// The parameters that a branch determines, in the free one.
type Determined = Vec<(Var, Term)>;

/// The problem for one c, and its solution.
struct Solved<'a> {
    net: &'a ControlNet,
    /// `c²`, under its name in the certificate.
    size: Term,
    branches: Vec<Determined>,
    /// The simplified error on each branch.
    errors: Vec<Term>,
    problem: Problem,
    answer: Candidate,
}

impl Solved<'_> {
    /// All parameters on the branch of `optimum`, where the free one is `free`.
    fn values(&self, optimum: &Optimum, free: &Real) -> Vec<(Var, Poly)> {
        let value = |x: &Var| {
            let determined = self.branches[optimum.family].iter().find(|(y, _)| y == x);
            determined.map_or_else(|| x.into(), |(_, term)| term.value().clone())
        };
        self.net
            .parameters
            .iter()
            .map(|x| (x.clone(), value(x).substitute(&self.problem.parameter, free.poly())))
            .collect()
    }

    /// That no patch of the family does better than the optimum. `f` is the simplified error for any c.
    fn main_theorem(&self, theorems: &mut Theorems, f: &Term, smooth: Option<&Family>, error: &Term) {
        let (size, best) = (vec![(c2(), self.size.clone())], &self.answer.optima[0]);
        let of = self.problem.measure.error(&f.at(size.clone()));
        let statement = Minimax {
            best: self
                .values(best, &best.stated_parameter)
                .into_iter()
                .map(|(x, value)| (x, value.leading()))
                .collect(),
            restriction: Condition::all(smooth.map_or_else(Vec::new, Family::restriction)).at(size.clone()),
            ..self.problem.statement(&self.answer, of, error)
        };
        let cites = smooth.map(|family| (theorems.regular_branches(family), size)).into_iter().collect();
        let family = if smooth.is_some() { "that are G¹ and regular" } else { "of this degree" };
        let domain = self.net.shape.symbol();
        let title = format!("The least greatest error on {domain}, among the symmetric patches {family}, is E.");
        theorems.state(title, Theorem { cites, ..self.answer.theorem(statement) });
    }

    /// That the optima are regular and G², and that each other branch ties or is worse.
    fn branch_lemmas(&self, theorems: &mut Theorems, family: &Family, error: &Term) {
        let (problem, answer, shape) = (&self.problem, &self.answer, self.net.shape);
        for (optimum, name) in answer.optima.iter().zip(["q", "r"]) {
            let (i, is_first) = (optimum.family, name == "q");
            if !is_first {
                let title =
                    format!("With this parameter, f_{} has no error above E on {} either.", i + 1, shape.symbol());
                theorems.lemma(title, problem.upper_bound(answer, optimum, &self.errors[i], error));
            }
            let is_free = self.net.parameters.contains(&problem.parameter);
            let chosen =
                is_free.then(|| Term::from(&problem.parameter).is(Signs::EQ, optimum.stated_parameter.clone()));
            let q = named(&at(&family.patch, &self.branches[i]), &format!("{name}_"));
            theorems.regularity(shape, &q, chosen.as_slice(), i + 1);
            theorems.continuity(&q, &Edge::of(shape, &q, &self.size, name), &self.size, &[]);
        }
        for (i, f) in self.errors.iter().enumerate().filter(|(i, _)| answer.optimum(*i).is_none()) {
            let title = format!("For every parameter, f_{} has an error of more than E at one of these points.", i + 1);
            theorems.lemma(title, problem.lower_bound(answer, i, f, error));
        }
    }
}

/// The regular branches of `family` for one `c²`.
fn branches_at(family: &Family, square: &Real) -> Result<Vec<Determined>, Error> {
    let mut branches = Vec::new();
    for (branch, number) in family.regular().zip(1..) {
        let name = |(x, value): (Var, Poly)| (x.clone(), Term::from(value).named(&format!("{x}_{number}")));
        branches.push(branch.at(square.poly())?.into_iter().map(name).collect());
    }
    Ok(branches)
}

/// Solves the problem on the regular branches of `smooth`, or else on the whole `net`.
pub(crate) fn one_parameter(
    net: &ControlNet,
    smooth: Option<&Family>,
    c: &Real,
    measure: Measure,
) -> Result<Patch, Error> {
    let square = c.pow(2);
    let size = Term::from(square.clone()).named("C2");
    let f = net.shape.error_of(&smooth.map_or_else(|| net.patch(), |family| family.patch.clone()));
    let branches = smooth.map_or_else(|| Ok(vec![Vec::new()]), |family| branches_at(family, &square))?;
    let on_branch = |(values, number): (&Determined, usize)| {
        f.at(values.iter().cloned().chain([(c2(), size.clone())])).named(&format!("f_{number}"))
    };
    let errors = branches.iter().zip(1..).map(on_branch).collect_vec();
    let free = net.parameters.iter().find(|x| branches[0].iter().all(|(y, _)| y != *x));
    let parameter = free.cloned().unwrap_or_else(|| Var::named("t"));
    let families = errors.iter().map(|f| f.value().clone()).collect();
    let problem = Problem { families, parameter, domain: net.shape.domain(), measure };
    let solved = Solved { net, size, branches, errors, answer: problem.solve()?, problem };

    let Solved { answer, problem, errors, .. } = &solved;
    let (mut theorems, error, best) = (Theorems::default(), answer.error_term(), &answer.optima[0]);
    solved.main_theorem(&mut theorems, &f, smooth, &error);
    theorems.state("E has these decimals.", answer.decimals(&error));
    theorems.reduction(net, &f);
    if let Some(family) = smooth {
        solved.branch_lemmas(&mut theorems, family, &error);
    }

    let values = solved.values(best, &best.parameter);
    let tie = |optimum: &Optimum| {
        Ok((optimum.family + 1, reported(net.shape, &solved.values(optimum, &optimum.parameter), &square)?))
    };
    let lower = errors
        .iter()
        .enumerate()
        .map(|(i, f)| (problem.lower_bound(answer, i, f, &error), answer.witnesses[i].clone()));
    let optimal = Optimal {
        parameters: reported(net.shape, &values, &square)?,
        error: Quantity::Exact(answer.error.clone()),
        extremes: best.extremes.clone(),
        proof: theorems.prove()?,
    };
    Ok(Patch {
        branch: (errors.len() > 1).then_some(best.family + 1),
        ties: answer.optima[1..].iter().map(tie).collect::<Result<_, Error>>()?,
        upper: Some(problem.upper_bound(answer, best, &errors[best.family], &error)),
        lower: lower.collect(),
        ..Patch::new(optimal, c, net, values)
    })
}
