//! The tactic that restates the facts in a frame, and subdivides its orthant.

use super::form::{Form, MAX_VARIABLES};
use super::frame::Frame;
use super::subdivision::{Cone, Inequality, Stop};
use crate::cad::interior::open;
use crate::state::{Fact, State, product};
use crate::tactic::{Attempt, Budget, Failure, Search, Tactic};
use itertools::Itertools;
use radicand_check::format::{Cone as Node, Cones, Proof, Step};
use radicand_formula::Signs;
use radicand_real::Poly;

/// The terms that may be substituted into: a few milliseconds' worth, and some seconds' worth.
const BRIEF_WORK: u64 = 20_000;
const LONG_WORK: u64 = 5_000_000;
/// A decomposition of few terms is quick even at a high degree, and then should not be kept waiting.
const WORK_PER_PAIR_OF_TERMS: u64 = 150;
/// In two variables a decomposition is sure to succeed, and up to this degree it is quick.
const QUICK_DEGREE_IN_THE_PLANE: u32 = 10;
/// With fewer variables, a decomposition does better than the many orthants of the whole space.
const LEAST_VARIABLES_FOR_ORTHANTS: usize = 4;
/// A form that could have more terms is not tried.
const MAX_TERMS: u64 = 60_000;

pub enum DifferenceSubstitution {
    /// Runs before symmetries are sought.
    Brief,
    /// Runs before the decomposition, for longer the slower that is likely to be.
    Proportionate,
    /// Runs once the decomposition has given up.
    Long,
}

/// The number of monomials of this degree in one more than so many variables, or a huge number.
fn monomials(degree: u32, variables: usize) -> u64 {
    (1..=variables as u64).fold(1u64, |count, k| count.saturating_mul(u64::from(degree) + k) / k)
}

/// Ends the proof with `tree`, whose nodes name the `restated` facts by their positions in that list.
fn close(
    mut state: State,
    search: &mut Search,
    frame: &Frame,
    restated: &[(usize, Poly)],
    mut tree: Vec<Node>,
) -> Proof {
    let variables = frame.coordinates.iter().map(|y| search.writer.name(y)).collect_vec();
    let mut facts = Vec::new();
    for ((_, fact), name) in frame.sides.iter().zip(&variables) {
        let constant = || state.derive("1", Fact::new(&Poly::from(1), Signs::GT), vec![product([])]);
        facts.push((fact.unwrap_or_else(constant), name.clone()));
    }
    let mut used = Vec::new();
    for node in &mut tree {
        if let Node::Refute(position) = node {
            if !used.contains(position) {
                used.push(*position);
            }
            *position = variables.len() + used.iter().take_while(|other| *other != position).count();
        }
    }
    facts.extend(used.iter().map(|&k| (restated[k].0, search.writer.poly(&restated[k].1))));
    let meanings = frame.coordinates.iter().cloned().zip(frame.sides.iter().map(|(p, _)| p.clone())).collect_vec();
    state.steps.push(Step::Change { meanings: search.writer.assignment(&meanings), facts });
    state.close(Step::Cones(Cones { variables, tree }))
}

impl DifferenceSubstitution {
    /// Takes the two signs of a variable in turn, for a state without a frame.
    fn by_orthants(&self, state: &State, search: &mut Search, budget: &mut Budget) -> Attempt {
        let variables = state.variables().iter().map(Poly::from).collect_vec();
        let has_sign = |x: &Poly| [Signs::GE, Signs::LE].iter().any(|signs| state.known(x).within(*signs));
        let is_worth_it = !matches!(self, Self::Brief) && variables.len() >= LEAST_VARIABLES_FOR_ORTHANTS;
        let Some(x) = variables.iter().find(|x| is_worth_it && !has_sign(x)) else { return Attempt::Passed };
        match self.run(&mut state.assuming(Fact::new(x, Signs::LT)), search, budget) {
            Attempt::Final(Ok(because)) => {
                let mut rest = state.clone();
                search.have(&mut rest, Fact::new(x, Signs::GE), because);
                self.run(&mut rest, search, budget)
            }
            other => other,
        }
    }
}

