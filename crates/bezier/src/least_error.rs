//! Hands a family with several parameters to the general minimax, and restates its answer.
//!
//! The task is on a sector of the domain, so that each extreme point occurs once. The statement is
//! on the whole domain, and is proved again together with the family's other theorems.

use crate::error::Error;
use crate::optimal::Quantity;
use radicand_formula::{Comparison, Condition, Point, Term};
use radicand_prove::{Form, Minimax, Witness};
use radicand_real::numbers::*;
use radicand_real::{Decimal, Real, Rounding};
use radicand_solve::minimax::{Answer, Options, Task};

/// What is known of the least error of one family.
pub(crate) struct LeastError {
    /// The theorem on it.
    pub statement: Minimax,
    /// Its value, or its bounds.
    pub error: Quantity,
    /// Where the error of the best parameters is greatest, up to symmetry.
    pub extremes: Vec<Witness>,
}

/// A number with finitely many decimals, as those.
fn decimal(value: &Rational) -> Decimal {
    let value = Real::from(value.clone());
    let mut rounded = (0..).map(|places| value.to_places(places, Rounding::Down));
    rounded.find(|decimal| Real::from(decimal.value()) == value).expect("its decimals end")
}

impl LeastError {
    /// Solves `task` from `start`, for this many `digits` of the error, and states the answer on the whole `domain`.
    pub fn of(task: &Task, domain: Vec<Comparison>, start: Vec<Real>, digits: u64) -> Result<Self, Error> {
        let options = Options { digits, locates: false, start: Some(start), ..Options::default() };
        let (theorem, error, places) = match task.solve(&options)? {
            Answer::Exact(found) => (found.theorem, Quantity::Exact(found.error), found.extremes),
            Answer::Enclosed(found) => {
                let point = |place: &Vec<Decimal>| -> Point {
                    task.domain.variables().into_iter().zip(place.iter().map(|x| x.value().into())).collect()
                };
                let places = found.extremes.iter().map(point).collect();
                (found.theorem, Quantity::Between(found.error.each_ref().map(decimal)), places)
            }
        };
        let Form::Minimax(mut statement) = theorem.form else { unreachable!("a task has a minimax theorem") };
        statement.given = Condition::all(domain);
        if let Quantity::Between([lower, upper]) = &error {
            statement.between = [lower, upper].map(|bound| Term::from(bound.value()));
        }
        let best = task.of.at(statement.best.clone());
        let extreme = |point: Point| {
            let above = best.at(point.clone()).as_real().is_some_and(|error| error.sign().is_gt());
            Witness { point, above }
        };
        Ok(Self { extremes: places.into_iter().map(extreme).collect(), statement, error })
    }

    /// How the title of its theorem ends.
    pub fn verdict(&self) -> &'static str {
        match self.error {
            Quantity::Exact(_) => "is E",
            Quantity::Between(_) => "is between these bounds",
        }
    }
}
