//! A short formula in the signs of some polynomials that holds on some rows of signs, and on no others.
//!
//! Rows that are not listed do not occur, so they may go either way. The shortest formula is
//! NP-hard to find. This tries greedy covers by prime implicants, of the set and of its complement,
//! and takes out comparisons that are necessary or sufficient by themselves.

use itertools::Itertools;
use radicand_formula::{Logic, Signs};
use std::cmp::{Ordering, Reverse};

/// How many comparisons in a row may be taken out. Each doubles the search.
const MAX_TAKEN_OUT: usize = 4;

const RELATIONS: [Signs; 6] = [Signs::GT, Signs::LT, Signs::EQ, Signs::GE, Signs::LE, Signs::NE];

/// The sign of each polynomial on one cell.
pub type Row<'a> = &'a [Ordering];

/// A polynomial's position, and the signs allowed to it.
pub type Literal = (usize, Signs);

/// A conjunction.
type Cube = Vec<Literal>;

/// The polynomials that may be used, by what each costs to write.
pub struct Vocabulary<'a> {
    pub costs: &'a [usize],
}

fn satisfies(row: Row, cube: &[Literal]) -> bool {
    cube.iter().all(|(i, signs)| signs.allows(row[*i]))
}

fn count(rows: &[Row], cube: &[Literal]) -> usize {
    rows.iter().filter(|row| satisfies(row, cube)).count()
}

fn excludes(cube: &[Literal], rows: &[Row]) -> bool {
    !rows.iter().any(|row| satisfies(row, cube))
}

fn negation(formula: &Logic<Literal>) -> Logic<Literal> {
    match formula {
        Logic::Atom((i, signs)) => Logic::Atom((*i, signs.complement())),
        Logic::All(parts) => Logic::Any(parts.iter().map(negation).collect()),
        other => Logic::All(other.parts().into_iter().map(negation).collect()),
    }
}

