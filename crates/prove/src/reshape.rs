//! Rewrites the inequalities into an easier form: without known factors, on an
//! open set, with one variable scaled away, or in symmetric coordinates.

use crate::claim::{Point, Signs, value_at};
use crate::search::{Failure, Outcome, Search, carried_back};
use crate::state::{Fact, Role, State, label, product};
use crate::triangle::Triangle;
use itertools::Itertools;
use radicand_check::format::Step;
use radicand_real::numbers::*;
use radicand_real::{Poly, Real, Var};
use std::cmp::Ordering;

fn is_homogeneous(p: &Poly) -> bool {
    let free = p.variables().len();
    p.numerator().terms().map(|(row, _)| row[..free].iter().sum::<u32>()).all_equal()
}

/// A simple rational point near `point` that also solves `state`, or else `point` itself.
fn plainer(point: Point, state: &State) -> Point {
    let near = |bits: u64| {
        let round = |a: &Real| {
            let (middle, reach) = (a.approximate(bits + 2), Rational::ONE >> bits);
            Rational::simplest_rational_in_closed_interval(&(&middle - &reach), &(middle + reach))
        };
        point.iter().map(|(x, a)| (x.clone(), round(a).into())).collect_vec()
    };
    (1..11).map(|k| near(1 << k)).find(|near| state.holds_at(near)).unwrap_or(point)
}

