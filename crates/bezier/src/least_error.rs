//! Hands a family with several parameters to the general minimax, and restates its answer.
//!
//! The task is on a sector of the domain, so that each extreme point occurs once. The statement is
//! on the whole domain, and is proved together with the family's other theorems.

use crate::error::Error;
use crate::optimal::Quantity;
use crate::theorems::BOXES;
use radicand_formula::{Comparison, Condition, Point, Term, restrict, value_at};
use radicand_prove::{Form, Minimax, Theorem, Witness};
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

fn minimax(theorem: Theorem) -> Minimax {
    let Form::Minimax(statement) = theorem.form else { unreachable!("a task has a minimax theorem") };
    statement
}

/// How a task is solved.
#[derive(Clone, Copy)]
pub(crate) enum Effort {
    /// Its bounds are only proposed, to be proved once with the family's other theorems.
    Quick,
    /// They are proved on their own first, and widened until that succeeds.
    Thorough,
}

impl Effort {
    /// The result of the least effort with which `derive` proves its theorems.
    pub fn least<T>(derive: impl Fn(Self) -> Result<T, Error>) -> Result<T, Error> {
        derive(Self::Quick).or_else(|_| derive(Self::Thorough))
    }
}

/// One family, as the general minimax takes it.
pub(crate) struct Question {
    /// The task, on a sector of the domain.
    pub task: Task,
    /// The simplified error, which has the sign of the task's.
    pub simplified: Term,
    /// The whole domain.
    pub domain: Vec<Comparison>,
    /// Parameters to start from.
    pub start: Vec<Real>,
    /// The digits to which the bounds on the least error are to agree.
    pub digits: u64,
    /// The number of the family, if it is one branch of a larger one.
    pub branch: Option<usize>,
}

impl Question {
    /// The statement of the least error on the sector, that error, and where it is attained.
    fn on_the_sector(&self, effort: Effort) -> Result<(Minimax, Quantity, Vec<Point>), Error> {
        let (statement, error, places) = match effort {
            Effort::Quick => {
                let found = self.task.propose(&self.start, self.digits)?;
                (found.statement, found.error, found.extremes)
            }
            Effort::Thorough => {
                let preamble = self.branch.map_or(String::new(), |number| format!("on branch {number}, "));
                let (digits, start) = (self.digits, Some(self.start.clone()));
                match self.task.solve(&Options { digits, locates: false, boxes: BOXES, start, preamble })? {
                    Answer::Exact(found) => {
                        return Ok((minimax(found.theorem), Quantity::Exact(found.error), found.extremes));
                    }
                    Answer::Enclosed(found) => (minimax(found.theorem), found.error, found.extremes),
                }
            }
        };
        let variables = self.task.domain.variables();
        let point =
            |place: &Vec<Decimal>| variables.iter().cloned().zip(place.iter().map(|x| x.value().into())).collect();
        Ok((statement, Quantity::Between(error.each_ref().map(decimal)), places.iter().map(point).collect()))
    }

    /// The answer, stated on the whole domain.
    pub fn answer(&self, effort: Effort) -> Result<LeastError, Error> {
        let (mut statement, error, places) = self.on_the_sector(effort)?;
        statement.given = Condition::all(self.domain.clone());
        let best = restrict(self.simplified.value(), &statement.best);
        let extreme = |point: Point| Witness { above: value_at(&best, &point).sign().is_gt(), point };
        Ok(LeastError { extremes: places.into_iter().map(extreme).collect(), statement, error })
    }
}

impl LeastError {
    /// How the title of its theorem ends.
    pub fn verdict(&self) -> &'static str {
        match self.error {
            Quantity::Exact(_) => "is E",
            Quantity::Between(_) => "is between these bounds",
        }
    }
}