impl Vocabulary<'_> {
    pub fn cost(&self, formula: &Logic<Literal>) -> usize {
        formula.atoms().iter().map(|(i, _)| self.costs[*i]).sum()
    }

    fn literals(&self) -> impl Iterator<Item = Literal> {
        (0..self.costs.len()).cartesian_product(RELATIONS)
    }

    /// `cube` without the literals that it can spare, the dearest first. The others are weakened
    /// where that lets in more of the `inside`.
    fn prime(&self, mut cube: Cube, inside: &[Row], outside: &[Row]) -> Cube {
        cube.sort_by_key(|(i, _)| self.costs[*i]);
        for k in (0..cube.len()).rev() {
            let literal = cube.remove(k);
            if !excludes(&cube, outside) {
                cube.insert(k, literal);
            }
        }
        for (k, weaker) in (0..cube.len()).cartesian_product(RELATIONS) {
            let mut wider = cube.clone();
            wider[k].1 = weaker;
            if cube[k].1.within(weaker) && excludes(&wider, outside) && count(inside, &wider) > count(inside, &cube) {
                cube = wider;
            }
        }
        cube
    }

    /// A cube around `seed` that excludes the `outside`. Each literal is the one that leaves the
    /// least of that, for the `inside` that it keeps.
    fn grown<'a>(&self, seed: Row, mut inside: Vec<Row<'a>>, mut outside: Vec<Row<'a>>) -> Cube {
        let mut cube = Cube::new();
        while !outside.is_empty() {
            let merit = |literal: &Literal| {
                let excluded = outside.len() - count(&outside, &[*literal]);
                (excluded * count(&inside, &[*literal]), Reverse(self.costs[literal.0]))
            };
            let possible = self.literals().filter(|literal| satisfies(seed, &[*literal]));
            let best = possible.max_by_key(merit).expect("rows that differ have a polynomial");
            inside.retain(|row| satisfies(row, &[best]));
            outside.retain(|row| satisfies(row, &[best]));
            match cube.iter_mut().find(|(i, _)| *i == best.0) {
                Some((_, signs)) => *signs = signs.meet(best.1),
                None => cube.push(best),
            }
        }
        cube
    }

    /// Prime implicants that cover the `inside` twice: those of cheap polynomials, and wide ones.
    fn implicants(&self, inside: &[Row], outside: &[Row]) -> Vec<Cube> {
        let (mut cheap, mut wide) = (Vec::<Cube>::new(), Vec::<Cube>::new());
        for &seed in inside {
            radicand_poly::limit::checkpoint();
            if !cheap.iter().any(|cube| satisfies(seed, cube)) {
                let exact = (0..self.costs.len()).map(|i| (i, Signs::only(seed[i]))).collect();
                cheap.push(self.prime(exact, inside, outside));
            }
            if !wide.iter().any(|cube| satisfies(seed, cube)) {
                wide.push(self.prime(self.grown(seed, inside.to_vec(), outside.to_vec()), inside, outside));
            }
        }
        [cheap, wide].concat()
    }

    /// A disjunction of conjunctions.
    fn disjunction(&self, inside: &[Row], outside: &[Row]) -> Logic<Literal> {
        let (implicants, mut left, mut chosen) = (self.implicants(inside, outside), inside.to_vec(), Vec::new());
        let cost = |cube: &Cube| cube.iter().map(|(i, _)| self.costs[*i]).sum::<usize>();
        while !left.is_empty() {
            let price =
                |cube: &&Cube| ((cost(cube) + 1) * left.len()).checked_div(count(&left, cube)).unwrap_or(usize::MAX);
            let best = implicants.iter().min_by_key(price).expect("they cover every row");
            left.retain(|row| !satisfies(row, best));
            chosen.push(best);
        }
        chosen.sort_by_key(|cube| cost(cube));
        for k in (0..chosen.len()).rev() {
            let cube = chosen.remove(k);
            if !inside.iter().all(|row| chosen.iter().any(|other| satisfies(row, other))) {
                chosen.insert(k, cube);
            }
        }
        Logic::any(chosen.into_iter().map(|cube| Logic::all(cube.iter().copied())))
    }

    /// The shortest that it finds among disjunctions, and conjunctions with a necessary comparison.
    fn one_way(&self, inside: &[Row], outside: &[Row], depth: usize) -> Logic<Literal> {
        let plain = self.disjunction(inside, outside);
        let necessary = self.literals().filter(|literal| inside.iter().all(|row| satisfies(row, &[*literal])));
        let best = necessary.min_by_key(|literal| (count(outside, &[*literal]), self.costs[literal.0]));
        let Some(literal) = best.filter(|_| depth < MAX_TAKEN_OUT && plain.atoms().len() > 1) else { return plain };
        let rest = outside.iter().copied().filter(|row| satisfies(row, &[literal])).collect_vec();
        if rest.len() == outside.len() {
            return plain;
        }
        let rest = self.shortest(inside, &rest, depth + 1);
        let factored = Logic::all([Logic::Atom(literal)].into_iter().chain(rest.conjuncts().into_iter().cloned()));
        if self.cost(&factored) < self.cost(&plain) { factored } else { plain }
    }

    fn shortest(&self, inside: &[Row], outside: &[Row], depth: usize) -> Logic<Literal> {
        let (direct, dual) = (self.one_way(inside, outside, depth), negation(&self.one_way(outside, inside, depth)));
        if self.cost(&dual) < self.cost(&direct) { dual } else { direct }
    }

    /// A formula that holds on the rows `inside`, and not on those `outside`. No row may be in both.
    pub fn separate(&self, inside: &[Row], outside: &[Row]) -> Logic<Literal> {
        self.shortest(inside, outside, 0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn random_rows_are_separated() {
        let mut random = fastrand::Rng::with_seed(1);
        let all = (0..4)
            .map(|_| [Ordering::Less, Ordering::Equal, Ordering::Greater])
            .multi_cartesian_product()
            .collect_vec();
        for _ in 0..30 {
            let occurring = all.iter().map(Vec::as_slice).filter(|_| random.u8(..4) == 0).collect_vec();
            let (inside, outside): (Vec<Row>, Vec<Row>) = occurring.iter().partition(|_| random.bool());
            let formula = Vocabulary { costs: &[1, 2, 3, 4] }.separate(&inside, &outside);
            for row in occurring {
                let truth = formula.truth_by(&|literal| Some(satisfies(row, &[*literal]).into()));
                assert_eq!(truth, Some(inside.contains(&row).into()));
            }
        }
    }
}
