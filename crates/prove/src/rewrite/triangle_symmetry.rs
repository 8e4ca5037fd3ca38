//! The tactic for two variables that range over a triangle, if the other facts have its symmetries.
//!
//! It goes on in the elementary symmetric polynomials `e2` and `e3` of the barycentric coordinates,
//! on the region Ω, where degrees are about a third as high.

use crate::bernstein::subdivision::subdivide;
use crate::cad::interior::open;
use crate::state::{Fact, Hints, Role, State, Sum};
use crate::tactic::{Attempt, Budget, Failure, Search, Tactic, carried_back};
use crate::triangle::Triangle;
use itertools::Itertools;
use radicand_check::format::Step;
use radicand_formula::{Point, Signs, value_at};
use radicand_real::numbers::*;
use radicand_real::{Poly, Real, Var};

/// Up to this degree in `e2` and `e3` the decomposition is quick, and only the ends of the mirror
/// lines are tried for a solution.
const LOW_DEGREE: u32 = 4;

/// The intervals into which a mirror line is cut otherwise.
const INTERVALS_ON_A_MIRROR: u64 = 100;

/// A solution is rounded to 2, 4, 8, … binary places, this many times, in search of a simpler one.
const ROUNDINGS: u32 = 10;

pub struct TriangleSymmetry;

/// A triangle among the facts, with the other facts restated on Ω.
struct Reduction {
    triangle: Triangle,
    /// The positions of the facts that are its sides.
    sides: [usize; 3],
    names: [Var; 2],
    /// The positions of the other facts, with their polynomials in `names`.
    restated: Vec<(usize, Poly)>,
}

impl Reduction {
    fn find(state: &State) -> Option<Self> {
        let linear = state.active().filter(|(_, fact)| fact.poly.total_degree() == 1);
        let (positions, polys): (Vec<_>, Vec<_>) = linear.filter_map(|(i, fact)| Some((i, fact.upward()?))).unzip();
        let (triangle, sides) = Triangle::among(&polys)?;
        let (sides, present) = (sides.map(|k| positions[k]), state.variables());
        let spare =
            |stem: &str| (0..).map(|k| Var::named(&format!("{stem}{}", "_".repeat(k)))).find(|x| !present.contains(x));
        let (names, mut restated) = ([spare("e2")?, spare("e3")?], Vec::new());
        for (i, fact) in state.active().filter(|(i, _)| !sides.contains(i)) {
            let is_redundant = fact.poly.total_degree() == 1
                && triangle.implies(&fact.upward().unwrap_or_default(), fact.signs.is_strict());
            if !is_redundant {
                restated.push((i, triangle.reduce(&fact.poly, &names)?));
            }
        }
        let is_used = restated.iter().any(|(_, h)| names.iter().any(|e| h.degree(e) > 0));
        is_used.then_some(Self { triangle, sides, names, restated })
    }

    /// A solution on a side or a median. Those map to the boundary of Ω, which is where solutions
    /// are likeliest and hardest to hit.
    fn solution_on_a_mirror(&self, state: &State, search: &mut Search) -> Option<Point> {
        let t = Poly::from(&self.names[0]);
        let is_high = self.restated.iter().any(|(_, h)| h.total_degree() > LOW_DEGREE);
        for (second, end) in [(Poly::default(), ratio(1, 2)), (t.clone(), ratio(1, 3)), (t.clone(), ratio(1, 2))] {
            let place = self.triangle.place(&t, &second);
            let values = self.triangle.elementary().map(|e| e.substitute_all(&place));
            let images = self.names.iter().cloned().zip(values).collect_vec();
            let facts = self.restated.iter().map(|(i, h)| Fact::new(&h.substitute_all(&images), state.facts[*i].signs));
            let ends = [t.clone(), Poly::from(end) - &t].map(|p| Fact::new(&p, Signs::GE));
            let mut budget = Budget::new(if is_high { INTERVALS_ON_A_MIRROR } else { 1 });
            if let Attempt::Final(Err(Failure::Solution(found))) =
                subdivide(&facts.chain(ends).collect(), search, &mut budget)
            {
                let point = place.iter().map(|(x, value)| (x.clone(), value_at(value, &found))).collect();
                if state.holds_at(&point) {
                    return Some(point);
                }
            }
        }
        None
    }

    /// The facts that define Ω, and two that bound it, each with the sum that shows it.
    fn omega(&self, search: &mut Search, positive: Signs, is_open: bool) -> [(Fact, Sum); 5] {
        let [a, b, c] = self.triangle.barycentric().map(|p| (search.writer.poly(&p), 1));
        let gaps = self.gaps().map(|p| (search.writer.poly(&p), 2));
        let halves = gaps.iter().map(|gap| vec![("1/2".to_owned(), 1), gap.clone()]).collect_vec();
        let weighted =
            [&a, &b, &c].into_iter().zip(&gaps).map(|(l, gap)| vec![("3".to_owned(), 1), l.clone(), gap.clone()]);
        let below_centre = halves.iter().cloned().chain(weighted).collect();
        let pairs = vec![vec![a.clone(), b.clone()], vec![b.clone(), c.clone()], vec![c.clone(), a.clone()]];
        let vandermonde = vec![vec![(search.writer.poly(&Poly::product(self.gaps())), 2)]];
        let [e2, e3] = self.names.each_ref().map(Poly::from);
        let defining = |p: &Poly, signs| Fact::new(p, signs).with_role(Role::Reduced);
        let bound =
            |e: &Poly, n: i64| Fact::new(&(Poly::from(1) - e * Poly::from(n)), Signs::GE).with_role(Role::Implied);
        [
            (defining(&e2, positive), pairs),
            (defining(&e3, positive), vec![vec![a, b, c]]),
            (defining(&Triangle::discriminant(&self.names), if is_open { Signs::GT } else { Signs::GE }), vandermonde),
            (bound(&e2, 3), halves),
            (bound(&e3, 27), below_centre),
        ]
    }

