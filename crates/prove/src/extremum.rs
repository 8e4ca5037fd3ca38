//! The exact minimum of a polynomial on a set given by comparisons.
//!
//! The candidates are the points where the gradient depends on those of the
//! constraints that are active there. The least is then proved to be a bound.

use crate::Error;
use crate::claim::{Certified, Claim, Comparison, Point, Signs, Verdict, certify, value_at};
use crate::term::Term;
use crate::triangle::Triangle;
use itertools::Itertools;
use radicand_real::{Poly, Real, Var, solve_system};

/// A least value, a point where it is attained, and the certificate of both.
pub struct Extremum {
    /// The value.
    pub value: Real,
    /// One of the points where it is attained.
    pub point: Point,
    /// The certificate.
    pub proof: Certified,
}

fn determinant(rows: &[Vec<Poly>]) -> Poly {
    let Some((first, rest)) = rows.split_first() else { return 1.into() };
    Poly::sum(first.iter().enumerate().filter(|(_, c)| !c.is_zero()).map(|(j, c)| {
        let minor = rest.iter().map(|row| [&row[..j], &row[j + 1..]].concat()).collect_vec();
        c * determinant(&minor) * Poly::from(1 - 2 * (j as i64 % 2))
    }))
}

/// The equations that make the gradients of `polys` dependent.
fn dependence(polys: &[Poly], variables: &[Var]) -> Vec<Poly> {
    let minor = |columns: Vec<&Var>| {
        determinant(&polys.iter().map(|p| columns.iter().map(|x| p.derivative(x)).collect()).collect_vec())
    };
    variables.iter().combinations(polys.len()).map(minor).collect()
}

/// Solutions of `equations`: all if they are finitely many, else at least one on each piece.
fn representatives(equations: &[Poly], constraints: &[Poly], variables: &[Var]) -> Vec<Vec<Real>> {
    solve_system(equations, variables).unwrap_or_else(|_| {
        // On a curve or surface, take the points nearest to a fixed one.
        let offsets =
            variables.iter().zip(1..).map(|(x, k)| (Poly::from(x) * Poly::from(7) - Poly::from(k * k)).pow(2));
        let distance = Poly::sum(offsets);
        let extra = &equations[constraints.len()..];
        let common = extra.iter().fold(Poly::default(), |gcd, p| gcd.gcd(p));
        let isolated = extra.iter().filter_map(|p| p.divide(&common)).chain(constraints.iter().cloned()).collect_vec();
        let pieces = common.squarefree().into_iter().map(|(piece, _)| [constraints, &[piece]].concat());
        let nearest = pieces.chain([constraints.to_vec()]).map(|piece| {
            let tangency = dependence(&[&piece[..], std::slice::from_ref(&distance)].concat(), variables);
            [piece, tangency].concat()
        });
        nearest.chain([isolated]).filter_map(|system| solve_system(&system, variables).ok()).concat()
    })
}

/// The feasible candidate with the least value.
fn best_candidate(f: &Poly, constraints: &[(Poly, Signs)], variables: &[Var]) -> Option<Point> {
    let boundary = |equation: bool| {
        let chosen = constraints
            .iter()
            .filter(move |(p, signs)| !p.is_constant() && !signs.is_strict() && (*signs == Signs::EQ) == equation);
        chosen.map(|(p, _)| Poly::product(p.squarefree().into_iter().map(|(part, _)| part))).collect_vec()
    };
    let (always, optional) = (boundary(true), boundary(false));
    let subsets = (0..=variables.len().saturating_sub(always.len()))
        .flat_map(|count| optional.iter().cloned().combinations(count));
    let candidates = subsets.flat_map(|chosen| {
        let active = [always.clone(), chosen].concat();
        let stationary = dependence(&[&active[..], std::slice::from_ref(f)].concat(), variables);
        representatives(&[active.clone(), stationary].concat(), &active, variables)
    });
    let points = candidates.map(|values| variables.iter().cloned().zip(values).collect_vec());
    let feasible = points.filter(|point| constraints.iter().all(|(p, signs)| signs.allows(value_at(p, point).sign())));
    feasible.min_by_key(|point| (value_at(f, point), point.iter().map(|(_, a)| a.poly().size()).sum::<u64>()))
}

/// The best candidate, sought on Ω if the problem has the symmetries of a triangle.
fn symmetric_candidate(f: &Poly, constraints: &[(Poly, Signs)]) -> Option<Point> {
    let upward = |(p, signs): &(Poly, Signs)| match *signs {
        Signs::GE if p.total_degree() == 1 => Some(p.clone()),
        Signs::LE if p.total_degree() == 1 => Some(-p),
        _ => None,
    };
    let (triangle, _) = Triangle::among(&constraints.iter().map(upward).collect::<Option<Vec<_>>>()?)?;
    let names = ["?e2", "?e3"].map(Var::named);
    let omega = [(&names[0]).into(), (&names[1]).into(), Triangle::discriminant(&names)].map(|p| (p, Signs::GE));
    let point = best_candidate(&triangle.reduce(f, &names)?, &omega, &names)?;
    Some(triangle.lift(names.map(|e| value_at(&(&e).into(), &point))))
}

/// The least value of `f` on `domain`, or the greatest if `signs` is `<=` instead of `>=`.
pub fn minimize(f: &Term, signs: Signs, domain: &[Comparison]) -> Result<Extremum, Error> {
    let variables = Claim::new(domain, [f.is(signs, 0)]).variables();
    radicand_poly::limit::require("the number of variables in an extremum", variables.len() as u64, 8);
    let objective = if signs == Signs::GE { f.value().clone() } else { -f.value() };
    let constraints = domain.iter().map(|c| (c.difference(), c.signs)).collect_vec();
    let symmetric = (variables.len() == 2).then(|| symmetric_candidate(&objective, &constraints)).flatten();
    let Some(point) = symmetric.or_else(|| best_candidate(&objective, &constraints, &variables)) else {
        let empty = certify(&[Claim::new(domain, [Term::from(0).is(Signs::EQ, 1)])])?;
        return Err(if matches!(empty.verdicts[0], Verdict::Proved) {
            Error::NoAnswer("the domain is empty")
        } else {
            not_attained()
        });
    };
    let value = value_at(f.value(), &point);
    let level = Term::from(value.clone());
    let bound = Claim { tight: vec![point.clone()], ..Claim::new(domain, [f.is(signs, level.clone())]) };
    let attained = Claim::new(&[], domain.iter().chain([&f.is(Signs::EQ, level)]).map(|c| c.at(&point)));
    let proof = certify(&[bound, attained])?.all_proved().map_err(|_| not_attained())?;
    Ok(Extremum {
        value: value.simplified(),
        point: point.into_iter().map(|(x, a)| (x, a.simplified())).collect(),
        proof,
    })
}

fn not_attained() -> Error {
    Error::undecided("no critical point is extreme; the function may be unbounded, or may not attain its bound")
}
