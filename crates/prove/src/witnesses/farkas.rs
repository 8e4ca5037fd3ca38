//! The tactic that refutes linear inequalities by a non-negative sum in which the variables cancel.
//!
//! A rounded linear program picks the inequalities, and their multipliers are then solved for
//! exactly. Facts that are not linear are passed over.

use crate::numeric::simplex::{Row, Vertex, least_level};
use crate::numeric::{Float, Number, Rounded, greatest};
use crate::state::{State, label, product};
use crate::tactic::{Attempt, Budget, Failure, Search, Tactic};
use crate::witnesses::kernel::dependence;
use itertools::Itertools;
use radicand_check::format::{Proof, Step};
use radicand_formula::{Point, Signs, value_at};
use radicand_real::{Poly, Real, Var};

/// The program works with twice the bits of the coefficients and these, since it may be that close to having a solution.
const GUARD_BITS: u64 = 256;

pub struct Farkas;

/// A fact, or its negative, that is not negative.
struct Inequality {
    fact: usize,
    is_negated: bool,
    is_strict: bool,
    slopes: Vec<Real>,
    constant: Real,
}

/// The linear facts of a state.
pub struct LinearFacts {
    variables: Vec<Var>,
    inequalities: Vec<Inequality>,
    bits: u64,
}

impl LinearFacts {
    pub fn of(state: &State) -> Self {
        let linear = state.active().filter(|(_, fact)| fact.poly.total_degree() == 1).collect_vec();
        let variables =
            linear.iter().flat_map(|(_, fact)| fact.poly.variables()).sorted().dedup().cloned().collect_vec();
        let bits = GUARD_BITS + 2 * linear.iter().map(|(_, fact)| fact.poly.numerator().bits()).max().unwrap_or(0);
        let mut inequalities = Vec::new();
        for (index, fact) in linear {
            for (is_negated, side) in [(false, Signs::GE), (true, Signs::LE)] {
                if fact.signs.within(side) {
                    let p = if is_negated { -&fact.poly } else { fact.poly.clone() };
                    let slopes = variables.iter().map(|x| p.derivative(x).leading()).collect();
                    let (is_strict, constant) = (fact.signs.is_strict(), value_at(&p, &[]));
                    inequalities.push(Inequality { fact: index, is_negated, is_strict, slopes, constant });
                }
            }
        }
        Self { variables, inequalities, bits }
    }

    /// The negatives of the inequalities, each scaled to slopes of about 1.
    fn rows(&self, is_soft: impl Fn(&Inequality) -> bool) -> Vec<Row<Float>> {
        let row = |inequality: &Inequality| {
            let slopes = inequality.slopes.iter().map(|slope| -Float::near(slope, self.bits)).collect_vec();
            let shift = -greatest(Float::of(0.0, self.bits), slopes.iter().map(Float::size)).magnitude();
            Row {
                slopes: slopes.iter().map(|slope| slope.shifted(shift)).collect(),
                offset: -Float::near(&inequality.constant, self.bits).shifted(shift),
                is_soft: is_soft(inequality),
            }
        };
        self.inequalities.iter().map(row).collect()
    }

    /// The point at which the strict inequalities hold best; or, if the others clash, at which all fail least.
    fn deepest_point(&self) -> Option<Vertex<Float>> {
        let solve = |mut rows: Vec<Row<Float>>| {
            let slopes = vec![Float::of(0.0, self.bits); self.variables.len()];
            rows.push(Row { slopes, offset: Float::of(-1.0, self.bits), is_soft: true });
            least_level(&rows, 0, self.bits).ok()
        };
        solve(self.rows(|inequality| inequality.is_strict)).or_else(|| solve(self.rows(|_| true)))
    }

    /// About the greatest value of `x`, or of its negative, that the inequalities allow.
    pub fn reach(&self, x: &Var, upward: bool) -> Option<Float> {
        let mut slopes = vec![Float::of(0.0, self.bits); self.variables.len()];
        slopes[self.variables.iter().position(|y| y == x)?] = Float::of(-1.0, self.bits).signed(upward);
        let mut rows = self.rows(|_| false);
        rows.push(Row { slopes, offset: Float::of(0.0, self.bits), is_soft: true });
        least_level(&rows, 0, self.bits).ok().map(|vertex| -vertex.level)
    }

