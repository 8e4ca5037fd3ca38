//! The exact least or greatest value of a formula on a domain.
//!
//! The domain is cut into pieces on which the formula is a polynomial. The candidates are the points
//! where its gradient depends on those of the constraints that are active there; every subset of
//! the inequalities is tried. The best is then proved to be a bound.

use crate::systems::{System, sample_points};
use itertools::Itertools;
use radicand_formula::{Condition, Point, Signs, Term, value_at};
use radicand_prove::{Certified, Claim, Error, Form, Piece, Theorem, Triangle, certify, pieces};
use radicand_real::{Poly, Real, Var};

/// The systems for the candidates grow exponentially with the variables, symbols included.
const MAX_VARIABLES: u64 = 8;

/// A least or greatest value, and a point where it is attained.
pub struct Extremum {
    /// The value, under the name that it has in the theorem.
    pub value: Term,
    /// One of the points where it is attained.
    pub point: Point,
    /// The theorem that says so.
    pub theorem: Theorem,
    /// Its certificate.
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

/// The feasible solutions of `equations`: all if they are finitely many, else some on each component.
fn representatives(equations: &[Poly], constraints: &[(Poly, Signs)], variables: &[Var]) -> Vec<Vec<Real>> {
    // Where a weak inequality is tight, the point is a candidate of another system.
    let conditions = constraints.iter().filter(|(_, signs)| signs.is_strict()).cloned().collect();
    let points = sample_points(&System { conditions, ..System::new(equations, variables) }).unwrap_or_default();
    points.iter().filter(|point| point.meets(constraints)).map(|point| point.numbers()).collect()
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
        representatives(&[active, stationary].concat(), constraints, variables)
    });
    let points = candidates.map(|values| variables.iter().cloned().zip(values).collect_vec());
    points.min_by_key(|point| (value_at(f, point), point.iter().map(|(_, a)| a.poly().size()).sum::<u64>()))
}

/// The best candidate, sought on Ω if the problem has the symmetries of a triangle.
fn symmetric_candidate(f: &Poly, constraints: &[(Poly, Signs)]) -> Option<Point> {
    let upward = |(p, signs): &(Poly, Signs)| match *signs {
        Signs::GE if p.total_degree() == 1 => Some(p.clone()),
        Signs::LE if p.total_degree() == 1 => Some(-p),
        _ => None,
    };
    let (triangle, _) = Triangle::among(&constraints.iter().map(upward).collect::<Option<Vec<_>>>()?)?;
    let names = ["e2", "e3"].map(Var::internal);
    let omega = [(&names[0]).into(), (&names[1]).into(), Triangle::discriminant(&names)].map(|p| (p, Signs::GE));
    let point = best_candidate(&triangle.reduce(f, &names)?, &omega, &names)?;
    Some(triangle.lift(names.map(|e| value_at(&(&e).into(), &point))))
}

/// The point of `piece` at which `objective` is least, among the candidates.
fn best_on(piece: &Piece, objective: &Poly, own: &[Var]) -> Option<Point> {
    let polys = piece.constraints.iter().map(|(p, _)| p).chain([objective]);
    let variables = polys.flat_map(Poly::variables).chain(own).sorted().dedup().cloned().collect_vec();
    radicand_poly::limit::require("the number of variables in an extremum", variables.len() as u64, MAX_VARIABLES);
    let symmetric = (variables.len() == 2).then(|| symmetric_candidate(objective, &piece.constraints)).flatten();
    symmetric.or_else(|| best_candidate(objective, &piece.constraints, &variables))
}

/// Why there is no candidate.
fn no_candidate(f: &Term, domain: &Condition) -> Error {
    let meaningful = certify(&[Claim::on(domain.clone(), f.is(Signs::EQ, f.clone())).into()], &[]);
    match (meaningful, certify(&[Claim::on(domain.clone(), Condition::Any(Vec::new())).into()], &[])) {
        (Err(error @ Error::Meaningless(_)), _) => error,
        (_, Ok(_)) => Error::NoAnswer("the domain is empty"),
        _ => not_attained(),
    }
}

fn not_attained() -> Error {
    Error::undecided("no critical point is extreme; the function may be unbounded, or may not attain its bound")
}

/// The `least` or else the greatest value of `f` on `domain`. It must have a meaning on all of that.
pub fn extremum(f: &Term, least: bool, domain: &Condition) -> Result<Extremum, Error> {
    if domain.has_quantifier() {
        return Err(Error::undecided("the domain of an extremum cannot have a quantifier"));
    }
    let own = Claim::on(domain.clone(), f.is(Signs::EQ, 0)).variables();
    let candidate = |piece: Piece| {
        let objective = if least { piece.function.clone() } else { -&piece.function };
        best_on(&piece, &objective, &own).map(|point| (value_at(&objective, &point), point))
    };
    let best = pieces(f, domain).into_iter().filter_map(candidate).min_by(|a, b| a.0.cmp(&b.0));
    let (lowest, mut at) = best.ok_or_else(|| no_candidate(f, domain))?;
    at.retain(|(x, _)| own.contains(x));
    let value = if least { lowest } else { -lowest };
    let level = Term::from(value.clone()).named("m");
    let (of, given, between) = (f.clone(), domain.clone(), [level.clone(), level]);
    let mut theorem =
        Theorem::from(Form::Extremum(radicand_prove::Extremum { of, least, given, between, at: at.clone() }));
    let proof = certify(std::slice::from_ref(&theorem), &[]).map_err(|error| match error {
        Error::Refuted(..) => not_attained(),
        error => error,
    })?;
    let mut printed = |stated: &Real| {
        let simple = stated.simplified();
        theorem.identify(&simple, stated);
        simple
    };
    let value = Term::from(printed(&value)).named("m");
    let point = at.iter().map(|(x, a)| (x.clone(), printed(a))).collect();
    Ok(Extremum { value, point, theorem, proof })
}

#[cfg(test)]
mod tests {
    use super::*;
    use radicand_formula::Function;

    fn between(x: &Term, lo: i64, hi: i64) -> Condition {
        Condition::all([x.is(Signs::GE, lo), x.is(Signs::LE, hi)])
    }

    #[test]
    fn a_maximum_may_be_at_a_kink() {
        let x = Term::variable("x");
        let f = Term::from(5) - (x.pow(2) - Term::from(2)).apply(Function::Abs);
        let found = extremum(&f, false, &between(&x, 0, 3)).unwrap();
        assert_eq!((found.value.as_real(), found.point[0].1.pow(2)), (Some(5.into()), 2.into()));
    }

    #[test]
    fn the_function_must_have_a_meaning_on_the_whole_domain() {
        let x = Term::variable("x");
        for f in [x.apply(Function::Root(2)), x.over(&x)] {
            assert!(matches!(extremum(&f, true, &between(&x, -1, 1)), Err(Error::Meaningless(_))));
        }
    }

    #[test]
    fn an_empty_domain_has_no_extremum() {
        let x = Term::variable("x");
        assert!(matches!(extremum(&x, true, &between(&x, 1, 0)), Err(Error::NoAnswer(_))));
    }
}
