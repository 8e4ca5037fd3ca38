//! The critical pairs of a growing basis, thinned by Gebauer and Möller's criteria.

use super::monomials::{Monomial, Table};

/// A member of the basis.
#[derive(Clone, Copy)]
pub(super) struct Member {
    /// Its number among all polynomials of the computation.
    pub polynomial: usize,
    pub leading: Monomial,
}

pub(super) struct Pair {
    pub members: [Member; 2],
    pub lcm: Monomial,
}

#[derive(Default)]
pub(super) struct Pairs {
    /// The members whose leading monomial no later one divides.
    pub basis: Vec<Member>,
    pub pending: Vec<Pair>,
}

impl Pairs {
    pub fn add(&mut self, new: Member, table: &mut Table) {
        crate::limit::checkpoint();
        // Buchberger's chain criterion: a pair follows from its members' pairs with the new one.
        self.pending.retain(|pair| {
            !table.divides(new.leading, pair.lcm)
                || pair.members.iter().any(|member| table.lcm(member.leading, new.leading) == pair.lcm)
        });
        let mut candidates = Vec::new();
        for &old in &self.basis {
            let lcm = table.lcm(old.leading, new.leading);
            let coprime = table.degree(lcm) == table.degree(old.leading) + table.degree(new.leading);
            candidates.push((Pair { members: [old, new], lcm }, coprime));
        }
        // Only minimal lcms count, each once, and not at all if a coprime pair has it.
        candidates.sort_by_key(|(pair, coprime)| (table.degree(pair.lcm), !coprime));
        let mut minimal = Vec::new();
        for (pair, coprime) in candidates {
            if !minimal.iter().any(|&lcm| table.divides(lcm, pair.lcm)) {
                minimal.push(pair.lcm);
                if !coprime {
                    self.pending.push(pair);
                }
            }
        }
        self.basis.retain(|old| !table.divides(new.leading, old.leading));
        self.basis.push(new);
    }
}
