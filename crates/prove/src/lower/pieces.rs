//! Functions, domains and claims as polynomials, for solvers that know only those.

use crate::lower::application::Needs;
use crate::lower::symbols::Symbols;
use crate::state::Formula;
use crate::theorem::Claim;
use itertools::Itertools;
use radicand_formula::{Condition, Logic, Quantifier, Signs, Term};
use radicand_real::Poly;

/// Each `abs` doubles the number of pieces, and each piece is searched on its own.
const MAX_PIECES: u64 = 4096;

/// A part of a domain, on which a function is one polynomial. Roots and reciprocals are symbols,
/// each with an equation among the constraints.
#[derive(Clone)]
pub struct Piece {
    /// The function.
    pub function: Poly,
    /// Polynomials, each with the signs that it has on the piece.
    pub constraints: Vec<(Poly, Signs)>,
}

/// The disjunctive normal form.
fn conjunctions(formula: &Formula) -> Vec<Vec<(Poly, Signs)>> {
    match formula {
        Formula::Fact(fact) if fact.poly.as_real().is_some_and(|number| !fact.signs.allows(number.sign())) => {
            Vec::new()
        }
        Formula::Fact(fact) => vec![vec![(fact.poly.clone(), fact.signs)]],
        Formula::Any(parts) => parts.iter().flat_map(conjunctions).collect(),
        Formula::All(parts) => parts.iter().map(conjunctions).fold(vec![Vec::new()], |so_far, next| {
            radicand_poly::limit::require("the number of pieces", (so_far.len() * next.len()) as u64, MAX_PIECES);
            so_far.iter().cartesian_product(&next).map(|(a, b)| [&a[..], b].concat()).collect()
        }),
        Formula::Exists { .. } => unreachable!("a domain with a quantifier is not cut into pieces"),
    }
}

impl Piece {
    /// Puts in the value of each symbol that an equation gives outright.
    fn without_explicit_symbols(mut self) -> Self {
        let explicit = |(p, signs): &(Poly, Signs)| {
            let s = p.variables().last().filter(|s| s.is_symbol() && *signs == Signs::EQ)?;
            let [constant, lead] = p.coefficients(s).into_iter().collect_array()?;
            Some((s.clone(), (-constant).divide(&lead.as_real()?.into())?))
        };
        while let Some((s, value)) = self.constraints.iter().find_map(explicit) {
            self.function = self.function.substitute(&s, &value);
            self.constraints.iter_mut().for_each(|(p, _)| *p = p.substitute(&s, &value));
        }
        self
    }
}

/// Pieces that cover the points of `domain` at which `f` has a meaning, and no others. Some may be empty.
/// Neither may have a quantifier.
pub fn pieces(f: &Term, domain: &Condition) -> Vec<Piece> {
    let (mut symbols, mut defined) = (Symbols::default(), Needs::new());
    let (test, function) = (symbols.condition(domain), symbols.lower(f));
    let parts = vec![symbols.has_truth(&test, true, &mut defined), symbols.have_values(&function.needs, &mut defined)];
    let piece = |constraints| Piece { function: function.poly.clone(), constraints }.without_explicit_symbols();
    conjunctions(&Formula::All(parts)).into_iter().map(piece).collect()
}

fn as_logic(formula: &Formula) -> Logic<(Poly, Signs)> {
    match formula {
        Formula::Fact(fact) => Logic::Atom((fact.poly.clone(), fact.signs)),
        Formula::All(parts) => Logic::all(parts.iter().map(as_logic)),
        Formula::Any(parts) => Logic::any(parts.iter().map(as_logic)),
        Formula::Exists { negated, bound, body } => {
            let some = Logic::Quantified(Quantifier::Exists, bound.clone(), as_logic(body).into());
            if *negated { Logic::Not(some.into()) } else { some }
        }
    }
}

impl Claim {
    /// Signs of polynomials in its variables and in symbols, joined by "and" and "or". They have a
    /// solution exactly if the claim fails, or has no meaning, at some point of its domain. Its
    /// quantifiers become "there is" and "there is not".
    pub fn negation(&self) -> Logic<(Poly, Signs)> {
        if self.has_quantifier() {
            let mut symbols = Symbols::default();
            let (given, then) = (symbols.condition(&self.given), symbols.condition(&self.then));
            return as_logic(&symbols.goes_wrong(&given, &then));
        }
        let state = Symbols::default().negation(self, &[]);
        let clauses = state.clauses.into_iter().map(|clause| Formula::Any(clause.cases));
        as_logic(&Formula::All(state.facts.into_iter().map(Formula::Fact).chain(clauses).collect()))
    }
}
