//! Cuts an interval or a polygon into corners, segments and an interior, on each of which
//! the extrema of a function are stationary points.

use itertools::Itertools;
use radicand_formula::{Comparison, Point, Signs, restrict, value_at};
use radicand_prove::Error;
use radicand_prove::{Triangle, crossing};
use radicand_real::numbers::*;
use radicand_real::{Poly, Real, Var};

enum Chart {
    /// The coordinates, in the stratum's parameters.
    Direct(Vec<(Var, Poly)>),
    /// The parameters are `e2` and `e3`.
    Symmetric(Box<Triangle>),
}

/// A piece of the domain.
pub(crate) struct Stratum {
    pub parameters: Vec<Var>,
    /// The function, in the parameters.
    pub function: Poly,
    /// Polynomials in the parameters that are positive on the piece.
    limits: Vec<Poly>,
    chart: Chart,
}

/// `p` with its coefficients rounded to `bits` binary places.
pub(crate) fn rounded(p: &Poly, bits: u64) -> Poly {
    let terms = p.terms().into_iter().map(|(row, c)| (row, c.enclose(bits).lo));
    Poly::from(radicand_poly::MPoly::from_terms(p.variables().to_vec(), terms)) * Poly::from(Rational::ONE >> bits)
}

/// The strata of `domain` for `f`. If `f` has the symmetries of a triangular domain, they cover
/// only one part of six.
pub(crate) fn stratify(f: &Poly, domain: &[Comparison]) -> Result<Vec<Stratum>, Error> {
    let unsupported = || {
        Error::undecided(
            "minimax needs a closed interval or a closed, bounded polygon as its domain, given by <= and >= alone",
        )
    };
    let upward = |c: &Comparison| match c.signs {
        Signs::GE => Some(c.difference()),
        Signs::LE => Some(-c.difference()),
        _ => None,
    };
    let sides = domain
        .iter()
        .map(|c| upward(c).filter(|p| p.total_degree() == 1))
        .collect::<Option<Vec<_>>>()
        .ok_or_else(unsupported)?;
    let variables = sides.iter().flat_map(Poly::variables).sorted().dedup().cloned().collect_vec();
    let (s, plane) = (Var::internal("s"), ["x", "y"].map(Var::internal));
    let direct = |coordinates: Vec<(Var, Poly)>, parameters: &[Var], limits: Vec<Poly>| Stratum {
        function: f.substitute_all(&coordinates),
        parameters: parameters.to_vec(),
        limits,
        chart: Chart::Direct(coordinates),
    };
    let segment = |coordinates, end: Rational| {
        direct(coordinates, std::slice::from_ref(&s), vec![(&s).into(), Poly::from(end) - Poly::from(&s)])
    };
    let symmetric =
        Triangle::among(&sides).filter(|_| variables.len() == 2).and_then(|(t, _)| Some((t.reduce(f, &plane)?, t)));
    if let Some((function, triangle)) = symmetric {
        let place = |a, b| triangle.place(&Poly::from(ratio(a, 6)), &Poly::from(ratio(b, 6)));
        let mut strata =
            [(0, 0), (3, 0), (2, 2)].map(|(a, b)| direct(place(a, b), &[], Vec::new())).into_iter().collect_vec();
        strata.extend([Poly::default(), (&s).into()].map(|b| segment(triangle.place(&(&s).into(), &b), ratio(1, 2))));
        let limits = vec![(&plane[0]).into(), (&plane[1]).into(), Triangle::discriminant(&plane)];
        strata.push(Stratum { parameters: plane.into(), function, limits, chart: Chart::Symmetric(triangle.into()) });
        return Ok(strata);
    }
    let corners: Vec<Point> = match &variables[..] {
        [x] => sides.iter().flat_map(|p| p.roots(x)).map(|end| vec![(x.clone(), end)]).collect(),
        [x, y] => {
            sides.iter().array_combinations().filter_map(|[p, q]| crossing(p, q, &[x.clone(), y.clone()])).collect()
        }
        _ => Vec::new(),
    };
    let corners = corners
        .into_iter()
        .filter(|corner| sides.iter().all(|p| value_at(p, corner).sign().is_ge()))
        .sorted()
        .dedup()
        .collect_vec();
    let share_side = |[a, b]: &[&Point; 2]| {
        variables.len() == 1 || sides.iter().any(|p| value_at(p, a).is_zero() && value_at(p, b).is_zero())
    };
    let edges = corners.iter().array_combinations().filter(share_side).collect_vec();
    if edges.len() < if variables.len() == 1 { 1 } else { corners.len().max(3) } {
        return Err(unsupported());
    }
    let between = |a: &Point, b: &Point| {
        a.iter().zip(b).map(|((x, a), (_, b))| (x.clone(), a.poly() + (b - a).poly() * Poly::from(&s))).collect()
    };
    let mut strata = corners.iter().map(|corner| direct(between(corner, corner), &[], Vec::new())).collect_vec();
    strata.extend(edges.into_iter().map(|[a, b]| segment(between(a, b), Rational::ONE)));
    if variables.len() == 2 {
        let renaming = variables.into_iter().zip(plane.iter().map(Poly::from)).collect_vec();
        let limits = sides.iter().map(|p| p.substitute_all(&renaming)).collect();
        strata.push(direct(renaming, &plane, limits));
    }
    Ok(strata)
}

impl Stratum {
    /// Whether these values of the parameters give a point of this stratum.
    pub fn contains(&self, parameters: &Point) -> bool {
        self.limits.iter().all(|p| value_at(p, parameters).sign().is_gt())
    }

    /// The point of the domain with these values of the parameters.
    pub fn point(&self, parameters: &Point) -> Point {
        match &self.chart {
            Chart::Direct(coordinates) => {
                coordinates.iter().map(|(x, p)| (x.clone(), value_at(p, parameters))).collect()
            }
            Chart::Symmetric(triangle) => triangle.lift([0, 1].map(|k| parameters[k].1.clone())),
        }
    }

    /// Points of this stratum, among them one within about `2^−bits` of each isolated stationary
    /// point of `g`, which is a rational polynomial in the parameters.
    pub fn near_stationary(&self, g: &Poly, bits: u64) -> Vec<Point> {
        let roots = |p: &Poly, x: &Var| {
            let all = if p.is_constant() { Vec::new() } else { p.approximate_roots(x, bits) };
            all.into_iter().map(|root| (x.clone(), Real::from(root))).collect_vec()
        };
        let points = match &self.parameters[..] {
            [s] => roots(&g.derivative(s), s).into_iter().map(|root| vec![root]).collect(),
            [x, y] => {
                let slopes = [g.derivative(x), g.derivative(y)];
                let above = |root: (Var, Real)| {
                    let fibre = slopes
                        .iter()
                        .rev()
                        .map(|p| restrict(p, std::slice::from_ref(&root)))
                        .find(|p| !p.is_constant());
                    roots(&fibre.unwrap_or_default(), y).into_iter().map(move |second| vec![root.clone(), second])
                };
                roots(&slopes[0].resultant(&slopes[1], y), x).into_iter().flat_map(above).collect()
            }
            _ => vec![Vec::new()],
        };
        points.into_iter().filter(|point| self.contains(point)).collect()
    }
}