impl Search<'_> {
    /// A solution on a side or a median. Those map to the boundary of Ω, which is where solutions
    /// are likeliest and hardest to hit. `restated` are facts in `e2` and `e3`.
    fn on_mirror(
        &mut self,
        state: &State,
        triangle: &Triangle,
        restated: &[(usize, Poly)],
        names: &[Var; 2],
    ) -> Option<Point> {
        let t = Poly::from(&names[0]);
        let lines = [(Poly::default(), ratio(1, 2)), (t.clone(), ratio(1, 3)), (t.clone(), ratio(1, 2))];
        let high = restated.iter().any(|(_, h)| h.total_degree() > 4);
        lines.into_iter().find_map(|(second, end)| {
            let place = triangle.place(&t, &second);
            let images =
                names.iter().cloned().zip(triangle.elementary().map(|e| e.substitute_all(&place))).collect_vec();
            let facts = restated.iter().map(|(i, h)| Fact::new(&h.substitute_all(&images), state.facts[*i].signs));
            let ends = [t.clone(), Poly::from(end) - &t].map(|p| Fact::new(&p, Signs::GE));
            let line = State { facts: facts.chain(ends).collect(), ..State::default() };
            let Err(Failure::Solution(found)) = self.use_boxes(&line, if high { 100 } else { 1 })? else { return None };
            Some(place.iter().map(|(x, value)| (x.clone(), value_at(value, &found))).collect())
                .filter(|point| state.holds_at(point))
        })
    }

    /// Removes from the inequalities their square factors and those of known sign.
    pub fn drop_factors(&mut self, state: &mut State) -> bool {
        let mut changed = false;
        for i in 0..state.facts.len() {
            let Fact { poly, signs, role } = state.facts[i].clone();
            if role != Role::Fresh || signs == Signs::EQ {
                continue;
            }
            state.facts[i].role = Role::Reduced;
            let factors = Some(poly.visible_factors()).filter(|factors| !matches!(factors[..], [(_, 1)]));
            let factors = factors.filter(|factors| factors.iter().all(|(p, _)| !state.known(p).within(Signs::EQ)));
            // A weak inequality also holds where a factor vanishes, so such a factor must stay.
            let spare = |(p, e): &(Poly, u32)| {
                let known = state.known(p).power(*e);
                [Signs::GT, Signs::LT].contains(&known)
                    || (signs.is_strict() && (signs == Signs::NE || [Signs::GE, Signs::LE].contains(&known)))
            };
            let (spare, kept): (Vec<_>, Vec<_>) = factors.into_iter().flatten().partition(spare);
            let Some(rest) =
                poly.divide(&Poly::product(spare.iter().map(|(p, e)| p.pow(*e)))).filter(|_| !spare.is_empty())
            else {
                continue;
            };
            let mut term = spare.iter().map(|(p, e)| (self.writer.poly(p), *e)).collect_vec();
            for (k, (p, _)) in spare.iter().enumerate().filter(|(_, (p, _))| !state.known(p).is_strict()).collect_vec()
            {
                let sum = vec![[&term[..], &[(self.writer.poly(&rest), 1)]].concat()];
                let signs = state.known(p).meet(Signs::NE);
                let index = state.have(
                    self.writer,
                    Fact { role: Role::Reduced, ..Fact::new(p, signs) },
                    vec![Step::Clash { fact: i, sum }],
                );
                term[k].0 = label(index);
            }
            let left = spare.iter().fold(signs, |signs, (p, e)| signs.times(state.known(p).power(*e)));
            let settled = rest.as_real().is_some_and(|number| left.allows(number.sign()));
            if signs != Signs::NE && !settled {
                term.push((label(state.facts.len()), 1));
                let role = if kept.len() > 1 { Role::Reduced } else { Role::Fresh };
                state.have(
                    self.writer,
                    Fact { role, ..Fact::new(&rest, left) },
                    vec![Step::Clash { fact: i, sum: vec![term] }],
                );
            }
            state.facts[i].role = Role::Implied;
            changed = true;
        }
        changed
    }

    /// Makes every fact strict, and adds that `avoid` is not zero, if that loses no solution:
    /// the weak facts must be linear inequalities with a common interior point.
    pub fn open(&mut self, state: &mut State, avoid: Option<&Poly>) -> bool {
        let weak = state.active().filter(|(_, fact)| !fact.signs.is_strict()).collect_vec();
        if weak.iter().any(|(_, fact)| fact.signs == Signs::EQ || fact.poly.total_degree() > 1) {
            return false;
        } else if weak.is_empty() && avoid.is_none() {
            return true;
        }
        // The checker makes the implied linear inequalities strict as well.
        let linear = |fact: &Fact| [Signs::GE, Signs::LE].contains(&fact.signs) && fact.poly.total_degree() == 1;
        let strict = state
            .facts
            .iter()
            .filter(|fact| linear(fact))
            .map(|fact| Fact::new(&fact.poly, fact.signs.meet(Signs::NE)));
        let polyhedron = State { facts: strict.collect(), ..State::default() };
        let Err(Failure::Solution(inside)) = self.use_cells(&polyhedron) else { return false };
        let point = polyhedron
            .variables()
            .iter()
            .map(|x| (self.writer.name(x), self.writer.poly(value_at(&x.into(), &inside).poly())))
            .collect();
        for fact in state.facts.iter_mut().filter(|fact| !fact.signs.is_strict()) {
            fact.signs = if linear(fact) { fact.signs.meet(Signs::NE) } else { Signs::ANY };
        }
        state.steps.push(Step::Interior { point, avoid: avoid.iter().map(|p| self.writer.poly(p)).collect() });
        state.facts.extend(avoid.map(|p| Fact::new(p, Signs::NE)));
        state.clauses.clear();
        true
    }

    /// If all facts are homogeneous, splits on the sign of a linear form and scales it to 1.
    pub fn use_scaling(&mut self, state: &State) -> Option<Outcome> {
        let variables = state.variables();
        let high = state.active().any(|(_, fact)| fact.poly.total_degree() > 1);
        if variables.len() < 3 || !high || !state.active().all(|(_, fact)| is_homogeneous(&fact.poly)) {
            return None;
        }
        let mut state = state.clone();
        // On the positive orthant, the sum keeps the domain bounded and any symmetry.
        let parts = variables.iter().map(Poly::from).collect_vec();
        let orthant = parts.iter().all(|x| state.known(x).within(Signs::GE));
        let form = if orthant { Poly::sum(parts.clone()) } else { parts.last()?.clone() };
        if orthant {
            let sum = parts.iter().map(|x| product([self.writer.poly(x)])).collect();
            state.derive(self.writer, Fact { role: Role::Implied, ..Fact::new(&form, Signs::GE) }, sum);
        }
        for side in [form.clone(), -&form] {
            if !state.known(&side).allows(Ordering::Greater) {
                continue;
            }
            let mut scaled = state.assuming(Fact::new(&side, Signs::GT));
            scaled.steps.push(Step::Scale { fact: state.facts.len() });
            scaled.facts.iter_mut().filter(|fact| !is_homogeneous(&fact.poly)).for_each(|fact| fact.signs = Signs::ANY);
            scaled.facts.push(Fact::new(&(&side - Poly::from(1)), Signs::EQ));
            (scaled.clauses, scaled.tight) = Default::default();
            match self.refute(scaled) {
                Ok(because) => state.have(self.writer, Fact::new(&side, Signs::LE), because),
                failure => return Some(failure),
            };
        }
        let sum = vec![product([self.writer.poly(&form)])];
        state.derive(self.writer, Fact::new(&form, Signs::EQ), sum);
        Some(self.refute(state))
    }

    /// If two variables range over a triangle and the other facts have its symmetries, goes on
    /// in the elementary symmetric polynomials `e2` and `e3` of its barycentric coordinates.
    pub fn use_symmetry(&mut self, state: &State) -> Option<Outcome> {
        let linear = state.active().filter(|(_, fact)| fact.poly.total_degree() == 1);
        let linear = linear.filter_map(|(i, fact)| Some((i, fact.upward()?))).collect_vec();
        let (triangle, sides) = Triangle::among(&linear.iter().map(|(_, p)| p.clone()).collect_vec())?;
        let sides = sides.map(|k| linear[k].0);
        let present = state.variables();
        let spare =
            |stem: &str| (0..).map(|k| Var::named(&format!("{stem}{}", "_".repeat(k)))).find(|x| !present.contains(x));
        let names = [spare("e2")?, spare("e3")?];
        let mut restated = Vec::new();
        for (i, fact) in state.active().filter(|(i, _)| !sides.contains(i)) {
            let redundant = fact.poly.total_degree() == 1
                && triangle.implies(&fact.upward().unwrap_or_default(), fact.signs.is_strict());
            if !redundant {
                restated.push((i, triangle.reduce(&fact.poly, &names)?));
            }
        }
        if restated.iter().all(|(_, h)| names.iter().all(|e| h.degree(e) == 0)) {
            return None;
        }

        if let Some(point) = (present.len() == 2 && state.tight.is_empty())
            .then(|| self.on_mirror(state, &triangle, &restated, &names))
            .flatten()
        {
            return Some(Err(Failure::Solution(point)));
        }

        let mut reduced = state.clone();
        let [a, b, c] = triangle.barycentric();
        let gaps = [&b - &c, &c - &a, &a - &b];
        let vandermonde = Poly::product(gaps.clone());
        let open = self.open(&mut reduced, Some(&vandermonde));
        let inside = sides.map(|i| reduced.facts[i].signs.is_strict());
        if !inside.iter().all_equal() {
            return None;
        }
        let positive = if inside[0] { Signs::GT } else { Signs::GE };
        let [la, lb, lc] = [&a, &b, &c].map(|p| (self.writer.poly(p), 1));
        let [ga, gb, gc] = gaps.each_ref().map(|p| (self.writer.poly(p), 2));
        let halves = [&ga, &gb, &gc].map(|gap| vec![("1/2".to_owned(), 1), gap.clone()]).to_vec();
        let weighted =
            [(&la, ga), (&lb, gb), (&lc, gc)].map(|(l, gap)| vec![("3".to_owned(), 1), l.clone(), gap]).to_vec();
        let [e2, e3] = names.each_ref().map(Poly::from);
        let omega = [
            (
                e2.clone(),
                positive,
                Role::Reduced,
                vec![vec![la.clone(), lb.clone()], vec![lb.clone(), lc.clone()], vec![lc.clone(), la.clone()]],
            ),
            (e3.clone(), positive, Role::Reduced, vec![vec![la, lb, lc]]),
            (
                Triangle::discriminant(&names),
                if open { Signs::GT } else { Signs::GE },
                Role::Reduced,
                vec![vec![(self.writer.poly(&vandermonde), 2)]],
            ),
            (Poly::from(1) - e2 * Poly::from(3), Signs::GE, Role::Implied, halves.clone()),
            (Poly::from(1) - e3 * Poly::from(27), Signs::GE, Role::Implied, [halves, weighted].concat()),
        ];
        let meanings = names.iter().cloned().zip(triangle.elementary()).collect_vec();
        let mut facts = restated.iter().map(|(i, h)| Fact::new(h, reduced.facts[*i].signs)).collect_vec();
        for (p, signs, role, sum) in omega {
            let index = reduced.derive(self.writer, Fact::new(&p.substitute_all(&meanings), signs), sum);
            facts.push(Fact { role, ..Fact::new(&p, signs) });
            restated.push((index, p));
        }
        reduced.steps.push(Step::Change {
            meanings: meanings.iter().map(|(e, p)| (self.writer.name(e), self.writer.poly(p))).collect(),
            facts: restated.iter().map(|(i, h)| (*i, self.writer.poly(h))).collect(),
        });
        let forward = |point: &Point| {
            meanings.iter().map(|(e, p)| (e.clone(), value_at(p, point))).chain(point.clone()).collect()
        };
        let reduced = State {
            facts,
            clauses: Vec::new(),
            tight: state.tight.iter().map(forward).collect(),
            steps: reduced.steps,
        };
        Some(carried_back(self.refute(reduced), |mut point| {
            let lifted = triangle.lift(names.each_ref().map(|e| value_at(&e.into(), &point)));
            point.retain(|(x, _)| !names.contains(x));
            plainer([point, lifted].concat(), state)
        }))
    }
}