    /// The differences of the barycentric coordinates.
    fn gaps(&self) -> [Poly; 3] {
        let [a, b, c] = self.triangle.barycentric();
        [&b - &c, &c - &a, &a - &b]
    }

    /// The state on Ω; `None` if the triangle has some of its sides and lacks others.
    fn on_omega(&self, state: &State, search: &mut Search) -> Option<State> {
        let mut old = state.clone();
        let is_open = open(&mut old, search.writer, Some(&Poly::product(self.gaps())));
        let is_strict = self.sides.iter().map(|&i| old.facts[i].signs.is_strict()).all_equal_value().ok()?;
        let meanings = self.names.iter().cloned().zip(self.triangle.elementary()).collect_vec();
        let mut facts = self.restated.iter().map(|(i, h)| Fact::new(h, old.facts[*i].signs)).collect_vec();
        let mut texts = self.restated.iter().map(|(i, h)| (*i, search.writer.poly(h))).collect_vec();
        for (fact, sum) in self.omega(search, if is_strict { Signs::GT } else { Signs::GE }, is_open) {
            let meant = Fact::new(&fact.poly.substitute_all(&meanings), fact.signs);
            texts.push((old.derive(&search.writer.poly(&meant.poly), meant, sum), search.writer.poly(&fact.poly)));
            facts.push(fact);
        }
        old.steps.push(Step::Change { meanings: search.writer.assignment(&meanings), facts: texts });
        let forward = |point: &Point| {
            meanings.iter().map(|(e, p)| (e.clone(), value_at(p, point))).chain(point.clone()).collect()
        };
        let hints = Hints { tight: state.hints.tight.iter().map(forward).collect(), sampled: true, ..Hints::default() };
        Some(State { facts, clauses: Vec::new(), hints, steps: old.steps })
    }
}

/// A simple rational point near `point` that also solves `state`, or else `point` itself.
fn simpler(point: Point, state: &State) -> Point {
    let near = |bits: u64| {
        let round = |a: &Real| {
            let (middle, reach) = (a.approximate(bits + 2), Rational::ONE >> bits);
            Rational::simplest_rational_in_closed_interval(&(&middle - &reach), &(middle + reach))
        };
        point.iter().map(|(x, a)| (x.clone(), round(a).into())).collect_vec()
    };
    (1..=ROUNDINGS).map(|k| near(1 << k)).find(|near| state.holds_at(near)).unwrap_or(point)
}

impl Tactic for TriangleSymmetry {
    fn name(&self) -> &'static str {
        "symmetries of a triangle"
    }

    fn applies(&self, state: &State) -> bool {
        state.active().filter(|(_, fact)| fact.poly.total_degree() == 1).count() >= 3
    }

    fn run(&self, state: &mut State, search: &mut Search, budget: &mut Budget) -> Attempt {
        let Some(reduction) = Reduction::find(state) else { return Attempt::Passed };
        budget.spend(1);
        if state.variables().len() == 2
            && state.hints.tight.is_empty()
            && let Some(point) = reduction.solution_on_a_mirror(state, search)
        {
            return Attempt::Final(Err(Failure::Solution(point)));
        }
        let Some(reduced) = reduction.on_omega(state, search) else { return Attempt::Passed };
        Attempt::Final(carried_back(search.refute(reduced), |mut point| {
            let lifted = reduction.triangle.lift(reduction.names.each_ref().map(|e| value_at(&e.into(), &point)));
            point.retain(|(x, _)| !reduction.names.contains(x));
            simpler([point, lifted].concat(), state)
        }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cad::Decomposition;
    use crate::testing::{counterexample, proves, xyz};
    use crate::theorem::Claim;

    fn product_bound(signs: Signs) -> Claim {
        let [x, y, _] = xyz();
        let z = x.pow(0) - &x - &y;
        Claim::new(&[&x, &y, &z].map(|t| t.is(Signs::GE, 0)), [(&x * &y * &z).is(signs, ratio(1, 27))])
    }

    #[test]
    fn a_symmetric_bound_is_proved_on_omega() {
        assert!(proves(&[&TriangleSymmetry, &Decomposition], &product_bound(Signs::LE)));
    }

    #[test]
    fn a_solution_on_omega_is_lifted_to_the_triangle() {
        let point = counterexample(&[&TriangleSymmetry, &Decomposition], &product_bound(Signs::LT));
        assert!(point.iter().all(|(_, a)| *a == ratio(1, 3).into()));
    }
}
