//! Derives the sign of a sum of products from the known signs of its factors, with the rule `clash`.

use crate::state::{Fact, Products, Role, State};
use crate::tactic::Search;
use radicand_formula::Signs;
use radicand_real::Poly;

/// The signs that the known signs of its factors allow a sum. It stops as soon as those are all.
pub fn signs_of(state: &State, sum: &Products) -> Signs {
    let mut signs = Signs::EQ;
    for factors in sum {
        signs = signs.plus(factors.iter().fold(Signs::GT, |signs, (p, e)| signs.times(state.known(p).power(*e))));
        if signs == Signs::ANY {
            break;
        }
    }
    signs
}

/// The polynomial that a sum is.
pub fn expanded(sum: &Products) -> Poly {
    Poly::sum(sum.iter().map(|factors| Poly::product(factors.iter().map(|(p, e)| p.pow(*e)))))
}

/// Adds the sign that the known signs of its factors give to a sum. Returns the sum, which is the last fact.
pub fn derive(state: &mut State, search: &mut Search, sum: Products) -> Poly {
    let (signs, whole) = (signs_of(state, &sum), expanded(&sum));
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
