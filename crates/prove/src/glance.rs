//! What shows without a search: a sum of squares as it is written, or a plain counterexample.

use crate::claim::{Claim, Point, Signs, restrict};
use crate::state::State;
use crate::term::{Shape, Term};
use crate::writer::Writer;
use itertools::Itertools;
use radicand_check::format::{Proof, Step};
use radicand_real::numbers::ratio;
use radicand_real::{Poly, Real, Var};

/// The terms of a sum, with their signs. `None` if there are more than `room`.
fn summands<'a>(term: &'a Term, minus: bool, found: &mut Vec<(bool, &'a Term)>, room: &mut usize) -> Option<()> {
    *room = room.checked_sub(1)?;
    match term.shape() {
        Shape::Sum(parts) => parts.iter().try_for_each(|(flip, part)| summands(part, minus ^ flip, found, room))?,
        Shape::Named(_, inner) => summands(inner, minus, found, room)?,
        _ => found.push((minus, term)),
    }
    Some(())
}

/// The factors of a product, with their exponents.
fn powers(term: &Term) -> Vec<(&Poly, u32)> {
    let parts = if let Shape::Product(parts) = term.shape() { &parts[..] } else { std::slice::from_ref(term) };
    let power = |part| match Term::shape(part) {
        Shape::Power(base, exponent) if *exponent > 0 => (base.value(), *exponent),
        _ => (part.value(), 1),
    };
    parts.iter().map(power).collect()
}

impl Claim {
    /// A proof, if the conclusion is one inequality whose terms all have the right sign.
    pub(crate) fn term_by_term(&self, state: &State, writer: &mut Writer) -> Option<Proof> {
        let conclusion = self.then.iter().flatten().exactly_one().ok().filter(|_| self.variables().len() > 2)?;
        let side = [Signs::GE, Signs::LE]
            .into_iter()
            .find(|side| conclusion.signs.within(*side) && conclusion.signs != Signs::EQ)?;
        let (mut terms, mut room) = (Vec::new(), 1000);
        summands(&conclusion.left, false, &mut terms, &mut room)?;
        summands(&conclusion.right, true, &mut terms, &mut room)?;
        let (mut products, mut strict) = (Vec::new(), false);
        for (minus, term) in terms {
            let sign = (Poly::from(if minus { -1 } else { 1 }), 1);
            let factors = powers(term).into_iter().map(|(p, e)| (writer.embed(p), e)).chain([sign]).collect_vec();
            let signs = factors.iter().fold(Signs::GT, |signs, (p, e)| signs.times(state.known(p).power(*e)));
            strict |= Some(signs).filter(|signs| signs.within(side))?.is_strict();
            products.push(factors);
        }
        let written = |factors: &Vec<(Poly, u32)>| factors.iter().map(|(p, e)| (writer.poly(p), *e)).collect();
        let possible = (strict || !conclusion.signs.is_strict()) && !state.clauses[0][0].poly.is_constant();
        let clash =
            possible.then(|| Step::Clash { fact: state.facts.len(), sum: products.iter().map(written).collect() })?;
        Some(vec![Step::Cases { clause: 0, proofs: vec![vec![clash]] }])
    }

    /// A counterexample with small coordinates, for a claim with several roots: each of those is
    /// one more variable to the search.
    pub(crate) fn plain_counterexample(&self, state: &State) -> Option<Point> {
        let (auxiliary, own): (Vec<_>, Vec<_>) = self.variables().into_iter().partition(Var::is_auxiliary);
        let is_root = |x: &&Var| state.facts.iter().any(|fact| fact.signs == Signs::EQ && fact.poly.degree(x) > 1);
        if auxiliary.iter().filter(is_root).count() < 2 || own.len() < 2 {
            return None;
        }
        let values = [ratio(1, 1), ratio(0, 1), ratio(1, 1000), ratio(2, 1), ratio(1, 3)].map(Real::from);
        let completed = |mut point: Point| {
            let fails = |point: &Point| {
                let mut signs =
                    state.facts.iter().filter_map(|fact| Some((fact.signs, restrict(&fact.poly, point).as_real()?)));
                signs.any(|(signs, value)| !signs.allows(value.sign()))
            };
            for x in &auxiliary {
                let equations = state.facts.iter().filter(|fact| fact.signs == Signs::EQ && fact.poly.degree(x) > 0);
                let definition =
                    equations.map(|fact| restrict(&fact.poly, &point)).find(|p| p.variables() == [x.clone()]);
                let root = definition.filter(|_| !fails(&point))?.unsimplified_roots(x).pop()?;
                point.push((x.clone(), root));
            }
            let holds = state.clauses.iter().all(|clause| clause.iter().any(|case| case.holds_at(&point)));
            (holds && !fails(&point)).then_some(point)
        };
        let grid = own.iter().map(|x| values.iter().map(|a| (x.clone(), a.clone()))).multi_cartesian_product();
        grid.take(125).find_map(completed)
    }
}
