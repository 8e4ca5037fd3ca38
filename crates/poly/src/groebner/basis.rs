//! Reduced Gröbner bases over the rationals, lifted from their images modulo primes.
//!
//! The input is checked to reduce to zero, exactly. That the result is a Gröbner basis and
//! generates no more than the input rests on the random primes at which it is so.

use super::f4::{Support, Trace};
use super::fglm::change_order;
use super::lift::{Random, lift};
use super::monomials::{Order, divides};
use super::quotient::Quotient;
use super::staircase::{holds_one, independent_variables};
use crate::limit::checkpoint;
use crate::modular::{Prime, Residues};
use crate::numbers::*;
use crate::sparse::MPoly;
use itertools::Itertools;

/// A reduced Gröbner basis.
#[derive(Clone, Debug)]
pub struct Basis {
    /// Primitive polynomials, by ascending leading monomial.
    pub members: Vec<MPoly<usize>>,
    /// The exponents of their leading monomials.
    pub leading: Vec<Vec<u32>>,
}

/// The reduced Gröbner basis of the ideal of `polynomials`, whose variables `order` must cover.
pub fn groebner_basis(polynomials: &[MPoly<usize>], order: &Order) -> Basis {
    let mut random = Random::seeded_by(polynomials.iter().flat_map(|p| &p.coefficients));
    loop {
        let Some(found) = lifted(polynomials, order, &mut random) else { continue };
        let basis = assembled(found, order.variables());
        if polynomials.iter().all(|p| basis.reduces_to_zero(p, order)) {
            return basis;
        }
    }
}

/// The supports of the basis, and all its coefficients in a row; `None` after an unlucky prime.
fn lifted(polynomials: &[MPoly<usize>], order: &Order, random: &mut Random) -> Option<(Vec<Support>, Vec<Integer>)> {
    let (variables, prime) = (order.variables(), random.prime());
    let graded = Order::graded(variables);
    let (trace, basis) = Trace::learn(polynomials, &graded, prime);
    if order.is_graded() || holds_one(&trace.supports) {
        return lifted_along(trace, (prime, basis), random);
    }
    if !independent_variables(&trace.supports, variables).is_empty() {
        // Made homogeneous, a graded basis has no solutions at infinity that the input's closure lacks.
        let start = assembled(lifted_along(trace, (prime, basis), random)?, variables);
        let (trace, basis) = Trace::learn(&start.members, order, prime);
        return lifted_along(trace, (prime, basis), random);
    }
    let quotient = Quotient::new(&trace.supports, &graded, &(0..variables).collect_vec());
    let convert = |prime, basis: Vec<Residues>| change_order(&quotient, &quotient.normal_forms(prime, &basis), order);
    let (supports, first) = convert(prime, basis);
    let coefficients = lift((prime, first.concat()), random, |prime, _| {
        let (shape, image) = convert(prime, trace.replay(prime)?);
        (shape == supports).then(|| image.concat())
    })?;
    Some((supports, coefficients))
}

fn assembled((supports, coefficients): (Vec<Support>, Vec<Integer>), variables: usize) -> Basis {
    let mut coefficients = coefficients.into_iter();
    let mut basis = Basis { members: Vec::new(), leading: Vec::new() };
    for support in supports {
        basis.leading.push(support[0].clone());
        let terms = support.into_iter().zip(&mut coefficients);
        basis.members.push(MPoly::from_terms((0..variables).collect(), terms).primitive());
    }
    basis
}

fn lifted_along(
    trace: Trace,
    (prime, basis): (Prime, Vec<Residues>),
    random: &mut Random,
) -> Option<(Vec<Support>, Vec<Integer>)> {
    let coefficients = lift((prime, basis.concat()), random, |prime, _| Some(trace.replay(prime)?.concat()))?;
    Some((trace.supports, coefficients))
}

impl Basis {
    fn reduces_to_zero(&self, p: &MPoly<usize>, order: &Order) -> bool {
        let leads = self.members.iter().map(|member| order.terms(member).swap_remove(0).1).collect_vec();
        let mut rest = p.clone();
        while let Some((top, c)) = order.terms(&rest).into_iter().next() {
            checkpoint();
            let Some(i) = self.leading.iter().position(|leading| divides(leading, &top)) else { return false };
            let shift = top.iter().zip(&self.leading[i]).map(|(a, b)| a - b).collect();
            let term = MPoly::from_terms((0..order.variables()).collect(), [(shift, c)]);
            rest = (rest.scale(&leads[i]) - term * &self.members[i]).primitive();
        }
        true
    }
}