impl Tactic for DifferenceSubstitution {
    fn name(&self) -> &'static str {
        "difference substitution"
    }

    fn applies(&self, state: &State) -> bool {
        let count = state.variables().len();
        let degree = state.active().map(|(_, fact)| fact.poly.total_degree()).max().unwrap_or(0);
        let is_plain = |fact: &Fact| fact.signs != Signs::EQ && fact.poly.is_rational();
        (2..MAX_VARIABLES).contains(&count)
            && (matches!(self, Self::Brief) || count > 2 || degree > QUICK_DEGREE_IN_THE_PLANE)
            && monomials(degree, count - 1) <= MAX_TERMS
            && state.hints.tight.is_empty()
            && state.active().all(|(_, fact)| is_plain(fact))
            && state.open_clauses().next().is_none()
    }

    fn budget(&self, state: &State) -> u64 {
        let terms = state.active().map(|(_, fact)| fact.poly.numerator().terms().len() as u64).max().unwrap_or(0);
        match self {
            Self::Brief => BRIEF_WORK,
            Self::Proportionate => (WORK_PER_PAIR_OF_TERMS * terms * terms).min(LONG_WORK),
            Self::Long => LONG_WORK,
        }
    }

    fn unit(&self) -> &'static str {
        "terms"
    }

    fn run(&self, state: &mut State, search: &mut Search, budget: &mut Budget) -> Attempt {
        let Some(mut frame) = Frame::find(state) else { return self.by_orthants(state, search, budget) };
        let mut inside = state.clone();
        // A side that is not one of the frame's is refuted only if it is strict.
        let is_spare_side =
            |p: &Poly| p.total_degree() == 1 && !frame.restate(p).terms().iter().map(|(_, c)| c.sign()).all_equal();
        if state.active().any(|(_, fact)| is_spare_side(&fact.poly)) && open(&mut inside, search.writer, None) {
            frame = Frame::find(&inside).unwrap_or(frame);
        }
        let restate = |(i, fact): (usize, &Fact)| Some((i, fact.upward()?));
        let upward = inside.active().filter_map(restate).collect_vec();
        if upward.iter().any(|(_, p)| monomials(p.total_degree(), frame.coordinates.len() - 1) > MAX_TERMS) {
            return Attempt::Passed;
        }
        let restated = upward.into_iter().map(|(i, p)| (i, frame.restate(&p).primitive())).collect_vec();
        let inequality = |(position, (i, p)): (usize, &(usize, Poly))| Inequality {
            position,
            form: Form::new(p, &frame.coordinates),
            is_strict: inside.facts[*i].signs.is_strict(),
        };
        let is_positive = frame.sides.iter().map(|(_, fact)| fact.is_none_or(|i| inside.facts[i].signs.is_strict()));
        let orthant = Cone::orthant(restated.iter().enumerate().map(inequality).collect(), is_positive.collect());
        let mut tree = Vec::new();
        match orthant.refute(0, &mut tree, budget) {
            Ok(()) => Attempt::Final(Ok(close(inside, search, &frame, &restated, tree))),
            // In the plane, the decomposition finds simpler points.
            Err(Stop::Solution(_)) if matches!(self, Self::Brief) && state.variables().len() == 2 => Attempt::Passed,
            Err(Stop::Solution(values)) => match frame.point(&values).filter(|point| state.holds_at(point)) {
                Some(point) => Attempt::Final(Err(Failure::Solution(point))),
                None => Attempt::Passed,
            },
            Err(Stop::Exhausted) => Attempt::GaveUp("no subdivision into cones settles the claim"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{counterexample, proves, xyz};
    use crate::theorem::Claim;
    use radicand_formula::Term;

    const TACTICS: &[&dyn Tactic] = &[&DifferenceSubstitution::Long];

    fn means(factor: i64, signs: Signs) -> Claim {
        let terms = ["p", "q", "r", "s"].map(Term::variable);
        let (sum, product) = (Term::sum(terms.iter().map(|x| x.pow(4))), Term::product(terms.clone()));
        Claim::new(&terms.map(|x| x.is(Signs::GT, 0)), [sum.is(signs, Term::from(factor) * product)])
    }

    #[test]
    fn equality_at_the_centre_is_no_obstacle() {
        assert!(proves(TACTICS, &means(4, Signs::GE)));
    }

    #[test]
    fn a_strict_claim_needs_a_term_that_never_vanishes() {
        assert!(proves(TACTICS, &means(3, Signs::GT)));
        assert!(!proves(TACTICS, &means(4, Signs::GT)));
    }

    #[test]
    fn a_false_claim_gets_a_point() {
        counterexample(TACTICS, &means(5, Signs::GE));
    }

    #[test]
    fn the_sides_of_a_triangle_become_the_orthant() {
        let [x, y, z] = xyz();
        let sides = [&x + &y - &z, &y + &z - &x, &z + &x - &y].map(|side| side.is(Signs::GE, 0));
        let squares = x.pow(2) + y.pow(2) + z.pow(2);
        assert!(proves(
            TACTICS,
            &Claim::new(&sides, [squares.is(Signs::LE, Term::from(2) * (&x * &y + &y * &z + &z * &x))])
        ));
    }

    #[test]
    fn a_box_is_cut_out_along_its_sides() {
        let [x, y, z] = xyz();
        let bounds = [&x, &y, &z].map(|t| [t.is(Signs::GE, 0), t.is(Signs::LE, 1)]).concat();
        assert!(proves(TACTICS, &Claim::new(&bounds, [(&x + &y + &z - &x * &y - &y * &z - &z * &x).is(Signs::LE, 1)])));
    }
}
