//! Finds homogeneous coordinates that the linear facts make non-negative.
//!
//! The linear forms are rows of a tableau, and exchange steps bring the tightest into the basis.
//! So an ordering, the sides of a triangle or a simplex each become the whole orthant.

use crate::homogeneous::Homogeneous;
use crate::state::State;
use itertools::Itertools;
use radicand_formula::{Point, value_at};
use radicand_real::numbers::*;
use radicand_real::{Poly, Real, Var};

pub struct Frame {
    pub coordinates: Vec<Var>,
    /// For each coordinate, the polynomial that it means, and its fact. That of a constant has none.
    pub sides: Vec<(Poly, Option<usize>)>,
    /// The variables in the coordinates. Unless the facts are homogeneous, the last stands for 1.
    inverse: Vec<(Var, Poly)>,
    is_affine: bool,
}

/// A linear polynomial that is not negative, with its fact.
type Side = (Poly, Option<usize>);

/// Makes the form in row `chosen` the coordinate of `column`.
fn exchange(rows: &mut [Vec<Rational>], chosen: usize, column: usize) {
    let pivot = rows[chosen].clone();
    for row in rows {
        let share = &row[column] / &pivot[column];
        row.iter_mut().zip(&pivot).for_each(|(entry, own)| *entry -= own * &share);
        row[column] = share;
    }
}

/// The column of the only positive entry, if there is a negative one too. The form then makes a tighter side.
fn tightened_column(row: &[Rational]) -> Option<usize> {
    row.iter().positions(|entry| *entry > 0).exactly_one().ok().filter(|_| row.iter().any(|entry| *entry < 0))
}

fn sides(state: &State, variables: &[Var], is_affine: bool) -> Vec<Side> {
    let is_usable = |p: &Poly| {
        p.is_rational()
            && p.total_degree() == 1
            && (is_affine || p.is_homogeneous())
            && p.variables().iter().all(|x| variables.contains(x))
    };
    let inequalities = state.facts.iter().enumerate().filter(|(_, fact)| is_usable(&fact.poly));
    // Of two equal sides the first stays, so that is the strict one.
    let strict_first = inequalities.sorted_by_key(|(_, fact)| !fact.signs.is_strict());
    let facts = strict_first.filter_map(|(i, fact)| Some((fact.upward()?, Some(i))));
    is_affine.then(|| (Poly::from(1), None)).into_iter().chain(facts).collect()
}

impl Frame {
    /// A frame for the facts of `state`, unless they leave a whole line free.
    pub fn find(state: &State) -> Option<Self> {
        let is_affine = !state.active().all(|(_, fact)| fact.poly.is_homogeneous());
        let mut variables = state.variables();
        let sides = sides(state, &variables, is_affine);
        variables.extend(is_affine.then(Var::scratch));
        let forms = sides.iter().map(|(p, _)| if is_affine { p.homogenised(&Var::scratch(), 1) } else { p.clone() });
        let row = |form: Poly| variables.iter().map(|x| form.derivative(x).as_rational().unwrap_or_default()).collect();
        let mut rows: Vec<Vec<Rational>> = forms.chain(variables.iter().map(Poly::from)).map(row).collect();

        let mut basis = Vec::new();
        for column in 0..variables.len() {
            basis.push(rows[..sides.len()].iter().position(|row| row[column] != 0)?);
            exchange(&mut rows, basis[column], column);
        }
        while let Some((chosen, column)) = (0..sides.len()).find_map(|k| Some((k, tightened_column(&rows[k])?))) {
            basis[column] = chosen;
            exchange(&mut rows, chosen, column);
        }

        // On a simplex the coordinates are made barycentric, so that its centre is theirs.
        let unit = rows.last().filter(|row| is_affine && row.iter().all(|entry| *entry > 0));
        let scales = unit.cloned().unwrap_or_else(|| vec![Rational::ONE; basis.len()]);
        let coordinates = (0..basis.len()).map(|k| Var::internal(&format!("y{k}"))).collect_vec();
        let in_coordinates = |row: &Vec<Rational>| {
            Poly::sum(
                itertools::izip!(row, &scales, &coordinates).map(|(a, scale, y)| Poly::from(a / scale) * Poly::from(y)),
            )
        };
        let inverse = variables.into_iter().zip(rows[sides.len()..].iter().map(in_coordinates)).collect();
        let scaled = |(k, scale): (usize, &Rational)| (&sides[k].0 * Poly::from(scale.clone()), sides[k].1);
        Some(Self { sides: basis.into_iter().zip(&scales).map(scaled).collect(), coordinates, inverse, is_affine })
    }

    /// The form in the coordinates that means `p`.
    pub fn restate(&self, p: &Poly) -> Poly {
        let form = if self.is_affine { p.homogenised(&Var::scratch(), p.total_degree()) } else { p.clone() };
        form.substitute_all(&self.inverse)
    }

    /// The point with these homogeneous coordinates, if it is finite.
    pub fn point(&self, values: &[Integer]) -> Option<Point> {
        let at: Point = self.coordinates.iter().cloned().zip(values.iter().map(|a| Rational::from(a).into())).collect();
        let mut point: Point = self.inverse.iter().map(|(x, p)| (x.clone(), value_at(p, &at))).collect();
        let unit = if self.is_affine { point.pop()?.1 } else { Real::from(1) };
        point.into_iter().map(|(x, a)| Some((x, a.divide(&unit).ok()?))).collect()
    }
}
