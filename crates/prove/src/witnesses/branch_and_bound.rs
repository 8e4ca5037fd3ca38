//! The tactic that cuts the space of the variables into parts, on each of which a non-negative sum of the facts fails.
//!
//! The variables are confined as far as that is easy. What stays unbounded is cut until each part
//! is refuted as a whole, or is a box that can be subdivided.

use crate::state::{Fact, Role, State};
use crate::tactic::{Attempt, Budget, Failure, Outcome, Search, Tactic};
use crate::witnesses::boxes::subdivide;
use crate::witnesses::confine::{Range, confine};
use crate::witnesses::unbounded;
use itertools::Itertools;
use radicand_formula::Signs;
use radicand_real::Poly;
use radicand_real::numbers::*;

/// The most Bernstein coefficients of one fact: five variables of degree four.
const MAX_COEFFICIENTS: usize = 3200;
/// The most boxes. Their certificate takes some tens of megabytes.
pub const MAX_BOXES: u64 = 400_000;
/// An unbounded part costs about as much time and space as so many boxes.
const BOXES_PER_UNBOUNDED_PART: u64 = 20;
/// Each cut may nest the proof by three levels of JSON, of which the checker reads 128.
const MAX_CUTS: usize = 36;
/// The part that is cut from a half-line ends so many times further out than it begins.
const GROWTH: u32 = 4;
/// In so many variables, a decomposition can take over what is not confined.
const VARIABLES_OF_DECOMPOSITION: usize = 2;

const NOT_CONFINED: &str = "very large parameters are not ruled out; restrict them to a box";

pub struct BranchAndBound {
    /// The most boxes that it may make.
    pub boxes: u64,
}

/// Where to cut `range`, and whether the upper part is the further one.
fn cut(range: &Range) -> (Rational, bool) {
    let beyond =
        |end: &Rational| if *end < 0 { Rational::ZERO } else { (end * Rational::from(GROWTH)).max(Rational::ONE) };
    match &range.ends {
        [Some(lo), Some(hi)] => ((lo + hi) >> 1u32, true),
        [Some(lo), None] => (beyond(lo), true),
        [None, Some(hi)] => (-beyond(&-hi), false),
        [None, None] => (Rational::ZERO, false),
    }
}

struct Cover<'a, 'b> {
    search: &'a mut Search<'b>,
    degrees: Vec<u32>,
    budget: &'a mut Budget,
}

impl Cover<'_, '_> {
    /// Refutes `state` on the `ranges`, which were made by so many `cuts`.
    fn refute(&mut self, mut state: State, mut ranges: Vec<Range>, cuts: usize) -> Outcome {
        if let Some(sides) = ranges.iter().map(Range::side).collect() {
            return subdivide(&mut state, self.search, sides, &self.degrees, self.budget);
        } else if let Some(step) = unbounded::clash(&state, self.search, &ranges, &self.degrees) {
            return Ok(state.close(step));
        } else if !self.budget.spend(BOXES_PER_UNBOUNDED_PART) || cuts >= MAX_CUTS {
            return Err(Failure::Unknown(NOT_CONFINED));
        }
        let axis = cuts % ranges.len();
        let (at, is_upper) = cut(&ranges[axis]);
        let offset = Poly::from(&ranges[axis].x) - Poly::from(at.clone());
        let further = Fact::new(&offset, if is_upper { Signs::GE } else { Signs::LE }).with_role(Role::Implied);
        let mut nearer = ranges.clone();
        nearer[axis].ends[usize::from(is_upper)] = Some(at.clone());
        let because = self.refute(state.assuming(further.negated()), nearer, cuts + 1)?;
        self.search.have(&mut state, further, because);
        ranges[axis].ends[usize::from(!is_upper)] = Some(at);
        self.refute(state, ranges, cuts + 1)
    }
}

impl Tactic for BranchAndBound {
    fn name(&self) -> &'static str {
        "branch and bound"
    }

    fn applies(&self, state: &State) -> bool {
        state.hints.tight.is_empty() && state.active().any(|(_, fact)| fact.poly.total_degree() > 1)
    }

    fn budget(&self, _: &State) -> u64 {
        self.boxes.min(MAX_BOXES)
    }

    fn unit(&self) -> &'static str {
        "boxes"
    }

    fn run(&self, state: &mut State, search: &mut Search, budget: &mut Budget) -> Attempt {
        let degree = |x| state.active().map(|(_, fact)| fact.poly.degree(x)).max().unwrap_or(0);
        let degrees = state.variables().iter().map(degree).collect_vec();
        let is_small = degrees.len() <= VARIABLES_OF_DECOMPOSITION;
        if degrees.iter().fold(1usize, |size, &d| size.saturating_mul(d as usize + 1)) > MAX_COEFFICIENTS {
            let reason = "the parameters and roots are too many for their degree";
            return if is_small { Attempt::GaveUp(reason) } else { Attempt::Final(Err(Failure::Unknown(reason))) };
        }
        let mut confined = state.clone();
        let ranges = confine(&mut confined, search);
        match (Cover { search, degrees, budget }).refute(confined, ranges, 0) {
            Err(Failure::Unknown(NOT_CONFINED)) if is_small => Attempt::GaveUp(NOT_CONFINED),
            outcome => Attempt::Final(outcome),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{counterexample, proves, xyz};
    use crate::theorem::Claim;
    use radicand_formula::Term;

    const TACTIC: BranchAndBound = BranchAndBound { boxes: 5000 };

    /// That two unit discs, whose centres are 2 apart, have no point in common if both are widened by `excess`.
    fn discs_are_apart(excess: Rational) -> Claim {
        let ([x, y, _], one) = (xyz(), Term::from(1));
        let squares = [(&x - &one).pow(2) + y.pow(2), (&x + &one).pow(2) + y.pow(2)];
        let bound = Rational::ONE + excess;
        Claim::new(&[squares[0].is(Signs::LT, bound.clone())], [squares[1].is(Signs::GE, bound)])
    }

    #[test]
    fn a_tiny_gap_takes_few_boxes() {
        assert!(proves(&[&TACTIC], &discs_are_apart(-(Rational::ONE >> 100u32))));
    }

    #[test]
    fn a_tiny_overlap_is_found() {
        assert_eq!(counterexample(&[&TACTIC], &discs_are_apart(Rational::ONE >> 40u32)).len(), 2);
    }

    #[test]
    fn variables_without_bounds_are_covered() {
        let [x, y, z] = xyz();
        let given = [(&x * &y).is(Signs::GT, 2), (&x * &z).is(Signs::GT, 2), x.is(Signs::GT, 0), x.is(Signs::LT, 1)];
        assert!(proves(&[&TACTIC], &Claim::new(&given, [(&y * &z).is(Signs::GE, 3)])));
        assert_eq!(counterexample(&[&TACTIC], &Claim::new(&given, [(&y * &z).is(Signs::GE, 5)])).len(), 3);
    }
}
