//! Splits a system into components, for general values of its parameters.
//!
//! This is the factorizing Gröbner algorithm: take a lexicographic basis, branch on the factors of
//! any member, and repeat. Whatever involves the parameters alone is set aside as an exception.
//! Linear systems take Bareiss's elimination instead, whose only exception is a determinant.

use super::ideal::{Member, basis, groebner, lexicographic, saturate, split};
use itertools::Itertools;
use radicand_real::{Fraction, Poly, Var};

/// A part of the solutions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Component {
    /// Each equation with the first unknown that occurs in it; those of later unknowns come first.
    /// If the solutions are finitely many, each unknown has one equation, whose leading coefficient
    /// has no unknown.
    pub equations: Vec<(Var, Poly)>,
}

impl Component {
    /// Whether every one of the `unknowns` has an equation.
    pub fn determines(&self, unknowns: &[Var]) -> bool {
        unknowns.iter().all(|x| self.equations.iter().any(|(main, _)| main == x))
    }
}

/// The components of a system; they may overlap.
#[derive(Clone, Debug, Default)]
pub struct Decomposition {
    /// Together they hold all solutions, unless the parameters make an exception vanish.
    pub components: Vec<Component>,
    /// Polynomials in the parameters.
    pub exceptions: Vec<Poly>,
}

/// Decomposes the complex solutions of `equations`. Variables other than `unknowns` are parameters.
pub fn decompose(equations: &[Poly], unknowns: &[Var]) -> Decomposition {
    let mut decomposer = Decomposer { unknowns, found: Decomposition::default(), visited: Vec::new() };
    if equations.iter().all(|p| p.numerator().total_degree(|x| unknowns.contains(x)) <= 1) {
        decomposer.eliminate_linearly(equations.to_vec());
    } else {
        decomposer.branch(equations.to_vec());
    }
    decomposer.found
}

struct Decomposer<'a> {
    unknowns: &'a [Var],
    found: Decomposition,
    /// The bases that have been dealt with.
    visited: Vec<Vec<Poly>>,
}

impl Decomposer<'_> {
    fn main_unknown(&self, p: &Poly) -> Option<&Var> {
        self.unknowns.iter().find(|x| p.degree(x) > 0)
    }

    /// The equations that hold an unknown; `None`, and an exception, if another one is not zero.
    fn in_general(&mut self, equations: &[Poly]) -> Option<Vec<Poly>> {
        let (proper, constant): (Vec<_>, Vec<_>) =
            equations.iter().cloned().partition(|p| self.main_unknown(p).is_some());
        // As a fraction, it knows the powers of the roots of parameters.
        let nonzero = constant.into_iter().filter(|p| !Fraction::from(p.clone()).numerator().is_zero());
        match nonzero.min_by_key(Poly::size) {
            Some(exception) => {
                self.found.exceptions.push(exception);
                None
            }
            None => Some(proper),
        }
    }

    fn branch(&mut self, equations: Vec<Poly>) {
        let Some(equations) = self.in_general(&equations) else { return };
        if let Some(cases) = split(&equations) {
            return cases.into_iter().for_each(|case| self.branch(case));
        }
        let members = basis(&equations, &lexicographic(self.unknowns));
        let polynomials = members.iter().map(|member| member.polynomial.clone()).collect_vec();
        if self.visited.contains(&polynomials) {
            return;
        }
        self.visited.push(polynomials.clone());
        let Some(polynomials) = self.in_general(&polynomials) else { return };
        match split(&polynomials) {
            Some(cases) => cases.into_iter().for_each(|case| self.branch(case)),
            None => self.finish(&polynomials, members),
        }
    }

    /// Records the component of a basis whose members are irreducible.
    fn finish(&mut self, polynomials: &[Poly], members: Vec<Member>) {
        // Over the field of the parameters, fewer members are needed.
        let (mut leading, mut equations) = (Vec::<Vec<u32>>::new(), Vec::new());
        for member in members {
            let Some(x) = self.main_unknown(&member.polynomial) else { continue };
            if !leading.iter().any(|earlier| earlier.iter().zip(&member.leading).all(|(a, b)| a <= b)) {
                leading.push(member.leading);
                equations.push((x.clone(), member.polynomial));
            }
        }
        let initials = equations.iter().map(|(x, p)| p.leading_in(x));
        let (mixed, plain): (Vec<_>, Vec<_>) = initials.partition(|initial| self.main_unknown(initial).is_some());
        if let Some(factors) = self.hidden_factors(&equations) {
            let cases = factors.into_iter().map(|factor| [polynomials, &[factor]].concat()).collect();
            if self.branch_if_larger(polynomials, cases) {
                return;
            }
        }
        for initial in mixed {
            let cases = vec![saturate(polynomials, &initial), [polynomials, &[initial]].concat()];
            if self.branch_if_larger(polynomials, cases) {
                return;
            }
        }
        self.found.exceptions.extend(plain);
        self.found.components.push(Component { equations });
    }

    /// The factors of an equation that has several once the unknowns of earlier linear equations
    /// are put in. A basis leaves those unknowns in if their coefficients have parameters.
    fn hidden_factors(&self, equations: &[(Var, Poly)]) -> Option<Vec<Poly>> {
        equations.iter().enumerate().find_map(|(i, (_, equation))| {
            let mut reduced = equation.clone();
            for (x, earlier) in equations[..i].iter().rev() {
                if let [rest, lead] = &earlier.coefficients(x)[..] {
                    reduced = reduced.substitute_quotient(x, &-rest, lead);
                }
            }
            let factors = if reduced.is_zero() || reduced == *equation { Vec::new() } else { reduced.factor() };
            let count: u32 = factors.iter().filter(|(p, _)| self.main_unknown(p).is_some()).map(|(_, e)| e).sum();
            (count > 1).then(|| factors.into_iter().map(|(factor, _)| factor).collect())
        })
    }

    /// Branches on the `cases`, unless one has the `current` basis again and so would be no progress.
    fn branch_if_larger(&mut self, current: &[Poly], cases: Vec<Vec<Poly>>) -> bool {
        let current = groebner(current, self.unknowns);
        let bases = cases.iter().map(|case| groebner(case, self.unknowns)).collect_vec();
        let progress = !bases.contains(&current);
        if progress {
            bases.into_iter().for_each(|basis| self.branch(basis));
        }
        progress
    }

    /// Gauss and Jordan's elimination without fractions. All pivots end up as one determinant.
    fn eliminate_linearly(&mut self, mut rest: Vec<Poly>) {
        let (mut solved, mut determinant) = (Vec::<(Var, Poly)>::new(), Poly::from(1));
        for x in self.unknowns {
            let coefficient = |p: &Poly| p.coefficients(x).into_iter().nth(1).unwrap_or_default();
            let usable = rest.iter().positions(|p| !Fraction::from(coefficient(p)).numerator().is_zero());
            let Some(position) = usable.min_by_key(|&i| coefficient(&rest[i]).size()) else { continue };
            let row = rest.remove(position);
            let pivot = coefficient(&row);
            for p in rest.iter_mut().chain(solved.iter_mut().map(|(_, p)| p)) {
                *p = (&*p * &pivot - &row * coefficient(p)).divide(&determinant).expect("Bareiss's division is exact");
            }
            solved.insert(0, (x.clone(), row));
            determinant = pivot;
        }
        let rest = rest.into_iter().map(|p| Fraction::from(p).numerator().clone()).collect_vec();
        if self.in_general(&rest).is_some() {
            self.found.exceptions.push(determinant);
            self.found.components.push(Component { equations: solved });
        }
    }
}
