//! Chooses the splits of the orthant, depth first.
//!
//! A new edge of a cone is the sum of two old ones, so that points with small whole coordinates,
//! where equality is likeliest, soon become edges. Floats only choose among the splits.

use super::form::{Exponents, Form};
use crate::numeric::Float;
use crate::tactic::Budget;
use itertools::Itertools;
use radicand_check::format::Cone as Node;
use radicand_real::numbers::*;

/// Near a point of equality that no edge meets, the splits never end.
const MAX_DEPTH: usize = 70;
/// An edge that is so much shorter than the other is lengthened first, or the split would be too uneven.
const UNEVEN: f64 = 8.0;
/// The work of a split besides that on its terms, counted in terms.
const WORK_PER_SPLIT: u64 = 50;

/// That a form is positive, or else not negative.
#[derive(Clone)]
pub struct Inequality {
    /// Its position in the list of the facts.
    pub position: usize,
    pub form: Form,
    pub is_strict: bool,
}

/// Why the subdivision ended early.
pub enum Stop {
    /// Every inequality holds at this point.
    Solution(Vec<Integer>),
    Exhausted,
}

/// A cone, and the inequalities that do not hold on all of it, in its own coordinates.
#[derive(Clone)]
pub struct Cone {
    inequalities: Vec<Inequality>,
    /// Whether each coordinate is known not to be zero.
    is_positive: Vec<bool>,
    /// Its edges, in the coordinates of the orthant.
    edges: Vec<Vec<Integer>>,
    /// The point at which the orthant's coordinates are all 1, in this cone's.
    centre: Vec<Rational>,
}

/// The variables at two positions, and the ratio between them at which to split.
type Split = (usize, usize, u16);

fn to_float(n: &Integer) -> f64 {
    Float::new(n.clone(), 0, f64::MANTISSA_DIGITS.into()).to_f64()
}

/// A split that brings the zeros of a linear form nearer to a face.
fn along_plane(form: &Form) -> Option<Split> {
    let (lowest, highest) = form.terms.iter().minmax_by_key(|(exponents, c)| (c, exponents)).into_option()?;
    let (small, large) = if -&lowest.1 < highest.1 { (lowest, highest) } else { (highest, lowest) };
    let [i, j] = [small, large].map(|(exponents, _)| exponents.iter().position(|e| *e == 1));
    let ratio = u16::try_from(&(-&large.1 / &small.1)).unwrap_or(u16::MAX);
    (form.degree() == 1 && lowest.1 < 0 && highest.1 > 0).then_some((i?, j?, ratio))
}

impl Cone {
    pub fn orthant(inequalities: Vec<Inequality>, is_positive: Vec<bool>) -> Self {
        let count = is_positive.len();
        let edges = (0..count).map(|i| (0..count).map(|j| Integer::from(i == j)).collect()).collect();
        Self { inequalities, is_positive, edges, centre: vec![Rational::ONE; count] }
    }

    fn refutes(&self, Inequality { form, is_strict, .. }: &Inequality) -> bool {
        let never_vanishes = |exponents: &[u16]| exponents.iter().zip(&self.is_positive).all(|(e, is)| *e == 0 || *is);
        form.positive().next().is_none() && (*is_strict || form.terms.iter().any(|(row, _)| never_vanishes(row)))
    }

    /// A split that makes the orthant's centre an edge, if that is in this cone and is none yet.
    fn towards_centre(&self) -> Option<Split> {
        let (i, j) = self.centre.iter().positions(|a| *a > 0).next_tuple()?;
        self.centre.iter().all(|a| *a >= 0).then_some((i, j, 1))
    }

    /// The split of the widest angle between two of these edges whose variables share a term that keeps `form` from failing.
    fn widest_angle(&self, form: &Form, among: &[usize]) -> Option<Split> {
        let edges = self.edges.iter().map(|edge| edge.iter().map(to_float).collect_vec()).collect_vec();
        let lengths = edges.iter().map(|edge| edge.iter().sum::<f64>()).collect_vec();
        let width = |&(i, j): &(usize, usize)| {
            edges[i].iter().zip(&edges[j]).map(|(a, b)| (a / lengths[i] - b / lengths[j]).powi(2)).sum::<f64>()
        };
        let is_power = |row: &Exponents, i: usize| among.iter().all(|&k| (row[k] > 0) == (k == i));
        let shares_term = |&(i, j): &(usize, usize)| {
            form.positive().any(|row| (row[i] > 0 && row[j] > 0) || is_power(row, i) || is_power(row, j))
        };
        let pairs = among.iter().flat_map(|&j| among.iter().filter(move |&&i| i < j).map(move |&i| (i, j)));
        let (i, j) = pairs.sorted_by(|a, b| width(b).total_cmp(&width(a))).find(shares_term)?;
        let (short, long) = if lengths[i] < lengths[j] { (i, j) } else { (j, i) };
        let ratio = lengths[long] / lengths[short];
        Some((short, long, if ratio < UNEVEN { 1 } else { (ratio / 2.0) as u16 }))
    }

