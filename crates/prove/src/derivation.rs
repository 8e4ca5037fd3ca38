//! Derives the sign of a sum of products from the known signs of its factors, with the rule `clash`.

use crate::state::{Fact, Products, Role, State};
use crate::tactic::Search;
use radicand_formula::Signs;
use radicand_real::Poly;

/// Adds the sign that the known signs of its factors give to a sum. Returns the sum, which is the last fact.
pub fn derive(state: &mut State, search: &mut Search, sum: Products) -> Poly {
    let (mut signs, mut whole) = (Signs::EQ, Poly::default());
    for factors in &sum {
        signs = signs.plus(factors.iter().fold(Signs::GT, |signs, (p, e)| signs.times(state.known(p).power(*e))));
        whole = whole + Poly::product(factors.iter().map(|(p, e)| p.pow(*e)));
    }
    // If the known signs contradict each other, any sign follows, and a comparison needs one.
    let signs = if signs == Signs::NONE { Signs::GT } else { signs };
    let (fact, written) = (Fact::new(&whole, signs), sum.iter().map(|factors| search.writer.powers(factors)).collect());
    state.derive(&search.writer.poly(&fact.poly), fact.with_role(Role::Implied), written);
    whole
}

/// One term of a sum.
pub fn times<const N: usize>(factors: [&Poly; N]) -> Vec<(Poly, u32)> {
    factors.map(|p| (p.clone(), 1)).into()
}