    /// The step that closes the proof, if the rows of `vertex` do clash.
    fn clash(&self, vertex: &Vertex<Float>, search: &mut Search) -> Option<Step> {
        let noise = Float::noise(self.bits);
        let support = vertex.weights.iter().filter(|(_, weight)| *weight > noise);
        let mut used = support.map(|(row, _)| self.inequalities.get(*row)).collect::<Option<Vec<_>>>()?;
        used.sort_by_key(|inequality| !inequality.is_strict);
        let mut weights = dependence(&used.iter().map(|inequality| inequality.slopes.clone()).collect_vec())?;
        if weights[0].sign().is_lt() {
            weights.iter_mut().for_each(|weight| *weight = -&*weight);
        }
        let constants = used.iter().zip(&weights).map(|(inequality, weight)| (&inequality.constant * weight).into());
        let total = Poly::sum(constants).leading();
        let fails = total.sign().is_lt() || (total.is_zero() && used[0].is_strict);
        if !fails || weights.iter().any(|weight| weight.sign().is_le()) {
            return None;
        }
        // The first inequality is the total less the others.
        let mut sum = Vec::new();
        for (inequality, weight) in used.iter().zip(weights).skip(1) {
            let factor = if inequality.is_negated { weight } else { -weight };
            sum.push(product([search.writer.poly(factor.poly()), label(inequality.fact)]));
        }
        sum.extend((!total.is_zero()).then(|| product([search.writer.poly(total.poly())])));
        Some(Step::Clash { fact: used[0].fact, sum })
    }
}

/// A proof that the linear facts of `state` clash; or else a point at which they may hold.
pub fn refute_linear(state: &mut State, search: &mut Search) -> Result<Proof, Option<Point>> {
    let facts = LinearFacts::of(state);
    let vertex = facts.deepest_point().ok_or(None)?;
    if vertex.level < -Float::noise(facts.bits) {
        return Err(Some(facts.variables.into_iter().zip(vertex.point.iter().map(|a| a.rational().into())).collect()));
    }
    Ok(state.close(facts.clash(&vertex, search).ok_or(None)?))
}

impl Tactic for Farkas {
    fn name(&self) -> &'static str {
        "linear programming"
    }

    fn applies(&self, state: &State) -> bool {
        state.active().filter(|(_, fact)| fact.poly.total_degree() == 1).count() > 1
    }

    fn run(&self, state: &mut State, search: &mut Search, _: &mut Budget) -> Attempt {
        match refute_linear(state, search) {
            Ok(proof) => Attempt::Final(Ok(proof)),
            Err(Some(point)) if state.open_clauses().next().is_none() && state.holds_at(&point) => {
                Attempt::Final(Err(Failure::Solution(point)))
            }
            Err(_) => Attempt::Passed,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{counterexample, proves, xyz};
    use crate::theorem::Claim;

    fn sum_on_a_simplex(signs: Signs, bound: i64) -> Claim {
        let [x, y, z] = xyz();
        let given = [(&x + &y).is(Signs::LE, 2), (&y + &z).is(Signs::LE, 2), (&z + &x).is(Signs::LE, 2)];
        Claim::new(&given, [(x + y + z).is(signs, bound)])
    }

    #[test]
    fn a_tight_bound_is_proved_unless_it_is_strict() {
        assert!(proves(&[&Farkas], &sum_on_a_simplex(Signs::LE, 3)));
        assert!(counterexample(&[&Farkas], &sum_on_a_simplex(Signs::LT, 3)).iter().all(|(_, a)| *a == Real::from(1)));
    }

    #[test]
    fn a_false_bound_has_a_counterexample() {
        assert_eq!(counterexample(&[&Farkas], &sum_on_a_simplex(Signs::LE, 2)).len(), 3);
    }
}
