//! McCallum's and Lazard's projections, and the order of the variables.
//!
//! Each level squares the number of polynomials and their degrees, so it is refused past small sizes.

use crate::cad::basis::extend;
use itertools::Itertools;
use radicand_real::{Poly, Var};

/// In three or more variables, the most polynomials of one level.
const MAX_POLYNOMIALS: usize = 40;

/// In three or more variables, the highest total degree on the second, third and any later level,
/// unless all its polynomials are quadratic. Past these, lifting takes minutes.
const MAX_DEGREES: [u32; 3] = [26, 12, 6];

pub type Factors = Vec<(Poly, u32)>;

/// The coefficients that a projection has, besides discriminants and resultants.
#[derive(Clone, Copy, PartialEq)]
pub enum Coefficients {
    /// The leading one, which suffices over points and open cells.
    Leading,
    /// All, down to the first that is a number.
    McCallum,
    /// The leading and the trailing one.
    Lazard,
}

/// A basis that is closed under projection.
pub struct Projection {
    /// For each variable in the order, the basis polynomials whose last variable it is.
    pub levels: Vec<Vec<Poly>>,
    /// The factors of each projected polynomial, in the order in which the checker takes them.
    pub products: Vec<Factors>,
}

/// The variables, those that are cheapest to eliminate last (Brown's heuristic).
pub fn variable_order(polys: &[&Poly]) -> Vec<Var> {
    let cost = |x: &Var| {
        let holding = polys.iter().filter(|p| p.degree(x) > 0).collect_vec();
        let degree = holding.iter().map(|p| p.degree(x)).max();
        let leads = holding.iter().map(|p| p.leading_in(x).total_degree()).max();
        let coefficients = holding.iter().flat_map(|p| p.coefficients(x).into_iter().skip(1));
        let terms: usize = coefficients.map(|c| c.numerator().terms().len()).sum();
        std::cmp::Reverse((!x.is_symbol(), degree, leads, terms))
    };
    polys.iter().flat_map(|p| p.variables()).sorted().dedup().cloned().sorted_by_cached_key(cost).collect()
}

fn is_too_large(members: &[Poly], x: &Var, level: usize) -> bool {
    let is_high = members.iter().any(|p| p.total_degree() > MAX_DEGREES[level.min(3) - 1]);
    members.len() > MAX_POLYNOMIALS || (is_high && members.iter().any(|p| p.degree(x) > 2))
}

/// The coefficients, discriminants and resultants of one level.
fn project_level(members: &[Poly], x: &Var, wanted: Coefficients) -> Vec<Poly> {
    let mut projected = Vec::new();
    for (i, p) in members.iter().enumerate() {
        let coefficients = p.coefficients(x).into_iter().rev().filter(|c| !c.is_zero()).collect_vec();
        match wanted {
            Coefficients::Leading => projected.push(coefficients[0].clone()),
            Coefficients::McCallum => {
                projected.extend(coefficients.into_iter().take_while_inclusive(|c| !c.is_constant()))
            }
            Coefficients::Lazard => projected.extend([0, coefficients.len() - 1].map(|k| coefficients[k].clone())),
        }
        projected.push(p.resultant(&p.derivative(x), x));
        projected.extend(members[..i].iter().map(|q| p.resultant(q, x)));
    }
    projected
}

/// The projection of the factors in `inputs`, unless it is too large.
pub fn project(inputs: &[Factors], order: &[Var], wanted: Coefficients) -> Option<Projection> {
    let level_of = |p: &Poly| order.iter().rposition(|x| p.degree(x) > 0);
    let mut pending = inputs.iter().flatten().map(|(p, _)| p.clone()).collect_vec();
    let (mut levels, mut products) = (vec![Vec::new(); order.len()], Vec::new());
    for (level, x) in order.iter().enumerate().skip(1).rev() {
        let mut members = Vec::new();
        pending.extract_if(.., |p| level_of(p) == Some(level)).for_each(|p| extend(&mut members, &p));
        pending.extend(members.extract_if(.., |p| p.degree(x) == 0));
        if order.len() > 2 && is_too_large(&members, x, level) {
            return None;
        }
        let is_over_line = level == 1 && wanted == Coefficients::McCallum;
        let projected = project_level(&members, x, if is_over_line { Coefficients::Leading } else { wanted });
        let factored = projected.iter().map(Poly::visible_factors).collect_vec();
        pending.extend(factored.iter().flatten().map(|(p, _)| p.clone()));
        products.splice(..0, factored);
        levels[level] = members;
    }
    levels[0] = pending.into_iter().sorted().dedup().collect();
    Some(Projection { levels, products })
}