    /// A split for `form`. Where it vanishes on an edge, and its terms of lowest order there do not
    /// fail, no step towards that edge can help: the directions around it must be split.
    fn around_zeros(&self, form: &Form, among: &[usize]) -> Option<Split> {
        for &i in among.iter().filter(|_| among.len() > 2) {
            let lowest = form.leading_in(i);
            let others = among.iter().copied().filter(|&k| k != i).collect_vec();
            let vanishes = |row: &Exponents| others.iter().any(|&k| row[k] > 0);
            if lowest.positive().any(vanishes) && lowest.terms.iter().any(|(_, c)| *c < 0) {
                return self.around_zeros(&lowest, &others);
            }
        }
        self.widest_angle(form, among)
    }

    fn choose_split(&self, depth: usize) -> Result<Split, Stop> {
        let failing = self.inequalities.iter().map(|inequality| &inequality.form).filter(|form| form.at_centre() <= 0);
        let Some(nearest) = failing.min_by_key(|form| form.positive().count() * 1000 / form.terms.len().max(1)) else {
            return Err(Stop::Solution(
                (0..self.edges.len()).map(|k| self.edges.iter().map(|edge| &edge[k]).sum()).collect(),
            ));
        };
        let plane = self.inequalities.iter().find_map(|inequality| along_plane(&inequality.form));
        let all = (0..self.edges.len()).collect_vec();
        // Another inequality may fail near the edge, and that shows only once the cone has shrunk.
        let must_shrink = self.inequalities.len() > 1 && depth.is_multiple_of(2);
        let guided = || if must_shrink { self.widest_angle(nearest, &all) } else { self.around_zeros(nearest, &all) };
        plane.or_else(|| self.towards_centre()).or_else(guided).ok_or(Stop::Exhausted)
    }

    /// The part in which the coordinate `from` is at least the coordinate `to`, or else is above it.
    fn part(&self, from: usize, to: usize, is_above: bool) -> Self {
        let shift = |inequality: &Inequality| Inequality { form: inequality.form.shifted(from, to), ..*inequality };
        let mut part = Self {
            inequalities: self.inequalities.iter().map(shift).collect(),
            is_positive: self.is_positive.clone(),
            edges: self.edges.clone(),
            centre: self.centre.clone(),
        };
        part.is_positive[from] = is_above;
        part.edges[to] = self.edges[to].iter().zip(&self.edges[from]).map(|(a, b)| a + b).collect();
        part.centre[from] -= &self.centre[to];
        part
    }

    /// Adds the nodes that refute the inequalities on this cone to `tree`.
    pub fn refute(mut self, depth: usize, tree: &mut Vec<Node>, budget: &mut Budget) -> Result<(), Stop> {
        if let Some(inequality) = self.inequalities.iter().find(|inequality| self.refutes(inequality)) {
            tree.push(Node::Refute(inequality.position));
            return Ok(());
        }
        self.inequalities.retain(|inequality| inequality.form.terms.iter().any(|(_, c)| *c < 0));
        let (i, j, k) = self.choose_split(depth)?;
        let terms: usize = self.inequalities.iter().map(|inequality| inequality.form.terms.len()).sum();
        if depth == MAX_DEPTH || !budget.spend(WORK_PER_SPLIT + terms as u64) {
            return Err(Stop::Exhausted);
        }
        tree.push(Node::Split(i, j, k));
        let scale = |inequality: Inequality| Inequality { form: inequality.form.scaled(i, k), ..inequality };
        self.inequalities = self.inequalities.into_iter().map(scale).collect();
        self.edges[i].iter_mut().for_each(|a| *a *= Integer::from(k));
        self.centre[i] /= Rational::from(k);
        self.part(i, j, false).refute(depth + 1, tree, budget)?;
        self.part(j, i, true).refute(depth + 1, tree, budget)
    }
}
