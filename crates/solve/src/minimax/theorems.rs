//! The theorems that make a candidate the solution.

use super::problem::{Candidate, Measure, Optimum, Problem};
use itertools::Itertools;
use radicand_formula::{Condition, Signs, Term};
use radicand_prove::{Claim, Form, Minimax, Theorem, Witness};
use radicand_real::numbers::*;
use radicand_real::{Decimal, Real, Rounding};

/// The significant digits of the least error that a certificate states.
const STATED_DIGITS: u64 = 30;

impl Problem {
    /// Whether the error is so large that the function is bounded below only by having a meaning.
    fn is_beyond_one(&self, answer: &Candidate) -> bool {
        self.measure == Measure::Radial && answer.stated_error > Real::from(1)
    }

    /// The claim that `f`, the family of `optimum`, has no larger error than `error` on the domain.
    pub fn upper_bound(&self, answer: &Candidate, optimum: &Optimum, f: &Term, error: &Term) -> Claim {
        let fixed = (f.value().degree(&self.parameter) > 0)
            .then(|| Term::from(&self.parameter).is(Signs::EQ, optimum.stated_parameter.clone()));
        let floor = if self.is_beyond_one(answer) { Term::from(-1) } else { self.measure.level(error, false) };
        let bounds = [f.is(Signs::GE, floor), f.is(Signs::LE, self.measure.level(error, true))];
        let tight = optimum.stated_extremes.iter().map(|witness| witness.point.clone()).collect();
        Claim { tight, ..Claim::new(&[fixed.as_slice(), &self.domain].concat(), bounds) }
    }

    /// The claim that the error of `f`, which is that `family`, is at least `error` at some witness,
    /// or has no meaning there; or is more than that, unless the family is optimal.
    pub fn lower_bound(&self, answer: &Candidate, family: usize, f: &Term, error: &Term) -> Claim {
        let optimum = answer.optimum(family);
        let upward = if optimum.is_some() { Signs::GE } else { Signs::GT };
        let reaches = |Witness { point, above }: &Witness| {
            let value = f.at(point.clone());
            match above {
                true => value.is(upward, self.measure.level(error, true)),
                false if self.is_beyond_one(answer) => value.is(Signs::LT, -1),
                false => value.is(upward.flipped(), self.measure.level(error, false)),
            }
        };
        let tight = optimum.map(|optimum| vec![(self.parameter.clone(), optimum.stated_parameter.clone())]);
        let then = Condition::any(answer.witnesses[family].iter().map(reaches));
        Claim { tight: tight.into_iter().collect(), ..Claim::on(Condition::All(Vec::new()), then) }
    }

    /// The statement that `error`, which is that of `answer`, is the least greatest size `of` a term.
    /// The term is the signed error, in this problem's parameter alone.
    pub fn statement(&self, answer: &Candidate, of: Term, error: &Term) -> Minimax {
        let at = |optimum: &Optimum| vec![(self.parameter.clone(), optimum.stated_parameter.clone())];
        Minimax {
            of,
            given: Condition::all(self.domain.clone()),
            restriction: Condition::All(Vec::new()),
            between: [error.clone(), error.clone()],
            best: at(&answer.optima[0]),
            witnesses: answer.witnesses.iter().flatten().sorted().dedup().cloned().collect(),
            tight_points: answer.optima[0].stated_extremes.iter().map(|witness| witness.point.clone()).collect(),
            tight_parameters: answer.optima.iter().map(at).collect(),
        }
    }
}

impl Candidate {
    /// The least error, under its name in theorems.
    pub fn error_term(&self) -> Term {
        Term::from(self.stated_error.clone()).named("E")
    }

    /// The theorem of `statement`, which also serves for claims about the printed numbers.
    pub fn theorem(&self, statement: Minimax) -> Theorem {
        let (mut theorem, optimum) = (Theorem::from(Form::Minimax(statement)), &self.optima[0]);
        theorem.identify(&optimum.parameter, &optimum.stated_parameter);
        for (printed, stated) in optimum.extremes.iter().zip(&optimum.stated_extremes) {
            printed.point.iter().zip(&stated.point).for_each(|((_, a), (_, b))| theorem.identify(a, b));
        }
        theorem.images = theorem.images.into_iter().sorted().dedup_by(|a, b| a.0 == b.0).collect();
        theorem
    }

    /// The claim that `error`, which is the least error, has the decimals shown.
    pub fn decimals(&self, error: &Term) -> Claim {
        let bound = |rounding| {
            let Decimal { digits, places } = self.stated_error.to_digits(STATED_DIGITS, rounding);
            let (digits, scale) =
                (Term::from(Rational::from(digits)), Term::from(10).pow(places.unsigned_abs() as u32));
            if places > 0 { digits.over(&scale) } else { digits * scale }
        };
        Claim::new(&[], [error.is(Signs::GE, bound(Rounding::Down)), error.is(Signs::LE, bound(Rounding::Up))])
    }
}
